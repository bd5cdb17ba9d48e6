from dataclasses import replace
from datetime import datetime
from fractions import Fraction

import pytest
import tiny
from driver import cells, press, type_into
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLabel
from sheets import at, read
from tiny import key

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.gui.state.selection import Card
from recrew.io import save_book
from recrew.io.samples import sample_path

ON_2 = {"operation": "2"}


@pytest.mark.parametrize(
    ("fields", "expected", "late"),
    [
        ({**ON_2, "amount": "4"}, Delay(key(2), Fraction(4)), 4),
        ({**ON_2, "amount": "3"}, Rework(key(2), Fraction(3)), 3),
        ({**ON_2, "amount": "1.5"}, ProcessChange(key(2), Fraction(3, 2)), 5),
        ({**ON_2, "amount": "7", "name": "Fix"}, ExtraWork(key(2), Fraction(7), ("a1",), "Fix"), 7),
        ({"worker": "a1", "start": 15, "until": 21}, Absence("a1", Fraction(15), Fraction(21)), 6),
        ({"due": "58"}, DueChange("P", Fraction(58)), 2),
    ],
)
def test_each_kind_is_recorded_told_searched_and_reopened_unchanged(
    user, workbook, fields, expected, late
):
    user.open(workbook)
    user.record(type(expected), **fields)
    user.settle()
    assert user.plan.disruptions == (expected,)
    assert user.card_text(Card.UNCHANGED)[1].endswith(f"· {late} late")
    assert "On time" in user.session.shown.headline

    user.do(user.views.disruptions.edit, press("Apply"))
    assert user.document.stack.count() == 1


def test_a_disruption_is_edited_and_removed_and_each_step_undone_and_redone(delayed):
    user, states = delayed, [(), delayed.plan.disruptions]
    user.do(user.views.disruptions.edit, lambda d: (type_into(d.page.amount, 9), d.accept()))
    states.append(user.plan.disruptions)
    assert states[-1] == (Delay(key(2), Fraction(9)),)
    user.do(user.views.disruptions.remove)
    user.settle()
    assert user.search.front is None and user.views.options.title.text() == "The plan holds"

    for state in reversed(states):
        assert user.window.isWindowModified()
        user.do(user.actions.undo)
        assert user.plan.disruptions == state
    assert not user.window.isWindowModified()
    for state in [*states[1:], ()]:
        user.do(user.actions.redo)
        assert user.plan.disruptions == state


def test_the_dialog_says_how_late_before_anything_is_recorded(user, workbook):
    def try_it(dialog):
        type_into(dialog.page.operation, 2)
        type_into(dialog.page.amount, 4)
        user.wait(lambda: dialog.notice.text == "If nothing changes: 4 late", timeout=5000)
        dialog.reject()

    user.open(workbook)
    user.do(user.actions.record, try_it)
    assert not user.document.unsaved


@pytest.mark.parametrize(
    ("operation", "amount", "said"),
    [("", "4", "Choose an operation"), ("77", "4", "77"), ("2", "soon", "soon"), ("2", "", "long")],
)
def test_bad_fields_keep_the_dialog_open_and_say_why(user, workbook, operation, amount, said):
    def fill(dialog):
        type_into(dialog.page.operation, operation)
        type_into(dialog.page.amount, amount)
        dialog.accept()
        assert dialog.isVisible() and said in dialog.notice.text
        dialog.reject()

    user.open(workbook)
    user.do(user.actions.record, fill)
    assert not user.plan.disruptions


def from_bar_menu(user, operation, text, answer):
    user.views.charts.by_operation.chart.menu_requested.emit(operation, None, QPoint(300, 300))
    menu = QApplication.activePopupWidget()
    menu.hide()
    user.do(next(action for action in menu.actions() if action.text() == text), answer)


def test_a_right_click_on_a_bar_records_on_that_operation_or_its_worker(user, workbook):
    user.open(workbook)
    from_bar_menu(user, key(3), "Rework…", lambda d: (type_into(d.page.amount, 2), d.accept()))
    user.settle()
    from_bar_menu(user, key(5), "a1 is away…", lambda d: (type_into(d.page.until, 45), d.accept()))
    assert user.plan.disruptions == (Rework(key(3), 2), Absence("a1", 40, 45))


