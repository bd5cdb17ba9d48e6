import os
import pickle
import threading
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from brute_force import broken_rules, points_of
from random_plans import random_chain, random_network, random_shared_network
from tiny import chain, key, operation, plan

from recrew.engine.disruptions import Absence, Delay
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Link, LinkKind, Lock, Worker
from recrew.engine.rescheduling.conflicts import baseline_conflicts, conflicts
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.front import Stage
from recrew.engine.solvers.solve import SOLVERS, solve
from recrew.engine.solvers.stopping import Stop


def briefly(plan, iterations=3, **options):
    return solve(plan, Stop(iterations=iterations), **options)


def assert_sound(front):
    for option in front:
        schedule = option.schedule
        assert not conflicts(front.situation, schedule)
        assert not broken_rules(front.situation, schedule)
        assert (option.cost, option.deviation) == (schedule.cost, schedule.deviation)
        assert option.lateness == schedule.lateness == front.lateness
        assert option.crews_changed == schedule.crews_changed
        assert option.starts_moved == schedule.starts_moved
        assert option.finish == max(schedule.finishes.values())
    costs, deviations = front.points.T.tolist()
    assert costs == sorted(set(costs))
    assert deviations == sorted(set(deviations), reverse=True)


def locked_as_in(schedule, situation, dice):
    """With three locks that can all hold, since this schedule keeps them."""
    plan = situation.plan
    unstarted = [each for each in plan.operations if each.key not in situation.started]
    for at, each in enumerate(dice.sample(unstarted, min(3, len(unstarted)))):
        assigned = schedule[each.key]
        others = [name for name in plan.roster if name not in assigned.crew]
        locks = [
            Lock(crew=assigned.crew, method=assigned.way.method),
            Lock(start=assigned.start),
            Lock(barred=(dice.choice(others),)),
        ]
        plan = plan.with_operation(replace(each, lock=locks[at]))
    return situate(plan)


@pytest.mark.parametrize("network", [random_network, random_shared_network])
@pytest.mark.parametrize("seed", range(20))
def test_no_option_on_a_random_network_breaks_a_rule_or_misstates_its_totals(network, seed):
    situation = network(seed, locks=False)
    assert_sound(briefly(situation, seed=seed, solver="moica-paper"))
    front = briefly(situation, 2, seed=seed)
    assert_sound(front)
    assert_sound(briefly(locked_as_in(front.cheapest.schedule, situation, Random(seed)), 2))


@pytest.mark.parametrize("network", [random_network, random_shared_network])
@pytest.mark.parametrize("seed", range(30))
def test_changing_nothing_is_never_better_than_the_front_even_with_no_search(network, seed):
    situation = network(seed, locks=False)
    shifted, front = if_nothing_changes(situation), briefly(situation, 0)
    assert front.lateness <= shifted.lateness
    assert front.lateness < shifted.lateness or any(
        option.cost <= shifted.cost and option.deviation <= shifted.deviation for option in front
    )


@pytest.mark.parametrize("seed", range(12))
def test_moica_alone_finds_the_exact_front_of_small_chains_but_claims_no_proof(seed):
    situation = random_chain(seed, length=5, locks=False)
    front = briefly(situation, 6, solver="moica")
    assert points_of(front) == points_of(solve(situation, solver="exact"))
    nothing_open = len(situation.started) == len(situation.revised.operations)
    assert front.proven == nothing_open
    assert {option.found_by for option in front} == {"exact" if nothing_open else "moica"}


@pytest.mark.parametrize("seed", range(10))
def test_with_pools_even_the_first_options_are_no_later_than_changing_nothing(seed):
    situation, seen = random_shared_network(seed, 60, locks=False), []
    briefly(situation, 0, observer=seen.append)
    assert seen[0].lateness <= if_nothing_changes(situation).lateness


def test_the_option_with_the_fewest_crew_changes_need_not_be_the_steadiest():
    # Operation 2 is 4 late. A second worker there puts operation 3 back on its planned start.
    front = briefly(chain(Delay(key(2), Fraction(4)), due=40))
    assert (front.fewest_crew_changes.crews_changed, front.steadiest.crews_changed) == (0, 1)


@pytest.mark.parametrize("solver", ["auto", "moica-paper"])
def test_a_seed_and_iterations_give_the_same_schedules_on_any_number_of_cores(solver, monkeypatch):
    situation, runs = random_network(3, size=30), []
    for cores in (1, 8):
        monkeypatch.setattr(os, "cpu_count", lambda cores=cores: cores)
        runs.append([option.rows() for option in briefly(situation, 16, seed=5, solver=solver)])
    assert runs[0] == runs[1]


