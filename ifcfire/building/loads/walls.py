"""Which walls stand on their own, which can carry a floor, and what the others weigh on."""

from collections import defaultdict
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from ifcfire.building.building import Building
from ifcfire.building.elements import Slab, Wall
from ifcfire.building.loads.layout import LOOSE, REACH, SLACK, TIGHT, Bar, neighbours
from ifcfire.building.loads.ledger import Ledger
from ifcfire.building.loads.paths import Paths
from ifcfire.building.loads.surfaces import Surface
from ifcfire.geometry.stretches import Stretch, uncovered
from ifcfire.settings.settings import Settings

CARRIES_WALL = "it may carry a wall whose weight is not known"
THINNEST_BEARING_WALL = 0.095
# A wall that rises this far past a beam may hang on it.
_STOREY_PART = 1.5 + SLACK
_HEAVY = ("concrete", "masonry")


@dataclass(frozen=True)
class Footprint:
    """Where a wall stands on a slab, and its weight on each square metre of that; None if it is not known."""

    plan: BaseGeometry
    pressure: float | None


class Walls:
    def __init__(self, building: Building, paths: Paths, surfaces: list[Surface], settings: Settings) -> None:
        self._paths, self._walls = paths, building.model.walls
        entries = building.model.entries(settings.project.wall_loads)
        stated = {wall: entries[wall.guid] for wall in self._walls if wall.guid in entries}
        self._weights = {wall: 1e3 * e.weight_kn_m2 for wall, e in stated.items() if e.weight_kn_m2 is not None}
        self.load_bearing = {wall for wall, e in stated.items() if e.load_bearing and wall not in self._weights}
        self.capable = [wall for wall in self._walls if wall in self.load_bearing or self._could_bear(wall)]
        self._raised = {surface.slab for surface in surfaces}
        self._slabs = dict(zip(self._walls, neighbours(self._walls, building.slabs, LOOSE), strict=True))
        self._bars = paths.layout.around(self._walls, REACH)
        self.standing = self._find_standing()

    def touching(self) -> dict[Bar, list[Wall]]:
        """For each member, the walls that it touches and that could carry it."""
        found = defaultdict(list)
        for wall in self.capable:
            for bar, gap in self._bars[wall]:
                if gap <= TIGHT:
                    found[bar].append(wall)
        return found

    def weigh(self, ledger: Ledger) -> dict[Slab, list[Footprint]]:
        """Puts each wall on the beams along its base, and returns what stands on each slab instead."""
        on_slabs: dict[Slab, list[Footprint]] = defaultdict(list)
        for wall in self._walls:
            weight = self._weights.get(wall)
            if weight == 0 or wall in self.load_bearing:
                continue
            self._doubt(wall, self._passed_beams(wall), ledger)
            if wall in self.standing:
                continue
            line_load = None if weight is None else weight * (wall.top - wall.bottom)
            for stretch in uncovered((0.0, wall.length), self._load_beams(wall, line_load, ledger), REACH):
                plan = _footprint(wall, stretch)
                slab = max(self._slabs_under(wall), key=lambda each: each.plan.intersection(plan).area, default=None)
                part = shapely.Polygon() if slab is None else slab.plan.intersection(plan)
                if slab is None or part.area < plan.area / 4:
                    self._doubt(wall, [bar for bar, _ in self._bars[wall]], ledger)
                else:
                    weight_there = None if line_load is None else line_load * (stretch[1] - stretch[0])
                    on_slabs[slab].append(Footprint(part, weight_there and weight_there / part.area))
        return on_slabs

    def _could_bear(self, wall: Wall) -> bool:
        solid = wall.material.kind in (*_HEAVY, "unknown") and wall.thickness >= THINNEST_BEARING_WALL
        return solid and wall not in self._weights

    def _find_standing(self) -> set[Wall]:
        """On the ground, or concrete on concrete all the way down. Stacked masonry may be infill, storey by storey."""
        standing = set(self.load_bearing)
        beside = dict(zip(self._walls, neighbours(self._walls, self._walls, REACH), strict=True))
        for wall in sorted(self._walls, key=lambda wall: wall.bottom):
            under = [low for low in beside[wall] if low in standing and low.bottom < wall.bottom - REACH]
            solid = [_footprint(low, (-LOOSE, low.length + LOOSE)) for low in under if low.material.kind == "concrete"]
            plan = _footprint(wall, (0.0, wall.length))
            stacked = (
                wall.material.kind == "concrete" and plan.difference(shapely.union_all(solid)).area < plan.area / 3
            )
            on_ground_slab = any(slab not in self._raised for slab in self._slabs_at_base(wall))
            if stacked or on_ground_slab or self._paths.layout.on_ground(wall.bottom):
                standing.add(wall)
        return standing

    def _slabs_at_base(self, wall: Wall) -> list[Slab]:
        return [slab for slab in self._slabs[wall] if slab.bottom - TIGHT <= wall.bottom <= slab.top + LOOSE]

    def _slabs_under(self, wall: Wall) -> list[Slab]:
        return [slab for slab in self._slabs_at_base(wall) if slab in self._raised]

    def _along(self, wall: Wall) -> list[tuple[Bar, float, float, float]]:
        """The beams parallel to the wall: where its two ends lie along each, and the gap between them in plan."""
        found = []
        for bar, _ in self._bars[wall]:
            if bar.is_beam:
                (first, left), (last, right) = bar.locate(*wall.start.tolist()), bar.locate(*wall.end.tolist())
                if abs(left - right) < 0.1 * wall.length and min(first, last) < bar.length and max(first, last) > 0:
                    found.append((bar, first, last, abs(left + right) / 2 - bar.half_width - wall.thickness / 2))
        return found

    def _passed_beams(self, wall: Wall) -> list[Bar]:
        """A wall drawn through several storeys may be built on, or hung from, the beams that it passes."""
        if wall.material.kind == "concrete":
            return []
        within = 0.0 if wall.material.kind == "masonry" else REACH
        return [
            bar
            for bar, _, _, gap in self._along(wall)
            if gap <= within and wall.bottom + REACH < bar.highest < wall.top - _STOREY_PART
        ]

    def _load_beams(self, wall: Wall, line_load: float | None, ledger: Ledger) -> list[Stretch]:
        """Returns the stretches of the wall that stand on a beam."""
        carried = []
        for bar, first, last, gap in self._along(wall):
            if gap > TIGHT or not bar.lowest - TIGHT <= wall.bottom <= bar.highest + REACH:
                continue
            # A wall runs on over the joints, where the beam is cut back.
            stations = [0.0, bar.length, *self._paths.stations(bar)]
            start, end = max(min(first, last), min(stations)), min(max(first, last), max(stations))
            low, high = sorted(wall.length * (at - first) / (last - first) for at in (start, end))
            carried.append((low, high))
            if line_load is None:
                self._doubt(wall, [bar], ledger)
            else:
                ledger.add_line(bar, start, end, line_load * (high - low))
                ledger.balance.walls += line_load * (high - low)
                ledger.heavy.add(bar)
        return carried

    def _doubt(self, wall: Wall, bars: list[Bar], ledger: Ledger) -> None:
        self._paths.doubt(
            bars, "it may carry a wall that could not be placed" if wall in self._weights else CARRIES_WALL
        )
        if wall.material.kind in _HEAVY:
            ledger.heavy.update(bars)


def _footprint(wall: Wall, stretch: Stretch) -> BaseGeometry:
    ends = [wall.start + along / wall.length * (wall.end - wall.start) for along in stretch]
    return shapely.LineString(ends).buffer(max(wall.thickness, 0.02) / 2, cap_style="flat")
