from dataclasses import replace
from fractions import Fraction

import pytest
from brute_force import points_of
from hour_by_hour import brute_force_front, judge
from random_floors import CALENDAR, at, random_floor_chain, random_floor_network

from recrew.engine.instance.checks.lock_checks import lock_faults
from recrew.engine.instance.problem import Problem
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Link, Lock, Operation, Plan, Project, Way, Worker
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.front import Stage
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop
from recrew.io.calendars.calendar_hours import shop_hours

BRUTE_FORCE_HOURS = 175


def solved(situation, iterations=2, **options):
    try:
        return solve(situation, Stop(iterations=iterations), **options)
    except PlanError:  # A lock that cannot hold, or a crew that never meets.
        return None


def assert_sound(front):
    for option in front:
        schedule, totals = option.schedule, (option.cost, option.deviation, option.lateness)
        assert judge(front.situation, schedule) == totals
        assert (schedule.cost, schedule.deviation, schedule.lateness) == totals
        assert (schedule.crews_changed, schedule.starts_moved) == (
            option.crews_changed,
            option.starts_moved,
        )


def test_every_option_of_a_network_is_feasible():
    fronts = [solved(random_floor_network(seed), iterations=1) for seed in range(20)]
    for front in filter(None, fronts):
        assert_sound(front)
    assert fronts.count(None) <= 4


def test_the_exact_solver_equals_brute_force():
    proofs = 0
    for seed in range(24):
        situation = random_floor_chain(seed)
        if front := solved(situation, solver="exact"):
            assert_sound(front)
            if front.proven:
                assert points_of(front) == brute_force_front(situation, BRUTE_FORCE_HOURS), seed
                proofs += 1
    assert proofs >= 18


def one_job(hours=6, due=27, **worker):
    """From Tuesday 8:00 on the early shift, which has 4 hours a day. It is due on Wednesday."""
    workers = (Worker("a", "A", Fraction(10), shift="early", **worker),)
    ways = (Way((("A", 1),), Fraction(hours)),)
    operations = (Operation(Key("P", "1"), at(0), ways, ("a",)),)
    return Plan(operations, (Project("P", at(due)),), workers, hours=shop_hours(CALENDAR, workers))


def test_overtime_is_taken_only_as_far_as_the_due_date_asks():
    (on_time,) = solve(one_job(6), Stop(iterations=1))
    (tight,) = solve(one_job(9), Stop(iterations=1))
    assert (on_time.cost, on_time.clock_times()) == (60, [(0, 26, ())])
    assert (tight.cost, tight.clock_times()) == (100, [(0, 27, ((4, 6),))])


def test_a_monthly_limit_that_binds_is_kept_and_leaves_no_proof():
    front = solve(one_job(9, overtime_limit=Fraction(1)), Stop(iterations=2))
    assert not front.proven
    assert front.lateness > 0
    assert_sound(front)


def test_running_work_takes_overtime_from_now_on():
    (option,) = solve(replace(one_job(9), now=at(2)), Stop(iterations=1))
    assert (option.lateness, option.clock_times()) == (0, [(0, 27, ((4, 6),))])


def test_running_work_that_shares_a_worker_may_still_take_overtime():
    plan = one_job(9)
    short = (Way((("A", 1),), Fraction(3)),)
    other = replace(plan.operations[0], key=Key("P", "2"), ways=short)
    (option,) = solve(
        replace(plan, operations=(*plan.operations, other), now=at(2)), Stop(iterations=2)
    )
    assert (option.lateness, option.clock_times()[0]) == (0, (0, 27, ((4, 6),)))


def test_a_chain_is_proven_on_the_hour_although_now_is_off_it():
    front = solve(replace(one_job(9), now=at(-7 / 60)), solver="exact")
    assert front.proven
    assert Problem(front.situation).grid.step == 1


def test_new_work_starts_as_soon_as_the_rest_allows():
    plan = one_job(2, due=500)
    rush = replace(plan.operations[0], key=Key("P", "2"), start=at(200), is_new=True)
    (option,) = solve(replace(plan, operations=(*plan.operations, rush)), Stop(iterations=1))
    assert [times.start for times in option.clock_times()] == [0, 2]


def test_the_horizon_grows_past_a_long_absence():
    plan = replace(one_job(), absences=(Unavailability("a", at(1), at(70 * 168)),))
    (option,) = solve(plan, Stop(iterations=1))
    assert option.clock_times()[0].start == 70 * 168


def test_years_on_a_grid_of_seconds_are_solved_without_a_proof():
    front = solve(one_job(2000 + Fraction(1, 3600), due=80 * 168), Stop(iterations=1))
    assert (front.lateness, front.proven) == (0, False)
    assert front.cheapest.schedule.cost == front.cheapest.cost


def test_work_that_nobody_is_left_to_do_is_refused():
    with pytest.raises(PlanError, match="No crew for Operation 1"):
        solve(one_job(40, leaves=at(24)), Stop(iterations=1))


def test_a_lock_before_its_links_allow_is_refused_without_a_search():
    plan = one_job()
    first = plan.operations[0]
    second = replace(first, key=Key("P", "2"), links=(Link(first.key),), lock=Lock(start=at(2)))
    (fault,) = lock_faults(Problem(situate(replace(plan, operations=(first, second)))))
    assert "cannot start at its locked time" in str(fault.message)


def test_the_published_algorithm_refuses():
    with pytest.raises(PlanError, match="The paper's algorithm has no shifts"):
        solve(one_job(), solver="moica-paper")


def test_a_seed_repeats_on_any_number_of_cores(monkeypatch):
    situation, runs = random_floor_network(1), []
    for cores in (1, 4):
        monkeypatch.setattr("os.cpu_count", lambda cores=cores: cores)
        front = solve(situation, Stop(iterations=2), seed=3)
        runs.append([(option.rows(), option.clock_times()) for option in front])
    assert runs[0] == runs[1]


def test_a_search_goes_on_from_an_earlier_front():
    situation = random_floor_network(1)
    earlier = solve(situation, Stop(iterations=2))
    assert points_of(solve(situation, Stop(iterations=0))) != points_of(earlier)
    assert points_of(solve(situation, Stop(iterations=0), start_from=earlier)) == points_of(earlier)
    assert_sound(solve(random_floor_network(2), Stop(iterations=0), start_from=earlier))


def test_the_right_shift_is_shown_while_the_kernels_compile(monkeypatch):
    monkeypatch.setattr("recrew.engine.solvers.solve.must_compile", lambda: True)
    seen = []
    solve(one_job(9), Stop(iterations=1), observer=seen.append)
    assert (seen[0].stage, seen[0][0].clock_times()) == (Stage.PREPARING, [(0, 49, ())])
