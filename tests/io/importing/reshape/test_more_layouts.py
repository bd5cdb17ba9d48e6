from datetime import date, timedelta

import pytest
from sheets import lengths, on, question, read, refusal, starts, told

_ = None
MARKS = [["Cut", "x", "x"], ["Weld", _, _, "x", "x", "x"]]
DAYS = [on(21) + timedelta(n) for n in range(5)]


def work(book):
    """Each operation's name, station, first day and working days."""
    each = zip(book.plan.operations, lengths(book), strict=True)
    return [(x.name, x.station, book.calendar.as_given(x.start).date(), h / 8) for x, h in each]


@pytest.mark.parametrize(
    ("form", "unit"), [("Day {}", "day"), ("第{}天", "day"), ("W{}", "week"), ("Semana {}", "week")]
)
def test_days_and_weeks_may_be_counted(form, unit):
    book = read([["Task", *(form.format(n) for n in range(1, 6))], *MARKS])
    assert (starts(book), lengths(book), book.plain_unit) == ([0, 2], [2, 3], unit)


@pytest.mark.parametrize(
    ("top", "first", "second"),
    [
        ([["Task", *(f"KW {n}" for n in range(37, 42))]], on(7), on(21)),
        ([["Week", *range(37, 44)]], on(7), on(21)),
        ([["Task", "Sep W1", "Sep W2", "Sep W3", "Sep W4", "Oct W1"]], on(1), on(15)),
        ([[_, "Sep", _, _, _, "Oct"], ["Task", *[1, 2, 3, 4] * 2]], on(1), on(16)),
        ([["Task", "9/7-9/11", "9/14-9/18", "9/21-9/25", "9/28-10/2", "10/5 off"]], on(7), on(21)),
        ([["Task", "4月", "5月", "6月", "7月", "8月"]], date(2026, 4, 1), date(2026, 6, 1)),
        ([["Week of", on(22)], ["Task", "Mon", "Tue", "Wed", "Thu", "Fri"]], on(21), on(23)),
    ],
)
def test_weeks_months_and_weekdays_get_their_dates(top, first, second):
    book = read([["Plan 2026"], *top, *MARKS])
    assert [each[2] for each in work(book)] == [first, second]


def test_a_budget_by_month_beside_a_list_is_no_plan():
    tasks = [["Task", "Days", "Predecessors"], ["Cut", 2], ["Weld", 3, "Cut"]]
    budget = [["Item", "Jan", "Feb", "Mar", "Apr"], ["Steel", 5, 5, 4, 1], ["Gas", 1, 1, 2, 2]]
    assert [x.name for x in read({"A": tasks, "B": budget}).plan.operations] == ["Cut", "Weld"]


def test_sizes_across_are_no_days():
    sizes = [20 + n / 2 for n in range(16)]
    rows = [[f"Boot {n}", on(21 + n), _, _, _, *[2] * 16] for n in range(3)]
    book = read([["Task", "Date", "Last", "Sole", "Heel", *sizes], *rows], {"length": "day"})
    assert [each[2] for each in work(book)] == DAYS[:3]


def test_of_several_rows_for_each_part_the_planned_one_is_the_work():
    rows = [
        [part, kind, *marks]
        for part, planned in (("Clip", [9, 9]), ("Cup", [0, 0, 5, 5]))
        for kind, marks in (("Plan qty", planned), ("Result", [8]), ("Stock", [3] * 5))
    ]
    book = read([["Task", "List", *DAYS], *rows])
    assert work(book) == [("Clip", "", on(21), 2), ("Cup", "", on(23), 2)]
    assert "only the planned one" in told(book)


def test_a_step_called_plan_does_not_hide_the_other_steps():
    steps = ("Plan", ["x"]), ("Cut", [_, "x"]), ("Weld", [_, _, "x"])
    rows = [[order, step, *marks] for order in ("SO-1", "SO-2") for step, marks in steps]
    assert len(read([["Order", "Task", *DAYS], *rows]).plan.operations) == 6


PRESSES = [("Clips", "Press 1", on(21), 2), ("Shims", "Press 1", on(23), 1)]
PRESSES += [("Cups", "Press 2", on(21), 1), ("Lids", "Press 2", on(22), 3)]


def test_a_block_for_each_machine_may_have_its_columns_elsewhere():
    first = [["Job", "Start", "Finish"], ["Clips", on(21), on(22)], ["Shims", on(23), on(23)]]
    second = [["Job", "Qty", "Start", "Finish"], ["Cups", 5, on(21), on(21)]]
    second.append(["Lids", 7, on(22), on(24)])
    assert work(read([["Press 1"], *first, ["Press 2"], *second])) == PRESSES


def test_headings_are_stations_only_if_they_name_machines_or_the_user_says_so():
    rows = [["Job", "Start", "Finish"], ["Anna"], ["Clips", on(21), on(22)]]
    rows += [["Berta"], ["Cups", on(21), on(21)]]
    assert [each[1] for each in work(read(rows))] == ["", ""]
    assert [each[1] for each in work(read(rows, {"shape": "blocks"}))] == ["Anna", "Berta"]


def test_the_days_may_run_down_with_a_column_for_each_machine():
    jobs = ["Clips", "Cups"], ["Clips", "Lids"], ["Shims", "Lids"], [_, "Lids"], []
    rows = [[day, *each] for day, each in zip(DAYS, jobs, strict=True)]
    assert work(read([["Date", "Press 1", "Press 2"], *rows])) == PRESSES
    book = read([["Date", "Anna", "Berta"], *rows], {"shape": "down:B:C"})
    assert [each[1] for each in work(book)] == ["Anna", "Anna", "Berta", "Berta"]


def test_stages_with_one_date_each_are_asked_about():
    rows = [["Order", "Saw", "Weld", "Paint"], ["SO-1", *DAYS[:3]], ["SO-2", *DAYS[2:]]]
    assert question(rows).choices[0].value == "stages"
    book = read(rows, {"shape": "stages"})
    assert [each[::2] for each in work(book)][2:4] == [("Paint", on(23)), ("Saw", on(23))]


def test_pointing_that_finds_nothing_is_not_passed_over():
    sheets = {"A": [["Task", "Start", "Days"], ["Cut", on(21), 1]], "B": [["x", "y"], ["a", "b"]]}
    error = refusal(sheets, {"shape": "stages:B!A:B"})
    assert "No days or stages" in str(error.problems[0])
    assert not error.questions


def test_marks_with_no_name_are_told_of():
    assert "marks but no name" in told(read([["Task", *DAYS], *MARKS, [_, _, "x"]]))
