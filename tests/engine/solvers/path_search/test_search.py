from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import compress
from random import Random

import numpy as np
import pytest
from random_floors import random_floor_network
from random_plans import random_chain, random_network, random_shared_network
from tiny import key, operation, plan

from recrew.engine.disruptions import Delay
from recrew.engine.instance.checks.checker import evaluate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import stack
from recrew.engine.instance.time_reversal import reverse_time
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Link, Operation, Plan, Project, Way
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.horizon import fitting_problem
from recrew.engine.solvers.local_search.local_archive import merge, reset
from recrew.engine.solvers.moica.scalarisation import Scales
from recrew.engine.solvers.moica.searcher import Searcher
from recrew.engine.solvers.moica.seeding import seeds
from recrew.engine.solvers.path_search.search import PathParameters
from recrew.engine.solvers.solve import solve


def searched(problem, slope, heat, effort=60_000):
    """The best country and the archive, after a path search from the baseline pushed later."""
    data = problem.data
    scales, archive = Scales(data), Archive(data)
    searcher = Searcher((data, reverse_time(data)), archive, np.random.default_rng(1))
    weights, everything = scales.weights(slope), np.arange(len(data.operations))
    hot = heat * scales.temperature(weights)
    run = PathParameters(
        weights, hot, hot / 20, effort, everything, scales.duration, scales.crash_cost
    )
    reset(searcher.archive, archive)
    best = searcher.improve(seeds(data, searcher.state, 1.0)[0].row(0), run)
    merge(searcher.archive, archive)
    return best, archive


def assert_totals_are_true(problem, best, archive):
    claims = [best[1:], *((*point, archive.lateness) for point in archive.points.tolist())]
    rows = stack([best.solution, *(entry.solution for entry in archive.entries)])
    checked = evaluate(problem.data, rows)
    unlocked = [claim[2] < problem.data.lock_weight for claim in claims]
    for each, claim in compress(zip(checked, claims, strict=True), unlocked):
        assert (each.infeasible_at, each.cost, each.deviation, each.lateness) == (NONE, *claim)


@pytest.mark.parametrize("generate", [random_chain, random_network, random_shared_network])
@pytest.mark.parametrize("seed", range(25))
def test_every_schedule_it_keeps_passes_the_check_with_the_totals_it_claims(generate, seed):
    problem = Problem(generate(seed, locks=False))
    if len(problem.data.operations):
        assert_totals_are_true(problem, *searched(problem, 1.0, heat=3.0))


def test_with_the_floors_rules_too_every_schedule_passes_the_check_with_its_totals():
    checked = 0
    for seed in range(30):
        with suppress(PlanError):
            problem, _ = fitting_problem(random_floor_network(seed))
            assert_totals_are_true(problem, *searched(problem, 1.0, heat=3.0))
            checked += 1
    assert checked >= 25


@pytest.mark.parametrize("seed", range(5))
def test_it_finds_the_cheapest_ways_that_just_meet_a_due_date(seed):
    dice, operations = Random(seed), []
    for number in range(12):
        ways = tuple(
            Way((), Fraction(8 + 2 * n), str(n), Fraction(60 - 9 * n + dice.randint(0, 8)))
            for n in range(4)
        )
        links = tuple(Link(each.key) for each in operations[-1:])
        operations.append(Operation(key(number), Fraction(12 * number), ways, (), "2", links=links))
    delay = Delay(key(0), Fraction(17))
    situation = situate(Plan(tuple(operations), (Project("P", Fraction(144)),), (), (delay,)))
    problem = Problem(situation)
    best, _ = searched(problem, 1e-6, heat=0.01)
    exact = solve(situation, solver="exact").cheapest
    assert (problem.cost(best.cost), best.lateness) == (exact.cost, 0)


@pytest.mark.parametrize("capacity", [1, 2])
def test_work_drops_into_the_gap_that_a_delay_leaves(capacity):
    # The first is delayed past all the others, which need not wait for it.
    operations = [operation(n, 10 * (n // capacity), "b1", {"1B": 10}) for n in range(3 * capacity)]
    shop = plan(operations, 99, Delay(key(0), Fraction(30)))
    pool = replace(shop.roster["b1"], capacity=Fraction(capacity))
    problem = Problem(situate(replace(shop, workers=(pool,))))
    best, _ = searched(problem, 1.0, heat=0.01)
    assert problem.deviation(best.deviation) == 30
