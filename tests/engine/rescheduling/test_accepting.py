from dataclasses import replace
from fractions import Fraction as F

from hypothesis import given
from hypothesis import strategies as st
from tiny import chain, edit, key, operation, plan

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Decision, Link, LinkKind, Progress, Status
from recrew.engine.model.schedule import baseline
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.conflicts import baseline_conflicts
from recrew.engine.rescheduling.manual_edits import edit_manually
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate


def waited(plan):
    situation = situate(plan)
    return accept(situation, if_nothing_changes(situation), "wait")


def test_the_schedule_becomes_the_baseline_and_the_disruption_history():
    delay = Delay(key(2), F(4))
    situation = situate(chain(delay))
    schedule = edit_manually(situation, if_nothing_changes(situation), key(3), crew=["a1", "a2"])
    accepted = accept(situation, schedule.schedule, "Balanced", "agreed")
    assert [(op.start, op.crew) for op in accepted.operations] == [
        (0, ("a1",)),
        (14, ("a1",)),
        (24, ("a1", "a2")),
    ]
    assert accepted.disruptions == ()
    # 10 + 10 + 2 × 6 + 1 for the change = 33, against 30; two starts move by 4.
    assert accepted.history == (Decision(10, (delay,), "Balanced", 33, 3, 8, 0, "agreed"),)


def test_the_original_is_the_very_first_baseline():
    first = waited(chain(Rework(key(1), F(5))))
    second = waited(replace(first, disruptions=(Delay(key(3), F(7)),)))
    assert [op.start for op in second.operations] == [0, 15, 32]
    assert [op.original for op in second.operations] == [(0, 10), (10, 20), (20, 30)]


def test_added_work_never_gains_an_original():
    twice = waited(waited(chain(ExtraWork(key(1), F(3), ("a1",)))))
    assert twice.operation(key("1b")).original is None


def test_not_started_is_cleared_but_other_progress_and_now_stay():
    done = Progress(Status.DONE, F(1), F(12))
    recorded = edit(
        edit(chain(now=F(15)), 1, progress=done), 2, progress=Progress(Status.NOT_STARTED)
    )
    accepted = waited(recorded)
    assert [op.progress for op in accepted.operations] == [done, None, None]
    assert [op.start for op in accepted.operations] == [1, 15, 25]
    assert accepted.now == 15


def test_an_operation_that_began_ahead_of_its_delayed_predecessor_stays_started():
    lead = Link(key(1), LinkKind.SS, F(-8))
    operations = [operation(1, 10), operation(2, 2, "a2", after=[lead])]
    accepted = waited(plan(operations, 40, Delay(key(1), F(9))))
    assert key(2) in situate(accepted).started
    assert baseline_conflicts(situate(accepted)) == []


keys, amounts = st.integers(1, 5).map(key), st.integers(0, 25).map(F)
disruptions = st.one_of(
    st.builds(Delay, keys, amounts),
    st.builds(Rework, keys, amounts),
    st.builds(ProcessChange, keys, st.sampled_from([F(1, 2), F(2)])),
    st.builds(ExtraWork, keys, amounts, st.just(("a2",))),
    st.builds(DueChange, st.just("P"), amounts),
    st.builds(lambda at, time: Absence("a1", 2 * at, 2 * at + time), amounts, amounts),
)


def test_an_accepted_plan_has_no_conflicts_and_nothing_left_to_move():
    accepted = []

    @given(st.lists(st.lists(disruptions, max_size=3), min_size=1, max_size=3), st.none() | amounts)
    def check(rounds, now):
        current = chain(length=5, now=now)
        for pending in rounds:
            try:
                current = waited(replace(current, disruptions=tuple(pending)))
            except PlanError:  # Such as a delay of something that has started.
                accepted.append(False)
                continue
            accepted.append(True)
            settled = situate(current)
            assert baseline_conflicts(settled) == []
            assert if_nothing_changes(settled).assignments == baseline(current).assignments

    check()
    assert sum(accepted) > 0.7 * len(accepted)
