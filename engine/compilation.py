"""How the search kernels are compiled."""

import operator
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit, types
from numba.core import cgutils
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.datamodel import register_default
from numba.core.datamodel.models import TupleModel
from numba.extending import lower_builtin
from numba.np.arrayobj import setitem_array

from recrew.engine.kernel_cache import KernelCache
from recrew.engine.references import by_reference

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


@lower_builtin(operator.setitem, types.Array, types.Integer, types.Record)  # type: ignore[untyped-decorator]
def _copy_record(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Copies a record into an array as one block. numba's own copy is a statement for each byte."""
    (kind, index_kind, record_kind), (array, index, record) = signature.args, arguments
    if kind.ndim != 1 or kind.dtype != record_kind:
        return setitem_array(context, builder, signature, arguments)
    items = context.make_array(kind)(context, builder, array)
    at = context.cast(builder, index, index_kind, types.intp)
    target = cgutils.get_item_pointer(context, builder, kind, items, [at], wraparound=True)
    size = context.get_constant(types.intp, record_kind.size)
    cgutils.raw_memmove(builder, target, record, size, 1)
    return context.get_dummy_value()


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


class _Separate(_LinkedOnly):
    """It is not inlined, unless it asks to be."""

    attributes: tuple[str, ...] = ("noinline",)

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration and "alwaysinline" not in function.attributes:
                function.attributes.update(self.attributes)
        super().add_ir_module(module)


class _Compact(_Separate):
    """Its loops are not unrolled or vectorised."""

    attributes = ("noinline", "optsize")


class _PartCompiler(Compiler):  # type: ignore[misc]
    library = _Separate

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = self.library(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _CompactCompiler(_PartCompiler):
    library = _Compact


# Unless it is turned off, a function inherits `forceinline` from whichever first calls it.
_PART_OPTIONS = {
    "no_cpython_wrapper": True,
    "pipeline_class": _PartCompiler,
    "forceinline": False,
    **_OPTIONS,
}


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL, and is cached where possible.

    It gets its named tuples of arrays by reference.
    """
    body = part(function)

    def entry(*arguments: Any) -> Any:
        return body(*by_reference(arguments))

    # Its name is in the machine code, where two kernels must not clash.
    entry.__module__, entry.__qualname__ = function.__module__, f"enter_{function.__qualname__}"
    dispatcher = njit(**_OPTIONS)(entry)
    dispatcher._cache = KernelCache(function)
    KERNEL_CACHES.append(dispatcher._cache)
    return cast(F, dispatcher)


def part(function: F) -> F:
    """Compile a function that only kernels call."""
    return cast(F, njit(**_PART_OPTIONS)(function))


def inlined(function: F) -> F:
    """Like `part`, but it is copied into its callers. It is for the innermost loops."""
    return cast(F, njit(**(_PART_OPTIONS | {"forceinline": True}))(function))


def routine(function: F) -> F:
    """Like `part`, but it is made small rather than fast, which is quicker to compile."""
    return cast(F, njit(**(_PART_OPTIONS | {"pipeline_class": _CompactCompiler}))(function))
