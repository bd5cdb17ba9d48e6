"""Paints what stays in place while a chart scrolls: the time header and the row labels."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from recrew.engine.messages import tr
from recrew.gui.charts.gantt.layout.frame import PADDING, Frame
from recrew.gui.charts.gantt.layout.scene import Lane, RowKind, Span, TimeMarker
from recrew.gui.charts.glyphs import polygon
from recrew.gui.charts.painter import ChartPainter, horizontal_line, pen, vertical_line
from recrew.gui.charts.ticks import Tick, Tiers
from recrew.gui.services.theme import Colours


def line_colour(line: TimeMarker, look: Colours) -> QColor:
    if line.project is None:
        return look.accent
    return look.danger if line.late else look.muted


def draw_header(painter: ChartPainter, frame: Frame, tiers: Tiers) -> None:
    bounds, plot, line = frame.bounds, frame.plot, painter.faces.line
    _draw_corner(painter, frame)
    with painter.clipped(QRectF(plot.left(), bounds.top(), plot.width(), 2 * line)):
        taken = _draw_flags(painter, frame)
        _draw_tier(painter, frame, tiers.coarse, bounds.top(), taken, slide=True)
        _draw_tier(painter, frame, tiers.fine, bounds.top() + line, [], slide=not tiers.at_ticks)
    rules = [
        horizontal_line(plot.top(), bounds.left(), bounds.right()),
        vertical_line(plot.left() - 1, bounds.top(), bounds.bottom()),
    ]
    painter.lines(rules, pen(painter.look.rule))


def _headless_project(frame: Frame) -> str | None:
    """The project of the top row, if its heading is out of view."""
    scene, rows = frame.scene, frame.visible_rows
    if scene.grouped and rows and not scene.rows[rows.start].summary:
        return scene.rows[rows.start].project
    return None


def _draw_corner(painter: ChartPainter, frame: Frame) -> None:
    title, face, colour = frame.scene.title, painter.faces.small, painter.look.muted
    if project := _headless_project(frame):
        title, face, colour = project, painter.faces.bold, painter.look.text
    title, middle = (
        face.elide(title, frame.label_width - PADDING),
        frame.plot.top() - painter.faces.line / 2,
    )
    painter.write(title, frame.bounds.left() + PADDING, middle, face, colour)


def _draw_tier(
    painter: ChartPainter,
    frame: Frame,
    ticks: list[Tick],
    top: float,
    taken: list[Span],
    slide: bool,
) -> None:
    """Labels that may `slide` do so to stay in view and clear of the flags."""
    face, plot, line = painter.faces.small, frame.plot, painter.faces.line
    coarse = top == frame.bounds.top()
    edges = []
    for tick in ticks:
        left, right = frame.near_x(tick.left), frame.near_x(tick.right)
        begin, end = max(left, plot.left()) + 4, min(right, plot.right())
        if not slide and left < plot.left():
            continue
        for low, high in sorted(taken):
            if low < begin + face.width(tick.labels[0]) + 2 and begin < high:
                begin = high + 4
        text = face.first_fitting(tick.labels, end - begin)
        painter.write(
            text, begin, top + line / 2, face, painter.look.text if coarse else painter.look.muted
        )
        if right - left >= face.size and not any(a <= left <= b for a, b in taken):
            edges.append(vertical_line(left, top + 4, top + line))
    painter.lines(edges, pen(painter.look.rule))


def _draw_flags(painter: ChartPainter, frame: Frame) -> list[Span]:
    """Names over the now and due lines, each on whichever side is free. Returns the room taken."""
    scene, plot, face = frame.scene, frame.plot, painter.faces.small
    dues = _merged(scene.dues)
    if scene.grouped:
        # A heading carries its own project's flag, for as long as it is in view.
        project = _headless_project(frame)
        dues = [due._replace(flag=tr("Due")) for due in scene.dues if due.project == project]
    taken: list[Span] = []
    for line in (scene.now, *dues):
        x, colour = round(frame.x(line.place)), line_colour(line, painter.look)
        if not plot.left() <= x <= plot.right():
            continue
        text = face.elide(line.flag, 12 * face.size)
        width = round(face.width(text)) + 10
        for left in (x - width // 2, x - width + 3, x - 2):
            inside = plot.left() <= left and left + width <= plot.right()
            if inside and not any(a < left + width and left < b for a, b in taken):
                flag = QRectF(left, frame.bounds.top() + 2, width, painter.faces.line - 2)
                painter.use(colour).drawRoundedRect(flag, 3, 3)
                painter.write(text, left + 5, flag.center().y(), face, painter.look.paper)
                taken.append((left - 1, left + width + 1))
                break
    return taken


def _merged(dues: Sequence[TimeMarker]) -> list[TimeMarker]:
    """One for each date, the missed ones first."""
    by_date: dict[float, list[TimeMarker]] = {}
    for due in sorted(dues, key=lambda due: not due.late):
        by_date.setdefault(due.place, []).append(due)
    return [
        first._replace(flag=tr("{count} projects due", count=1 + len(others))) if others else first
        for first, *others in by_date.values()
    ]


def draw_labels(painter: ChartPainter, frame: Frame) -> None:
    scene, rows = frame.scene, frame.visible_rows
    for at in rows:
        # A row of several lanes keeps its name in view.
        row = scene.owner(at) if at == rows.start else scene.rows[at]
        if row.summary:
            _draw_heading(painter, frame, row, frame.y(at) + frame.row_height / 2)
        elif not row.continued:
            _draw_label(painter, frame, row, frame.middle(at))


def _draw_label(painter: ChartPainter, frame: Frame, row: Lane, middle: float) -> None:
    face, look = painter.faces.body, painter.look
    left, right = frame.bounds.left() + PADDING, frame.plot.left() - PADDING
    if frame.scene.kind is RowKind.OPERATIONS:
        column = min(frame.id_width, (right - left) * (0.5 if row.detail else 1))
        label = face.elide(row.label, column)
        painter.write(label, left, middle, face, look.muted if row.detail else look.text)
        left += column + PADDING
        painter.write(face.elide(row.detail, right - left), left, middle, face, look.text)
        return
    end = painter.write(face.elide(row.label, right - left), left, middle, face, look.text)
    detail = painter.faces.small.elide(row.detail, right - end - 4)
    painter.write(
        detail, right - painter.faces.small.width(detail), middle, painter.faces.small, look.muted
    )


def _draw_heading(painter: ChartPainter, frame: Frame, row: Lane, middle: float) -> None:
    x, face = frame.bounds.left() + PADDING, painter.faces.bold
    if row.project in frame.scene.folded:
        arrow = polygon((x + 1, middle - 4), (x + 6, middle), (x + 1, middle + 4))
    else:
        arrow = polygon((x, middle - 2), (x + 8, middle - 2), (x + 4, middle + 3))
    painter.use(painter.look.muted).drawPolygon(arrow)
    label = face.elide(row.label, frame.plot.left() - x - 14)
    painter.write(label, x + 12, middle, face, painter.look.text)
