"""21 September 2026 is a Monday."""

from dataclasses import replace
from datetime import datetime, time

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from sheets import at, on, write_xlsx
from updating import delay_and_update, reopens_as, values

from recrew.engine.model.plan import Way
from recrew.io import read_book, update_workbook

HEADER = ["ID", "Start", "Finish"]


def day(number, month=9):
    return datetime(2026, month, number)


@pytest.fixture
def updated(tmp_path):
    def rows_after(rows, hours, finish=None):
        source, target = (
            write_xlsx(tmp_path / "a.xlsx", {"Plan": rows}, finish),
            tmp_path / "b.xlsx",
        )
        chosen, _ = delay_and_update(source, target, hours)
        assert reopens_as(target, chosen)
        return values(target)

    return rows_after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ((on(21), on(23)), (day(29), day(1, 10))),
        ((at(21), at(23, 12)), (at(29), at(1, 12, month=10))),
        (("2026-09-21", "2026-09-23"), ("2026-09-29", "2026-10-01")),
        (("21.9.2026", "23.9.2026"), ("29.9.2026", "1.10.2026")),
        (("Mon 9/21/26", "Wed 9/23/26"), ("Tue 9/29/26", "Thu 10/1/26")),
        (("21-SEP-26", "23-SEP-26"), ("29-SEP-26", "01-OCT-26")),
        (
            ("September 21st, 2026", "September 23rd, 2026"),
            ("September 29th, 2026", "October 1st, 2026"),
        ),
        (
            ("2026年9月21日 周一", "2026年9月23日 周三"),
            ("2026年9月29日 周二", "2026年10月1日 周四"),
        ),
        (("9/21/2026 8:00 AM", "9/23/2026 5:00 PM"), ("9/29/2026 8:00 AM", "10/1/2026 5:00 PM")),
        ((20260921, 20260923), (20260929, 20261001)),
    ],
)
def test_dates_keep_their_style(updated, before, after):
    assert updated([HEADER, [1, *before]], hours=48) == [[1, *after]]


def test_plain_numbers_stay_numbers(updated):
    assert updated([HEADER, [1, 0, 5], [2, 5, 7.5]], 2) == [[1, 2, 7], [2, 7, 9.5]]


def test_a_workbook_that_counts_from_1904_gets_the_right_days(updated):
    def from_1904(workbook):
        workbook.epoch = CALENDAR_MAC_1904

    assert updated([HEADER, [1, on(21), on(22)]], 8, from_1904) == [[1, day(22), day(23)]]


def test_times_of_day_go_to_their_own_columns(updated):
    header = ["ID", "Start date", "Start time", "End date", "End time"]
    rows = updated([header, [1, on(21), time(8), on(21), time(17)]], 2)
    assert rows == [[1, day(21), time(10), day(22), time(10)]]


def test_a_range_stays_in_its_cell(updated):
    rows = [
        ["ID", "Task", "Dates"],
        [1, "Fit", "2026/9/21 ~ 2026/9/23"],
        [2, "Test", "2026/9/24 ~ 2026/9/25"],
    ]
    assert [row[2] for row in updated(rows, 8)] == [
        "2026/9/22 ~ 2026/9/24",
        "2026/9/25 ~ 2026/9/28",
    ]


def test_a_phase_whose_dates_are_typed_follows_its_operations(updated):
    rows = [["WBS", "Name", "Start", "Finish"], ["1", "Build", on(21), on(24)]]
    rows += [["1.1", "Fit", on(21), on(22)], ["1.2", "Test", on(23), on(24)]]
    assert updated(rows, 8)[0] == ["1", "Build", day(22), day(25)]


def revised(tmp_path, rows, finish=None, **changes):
    """The rows once the first operation has been changed."""
    book = read_book(write_xlsx(tmp_path / "a.xlsx", {"Plan": rows}, finish))
    first = book.plan.operations[0]
    way = book.plan.planned_way(first)
    crew = changes.get("crew", first.crew)
    ways = (Way(book.plan.makeup(crew), way.duration * changes.get("factor", 1)),)
    book = replace(book, plan=book.plan.with_operation(replace(first, crew=crew, ways=ways)))
    update_workbook(tmp_path / "b.xlsx", book)
    assert reopens_as(tmp_path / "b.xlsx", book)
    return values(tmp_path / "b.xlsx")


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Duration (days)", 1, 3),
        ("Duration (min)", 480, 1440),
        ("Duration", "1 day", "3 days"),
        ("Duration", "1个工作日", "3个工作日"),
        ("Duration", "0,5 d", "1,5 d"),
        ("Duration", "1d 4h", "4d 4h"),
        ("Duration", "1:30", "4:30"),
    ],
)
def test_durations_keep_their_unit(tmp_path, title, before, after):
    rows = revised(tmp_path, [["ID", "Start", title], [1, on(21), before]], factor=3)
    assert rows[0][2] == after


def test_people_keep_their_separator_and_their_shares(tmp_path):
    rows = [["ID", "Start", "Duration", "Crew"], [1, 0, 4, "Ann [50%];Bob"], [2, 4, 4, "Cy"]]
    assert revised(tmp_path, rows, crew=("Cy", "Ann"))[0][3] == "Ann [50%];Cy"


def test_people_with_a_row_each_under_a_merged_operation_keep_a_row_each(tmp_path):
    def merge(workbook):
        for column in "ABC":
            workbook["Plan"].merge_cells(f"{column}2:{column}3")

    rows = [
        ["ID", "Start", "Duration", "Crew"],
        [1, 0, 4, "Ann"],
        [None] * 3 + ["Bob"],
        [2, 4, 4, "Cy"],
    ]
    assert [row[3] for row in revised(tmp_path, rows, merge, crew=("Ann", "Cy"))] == [
        "Ann",
        "Cy",
        "Cy",
    ]


def test_a_week_is_written_as_a_week(updated):
    assert updated([["ID", "Start"], [1, "2026-W39"]], 80)[0][1] == "2026-W41"
