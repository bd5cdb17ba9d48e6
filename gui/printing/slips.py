"""A slip for each worker, to cut out and hand over: their work from now on, with what changed."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from recrew.engine.messages import tr
from recrew.engine.model.plan import Worker
from recrew.gui.charts.painter import ChartPainter, horizontal_line, pen
from recrew.gui.printing.paper import Page, Paper
from recrew.gui.printing.report import Report
from recrew.gui.printing.slip_lines import tasks_by_worker, totals_by_worker
from recrew.gui.printing.typeset import PrintedTable, TableRow

_HEADING = 28
_GAP = 28


class _Slip(NamedTuple):
    """A worker's slip, or the part of it that fits on one page."""

    worker: Worker
    table: PrintedTable
    entries: Sequence[TableRow]
    top: float
    continued: bool
    overtime: str


def slip_pages(report: Report, paper: Paper) -> list[Page]:
    """A slip is split only if it is longer than a page."""
    header = (
        *(tr("Start"), tr("Finish"), tr("Duration"), tr("Operation")),
        *(tr("Station"), tr("Together with"), tr("Change")),
    )
    body, tasks = paper.body, tasks_by_worker(report)
    totals = totals_by_worker(report)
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
            pages[-1].append(
                _Slip(worker, table, entries, top, at > 0, totals.get(worker.name, ""))
            )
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
    detail = face.elide(" · ".join(filter(None, (slip.worker.grade, slip.worker.shift))), 120)
    end = painter.write(detail, end + 10, middle, face, painter.look.muted)
    # A slip is read away from its page, so it says for itself when it is from.
    now = report.say.start(report.situation.now)
    is_marked = any(entry.bold for entry in slip.entries)
    note = (
        tr("As of {time} · changes in bold", time=now)
        if is_marked
        else tr("As of {time}", time=now)
    )
    if report.slips_limited:
        note = f"{report.days.title} · {note}"
    left, bold = band.right() - 4 - face.width(note), paper.faces.small_bold
    painter.write(note, left, middle, face, painter.look.muted)
    painter.write(
        bold.elide(slip.overtime, left - end - 32), end + 16, middle, bold, painter.look.text
    )
