"""Dates as people write them. A text may read several ways; its column decides which."""

import re
from collections.abc import Iterable, Mapping
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from recrew.engine.messages import Message
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell, From1904, Measured
from recrew.io.formats.number_formats import EPOCH_1900, EPOCH_1904, from_serial
from recrew.io.values.numbers import NUMERALS, chinese_number
from recrew.io.values.text import normal, shown, text_of
from recrew.io.values.times import TIME, WEEKDAY, seconds_in, weekday_named

SERIALS = range(32_874, 73_051)
"""The numbers that spreadsheets give to the days of 1990 to 2099."""
YEARS = range(1900, 2400)
ORDERS = ("dmy", "mdy", "ymd")
CERTAIN = ""

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAY = re.compile(rf"\(?({WEEKDAY}|(?<=\()[一二三四五六日](?=\)))\)?")
_OTHER_MONTHS = (
    "januar janvier enero janeiro gennaio янв januari ocak",
    "februar février febrero fevereiro febbraio фев februari şubat",
    "märz mrz mars marzo março мар maart maret mart",
    "avril abril aprile апр nisan",
    "mai mayo maio maggio mei мая май mayıs",
    "juni juin junio junho giugno июн haziran",
    "juli juillet julio julho luglio июл temmuz",
    "août agosto авг agustus augustus ağustos",
    "septembre septiembre setembro settembre сен eylül",
    "oktober octobre octubre outubro ottobre окт ekim",
    "novembre noviembre novembro ноя kasım",
    "dezember décembre diciembre dezembro dicembre дек desember aralık",
)
_OTHER_WEEKDAY = re.compile(
    r"^(?:mo|di|mi|do|fr|sa|so|lun|mar|mi[eé]|mer|jue|jeu|gio|vie|ven|s[aá][bm]|dom|dim|seg|ter|qua"
    r"|qui|sex|пн|вт|ср|чт|пт|сб|вс)\.?,? (?=\d+[./-]\d+[./-]\d)| ?\([月火水木金土월화수목금토일]\)"
)
"""As planning programs write it beside a date, in the languages that we do not check it in."""
_KOREAN = str.maketrans("년월일", "年月日")
_ZONE = re.compile(r"(?<=:\d\d)(\.\d+)? ?(?:z|utc|gmt|(?:utc|gmt)?[+-]\d\d:?\d\d)$")
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|at|the|de)\b")


class Stamp(NamedTuple):
    day: date
    seconds: int | None = None
    """After midnight, up to 24 hours; `None` if only the day was given."""

    @property
    def wall(self) -> datetime:
        midnight = datetime(self.day.year, self.day.month, self.day.day)
        return midnight + timedelta(seconds=self.seconds or 0)


Readings: TypeAlias = Mapping[str, Stamp]
"""What a cell means under each order of day, month and year that it allows, or under `CERTAIN`."""


def stamp_of(moment: date) -> Stamp:
    if not isinstance(moment, datetime):
        return Stamp(moment)
    return Stamp(moment.date(), moment.hour * 3600 + moment.minute * 60 + moment.second)


def not_a_date(cell: Cell) -> BadValue:
    message = Message("“{text}” is not a date.", text=shown(cell))
    return BadValue(message, Message("Enter a real date, such as 2026-09-21 08:00."))


def bare_number(cell: Cell) -> float | None:
    """The cell's number, if it is nothing but a number."""
    if isinstance(cell, Measured):
        return cell.number
    if isinstance(cell, str):
        text = normal(cell).lstrip("'")
        return (
            float(text.replace(",", ".")) if re.fullmatch(r"-?\d{1,12}([.,]\d*)?", text) else None
        )
    return cell if isinstance(cell, int | float) and not isinstance(cell, bool) else None


def readings(cell: Cell, year: int | None = None) -> Readings:
    """Empty if the cell is no date. A date with no year, such as `9月21日`, takes `year`."""
    if isinstance(cell, date):
        return {CERTAIN: stamp_of(cell)} if cell.year in YEARS else {}
    number = (
        cell + (EPOCH_1904 - EPOCH_1900).days if isinstance(cell, From1904) else bare_number(cell)
    )
    if number is not None and SERIALS.start <= number < SERIALS.stop:
        return {CERTAIN: _serial(number)}
    if isinstance(cell, str) or (number is not None and number > 1e7):
        return _text_readings(normal(text_of(cell))[:80].lstrip("'"), year)
    return {}


def _serial(number: float) -> Stamp:
    if not number % 1:
        return Stamp(from_serial(number).date())
    # A serial printed with four decimals is off by up to five seconds.
    minute = round(number * 1440) / 1440
    return stamp_of(from_serial(minute if abs(minute - number) < 5 / 86_400 else number))


