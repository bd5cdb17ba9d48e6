"""Breakdown: its row, its flag and its sentence."""

from recrew.engine.disruptions import Breakdown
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


class BreakdownNotation(Notation[Breakdown]):
    term = DISRUPTIONS["breakdown"]

    def read(self, row: RowReader) -> list[Breakdown]:
        station, period = row.station(), row.period()
        return [Breakdown(station, *period, row.text("note"))] if station and period else []

    def write(self, disruption: Breakdown, cells: RowWriter) -> Record:
        return {
            "target": disruption.station,
            "from": cells.start(disruption.start),
            "until": cells.finish(disruption.until),
        }

    def flags(self) -> list[Flag]:
        meaning = tr("the station is out of use")
        return [Flag("--breakdown", "STATION=FROM..UNTIL", meaning, _from_flag)]

    def describe(self, disruption: Breakdown, plan: Plan, say: Wording) -> str:
        period = {"start": say.start(disruption.start), "until": say.finish(disruption.until)}
        return tr("{name} out of use from {start} until {until}", name=disruption.station, **period)


def _from_flag(text: str, read: FlagReader) -> Breakdown:
    name, period = read.halves(text)
    start, until = read.halves(period, "..")
    known = (each for each in read.plan.station_capacities if each.casefold() == name.casefold())
    return Breakdown(next(known, name), read.moment(start), read.moment(until, is_finish=True))
