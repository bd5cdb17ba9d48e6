from random import Random

import numpy as np
import pytest
from random_plans import random_network, random_shared_network
from tiny import chain

from recrew.engine.instance.checks.checker import evaluate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NONE
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.solvers import run, solve
from recrew.engine.solvers.front_builder import InfeasibleOptionError
from recrew.engine.solvers.published_moica.plain_decoder import PlainDecoder


@pytest.mark.parametrize("network", [random_network, random_shared_network])
def test_the_compiled_check_agrees_with_the_readable_one_on_spoilt_schedules(network):
    feasible = []
    for seed in range(25):
        dice, situation = Random(seed), network(seed, locks=False)
        problem = Problem(situation)
        decoder = PlainDecoder(problem.data, np.random.default_rng(seed))
        count = len(problem.data.operations)
        rows = decoder.random_countries(12 * bool(count))
        decoder.evaluate(rows)
        for row in range(len(rows.start)):
            rows.start[row, dice.randrange(count)] += dice.randint(-3, 3)
        for row, totals in enumerate(evaluate(problem.data, rows)):
            feasible.append(totals.infeasible_at == NONE)
            assert feasible[-1] == (not conflicts(situation, problem.schedule(rows.row(row))))
    assert 0.2 < np.mean(feasible) < 0.8


@pytest.mark.parametrize("spoil", ["start", "way", "crew"])
def test_an_option_that_a_solver_got_wrong_is_never_returned(spoil, monkeypatch):
    solve.warm_up()
    real = run.prove

    def faulty(data, gaps, archive, go_on):
        proven = real(data, gaps, archive, go_on)
        getattr(archive.entries[0].solution, spoil)[1] += -1 if spoil == "start" else 1
        return proven

    monkeypatch.setattr(run, "prove", faulty)
    with pytest.raises(InfeasibleOptionError):
        solve.solve(chain(), solver="exact")
