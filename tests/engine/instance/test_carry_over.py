from dataclasses import replace
from fractions import Fraction

import pytest
from brute_force import broken_rules
from random_plans import random_network, random_shared_network

from recrew.engine.model.plan import Lock
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop

NO_SEARCH = Stop(iterations=0)


def covers(front, option):
    return front.lateness < option.lateness or any(
        (each.cost <= option.cost and each.deviation <= option.deviation) for each in front
    )


@pytest.mark.parametrize("seed", range(6))
def test_after_a_lock_the_options_that_keep_it_are_there_without_a_search(seed):
    situation = random_network(seed, 20, locks=False)
    before = solve(situation, Stop(iterations=2))
    picked = before.balanced
    last = next(x for x in reversed(situation.plan.operations) if x.key not in situation.started)
    assigned = picked.schedule[last.key]
    lock = Lock(crew=assigned.crew, method=assigned.way.method)
    locked = situate(situation.plan.with_operation(replace(last, lock=lock)))
    after = solve(locked, NO_SEARCH, start_from=before)
    assert after.lateness <= before.lateness and covers(after, picked)


@pytest.mark.parametrize("network", [random_network, random_shared_network])
@pytest.mark.parametrize("seed", range(15))
def test_a_front_of_another_plan_or_on_another_grid_never_gives_a_wrong_option(network, seed):
    before = solve(network(seed, locks=False), Stop(iterations=1))
    plan = before.situation.plan
    projects = tuple(replace(each, due=each.due - Fraction(1, 3)) for each in plan.projects)
    for situation in (situate(replace(plan, projects=projects)), network(seed + 1, locks=False)):
        for option in solve(situation, NO_SEARCH, start_from=before):
            assert not broken_rules(situation, option.schedule)
