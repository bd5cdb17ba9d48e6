"""Random numbers for kernels. Each task owns its stream, so threads cannot disturb a seed."""

import numpy as np

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import Ints


def new_stream(generator: np.random.Generator) -> Ints:
    return generator.integers(1, 1 << 63, size=1, dtype=np.uint64)


@inlined
def uniform(stream: Ints) -> float:
    """From 0 up to but not including 1: the top bits of a 64-bit linear congruential generator."""
    stream[0] = stream[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(stream[0] >> np.uint64(11))) / 9007199254740992.0


@inlined
def below(stream: Ints, bound: int) -> int:
    return int(uniform(stream) * bound)


@inlined
def small(stream: Ints) -> float:
    """From 0 to 1, mostly near 0."""
    share = uniform(stream)
    return share * share * share