@lru_cache(maxsize=1 << 14)
def _text_readings(text: str, year: int | None) -> Readings:
    text = re.sub(
        r"^(\d{8})[t ]?(\d\d)(\d\d)(\d\d)?$", lambda m: f"{m[1]} {m[2]}:{m[3]}:{m[4] or '00'}", text
    )
    text = re.sub(r"(?<=\d)t(?=\d)", " ", _ZONE.sub(r"\1", text))
    text = _OTHER_WEEKDAY.sub("", text).translate(_KOREAN)
    weekday = seconds = None
    if named := _WEEKDAY.search(text):
        weekday, text = weekday_named(named[1]), text.replace(named[0], " ", 1)
    text = re.sub(NUMERALS, lambda match: str(chinese_number(match[0])), text)
    text = re.sub(r"(?<=\d{4} )(\d\d?)[.h](\d\d)$", r"\1:\2", text)
    if clock := TIME.search(text):
        seconds, text = seconds_in(clock), f"{text[: clock.start()]} {text[clock.end() :]}"
        if seconds is None:
            return {}
    days = {
        order: day
        for order, parts in _orders(_FILLER.sub(" ", text).strip(" ,"), year).items()
        if (day := _day(*parts)) and weekday in (None, day.weekday())
    }
    return {order: Stamp(day, seconds) for order, day in days.items()}


def _orders(text: str, year: int | None) -> dict[str, tuple[int, int, int]]:
    """Year, month and day under each order that the text's shape allows."""
    if re.fullmatch(r"\d{8}", text):
        return {CERTAIN: (int(text[:4]), int(text[4:6]), int(text[6:]))}
    if found := re.fullmatch(r"(民国)? ?(?:(\d{2,4}) ?年)? ?(\d\d?) ?月 ?(\d\d?) ?[日号]?", text):
        given = int(found[2]) + 1911 * bool(found[1] or len(found[2]) == 3) if found[2] else year
        return {} if given is None else {CERTAIN: (given, int(found[3]), int(found[4]))}
    words = re.findall(r"\d+月|[^\W\d]+|\d+", text)
    numbers = [int(word) for word in words if word.isdecimal()]
    if re.search(r"[^\w ,./'\\-]", text):
        return {}
    if len(words) == len(numbers) + 1:
        month = month_named(next(word for word in words if not word.isdecimal()))
        return _with_named_month(month, numbers, year) if month else {}
    if (
        len(words) == len(numbers) == 2
        and year
        and re.fullmatch(r"\d\d?([/-]\d\d?|\.\d\d?\.)", text)
    ):
        return {"dmy": (year, numbers[1], numbers[0]), "mdy": (year, numbers[0], numbers[1])}
    if not len(words) == len(numbers) == 3:
        return {}
    a, b, c = numbers
    if len(words[0]) > 2:
        return {CERTAIN: (a + 1911 * (len(words[0]) == 3), b, c)}
    orders = {"dmy": (c, b, a), "mdy": (c, a, b)} if len(words[2]) in (2, 4) else {}
    return orders | ({"ymd": (a, b, c)} if len(words[0]) == 2 and len(words[2]) <= 2 else {})


def _with_named_month(
    month: int, numbers: list[int], year: int | None
) -> dict[str, tuple[int, int, int]]:
    if len(numbers) == 1 and year:
        return {CERTAIN: (year, month, numbers[0])}
    if len(numbers) != 2:
        return {}
    day, given = sorted(numbers) if numbers[0] > 31 else numbers
    return {CERTAIN: (given, month, day)}


def month_named(word: str) -> int | None:
    if re.fullmatch(r"\d\d?月", word):
        return int(word[:-1])
    if len(word) < 3:
        return None
    names = (f"{a} {b}".split() for a, b in zip(_MONTHS.split(), _OTHER_MONTHS, strict=True))
    # Russian names take endings, so only their stems are listed.
    stem = word if word.isascii() or word[0] < "а" else word[:3]
    return next(
        (at for at, each in enumerate(names, 1) if any(n.startswith(stem) for n in each)), None
    )


def _day(year: int, month: int, day: int) -> date | None:
    year += 0 if year > 99 else 2000 if year < 70 else 1900
    try:
        return date(year, month, day) if year in YEARS else None
    except (ValueError, OverflowError):
        return None


def possible_orders(column: Iterable[Readings]) -> list[str]:
    """The orders that suit a whole column or, if a date is spoilt, most of it."""
    open_ = [each for each in column if each and CERTAIN not in each]
    suits = {order: sum(order in each for each in open_) for order in ORDERS}
    orders = [order for order in ORDERS if suits[order] == max(suits.values())]
    if not open_ or len(orders) == 1:
        return orders
    # Read with the year at the wrong end, a month's work spreads over decades.
    reach = {
        order: _reach([each[order].day for each in open_ if order in each]) for order in orders
    }
    return [order for order in orders if reach[order] <= max(3 * min(reach.values()), 730)]


def _reach(days: list[date]) -> int:
    return (max(days) - min(days)).days
