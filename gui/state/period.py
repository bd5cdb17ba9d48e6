"""The stretch of time that the Today view and its printed pages cover."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from math import ceil, floor
from statistics import median
from typing import TypeAlias

from recrew.engine.messages import tr
from recrew.engine.model.units import ONE, Time
from recrew.engine.rescheduling.situation import Situation
from recrew.io.shop_calendar import Calendar
from recrew.io.text.phrasing import number, weekday_name

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Days:
    """A day, or its week from Monday. A night shift belongs to the day on which it starts."""

    calendar: Calendar
    day: date
    whole_week: bool = False

    @property
    def dates(self) -> list[date]:
        if not self.whole_week:
            return [self.day]
        return [self.day + (at - self.day.weekday()) * _DAY for at in range(7)]

    @property
    def bounds(self) -> tuple[Time, Time]:
        """In working time, and so equal if nobody works on these days."""
        calendar = self.calendar
        worked = [day for day in self.dates if calendar.hours_on(day)]
        start = calendar.time_at(calendar.start_of_day((worked or self.dates)[0]))
        return start, calendar.time_at(calendar.end_of_day(worked[-1])) if worked else start

    @property
    def title(self) -> str:
        first, last = (_date_text(self.dates[at]) for at in (0, -1))
        return tr("{start} to {finish}", start=first, finish=last) if self.whole_week else first

    def stepped(self, steps: int) -> "Days":
        return replace(self, day=self.day + steps * len(self.dates) * _DAY)

    def time_text(self, time: Time, *, is_finish: bool = False) -> str:
        """As short as it can be: the title names the days."""
        wall = self.calendar.finish_at(time) if is_finish else self.calendar.start_at(time)
        clock = f"{wall.hour:02}:{wall.minute:02}"
        if not self.whole_week and wall.date() == self.day:
            return clock
        return f"{weekday_name(wall.weekday())} {clock}"


@dataclass(frozen=True)
class Interval:
    """What stands for a day in a plan of plain numbers."""

    start: Time
    length: Time

    @property
    def bounds(self) -> tuple[Time, Time]:
        return self.start, self.start + self.length

    @property
    def title(self) -> str:
        start, finish = map(number, self.bounds)
        return tr("{start} to {finish}", start=start, finish=finish)

    def stepped(self, steps: int) -> "Interval":
        return replace(self, start=self.start + steps * self.length)

    def time_text(self, time: Time, *, is_finish: bool = False) -> str:
        return number(time)


Period: TypeAlias = Days | Interval


def current_period(calendar: Calendar | None, situation: Situation) -> Period:
    """The working day of now, or the next; without dates, about one operation's length."""
    if calendar is None:
        durations = [each.way.duration for each in situation.baseline.assignments]
        usual = median([each for each in durations if each] or [ONE])
        return Interval(Fraction(floor(100 * situation.now), 100), Fraction(ceil(usual)))
    wall = calendar.start_at(situation.now)
    day = wall.date()
    on_night_shift = wall < calendar.end_of_day(day - _DAY)
    return Days(calendar, day - _DAY if on_night_shift else day)


def _date_text(day: date) -> str:
    return tr("{weekday} {date}", weekday=weekday_name(day.weekday()), date=day.isoformat())
