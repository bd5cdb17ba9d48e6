"""Writes small workbooks from rows, reads them, and picks out what a test looks at."""

from datetime import date, datetime

import openpyxl
import pytest

from recrew.engine.model.plan import makeup_text
from recrew.io.findings import InputError
from recrew.io.formats.grid import grid_of
from recrew.io.importing.answers import Answers
from recrew.io.importing.reader import read_survey, survey
from recrew.io.importing.report import ImportReport

WORKERS = [["Name", "Grade", "Rate"], ["Ann", "A", 1], ["Bob", "A", 1], ["Cy", "B", 2]]
OPERATIONS = [["ID", "Name", "Start", "Crew"], [1, "Fit", 0, "Ann"], [2, "Test", 10, "Ann, Cy"]]
DURATIONS = [["Operation", "Crew", "Duration"], [1, "1A", 10], [1, "2A", 6], [2, "1A1B", 4]]
PLAN = {"Operations": OPERATIONS, "Workers": WORKERS, "Durations": DURATIONS}


def at(day, hour=8, minute=0, month=9):
    """In 2026, when 21 September is a Monday."""
    return datetime(2026, month, day, hour, minute)


def on(day, month=9):
    return date(2026, month, day)


def write_xlsx(path, sheets, finish=None):
    """`finish` may do more to the openpyxl workbook before it is saved."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    if finish:
        finish(workbook)
    workbook.save(path)
    return path


def read(sheets, answers=None):
    """Sheets by title, or the rows of a lone sheet, straight from memory."""
    sheets = sheets if isinstance(sheets, dict) else {"Sheet1": sheets}
    report = ImportReport(answers if isinstance(answers, Answers) else Answers(answers or {}))
    grids = [grid_of(title, rows) for title, rows in sheets.items()]
    return read_survey(survey(grids, [], report), report)


def refusal(sheets, answers=None):
    with pytest.raises(InputError) as caught:
        read(sheets, answers)
    return caught.value


def places(error):
    return [problem.place for problem in error.problems]


def question(sheets):
    """The one question that stands between the sheets and a plan."""
    error = refusal(sheets)
    assert not error.problems
    (asked,) = error.questions
    return asked


def told(book):
    return "\n".join(map(str, book.notes))


def ids(book):
    return [operation.key.id for operation in book.plan.operations]


def starts(book):
    return [operation.start for operation in book.plan.operations]


def lengths(book):
    return [book.plan.planned_way(operation).duration for operation in book.plan.operations]


def crews(book):
    return [operation.crew for operation in book.plan.operations]


def ways(book):
    return [{makeup_text(w.makeup): w.duration for w in each.ways} for each in book.plan.operations]


def befores(book):
    return [[link.predecessor.id for link in each.links] for each in book.plan.operations]
