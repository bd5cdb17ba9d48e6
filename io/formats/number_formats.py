"""What a cell's number format says about its number: a date, a time, or an amount in a unit."""

import math
import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from functools import partial
from typing import TypeAlias

from recrew.io.formats.grid import Broken, Cell, From1904, Measured

Conversion: TypeAlias = Callable[[float], Cell]

EPOCH_1900 = datetime(1899, 12, 30)
EPOCH_1904 = datetime(1904, 1, 1)
_FIRST_SERIAL, _LAST_SERIAL = -690_000, 2_950_000
_LIKELY_DATES = 31_000, 73_000
"""From about 1990 to 2100, counted from 1904."""

# A file gives only the number of a built-in format. Those from 27 on are East Asian or Thai.
_BUILT_IN = {
    **dict.fromkeys([*range(14, 18), *range(27, 32), 36, *range(50, 55), 57, 58], "y-m-d"),
    **dict.fromkeys([*range(18, 22), *range(32, 36), 45, 46, 47, 55, 56], "h:mm"),
    **dict.fromkeys([71, 72, 73, 74, 81], "y-m-d"),
    22: "y-m-d h:mm",
    **dict.fromkeys([9, 10, 67, 68], "0%"),
}
_NOT_CODE = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general|g/通用格式|am/pm|e[+-]')
_UNIT = re.compile(r"(?:[0#?]|general)([^0#?]+)$")
# These show 15000 as 1.5万 or 15k: commas after the digits, or a point that is only text.
_SCALED = re.compile(r'[0#?],+(?![0#?,])|[0#?](?:"\."|[\\!]\.)[0#?]')
_MULTIPLE = re.compile(r"^(?:[十百千万萬亿億]+|[km]\b) ?")
_LENGTH = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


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
    if "%" in letters:
        return partial(Measured, unit="+%" if "+" in code else "%")
    shown = _UNIT.search(re.sub(r'\[[^\]]*\]|[_*].|["\\,]', "", code))
    unit = shown[1].strip() if shown else ""
    if unit == "%":
        return "{:.15g}%".format
    unit = _MULTIPLE.sub("", unit) if _SCALED.search(code) else unit
    return partial(Measured, unit=unit) if any(map(str.isalpha, unit)) else None


def number_cell(number: float, convert: Conversion | None, epoch: datetime = EPOCH_1900) -> Cell:
    if not math.isfinite(number):
        return Broken("#NUM!")
    number = int(number) if number.is_integer() and abs(number) < 1e15 else number
    if convert:
        return convert(number)
    may_be_date = epoch is EPOCH_1904 and _LIKELY_DATES[0] < number < _LIKELY_DATES[1]
    return From1904(number) if may_be_date else number


def conversion_shown(number: float, shown: str) -> Conversion | None:
    """For a file that gives the text that a number shows, and not its format."""
    if shown[-1:].isdigit() or not (found := re.search(r"(\d[\d.,]*)(\D+)$", shown[-100:])):
        return None
    unit = found[2].strip()
    digits = float(re.sub(r"[.,](?=.*[.,])", "", found[1]).replace(",", "."))
    if unit == "%":
        if number and digits == abs(number):
            return "{:.15g}%".format
        return partial(Measured, unit="+%" if shown.startswith("+") else "%")
    scaled = abs(number) > 100 * max(digits, 1) and not re.search(r"\d[.,]\d{3}\b", found[1])
    unit = _MULTIPLE.sub("", unit) if scaled else unit
    return partial(Measured, unit=unit) if any(map(str.isalpha, unit)) else None


def iso_cell(text: str) -> Cell:
    """A date, a time or a length in ISO 8601, to the nearest second; any other text as it is."""
    try:
        if found := _LENGTH.fullmatch(text):
            days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
            length = timedelta(days=days, hours=hours, minutes=minutes, seconds=round(seconds))
            return -length if found[1] else EPOCH_1900 + length if length.days > 20_000 else length
        is_time = bool(re.match(r"T?\d\d:", text))
        moment = datetime.fromisoformat(f"1899-12-30T{text.lstrip('T')}" if is_time else text)
        moment = (moment + timedelta(seconds=0.5)).replace(microsecond=0, tzinfo=None)
    except (ValueError, OverflowError):
        return text
    return moment - EPOCH_1900 if is_time else moment if ":" in text else moment.date()


def dated_cell(text: str, convert: Conversion | None) -> Cell:
    """A date that Excel wrote in ISO 8601. It writes times and lengths as dates around 1900."""
    cell = iso_cell(text)
    if not isinstance(cell, datetime):
        return cell
    serial = (cell - EPOCH_1900) / timedelta(days=1)
    if 0 <= serial < 61:  # Excel counts a 29 February 1900, so its day 0 is 31 December.
        return _time(EPOCH_1900, serial - (serial >= 1))
    is_day = convert and type(convert(40_000)) is date and not serial % 1
    return cell.date() if is_day else cell


def from_serial(serial: float, epoch: datetime = EPOCH_1900) -> datetime:
    return epoch + timedelta(seconds=round(serial * 86_400))


def _moment(epoch: datetime, has_time: bool, serial: float) -> Cell:
    # A small number is a count typed into a cell that was left formatted as a date.
    if 0 <= serial <= 3_000 or not _FIRST_SERIAL < serial < _LAST_SERIAL:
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
