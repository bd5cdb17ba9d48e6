"""A start that is being moved by hand: where it snaps to, and how it is shown."""

from fractions import Fraction

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Clock, Time, snap
from recrew.gui.charts.gantt.layout.chart_model import ChartModel
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import PlacedBar
from recrew.gui.charts.painter import ChartPainter, pen, vertical_line
from recrew.gui.charts.ticks import round_step

_SNAP_PIXELS = 5
"""Within this many pixels, a start is drawn to a time that means something."""
_LEAST_STEP = 3
_MOST_NUDGES = 5000
_MINUTE_STEPS = (1, 5, 15, 30, 60)


class Drag:
    """It counts on the clock of the chart's timing, as the scale does."""

    def __init__(
        self, frame: Frame, placed: PlacedBar, model: ChartModel, schedule: Schedule
    ) -> None:
        self.placed, self._timing = placed, model.timing
        operation, assignment = placed.bar.operation, placed.bar.assignment
        clock = self._timing.start_clock
        self._first = self._clock = clock(assignment.start)
        self._now = clock(model.situation.now)
        self._step, self._zero = _grid(frame, schedule)
        release = model.situation.release(operation.key)
        self._snap_times = [self._first, clock(operation.start), clock(release)]
        for link in operation.links:
            before = schedule[link.predecessor]
            bound = self._timing.link_bound(link, before.start, before.finish)
            if link.kind.to_finish:
                bound = self._timing.start_to_finish_at(operation, assignment, bound)
            self._snap_times.append(bound)

    @property
    def start(self) -> Time:
        return self._dropped(self._clock).start

    @property
    def moved(self) -> bool:
        return self._timing.start_clock(self.start) != self._first

    def move_to(self, frame: Frame, place: float) -> None:
        scale = frame.scene.scale
        place = min(place, frame.scene.whole[1])

        def pixels_off(time: Clock) -> float:
            return abs(scale.start(float(time)) - place) * frame.zoom

        nearest = min(self._snap_times, key=pixels_off)
        on_grid = self._on_grid(Clock(scale.time_at(place)))
        self._clock = max(nearest if pixels_off(nearest) <= _SNAP_PIXELS else on_grid, self._now)

    def nudge(self, steps: int) -> None:
        """To the next time at which the work can start, however long the rest between."""
        start = self._timing.start_clock(self.start)
        for count in range(1, _MOST_NUDGES):
            clock = max(self._on_grid(start + count * steps * self._step), self._now)
            if self._timing.start_clock(self._dropped(clock).start) != start or clock == self._now:
                self._clock = clock
                return

    def _dropped(self, clock: Clock) -> Assignment:
        """The work as it would run: from the first moment at which its crew is there."""
        operation, old = self.placed.bar.operation, self.placed.bar.assignment
        start = self._timing.instant(clock)
        return self._timing.assign(operation, start, old.crew, old.way, old.overtime) or old

    def _on_grid(self, time: Clock) -> Clock:
        return self._zero + snap(time - self._zero, self._step)

    def draw(self, painter: ChartPainter, frame: Frame) -> None:
        """An outline where the bar would be, and its start in words."""
        look, face = painter.look, painter.faces.small
        span = frame.scene.scale.span(*map(float, self._timing.span(self._dropped(self._clock))))
        box, tint = frame.box(self.placed.row, *span), QColor(look.accent)
        tint.setAlpha(70)
        with painter.clipped(frame.plot):
            painter.use(tint, pen(look.accent, 1.5)).drawRoundedRect(box, 2, 2)
            painter.lines(
                [vertical_line(box.left(), frame.plot.top(), box.top())], pen(look.accent)
            )
        text = frame.scene.phrasing.start(self.start)
        width, line = face.width(text) + 10, painter.faces.line
        left = max(min(box.left(), frame.plot.right() - width), frame.plot.left())
        flag = QRectF(left, frame.plot.top() - line, width, line)
        painter.use(look.text).drawRoundedRect(flag, 3, 3)
        painter.write(text, left + 5, flag.center().y(), face, look.paper)


def _grid(frame: Frame, schedule: Schedule) -> tuple[Time, Clock]:
    """A round step that the mouse can hit, and a time that is a whole number of them."""
    least = _LEAST_STEP / frame.zoom
    if calendar := frame.scene.scale.calendar:
        minutes = next((each for each in _MINUTE_STEPS if each / 60 >= least), 60)
        past_the_hour = Clock(60 * calendar.origin.minute + calendar.origin.second, 3600)
        return Fraction(minutes, 60), -past_the_hour
    if all(a.start.denominator == a.way.duration.denominator == 1 for a in schedule.assignments):
        least = max(least, 1)
    return Fraction(round_step(max(least, 1e-5))).limit_denominator(100_000), Clock(0)
