"""Rush order: its row, its flag and its sentence."""

from recrew.engine.disruptions import RushOrder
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


class RushOrderNotation(Notation[RushOrder]):
    """Target is the order's own name, and Project the one that it copies."""

    term = DISRUPTIONS["rush order"]

    def read(self, row: RowReader) -> list[RushOrder]:
        due, amount = row.until(is_finish=True), row.amount(required=False)
        like = row.copied_project() if row.filled("project") or not row.filled("amount") else None
        if due is None or (like is None and amount is None):
            return []
        crew, start = row.crew() if row.filled("crew") else (), row.start(required=False)
        order, name, note = map(row.text, ("target", "name", "note"))
        return [RushOrder(order, due, like, amount, crew, name, start, note)]

    def write(self, disruption: RushOrder, cells: RowWriter) -> Record:
        return {
            "target": disruption.project,
            "project": disruption.like,
            "amount": cells.number(disruption.amount),
            "crew": cells.names(disruption.crew),
            "name": disruption.name,
            "from": cells.start(disruption.start),
            "until": cells.finish(disruption.due),
        }

    def flags(self) -> list[Flag]:
        meaning = tr("a new project, copied from this one, with its own due date")
        return [Flag("--rush-order", "NAME=PROJECT@DUE", meaning, _from_flag)]

    def describe(self, disruption: RushOrder, plan: Plan, say: Wording) -> str:
        fields = {"project": disruption.project, "due": say.finish(disruption.due)}
        if disruption.amount is None:
            return tr(
                "Rush order {project}, like {other}, due {due}", other=disruption.like, **fields
            )
        work = f"{disruption.name} {say.duration(disruption.amount)}".strip()
        return tr("Rush order {project}: {work}, due {due}", work=work, **fields)


def _from_flag(text: str, read: FlagReader) -> RushOrder:
    order, due = read.halves(text, "@")
    name, like = read.halves(order)
    return RushOrder(name, read.moment(due, is_finish=True), like)
