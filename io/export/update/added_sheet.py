"""The one sheet that an update adds: the changes for people and, folded away, the whole plan."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from recrew.engine.messages import tr
from recrew.io.book import Book
from recrew.io.export.cells import HEADER, HEADING, NOTE, PLAIN, TITLE, Look
from recrew.io.export.layout import Styled
from recrew.io.export.plan_tables import plan_tables
from recrew.io.export.report.changes import changes_table
from recrew.io.export.report.outcome import Outcome
from recrew.io.export.xlsx_patch.new_sheet import NewSheet
from recrew.io.importing.updated.added_sheet import SHEET_MARK, SNAPSHOT_MARK, TABLE_MARK
from recrew.io.importing.updated.snapshot import Snapshot
from recrew.io.text.phrasing import Phrasing, text_width
from recrew.io.text.sentences import describe_disruption

_PIECE = 30_000
"""A cell holds 32,767 characters."""
_NARROW, _WIDE, _DATE, _LINE = 11, 22, 25, 13.5


class AddedSheetWriter:
    def __init__(self, sheet: NewSheet, book: Book, outcome: Outcome | None) -> None:
        """Without an `outcome`, the plan is saved as it stands."""
        self._sheet, self._book, self._outcome = sheet, book, outcome
        projects = [_NARROW] * bool(outcome and outcome.has_projects)
        self._widths = [*projects, _NARROW, *[_WIDE] * 3, *[_NARROW] * 3, _DATE, _DATE, _DATE]

    def xml(self, remarks: Sequence[str], formulas: Mapping[str, str], snapshot: Snapshot) -> str:
        """`formulas` are those that gave way, by cell."""
        self._sheet.add_row([SHEET_MARK, Styled(tr("Updated by Recrew"), TITLE)], height=26)
        self._text(tr("Keep this sheet: it holds what your own columns cannot."), NOTE)
        self._situation()
        if self._outcome and self._outcome.changes:
            self._heading(tr("What changes"))
            self._table(*changes_table(self._outcome))
        if remarks:
            self._heading(tr("Your cells"))
        for remark in remarks:
            self._text(remark)
        for cell, formula in formulas.items():
            self._sheet.add_row([None, cell, formula], across=len(self._widths) - 2)
        self._whole_plan(snapshot)
        return self._sheet.xml([0, *self._widths])

    def _situation(self) -> None:
        book, outcome = self._book, self._outcome
        if outcome:
            self._heading(outcome.title)
            self._text(tr("Now: {moment}", moment=Phrasing.of(book).start(outcome.situation.now)))
            if outcome.note:
                self._text(tr("Note: {text}", text=outcome.note))
        about = outcome.book if outcome else book
        for disruption in about.plan.disruptions:
            self._text(tr("Disruption: {text}", text=describe_disruption(about, disruption)))

    def _whole_plan(self, snapshot: Snapshot) -> None:
        self._sheet.add_row([])
        self._text(tr("The whole plan, as Recrew reads it, is folded away below."), NOTE)
        for table in plan_tables(replace(self._book, other_sheets=())):
            self._sheet.add_row([TABLE_MARK, Styled(table.title, HEADING)], folded=True)
            self._sheet.add_row([None, *(Styled(t, HEADER) for t in table.header)], folded=True)
            for row in table.rows:
                self._sheet.add_row([None, *row], folded=True)
        text = snapshot.to_text()
        for at in range(0, len(text), _PIECE):
            self._sheet.add_row([SNAPSHOT_MARK, text[at : at + _PIECE]], folded=True)

    def _heading(self, text: str) -> None:
        self._sheet.add_row([])
        self._text(text, HEADING)

    def _text(self, text: str, look: Look = PLAIN) -> None:
        height = _height(text, sum(self._widths)) * look.size / PLAIN.size
        cell = Styled(text, replace(look, wrap=True))
        self._sheet.add_row([None, cell], height=height, across=len(self._widths) - 1)

    def _table(self, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        for row in [Styled(title, HEADER) for title in header], *rows:
            cells = [each if isinstance(each, Styled) else Styled(each, PLAIN) for each in row]
            height = max(
                _height(cell.value if isinstance(cell.value, str) else "", width)
                for cell, width in zip(cells, self._widths, strict=False)
            )
            wrapped = (Styled(cell.value, replace(cell.look, wrap=True)) for cell in cells)
            self._sheet.add_row([None, *wrapped], height=height)


def _height(text: str, width: float) -> float:
    return _LINE * max(math.ceil(text_width(text) / (width - 1)), 1) + 3
