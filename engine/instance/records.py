"""Typed arrays for the kernels.

A kernel record is declared as a class of annotated fields. The class is never instantiated: numpy
takes its layout from it, and mypy checks each `record.field` against it.
"""

from collections.abc import Iterable, Iterator
from typing import (
    Annotated,
    Any,
    ClassVar,
    Protocol,
    Self,
    TypeAlias,
    TypeVar,
    cast,
    get_args,
    overload,
)

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]

Int16: TypeAlias = Annotated[int, np.int16]
Int32: TypeAlias = Annotated[int, np.int32]

NEVER = 1 << 61
"""Later or larger than any real value, yet two of it can be added without overflow."""
NONE = -1
"""In place of an index: there is no such item."""

R = TypeVar("R")


class Records(Protocol[R]):
    """A numpy array of records. A field's name as the index gives that whole column."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[R]: ...
    @overload
    def __getitem__(self, at: int, /) -> R: ...
    @overload
    def __getitem__(self, field: str, /) -> Ints: ...
    @overload
    def __getitem__(self, rows: slice | Ints | Flags, /) -> "Records[R]": ...
    @overload
    def __setitem__(self, at: int, record: R | tuple[int, ...], /) -> None: ...
    @overload
    def __setitem__(self, field: str, column: ArrayLike, /) -> None: ...
    def copy(self) -> "Records[R]": ...
    def tolist(self) -> list[tuple[int, ...]]: ...


class Record:
    """Base of the declarations. `int` and `float` take 64 bits; `Annotated` names another dtype."""

    dtype: ClassVar[np.dtype[np.void]]

    def __init_subclass__(cls, aligned: bool = True) -> None:
        fields = [(name, _dtype_of(kind)) for name, kind in cls.__annotations__.items()]
        if hidden := [name for name, _ in fields if hasattr(np.record, name)]:
            raise TypeError(f"numpy's own attributes would hide the fields {hidden}")
        # With np.record, Python reads a field as an attribute, just as a kernel does.
        cls.dtype = np.dtype((np.record, np.dtype(fields, align=aligned)))

    @classmethod
    def zeros(cls, count: int) -> Records[Self]:
        return cast("Records[Self]", np.zeros(count, cls.dtype))

    @classmethod
    def empty(cls, count: int) -> Records[Self]:
        """Not initialised, so that pages which are never written take no memory."""
        return cast("Records[Self]", np.empty(count, cls.dtype))

    @classmethod
    def array(cls, rows: Iterable[tuple[int, ...]]) -> Records[Self]:
        """From tuples in the order of the fields."""
        return cast("Records[Self]", np.array(list(rows), cls.dtype))


def _dtype_of(annotation: object) -> object:
    return {int: np.int64, float: np.float64}.get(cast(type, annotation)) or get_args(annotation)[1]


def rows_of(records: Records[Any], *fields: str) -> list[tuple[int, ...]]:
    """Some fields of every record as Python's own numbers, which Python loops over much faster."""
    return list(zip(*(records[field].tolist() for field in fields), strict=True))


def concatenate(owners: Records[Any], name: str, groups: Iterable[list[R]]) -> list[R]:
    """Join each owner's items, and note its slice in the fields `name_from` and `name_to`."""
    lists = list(groups)
    ends = np.cumsum([0, *map(len, lists)])
    owners[f"{name}_from"], owners[f"{name}_to"] = ends[:-1], ends[1:]
    return [item for items in lists for item in items]
