"""The template's sheets to fill in: a small made-up plan, with a hint on every header."""

from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

from openpyxl import Workbook
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from recrew.engine.messages import tr
from recrew.engine.model.hours.shop_hours import DEFAULT_PAUSE
from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker, makeup_of
from recrew.engine.model.units import SECOND, Key
from recrew.io.book import Book, Table
from recrew.io.calendars.shop_calendar import Calendar, SpecialDay
from recrew.io.export.cells import SheetWriter
from recrew.io.export.inputs import below_header, column_of, offer, write_input
from recrew.io.export.template.guide import Advice, advice
from recrew.io.language import current_language
from recrew.io.records.plan_tables import plan_tables
from recrew.io.schema.fields import FIELDS

ROOMY = 18
_TEXT_FIELDS = ("id", "predecessors", "operation", "target")
"""Typed into a plain cell, `1.10` would become 1.1, and `3-5` a date."""
_LOOK_UPS = (
    ("operations", "project", "projects", "project"),
    ("durations", "project", "projects", "project"),
    ("durations", "operation", "operations", "id"),
)
"""A sheet's column, and the sheet and column whose values it offers."""


def write_blank_forms(workbook: Workbook) -> None:
    told, whole = advice(), plan_tables(_example(), blank_columns=True)
    tables = {t.role: _narrowed(t, told[t.role]) for t in whole if t.role in told}
    sheets = {role: write_input(workbook, table) for role, table in tables.items()}
    for role, table in tables.items():
        if role != "settings":
            _prepare_columns(sheets[role], table, told[role])
    for role, field, home, key in _LOOK_UPS:
        source = below_header(tables[home], column_of(tables[home], key))
        cells = below_header(tables[role], column_of(tables[role], field))
        offer(sheets[role], cells, f"{quote_sheetname(tables[home].title)}!{source}")


def _narrowed(table: Table, told: Advice) -> Table:
    """With the columns that the guide explains, and not those that Recrew fills in itself."""
    if table.role == "settings":
        return table
    header = tuple(FIELDS[table.role][field].title(current_language()) for field in told.columns)
    records = (dict(zip(table.header, row, strict=True)) for row in table.rows)
    return replace(table, header=header, rows=tuple(tuple(map(r.get, header)) for r in records))


def _prepare_columns(sheet: SheetWriter, table: Table, told: Advice) -> None:
    for field, text in told.columns.items():
        letter = column_of(table, field)
        hint = DataValidation(prompt=text[:255], showInputMessage=True)
        hint.add(f"{letter}1")
        sheet.page.add_data_validation(hint)
        column = sheet.page.column_dimensions[letter]
        column.width = max(column.width, ROOMY)
        if field in _TEXT_FIELDS:
            sheet.format_as_text(letter)


def _example() -> Book:
    project, first, second, senior = tr("Pump"), tr("Li"), tr("Wang"), tr("Zhao")
    rates = (first, "A", 50), (second, "A", 50), (senior, "B", 65)
    workers = tuple(Worker(name, grade, Fraction(rate)) for name, grade, rate in rates)
    steps = (
        (tr("Clean the casing"), 0, (first,), {"A": 8, "AA": 5}),
        (tr("Fit the rotor"), 8, (first, second), {"AA": 16, "AB": 13, "AAB": 10}),
        (tr("Pressure test"), 24, (senior,), {"B": 8, "AB": 5}),
    )
    operations = tuple(
        Operation(
            Key(project, str(at + 1)),
            Fraction(start),
            tuple(Way(makeup_of(grades), Fraction(time)) for grades, time in durations.items()),
            crew,
            name=name,
            change_cost=Fraction(40),
            links=(Link(Key(project, str(at))),) if at else (),
        )
        for at, (name, start, crew, durations) in enumerate(steps)
    )
    holiday = SpecialDay(date(2027, 4, 5), working=False)
    calendar = Calendar(datetime(2027, 3, 1, 8), special_days=(holiday,))
    due = Project(project, calendar.time_at(datetime(2027, 3, 5, 17)))
    return Book(
        Plan(
            operations, (due,), workers, currency="¥", time_step=SECOND, pause_limit=DEFAULT_PAUSE
        ),
        calendar,
    )
