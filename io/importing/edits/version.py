"""One version of a plan's sheets, the earlier or the edited, read as typed records."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from recrew.engine.model.hours.instant import TimedRecord
from recrew.engine.model.plan import Operation, Progress, Way
from recrew.engine.model.units import Key, Time
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.formats.grid import Grid, Row
from recrew.io.importing.cells.settings import Settings
from recrew.io.importing.cells.source import Source
from recrew.io.importing.edits.following import PROGRESS
from recrew.io.importing.events.progress import says_cancelled
from recrew.io.importing.floor.crew_hours import CrewHours
from recrew.io.importing.inference.row_times import ROUNDING, RowTimes
from recrew.io.importing.inference.ways import Ways
from recrew.io.importing.report import ImportReport, Place
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.survey import Survey, other_grids
from recrew.io.importing.typed_tables import TypedTables
from recrew.io.values.text import normal, text_of

_SAMPLE = 50
_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class WrittenTime(TimedRecord):
    """A start or a finish as a cell gives it, which may be just a day."""

    time: Time
    day: tuple[datetime, datetime] | None = None
    """If no time of day is given, the stretch that the day covers, a night shift included."""

    def holds(self, time: Time, calendar: Calendar | None, *, is_finish: bool = False) -> bool:
        """Whether the cell is a true way to write `time`."""
        if calendar is None:
            return abs(time - self.time) <= ROUNDING / 10
        wall = calendar.as_given(time, is_finish=is_finish)
        if self.day:
            return self.day[0] <= wall < self.day[1] or (is_finish and wall == self.day[1])
        return abs(wall - calendar.as_given(self.time)) < _MINUTE


class Version:
    """What is wrong with its cells goes to a report of its own, since most are not edits."""

    def __init__(self, seen: Survey, report: ImportReport) -> None:
        self.seen, self.report = seen, report
        self.source = Source(seen.found, report, seen.own_format)
        self.sheet = self.source["operations"]
        self.other_grids = other_grids(seen, report)
        self.keys: dict[Key, Key] = {}
        """For the key under which a row is read here, its operation's key in the plan."""
        self.tables: TypedTables
        self._times: dict[tuple[object, ...], WrittenTime | None] = {}

    def read(self, work: Collection[int], known: Book, duration_unit: str) -> None:
        """`work` are the numbers of the rows that are known to be operations."""
        found = self.seen.found.get("settings")
        self.sheet.taken_in = work
        settings = Settings(found.grid if found else None, self.report)
        self.tables = TypedTables(self.source, settings, known, duration_unit)

    @cached_property
    def records(self) -> Mapping[int, "RowRecord"]:
        """By row number."""
        return {draft.row.number: RowRecord(self, draft) for draft in self.tables.table.work}

    @cached_property
    def hours(self) -> CrewHours:
        return CrewHours(self.tables.timeline.calendar, self.tables.roster)

    @property
    def row_times(self) -> RowTimes:
        return RowTimes(self.sheet, self.tables.timeline, self.tables.units, self.hours)

    @cached_property
    def _ways(self) -> Ways:
        return Ways(self.sheet, self.tables.timeline, self.tables.units, self.hours)

    def unit_shown(self) -> str:
        """What the Duration column counts, going by its cells and the work that they stand for.

        For a column that names a unit in each cell, or one that the first reading set aside.
        """
        scale, units = self.tables.timeline.scale, Counter[str]()
        for draft in self.tables.table.work[:_SAMPLE]:
            if span := self.sheet.read(draft.row, "duration", self.tables.amounts.span):
                amount, unit = span[0]
                days = amount * scale.day
                is_days = draft.duration and days / 2 <= draft.duration <= days + scale.day
                units[unit or ("day" if is_days and draft.duration > 2 * amount else "")] += 1
        return max(units, key=units.__getitem__, default="")

    def read_durations(self, earlier: "Version") -> None:
        """Reads any table of durations in both versions, in the unit that the earlier shows."""
        if "durations" in self.source or self.sheet.header.crew_columns():
            for version in earlier, self:
                version.tables.read_durations()
            self.tables.units.listed = earlier.tables.units.listed

    def listed_ways(self, draft: DraftOperation) -> tuple[Way, ...]:
        """Once the durations are read, those that they give an operation."""
        return self._ways.listed(draft) if draft.listed else ()

    def use_calendar(self, calendar: Calendar | None) -> None:
        if calendar:
            self.tables.timeline.use_calendar(calendar)

    def time(self, row: Row, field: str) -> WrittenTime | None:
        """A row's `start` or `finish`. Many rows have the same."""
        sheet = self.sheet
        cell, hour = sheet.cell(row, field), row.cells.get(sheet.time_columns.get(field, -1))
        key = field, type(cell), cell, hour
        if (time := self._times.get(key)) is None:
            time = self._times[key] = self._read_time(row, field)
        return time

    def _read_time(self, row: Row, field: str) -> WrittenTime | None:
        timeline, at, is_finish = self.tables.timeline, (self.sheet, row, field), field == "finish"
        if (time := timeline.moment(*at, is_finish=is_finish)) is None:
            return None
        calendar = timeline.calendar
        stamp = calendar and timeline.stamp(*at, is_finish=is_finish)
        if not (calendar and stamp) or stamp.seconds is not None:
            return WrittenTime(time)
        midnight = datetime.combine(stamp.day, datetime.min.time())
        end = max(midnight + timedelta(1), calendar.end_of_day(stamp.day))
        return WrittenTime(time, (midnight, end))

    def grids_of(self, roles: Iterable[str]) -> list[Grid]:
        """The role `other` stands for the rosters by day and the matrices of skills."""
        found = self.seen.found
        tables = {**found["operations"].side_tables, **found}
        grids = [tables[role].grid for role in roles if role in tables]
        return grids + self.other_grids * ("other" in roles)


