"""What the Chinese hints tell people to type must be understood."""

from datetime import datetime
from fractions import Fraction

import pytest
from tiny import chain

from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.values.typed import parse_duration


@pytest.mark.parametrize(
    ("text", "hours"),
    [("35 小时", 35), ("90 分钟", Fraction(3, 2)), ("2 天", 16), ("2天4小时", 20), ("3小时", 3)],
)
def test_a_length_is_read_as_the_hints_write_it(text, hours):
    assert parse_duration(text, Book(chain(), Calendar(datetime(2027, 3, 1, 8)))) == hours
