"""Paints the selection: a ring around its bars, and arrows from and to what it is linked with."""

from PySide6.QtCore import QPointF

from recrew.engine.model.plan import LinkKind
from recrew.gui.charts.gantt.layout.backdrop import Backdrop
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Spot
from recrew.gui.charts.glyphs import diamond, polygon
from recrew.gui.charts.painter import ChartPainter, pen

_STUB = 10


def draw_ring(ink: ChartPainter, frame: Frame, spot: Spot) -> None:
    box = frame.box(spot.row, spot.bar.left, spot.bar.right)
    painter = ink.use(None, pen(ink.look.text, 2))
    if spot.bar.left == spot.bar.right:
        painter.drawPolygon(diamond(box.left(), box.center().y(), ink.faces.em / 2 + 3))
    else:
        painter.drawRoundedRect(box, 2.5, 2.5)


def draw_links(ink: ChartPainter, frame: Frame, backdrop: Backdrop, spot: Spot) -> None:
    operation, scene = spot.bar.operation, frame.scene
    for link in operation.links:
        if before := scene.nearest_spot(link.predecessor, spot.row):
            _draw_arrow(ink, frame, before, spot, link.kind)
    for key, link in backdrop.followers.get(operation.key, ()):
        if after := scene.nearest_spot(key, spot.row):
            _draw_arrow(ink, frame, spot, after, link.kind)


def _draw_arrow(
    ink: ChartPainter, frame: Frame, source: Spot, target: Spot, kind: LinkKind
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
    ink.use(None, pen(ink.look.text, 1)).drawPolyline(polygon(*corners, (neck, tip.y())))
    head = polygon((tip.x(), tip.y()), (neck, tip.y() - 3.5), (neck, tip.y() + 3.5))
    ink.use(ink.look.text).drawPolygon(head)


def _end_of(frame: Frame, spot: Spot, finish: bool) -> QPointF:
    x = frame.near_x(spot.bar.right if finish else spot.bar.left)
    if spot.bar.left == spot.bar.right:
        x += frame.faces.em // 2 * (1 if finish else -1)
    return QPointF(x + 0.5, int(frame.middle(spot.row)) + 0.5)
