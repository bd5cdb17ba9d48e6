"""A start that is being moved by hand: where it snaps to, and how it is shown."""

from fractions import Fraction

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Time, snap
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Spot
from recrew.gui.charts.painter import ChartPainter, pen, upright
from recrew.gui.charts.ticks import round_step

_PULL = 5
"""Within this many pixels, a start is drawn to a time that means something."""
_LEAST_STEP = 3
_MINUTE_STEPS = (1, 5, 15, 30, 60)


class Drag:
    def __init__(self, frame: Frame, spot: Spot, situation: Situation, schedule: Schedule) -> None:
        self.spot = spot
        operation, assignment = spot.bar.operation, spot.bar.assignment
        self.start: Time = assignment.start
        self._now = situation.now
        self._step, self._zero = _grid(frame, schedule)
        self._magnets = [assignment.start, operation.start, situation.release(operation.key)]
        for link in operation.links:
            before = schedule[link.predecessor]
            earliest = link.earliest_start(before.start, before.finish, assignment.way.duration)
            self._magnets.append(earliest)

    @property
    def moved(self) -> bool:
        return self.start != self.spot.bar.assignment.start

    def move_to(self, frame: Frame, place: float) -> None:
        scale = frame.scene.scale
        place = min(place, frame.scene.whole[1])

        def pixels_off(time: Time) -> float:
            return abs(scale.start(float(time)) - place) * frame.zoom

        magnet = min(self._magnets, key=pixels_off)
        on_grid = self._on_grid(scale.time_at(place))
        self.start = max(magnet if pixels_off(magnet) <= _PULL else on_grid, self._now)

    def nudge(self, steps: int) -> None:
        self.start = max(self._on_grid(self.start + steps * self._step), self._now)

    def _on_grid(self, time: Time | float) -> Time:
        return self._zero + snap(time - self._zero, self._step)

    def draw(self, ink: ChartPainter, frame: Frame) -> None:
        """An outline where the bar would be, and its start in words."""
        start, look, face = float(self.start), ink.look, ink.faces.small
        span = frame.scene.scale.span(start, start + float(self.spot.bar.assignment.way.duration))
        box, veil = frame.box(self.spot.row, *span), QColor(look.accent)
        veil.setAlpha(70)
        with ink.clipped(frame.plot):
            ink.use(veil, pen(look.accent, 1.5)).drawRoundedRect(box, 2, 2)
            ink.lines([upright(box.left(), frame.plot.top(), box.top())], pen(look.accent))
        text = frame.scene.phrasing.start(self.start)
        width, line = face.width(text) + 10, ink.faces.line
        left = max(min(box.left(), frame.plot.right() - width), frame.plot.left())
        flag = QRectF(left, frame.plot.top() - line, width, line)
        ink.use(look.text).drawRoundedRect(flag, 3, 3)
        ink.write(text, left + 5, flag.center().y(), face, look.paper)


def _grid(frame: Frame, schedule: Schedule) -> tuple[Time, Time]:
    """A round step that the mouse can hit, and a time that is a whole number of them."""
    least = _LEAST_STEP / frame.zoom
    if calendar := frame.scene.scale.calendar:
        minutes = next((each for each in _MINUTE_STEPS if each / 60 >= least), 60)
        past_the_hour = Fraction(60 * calendar.origin.minute + calendar.origin.second, 3600)
        return Fraction(minutes, 60), -past_the_hour
    if all(a.start.denominator == a.way.duration.denominator == 1 for a in schedule.assignments):
        least = max(least, 1)
    return Fraction(round_step(max(least, 1e-5))).limit_denominator(100_000), Fraction(0)
