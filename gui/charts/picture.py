"""A whole chart as an image, for saving."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from recrew.engine.messages import tr
from recrew.gui.charts.gantt.drawing.chart import draw_chart
from recrew.gui.charts.gantt.layout.frame import (
    PADDING,
    Frame,
    header_height,
    label_width,
    row_height,
)
from recrew.gui.charts.gantt.layout.scene import Scene
from recrew.gui.charts.gantt.legend import Legend
from recrew.gui.charts.painter import ChartPainter, Faces
from recrew.gui.services.theme import Colours

_WIDTHS = 1200, 4000
_MOST_PIXELS = 48_000_000
_TALLEST = 30_000
"""Qt cannot paint past 32,767."""


def blank_image(width: float, height: float, look: Colours, density: int = 2) -> QImage:
    size = math.ceil(width * density), math.ceil(height * density)
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(density)
    image.fill(look.paper)
    return image


def picture_of(scene: Scene, faces: Faces, look: Colours, zoom: float, top_row: int) -> QImage:
    """All of the time, as near to `zoom` as is sensible, and all the rows that an image holds."""
    labels = label_width(scene, faces, 30 * faces.em)
    length = (scene.fitted[1] - scene.fitted[0]) * zoom
    width = round(min(max(labels + length, _WIDTHS[0]), _WIDTHS[1]))
    pitch, legend = row_height(scene, faces, 600), Legend(scene, faces, width)
    count = min(len(scene.rows), min(_TALLEST, _MOST_PIXELS // width) // pitch)
    first = min(top_row, len(scene.rows) - count)
    bounds = QRectF(0, 0, width, header_height(faces) + count * pitch)
    height = bounds.height() + legend.height + 2
    sharp = 4 * width * height <= _MOST_PIXELS and 2 * height <= _TALLEST
    image = blank_image(width, height, look, 2 if sharp else 1)
    with QPainter(image) as qt_painter:
        painter = ChartPainter(qt_painter, look, faces)
        draw_chart(painter, Frame(scene, faces, bounds, labels, pitch, scene.fitted, first * pitch))
        legend.draw(painter, QPointF(0, bounds.bottom()))
        if count < len(scene.rows):
            rows = {"first": first + 1, "last": first + count, "count": len(scene.rows)}
            note = tr("Rows {first} to {last} of {count}", **rows)
            painter.write(note, PADDING, faces.line / 2 + 1, faces.small, look.danger)
    return image
