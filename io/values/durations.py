"""Lengths of time: `1.5`, `1:30`, `90 min`, `2d 4h`, `24 days?`, `九个工作日`."""

import re
from dataclasses import dataclass
from datetime import timedelta
from fractions import Fraction
from typing import TypeAlias

from recrew.engine.messages import Message
from recrew.engine.model.units import PLAIN_STEP, SECOND, Time, snap
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.findings import BadValue, Choice, Doubt, Listener
from recrew.io.formats.grid import Cell, Measured
from recrew.io.values.numbers import DIGITS, NUMERALS, DecimalMark, parse_number, point
from recrew.io.values.text import normal, shown

Span: TypeAlias = tuple[tuple[Fraction, str], ...]
"""Amounts with their units, to be added up. A bare number's unit is empty."""

_UNITS = {
    "second": "s sec secs second seconds 秒 秒钟",
    "minute": "m min mins minute minutes 分 分钟",
    "hour": "h hr hrs hour hours std workinghour workinghours workhours 时 小时 钟头 工时",
    "day": (
        "d dy dys day days wd workday workdays workingday workingdays businessdays 天 日 工作日 "
        "工作天"
    ),
    "week": "w wk wks week weeks 周 星期 礼拜 工作周",
    "month": "mo mon mons month months 月",
    "shift": "shift shifts 班 班次",
    "calendar day": "ed eday edays elapseddays calendarday calendardays 自然日 日历天 日历日",
    "elapsed minute": "em emin emins eminutes elapsedminutes",
    "elapsed hour": (
        "eh ehr ehrs ehour ehours elapsedhours clockhours calendarhours 自然小时 日历小时"
    ),
    "elapsed week": "ew ewk ewks eweek eweeks elapsedweeks calendarweek calendarweeks 自然周",
}
_CLOCK_HOURS = {
    "elapsed minute": 60 * SECOND,
    "elapsed hour": Fraction(1),
    "calendar day": Fraction(24),
    "elapsed week": Fraction(168),
}
_OTHER_LANGUAGES = {
    "minute": "minuten minutos minuti 분 мин",
    "hour": "stunde stunden hora horas heure heures ore 시간 ч часов 人时 manhours",
    "day": "tag tage día días dia dias jour jours giorno giorni 일 день дня дней 人天 人日 mandays",
    "week": "woche wochen semana semanas semaine semaines settimane 주 нед",
}
UNITS = {
    word: unit
    for unit, words in (*_UNITS.items(), *_OTHER_LANGUAGES.items())
    for word in words.split()
}

_AMOUNT = rf"(?:\d+ )?\d+[/⁄]\d+|{DIGITS}|{NUMERALS}|半"
_PART = re.compile(rf"({_AMOUNT}) ?个?(半)? ?((?:(?!{NUMERALS})[^\W\d半]| )*+)(半$)?\.?[ ,+]*")
_CLOCK = re.compile(r"(\d{1,6}):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?(?: ?(?:h|hrs?|hours?))?")
_DAYS_AND_CLOCK = re.compile(r"(\d{1,4}) days?,? (\d\d?:\d\d:\d\d)")
_ISO = re.compile(r"pt(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s)?")
_RANGE = re.compile(r"(.+?) ?(?:[-~至到]|\bto\b) ?(.+)")
_HEDGES = re.compile(r"^(?:about|approx\.?|ca\.|大?约|[~≈'+]) ?| ?(?:\?|左右)$")


def unit_named(word: str) -> str | None:
    return UNITS.get(normal(word).replace(" ", "").rstrip(".?").removeprefix("个"))


def parse_span(cell: Cell, mark: DecimalMark = point, listener: Listener | None = None) -> Span:
    """A range such as `2～3周` is put to the listener; without one it is refused."""
    if isinstance(cell, timedelta):
        return ((Fraction(round(cell.total_seconds()), 3600), "hour"),)
    if isinstance(cell, Measured):
        return ((parse_number(cell), unit_named(cell.unit) or ""),)
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return ((parse_number(cell), ""),)
    if isinstance(cell, str) and len(cell) < 200:
        text = _HEDGES.sub("", normal(cell))
        if span := _parts(text.removeprefix("-").strip(), mark):
            return scaled(span, Fraction(-1)) if text.startswith("-") else span
        if listener and (span := _settle_range(cell, text, mark, listener)):
            return span
    message = Message("“{text}” is not a length of time.", text=shown(cell))
    raise BadValue(message, Message("Enter a number, or a length such as 1:30, 90 min or 2d 4h."))


