"""Made-up tables with the faults of plans that people publish."""

import pytest
from sheets import at, befores, crews, ids, lengths, on, question, read, refusal, starts, told

from recrew.io.importing.answers import Answers, SheetUse

ROWS = [
    ["Cut", on(21), on(22), "Ann"],
    ["Bend", on(23), on(23), "Bob"],
    ["Weld", on(24), on(28), "Ann"],
]
PLAIN = ["Task", "Start", "Finish", "Crew"]


def is_right(book):
    expected = [0, 16, 24], [16, 8, 24], [("Ann",), ("Bob",), ("Ann",)]
    names = [each.name for each in book.plan.operations]
    return (starts(book), lengths(book), crews(book)) == expected and names[0] == "Cut"


@pytest.mark.parametrize(
    "header",
    [
        ["Vorgang", "Anfang", "Ende", "Verantwortlich"],
        ["작업명", "시작일", "종료일", "담당자"],
        ["Tâche", "Début", "Fin", "Responsable"],
        ["Work item", "Target Start Dt", "TargetEndDt", "Job Lead"],
        [None, "计划开始日", "计划结束日", "具体承担人"],
        ["Task", "Start", "Due date", "Owner"],
    ],
)
def test_a_keyword_in_a_title_is_enough_where_the_contents_agree(header):
    assert is_right(read([header, *ROWS]))


def test_a_keyword_is_not_enough_where_they_do_not():
    rows = [["Task", "Start", "Duration", "Ends in a test"], ["Cut", on(21), "1d", "yes"]]
    assert read(rows).plan.operations[0].extras == (("Ends in a test", "yes"),)


@pytest.mark.parametrize("header", [[["Verk", "Frá", "Til", "Hver"]], []])
def test_unknown_titles_or_none_cost_one_confirmation(header):
    rows = [*header, *ROWS]
    asked = question(rows)
    book = read(rows, {asked.key: "yes"})
    assert lengths(book) == [16, 8, 24]
    assert refusal(rows, {asked.key: "no"}).unrecognised


def test_a_synonym_gives_way_where_its_contents_contradict_it():
    rows = [["任务", "开始", "完成", "Target end"], *([n, a, "50%", b] for n, a, b, _ in ROWS)]
    assert lengths(read(rows)) == [16, 8, 24]


def test_facts_above_the_table_are_not_its_header():
    above = [["Project", "Skid", "Start", on(21), "End", on(28), "Owner", "Cy"], []]
    assert is_right(read([*above, ["Aufgabe", "Von", "Bis", "Wer"], *ROWS]))


def test_running_labels_are_not_the_names():
    rows = [
        ["任务", "内容", "开始", "结束", "人员"],
        *([f"任务 {n}", *r] for n, r in enumerate(ROWS)),
    ]
    assert is_right(read(rows))


def test_a_column_that_looks_like_people_is_asked_about():
    rows = [[*PLAIN[:3], "Hands"], *ROWS]
    asked = question(rows)
    assert asked.finding.place == "Sheet1!D1"
    assert is_right(read(rows, {asked.key: "crew"}))
    assert read(rows, {asked.key: "own"}).plan.operations[0].extras == (("Hands", "Ann"),)


def test_a_column_that_looks_like_links_is_asked_about():
    cells = [None, "K1", "K1", "K2, K3"]
    rows = [["ID", "Duration", "Waits"], *([f"K{n}", 2, c] for n, c in enumerate(cells, 1))]
    book = read(rows, {question(rows).key: "predecessors"})
    assert befores(book) == [[], ["K1"], ["K1"], ["K2", "K3"]]


def test_a_column_that_looks_like_orders_is_asked_about():
    steps = [
        ("X-701", "Saw", 21),
        ("X-701", "Mill", 22),
        ("X-702", "Saw", 21),
        ("X-702", "Mill", 23),
    ]
    rows = [["Ticket", *PLAIN[:3]], *([code, n, on(day), on(day)] for code, n, day in steps)]
    assert befores(read(rows, {question(rows).key: "project"})) == [[], ["1"], [], ["3"]]


