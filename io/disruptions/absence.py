"""Absence: its row, its flag and its sentence."""

from recrew.engine.disruptions import Absence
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


class AbsenceNotation(Notation[Absence]):
    term = DISRUPTIONS["absence"]

    def read(self, row: RowReader) -> list[Absence]:
        workers, period = row.workers(), row.period()
        return [Absence(name, *period, row.text("note")) for name in workers] if period else []

    def write(self, disruption: Absence, cells: RowWriter) -> Record:
        return {
            "target": cells.names([disruption.worker]),
            "from": cells.start(disruption.start),
            "until": cells.finish(disruption.until),
        }

    def flags(self) -> list[Flag]:
        return [Flag("--absence", "NAME=FROM..UNTIL", tr("the worker is away"), _from_flag)]

    def describe(self, disruption: Absence, plan: Plan, say: Wording) -> str:
        period = {"start": say.start(disruption.start), "until": say.finish(disruption.until)}
        return tr("{name} away from {start} until {until}", name=disruption.worker, **period)


def _from_flag(text: str, read: FlagReader) -> Absence:
    name, period = read.halves(text)
    start, until = read.halves(period, "..")
    return Absence(name, read.moment(start), read.moment(until, is_finish=True))
