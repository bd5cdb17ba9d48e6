"""The spreadsheet functions that plans use for their dates. Any other is `Incalculable`."""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from recrew.io.export.xlsx_patch.arguments import Argument, Block, number, single, values
from recrew.io.export.xlsx_patch.days import Days, time_of_day
from recrew.io.export.xlsx_patch.worksheet import Value
from recrew.io.formats.formula import Incalculable


def _numbers(*arguments: Argument) -> list[float]:
    return [value for value in values(*arguments) if isinstance(value, float)]


def _truths(*tests: Argument) -> list[bool]:
    """For `AND` and `OR`, which skip the cells that are blank or hold text."""
    truths = [
        bool(number(value))
        for test in tests
        for value in values(test)
        if not isinstance(test, Block) or isinstance(value, float | bool)
    ]
    if not truths:
        raise Incalculable
    return truths


def _list(*items: Argument) -> Block:
    return Block({(at, 0): single(item) for at, item in enumerate(items)}, len(items), 1)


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


def functions(day_zero: int) -> dict[str, Callable[..., Argument]]:
    """By name. `IF`, `IFERROR` and `ROW` are missing: they need more than values."""
    days = Days(day_zero)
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
        "TIME": time_of_day,
        "WEEKDAY": days.weekday,
    }
    return {
        **{name: _on_numbers(function) for name, function in numeric.items()},
        **{sign: partial(_compare, getattr(operator, name)) for sign, name in comparisons.items()},
        "&": lambda left, right: _text(left) + _text(right),
        "{": _list,
        "AND": lambda *tests: all(_truths(*tests)),
        "OR": lambda *tests: any(_truths(*tests)),
        "TRUE": lambda: True,
        "FALSE": lambda: False,
        "ISBLANK": lambda cell: single(cell) is None,
        "ISNUMBER": lambda cell: isinstance(single(cell), float),
        "SUM": lambda *cells: sum(_numbers(*cells)),
        "MIN": lambda *cells: min(_numbers(*cells), default=0),
        "MAX": lambda *cells: max(_numbers(*cells), default=0),
        "COUNT": lambda *cells: len(_numbers(*cells)),
        "COUNTA": lambda *cells: sum(value is not None for value in values(*cells)),
        "AVERAGE": lambda *cells: sum(_numbers(*cells)) / len(_numbers(*cells)),
        "DATEDIF": _days_between,
        "INDEX": _index,
        "MATCH": _match,
        "VLOOKUP": _look_up,
        "WORKDAY": lambda start, count, off=None: days.workday(start, count, None, off),
        "WORKDAY.INTL": days.workday,
        "NETWORKDAYS": lambda start, end, off=None: days.workdays(start, end, None, off),
        "NETWORKDAYS.INTL": days.workdays,
    }
