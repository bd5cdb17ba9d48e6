"""A slip for each worker, to cut out and hand over: their work from now on, with what changed."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from recrew.engine.analysis.changes import Change
from recrew.engine.messages import tr
from recrew.engine.model.plan import Operation, Status, Worker
from recrew.engine.model.schedule import Assignment
from recrew.engine.model.units import Key, Time
from recrew.gui.charts.painter import ChartPainter, horizontal_line, pen
from recrew.gui.printing.paper import Page, Paper
from recrew.gui.printing.report import Report
from recrew.gui.printing.typeset import PrintedTable, TableRow
from recrew.gui.services.theme import LIGHT, blend
from recrew.gui.state.agenda_items import AgendaItems
from recrew.io.text.phrasing import commas
from recrew.io.text.sentences import describe_change

_HEADING = 28
_GAP = 28
_NEW = blend(LIGHT.changed, LIGHT.paper, 0.55)


class _Slip(NamedTuple):
    """A worker's slip, or the part of it that fits on one page."""

    worker: Worker
    table: PrintedTable
    entries: Sequence[TableRow]
    top: float
    continued: bool


class _Line(NamedTuple):
    worker: str
    start: Time
    row: TableRow


def slip_pages(report: Report, paper: Paper) -> list[Page]:
    """A slip is split only if it is longer than a page."""
    header = (
        *(tr("Start"), tr("Finish"), tr("Duration"), tr("Operation")),
        *(tr("Station"), tr("Together with"), tr("Change")),
    )
    body, tasks = paper.body, tasks_by_worker(report)
    pages: list[list[_Slip]] = []
    top = body.bottom()
    workers = report.schedule.plan.workers
    # For a day, a slip that only says so would waste paper: today's page lists the idle.
    busy = [each for each in workers if tasks[each.name]] if report.slips_limited else []
    for worker in busy or workers:
        table = PrintedTable(header, tasks[worker.name], paper.faces, body.width())
        parts = table.split(tasks[worker.name], body.height() - _HEADING)
        for at, (entries, height) in enumerate(parts):
            if top + _HEADING + height > body.bottom():
                pages.append([])
                top = body.top()
            pages[-1].append(_Slip(worker, table, entries, top, at > 0))
            top += _HEADING + height + _GAP
    return [Page(tr("Tasks by worker"), partial(_draw, report, paper, slips)) for slips in pages]


def _draw(report: Report, paper: Paper, slips: list[_Slip], painter: ChartPainter) -> None:
    look, right = painter.look, paper.body.right()
    nothing = tr("No work is planned.") if report.slips_limited else tr("No tasks from now on.")
    for slip in slips:
        if slip is not slips[0]:
            painter.lines(
                [horizontal_line(slip.top - _GAP / 2 + 2, 0, right)],
                pen(look.muted, 0.8, dashed=True),
            )
        _draw_heading(painter, report, paper, slip)
        top = slip.top + _HEADING
        if not slip.entries:
            painter.write(nothing, 4, top + 8, paper.faces.body, look.muted)
        for entry in (slip.table.header, *slip.entries) if slip.entries else ():
            top = slip.table.draw(painter, entry, 0, top)


def _draw_heading(painter: ChartPainter, report: Report, paper: Paper, slip: _Slip) -> None:
    band, face = QRectF(0, slip.top, paper.body.width(), _HEADING - 3), paper.faces.small
    painter.boxes([band], painter.look.window)
    name, middle = slip.worker.name, band.center().y()
    name = tr("{name} (continued)", name=name) if slip.continued else name
    name = paper.heading.elide(name, band.width() / 2)
    end = painter.write(name, 4, middle, paper.heading, painter.look.text)
    painter.write(face.elide(slip.worker.grade, 120), end + 10, middle, face, painter.look.muted)
    # A slip is read away from its page, so it says for itself when it is from.
    note = tr("As of {time} · changes in bold", time=report.say.start(report.situation.now))
    if report.slips_limited:
        note = f"{report.days.title} · {note}"
    painter.write(note, band.right() - 4 - face.width(note), middle, face, painter.look.muted)


def tasks_by_worker(report: Report) -> dict[str, list[TableRow]]:
    """Each worker's lines in order of time: tasks, tasks taken away, and absences."""
    lines: dict[str, list[_Line]] = defaultdict(list)
    for line in (*_task_lines(report), *_absence_lines(report)):
        lines[line.worker].append(line)
    return {
        name: [line.row for line in sorted(lines[name], key=lambda line: float(line.start))]
        for name in report.situation.revised.roster
    }


def _task_lines(report: Report) -> Iterator[_Line]:
    say, changes = report.say, _changes_to_tell(report)
    period = AgendaItems(report.situation, say, report.days)

    def is_wanted(operation: Operation, assigned: Assignment) -> bool:
        return not report.slips_limited or period.touches(operation, assigned)

    for operation, assigned in report.schedule:
        if report.situation.status(operation.key) is Status.DONE:
            continue
        change = changes.get(operation.key)
        for name in assigned.crew if is_wanted(operation, assigned) else ():
            is_new = change is not None and (change.before is None or name in change.joined)
            remark = tr("New task") if is_new else describe_change(say, change) if change else ""
            cells = _cells(report, operation, assigned, name, remark)
            row = TableRow(cells, bold=bool(remark), fill=_NEW if is_new else None)
            yield _Line(name, assigned.start, row)
        before = change.before if change and change.before else assigned
        for name in change.left if change and is_wanted(operation, before) else ():
            cells = _cells(report, operation, before, name, tr("Taken off"))
            yield _Line(name, before.start, TableRow(cells, struck=True, colour=LIGHT.muted))


def _changes_to_tell(report: Report) -> dict[Key, Change]:
    """Once accepted, a schedule differs from its plan in nothing, so the accepted changes stand."""
    schedule = report.schedule
    still_true = (
        change
        for change in report.accepted_changes
        if (key := change.operation.key) in schedule.plan.index
        and (schedule[key].start, schedule[key].crew) == (change.after.start, change.after.crew)
    )
    return {change.operation.key: change for change in report.changes or still_true}


def _absence_lines(report: Report) -> Iterator[_Line]:
    say, now = report.say, report.situation.now
    start, end = report.days.bounds if report.slips_limited else (now, math.inf)
    for name, absences in report.situation.away.items():
        for away in absences:
            if away.until > max(start, now) and away.start < end:
                cells = say.start(away.start), say.finish(away.until), "", tr("Away"), "", "", ""
                yield _Line(name, away.start, TableRow(cells, colour=LIGHT.muted))


def _cells(
    report: Report, operation: Operation, assigned: Assignment, name: str, remark: str
) -> tuple[str, ...]:
    say, way, key = report.say, assigned.way, operation.key
    project = f"{key.project}/" if len(report.schedule.plan.projects) > 1 else ""
    title = f"{project}{key.id}  {operation.name}".strip()
    return (
        say.start_of(operation, assigned),
        say.finish_of(operation, assigned),
        say.way_duration(way),
        tr("{names} ({method})", names=title, method=way.method) if way.method else title,
        commas(operation.stations),
        commas(other for other in assigned.crew if other != name),
        remark,
    )
