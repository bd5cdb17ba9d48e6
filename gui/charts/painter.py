"""A painter with the charts' colours and typefaces, for the screen, pictures and paper alike."""

import html
import re
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontInfo, QFontMetricsF, QPainter, QPen

from recrew.gui.services.theme import Colours

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
_TIP_WIDTH = 76
_MOST_WIDTHS_KEPT = 20_000


def one_line(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def as_tooltip(text: str) -> str:
    """The first line in bold. Qt would wrap the rest in the middle of a date."""
    lines = [
        html.escape(part) for line in text.splitlines() for part in textwrap.wrap(line, _TIP_WIDTH)
    ]
    if len(lines) > 1:
        lines[0] = f"<b>{lines[0]}</b>"
    return f'<p style="white-space:pre; margin:3px">{"<br>".join(lines)}</p>' if lines else ""


class Face:
    """A font at a size in pixels, which a painter's scale carries over to any device."""

    def __init__(self, font: QFont, size: int, bold: bool = False) -> None:
        self.size = size
        self.font = QFont(font)
        self.font.setPixelSize(size)
        self.font.setBold(bold)
        self.metrics = QFontMetricsF(self.font)
        self._widths: dict[str, float] = {}

    def width(self, text: str) -> float:
        if text not in self._widths:
            if len(self._widths) > _MOST_WIDTHS_KEPT:
                self._widths.clear()
            self._widths[text] = self.metrics.horizontalAdvance(one_line(text))
        return self._widths[text]

    def elide(self, text: str, room: float) -> str:
        if self.width(text) <= room + 0.01:
            return text
        return self.metrics.elidedText(one_line(text), Qt.TextElideMode.ElideRight, room)

    def first_fitting(self, texts: Iterable[str], room: float) -> str:
        return next((text for text in texts if self.width(text) <= room), "")


class Faces:
    def __init__(self, font: QFont, size: int | None = None) -> None:
        self.em = size or max(QFontInfo(font).pixelSize(), 9)
        self.body = Face(font, self.em)
        self.bold = Face(font, self.em, bold=True)
        self.small = Face(font, self.em - 1)
        self.small_bold = Face(font, self.em - 1, bold=True)
        self.tiny = Face(font, round(self.em * 0.75))
        self.line = round(self.em * 1.42)


def pen(colour: QColor, width: float = 1.0, dashed: bool = False) -> QPen:
    made = QPen(colour, width)
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashed:
        made.setDashPattern([3.5, 2.5])
    return made


class ChartPainter:
    def __init__(self, qt_painter: QPainter, look: Colours, faces: Faces) -> None:
        self.qt_painter = qt_painter
        self.look = look
        self.faces = faces
        qt_painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def write(self, text: str, x: float, middle: float, face: Face, colour: QColor) -> float:
        """Draw one line from `x`, and return where it ends.

        It stands on a baseline of our own, since a Chinese fallback font would shift Qt's.
        """
        if text:
            self.qt_painter.setFont(face.font)
            self.qt_painter.setPen(colour)
            self.qt_painter.drawText(QPointF(x, round(middle + 0.36 * face.size)), one_line(text))
        return x + face.width(text)

    def centre(self, text: str, x: float, middle: float, face: Face, colour: QColor) -> None:
        self.write(text, x - face.width(text) / 2, middle, face, colour)

    def lines(self, lines: list[QLineF], stroke: QPen) -> None:
        if lines:
            self.qt_painter.setPen(stroke)
            self.qt_painter.drawLines(lines)

    def boxes(self, boxes: list[QRectF], fill: QColor | QBrush) -> None:
        """Plain rectangles, without the soft edges that make thousands slow."""
        if boxes:
            self.qt_painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            self.qt_painter.setPen(Qt.PenStyle.NoPen)
            self.qt_painter.setBrush(fill)
            self.qt_painter.drawRects(boxes)
            self.qt_painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def dots(self, points: list[QPointF], radius: float, colour: QColor) -> None:
        qt_painter = self.use(colour)
        for point in points:
            qt_painter.drawEllipse(point, radius, radius)

    def leader(self, point: QPointF, box: QRectF) -> None:
        """A thin line from near a point to its label."""
        x = min(max(point.x(), box.left()), box.right())
        line = QLineF(QPointF(x, min(max(point.y(), box.top()), box.bottom())), point)
        line.setLength(line.length() - 6)
        self.lines([line], pen(self.look.baseline))

    def use(self, fill: QColor | QBrush | None, stroke: QPen | None = None) -> QPainter:
        self.qt_painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
        self.qt_painter.setPen(Qt.PenStyle.NoPen if stroke is None else stroke)
        return self.qt_painter

    @contextmanager
    def scaled(self, origin: QPointF, scale: float) -> Iterator[None]:
        self.qt_painter.save()
        self.qt_painter.translate(origin)
        self.qt_painter.scale(scale, scale)
        try:
            yield
        finally:
            self.qt_painter.restore()

    @contextmanager
    def clipped(self, area: QRectF) -> Iterator[None]:
        self.qt_painter.save()
        self.qt_painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        try:
            yield
        finally:
            self.qt_painter.restore()


def vertical_line(x: float, top: float, bottom: float) -> QLineF:
    """A vertical line through the middle of a pixel, so that it is sharp."""
    return QLineF(round(x) + 0.5, top, round(x) + 0.5, bottom)


def horizontal_line(y: float, left: float, right: float) -> QLineF:
    return QLineF(left, round(y) - 0.5, right, round(y) - 0.5)
