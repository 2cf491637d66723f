"""The page, the colours and the paragraph styles. Lengths are in points."""

from typing import NamedTuple

from reportlab.lib.colors import Color, HexColor, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm

from ifcfire.reports.palette import FIRE_WALL_COLOUR, VERDICT_LOOKS
from ifcfire.reports.pdf.fonts import BOLD, REGULAR

PAGE_WIDTH, PAGE_HEIGHT = A4
MARGIN = 18 * mm
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN

INK = HexColor("#1c2430")
MUTED = HexColor("#566070")
RULE = HexColor("#c5cad2")
PAPER = HexColor("#f1f3f6")
ACCENT = HexColor("#1f3f66")
WHITE = white


class Pen(NamedTuple):
    """How a line or an area is drawn."""

    colour: Color | None = INK
    width: float = 0.6
    dash: tuple[float, ...] = ()
    fill: Color | None = None


class VerdictStyle(NamedTuple):
    label: str
    colour: Color
    tint: Color
    pen: Pen


def _verdict_style(verdict: str, width: float, dash: tuple[float, ...], fill: Color) -> VerdictStyle:
    look = VERDICT_LOOKS[verdict]
    return VerdictStyle(
        look.label, HexColor(look.text), HexColor(look.tint), Pen(HexColor(look.line), width, dash, fill)
    )


# Weight and dashes tell the verdicts apart where the report is printed in grey.
VERDICTS = {
    "fail": _verdict_style("fail", 1.7, (), HexColor(VERDICT_LOOKS["fail"].line)),
    "undetermined": _verdict_style("undetermined", 1.0, (3, 1.6), WHITE),
    "pass": _verdict_style("pass", 0.9, (), HexColor("#a5d8b6")),
    "not_applicable": _verdict_style("not_applicable", 0.35, (), WHITE),
}
FIRE_WALL = Pen(ACCENT, 0.5, fill=HexColor(FIRE_WALL_COLOUR))
CONTEXT = Pen(RULE, 0.3, fill=HexColor("#f7f8fa"))

BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=8.5, leading=12, textColor=INK, spaceAfter=5)
NOTE = ParagraphStyle("note", BODY, fontSize=7.2, leading=9.8, textColor=MUTED, spaceAfter=4)
BULLET = ParagraphStyle("bullet", BODY, leftIndent=10, bulletFontName=REGULAR, bulletFontSize=8.5, spaceAfter=3)
TITLE = ParagraphStyle("title", BODY, fontName=BOLD, fontSize=19, leading=23, textColor=ACCENT, spaceAfter=3)
HEADING = ParagraphStyle("heading", TITLE, fontSize=13, leading=16, spaceBefore=16, spaceAfter=6)
SUBHEADING = ParagraphStyle("subheading", BODY, fontName=BOLD, fontSize=9.5, leading=12.5, spaceBefore=9, spaceAfter=4)
SHEET_HEADING = ParagraphStyle("sheet", SUBHEADING, fontSize=11, leading=14, spaceBefore=4)