def test_the_observer_sees_moicas_front_before_the_proof():
    seen = []
    front = solve(chain(Delay(key(2), Fraction(4)), length=8), observer=seen.append)
    assert (seen[0].stage, seen[-1].stage) == (Stage.SEARCHING, Stage.PROVING)
    assert not any(each.proven for each in seen)
    assert front.proven and front.stage is Stage.FINISHED


def test_cancelling_keeps_what_was_found_and_leaves_no_thread():
    stop, before = Stop(), threading.active_count()
    front = solve(random_network(3), stop, observer=lambda f: f.iterations and stop.cancel())
    assert len(front) >= 1 and not front.proven
    assert threading.active_count() == before


@pytest.mark.parametrize("solver", SOLVERS)
def test_with_everything_started_the_one_option_is_the_plan(solver):
    front = briefly(chain(now=Fraction(25)), solver=solver)
    assert points_of(front) == [(30, 0, 0)]
    assert front.proven


def test_a_double_booked_baseline_is_repaired_with_no_disruption():
    clash = situate(plan([operation(1, 0, change_cost=Fraction(1)), operation(2, 0)], 10))
    assert [str(each) for each in baseline_conflicts(clash)] == [
        "a1 is in Operation 1 and Operation 2 at once."
    ]
    (option,) = briefly(clash)
    assert [each.crew for each in option.schedule.assignments] == [("a1",), ("a2",)]


def test_a_worker_is_lent_to_the_project_that_would_be_late():
    # P must do its work in 6, so a2 leaves Q's operation waiting until then.
    operations = [operation(1, 0), operation(1, 0, "a2", {"1A": 10}, project="Q")]
    shop = plan(operations, 16, Delay(key(1), Fraction(0)))
    shop = replace(shop, projects=(replace(shop.projects[0], due=Fraction(6)), shop.projects[1]))
    (option,) = briefly(shop)
    assert option.schedule[key(1)].crew == ("a1", "a2")
    assert option.schedule[key(1, "Q")].start == 6


def test_work_that_a_disruption_does_not_reach_is_left_alone():
    operations = [operation(1, 0), operation(2, 10, after=[1]), operation(3, 5, "b1", {"1B": 8})]
    steadiest = briefly(plan(operations, 40, Delay(key(1), Fraction(2)))).steadiest
    assert (steadiest.schedule[key(3)].start, steadiest.schedule[key(3)].crew) == (5, ("b1",))


@pytest.mark.parametrize(
    ("kind", "lag", "start"),
    [("FS", 2, 17), ("FS", -3, 12), ("SS", 4, 9), ("FF", 0, 11), ("SF", 7, 8)],
)
def test_each_kind_of_link_holds_its_successor(kind, lag, start):
    # The predecessor runs from 5 to 15, and the successor takes 4.
    link = Link(key(1), LinkKind(kind), Fraction(lag))
    operations = [operation(1, 0, ways={"1A": 10}), operation(2, 0, "b1", {"1B": 4}, [link])]
    (option,) = briefly(plan(operations, 99, Delay(key(1), Fraction(5))))
    assert option.schedule[key(2)].start == start


def test_an_order_that_only_a_search_can_find_meets_the_due_date():
    # Operation 2 must go first, so that its long tail runs beside operation 1.
    operations = [
        operation(1, 0, "b1", {"1B": 10}),
        operation(2, 10, "b1", {"1B": 2}),
        operation(3, 12, "a1", {"1A": 10}, [2]),
    ]
    assert briefly(plan(operations, 12)).lateness == 0


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_changed_crew_keeps_as_many_planned_people_as_it_can(solver):
    workers = tuple(Worker(f"w{n}", "A", Fraction(1)) for n in range(8))
    operations = [operation(1, 0, "w4 w5 w6", {"3A": 10})]
    away = Absence("w5", Fraction(0), Fraction(50))
    (option,) = briefly(plan(operations, 10, away, workers=workers), solver=solver)
    assert option.schedule[key(1)].crew[:2] == ("w4", "w6")


def test_figures_too_large_to_count_exactly_are_refused():
    huge = plan([operation(1, 0, ways={"1A": 10**18, "2A": 7})], 10)
    with pytest.raises(PlanError, match="too large"):
        solve(huge)


def test_a_front_can_be_sent_to_another_process():
    front = briefly(chain(Delay(key(2), Fraction(4))))
    assert pickle.loads(pickle.dumps(front)).cheapest.rows() == front.cheapest.rows()


def test_an_unknown_solver_is_named():
    with pytest.raises(ValueError, match="'simplex'"):
        solve(chain(), solver="simplex")
