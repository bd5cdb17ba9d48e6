from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest
from tiny import edit, key, operation, plan

from recrew.engine.analysis.causes import Cause, Reason, cause_of_move
from recrew.engine.analysis.estimates import estimate_ways
from recrew.engine.disruptions import Absence, Delay
from recrew.engine.model.assumptions import Assumptions
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Link, LinkKind, Worker
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.conflicts import baseline_conflicts, conflicts
from recrew.engine.rescheduling.manual_edits import edit_manually
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate

POOL = Worker("a1", "A", F(1), capacity=F(2)), Worker("a2", "A", F(1))


def starts(source):
    situation = situate(source)
    schedule = if_nothing_changes(situation)
    assert conflicts(situation, schedule) == []
    return [each.start for each in schedule.assignments]


def test_a_pool_carries_up_to_its_capacity():
    three = plan([operation(1, 0), operation(2, 1), operation(3, 2)], 40, workers=POOL)
    situation = situate(three)
    assert starts(three) == [0, 1, 10]
    assert [each.operations for each in baseline_conflicts(situation)] == [(key(2), key(3))]
    cause = cause_of_move(situation, if_nothing_changes(situation), key(3))
    assert cause == Cause(Reason.WORKER, key(1), "a1")


@pytest.mark.parametrize(("share", "start"), [(F(1, 2), 0), (F(2, 3), 10), (F(3), 10)])
def test_shares_run_side_by_side_while_they_fit(share, start):
    operations = [operation(n, 0, shares=(("a1", share),)) for n in (1, 2)]
    assert starts(plan(operations, 40)) == [0, start]


def test_a_cumulative_worker_is_not_exchanged():
    situation = situate(plan([operation(1, 0), operation(2, 0, "a2")], 40, workers=POOL))
    for number, name in (1, "a2"), (2, "a1"):
        edited = edit_manually(situation, if_nothing_changes(situation), key(number), crew=[name])
        assert str(edited.conflicts[0]).startswith("a1 is shared among operations")


def test_estimates_send_no_cumulative_worker_elsewhere():
    operations = [operation(1, 0, ways={"1A": 10}), operation(2, 0, "a2", {"1A": 10})]
    estimated = estimate_ways(plan(operations, 40, workers=POOL), Assumptions({}))
    assert [len(each.ways) for each in estimated.operations] == [2, 1]


def test_a_worker_with_no_capacity_is_refused():
    with pytest.raises(PlanError, match="“a1” has a count of zero or less"):
        plan([operation(1, 0)], 40, workers=(Worker("a1", "A", capacity=F(0)),))


def overlapping(*disruptions, **fields):
    operations = [operation(1, 0, station="S"), operation(2, 6, after=[1], station="S")]
    return plan([*operations, operation(3, 30, after=[2])], 60, *disruptions, **fields)


def test_overlaps_are_repaired_unless_they_are_kept():
    assert starts(overlapping()) == [0, 10, 30]
    assert len(baseline_conflicts(situate(overlapping()))) == 3
    assert starts(overlapping(keep_overlaps=True)) == [0, 6, 30]
    assert baseline_conflicts(situate(overlapping(keep_overlaps=True))) == []


def test_a_kept_overlap_does_not_grow_and_changes_neither_pay_nor_links():
    situation = situate(overlapping(Delay(key(1), F(3)), keep_overlaps=True))
    schedule = if_nothing_changes(situation)
    assert ([each.start for each in schedule.assignments], schedule.cost) == ([3, 9, 30], 30)
    assert accept(situation, schedule).operation(key(2)).links == (Link(key(1)),)


def test_the_rest_of_interrupted_work_keeps_its_overlap():
    source = overlapping(Absence("a1", F(8), F(9)), keep_overlaps=True)
    assert starts(source) == [0, 9, 6, 9, 30]


def test_the_past_is_never_repaired():
    away = Absence("a1", F(2), F(8))
    source = edit(overlapping(Delay(key(3), F(1)), absences=(away,)), 1, earliest_start=F(1))
    assert starts(source) == [0, 6, 31]
    assert baseline_conflicts(situate(source)) == []


def careless_plan(dice):
    operations = []
    for number in range(12):
        before = dice.sample(range(number), min(number, dice.randint(0, 2)))
        links = [Link(key(n), dice.choice(list(LinkKind)), F(dice.randint(-3, 3))) for n in before]
        crew, ways = dice.choice(["a1", "a2"]), {"1A": dice.randint(0, 9)}
        start, station = dice.randint(0, 40), dice.choice(["", "S"])
        operations.append(operation(number, start, crew, ways, links, station=station))
    return plan(operations, 60, keep_overlaps=dice.random() < 0.5)


def test_in_any_baseline_a_delay_moves_nothing_that_began_before_it():
    for seed in range(150):
        dice = Random(seed)
        source = careless_plan(dice)
        planned = [each.start for each in source.operations]
        assert starts(replace(source, keep_overlaps=True)) == planned, seed
        delayed = dice.choice(source.operations)
        situation = situate(replace(source, disruptions=(Delay(delayed.key, F(5)),)))
        schedule = if_nothing_changes(situation)
        assert conflicts(situation, schedule) == [], seed
        for each, was in situation.baseline:
            if was.start < delayed.start:
                assert schedule[each.key].start == was.start, seed
                assert was.finish > delayed.start or schedule[each.key] == was, seed
