import pytest
from openpyxl.styles import Alignment
from sheets import (
    DURATIONS,
    OPERATIONS,
    PLAN,
    WORKERS,
    at,
    befores,
    crews,
    ids,
    lengths,
    places,
    question,
    read,
    refusal,
    starts,
    told,
    ways,
    write_xlsx,
)

from recrew.io.importing.answers import Answers, SheetUse
from recrew.io.importing.reader import read_book
from recrew.io.schema.fields import FIELDS
from recrew.io.schema.titles import field_named
from recrew.io.values.text import fold

CLEAN = read(PLAN).plan


@pytest.mark.parametrize(
    "header",
    [
        ["序号", "任务名称", "开始时间", "完成时间", "工期", "负责人", "前置任务"],
        ["識別碼", "任務名稱", "開始時間", "完成時間", "工期", "資源名稱", "前置任務"],
        [
            "ID",
            "Task Name",
            "Baseline Start",
            "Finish",
            "Duration",
            "Resource_Names",
            "Predecessors",
        ],
        ["No.", "ACTIVITY", "Start*", "End date:", "Duration (h)", "Assigned to", "Depends on"],
        ["编号\nID", "名称 Name", "Start/开始", "结束(Finish)", "工时/h", "人员", "紧前工序"],
    ],
)
def test_headers_are_known_by_their_synonyms(header):
    book = read(
        [header, [7, "Fit", at(21), at(21, 12), 4, "Ann", None], [8, "x", None, None, 1, None, 7]]
    )
    first = book.plan.operations[0]
    assert (first.key.id, first.name, first.crew, first.extras) == ("7", "Fit", ("Ann",), ())
    assert (lengths(book), befores(book)) == ([4, 1], [[], ["7"]])


@pytest.mark.parametrize("role", FIELDS)
def test_no_word_stands_for_two_fields_and_each_is_folded(role):
    for name, term in FIELDS[role].items():
        for word in term.words:
            assert (fold(word), field_named(role, word)[0]) == (word, name)


def test_sheets_are_found_by_their_columns_in_any_order():
    book = read({"Sheet3": DURATIONS, "Sheet1": WORKERS, "Sheet2": OPERATIONS})
    assert book.plan == CLEAN
    assert "Sheet3: By its columns, this sheet was read as “Durations”" in told(book)


def test_sheets_are_found_by_synonyms():
    assert read({"工時表": DURATIONS, "Staff list": WORKERS, "1. Tasks": OPERATIONS}).plan == CLEAN


def test_a_header_may_be_in_row_18_from_column_f():
    above = [["Valve plan"], ["Project", "V7", "Start", 0], *[[]] * 15]
    table = [[*[None] * 5, *row] for row in OPERATIONS]
    assert read(PLAN | {"Operations": above + table}).plan == CLEAN


def test_a_group_row_tells_planned_from_actual(tmp_path):
    rows = [
        ["序号", "实际", None, "计划", None],
        [None, "开始", "完成", "开始", "完成"],
        [1, at(21, 9), at(21, 11), at(21), at(21, 12)],
    ]

    def merge(workbook):
        for cells in ("A1:A2", "B1:C1", "D1:E1"):
            workbook["Sheet1"].merge_cells(cells)

    for book in (
        read(rows),
        read_book(write_xlsx(tmp_path / "plan.xlsx", {"Sheet1": rows}, merge)),
    ):
        (operation,) = book.plan.operations
        assert (lengths(book), operation.progress.start, operation.progress.finish) == ([4], 1, 3)


@pytest.mark.parametrize(
    "below",
    [
        [["Total", None, 14]],
        [[None, "合计", 14, 3]],
        [[None, None, 14, 3]],
        [[], ["Ask Wang before moving anything"]],
        [["备注：按图纸施工"], ["制表：张三", None, "审核：李四"]],
        [[3], [4]],
        [["ID", "Name", "Duration", "Change cost"]],
    ],
)
def test_totals_remarks_and_spare_rows_are_not_work(below):
    rows = [["ID", "Name", "Duration", "Change cost"], [1, "Fit", 10, 1], [2, "Test", 4, 2]]
    assert ids(read(rows + below)) == ["1", "2"]


