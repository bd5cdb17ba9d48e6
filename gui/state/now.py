"""What now is in the window: the computer's clock, while its date falls within the plan."""

from dataclasses import replace

from recrew.engine.model.schedule import baseline
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.now import now_of
from recrew.gui.services import clock
from recrew.io.book import Book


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
    known = now_of(replace(plan, disruptions=()))
    return replace(book, plan=replace(plan, now=max(time, known)))
