"""What now is in the window: the computer's clock, while its date falls within the plan."""

from dataclasses import replace

from recrew.engine.model.plan import Plan
from recrew.engine.model.schedule import baseline
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.situation import default_now
from recrew.gui.services import clock
from recrew.io.book import Book


def now_of(plan: Plan) -> Time:
    return default_now(plan) if plan.now is None else plan.now


def clock_time(book: Book) -> Time | None:
    """The clock in the plan's working time. `None` if today lies outside the plan."""
    calendar, plan, wall = book.calendar, book.plan, clock.wall_time()
    if calendar is None or wall.date() < calendar.as_given(plan.start).date():
        return None
    end = max([*baseline(plan).finishes.values(), *(project.due for project in plan.projects)])
    if wall.date() > calendar.as_given(end, is_finish=True).date():
        return None
    return calendar.time_at(wall)


def at_clock(book: Book) -> Book:
    """The book with now moved up to the clock. It never moves back: that would reopen the past."""
    plan, time = book.plan, clock_time(book)
    if time is None:
        return book
    known = default_now(replace(plan, disruptions=())) if plan.now is None else plan.now
    return replace(book, plan=replace(plan, now=max(time, known)))


def keeping_now(edited: Plan, now: Time) -> Plan:
    """The edited plan, with `now` set if the edit would otherwise move it."""
    return edited if now_of(edited) == now else replace(edited, now=now)
