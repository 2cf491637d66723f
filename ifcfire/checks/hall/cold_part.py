"""The part of a frame that stays cold: its stiffness, and how hard its members work when the fire pulls on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ifcfire.building.building import Building
from ifcfire.building.elements import Member
from ifcfire.building.hall.frame import BarPart, Bay, Column, Frame, HallAxes
from ifcfire.building.hall.frame_model import strong_axis_share
from ifcfire.checks.hall.roof_load import RoofLoad
from ifcfire.checks.strength import possible_strengths
from ifcfire.engineering.plane_frame import BarForces, FrameLoads, PlaneFrame
from ifcfire.engineering.portal import sway_amplification
from ifcfire.engineering.steel import cold
from ifcfire.settings.settings import Settings

# EN 1993-1-1, 5.3.2, without its reductions.
_SWAY_IMPERFECTION = 1 / 200
# A moment that falls to zero along a member is no worse than a uniform one on this share of its length: C1 = 1.75.
_TAPERING_MOMENT = 1.75**-0.5
_SAMPLES = 20


class _Lengths(NamedTuple):
    """For flexural buckling in and out of the frame's plane, and for lateral-torsional buckling."""

    in_plane: float
    sideways: float
    lateral: float
    given: bool = False


@dataclass(frozen=True)
class SubFrame:
    """Some bays of a frame with their columns, pushed or pulled at one node."""

    frame: Frame
    bays: tuple[Bay, ...]
    node: int

    @cached_property
    def bars(self) -> list[int]:
        owners = {*self.bays, *(column for bay in self.bays for column in (bay.left, bay.right))}
        return [index for index, owner in enumerate(self.frame.model.owners) if owner in owners]

    @cached_property
    def plane_frame(self) -> PlaneFrame:
        whole = self.frame.model.plane_frame
        return PlaneFrame(whole.nodes, tuple(whole.bars[index] for index in self.bars), whole.supports)

    @cached_property
    def stiffness(self) -> float:
        """In N/m. Raises MechanismError."""
        return self.plane_frame.lateral_stiffness(self.node)


@dataclass(frozen=True)
class Strain:
    """How hard one member works. Where its grade is unknown, each figure takes the grade that is sure."""

    member: Member
    part: BarPart
    moment: float
    axial: float
    # Its cross-section's utilisation, which is the least that it can have, and that with buckling.
    section: float
    buckling: float
    restraints_given: bool
    haunched: bool


def strains(
    part: SubFrame, pull: float, hanging: float, load: RoofLoad, axes: HallAxes, building: Building, settings: Settings
) -> list[Strain] | None:
    """Under the roof's load, a level `pull` and the burning bay's weight at the node. None if the frame buckles."""
    model, nodes = part.frame.model, part.plane_frame.nodes
    line_loads = {bay: load.on(part.frame, bay) for bay in part.bays}
    uniform = {}
    for place, index in enumerate(part.bars):
        owner, bar = model.owners[index], part.plane_frame.bars[place]
        if isinstance(owner, Bay) and model.parts[index] in ("rafter", "top-chord"):
            run = abs(nodes[bar.end][0] - nodes[bar.start][0])
            uniform[place] = (0.0, -line_loads[owner] * run / math.dist(nodes[bar.start], nodes[bar.end]))
    weight = hanging + sum(line_load * bay.span for bay, line_load in line_loads.items())
    height = min(bay.height(column) for bay in part.bays for column in (bay.left, bay.right))
    amplification = sway_amplification(weight, part.stiffness, height)
    if math.isinf(amplification):
        return None
    sway = amplification * (pull + math.copysign(_SWAY_IMPERFECTION * weight, pull))
    solution = part.plane_frame.solve(FrameLoads({part.node: (sway, -hanging, 0.0)}, uniform))
    by_member: dict[tuple[Member, BarPart, Column | Bay], list[BarForces]] = {}
    by_owner: dict[Column | Bay, list[BarForces]] = {}
    for index, forces in zip(part.bars, solution.bars, strict=True):
        by_member.setdefault((model.members[index], model.parts[index], model.owners[index]), []).append(forces)
        by_owner.setdefault(model.owners[index], []).append(forces)
    return [
        _strain(
            member,
            kind,
            owner,
            bars,
            _lengths(member, kind, owner, bars, by_owner[owner], axes, building),
            axes,
            settings,
        )
        for (member, kind, owner), bars in by_member.items()
    ]


