"""A made-up dated plan with an evening's overtime, a part-timer, a cure and a missed deadline."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction

from tiny import operation, plan, way

from recrew.engine.model.plan import Station, Worker
from recrew.engine.model.units import Stretch
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import HOUR, Calendar, OvertimeOffer, Shift

WEEKDAYS = frozenset(range(5))
CALENDAR = Calendar(
    datetime(2026, 3, 2, 8),
    (
        Shift(WEEKDAYS, (8 * HOUR, 12 * HOUR), "Day"),
        Shift(WEEKDAYS, (13 * HOUR, 17 * HOUR), "Day"),
        Shift(frozenset({0, 1}), (8 * HOUR, 12 * HOUR), "Half"),
    ),
    overtime=(OvertimeOffer(WEEKDAYS, (18 * HOUR, 21 * HOUR), Fraction(3, 2), "Day"),),
)


def march(day, hour):
    """The 2nd is a Monday."""
    return datetime(2026, 3, day, hour)


def time(day, hour):
    return CALENDAR.time_at(march(day, hour))


def stretch(day, first, last):
    return Stretch(*(CALENDAR.clock_at(march(day, hour)) for hour in (first, last)))


def evenings(*disruptions, **fields):
    """The book, its situation, and its schedule if nothing changes.

    Weld takes Monday until 20:00, three hours past its deadline. Cure follows at once, for 30
    hours. Paint takes two of Cy's mornings, until Tuesday 10:00.
    """
    weld = operation(1, 0, "Ann Bob", {"2A": 10}, name="Weld", station="Bay")
    weld = replace(weld, more_stations=("Crane",), overtime=(stretch(2, 18, 21),))
    cure = operation(2, 0, "", [replace(way("", 30), elapsed=True)], after=[1], name="Cure")
    operations = [
        replace(weld, deadline=time(2, 17)),
        replace(cure, start=time(2, 20)),
        operation(3, 0, "Cy", {"1A": 6}, name="Paint", station="Bay"),
    ]
    workers = (
        Worker("Ann", "A", Fraction(40), shift="Day", overtime_limit=Fraction(36)),
        Worker("Bob", "A", Fraction(40), shift="Day"),
        Worker("Cy", "A", Fraction(30), shift="Half"),
    )
    fields = {"stations": (Station("Bay", 2),), "currency": "¥", "now": time(2, 8), **fields}
    book = Book(plan(operations, 40, *disruptions, workers=workers, **fields), CALENDAR)
    situation = situate(book.plan)
    return book, situation, if_nothing_changes(situation)
