from datetime import timedelta
from fractions import Fraction as F

import pytest

from recrew.io.findings import BadValue
from recrew.io.formats.grid import Measured
from recrew.io.values.durations import Scale, parse_span
from recrew.io.values.numbers import parse_factor, parse_number, parse_price


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        (1.5, F(3, 2)),
        ("1,5", F(3, 2)),
        (0.333333333333, F(1, 3)),
        ("1:30", F(3, 2)),
        ("26:00:36", F(2601, 100)),
        ("90 min", F(3, 2)),
        ("2d 4h", 20),
        ("2 days, 4 hours", 20),
        ("1h30", F(3, 2)),
        ("1 hour and 30 mins", F(3, 2)),
        ("5,75 days", 46),
        ("24 days?", 192),
        ("2 wks", 80),
        ("1½ h", F(3, 2)),
        ("1 1/2 hrs.", F(3, 2)),
        ("3天", 24),
        ("九个工作日", 72),
        ("十二小时", 12),
        ("2 個工作天", 16),
        ("半天", 4),
        ("一天半", 12),
        ("两个半小时", F(5, 2)),
        ("1小时30分钟", F(3, 2)),
        ("一百零五分钟", F(7, 4)),
        ("约3天", 24),
        ("３５", 35),
        ("PT8H30M0S", F(17, 2)),
        ("1 day, 2:00:00", 26),
        (timedelta(days=1, hours=2), 26),
        (Measured(3, "days"), 24),
    ],
)
def test_a_length_is_read_as_people_write_it(cell, hours):
    assert Scale().time(parse_span(cell)) == hours


@pytest.mark.parametrize("cell", ["soon", "3 parsecs", "2～3周", "1.2.3", "3 4", "h", "nan", True])
def test_what_is_no_length_is_refused(cell):
    with pytest.raises(BadValue, match="not a length of time"):
        parse_span(cell)


def test_a_day_is_as_long_as_the_shop_works():
    assert Scale(day=F(15, 2), week=F(45)).time(parse_span("1w 2d")) == 60


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,234.5", F(2469, 2)),
        ("1.234,5", F(2469, 2)),
        ("1 234,5", F(2469, 2)),
        ("1'234", 1234),
        ("1,234,567", 1234567),
        ("0,125", F(1, 8)),
        ("−2", -2),
        ("1.5E+2", 150),
        ("'12", 12),
    ],
)
def test_a_number_is_read_with_either_decimal_mark(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["1,2,3", "12,34.5", "1e999", "inf", "1_000", "9" * 40])
def test_a_malformed_or_absurd_number_is_refused(text):
    with pytest.raises(BadValue):
        parse_number(text)


@pytest.mark.parametrize(
    ("cell", "price"),
    [
        ("¥55/h", (55, "¥", "h")),
        ("￥５５", (55, "¥", "")),
        ("55元/小时", (55, "¥", "小时")),
        ("$1,200.00/hr", (1200, "$", "hr")),
        ("12,50 € per hour", (F(25, 2), "€", "hour")),
        ("RMB 400/天", (400, "RMB", "天")),
        ("1.5万", (15000, "", "")),
        (Measured(400, "元/天"), (400, "¥", "天")),
    ],
)
def test_money_is_read_with_its_currency_and_period(cell, price):
    assert parse_price(cell) == price


@pytest.mark.parametrize("cell", [1.5, "×1.5", "1,5x", "1.5倍", "150%", "+50%", "3/2"])
def test_a_factor_is_read_in_each_spelling(cell):
    assert parse_factor(cell) == F(3, 2)
