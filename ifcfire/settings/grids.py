"""The cells of a CSV file or an Excel workbook, before anything is known of what they mean."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ifcfire.errors import InputError
from ifcfire.settings.text import MAX_TEXT_BYTES, read_bytes, read_text, size_text

MAX_ROWS = 1_000_000
MAX_COLUMNS = 500
MAX_UNPACKED_BYTES = 500 * 2**20
# The comma comes last: it also turns up in titles and numbers.
SEPARATORS = ";\t|,"

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

# A spreadsheet's number is a float. Everything else is trimmed text.
Cell = str | float


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]


class Grid(NamedTuple):
    """One sheet, or a text file split at one separator. `rows` skips the blank ones and can be read once."""

    sheet: str | None
    separator: str | None
    rows: Iterator[Row]


def read_grids(path: Path, what: str) -> list[Grid]:
    """Each sheet of a workbook, or each way to split a text file. The content tells which, not the file's name."""
    place = f"The {what} {path}"
    data = read_bytes(path, what, MAX_TEXT_BYTES)
    if data.startswith(_OLD_OFFICE):
        raise InputError(f"{place} is an old .xls workbook, or has a password. Save it as a plain .xlsx or as CSV.")
    if data.startswith(_ZIP):
        return _sheets(data, place)
    text = read_text(path, what)
    return [Grid(None, separator, _split(text, separator, place)) for separator in SEPARATORS if separator in text]


def _split(text: str, separator: str, place: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row in _filled(((reader.line_num, cells) for cells in reader), place):
            # An unclosed quotation mark swallows the rows after it.
            if any(isinstance(cell, str) and cell.count(separator) > 1 and "\n" in cell for cell in row.cells):
                raise InputError(f"{place}, at or before line {row.line}: a quotation mark is not closed.")
            yield row
    except csv.Error as error:
        raise InputError(f"{place}, line {reader.line_num}, cannot be split into cells: {error}.") from None


def _sheets(data: bytes, place: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(item.file_size for item in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(f"{place} unpacks to more than the limit of {size_text(MAX_UNPACKED_BYTES)}.")
        with warnings.catch_warnings(action="ignore"):  # on styles and extensions, which do not matter here
            return list(_read_sheets(data, place))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails anywhere in openpyxl, in many ways
        raise InputError(f"{place} is not an .xlsx workbook, or is damaged: {error}.") from None


def _read_sheets(data: bytes, place: str) -> Iterator[Grid]:
    import openpyxl

    books = [openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved) for saved in (True, False)]
    sheets: list[Any] = [book.worksheets for book in books]
    for values, formulas in zip(*sheets, strict=True):
        values.reset_dimensions()  # programs other than Excel often state them wrongly
        formulas.reset_dimensions()
        # A formula that was never calculated has no value, and must not pass for an empty cell.
        rows = (
            [formula if cell.value is None and cell.data_type == "n" else cell.value for cell, formula in pairs]
            for pairs in map(zip, values.iter_rows(), formulas.iter_rows(values_only=True))
        )
        yield Grid(values.title, None, iter(list(_filled(enumerate(rows, start=1), place))))


def _filled(rows: Iterable[tuple[int, list[Any]]], place: str) -> Iterator[Row]:
    for line, values in rows:
        cells = [_cell(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells and (line > MAX_ROWS or len(cells) > MAX_COLUMNS):
            raise InputError(f"{place} is beyond the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS} columns.")
        if cells:
            yield Row(line, tuple(cells))


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    text = "" if value is None else str(value).strip().strip("\ufeff\u200b")
    # ="007" and '007 are how spreadsheets keep a text from becoming a number.
    kept = re.fullmatch(r'="(.*)"|\'([^\']*)\'?', text) if text[:1] in "='" else None
    return (kept[1] or kept[2] or "").strip() if kept else text
