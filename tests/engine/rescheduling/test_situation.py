from fractions import Fraction as F

import pytest
from tiny import chain, edit, key, operation, plan

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Progress, Status
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate


def started(situation):
    return sorted(each.id for each in situation.started)


def durations(situation, id):
    return [way.duration for way in situation.revised.operation(key(id)).ways]


@pytest.mark.parametrize(
    ("disruption", "now"),
    [
        (Rework(key(2), F(3)), 20),
        (ProcessChange(key(2), F(2)), 10),
        (Delay(key(2), F(3)), 10),
        (Absence("a2", F(7), F(9)), 7),
        (DueChange("P", F(25)), 0),
    ],
)
def test_now_is_the_moment_that_a_disruption_touches(disruption, now):
    assert situate(chain(disruption)).now == now


def test_now_is_the_earliest_moment_touched_unless_the_user_says():
    both = Delay(key(3), F(1)), Delay(key(2), F(1))
    assert situate(chain(*both)).now == 10
    assert situate(chain(*both, now=F(4))).now == 4


def test_rework_keeps_start_and_crew_and_pushes_what_follows():
    situation = situate(chain(Rework(key(1), F(5))))
    assert situation.started[key(1)].finish == 15
    assert if_nothing_changes(situation).lateness == 5


def test_a_process_change_scales_every_way():
    assert durations(situate(chain(ProcessChange(key(2), F(2)))), 2) == [20, 12]


def test_a_process_change_scales_only_what_remains_of_a_running_operation():
    # 4 are done and 6 remain: 4 + 2 × 6.
    assert situate(chain(ProcessChange(key(2), F(2)), now=F(14))).started[key(2)].finish == 26


def test_a_delayed_operation_and_its_followers_could_not_have_started():
    assert started(situate(chain(Delay(key(2), F(5)), now=F(22)))) == ["1"]


def test_an_operation_whose_worker_was_still_reworking_could_not_have_started():
    unlinked = plan([operation(1, 0), operation(2, 10)], 30, Rework(key(1), F(5)), now=F(12))
    assert started(situate(unlinked)) == ["1"]


def test_a_running_operation_that_loses_a_worker_is_split():
    situation = situate(chain(Absence("a1", F(14), F(40))))
    assert situation.started[key(2)].finish == 14
    # Six tenths remain, of 10 and of 6.
    assert durations(situation, "2b") == [6, F(18, 5)]
    assert [link.predecessor.id for link in situation.revised.operation(key(3)).links] == ["2b"]


def test_recorded_progress_overrides_the_baseline_and_moves_now():
    situation = situate(edit(chain(), 1, progress=Progress(Status.DONE, F(1), F(13))))
    assert (situation.now, started(situation)) == (13, ["1"])
    assert situation.started[key(1)].way.duration == 12


def test_an_operation_marked_not_started_stays_open():
    waiting = edit(chain(now=F(15)), 2, progress=Progress(Status.NOT_STARTED))
    assert started(situate(waiting)) == ["1"]


def test_extra_work_goes_after_what_has_begun():
    situation = situate(chain(ExtraWork(key(1), F(3), ("a2",), "Regrind"), now=F(14)))
    assert [each.key.id for each in situation.revised.operations] == ["1", "2", "1b", "3"]
    assert if_nothing_changes(situation)[key(3)].start == 23


@pytest.mark.parametrize("disruption", [Rework(key(1), F(2)), Delay(key(1), F(2))])
def test_a_disruption_that_contradicts_progress_is_refused(disruption):
    with pytest.raises(PlanError, match="Operation 1 has"):
        situate(edit(chain(disruption), 1, progress=Progress(Status.DONE)))
