from dataclasses import replace
from fractions import Fraction as F

import dated_plans
import pytest
from tiny import ROSTER, chain, edit, operation, plan

from recrew.engine.analysis.estimates import (
    MOST_WAYS,
    default_assumptions,
    drop_estimates,
    estimate_ways,
    worth_estimating,
)
from recrew.engine.model.assumptions import Assumptions
from recrew.engine.model.plan import Lock, Worker, makeup_text

WELDERS = tuple(replace(worker, skills=("welding",)) for worker in ROSTER)
WELD = operation(1, 0, ways={"1A": 60}, skills=(("welding", 1),))
SINGLE = plan([WELD], 60, workers=WELDERS)
HALVING = Assumptions({"A": 1, "B": 2}, returns=0.5)


def estimates(plan):
    return {makeup_text(w.makeup): w.duration for w in plan.operations[0].ways if w.estimated}


def test_durations_follow_efficiency_and_diminishing_returns():
    # Speeds: 2A = 1 + ½; 1A1B = 2 + ½; 2A1B = 2 + ½ + ¼. The roster has no third A or second B.
    assert estimates(estimate_ways(SINGLE, HALVING)) == {"2A": 40, "1A1B": 24, "2A1B": 22}


def test_crew_size_limits_and_grade_swaps_are_the_users_choice():
    alone = replace(HALVING, largest_crew=1)
    assert estimates(estimate_ways(SINGLE, alone)) == {}
    assert estimates(estimate_ways(SINGLE, replace(alone, keep_grades=False))) == {"1B": 30}


def test_a_smaller_crew_is_estimated_unless_the_limit_forbids_it():
    pair = plan([operation(1, 0, "a1 a2", ways={"2A": 40})], 60)
    assert estimates(estimate_ways(pair, HALVING))["1A"] == 60
    assert "1A" not in estimates(estimate_ways(pair, replace(HALVING, smallest_crew=2)))


def test_operations_with_several_given_crews_or_none_are_left_alone():
    curing = plan([operation(1, 0, "", ways={"": 8})], 8)
    assert estimate_ways(chain(), HALVING) == chain()
    assert estimate_ways(curing, HALVING) == curing


def test_estimating_again_replaces_and_dropping_restores():
    again = estimate_ways(estimate_ways(SINGLE, default_assumptions(SINGLE)), HALVING)
    assert again == estimate_ways(SINGLE, HALVING)
    assert drop_estimates(again) == SINGLE


def test_an_estimate_that_the_baseline_or_a_lock_uses_stays_and_stays_marked():
    used = edit(estimate_ways(SINGLE, HALVING), 1, crew=("a1", "a2"), lock=Lock(("a1", "b1")))
    assert estimates(drop_estimates(used)) == {"2A": 40, "1A1B": 24}


def test_many_grades_do_not_flood_an_operation():
    workers = (
        Worker("a1", "A"),
        *(Worker(f"w{n}", f"G{n}", skills=("welding",)) for n in range(200)),
    )
    crowded = replace(SINGLE, workers=workers)
    assert len(estimates(estimate_ways(crowded, default_assumptions(crowded)))) == MOST_WAYS


def test_it_is_offered_only_where_single_durations_prevail():
    assert worth_estimating(SINGLE)
    assert not worth_estimating(chain())
    assert not worth_estimating(estimate_ways(SINGLE, HALVING))


def test_the_first_guess_at_efficiency_follows_pay():
    workers = Worker("a1", "A", F(50)), Worker("b", "B", F(65)), Worker("c", "C", F(900))
    guess = default_assumptions(replace(SINGLE, workers=workers))
    assert guess.efficiency == {"A": 1, "B": 1.3, "C": 2}


@pytest.mark.parametrize("wrong", [{"returns": 0}, {"smallest_crew": 5}, {"efficiency": {"A": 0}}])
def test_senseless_assumptions_are_refused(wrong):
    with pytest.raises(ValueError, match="must"):
        replace(HALVING, **wrong)


def test_only_people_of_its_own_trade_or_skills_are_added():
    assert estimates(estimate_ways(edit(SINGLE, 1, skills=()), HALVING)) == {"2A": 40}
    alone = plan([operation(1, 0, "b1", ways={"1B": 60})], 60)
    assert not worth_estimating(alone)


def test_an_exempt_operation_and_a_cure_get_no_shorter():
    cure = (replace(WELD.ways[0], elapsed=True),)
    for fixed in edit(SINGLE, 1, exempt_from_estimates=True), edit(SINGLE, 1, ways=cure):
        assert estimate_ways(fixed, HALVING) == fixed


def test_a_dated_plan_gets_quarter_hours_and_keeps_the_assumptions():
    book = dated_plans.book([dated_plans.job(1, "Mon 08:00", 5)])
    estimated = estimate_ways(book.plan, HALVING)
    assert estimates(estimated) == {"2A": F(13, 4)}  # 5 / 1.5 = 3⅓
    assert default_assumptions(estimated).returns == 0.5
