"""Puts the plan together from its tables, and points each of its faults at a cell."""

from dataclasses import replace

from recrew.engine.disruptions import Absence, Disruption
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError
from recrew.engine.model.plan import Lock, Operation, Plan, Way
from recrew.engine.model.units import ZERO, Key
from recrew.io.book import Book, OperationCells
from recrew.io.formats.grid import Grid, Row
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.settings import Settings
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.events.attendance import Attendance
from recrew.io.importing.events.disruptions import DisruptionReader, PastDisruptionReader
from recrew.io.importing.events.history import read_history
from recrew.io.importing.events.progress import ProgressAndLocks, drop_foreign_status
from recrew.io.importing.inference.baseline import BaselineCompleter
from recrew.io.importing.inference.links import Links
from recrew.io.importing.inference.overlaps import settle_overlaps
from recrew.io.importing.inference.owners import settle_names
from recrew.io.importing.inference.units import Units
from recrew.io.importing.inference.ways import Ways
from recrew.io.importing.report import Place
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.rows.operations import OperationsTable
from recrew.io.importing.tables.crews import Crews
from recrew.io.importing.tables.durations import DurationsTable
from recrew.io.importing.tables.own_data import OwnColumns
from recrew.io.importing.tables.projects import read_projects
from recrew.io.importing.tables.side_tables import read_assignments
from recrew.io.importing.tables.workers import Roster
from recrew.io.values.horizon import beyond_horizon, longest_time
from recrew.io.values.text import Names

_CELLS_OF = {
    "links": ("predecessors",),
    "ways": ("duration", "id"),
    "lock": ("locked_crew", "barred"),
    "progress": ("actual_finish", "expected_finish", "remaining", "actual_start"),
    "name": ("id",),
    "operation": ("target",),
    "worker": ("target", "worker"),
    "factor": ("amount",),
}
"""The columns that an attribute of the engine's may have come from."""


