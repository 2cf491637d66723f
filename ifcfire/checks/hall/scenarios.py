"""The portal method: for a fire in each cell, the force and the displacement at each end of each frame."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
import shapely

from ifcfire.building.building import Building
from ifcfire.building.hall.frame import Bay, Column, Frame
from ifcfire.building.hall.hall import Compartment, Hall, Separation
from ifcfire.checks.hall.cold_part import SubFrame
from ifcfire.checks.hall.roof_load import RoofLoad
from ifcfire.checks.hall.verdicts import Ruling
from ifcfire.engineering.plane_frame import MechanismError
from ifcfire.engineering.portal import expansion_displacement, tensile_force
from ifcfire.settings.hall import PortalRules

# A cell heats a bay if it takes in more of it than the strip between a column and a wall near it.
_LEAST_HEATED = 1.6
# A frame this close to a cell's edge is in the cell.
_EDGE = 0.3
_ADVANCED = "check the frames by an advanced analysis."
_WITHIN_A_SPAN = Ruling(
    "undetermined",
    "The wall is not at columns",
    "The wall stands within a span, and the portal method covers only walls at a line of columns.",
    f"Move the wall to a line of columns, or {_ADVANCED}",
)
_LINKED = Ruling(
    "undetermined",
    "The doubled structures are linked",
    "The columns are doubled at the wall, but steel or the wall's fixings pass the pull from one to the other.",
    f"Part the two structures, or {_ADVANCED}",
)
_MECHANISM = Ruling(
    "undetermined",
    "The frame has no sway stiffness of its own",
    "With pinned bases the frame is a mechanism, so the portal method cannot be applied.",
    "Check the frame by an analysis that includes its fixed bases or its bracing.",
)


@dataclass(frozen=True)
class CellEnd:
    """One end of the heated bays of one frame. Forces are in N, and lengths in m."""

    frame: Frame
    heated: tuple[Bay, ...]
    # -1 for the end with the lesser x, and 1 for the other.
    side: int
    # The bays beyond it; none at a façade, or where the structure is doubled.
    cold: tuple[Bay, ...]
    wall: Separation | None
    # Why the method gives nothing here.
    obstacle: Ruling | None = None
    neff: float | None = None
    cp: float | None = None
    line_load: float | None = None
    force: float | None = None
    stiffness: float | None = None
    displacement: float | None = None

    @property
    def bay(self) -> Bay:
        return self.heated[0 if self.side < 0 else -1]

    @property
    def column(self) -> Column:
        return self.bay.left if self.side < 0 else self.bay.right

    @property
    def at_boundary(self) -> bool:
        """Whether its column carries a fire wall with no frame beyond. A longer frame may still pass through it."""
        if self.wall is None or self.wall.stance == "doubled":
            return False
        return self.wall.stance == "boundary" or self.column in (self.frame.columns[0], self.frame.columns[-1])

    def part(self, bays: tuple[Bay, ...]) -> SubFrame:
        return SubFrame(self.frame, bays, self.frame.model.eaves[self.bay][self.side > 0])


def cell_ends(
    cell: Compartment, hall: Hall, load: RoofLoad | None, building: Building, rules: PortalRules
) -> list[list[CellEnd]]:
    """For each end of a cell, that end in each distinct frame. Gable frames on posts count only if all are such."""
    if not any(wall.orientation == "perpendicular" for wall in cell.separations):
        return []
    pairs = [pair for frame in hall.frames for pair in _heated_runs(frame, cell)]
    pairs = [pair for pair in pairs if not pair[0].frame.posts] or pairs
    # The first of each kind stands for the rest.
    distinct = {_likeness(pair, building): pair for pair in reversed(pairs)}
    ends: dict[tuple[int, Separation | None, int], list[CellEnd]] = {}
    for pair in sorted(distinct.values(), key=lambda each: each[0].frame.y):
        for end in _analysed(pair, load, rules):
            ends.setdefault((end.side, end.wall, 0 if end.wall else round(end.column.x)), []).append(end)
    return sorted(ends.values(), key=lambda same: same[0].column.x)


def _heated_runs(frame: Frame, cell: Compartment) -> Iterator[tuple[CellEnd, CellEnd]]:
    inside = cell.outline.buffer(_EDGE)

    def is_heated(bay: Bay) -> bool:
        line = shapely.LineString([(bay.left.x, frame.y), (bay.right.x, frame.y)])
        return bool(inside.intersection(line).length > _LEAST_HEATED)

    for structure in frame.structures:
        runs = [(heated, tuple(bays)) for heated, bays in groupby(structure, is_heated)]
        for index, (heated, bays) in enumerate(runs):
            if heated:
                before = runs[index - 1][1] if index else ()
                after = runs[index + 1][1] if index + 1 < len(runs) else ()
                yield (
                    _at_wall(CellEnd(frame, bays, -1, before, None), cell),
                    _at_wall(CellEnd(frame, bays, 1, after, None), cell),
                )


def _at_wall(end: CellEnd, cell: Compartment) -> CellEnd:
    wall = _wall_of(end, cell)
    end = replace(end, wall=wall)
    if wall is None:
        return replace(end, obstacle=_WITHIN_A_SPAN) if end.cold else end
    if end.column not in wall.columns and (end.cold or (wall.position - end.column.x) * end.side < 0):
        return replace(end, obstacle=_WITHIN_A_SPAN)
    return end if end.cold or end.at_boundary or wall.may_be_independent else replace(end, obstacle=_LINKED)


def _wall_of(end: CellEnd, cell: Compartment) -> Separation | None:
    """The wall at the end's column, or else one in its bay or just beyond it."""
    across = [wall for wall in cell.separations if wall.orientation == "perpendicular"]
    far = end.bay.right if end.side < 0 else end.bay.left
    at_column = [wall for wall in across if end.column in wall.columns]
    nearby = [
        wall
        for wall in across
        if wall.reaches(end.frame.y, _EDGE)
        and far not in wall.columns
        and (wall.position - cell.outline.centroid.x) * end.side > 0
        and -end.bay.span < (wall.position - end.column.x) * end.side < _LEAST_HEATED + wall.thickness
    ]
    return next(iter(at_column + nearby), None)


