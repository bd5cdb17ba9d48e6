from fractions import Fraction

import numpy as np
import pytest
from tiny import chain, key

from recrew.engine import Delay, situate
from recrew.engine.instance.problem import Problem
from recrew.engine.solvers.moica.desk import Prices, new_desk
from recrew.engine.solvers.moica.seeding import tapered_seed


@pytest.mark.parametrize(("delay", "hurried"), [(4, 1), (8, 2), (12, 3)])
def test_a_tapered_seed_hurries_the_first_operations_and_no_more_than_it_must(delay, hurried):
    # Each operation takes 10, or 6 with a second worker.
    shop = Problem(situate(chain(Delay(key(1), Fraction(delay)), length=5))).shop
    desk = new_desk(shop, np.random.default_rng(0))
    seed = tapered_seed(shop, desk, Prices(deviation=0.05, lateness=1), least_worth=0)
    durations = shop.ways["duration"][seed.way]
    assert (durations < durations.max()).tolist() == [True] * hurried + [False] * (5 - hurried)
