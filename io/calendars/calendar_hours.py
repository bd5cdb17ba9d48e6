"""A calendar's shifts, overtime and roster as the plain numbers that the engine works with."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction
from functools import cache, lru_cache, partial

from recrew.engine.model.hours.shop_hours import Offer, ShopHours, WorkerHours
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.plan import Plan, Worker
from recrew.io.calendars.shop_calendar import Calendar, OvertimeOffer
from recrew.io.calendars.working_periods import HORIZON_DAYS, Hours, timetable


def with_hours(plan: Plan, calendar: Calendar | None) -> Plan:
    """The plan with this calendar's hours. A `Book` does this to its plan."""
    hours = shop_hours(calendar, plan.workers) if calendar else None
    return plan if plan.hours == hours else replace(plan, hours=hours)


def shop_hours(calendar: Calendar, workers: Iterable[Worker]) -> ShopHours:
    rostered = {each.worker for each in calendar.roster}
    return _shop_hours(calendar, tuple((w.name, w.shift) for w in workers if w.name in rostered))


@lru_cache(maxsize=8)
def _shop_hours(calendar: Calendar, rostered: tuple[tuple[str, str], ...]) -> ShopHours:
    shifts = _Shifts(calendar)
    days: dict[str, dict[date, str | None]] = defaultdict(dict)
    for each in calendar.roster:
        days[each.worker][each.day] = each.shift
    return ShopHours(
        shifts.hours("", {}),
        _month_starts(calendar.origin),
        {name: shifts.hours(name, {}) for name in shifts.names},
        {name: shifts.hours(shift, days[name]) for name, shift in rostered},
    )


@lru_cache(maxsize=8)
def _month_starts(origin: datetime) -> tuple[int, ...]:
    reach = HORIZON_DAYS // 366
    years = range(max(origin.year - reach, date.min.year), min(origin.year + reach, date.max.year))
    firsts = (datetime(year, month, 1) for year in years for month in range(1, 13))
    return tuple(round((first - origin).total_seconds()) for first in firsts)


class _Shifts:
    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self.names = {each.name for each in calendar.shifts} - {""}
        self._special = {x.day: x for x in calendar.special_days if not x.overtime}
        self._added = {x.day: x.hours for x in calendar.special_days if x.overtime}
        self._weekly = cache(self._on_weekday)
        usual = (day for day in range(7) if self._weekly("", day) == calendar.usual_hours)
        self._usual_weekday = next(usual, 0)

    def hours(self, shift: str, roster: Mapping[date, str | None]) -> WorkerHours:
        shift = shift if shift in self.names else ""
        odd_days = {*self._special, *self._added, *roster}

        def regular_on(day: date) -> Sequence[Hours]:
            return self._rostered(roster[day], day) if day in roster else self._on(shift, day)

        taken = regular = timetable(
            self._calendar.origin, partial(self._weekly, shift), regular_on, odd_days
        )
        offers = []
        # Where offers overlap, the higher pay counts.
        for pay in sorted({offer.pay for offer in self._calendar.overtime}, reverse=True):
            if hours := self._offered(pay, shift, roster, odd_days) - taken:
                offers.append(Offer(hours, pay))
                taken |= hours
        return WorkerHours(regular, tuple(offers))

    def _on_weekday(self, shift: str, weekday: int) -> tuple[Hours, ...]:
        own = (x for x in self._calendar.shifts if shift in ("", x.name))
        return tuple(sorted(each.hours for each in own if weekday in each.days))

    def _like(self, day: date) -> int | None:
        """The weekday whose hours a day has: a usual one for a make-up day, none for a holiday."""
        if (special := self._special.get(day)) is None:
            return day.weekday()
        if not special.working:
            return None
        return day.weekday() if self._weekly("", day.weekday()) else self._usual_weekday

    def _on(self, shift: str, day: date) -> Sequence[Hours]:
        if not shift:
            return self._calendar.hours_on(day)
        weekday = self._like(day)
        hours = () if weekday is None else self._weekly(shift, weekday)
        special = self._special.get(day)
        # A day with hours of its own is worked by each shift as far as it is there anyway.
        if special and special.hours and hours != self._weekly("", weekday):
            hours = tuple((max(a, c), min(b, d)) for a, b in hours for c, d in special.hours)
        elif special and special.hours and special.working:
            hours = special.hours
        return (*hours, *self._added.get(day, ()))

    def _rostered(self, shift: str | None, day: date) -> Sequence[Hours]:
        """The roster has the last word, even on a day on which that shift does not usually work."""
        if shift is None:
            return ()
        weekdays = (self._usual_weekday, *range(7))
        usual = next(filter(None, (self._weekly(shift, each) for each in weekdays)), ())
        return self._on(shift, day) or usual

    def _offered(
        self, pay: Fraction, shift: str, roster: Mapping[date, str | None], odd_days: set[date]
    ) -> Timetable:
        paid = [offer for offer in self._calendar.overtime if offer.pay == pay]

        def listed(whose: str, weekday: int | None) -> list[Hours]:
            return [x.hours for x in paid if x.shift in ("", whose) and _is_on(x, weekday)]

        def offered_on(day: date) -> list[Hours]:
            whose = roster.get(day, shift)
            if whose is None and self._calendar.hours_on(day):
                return []  # A day off while the shop works is off for overtime too.
            return listed(shift if whose is None else whose, self._like(day))

        return timetable(self._calendar.origin, partial(listed, shift), offered_on, odd_days)


def _is_on(offer: OvertimeOffer, weekday: int | None) -> bool:
    return offer.on_holidays if weekday is None else weekday in offer.days
