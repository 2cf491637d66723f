"""Tables of plain text that wrap, run over pages under a repeated header, and take time in proportion to their rows.

table([Column("Member", 3), Column("Force kN", 1, right=True), Column("Verdict", 1.4)],
      [[name, number(force), verdict_cell("fail")]])
"""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from reportlab.lib.colors import Color
from reportlab.platypus import Flowable

from ifcfire.reports.pdf.fonts import BOLD, REGULAR, printable, text_width
from ifcfire.reports.pdf.styles import ACCENT, INK, MUTED, PAPER, RULE, TEXT_WIDTH, VERDICTS
from ifcfire.reports.wording import shorten

PADDING = 3.0
LEADING = 1.28
MAX_LINES = 40  # so that any row fits a page
MAX_CELL = 2000
MAX_UNBROKEN = 100.0  # points that a column may grow to, to keep a word whole
# Any space but that between a figure and its unit.
_BREAK = re.compile(r"(?<![0-9]) | (?!(?:°C|mm|min|m|m²|kN|kNm|%)(?!\w))")


class Column(NamedTuple):
    title: str
    share: float = 1.0  # of the text's width, relative to the other columns
    right: bool = False
    font: str = REGULAR


class Cell(NamedTuple):
    """A cell that differs from its column. A line break in the text starts a new line."""

    text: str
    font: str | None = None
    colour: Color | None = None
    fill: Color | None = None


def verdict_cell(verdict: str, text: str | None = None) -> Cell:
    """The verdict's name, or another text, in its colours. The name needs a column of 64 points."""
    style = VERDICTS[verdict]
    return Cell(style.label if text is None else text, BOLD if verdict == "fail" else None, style.colour, style.tint)


def table(
    columns: Sequence[Column], rows: Iterable[Sequence[str | Cell]], *, size: float = 7.2, dense: bool = False
) -> Flowable:
    """A table as wide as the text. It has no header if no column has a title."""
    cells = [[Cell(value) if isinstance(value, str) else value for value in row] for row in rows]
    layout = _Layout(columns, _widths(columns, cells, size), size, 0.7 if dense else 2.4)
    titles = [Cell(column.title, BOLD, ACCENT, PAPER) for column in columns]
    header = layout.rows([titles]) if any(column.title for column in columns) else []
    return _PagedTable(layout, header, layout.rows(cells))


def facts(rows: Iterable[tuple[str, str | Cell]], *, size: float = 7.2, dense: bool = False) -> Flowable:
    """Labels and their values."""
    labelled = [(Cell(label, colour=MUTED), value) for label, value in rows]
    return table([Column("", 1), Column("", 6)], labelled, size=size, dense=dense)


def _left_padding(columns: Sequence[Column], index: int) -> float:
    """Wider where text follows figures, which would else run into it."""
    return 2.5 * PADDING if index and columns[index - 1].right and not columns[index].right else PADDING


def _widths(columns: Sequence[Column], rows: Sequence[Sequence[Cell]], size: float) -> list[float]:
    """By share, but where there is room, wide enough that no figure, GlobalId or ordinary word is broken."""
    least = [
        _longest_word(column, [row[x] for row in rows], size) + _left_padding(columns, x) + PADDING + 0.1
        for x, column in enumerate(columns)
    ]
    if sum(least) >= TEXT_WIDTH:
        return _trimmed(least)
    total = sum(column.share for column in columns)
    spare = [max(TEXT_WIDTH * column.share / total - width, 0) for column, width in zip(columns, least, strict=True)]
    return [width + extra * (TEXT_WIDTH - sum(least)) / sum(spare) for width, extra in zip(least, spare, strict=True)]


def _longest_word(column: Column, cells: Sequence[Cell], size: float) -> float:
    words = {(word, cell.font or column.font) for cell in set(cells) for word in cell.text[:MAX_CELL].split()}
    widths = (text_width(word, font, size) for word, font in words | {(word, BOLD) for word in column.title.split()})
    return max((width for width in widths if width <= MAX_UNBROKEN), default=size)


def _trimmed(widths: Sequence[float]) -> list[float]:
    """Fits the text's width at the expense of the widest columns, so that figures stay whole."""
    limit = max(widths)
    while sum(min(width, limit) for width in widths) > TEXT_WIDTH:
        limit -= 0.1
    return [min(width, limit) for width in widths]


