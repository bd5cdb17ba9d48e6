"""A date as text, in the style of a sample such as `Mon 3/2/26` or `2026年3月2日 8:00`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import product

from recrew.io.values.date_ranges import is_week
from recrew.io.values.dates import month_named
from recrew.io.values.times import WEEKDAY

_PIECE = re.compile(
    r"(?P<clock>\d\d?:\d\d(?::\d\d)?)|(?P<half>(?<![a-z])[ap]m(?![a-z])|[上下]午)"
    rf"|(?P<weekday>{WEEKDAY})|(?P<compact>\d{{8}})|(?P<number>\d+)(?P<ordinal>st|nd|rd|th)?"
    r"|(?P<word>[a-z]{3,})",
    re.IGNORECASE,
)
_ORDERS = {0: [""], 1: ["d"], 2: ["md", "dm", "dy", "yd"], 3: ["ymd", "dmy", "mdy"]}
"""By how many numbers there are."""
_PADDINGS = "dmh", "", "dm", "h"
_MONTHS = "January February March April May June July August September October November December"
_WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"


@dataclass(frozen=True)
class DateText:
    pattern: str
    """For `str.format`, with the fields of `_fields`."""

    def write(self, moment: datetime) -> str:
        return self.pattern.format(**_fields(moment))

    @property
    def has_month(self) -> bool:
        return bool(re.search(r"\{(m[:}]|month|MONTH)", self.pattern))


def date_texts(sample: str) -> Iterator[DateText]:
    """Each style that the sample might be in."""
    if is_week(sample):
        weeks = re.sub(r"20\d\d", "{week_year}", sample)
        yield from (DateText(re.sub(r"\d+", each, weeks)) for each in ("{week:02}", "{week}"))
        return
    pieces = list(_PIECE.finditer(sample))
    numbers = [piece["number"] for piece in pieces if piece["number"]]
    if not any(piece["number"] or piece["clock"] or piece["compact"] for piece in pieces):
        return
    twelve_hours = any(piece["half"] for piece in pieces)
    text = sample.replace("{", "{{").replace("}", "}}")
    for order, padding in product(_ORDERS.get(len(numbers), ()), _PADDINGS):
        if all(len(n) <= 2 or part == "y" for n, part in zip(numbers, order, strict=True)):
            yield DateText(_pattern(text, iter(order), padding, twelve_hours))


def _pattern(text: str, order: Iterator[str], padding: str, twelve_hours: bool) -> str:
    def field(piece: re.Match[str]) -> str:
        if clock := piece["clock"]:
            hour = ("h12" if twelve_hours else "h") + ":02" * ("h" in padding)
            return f"{{{hour}}}:{{minute:02}}" + ":{second:02}" * (clock.count(":") > 1)
        if number := piece["number"]:
            part = next(order)
            if part == "y":
                return {2: "{yy:02}", 3: "{republic}"}.get(len(number), "{y}")
            return "{d}{th}" if piece["ordinal"] else f"{{{part}{':02' * (part in padding)}}}"
        return "{y}{m:02}{d:02}" if piece["compact"] else _word_field(piece)

    return _PIECE.sub(field, text)


def _word_field(piece: re.Match[str]) -> str:
    word = piece[0].rstrip(".")
    if not word.isascii():
        return "{午}" if piece["half"] else word[:-1] + "{周}"
    if piece["word"] and not month_named(word.lower()):
        return piece[0]
    name = "half" if piece["half"] else "weekday" if piece["weekday"] else "month"
    is_whole = word.title() in (_MONTHS + " " + _WEEKDAYS).split() and len(word) > 3
    field = (name.upper() if word.isupper() else name) + ":.3" * (not is_whole)
    return f"{{{field}}}{piece[0][len(word) :]}"


def _fields(moment: datetime) -> dict[str, object]:
    words = {
        "month": _MONTHS.split()[moment.month - 1],
        "weekday": _WEEKDAYS.split()[moment.weekday()],
        "half": "am" if moment.hour < 12 else "pm",
    }
    return {
        **words,
        **{name.upper(): word.upper() for name, word in words.items()},
        "y": moment.year,
        "yy": moment.year % 100,
        "republic": moment.year - 1911,
        "week_year": moment.isocalendar().year,
        "week": moment.isocalendar().week,
        "m": moment.month,
        "d": moment.day,
        "th": {1: "st", 21: "st", 31: "st", 2: "nd", 22: "nd", 3: "rd", 23: "rd"}.get(
            moment.day, "th"
        ),
        "h": moment.hour,
        "h12": (moment.hour - 1) % 12 + 1,
        "minute": moment.minute,
        "second": moment.second,
        "午": "上午" if moment.hour < 12 else "下午",
        "周": "一二三四五六日"[moment.weekday()],
    }
