"""The charts of a plan that runs by the wall clock."""

from fractions import Fraction

import pytest
from charting import box_of, count, snapshot
from evenings import CALENDAR, evenings, march, time
from PySide6.QtCore import QPointF, QRectF, Qt
from tiny import key

from recrew.engine.disruptions import Breakdown, Cancellation, Departure, RushOrder
from recrew.gui.charts.gantt.chart import GanttChart
from recrew.gui.charts.gantt.compare import CompareChart
from recrew.gui.services.theme import LIGHT


@pytest.fixture
def chart_of(show):
    def chart_of(by, *disruptions):
        chart = show(GanttChart(by))
        chart.show_schedule(*evenings(*disruptions))
        return chart

    return chart_of


def box_between(chart, row, first, last):
    place = chart.frame().scene.scale.place_of
    return chart.frame().box(row, place(first), place(last))


def test_bars_end_where_the_wall_clock_says(chart_of):
    scene = chart_of("operation").frame().scene
    ends = [[scene.scale.wall_at(place) for place in row.bars[0][:2]] for row in scene.rows]
    assert ends == [
        [march(2, 8), march(2, 20)],
        [march(2, 20), march(4, 2)],
        [march(2, 8), march(3, 10)],
    ]


def test_overtime_is_marked_and_wider_than_the_night_after_it(chart_of, written):
    chart = chart_of("operation")
    image, evening = snapshot(chart), box_between(chart, 0, march(2, 18), march(2, 20))
    assert evening.width() > box_between(chart, 0, march(2, 21), march(3, 8)).width()
    assert count(image, LIGHT.overtime, evening) > 100
    assert not count(image, LIGHT.overtime, box_between(chart, 0, march(2, 8), march(2, 17)))
    assert {"Overtime", "Deadline missed", "Runs day and night", "Paused"} <= set(written)


def test_a_bar_is_hollow_while_it_pauses_and_a_cure_never_does(chart_of):
    chart = chart_of("operation")

    def is_hollow(row, *walls):
        box = box_between(chart, row, *walls)
        line = QRectF(box.left() + 3, box.top() + 3, box.width() - 6, 1)
        return count(snapshot(chart), LIGHT.paper, line) > line.width() / 2

    assert is_hollow(2, march(2, 13), march(2, 17))
    assert not is_hollow(2, march(2, 8), march(2, 12))
    assert not is_hollow(1, march(3, 17), march(4, 1))


def test_the_tooltip_tells_the_overtime_the_stations_and_the_deadline(chart_of):
    chart = chart_of("operation")
    assert {
        "Mon 2026-03-02 08:00 to Mon 2026-03-02 20:00 (10 h)",
        "Station: Bay, Crane",
        "Deadline: Mon 2026-03-02 17:00",
        "Overtime: Mon 03-02 18:00–20:00",
    } <= set(chart.tip_at(box_of(chart, key(1)).center()).splitlines())


def test_a_workers_row_shows_their_off_hours_and_when_they_leave(chart_of):
    chart = chart_of("worker", Departure("Bob", time(3, 13)))

    def tip(row):
        return chart.tip_at(box_between(chart, row, march(3, 14), march(3, 15)).center())

    assert [tip(row) for row in range(3)] == [
        "",
        "Bob is gone from Tue 2026-03-03 13:00",
        "Cy is off shift",
    ]


def test_an_operation_is_on_each_of_its_stations_beside_their_breakdowns(chart_of):
    chart = chart_of("station", Breakdown("Crane", time(3, 13), time(3, 16), "cable"))
    rows = chart.frame().scene.rows
    assert [(row.label, row.detail, row.bars[0].operation.name) for row in rows[:3]] == [
        ("Bay", "×2", "Weld"),
        ("", "", "Paint"),
        ("Crane", "", "Weld"),
    ]
    point = QPointF(box_between(chart, 2, march(3, 14), march(3, 15)).center())
    assert chart.tip_at(point).splitlines()[::2] == ["Crane is out of use", "cable"]


def test_cancelled_work_and_a_rush_order_show_in_every_chart(show, chart_of, written):
    events = Cancellation(key(3)), RushOrder("Rush", time(6, 17), amount=Fraction(4), crew=("Ann",))
    chart = chart_of("operation", *events)
    snapshot(chart)
    assert {"Cancelled", "New work", "Rush"} <= set(written)
    assert not chart.frame().scene.rows[-1].planned
    book, situation, schedule = evenings(*events)
    chart.show_schedule(book, situation, situation.baseline)
    assert [row.label for row in chart.frame().scene.rows] == ["P", "1", "2", "3"]
    compare = show(CompareChart())
    compare.show_schedules(book, situation, [("Waiting", schedule)])
    assert [row.label for row in compare.frame().scene.rows if row.summary] == ["P", "Rush"]


def test_a_nudge_steps_over_the_hours_in_which_the_crew_is_off(chart_of, qtbot):
    chart = chart_of("operation")
    chart.select(key(3))
    with qtbot.waitSignal(chart.start_dragged) as dragged:
        for _ in range(4 * 12):  # By five minutes, at this zoom.
            qtbot.keyClick(chart, Qt.Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
        qtbot.keyClick(chart, Qt.Key.Key_Return)
    start = CALENDAR.as_given(dragged.args[1])
    assert start >= march(3, 8)
    assert start.hour < 12
