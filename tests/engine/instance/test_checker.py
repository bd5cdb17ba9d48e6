from random import Random

import numpy as np
import pytest
from random_plans import random_network
from tiny import chain

from recrew.engine.instance.checker import judge
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import NONE
from recrew.engine.model.faults import PlanError
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.solvers import solve
from recrew.engine.solvers.front_builder import InfeasibleOptionError
from recrew.engine.solvers.moica.genes import PlainDecoder


def test_the_compiled_check_agrees_with_the_readable_one_on_spoilt_schedules():
    verdicts = []
    for seed in range(25):
        dice, situation = Random(seed), random_network(seed)
        try:
            problem = Problem(situation)
        except PlanError:
            continue
        decoder, count = (
            PlainDecoder(problem.shop, np.random.default_rng(seed)),
            len(problem.shop[0]),
        )
        rows = decoder.random_countries(12 * bool(count))
        decoder.evaluate(rows)
        for row in range(len(rows.start)):
            rows.start[row, dice.randrange(count)] += dice.randint(-3, 3)
        for row, verdict in enumerate(judge(problem.shop, rows)):
            verdicts.append(verdict["fault"] == NONE)
            assert verdicts[-1] == (not conflicts(situation, problem.schedule(rows.row(row))))
    assert 0.2 < np.mean(verdicts) < 0.8


@pytest.mark.parametrize("spoil", ["start", "way", "crew"])
def test_an_option_that_a_solver_got_wrong_is_never_returned(spoil, monkeypatch):
    solve.warm_up()
    real = solve.prove

    def faulty(shop, gaps, archive, go_on):
        proven = real(shop, gaps, archive, go_on)
        getattr(archive.entries[0].solution, spoil)[1] += -1 if spoil == "start" else 1
        return proven

    monkeypatch.setattr(solve, "prove", faulty)
    with pytest.raises(InfeasibleOptionError):
        solve.solve(chain(), solver="exact")
