"""A schedule's overtime: in sentences, as a list for each person, and by the month."""

from collections import defaultdict
from datetime import date, datetime, timedelta
from fractions import Fraction
from typing import NamedTuple

from recrew.engine.analysis.overtime import (
    OvertimeWorked,
    monthly_overtime,
    overtime_worked,
    personal_overtime,
)
from recrew.engine.messages import tr
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import ORIGIN, ZERO, Key, Money, Stretch
from recrew.engine.rescheduling.now import now_of
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.text.phrasing import Phrasing, day_and_month, listed, number, paragraph

MOST_SENTENCES = 2
_RESTED = Fraction(4)
"""Whoever has been off for so many hours comes in, and does not stay."""


class OvertimeLine(NamedTuple):
    worker: str
    operation: Key
    start: datetime
    until: datetime
    hours: Fraction
    pay: Fraction
    cost: Money


class OvertimeTotal(NamedTuple):
    worker: str
    month: date
    hours: Fraction
    limit: Fraction | None

    @property
    def text(self) -> str:
        fields = {"hours": number(self.hours), "month": f"{self.month:%Y-%m}"}
        if self.limit is None:
            return tr("{hours} h in {month}", **fields)
        return tr("{hours} of {limit} h in {month}", limit=number(self.limit), **fields)


def overtime_lines(book: Book, schedule: Schedule, worker: str | None = None) -> list[OvertimeLine]:
    """Earliest first, of one worker or of all."""
    if (calendar := book.calendar) is None:
        return []
    return [
        OvertimeLine(x.worker, x.operation, *_walls(calendar, x.stretch), x.hours, x.pay, x.cost)
        for x in personal_overtime(schedule)
        if worker in (None, x.worker)
    ]


def overtime_totals(
    book: Book, schedule: Schedule, worker: str | None = None
) -> list[OvertimeTotal]:
    if (calendar := book.calendar) is None:
        return []
    return [
        OvertimeTotal(each.worker, calendar.wall_at(each.month).date(), each.hours, each.limit)
        for each in monthly_overtime(schedule)
        if worker in (None, each.worker)
    ]


def overtime_sentences(book: Book, schedule: Schedule) -> list[str]:
    """`Li Wei and Wang Fang stay Tuesday 18:00-21:00: ¥360`, for what is still to come."""
    return [_sentence(book, schedule, each) for each in _ahead(book, schedule)]


def describe_overtime(book: Book, schedule: Schedule) -> str:
    """A few stretches one by one, and more of them summed up. Empty if there are none."""
    ahead = _ahead(book, schedule)
    if len(ahead) <= MOST_SENTENCES:
        return paragraph(*(tr("{change}.", change=_sentence(book, schedule, x)) for x in ahead))
    say, names = Phrasing.of(book), dict.fromkeys(name for x in ahead for name in x.workers)
    return tr(
        "Overtime for {names}, {hours} in all: {amount}.",
        names=listed(list(names)),
        hours=say.duration(overtime_hours(book, schedule)),
        amount=say.money(sum((each.cost for each in ahead), ZERO)),
    )


def overtime_hours(book: Book, schedule: Schedule) -> Fraction:
    """Everyone's hours of it together, from now on."""
    return sum((x.stretch.length * len(x.workers) for x in _ahead(book, schedule)), ZERO)


def _ahead(book: Book, schedule: Schedule) -> list[OvertimeWorked]:
    """An evening that the same people spend on two operations in a row is one evening."""
    worked = overtime_worked(schedule)
    now = schedule.plan.timing.start_clock(now_of(book.plan)) if worked else ORIGIN
    by_people: dict[frozenset[str], list[OvertimeWorked]] = defaultdict(list)
    for each in (each for each in worked if each.stretch.until > now):
        own = by_people[frozenset(each.workers)]
        if own and own[-1].stretch.until == each.stretch.start:
            stretch = Stretch(own[-1].stretch.start, each.stretch.until)
            own[-1] = own[-1]._replace(stretch=stretch, cost=own[-1].cost + each.cost)
        else:
            own.append(each)
    return sorted((each for own in by_people.values() for each in own), key=lambda x: x.stretch)


def _sentence(book: Book, schedule: Schedule, worked: OvertimeWorked) -> str:
    calendar, hours = book.calendar, schedule.plan.hours
    assert calendar is not None
    assert hours is not None
    start, until = _walls(calendar, worked.stretch)
    fields = {
        "names": listed(worked.workers),
        "when": f"{_day(start, calendar.as_given(now_of(book.plan)))} {start:%H:%M}-{until:%H:%M}",
        "amount": Phrasing.of(book).money(worked.cost),
    }
    own, begins = hours.of(schedule.plan.roster[worked.workers[0]]).regular, worked.stretch.start
    is_one = len(worked.workers) == 1
    if own.hours_in(begins - _RESTED, begins):
        if is_one:
            return tr("{names} stays {when}: {amount}", **fields)
        return tr("{names} stay {when}: {amount}", **fields)
    if is_one:
        return tr("{names} comes in {when}: {amount}", **fields)
    return tr("{names} come in {when}: {amount}", **fields)


def _day(wall: datetime, now: datetime) -> str:
    """The weekday alone names a day of the coming week."""
    weekday = tr("Monday Tuesday Wednesday Thursday Friday Saturday Sunday").split()[wall.weekday()]
    if wall.date() - now.date() < timedelta(7):
        return weekday
    return tr("{weekday} {date}", weekday=weekday, date=day_and_month(wall))


def _walls(calendar: Calendar, stretch: Stretch) -> tuple[datetime, datetime]:
    return calendar.wall_at(stretch.start), calendar.wall_at(stretch.until)
