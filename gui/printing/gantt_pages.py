"""A Gantt chart across pages. Every piece has the labels and the header, and all have one scale."""

import math
from functools import partial
from statistics import median
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from recrew.engine.messages import tr
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.gui.charts.gantt.drawing.chart import draw_chart
from recrew.gui.charts.gantt.layout.frame import Frame, header_height, label_width, row_height
from recrew.gui.charts.gantt.layout.scene import RowKind, Scene, Span
from recrew.gui.charts.gantt.layout.scene_builder import SceneBuilder, ViewOptions
from recrew.gui.charts.gantt.legend import Legend
from recrew.gui.charts.painter import ChartPainter
from recrew.gui.printing.paper import Page, Paper
from recrew.gui.printing.report import Report

_READABLE_BAR = 40
"""The width that the middling bar of a worker or a station should have, to hold its label."""
_MOST_STRIPS = 40
_GAP = 16


class _Piece(NamedTuple):
    rows: range
    view: Span


def gantt_pages(report: Report, paper: Paper, by: str) -> list[Page]:
    titles = {
        "operation": tr("Gantt chart by operation"),
        "worker": tr("Gantt chart by worker"),
        "station": tr("Gantt chart by station"),
    }
    broken = conflicts(report.situation, report.schedule)
    in_conflict = (key for conflict in broken for key in conflict.operations)
    scene = SceneBuilder(report.model, ViewOptions()).gantt(by, report.schedule, in_conflict)
    legend = Legend(scene, paper.faces, paper.body.width())
    return [
        Page(titles[by], partial(_draw, frames, legend))
        for frames in lay_out(scene, paper, paper.body.height() - legend.height)
    ]


def lay_out(scene: Scene, paper: Paper, room: float) -> list[list[Frame]]:
    """The frames of each page. Short pieces share a page."""
    faces, body, header = paper.faces, paper.body, header_height(paper.faces)
    labels = label_width(scene, faces, body.width() * 0.3)
    pitch = row_height(scene, faces, room - header if scene.kind is RowKind.OPERATIONS else 0)
    bands = _bands(scene, int((room - header) // pitch))
    if scene.kind is RowKind.OPERATIONS:
        pieces = _following_the_work(scene, bands)
    else:
        pieces = _in_strips(scene, bands, body.width() - labels)
    pages: list[list[Frame]] = []
    for rows, view in pieces:
        height = header + len(rows) * pitch
        top = pages[-1][-1].bounds.bottom() + _GAP if pages else math.inf
        if top + height > body.top() + room:
            pages.append([])
            top = body.top()
        bounds = QRectF(0, top, body.width(), height)
        pages[-1].append(Frame(scene, faces, bounds, labels, pitch, view, rows.start * pitch))
    return pages


def _bands(scene: Scene, most: int) -> list[range]:
    """Runs of rows. A project that would fit on a page of its own is not cut."""
    rows, bands, first = scene.rows, [], 0
    while first < len(rows):
        end = min(first + most, len(rows))
        headings = [at for at in range(first + 1, end) if rows[at].summary]
        if headings and end < len(rows) and not rows[end].summary:
            beyond = headings[-1] + most
            fits = beyond >= len(rows) or rows[beyond].project != rows[end].project
            if fits or headings[-1] == end - 1:
                end = headings[-1]
        bands.append(range(first, end))
        first = end
    return bands


def _following_the_work(scene: Scene, bands: list[range]) -> list[_Piece]:
    """Each page shows the stretch of time in which its own operations lie."""
    extents = []
    for band in bands:
        rows = [scene.rows[at] for at in band]
        spans = [(bar.left, bar.right) for row in rows for bar in row.bars]
        spans += [span for row in rows for span in row.planned]
        spans += [band[:2] for row in rows for band in row.bands]
        places = [place for span in spans for place in span]
        extents.append((min(places), max(places)) if places else scene.work)
    first, last = scene.fitted
    length = 1.2 * max(right - left for left, right in extents)
    if not 0 < length < 0.7 * (last - first):
        return [_Piece(band, scene.fitted) for band in bands]
    lefts = (max(min(left - length * 0.02, last - length), first) for left, _ in extents)
    return [_Piece(band, (left, left + length)) for band, left in zip(bands, lefts, strict=True)]


def _in_strips(scene: Scene, bands: list[range], width: float) -> list[_Piece]:
    """Time is cut into strips, like lines of music, until the bars can be read."""
    lengths = [bar.right - bar.left for row in scene.rows for bar in row.bars]
    first, last = scene.fitted
    usual = median([length for length in lengths if length] or [last - first])
    count = min(math.ceil((last - first) / usual * _READABLE_BAR / width), _MOST_STRIPS)
    step = (last - first) / count
    views = [(first + at * step, first + (at + 1) * step) for at in range(count)]
    return [
        _Piece(band, view)
        for band in bands
        for view in views
        if view is views[0] or any(scene.rows[at].bars_between(*view) for at in band)
    ]


def _draw(frames: list[Frame], legend: Legend, painter: ChartPainter) -> None:
    for frame in frames:
        draw_chart(painter, frame)
    legend.draw(painter, QPointF(0, frames[-1].bounds.bottom()))
