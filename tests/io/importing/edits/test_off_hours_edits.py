"""Edits that move a time within one evening or weekend, and so take no working time."""

import pytest
from office import edit_cells, listed
from sheets import at, write_xlsx

from recrew.io import read_book, update_workbook

SHEETS = {
    "Plan": [
        ["Project", "ID", "Who", "Hours", "Start", "Actual start", "Actual finish", "Deadline"],
        ["P", 1, "Ann", 8, at(21), at(21), at(21, 18)],
        ["P", 2, "Bob", 8, at(22, 18), None, None, at(26, 12)],
    ],
    "Workers": [["Name", "Grade", "Leaves on"], ["Ann", "A", at(26, 12)], ["Bob", "A"]],
    "Disruptions": [["Type", "Target", "From", "Until"], ["absence", "Bob", at(24), at(24, 18)]],
}


@pytest.mark.parametrize(
    ("sheet", "cell", "wall", "time_in"),
    [
        ("Plan", "G2", at(21, 21), lambda plan: plan.operations[0].progress.finish),
        ("Plan", "E3", at(22, 20), lambda plan: plan.operations[1].start),
        ("Plan", "H3", at(27, 12), lambda plan: plan.operations[1].deadline),
        ("Workers", "C2", at(27, 12), lambda plan: plan.roster["Ann"].leaves),
        ("Disruptions", "D2", at(24, 21), lambda plan: plan.disruptions[0].until),
    ],
)
def test_the_offices_edit_is_listed_and_taken(tmp_path, sheet, cell, wall, time_in):
    path = write_xlsx(tmp_path / "own.xlsx", SHEETS)
    update_workbook(path, before := read_book(path))
    book = read_book(edit_cells(path, sheet, **{cell: wall}))
    assert time_in(book.plan) == time_in(before.plan), "it is the same working time"
    assert time_in(book.plan).wall == wall
    assert len(listed(book)) == 1 and book != before
