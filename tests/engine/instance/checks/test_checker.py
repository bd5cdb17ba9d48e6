from contextlib import suppress
from random import Random

import numpy as np
import pytest
from hour_by_hour import judge
from random_floors import random_floor_network
from random_plans import random_network, random_shared_network
from tiny import chain

from recrew.engine.instance.checks.checker import evaluate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import stack
from recrew.engine.model.faults import PlanError
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.solvers import run, solve
from recrew.engine.solvers.front_builder import InfeasibleOptionError
from recrew.engine.solvers.published_moica.plain_decoder import PlainDecoder
from recrew.engine.solvers.stopping import Stop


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
            at, shift = dice.randrange(count), dice.randint(-3, 3)
            rows.start[row, at] += shift
            rows.finish[row, at] += shift
        for row, totals in enumerate(evaluate(problem.data, rows)):
            feasible.append(totals.infeasible_at == NONE)
            assert feasible[-1] == (not conflicts(situation, problem.schedule(rows.row(row))))
    assert 0.2 < np.mean(feasible) < 0.8


def spoilt(dice, solution, data):
    rows, at = stack([solution]), dice.randrange(len(solution.start))
    shift, fault = dice.choice([-24, -1, 1, 24]), dice.randrange(4)
    rows.start[0, at] = max(rows.start[0, at] + shift * (fault == 0), 0)
    rows.finish[0, at] = max(rows.finish[0, at] + shift * (fault <= 1), rows.start[0, at])
    rows.overtime[0, at] ^= fault == 2
    if fault == 3 and data.ways[solution.way[at]].crew_size == 1:
        rows.crew[0, data.operations[at].crew_from] = dice.randrange(data.worker_count)
    return rows


def test_on_the_floor_it_agrees_with_a_judge_that_goes_hour_by_hour():
    dice, verdicts = Random(0), []
    for seed in range(8):
        try:
            front = solve.solve(random_floor_network(seed), Stop(iterations=0))
        except PlanError:  # The last line counts the cases that were judged.
            continue
        problem, solution = front.cheapest.encoded
        for _ in range(15):
            rows = spoilt(dice, solution, problem.data)
            (totals,) = evaluate(problem.data, rows)
            if rows.start[0, : len(problem.open_operations.started.running)].any():
                continue  # A schedule cannot even say that.
            judged = None
            with suppress(AssertionError):
                judged = judge(problem.situation, problem.schedule(rows.row(0)))
            verdicts.append(totals.infeasible_at == NONE)
            assert verdicts[-1] == (judged is not None), seed
            assert judged is None or judged[0] == problem.cost(int(totals.cost))
    assert 20 < sum(verdicts) < len(verdicts) - 20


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
