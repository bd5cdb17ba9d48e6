"""Lists the operations: which rows are work, and the project and ID of each."""

import re
from collections.abc import Sequence
from functools import cached_property

from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key
from recrew.io.formats import limits
from recrew.io.formats.grid import Row
from recrew.io.importing.cells.source import Source, too_many_rows
from recrew.io.importing.tables.draft import DraftOperation
from recrew.io.importing.tables.outline import summaries
from recrew.io.schema.titles import field_named
from recrew.io.values.references import Directory
from recrew.io.values.text import Names, fold, loose, normal, text_of

_CODE = re.compile(r"[A-Za-z]{0,4}[-_ ]?\d[\w.-]*", re.ASCII)
_COUNTERS = ("序号", "no", "#", "seq", "sn", "项次", "number", "nr")
_SUBSTANCE = ("start", "finish", "duration", "crew", "predecessors", "method", "station")


class OperationsTable:
    """`work` has the operations; `directory` also knows the summary rows, which links may name."""

    def __init__(self, source: Source) -> None:
        self._source, self._report = source, source.report
        self._sheet = sheet = source["operations"]
        self._more_rows: dict[int, list[Row]] = {}
        if not sheet.header.told and not source.own_format:
            self._reconsider_columns()
        self.projects = Names(self._listed_projects())
        rows = self._rows()
        heads = summaries(sheet, rows, self._has_durations)
        drafts = self._drafts(rows, set(heads))
        for at, below in sorted(heads.items()):
            drafts[at].parts = [drafts[each] for each in below if each not in heads]
            sheet.pass_over(
                rows[at], Message("This row sums up others: “{text}”.", text=sheet.gist(rows[at]))
            )
        self.work = self._distinct([draft for at, draft in enumerate(drafts) if at not in heads])
        self.summaries = [drafts[at] for at in sorted(heads)]
        self.by_key = {draft.key: draft for draft in (*self.summaries, *self.work) if draft.key.id}
        self.directory = Directory({key: draft.name for key, draft in self.by_key.items()})
        if len(self.work) > limits.MAX_OPERATIONS:
            raise too_many_rows("operations", sheet.place(self.work[-1].row))

    def _reconsider_columns(self) -> None:
        """Some titles mean different things in different shops, which their values give away."""
        sheet, columns = self._sheet, self._sheet.columns
        self._look_for_ids()
        items = [text_of(cell) for cell in sheet.cells("project")]
        all_differ = len(set(items)) == len(items) > 2
        if all_differ and "name" not in sheet and "projects" not in self._source:
            columns["name"] = columns.pop("project")
        for name, rivals in sheet.header.rivals.items():
            if name in columns and not sheet.cells(name):
                columns[name] = next((at for at in rivals if self._is_used(at)), columns[name])

    def _look_for_ids(self) -> None:
        """“Operation” may head the IDs, beside a column that merely counts the rows."""
        sheet, columns = self._sheet, self._sheet.columns
        named = [columns["name"], *sheet.header.rivals.get("name", ())] if "name" in sheet else []
        counter = fold(sheet.column_title("id")) in _COUNTERS and "durations" in self._source
        codes = next((at for at in named if self._holds_codes(at)), None)
        if codes is not None and ("id" not in sheet or (counter and len(named) > 1)):
            columns["id"] = codes
            del columns["name"]
            named.remove(codes)
            if named:
                columns["name"] = named[0]
        if "id" not in sheet and "wbs" in sheet:
            columns["id"] = columns.pop("wbs")

    def _is_used(self, column: int) -> bool:
        free = column not in self._sheet.columns.values()
        return free and any(column in row.cells for row in self._sheet.rows)

    def _holds_codes(self, column: int) -> bool:
        claim = field_named("durations", self._sheet.header.titles[column])
        texts = [text_of(row.cells[column]) for row in self._sheet.rows if column in row.cells]
        coded = sum(bool(_CODE.fullmatch(text)) and " " not in text for text in texts)
        is_name = re.search("name|名", fold(self._sheet.header.titles[column]))
        return claim is not None and not is_name and coded > 0.8 * len(texts)

    def _listed_projects(self) -> list[str]:
        sheet = self._source["projects"]
        used = {loose(text_of(cell)) for cell in self._sheet.cells("project")}

        def is_project(row: Row) -> bool:
            return sheet.filled(row, "due") or loose(text_of(sheet.cell(row, "project"))) in used

        sheet.rows = list(sheet.entries(is_project))
        return [name for row in sheet.rows if (name := text_of(sheet.cell(row, "project")))]

    @cached_property
    def _ids_with_durations(self) -> set[str]:
        sheet = self._source["durations"]
        return {
            loose(text_of(sheet.cell(row, "operation"))) for row in sheet.rows if len(row.cells) > 1
        } - {""}

    def _has_durations(self, row: Row) -> bool:
        ids = (loose(text_of(self._sheet.cell(row, name))) for name in ("id", "name"))
        return not self._ids_with_durations.isdisjoint(ids)

    def _is_operation(self, row: Row) -> bool:
        """For a row that looks like a total: an operation may be called “End” or “Sum”."""
        sheet = self._sheet
        identified = bool(_CODE.fullmatch(text_of(sheet.cell(row, "id"))))
        staffed = sheet.filled(row, "start") and (
            sheet.filled(row, "crew") or self._source.own_format
        )
        if identified and sum(sheet.filled(row, name) for name in _SUBSTANCE) > 1:
            return True
        return (
            staffed
            or sheet.filled(row, "predecessors")
            or (identified and self._has_durations(row))
        )

    def _rows(self) -> list[Row]:
        sheet, rows = self._sheet, list[Row]()
        lead = sheet.columns.get("id", sheet.columns.get("name"))
        for row in sheet.entries(self._is_operation):
            if rows and lead in row.inherited and self._continues(rows[-1], row):
                self._more_rows.setdefault(rows[-1].number, []).append(row)
            elif not self._is_heading(row):
                rows.append(row)
            elif len(row.cells) > 1 or not _CODE.fullmatch(sheet.gist(row)):
                sheet.pass_over(
                    row,
                    Message("This row was taken for a heading: “{text}”.", text=sheet.gist(row)),
                )
        return rows

    def _continues(self, first: Row, row: Row) -> bool:
        """Whether a row under a merged ID adds nothing but people."""
        own = (at for name, at in self._sheet.columns.items() if name != "crew" and at in row.cells)
        return all(row.cells[at] == first.cells.get(at) for at in own)

    def _is_heading(self, row: Row) -> bool:
        """A row with no work in it and no ID, or one that was numbered ahead and never filled."""
        sheet = self._sheet
        if any(sheet.filled(row, name) for name in _SUBSTANCE) or self._has_durations(row):
            return False
        if "id" not in sheet:
            return "predecessors" not in sheet and len(row.cells) == 1
        return not (sheet.filled(row, "id") and sheet.filled(row, "name"))

    def _drafts(self, rows: Sequence[Row], heads: set[int]) -> list[DraftOperation]:
        sheet = self._sheet
        if "id" not in sheet and rows:
            self._report.note(
                sheet.place(rows[0]),
                Message("There is no ID column, so the rows were numbered from 1."),
            )
        drafts = []
        for at, (row, project) in enumerate(zip(rows, self._projects_of(rows, heads), strict=True)):
            id_ = self._id(row) if "id" in sheet else str(at + 1)
            if not id_ and at not in heads and sheet.cell(row, "id") is None:
                sheet.refuse_empty(row, "id")
            draft = DraftOperation(row, Key(project, id_), sheet.text(row, "name"))
            draft.more_rows = self._more_rows.get(row.number, [])
            drafts.append(draft)
        return drafts

    def _id(self, row: Row) -> str:
        """Without the marks of how it was typed or exported: `１２` and `12.0` are 12."""
        text = self._sheet.text(row, "id")
        if not text.isascii() and normal(text).isdecimal():
            return normal(text)
        return text.removesuffix(".0") if self._ids_are_floats else text

    @cached_property
    def _ids_are_floats(self) -> bool:
        ids = [text_of(cell) for cell in self._sheet.cells("id")]
        floats = sum(bool(re.fullmatch(r"\d+\.0", each)) for each in ids)
        whole = all(re.fullmatch(r"\d+(\.0)?|\D*", each) for each in ids)
        return bool(floats) and whole and not self._source.own_format

    def _projects_of(self, rows: Sequence[Row], heads: set[int]) -> list[str]:
        sheet, listed = self._sheet, list(self.projects)
        given = [sheet.text(row, "project") for row in rows]
        if not any(given) and len(listed) > 1:
            self._report.unrecognised = True
            self._report.problem(
                sheet.header_place("project"),
                Message(
                    "There are several projects, but nothing says which one an operation is in."
                ),
                Message("Add a Project column to the operations."),
            )
        current = next(filter(None, given), listed[0] if listed else tr("Project"))
        projects = []
        for at, (row, name) in enumerate(zip(rows, given, strict=True)):
            if not name and any(given) and at not in heads:
                message = Message("An empty Project cell was read as the project above it.")
                self._report.note_once(sheet.place(row, "project"), message)
            current = self.projects.unify(name or current)
            projects.append(current)
        return projects

    def _distinct(self, drafts: Sequence[DraftOperation]) -> list[DraftOperation]:
        first: dict[Key, DraftOperation] = {}
        for draft in drafts:
            earlier = first.setdefault(draft.key, draft)
            if earlier is not draft and draft.key.id:
                self._report.problem(
                    self._sheet.place(draft.row, "id"),
                    Message(
                        "The ID “{id}” is also in {cell}.",
                        id=draft.key.id,
                        cell=self._sheet.place(earlier.row, "id").cell,
                    ),
                    Message(
                        "Give each operation of a project its own ID. Enter one such as 1.10 as "
                        "text."
                    ),
                )
        return [draft for key, draft in first.items() if key.id]
