"""Reads tables back without a file in between."""

from dataclasses import replace

from recrew.io.formats.grid import grid_of
from recrew.io.importing.answers import Answers
from recrew.io.importing.reader import read_survey, survey
from recrew.io.importing.report import ImportReport


def read_tables(tables, like, answers=None):
    """Read tables as if they were a workbook, keeping `like`'s files and other sheets."""
    report = ImportReport(answers or Answers())
    grids = [grid_of(table.title, (table.header, *table.rows)) for table in tables]
    book = read_survey(survey(grids, [], report), report)
    return replace(book, sources=like.sources, other_sheets=like.other_sheets)
