"""Stretches of a member's length, as (from, to) in metres from its start."""

from collections.abc import Iterable

Stretch = tuple[float, float]


def merged(stretches: Iterable[Stretch], gap: float = 0.0) -> list[Stretch]:
    """In order, with those that overlap or lie within `gap` of each other joined."""
    joined: list[Stretch] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1] + gap:
            joined[-1] = (joined[-1][0], max(joined[-1][1], end))
        else:
            joined.append((start, end))
    return joined


def uncovered(whole: Stretch, covers: Iterable[Stretch], tolerance: float = 0.0) -> list[Stretch]:
    """The parts of `whole`, longer than `tolerance`, that no cover reaches."""
    gaps, reached = [], whole[0]
    for start, end in [*merged(covers), (whole[1], whole[1])]:
        if min(start, whole[1]) - reached > tolerance:
            gaps.append((reached, min(start, whole[1])))
        reached = max(reached, end)
    return gaps
