"""In someone else's file, a column with one of the floor's titles must also look the part."""

import re
from collections import defaultdict
from contextlib import suppress

from recrew.engine.messages import Message
from recrew.io.findings import BadValue
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.detection.contents import any_readings
from recrew.io.schema.titles import field_named
from recrew.io.values.dates import bare_number
from recrew.io.values.skills import skills_held
from recrew.io.values.text import fold, normal, shown, text_of
from recrew.io.values.times import parse_weekdays

_A_DAY = re.compile(r"\b(day|daily)\b|/ ?d\b|[每/][天日]")
_A_WEEK = re.compile(r"\b(week|weekly|wk)\b|周")
_USUAL_DAYS = 6
"""The overtime that Recrew offers by default is on weekday evenings and Saturdays."""
_CRITICAL_PATH = re.compile(r"最[晚迟]开始|最早完成|时差")
"""Beside these, 最晚完成 is a computed late finish."""


def reconsider_skills(source: Source) -> None:
    """One skill for each worker, which no operation asks for, is their grade."""
    sheet = source["workers"]
    if source.own_format or sheet.header.told or "skills" not in sheet or "grade" in sheet:
        return
    single = all(len(skills_held(text_of(cell))) == 1 for cell in sheet.cells("skills"))
    if (
        single
        and fold(sheet.column_title("skills")) == "技能"
        and "skills" not in source["operations"]
    ):
        sheet.columns["grade"] = sheet.columns.pop("skills")


def reconsider_overtime_limit(source: Source) -> None:
    """Its title or its cells may say that the limit is for a day or a week, not for a month."""
    sheet = source["workers"]
    if source.own_format or not (cells := sheet.cells("overtime_limit")):
        return
    title = sheet.column_title("overtime_limit")
    is_daily = bool(_A_DAY.search(normal(title))) or all(
        _A_DAY.search(normal(text_of(cell))) for cell in cells
    )
    if is_daily and "daily_overtime_limit" not in sheet:
        sheet.columns["daily_overtime_limit"] = sheet.columns.pop("overtime_limit")
    elif _A_WEEK.search(normal(title)):
        _spread_over_the_week(source)


def _spread_over_the_week(source: Source) -> None:
    """A plan has no weekly limit. An equal share for each day of overtime never exceeds it."""
    sheet, days = source["workers"], set[int]()
    for cell in source["overtime"].cells("days"):
        with suppress(BadValue):
            days |= parse_weekdays(cell)
    count, title = len(days) or _USUAL_DAYS, shown(sheet.column_title("overtime_limit"))
    place, remedy = (
        sheet.header_place("overtime_limit"),
        Message("Give the limit for a month or for a day."),
    )
    hours = {row.number: bare_number(sheet.cell(row, "overtime_limit") or "") for row in sheet.rows}
    if "daily_overtime_limit" in sheet or not any(hours.values()):
        message = Message(
            "“{column}” is a limit for a week, but was read as one for a month.", column=title
        )
    else:
        sheet.columns["daily_overtime_limit"] = sheet.columns.pop("overtime_limit")
        for row, limit in hours.items():
            if limit:
                sheet.respelt[row, "daily_overtime_limit"] = 4 * limit // count / 4
        message = Message(
            "“{column}” is a limit for a week. To keep within it, each of the {count} days with "
            "overtime has an equal share.",
            column=title,
            count=count,
        )
    sheet.report.note(place, message, remedy, major=True)


def reconsider_deadlines(source: Source) -> None:
    """“Deadline” may be a row's finish, its own due date, or its project's."""
    sheet = source["operations"]
    if not source.is_foreign or sheet.header.told:
        return
    claim = field_named("operations", sheet.column_title("finish"))
    if "durations" in source and sheet.cells("start") and claim and claim[0] == "deadline":
        sheet.columns["deadline"] = sheet.columns.pop("finish")
    if not (cells := sheet.cells("deadline")):
        if source.is_freehand and "projects" not in source and _dues_differ(sheet):
            # One date for the project would show the orders that are due earlier as on time.
            sheet.columns["deadline"] = sheet.columns.pop("due")
        return
    if any(map(_CRITICAL_PATH.search, sheet.header.titles.values())):
        del sheet.columns["deadline"]
    elif not any(map(any_readings, cells)) or _is_one_for_each_project(sheet):
        sheet.columns.setdefault("due", sheet.columns.pop("deadline"))


def _dues_differ(sheet: SourceTable) -> bool:
    """Whether the rows of a project have dates of their own to be done by."""
    dues: dict[str, set[str]] = defaultdict(set)
    project = ""
    for row in sheet.rows:
        project = text_of(sheet.cell(row, "project")) or project
        if (cell := sheet.cell(row, "due")) is not None and any_readings(cell):
            dues[project].add(text_of(cell))
    return any(len(each) > 1 for each in dues.values())


def _is_one_for_each_project(sheet: SourceTable) -> bool:
    written: dict[str, list[str]] = defaultdict(list)
    for row in sheet.rows:
        if sheet.filled(row, "start") or sheet.filled(row, "duration"):
            written[text_of(sheet.cell(row, "project"))].append(
                text_of(sheet.cell(row, "deadline"))
            )
    lists = written.values()
    return all(len(set(each)) == 1 for each in lists) and any(len(each) > 1 for each in lists)
