"""Reads and writes one item of a flat array in a few instructions.

They do what numba's own do. But those unpack the whole array each time, and copy a record with a
statement for each byte, which is slow to compile and to run.
"""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin
from numba.np.arrayobj import getitem_arraynd_intp, load_item, setitem_array, store_item


def _address(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    """Of an array's item. A negative index counts from the end."""
    field = context.data_model_manager[kinds[0]].get_field_position
    at = context.cast(builder, values[1], kinds[1], types.intp)
    from_end = builder.add(at, builder.extract_value(values[0], [field("shape"), 0]))
    at = builder.select(builder.icmp_signed("<", at, at.type(0)), from_end, at)
    return builder.gep(builder.extract_value(values[0], field("data")), [at], inbounds=True)


def _is_plain(context: Any, kind: Any) -> bool:
    """Whether nothing need be checked or counted, as in our kernels."""
    return (
        kind.ndim == 1
        and kind.layout == "C"
        and not (context.enable_boundscheck or context.enable_nrt)
    )


@lower_builtin(operator.getitem, types.Array, types.Integer)  # type: ignore[untyped-decorator]
def _get(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    if not _is_plain(context, signature.args[0]):
        return getitem_arraynd_intp(context, builder, signature, arguments)
    address = _address(context, builder, signature.args, arguments)
    return load_item(context, builder, signature.args[0], address)


@lower_builtin(operator.setitem, types.Array, types.Integer, types.Any)  # type: ignore[untyped-decorator]
def _set(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, _, given = signature.args
    is_record = isinstance(given, types.Record)
    if not _is_plain(context, kind) or (is_record and given != kind.dtype):
        return setitem_array(context, builder, signature, arguments)
    address = _address(context, builder, signature.args, arguments)
    if is_record:
        size = context.get_constant(types.intp, given.size)
        cgutils.raw_memmove(builder, address, arguments[2], size, 1)
    else:
        store_item(
            context, builder, kind, context.cast(builder, arguments[2], given, kind.dtype), address
        )
    return context.get_dummy_value()
