"""The Worker tasks sheet: what each person does, in order, with what is new to them marked."""

from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction

from recrew.engine.disruptions import Absence
from recrew.engine.messages import tr
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time
from recrew.io.export.cells import BODY, MUTED, NAVY, PALE_AMBER, PALE_GREY, Look, SheetWriter
from recrew.io.export.layout import Styled, put_list, put_title
from recrew.io.export.report.changes import estimates_legend
from recrew.io.export.report.outcome import Outcome, amount, duration
from recrew.io.text.moves import describe_change
from recrew.io.text.phrasing import commas, paragraph

PAST = replace(BODY, colour=MUTED)
NEW = replace(BODY, bold=True, fill=PALE_AMBER)
DROPPED = replace(BODY, colour=MUTED, struck=True)
AWAY = replace(BODY, italic=True, fill=PALE_GREY)


@dataclass(frozen=True)
class _Line:
    start: Time
    cells: dict[str, Styled]
    look: Look


def write_tasks(sheet: SheetWriter, outcome: Outcome) -> None:
    plan = outcome.schedule.plan
    legend = tr("Bold: a new task. Struck out: taken away. Grey: begun before now.")
    put_title(sheet, tr("Tasks by worker"), paragraph(legend, estimates_legend(outcome)))
    columns = {
        "worker": tr("Worker"),
        "start": tr("Start"),
        "finish": tr("Finish"),
        "duration": outcome.in_hours(tr("Duration")),
        "overtime": outcome.in_hours(tr("Of which overtime")) if outcome.overtime else "",
        "project": tr("Project") if outcome.has_projects else "",
        "id": tr("Operation"),
        "name": tr("Name"),
        "station": tr("Station") if plan.station_capacities else "",
        "with": tr("Together with"),
        "change": tr("Change"),
    }
    shown = [column for column, header in columns.items() if header]
    lines, clock = _lines(outcome), outcome.timing.start_clock
    rows = [
        _row(worker.name, line, shown, is_first=at == 0)
        for worker in plan.workers
        for at, line in enumerate(
            sorted(lines[worker.name], key=lambda line: float(clock(line.start)))
        )
    ]
    put_list(sheet, 3, [columns[column] for column in shown], rows, for_paper=True)


def _row(name: str, line: _Line, columns: list[str], is_first: bool) -> list[Styled]:
    cells = {**line.cells, "worker": Styled(name, replace(BODY, bold=True) if is_first else PAST)}
    row = [cells.get(column, Styled(None, line.look)) for column in columns]
    return [Styled(c.value, replace(c.look, above=NAVY)) for c in row] if is_first else row


def _lines(outcome: Outcome) -> dict[str, list[_Line]]:
    lines: dict[str, list[_Line]] = defaultdict(list)
    overtime: dict[tuple[Key, str], Time] = defaultdict(Fraction)
    for each in outcome.overtime:
        overtime[each.operation, each.worker] += each.hours
    for operation, assigned in outcome.schedule:
        for name in assigned.crew:
            look, remark = _standing(outcome, operation, name)
            lines[name].append(line := _task(outcome, operation, assigned, name, look, remark))
            if hours := overtime.get((operation.key, name)):
                line.cells["overtime"] = amount(hours, look)
    for change in outcome.changes.values():
        for name in change.left if change.before else ():
            assert change.before
            task = _task(outcome, change.operation, change.before, name, DROPPED, tr("Taken off"))
            lines[name].append(task)
    for operation, before in outcome.cancelled:
        for name in before.crew:
            lines[name].append(_task(outcome, operation, before, name, DROPPED, tr("Cancelled")))
    for name, absences in outcome.situation.away.items():
        lines[name] += [_absence(outcome, absence) for absence in absences]
    return lines


def _standing(outcome: Outcome, operation: Operation, name: str) -> tuple[Look, str]:
    change = outcome.changes.get(operation.key)
    if change is None:
        return (PAST if operation.key in outcome.situation.started else BODY), ""
    if change.before is None or name in change.joined:
        return NEW, tr("New task")
    return BODY, describe_change(outcome.say, change)


def _task(
    outcome: Outcome, operation: Operation, assigned: Assignment, name: str, look: Look, remark: str
) -> _Line:
    method, title = assigned.way.method, operation.name
    cells = {
        "start": outcome.start(operation, assigned, look),
        "finish": outcome.finish(operation, assigned, look),
        "duration": duration(assigned.way, look),
        "project": Styled(operation.key.project, look),
        "id": Styled(operation.key.id, look),
        "name": Styled(
            tr("{names} ({method})", names=title, method=method) if method else title, look
        ),
        "station": Styled(commas(operation.stations), look),
        "with": Styled(commas(other for other in assigned.crew if other != name), look),
        "change": Styled(remark, PAST if look.struck else look),
    }
    return _Line(assigned.start, cells, look)


def _absence(outcome: Outcome, absence: Absence) -> _Line:
    cells = {
        "start": outcome.moment(absence.start, AWAY),
        "finish": outcome.moment(absence.until, AWAY, is_finish=True),
        "name": Styled(tr("Away"), AWAY),
    }
    return _Line(absence.start, cells, AWAY)
