"""Lists the operations: which rows are work, and the project and ID of each."""

from collections.abc import Sequence
from functools import cached_property

from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key
from recrew.io.formats import limits
from recrew.io.formats.grid import Row
from recrew.io.importing.cells.respelling import respell
from recrew.io.importing.cells.source import Source, too_many_rows
from recrew.io.importing.detection.contents import moments
from recrew.io.importing.floor.columns import reconsider_deadlines
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.rows.identifiers import distinct, look_for_ids, written_ids
from recrew.io.importing.rows.outline import summaries
from recrew.io.importing.rows.phases import Spans, unmarked_phases
from recrew.io.importing.rows.row_kinds import RowKinds
from recrew.io.values.references import Directory
from recrew.io.values.text import Names, loose, text_of


class OperationsTable:
    """`work` has the operations. `directory` also knows the other rows that links may name."""

    def __init__(self, source: Source) -> None:
        self._source, self._report = source, source.report
        self._sheet = sheet = source["operations"]
        if source.is_foreign:
            if not sheet.header.told:
                self._reconsider_columns()
            reconsider_deadlines(source)
            respell(sheet)
        self.projects = Names(self._listed_projects())
        shape = source.found["operations"].grid.shape if "operations" in source else None
        drawn = shape is not None and shape.kind != "stages" and bool(shape.fields.get("start"))
        kinds = RowKinds(sheet, self._has_durations, source.is_freehand, drawn)
        unwanted = source.left_out_rows["operations"]
        rows = sorted([*kinds.rows(), *unwanted], key=lambda row: row.number)
        kinds.untimed |= {row.number for row in unwanted}
        heads = self._heads(rows, kinds.untimed)
        idle = {at for at, row in enumerate(rows) if row.number in kinds.untimed} | heads.keys()
        headings = kinds.untimed - {rows[at].number for at in heads if len(rows[at].cells) > 1}
        self.rows = self._drafts(rows, idle, headings, kinds)
        """Every row that a link could mean, in order."""
        for at in sorted(idle):
            self.rows[at].parts = [
                self.rows[each] for each in heads.get(at, ()) if each not in idle
            ]
            if rows[at].number not in self._report.left_out[sheet.title]:
                self._tell_left_out(rows[at], at in heads)
        self.work = distinct(
            sheet, [d for at, d in enumerate(self.rows) if at not in idle], source.is_freehand
        )
        self.summaries = [self.rows[at] for at in sorted(idle)]
        if source.is_foreign:
            self._hand_down_releases()
        # What the other rows hold is no evidence of how the columns are written.
        sheet.rows = [
            draft.row for at, draft in enumerate(self.rows) if at not in idle or draft.parts
        ]
        self.by_key = {draft.key: draft for draft in (*self.summaries, *self.work) if draft.key.id}
        self.directory = Directory({key: draft.name for key, draft in self.by_key.items()})
        if len(self.work) > limits.MAX_OPERATIONS:
            raise too_many_rows("operations", sheet.place(self.work[-1].row))

    def _reconsider_columns(self) -> None:
        """Some titles mean different things in different shops, which their values give away."""
        sheet, columns = self._sheet, self._sheet.columns
        look_for_ids(sheet, "durations" in self._source)
        items = [text_of(cell) for cell in sheet.cells("project")]
        all_differ = len(set(items)) == len(items) > 2
        unnamed = columns.get("name") in (None, columns.get("project"))
        if all_differ and unnamed and "projects" not in self._source:
            columns["name"] = columns.pop("project")

    def _hand_down_releases(self) -> None:
        """A summary row's Earliest start holds for the work under it, unless that has a later."""
        sheet, name = self._sheet, "earliest_start"
        for head in (each for each in self.summaries if sheet.filled(each.row, name)):
            cells = [sheet.cell(each.row, name) for each in (head, *head.parts)]
            first, *others = moments(cells)
            for part, own in zip(head.parts, others, strict=True):
                if first is not None and (
                    not sheet.filled(part.row, name) or (own or first) < first
                ):
                    sheet.respelt[part.row.number, name] = cells[0]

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

    def _heads(self, rows: Sequence[Row], untimed: set[int]) -> dict[int, range]:
        """For each summary row's place in `rows`, the places of the rows under it."""
        sheet, freehand = self._sheet, self._source.is_freehand
        spans = Spans(sheet, rows) if freehand else None
        heads = summaries(
            sheet, rows, lambda row: self._has_durations(row) or sheet.is_taken_in(row), spans
        )
        if spans and "level" not in sheet and "summary" not in sheet:
            outlined = bool(heads) or any(row.number in untimed for row in rows[:-1])
            drawn = self._source.found["operations"].grid.shape is not None
            phases = {
                at: below
                for at, below in unmarked_phases(sheet, rows, spans, outlined, drawn).items()
                if at not in heads and rows[at].number not in untimed
            }
            if phases:
                message = Message(
                    "Rows whose dates span the rows under them were read as phases, not as work: "
                    "{count}, such as “{text}”.",
                    count=len(phases),
                    text=sheet.gist(rows[min(phases)]),
                )
                self._report.note(sheet.place(rows[min(phases)], "name"), message, major=True)
            heads |= phases
        return heads

    def _tell_left_out(self, row: Row, is_summary: bool) -> None:
        sheet, text = self._sheet, self._sheet.gist(row)
        if is_summary:
            why = Message("This row sums up others: “{text}”.", text=text)
            if self._source.is_foreign or self._source.own_format:
                sheet.pass_over(row, why)
            else:  # A planning program says so itself, and that is no assumption.
                self._report.left_out[sheet.title][row.number] = why
            return
        sheet.pass_over(row, Message("This row has no times of its own: “{text}”.", text=text))
        if sheet.filled(row, "crew") or sheet.filled(row, "predecessors"):
            message = Message("Rows that have people or links, but no dates, were left out.")
            remedy = Message("Give them dates, or a duration.")
            self._report.note_once(sheet.place(row, "name"), message, remedy, major=True)

    def _drafts(
        self, rows: Sequence[Row], idle: set[int], headings: set[int], kinds: RowKinds
    ) -> list[DraftOperation]:
        sheet = self._sheet
        ids = written_ids(sheet, rows) if "id" in sheet else self._numbers(rows, headings)
        drafts = []
        for at, (row, project) in enumerate(zip(rows, self._projects_of(rows, idle), strict=True)):
            needed = at not in idle and not self._source.is_freehand
            if needed and not ids[at] and sheet.cell(row, "id") is None:
                sheet.refuse_empty(row, "id")
            name = text_of(sheet.cell(row, "name")) if at in idle else sheet.text(row, "name")
            drafts.append(
                DraftOperation(
                    row, Key(project, ids[at]), name, more_rows=kinds.more_rows.get(row.number, [])
                )
            )
        return drafts

    def _numbers(self, rows: Sequence[Row], headings: set[int]) -> list[str]:
        if rows:
            message = Message("There is no ID column, so the rows were numbered from 1.")
            self._report.note(self._sheet.place(rows[0]), message)
        # Leaving a row out must not renumber the others.
        skipped = (
            set()
            if "predecessors" in self._sheet
            else headings - {*self._report.left_out[self._sheet.title]}
        )
        numbers = (str(number) for number in range(1, len(rows) + 1))
        return ["" if row.number in skipped else next(numbers) for row in rows]

    def _projects_of(self, rows: Sequence[Row], idle: set[int]) -> list[str]:
        sheet, listed = self._sheet, list(self.projects)
        given = [
            text_of(sheet.cell(row, "project")) if at in idle else sheet.text(row, "project")
            for at, row in enumerate(rows)
        ]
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
            if not name and any(given) and at not in idle:
                message = Message("An empty Project cell was read as the project above it.")
                self._report.note_once(sheet.place(row, "project"), message)
            current = self.projects.unify(name or current)
            projects.append(current)
        return projects
