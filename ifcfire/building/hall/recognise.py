"""Decides whether a building is a single-storey steel hall, and takes it apart."""

from collections.abc import Iterable, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ifcfire.building.building import Building
from ifcfire.building.elements import Member
from ifcfire.building.hall.compartments import with_compartments
from ifcfire.building.hall.frame import Frame
from ifcfire.building.hall.frames import find_frames
from ifcfire.building.hall.hall import Hall
from ifcfire.building.hall.roof import with_envelope
from ifcfire.building.hall.secondary import with_secondary_members
from ifcfire.building.hall.separations import find_separations
from ifcfire.building.hall.storeys import MEZZANINE, floored_share, is_multi_storey, upper_floors
from ifcfire.settings.settings import Settings

# A few frames in a larger building do not make it a hall.
_LEAST_FRAMED_SHARE = 0.4
_UPPER_FLOORS = "the building has upper floors"


def recognise_hall(building: Building, settings: Settings) -> Hall:
    choices = settings.project.hall
    floors = upper_floors(building, settings)
    multi_storey = is_multi_storey(building, floors)
    has_floors = multi_storey or bool(floors)
    if choices.is_hall is False:
        return Hall("the project file says that the building is no hall", has_floors)
    if multi_storey and not choices.is_hall:
        return Hall(_UPPER_FLOORS, has_floors)
    members = [
        member
        for member in building.members
        if member.material.kind in ("steel", "unknown")
        and member not in building.duplicate_of
        and building.entry[member].hall_part != "none"
    ]
    found = find_frames(members, building, choices)
    if found is None:
        return Hall("the model has no steel frames of columns and roof beams", has_floors)
    axes, frames = found
    frames = [frame for frame in frames if frame.tributary_width > 0]
    if not frames:
        return Hall("the model has a single steel frame, and [hall] frame_spacing_m is not given", has_floors)
    floored = floored_share(frames)
    hall = Hall("", has_floors or floored > 0, axes, tuple(frames), _outline(frames))
    hall = with_secondary_members(hall, members, building)
    if not choices.is_hall and (reason := _UPPER_FLOORS if floored > MEZZANINE else _objection(hall, building)):
        return Hall(reason, hall.has_upper_floors)
    hall = with_envelope(hall, building)
    return with_compartments(hall, find_separations(hall, building, settings), building)


def _objection(hall: Hall, building: Building) -> str:
    if _framed_share(hall.frames, building) < _LEAST_FRAMED_SHARE:
        return "most of the columns are not part of steel cross-frames"
    return "" if _frames_carry_the_roof(hall) else "the roof's main beams do not span from column to column"


def _framed_share(frames: Sequence[Frame], building: Building) -> float:
    """Of the columns' length."""
    framed = {member for frame in frames for member in frame.members}
    columns = [
        each for each in building.members if building.role[each] == "column" and each not in building.duplicate_of
    ]
    total = sum(member.length for member in columns)
    return sum(member.length for member in columns if member in framed) / total if total else 1.0


def _frames_carry_the_roof(hall: Hall) -> bool:
    """Not if what lies between them is stiffer than they are: then they are only edge beams."""

    def stiffness(members: Iterable[Member]) -> float:
        return sum(member.section.second_moments[0] * member.length for member in members)

    between = [*hall.purlins, *(bar.member for bar in hall.roof_bracing)]
    return any(frame.kind == "lattice" for frame in hall.frames) or stiffness(hall.frame_of) > stiffness(between) / 2


def _outline(frames: Sequence[Frame]) -> BaseGeometry:
    """The roof between each frame and its neighbours, to the columns' outer faces."""

    def half_width(frame: Frame) -> float:
        return max(column.width for column in frame.columns) / 2 if len(frames) > 1 else frame.tributary_width / 2

    strips = [
        shapely.box(each.extent[0], each.y - half_width(each), each.extent[1], each.y + half_width(each))
        for each in frames
    ]
    for index, frame in enumerate(frames):
        # A short frame between two long ones does not narrow the hall, so look past the next frame too.
        for other in frames[index + 1 : index + 3]:
            left, right = max(frame.extent[0], other.extent[0]), min(frame.extent[1], other.extent[1])
            strips += [shapely.box(left, frame.y, right, other.y)] if left < right else []
    return shapely.union_all(strips, grid_size=0.001).simplify(0.002)
