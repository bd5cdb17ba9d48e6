"""A column that could change the answer is read, or asked about."""

from fractions import Fraction

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from sheets import at, befores, crews, lengths, on, question, read, told, write_xlsx
from updating import delay_and_update, disrupt_and_update

from recrew.engine.analysis.estimates import default_assumptions, estimate_ways
from recrew.engine.disruptions import Rework
from recrew.engine.model.plan import Status
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.io import read_book, save_book
from recrew.io.schema.fields import OPERATIONS
from recrew.io.values.typed import parse_duration

DATES = ["Task", "Start", "Finish"]
PIECES = [
    ["Task", "Start", "Qty", "Time per piece (min)"],
    ["A", at(21), 48, 10],
    ["B", at(22), 24, 5],
]


def dated(title, *cells):
    rows = ([f"Job {n}", on(21 + n), on(21 + n), cell] for n, cell in enumerate(cells))
    return [[*DATES, title], *rows]


def test_person_hours_are_shared_by_the_crew_unless_the_user_objects():
    rows = [
        ["Task", "Start", "Man-hours", "Crew"],
        ["A", at(21), 16, "Ann, Bob"],
        ["B", at(22), 4, "Ann"],
    ]
    assert lengths(read(rows)) == [8, 4]
    assert lengths(read(rows, {"duration-means": "whole"})) == [16, 4]


def test_a_time_per_piece_is_multiplied_by_the_quantity():
    assert lengths(read(PIECES)) == [8, 2]


def test_an_update_leaves_a_time_per_piece_alone(tmp_path):

    path = write_xlsx(tmp_path / "a.xlsx", {"Plan": PIECES})
    key = read_book(path).plan.operations[0].key
    disrupt_and_update(path, path, Rework(key, 8))
    assert openpyxl.load_workbook(path)["Plan"]["D2"].value == 10
    assert lengths(read_book(path)) == [16, 2]


@pytest.mark.parametrize(("title", "hours"), [("Run time (h)", 7), ("Total hours", 6)])
def test_set_up_comes_on_top_of_the_run_time(title, hours):
    assert lengths(read([["Task", "Start", "Setup (min)", title], ["A", at(21), 60, 6]])) == [hours]


@pytest.mark.parametrize("title", ["man_power", "No. of men", "计划人数"])
def test_a_head_count_is_the_crew(title):
    assert [len(crew) for crew in crews(read(dated(title, 2, 3)))] == [2, 3]


def test_a_gang_with_a_head_count_is_a_pool_that_can_take_more_hands():
    plan = read([[*DATES, "Crew", "Manpower"], ["A", on(21), on(22), "Gang A", 4]]).plan
    assert (plan.workers[0].capacity, situate(plan).baseline.cost) == (4, 4 * 16)
    known, *more = estimate_ways(plan, default_assumptions(plan)).operations[0].ways
    assert len(more) == 2
    assert all(way.duration < known.duration and way.extra_cost > 0 for way in more)


@pytest.mark.parametrize(("crew", "more_ways"), [(3, 2), ("Ann, Bob, Cy", 0)])
def test_a_bare_head_count_takes_more_hands_too_but_named_people_do_not(crew, more_ways):
    title = "Manpower" if crew == 3 else "Crew"
    plan = read([[*DATES, title], ["A", on(21), on(22), crew]]).plan
    known, *others = estimate_ways(plan, default_assumptions(plan)).operations[0].ways
    faster = [way for way in others if way.duration < known.duration]
    assert len(faster) == more_ways and all(way.extra_cost > 0 for way in faster)


def test_a_decimal_comma_in_a_share_splits_no_name():
    (operation,) = read(dated("Resources", "team[4,00];Li[12,5%]")).plan.operations
    assert operation.shares == (("team", 4), ("Li", Fraction(1, 8)))


def test_an_order_outweighs_its_product():
    rows = dated("Product", *["Cabinet"] * 4)
    orders = "Contract no.", "C-1", "C-1", "C-2", "C-2"
    book = read([[order, *row] for order, row in zip(orders, rows, strict=True)])
    assert befores(book) == [[], ["1"], [], ["3"]]


def test_each_row_keeps_its_own_ship_date():
    book = read(dated("Ship date", on(21), on(30)))
    assert [each.deadline for each in book.plan.operations] == [8, 64]


