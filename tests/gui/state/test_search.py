import threading
from dataclasses import replace

import pytest
import tiny
from driver import cells, press
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from recrew.engine.solvers.front import Stage
from recrew.gui.services import slow_imports, tasks
from recrew.gui.state import search
from recrew.gui.state.fix import find_fix
from recrew.gui.state.search import SearchSettings, State
from recrew.gui.state.selection import Card


def send(user, run, options, **fields):
    run.send(options, **fields)
    user.wait(lambda: user.search.front is run.sent)


def test_the_front_streams_with_progress_and_is_called_proven_only_at_the_end(user, searching):
    status = user.window.status
    for count in (2, 3):
        send(user, searching, searching.whole.options[:count])
        assert status.found.text().startswith(f"{count} options")
        assert "proven optimal" not in status.found.text()
        assert status.bar.value() == 40 and status.stop.isVisible()
    searching.ended.set()
    user.settle()
    assert "proven optimal" in status.found.text()
    assert not status.stop.isVisible()


def test_stop_keeps_what_was_found(user, searching):
    send(user, searching, searching.whole.options[:3])
    user.window.status.stop.click()
    user.settle()
    assert user.search.state is State.STOPPED and len(user.search.front) == 3
    assert user.actions.export.isEnabled()


def test_a_new_disruption_supersedes_the_search_and_nothing_stale_shows(user, searching, scripted):
    send(user, searching, searching.whole.options)
    user.wait_for_card()
    user.record(operation="5", amount="30")
    assert searching.stop.cancelled
    searching.send(searching.whole.options)
    user.wait(lambda: len(scripted.runs) == 2)
    user.wait_for_card()
    assert user.search.front is None
    assert len(user.session.shown.impact.situation.plan.disruptions) == 2
    scripted.runs[1].ended.set()
    user.settle()
    assert len(user.search.front.situation.plan.disruptions) == 2


def test_closing_in_the_middle_of_a_search_ends_it(user, searching):
    with user.answering(press("Don’t save")):
        assert user.window.close()
    assert searching.stop.cancelled
    assert tasks.finish_all(30)


def test_the_very_first_start_says_that_it_is_preparing_and_then_searches(
    user, workbook, monkeypatch
):
    imported, load = threading.Event(), slow_imports.import_solver
    monkeypatch.setattr(slow_imports, "solver_is_ready", lambda: False)
    monkeypatch.setattr(slow_imports, "import_solver", lambda: (imported.wait(30), load()))
    user.open(workbook)
    user.record(operation="2", amount="4")
    user.wait(lambda: user.search.impact and user.window.status.activity.text() == "Preparing…")
    user.wait(lambda: user.session.shown)
    assert cells(user.views.orders.view)[0][3] == "4 late"
    assert user.card_text(Card.SMALLEST_FIX) == ["", "Preparing…"]
    assert not user.actions.export.isEnabled()
    imported.set()
    user.settle()
    assert user.search.front.proven


def test_while_the_search_is_compiled_a_schedule_and_the_progress_show(user, workbook, monkeypatch):
    compiled, status = threading.Event(), user.window.status

    def compile_slowly(*arguments):
        arguments[-1].report(0.3)
        compiled.wait(30)
        return find_fix(*arguments)

    monkeypatch.setattr(search, "find_fix", compile_slowly)
    user.open(workbook)
    user.record(operation="2", amount="4")
    user.wait(lambda: user.search.compiled and user.session.shown)
    assert "first start only: 30%" in status.activity.text() and status.bar.value() == 30
    assert user.views.options.title.text().startswith("Change nothing: 4 late")
    assert user.actions.export.isEnabled() and not status.found.text()
    compiled.set()
    user.settle()
    assert user.views.options.cards[Card.SMALLEST_FIX].isChecked()


