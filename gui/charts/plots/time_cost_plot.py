"""Least extra cost against a project's finish, as stairs going down."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Signal
from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.engine.model.units import Money, Time
from recrew.gui.charts.gantt.layout.scene import Span
from recrew.gui.charts.painter import ChartPainter, pen, vertical_line
from recrew.gui.charts.plots.axes import Axes, Labeller
from recrew.gui.charts.plots.front_marks import cost_title, draw_chosen
from recrew.gui.charts.plots.point_plot import PointPlot
from recrew.gui.charts.ticks import round_values, tiers
from recrew.gui.charts.time_scale import CalendarScale, TimeScale, scale_for
from recrew.gui.services.theme import colours
from recrew.io.text.phrasing import Phrasing


class TimeCostPlot(PointPlot):
    picked = Signal(int)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._steps: Sequence[tuple[Time, Money]] = ()
        self._phrasing = Phrasing()
        self._scale = TimeScale()
        self._due = 0.0
        self.setAccessibleName(tr("Least extra cost against finish date"))

    def show_steps(self, steps: Sequence[tuple[Time, Money]], due: Time, say: Phrasing) -> None:
        """`steps` are (finish, extra cost), finish rising."""
        self._steps, self._phrasing = steps, say
        self._titles = tr("Finish"), cost_title(say)
        self._current = self._hovered = self._ranges = None
        times = [float(due), *(float(finish) for finish, _ in steps)]
        self._scale = scale_for(say.calendar, min(times), max(times))
        self._due = self._scale.finish(float(due))
        places = [(self._scale.finish(float(finish)), float(extra)) for finish, extra in steps]
        self._points = places
        self._allowed = [True] * len(steps)
        if steps:
            self._fit([*places, (self._due, places[0][1])])
        self._plot_points()
        self._overlay.update()

    def select(self, at: int | None) -> None:
        self._current = at
        self._overlay.update()

    def _ticks_across(self, span: Span, em: float) -> list[tuple[float, str]]:
        if not isinstance(self._scale, CalendarScale):
            return round_values(*span, 5 * em)
        coarse, fine, with_hours = tiers(self._scale, *span, em)
        ticks: list[tuple[float, str]] = []
        for tick in fine or coarse:
            wall = self._scale.wall_at(tick.left + 1e-6)
            if with_hours:
                place, text = tick.left, f"{wall:%m-%d %H:%M}"
            else:
                # At midnight, a date would seem to name a finish on the evening before.
                place, text = self._scale.place_of(wall.replace(hour=12)), f"{wall:%m-%d}"
            clear = not ticks or place - ticks[-1][0] >= (0.6 * len(text) + 1.5) * em
            if clear and span[0] <= place <= span[1]:
                ticks.append((place, text))
        return ticks

    def _plot_points(self) -> None:
        ends = [x for x, _ in self._points[1:]] + [self._ranges[0][1]] if self._ranges else []
        treads = zip(self._points, ends, strict=True)
        stairs = [corner for (x, y), end in treads for corner in ((x, y), (end, y))]
        self._graph.show_line(stairs, colours(self.palette()).accent, width=2)
        self._graph.show_dots(self._points, (), 3.5)

    def _draw(self, painter: ChartPainter, axes: Axes) -> None:
        points, area = [axes.pixel(*point) for point in self._points], axes.area
        x = axes.pixel(self._due, 0).x()
        painter.lines(
            [vertical_line(x, area.top(), area.bottom())], pen(painter.look.muted, 1, dashed=True)
        )
        painter.centre(
            tr("Due"),
            x,
            area.top() - painter.faces.line / 2,
            painter.faces.small,
            painter.look.text,
        )
        if self._current is not None:
            draw_chosen(painter, axes, points[self._current])
            extra = self._phrasing.money(self._steps[self._current][1], signed=True)
            treads = [point + QPointF(step, 0) for point in points for step in (0, 12)]
            Labeller(painter, area, treads).label(points[self._current], extra, bold=True)

    def _describe(self, at: int) -> str:
        finish, extra = self._steps[at]
        lines = (
            tr("Finish: {time}", time=self._phrasing.finish(finish)),
            tr("Extra cost: {amount}", amount=self._phrasing.money(extra, signed=True)),
        )
        return "\n".join(lines)

    def _picked(self, at: int) -> None:
        self.picked.emit(at)
