"""Departure: its row, its flag and its sentence."""

from recrew.engine.disruptions import Departure
from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan
from recrew.io.disruptions.notation import (
    Flag,
    FlagReader,
    Notation,
    Record,
    RowReader,
    RowWriter,
    Wording,
)
from recrew.io.schema.vocabulary import DISRUPTIONS


class DepartureNotation(Notation[Departure]):
    term = DISRUPTIONS["leaves"]

    def read(self, row: RowReader) -> list[Departure]:
        workers, start = row.workers(), row.start()
        if start is None:
            return []
        return [Departure(name, start, row.text("note")) for name in workers]

    def write(self, disruption: Departure, cells: RowWriter) -> Record:
        return {"target": cells.names([disruption.worker]), "from": cells.start(disruption.start)}

    def flags(self) -> list[Flag]:
        return [Flag("--leaves", "NAME=WHEN", tr("the worker is gone from then on"), _from_flag)]

    def describe(self, disruption: Departure, plan: Plan, say: Wording) -> str:
        start = say.start(disruption.start)
        return tr("{name} is gone from {start} on", name=disruption.worker, start=start)


def _from_flag(text: str, read: FlagReader) -> Departure:
    name, start = read.halves(text)
    return Departure(name, read.moment(start))
