"""Paragraphs and headings. Everything here takes plain text, so `<b>` in a name stays as it is."""

from collections.abc import Iterable
from hashlib import sha256
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph

from ifcfire.reports.pdf.fonts import REGULAR, printable
from ifcfire.reports.pdf.styles import BODY, BULLET, HEADING, INK, NOTE, SHEET_HEADING, SUBHEADING, TEXT_WIDTH
from ifcfire.reports.wording import shorten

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
    return Heading(text, HEADING, room)


def subheading(text: str, *, room: float = 70) -> Flowable:
    """Above a figure, give the figure's height as `room`."""
    return Heading(text, SUBHEADING, room)


def sheet_heading(text: str) -> Flowable:
    """A title with a bookmark under its section's, and no line in the contents."""
    return Heading(text, SHEET_HEADING, 0)


class Heading(Paragraph):
    # ReportLab's keepWithNext would move a whole long table to the next page, and leave this one half empty.

    def __init__(self, text: str, style: ParagraphStyle, room: float) -> None:
        self.title = printable(shorten(text))
        self.key = sha256(self.title.encode()).hexdigest()[:12]
        self._room = room
        super().__init__(escape(self.title), style)

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        width, height = super().wrap(available_width, available_height)
        return width, height if height + self._room <= available_height else height + self._room

    def split(self, _width: float, _height: float) -> list[Flowable]:
        return []

    def draw(self) -> None:
        super().draw()
        if self.style is not SUBHEADING:
            self.canv.bookmarkHorizontal(self.key, 0, self.height + HEADING.spaceBefore)
            self.canv.addOutlineEntry(self.title, self.key, int(self.style is SHEET_HEADING), closed=True)
        if self.style is HEADING:
            self._draw_page_number_for_contents()

    def _draw_page_number_for_contents(self) -> None:
        self.canv.beginForm(self.key)
        self.canv.setFont(REGULAR, BODY.fontSize)
        self.canv.setFillColor(INK)
        self.canv.drawRightString(TEXT_WIDTH, 3, str(self.canv.getPageNumber()))
        self.canv.endForm()
