"""Puts a plan together at its first reading, and infers what its tables leave unsaid."""

from dataclasses import replace
from typing import Any

from recrew.engine.disruptions import Absence
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Lock, Operation, Plan, Way
from recrew.engine.model.units import ZERO
from recrew.io.book import Book, OperationCells
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.formats.grid import Grid
from recrew.io.importing.cells.settings import Settings
from recrew.io.importing.cells.source import Source
from recrew.io.importing.fault_places import place_of
from recrew.io.importing.floor.crew_hours import CrewHours
from recrew.io.importing.floor.new_work import find_new_work
from recrew.io.importing.inference.baseline import BaselineCompleter
from recrew.io.importing.inference.held_stations import settle_held
from recrew.io.importing.inference.lines import settle_lines
from recrew.io.importing.inference.links import Links
from recrew.io.importing.inference.overlaps import settle_overlaps
from recrew.io.importing.inference.owners import settle_names
from recrew.io.importing.inference.wages import settle_wages
from recrew.io.importing.inference.ways import Ways
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.typed_tables import TypedTables
from recrew.io.values.horizon import beyond_horizon, longest_time


class PlanBuilder:
    """Reading goes on past a problem, with a stand-in, so that all are found in one go."""

    def __init__(self, source: Source, settings: Settings) -> None:
        self._source, self._report = source, source.report
        self._sheet = source["operations"]
        self._tables = tables = TypedTables(source, settings)
        self._table, self._drafts = tables.table, tables.table.work
        self._roster, self._timeline = tables.roster, tables.timeline
        tables.read_durations()
        self._units, self._events = tables.units, tables.events

    def book(self, other_grids: list[Grid]) -> Book:
        """Raises `InputError`. `other_grids` may be rosters by day or matrices of skills."""
        tables = self._tables
        tables.read_hours(other_grids)
        own_of_workers = tables.read_workers(other_grids)
        hours = CrewHours(self._timeline.calendar, self._roster)
        self._read_times(hours)
        self._source.advance(0.85)
        links = Links(self._source, self._table, self._timeline, tables.amounts, self._units.own)
        links.before_placing()
        absences = tables.absences()
        unscheduled = find_new_work(self._sheet, self._drafts, self._timeline)
        self._place(absences, hours)
        links.after_placing()
        settings = tables.settings()
        if self._report.clean and not self._source.own_format:
            settings["stand_ins_by_experience"] |= settle_names(
                self._sheet, self._roster, self._drafts
            )
        own = tables.own_columns
        try:
            plan = self._plan(absences, settings)
            self._source.advance(0.95)
            if not self._source.own_format:
                plan = settle_wages(plan, self._report)
                plan = settle_lines(plan, self._source)
                plan = settle_held(plan, self._source, self._table.summaries)
            if self._report.clean:
                plan = settle_overlaps(
                    plan, self._report, self._sheet.header_place(), tell=not self._source.own_format
                )
        except PlanError as error:
            for fault in error.faults:
                self._report.problem(
                    place_of(fault, self._sheet, self._table, self._events),
                    fault.message,
                    fault.remedy,
                )
        self._report.stop_unless_clean()
        columns = {"operations": own, "workers": own_of_workers}
        for each in columns.values() if not self._source.own_format else ():
            each.tell()
        titles = {role: tuple(each.titles.values()) for role, each in columns.items()}
        return Book(
            plan,
            self._timeline.calendar,
            own_columns=titles,
            written_by_recrew=self._source.own_format,
            operation_cells=self._operation_cells(links.sequence.value),
            unscheduled=unscheduled,
            plain_unit=tables.plain_unit,
        )

    def _operation_cells(self, sequence: str) -> OperationCells:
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
            sequence=sequence,
            derives_durations=self._tables.work_content.is_derived,
        )

    def _place(self, absences: list[Absence], hours: CrewHours) -> None:
        timeline = self._timeline
        starts = [draft.start for draft in self._drafts if draft.start is not None]
        first = min(starts) if starts else timeline.setting("start") or ZERO
        BaselineCompleter(
            self._sheet,
            self._roster,
            absences,
            timeline.scale.step,
            hours,
            self._tables.stations.listed + self._tables.stations.pools,
        ).place(self._drafts, first, timeline.setting("now"))
        last = max(self._drafts, key=lambda draft: (draft.start or ZERO) + draft.duration)
        if timeline.calendar and (last.start or ZERO) + last.duration > longest_time(
            timeline.calendar
        ):
            error = beyond_horizon(last.name or last.key.id)
            self._report.problem(
                self._sheet.place(last.row, "duration", "start"), error.message, error.remedy
            )

    def _read_times(self, hours: CrewHours) -> None:
        source, calendar = self._source, self._timeline.calendar
        self._tables.read_marks(self._drafts)
        may_pause = bool(calendar and (source["absences"].rows or source["downtime"].rows))
        Ways(self._sheet, self._timeline, self._units, hours).settle(self._drafts, may_pause)
        self._tables.stations.assign(self._drafts)

    def _plan(self, absences: list[Absence], settings: dict[str, Any]) -> Plan:
        tables, calendar = self._tables, self._timeline.calendar
        workers = tuple(self._roster.workers.values())
        operations, projects = tuple(map(self._operation, self._drafts)), tables.projects()
        settings["currency"] = settings["currency"] or tables.amounts.currency
        return Plan(
            operations=operations,
            projects=projects,
            workers=workers,
            disruptions=tuple(self._events.pending(self._drafts)),
            absences=tuple(absences),
            history=self._events.history(),
            time_step=self._timeline.scale.step,
            stations=tables.stations.listed + tables.stations.pools,
            breakdowns=tuple(self._events.downtime()),
            no_overtime=tables.no_overtime(),
            hours=shop_hours(calendar, workers) if calendar else None,
            **settings,
        )

    def _operation(self, draft: DraftOperation) -> Operation:
        operation = self._tables.operation(draft, self._tables.recorded.progress(draft))
        if draft.spoilt or (draft.makeup and not draft.crew):
            return replace(
                operation, ways=(Way((), ZERO),), crew=(), shares=(), method="", lock=Lock()
            )
        return operation
