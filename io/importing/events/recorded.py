"""All that the tables record as happening: time off, pending disruptions and the history."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from recrew.engine.disruptions import Absence, Breakdown, Cancellation, Disruption
from recrew.engine.model.plan import Decision
from recrew.io.formats.grid import Row
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.events.disruptions import DisruptionReader, PastDisruptionReader
from recrew.io.importing.events.history import read_history
from recrew.io.importing.events.progress import says_cancelled
from recrew.io.importing.rows.draft import DraftOperation

T = TypeVar("T")


class Events:
    def __init__(self, source: Source, reader: DisruptionReader) -> None:
        """`reader` is that of the pending disruptions."""
        self._source, self._pending = source, reader
        self.origins: dict[int, tuple[SourceTable, Row]] = {}
        """By the identity of each event, where it was read."""

    def absences(self) -> list[Absence]:
        return self._read("absences", "from", lambda reader, row: reader.absences(row, "worker"))

    def downtime(self) -> list[Breakdown]:
        return self._read("downtime", "from", DisruptionReader.downtime)

    def pending(self, drafts: Sequence[DraftOperation]) -> list[Disruption]:
        listed, sheet = (
            self._read("disruptions", "target", DisruptionReader.read),
            self._source["operations"],
        )
        known = {each.operation for each in listed if isinstance(each, Cancellation)}
        dropped = (d.key for d in drafts if says_cancelled(sheet.cell(d.row, "status")))
        return listed + [Cancellation(key) for key in dropped if key not in known]

    def history(self) -> tuple[Decision, ...]:
        return read_history(self._reader("history", PastDisruptionReader))

    def _reader(
        self, role: str, kind: type[DisruptionReader] = DisruptionReader
    ) -> DisruptionReader:
        return replace(kind(**vars(self._pending)), sheet=self._source[role])

    def _read(
        self, role: str, vouching: str, read: Callable[[DisruptionReader, Row], list[T]]
    ) -> list[T]:
        reader, events = self._reader(role), list[T]()
        for row in reader.sheet.entries(lambda row: reader.sheet.filled(row, vouching)):
            events += (found := read(reader, row))
            self.origins |= {id(event): (reader.sheet, row) for event in found}
        return events
