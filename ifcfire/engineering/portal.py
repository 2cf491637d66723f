"""What a burning cell does to the rest of a hall. Newtons and metres throughout.

Equation numbers and clauses are those of Single-Storey Steel Buildings, Part 7: Fire Engineering. The coefficients
come from the rule pack.
"""

import math


def tensile_force(cp: float, neff: float, line_load: float, span: float) -> float:
    """The pull of a collapsing roof on the column at the end of its cell. Equation 29."""
    return cp * neff * line_load * span


def expansion_displacement(cth: float, heated_length: float, stiffness: float, other_stiffness: float) -> float:
    """One end's share of a heated roof's expansion, Kt / Ki × cth × n × l with Kt = K1 K2 / (K1 + K2).

    Equations 30 and 31, as recalled: their form was not confirmed against the guide.
    """
    return other_stiffness / (stiffness + other_stiffness) * cth * heated_length


def fixing_force(wind: float, wall_weight: float, displacement: float, spacing: float, fixings: int) -> float:
    """On each of the fixings up one column, from the wind on it and the wall's weight in N/m². Equation 34."""
    return wind + 5 * wall_weight * displacement * spacing / fixings


def fixings_up(height: float, fixing_spacing: float) -> int:
    """The fewest fixings that a column can have at this spacing, which gives the greatest force on each."""
    return max(1, math.floor(height / fixing_spacing + 1e-6))


def sway_amplification(vertical_load: float, stiffness: float, height: float) -> float:
    """1 / (1 - 1/αcr) with αcr = K h / V; infinite if the frame buckles. EN 1993-1-1, formulas 5.2 and 5.4."""
    share = vertical_load / (stiffness * height)
    return 1 / (1 - share) if share < 1 else math.inf
