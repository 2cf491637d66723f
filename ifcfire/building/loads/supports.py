"""What each beam rests on. A span runs between the centre lines of its supports, however far the beam is cut back."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ifcfire.building.elements import Wall
from ifcfire.building.loads.layout import LOOSE, SLACK, TIGHT, Bar
from ifcfire.building.loads.paths import Paths, Rest

# Supports this close along a beam are one.
SAME_SUPPORT = 0.35 + SLACK
# The sine of the angle in plan below which two beams count as parallel.
PARALLEL = 0.15
# Beyond these, a missing support is likelier than a cantilever or an overhang.
LONGEST_CANTILEVER, LONGEST_FREE_END = 4.0 + SLACK, 2.5 + SLACK
UNCLEAR = "it meets another beam, and the model does not show which one carries the other"


class Meeting(NamedTuple):
    """Where another beam's axis crosses a beam's own in plan, or continues it."""

    other: Bar
    gap: float
    at: float
    other_at: float
    ends_here: bool
    other_ends_here: bool
    on_top: bool
    beneath: bool


def support_beams(paths: Paths, walls: Mapping[Bar, list[Wall]]) -> None:
    """The surest supports come first: each later step fills in only where a beam still lacks one."""
    layout = paths.layout
    beams = [bar for bar in layout.bars if bar.is_beam and bar not in paths.framed]
    beams = [beam for beam in beams if not layout.on_ground(beam.highest)]
    meetings = {beam: list(_meetings(beam, paths)) for beam in beams}
    for beam in beams:
        on_columns = list(_on_columns(beam, paths))
        on_beams = [(Rest(met.other, met.at, met.other_at), met.gap) for met in meetings[beam] if _carries(met, beam)]
        _add(paths, beam, [rest for rest, gap in on_columns if gap <= TIGHT])
        _add(paths, beam, [rest for rest, gap in on_beams if gap <= TIGHT])
        _bridge_gaps(paths, beam, [(rest, gap) for rest, gap in on_columns + on_beams if gap > TIGHT])
        _add(paths, beam, _on_walls(beam, walls.get(beam, []), paths))
    corners = {beam: list(_at_corners(beam, meetings[beam], paths)) for beam in beams}
    for beam in beams:
        _add(paths, beam, corners[beam])
    for beam in beams:
        _doubt_weak_supports(beam, paths)
    for beam in beams:
        if beam.member.path is not None:
            paths.lose(beam, "it is curved or cranked")
        elif len(paths.stations(beam)) < 2 and not _is_cantilever(beam, paths):
            paths.lose(beam, "too few supports were found for it")


def _add(paths: Paths, beam: Bar, rests: list[Rest]) -> None:
    """Adds those that are not at a support which the beam has already."""
    fresh = sorted((rest for rest in rests if not paths.held_near(beam, rest.at, SAME_SUPPORT)), key=lambda r: r.at)
    while fresh:
        group = [rest for rest in fresh if rest.at - fresh[0].at <= SAME_SUPPORT]
        fresh = fresh[len(group) :]
        paths.rests[beam] += _shared(beam, group)


def _shared(beam: Bar, group: list[Rest]) -> list[Rest]:
    """Of several carriers at one place, each takes all the load, unless they are two beams that meet end to end."""
    at = max((rest.at for rest in group), key=lambda at: abs(at - beam.length / 2))
    bars = {rest.carrier: rest for rest in group if isinstance(rest.carrier, Bar)}
    if len(bars) < 2:
        return [next(iter(bars.values()), group[0])._replace(at=at)]
    if all(bar.is_upright for bar in bars):
        highest = max(bars, key=lambda bar: bar.highest)
        # The upper column hands the load on to the one under it.
        kept = [bar for bar in bars if bar is highest or bar.highest > highest.lowest + SAME_SUPPORT]
        return [bars[bar]._replace(at=at) for bar in kept]
    abutting = all(bar.from_end(rest.carrier_at) <= SAME_SUPPORT for bar, rest in bars.items())
    return [rest._replace(at=at, share=1 / len(bars) if abutting else 1.0) for rest in bars.values()]


def _on_columns(beam: Bar, paths: Paths) -> Iterator[tuple[Rest, float]]:
    for column, gap in paths.layout.near[beam]:
        if not column.is_upright:
            continue
        along = beam.locate(*column.start[:2])[0]
        height = beam.height(min(max(along, 0.0), beam.length))
        carrier = column
        if column.lowest > height - beam.below - TIGHT:  # it starts at the beam: only the column under it can help
            lower = next((rest.carrier for rest in paths.rests[column]), None)
            if not isinstance(lower, Bar) or not lower.is_upright:
                continue
            carrier = lower
        carrier_at = min(height - carrier.lowest, carrier.length)
        along, aside = beam.locate(*carrier.point(carrier_at)[:2])
        # A column beside the beam's line is not one that it was cut back from.
        if gap <= TIGHT or abs(aside) <= carrier.half_width + beam.half_width:
            yield Rest(carrier, along, carrier_at, offset=(aside * beam.north, -aside * beam.east)), gap


def _meetings(beam: Bar, paths: Paths) -> Iterator[Meeting]:
    for other, gap in paths.layout.near[beam]:
        if not other.is_beam:
            continue
        sine = beam.sine(other)
        if abs(sine) < PARALLEL:
            yield from _in_line(beam, other, gap, paths)
            continue
        other_at = -beam.locate(*other.start[:2])[1] / sine / other.level
        at = beam.locate(*other.point(other_at)[:2])[0]
        zone, other_zone = (bar.half_width / abs(sine) + 2 * TIGHT for bar in (other, beam))
        if beam.from_end(at) >= -zone - LOOSE and other.from_end(other_at) >= -other_zone - LOOSE:
            rise = beam.height(at) - other.height(other_at)
            ends = beam.from_end(at) <= zone, other.from_end(other_at) <= other_zone
            stacked = rise >= beam.below + other.above - TIGHT, -rise >= beam.above + other.below - TIGHT
            yield Meeting(other, gap, at, other_at, *ends, *stacked)


def _in_line(beam: Bar, other: Bar, gap: float, paths: Paths) -> Iterator[Meeting]:
    (first, aside), (last, _) = beam.locate(*other.start[:2]), beam.locate(*other.end[:2])
    low, high = max(min(first, last), 0.0), min(max(first, last), beam.length)
    if gap > LOOSE:
        return
    at = (low + high) / 2
    other_at, aside = other.locate(*beam.point(at)[:2])
    widths = beam.half_width + other.half_width
    if high - low <= 2 * LOOSE:
        if abs(aside) <= widths + TIGHT:
            yield Meeting(other, gap, at, other_at, True, True, False, False)
    elif gap <= TIGHT and abs(aside) < widths / 2:
        paths.doubt([beam, other], "it lies along another beam, and how they share the load is not known")


def _carries(met: Meeting, beam: Bar) -> bool:
    """Whether the other beam plainly carries this one."""
    if met.on_top or met.beneath:
        return met.on_top and met.other.from_end(met.other_at) >= -beam.half_width - LOOSE
    if met.other_ends_here:
        return False
    return met.ends_here or met.other.stiffness > 1.2 * beam.stiffness


def _bridge_gaps(paths: Paths, beam: Bar, loose: list[tuple[Rest, float]]) -> None:
    """An end that stops short of a member rests on it, unless it could be a short overhang."""
    needed = len(paths.stations(beam)) < 2
    for rest, gap in sorted(loose, key=lambda each: each[1]):
        if beam.from_end(rest.at) > SAME_SUPPORT or paths.held_near(beam, rest.at, 2 * SAME_SUPPORT):
            continue
        if gap <= LOOSE and (needed or not paths.held_near(beam, rest.at, LONGEST_FREE_END)):
            _add(paths, beam, [rest])
        elif isinstance(rest.carrier, Bar):
            paths.doubt([beam, rest.carrier], "a beam's end stops short of a member that may be meant to carry it")


def _on_walls(beam: Bar, walls: list[Wall], paths: Paths) -> list[Rest]:
    """A wall may be a partition, so it counts only where the beam could not stand without it."""
    crossings = []
    for wall in walls:
        (first, left), (last, right) = beam.locate(*wall.start.tolist()), beam.locate(*wall.end.tolist())
        if abs(left - right) > PARALLEL * wall.length:
            at = first + (last - first) * left / (left - right)
            under = wall.bottom < beam.height(at) - beam.below - LOOSE
            if under and beam.from_end(at) >= -wall.thickness - TIGHT:
                crossings.append(Rest(wall, at))
    stations = paths.stations(beam)
    if not stations:
        return sorted(crossings, key=lambda rest: rest.at)[:: max(len(crossings) - 1, 1)]
    free = LONGEST_FREE_END if len(stations) > 1 else SAME_SUPPORT
    before = sorted((rest for rest in crossings if rest.at < stations[0] - free), key=lambda rest: rest.at)
    after = sorted((rest for rest in crossings if rest.at > stations[-1] + free), key=lambda rest: rest.at)
    return before[:1] + after[-1:]


def _at_corners(beam: Bar, meetings: list[Meeting], paths: Paths) -> Iterator[Rest]:
    """Where two beams both end, or both run on, the one that stands without the other carries it."""
    for met in meetings:
        other = met.other
        if met.on_top or met.beneath or met.ends_here != met.other_ends_here or met.gap > 2 * TIGHT:
            continue
        if paths.held_near(beam, met.at, SAME_SUPPORT) or paths.rests_on(other, beam):
            continue
        if other in paths.framed or paths.held_near(other, met.other_at, SAME_SUPPORT):
            yield Rest(other, met.at, met.other_at)
        elif not met.ends_here or abs(beam.sine(other)) < PARALLEL or _standing(beam, paths) == _standing(other, paths):
            paths.doubt([beam, other], UNCLEAR)
        elif _standing(beam, paths) < _standing(other, paths):
            yield Rest(other, met.at, met.other_at)


def _standing(beam: Bar, paths: Paths) -> int:
    """2 on two supports, 1 as a cantilever, and 0 if it cannot stand."""
    return 2 if len(paths.stations(beam)) > 1 else int(_could_cantilever(beam, paths))


def _could_cantilever(beam: Bar, paths: Paths) -> bool:
    """It is short, and one end is on a column or continues a span on the far side of a girder."""
    ends = [rest for rest in paths.rests[beam] if beam.from_end(rest.at) <= SAME_SUPPORT]
    return beam.length <= LONGEST_CANTILEVER and any(
        (isinstance(rest.carrier, Bar) and rest.carrier.is_upright)
        or any(
            other.length > 1.5 * beam.length and len(paths.stations(other)) > 1 for other in paths.behind(beam, rest)
        )
        for rest in ends
    )


def _is_cantilever(beam: Bar, paths: Paths) -> bool:
    return len(paths.rests[beam]) == 1 and _could_cantilever(beam, paths)


def _doubt_weak_supports(beam: Bar, paths: Paths) -> None:
    """A slighter member that the beam could do without may be a wind post, a tie or a trimmer, and hold nothing up."""
    rests = sorted(paths.rests[beam], key=lambda rest: rest.at)
    if len(paths.stations(beam)) < 3 and not _could_cantilever(beam, paths):
        return
    columns = [rest for rest in rests if isinstance(rest.carrier, Bar) and rest.carrier.is_upright]
    outer_area = min((_area(rest) for rest in columns[:1] + columns[-1:]), default=0.0)
    for rest in rests:
        if not isinstance(rest.carrier, Bar):
            continue
        if rest.carrier.is_upright and _area(rest) < outer_area / 2:
            paths.rests[beam].remove(rest)
            paths.doubt([rest.carrier], "it may be a wind post, or may prop the beam over it")
        elif any(under.stiffness < beam.stiffness for under in _beams_under(rest.carrier, paths)):
            paths.doubt([beam, rest.carrier], UNCLEAR)


def _area(rest: Rest) -> float:
    return rest.carrier.member.section.area if isinstance(rest.carrier, Bar) else 0.0


def _beams_under(carrier: Bar, paths: Paths) -> list[Bar]:
    """The carrier if it is a beam, or else the beams that it stands on."""
    under = [carrier] if carrier.is_beam else [rest.carrier for rest in paths.rests[carrier]]
    return [each for each in under if isinstance(each, Bar) and each.is_beam]