class PlanBuilder:
    """Reading goes on past a problem, with a stand-in, so that all are found in one go."""

    def __init__(self, source: Source, settings: Settings) -> None:
        self._source, self._settings, self._report = source, settings, source.report
        self._sheet = source["operations"]
        self._origins: dict[int, tuple[SourceTable, Row]] = {}
        self._amounts = Amounts(source)
        self._table = OperationsTable(source)
        self._drafts = self._table.work
        if not self._drafts:
            message = Message("The plan has no operations.")
            self._report.problem(self._sheet.header_place(), message, Message("Add at least one."))
            raise self._report.error()
        self._roster = Roster(source)
        self._timeline = Timeline(source, settings, self._amounts, [d.row for d in self._drafts])
        self._durations = self._read_crews_and_ways()
        self._units = Units(source, self._timeline, self._drafts)

    def book(self, rosters_by_day: list[Grid]) -> Book:
        """Raises `InputError`. `rosters_by_day` are the sheets that may show who is away."""
        self._roster.read_rates(self._amounts, self._timeline.scale)
        Ways(self._sheet, self._timeline, self._units).settle(self._drafts)
        self._source.advance(0.85)
        links = Links(self._source, self._table, self._timeline, self._amounts, self._units.own)
        links.before_placing()
        absences = self._settled_absences(rosters_by_day)
        self._place(absences)
        links.after_placing()
        if self._report.clean and not self._source.own_format:
            settle_names(self._sheet, self._roster, self._drafts)
        drop_foreign_status(self._sheet)
        own = OwnColumns(self._sheet, read=self._durations.matrix_columns)
        try:
            plan = self._plan(own, absences)
            self._source.advance(0.95)
            if self._report.clean:
                plan = settle_overlaps(
                    plan, self._report, self._sheet.header_place(), tell=not self._source.own_format
                )
        except PlanError as error:
            for fault in error.faults:
                self._report.problem(self._place_of(fault), fault.message, fault.remedy)
        self._report.stop_unless_clean()
        columns = {"operations": own, "workers": self._roster.own_columns}
        for each in columns.values() if not self._source.own_format else ():
            each.tell()
        titles = {role: tuple(each.titles.values()) for role, each in columns.items()}
        return Book(
            plan,
            self._timeline.calendar,
            own_columns=titles,
            written_by_recrew=self._source.own_format,
            operation_cells=self._operation_cells(),
        )

    def _operation_cells(self) -> OperationCells:
        sheet, rows = self._sheet, {draft.key: draft.row.number for draft in self._drafts}
        return OperationCells(
            sheet.title,
            sheet.header.row,
            sheet.columns,
            sheet.time_columns,
            rows,
            self._units.own,
            {
                head.row.number: tuple(part.key for part in head.parts)
                for head in self._table.summaries
                if head.parts
            },
        )

    def _read_crews_and_ways(self) -> DurationsTable:
        read_assignments(self._source, self._table)
        crews = Crews(self._sheet, self._roster, self._source.is_freehand)
        crews.read_planned(self._drafts)
        table = DurationsTable(self._source, self._table, self._roster, crews, self._amounts)
        table.read()
        stations = Names()
        for draft in self._drafts:
            method, station = (self._sheet.label(draft.row, name) for name in ("method", "station"))
            draft.method = method and table.methods.unify(method)
            draft.station = station and stations.unify(station)
            draft.span = self._sheet.read(draft.row, "duration", self._amounts.span)
        if crews.named_without_roster or (self._roster.given and not self._roster.graded):
            self._need_grades()
        return table

    def _need_grades(self) -> None:
        """Named crews and durations by grade cannot be matched without a roster of grades."""
        grades = {
            grade for draft in self._drafts for makeup, _ in draft.listed for grade, _ in makeup
        }
        if grades - {self._roster.default_grade}:
            self._report.unrecognised = True
            self._report.problem(
                self._source["workers"].header_place()
                if self._roster.given
                else self._sheet.header_place("crew"),
                Message(
                    "The durations are by grade, but no roster says which grade each worker has."
                ),
                Message(
                    "Add a Workers sheet with Name and Grade, or open the roster's file with the "
                    "plan."
                ),
            )
            for draft in self._drafts:
                draft.spoilt = True

    def _place(self, absences: list[Absence]) -> None:
        timeline = self._timeline
        starts = [draft.start for draft in self._drafts if draft.start is not None]
        first = min(starts) if starts else timeline.setting("start") or ZERO
        BaselineCompleter(self._sheet, self._roster, absences, timeline.scale.step).place(
            self._drafts, first
        )
        last = max(self._drafts, key=lambda draft: (draft.start or ZERO) + draft.duration)
        if timeline.calendar and (last.start or ZERO) + last.duration > longest_time(
            timeline.calendar
        ):
            error = beyond_horizon(last.name or last.key.id)
            self._report.problem(
                self._sheet.place(last.row, "duration", "start"), error.message, error.remedy
            )

    def _reader(
        self, role: str, kind: type[DisruptionReader] = DisruptionReader
    ) -> DisruptionReader:
        return kind(
            self._source[role],
            self._table,
            self._roster,
            self._timeline,
            self._amounts,
            self._units,
        )

    def _settled_absences(self, rosters_by_day: list[Grid]) -> list[Absence]:
        reader, absences = self._reader("absences"), list[Absence]()
        for row in reader.sheet.entries(lambda row: reader.sheet.filled(row, "from")):
            absences += (found := reader.absences(row, "worker"))
            self._origins |= {id(absence): (reader.sheet, row) for absence in found}
        if calendar := self._timeline.calendar:
            attendance = Attendance(self._report, self._roster, calendar)
            absences += [
                absence for grid in rosters_by_day for absence in attendance.absences(grid)
            ]
        return absences

    def _pending(self) -> tuple[Disruption, ...]:
        reader, pending = self._reader("disruptions"), list[Disruption]()
        for row in reader.sheet.entries(lambda row: reader.sheet.filled(row, "target")):
            pending += (found := reader.read(row))
            self._origins |= {id(disruption): (reader.sheet, row) for disruption in found}
        return tuple(pending)

    def _plan(self, own: OwnColumns, absences: list[Absence]) -> Plan:
        timeline, settings = self._timeline, self._settings
        recorded = ProgressAndLocks(
            self._sheet,
            timeline,
            self._amounts,
            self._roster,
            self._units.own,
            self._source.own_format,
        )
        return Plan(
            operations=tuple(self._operation(draft, recorded, own) for draft in self._drafts),
            projects=read_projects(self._source, self._table, timeline, self._amounts),
            workers=tuple(self._roster.workers.values()),
            disruptions=self._pending(),
            absences=tuple(absences),
            now=timeline.setting("now"),
            allow_early_start=settings.flag("allow_early_start", default=True),
            history=read_history(self._reader("history", PastDisruptionReader)),
            currency=next(iter(settings.texts("currency")), self._amounts.currency),
            time_step=timeline.scale.step,
            keep_overlaps=settings.flag("keep_overlaps", default=False),
        )

    def _operation(
        self, draft: DraftOperation, recorded: ProgressAndLocks, own: OwnColumns
    ) -> Operation:
        sheet, row = self._sheet, draft.row
        lock = recorded.lock(draft, self._durations.methods)
        operation = Operation(
            key=draft.key,
            start=ZERO if draft.start is None else draft.start,
            ways=draft.ways,
            crew=draft.crew,
            method=draft.method,
            name=draft.name,
            change_cost=sheet.read(row, "change_cost", self._amounts.money) or ZERO,
            earliest_start=draft.earliest_start,
            links=draft.links,
            station=draft.station,
            progress=recorded.progress(draft),
            lock=lock,
            original=recorded.original(row),
            continues=sheet.text(row, "continues"),
            extras=own.of(row),
            shares=draft.shares,
        )
        if draft.spoilt or (draft.makeup and not draft.crew):
            return replace(
                operation, ways=(Way((), ZERO),), crew=(), shares=(), method="", lock=Lock()
            )
        return operation

    def _place_of(self, fault: Fault) -> Place:
        names = _CELLS_OF.get(fault.field, (fault.field,))
        if isinstance(fault.subject, Key) and fault.subject in self._table.by_key:
            sheet, row = self._sheet, self._table.by_key[fault.subject].row
        elif id(fault.subject) in self._origins:
            sheet, row = self._origins[id(fault.subject)]
        else:
            return self._sheet.header_place()
        return sheet.place(row, *[name for name in names if sheet.filled(row, name)], *names)
