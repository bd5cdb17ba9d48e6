"""What pyqtgraph draws of a plot: axes, grid, line and dots."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from recrew.gui.charts.gantt.layout.scene import Span
from recrew.gui.charts.painter import Faces
from recrew.gui.charts.plots.axes import Point, Ticks
from recrew.gui.services.theme import Colours

_SIDES = "bottom", "left"


class Graph:
    """Without the menu, buttons and mouse zoom that would let a supervisor lose the points."""

    def __init__(self, parent: QWidget) -> None:
        self.widget = pg.PlotWidget(parent, enableMenu=False)
        self.widget.hideButtons()
        self.widget.disableAutoRange()
        self.widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.widget.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        # An axis with a grid of its own hides the numbers at its ends.
        self._grid = pg.PlotCurveItem()
        self._zero = pg.InfiniteLine(0, angle=0)
        self._line = pg.PlotCurveItem(antialias=True)
        self._faint, self._dots = (pg.ScatterPlotItem(pen=None, antialias=True) for _ in range(2))
        for item in (self._grid, self._zero, self._line, self._faint, self._dots):
            self.widget.addItem(item)

    @property
    def area(self) -> QRectF:
        return QRectF(self.widget.getViewBox().sceneBoundingRect())

    def restyle(self, look: Colours, faces: Faces) -> None:
        self.widget.setBackground(look.paper)
        for axis in map(self.widget.getAxis, _SIDES):
            axis.setPen(look.rule)
            axis.setTextPen(look.muted)
            axis.setStyle(tickFont=faces.small.font, tickLength=3, hideOverlappingLabels=False)
        self.widget.getAxis("bottom").setHeight(faces.line + 4)
        margins = 2, faces.line + 6, faces.em + 4, faces.line
        self.widget.getPlotItem().layout.setContentsMargins(*margins)
        self._grid.setPen(look.grid)
        self._zero.setPen(look.rule)
        self._dots.setBrush(look.accent)
        self._faint.setBrush(look.rule)

    def show_axes(self, ranges: tuple[Span, Span], ticks: tuple[Ticks, Ticks], gutter: int) -> None:
        self.widget.setRange(xRange=ranges[0], yRange=ranges[1], padding=0)
        self.widget.getAxis("left").setWidth(gutter)
        for side, values in zip(_SIDES, ticks, strict=True):
            self.widget.getAxis(side).setTicks([values])
        ends = [(x, y) for x, _ in ticks[0] for y in ranges[1]]
        ends += [(x, y) for y, _ in ticks[1] for x in ranges[0]]
        self._grid.setData(*_columns(ends), connect="pairs")
        self.widget.getPlotItem().layout.activate()

    def show_line(self, points: Sequence[Point], colour: QColor, width: int = 1) -> None:
        self._line.setData(*_columns(points), pen=pg.mkPen(colour, width=width))

    def show_dots(self, dots: Sequence[Point], faint: Sequence[Point], radius: float) -> None:
        for item, points, size in ((self._dots, dots, 2), (self._faint, faint, 1.4)):
            item.setSize(size * radius)
            item.setData(*_columns(points))


def _columns(points: Sequence[Point]) -> tuple[list[float], list[float]]:
    return [x for x, _ in points], [y for _, y in points]