def test_ratings_and_kinds_are_not_taken_for_people():
    rows = [[*PLAIN[:3], "Weight", "Category"], *([*r[:3], "High", "Steel"] for r in ROWS)]
    assert crews(read(rows)) == [(), (), ()]


@pytest.mark.parametrize(
    "cells",
    [
        ["2026/9/21 - 2026/9/22", "2026/9/23", "2026/9/24~9/28"],
        ["2026年9月21日至22日", "2026年9月23日-23日", "2026.9.24-2026.9.28"],
        ["21-22 Sep 2026", "23 Sep 2026", "Sep 24 - 28, 2026"],
        ["2026-09-21 to 2026-09-22", "2026-09-23", "2026-09-24 – 2026-09-28"],
    ],
)
def test_a_range_in_one_cell_gives_start_and_finish(cells):
    rows = [["Task", "When", "Crew"], *([r[0], c, r[3]] for r, c in zip(ROWS, cells, strict=True))]
    assert is_right(read(rows))


def test_a_month_and_day_that_became_a_number_are_asked_about():
    rows = [PLAIN[:3], ["Cut", 9.7, 9.9], ["Bend", 9.1, 9.11], ["Weld", 9.14, 9.15]]
    book = read(rows, {refusal(rows).questions[0].key: "dates", "this-file:year": "2026"})
    assert (book.calendar.origin, lengths(book)) == (at(7), [24, 16, 16])


def test_numbered_weeks_include_the_last():
    book = read([["Task", "Timing"], ["Cut", "Week 1-2"], ["Bend", "Week 3"], ["Weld", "W4-W6"]])
    assert (starts(book), lengths(book)) == ([1, 3, 4], [2, 1, 3])


def test_a_unit_may_stand_in_the_next_column():
    rows = [
        ["Task", "Start", "Duration", "UoM"],
        ["Cut", at(21), 30, "min"],
        ["Bend", None, 1, "d"],
    ]
    assert lengths(read(rows)) == [0.5, 8]


def test_a_view_of_the_same_tasks_is_no_second_plan_and_no_other_table():
    view = [["Name", "Start", "End", "Days"], *([*r[:3], 1] for r in ROWS)]
    salaries = [["Name", "Pay"], ["Foreman", 900], ["Clerk", 700]]
    book = read({"A": [[*PLAIN, "Status"], *ROWS], "B": view, "C": salaries})
    assert is_right(book)
    assert [table.title for table in book.other_sheets] == ["B", "C"]


def test_another_plan_in_the_workbook_is_asked_about():
    other = [PLAIN, *([f"Other {name}", *rest] for name, *rest in ROWS)]
    sheets = {"North": other, "South": [PLAIN, *ROWS]}
    (asked,) = refusal(sheets, {"join-sheets": "no"}).questions
    assert is_right(read(sheets, {asked.key: "South"}))
    assert is_right(read(sheets, Answers(sheets={"North": SheetUse()})))


def test_a_plan_may_have_the_title_of_another_table():
    assert is_right(read({"Project": [PLAIN, *ROWS], "Notes": [["Call the crane"]]}))


def test_links_and_assignments_may_have_sheets_of_their_own():
    book = read(
        {
            "TASK": [["task_code", "task_name", "Duration"], ["K1", "Cut", 4], ["K2", "Bend", 2]],
            "TASKPRED": [["pred_task_id", "task_id", "pred_type", "lag"], ["K1", "K2", "SS", 1]],
            "Assignment_Table": [["Task Name", "Resource Name", "Units"], ["Bend", "Ann", 0.5]],
        }
    )
    assert (ids(book), starts(book), crews(book)) == (["K1", "K2"], [0, 1], [(), ("Ann",)])
    assert book.plan.operations[1].share("Ann") == 0.5
    assert "TASKPRED: This sheet was read together" in told(book)


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Nr.", "Dauer", "Anfang", "Vorgänger"],
            [1, "2 Tage", "Mo 21.09.2026"],
            [2, "1 Woche", None, "1AA+1 Tag"],
        ],
        [
            ["Id", "Duración", "Comienzo", "Predecesoras"],
            [1, "2 días", "21 de septiembre de 2026"],
            [2, "5 días", None, "1CC+1 día"],
        ],
        [
            ["번호", "기간", "시작", "선행 작업"],
            [1, "2일", "2026년 9월 21일 (월)"],
            [2, "1주", None, "1-SS=P1D"],
        ],
    ],
)
def test_dates_units_and_links_are_read_as_other_languages_write_them(rows):
    book = read(rows)
    assert (book.calendar.origin, starts(book), lengths(book)) == (at(21), [0, 8], [16, 40])