def test_work_goes_on_after_an_empty_row_and_may_be_called_anything():
    rows = [["Task", "Duration"], ["Total assembly", 3], [], ["*Weld", 1], ["End", 0]]
    book = read(rows)
    assert (ids(book), lengths(book)) == (["1", "2", "3"], [3, 1, 0])
    assert "rows were numbered" in told(book)


def test_a_row_that_lacks_only_its_duration_is_a_problem():
    assert places(refusal([["ID", "Name", "Duration"], [1, "Fit", 3], [2, "Test"]])) == [
        "Sheet1!C3"
    ]


@pytest.mark.parametrize(
    ("title", "marks"),
    [("Outline Level", [1, 2, 2, 1]), ("WBS", ["1", "1.1", "1.2", "2"])],
)
def test_summary_rows_are_not_work_and_pass_their_links_on(title, marks):
    rows = [[1, "Body", 0, 5, None], [2, "a", 0, 2, None], [3, "b", 2, 3, 2], [4, "c", 5, 1, 1]]
    header = ["ID", "Name", "Start", "Duration", "Predecessors", title]
    book = read([header, *([*row, mark] for row, mark in zip(rows, marks, strict=True))])
    assert (ids(book), befores(book)) == (["2", "3", "4"], [[], ["2"], ["2", "3"]])
    assert "Sheet1!A2: This row sums up others" in told(book)


@pytest.mark.parametrize("sign", ["spaces", "indent", "group"])
def test_an_outline_may_show_only_in_its_layout(tmp_path, sign):
    pad = "   " * (sign == "spaces")
    rows = [["Task", "Start", "Duration"], ["Body", 0, 5], [f"{pad}a", 0, 2], [f"{pad}b", 2, 3]]

    def nest(workbook):
        for row in (3, 4):
            workbook["Plan"].row_dimensions[row].outlineLevel = int(sign == "group")
            workbook["Plan"].cell(row, 1).alignment = Alignment(indent=int(sign == "indent"))

    assert lengths(read_book(write_xlsx(tmp_path / "a.xlsx", {"Plan": rows}, nest))) == [2, 3]


def test_an_inserted_operation_does_not_make_a_summary_of_the_one_before():
    rows = [["ID", "Start", "Duration"], ["1", 0, 5], ["1.1", 5, 2], ["1.10", 7, 1]]
    assert ids(read(rows)) == ["1", "1.1", "1.10"]


def test_a_number_and_its_text_are_one_id():
    assert places(refusal([["ID", "Duration"], [2, 1], ["2", 1]])) == ["Sheet1!A3"]


def test_an_operation_column_of_codes_is_the_id_beside_a_row_count():
    operations = [["序号", "工序", "工序名称"], [1, 2, "a"], [2, 1, "b"]]
    book = read({"工序": operations, "工时": [["工序", "工时"], [1, 10], [2, 20]]})
    assert (ids(book), lengths(book)) == (["2", "1"], [20, 10])


def test_rows_under_a_merged_id_add_people(tmp_path):
    rows = [["ID", "Duration", "Crew"], [1, 5, "Ann"], [None, None, "Bob"], [2, 1, "Cy"]]
    path = write_xlsx(tmp_path / "a.xlsx", {"Plan": rows}, lambda w: w["Plan"].merge_cells("A2:A3"))
    assert crews(read_book(path)) == [("Ann", "Bob"), ("Cy",)]


@pytest.mark.parametrize(
    "durations",
    [
        [["Operation", "1A", "2A", "1A1B"], [1, 10, 6, "-"], [2, None, 0, 4]],
        [["Operation", "Crew", "Duration"], [1, "1A", 10], [None, "2A", 6], [2, "1A1B", 4]],
        [["Task", "Crew", "Hours"], ["Fit", "Ann", 10], ["Fit", "A×2", 6], ["Test", "B+A", 4]],
    ],
)
def test_durations_are_read_in_each_layout(durations):
    assert read(PLAN | {"Durations": durations}).plan == CLEAN


