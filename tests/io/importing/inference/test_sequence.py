"""With no Predecessors column, what runs in sequence is asked, and the likeliest is the default."""

import pytest
from sheets import befores, on, read

from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.io.findings import InputError

SIDE_BY_SIDE = [(1, 2), (1, 2), (3, 4), (3, 4), (7, 8), (7, 8)]
SERIAL = [(1, 1), (2, 2), (3, 3), (4, 4)]
BY_TURNS = [[], [], ["1"], ["2"], ["3"], ["4"]]


def plan(title, values, days=SIDE_BY_SIDE):
    rows = zip(values, days, strict=True)
    return [
        ["Task", "Start", "Finish", title],
        *([f"Job {n}", on(a), on(b), value] for n, (value, (a, b)) in enumerate(rows)),
    ]


@pytest.mark.parametrize("title", ["Line", "Machine", "产线", "Area", "Kiln"])
def test_no_link_joins_places_that_work_side_by_side(title):
    book = read(plan(title, ["K1", "K2"] * 3))
    assert befores(book) == BY_TURNS
    assert any(note.major and f"same “{title}”" in str(note) for note in book.notes)


@pytest.mark.parametrize(
    ("title", "links"),
    [("Site", [[], [], ["1"], ["2"]]), ("Machine", [[], ["1"], ["2"], ["3"]])],
)
def test_serial_work_passes_between_machines_but_not_between_sites(title, links):
    assert befores(read(plan(title, ["K1", "K2"] * 2, SERIAL))) == links


@pytest.mark.parametrize("title", ["Remarks", "Category", "Equipment status"])
def test_a_kind_of_work_keeps_nothing_apart(title):
    assert befores(read(plan(title, ["wet", "dry"] * 3)))[2] == ["1", "2"]


def test_a_line_may_be_written_once_for_its_rows():
    rows = plan("Line", ["L1", None, "L2", None], [(1, 2), (3, 4)] * 2)
    assert befores(read(rows)) == [[], ["1"], [], ["3"]]


def test_a_long_list_of_jobs_at_once_is_no_chain():
    rows = plan("Remarks", [None] * 12, [(1, 2)] * 6 + [(3, 4)] * 6)
    assert not any(befores(read(rows)))


@pytest.mark.parametrize(
    ("answer", "third"), [("all", ["1", "2"]), ("none", []), ("line", ["1"]), ("D", ["1"])]
)
def test_the_answer_outweighs_the_default(answer, third):
    assert befores(read(plan("Line", ["L1", "L2"] * 3), {"sequence": answer}))[2] == third


def test_an_answer_that_names_no_column_is_refused():
    with pytest.raises(InputError, match="Line, all, none"):
        read(plan("Line", ["L1", "L2"] * 3), {"sequence": "Lane"})


def test_a_machine_may_take_its_next_job_on_the_day_that_it_ends_one():
    days = [(day, day + 1) for day in (7, 8, 9, 10) for _ in "12"]
    book = read(plan("Machine", ["K1", "K2"] * 4, days))
    assert befores(book)[:6] == BY_TURNS
    assert if_nothing_changes(situate(book.plan)).starts_moved == 0


def test_a_long_order_is_no_phase_of_the_short_ones_under_it():
    rows = plan("Qty", [50] * 5, [(1, 1), (7, 11), (7, 8), (9, 9), (10, 11)])
    assert len(read(rows).plan.operations) == 5


def test_an_order_that_two_lines_share_has_a_sequence_on_each():
    rows = plan("Line", ["L1", "L2"] * 3)
    orders = "Order", *["A"] * 4, "B", "B"
    book = read([[order, *row] for order, row in zip(orders, rows, strict=True)])
    assert befores(book) == [[], [], ["1"], ["2"], [], []]
