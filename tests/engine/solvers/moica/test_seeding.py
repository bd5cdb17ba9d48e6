from fractions import Fraction

import numpy as np
import pytest
from tiny import chain, key

from recrew.engine import Delay, situate
from recrew.engine.instance.problem import Problem
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.moica.seeding import tapered_seed


@pytest.mark.parametrize(("delay", "hurried"), [(4, 1), (8, 2), (12, 3)])
def test_a_tapered_seed_hurries_the_first_operations_and_no_more_than_it_must(delay, hurried):
    # Each operation takes 10, or 6 with a second worker.
    data = Problem(situate(chain(Delay(key(1), Fraction(delay)), length=5))).data
    state = new_state(data, np.random.default_rng(0))
    seed = tapered_seed(data, state, Weights(deviation=0.05, lateness=1), least_value=0)
    durations = data.ways["duration"][seed.way]
    assert (durations < durations.max()).tolist() == [True] * hurried + [False] * (5 - hurried)
