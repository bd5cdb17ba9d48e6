"""Paints the selection: a ring around its bars, and arrows from and to what it is linked with."""

from PySide6.QtCore import QPointF

from recrew.engine.model.plan import LinkKind
from recrew.gui.charts.gantt.layout.chart_model import ChartModel
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import PlacedBar
from recrew.gui.charts.glyphs import diamond, polygon
from recrew.gui.charts.painter import ChartPainter, pen

_STUB = 10


def draw_ring(painter: ChartPainter, frame: Frame, placed: PlacedBar) -> None:
    box = frame.box(placed.row, placed.bar.left, placed.bar.right)
    qt_painter = painter.use(None, pen(painter.look.text, 2))
    if placed.bar.left == placed.bar.right:
        qt_painter.drawPolygon(diamond(box.left(), box.center().y(), painter.faces.em / 2 + 3))
    else:
        qt_painter.drawRoundedRect(box, 2.5, 2.5)


def draw_links(painter: ChartPainter, frame: Frame, model: ChartModel, placed: PlacedBar) -> None:
    operation, scene = placed.bar.operation, frame.scene
    for link in operation.links:
        if before := scene.nearest_bar(link.predecessor, placed.row):
            _draw_arrow(painter, frame, before, placed, link.kind)
    for key, link in model.followers.get(operation.key, ()):
        if after := scene.nearest_bar(key, placed.row):
            _draw_arrow(painter, frame, placed, after, link.kind)


def _draw_arrow(
    painter: ChartPainter, frame: Frame, source: PlacedBar, target: PlacedBar, kind: LinkKind
) -> None:
    """It leaves by the bar's upper or lower edge and runs between rows, to cross no text."""
    box = frame.box(source.row, source.bar.left, source.bar.right)
    inset = min(3, box.width() / 2 - 1)
    out = (box.right() - inset - 1 if kind.from_finish else box.left() + inset) + 0.5
    tip, arriving = _end_of(frame, target, kind.to_finish), -1 if kind.to_finish else 1
    neck, back = tip.x() - arriving * 5, tip.x() - arriving * _STUB
    corners = [(out, box.top() if target.row < source.row else box.bottom())]
    if source.row != target.row and (neck - out) * arriving > 2:
        corners.append((out, tip.y()))
    else:
        between = frame.y(source.row + (target.row >= source.row)) + 0.5
        corners += [(out, between), (back, between), (back, tip.y())]
    painter.use(None, pen(painter.look.text, 1)).drawPolyline(polygon(*corners, (neck, tip.y())))
    head = polygon((tip.x(), tip.y()), (neck, tip.y() - 3.5), (neck, tip.y() + 3.5))
    painter.use(painter.look.text).drawPolygon(head)


def _end_of(frame: Frame, placed: PlacedBar, finish: bool) -> QPointF:
    x = frame.near_x(placed.bar.right if finish else placed.bar.left)
    if placed.bar.left == placed.bar.right:
        x += frame.faces.em // 2 * (1 if finish else -1)
    return QPointF(x + 0.5, int(frame.middle(placed.row)) + 0.5)
