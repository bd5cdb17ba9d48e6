from fractions import Fraction

import numpy as np
from tiny import operation, plan

from recrew.engine import situate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.solution import blank_solutions
from recrew.engine.solvers.moica.recombination import brood


def test_a_child_takes_a_stretch_of_time_or_a_project_from_its_second_parent():
    operations = [operation(n, 10 * n, project="PQ"[n % 2]) for n in range(6)]
    data = Problem(situate(plan(operations, Fraction(60)))).data
    own, other = blank_solutions(data), blank_solutions(data)
    own.start[:] = data.operations["planned_start"]
    other.start[:] = own.start + 1
    children = brood(data, [own] * 40, [other], np.random.default_rng(0))
    taken = {"".join(map(str, row)) for row in (children.start - own.start).tolist()}
    assert {"110000", "000111", "001100", "101010", "010101"} <= taken
    assert all("0" not in each.strip("0") or each in ("101010", "010101") for each in taken)
