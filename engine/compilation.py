"""How the search kernels are compiled."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.datamodel import register_default
from numba.core.datamodel.models import TupleModel

from recrew.engine.kernel_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])

FIRST = cast(int, np.int64(0))
"""Index 0 as an argument. The literal would make numba compile the callee a second time."""

KERNEL_CACHES: list[KernelCache] = []
"""One for each kernel that has been imported."""

# Kernels allocate nothing. With numba's runtime on, every call would count references to each
# array in its tuples, which costs more than the work itself.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class _UnflattenedTuple(TupleModel):  # type: ignore[misc]
    """Passes a tuple as one value, where numba would spell out hundreds of fields at every call."""

    def get_argument_type(self) -> Any:
        return self.get_value_type()

    def as_argument(self, _builder: Any, value: Any) -> Any:
        return value

    def from_argument(self, _builder: Any, value: Any) -> Any:
        return value


@register_default(types.NamedTuple)  # type: ignore[untyped-decorator]
def _tuple_model(manager: Any, kind: Any) -> Any:
    """Other programs' tuples stay as they are, or their cached code would not fit."""
    ours = kind.instance_class.__module__.startswith("recrew.")
    return (_UnflattenedTuple if ours else TupleModel)(manager, kind)


class _LinkedOnly(JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into a kernel, and is optimised and made machine code there.

    numba would do both for every function by itself, and again in each of its callers.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True

    def get_pointer_to_function(self, _name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        """numba asks for it only to store an address in the machine code."""
        return SimpleNamespace(set_env=lambda *_: None)


class _PartCompiler(Compiler):  # type: ignore[misc]
    library = _LinkedOnly

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = self.library(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _Compact(_LinkedOnly):
    """Its loops are not unrolled, and it is not inlined unless it asks to be."""

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration and "alwaysinline" not in function.attributes:
                function.attributes.add("noinline")
                function.attributes.add("optsize")
        super().add_ir_module(module)


class _CompactCompiler(_PartCompiler):
    library = _Compact


_PART_OPTIONS = {"no_cpython_wrapper": True, "pipeline_class": _PartCompiler, **_OPTIONS}


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL, and is cached where possible."""
    dispatcher = njit(**_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)
    KERNEL_CACHES.append(dispatcher._cache)
    return cast(F, dispatcher)


def part(function: F) -> F:
    """Compile a function that only kernels call."""
    return cast(F, njit(**_PART_OPTIONS)(function))


def inlined(function: F) -> F:
    """Like `part`, for the innermost loops, where passing the tuples would dominate."""
    return cast(F, njit(forceinline=True, **_PART_OPTIONS)(function))


def routine(function: F) -> F:
    """Like `part`, but it stays a function of its own, which is much quicker to compile.

    It is for functions that are cheap to call: see `instance/references`.
    """
    return cast(F, njit(**(_PART_OPTIONS | {"pipeline_class": _CompactCompiler}))(function))
