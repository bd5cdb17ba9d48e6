"""Random numbers for kernels: a 64-bit linear congruential generator, x ← a·x + c mod 2⁶⁴.

The constants are those of Knuth's MMIX. Only the top bits are used, as the low ones have short
periods. Each task owns its stream, so threads cannot disturb a seed.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from recrew.engine.compilation.decorators import inlined

RandomStream: TypeAlias = NDArray[np.uint64]
"""One element: the generator's state."""

_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_FLOAT_BITS = 53


def new_stream(generator: np.random.Generator) -> RandomStream:
    return generator.integers(1, 1 << 63, size=1, dtype=np.uint64)


@inlined
def uniform(stream: RandomStream) -> float:
    """From 0 up to but not including 1."""
    stream[0] = stream[0] * _MULTIPLIER + _INCREMENT
    return float(np.int64(stream[0] >> np.uint64(64 - _FLOAT_BITS))) / (1 << _FLOAT_BITS)


@inlined
def below(stream: RandomStream, bound: int) -> int:
    """A whole number from 0 up to but not including `bound`."""
    return int(uniform(stream) * bound)


@inlined
def mostly_small(stream: RandomStream) -> float:
    """From 0 to 1: the cube of a uniform number."""
    share = uniform(stream)
    return share * share * share
