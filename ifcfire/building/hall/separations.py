"""Joins fire walls into lines of separation, and finds how each stands to the frames."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ifcfire.building.building import Building, FireWall, edges_to
from ifcfire.building.hall.columns import clusters
from ifcfire.building.hall.frame import Column, Frame
from ifcfire.building.hall.hall import Hall, Orientation, Separation, WallLine
from ifcfire.building.hall.roof import FACADE_REACH
from ifcfire.geometry.stretches import merged
from ifcfire.geometry.vectors import Array
from ifcfire.settings.hall import Stance
from ifcfire.settings.project import WallEntry

_SQUARE = math.sin(math.radians(3))
# Segments whose centre lines are closer than this are in line.
_IN_LINE = 0.12
# Two structures, or the two leaves of a wall, are a pair up to this far apart.
_PAIR = 2.5
# A wall is fixed to a flange across a gap of up to this much, which leaves room for the column's casing.
_ON_FLANGE = 0.15


def find_separations(hall: Hall, building: Building, near: float) -> list[Separation]:
    """Doubtful walls, and those that stand away from the hall, separate nothing."""
    surroundings = hall.outline.buffer(FACADE_REACH)
    groups: dict[tuple[Orientation, int], list[FireWall]] = {}
    for fire_wall in building.fire_walls:
        ends = _ends(hall, [fire_wall])
        if not fire_wall.doubtful and shapely.LineString(ends).intersection(surroundings).length > 0:
            groups.setdefault(_bearing(ends), []).append(fire_wall)
    separations = []
    for (orientation, _), walls in sorted(groups.items(), key=lambda group: group[0]):
        line = _line(_ends(hall, walls[:1]), orientation)
        offsets = {id(wall): float(line.offset(_ends(hall, [wall])).mean()) for wall in walls}
        leaves = clusters(walls, lambda wall: offsets[id(wall)], _IN_LINE)  # noqa: B023
        separations += [_stood(each, hall, building, near) for each in _paired(leaves, orientation, hall)]
    return separations


def _ends(hall: Hall, walls: Sequence[FireWall]) -> Array:
    return hall.axes.local(np.array([end for each in walls for end in (each.wall.start, each.wall.end)]))


def _bearing(ends: Array) -> tuple[Orientation, int]:
    run = (ends[1] - ends[0]) / math.dist(*ends)
    if abs(run[0]) < _SQUARE:
        return "perpendicular", 0
    if abs(run[1]) < _SQUARE:
        return "parallel", 0
    return "skew", round(math.degrees(math.atan(run[1] / run[0])))


def _line(ends: Array, orientation: Orientation) -> WallLine:
    along = {"perpendicular": np.array([0.0, 1.0]), "parallel": np.array([1.0, 0.0])}.get(orientation)
    if along is None:
        along = (ends[1] - ends[0]) / math.dist(ends[0], ends[1])
    normal = np.array([1.0, 0.0]) if orientation == "perpendicular" else np.array([-along[1], along[0]])
    offsets = ends @ normal
    return WallLine(normal * (offsets.min() + offsets.max()) / 2, along, normal)


def _paired(leaves: Sequence[list[FireWall]], orientation: Orientation, hall: Hall) -> list[Separation]:
    """Two walls side by side are the leaves of one separation."""
    found: list[Separation] = []
    for walls in leaves:
        leaf = _separation(walls, 1, orientation, hall)
        if found and found[-1].leaves == 1 and _are_leaves(found[-1], leaf, hall):
            other = found.pop()
            # Two that touch are layers of one wall, and fall together.
            apart = abs(other.line.offset(leaf.line.origin)) > (other.thickness + leaf.thickness) / 2 + 0.005
            leaf = _separation([*other.fire_walls, *walls], 2 if apart else 1, orientation, hall)
        found.append(leaf)
    return found


def _are_leaves(first: Separation, second: Separation, hall: Hall) -> bool:
    def covered(*separations: Separation) -> float:
        spans = [first.line.station(_ends(hall, [wall])) for each in separations for wall in each.fire_walls]
        return sum(end - start for start, end in merged((float(span.min()), float(span.max())) for span in spans))

    side_by_side = min(covered(first), covered(second)) > 0.9 * covered(first, second)
    return side_by_side and abs(float(first.line.offset(second.line.origin))) < _PAIR


def _separation(walls: Sequence[FireWall], leaves: int, orientation: Orientation, hall: Hall) -> Separation:
    ends = _ends(hall, walls)
    line = _line(ends, orientation)
    stations = line.station(ends)
    thickness = max(2 * abs(float(line.offset(_ends(hall, [each])).mean())) + each.wall.thickness for each in walls)
    stretch = float(stations.min()), float(stations.max())
    return Separation(tuple(walls), _entry(walls), line, stretch, thickness, leaves, orientation, "skew")


def _entry(walls: Sequence[FireWall]) -> WallEntry:
    """A key on any segment serves the line. Where segments differ in a capacity, the least holds."""
    keys = {key: getattr(each.entry, key) for each in walls for key in each.entry.model_fields_set}
    for key in ("displacement_capacity_mm", "fixing_resistance_kn", "roof_protection_m", "parapet_mm"):
        keys[key] = min((value for each in walls if (value := getattr(each.entry, key)) is not None), default=None)
    return walls[0].entry.model_copy(update=keys)


def _stood(wall: Separation, hall: Hall, building: Building, near: float) -> Separation:
    if wall.orientation == "perpendicular":
        wall = _across_frames(wall, hall, near)
    elif wall.orientation == "parallel":
        wall = _along_frames(wall, hall, near)
    if wall.stance == "doubled" and _is_bridged(wall, building, hall):
        wall = replace(wall, stance="offset" if wall.orientation == "perpendicular" else "between-frames")
    if _is_on_boundary(wall, hall):
        wall = replace(wall, stance="boundary")
    return replace(wall, stance=wall.entry.stance or wall.stance)


def _is_on_boundary(wall: Separation, hall: Hall) -> bool:
    reach = wall.thickness / 2 + FACADE_REACH
    sides = ([wall.line.at(station, side * reach) for station in wall.stretch] for side in (-1, 1))
    return min(hall.outline.intersection(shapely.LineString(side)).length for side in sides) < FACADE_REACH


def _is_bridged(wall: Separation, building: Building, hall: Hall) -> bool:
    """Whether a member runs from one structure to the other."""
    crossing = {member for each in wall.fire_walls for member, _ in edges_to(building.graph, each.wall, "crosses")}
    offsets = (wall.line.offset(hall.axes.local(np.array([member.start, member.end]))) for member in crossing)
    return any(ends.min() < -0.05 and ends.max() > 0.05 for ends in offsets)


def column_stance(wall: Separation, column: Column) -> Stance:
    """How a perpendicular wall stands to one column."""
    if column.girder:
        return "offset"
    distance = abs(wall.position - column.x)
    if distance + wall.thickness / 2 <= column.depth / 2 + 0.01 or distance < 0.03:
        return "between-flanges"
    return "on-flange" if distance - (wall.thickness + column.depth) / 2 <= _ON_FLANGE else "offset"


def _across_frames(wall: Separation, hall: Hall, near: float) -> Separation:
    x = wall.position
    frames = [frame for frame in hall.frames if wall.stretch[0] - near <= frame.y <= wall.stretch[1] + near]
    pairs = [
        (left[-1].right, right[0].left)
        for frame in frames
        for left, right in pairwise(frame.structures)
        if left[-1].right.x < x < right[0].left.x < left[-1].right.x + _PAIR
    ]
    if frames and len(pairs) == len(frames):
        return replace(wall, stance="doubled", columns=tuple(column for pair in pairs for column in pair))
    nearest = [min(frame.columns, key=lambda column: abs(column.x - x)) for frame in frames]
    columns = tuple(each for each in nearest if abs(each.x - x) - (wall.thickness + each.depth) / 2 <= near)
    stances = [column_stance(wall, column) for column in columns]
    return replace(wall, stance=max(stances, key=stances.count, default="offset"), columns=columns)


def _along_frames(wall: Separation, hall: Hall, near: float) -> Separation:
    y = wall.position

    def gap(frame: Frame) -> float:
        return abs(frame.y - y) - (wall.thickness + max(column.width for column in frame.columns)) / 2

    frames = [frame for frame in hall.frames if frame.extent[0] < wall.stretch[1] and wall.stretch[0] < frame.extent[1]]
    for before, after in pairwise(frames):
        if before.y + 0.1 < y < after.y - 0.1 and after.y - before.y < _PAIR:
            return replace(wall, stance="doubled", frames=(before, after))
    close = tuple(frame for frame in frames if gap(frame) <= near)
    if any(abs(frame.y - y) <= wall.thickness / 2 - 0.01 for frame in close):
        return replace(wall, stance="in-plane", frames=close)
    touching = any(gap(frame) <= _ON_FLANGE for frame in close)
    return replace(wall, stance="on-flange" if touching else "between-frames", frames=close)
