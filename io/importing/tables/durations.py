"""Reads the Durations sheet: a row for each way, or a matrix of operations by crews."""

import re
from collections.abc import Iterator

from recrew.engine.messages import Message
from recrew.engine.model.plan import Makeup
from recrew.engine.model.units import ZERO
from recrew.io.formats.grid import Broken, Cell, Row
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.settings import parse_yes_no
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.report import Place
from recrew.io.importing.rows.draft import DraftOperation, ListedWay
from recrew.io.importing.rows.operations import OperationsTable
from recrew.io.importing.tables.crews import Crews, says_nobody
from recrew.io.importing.tables.workers import Roster
from recrew.io.values.durations import unit_named
from recrew.io.values.text import Names, is_blank, normal, text_of

_NO_SUCH_WAY = ("x", "×", "✗", ".", "不可", "不适用")
_ASIDE = re.compile(r"(.+?)\s*[(（](.*)[)）]")


class DurationsTable:
    """Fills in each draft's `listed`."""

    def __init__(
        self,
        source: Source,
        listing: OperationsTable,
        roster: Roster,
        crews: Crews,
        amounts: Amounts,
    ) -> None:
        self._source, self._listing, self._roster = source, listing, roster
        self._crews, self._amounts, self._report = crews, amounts, source.report
        self._found: dict[tuple[str, str], list[DraftOperation]] = {}
        self.methods = Names()
        self.matrix_columns: list[int] = []
        """The columns of the Operations sheet that were read as a matrix."""

    def read(self) -> None:
        sheet = self._source["durations"]
        if "durations" not in self._source:
            self._read_beside_operations()
        elif "duration" in sheet and ("crew" in sheet or not sheet.header.crew_columns()):
            self._read_list(sheet)
        else:
            columns = self._matrix_columns(sheet)
            for row, drafts in self._rows(sheet):
                self._read_matrix_row(sheet, row, drafts, columns)

    def _read_list(self, sheet: SourceTable) -> None:
        column = sheet.columns["duration"]
        span, money, way_makeup = self._amounts.span, self._amounts.money, self._crews.way_makeup
        for at, (row, drafts) in enumerate(self._rows(sheet)):
            if not at % 2000:
                self._source.advance(0.6 + 0.2 * at / len(sheet.rows))
            if column not in row.cells:
                sheet.refuse_empty(row, "duration")
            elif _rules_out(row.cells[column]):
                continue
            makeup = sheet.read(row, "crew", way_makeup)
            if makeup is None and sheet.filled(row, "crew"):
                for draft in drafts:
                    draft.spoilt = True
                continue
            way = ListedWay(
                sheet.read_at(row, column, span),
                sheet.read(row, "extra_cost", money) or ZERO,
                bool(sheet.read(row, "estimated", parse_yes_no)),
                Place(sheet.title, row.number, column),
            )
            method = self._method(sheet, row)
            for draft in drafts:
                # With no Crew column, the durations are those of the planned crew.
                own = (makeup or ()) if "crew" in sheet else (draft.makeup or ())
                self._add(draft, own, method, way)

    def _method(self, sheet: SourceTable, row: Row) -> str:
        method = sheet.label(row, "method") if "method" in sheet else ""
        return self.methods.unify(method) if method else ""

    def _read_beside_operations(self) -> None:
        sheet = self._source["operations"]
        known = self._roster.grades.known_makeup
        self.matrix_columns = [
            at for at in sheet.header.crew_columns() if known(sheet.header.titles[at])
        ]
        columns = {at: (known(sheet.header.titles[at]) or (), "") for at in self.matrix_columns}
        for draft in self._listing.work if columns else ():
            self._read_matrix_row(sheet, draft.row, [draft], columns)

    def _matrix_columns(self, sheet: SourceTable) -> dict[int, tuple[Makeup, str]]:
        columns, shaped = {}, sheet.header.crew_columns()
        for at, title in sheet.header.titles.items():
            found = None if self._roster.grades.known_makeup(title) else _ASIDE.fullmatch(title)
            crew, method = found.groups() if found else (title, "")
            if at in shaped or says_nobody(crew) or self._roster.grades.known_makeup(crew):
                place = Place(sheet.title, sheet.header.row, at)
                if (makeup := sheet.attempt(place, crew, self._crews.way_makeup)) is not None:
                    columns[at] = makeup, "" if unit_named(method) else method
            elif at not in sheet.columns.values():
                message = Message(
                    "“{text}” is not a crew make-up, so its column was not read.", text=title
                )
                self._report.note(Place(sheet.title, sheet.header.row, at), message)
        return columns

    def _read_matrix_row(
        self,
        sheet: SourceTable,
        row: Row,
        drafts: list[DraftOperation],
        columns: dict[int, tuple[Makeup, str]],
    ) -> None:
        extra = sheet.read(row, "extra_cost", self._amounts.money) or ZERO
        for at, (makeup, method) in columns.items():
            if at not in row.cells or _rules_out(row.cells[at]):
                continue
            place = Place(sheet.title, row.number, at)
            span = sheet.read_at(row, at, self._amounts.span)
            if span and not span[0][0] and self._has_real_durations(row, columns):
                self._report.note_once(
                    place, Message("A zero among durations was read as: not with this crew.")
                )
                continue
            for draft in drafts:
                self._add(
                    draft,
                    makeup,
                    method or self._method(sheet, row),
                    ListedWay(span, extra, False, place),
                )

    def _has_real_durations(self, row: Row, columns: dict[int, tuple[Makeup, str]]) -> bool:
        cells = (row.cells[at] for at in columns if at in row.cells)
        return any(not _rules_out(cell) and text_of(cell).strip("0:.,") for cell in cells)

    def _rows(self, sheet: SourceTable) -> Iterator[tuple[Row, list[DraftOperation]]]:
        def is_way(row: Row) -> bool:
            return bool(self._listing.directory.matches(text_of(sheet.cell(row, "operation"))))

        reference = project = ""
        for row in sheet.entries(is_way):
            if isinstance(sheet.cell(row, "operation"), Broken):
                sheet.text(row, "operation")
                continue
            if given := sheet.text(row, "operation"):
                reference, project = given, sheet.text(row, "project") or project
            elif reference:
                message = Message("An empty Operation cell was read as the operation above it.")
                self._report.note_once(sheet.place(row, "operation"), message)
            else:
                sheet.refuse_empty(row, "operation")
                continue
            if len(row.cells) > 1:
                if (reference, project) not in self._found:
                    self._found[reference, project] = self._find(sheet, row, reference, project)
                yield row, self._found[reference, project]

    def _find(
        self, sheet: SourceTable, row: Row, reference: str, project: str
    ) -> list[DraftOperation]:
        listing, place = self._listing, sheet.place(row, "operation")
        own = listing.projects.find(project) if project else None
        keys = listing.directory.matches(reference, own)
        if own is not None and sheet.filled(row, "project"):
            keys = [key for key in keys if key.project == own]
        if project and own is None:
            message = Message("There is no project “{name}”.", name=project)
            self._report.problem(
                sheet.place(row, "project"),
                message,
                Message("Use a name from the list of projects."),
            )
        elif not keys:
            message = Message("There is no operation “{id}”.", id=reference)
            self._report.problem(place, message, Message("Use an ID from the list of operations."))
        elif len(keys) > 1:
            self._report.note_once(
                place,
                Message("Durations with no project hold for every operation of that ID or name."),
            )
        return [listing.by_key[key] for key in keys]

    def _add(self, draft: DraftOperation, makeup: Makeup, method: str, way: ListedWay) -> None:
        earlier = draft.listed.setdefault((makeup, method), way)
        if earlier is not way and earlier[:2] != way[:2] and earlier.span and way.span:
            self._report.problem(
                way.place,
                Message(
                    "Operation {id} has another duration for this crew in {cell}.",
                    id=draft.key.id,
                    cell=earlier.place.cell,
                ),
                Message("Keep one, or give each its own method."),
            )


def _rules_out(cell: Cell) -> bool:
    return isinstance(cell, str) and (is_blank(cell) or normal(cell) in _NO_SUCH_WAY)