def wrap_lines(text: str, font: str, size: float, width: float) -> list[str]:
    """Breaks at spaces, and inside a word that is wider than the line."""
    if text_width(text, font, size) <= width:
        return [text]
    lines, line, used = [], "", 0.0
    for word in _BREAK.split(text):
        whole = text_width(word, font, size) <= width
        for piece in [f" {word}"] if whole else f" {word}":
            needed = text_width(piece, font, size)
            if line and used + needed > width:
                lines.append(line)
                line = ""
            if line:
                line, used = line + piece, used + needed
            else:
                line = piece.lstrip()
                used = text_width(line, font, size)
    return [*lines, line]


class _Text(NamedTuple):
    lines: list[tuple[float, str]]  # each with its distance from the table's left edge
    font: str
    colour: Color
    fill: Color | None


class _Row(NamedTuple):
    cells: list[_Text]
    height: float


class _Layout(NamedTuple):
    columns: Sequence[Column]
    widths: list[float]
    size: float
    gap: float  # above and below a row's text

    def rows(self, rows: Sequence[Sequence[Cell]]) -> list[_Row]:
        """Wraps each distinct cell of a column once."""
        wrapped = [{cell: self._wrapped(cell, x) for cell in {row[x] for row in rows}} for x in range(len(self.widths))]
        laid_out = [[known[cell] for known, cell in zip(wrapped, row, strict=True)] for row in rows]
        leading = self.size * LEADING
        return [_Row(row, max(len(text.lines) for text in row) * leading + 2 * self.gap) for row in laid_out]

    def _wrapped(self, cell: Cell, x: int) -> _Text:
        column, left, right = self.columns[x], sum(self.widths[:x]), sum(self.widths[: x + 1])
        start, end, font = left + _left_padding(self.columns, x), right - PADDING, cell.font or column.font
        parts = shorten(cell.text, MAX_CELL).split("\n")
        lines = [line for part in parts for line in wrap_lines(printable(part), font, self.size, end - start)]
        lines = lines if len(lines) <= MAX_LINES else [*lines[:MAX_LINES], "…"]
        placed = [(end - text_width(line, font, self.size) if column.right else start, line) for line in lines]
        return _Text(placed, font, cell.colour or INK, cell.fill)


class _PagedTable(Flowable):
    """ReportLab's own Table measures all remaining rows at every page break, and sets up each cell's text anew."""

    def __init__(self, layout: _Layout, header: list[_Row], rows: list[_Row]) -> None:
        super().__init__()
        self._layout, self._header, self._rows = layout, header, rows
        self.width, self.height = TEXT_WIDTH, sum(row.height for row in header + rows)
        self.spaceAfter = 6

    def split(self, _width: float, available_height: float) -> list[Flowable]:
        room = available_height - sum(row.height for row in self._header)
        for index, row in enumerate(self._rows):
            room -= row.height
            if room < 0:
                end = index - 1 if 2 < index == len(self._rows) - 1 else index  # no last row alone on its page
                parts = (self._rows[:end], self._rows[end:]) if end else ()
                return [_PagedTable(self._layout, self._header, part) for part in parts]
        return []

    def draw(self) -> None:
        rows = self._header + self._rows
        tops = [self.height - above for above in accumulate((row.height for row in rows), initial=0.0)]
        self._draw_fills(rows, tops)
        self.canv.setStrokeColor(RULE)
        self.canv.setLineWidth(0.3)
        self.canv.lines([(0, y, sum(self._layout.widths), y) for y in tops[1:]])
        self._draw_text(rows, tops)

    def _draw_fills(self, rows: Sequence[_Row], tops: Sequence[float]) -> None:
        widths, fill = self._layout.widths, None
        for row, bottom in zip(rows, tops[1:], strict=True):
            for x, cell in enumerate(row.cells):
                if cell.fill is not None:
                    if cell.fill is not fill:
                        self.canv.setFillColor(fill := cell.fill)
                    self.canv.rect(sum(widths[:x]), bottom, widths[x], row.height, stroke=0, fill=1)

    def _draw_text(self, rows: Sequence[_Row], tops: Sequence[float]) -> None:
        size, text = self._layout.size, self.canv.beginText()
        font = colour = None
        for row, top in zip(rows, tops, strict=False):
            for cell in row.cells:
                if cell.font != font:
                    text.setFont(font := cell.font, size, 0)
                if cell.colour is not colour:
                    text.setFillColor(colour := cell.colour)
                for index, (x, line) in enumerate(cell.lines):
                    if line:
                        text.setTextOrigin(x, top - self._layout.gap - size * (1 + index * LEADING))
                        text.textLine(line)
        self.canv.drawText(text)
