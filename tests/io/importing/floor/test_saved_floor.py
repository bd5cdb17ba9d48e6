from dataclasses import replace

import pytest
from floor_book import FLOOR
from sheets import at, read, write_xlsx
from updating import edit

from recrew.engine.model.assumptions import Assumptions
from recrew.engine.model.plan import NoOvertime
from recrew.io import read_book, save_book, update_workbook, use_language
from recrew.io.default_overtime import with_default_overtime
from recrew.io.editing import editable_tables, renamed, try_tables


@pytest.mark.parametrize("language", ["en", "zh_CN"])
def test_the_floor_is_saved_and_edited_whole(language, tmp_path, request):
    book = read(FLOOR)
    request.addfinalizer(lambda: use_language("en"))
    use_language(language)
    save_book(tmp_path / "plan.xlsx", book)
    assert read_book(tmp_path / "plan.xlsx") == book
    assert try_tables(editable_tables(book).values(), book, {}).book == book


def test_a_stations_new_name_is_followed():
    tables = editable_tables(read(FLOOR))
    assert "Hoist" in renamed(tables["downtime"], "stations", "Crane", "Hoist")[0]
    assert (
        '"Hall 1, north", Hoist' in renamed(tables["operations"], "stations", "Crane", "Hoist")[0]
    )


def test_an_updated_workbook_keeps_the_floor_through_the_users_edits(tmp_path):
    rows = [
        ["ID", "Start", "Duration", "Crew", "Station", "Deadline"],
        [1, at(21), "8 h", "Ann", "Bay, Crane"],
        [2, at(22), "30 eh", None, "Oven", at(29)],
    ]
    sheets = {"Plan": rows, "Stations": [["Station", "Capacity"], ["Oven", 2]]}
    book = with_default_overtime(read_book(write_xlsx(tmp_path / "a.xlsx", sheets)))
    assumed = Assumptions({"A": 1.0, "B": 1.5})
    plan = replace(book.plan, no_overtime=(NoOvertime("Ann"),), assumptions=assumed, pause_limit=2)
    update_workbook(tmp_path / "b.xlsx", replace(book, plan=plan))
    edited = read_book(edit(tmp_path / "b.xlsx", lambda sheet: sheet.cell(3, 6, at(30))))
    cure = replace(plan.operations[1], deadline=book.calendar.time_at(at(30)))
    assert edited.calendar == book.calendar
    assert replace(edited.plan, projects=plan.projects) == plan.with_operation(cure)
