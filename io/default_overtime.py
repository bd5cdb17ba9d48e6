"""The overtime that a plan is offered when it lists none."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from recrew.engine.messages import tr
from recrew.engine.model.plan import Worker
from recrew.io.book import Book
from recrew.io.calendars.calendar_hours import with_hours
from recrew.io.calendars.shop_calendar import DAY, HOUR, Calendar, Hours, OvertimeOffer
from recrew.io.calendars.working_periods import merged_hours

EVENING_HOURS = 3
EVENING_PAY = Fraction(3, 2)
SATURDAY_PAY = Fraction(2)
MONTHLY_LIMIT = Fraction(36)
_SATURDAY = 5


def can_offer_overtime(book: Book) -> bool:
    return book.calendar is not None and not book.calendar.overtime and bool(book.plan.workers)


def with_default_overtime(book: Book) -> Book:
    """Three hours after each weekday's shift, and Saturday. A worker's own limit stays."""
    if book.calendar is None or not can_offer_overtime(book):
        return book
    workers = tuple(
        replace(worker, overtime_limit=MONTHLY_LIMIT) if worker.overtime_limit is None else worker
        for worker in book.plan.workers
    )
    calendar = replace(book.calendar, overtime=tuple(_offers(book.calendar, workers)))
    plan = with_hours(replace(book.plan, workers=workers), calendar)
    return replace(book, plan=plan, calendar=calendar)


def describe_default_overtime() -> str:
    return tr(
        "Overtime is {hours} hours after each weekday's shift at {evening} times the rate, and "
        "Saturday at {saturday} times, up to {limit} hours a month each.",
        hours=EVENING_HOURS,
        evening=float(EVENING_PAY),
        saturday=SATURDAY_PAY,
        limit=MONTHLY_LIMIT,
    )


def _offers(calendar: Calendar, workers: Sequence[Worker]) -> Iterator[OvertimeOffer]:
    """The hours with no shift's name stand for the shop's, whose overtime is everyone's."""
    has_shifts = bool(calendar.roster) or any(worker.shift for worker in workers)
    for name in dict.fromkeys(each.name for each in calendar.shifts) if has_shifts else [""]:
        rows = [each for each in calendar.shifts if name in ("", each.name)]
        week = [merged_hours([x.hours for x in rows if day in x.days]) for day in range(7)]
        evenings: dict[Hours, set[int]] = defaultdict(set)
        for day, hours in enumerate(week[:_SATURDAY]):
            if hours:
                # After a night shift, they fall on the next day.
                later, end = divmod(hours[-1][1], DAY)
                evenings[end, end + EVENING_HOURS * HOUR].add(day + later)
        for evening, days in evenings.items():
            yield OvertimeOffer(frozenset(day % 7 for day in days), evening, EVENING_PAY, name)
        worked = [hours for hours in week if hours]
        for period in max(worked, key=worked.count, default=[]) if not week[_SATURDAY] else []:
            yield OvertimeOffer(frozenset({_SATURDAY}), period, SATURDAY_PAY, name)
