from dataclasses import replace
from datetime import datetime

import pytest
import tiny

from recrew.engine.model.plan import Status
from recrew.engine.model.units import SECOND
from recrew.engine.rescheduling.situation import situate
from recrew.gui.dialogs.progress.entries import Entry, ProgressEntries
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import HOUR, Calendar, Shift

WEEKDAYS = frozenset(range(5))
TWO_SHIFTS = Calendar(
    datetime(2027, 3, 1, 6),
    (
        Shift(WEEKDAYS, (6 * HOUR, 14 * HOUR), "Early"),
        Shift(WEEKDAYS, (14 * HOUR, 22 * HOUR), "Late"),
    ),
)


@pytest.mark.parametrize(
    ("elapsed", "amount", "left", "finish"),
    [
        (False, "", 10, datetime(2027, 3, 3, 10)),
        (False, "7 h", 7, datetime(2027, 3, 3, 7)),
        (True, "20 h", 20, datetime(2027, 3, 3, 4)),
    ],
)
def test_what_is_left_runs_in_the_hours_of_the_work_itself(elapsed, amount, left, finish):
    """20 hours from Monday 06:00, by a worker of the early shift. It is Tuesday 08:00."""
    operation = tiny.operation(1, 0, ways=[replace(tiny.way("1A", 20), elapsed=elapsed)])
    workers = (replace(tiny.ROSTER[0], shift="Early"),)
    book = Book(tiny.plan([operation], 80, workers=workers, time_step=SECOND), TWO_SHIFTS)
    entries = ProgressEntries(book, TWO_SHIFTS.time_at(datetime(2027, 3, 2, 8)))
    entries.change(operation, Entry(Status.STARTED, amount=amount))
    assert entries.time_left(operation) == left
    running = situate(entries.plan()).started[operation.key]
    assert TWO_SHIFTS.as_given(running.finish, is_finish=True) == finish
