"""Tiny plans from Monday 1 March 2027. A time is `Tue 13:00`, or `Tue+1 13:00` a week on."""

from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction

import tiny

from recrew.engine.model.plan import Plan, Project, Way, Worker
from recrew.engine.model.units import SECOND, Stretch
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import HOUR, Calendar, OvertimeOffer, Shift

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
WEEKDAYS = frozenset(range(5))
ORIGIN = datetime(2027, 3, 1, 8)
DAY_WORK = Calendar(ORIGIN)
EVENINGS = Calendar(
    ORIGIN, overtime=(OvertimeOffer(WEEKDAYS, (18 * HOUR, 21 * HOUR), Fraction(3, 2)),)
)
TWO_SHIFTS = Calendar(
    ORIGIN,
    (
        Shift(WEEKDAYS, (6 * HOUR, 14 * HOUR), "Early"),
        Shift(WEEKDAYS, (14 * HOUR, 22 * HOUR), "Late"),
    ),
)
PEOPLE = tuple(Worker(name, name[0].upper(), Fraction(40)) for name in ("a1", "a2", "b1"))


def wall(text):
    day, time = text.split()
    days = DAYS.index(day[:3]) + 7 * int(day[3:] or 0)
    return datetime(2027, 3, 1, int(time[:2]), int(time[3:])) + timedelta(days)


def at(text, calendar=DAY_WORK):
    return calendar.time_at(wall(text))


def stretch(start, until):
    return Stretch(at(start).clock, at(until).clock)


def job(id, start, hours, crew="a1", elapsed=False, calendar=DAY_WORK, **fields):
    makeup = tuple(sorted((g, crew.upper().count(g)) for g in "AB" if g in crew.upper()))
    way = Way(makeup, Fraction(hours), elapsed=elapsed)
    operation = tiny.operation(id, 0, crew, [way], **fields)
    return replace(operation, start=at(start, calendar))


def book(operations, *disruptions, calendar=DAY_WORK, due="Fri+3 17:00", workers=PEOPLE, **fields):
    names = dict.fromkeys(each.key.project for each in operations)
    projects = tuple(Project(name, at(due, calendar)) for name in names)
    plan = Plan(tuple(operations), projects, workers, disruptions, time_step=SECOND, **fields)
    return Book(plan, calendar)


def times(book, schedule, id, project="P"):
    """`Mon 08:00 - Tue 12:00`."""
    assigned = schedule[tiny.key(id, project)]
    ends = (
        book.calendar.as_given(assigned.start),
        book.calendar.as_given(assigned.finish, is_finish=True),
    )
    return " - ".join(map(_text, ends))


def _text(wall):
    weeks, day = divmod((wall.date() - ORIGIN.date()).days, 7)
    return f"{DAYS[day]}{f'{weeks:+}' if weeks else ''} {wall:%H:%M}"
