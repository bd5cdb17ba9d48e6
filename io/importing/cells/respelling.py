"""Spells out what someone else's table abbreviates or spreads over several cells.

The results go into `SourceTable.respelt`, so that the readers meet one plain value for each field.
"""

import re
from itertools import pairwise

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.detection.contents import Content, content_of, without_mark
from recrew.io.schema.keywords import names_period
from recrew.io.values.date_ranges import date_range, periods, time_range, with_month_named
from recrew.io.values.dates import bare_number
from recrew.io.values.durations import unit_named
from recrew.io.values.text import normal, shown, text_of

_TIME_FIELDS = (
    "start",
    "finish",
    "actual_start",
    "actual_finish",
    "due",
    "earliest_start",
    "deadline",
)


def respell(sheet: SourceTable) -> None:
    _drop_marks(sheet)
    _split_ranges(sheet)
    _span_periods(sheet)
    _name_months(sheet)
    _join_times(sheet)
    _join_units(sheet)
    _gather_names(sheet)


def _drop_marks(sheet: SourceTable) -> None:
    for name in (*_TIME_FIELDS, "duration"):
        for row in sheet.rows if name in sheet else ():
            if isinstance(cell := sheet.cell(row, name), str):
                if content_of(cell) is None:
                    sheet.respelt[row.number, name] = None
                elif name != "duration" and (bare := without_mark(cell)) != cell:
                    sheet.respelt[row.number, name] = bare


def _split_ranges(sheet: SourceTable) -> None:
    """`1 Mar - 5 Mar` and `Week 1-2` give both ends. A period ends where the next begins."""
    kinds = {content_of(cell) for name in ("start", "finish") for cell in sheet.cells(name)}
    if kinds.isdisjoint((Content.DATE_RANGE, Content.PERIOD)):
        return
    alone = "finish" not in sheet and (Content.DATE_RANGE in kinds or "duration" not in sheet)
    if alone:
        sheet.columns["finish"] = sheet.columns["start"]
    for row in sheet.rows:
        for end, name in enumerate(("start", "finish")):
            if isinstance(cell := sheet.cell(row, name), str):
                if dates := date_range(cell):
                    sheet.respelt[row.number, name] = dates[end]
                elif numbers := periods(cell):
                    sheet.respelt[row.number, name] = numbers[end] + end
                elif Content.DATE_RANGE in kinds:
                    sheet.respelt[row.number, name] = with_month_named(normal(cell))


def _span_periods(sheet: SourceTable) -> None:
    """Under “Week” or “Day”, a bare number is that whole period, unless the row has a length."""
    if names_period(sheet.column_title("start")) and not sheet.header.has(["finish duration"]):
        numbers = {row.number: bare_number(sheet.cell(row, "start") or "") for row in sheet.rows}
        if ends := {(row, "finish"): n + 1 for row, n in numbers.items() if n and n < 1000}:
            sheet.columns["finish"] = sheet.columns["start"]
            sheet.respelt |= ends


def _name_months(sheet: SourceTable) -> None:
    """`3.15` may be 15 March. A spreadsheet takes it for a number, and makes 3.1 of 3.10."""
    starts = [text_of(cell) for cell in sheet.cells("start")]
    texts = starts + [text_of(cell) for cell in sheet.cells("finish")]
    dotted = [text for text in texts if with_month_named(text) != text]
    if len(dotted) < max(3, 0.9 * len(texts)) or all(
        text.endswith((".5", ".25")) for text in dotted
    ):
        return
    doubt = Doubt(
        "dotted-dates",
        Message("Is “{text}” a month and a day, or a number?", text=shown(dotted[0])),
        Message("Choose one, or enter real dates."),
        (Choice("dates", Message("A month and a day")), Choice("numbers", Message("A number"))),
    )
    if sheet.report.settle(doubt, sheet.header_place("start")) == "numbers":
        return
    previous = 0, 0
    for row in sheet.rows:
        earliest = previous
        for name in ("start", "finish"):
            if found := _month_and_day(sheet.cell(row, name), earliest):
                sheet.respelt[row.number, name] = "{}月{}日".format(*found)
                earliest, previous = found, found if name == "start" else previous


def _month_and_day(cell: Cell | None, earliest: tuple[int, int]) -> tuple[int, int] | None:
    text = text_of(cell)
    if with_month_named(text) == text:
        return None
    month, day = map(int, re.findall(r"\d+", text))
    lost_zero = (
        not isinstance(cell, str) and day <= 3 and (month, day) < earliest <= (month, 10 * day)
    )
    return month, 10 * day if lost_zero else day


def _join_times(sheet: SourceTable) -> None:
    """A day's programme has the date, perhaps only once, beside times such as `8:00-12:00`."""
    if "times" not in sheet.header.aids or "start" not in sheet or "finish" in sheet:
        return
    sheet.columns["finish"], day = sheet.header.aids["times"], ""
    for row in sheet.rows:
        day = text_of(sheet.cell(row, "start")).removesuffix(" 00:00") or day
        if ends := time_range(text_of(sheet.aid(row, "times"))):
            sheet.respelt |= {
                (row.number, "start"): f"{day} {ends[0]}",
                (row.number, "finish"): f"{day} {ends[1]}",
            }


def _join_units(sheet: SourceTable) -> None:
    for row in sheet.rows if "unit" in sheet.header.aids else ():
        amount, unit = sheet.cell(row, "duration"), text_of(sheet.aid(row, "unit"))
        if amount is not None and bare_number(amount) is not None and unit_named(unit):
            sheet.respelt[row.number, "duration"] = f"{text_of(amount)} {unit}"


def _gather_names(sheet: SourceTable) -> None:
    """An outline may give each level a column of its own."""
    for row in sheet.rows if "name" in sheet else ():
        if sheet.cell(row, "name") is None and (at := outline_column(sheet, row)) is not None:
            sheet.respelt[row.number, "name"] = row.cells[at]


def outline_column(sheet: SourceTable, row: Row) -> int | None:
    """The last column with text, among that of the names and the free ones next to it."""
    at, taken = sheet.columns["name"], sheet.columns.values()
    if at in row.cells:
        return at
    found = []
    for step in (-1, 1):
        for _, column in pairwise(range(at, at + 4 * step, step)):
            if column in taken or (step > 0 and column in sheet.header.titles):
                break
            cell = row.cells.get(column)
            if content_of(cell) is Content.TEXT and len(text_of(cell)) < 60:
                found.append(column)
    return max(found, default=None)
