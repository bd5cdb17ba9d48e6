"""Lets kernels hand a large named tuple to their parts by its address.

By value, every call copies hundreds of words, which is slow both to compile and to run.
"""

from typing import Any, TypeVar

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import intrinsic, lower_getattr_generic, models, overload, register_model

T = TypeVar("T")


def by_reference(value: T) -> T:
    """It reads like the tuple, by field name, until the kernel that called this returns."""
    return value


class _Reference(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"{target.instance_class.__module__}.{target.instance_class.__name__}&")

    @property
    def key(self) -> Any:
        return self.target


@register_model(_Reference)
class _ReferenceModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def _address(_context: Any, value: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return _Reference(value)(value), generate


@overload(by_reference, inline="always")
def _in_a_kernel(value):  # type: ignore[no-untyped-def]
    return lambda value: _address(value)


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        """A field that is itself a named tuple is a reference too."""
        field = reference.target[reference.target.fields.index(name)]
        return _Reference(field) if isinstance(field, types.BaseNamedTuple) else field


@lower_getattr_generic(_Reference)  # type: ignore[untyped-decorator]
def _field(_context: Any, builder: Any, reference: _Reference, address: Any, name: str) -> Any:
    at = reference.target.fields.index(name)
    field = cgutils.gep_inbounds(builder, address, 0, at)
    return field if isinstance(reference.target[at], types.BaseNamedTuple) else builder.load(field)
