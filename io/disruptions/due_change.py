"""Due change: its row, its flag and its sentence."""

from recrew.engine.disruptions import DueChange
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


class DueChangeNotation(Notation[DueChange]):
    term = DISRUPTIONS["due change"]

    def read(self, row: RowReader) -> list[DueChange]:
        project, due = row.project(), row.until(is_finish=True)
        return [] if project is None or due is None else [DueChange(project, due, row.text("note"))]

    def write(self, disruption: DueChange, cells: RowWriter) -> Record:
        return {"target": disruption.project, "until": cells.finish(disruption.due)}

    def flags(self) -> list[Flag]:
        return [Flag("--due-change", "[PROJECT=]WHEN", tr("the due date moves"), _from_flag)]

    def describe(self, disruption: DueChange, plan: Plan, say: Wording) -> str:
        due = say.finish(disruption.due)
        return tr("{project} now due {due}", project=disruption.project, due=due)


def _from_flag(text: str, read: FlagReader) -> DueChange:
    if "=" not in text and len(read.plan.projects) == 1:
        project, due = read.plan.projects[0].name, text
    else:
        project, due = read.halves(text)
    return DueChange(project, read.moment(due, is_finish=True))
