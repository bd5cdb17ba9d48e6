"""Edits of the sheets beside the operations, after an update that dealt with a disruption."""

import pytest
from office import edit_cells, edit_rows, listed, settled, walls
from sheets import at, crews, lengths, on, ways, write_xlsx
from updating import disrupt_and_update

from recrew.engine.disruptions import Absence
from recrew.io import InputError, read_book

SHEETS = {
    "Operations": [
        ["ID", "Name", "Start", "Crew"],
        [1, "Fit", at(21), "Ann"],
        [2, "Test", at(23), "Bob"],
    ],
    "Workers": [["Name", "Grade", "Rate"], ["Ann", "A", 10], ["Bob", "A", 10], ["Cy", "A", 12]],
    "Durations": [["Operation", "Crew", "Duration"], [1, "1A", 16], [1, "2A", 10], [2, "1A", 8]],
    "Projects": [["Project", "Due"], ["Tank", on(30)]],
    "Calendar": [["Date", "Working"], [on(1, 10), "no"]],
    "Absences": [["Worker", "From", "Until"], ["Cy", on(28), on(28)]],
}
HEADER = ["Type", "Target", "Amount", "From", "Until", "Note"]


@pytest.fixture
def updated(tmp_path):
    def update(*disruption):
        path = write_xlsx(tmp_path / "a.xlsx", SHEETS | {"Disruptions": [HEADER, disruption]})
        disrupt_and_update(path, path)
        return path

    return update


@pytest.mark.parametrize(
    ("row", "cells", "hours", "start"),
    [
        (("rework", 1, 4), {"C2": 6}, [22, 8], at(23, 15)),
        (("rework", 1, 4), {"C2": 1}, [17, 8], at(23, 13)),
        (("rework", 1, 4), {"F2": "bad weld"}, [20, 8], at(23, 13)),
        (("process change", 2, 2), {"C2": 3}, [16, 24], at(23)),
        (("delay", 2, 8), {"C2": 12}, [16, 8], at(24, 13)),
        (("delay", 2, 8), {"C2": 4}, [16, 8], at(24)),
        (("extra work", 1, 4), {"C2": 8}, [16, 8, 8], at(23)),
    ],
)
def test_a_corrected_disruption_counts_by_the_difference(updated, row, cells, hours, start):
    book = settled(read_book(edit_cells(updated(*row), "Disruptions", **cells)))
    assert (lengths(book), walls(book)[1]) == (hours, start)


def test_only_what_is_added_to_an_absence_is_pending(updated):
    path = updated("absence", "Bob", None, on(23), on(24))
    plan = read_book(edit_cells(path, "Disruptions", E2=on(25))).plan
    ((pending,), known) = plan.disruptions, [x for x in plan.absences if x.worker == "Bob"]
    assert (type(pending), pending.start, pending.until) == (Absence, 32, 40)
    assert [(each.start, each.until) for each in known] == [(16, 32)]


def test_an_absence_that_was_dealt_with_can_be_made_to_last_into_the_evening(updated):
    path = updated("absence", "Bob", None, at(23), at(24, 18))
    plan = read_book(edit_cells(path, "Disruptions", E2=at(24, 21))).plan
    assert [x.until.wall for x in plan.absences if x.worker == "Bob"] == [at(24, 21)]


def test_deleting_a_disruption_that_was_dealt_with_undoes_nothing(updated):
    book = read_book(edit_cells(updated("rework", 1, 4), "Disruptions", A2=None, B2=None, C2=None))
    assert (lengths(book), listed(book)) == ([20, 8], {})


def test_a_new_duration_keeps_the_rework_that_is_in_it(updated):
    book = read_book(edit_cells(updated("rework", 1, 4), "Durations", C3=12))
    assert ways(book) == [{"1A": 20, "2A": 16}, {"1A": 8}]


def test_a_holiday_moves_work_and_leaves_its_amount(updated):
    path = edit_rows(updated("rework", 1, 4), lambda rows: [*rows, [on(22), "no"]], "Calendar")
    book = read_book(path)
    assert (lengths(book), walls(book), list(listed(book))) == (
        [20, 8],
        [at(21), at(23, 13)],
        ["hours"],
    )
    assert book.plan.projects[0].due.wall == at(30, 17)


def test_leave_a_rate_and_a_due_date_are_taken_one_by_one(updated):
    path = edit_cells(updated("absence", "Bob", None, on(23), on(24)), "Absences", C2=on(29))
    book = read_book(edit_cells(edit_cells(path, "Workers", C2=11), "Projects", B2=on(29)))
    assert [(x.worker, x.until.wall) for x in book.plan.absences] == [
        ("Bob", at(24, 17)),
        ("Cy", at(29, 17)),
    ]
    assert (book.plan.roster["Ann"].rate, book.plan.disruptions[0].due.wall) == (11, at(29, 17))


def test_a_worker_who_is_renamed_everywhere_keeps_their_absences(updated):
    path = edit_cells(updated("absence", "Bob", None, on(23), on(24)), "Workers", A3="Robert")
    book = read_book(edit_cells(path, "Operations", D3="Robert"))
    assert (crews(book)[1], book.plan.absences[1].worker) == (("Robert",), "Robert")
    assert listed(book) == {"Workers!A3": "Bob is now called “Robert”."}


def test_a_newcomer_on_a_leavers_line_does_not_inherit_their_leave(updated):
    plan = read_book(edit_cells(updated("rework", 1, 4), "Workers", A4="Dee")).plan
    assert (list(plan.roster), plan.absences) == (["Ann", "Bob", "Dee"], ())


def test_a_worker_who_leaves_the_roster_but_not_the_crews_is_named_at_the_crew(updated):
    path = edit_rows(updated("rework", 1, 4), lambda rows: rows[1:], "Workers")
    with pytest.raises(InputError, match="Operations!D2: “Ann” is not on the roster"):
        read_book(path)


def test_a_new_row_takes_its_ways_from_the_durations(updated):
    path = edit_rows(updated("rework", 1, 4), lambda rows: [*rows, [3, "Pack", None, "Cy"]])
    edit_rows(path, lambda rows: [*rows, [3, "1A", 6], [3, "2A", 4]], "Durations")
    assert ways(read_book(path))[2] == {"1A": 6, "2A": 4}
