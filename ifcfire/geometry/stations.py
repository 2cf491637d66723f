"""Cuts a bar wherever its section may change, and leaves out what is only a joint."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcfire.geometry.solids import Solid
from ifcfire.geometry.stretches import Stretch, merged
from ifcfire.geometry.vectors import GeometryError, Plane

# Bolt holes, stiffeners and end plates are shorter than this along the member.
SHORTEST_FEATURE = 0.06
# A cope reaches at most this far from an end, and a mitre at most this many depths.
LONGEST_COPE = 0.4
MITRE_DEPTHS = 3.0
_MOST_STRETCHES = 60
_INSET = 1e-3


@dataclass(frozen=True, eq=False)
class Station:
    at: float
    outline: BaseGeometry
    # The stretch between changes of shape that it lies in.
    stretch: Stretch
    # True if the section changes within that stretch.
    changing: bool


def cut_stations(solid: Solid, plane: Plane, tapers: bool) -> tuple[list[Station], Stretch, bool]:
    """The cuts parallel to `plane` that meet the solid, in order; its reach along the normal; whether it has a gap."""
    reach = plane.height(solid.points())
    start, end = float(reach.min()), float(reach.max())
    marks = np.unique(np.clip(plane.height(solid.landmarks()), start, end).round(4)).tolist()
    steps = list(pairwise(marks))
    plain = [step for step in steps if step[1] - step[0] >= SHORTEST_FEATURE]
    runs = merged(set(steps) - set(plain))
    busy = [run for run in runs if run[1] - run[0] >= SHORTEST_FEATURE]
    slots = [run for run in runs if run not in busy and start + LONGEST_COPE < run[0] < run[1] < end - LONGEST_COPE]

    def plain_cuts(stretch: Stretch) -> list[Station]:
        near_an_end = stretch[1] < start + (end - start) / 3 or stretch[0] > end - (end - start) / 3
        places = [sum(stretch) / 2, *((stretch[0] + _INSET, stretch[1] - _INSET) if tapers or near_an_end else ())]
        outlines = [solid.cut(plane.offset(at)) for at in places]
        changing = bool(np.ptp([outline.area for outline in outlines]) > 0.005 * outlines[0].area)
        cuts = [Station(at, outline, stretch, changing) for at, outline in zip(places, outlines, strict=True)]
        return cuts if changing or tapers else cuts[:1]

    def busy_cuts(stretch: Stretch) -> list[Station]:
        """A round opening is wide enough to meet both of a pair of cuts; a bolt hole meets only one."""
        # An odd count puts a pair at the middle, where a round opening is widest.
        count = min(int((stretch[1] - stretch[0]) / 0.3) + 1, _MOST_STRETCHES // len(busy) + 1) | 1
        middles = stretch[0] + (np.arange(count) + 0.5) * (stretch[1] - stretch[0]) / count
        pairs = (
            [Station(at, solid.cut(plane.offset(at)), stretch, True) for at in (s - 0.02, s + 0.02)] for s in middles
        )
        return [max(pair, key=lambda station: station.outline.area) for pair in pairs]

    stations = [station for stretch in _spread(plain) or [(start, end)] for station in plain_cuts(stretch)]
    stations += [station for stretch in _spread(busy) for station in busy_cuts(stretch)]
    # No bolt hole takes this much of a section.
    deep = 0.7 * min(station.outline.area for station in stations)
    cuts = (Station(sum(run) / 2, solid.cut(plane.offset(sum(run) / 2)), run, False) for run in _spread(slots))
    stations += [station for station in cuts if 1e-7 < station.outline.area < deep]
    stations.sort(key=lambda station: station.at)
    met = [station for station in stations if station.outline.area > 1e-7]
    if not met:
        raise GeometryError("it encloses no volume")
    # An opening may have taken a whole end away.
    start = start if met[0] is stations[0] else met[0].stretch[0]
    end = end if met[-1] is stations[-1] else met[-1].stretch[1]
    return met, (start, end), len(met) < stations.index(met[-1]) - stations.index(met[0]) + 1


def typical(stations: list[Station]) -> Station:
    """A station with the area that the greatest length of the bar has."""
    lengths: dict[str, dict[Stretch, float]] = {}
    for station in stations:
        lengths.setdefault(_size(station), {})[station.stretch] = round(station.stretch[1] - station.stretch[0], 3)
    return max(stations, key=lambda station: (sum(lengths[_size(station)].values()), station.outline.area))


def without_joints(stations: list[Station], reach: Stretch, depth: float) -> list[Station]:
    """Less the cuts through a cope or a mitre: those near an end, before the section is first whole."""
    usual = typical(stations).outline
    whole = 0.97 * usual.area

    def trimmed(inwards: list[Station], from_the_end: Callable[[Station], float]) -> list[Station]:
        # A mitre runs out to an edge; a taper does not.
        mitred = inwards[0].outline.convex_hull.area < 0.15 * usual.convex_hull.area
        for index, station in enumerate(inwards):
            zone = max(LONGEST_COPE, MITRE_DEPTHS * depth if mitred and station.changing else 0)
            # A cope that leaves less than half of the depth is more than a joint's detail.
            deep = not (mitred and station.changing) and _span(station.outline) < 0.5 * _span(usual)
            if deep or from_the_end(station) > min(zone, (reach[1] - reach[0]) / 3) or station.outline.area >= whole:
                return inwards[index:]
        return inwards[-1:]

    kept = trimmed(stations, lambda station: station.stretch[1] - reach[0])
    kept = trimmed(kept[::-1], lambda station: reach[1] - station.stretch[0])[::-1]
    # A bar that tapers to a point has no section there.
    largest = max(station.outline.area for station in kept)
    at_tip = [station for station in (kept[0], kept[-1]) if station.outline.area < 0.02 * largest]
    return [station for station in kept if station not in at_tip]


def without_housings(stations: list[Station], depth: float) -> list[Station]:
    """Less the cuts through notches shorter than the depth, where another member passes through a massive one."""
    whole = 0.97 * typical(stations).outline.area
    notches = merged(station.stretch for station in stations if station.outline.area < whole)
    housings = [notch for notch in notches if notch[1] - notch[0] <= depth]
    return [station for station in stations if not any(start < station.at < end for start, end in housings)] or stations


def _span(outline: BaseGeometry) -> float:
    return 2 * float(shapely.minimum_bounding_radius(outline))


def _size(station: Station) -> str:
    return f"{station.outline.area:.2e}"


def _spread(stretches: list[Stretch]) -> list[Stretch]:
    """All, or of very many an even sample. The step is odd so that it meets both of two kinds that alternate."""
    return stretches[:: (len(stretches) // _MOST_STRETCHES) | 1]
