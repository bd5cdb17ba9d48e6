"""A start and a finish in one cell, and numbered periods such as `Week 3`."""

import re
from calendar import Calendar
from datetime import date, timedelta
from functools import lru_cache

from recrew.io.values.dates import month_named, readings
from recrew.io.values.numbers import NUMERALS, chinese_number
from recrew.io.values.text import normal
from recrew.io.values.times import TIME

_ANY_YEAR = 2000
"""A leap year, so that every day and month is a date in it."""
_BETWEEN = re.compile(r" ?(?:[-~→至到]+|\.\.+|\b(?:to|bis|until)\b) ?")
_MONTH_DOT_DAY = re.compile(r"(0?[1-9]|1[0-2])\.(0?[1-9]|[12]\d|3[01])[日号]?")
_MONTH_AND_DAY = re.compile(r"(\d\d?)[./-](\d\d?)")
_MONTH = re.compile(
    r"(?P<name>[^\W\d]{3,})[., -]+(?P<year>20\d\d)"
    r"|(?P<year_first>20\d\d) ?[-/年] ?(?P<number>\d\d?) ?月?"
)
_WEEK = re.compile(r"(20\d\d)[ /-]?[ck]?wk? ?(\d\d?)|[ck]?wk? ?(\d\d?)[ /-](20\d\d)")
_DAY = re.compile(r"(\d\d?)(?:[日号.]|st|nd|rd|th)?(?:,? (\d{4}))?")
_PERIOD = r"(?:(weeks?|wk|w|kw|days?|d|months?|m) ?|第 ?)?(\d{1,3}) ?(周|天|个?月)?"
_PERIODS = re.compile(rf"{_PERIOD}(?:{_BETWEEN.pattern}{_PERIOD})?")


def with_month_named(text: str) -> str:
    """`3.15`, as Chinese plans write 15 March, in a spelling that is no decimal number."""
    found = _MONTH_DOT_DAY.fullmatch(text)
    return f"{found[1]}月{found[2]}日" if found else text


@lru_cache(maxsize=1 << 12)
def date_range(cell: str) -> tuple[str, str] | None:
    """The two ends of `2027/3/1 - 3/5`, `3月1日~5日` or `1-5 Mar`, each spelt as a date."""
    text = normal(cell).strip("()")
    if len(text) > 70:
        return None
    if whole := _whole_month(text) or _whole_week(text):
        return whole
    if _is_date(text):
        return None
    for gap in _BETWEEN.finditer(text):
        first, last = with_month_named(text[: gap.start()]), text[gap.end() :]
        if _is_date(first) and (end := _completed(last, first)):
            return first, end
        if (day := _DAY.fullmatch(first)) and _is_date(last) and last[0].isdigit():
            return re.sub(r"^\d+", day[1], last), last
    return None


def _whole_month(text: str) -> tuple[str, str] | None:
    """`Mar 2027`, `2027-03` and `2027年3月` are all its weekdays."""
    found = _MONTH.fullmatch(text)
    month = found and (int(found["number"]) if found["number"] else month_named(found["name"]))
    if not found or not month or month > 12:
        return None
    year = int(found["year"] or found["year_first"])
    weekdays = [
        day for week in Calendar().monthdayscalendar(year, month) for day in week[:5] if day
    ]
    return f"{year}-{month}-{weekdays[0]}", f"{year}-{month}-{weekdays[-1]}"


def is_week(cell: str) -> bool:
    return _whole_week(normal(cell)) is not None


def _whole_week(text: str) -> tuple[str, str] | None:
    """`2027-W09` and `KW 9/2027` are its weekdays."""
    if not (found := _WEEK.fullmatch(text)):
        return None
    year, week = int(found[1] or found[4]), int(found[2] or found[3])
    monday = date.fromisocalendar(year, 1, 1) + timedelta(weeks=week - 1)
    return (str(monday), str(monday + timedelta(4))) if 0 < week < 54 else None


@lru_cache(maxsize=1 << 12)
def time_range(cell: str) -> tuple[str, str] | None:
    """The two ends of `8:00-12:00`."""
    ends = _BETWEEN.split(normal(cell))
    return (ends[0], ends[1]) if len(ends) == 2 and all(map(TIME.fullmatch, ends)) else None


def _is_date(text: str) -> bool:
    return not text.isdecimal() and bool(readings(text, _ANY_YEAR))


def _completed(last: str, first: str) -> str | None:
    """The end, with what it leaves out taken from the start."""
    if day := _DAY.fullmatch(last):
        end = re.sub(r"\d+(?=\D*$)", day[1], first)
        return f"{end} {day[2]}" if day[2] else end
    if TIME.fullmatch(last) and TIME.search(first):
        return TIME.sub(f" {last}", first, count=1)
    if (found := _MONTH_AND_DAY.fullmatch(last)) and re.match(r"\d{4}|\d+月", first):
        last = f"{found[1]}月{found[2]}日"
    return last if _is_date(last) else None


@lru_cache(maxsize=1 << 12)
def periods(cell: str) -> tuple[int, int] | None:
    """The first and the last period of `Week 3`, `W1-W4` or `第2-3周`."""
    text = re.sub(NUMERALS, lambda found: str(chinese_number(found[0])), normal(cell))
    found = _PERIODS.fullmatch(text)
    # Without a word before the number, `3周` is a length.
    if not found or not (found[1] or text.startswith("第")):
        return None
    return int(found[2]), int(found[5] or found[2])
