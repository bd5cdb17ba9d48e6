from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from brute_force import brute_force_front, points_of
from random_plans import random_chain
from tiny import chain, key, operation, plan, way

from recrew.engine.disruptions import Absence, Delay
from recrew.engine.instance.network import chain_gaps
from recrew.engine.instance.problem import Problem
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Worker
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.constant.proving import prove
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop


def methods(length, scale=1, seed=0):
    """A delayed chain whose operations each have four methods, the dearer the shorter."""
    dice, operations, clock = Random(seed), [], 0
    for number in range(length):
        durations = sorted((dice.randint(20 * scale, 40 * scale) for _ in range(4)), reverse=True)
        costs = sorted(dice.randint(20, 100) for _ in range(4))
        ways = [
            way("", d, f"m{n}", c) for n, (d, c) in enumerate(zip(durations, costs, strict=True))
        ]
        after = [number - 1] if number else []
        operations.append(operation(number, clock, "", ways, after, method="m1"))
        clock += durations[1]
    return plan(operations, clock, Delay(key(1), Fraction(15 * scale)))


def proved(plan, **options):
    data = Problem(situate(plan)).data
    archive = Archive(data)
    return prove(
        data, chain_gaps(data), archive, options.pop("go_on", lambda: True), **options
    ), archive


@pytest.mark.parametrize("shared", [False, True])
@pytest.mark.parametrize("first_seed", range(0, 160, 40))
def test_the_exact_front_equals_brute_force(first_seed, shared):
    for seed in range(first_seed, first_seed + 40):
        situation = random_chain(seed, shared=shared)
        expected = brute_force_front(situation)
        if expected:
            front = solve(situation, solver="exact")
            assert front.proven
            assert points_of(front) == expected, f"seed {seed}"
            assert not [x for option in front for x in conflicts(situation, option.schedule)]
        else:
            with pytest.raises(PlanError):
                solve(situation, solver="exact")


def test_a_delay_is_made_up_by_a_second_worker():
    # Operation 2 starts 4 late. Two workers take 6 for 12 + 1 instead of 10 for 10.
    front = solve(chain(Delay(key(2), Fraction(4))), solver="exact")
    assert points_of(front) == [(33, 4, 0)]
    assert front[0].schedule[key(2)].crew == ("a1", "a2")


def test_a_due_date_that_cannot_be_met_gives_the_least_lateness():
    # From 30, two operations of 6 end at 42, which is 12 past the due date.
    front = solve(chain(Delay(key(2), Fraction(20))), solver="exact")
    assert points_of(front) == [(36, 36, 12)]


def test_starting_from_moicas_front_proves_the_same_points():
    assert points_of(solve(methods(14), solver="auto")) == points_of(
        solve(methods(14), solver="exact")
    )


def test_coarse_bounds_prove_the_same_front_for_times_in_minutes():
    fine, archive = proved(methods(8, scale=60))
    coarse, other = proved(methods(8, scale=60), memory=1_500_000)
    assert fine and coarse
    assert len(archive.points) > 10
    assert archive.points.tolist() == other.points.tolist()


def test_a_roster_of_sixty_is_handled_by_make_up():
    workers = tuple(Worker(f"w{n}", "A", 1 + Fraction(n, 100)) for n in range(60))
    crew = " ".join(f"w{n}" for n in range(10))
    ways = {"10A": 10, "30A": 5}
    operations = [operation(1, 0, crew, ways), operation(2, 10, crew, ways, [1])]
    front = solve(plan(operations, 20, Absence("w0", Fraction(0), Fraction(99)), workers=workers))
    assert front.proven
    assert set(front[0].schedule[key(1)].crew) == {f"w{n}" for n in range(1, 11)}


def test_short_of_memory_it_keeps_what_it_found_and_claims_no_proof():
    proven, archive = proved(methods(30), memory=20_000)
    assert not proven
    assert len(archive.entries) >= 2


def test_it_can_be_stopped_and_still_answers():
    stop = Stop()
    stop.cancel()
    front = solve(methods(30), stop, solver="exact")
    assert not front.proven
    assert len(front) >= 1


def test_a_network_is_refused_by_name():
    network = chain()
    network = network.with_operation(replace(network.operations[2], links=()))
    with pytest.raises(PlanError, match="one operation at a time"):
        solve(network, solver="exact")
