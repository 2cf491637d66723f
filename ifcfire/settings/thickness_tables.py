"""Reads a manufacturer's table: one thickness a row, or one column for each critical temperature."""

import math
import re
from pathlib import Path

from ifcfire.engineering.steel.thickness_table import ThicknessTable
from ifcfire.errors import InputError
from ifcfire.names.words import fold
from ifcfire.settings.grids import Row
from ifcfire.settings.numbers import Decimal
from ifcfire.settings.protection import MAX_THICKNESS_MM
from ifcfire.settings.tables import DataTable, Heading, read_table
from ifcfire.settings.values import minutes

PERIOD = r"(?:fire )?(?:resistance )?(?:period|rating|time|duration)(?: minutes)?|fire resistance|minutes|min|r"
FACTOR = r"section ?factor(?: (?:a[mp]? v|hp a))?|a[mp]? v|hp a|u a"
TEMPERATURE = r"(?:(?:critical|design|limiting|steel) ?)*temp(?:erature)?(?: c)?|t ?cr(?:it)?"
THICKNESS = r"(?:(?:required|dry film|board) )*(?:thickness|dft)(?: microns?)?"
TEMPERATURE_COLUMN = r"(?:t ?)?(\d{3})(?: 0)?(?: ?(?:deg ?|o)?c)?"
MAX_CELLS = 2_000_000

_MICRONS = re.compile(r"(?<![a-z])(?:[μu]m|microns?|micromet(?:re|er)s?)(?![a-z])")
_MILLIMETRES = re.compile(r"(?<![a-z])(?:mm|millimet(?:re|er)s?)(?![a-z])")
_MADE_UP = re.compile(r"made[ -]up")


def read_thickness_table(
    path: Path, sheet: str | None = None, decimal: Decimal | None = None
) -> tuple[ThicknessTable, bool]:
    """The table, and whether its title says that it is made up."""
    required = {"the period": PERIOD, "the section factor": FACTOR}
    table = read_table(path, "protection table", required, sheet=sheet, decimal=decimal)
    entries: dict[tuple[float, float, float], float] = {}
    for row, case, thickness in _entries(table):
        if entries.setdefault(case, thickness) != thickness:
            raise InputError(
                f"{table.place}, row {row.line} gives a second thickness for {case[0]:g} min, {case[1]:g} /m and "
                f"{case[2]:g} °C. Keep each product and each kind of member in a table of its own."
            )
    if not entries:
        raise InputError(f"{table.place} holds no thicknesses.")
    if math.prod(len(set(axis)) for axis in zip(*entries, strict=True)) > MAX_CELLS:
        raise InputError(f"{table.place} has too many different periods, section factors and temperatures.")
    return ThicknessTable(entries), any(_MADE_UP.search(fold(title)) for title in table.titles)


def _entries(table: DataTable) -> list[tuple[Row, tuple[float, float, float], float]]:
    period, factor = table.column(PERIOD), table.column(FACTOR)
    if factor.unit not in ("", "1/m", "m-1", "m−1", "m^-1", "perm", "/m"):
        raise InputError(f"{table.place}: the column '{factor.title}' must be in 1/m.")
    wide, long = table.columns(TEMPERATURE_COLUMN), table.columns(TEMPERATURE) and table.columns(THICKNESS)
    if not (wide or long):
        raise InputError(
            f"{table.place} needs the columns 'Critical temperature' and 'Thickness (mm)', or one column for each "
            "temperature, such as '500 °C'."
        )
    temperature = [table.column(TEMPERATURE)] if long else []
    thicknesses = [table.column(THICKNESS)] if long else wide
    if temperature and temperature[0].unit not in ("", "c", "°c", "oc", "degc"):
        raise InputError(f"{table.place}: the column '{temperature[0].title}' must be in °C.")
    scales = [_metres_per_unit(table, heading) for heading in thicknesses]
    entries = []
    for row, numbers in zip(table.rows, table.numbers([factor, *temperature, *thicknesses]), strict=True):
        for heading, scale, value in zip(thicknesses, scales, numbers[-len(thicknesses) :], strict=True):
            if value is not None:
                degrees = numbers[1] if long else float(re.findall(r"\d{3}", heading.name)[0])
                case = (
                    _minutes(table, row, period),
                    _within(table, row, factor, numbers[0], 1, 2000),
                    _within(table, row, temperature[0] if long else heading, degrees, 100, 1000),
                )
                thickness = _within(table, row, heading, value, 1e-5 / scale, MAX_THICKNESS_MM / 1000 / scale)
                entries.append((row, case, round(thickness * scale, 9)))
    return entries


def _metres_per_unit(table: DataTable, heading: Heading) -> float:
    # A title speaks only for a column that states no unit of length of its own.
    titles = " ".join(table.titles) if heading.unit in ("", "c", "°c") else ""
    for text in (f"{heading.title} {heading.unit}", titles):
        microns, millimetres = _MICRONS.search(fold(text)), _MILLIMETRES.search(fold(text))
        if bool(microns) != bool(millimetres):
            return 1e-6 if microns else 1e-3
    raise InputError(
        f"{table.place} does not say whether its thicknesses are in mm or µm: write one of them in the heading, as "
        "in 'Thickness (mm)', or in a title above the header."
    )


def _minutes(table: DataTable, row: Row, heading: Heading) -> float:
    text = re.sub(r"[.,]0+$", "", table.text(row, heading))
    try:
        return _within(table, row, heading, minutes(text), 1, 360)
    except ValueError:
        raise InputError(f"{table.where(row, heading)}: '{text:.40}' is not a period such as 60 or R60.") from None


def _within(table: DataTable, row: Row, heading: Heading, value: float | None, least: float, most: float) -> float:
    if value is None or not least <= value <= most:
        found = "it is empty" if value is None else f"it is {value:g}"
        raise InputError(f"{table.where(row, heading)} must be from {least:g} to {most:g}, but {found}.")
    return value