def _likeness(pair: tuple[CellEnd, CellEnd], building: Building) -> Hashable:
    frame = pair[0].frame
    entries = [building.entry[member] for member in frame.model.members]
    return (
        (np.round(frame.model.plane_frame.nodes, 2) + 0.0).tobytes(),
        tuple((bar.start, bar.end, round(bar.ea, -3), round(bar.ei)) for bar in frame.model.plane_frame.bars),
        tuple((each.material.kind, each.material.yield_strength, each.limits) for each in frame.model.members),
        tuple(
            (each.restraint_spacing_m, each.lateral_resistance_kn, each.base_moment_resistance_knm) for each in entries
        ),
        round(frame.tributary_width, 2),
        frame.kind,
        frame.rests_on_girders,
        tuple((frame.bays.index(end.bay), end.wall) for end in pair),
    )


def _analysed(pair: tuple[CellEnd, CellEnd], load: RoofLoad | None, rules: PortalRules) -> list[CellEnd]:
    if obstacle := pair[0].obstacle or pair[1].obstacle or _outside_the_method(pair[0], rules):
        return [replace(end, obstacle=obstacle) for end in pair]
    middle = all(end.cold for end in pair)
    ends = [_with_force(end, middle, load, rules) for end in pair]
    try:
        stiffnesses = [_stiffness(end, other, rules) for end, other in (pair, pair[::-1])]
    except MechanismError:
        return [replace(end, obstacle=_MECHANISM) for end in ends]
    return [
        replace(end, stiffness=own, displacement=_displacement(end, own, other, middle, rules))
        for end, own, other in zip(ends, stiffnesses, stiffnesses[::-1], strict=True)
    ]


def _outside_the_method(end: CellEnd, rules: PortalRules) -> Ruling | None:
    if end.frame.rests_on_girders:
        text = "The roof beams rest on girders along the hall, and the portal method covers only frames on columns."
        return Ruling("not_applicable", "The frames are outside the portal method", text)
    members = [member for column in end.frame.columns for member in column.members[:1]]
    members += [piece.member for bay in end.frame.bays if not bay.is_lattice for piece in bay.top]
    if any(member.section.shape != "i" for member in members):
        text = "The portal method covers only frames whose columns and rafters are I or H sections."
        return Ruling("not_applicable", "The frames are outside the portal method", text)
    steepest = math.degrees(math.atan(max(bay.steepest for bay in end.heated)))
    if steepest > rules.steepest_deg + 0.01:
        text = (
            f"The roof slopes at {steepest:.1f}°, and the portal method's coefficients stop at {rules.steepest_deg:g}°."
        )
        return Ruling(
            "undetermined", "The roof is too steep for the method", text, "Check the frames by an advanced analysis."
        )
    return None


def _with_force(end: CellEnd, middle: bool, load: RoofLoad | None, rules: PortalRules) -> CellEnd:
    lattice = end.bay.is_lattice
    table = rules.lattice_neff if lattice else rules.neff
    neff = (table.middle if middle else table.end)[len(end.heated) > 1]
    if end.at_boundary:
        neff = rules.boundary_neff
    cp = rules.lattice_cp if lattice else float(np.interp(100 * end.bay.slope, rules.slopes_percent, rules.cp))
    line_load = load.on(end.frame, end.bay) if load else None
    force = None if line_load is None else tensile_force(cp, neff, line_load, end.bay.span)
    return replace(end, neff=neff, cp=cp, line_load=line_load, force=force)


def _stiffness(end: CellEnd, other: CellEnd, rules: PortalRules) -> float | None:
    """None if nothing of the frame stays cold."""
    if end.cold:
        return end.part(end.cold).stiffness
    if not other.cold:
        return None
    recalled, several = rules.recalled, len(end.heated) > 1
    if end.bay.is_lattice:
        share = recalled.lattice_more_heated_bays if several else recalled.lattice_one_heated_bay
        return share * other.part(other.cold).stiffness
    if several:
        return recalled.more_heated_bays * end.part(tuple(bay for bay in end.heated if bay is not other.bay)).stiffness
    return recalled.one_heated_bay * end.part(end.heated).stiffness


def _displacement(
    end: CellEnd, own: float | None, other: float | None, middle: bool, rules: PortalRules
) -> float | None:
    recalled = rules.recalled
    cth = max(
        recalled.lattice_cth
        if bay.is_lattice
        else float(np.interp(100 * bay.slope, rules.slopes_percent, recalled.cth))
        for bay in end.heated
    )
    # With unequal bays, n × l is never taken as less than the length that is heated.
    length = max(len(end.heated) * end.bay.span, sum(bay.span for bay in end.heated))
    if own is None or other is None:
        return cth * length
    expansion = expansion_displacement(cth, length, own, other)
    if not middle:
        return expansion
    return None if end.force is None else max(expansion, end.force / own)
