"""How the search kernels are compiled."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from numba import njit, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.datamodel import register_default
from numba.core.datamodel.models import TupleModel

from recrew.engine.compilation import indexing  # noqa: F401 - It registers itself with numba.
from recrew.engine.compilation.cache import KernelCache
from recrew.engine.compilation.references import by_reference

F = TypeVar("F", bound=Callable[..., Any])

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


class _Kernel(JITCodeLibrary):  # type: ignore[misc]
    """It is optimised once. numba does so twice, to prune reference counts, and here are none."""

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class _KernelCompiler(Compiler):  # type: ignore[misc]
    library: type[JITCodeLibrary] = _Kernel

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = self.library(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class _PartCompiler(_KernelCompiler):
    library = _Separate


class _CompactCompiler(_KernelCompiler):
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
    dispatcher = njit(pipeline_class=_KernelCompiler, **_OPTIONS)(entry)
    dispatcher._cache = KernelCache(function)
    KERNEL_CACHES.append(dispatcher._cache)
    return cast(F, dispatcher)


def part(function: F) -> F:
    """Compile a function that only kernels call."""
    return _only_for_kernels(function, {})


def inlined(function: F) -> F:
    """Like `part`, but it is copied into its callers. It is for the innermost loops."""
    return _only_for_kernels(function, {"forceinline": True})


def routine(function: F) -> F:
    """Like `part`, but it is made small rather than fast, which is quicker to compile."""
    return _only_for_kernels(function, {"pipeline_class": _CompactCompiler})


def _only_for_kernels(function: F, options: dict[str, Any]) -> F:
    """Whole numbers are widened to 64 bits, or each constant would compile it anew."""
    dispatcher = njit(**(_PART_OPTIONS | options))(function)
    typed_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda given, named: typed_for([*map(_widened, given)], named)
    return cast(F, dispatcher)


def _widened(kind: Any) -> Any:
    if isinstance(kind, (types.Tuple, types.UniTuple)):
        return types.Tuple([*map(_widened, kind)])
    return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)
