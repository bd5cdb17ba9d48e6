"""Hands a kernel's large named tuples to its functions by their address.

By value, every call copies hundreds of words, which is slow both to compile and to run. A reference
reads like the tuple, by field name.
"""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import intrinsic, lower_getattr_generic, models, register_model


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


def _passed_as(kind: Any) -> Any:
    """A named tuple that holds arrays becomes a reference, also as an item of a plain tuple."""
    if isinstance(kind, types.BaseNamedTuple):
        return _Reference(kind) if any(isinstance(x, types.Array) for x in kind) else kind
    return types.Tuple([*map(_passed_as, kind)]) if isinstance(kind, types.BaseTuple) else kind


def _read(context: Any, builder: Any, kind: Any, address: Any) -> Any:
    """What lies at an address, as it is passed."""
    passed = _passed_as(kind)
    if isinstance(passed, _Reference):
        return address
    if passed == kind:
        return builder.load(address)
    places = (cgutils.gep_inbounds(builder, address, 0, at) for at in range(len(kind)))
    items = [_read(context, builder, *each) for each in zip(kind, places, strict=True)]
    return context.make_tuple(builder, passed, items)


@intrinsic  # type: ignore[untyped-decorator]
def by_reference(_context: Any, arguments: Any) -> Any:
    """A kernel's arguments as they are passed on. They last until the kernel returns."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return _read(context, builder, arguments, cgutils.alloca_once_value(builder, values[0]))

    return _passed_as(arguments)(arguments), generate


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return _passed_as(reference.target[reference.target.fields.index(name)])


@lower_getattr_generic(_Reference)  # type: ignore[untyped-decorator]
def _field(context: Any, builder: Any, reference: _Reference, address: Any, name: str) -> Any:
    at = reference.target.fields.index(name)
    return _read(
        context, builder, reference.target[at], cgutils.gep_inbounds(builder, address, 0, at)
    )