def test_dates_are_entered_on_the_shop_s_wall_clock(user):
    def fill(dialog):
        dialog.choose_kind(DueChange)
        dialog.page.due.set_wall(wanted)
        dialog.accept()

    user.open(sample_path("valve"))
    calendar = user.document.book.calendar
    due = calendar.finish_at(user.plan.projects[0].due)
    wanted = datetime(due.year + 1, 3, 14, 2, 30)
    user.do(user.actions.record, fill)
    assert calendar.as_given(user.plan.disruptions[0].due) == wanted


def test_now_is_set_and_given_back_to_the_disruptions(delayed):
    user = delayed
    assert user.views.disruptions.now.text() == "Now: 10"
    user.do(user.actions.set_now, lambda d: (type_into(d.now, 0), d.accept()))
    user.settle()
    assert user.search.front.situation.now == 0
    user.do(user.actions.set_now, lambda d: (d.automatic.click(), d.accept()))
    assert user.plan.now is None


def test_early_starts_can_be_switched_off_and_that_undone(delayed):
    box = delayed.actions.early_start
    box.trigger()
    assert not delayed.plan.allow_early_start and not box.isChecked()
    delayed.do(delayed.actions.undo)
    assert delayed.plan.allow_early_start and box.isChecked()


def test_accepting_makes_a_new_baseline_and_a_line_of_history(delayed):
    user, listed = delayed, []
    chosen = user.session.shown.schedule
    user.do(user.actions.accept, lambda d: (type_into(d.note, "Agreed with Li"), d.accept()))
    user.settle()
    assert [op.start for op in user.plan.operations] == [a.start for a in chosen.assignments]
    assert not user.plan.disruptions and not user.actions.accept.isEnabled()
    assert user.views.charts.original.isVisible()
    user.do(user.actions.history, lambda d: (listed.extend(cells(d.table)), d.reject()))
    assert listed == [
        ["10", "Operation 2 delayed by 4", "Smallest fix", "+3", "", "Agreed with Li"]
    ]
    user.do(user.actions.undo)
    assert user.plan.disruptions and not user.plan.history


def test_markup_in_names_stays_text(user, write):
    name = "<b>R&D</b> {x}"
    operations = [tiny.operation(1, 0, project=name, name=name)]
    plan = tiny.plan(operations, 10)
    user.open(write(replace(plan, disruptions=(DueChange(name, Fraction(5), name),))))
    user.settle()
    showing = [each for each in user.window.findChildren(QLabel) if name in each.text()]
    assert showing and all(each.textFormat() == Qt.TextFormat.PlainText for each in showing)
    user.views.charts.by_operation.chart.menu_requested.emit(key(1, name), None, QPoint())
    menu = QApplication.activePopupWidget()
    assert menu.actions()[0].text() == "1 · <b>R&&D</b> {x}"
    menu.close()


def test_an_edit_in_the_tables_starts_a_new_search_and_is_one_undo_step(delayed):
    def raise_rate_of_a2(editor):
        model = editor.view.model()
        model.setData(model.index(1, 2), "1.5")
        editor.accept()
        delayed.wait(lambda: not editor.isVisible(), timeout=5000)

    delayed.do(delayed.actions.tables["workers"], raise_rate_of_a2)
    delayed.settle()
    assert delayed.card_text(Card.SMALLEST_FIX)[0] == "+6"  # 6 × 2.5 + 1 − 10
    delayed.do(delayed.actions.undo)
    assert delayed.plan.roster["a2"].rate == 1 and delayed.plan.disruptions


def test_an_actual_finish_that_moves_within_the_evening_is_an_edit(user, tmp_path):
    header = ["ID", "Crew", "Hours", "Start", "Actual start", "Actual finish"]
    rows = [header, [1, "Ann", 8, at(21), at(21), at(21, 18)], [2, "Ann", 8, at(22)]]
    save_book(path := tmp_path / "plan.xlsx", read(rows))
    user.open(path)

    def finish_later(editor):
        table = editor.view.table
        table.setData(table.index(0, table.fields.index("actual_finish")), "2026-09-21 21:00")
        editor.accept()
        user.wait(lambda: not editor.isVisible(), timeout=5000)

    user.do(user.actions.tables["operations"], finish_later)
    progress = user.plan.operations[0].progress
    assert (progress.finish.wall, progress.off_hours) == (at(21, 21), 4) and user.document.unsaved
    user.do(user.actions.undo)
    assert user.plan.operations[0].progress.finish.wall == at(21, 18) and not user.document.unsaved
