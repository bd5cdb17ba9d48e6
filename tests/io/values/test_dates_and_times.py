from datetime import timedelta

import pytest
from sheets import at, on

from recrew.io.findings import BadValue
from recrew.io.values.dates import possible_orders, readings
from recrew.io.values.times import parse_time_of_day, parse_weekdays


@pytest.mark.parametrize(
    "cell",
    [
        "2026-09-21 14:30",
        "2026-09-21T14:30:00",
        "2026-09-21T14:30:00.000Z",
        "2026-09-21T14:30:00+08:00",
        "2026/9/21 2:30 PM",
        "2026/9/21 下午 02:30",
        "2026.9.21 14:30",
        "2026年9月21日 14:30",
        "2026年9月21日(周一) 下午2点半",
        "2026年9月21日 星期一 14时30分",
        "二〇二六年九月二十一日 14:30",
        "２０２６－０９－２１　１４：３０",
        "民國115年9月21日 14:30",
        "September 21, 2026 2:30 PM",
        "Monday, 21st Sept. 2026 at 2:30 p.m.",
        "21-Sep-26 14:30",
        "21/09/2026 14:30",
        "21.09.2026 14.30",
        "9/21/2026 14:30",
        "Mon 9/21/26 2:30pm",
        "14:30 21/09/2026",
        "202609211430",
        46286.6041666667,
        "46286,6042",
    ],
)
def test_a_moment_is_read_as_people_write_it(cell):
    assert {stamp.wall for stamp in readings(cell).values()} == {at(21, 14, 30)}


@pytest.mark.parametrize("cell", ["2026-09-21", "20260921", 20260921, 46286, "21 Sep 2026", on(21)])
def test_a_day_with_no_time_has_none(cell):
    assert list(readings(cell).values()) == [(on(21), None)]


@pytest.mark.parametrize(
    "cell", ["31/31/2026", "2026-02-30", "2026-09-21 25:00", "today", "Tue 2026-09-21", 12, "9.21"]
)
def test_a_bad_date_has_no_reading(cell):
    assert not readings(cell)


def test_the_weekday_settles_the_order():
    (stamp,) = readings("Mon 03.01.22").values()
    assert stamp.day.isoformat() == "2022-01-03"


@pytest.mark.parametrize(
    ("column", "orders"),
    [
        (["7/11/2026"], ["dmy", "mdy"]),
        (["7/11/2026", "13/11/2026"], ["dmy"]),
        (["7/11/2026", "7/13/2026"], ["mdy"]),
        (["21/09/26", "30/09/26", "05/10/26"], ["dmy"]),
        (["26/09/21", "26/09/30", "26/10/05"], ["ymd"]),
    ],
)
def test_the_whole_column_settles_the_order(column, orders):
    assert possible_orders(map(readings, column)) == orders


@pytest.mark.parametrize(
    "cell",
    ["17:30", "5:30 PM", "下午5点半", "1730", "17h30", 17.5, 17.3, 35 / 48, timedelta(hours=17.5)],
)
def test_a_time_of_day_is_read_as_people_write_it(cell):
    assert parse_time_of_day(cell) == 17.5 * 3600


@pytest.mark.parametrize("cell", ["late", "25:00", "8:75", -1])
def test_a_bad_time_of_day_is_refused(cell):
    with pytest.raises(BadValue):
        parse_time_of_day(cell)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        *[
            (text, {0, 1, 2, 3, 4})
            for text in ("Mon-Fri", "monday to friday", "Mon – Fri", "M-F", "1-5", "Weekdays")
        ],
        *[
            (text, {0, 1, 2, 3, 4})
            for text in ("周一至周五", "週一～週五", "星期一到五", "周一二三四五")
        ],
        ("Sun-Thu", {6, 0, 1, 2, 3}),
        ("Mon, Wed & Sat", {0, 2, 5}),
        ("周六、周日", {5, 6}),
        ("每天", set(range(7))),
    ],
)
def test_days_of_the_week_are_read_as_people_write_them(text, days):
    assert parse_weekdays(text) == days


def test_an_unknown_day_is_refused():
    with pytest.raises(BadValue):
        parse_weekdays("Mon-Funday")
