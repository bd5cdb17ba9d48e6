"""The options as points: extra cost against total start shift."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import compress
from operator import not_

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, Signal
from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.engine.model.units import ZERO, Money, Time
from recrew.engine.solvers.front import Front, Option, Stage
from recrew.gui.charts.gantt.layout.scene import Span
from recrew.gui.charts.painter import ChartPainter
from recrew.gui.charts.plots.axes import Axes
from recrew.gui.charts.plots.front_marks import (
    FrontMarks,
    ShiftAxis,
    cost_title,
    dot_radius,
    draw_marks,
    line_colour,
    points_of,
)
from recrew.gui.charts.plots.point_plot import PointPlot
from recrew.gui.services.theme import colours
from recrew.io.text.phrasing import Phrasing
from recrew.io.text.sentences import option_name


class FrontPlot(PointPlot):
    picked = Signal(object)
    """The `Option` that the user picked. Never sent by `select`."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._front: Front | None = None
        self._phrasing = Phrasing()
        self._shift_axis = ShiftAxis(self._phrasing, ZERO)
        self._selected: Option | None = None
        self._compared: tuple[Option, ...] = ()
        self._own: tuple[Money, Time] | None = None
        self.label_boxes: list[QRectF] = []
        """Where the names of options were last drawn."""
        self.set_placeholder(tr("Options appear here once a search has begun."))
        self.setAccessibleName(tr("Options: extra cost against total start shift"))

    def show_front(
        self, front: Front | None, phrasing: Phrasing, visible: NDArray[np.bool_] | None = None
    ) -> None:
        """Options that are not `visible` are drawn faint, and cannot be picked."""
        if front is None or self._front is None or front.situation is not self._front.situation:
            self._ranges = None
            if front is None or self._selected not in front.options:
                self._selected = None
        if front is not self._front:
            self._hovered = None
            if front is not None and front.stage is Stage.FINISHED:
                self._ranges = None  # Nothing more will come, so the axes may close in.
            self._points = () if front is None else points_of(front)
        axis = ShiftAxis(phrasing, front.cheapest.deviation if front else ZERO)
        if axis.unit != self._shift_axis.unit:
            self._ranges = None
        self._front, self._phrasing, self._shift_axis = front, phrasing, axis
        self._titles = axis.title, cost_title(phrasing)
        self._allowed = [True] * len(self._points) if visible is None else visible.tolist()
        self._plot_points()
        self._refresh()

    def clear(self) -> None:
        self.show_front(None, self._phrasing)

    def select(self, option: Option | None) -> None:
        self._selected = option
        self._refresh()

    def mark_compared(self, options: Iterable[Option]) -> None:
        self._compared = tuple(options)
        self._refresh()

    def show_own_point(self, cost: Money, deviation: Time) -> None:
        """Mark a schedule made by hand. `cost` is its whole cost, as an option's is."""
        self._own = cost, deviation
        self._refresh()

    def clear_own_point(self) -> None:
        self._own = None
        self._refresh()

    def _refresh(self) -> None:
        self._current = self._place_of(self._selected)
        if self._front is not None:
            # A front is sorted, so its two ends bound it.
            corners = [self._points[0], self._points[-1], *filter(None, [self._own_point()])]
            self._fit(corners)
        self._overlay.update()

    def _place_of(self, option: Option | None) -> int | None:
        with suppress(ValueError):
            return self._front.options.index(option) if self._front and option else None
        return None

    def _own_point(self) -> tuple[float, float] | None:
        """A schedule made by hand; or a chosen option that a better one has since displaced."""
        own = self._own
        if own is None and self._selected and self._current is None:
            own = self._selected.cost, self._selected.deviation
        if own is None or self._front is None:
            return None
        return float(own[1]), float(own[0] - self._front.situation.baseline.cost)

    def _ticks_across(self, span: Span, em: float) -> list[tuple[float, str]]:
        return self._shift_axis.ticks(span, 5 * em)

    def _plot_points(self) -> None:
        points, allowed = self._points, self._allowed
        self._graph.show_line(points, line_colour(colours(self.palette())))
        dots, faint = compress(points, allowed), compress(points, map(not_, allowed))
        self._graph.show_dots(list(dots), list(faint), dot_radius(len(points)))

    def _draw(self, painter: ChartPainter, axes: Axes) -> None:
        assert self._front is not None
        compared = tuple(at for at in map(self._place_of, self._compared) if at is not None)
        own_name = tr("Your version") if self._own else tr("Your choice")
        marks = FrontMarks(
            self._front,
            self._points,
            self._allowed,
            self._current,
            compared,
            self._own_point(),
            own_name,
        )
        self.label_boxes = draw_marks(painter, axes, marks)

    def _describe(self, at: int) -> str:
        assert self._front is not None
        option, say = self._front[at], self._phrasing
        extra = option.cost - self._front.situation.baseline.cost
        lines = (
            option_name(self._front, option),
            tr("Extra cost: {amount}", amount=say.money(extra, signed=True)),
            tr("Total start shift: {time}", time=say.delay(option.deviation)),
            tr("Crews changed: {count}", count=option.crews_changed),
            tr("Starts moved: {count}", count=option.starts_moved),
            tr("Finish: {time}", time=say.finish(option.finish)),
        )
        return "\n".join(lines)

    def _picked(self, at: int) -> None:
        assert self._front is not None
        self._selected = self._front[at]
        self.picked.emit(self._selected)
