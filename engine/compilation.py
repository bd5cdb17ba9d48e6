"""How the search kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit

from recrew.engine.kernel_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])

FIRST = cast(int, np.int64(0))
"""Index 0 as an argument. The literal would make numba compile the callee a second time."""

# Kernels allocate nothing. With numba's runtime on, every call would count references to each
# array in its tuples, which costs more than the work itself.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL, and is cached where possible."""
    dispatcher = njit(**_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)
    return cast(F, dispatcher)


def part(function: F) -> F:
    """Compile a function that only kernels call."""
    return cast(F, njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: F) -> F:
    """Like `part`, for the innermost loops, where passing the tuples would dominate."""
    return cast(F, njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))
