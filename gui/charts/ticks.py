"""The divisions of a time axis, with their labels. Nothing here reads the machine's locale."""

import math
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from recrew.engine.messages import tr
from recrew.gui.charts.time_scale import CalendarScale, TimeScale
from recrew.io.text.phrasing import number, weekday_name

_DAY = timedelta(days=1)
_MINUTE_STEPS = (1, 5, 15, 30, 60, 120, 240)


class Tick(NamedTuple):
    """A stretch of the axis, with labels from the fullest to the shortest."""

    left: float
    right: float
    labels: tuple[str, ...]


class Tiers(NamedTuple):
    coarse: list[Tick]
    fine: list[Tick]
    at_ticks: bool = False
    """Whether a fine label names its tick, as an hour does, rather than the stretch after it."""


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 … (or a tenth of those, and so on) that reaches `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * each for each in (1, 2, 5, 10) if power * each >= least * (1 - 1e-9))


def round_values(low: float, high: float, least_step: float) -> list[tuple[float, str]]:
    """The round numbers of a range, as value and text."""
    step = round_step(least_step)
    places = max(0, -math.floor(math.log10(step) + 1e-9))
    counts = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [(count * step, number(count * step, places).replace("-", "−")) for count in counts]


def tiers(scale: TimeScale, left: float, right: float, em: float) -> Tiers:
    """The ticks between two places. `em` is the font's size, measured along the axis."""
    if isinstance(scale, CalendarScale):
        return _DateTicks(scale, left, right).tiers(em)
    digits = len(number(max(abs(left), abs(right)), 0))
    step = round_step(em * max(5.0, 0.7 * digits + 2))
    values = round_values(left - step, right, step)
    return Tiers([], [Tick(value, value + step, (text,)) for value, text in values], True)


class _DateTicks:
    def __init__(self, scale: CalendarScale, left: float, right: float) -> None:
        self._scale = scale
        self._first, self._last = scale.wall_at(left), scale.wall_at(right)
        self._midnight = datetime(self._first.year, self._first.month, self._first.day)

    def tiers(self, em: float) -> Tiers:
        calendar = self._scale.calendar
        day, week = float(calendar.hours_per_day), float(calendar.hours_per_week) or 8.0
        for minutes in _MINUTE_STEPS:
            if 3.6 * em <= minutes / 60 <= day / 2:
                return Tiers(self._days(_full_day), list(self._hours(minutes)), True)
        if day >= 1.5 * em:
            return Tiers(self._months(1, _full_month), self._days(_short_day, day >= 3.2 * em))
        if week >= 3 * em:
            return Tiers(self._months(1, _full_month), self._weeks())
        years = self._months(12, lambda wall: (str(wall.year),))
        step = next((months for months in (1, 3) if 4.3 * week * months >= 1.8 * em), None)
        return Tiers(years, self._months(step, _full_month) if step else [])

    def _hours(self, minutes: int) -> Iterator[Tick]:
        place_of = self._scale.place_of
        for begin, end in self._scale.wide_periods(self._first, self._last):
            # An hour of overtime is narrower than a working hour.
            step = timedelta(minutes=minutes if self._scale.is_working(begin) else 2 * minutes)
            wall = begin + max(0, (self._first - begin) // step) * step
            while wall < min(end, self._last):
                label = f"{wall.hour:02}:{wall.minute:02}"
                yield Tick(place_of(wall), place_of(min(wall + step, end)), (label,))
                wall += step

    def _days(self, name: Callable[[datetime], tuple[str, ...]], full: bool = True) -> list[Tick]:
        count = (self._last - self._midnight).days + 2
        ticks = self._between([self._midnight + at * _DAY for at in range(count)], name)
        return ticks if full else [tick._replace(labels=tick.labels[-1:]) for tick in ticks]

    def _weeks(self) -> list[Tick]:
        monday = self._midnight - self._midnight.weekday() * _DAY
        mondays = [monday + 7 * at * _DAY for at in range((self._last - monday).days // 7 + 2)]
        return self._between(mondays, lambda wall: (f"{wall.month:02}-{wall.day:02}",))

    def _months(self, step: int, name: Callable[[datetime], tuple[str, ...]]) -> list[Tick]:
        first, last = (12 * wall.year + wall.month - 1 for wall in (self._first, self._last))
        counts = range(first - first % step, last + step + 1, step)
        return self._between([datetime(n // 12, n % 12 + 1, 1) for n in counts], name)

    def _between(
        self, walls: list[datetime], name: Callable[[datetime], tuple[str, ...]]
    ) -> list[Tick]:
        places = pairwise(map(self._scale.place_of, walls))
        return [Tick(*span, name(wall)) for wall, span in zip(walls, places, strict=False)]


def _full_day(wall: datetime) -> tuple[str, ...]:
    weekday, date = weekday_name(wall.weekday()), wall.date().isoformat()
    named = (tr("{weekday} {date}", weekday=weekday, date=text) for text in (date, date[5:]))
    return *named, *_short_day(wall)


def _short_day(wall: datetime) -> tuple[str, ...]:
    return tr("{weekday} {day}", weekday=weekday_name(wall.weekday()), day=wall.day), str(wall.day)


def _full_month(wall: datetime) -> tuple[str, ...]:
    return f"{wall.year}-{wall.month:02}", f"{wall.month:02}"
