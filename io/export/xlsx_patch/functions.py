"""The spreadsheet functions that plans use for their dates. Any other is `Incalculable`."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from typing import Any, TypeAlias

from recrew.io.export.xlsx_patch.formula import Incalculable
from recrew.io.export.xlsx_patch.worksheet import Position, Value

_LONGEST_DAYS = 40_000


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


def _values(*arguments: Argument) -> Iterator[Value]:
    for argument in arguments:
        yield from argument.values.values() if isinstance(argument, Block) else [argument]


def _numbers(*arguments: Argument) -> list[float]:
    return [value for value in _values(*arguments) if isinstance(value, float)]


def _text(argument: Argument) -> str:
    value = single(argument)
    return f"{value:.15g}" if isinstance(value, float) else "" if value is None else str(value)


def _rank(value: Value, other: Value) -> tuple[int, float | str]:
    """Numbers sort before text, and an empty cell is whichever it is compared with."""
    value = ("" if isinstance(other, str) else 0.0) if value is None else value
    if isinstance(value, str):
        return 1, value.casefold()
    return 2 * isinstance(value, bool), round(value, 9)


def _compare(holds: Callable[[Any, Any], bool], left: Argument, right: Argument) -> bool:
    first, second = single(left), single(right)
    return holds(_rank(first, second), _rank(second, first))


def _on_numbers(function: Callable[..., float]) -> Callable[..., float]:
    return lambda *arguments: function(*map(number, arguments))


def _rounded(whole: Callable[[float], int], value: float, places: float = 0) -> float:
    scale = 10.0 ** int(places)
    return math.copysign(whole(round(abs(value) * scale, 9)) / scale, value)


def _match(wanted: Argument, among: Block, kind: Argument = 1.0) -> int:
    found = (sum(at) + 1 for at, v in among.values.items() if _compare(operator.eq, wanted, v))
    if number(kind) or (place := next(found, None)) is None:
        raise Incalculable
    return place


def _index(block: Block, row: Argument, column: Argument = None) -> Value:
    down, across = int(number(row)), int(number(column)) or 1
    down, across = (1, down) if block.height == 1 and column is None else (down, across)
    if not (0 < down <= block.height and across <= block.width):
        raise Incalculable
    return block.values.get((down - 1, across - 1))


def _look_up(wanted: Argument, table: Block, column: Argument, near: Argument = True) -> Value:
    keys = Block({at: value for at, value in table.values.items() if not at[1]}, table.height, 1)
    return _index(table, _match(wanted, keys, near), column)


def _days_between(start: Argument, end: Argument, unit: Argument) -> int:
    days = int(number(end)) - int(number(start))
    if days < 0 or _text(unit).lower() != "d":
        raise Incalculable
    return days


class _Days:
    """The functions that depend on the day from which the workbook counts."""

    def __init__(self, zero: int) -> None:
        self._zero = zero

    def day(self, serial: float) -> date:
        return date.fromordinal(self._zero + int(serial))

    def serial(self, year: float, month: float, day: float) -> int:
        years, months = divmod(int(month) - 1, 12)
        first = date(int(year) + years, months + 1, 1)
        return (first + timedelta(int(day) - 1)).toordinal() - self._zero

    def weekday(self, serial: float, kind: float = 1) -> int:
        monday_is_0 = self.day(serial).weekday()
        return {1: (monday_is_0 + 1) % 7 + 1, 2: monday_is_0 + 1, 3: monday_is_0}[int(kind)]

    def workday(self, start: Argument, days: Argument, holidays: Argument = None) -> int:
        day, left, off = int(number(start)), int(number(days)), _numbers(holidays)
        step = 1 if left > 0 else -1
        if abs(left) > _LONGEST_DAYS:
            raise Incalculable
        while left:
            day += step
            left -= step * self._is_worked(day, off)
        return day

    def workdays(self, start: Argument, end: Argument, holidays: Argument = None) -> int:
        first, last, off = int(number(start)), int(number(end)), _numbers(holidays)
        days = range(min(first, last), max(first, last) + 1)
        if len(days) > _LONGEST_DAYS:
            raise Incalculable
        return sum(self._is_worked(day, off) for day in days) * (1 if first <= last else -1)

    def _is_worked(self, serial: int, holidays: list[float]) -> bool:
        return self.day(serial).weekday() < 5 and serial not in holidays


def functions(day_zero: int) -> dict[str, Callable[..., Value]]:
    """By name. `IF` and `IFERROR` are missing, since they do not work out all their arguments."""
    days = _Days(day_zero)
    comparisons = {"=": "eq", "<>": "ne", "<": "lt", ">": "gt", "<=": "le", ">=": "ge"}
    numeric: dict[str, Callable[..., float]] = {
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "/": operator.truediv,
        "^": math.pow,
        "ABS": abs,
        "INT": math.floor,
        "MOD": operator.mod,
        "NOT": operator.not_,
        "ROUND": partial(_rounded, lambda value: math.floor(value + 0.5)),
        "ROUNDUP": partial(_rounded, math.ceil),
        "ROUNDDOWN": partial(_rounded, math.floor),
        "DATE": days.serial,
        "DAY": lambda serial: days.day(serial).day,
        "MONTH": lambda serial: days.day(serial).month,
        "YEAR": lambda serial: days.day(serial).year,
        "DAYS": lambda end, start: int(end) - int(start),
        "TIME": lambda hours, minutes, seconds: (hours * 3600 + minutes * 60 + seconds) / 86_400,
        "WEEKDAY": days.weekday,
    }
    return {
        **{name: _on_numbers(function) for name, function in numeric.items()},
        **{sign: partial(_compare, getattr(operator, name)) for sign, name in comparisons.items()},
        "&": lambda left, right: _text(left) + _text(right),
        "AND": lambda *tests: all(map(number, tests)),
        "OR": lambda *tests: any(map(number, tests)),
        "TRUE": lambda: True,
        "FALSE": lambda: False,
        "ISBLANK": lambda cell: single(cell) is None,
        "ISNUMBER": lambda cell: isinstance(single(cell), float),
        "SUM": lambda *cells: sum(_numbers(*cells)),
        "MIN": lambda *cells: min(_numbers(*cells), default=0),
        "MAX": lambda *cells: max(_numbers(*cells), default=0),
        "COUNT": lambda *cells: len(_numbers(*cells)),
        "AVERAGE": lambda *cells: sum(_numbers(*cells)) / len(_numbers(*cells)),
        "DATEDIF": _days_between,
        "INDEX": _index,
        "MATCH": _match,
        "VLOOKUP": _look_up,
        "WORKDAY": days.workday,
        "NETWORKDAYS": days.workdays,
    }
