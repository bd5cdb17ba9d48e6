"""A seeded walk of input over the scrolling charts. pytest-qt fails it on any error in an event."""

import random

import pytest
from charting import MONDAY, shop, shown, snapshot
from PySide6.QtCore import QPoint, QPointF, Qt
from tiny import chain

from recrew.gui.charts.gantt.chart import GanttChart
from recrew.gui.charts.gantt.compare import CompareChart
from recrew.gui.charts.gantt.keyboard import STEP_KEYS

KEYS = [*STEP_KEYS, Qt.Key.Key_Plus, Qt.Key.Key_Minus, Qt.Key.Key_Return, Qt.Key.Key_Escape]
MODIFIERS = [Qt.KeyboardModifier.NoModifier] * 3 + [Qt.KeyboardModifier.ShiftModifier]


@pytest.mark.parametrize("by", ["operation", "worker", "station", "compare"])
def test_any_input_leaves_a_view_of_the_plan(qtbot, show, by):
    draw, left = random.Random(by), Qt.MouseButton.LeftButton
    chart = show(CompareChart() if by == "compare" else GanttChart(by), 600, 220)
    cases = [shown(shop(3, 8), MONDAY), shown(shop(3, 8)), shown(chain(due=900), MONDAY)]

    def feed():
        book, situation, schedule = draw.choice(cases)
        if by == "compare":
            chart.show_schedules(book, situation, [("A", schedule)] * draw.randint(0, 3))
        else:
            chart.show_schedule(book, situation, schedule)

    def point():
        return QPoint(draw.randint(1, chart.width()), draw.randint(1, chart.height()))

    def drag():
        qtbot.mousePress(chart.viewport(), left, pos=point())
        qtbot.mouseMove(chart.viewport(), point() * 2)
        draw.choice([feed, lambda: snapshot(chart)])()
        qtbot.mouseRelease(chart.viewport(), left, pos=point())

    actions = [
        *[lambda: qtbot.keyClick(chart, draw.choice(KEYS), draw.choice(MODIFIERS))] * 4,
        lambda: qtbot.mouseClick(chart.viewport(), left, pos=point()),
        lambda: [chart.zoom_in() for _ in range(draw.randint(1, 12))],
        lambda: chart.set_project(draw.choice([None, None, "主汽阀 2"])),
        lambda: chart.select(draw.choice(draw.choice(cases)[0].plan.operations).key),
        lambda: chart.resize(draw.randint(200, 900), draw.randint(90, 300)),
        lambda: chart.tip_at(QPointF(point())),
        drag,
        feed,
    ]
    feed()
    for _ in range(150):
        draw.choice(actions)()
        snapshot(chart)
        frame = chart.frame()
        (first, last), (begin, end) = frame.scene.whole, frame.view
        assert begin < min(end, last) and first < end
        assert frame.visible_rows
