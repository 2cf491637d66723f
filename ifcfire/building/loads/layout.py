"""Where the members lie and which are near each other, in plain numbers for the many small tests of a trace."""

import math
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from ifcfire.building.building import Building, Role
from ifcfire.building.elements import Member, Slab, Wall
from ifcfire.geometry.index import Boxes, near_pairs

# Buildings are drawn in round figures. Each limit lies this much beyond one, so that rounding error decides nothing.
SLACK = 0.002
# Gaps in metres: one that still counts as contact, one that a joint may bridge, and one within which load may stray.
TIGHT, LOOSE, REACH = 0.06 + SLACK, 0.3 + SLACK, 0.55 + SLACK
# What lies this close above the usual level of the lowest column feet and wall bases rests on the ground.
GROUND_ZONE = 0.75 + SLACK
# A few may reach this much lower, as a lift pit does.
DEEPEST_PIT = 2.0 + SLACK

Other = TypeVar("Other", bound=Member | Slab | Wall)


@dataclass(frozen=True, eq=False, slots=True)
class Bar:
    """A member's axis, and how far its section reaches from it."""

    member: Member
    role: Role
    start: tuple[float, float, float]
    end: tuple[float, float, float]
    length: float
    # Its direction in plan, and the cosine of its slope.
    east: float
    north: float
    level: float
    half_width: float
    below: float
    above: float

    @classmethod
    def of(cls, member: Member, role: Role) -> "Bar":
        (x0, y0, z0), (x1, y1, z1) = member.start.tolist(), member.end.tolist()
        run, length = math.hypot(x1 - x0, y1 - y0), math.dist((x0, y0, z0), (x1, y1, z1))
        east, north = ((x1 - x0) / run, (y1 - y0) / run) if run > 1e-9 else (1.0, 0.0)
        left, bottom, right, top = member.envelope or member.section.bounds
        (yx, yy, yz), (zx, zy, zz) = member.across.tolist(), member.web.tolist()
        corners = [(y, z) for y in (left, right) for z in (bottom, top)]
        if role in ("column", "post"):
            half_width, rises = max(right, -left, top, -bottom), [0.0]
        else:
            half_width = max(abs((y * yy + z * zy) * east - (y * yx + z * zx) * north) for y, z in corners)
            rises = [(y * yz + z * zz) / max(run / length, 0.5) ** 2 for y, z in corners]
        ends = (x0, y0, z0), (x1, y1, z1)
        return cls(member, role, *ends, length, east, north, run / length, half_width, -min(rises), max(rises))

    @property
    def is_beam(self) -> bool:
        return self.role in ("beam", "purlin") and self.level > 0.1

    @property
    def is_upright(self) -> bool:
        return self.role in ("column", "post")

    @property
    def stiffness(self) -> float:
        return max(self.member.section.second_moments[:2])

    @property
    def lowest(self) -> float:
        return min(self.start[2], self.end[2]) - self.below

    @property
    def highest(self) -> float:
        return max(self.start[2], self.end[2]) + self.above

    def point(self, along: float) -> tuple[float, float, float]:
        (x0, y0, z0), (x1, y1, z1), share = self.start, self.end, along / self.length
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0), z0 + share * (z1 - z0)

    def height(self, along: float) -> float:
        return self.start[2] + along / self.length * (self.end[2] - self.start[2])

    def locate(self, x: float, y: float) -> tuple[float, float]:
        """How far along a beam a point of the plan lies, and how far to its left."""
        dx, dy = x - self.start[0], y - self.start[1]
        return (dx * self.east + dy * self.north) / self.level, dy * self.east - dx * self.north

    def from_end(self, along: float) -> float:
        """The distance to the nearer end; negative beyond it."""
        return min(along, self.length - along)

    def sine(self, other: "Bar") -> float:
        """Of the angle from this bar to the other, in plan."""
        return self.east * other.north - self.north * other.east


class Layout:
    """The members that count, each with its neighbours. A coincident copy does not count."""

    def __init__(self, building: Building) -> None:
        members = [member for member in building.members if member not in building.duplicate_of]
        self.bars = [Bar.of(member, building.role[member]) for member in members]
        self.bar = {bar.member: bar for bar in self.bars}
        self._boxes = Boxes.of([member.box for member in members])
        self.near: dict[Bar, list[tuple[Bar, float]]] = {bar: [] for bar in self.bars}
        for i, j, gap in zip(*(each.tolist() for each in near_pairs(self._boxes, self._boxes, REACH)), strict=True):
            if i != j:
                self.near[self.bars[i]].append((self.bars[j], gap))
        feet = [bar.lowest for bar in self.bars if bar.is_upright] + [wall.bottom for wall in building.model.walls]
        feet = feet or [min((bar.lowest for bar in self.bars), default=0.0)]
        lowest = min(feet)
        self.ground = statistics.median_low(foot for foot in feet if foot <= lowest + DEEPEST_PIT)

    def on_ground(self, height: float) -> bool:
        return height <= self.ground + GROUND_ZONE

    def around(self, others: Sequence[Other], within: float) -> dict[Other, list[tuple[Bar, float]]]:
        """The bars near each of these elements, with the gap."""
        found: dict[Other, list[tuple[Bar, float]]] = defaultdict(list)
        pairs = near_pairs(Boxes.of([other.box for other in others]), self._boxes, within)
        for i, j, gap in zip(*(each.tolist() for each in pairs), strict=True):
            found[others[i]].append((self.bars[j], gap))
        return found


def neighbours(first: Sequence[Wall | Slab], second: Sequence[Other], within: float) -> list[list[Other]]:
    """For each of the first, those of the second whose boxes are near its own."""
    found: list[list[Other]] = [[] for _ in first]
    i, j, _ = near_pairs(Boxes.of([each.box for each in first]), Boxes.of([each.box for each in second]), within)
    for one, other in zip(i.tolist(), j.tolist(), strict=True):
        if first[one] is not second[other]:
            found[one].append(second[other])
    return found
