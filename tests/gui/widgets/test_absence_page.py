from datetime import datetime

import pytest
import tiny

from recrew.gui.widgets.disruption_pages.absence import AbsencePage
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import HOUR, Calendar, Shift

DAYS = Calendar(datetime(2027, 3, 1, 8))
NIGHTS = Calendar(datetime(2027, 3, 1, 22), (Shift(frozenset(range(5)), (22 * HOUR, 30 * HOUR)),))


def march(day, hour):
    return datetime(2027, 3, day, hour)


def span(page):
    return page.start.value().wall, page.until.value().wall


@pytest.mark.parametrize(
    ("calendar", "now", "today", "tomorrow"),
    [
        (DAYS, march(2, 10), (march(2, 8), march(2, 17)), (march(3, 8), march(3, 17))),
        (DAYS, march(5, 18), (march(5, 8), march(5, 17)), (march(8, 8), march(8, 17))),
        (NIGHTS, march(3, 2), (march(2, 22), march(3, 6)), (march(3, 22), march(4, 6))),
    ],
)
def test_today_and_tomorrow_are_whole_working_days(qtbot, calendar, now, today, tomorrow):
    qtbot.addWidget(page := AbsencePage(Book(tiny.chain(), calendar), calendar.time_at(now)))
    page.tomorrow.click()
    assert span(page) == tomorrow
    page.today.click()
    assert span(page) == today


def test_the_end_follows_the_start(qtbot):
    qtbot.addWidget(page := AbsencePage(Book(tiny.chain(), DAYS), DAYS.time_at(march(1, 8))))
    page.until.set_wall(march(2, 12))
    page.start.set_wall(march(3, 8))
    assert span(page) == (march(3, 8), march(4, 12))
    page.until.set_wall(march(3, 12))
    page.start.set_wall(march(3, 14))
    assert span(page) == (march(3, 14), march(3, 17))