@pytest.mark.parametrize(("settled", "words"), [(True, "have settled"), (False, "a longer one")])
def test_the_search_goes_on_past_its_seconds_and_says_whether_it_has_settled(
    user, searching, settled, words
):
    status = user.window.status
    assert searching.stop.settle_within > searching.stop.seconds
    send(user, searching, searching.whole.options, stage=Stage.IMPROVING, progress=1.0)
    user.wait_for_card()
    assert status.activity.text().startswith("Still improving") and status.stop.isVisible()
    assert user.actions.accept.isEnabled()
    searching.whole = replace(searching.whole, proven=False, settled=settled)
    searching.ended.set()
    user.settle()
    assert words in status.activity.text() and status.again.isVisible()


def test_the_smallest_fix_is_chosen_until_the_user_picks_and_then_the_pick_stays(user, searching):
    options = searching.whole.options
    for part in (options[:3], options[1:]):
        send(user, searching, part)
        assert user.selection.source is user.search.fix
    user.views.front.plot.plot.picked.emit(options[1])
    send(user, searching, options)
    user.wait_for_card()
    assert user.session.shown.source is options[1]
    assert user.views.options.title.text().startswith("Option 2: On time")
    assert not any(card.isChecked() for card in user.views.options.cards.values())
    assert not user.views.options.dominance.text


def test_the_steadiest_card_follows_the_search(user, searching):
    send(user, searching, searching.whole.options[:3])
    user.choose(Card.STEADIEST)
    searching.ended.set()
    user.settle()
    assert user.session.shown.source is searching.whole.steadiest


def test_a_pick_that_is_later_beaten_stays_and_the_card_says_so(user, searching):
    best = searching.whole.options[1]
    worse = replace(best, deviation=best.deviation + 1)
    send(user, searching, [worse])
    user.selection.pick(worse)
    searching.ended.set()
    user.settle()
    assert user.session.shown.source is worse
    assert "better option" in user.views.options.dominance.text
    user.views.options.dominance.better.click()
    assert user.selection.source is best


def test_the_table_sorts_marks_the_named_options_and_picks_by_keyboard(user, searching):
    searching.ended.set()
    user.settle()
    view, front = user.all_options().table.view, user.search.front
    names = [row[0] for row in cells(view)]
    assert "Cheapest" in names[0] and "Steadiest" in names[-1]
    view.horizontalHeader().setSortIndicator(2, Qt.SortOrder.AscendingOrder)
    assert [float(row[2]) for row in cells(view)] == sorted(front.points[:, 1])
    assert user.selection.following
    user.click_cell(view, 0)
    QTest.keyClick(view, Qt.Key.Key_Down)
    assert user.selection.source is front[-2]


def test_limits_hide_dearer_options_and_those_that_change_more_crews(user, searching):
    searching.ended.set()
    user.settle()
    panel = user.all_options()
    QTest.keyClicks(panel.limits.cost, "9")
    assert [row[1] for row in cells(panel.table.view)] == ["+3", "+6", "+9"]
    QTest.keyClicks(panel.limits.crews, "2")
    assert [row[3] for row in cells(panel.table.view)] == ["1", "2"]
    assert panel.limits.count.text() == f"2 of {len(user.search.front)}"
    QTest.keyClicks(panel.limits.cost, "x?")
    assert panel.limits.count.text() == "Not an amount"
    panel.close()
    assert user.selection.within_limits.all()


def test_the_cards_give_cost_finish_and_changes_and_the_chart_what_moved_an_operation(delayed):
    views = delayed.views
    assert delayed.card_text(Card.UNCHANGED) == [
        "No extra cost",
        "Ships 64 · 4 late",
        "Nobody moves",
        "5 starts move",
    ]
    assert delayed.card_text(Card.SMALLEST_FIX) == [
        "+3",
        "Ships 60 · No slack",
        "a2 moves (1 job)",
        "1 start moves",
    ]
    assert delayed.card_text(Card.STEADIEST) == ["", "The same as the smallest fix"]
    assert views.options.description.text().startswith("a2 joins “Operation 2”.")
    assert cells(delayed.changes()) == [["Operation 2", "a1", "a2, a1", "10 → 6", "+4"]]
    delayed.changes().selectRow(0)
    delayed.wait(lambda: "it cannot start until 14" in views.charts.reason.text)
    assert views.charts.by_operation.chart.selection() == tiny.key(2)
    assert cells(views.orders.view) == [["P", "60", "60", "No slack", "", "+3"]]


