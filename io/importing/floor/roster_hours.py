"""A worker's own hours as the roster gives them: a shift, days and times, or a column a day."""

import re
from collections.abc import Iterator
from functools import partial

from recrew.engine.messages import Message
from recrew.io.calendars.shop_calendar import DAY, HOUR, Hours
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.shifts import hours_in_row
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.detection.contents import Content, content_of
from recrew.io.importing.floor.named_shifts import NamedShifts
from recrew.io.importing.report import ImportReport, Place
from recrew.io.schema.vocabulary import DAY_OFF, NO, YES
from recrew.io.values.dates import bare_number
from recrew.io.values.text import SEPARATORS, fold, is_blank, normal, shown, split, text_of
from recrew.io.values.times import WEEKDAY, parse_time_of_day, parse_weekdays, weekday_named
from recrew.io.values.working_hours import days_in, hours_in

_FULL_TIME = re.compile(
    r"full(time|day)?|normal|regular|standard|any|all|days?(shift)?|全[职天日]|正常班?|常?[白日]班"
)
_HALVES = {
    re.compile(r"\b(mornings?|am)\b|上午"): (0, 12 * HOUR),
    re.compile(r"\b(afternoons?|pm)\b|下午"): (12 * HOUR, DAY),
}


class RosterHours:
    def __init__(self, sheet: SourceTable, shifts: NamedShifts) -> None:
        self._sheet, self._shifts = sheet, shifts
        titles = {at: normal(title) for at, title in sheet.header.titles.items()}
        days = {
            at: day
            for at, title in titles.items()
            if re.fullmatch(WEEKDAY, title) and (day := weekday_named(title)) is not None
        }
        # In a copy that Recrew saved they are carried along, and Shift has what they said.
        is_week = 4 < len(days) == len(set(days.values())) and not sheet.written_by_recrew
        self._day_columns = days if is_week else {}
        self._drop_other_columns()

    def shift_of(self, row: Row) -> str:
        sheet, shifts = self._sheet, self._shifts
        text = sheet.label(row, "shift")
        name = shifts.find(text) if text else ""
        week = self._by_day(row) or (self._written(text) if name is None else {})
        if name is None and not week and not _FULL_TIME.fullmatch(fold(text)):
            sheet.read(row, "shift", shifts.parse)
        days = days_in(sheet.label(row, "days"))
        if sheet.filled(row, "days") and days is None:
            sheet.read(row, "days", parse_weekdays)
        timed = sheet.filled(row, "from") or sheet.filled(row, "to")
        if timed and (hours := hours_in_row(sheet, row)):
            week = {day: shifts.less_breaks(hours) for day in days or shifts.days_of(name or "")}
        elif days and (week or days != shifts.days_of(name or "")):
            week = {day: week.get(day) or shifts.hours_of(name or "", day) for day in days}
        return shifts.for_week(week) if week else name or ""

    def _drop_other_columns(self) -> None:
        """Such titles also stand over teams, hours a week and dates of hire."""
        sheet = self._sheet
        if sheet.written_by_recrew or sheet.header.told:
            return
        others = (
            [sheet.columns["shift"], *sheet.header.rivals.get("shift", ())]
            if "shift" in sheet
            else []
        )
        known = next(
            (at for at in others if any(self._tells_hours(row, at) for row in sheet.rows)), None
        )
        if known is not None:
            sheet.columns["shift"] = known
        elif cells := sheet.cells("shift"):
            if any(
                bare_number(c) is None and not _FULL_TIME.fullmatch(fold(text_of(c))) for c in cells
            ):
                tell_of_unknown_shift(sheet.report, sheet.header_place("shift"), text_of(cells[0]))
            del sheet.columns["shift"]
        if sheet.cells("days") and not any(days_in(text_of(c)) for c in sheet.cells("days")):
            del sheet.columns["days"]
        times = [sheet.cells(name) for name in ("from", "to")]
        if not all(times) or not all(map(_is_time_of_day, times[0])):
            for name in ("from", "to"):
                sheet.columns.pop(name, None)

    def _tells_hours(self, row: Row, column: int) -> bool:
        text = text_of(row.cells.get(column))
        return bool(text and (self._shifts.find(text) or self._written(text)))

    def _written(self, text: str) -> dict[int, list[Hours]]:
        """`Mon-Wed 08:00-17:00; Thu 08:00-12:00`, `Mon-Wed`, `Early, Late` or `mornings`."""
        shifts, week = self._shifts, dict[int, list[Hours]]()
        names = [shifts.find(item) for item in split(text, f"{SEPARATORS}/+&")]
        if names[1:] and all(names):
            for name in filter(None, names):
                for day in shifts.days_of(name):
                    week.setdefault(day, []).extend(shifts.hours_of(name, day))
            return week
        days = days_in(text) or frozenset(shifts.week)
        for words, hours in hours_in(text):
            days = days_in(words) or days
            for day in days:
                week.setdefault(day, []).extend(shifts.less_breaks(hours))
        half = next((x for pattern, x in _HALVES.items() if pattern.search(normal(text))), None)
        if week or not (half or days_in(text)):
            return week
        return {day: list(_within(shifts.hours_of("", day), half or (0, 2 * DAY))) for day in days}

    def _by_day(self, row: Row) -> dict[int, list[Hours]]:
        week = {}
        for at, day in self._day_columns.items():
            text = text_of(row.cells.get(at))
            if not (is_blank(text) or fold(text) in (*DAY_OFF.words, *NO.words)):
                place = Place(self._sheet.title, row.number, at)
                week[day] = self._sheet.attempt(place, text, partial(self._on_day, day)) or []
        return week

    def _on_day(self, day: int, cell: Cell) -> list[Hours]:
        text, usual = text_of(cell), self._shifts.hours_of("", day)
        if fold(text) in YES.words or _FULL_TIME.fullmatch(fold(text)):
            return self._shifts.hours_of(self._shifts.find(text) or "", day)
        if 0 < (count := bare_number(text) or 0) <= 24:
            return list(_first(usual, round(count * HOUR)))
        written = (
            None if self._shifts.find(text) else next(iter(self._written(text).values()), None)
        )
        return written or self._shifts.hours_of(self._shifts.parse(text), day)


def tell_of_unknown_shift(report: ImportReport, place: Place, code: str) -> None:
    message = Message(
        "Nothing gives the hours of shifts such as “{text}”, so everyone works all the shop's.",
        text=shown(code),
    )
    remedy = Message("Name it in the Shift column of the Shifts sheet, or write its hours.")
    report.note(place, message, remedy, major=True)


def _is_time_of_day(cell: Cell) -> bool:
    try:
        parse_time_of_day(cell)
    except BadValue:
        return False
    return content_of(cell) is not Content.DATE


def _within(periods: list[Hours], bounds: Hours) -> Iterator[Hours]:
    clipped = ((max(start, bounds[0]), min(end, bounds[1])) for start, end in periods)
    return (each for each in clipped if each[0] < each[1])


def _first(periods: list[Hours], seconds: int) -> Iterator[Hours]:
    for start, end in periods:
        if seconds > 0:
            yield start, min(end, start + seconds)
        seconds -= end - start
