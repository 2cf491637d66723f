"""The nominal fires of EN 1991-1-2, 3.2. Time is in seconds and temperature in °C."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

AMBIENT = 20.0


@dataclass(frozen=True, eq=False)
class Fire:
    name: str
    gas: Callable[[ArrayLike], NDArray[np.float64]]
    convection: float  # W/m²K


def standard_fire(seconds: ArrayLike) -> NDArray[np.float64]:
    """EN 1991-1-2, formula 3.4."""
    return np.asarray(AMBIENT + 345 * np.log10(8 * _minutes(seconds) + 1))


def external_fire(seconds: ArrayLike) -> NDArray[np.float64]:
    """EN 1991-1-2, formula 3.5."""
    t = _minutes(seconds)
    return AMBIENT + 660 * (1 - 0.687 * np.exp(-0.32 * t) - 0.313 * np.exp(-3.8 * t))


def hydrocarbon_fire(seconds: ArrayLike) -> NDArray[np.float64]:
    """EN 1991-1-2, formula 3.6."""
    t = _minutes(seconds)
    return AMBIENT + 1080 * (1 - 0.325 * np.exp(-0.167 * t) - 0.675 * np.exp(-2.5 * t))


def _minutes(seconds: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(seconds, dtype=np.float64) / 60


STANDARD = Fire("standard", standard_fire, convection=25)
EXTERNAL = Fire("external", external_fire, convection=25)
HYDROCARBON = Fire("hydrocarbon", hydrocarbon_fire, convection=50)
NOMINAL_FIRES = {fire.name: fire for fire in (STANDARD, EXTERNAL, HYDROCARBON)}
