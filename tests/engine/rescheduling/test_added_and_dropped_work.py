"""Cancellations, rush orders and workers who leave. `chain` is 1, 2, 3 by a1 at 0, 10, 20."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from tiny import chain, edit, key, operation, plan

from recrew.engine.disruptions import Breakdown, Cancellation, Delay, Departure, RushOrder
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Link
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.conflicts import baseline_conflicts, conflicts
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate


def placed(plan):
    situation = situate(plan)
    schedule = if_nothing_changes(situation)
    assert conflicts(situation, schedule) == []
    return {op.key.id: (x.start, x.finish, *x.crew) for op, x in schedule}


def test_links_pass_through_a_cancelled_operation_without_its_lead():
    dropped = chain(Cancellation(key(2)), Delay(key(1), F(15)))
    dropped = edit(dropped, 3, crew=("a2",), links=(Link(key(2), lag=F(-4)),))
    assert placed(dropped) == {"1": (15, 25, "a1"), "3": (25, 35, "a2")}
    assert situate(dropped).cancelled == (key(2),)


def test_a_cancelled_project_keeps_what_is_done_and_stops_what_runs():
    assert placed(chain(Cancellation(project="P"), now=F(14))) == {
        "1": (0, 10, "a1"),
        "2": (10, 14, "a1"),
    }


def test_the_only_work_on_a_broken_station_can_be_cancelled():
    on_crane = edit(chain(), 3, station="Crane")
    both = Breakdown("Crane", F(0), F(50)), Cancellation(key(3))
    assert list(placed(replace(on_crane, disruptions=both))) == ["1", "2"]


def test_a_project_with_nothing_left_goes_too():
    both = [operation(1, 0), operation(2, 0, "a2", project="Q")]
    situation = situate(plan(both, 20, Cancellation(project="Q")))
    accepted = accept(situation, if_nothing_changes(situation))
    assert [project.name for project in accepted.projects] == ["P"]


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        (chain(Cancellation(key(1)), now=F(14)), "already ended"),
        (chain(Cancellation(project="P")), "no work left"),
    ],
)
def test_what_cannot_be_cancelled_is_refused(wrong, said):
    with pytest.raises(PlanError, match=said):
        situate(wrong)


def test_someone_stands_in_for_a_worker_who_leaves():
    assert placed(chain(Departure("a1", F(14)))) == {
        "1": (0, 10, "a1"),
        "2": (10, 14, "a1"),
        "2b": (14, 20, "a2"),
        "3": (20, 30, "a2"),
    }


def test_with_nobody_to_stand_in_it_is_a_conflict():
    situation = situate(plan([operation(1, 0, "b1", {"1B": 5})], 9, Departure("b1", F(0))))
    (conflict,) = conflicts(situation, if_nothing_changes(situation))
    assert "b1 is gone" in str(conflict)


def test_a_copied_order_is_new_work_with_its_own_due_date():
    situation = situate(chain(RushOrder("Rush", F(50), like="P"), now=F(5)))
    schedule = if_nothing_changes(situation)
    assert [schedule[key(id, "Rush")].start for id in (1, 2, 3)] == [30, 40, 50]
    assert (schedule.deviation, schedule.starts_moved, schedule.overruns["Rush"]) == (0, 0, 10)
    accepted = accept(situation, schedule)
    assert not any(each.is_new for each in accepted.operations)
    assert baseline_conflicts(situate(accepted)) == []


def test_typed_operations_of_one_order_follow_each_other():
    first = RushOrder("Rush", F(50), amount=F(3), crew=("a2",), name="Strip")
    orders = first, replace(first, crew=("b1",), name="Rebuild")
    schedule = if_nothing_changes(situate(chain(*orders, now=F(5))))
    assert [schedule[key(id, "Rush")].start for id in (1, 2)] == [5, 8]


def test_a_rush_order_cannot_take_a_projects_name():
    with pytest.raises(PlanError, match="name of its own"):
        chain(RushOrder("P", F(50), like="P"))