def test_dates_in_a_spelling_that_cannot_be_read_are_not_passed_over():
    rows = [
        ["Task", "Start", "Duration"],
        ["Cut", "21 Thermidor 2026", 1],
        ["Bend", "22 Thermidor 2026", 1],
    ]
    assert "Sheet1!B2" in str(refusal(rows))


def test_a_day_may_stand_once_beside_ranges_of_times():
    rows = [
        ["日期", "时间", "工作内容"],
        [on(21), "8:00-10:00", "停机"],
        [None, "13:00-16:00", "解体"],
    ]
    assert (starts(read(rows)), lengths(read(rows))) == ([0, 4], [2, 3])


def test_a_month_is_all_its_weekdays():
    book = read([PLAIN[:3], ["Cut", "Sep 2026", "2026-09"], ["Bend", "2026年10月", "Oct 2026"]])
    assert (book.calendar.origin, lengths(book)) == (at(1), [22 * 8, 22 * 8])


def test_a_job_that_stands_on_several_rows_is_an_order():
    rows = [
        ["Job", "Operation", "Start", "End"],
        *([j, n, t, t + 2] for j in "AB" for n, t in (("Saw", 0), ("Mill", 2))),
    ]
    assert befores(read(rows)) == [[], ["1"], [], ["3"]]


@pytest.mark.parametrize(
    ("days", "hours"), [((2, 1, 3), [16, 8, 24]), ((0.1, 0.1, 0.1), [0.8] * 3)]
)
def test_a_due_date_is_the_finish_only_if_the_durations_reach_it(days, hours):
    rows = [
        ["Task", "Start", "Due date", "Days"],
        *([*r[:3], n] for r, n in zip(ROWS, days, strict=True)),
    ]
    book = read(rows)
    assert [float(length) for length in lengths(book)] == hours


def test_planned_dates_come_before_plain_ones_and_actual_ones_stand_in():
    rows = [
        ["任务", "开始时间", "完成时间", "预期开始时间", "预期结束时间"],
        ["甲", on(1), on(9), on(21), on(22)],
    ]
    assert read(rows).calendar.origin == at(21)
    rows = [["Task", "Actual start", "Actual finish", "Crew"], *ROWS]
    assert is_right(read(rows, {question(rows).key: "yes"}))


def test_links_that_mostly_name_nothing_are_not_read_by_chance():
    rows = [
        ["ID", "Duration", "Predecessors"],
        *([n, 1, ref] for n, ref in enumerate([4, 71, 72, 73], 1)),
    ]
    assert befores(read(rows, {question(rows).key: "dates"})) == [[], ["1"], ["2"], ["3"]]


def test_lists_of_trades_under_an_unknown_title_are_asked_about():
    trades = ["Jefe de taller, Soldador naval", "Soldador naval", "Jefe de taller"]
    rows = [[*row[:3], each] for row, each in zip(ROWS, trades, strict=True)]
    assert question([[*PLAIN[:3], "Perfiles"], *rows]).key == "column:crew"


def test_a_later_stage_in_further_columns_is_not_passed_over_in_silence():
    rows = [[*row[:3], on(29), on(30)] for row in ROWS]
    book = read([["Task", "Start", "Finish", "Test start", "Test finish"], *rows])
    assert [note.major for note in book.notes if "later stage" in str(note)] == [True]


def test_what_someone_does_is_no_part_of_their_name():
    cells = ["Ann", "Bending: Bob", "Ann: welding, Bob"]
    rows = [[*row[:3], each] for row, each in zip(ROWS, cells, strict=True)]
    assert crews(read([PLAIN, *rows])) == [("Ann",), ("Bob",), ("Ann", "Bob")]
