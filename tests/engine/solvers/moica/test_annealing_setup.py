from dataclasses import replace
from fractions import Fraction

import numpy as np
from tiny import operation, plan

from recrew.engine.instance.problem import Problem
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.moica.annealing_setup import AnnealingSetup
from recrew.engine.solvers.moica.scalarisation import Scales


def test_the_late_operations_are_all_those_of_projects_past_a_hard_due_date():
    operations = [
        operation(1, 0, ways={"1A": 10}),
        operation(2, 10, ways={"1A": 10}, after=[1]),
        operation(1, 0, "a2", {"1A": 10}, project="On time"),
        operation(1, 0, "b1", {"1B": 20}, project="Soft"),
    ]
    shop = plan(operations, 15)
    projects = [
        replace(each, late_penalty=Fraction(1)) if each.name == "Soft" else each
        for each in shop.projects
    ]
    situation = situate(replace(shop, projects=tuple(projects)))
    problem = Problem(situation)
    setup = AnnealingSetup(problem.data, Scales(problem.data), False, np.random.default_rng(0))
    late = setup.late_operations(problem.solution(situation.baseline))
    assert [problem.open_operations.all[at].operation for at in late] == operations[:2]
