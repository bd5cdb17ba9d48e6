"""Over generated layouts: the plan is read as written, and a delay moves only what it must."""

from dataclasses import replace
from fractions import Fraction

import pytest
from random_layouts import random_layout
from sheets import read

from recrew.engine import Delay, Stop, situate, solve
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.rescheduling.right_shift import right_shift


@pytest.mark.parametrize("seed", range(60))
def test_with_no_disruption_everything_stays_where_it_was_written(seed):
    tasks, rows = random_layout(seed)
    book = read(rows)
    (option,) = solve(book.plan, Stop(iterations=2))
    dated = [
        (
            operation.name,
            book.calendar.start_at(own.start).date(),
            book.calendar.finish_at(own.finish).date(),
            own.crew,
        )
        for operation, own in option.schedule
    ]
    assert dated == [(task.name, task.first, task.last, task.people) for task in tasks]
    assert (option.deviation, option.crews_changed, option.lateness) == (0, 0, 0)


@pytest.mark.parametrize("seed", range(60, 100))
def test_a_delay_leaves_the_past_alone_and_changes_a_crew_only_for_a_gain(seed):
    plan = read(random_layout(seed)[1], {"stand-ins": "yes"}).plan
    delayed = plan.operations[seed % len(plan.operations)]
    situation = situate(replace(plan, disruptions=(Delay(delayed.key, Fraction(8 + seed % 20)),)))
    for option in solve(situation, Stop(iterations=6), seed):
        schedule = option.schedule
        assert not conflicts(situation, schedule)
        for at, (operation, own) in enumerate(schedule):
            planned = situation.baseline[operation.key]
            if planned.finish <= situation.now:
                assert own == planned
            elif own.changes_crew(operation):
                back = (
                    *schedule.assignments[:at],
                    replace(planned, start=own.start),
                    *schedule.assignments[at + 1 :],
                )
                undone = right_shift(situation, replace(schedule, assignments=back))
                assert undone.deviation > option.deviation or undone.lateness > option.lateness
