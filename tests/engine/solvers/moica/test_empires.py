from itertools import pairwise

import numpy as np
from tiny import operation, plan

from recrew.engine import situate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.moica.empires import (
    Country,
    Empire,
    assimilate,
    collapse,
    compete,
    reform,
)


def country(cost, deviation=0, lateness=0):
    return Country(None, cost, deviation, lateness)


def test_a_colony_keeps_one_time_window_and_takes_the_rest():
    imperialist = Solution(*map(np.array, ([0, 10, 20], [0, 2, 4], [1] * 4, [9, 19, 29], [0] * 3)))
    colony = Solution(*map(np.array, ([1, 11, 21], [1, 3, 5], [2] * 4, [8, 18, 28], [1] * 3)))
    alone = {"1A": 10}
    shop = plan([operation(1, 0, ways=alone), operation(2, 10), operation(3, 20, ways=alone)], 30)
    child = assimilate(Problem(situate(shop)).data, colony, imperialist, (5, 15))
    genes = [[0, 11, 20], [0, 3, 4], [1, 2, 2, 1], [9, 18, 29], [0, 1, 0]]
    assert [each.tolist() for each in child] == genes


def test_reform_drops_the_worst_and_a_better_newcomer_rules():
    empire = Empire((0, 1), country(5, 1), [country(0, lateness=1), country(9)])
    reform(empire, country(6), Weights(deviation=2, lateness=0))
    assert (empire.imperialist, empire.colonies) == (country(6), [country(5, 1), country(9)])


def test_the_weakest_empire_loses_its_worst_colony():
    weak = Empire((0, 0.5), country(1), [country(2), country(3)], power=0.1)
    strong = Empire((0.5, 1), country(4), [country(5)])
    compete([weak, strong], np.random.default_rng(0))
    assert (weak.colonies, strong.colonies) == ([country(2)], [country(5), country(3)])


def test_after_a_collapse_the_front_is_still_wholly_ruled_by_as_many_empires():
    empires = [
        Empire((0, 0.25), country(0), []),
        Empire((0.25, 0.5), country(1), [country(2)]),
        Empire((0.5, 1), country(3), [country(n) for n in range(4, 9)]),
    ]
    collapse(empires)
    assert [empire.territory for empire in empires] == list(pairwise([0, 0.5, 0.75, 1]))
    assert all(empire.colonies for empire in empires)
    assert sorted(c.cost for e in empires for c in [e.imperialist, *e.colonies]) == list(range(9))
