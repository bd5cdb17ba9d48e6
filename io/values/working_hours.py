"""Working hours as people write them: `08:00-12:00`, `Mon-Wed 8-17; Thu 8-12`, `N = 22:00-6:00`."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from recrew.io.calendars.shop_calendar import DAY, HOUR, Hours
from recrew.io.findings import BadValue
from recrew.io.values.text import normal
from recrew.io.values.times import WEEKDAY, parse_time_of_day, parse_weekdays

_TIME = r"(?:次日)?(?:\d{3,4}|\d\d?(?:[:.h]\d\d|点半?)?(?: ?[ap]m)?)"
_RANGE = re.compile(rf"(?<![\d:./-])({_TIME}) ?(?:[-~至到]+|to) ?({_TIME})(?![\d/-])")


class WrittenHours(NamedTuple):
    words: str
    """What stands before them."""
    hours: Hours


def hours_in(text: str) -> Iterator[WrittenHours]:
    text, at = normal(text)[:500], 0
    for found in _RANGE.finditer(text):
        with suppress(BadValue):
            start, end = map(parse_time_of_day, found.groups())
            if found[2].isdecimal() and len(found[2]) == 1 and end < start <= 12 * HOUR:
                end += 12 * HOUR  # 9-5
            length = (end - start) % DAY or DAY
            yield WrittenHours(text[at : found.start()].strip(" ,;、:=()"), (start, start + length))
        at = found.end()


def days_in(text: str) -> frozenset[int] | None:
    """The weekdays that the text names, maybe among other words."""
    named = list(re.finditer(WEEKDAY, text := normal(text)))
    for words in (text, *([text[named[0].start() : named[-1].end()]] if named else ())):
        # A bare 5 is likelier to count the days than to mean Friday.
        with suppress(BadValue):
            return None if re.fullmatch(r"[\d.]*", words) else parse_weekdays(words)
    return None


def hours_text(hours: Hours) -> str:
    return "-".join(f"{edge % DAY // HOUR:02}:{edge % HOUR // 60:02}" for edge in hours)
