"""The spreadsheet functions of dates, which depend on the day from which a workbook counts."""

import re
from datetime import date, timedelta

from recrew.io.export.xlsx_patch.arguments import Argument, number, single, values
from recrew.io.formats.formula import Incalculable
from recrew.io.values.dates import readings

_LONGEST_DAYS = 40_000
_WEEKENDS = {
    **{code: {(code + 4) % 7, (code + 5) % 7} for code in range(1, 8)},
    **{code: {(code + 2) % 7} for code in range(11, 18)},
}
"""The days off, from 0 for Monday. Code 1 is Saturday and Sunday, and 11 is Sunday alone."""


def time_of_day(hours: float, minutes: float, seconds: float) -> float:
    """`TIME`: it drops each part's fraction, and whole days."""
    total = int(hours) * 3600 + int(minutes) * 60 + int(seconds)
    if total < 0:
        raise Incalculable
    return total % 86_400 / 86_400


class Days:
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

    def workday(
        self, start: Argument, days: Argument, weekend: Argument = None, holidays: Argument = None
    ) -> int:
        """`WORKDAY.INTL`."""
        day, left = self._whole_day(start), int(number(days))
        rest, off = _weekend(weekend), self._holidays(holidays)
        step = 1 if left > 0 else -1
        # Spreadsheets differ in how they round part of a day backwards.
        if abs(left) > _LONGEST_DAYS or len(rest) == 7 or number(days) < min(left, 0):
            raise Incalculable
        while left:
            day += step
            left -= step * (day not in off and self.day(day).weekday() not in rest)
        return day

    def workdays(
        self, start: Argument, end: Argument, weekend: Argument = None, holidays: Argument = None
    ) -> int:
        """`NETWORKDAYS.INTL`."""
        first, last = self._whole_day(start), self._whole_day(end)
        rest, off = _weekend(weekend), self._holidays(holidays)
        days = range(min(first, last), max(first, last) + 1)
        if len(days) > _LONGEST_DAYS:
            raise Incalculable
        worked = sum(day not in off and self.day(day).weekday() not in rest for day in days)
        return worked if first <= last else -worked

    def _holidays(self, holidays: Argument) -> set[int]:
        return {self._whole_day(each) for each in values(holidays) if each not in (None, "")}

    def _whole_day(self, argument: Argument) -> int:
        """Text such as `1/2/2027` is incalculable, since its meaning depends on the computer."""
        value = single(argument)
        if not isinstance(value, str):
            return int(number(value))
        days = {stamp.day for stamp in readings(value).values()}
        if len(days) != 1:
            raise Incalculable
        return days.pop().toordinal() - self._zero


def _weekend(argument: Argument) -> set[int]:
    value = single(argument)
    if isinstance(value, str) and re.fullmatch("[01]{7}", value):
        return {day for day, mark in enumerate(value) if mark == "1"}
    return _WEEKENDS[1 if argument is None else int(number(value))]
