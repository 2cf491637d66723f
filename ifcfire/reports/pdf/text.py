"""Paragraphs and headings. Everything here takes plain text, so `<b>` in a name stays as it is."""

from collections.abc import Iterable
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph

from ifcfire.reports.pdf.fonts import printable
from ifcfire.reports.pdf.styles import BODY, BULLET, HEADING, NOTE, SUBHEADING
from ifcfire.reports.wording import NONE, counted, number, shorten

__all__ = ["NONE", "bullets", "counted", "heading", "note", "number", "paragraph", "shorten", "subheading"]

MAX_PARAGRAPH = 3000


def _markup(text: str) -> str:
    return escape(printable(shorten(text, MAX_PARAGRAPH)))


def paragraph(text: str, style: ParagraphStyle = BODY, *, lead: str = "") -> Flowable:
    """`lead` comes first, in bold."""
    return Paragraph(f"<b>{_markup(lead)}</b> {_markup(text)}" if lead else _markup(text), style)


def note(text: str) -> Flowable:
    """Small print, such as a caption or a key to a table."""
    return paragraph(text, NOTE)


def bullets(items: Iterable[str]) -> list[Flowable]:
    return [Paragraph(_markup(item), BULLET, bulletText="•") for item in items]


def heading(text: str, *, room: float = 110) -> Flowable:
    """A section's title and bookmark. It moves to a new page unless `room` points are left for what follows."""
    return _Heading(text, HEADING, room)


def subheading(text: str, *, room: float = 70) -> Flowable:
    """Above a figure, give the figure's height as `room`."""
    return _Heading(text, SUBHEADING, room)


class _Heading(Paragraph):
    # ReportLab's keepWithNext would move a whole long table to the next page, and leave this one half empty.

    def __init__(self, text: str, style: ParagraphStyle, room: float) -> None:
        self._title = printable(shorten(text))
        self._room = room
        super().__init__(escape(self._title), style)

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        width, height = super().wrap(available_width, available_height)
        return width, height if height + self._room <= available_height else height + self._room

    def split(self, _width: float, _height: float) -> list[Flowable]:
        return []

    def draw(self) -> None:
        if self.style is HEADING:
            key = f"{self.canv.getPageNumber()} {self._title}"
            self.canv.bookmarkHorizontal(key, 0, self.height + HEADING.spaceBefore)
            self.canv.addOutlineEntry(self._title, key)
        super().draw()
