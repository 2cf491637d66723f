"""A manufacturer's table of protection thickness, as an assessment to EN 13381 gives it."""

from collections.abc import Mapping

import numpy as np


class ThicknessTable:
    """From the thickness in m for each (minutes, section factor in 1/m, critical temperature in °C)."""

    def __init__(self, entries: Mapping[tuple[float, float, float], float]) -> None:
        self.entries = dict(entries)
        axes = np.array(list(entries)).T
        self.periods, self.factors, self.temperatures = (np.unique(axis) for axis in axes)
        places = tuple(np.unique(axis, return_inverse=True)[1] for axis in axes)
        given = np.full((len(self.periods), len(self.factors), len(self.temperatures)), np.nan)
        given[places] = list(entries.values())
        # A harder case never needs less than an easier one, whatever a slip in the table says.
        most = np.fmax.accumulate(np.fmax.accumulate(given, axis=0), axis=1)
        most = np.fmax.accumulate(most[:, :, ::-1], axis=2)[:, :, ::-1]
        self._grid = np.where(np.isnan(given), np.inf, most)

    def thickness(self, minutes: float, factor: float, temperature: float, interpolate: bool = False) -> float | None:
        """That of the next worse entry; None if the table has no entry as hard as this case.

        Interpolation is between section factors and temperatures, never between periods.
        """
        period, row = int(self.periods.searchsorted(minutes)), int(self.factors.searchsorted(factor))
        column = int(self.temperatures.searchsorted(temperature, side="right")) - 1
        found = float(self._grid[period:, row:, : column + 1].min(initial=np.inf))
        if found == np.inf:
            return None
        return min(found, self._between(period, row, column, factor, temperature)) if interpolate else found

    def _between(self, period: int, row: int, column: int, factor: float, temperature: float) -> float:
        rows, columns = slice(max(row - 1, 0), row + 1), slice(column, column + 2)
        corners = self._grid[period, rows, columns]
        if np.isinf(corners).any():
            return np.inf
        at_temperature = [np.interp(temperature, self.temperatures[columns], values) for values in corners]
        return float(np.interp(factor, self.factors[rows], at_temperature))
