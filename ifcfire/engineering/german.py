"""The German procedure for industrial buildings: Single-Storey Steel Buildings, Part 7, Appendix A."""

import math
from collections.abc import Sequence

import numpy as np


def equivalent_duration(fire_load_kwh_m2: float, conversion: float, heat_extraction: float) -> int:
    """tä = qR c w, rounded up to a whole minute."""
    return math.ceil(round(fire_load_kwh_m2 * conversion * heat_extraction, 6))


def by_duration(minutes: float, durations: Sequence[float], row: Sequence[float]) -> float | None:
    """A row of Table A.2, interpolated. None beyond its last column."""
    return float(np.interp(minutes, durations, row)) if minutes <= durations[-1] else None


def area_by_factors(base_m2: float, factors: Sequence[float], greatest_m2: float) -> float:
    """A = 3000 F1 F2 F3 F4 F5, in m²."""
    return min(base_m2 * math.prod(factors), greatest_m2)


def required_duration(equivalent_minutes: float, safety: float, infrastructure: float) -> float:
    """tf = tä γ αL, in minutes."""
    return equivalent_minutes * safety * infrastructure


def rating_class(minutes: float, classes: Sequence[float]) -> int | None:
    """The lowest class that lasts this long. None if none does."""
    return next((round(each) for each in classes if each >= minutes - 1e-9), None)


def water_flow(area_m2: float, areas_m2: Sequence[float], flows_m3_h: Sequence[float]) -> float:
    """Fire-fighting water for a compartment without sprinklers, in m³/h."""
    return float(np.interp(area_m2, areas_m2, flows_m3_h))
