"""DejaVu Sans, which has the Greek, Polish and Cyrillic letters that ReportLab's own fonts lack."""

import unicodedata
from importlib.metadata import distribution

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont


def _register(name: str) -> TTFont:
    # Importing matplotlib would take longer than drawing a small report.
    path = distribution("matplotlib").locate_file(f"matplotlib/mpl-data/fonts/ttf/{name}.ttf")
    font = TTFont(name, str(path))
    pdfmetrics.registerFont(font)
    return font


REGULAR, BOLD, MONO = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono"
_GLYPHS = frozenset(map(chr, _register(REGULAR).face.charToGlyph))
_register(BOLD)
_register(MONO)
pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=REGULAR, boldItalic=BOLD)


def printable(text: str) -> str:
    """One line, in which a letter that the font lacks shows as the replacement character and not as a gap."""
    text = " ".join(text.split())
    if text.isascii() and text.isprintable():
        return text
    composed = unicodedata.normalize("NFC", text)
    return "".join(letter if letter in _GLYPHS and letter.isprintable() else "\ufffd" for letter in composed)


def text_width(text: str, font: str, size: float) -> float:
    return float(pdfmetrics.stringWidth(text, font, size))
