"""The stretch of time that the Today view and its printed pages cover."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from fractions import Fraction
from math import ceil, floor
from statistics import median
from typing import TypeAlias

from recrew.engine.messages import tr
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.units import ONE, Clock, Stretch, Time
from recrew.engine.rescheduling.situation import Situation
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.calendars.working_periods import midnight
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

    def on_clock(self, timing: Timing) -> Stretch:
        """On the wall clock, the days also hold their evenings and the rest days."""
        if not timing.hours:
            return Stretch(*map(timing.start_clock, self.bounds))
        return Stretch(self._dawn(self.dates[0]), self._dawn(self.dates[-1] + _DAY))

    def _dawn(self, day: date) -> Clock:
        """Midnight or, if that is later, the end of the night shift."""
        return self.calendar.clock_at(max(midnight(day), self.calendar.end_of_day(day - _DAY)))

    @property
    def title(self) -> str:
        first, last = (_date_text(self.dates[at]) for at in (0, -1))
        return tr("{start} to {finish}", start=first, finish=last) if self.whole_week else first

    def stepped(self, steps: int) -> "Days":
        return replace(self, day=self.day + steps * len(self.dates) * _DAY)

    def time_text(self, timing: Timing, time: Clock, *, is_finish: bool = False) -> str:
        """As short as it can be: the title names the days."""
        wall = self.calendar.wall_on(timing, time, is_finish=is_finish)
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

    def on_clock(self, timing: Timing) -> Stretch:
        return Stretch(*map(timing.start_clock, self.bounds))

    def time_text(self, timing: Timing, time: Clock, *, is_finish: bool = False) -> str:
        return number(timing.instant(time))


Period: TypeAlias = Days | Interval


def current_period(calendar: Calendar | None, situation: Situation) -> Period:
    """The working day of now, or the next; without dates, about one operation's length."""
    if calendar is None:
        durations = [each.way.duration for each in situation.baseline.assignments]
        usual = median([each for each in durations if each] or [ONE])
        return Interval(Fraction(floor(100 * situation.now), 100), Fraction(ceil(usual)))
    day = _day_of(calendar, calendar.as_given(situation.now))
    if _has_overtime_left(situation, day):
        return day
    return _day_of(calendar, calendar.start_at(situation.now))


def _day_of(calendar: Calendar, wall: datetime) -> Days:
    on_night_shift = wall < calendar.end_of_day(wall.date() - _DAY)
    return Days(calendar, wall.date() - on_night_shift * _DAY)


def _has_overtime_left(situation: Situation, day: Days) -> bool:
    """Whether anyone may still be asked to stay, although the shop has closed."""
    timing = situation.timing
    left = timing.start_clock(situation.now), day.on_clock(timing).until
    offers = map(timing.offers, situation.revised.roster)
    return any(offer.hours.hours_in(*left) for own in offers for offer in own)


def _date_text(day: date) -> str:
    return tr("{weekday} {date}", weekday=weekday_name(day.weekday()), date=day.isoformat())
