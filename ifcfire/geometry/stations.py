"""Cuts a bar wherever its section may change, and leaves out what is only a joint."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from shapely.geometry.base import BaseGeometry

from ifcfire.geometry.solids import Solid
from ifcfire.geometry.stretches import Stretch, merged
from ifcfire.geometry.vectors import GeometryError, Plane

# Bolt holes, stiffeners and end plates are shorter than this along the member.
SHORTEST_FEATURE = 0.06
# Copes and mitres reach at most this many depths from an end.
JOINT_DEPTHS = 3.0
_MOST_STRETCHES = 60
_INSET = 1e-3


@dataclass(frozen=True, eq=False)
class Station:
    at: float
    outline: BaseGeometry
    # The stretch between changes of shape that it lies in.
    stretch: Stretch


def cut_stations(solid: Solid, plane: Plane, tapers: bool) -> tuple[list[Station], Stretch]:
    """The cuts parallel to `plane` that meet the solid, in order, and how far the solid reaches along its normal."""
    reach = plane.height(solid.points())
    start, end = float(reach.min()), float(reach.max())
    marks = np.unique(np.clip(plane.height(solid.landmarks()), start, end).round(4)).tolist()
    steps = list(pairwise(marks))
    plain = [step for step in steps if step[1] - step[0] >= SHORTEST_FEATURE]
    busy = [run for run in merged(set(steps) - set(plain)) if run[1] - run[0] >= SHORTEST_FEATURE]

    def plain_cuts(stretch: Stretch) -> list[Station]:
        places = [stretch[0] + _INSET, sum(stretch) / 2, stretch[1] - _INSET] if tapers else [sum(stretch) / 2]
        return [Station(at, solid.cut(plane.offset(at)), stretch) for at in places]

    def busy_cuts(stretch: Stretch) -> list[Station]:
        """A round opening is wide enough to meet both of a pair of cuts; a bolt hole meets only one."""
        count = min(int((stretch[1] - stretch[0]) / 0.3) + 1, _MOST_STRETCHES // len(busy) + 1)
        middles = stretch[0] + (np.arange(count) + 0.5) * (stretch[1] - stretch[0]) / count
        pairs = ([Station(at, solid.cut(plane.offset(at)), stretch) for at in (s - 0.02, s + 0.02)] for s in middles)
        return [max(pair, key=lambda station: station.outline.area) for pair in pairs]

    stations = [station for stretch in _spread(plain) or [(start, end)] for station in plain_cuts(stretch)]
    stations += [station for stretch in _spread(busy) for station in busy_cuts(stretch)]
    stations.sort(key=lambda station: station.at)
    met = [station for station in stations if station.outline.area > 1e-7]
    if not met:
        raise GeometryError("it encloses no volume")
    # An opening may have taken a whole end away.
    start = start if met[0] is stations[0] else met[0].stretch[0]
    end = end if met[-1] is stations[-1] else met[-1].stretch[1]
    return met, (start, end)


def typical(stations: list[Station]) -> Station:
    """A station with the area that the greatest length of the bar has."""
    lengths: dict[str, dict[Stretch, float]] = {}
    for station in stations:
        lengths.setdefault(_size(station), {})[station.stretch] = round(station.stretch[1] - station.stretch[0], 3)
    return max(stations, key=lambda station: (sum(lengths[_size(station)].values()), station.outline.area))


def without_joints(stations: list[Station], reach: Stretch, depth: float) -> list[Station]:
    """Less the cuts through a cope or a mitre: those near an end, before the section is first whole."""
    zone = min(JOINT_DEPTHS * depth, (reach[1] - reach[0]) / 3)
    whole = 0.97 * typical(stations).outline.area
    kept = list(stations)
    while len(kept) > 1 and kept[0].stretch[1] <= reach[0] + zone and kept[0].outline.area < whole:
        kept.pop(0)
    while len(kept) > 1 and kept[-1].stretch[0] >= reach[1] - zone and kept[-1].outline.area < whole:
        kept.pop()
    # A bar that tapers to a point has no section there.
    largest = max(station.outline.area for station in kept)
    at_tip = [station for station in (kept[0], kept[-1]) if station.outline.area < 0.02 * largest]
    return [station for station in kept if station not in at_tip]


def _size(station: Station) -> str:
    return f"{station.outline.area:.2e}"


def _spread(stretches: list[Stretch]) -> list[Stretch]:
    """All, or of very many an even sample. The step is odd so that it meets both of two kinds that alternate."""
    return stretches[:: (len(stretches) // _MOST_STRETCHES) | 1]
