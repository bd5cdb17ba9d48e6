from concurrent.futures import ThreadPoolExecutor

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QDialog, QMenu
from sheets import PLAN, lengths, on, starts, write_xlsx

from recrew.gui.import_assistant import remembered
from recrew.gui.import_assistant.assistant import ImportAssistant
from recrew.io.importing.answers import THIS_FILE_ONLY, Answers
from recrew.io.importing.reader import read_book

FOREIGN = [["Ventil 7"], ["Was", "Wann", "Wie lange"], ["Fit", 3, 5], ["Test", 8, 2]]
AMBIGUOUS = [["ID", "Start", "Duration"], [1, "7/11/2026", "2～3周"]]


@pytest.fixture
def assist(qtbot, tmp_path):
    def open_on(sheets):
        dialog = ImportAssistant(write_xlsx(tmp_path / "plan.xlsx", sheets))
        qtbot.addWidget(dialog)
        dialog.show()
        return settled(qtbot, dialog)

    return open_on


def settled(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.reading)
    return dialog


def click_section(qtbot, header, section):
    along = header.sectionViewportPosition(section) + header.sectionSize(section) // 2
    horizontal = header.orientation() is Qt.Orientation.Horizontal
    spot = QPoint(along, 8) if horizontal else QPoint(8, along)
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=spot)


def assign(qtbot, dialog, column, title):
    click_section(qtbot, dialog.picker.view.horizontalHeader(), column)
    (menu,) = [each for each in dialog.findChildren(QMenu) if each.isVisible()]
    next(action for action in menu.actions() if action.text() == title).trigger()
    menu.close()


def test_pointing_at_the_header_and_the_columns_imports_a_foreign_sheet(qtbot, assist, tmp_path):
    dialog = assist({"Tabelle1": FOREIGN})
    assert not dialog.import_button.isEnabled()
    dialog.picker.role.setCurrentText("Operations")
    click_section(qtbot, settled(qtbot, dialog).picker.view.verticalHeader(), 1)
    for column, title in enumerate(["Name", "Start", "Duration"]):
        assign(qtbot, dialog, column, title)
    settled(qtbot, dialog).import_button.click()
    assert dialog.result() == QDialog.DialogCode.Accepted
    assert (starts(dialog.book), lengths(dialog.book)) == ([3, 8], [5, 2])

    remembered.remember(tmp_path / "plan.xlsx", dialog.answers)
    later = write_xlsx(tmp_path / "later.xlsx", {"KW 40": [*FOREIGN[:2], ["Weld", 0, 9]]})
    with ThreadPoolExecutor(1) as other_thread:
        answers = other_thread.submit(remembered.recall, later).result()
    assert lengths(read_book(later, answers=answers)) == [9]


def test_nothing_is_imported_until_each_question_is_answered(qtbot, assist):
    dialog = assist({"Plan": AMBIGUOUS})
    order, length = dialog.questions.boxes.values()
    order.setCurrentIndex(order.findData("mdy"))
    assert not settled(qtbot, dialog).import_button.isEnabled()
    length.setCurrentIndex(length.findData("shortest"))
    assert settled(qtbot, dialog).import_button.isEnabled()
    assert (dialog.book.calendar.origin.date(), lengths(dialog.book)) == (on(11, 7), [80])
    assumed = [dialog.findings.item(at).text() for at in range(dialog.findings.count())]
    assert any("Answered: The shortest" in text for text in assumed)

    dialog.reset_button.click()
    assert not settled(qtbot, dialog).import_button.isEnabled()
    assert [box.currentIndex() for box in dialog.questions.boxes.values()] == [-1, -1]


def test_the_first_problem_is_shown_at_its_cell(assist):
    dialog = assist(PLAN | {"Workers": [*PLAN["Workers"], ["Dee", "A", "<b>lots"]]})
    picker = dialog.picker
    current = picker.view.currentIndex()
    assert (picker.tabs.tabText(picker.tabs.currentIndex()), current.data()) == (
        "Workers",
        "<b>lots",
    )
    assert "&lt;b&gt;lots" in current.data(Qt.ItemDataRole.ToolTipRole)


def test_a_sheet_can_be_declared_the_users_own(qtbot, assist):
    dialog = assist(PLAN | {"Calendar": [["Birthdays"], ["Ann", "May"]]})
    assert not dialog.import_button.isEnabled()
    dialog.picker.ignore.click()
    assert settled(qtbot, dialog).import_button.isEnabled()
    assert [table.title for table in dialog.book.other_sheets] == ["Calendar (2)"]


def test_a_file_that_cannot_be_opened_shows_why(qtbot, tmp_path):
    dialog = ImportAssistant(tmp_path / "gone.xlsx")
    qtbot.addWidget(dialog)
    assert "There is no file" in settled(qtbot, dialog).findings.item(0).text()


def test_answers_are_not_recalled_for_another_shape_nor_a_year_for_another_file(tmp_path):
    first = write_xlsx(tmp_path / "first.xlsx", {"Plan": AMBIGUOUS})
    answers = Answers({"date-order": "dmy", f"{THIS_FILE_ONLY}year": "2026"})
    remembered.remember(first, answers)
    alike = write_xlsx(tmp_path / "alike.xlsx", {"Plan": [AMBIGUOUS[0], [5, "1/2", 3]]})
    assert remembered.recall(first) == answers
    assert remembered.recall(alike) == Answers({"date-order": "dmy"})
    assert remembered.recall(write_xlsx(tmp_path / "other.xlsx", {"Plan": FOREIGN})) is None
