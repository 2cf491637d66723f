"""The protection that lattice frames need at fire walls across and along them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from ifcfire.building.elements import Member
from ifcfire.building.hall.frame import Bay, Frame
from ifcfire.building.hall.hall import Hall, Separation
from ifcfire.building.hall.separations import column_stance
from ifcfire.checks.firewalls.members import INDEPENDENT, UNKNOWN_SUPPORT
from ifcfire.checks.firewalls.needs import Need
from ifcfire.geometry.stretches import Stretch, merged
from ifcfire.settings.hall import FireWallRules

# A web this close to a wall or a column is an end post, and not the first vertical.
_END_POST = 0.3
# A stay or a purlin that comes this close to a frame's plane rests on that frame.
_AT_FRAME = 0.4
_UPRIGHT_SLOPE = 5.0

# A member, the stretch of it, what it is, and a phrase for how far the protection must reach.
_Part = tuple[Member, Stretch, str, str]


def lattice_needs(hall: Hall, rules: FireWallRules) -> list[Need]:
    """One for each member and wall."""
    needs = []
    for wall in hall.separations:
        found: dict[Member, Need] = {}
        parts = _across(wall, hall) if wall.orientation == "perpendicular" else _along(wall, hall)
        for member, stretch, part, reach in parts:
            text = f"The {part} belongs to a lattice frame at a fire wall, so it needs protection {reach}."
            stretches = tuple(merged([stretch, *(found[member].stretches if member in found else ())]))
            sides: Literal[3, 4] = 3 if part == "top chord" else 4
            found[member] = Need(
                "firewall.lattice", "5.6.3", member, wall.fire_walls, text, stretches, rules.crossing_minutes, sides
            )
        needs += [_for_doubled_structures(need, wall) for need in found.values()]
    return needs


def _for_doubled_structures(need: Need, wall: Separation) -> Need:
    if wall.is_independent:
        return replace(need, situation=INDEPENDENT, stretches=())
    return replace(need, doubt=UNKNOWN_SUPPORT) if wall.may_be_independent else need


def _across(wall: Separation, hall: Hall) -> Iterator[_Part]:
    for frame in hall.frames:
        if wall.reaches(frame.y, _AT_FRAME):
            for bay in frame.bays:
                if bay.is_lattice and _is_concerned(bay, wall):
                    zone = _first_vertical(bay, wall, -1), _first_vertical(bay, wall, 1)
                    yield from _members_in(bay, zone, hall, "from the wall to the first vertical")


def _is_concerned(bay: Bay, wall: Separation) -> bool:
    """The bay that the wall stands in, and both bays if it stands between their column's flanges."""
    columns = [column for column in (bay.left, bay.right) if column in wall.columns]
    stances = {wall.entry.stance or column_stance(wall, column) for column in columns}
    both_sides = "between-flanges" in stances or (bool(columns) and wall.stance == "doubled")
    return both_sides or (bay.left.x < wall.faces[1] and wall.faces[0] < bay.right.x)


def _first_vertical(bay: Bay, wall: Separation, side: int) -> float:
    """Its x on one side of the wall. Without verticals, that of the first point with a node behind it on each chord."""
    near, far = (bay.left, bay.right)[::side]
    beyond = max(side * wall.position + wall.thickness / 2, side * near.x + near.depth / 2) + _END_POST
    uprights = [side * web.left[0] for web in bay.webs if abs(web.slope) >= _UPRIGHT_SLOPE]
    if uprights:
        return side * min((x for x in uprights if x > beyond), default=side * far.x)
    ends = [sorted((web.left, web.right), key=lambda end: end[1]) for web in bay.webs]
    nodes = ([side * pair[chord][0] for pair in ends] for chord in (0, 1))
    return side * max(min((x for x in chord if x > beyond), default=side * far.x) for chord in nodes)


def _members_in(bay: Bay, zone: Stretch, hall: Hall, reach: str) -> Iterator[_Part]:
    for part, chord in (("top chord", bay.top), ("bottom chord", bay.bottom)):
        for piece in chord:
            first, last = max(zone[0], piece.left[0]), min(zone[1], piece.right[0])
            if last - first > _END_POST / 2 and (stretch := _between(piece.member, hall, 0, first, last)):
                yield piece.member, stretch, part, reach
    for web in bay.webs:
        upright = abs(web.slope) >= _UPRIGHT_SLOPE
        margin = -_END_POST / 2 if upright else min(_END_POST, web.run / 3)
        if web.right[0] > zone[0] + margin and web.left[0] < zone[1] - margin:
            yield web.member, (0.0, web.member.length), "vertical" if upright else "diagonal", "over its whole length"


def _between(member: Member, hall: Hall, axis: int, first: float, last: float) -> Stretch | None:
    """The stretch of a member between two values of the hall's x (axis 0) or y (axis 1)."""
    start, end = hall.ends(member)[:, axis].tolist()
    low, high = sorted(min(max((at - start) / (end - start), 0.0), 1.0) * member.length for at in (first, last))
    return (low, high) if high - low > 0.02 else None


def _along(wall: Separation, hall: Hall) -> Iterator[_Part]:
    for frame in wall.frames:
        for bay in frame.bays:
            if bay.is_lattice and min(bay.right.x, wall.stretch[1]) - max(bay.left.x, wall.stretch[0]) > 1:
                yield from _members_in(bay, (bay.left.x, bay.right.x), hall, "over its whole length")
                yield from _stays_and_purlins(wall, frame, bay, hall)


def _stays_and_purlins(wall: Separation, frame: Frame, bay: Bay, hall: Hall) -> Iterator[_Part]:
    stays = [
        stay
        for stay in hall.stays
        if bay.left.x <= stay.middle[0] <= bay.right.x and np.abs(stay.ends[:, 1] - frame.y).min() < _AT_FRAME
    ]
    joints = [float(y) for stay in stays for y in stay.ends[:, 1]]
    for stay in stays:
        yield stay.member, (0.0, stay.member.length), "stay", "over its whole length"
    if not joints:
        return
    sides = (min(joints), wall.faces[0]), (wall.faces[1], max(joints))
    zones = [(first, last) for first, last in sides if last - first > _AT_FRAME]
    for purlin in hall.purlins:
        if bay.left.x <= hall.axes.local(purlin.start)[0] <= bay.right.x:
            for zone in zones:
                if stretch := _between(purlin, hall, 1, *zone):
                    yield purlin, stretch, "purlin", "from the wall to where the stays meet the purlins"
