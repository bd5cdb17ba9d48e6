"""Reads disruptions: the pending ones, the absences already allowed for, and those of the past."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, TypeVar

from recrew.engine.disruptions import Absence, Breakdown, Disruption
from recrew.engine.messages import Message
from recrew.engine.model.units import Key, Time
from recrew.io.disruptions import NOTATIONS
from recrew.io.disruptions.absence import AbsenceNotation
from recrew.io.disruptions.breakdown import BreakdownNotation
from recrew.io.disruptions.notation import Notation
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.inference.units import Units
from recrew.io.importing.rows.operations import OperationsTable
from recrew.io.importing.tables.crews import says_nobody
from recrew.io.importing.tables.workers import Roster
from recrew.io.language import current_language
from recrew.io.values.text import Names, fold, normal, shown, split, text_of, unquoted

T = TypeVar("T")


def _parse_type(cell: Cell) -> Notation[Any]:
    text = normal(text_of(cell))
    wordings = (
        text,
        re.sub(r"\(.*", "", text),
        re.sub(r"[^a-z]", "", text),
        re.sub(r"[a-z]", "", text),
    )
    for wording in map(fold, wordings):
        if notation := next((each for each in NOTATIONS if wording in each.term.words), None):
            return notation
    kinds = ", ".join(each.term.title(current_language()) for each in NOTATIONS)
    message = Message("“{text}” is not a type of disruption.", text=shown(cell))
    raise BadValue(message, Message("Use one of these: {types}.", types=kinds))


@dataclass
class DisruptionReader:
    sheet: SourceTable
    listing: OperationsTable
    roster: Roster
    timeline: Timeline
    amounts: Amounts
    units: Units
    stations: Names

    def read(self, row: Row) -> list[Disruption]:
        """What one row records: none if it is wrong, and several if several workers are away."""
        sheet = self.sheet
        notation = sheet.read(row, "type", _parse_type) if sheet.require(row, "type") else None
        return notation.read(DisruptionRow(self, row)) if notation else []

    def absences(self, row: Row, who: str) -> list[Absence]:
        return AbsenceNotation().read(DisruptionRow(self, row, who))

    def downtime(self, row: Row) -> list[Breakdown]:
        return BreakdownNotation().read(DisruptionRow(self, row, "station"))

    def find_operation(self, project: str, cell: Cell) -> Key:
        own = self.find_project(project) if project else None
        key = self.listing.directory.find(text_of(cell), own)
        if own is not None and key.project != own:
            message = Message("There is no operation “{id}”.", id=f"{own}/{shown(cell)}")
            raise BadValue(message, Message("Use an ID from the list of operations."))
        return key

    def find_project(self, cell: Cell) -> str:
        if (name := self.listing.projects.find(text_of(cell))) is None:
            message = Message("There is no project “{name}”.", name=shown(cell))
            raise BadValue(message, Message("Use a name from the list of projects."))
        return name

    def find_workers(self, cell: Cell) -> tuple[str, ...]:
        return self.roster.crew(text_of(cell))


class PastDisruptionReader(DisruptionReader):
    """Takes targets as they are written, since a worker or an operation may be gone by now."""

    def find_operation(self, project: str, cell: Cell) -> Key:
        return Key(project, unquoted(text_of(cell)) or text_of(cell))

    def find_project(self, cell: Cell) -> str:
        return text_of(cell)

    def find_workers(self, cell: Cell) -> tuple[str, ...]:
        return tuple(unquoted(name) or name for name in split(text_of(cell)))


class DisruptionRow:
    """One row's cells, for the notation of its kind to read."""

    def __init__(self, reader: DisruptionReader, row: Row, target: str = "target") -> None:
        self._reader, self._row, self._target = reader, row, target
        self._sheet, self._timeline = reader.sheet, reader.timeline

    def text(self, field: str) -> str:
        return self._sheet.text(self._row, field)

    def filled(self, field: str) -> bool:
        return self._sheet.filled(self._row, field)

    def operation(self) -> Key | None:
        return self._find(self._target, partial(self._reader.find_operation, self.text("project")))

    def project(self) -> str | None:
        sheet, row, projects = self._sheet, self._row, list(self._reader.listing.projects)
        in_target = sheet.cell(row, self._target) is not None or "project" not in sheet
        field = self._target if in_target else "project"
        if len(projects) == 1 and sheet.cell(row, field) is None:
            return projects[0]
        return self._find(field, self._reader.find_project)

    def operation_or_project(self) -> Key | str | None:
        """The target or, with none, the Project cell."""
        text, listing = self.text(self._target), self._reader.listing
        if not text and self.filled("project"):
            return self.copied_project()
        is_id = self.filled("project") or any(key.id == text for key in listing.by_key)
        return (None if is_id or not text else listing.projects.find(text)) or self.operation()

    def copied_project(self) -> str | None:
        return self._find("project", self._reader.find_project)

    def station(self) -> str | None:
        name = self._find(self._target, text_of)
        return name and (self._reader.stations.find(name) or name)

    def start(self, *, required: bool = True) -> Time | None:
        if required and not self._sheet.require(self._row, "from"):
            return None
        return self._timeline.moment(self._sheet, self._row, "from")

    def workers(self) -> tuple[str, ...]:
        return self._find(self._target, self._reader.find_workers) or ()

    def crew(self, usual: Key | None = None) -> tuple[str, ...]:
        """The Crew cell or, if that is empty, the crew of the operation `usual`."""
        text, reader = self.text("crew"), self._reader
        if not text and usual and usual in reader.listing.by_key:
            message = Message("Extra work with no crew was given that of the operation before it.")
            self._sheet.report.note_once(self._sheet.place(self._row, "crew", "target"), message)
            return reader.listing.by_key[usual].crew
        if says_nobody(text) and not reader.roster.knows_all(text):
            return ()
        return self._find("crew", reader.find_workers) or ()

    def amount(self, *, required: bool = True) -> Time | None:
        sheet, row = self._sheet, self._row
        if required and not sheet.require(row, "amount"):
            return None
        if (span := sheet.read(row, "amount", self._reader.amounts.span)) is None:
            return None
        place = sheet.place(row, "amount")
        unit = "" if span[0][1] else sheet.unit("amount") or self._reader.units.for_amounts(place)
        return self._timeline.length(span, unit, place)

    def factor(self) -> Fraction | None:
        if not self._sheet.require(self._row, "amount"):
            return None
        return self._sheet.read(self._row, "amount", self._reader.amounts.factor)

    def until(self, *, is_finish: bool = False, required: bool = True) -> Time | None:
        if required and not self._sheet.require(self._row, "until"):
            return None
        return self._timeline.moment(self._sheet, self._row, "until", is_finish=is_finish)

    def period(self) -> tuple[Time, Time] | None:
        """From and Until, From and Amount, or a date alone for that whole day."""
        sheet, row = self._sheet, self._row
        start = self._timeline.moment(sheet, row, "from") if sheet.require(row, "from") else None
        until = self.until(is_finish=True, required=False)
        if start is not None and not self.filled("until"):
            until = self._implied_end(start)
        return None if start is None or until is None else (start, self._as_shown(until))

    def _as_shown(self, until: Time) -> Time:
        """An end that shows 00:00 is that midnight, unless the period would then be empty."""
        sheet, row, timeline = self._sheet, self._row, self._timeline
        midnight = timeline.shown_midnight(sheet, row, "until") if self.filled("until") else None
        start = midnight and timeline.wall(sheet, row, "from")
        if not (midnight and start and timeline.calendar) or start.date() >= midnight.date():
            return until
        sheet.report.note_once(
            sheet.place(row, "until"),
            Message("An end at 00:00 was read as the start of that day."),
            Message("To include that day, write 24:00."),
            major=True,
        )
        return timeline.calendar.time_at(midnight)

    def _implied_end(self, start: Time) -> Time | None:
        sheet, row, timeline = self._sheet, self._row, self._timeline
        if self.filled("amount"):
            amount = self.amount()
            return None if amount is None else start + amount
        stamp = timeline.stamp(sheet, row, "from") if timeline.calendar else None
        if stamp and stamp.seconds is None:
            message = Message("An absence with no end was read as that one day.")
            sheet.report.note_once(sheet.place(row, "from"), message)
            return timeline.moment(sheet, row, "from", is_finish=True)
        sheet.refuse_empty(row, "until")
        return None

    def _find(self, field: str, parse: Callable[[Cell], T]) -> T | None:
        if (cell := self._sheet.cell(self._row, field)) is None:
            self._sheet.refuse_empty(self._row, field)
            return None
        return self._sheet.attempt(self._sheet.place(self._row, field), cell, parse)
