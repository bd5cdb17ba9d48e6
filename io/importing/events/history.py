"""Reads the accepted reschedules: a row for each, then a row for each further cause."""

from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.plan import Decision, Overrun
from recrew.engine.model.units import ZERO, snap
from recrew.io.formats.grid import Row
from recrew.io.importing.events.disruptions import DisruptionReader, DisruptionRow
from recrew.io.schema.vocabulary import OVERRUN
from recrew.io.values.numbers import simplest
from recrew.io.values.text import fold


def read_history(reader: DisruptionReader) -> tuple[Decision, ...]:
    sheet = reader.sheet
    decisions: dict[str, Decision] = {}
    for row in sheet.rows:
        number = sheet.text(row, "decision")
        if number not in decisions and (decision := _decision(reader, row)):
            decisions[number] = decision
        if number in decisions and sheet.filled(row, "type"):
            decisions[number] = _with_cause(decisions[number], reader, row)
    return tuple(decisions.values())


def _with_cause(decision: Decision, reader: DisruptionReader, row: Row) -> Decision:
    cells = DisruptionRow(reader, row)
    if fold(cells.text("type")) not in OVERRUN.words:
        return replace(decision, disruptions=(*decision.disruptions, *reader.read(row)))
    key, amount = cells.operation(), cells.amount()
    if key is None or amount is None:
        return decision
    overruns = (*decision.operation_overruns, Overrun(key, amount))
    return replace(decision, operation_overruns=overruns)


def _decision(reader: DisruptionReader, row: Row) -> Decision | None:
    sheet, step = reader.sheet, reader.timeline.scale.step

    def figure(name: str) -> Fraction:
        return sheet.read(row, name, reader.amounts.number) or ZERO

    def money(name: str) -> Fraction:
        # Text holds a cost exactly, where a spreadsheet's number could not.
        return figure(name) if isinstance(sheet.cell(row, name), str) else simplest(figure(name))

    now = reader.timeline.moment(sheet, row, "now") if sheet.require(row, "now") else None
    if now is None:
        return None
    return Decision(
        now=now,
        disruptions=(),
        choice=sheet.text(row, "choice"),
        cost=money("cost"),
        extra_cost=money("extra_cost"),
        deviation=snap(figure("deviation"), step),
        lateness=snap(figure("lateness"), step),
        note=sheet.text(row, "reason"),
    )