def _lengths(
    member: Member,
    part: BarPart,
    owner: Column | Bay,
    bars: Sequence[BarForces],
    owners_bars: Sequence[BarForces],
    axes: HallAxes,
    building: Building,
) -> _Lengths:
    """Purlins hold a top chord and a rafter's top flange. Nothing else is held unless the project file says so."""
    whole = owner.span if isinstance(owner, Bay) else owner.top - owner.bottom
    in_plane = max(bar.length for bar in bars) if part.endswith(("chord", "web")) else whole
    if given := building.entry[member].restraint_spacing_m:
        return _Lengths(in_plane, given, given, given=True)
    if part == "web":
        return _Lengths(in_plane, member.length, member.length)
    if isinstance(owner, Column):
        return _Lengths(in_plane, whole, _TAPERING_MOMENT * whole if len(owners_bars) == 1 else whole)
    free = whole if part == "bottom-chord" else _purlin_spacing(owner, axes, building)
    if part == "rafter":
        free = max(free, _hogging_length(owners_bars))
    return _Lengths(in_plane, free, free)


def _purlin_spacing(bay: Bay, axes: HallAxes, building: Building) -> float:
    """The greatest, up the slope. A splice or a ridge holds nothing by itself."""
    held = [
        float(axes.local(member.point(joint.at))[0])
        for member in {piece.member for piece in bay.top}
        for joint in building.joints(member)
        if abs(joint.other.direction @ axes.rotation[1]) > 0.9
    ]
    stops = sorted([bay.left.x, bay.right.x, *(x for x in held if bay.left.x < x < bay.right.x)])
    return max(last - first for first, last in pairwise(stops)) * math.hypot(1, bay.steepest)


def _hogging_length(bars: Sequence[BarForces]) -> float:
    """The longest run of a rafter on which the bottom flange is compressed."""
    longest = run = 0.0
    for bar in bars:
        step = bar.length / _SAMPLES
        for index in range(_SAMPLES):
            run = run + step if min(bar.moment(index * step), bar.moment((index + 1) * step)) < 0 else 0.0
            longest = max(longest, run)
    return longest


def _strain(
    member: Member,
    part: BarPart,
    owner: Column | Bay,
    bars: Sequence[BarForces],
    lengths: _Lengths,
    axes: HallAxes,
    settings: Settings,
) -> Strain:
    """The linear interaction of EN 1993-1-1, formula 6.2, and the same with the buckling resistances."""
    section, strong = member.section, strong_axis_share(member, axes) > 0.5
    about_y, about_z = (lengths.in_plane, lengths.sideways) if strong else (lengths.sideways, lengths.in_plane)
    plain, buckling = [], []
    for fy in possible_strengths(member, settings):
        tension, squash = cold.tension_resistance(section, fy), cold.buckling_resistance(section, fy, 0, 0)
        bending = cold.moment_resistance(section, fy, "y" if strong else "z")
        strut = cold.buckling_resistance(section, fy, about_y, about_z)
        lateral = cold.lateral_buckling_resistance(section, fy, lengths.lateral) if strong else bending
        shear = max(bar.greatest_shear for bar in bars) / cold.shear_resistance(section, fy)
        plain.append(max(shear, *(_utilisation(bar, tension, squash, bending) for bar in bars)))
        # Above half its resistance, shear takes from the bending resistance: 6.2.8.
        lateral *= max(1 - max(2 * shear - 1, 0.0) ** 2, 1e-3)
        buckling.append(max(shear, *(_utilisation(bar, tension, strut, lateral) for bar in bars)))
    axial = max(max(bar.greatest_compression, bar.greatest_tension) for bar in bars)
    haunched = isinstance(owner, Bay) and any(owner.haunches)
    moment = max(bar.greatest_moment for bar in bars)
    return Strain(member, part, moment, axial, min(plain), max(buckling), lengths.given, haunched)


def _utilisation(bar: BarForces, tension: float, compression: float, bending: float) -> float:
    return max(bar.greatest_tension / tension, bar.greatest_compression / compression) + bar.greatest_moment / bending
