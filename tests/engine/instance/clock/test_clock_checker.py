from contextlib import suppress
from random import Random

from hour_by_hour import judge
from random_floors import random_floor_network

from recrew.engine.instance.clock.checker import evaluate
from recrew.engine.instance.clock.data import ClockSolution, stack_rows
from recrew.engine.instance.records import NONE
from recrew.engine.model.faults import PlanError
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop


def spoilt(dice, solution, data):
    rows, at = stack_rows([solution]), dice.randrange(len(solution.start))
    shift, fault = dice.choice([-24, -1, 1, 24]), dice.randrange(4)
    rows.start[0, at] = max(rows.start[0, at] + shift * (fault == 0), 0)
    rows.finish[0, at] = max(rows.finish[0, at] + shift * (fault <= 1), rows.start[0, at])
    rows.overtime[0, at] ^= fault == 2
    if fault == 3 and rows.crew[0, at, 0] != NONE and (rows.crew[0, at, 1:] == NONE).all():
        rows.crew[0, at, 0] = dice.randrange(data.worker_count)
    return rows


def test_it_agrees_with_a_plain_judge_on_spoilt_schedules():
    dice, verdicts = Random(0), []
    for seed in range(8):
        with suppress(PlanError):
            option = solve(random_floor_network(seed), Stop(iterations=0)).cheapest
            problem = option._problem
            for _ in range(15):
                rows = spoilt(dice, option._solution, problem.data)
                (totals,) = evaluate(problem.data, rows)
                if (rows.start[0, : len(problem.open_operations.running)] != 0).any():
                    continue  # A schedule cannot even say that.
                judged = None
                with suppress(AssertionError):
                    judged = judge(problem.situation, problem.schedule(ClockSolution.of(rows, 0)))
                verdicts.append(totals.infeasible_at == NONE)
                assert verdicts[-1] == (judged is not None), seed
                assert judged is None or judged[0] == problem.cost(int(totals.cost))
    assert 20 < sum(verdicts) < len(verdicts) - 20
