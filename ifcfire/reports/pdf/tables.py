"""Tables of plain text that wrap, run over pages under a repeated header, and take time in proportion to their rows.

table([Column("Member", 3), Column("Force kN", 1, right=True), Column("Verdict", 1.4)],
      [[name, number(force), verdict_cell("fail")]])
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from reportlab.lib.colors import Color
from reportlab.platypus import Flowable, Table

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
    header = [layout.row(titles)] if any(column.title for column in columns) else []
    return _PagedTable(layout, header, [layout.row(row) for row in cells])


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


class _Row(NamedTuple):
    cells: list[Cell]
    height: float


class _Layout(NamedTuple):
    columns: Sequence[Column]
    widths: list[float]
    size: float
    gap: float  # above and below a row's text

    def row(self, values: Sequence[Cell]) -> _Row:
        cells = [
            self._wrapped(value, column, self.widths[x] - _left_padding(self.columns, x) - PADDING)
            for x, (value, column) in enumerate(zip(values, self.columns, strict=True))
        ]
        lines = 1 + max(cell.text.count("\n") for cell in cells)
        return _Row(cells, lines * self.size * LEADING + 2 * self.gap)

    def _wrapped(self, cell: Cell, column: Column, width: float) -> Cell:
        parts = shorten(cell.text, MAX_CELL).split("\n")
        font = cell.font or column.font
        lines = [line for part in parts for line in wrap_lines(printable(part), font, self.size, width)]
        return cell._replace(text="\n".join(lines if len(lines) <= MAX_LINES else [*lines[:MAX_LINES], "…"]))

    def commands(self, rows: Sequence[_Row]) -> list[tuple[Any, ...]]:
        everywhere = ((0, 0), (-1, -1))
        commands: list[tuple[Any, ...]] = [
            ("TEXTCOLOR", *everywhere, INK),
            ("VALIGN", *everywhere, "TOP"),
            ("LINEBELOW", *everywhere, 0.3, RULE),
            ("TOPPADDING", *everywhere, self.gap),
            ("RIGHTPADDING", *everywhere, PADDING),
        ]
        for x, column in enumerate(self.columns):
            commands.append(("FONT", (x, 0), (x, -1), column.font, self.size, self.size * LEADING))
            commands.append(("LEFTPADDING", (x, 0), (x, -1), _left_padding(self.columns, x)))
            commands.append(("ALIGN", (x, 0), (x, -1), "RIGHT" if column.right else "LEFT"))
        for y, row in enumerate(rows):
            for x, cell in enumerate(row.cells):
                own = (("FONTNAME", cell.font), ("TEXTCOLOR", cell.colour), ("BACKGROUND", cell.fill))
                commands += [(name, (x, y), (x, y), value) for name, value in own if value is not None]
        return commands


class _PagedTable(Flowable):
    """Gives ReportLab one page of rows at a time; its own Table measures all that remain at every page break."""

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
        if rows := self._header + self._rows:
            texts = [[cell.text for cell in row.cells] for row in rows]
            page = Table(texts, self._layout.widths, [row.height for row in rows], self._layout.commands(rows))
            page.wrapOn(self.canv, self.width, self.height)
            page.drawOn(self.canv, 0, 0)
