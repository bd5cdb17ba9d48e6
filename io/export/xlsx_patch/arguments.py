"""A spreadsheet function's arguments: single values, and blocks of cells."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from recrew.io.export.xlsx_patch.worksheet import Position, Value
from recrew.io.formats.formula import Incalculable


@dataclass(frozen=True)
class Block:
    """The values of a range, by row and column within it, from 0. Empty cells may be missing."""

    values: Mapping[Position, Value]
    height: int
    width: int


Argument: TypeAlias = Value | Block


def single(argument: Argument) -> Value:
    if not isinstance(argument, Block):
        return argument
    if argument.height * argument.width > 1:
        raise Incalculable
    return argument.values.get((0, 0))


def number(argument: Argument) -> float:
    value = single(argument)
    if isinstance(value, str):
        raise Incalculable
    return float(value or 0)


def values(*arguments: Argument) -> Iterator[Value]:
    for argument in arguments:
        yield from argument.values.values() if isinstance(argument, Block) else [argument]
