from dataclasses import replace
from datetime import datetime

import pytest
import tiny
from driver import press
from sheets import on, write_xlsx

from recrew.engine.model.units import SECOND
from recrew.gui.state.levers import ANY_ORDER, BOTH, ESTIMATES, LONGER_DAYS, OVERTIME
from recrew.gui.state.selection import Card
from recrew.io.calendars.shop_calendar import Calendar

WEEK = (0, 8, "a1"), (8, 4, "b1"), (12, 8, "b1"), (20, 16, "a1"), (36, 4, "a1")
"""Start, duration and worker. To catch up early is steadier, but b1 is dearer."""


@pytest.fixture
def delay(user, write):
    """A week of five operations with one duration each, due as the last one ends."""

    def delay(hours):
        operations = [
            tiny.operation(n + 1, start, name, {f"1{name[0].upper()}": length}, [n] if n else [])
            for n, (start, length, name) in enumerate(WEEK)
        ]
        workers = (*tiny.ROSTER, replace(tiny.ROSTER[-1], name="b2"))
        plan = tiny.plan(operations, 40, workers=workers, time_step=SECOND)
        user.open(write(plan, calendar=Calendar(datetime(2027, 3, 1, 8))))
        user.record(operation="2", amount=f"{hours} h")
        user.settle()
        return user.views.front

    return delay


@pytest.mark.parametrize("lever", [OVERTIME, ESTIMATES], ids=["overtime", "estimates"])
def test_one_more_click_leads_from_a_delay_to_options_that_are_on_time(user, delay, lever):
    options = delay(3)
    assert [each.lateness for each in user.search.front] == [3]
    assert options.levers.isVisible() and not options.plot.isVisible()
    user.wait(lambda: len(user.session.levers.gains) == len(user.session.levers.offered))
    assert "on time" in options.levers.gains[lever].text().lower()

    user.click(options.levers.buttons[lever])
    user.settle()
    assert len(user.search.front) > 1 and user.search.front.lateness == 0
    assert options.plot.isVisible()

    user.do(user.actions.undo)
    user.settle()
    assert options.levers.buttons[lever].isVisible()


def test_while_every_option_is_late_what_is_left_is_offered(user, delay):
    options = delay(20)
    user.click(options.levers.buttons[ESTIMATES])
    user.settle()
    assert user.search.front.lateness
    shown = [
        lever for lever in (OVERTIME, ESTIMATES, BOTH) if options.levers.buttons[lever].isVisible()
    ]
    assert shown == [OVERTIME]


def test_if_nothing_changes_is_picked_and_accepted_though_it_is_late(delayed):
    user = delayed
    user.choose(Card.UNCHANGED)
    user.do(user.actions.accept, press("Accept"))
    user.settle()
    (decision,) = user.plan.history
    assert (decision.choice, decision.lateness, decision.extra_cost) == ("Change nothing", 4, 0)
    assert user.search.front is None


def test_a_plan_that_names_no_people_is_offered_just_enough_longer_days(user, write):
    days = [tiny.operation(n + 1, 8 * n, "", {"": 8}, [n] if n else []) for n in range(5)]
    plan = tiny.plan(days, 40, workers=(), time_step=SECOND)
    user.open(write(plan, calendar=Calendar(datetime(2027, 3, 1, 8))))
    user.record(operation="2", amount="4 h")
    user.settle()
    user.click(user.views.front.levers.buttons[LONGER_DAYS])
    user.settle()
    assert not user.session.shown.schedule.is_late
    assert [each.day.day for each in user.document.book.calendar.special_days] == [2, 3]


def test_a_machine_may_take_its_next_job_while_one_waits(user, tmp_path):
    rows = [[f"{name}{n}", name, on(21 + n), on(21 + n)] for name in "AB" for n in range(3)]
    sheets = {"Plan": [["Task", "Machine", "Start", "Finish"], *rows]}

    def accept(dialog):
        user.wait(lambda: not dialog.reading)
        dialog.import_button.click()

    user.open(write_xlsx(tmp_path / "machines.xlsx", sheets), accept)
    user.record(operation="A1", amount="1 d")
    user.settle()
    assert user.session.shown.schedule.is_late
    user.click(user.views.front.levers.buttons[ANY_ORDER])
    user.settle()
    assert not user.session.shown.schedule.is_late
