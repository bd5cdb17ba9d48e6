"""Column titles that give a day, a week or a month in words: `Day 3`, `KW 12`, `Oct W2`, `Mon`."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from recrew.io.values.dates import month_named
from recrew.io.values.numbers import NUMERALS, chinese_number
from recrew.io.values.text import normal
from recrew.io.values.times import WEEKDAY, weekday_named

DAY, WEEK, MONTH, WEEKDAYS = "day", "week", "month", "weekday"
WEEK_WORD = r"weeks?|wk|[ckw]?w|sem(?:ana|aine)?s?|woche|minggu|hafta|tuần|нед(?:еля)?|tydzień"
YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_DAY = re.compile(
    r"(?:day|d|tag|jour|d[ií]a|hari|gün|день)\W*(\d{1,3})|第?(\d{1,3}) ?(?:天|日目|일차)"
)
_WEEK = re.compile(
    rf"(?<![^\W\d])(?:{WEEK_WORD})\W*(\d\d?)(?!\d)|第?(?<!\d)(\d\d?) ?(?:[周週]|주차?)"
)
_YEAR_MONTH = re.compile(r"20\d\d ?[-年./년] ?(\d\d?)(?!\d)|(?<![\d./-])(\d\d?)[./-]20\d\d")
_MONTH_WORD = re.compile(r"(\d\d?) ?[月월]|th[aá]ng (\d\d?)|([^\W\d_]{3,})")
_JUST_A_MONTH = re.compile(
    r"(?:20\d\d\W*[年년]? ?)?(?:\d\d? ?[月월]份?|th[aá]ng \d\d?|[^\W\d_]{3,})(?:\W*(?:20)?(\d\d))?"
    r"|20\d\d[-./]\d\d?|\d\d?[-./]20\d\d"
)


class Worded(NamedTuple):
    unit: str
    label: date | tuple[int, int]
    """A date, (month, day), or (0, the number of the day or the week)."""


@lru_cache(maxsize=1 << 12)
def worded(title: str) -> Worded | None:
    text = _with_digits(normal(title))
    if len(text) > 30:
        return None
    if found := _DAY.fullmatch(text):
        return Worded(DAY, (0, int(found[1] or found[2])))
    if found := _WEEK.search(text):
        number, month = int(found[1] or found[2]), month_in(_WEEK.sub(" ", text))
        if month and 0 < number < 6:
            return Worded(MONTH, (month, min(7 * number - 6, 28 if month == 2 else 29)))
        return Worded(WEEK, (0, number))
    if re.fullmatch(WEEKDAY, normal(title)) and (day := weekday_named(normal(title))) is not None:
        return Worded(WEEKDAYS, (0, day + 1))
    if (found := _JUST_A_MONTH.fullmatch(text)) and (month := month_in(text)):
        year = int(full[0]) if (full := YEAR.search(text)) else 0
        # `Jan 5` is a day, which is read as a date before it comes here.
        return Worded(MONTH, date(year, month, 1) if year else (month, 1))
    return None


def month_in(text: str) -> int:
    """The month that a caption names, or 0."""
    text = _with_digits(text)
    if found := _YEAR_MONTH.search(text):
        months = [int(found[1] or found[2])]
    else:
        words = _MONTH_WORD.findall(text)
        months = [int(a or b) if a or b else month_named(word) or 0 for a, b, word in words]
    return next((month for month in months if 0 < month < 13), 0)


def _with_digits(text: str) -> str:
    return re.sub(NUMERALS, lambda match: str(chinese_number(match[0])), text)
