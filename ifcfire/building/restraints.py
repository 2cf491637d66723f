"""Where each member is held against buckling, from the joints and slabs in the graph."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from ifcfire.building.building import Building, Joint, edges_from
from ifcfire.building.elements import Member
from ifcfire.building.stability import slab_crossings
from ifcfire.geometry.stretches import Stretch, merged

# Against buckling about y, against buckling about z, at both flanges, and at the top flange at least.
Way = Literal["y", "z", "twist", "top"]
WAYS: tuple[Way, ...] = ("y", "z", "twist", "top")
Vector = list[float]

IN_LINE = 0.9  # the cosine within which a member continues another, as rafters do over a ridge
ACROSS = 0.5  # the least cosine between a restraint and the movement that it stops
AT_END = 0.35  # m
ONE_LEVEL = 0.7  # m; beams and a slab within this height of each other hold a column as one floor
MAX_PIECES = 200


class Span(NamedTuple):
    """From one restraint to the next, in metres from the member's start. It may run on into the next piece."""

    start: float
    end: float
    # One end is not held at all.
    free: bool = False

    @property
    def length(self) -> float:
        return self.end - self.start


class _Axes(NamedTuple):
    """As plain floats, which multiply many times faster than arrays of three."""

    start: Vector
    along: Vector
    across: Vector
    web: Vector

    @classmethod
    def of(cls, member: Member) -> "_Axes":
        return cls(member.start.tolist(), member.direction.tolist(), member.across.tolist(), member.web.tolist())


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@dataclass
class _Holds:
    at: dict[Way, list[float]] = field(default_factory=lambda: {way: [] for way in WAYS})
    # For the start (0) and the end (1): the piece in line and which of its ends meets this one.
    onward: dict[int, tuple[Member, int]] = field(default_factory=dict)
    attached: set[int] = field(default_factory=set)


