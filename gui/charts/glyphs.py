"""The small glyphs that say what a colour says. They are shapes, so no font can lack them."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPainterPathStroker, QPolygonF

from recrew.engine.messages import tr
from recrew.gui.charts.gantt.layout.scene import Mark
from recrew.gui.charts.painter import ChartPainter

_SIDE = 10


def mark_names() -> dict[int, str]:
    """The marks that have a glyph, the most pressing first."""
    return {
        Mark.CONFLICT: tr("Conflict"),
        Mark.LATE: tr("Deadline missed"),
        Mark.DISRUPTED: tr("Disrupted"),
        Mark.NEW: tr("New work"),
        Mark.OVERTIME: tr("Overtime"),
        Mark.CHANGED: tr("Crew changed"),
        Mark.LOCKED: tr("Locked"),
        Mark.ESTIMATED: tr("Estimated duration"),
        Mark.ELAPSED: tr("Runs day and night"),
        Mark.RUNNING: tr("Running"),
        Mark.DONE: tr("Done"),
        Mark.LATER: tr("Starts later"),
        Mark.EARLIER: tr("Starts earlier"),
    }


@cache
def glyphs_of(marks: int) -> tuple[int, ...]:
    return tuple(mark for mark in _shapes() if marks & mark)


def glyph_width(painter: ChartPainter) -> float:
    """With the gap after it."""
    return painter.faces.em + 1


def draw_glyph(painter: ChartPainter, mark: int, x: float, middle: float) -> float:
    """Draw a mark's glyph from `x`, and return where the next thing may go."""
    side = painter.faces.em - 2
    urgent = mark & Mark.URGENT
    qt_painter = painter.qt_painter
    qt_painter.save()
    qt_painter.translate(round(x), round(middle - side / 2))
    qt_painter.scale(side / _SIDE, side / _SIDE)
    qt_painter.fillPath(_shapes()[mark], painter.look.danger if urgent else painter.look.text)
    qt_painter.restore()
    return x + glyph_width(painter)


def diamond(x: float, y: float, radius: float) -> QPolygonF:
    return polygon((x, y - radius), (x + radius, y), (x, y + radius), (x - radius, y))


def polygon(*corners: tuple[float, float]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in corners])


@cache
def _shapes() -> dict[int, QPainterPath]:
    return {
        Mark.CONFLICT: _warning(),
        Mark.LATE: _path((1, 0), (10, 3), (2.6, 6), (2.6, 10), (1, 10)),
        Mark.DISRUPTED: _path((6.6, -0.5), (1, 6), (4.4, 6), (3.4, 10.5), (9, 4), (5.6, 4)),
        Mark.NEW: _plus(),
        Mark.OVERTIME: _moon(),
        Mark.CHANGED: _person(),
        Mark.LOCKED: _padlock(),
        Mark.ESTIMATED: _waves(),
        Mark.ELAPSED: _path((1.5, 0), (8.5, 0), (5.6, 5), (8.5, 10), (1.5, 10), (4.4, 5)),
        Mark.RUNNING: _path((2, 0.8), (9.5, 5.2), (2, 9.6)),
        Mark.DONE: _stroke(_path((1, 5.5), (3.8, 8.2), (9, 2)), 1.4),
        Mark.LATER: _chevrons(1),
        Mark.EARLIER: _chevrons(-1),
    }


def _path(*corners: tuple[float, float]) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(polygon(*corners))
    return path


def _stroke(path: QPainterPath, width: float = 1.1) -> QPainterPath:
    stroker = QPainterPathStroker()
    stroker.setWidth(width)
    stroker.setCapStyle(Qt.PenCapStyle.RoundCap)
    stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return stroker.createStroke(path)


def _chevrons(way: int) -> QPainterPath:
    path = QPainterPath()
    for x in (3.3, 6.7):
        path.addPath(_path((x - 1.3 * way, 2.5), (x + 1.3 * way, 5.5), (x - 1.3 * way, 8.5)))
    return _stroke(path)


def _warning() -> QPainterPath:
    path = _path((5, -0.5), (11, 10), (-1, 10), (5, -0.5))
    path.addRect(QRectF(4.3, 3, 1.4, 3.8))
    path.addRect(QRectF(4.3, 7.7, 1.4, 1.3))
    return path


def _plus() -> QPainterPath:
    path = _path((5, 1.5), (5, 9))
    path.addPath(_path((1.25, 5.25), (8.75, 5.25)))
    return _stroke(path, 1.8)


def _moon() -> QPainterPath:
    full, shadow = QPainterPath(), QPainterPath()
    full.addEllipse(QPointF(5, 5.2), 4.8, 4.8)
    shadow.addEllipse(QPointF(8, 3.4), 4, 4)
    return full.subtracted(shadow)


def _person() -> QPainterPath:
    path = QPainterPath()
    path.addEllipse(QPointF(5, 2.5), 2.4, 2.4)
    path.moveTo(0.6, 10)
    path.cubicTo(0.6, 4.3, 9.4, 4.3, 9.4, 10)
    return path


def _padlock() -> QPainterPath:
    shackle = QPainterPath(QPointF(2.8, 4))
    shackle.cubicTo(2.2, -0.5, 7.8, -0.5, 7.2, 4)
    body = QPainterPath()
    body.addRect(QRectF(1, 4, 8, 6))
    return body.united(_stroke(shackle))


def _waves() -> QPainterPath:
    path = QPainterPath()
    for y in (3.2, 7):
        path.moveTo(1, y + 0.6)
        path.cubicTo(3.5, y - 3, 6.5, y + 3, 9, y - 0.6)
    return _stroke(path)
