"""Reads the Shifts and Calendar sheets."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from recrew.engine.messages import Message
from recrew.io.calendars.shop_calendar import DAY, Hours, Shift, SpecialDay
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.date_columns import DateColumns
from recrew.io.importing.cells.settings import parse_yes_no
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.detection.contents import any_readings
from recrew.io.schema.vocabulary import OVERTIME
from recrew.io.values.text import Names, fold, normal, shown, text_of
from recrew.io.values.times import parse_time_of_day, parse_weekdays

_BREAK = re.compile(r"break|lunch|dinner|meal|午休|休息|午餐|晚餐|用餐")
_NOT_WORKING = re.compile(
    r"non|not|holiday|closed|rest|dayoff|shutdown|public|national|不|非|节$|放假|假[日期]|休息|^休$|^假$|停"
)
_WORKING = re.compile(r"work|makeup|open|overtime|班|工作|出勤")
_DATE_RANGE = re.compile(r" ?(?:~|至|到| to | - |\.\.) ?")
_LONGEST_RANGE = 366


def read_shifts(sheet: SourceTable) -> tuple[Shift, ...]:
    """A break, in a row or in columns of its own, is cut out of the shifts."""
    shifts: list[Shift] = []
    breaks: list[Shift] = []
    days, names = None, Names()
    for row in sheet.entries():
        if sheet.filled(row, "days") or days is None:
            days = sheet.read(row, "days", parse_weekdays) if sheet.require(row, "days") else None
        if _says_rest(sheet, row):
            continue
        written = sheet.label(row, "name")
        is_break = _BREAK.search(normal(written))
        name = names.unify(written) if written and not is_break else ""
        if (hours := hours_in_row(sheet, row)) and days:
            (breaks if is_break else shifts).append(Shift(days, hours, name))
        has_break = sheet.filled(row, "break_from") or sheet.filled(row, "break_to")
        if has_break and (hours := hours_in_row(sheet, row, ("break_from", "break_to"))) and days:
            breaks.append(Shift(days, hours, name))
    for rest in breaks:
        shifts = [part for shift in shifts for part in _without(shift, rest)]
    return tuple(shifts)


def _says_rest(sheet: SourceTable, row: Row) -> bool:
    word = fold(text_of(sheet.cell(row, "from")))
    blank = not sheet.filled(row, "from") and not sheet.filled(row, "to")
    return blank or word == "off" or bool(_NOT_WORKING.search(word))


def _without(shift: Shift, rest: Shift) -> Iterator[Shift]:
    (start, end), shared = shift.hours, shift.days & rest.days
    away, back = rest.hours if rest.hours[1] > start else (rest.hours[0] + DAY, rest.hours[1] + DAY)
    if not shared or away >= end or rest.name not in ("", shift.name):
        yield shift
        return
    if shift.days - shared:
        yield Shift(shift.days - shared, shift.hours, shift.name)
    yield from (Shift(shared, (a, b), shift.name) for a, b in ((start, away), (back, end)) if a < b)


def hours_in_row(
    sheet: SourceTable, row: Row, ends: tuple[str, str] = ("from", "to")
) -> Hours | None:
    start, end = (
        sheet.read(row, name, parse_time_of_day) if sheet.require(row, name) else None
        for name in ends
    )
    if start is None or end is None:
        return None
    length = (end - start) % DAY or DAY
    if length > 16 * 3600 and end < start:
        message = Message(
            "This shift was read as running past midnight, for {hours} hours.",
            hours=f"{length / 3600:g}",
        )
        sheet.report.note(sheet.place(row, ends[1]), message)
    return start, start + length


def read_special_days(sheet: SourceTable, dates: DateColumns) -> tuple[SpecialDay, ...]:
    """For each date, at most one day that replaces the usual one, and one of overtime."""
    special: dict[tuple[date, bool], SpecialDay] = {}
    if sheet.rows and "working" not in sheet:
        sheet.report.note(
            sheet.header_place("date"), Message("Dates with no hours were read as holidays.")
        )
    for row in sheet.entries():
        days = _days(sheet, row, dates) if sheet.require(row, "date") else []
        working, hours = _working_hours(sheet, row)
        overtime = bool(hours) and _says_overtime(sheet.text(row, "working"))
        for day in days if working is not None else ():
            earlier = special.get((day, overtime), SpecialDay(day, bool(working)))
            if earlier.working != working:
                message = Message(
                    "{date} is listed both as worked and as not worked.", date=day.isoformat()
                )
                sheet.report.problem(
                    sheet.place(row, "date"), message, Message("Keep one of the rows.")
                )
            special[day, overtime] = SpecialDay(
                day, earlier.working, earlier.hours + hours, overtime
            )
    return tuple(special.values())


def _working_hours(sheet: SourceTable, row: Row) -> tuple[bool | None, tuple[Hours, ...]]:
    timed = sheet.filled(row, "from") or sheet.filled(row, "to")
    working: bool | None = timed
    if sheet.filled(row, "working") or ("working" in sheet and not timed):
        working = (
            sheet.read(row, "working", _parse_working) if sheet.require(row, "working") else None
        )
    if timed and working is False:
        message = Message("This day is not worked, yet it has hours.")
        remedy = Message("Clear them, or enter yes and the hours that are worked.")
        sheet.report.problem(sheet.place(row, "from"), message, remedy)
    hours = hours_in_row(sheet, row) if timed and working else None
    return working, (hours,) if hours else ()


def _says_overtime(text: str) -> bool:
    word = fold(text)
    return word in OVERTIME.words or any(title in word for title in OVERTIME.titles)


def _parse_working(cell: Cell) -> bool:
    try:
        return parse_yes_no(cell)
    except BadValue:
        word = fold(text_of(cell))
        if _NOT_WORKING.search(word) or _WORKING.search(word) or word in OVERTIME.words:
            return not _NOT_WORKING.search(word)
        raise


def _days(sheet: SourceTable, row: Row, dates: DateColumns) -> list[date]:
    """One date, or all from the first to the last."""
    cell, parse = sheet.cell(row, "date"), dates.parser(sheet, "date")
    ends = (
        _DATE_RANGE.split(normal(cell)) if isinstance(cell, str) and not any_readings(cell) else []
    )
    if len(ends) == 2:
        first, last = (sheet.attempt(sheet.place(row, "date"), end, parse) for end in ends)
    else:
        first = dates.stamp(sheet, row, "date")
        last = dates.stamp(sheet, row, "last") or first
    if first is None or last is None:
        return []
    if not 0 <= (last.day - first.day).days <= _LONGEST_RANGE:
        message = Message(
            "The days from “{text}” run backwards, or for over a year.", text=shown(cell)
        )
        sheet.report.problem(sheet.place(row, "date"), message, Message("Correct the dates."))
        return []
    return [first.day + timedelta(step) for step in range((last.day - first.day).days + 1)]