class Restraints:
    """A member counts as a restraint only if it is required to last as long as the one that it holds."""

    def __init__(self, building: Building, required: Mapping[Member, int | None]) -> None:
        self._building, self._required = building, required
        self._holds: dict[Member, _Holds] = {}
        self._axes = {member: _Axes.of(member) for member in building.members}
        self._anchored: dict[Member, bool] = {}
        self._under_concrete: dict[Member, list[Stretch]] = {}
        for slab in (slab for slab in building.slabs if slab.material.kind == "concrete" and slab in building.graph):
            for member, parts in edges_from(building.graph, slab, "covers"):
                if stretches := merged([*self.under_concrete(member), *parts]):
                    self._under_concrete[member] = stretches
        columns = [member for member in building.members if building.role[member] == "column"]
        self._crossings = slab_crossings(columns, building.slabs)

    def under_concrete(self, member: Member) -> list[Stretch]:
        """Where a concrete slab holds a beam's top flange. Sheeting and timber do not outlast a fire."""
        return self._under_concrete.get(member, [])

    def floors(self, member: Member) -> list[Stretch]:
        """Where a column passes through a concrete slab, or meets one at its end."""
        return [crossing.stretch for crossing in self._crossings.get(member, ()) if crossing.concrete]

    def embedded(self, member: Member) -> list[Stretch]:
        """Where concrete lies all round a column."""
        return [crossing.stretch for crossing in self._crossings.get(member, ()) if crossing.all_round]

    def runs_on(self, member: Member, end: int) -> bool:
        """Whether another piece continues the member in line, at its start (0) or its end (1)."""
        return end in self._of(member).onward

    def spans(self, member: Member, way: Way, also: tuple[float, ...] = ()) -> list[Span]:
        """The unrestrained lengths that the member is part of. `also` are further places where it is held."""
        places = {*self._of(member).at[way], *also}
        before, free_start = (0.0, False) if 0.0 in places else self._beyond(member, 0, way)
        after, free_end = (0.0, False) if member.length in places else self._beyond(member, 1, way)
        ends = list(pairwise(sorted({-before, *places, member.length + after})))
        if len(ends) == 1 and free_start and free_end:
            # It rests on something that the graph does not hold, such as two walls.
            return [Span(*ends[0])]
        return [
            Span(start, end, (free_start and index == 0) or (free_end and index == len(ends) - 1))
            for index, (start, end) in enumerate(ends)
        ]

    def _beyond(self, member: Member, end: int, way: Way) -> tuple[float, bool]:
        """How far past this end the next restraint lies, and whether the line of pieces ends without one."""
        distance = 0.0
        for _ in range(MAX_PIECES):
            holds = self._of(member)
            if end not in holds.onward:
                return distance, end not in holds.attached
            member, entered = holds.onward[end]
            if places := self._of(member).at[way]:
                return distance + (member.length - max(places) if entered else min(places)), False
            distance, end = distance + member.length, 1 - entered
        return distance, True

    def _of(self, member: Member) -> _Holds:
        if member not in self._holds:
            self._holds[member] = self._find(member)
        return self._holds[member]

    def _find(self, member: Member) -> _Holds:
        holds, role = _Holds(), self._building.role[member]
        # A column stands on something, and a brace is fixed to plates that need not be in the model.
        holds.attached.update({"column": (0,), "brace": (0, 1), "post": (0, 1)}.get(role, ()))
        for joint in self._building.joints(member):
            other, end = joint.other, _end_at(member, joint.at)
            if abs(_dot(self._axes[other].along, self._axes[member].along)) > IN_LINE:
                _note_onward(holds, member, joint, end)
            elif self._counts(other, member):
                for way in self._ways(member, joint, end):
                    holds.at[way].append(joint.at if end is None else end * member.length)
                holds.attached.update(() if end is None else (end,))
        if role == "column":
            self._add_floors(member, holds)
        return holds

    def _add_floors(self, column: Member, holds: _Holds) -> None:
        for crossing in self._crossings.get(column, ()):
            if crossing.stretch[1] > column.length - AT_END:
                holds.attached.add(1)
        levels = [min(max(top, 0.0), column.length) for _, top in self.floors(column)]
        for way in WAYS:
            kept: list[float] = []
            for place in sorted(holds.at[way] + levels, reverse=True):
                if not kept or kept[-1] - place > ONE_LEVEL:
                    kept.append(place)
            holds.at[way] = [_snapped(column, place) for place in kept]

    def _counts(self, other: Member, member: Member) -> bool:
        if (self._required.get(other) or 0) < (self._required.get(member) or 0):
            return False
        if self._building.role[other] in ("column", "brace") or other in self._under_concrete:
            return True
        if other not in self._anchored:
            # A bracket leads nowhere.
            places = [joint.at for joint in self._building.joints(other)]
            self._anchored[other] = max(places, default=0.0) - min(places, default=0.0) > other.length / 2
        return self._anchored[other]

    def _ways(self, member: Member, joint: Joint, end: int | None) -> tuple[Way, ...]:
        other = joint.other
        role, other_role = self._building.role[member], self._building.role[other]
        if role in ("brace", "post"):
            return WAYS if end is not None and other_role != "brace" else ()
        if other_role == "column" and role != "column":
            # One that only stands on the beam holds nothing.
            return WAYS if joint.other_at > AT_END else ()
        own, its = self._axes[member], self._axes[other]
        along_web = abs(_dot(its.along, own.web)) > ACROSS and other_role != "post"
        ways: tuple[Way, ...] = ("y",) if along_web else ()
        if abs(_dot(its.along, own.across)) <= ACROSS:
            return ways
        offset = _dot(its.start, own.web) - _dot(own.start, own.web) + joint.other_at * _dot(its.along, own.web)
        within = member.section.bounds[1] <= offset <= member.section.bounds[3]
        if role == "column":
            # A rail on one flange leaves the other free.
            return (*ways, "z", "twist", "top") if within else ways
        above = offset * own.web[2] > 0
        carries = other.section.depth >= 0.95 * member.section.depth and (end is not None if within else not above)
        if carries:
            return WAYS
        return (*ways, "z", "twist", "top") if within else (*ways, "z", "top") if above else ways


def _end_at(member: Member, place: float) -> int | None:
    reach = min(AT_END, member.length / 4)
    return 0 if place <= reach else 1 if place >= member.length - reach else None


def _snapped(column: Member, place: float) -> float:
    end = _end_at(column, place)
    return place if end is None else end * column.length


def _note_onward(holds: _Holds, member: Member, joint: Joint, end: int | None) -> None:
    """A parallel member continues this one if they meet end to end, and not if it lies alongside."""
    entered = _end_at(joint.other, joint.other_at)
    if end is None or entered is None:
        return
    same_way = float(joint.other.direction @ member.direction) > 0
    if same_way == (end != entered):
        holds.onward[end] = (joint.other, entered)
