"""The time axis of a plan whose work may lie outside the shop's hours."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import accumulate, pairwise

import numpy as np

from recrew.engine.model.hours.timetable import HOUR, Timetable
from recrew.engine.model.units import Time
from recrew.gui.charts.time_scale import CalendarScale, interpolate, narrowed
from recrew.io.calendars.shop_calendar import Calendar

_HOUR = timedelta(hours=1)
_OVERTIME_WIDTH = 0.6
"""Of an hour in which overtime may be worked. It is the same in every option, worked or not, so
that the chart stands still from one to the next."""


class ClockScale(CalendarScale):
    """Its times are hours on the wall clock, as `ClockTiming` gives them."""

    def __init__(self, calendar: Calendar, first: float, last: float, overtime: Timetable) -> None:
        self._overtime = overtime
        times = (float(calendar.time_at(calendar.wall_at(clock))) for clock in (first, last))
        super().__init__(calendar, *times)
        self._range = first, last
        self._knots, self._places = self._with_overtime()
        self._edges = np.interp(self._walls, self._knots, self._places).tolist()

    def _with_overtime(self) -> tuple[list[float], list[float]]:
        """The hours at which the width of an hour changes, and their places."""
        knots, widths = self._walls[:1], []
        for at, (start, end) in enumerate(pairwise(self._walls)):
            seconds = self._overtime.edges(round(start * HOUR), round(end * HOUR)) if at % 2 else ()
            cuts = [start, *(second / HOUR for second in seconds), end]
            resting = sum(b - a for a, b in zip(cuts[::2], cuts[1::2], strict=True))
            rest_width = narrowed(resting) / resting if at % 2 and resting > 0 else 1
            for part, (a, b) in enumerate(pairwise(cuts)):
                if a < b:
                    knots.append(b)
                    widths.append((b - a) * (_OVERTIME_WIDTH if part % 2 else rest_width))
        places = list(accumulate(widths, initial=0.0))
        zero = interpolate(0, knots, places)
        return knots, [place - zero for place in places]

    def start(self, time: float) -> float:
        return interpolate(time, self._knots, self._places)

    finish = start

    def moment(self, time: Time, *, is_finish: bool = False) -> float:
        return self.place_of(self.calendar.as_given(time, is_finish=is_finish))

    def spans(self, starts: list[float], finishes: list[float]) -> tuple[list[float], list[float]]:
        lefts, rights = (np.interp(each, self._knots, self._places) for each in (starts, finishes))
        return lefts.tolist(), np.maximum(lefts, rights).tolist()

    def time_at(self, place: float) -> float:
        inside = min(max(place, self._places[0]), self._places[-1])
        return interpolate(inside, self._places, self._knots)

    def place_of(self, wall: datetime) -> float:
        return self.start((wall - self.calendar.origin) / _HOUR)

    def wall_at(self, place: float) -> datetime:
        return self.calendar.origin + self.time_at(place) * _HOUR

    def wide_periods(self, first: datetime, last: datetime) -> Iterator[tuple[datetime, datetime]]:
        calendar = self.calendar
        yield from super().wide_periods(first, last)
        # From a day before, so that the hours of an evening do not depend on where the view begins.
        for each in self._overtime.between(*map(calendar.clock_at, (first - 24 * _HOUR, last))):
            if calendar.wall_at(each.until) > first:
                yield calendar.wall_at(each.start), calendar.wall_at(each.until)

    def spans_of(self, hours: Timetable) -> list[tuple[float, float]]:
        """Where a set of hours lies, over the whole scale."""
        seconds = hours.edges(round(self._knots[0] * HOUR), round(self._knots[-1] * HOUR))
        places = np.interp(np.array(seconds) / HOUR, self._knots, self._places).tolist()
        return list(zip(places[::2], places[1::2], strict=True))
