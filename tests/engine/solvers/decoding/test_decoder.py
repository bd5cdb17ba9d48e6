from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest
from random_plans import random_network, random_shared_network
from tiny import key, operation, plan

from recrew.engine.disruptions import Delay
from recrew.engine.instance.problem import Problem
from recrew.engine.model.plan import Link, LinkKind
from recrew.engine.model.schedule import baseline
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop


def decoded_baseline(plan):
    problem = Problem(situate(plan))
    data, draft = problem.data, problem.solution(baseline(problem.situation.revised))
    rows = draft._make(array[None] for array in draft)
    state = new_state(data, np.random.default_rng(0))
    decode(data, state, rows, orders_by(data, rows.start), np.inf)
    return problem.schedule(rows.row(0))


def feasible_plan(network, seed):
    """A random plan with no disruption, whose baseline is a schedule that a search found."""
    given = network(seed, locks=False).plan
    operations = tuple(replace(each, progress=None) for each in given.operations)
    given = replace(given, operations=operations, disruptions=(), now=None, keep_overlaps=False)
    schedule = solve(given, Stop(iterations=1)).cheapest.schedule
    operations = tuple(
        replace(each, start=own.start, crew=own.crew, method=own.way.method)
        for each, own in schedule
    )
    projects = tuple(replace(each, due=F(999)) for each in given.projects)
    return replace(given, operations=operations, projects=projects)


@pytest.mark.parametrize("network", [random_network, random_shared_network])
@pytest.mark.parametrize("seed", range(20))
def test_a_feasible_baseline_with_no_disruption_comes_back_unmoved(network, seed):
    feasible = feasible_plan(network, seed)
    decoded = decoded_baseline(feasible)
    assert (decoded.deviation, decoded.crews_changed) == (0, 0)
    assert solve(feasible, Stop(iterations=1)).steadiest.deviation == 0


@pytest.mark.parametrize("seed", range(20))
def test_a_careless_baseline_whose_overlaps_are_kept_comes_back_unmoved(seed):
    given = random_shared_network(seed, locks=False).plan
    operations = tuple(replace(each, progress=None) for each in given.operations)
    kept = replace(given, operations=operations, disruptions=(), now=None, keep_overlaps=True)
    decoded = decoded_baseline(kept)
    assert (decoded.deviation, decoded.crews_changed) == (0, 0)


@pytest.mark.parametrize(("delay", "starts"), [(0, [12, 0, 5]), (3, [15, 3, 8])])
def test_an_operation_that_starts_before_its_predecessor_keeps_its_turn(delay, starts):
    # Operation 2 may start 12 before operation 1. Its worker goes on to operation 3 in between.
    lead = Link(key(1), LinkKind.SS, F(-12))
    operations = [
        operation(1, 12),
        operation(2, 0, "b1", {"1B": 5}, [lead]),
        operation(3, 5, "b1", {"1B": 5}),
    ]
    schedule = decoded_baseline(plan(operations, 99, Delay(key(1), F(delay)), now=F(0)))
    assert [each.start for each in schedule.assignments] == starts
