from datetime import date, datetime

import pytest
import tiny
from PySide6.QtWidgets import QDialog

from recrew.engine.model.plan import Station
from recrew.engine.model.units import SECOND
from recrew.gui.table_editor import calendar_page
from recrew.gui.table_editor.editor import TableEditor
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar, SpecialDay

OWN_DAY = SpecialDay(date(2025, 10, 8), True)
BOOK = Book(
    tiny.edit(tiny.chain(time_step=SECOND), 2, station="Crane"),
    Calendar(datetime(2025, 9, 22, 8), special_days=(OWN_DAY,)),
)


@pytest.fixture
def editor(qtbot):
    qtbot.addWidget(editor := TableEditor(BOOK))
    yield editor
    editor.stack.setClean()


def fill_in(editor, role, row, **cells):
    table = editor.pages[role].view.table
    for field, text in cells.items():
        table.setData(table.index(row, table.fields.index(field)), text)


def applied(qtbot, editor):
    editor.accept()
    qtbot.waitUntil(lambda: not editor.checking)
    assert editor.result() == QDialog.DialogCode.Accepted
    return editor.book


def test_the_floor_is_typed_into_the_tables(qtbot, editor):
    fill_in(editor, "shifts", 2, name="Late", days="Mon-Fri", **{"from": "17:00", "to": "22:00"})
    fill_in(editor, "workers", 0, skills="welding, NDT", overtime_limit="12")
    fill_in(editor, "workers", 2, shift="Late")
    fill_in(editor, "stations", 0, station="Hoist", capacity="2")
    fill_in(
        editor, "operations", 0, station="Bay, Hoist", skills="welding", deadline="2025-09-24 12:00"
    )
    fill_in(editor, "durations", 4, duration="36 eh")
    editor.pages["overtime"].usual.click()
    book = applied(qtbot, editor)
    first, second, third = book.plan.operations
    assert (book.plan.workers[0].skills, book.plan.workers[0].overtime_limit) == (
        ("welding", "NDT"),
        12,
    )
    assert book.plan.workers[2].shift == "Late" and Station("Hoist", 2) in book.plan.stations
    assert (first.stations, second.stations) == (("Bay", "Hoist"), ("Hoist",))
    assert first.skills == (("welding", 1),) and first.deadline.wall == datetime(2025, 9, 24, 12)
    assert (third.ways[0].duration, third.ways[0].elapsed) == (36, True)
    assert {offer.pay for offer in book.calendar.overtime} == {1.5, 2}


def test_the_longest_pause_is_set_and_undone_like_a_cell(qtbot, editor):
    pause = editor.pages["absences"].pause
    pause.setValue(2)
    editor.stack.undo()
    assert pause.value() == 8
    pause.setValue(2.5)
    assert applied(qtbot, editor).plan.pause_limit == 2.5


def test_public_holidays_come_with_make_up_days_and_leave_the_user_s_own(
    qtbot, editor, monkeypatch
):
    def choose_china(dialog):
        dialog.country.setCurrentIndex(dialog.country.findData("CN"))
        return True

    monkeypatch.setattr(calendar_page, "run_dialog", choose_china)
    editor.pages["calendar"].holidays.click()
    working = {x.day: x.working for x in applied(qtbot, editor).calendar.special_days}
    assert min(working) == date(2025, 9, 28)
    days = date(2025, 9, 28), date(2025, 10, 1), OWN_DAY.day
    assert [working[day] for day in days] == [True, False, True]
