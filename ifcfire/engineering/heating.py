"""The heating of bare and protected steel, many members at once. EN 1993-1-2, 4.2.5.

Each function gives one row of temperatures in °C for each member, with a column every `INTERVAL` seconds from zero.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from ifcfire.engineering.fires import AMBIENT, Fire
from ifcfire.engineering.steel.material import DENSITY, EMISSIVITY, Array, specific_heat

INTERVAL = 30.0
BARE_STEP = 5.0  # the longest that 4.2.5.1(4) allows
PROTECTED_STEP = 10.0  # 4.2.5.2(3) allows 30 s, which is some degrees less exact
LEAST_SECTION_FACTOR = 10.0  # 1/m; 4.2.5.1(5)
# The delay term of formula 4.27 grows without bound in φ, until light steel under heavy boards never warms at all.
# With φ held to this in that term, the result stays on the safe side of a conduction solution. ifcfire's own limit.
GREATEST_DELAY_PHI = 4.0
STEFAN_BOLTZMANN = 5.67e-8
KELVIN = 273.0

# Looking ρ·c up is several times quicker than working out its four branches at every step.
_DEGREES = np.arange(0.0, 1501.0)
_HEAT_CAPACITY = DENSITY * specific_heat(_DEGREES)


def shadowed_section_factor(section_factor: float, box_factor: float, i_section: bool) -> float:
    """ksh·Am/V in 1/m, in a nominal fire. EN 1993-1-2, formula 4.26. A convex section casts no shadow."""
    return min(section_factor, (0.9 if i_section else 1.0) * box_factor)


def heat_bare(shadowed_factors: ArrayLike, fire: Fire, seconds: float) -> Array:
    """From ksh·Am/V in 1/m. EN 1993-1-2, formula 4.25, with the heat flux of EN 1991-1-2, 3.1."""
    exposure = BARE_STEP * np.maximum(np.atleast_1d(shadowed_factors), LEAST_SECTION_FACTOR)
    steel = np.full(exposure.shape, AMBIENT)
    history = [steel]
    for interval in fire.gas(_step_starts(seconds, BARE_STEP) + BARE_STEP / 2).tolist():
        for gas in interval:
            hot, absolute = gas + KELVIN, steel + KELVIN
            transfer = fire.convection + EMISSIVITY * STEFAN_BOLTZMANN * (hot**2 + absolute**2) * (hot + absolute)
            # Thin sheet would otherwise overshoot the gas within one step.
            steel = steel + np.minimum(exposure * transfer / _heat_capacity(steel), 1.0) * (gas - steel)
        history.append(steel)
    return np.array(history).T


def heat_protected(
    section_factors: ArrayLike,
    thickness: ArrayLike,
    conductivity: ArrayLike,
    density: ArrayLike,
    heat: ArrayLike,
    fire: Fire,
    seconds: float,
) -> Array:
    """From Ap/V in 1/m and the protection's m, W/mK, kg/m³ and J/kgK. EN 1993-1-2, formula 4.27."""
    factor, depth = np.atleast_1d(section_factors), np.asarray(thickness, dtype=np.float64)
    conduction, storage = np.broadcast_arrays(
        PROTECTED_STEP * factor * np.asarray(conductivity) / depth, np.multiply(density, heat) * depth * factor
    )
    steel = np.full(conduction.shape, AMBIENT)
    history = [steel]
    starts = _step_starts(seconds, PROTECTED_STEP)
    gases, rises = fire.gas(starts + PROTECTED_STEP / 2), fire.gas(starts + PROTECTED_STEP) - fire.gas(starts)
    for interval in np.stack([gases, rises], axis=-1).tolist():
        for gas, rise in interval:
            capacity = _heat_capacity(steel)
            phi = storage / capacity
            change = np.minimum(conduction / (capacity * (1 + phi / 3)), 1.0) * (gas - steel)
            change -= np.expm1(np.minimum(phi, GREATEST_DELAY_PHI) / 10) * rise
            steel = steel + (np.maximum(change, 0.0) if rise >= 0 else change)
        history.append(steel)
    return np.array(history).T


def temperature_after(history: Array, seconds: float) -> float:
    """From one member's row."""
    index, part = divmod(seconds / INTERVAL, 1)
    before = float(history[int(index)])
    return before + part * (float(history[int(index) + 1]) - before) if part else before


def time_to_reach(history: Array, temperature: float) -> float:
    """The seconds until a row that never falls exceeds the temperature; its whole duration if it never does."""
    index = int(history.searchsorted(temperature, side="right"))
    if index in (0, len(history)):
        return max(index - 1, 0) * INTERVAL
    before, after = history[index - 1 : index + 1].tolist()
    return float(index - 1 + (temperature - before) / (after - before)) * INTERVAL


def _step_starts(seconds: float, step: float) -> Array:
    """One row for each interval."""
    return np.arange(0.0, math.ceil(seconds / INTERVAL) * INTERVAL, step).reshape(-1, round(INTERVAL / step))


def _heat_capacity(steel: Array) -> Array:
    return _HEAT_CAPACITY.take((steel + 0.5).astype(np.intp), mode="clip")
