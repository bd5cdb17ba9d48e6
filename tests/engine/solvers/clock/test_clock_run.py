import pytest
from brute_force import points_of
from hour_by_hour import brute_force_front, judge
from random_floors import random_floor_chain, random_floor_network

from recrew.engine.model.faults import PlanError
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop

BRUTE_FORCE_HOURS = 200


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


@pytest.mark.parametrize("seed", range(40))
def test_every_option_of_a_network_is_feasible(seed):
    front = solved(random_floor_network(seed), iterations=1)
    assert_sound(front or [])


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
