from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
from tiny import chain, operation, plan

from recrew.engine.instance.checker import judge
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import NONE, mirror, stack
from recrew.engine.model.plan import Worker
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.moica.genes import PlainDecoder
from recrew.engine.solvers.moica.repairing import Repairs


def repairs_for(plan):
    shop, generator = Problem(situate(plan)).shop, np.random.default_rng(0)
    archive, decoder = Archive(shop), PlainDecoder(shop, generator)
    first = decoder.random_countries(1)
    totals = decoder.evaluate(first)
    archive.offer(totals[:, :2], int(totals[0, 2]), first.row, "test")
    return shop, archive, Repairs((shop, mirror(shop)), archive, generator)


def test_repair_packs_work_with_no_idle_hand_and_then_stands_down():
    # Crews of 3 + 1 and of 2 + 2 fill four workers for exactly 20.
    work = [(3, 7), (2, 8), (3, 5), (1, 4), (2, 3), (1, 8), (2, 5)]
    workers = tuple(Worker(f"w{n}", "A", Fraction(1)) for n in range(4))
    operations = [
        operation(n, 10 * n, " ".join(f"w{w}" for w in range(size)), {f"{size}A": length})
        for n, (size, length) in enumerate(work)
    ]
    shop, archive, repairs = repairs_for(plan(operations, 20, workers=workers))
    assert archive.lateness > 0 and repairs.turns_deserved > 0
    with ThreadPoolExecutor(2) as threads:
        repairs.take_turn(threads)
    (verdict,) = judge(shop, stack([archive.entries[0].solution]))
    assert (verdict["fault"], verdict["finish"], repairs.turns_deserved) == (NONE, 20, 0)


def test_a_late_chain_gets_no_repair_since_it_has_no_order_to_choose():
    _, archive, repairs = repairs_for(chain(due=5))
    assert archive.lateness > 0 and repairs.turns_deserved == 0
