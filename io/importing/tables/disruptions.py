"""Reads disruptions: the pending ones, the absences already allowed for, and those of the past."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
)
from recrew.engine.messages import Message
from recrew.engine.model.units import Key, Time
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.inference.units import Units
from recrew.io.importing.tables.crews import says_nobody
from recrew.io.importing.tables.operations import OperationsTable
from recrew.io.importing.tables.workers import Roster
from recrew.io.language import current_language
from recrew.io.schema.vocabulary import DISRUPTIONS, meaning
from recrew.io.values.text import normal, shown, split, text_of, unquoted

T = TypeVar("T")


def _parse_type(cell: Cell) -> str:
    text = normal(text_of(cell))
    wordings = (
        text,
        re.sub(r"\(.*", "", text),
        re.sub(r"[^a-z]", "", text),
        re.sub(r"[a-z]", "", text),
    )
    if kind := next(filter(None, (meaning(DISRUPTIONS, each) for each in wordings)), None):
        return kind
    kinds = ", ".join(term.title(current_language()) for term in DISRUPTIONS.values())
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

    def read(self, row: Row) -> list[Disruption]:
        """What one row records: none if it is wrong, and several if several workers are away."""
        sheet = self.sheet
        kind = sheet.read(row, "type", _parse_type) if sheet.require(row, "type") else None
        if kind is None:
            return []
        if kind == "absence":
            return [*self.absences(row, "target")]
        read = self._due_change(row) if kind == "due change" else self._on_operation(row, kind)
        return [read] if read else []

    def absences(self, row: Row, who: str) -> list[Absence]:
        sheet = self.sheet
        workers = self._target(row, who, self._workers) or ()
        start = self.timeline.moment(sheet, row, "from") if sheet.require(row, "from") else None
        until = self.timeline.moment(sheet, row, "until", is_finish=True)
        if start is not None and not sheet.filled(row, "until"):
            until = self._implied_return(row, start)
        if start is None or until is None:
            return []
        return [Absence(worker, start, until, sheet.text(row, "note")) for worker in workers]

    def _implied_return(self, row: Row, start: Time) -> Time | None:
        sheet, timeline = self.sheet, self.timeline
        if sheet.filled(row, "amount"):
            amount = self._amount(row)
            return None if amount is None else start + amount
        stamp = timeline.stamp(sheet, row, "from") if timeline.calendar else None
        if stamp and stamp.seconds is None:
            sheet.report.note_once(
                sheet.place(row, "from"),
                Message("An absence with no end was read as that one day."),
            )
            return timeline.moment(sheet, row, "from", is_finish=True)
        sheet.refuse_empty(row, "until")
        return None

    def _due_change(self, row: Row) -> DueChange | None:
        sheet, projects = self.sheet, list(self.listing.projects)
        name = (
            "target"
            if sheet.cell(row, "target") is not None or "project" not in sheet
            else "project"
        )
        only = projects[0] if len(projects) == 1 and sheet.cell(row, name) is None else None
        project = only or self._target(row, name, self._project)
        due = (
            self.timeline.moment(sheet, row, "until", is_finish=True)
            if sheet.require(row, "until")
            else None
        )
        return (
            None
            if project is None or due is None
            else DueChange(project, due, sheet.text(row, "note"))
        )

    def _on_operation(self, row: Row, kind: str) -> Disruption | None:
        sheet, note = self.sheet, self.sheet.text(row, "note")
        key = self._target(row, "target", partial(self._operation, sheet.text(row, "project")))
        if kind == "process change":
            factor = (
                sheet.read(row, "amount", self.amounts.factor)
                if sheet.require(row, "amount")
                else None
            )
            return None if key is None or factor is None else ProcessChange(key, factor, note)
        until = self.timeline.moment(sheet, row, "until") if kind == "delay" else None
        if not (kind == "delay" and sheet.filled(row, "until")):
            sheet.require(row, "amount")
        amount = self._amount(row)
        if key is None or (amount is None and until is None):
            return None
        if kind == "delay" or amount is None:
            return Delay(key, amount, until, note)
        if kind == "rework":
            return Rework(key, amount, note)
        return ExtraWork(key, amount, self._extra_crew(row, key), sheet.text(row, "name"), note)

    def _extra_crew(self, row: Row, key: Key) -> tuple[str, ...]:
        text = self.sheet.text(row, "crew")
        if not text and key in self.listing.by_key:
            message = Message("Extra work with no crew was given that of the operation before it.")
            self.sheet.report.note_once(self.sheet.place(row, "crew", "target"), message)
            return self.listing.by_key[key].crew
        if says_nobody(text) and not self.roster.knows_all(text):
            return ()
        return self._target(row, "crew", self._workers) or ()

    def _amount(self, row: Row) -> Time | None:
        span, place = (
            self.sheet.read(row, "amount", self.amounts.span),
            self.sheet.place(row, "amount"),
        )
        if span is None:
            return None
        unit = "" if span[0][1] else self.sheet.unit("amount") or self.units.for_amounts(place)
        return self.timeline.length(span, unit, place)

    def _target(self, row: Row, name: str, parse: Callable[[Cell], T]) -> T | None:
        if (cell := self.sheet.cell(row, name)) is None:
            self.sheet.refuse_empty(row, name)
            return None
        return self.sheet.attempt(self.sheet.place(row, name), cell, parse)

    def _operation(self, project: str, cell: Cell) -> Key:
        own = self._project(project) if project else None
        key = self.listing.directory.find(text_of(cell), own)
        if own is not None and key.project != own:
            message = Message("There is no operation “{id}”.", id=f"{own}/{shown(cell)}")
            raise BadValue(message, Message("Use an ID from the list of operations."))
        return key

    def _project(self, cell: Cell) -> str:
        if (name := self.listing.projects.find(text_of(cell))) is None:
            message = Message("There is no project “{name}”.", name=shown(cell))
            raise BadValue(message, Message("Use a name from the list of projects."))
        return name

    def _workers(self, cell: Cell) -> tuple[str, ...]:
        return self.roster.crew(text_of(cell))


class PastDisruptionReader(DisruptionReader):
    """Takes targets as they are written, since a worker or an operation may be gone by now."""

    def _operation(self, project: str, cell: Cell) -> Key:
        return Key(project, unquoted(text_of(cell)) or text_of(cell))

    def _project(self, cell: Cell) -> str:
        return text_of(cell)

    def _workers(self, cell: Cell) -> tuple[str, ...]:
        return tuple(unquoted(name) or name for name in split(text_of(cell)))
