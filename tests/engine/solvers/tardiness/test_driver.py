from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
from tiny import chain, operation, plan

from recrew.engine.instance.checks.checker import evaluate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import stack
from recrew.engine.model.plan import Worker
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.published_moica.plain_decoder import PlainDecoder
from recrew.engine.solvers.tardiness.driver import TardinessSearch


def search_for(plan):
    data, generator = Problem(situate(plan)).data, np.random.default_rng(0)
    archive, decoder = Archive(data), PlainDecoder(data, generator)
    first = decoder.random_countries(1)
    totals = decoder.evaluate(first)
    archive.offer(totals[:, :2], int(totals[0, 2]), first.row, "test")
    return data, archive, TardinessSearch(data, archive, generator)


def test_it_packs_work_with_no_idle_hand_and_then_stands_down():
    # Crews of 3 + 1 and of 2 + 2 fill four workers for exactly 20.
    work = [(3, 7), (2, 8), (3, 5), (1, 4), (2, 3), (1, 8), (2, 5)]
    workers = tuple(Worker(f"w{n}", "A", Fraction(1)) for n in range(4))
    operations = [
        operation(n, 10 * n, " ".join(f"w{w}" for w in range(size)), {f"{size}A": length})
        for n, (size, length) in enumerate(work)
    ]
    data, archive, search = search_for(plan(operations, 20, workers=workers))
    assert archive.lateness > 0 and search.turns_deserved > 0
    with ThreadPoolExecutor(2) as threads:
        search.take_turn(threads)
    (totals,) = evaluate(data, stack([archive.entries[0].solution]))
    assert (totals.infeasible_at, totals.finish, search.turns_deserved) == (NONE, 20, 0)


def test_it_keeps_the_one_welder_free_for_the_welding():
    # Heads alone would let the cheaper welder take a long job, and the welding wait for it.
    workers = (Worker("w0", "A", Fraction(1), skills=("weld",)), Worker("w1", "A", Fraction(2)))
    welding = operation(2, 20, "w0", {"1A": 8}, skills=(("weld", 1),), earliest_start=Fraction(2))
    shop = plan([operation(1, 0, "w0", {"1A": 10}), welding], 10, workers=workers)
    _, archive, search = search_for(shop)
    with ThreadPoolExecutor(2) as threads:
        search.take_turn(threads)
    assert archive.lateness == 0
    assert archive.entries[0].solution.crew.tolist() == [1, 0]


def test_a_late_chain_gets_no_turn_since_it_has_no_order_to_choose():
    _, archive, search = search_for(chain(due=5))
    assert archive.lateness > 0 and search.turns_deserved == 0