def test_a_matrix_may_stand_beside_the_operations():
    operations = [["ID", "Crew", "1A", "2A"], [1, "Ann", 10, 6]]
    book = read({"Operations": operations, "Workers": WORKERS})
    assert (ways(book), book.plan.operations[0].extras) == ([{"1A": 10, "2A": 6}], ())


def test_the_roster_may_be_a_file_of_its_own(tmp_path):
    plan = write_xlsx(tmp_path / "plan.xlsx", {"Operations": OPERATIONS, "Durations": DURATIONS})
    roster = write_xlsx(tmp_path / "staff.xlsx", {"Sheet1": WORKERS})
    book = read_book(plan, roster)
    assert (book.plan, book.sources) == (CLEAN, (plan, roster))


def test_two_sheets_that_could_be_the_plan_are_asked_about():
    sheets = {"Week 1": [["ID", "Duration"], [1, 5]], "Week 2": [["ID", "Duration"], [1, 7]]}
    assert lengths(read(sheets, {question(sheets).key: "Week 2"})) == [7]


def test_a_named_sheet_that_lacks_a_column_is_not_passed_over():
    error = refusal(PLAN | {"Disruptions": [["Type", "Whom"], ["delay", 1]]})
    assert error.unrecognised
    assert "Disruptions!A1: No column “Target”" in str(error)


def test_unknown_headers_can_be_pointed_at():
    rows = [["Plan"], ["Was", "Wann", "Wie lange"], ["Fit", 3, 5]]
    assert refusal(rows).unrecognised
    use = SheetUse("operations", 2, {"name": 0, "start": 1, "duration": 2})
    book = read(rows, Answers(sheets={"": use}))
    assert (starts(book), lengths(book)) == ([3], [5])


def test_own_columns_and_sheets_are_kept_and_named():
    operations = [[*OPERATIONS[0], "Drawing"], [*OPERATIONS[1], "D-7"], OPERATIONS[2]]
    book = read(PLAN | {"Operations": operations, "Read me": [[], [None, "Hello"]]})
    assert book.plan.operations[0].extras == (("Drawing", "D-7"),)
    assert book.other_sheets[0].rows == ((), (None, "Hello"))
    assert "play no part in the plan: Drawing" in told(book)


def test_a_column_that_is_neither_read_nor_kept_is_named():
    projects = [["Project", "Due", "Fine"], ["P", 20, 5]]
    assert "Projects!C1: The column “Fine” plays no part" in told(
        read(PLAN | {"Projects": projects})
    )


def test_ids_lose_the_marks_of_how_they_were_typed():
    assert ids(read([["ID", "Duration"], ["1.0", 1], ["２", 1]])) == ["1", "2"]


@pytest.mark.parametrize("above", [["Project", "Valve 7"], ["Actual plan of the valve shop"]])
def test_a_caption_just_above_the_header_is_no_group_row(above):
    assert read(PLAN | {"Operations": [above, *OPERATIONS]}).plan == CLEAN


def test_date_and_time_may_stand_under_start_and_finish(tmp_path):
    rows = [
        ["ID", "Start", None, "Finish", None],
        [None, "Date", "Time", "Date", "Time"],
        [1, "2026-09-21", "10:00", "2026-09-22", "09:00"],
    ]

    def merge(workbook):
        for cells in ("A1:A2", "B1:C1", "D1:E1"):
            workbook["Plan"].merge_cells(cells)

    assert lengths(read_book(write_xlsx(tmp_path / "a.xlsx", {"Plan": rows}, merge))) == [7]


def test_a_row_shorter_than_those_under_it_is_no_summary():
    assert ids(read([["ID", "Duration"], ["1", "2h"], ["1.1", "1 day"], ["1.2", "1h"]]))[0] == "1"
