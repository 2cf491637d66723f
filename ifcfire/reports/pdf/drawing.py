"""Vector figures to scale. Positions are in metres, with y upwards; sizes and offsets are in points.

    figure = Figure(all_points, max_height=250)
    figure.lines([(start, end), ...], VERDICTS["fail"].pen)
    figure.label(start, "C1")
    figure.key("Fail", VERDICTS["fail"].pen)
    story = [subheading("Frame 1", room=figure.height), figure]

Shapes are painted in the order given and cut off at the figure's edge, and labels over them.
The key and a scale bar go underneath.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from reportlab.lib.colors import Color
from reportlab.platypus import Flowable

from ifcfire.reports.pdf.fonts import BOLD, REGULAR, printable, text_width
from ifcfire.reports.pdf.styles import INK, MUTED, TEXT_WIDTH, WHITE, Pen
from ifcfire.reports.wording import shorten

Points = NDArray[np.float64]
Box = tuple[float, float, float, float]
Symbol = Literal["line", "area", "marker"]

LABEL_SIZE = 6.5
KEY_ROW, KEY_SYMBOL, SCALE_BAR_ROOM = 12.0, 18.0, 110.0
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])
_AROUND = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))


class Figure(Flowable):
    def __init__(
        self, extent: ArrayLike, max_height: float = 330, *, margin: float = 24, scale_bar: bool = True
    ) -> None:
        """Fits the (x, y) points of `extent` into the text's width, leaving `margin` all round for labels."""
        super().__init__()
        points = np.asarray(extent, dtype=float).reshape(-1, 2)
        low, high = points.min(axis=0), points.max(axis=0)
        size = np.maximum(high - low, 1.0)
        self.scale = float(min((TEXT_WIDTH - 2 * margin) / size[0], (max_height - 2 * margin) / size[1]))
        self._field = float(size[1] * self.scale + 2 * margin)
        self._centre = (low + high) / 2
        self.width, self.height = TEXT_WIDTH, self._field + KEY_ROW + 4
        self.spaceAfter = 6
        self._scale_bar = scale_bar
        self._shapes: list[Callable[[], None]] = []
        self._labels: list[Callable[[], None]] = []
        self._taken: list[Box] = []
        self._key_x, self._key_y = 0.0, -KEY_ROW

    def lines(self, polylines: Iterable[ArrayLike], pen: Pen) -> None:
        self._add([self._on_page(line) for line in polylines], pen._replace(fill=None))

    def areas(self, outlines: Iterable[ArrayLike], pen: Pen, *, holes: bool = False) -> None:
        """Closed outlines. With `holes`, one that lies inside another is cut out of it."""
        paths = [self._on_page(outline) for outline in outlines]
        for group in [paths] if holes else [[path] for path in paths]:
            self._add(group, pen, closed=True)

    def markers(self, points: Iterable[ArrayLike], pen: Pen, size: float = 4.5) -> None:
        """Squares of a fixed size, such as columns in plan."""
        self._add([self._on_page(point) + size * _SQUARE for point in points], _outline(pen), closed=True)

    def arrow(self, tip: ArrayLike, direction: ArrayLike, pen: Pen, length: float = 22) -> None:
        end, (dx, dy) = self._on_page(tip)[0], np.divide(direction, np.linalg.norm(np.asarray(direction)))
        along, across = np.array([dx, dy]), np.array([-dy, dx])
        self._add([np.array([end - length * along, end - 4 * along])], pen._replace(fill=None))
        head = np.array([end, end - 6 * along + 2.4 * across, end - 6 * along - 2.4 * across])
        self._add([head], Pen(None, fill=pen.colour), closed=True)

    def label(
        self,
        point: ArrayLike,
        text: str,
        colour: Color = INK,
        *,
        offset: tuple[float, float] | None = None,
        bold: bool = False,
        beside: bool = False,
    ) -> bool:
        """Writes at `offset` from a point, or else in the nearest free place. False if there is none.

        With `beside`, left and right are tried before above and below, which suits a line that runs up the page.
        """
        text, font = printable(shorten(text, 48)), BOLD if bold else REGULAR
        half_width, half_height = text_width(text, font, LABEL_SIZE) / 2 + 1.5, LABEL_SIZE / 2 + 1.2
        anchor = self._on_page(point)[0]
        around = sorted(_AROUND, key=lambda side: beside and not side[0])
        near = [(x * (half_width + gap), y * (half_height + gap)) for gap in (6, 16) for x, y in around]
        for shift in near if offset is None else [offset, *near]:
            x, y = anchor + shift
            box = (x - half_width, y - half_height, x + half_width, y + half_height)
            if self._is_free(box):
                self._taken.append(box)
                if shift != offset:
                    self._add([np.array([anchor, np.clip(anchor, box[:2], box[2:])])], Pen(colour, 0.4))
                self._labels.append(partial(self._write_label, box, text, font, colour))
                return True
        return False

    def keep_clear(self, points: Iterable[ArrayLike], size: float = 6) -> None:
        """Keeps later labels off these points."""
        for point in points:
            x, y = self._on_page(point)[0]
            self._taken.append((x - size / 2, y - size / 2, x + size / 2, y + size / 2))

    def key(self, text: str, pen: Pen, symbol: Symbol = "line") -> None:
        """Adds an entry to the legend, which may make the figure taller."""
        text = printable(shorten(text, 60))
        needed = KEY_SYMBOL + 4 + text_width(text, REGULAR, LABEL_SIZE)
        if self._key_x + needed > TEXT_WIDTH - SCALE_BAR_ROOM:
            self._key_x, self._key_y = 0.0, self._key_y - KEY_ROW
            self.height += KEY_ROW
        centre = np.array([self._key_x + KEY_SYMBOL / 2, self._key_y + 2.3])
        shape, symbol_pen = {
            "line": (np.array([(-0.5, 0), (0.5, 0)]) * KEY_SYMBOL, pen._replace(fill=None)),
            "area": (_SQUARE * (KEY_SYMBOL, 5), pen),
            "marker": (_SQUARE * 4.5, _outline(pen)),
        }[symbol]
        self._labels.append(partial(self._paint, [centre + shape], symbol_pen, symbol != "line"))
        self._labels.append(partial(self._write, self._key_x + KEY_SYMBOL + 4, self._key_y, text, REGULAR, INK))
        self._key_x += needed + 11

    def draw(self) -> None:
        self.canv.translate(0, self.height - self._field)
        self.canv.saveState()
        field = self.canv.beginPath()
        field.rect(0, 0, TEXT_WIDTH, self._field)
        self.canv.clipPath(field, stroke=0)
        for paint in self._shapes:
            paint()
        self.canv.restoreState()
        for paint in self._labels:
            paint()
        if self._scale_bar:
            self._draw_scale_bar()

    def _on_page(self, points: ArrayLike) -> Points:
        offsets = np.asarray(points, dtype=float).reshape(-1, 2) - self._centre
        return np.asarray(offsets * self.scale + (TEXT_WIDTH / 2, self._field / 2))

    def _is_free(self, box: Box) -> bool:
        left, bottom, right, top = box
        inside = left >= 0 and bottom >= 0 and right <= TEXT_WIDTH and top <= self._field
        return inside and not any(left < r and x < right and bottom < t and y < top for x, y, r, t in self._taken)

    def _add(self, paths: Sequence[Points], pen: Pen, *, closed: bool = False) -> None:
        if paths := [path for path in paths if len(path) > 1]:
            self._shapes.append(partial(self._paint, paths, pen, closed))

    def _paint(self, paths: Sequence[Points], pen: Pen, closed: bool) -> None:
        canvas = self.canv
        canvas.setStrokeColor(pen.colour or WHITE)
        canvas.setFillColor(pen.fill or WHITE)
        canvas.setLineWidth(pen.width)
        canvas.setDash(list(pen.dash))
        path = canvas.beginPath()
        # Members above one another fall on the same line, which is drawn once.
        for first, *rest in dict.fromkeys(tuple(map(tuple, points.round(1).tolist())) for points in paths):
            path.moveTo(*first)
            for point in rest:
                path.lineTo(*point)
            if closed:
                path.close()
        canvas.drawPath(path, stroke=pen.colour is not None, fill=pen.fill is not None)

    def _write(self, x: float, y: float, text: str, font: str, colour: Color) -> None:
        self.canv.setFillColor(colour)
        self.canv.setFont(font, LABEL_SIZE)
        self.canv.drawString(x, y, text)

    def _write_label(self, box: Box, text: str, font: str, colour: Color) -> None:
        left, bottom, right, top = box
        self.canv.setFillColor(WHITE)
        self.canv.roundRect(left, bottom, right - left, top - bottom, 2, stroke=0, fill=1)
        self._write(left + 1.5, bottom + 2.1, text, font, colour)

    def _draw_scale_bar(self) -> None:
        longest = 70 / self.scale
        decade = 10 ** math.floor(math.log10(longest))
        metres = max(step * decade for step in (1, 2, 5) if step * decade <= longest * 1.001)
        text, y = f"{metres:g} m", -KEY_ROW
        right = TEXT_WIDTH - text_width(text, REGULAR, LABEL_SIZE) - 4
        left = right - metres * self.scale
        self._paint([np.array([(left, y + 4), (left, y), (right, y), (right, y + 4)])], Pen(MUTED, 0.7), False)
        self._write(right + 4, y, text, REGULAR, MUTED)


def _outline(pen: Pen) -> Pen:
    return pen._replace(dash=(), width=min(pen.width, 0.8))
