"""The table of contents."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.pdf.fonts import REGULAR, text_width
from ifcfire.reports.pdf.styles import BODY, HEADING, INK, RULE, TEXT_WIDTH
from ifcfire.reports.pdf.text import Heading, heading

LINE = 13.5


def section(story: Sequence[Flowable]) -> list[Flowable]:
    sections = [item for item in story if isinstance(item, Heading) and item.style is HEADING]
    return [heading("Contents", room=LINE * len(sections)), *map(_Entry, sections)]


class _Entry(Flowable):
    """Shows a page number that its heading draws later. ReportLab's own contents would lay the report out twice."""

    def __init__(self, target: Heading) -> None:
        super().__init__()
        self._target = target
        self.width, self.height = TEXT_WIDTH, LINE

    def draw(self) -> None:
        canvas, title = self.canv, self._target.title
        canvas.setFont(REGULAR, BODY.fontSize)
        canvas.setFillColor(INK)
        canvas.drawString(0, 3, title)
        canvas.setStrokeColor(RULE)
        canvas.setDash(1, 2)
        canvas.line(text_width(title, REGULAR, BODY.fontSize) + 5, 3, TEXT_WIDTH - 22, 3)
        canvas.linkRect("", self._target.key, (0, 0, TEXT_WIDTH, LINE), relative=1)
        canvas.doForm(self._target.key)
