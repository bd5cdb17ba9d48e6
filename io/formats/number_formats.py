"""What a cell's number format says about its number: a date, a time, or an amount in a unit."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from typing import TypeAlias

from recrew.io.formats.grid import Cell, Measured

Conversion: TypeAlias = Callable[[float], Cell]

EPOCH_1900 = datetime(1899, 12, 30)
EPOCH_1904 = datetime(1904, 1, 1)
_LAST_SERIAL = 2_950_000

# A file gives only the number of a built-in format. Those from 27 on are East Asian or Thai.
_BUILT_IN = {
    **dict.fromkeys([*range(14, 18), *range(27, 32), 36, *range(50, 55), 57, 58], "y-m-d"),
    **dict.fromkeys([*range(18, 22), *range(32, 36), 45, 46, 47, 55, 56], "h:mm"),
    **dict.fromkeys([71, 72, 73, 74, 81], "y-m-d"),
    22: "y-m-d h:mm",
}
_NOT_CODE = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general|g/通用格式|am/pm|e[+-]')
_UNIT = re.compile(r"(?:[0#?]|general)([^0#?]+)$")


def conversion(number: int, code: str | None, epoch: datetime) -> Conversion | None:
    """How to turn a number in this format into a cell; `None` if it stays a number."""
    code = (code or _BUILT_IN.get(number, "")).lower().split(";")[0]
    letters = _NOT_CODE.sub("", code)
    has_digits = bool(re.search(r"[0#?]", re.sub(r"s\]?\.0+", "s", letters)))
    has_time = bool(re.search(r"[hs]|\[m", letters))
    if not has_digits and (re.search("[yd]|aaa", letters) or ("m" in letters and not has_time)):
        return partial(_moment, epoch, has_time)
    if not has_digits and has_time:
        return partial(_time, epoch)
    shown = _UNIT.search(re.sub(r'\[[^\]]*\]|[_*].|["\\]', "", code))
    unit = shown[1].strip() if shown else ""
    return partial(Measured, unit=unit) if any(map(str.isalpha, unit)) else None


def from_serial(serial: float, epoch: datetime = EPOCH_1900) -> datetime:
    return epoch + timedelta(seconds=round(serial * 86_400))


def _moment(epoch: datetime, has_time: bool, serial: float) -> Cell:
    # A small number is a count typed into a cell that was left formatted as a date.
    if not 3_000 < serial < _LAST_SERIAL:
        return _time(epoch, serial) if has_time else serial
    moment = from_serial(serial, epoch)
    return moment if has_time or serial % 1 else moment.date()


def _time(epoch: datetime, serial: float) -> Cell:
    if abs(serial) >= _LAST_SERIAL:
        return serial
    # A full date may be formatted to show only its time.
    if serial > 20_000:
        return from_serial(serial, epoch)
    return timedelta(seconds=round(serial * 86_400))
