"""What each column stands on, and what the bracing does to the paths of gravity loads."""

import math
from collections.abc import Callable

import shapely

from ifcfire.building.loads.layout import LOOSE, REACH, SLACK, TIGHT, Bar
from ifcfire.building.loads.paths import Paths, Rest

# The sine of the lean beyond which a column's thrust on the floors matters.
MOST_LEAN = 0.05
# A slab and a beam may lie between one column's head and the next one's foot.
MOST_SPLICE_GAP, MOST_SPLICE_LAP = 1.5 + SLACK, 0.6 + SLACK
# A brace that ends this near a beam's support belongs to that joint.
NODE_ZONE = 0.75 + SLACK
# The cosine of the slope above which a brace lies in a floor or a roof.
LYING = 0.9


def stand_columns(paths: Paths, founded: Callable[[Bar], bool]) -> None:
    """`founded` tells whether a column's foot is on the ground, though above the others."""
    uprights = [bar for bar in paths.layout.bars if bar.is_upright]
    beneath = _columns_beneath(uprights)
    for column in uprights:
        if column in paths.framed:
            continue
        if column in beneath:
            paths.rests[column] = [_on_column(column, beneath[column])]
        elif paths.layout.on_ground(column.lowest):
            paths.rests[column] = [Rest(None, 0.0)]
        else:
            paths.rests[column] = _on_beams(column, paths) or ([Rest(None, 0.0)] if founded(column) else [])
        if not paths.rests[column]:
            paths.lose(column, "nothing was found under its foot")
        elif column.level > MOST_LEAN or column.member.path is not None:
            paths.lose(column, "it leans or is bent, and pushes on the floors")
        elif column.role == "post" and column not in beneath:
            paths.lose(column, "it is a post between beams, as in a truss")


def _columns_beneath(uprights: list[Bar]) -> dict[Bar, Bar]:
    if not uprights:
        return {}
    # Heights are laid side by side in the flat tree, so that a tall stack is not compared pair by pair.
    width = max(bar.end[0] for bar in uprights) - min(bar.end[0] for bar in uprights) + 10
    band = MOST_SPLICE_GAP + MOST_SPLICE_LAP
    heads = shapely.STRtree(shapely.points([(x + z // band * width, y) for x, y, z in (bar.end for bar in uprights)]))
    found: dict[Bar, Bar] = {}
    for drop in (MOST_SPLICE_GAP, -MOST_SPLICE_LAP):
        feet = shapely.points([(x + (z - drop) // band * width, y) for x, y, z in (bar.start for bar in uprights)])
        for i, j in heads.query(feet, "dwithin", REACH).T.tolist():
            upper, lower = uprights[i], uprights[j]
            if _stacked(upper, lower) and (upper not in found or lower.end[2] > found[upper].end[2]):
                found[upper] = lower
    return found


def _stacked(upper: Bar, lower: Bar) -> bool:
    in_line = math.dist(upper.start[:2], lower.end[:2]) <= lower.half_width
    in_order = lower.start[2] < upper.start[2] - TIGHT and lower.end[2] < upper.end[2]
    return in_line and in_order and -MOST_SPLICE_LAP <= upper.start[2] - lower.end[2] <= MOST_SPLICE_GAP


def _on_column(upper: Bar, lower: Bar) -> Rest:
    return Rest(lower, 0.0, lower.length, offset=(upper.start[0] - lower.end[0], upper.start[1] - lower.end[1]))


def _on_beams(column: Bar, paths: Paths) -> list[Rest]:
    """The beams under a foot, directly or through a slab. Where several may take the load, each takes all of it."""
    x, y, z = column.start
    under = []
    for beam, _ in paths.layout.near[column]:
        if beam.is_beam:
            along, aside = beam.locate(x, y)
            in_plan = abs(aside) <= beam.half_width + TIGHT and beam.from_end(along) >= -column.half_width - TIGHT
            if in_plan and -beam.below - TIGHT <= z - beam.height(along) <= beam.above + REACH:
                under.append((beam, along))
    passing = [(beam, along) for beam, along in under if beam.from_end(along) > LOOSE]
    return [Rest(beam, 0.0, along) for beam, along in passing or under]


def hang_braces(paths: Paths) -> None:
    """A brace from joint to joint carries only itself. One that meets a beam's span may prop it or load it."""
    for brace in paths.layout.bars:
        if brace.is_beam or brace.is_upright or brace in paths.framed:
            continue
        touching = [other for other, gap in paths.layout.near[brace] if gap <= LOOSE]
        ends = [(at, _joined_at(brace, at, touching)) for at in (0.0, brace.length)]
        if any(_in_span(brace, other, along, paths) for _, joined in ends for other, along in joined):
            paths.lose(brace, "it is a diagonal that meets a beam between its supports, as in a truss")
        paths.rests[brace] = [Rest(joined[0][0], at, joined[0][1]) for at, joined in ends if joined]


def _joined_at(brace: Bar, at: float, touching: list[Bar]) -> list[tuple[Bar, float]]:
    """The columns and then the beams at one end of a brace, each with the place along it."""
    end = brace.member.point(at)
    found = []
    for other in touching:
        if other.is_beam or other.is_upright:
            along = min(max(float((end - other.member.start) @ other.member.direction), 0.0), other.length)
            distance = math.dist(end.tolist(), other.point(along))
            if distance <= LOOSE + max(other.half_width, other.below, other.above):
                found.append((not other.is_upright, distance, other, along))
    return [(other, along) for _, _, other, along in sorted(found, key=lambda each: each[:2])]


def _in_span(brace: Bar, other: Bar, along: float, paths: Paths) -> bool:
    if not other.is_beam or (brace.level > LYING and abs(brace.sine(other)) > 0.1):
        return False
    return not (
        other.from_end(along) <= NODE_ZONE if other in paths.framed else paths.held_near(other, along, NODE_ZONE)
    )
