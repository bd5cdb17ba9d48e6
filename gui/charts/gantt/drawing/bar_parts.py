"""Paints what lies within a bar or by it: its pauses, its overtime and its deadline."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QRectF

from recrew.engine.model.units import Stretch
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Bar, Mark
from recrew.gui.charts.glyphs import polygon
from recrew.gui.charts.painter import ChartPainter, pen, vertical_line

_LEAST_PAUSE = 3
_LEAST_OVERTIME = 4
_LEAST_ZOOM = 1.0
"""With fewer pixels to an hour, a bar's nights would only be a blur."""


def draw_parts(
    painter: ChartPainter, frame: Frame, visible: Sequence[tuple[int, Bar, QRectF]]
) -> None:
    pauses, paused, overtime = frame.scene.pauses, [], []
    if pauses is None:
        return
    for _, bar, box in visible:
        if frame.zoom >= _LEAST_ZOOM and box.width() >= 2 * painter.faces.em:
            parts = _boxes(frame, box, pauses.of(bar.operation, bar.assignment))
            paused += [part & box.adjusted(1, 0, -1, 0) for part in parts]
        if bar.marks & Mark.OVERTIME:
            overtime += _boxes(frame, box, bar.assignment.overtime, _LEAST_OVERTIME)
    draw_pauses(painter, [box for box in paused if box.width() >= _LEAST_PAUSE])
    draw_overtime(painter, overtime)


def draw_pauses(painter: ChartPainter, boxes: list[QRectF]) -> None:
    """The bar is hollow there. Its outline stays, since it still holds its crew and stations."""
    painter.boxes([box.adjusted(0, 2, 0, -2) for box in boxes], painter.look.paper)


def draw_overtime(painter: ChartPainter, boxes: list[QRectF]) -> None:
    """Heavy edges, which stand out in greyscale and at any zoom."""
    painter.boxes([box.adjusted(0, -2, 0, 1) for box in boxes], painter.look.overtime_edge)
    painter.boxes([box.adjusted(0, 2, 0, -2) for box in boxes], painter.look.overtime)


def draw_deadline(painter: ChartPainter, x: float, box: QRectF, missed: bool) -> None:
    """A pin as high as `box`."""
    colour = painter.look.danger if missed else painter.look.text
    top, x = box.top() - 2, round(x)
    painter.lines([vertical_line(x, top, box.bottom() + 2)], pen(colour))
    painter.use(colour).drawPolygon(polygon((x - 4, top), (x + 5, top), (x + 0.5, top + 6)))


def _boxes(frame: Frame, box: QRectF, stretches: Iterable[Stretch], least: int = 0) -> list[QRectF]:
    boxes, (first, last) = [], frame.view
    for start, until in stretches:
        left, right = frame.scene.scale.span(float(start), float(until))
        if first <= right and left <= last:
            x, end = frame.near_x(left), frame.near_x(right)
            x -= max(least - (end - x), 0) // 2
            boxes.append(QRectF(x, box.top(), max(end - x, least), box.height()))
    return boxes
