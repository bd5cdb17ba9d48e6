import numpy as np
from random_plans import random_network

from recrew.engine.instance.problem import Problem
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.front import Stage
from recrew.engine.solvers.settling import Growth, hypervolume
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Budget, Stop


def answers(step):
    """Whether it has settled after each of 100 iterations, each offering a point and a lateness."""
    archive, growth, said = Archive(Problem(random_network(3)).data), Growth(), []
    for iteration in range(100):
        cost, lateness = step(iteration)
        archive.offer(np.array([(cost, 100), (2000, 0)]), lateness, lambda _: None, "moica")
        said.append(growth.has_settled(archive))
    return said


def test_hypervolume_leaves_out_what_lies_past_the_corner():
    assert hypervolume(np.array([(0, 12), (2, 6), (5, 1), (11, 0)]), np.array([10, 10])) == 57


def test_a_front_settles_once_the_later_half_of_the_search_has_added_nothing():
    said = answers(lambda iteration: (1000 - 10 * min(iteration, 29), 0))
    assert not any(said[:55]) and all(said[70:])


def test_a_front_that_gets_less_late_has_not_settled():
    assert not any(answers(lambda iteration: (1000, 100 - iteration)))


def test_a_search_goes_on_past_its_seconds_until_it_has_settled():
    seen = []
    front = solve(random_network(3, 6), Stop(0, settle_within=600), observer=seen.append)
    assert front.settled and not front.proven and front.iterations >= 30
    assert (seen[0].stage, seen[0].settled) == (Stage.IMPROVING, False)


def test_settling_neither_cuts_the_seconds_short_nor_outlasts_its_own_limit():
    budget = Budget(Stop(600, settle_within=900))
    budget.settled = True
    assert budget.has_time()
    assert not Budget(Stop(0, settle_within=0)).has_time()
