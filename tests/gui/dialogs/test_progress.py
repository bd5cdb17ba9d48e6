"""In the `week`, operation n takes all of day n. On Wednesday at 10:00, now is 18."""

from datetime import datetime

import pytest
from tiny import key

from recrew.engine.model.plan import Status
from recrew.gui.dialogs.progress.model import Column


@pytest.fixture
def record(user, week):
    def record(fill):
        def answer(dialog):
            user.wait(dialog.isActiveWindow, timeout=5000)
            fill(dialog)
            user.click_button(dialog, "Record")

        user.do(user.actions.progress, answer)
        user.settle()

    week(3, 10)
    return record


def statuses(user):
    return [each.progress and each.progress.status for each in user.plan.operations]


def test_all_as_planned_moves_nothing_and_finished_work_leaves_the_table(user, record):
    listed = []
    record(lambda dialog: user.click(dialog.as_planned))
    assert statuses(user) == [Status.DONE, Status.DONE, Status.STARTED, None, None]
    assert not user.search.impact.needs_search
    record(lambda dialog: listed.extend(each.key for each in dialog.rows.operations))
    assert listed == [key(3)]


@pytest.mark.parametrize(("amount", "finish"), [("25%", 24), ("90 min", 19.5)])
def test_an_overdue_operation_asks_what_is_left_and_holds_up_its_successor(
    user, record, amount, finish
):
    def fill(dialog):
        user.click_cell(dialog.table, 1, Column.RUNNING)
        user.type(amount)
        user.click(dialog.as_planned)

    record(fill)
    assert statuses(user)[:3] == [Status.DONE, Status.STARTED, Status.NOT_STARTED]
    expected = user.search.impact.unchanged
    assert expected[key(2)].finish == expected[key(3)].start == finish


@pytest.mark.parametrize(("amount", "said"), [("", "should have ended"), ("140%", "100%")])
def test_running_needs_a_possible_amount(user, record, amount, said):
    def fill(dialog):
        user.click_cell(dialog.table, 0, Column.RUNNING)
        user.type(amount)
        dialog.accept()
        assert said in dialog.notice.text
        user.click_cell(dialog.table, 0, Column.DONE)

    record(fill)
    assert statuses(user)[0] is Status.DONE


def test_an_actual_finish_is_entered_in_its_cell_and_cannot_be_after_now(user, record):
    def fill(dialog):
        user.click_cell(dialog.table, 2, Column.FINISH)
        editor = dialog.table.indexWidget(dialog.table.currentIndex())
        editor.set_wall(datetime(2027, 3, 3, 11))
        dialog.accept()
        assert "after now" in dialog.notice.text
        user.click_cell(dialog.table, 2, Column.FINISH)
        dialog.table.indexWidget(dialog.table.currentIndex()).set_wall(datetime(2027, 3, 3, 9))

    record(fill)
    assert user.search.impact.unchanged[key(3)].finish == 17


@pytest.mark.parametrize("singly", [False, True])
def test_yesterday_s_running_work_is_done_as_it_was_expected(user, record, set_clock, singly):
    def finish(dialog):
        if singly:
            user.click_cell(dialog.table, 2, Column.DONE)
        user.click(dialog.as_planned)

    def fill(dialog):
        user.click_cell(dialog.table, 2, Column.AMOUNT)
        user.type("7 h")

    record(fill)
    set_clock(datetime(2027, 3, 4, 11))
    record(finish)
    assert statuses(user)[2] is Status.DONE
    assert user.search.impact.unchanged[key(3)].finish == 25


def test_progress_that_contradicts_a_disruption_is_refused(user, record):
    def fill(dialog):
        user.click_cell(dialog.table, 2, Column.DONE)
        dialog.accept()
        assert "cannot be delayed" in dialog.notice.text
        user.click_cell(dialog.table, 2, Column.NOT_STARTED)

    user.record(operation="3", amount="5 h")
    record(fill)
    assert statuses(user)[2] is Status.NOT_STARTED
