from datetime import datetime

import pytest
import tiny
from driver import type_into
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from recrew.engine.disruptions import Breakdown, Cancellation, Departure, RushOrder
from recrew.engine.model.plan import NoOvertime
from recrew.engine.model.units import Stretch
from recrew.gui.dialogs.disruption import DisruptionDialog
from recrew.io.book import Book


@pytest.mark.parametrize(
    "disruption",
    [
        Breakdown("Crane", 12, 15),
        Cancellation(tiny.key(2)),
        Cancellation(project="P"),
        Departure("a1", 12),
        RushOrder("R", 70, like="P", start=5),
        RushOrder("R", 70, amount=4, crew=("a2", "b1"), name="Weld"),
    ],
)
def test_a_disruption_that_is_opened_and_applied_stays_the_same(qtbot, disruption):
    plan = tiny.edit(tiny.chain(), 2, station="Crane")
    plan = tiny.plan(plan.operations, 30, disruption)
    qtbot.addWidget(dialog := DisruptionDialog(None, Book(plan), 0))
    assert dialog.edited() == plan
    dialog.reject()


def test_a_breakdown_in_a_plan_without_stations_says_where_to_name_them(qtbot):
    qtbot.addWidget(dialog := DisruptionDialog(None, Book(tiny.chain())))
    dialog.choose_kind(Breakdown)
    dialog.accept()
    assert "Plan, Operations" in dialog.notice.text


def test_a_rush_order_is_typed_in_operation_by_operation(user, workbook):
    def first(dialog):
        dialog.choose_kind(RushOrder)
        dialog.page.typed.setChecked(True)
        for field, text in {"order": "R", "due": 25, "name": "Cut", "amount": 4}.items():
            type_into(getattr(dialog.page, field), text)
        dialog.page.crew.set_value(["a2"])
        user.click_button(dialog, "Record, and enter its next operation")

    def second(dialog):
        type_into(dialog.page.amount, 3)
        QTest.keyClick(dialog.page.amount, Qt.Key.Key_Return)

    user.open(workbook)
    user.do(user.actions.record, first, second)
    cut, rest = RushOrder("R", 25, None, 4, ("a2",), "Cut"), RushOrder("R", 25, amount=3)
    assert user.plan.disruptions == (cut, rest)


def test_overtime_that_is_ruled_out_is_listed_and_can_be_removed(user, week):
    week(1, 7)
    evening = Stretch(
        *(user.document.book.calendar.clock_at(datetime(2027, 3, 2, h)) for h in (17, 20))
    )
    for rule in (NoOvertime("a1"), NoOvertime(during=evening), NoOvertime("a1")):
        user.actions.editor.rule_out_overtime(rule)
    panel = user.views.disruptions
    person, time = (panel.list.item(at).text() for at in range(panel.list.count()))
    assert person == "No overtime for a1"
    assert "17:00" in time and "20:00" in time
    panel.list.setCurrentRow(0)
    user.do(panel.remove)
    assert user.plan.no_overtime == (NoOvertime(during=evening),)
    user.do(user.actions.undo)
    assert len(user.plan.no_overtime) == 2