def elapsed_hours(span: Span | None) -> Fraction | None:
    """The hours on the clock, if the span is written as elapsed time: `36 eh`, `1 eday 4h`."""
    if not span or span[0][1] not in _CLOCK_HOURS:
        return None
    sizes = (_CLOCK_HOURS.get(unit) or Scale(day=Fraction(24)).size(unit) for _, unit in span)
    return snap(sum(amount * size for (amount, _), size in zip(span, sizes, strict=True)), SECOND)


def scaled(span: Span, factor: Fraction) -> Span:
    return tuple((amount * factor, unit) for amount, unit in span)


def _parts(text: str, mark: DecimalMark) -> Span:
    if found := _DAYS_AND_CLOCK.fullmatch(text):
        # How programs print an elapsed time: these days have 24 hours.
        return ((Fraction(24 * int(found[1])), "hour"), *_parts(found[2], mark))
    try:
        if found := _CLOCK.fullmatch(text) or _ISO.fullmatch(text):
            hours = sum(Fraction(part or 0) / 60**at for at, part in enumerate(found.groups()))
            return ((Fraction(hours), "hour"),)
        return _worded(re.sub(" and |(?<=[天时])零", " ", text), mark)
    except ValueError:
        return ()


def _worded(text: str, mark: DecimalMark) -> Span:
    parts: list[tuple[Fraction, str]] = []
    at = 0
    while at < len(text):
        found = _PART.match(text, at)
        if not found:
            return ()
        at, word = found.end(), found[3].strip()
        amount = Fraction(1, 2) if found[1] == "半" else parse_number(found[1].rstrip(","), mark)
        unit = unit_named(word) if word else "minute" if parts and parts[-1][1] == "hour" else ""
        if unit is None or (not unit and (parts or at < len(text))):
            return ()
        parts.append((amount + Fraction(bool(found[2] or found[4]), 2), unit))
    return tuple(parts)


def _settle_range(cell: str, text: str, mark: DecimalMark, listener: Listener) -> Span:
    found = _RANGE.fullmatch(text)
    low, high = (_parts(end, mark) for end in found.groups()) if found else ((), ())
    if not low or not high:
        return ()
    low = tuple((amount, unit or high[0][1]) for amount, unit in low)
    ends = {"longest": high, "middle": scaled(low + high, Fraction(1, 2)), "shortest": low}
    doubt = Doubt(
        f"range:{text}",
        Message("“{text}” is a range. Which length should be planned?", text=shown(cell)),
        Message("Choose one, or enter a single length."),
        (
            Choice("longest", Message("The longest")),
            Choice("middle", Message("The middle")),
            Choice("shortest", Message("The shortest")),
        ),
    )
    return ends[listener.settle(doubt)]


@dataclass(frozen=True)
class Scale:
    """Turns spans into a plan's own time."""

    unit: str = "hour"
    """What the plan counts in."""
    day: Fraction = Fraction(8)
    week: Fraction = Fraction(40)
    step: Time = PLAIN_STEP

    @classmethod
    def of(cls, calendar: Calendar | None) -> "Scale":
        if calendar is None:
            return cls()
        return cls("hour", calendar.hours_per_day, calendar.hours_per_week, SECOND)

    def size(self, unit: str) -> Time:
        """One of `unit` in the plan's time."""
        return self._hours(unit) / self._hours(self.unit) if unit else Fraction(1)

    def time(self, span: Span, bare: str = "") -> Time:
        """`bare` is the unit of a number that has none, if that is not the plan's own."""
        if (
            len(span) == 1
            and span[0][0].denominator == 1
            and (span[0][1] or bare) in ("", self.unit)
        ):
            return span[0][0]
        return snap(sum(amount * self.size(unit or bare) for amount, unit in span), self.step)

    def _hours(self, unit: str) -> Fraction:
        return {
            "second": SECOND,
            "minute": 60 * SECOND,
            "hour": Fraction(1),
            "shift": min(self.day, Fraction(12)) if self.day % 8 else Fraction(8),
            "day": self.day,
            "calendar day": self.week / 7,
            "elapsed minute": 60 * SECOND,
            "elapsed hour": Fraction(1),
            "elapsed week": self.week,
            "week": self.week,
            "month": 4 * self.week,
        }[unit]


def unit_word(unit: str) -> Message:
    return {
        "second": Message("seconds"),
        "minute": Message("minutes"),
        "hour": Message("working hours"),
        "shift": Message("shifts"),
        "day": Message("working days"),
        "calendar day": Message("calendar days"),
        "elapsed minute": Message("minutes"),
        "elapsed hour": Message("elapsed hours"),
        "elapsed week": Message("weeks"),
        "week": Message("weeks"),
        "month": Message("months"),
    }[unit]