@pytest.mark.parametrize(
    ("cell", "stations"),
    [
        ("Bay 2 + Crane", ("Bay 2", "Crane")),
        ("Bay 1 and Crane", ("Bay 1", "Crane")),
        ("Wash and dry", ("Wash and dry",)),
        ("Bay 1 or 2", ("Bay 2",)),
    ],
)
def test_stations_that_a_cell_joins_are_no_third(cell, stations):
    rows = [[*DATES, "Station"], ["A", on(21), on(21), "Bay 1"], ["B", on(21), on(21), cell]]
    rows[2][1:3] = [on(22)] * 2 if " or " not in cell else rows[2][1:3]
    assert read(rows).plan.operations[1].stations == stations


@pytest.mark.parametrize(
    ("title", "mark", "skills"),
    [
        ("Skills", "in training", ()),
        ("Skills", "Trained", ("welding",)),
        ("Skills", on(1), ("welding",)),
        ("Valid until", on(1), ()),
    ],
)
def test_training_and_expired_certificates_give_no_skill(title, mark, skills):
    sheets = {
        "Operations": [[*DATES, "Crew", "Skills"], ["A", on(21), on(21), "Ann", "welding"]],
        "Workers": [["Name", "Grade"], ["Ann", "A"], ["Bob", "A"]],
        title: [["Name", "welding"], ["Ann", "yes"], ["Bob", mark]],
    }
    assert read(sheets).plan.workers[1].skills == skills


def test_work_that_lacks_material_is_not_running():
    book = read(dated("状态", "缺料", None))
    assert book.plan.operations[0].progress.status is Status.NOT_STARTED
    assert "held up" in told(book)


def test_a_column_question_offers_every_role_that_is_free():
    offered = {each.value for each in question(dated("X", "Ann", "Bob", "Ann", "Bob")).choices}
    assert offered == {*OPERATIONS, "own"} - {"name", "start", "finish"}


def test_rows_with_no_id_that_span_the_next_are_bands():
    rows = [["Activity ID", *DATES]]
    for n, day in enumerate((21, 22)):
        rows += [[None, f"Band {n}", on(day), on(day)], [f"A{n}", f"Job {n}", on(day), on(day)]]
    assert [each.name for each in read(rows).plan.operations] == ["Job 0", "Job 1"]


@pytest.mark.parametrize(("title", "day"), [("Duration", 8), ("Days", 1)])
def test_an_undated_plan_takes_a_day_also_once_it_is_saved(tmp_path, title, day):
    book = read([["Task", title], ["A", 2], ["B", 3]])
    save_book(tmp_path / "a.xlsx", book)
    assert [parse_duration("1d", x) for x in (book, read_book(tmp_path / "a.xlsx"))] == [day] * 2


def test_a_new_row_follows_its_own_line_only(tmp_path):
    path = write_xlsx(tmp_path / "a.xlsx", {"Plan": dated("Line", "L1", "L2", "L1", "L2")})
    delay_and_update(path, path, 1, at=3)
    workbook = openpyxl.load_workbook(path)
    workbook["Plan"].append(["More", on(30), on(30), "L1"])
    workbook.save(path)
    assert befores(read_book(path))[-1] == ["3"]


@pytest.mark.parametrize("cells", ["Lists!$A$1:$A$9", "Off"])
def test_the_holidays_of_a_workday_formula_are_not_worked(tmp_path, cells):
    rows = [DATES, ["A", on(21), on(23)], ["B", on(24), on(24)]]
    rows[0] = [*DATES, None, f"=WORKDAY(B2,MAX(1,2),{cells})"]
    workbook = openpyxl.load_workbook(
        write_xlsx(tmp_path / "a.xlsx", {"Plan": rows, "Lists": [[on(22)]]})
    )
    workbook.defined_names["Off"] = DefinedName("Off", attr_text="Lists!$A:$A")
    workbook.save(tmp_path / "a.xlsx")
    book = read_book(tmp_path / "a.xlsx")
    assert (lengths(book), if_nothing_changes(situate(book.plan)).starts_moved) == ([16, 8], 0)


def test_a_duration_that_mentions_its_set_up_is_the_duration():
    assert lengths(read([["Task", "Start", "Hours (incl. setup)"], ["A", at(21), 6]])) == [6]


def test_an_overtime_limit_for_a_day_is_not_one_for_a_month():
    roster = [["Name", "Grade", "Overtime limit (hours/day)"], ["Ann", "A", 2]]
    (worker,) = read({"Operations": dated("Crew", "Ann"), "Workers": roster}).plan.workers
    assert (worker.overtime_limit, worker.daily_overtime_limit) == (None, 2)
