"""How the search kernels are compiled and cached."""

import contextlib
import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numba.core.caching import FunctionCache, IndexDataCacheFile

F = TypeVar("F", bound=Callable[..., Any])

FIRST = cast(int, np.int64(0))
"""Index 0 as an argument. The literal would make numba compile the callee a second time."""

_KERNEL_PACKAGES = ("instance", "solvers")

# Kernels allocate nothing. With numba's runtime on, every call would count references to each
# array in its tuples, which costs more than the work itself.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL, and is cached where possible."""
    dispatcher = njit(**_OPTIONS)(function)
    with contextlib.suppress(RuntimeError, OSError):  # No writable folder: compile at each start.
        dispatcher._cache = _Cache(function)
    return cast(F, dispatcher)


def part(function: F) -> F:
    """Compile a function that only kernels call."""
    return cast(F, njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: F) -> F:
    """Like `part`, for the innermost loops, where passing the tuples would dominate."""
    return cast(F, njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba's cache, but stale once any kernel's file changes, and never a cause of failure."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = _kernel_sources_digest()
        self._cache_file = IndexDataCacheFile(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: object, context: object) -> object:
        try:
            return super().load_overload(signature, context)
        except Exception:  # A damaged file fails in many ways; compiling afresh mends them all.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, compiled: object) -> None:
        with contextlib.suppress(OSError):
            super().save_overload(signature, compiled)


def kernel_sources() -> list[Path]:
    """Every file of the packages that hold kernels or their records, and this one."""
    engine = Path(__file__).parent
    return [
        Path(__file__),
        *(p for name in _KERNEL_PACKAGES for p in (engine / name).rglob("*.py")),
    ]


@cache
def _kernel_sources_digest() -> bytes:
    """numba watches a kernel's own file only, not those of the functions that it calls."""
    digest = hashlib.sha256()
    for path in sorted(kernel_sources()):
        digest.update(path.read_bytes())
    return digest.digest()