class RowRecord:
    """The typed values of one operation's row. Each is read when it is first needed."""

    def __init__(self, version: Version, draft: DraftOperation) -> None:
        self._version, self._sheet, self._tables = version, version.sheet, version.tables
        self.draft, self.row = draft, draft.row

    def place(self, *fields: str) -> Place:
        return self._sheet.place(self.row, *fields)

    def has(self, field: str) -> bool:
        return self._sheet.filled(self.row, field)

    @property
    def has_own_id(self) -> bool:
        """Whether it has an ID that no row above it has."""
        written = normal(text_of(self._sheet.cell(self.row, "id"))).removesuffix(".0")
        return bool(written) and normal(self.draft.key.id).removesuffix(".0") == written

    @cached_property
    def start(self) -> WrittenTime | None:
        return self._version.time(self.row, "start")

    @cached_property
    def finish(self) -> WrittenTime | None:
        return self._version.time(self.row, "finish")

    @cached_property
    def due(self) -> Time | None:
        return self._tables.timeline.moment(self._sheet, self.row, "due", is_finish=True)

    @cached_property
    def duration(self) -> Time | None:
        draft, timeline = self.draft, self._tables.timeline
        self._tables.read_work([draft])
        draft.elapsed = timeline.elapsed(draft.span, self.place("duration")) is not None
        if "calendar day" in (self._tables.units.own, *(unit for _, unit in draft.span or ())):
            draft.start = self.start.time if self.start else None
        return self._version.row_times.own_duration(draft)

    @property
    def crew(self) -> DraftOperation:
        """The draft, with its crew, make-up, shares and method read."""
        self._tables.read_work([self.draft])
        return self.draft

    @cached_property
    def operation(self) -> Operation:
        """For the fields that its cells give as they stand: not its times, ways or links."""
        self._tables.read_needs(self._version.other_grids)
        self._tables.read_marks([self.crew])
        return self._tables.operation(self.draft)

    @property
    def is_cancelled(self) -> bool:
        return says_cancelled(self._sheet.cell(self.row, "status"))

    def progress(self, work: Time, without: Collection[str] = ()) -> Progress | None:
        """For an operation with so much work, and as if the fields `without` were empty."""
        sheet, kept = self._sheet, self._sheet.respelt
        if not any(sheet.cell(self.row, name) is not None for name in PROGRESS):
            return None
        self.draft.work = work
        if without:
            sheet.respelt = {(self.row.number, name): None for name in without}
        try:
            return self._tables.recorded.progress(self.draft)
        finally:
            sheet.respelt = kept