def test_the_selected_change_stays_in_view_when_another_option_reorders_the_rows(user, write):
    plan = tiny.chain(length=30, due=400)
    for id in set(range(1, 31)) - {25}:  # Only operation 25 can hurry.
        plan = tiny.edit(plan, id, ways=(tiny.way("1A", 10),))
    user.open(write(plan))
    user.record(operation="2", amount="4")
    user.settle()
    user.click(user.views.options.search)  # It is on time, so nothing is searched unasked.
    user.settle()
    table, front = user.changes(), user.search.front
    user.selection.pick(front.cheapest)
    user.wait_for_card()
    user.session.select_operation(tiny.key(25))
    assert table.verticalScrollBar().value() > 0
    user.selection.pick(front.steadiest)
    user.wait_for_card()
    assert table.selectedIndexes()[0].row() == table.verticalScrollBar().value() == 0


def test_a_due_date_that_cannot_be_met_still_gives_options_and_a_plain_statement(user, workbook):
    user.open(workbook)
    user.record(operation="2", amount="40")  # 50 + five operations of 6
    user.settle()
    [order] = cells(user.views.orders.view)
    assert order[1:5] == ["80", "60", "20 late", "Operation 2 delayed by 40"]
    assert user.views.options.description.text().endswith("Not every due date can be met.")


def test_up_to_three_options_are_compared_and_hidden_charts_are_left_alone(
    user, searching, monkeypatch
):
    charts, drawn = user.views.charts, []
    monkeypatch.setattr(charts.compare.chart, "show_schedules", lambda *a: drawn.append(a[2]))
    searching.ended.set()
    user.settle()
    options = user.search.front.options[:4]
    for option in options:
        user.selection.pick(option)
        user.wait_for_card()
        user.views.front.all_options.compare.click()
    assert not drawn
    charts.tabs.setCurrentIndex(3)
    user.wait(lambda: drawn)
    assert [schedule for _, schedule in drawn[-1]] == [each.schedule for each in options[1:]]


def test_the_project_filter_and_the_station_tab_appear_only_where_they_apply(
    user, workbook, write, monkeypatch
):
    user.open(workbook)
    charts, filtered = user.views.charts, []
    assert not charts.project.isVisible() and not charts.tabs.isTabVisible(2)
    two = [tiny.operation(1, 0, station="Bay"), tiny.operation(1, 0, "a2", project="Q")]
    user.open(write(tiny.plan(two, 10), "two.xlsx"))
    assert charts.project.isVisible() and charts.tabs.isTabVisible(2)
    monkeypatch.setattr(charts.by_station.chart, "set_project", filtered.append)
    charts.project.setCurrentText("Q")
    charts.tabs.setCurrentIndex(2)
    assert filtered == ["Q"]


def test_advanced_settings_reach_the_solver_and_it_is_told_who_found_what(delayed):
    panel = delayed.all_options()
    panel.tabs.setCurrentIndex(1)
    panel.advanced.solver.setCurrentIndex(panel.advanced.solver.findData("exact"))
    panel.advanced.seed.setValue(7)
    assert delayed.search.settings == SearchSettings("exact", 0.5, 7)
    panel.advanced.again.click()
    delayed.settle()
    assert "1 by exact" in panel.advanced.credit.text()
    panel.advanced.in_table.click()
    panel.tabs.setCurrentIndex(0)
    assert cells(panel.table.view)[0][-1].strip() == "exact"


def test_changing_nothing_can_be_picked_and_stays_while_the_front_changes(user, searching):
    options = searching.whole.options
    send(user, searching, options[:2])
    user.selection.pick(Card.UNCHANGED)
    send(user, searching, options)
    user.wait_for_card()
    assert user.session.hold().source is None and user.session.can_export
    user.selection.pick(options[0])
    assert user.session.hold().source is options[0]
