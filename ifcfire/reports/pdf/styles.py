"""The page, the colours and the paragraph styles. Lengths are in points."""

from typing import NamedTuple

from reportlab.lib.colors import Color, HexColor, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm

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


_RED, _AMBER, _GREEN = HexColor("#b3140e"), HexColor("#d98200"), HexColor("#3d9a5f")
# Worst first. Weight and dashes tell the verdicts apart where the report is printed in grey.
VERDICTS = {
    "fail": VerdictStyle("Fail", _RED, HexColor("#fbe4e2"), Pen(_RED, 1.7, fill=_RED)),
    "undetermined": VerdictStyle(
        "Undetermined", HexColor("#8a5200"), HexColor("#fdf0d5"), Pen(_AMBER, 1.0, (3, 1.6), WHITE)
    ),
    "pass": VerdictStyle("Pass", HexColor("#1e6b3a"), HexColor("#e2f3e7"), Pen(_GREEN, 0.9, fill=HexColor("#a5d8b6"))),
    "not_applicable": VerdictStyle("Not applicable", MUTED, PAPER, Pen(HexColor("#aab1bc"), 0.35, fill=WHITE)),
}
FIRE_WALL = Pen(ACCENT, 0.5, fill=HexColor("#a9c6ea"))
CONTEXT = Pen(RULE, 0.3, fill=HexColor("#f7f8fa"))

BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=8.5, leading=12, textColor=INK, spaceAfter=5)
NOTE = ParagraphStyle("note", BODY, fontSize=7.2, leading=9.8, textColor=MUTED, spaceAfter=4)
BULLET = ParagraphStyle("bullet", BODY, leftIndent=10, bulletFontName=REGULAR, bulletFontSize=8.5, spaceAfter=3)
TITLE = ParagraphStyle("title", BODY, fontName=BOLD, fontSize=19, leading=23, textColor=ACCENT, spaceAfter=3)
HEADING = ParagraphStyle("heading", TITLE, fontSize=13, leading=16, spaceBefore=16, spaceAfter=6)
SUBHEADING = ParagraphStyle("subheading", BODY, fontName=BOLD, fontSize=9.5, leading=12.5, spaceBefore=9, spaceAfter=4)
