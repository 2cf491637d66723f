"""The shear that a panel of bracing resists, from its diagonals alone."""

import math
from collections.abc import Sequence

import numpy as np

from ifcfire.building.hall.hall import BracedBay, Diagonal
from ifcfire.checks.strength import yield_strength
from ifcfire.engineering.steel.cold import buckling_resistance, tension_resistance
from ifcfire.geometry.stretches import Stretch, merged, uncovered
from ifcfire.settings.settings import Settings

X, Y, Z = 0, 1, 2
# Diagonals stop this far short of the nodes; a longer stretch without one is an unbraced panel.
LONGEST_GAP = 1.5


def extent(bar: Diagonal, axis: int) -> Stretch:
    return float(bar.ends[:, axis].min()), float(bar.ends[:, axis].max())


def is_judgeable(bars: Sequence[Diagonal]) -> bool:
    return all(bar.member.material.kind == "steel" and not bar.member.limits for bar in bars)


def shear_resistance(bars: Sequence[Diagonal], axis: int, at: float, settings: Settings) -> float:
    """Along the hall and in the weaker direction, in N, on a cut at a height (Z) or a distance across (X).

    Either the ties work alone, or all the diagonals share the load equally until the first gives way.
    """
    cut = [bar for bar in bars if extent(bar, axis)[0] <= at <= extent(bar, axis)[1]]
    weakest = math.inf
    for direction in (-1, 1):
        ties, each = 0.0, []
        for bar in cut:
            member, run = bar.member, bar.ends[1] - bar.ends[0]
            fy, share = yield_strength(member, settings), abs(float(run[Y])) / member.length
            if direction * run[Y] * run[axis] > 0:
                each.append(share * tension_resistance(member.section, fy))
                ties += each[-1]
            else:
                # A diagonal drawn in halves buckles over its whole length.
                length = _whole_length(bar, bars)
                each.append(share * buckling_resistance(member.section, fy, length, length))
        weakest = min(weakest, max(ties, len(each) * min(each, default=0.0)))
    return weakest


def _whole_length(bar: Diagonal, bars: Sequence[Diagonal]) -> float:
    in_line = [
        other.member.length
        for other in bars
        if other is not bar
        and abs(other.member.direction @ bar.member.direction) > 0.999
        and np.linalg.norm(other.ends[:, None] - bar.ends, axis=2).min() < 0.3
    ]
    return bar.member.length + (max(in_line) if in_line else 0.0)


def bay_resistance(bay: BracedBay, settings: Settings) -> float:
    """That of its weakest tier, in N."""
    heights = merged(extent(bar, Z) for bar in bay.diagonals)
    if uncovered((heights[0][0], heights[-1][1]), heights, LONGEST_GAP):
        return 0.0
    levels = {round(float(bar.middle[Z]), 2) for bar in bay.diagonals}
    return min(shear_resistance(bay.diagonals, Z, level, settings) for level in levels)
