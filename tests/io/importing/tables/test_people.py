from fractions import Fraction

import pytest
from sheets import (
    DURATIONS,
    OPERATIONS,
    PLAN,
    WORKERS,
    at,
    crews,
    on,
    places,
    question,
    read,
    refusal,
    told,
)

HEADER = ["ID", "Start", "Duration", "Crew", "Predecessors"]
DATED = {"Operations": [HEADER, [1, at(21), 8, "Ann"]], "Workers": WORKERS}
MONTH = ["姓名", *range(1, 32)]


def rates(workers):
    return [worker.rate for worker in read(DATED | {"Workers": workers}).plan.workers]


def away(book):
    return [(each.worker, each.start.wall, each.until.wall) for each in book.plan.absences]


@pytest.mark.parametrize("word", ["全员", "ALL", "全員"])
def test_all_is_the_whole_roster(word):
    book = read({"Operations": [HEADER, [1, 0, 5, word]], "Workers": WORKERS})
    assert crews(book) == [("Ann", "Bob", "Cy")]


def test_a_crew_given_as_a_makeup_gets_workers_who_are_free():
    operations = [HEADER, [1, 0, 5, "1A1B"], [2, 2, 5, "Ann"], [3, 7, 1, "2A"]]
    book = read({"Operations": operations, "Workers": WORKERS})
    assert crews(book) == [("Bob", "Cy"), ("Ann",), ("Ann", "Bob")]


def test_a_makeup_that_the_roster_cannot_staff_is_a_problem():
    error = refusal({"Operations": [HEADER, [1, 0, 5, "2B"]], "Workers": WORKERS})
    assert "Operations!D2: This crew needs 2 of grade “B”, but the roster has 1" in str(error)


def test_with_no_roster_makeups_get_as_many_workers_as_they_need():
    book = read([HEADER, [1, 0, 5, "2普工"], [2, 2, 5, "1普工+1高工"], [3, 7, 1, "3普工"]])
    assert [worker.grade for worker in book.plan.workers] == ["普工"] * 3 + ["高工"]


def test_with_no_roster_names_make_one():
    book = read([HEADER, [1, 0, 5, "张三/李四[50%]"], [2, 5, 5, "1班"], [3, 10, 1, "全员"]])
    assert crews(book) == [("张三", "李四"), ("1班",), ("张三", "李四", "1班")]
    assert "There is no roster" in told(book)


def test_durations_by_grade_need_a_roster():
    error = refusal({"Operations": OPERATIONS, "Durations": DURATIONS})
    assert places(error) == ["Operations!D1"]
    assert "no roster says which grade" in str(error)


def test_two_workers_with_one_name_are_a_problem():
    error = refusal(PLAN | {"Workers": [*WORKERS, ["Ann", "B", 2]]})
    assert "Workers!A5: Two workers are called “Ann”; the other is in A2" in str(error)


def test_staff_numbers_tell_two_of_one_name_apart():
    sheets = {
        "Operations": [HEADER, [1, 0, 5, "E02"], [2, 5, 5, "王伟"], [3, 10, 1, "王伟、王伟"]],
        "Workers": [["工号", "姓名", "等级"], ["E01", "王伟", "A"], ["E02", "王伟", "B"]],
    }
    asked, first, second = question(sheets), "王伟 (E01)", "王伟 (E02)"
    assert asked.finding.place == "Operations!D3"
    assert crews(read(sheets, {asked.key: first})) == [(second,), (first,), (first, second)]


def test_rates_are_per_hour_however_they_are_written():
    workers = [WORKERS[0], ["Ann", "A", "¥55/h"], ["Bob", "A", "400元/天"]]
    assert rates(workers) == [55, 50]
    assert read(DATED | {"Workers": workers}).plan.currency == "¥"
    assert rates([["Name", "Grade", "日薪"], ["Ann", "A", 400]]) == [50]


def test_a_missing_rate_is_that_of_the_grade():
    assert rates([WORKERS[0], ["Ann", "A", 3], ["Bob", "a"]]) == [3, 3]


def test_a_comma_before_three_digits_is_settled_by_other_numbers_or_asked():
    assert rates([WORKERS[0], ["Ann", "A", "1,250"], ["Bob", "A", "1,5"]])[0] == Fraction(5, 4)
    assert rates([WORKERS[0], ["Ann", "A", "1,250"], ["Bob", "A", 900]])[0] == 1250
    sheets = DATED | {"Workers": [WORKERS[0], ["Ann", "A", "1,250"]]}
    assert read(sheets, {question(sheets).key: ","}).plan.workers[0].rate == Fraction(5, 4)


def test_a_monthly_grid_becomes_absences():
    grid = [
        ["2026年10月考勤表"],
        MONTH,
        ["Ann", "事假", "事假", "休", "休", "√", "病假"],
        ["Bob", 8, "off"],
    ]
    assert away(read(DATED | {"考勤": grid})) == [
        ("Ann", at(1, month=10), at(2, 17, month=10)),
        ("Ann", at(6, month=10), at(6, 17, month=10)),
        ("Bob", at(2, month=10), at(2, 17, month=10)),
    ]


def test_the_days_may_stand_beside_the_roster():
    workers = [["Name", "Grade", *(on(day) for day in range(21, 28))], ["Ann", "A", None, "OFF"]]
    book = read(DATED | {"Workers": workers})
    assert (away(book), book.plan.workers[0].extras) == ([("Ann", at(22), at(22, 17))], ())


def test_an_unknown_month_and_an_unknown_mark_are_asked_about():
    sheets = DATED | {"Shifts": [MONTH, ["Ann", "休", "上午假"]]}
    month, mark = refusal(sheets).questions
    book = read(sheets, {month.key: "2026-10", mark.key: "first-half"})
    assert away(book)[1] == ("Ann", at(2, month=10), at(2, 12, month=10))


def test_a_chart_of_who_does_what_is_no_roster_grid():
    assert away(read(DATED | {"Load": [MONTH, ["Ann", "Fit", "Fit", "Test"]]})) == []
