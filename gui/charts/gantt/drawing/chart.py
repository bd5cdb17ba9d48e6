"""Paints a Gantt chart. Only what is in the frame is looked at, however large the scene."""

from bisect import bisect_left
from collections.abc import Collection
from operator import itemgetter

from PySide6.QtCore import QRectF

from recrew.engine.messages import tr
from recrew.gui.charts.gantt.drawing.bars import draw_bars, draw_stripes
from recrew.gui.charts.gantt.drawing.captions import draw_captions
from recrew.gui.charts.gantt.drawing.header import draw_header, draw_labels, line_colour
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Lane, RowKind, TimeMarker
from recrew.gui.charts.glyphs import diamond
from recrew.gui.charts.painter import ChartPainter, horizontal_line, pen, vertical_line
from recrew.gui.charts.ticks import Tiers, tiers
from recrew.gui.services.theme import blend


def draw_chart(painter: ChartPainter, frame: Frame, highlighted_rows: Collection[int] = ()) -> None:
    divisions = tiers(frame.scene.scale, *frame.view, painter.faces.em / frame.zoom)
    with painter.clipped(frame.bounds.adjusted(0, frame.plot.top() - frame.bounds.top(), 0, 0)):
        _draw_row_bands(painter, frame, highlighted_rows)
        draw_labels(painter, frame)
    with painter.clipped(frame.plot):
        _draw_time_grid(painter, frame, divisions)
        _draw_off_shift(painter, frame)
        _draw_baselines(painter, frame)
        for at in frame.visible_rows:
            _draw_bands(painter, frame, at)
        _draw_lines(painter, frame)
        draw_bars(painter, frame)
        if frame.scene.pauses:
            _hatch_over_bars(painter, frame)
        if frame.scene.kind is RowKind.OPERATIONS:
            draw_captions(painter, frame)
        for at in frame.visible_rows:
            _draw_summary(painter, frame, at)
    draw_header(painter, frame, divisions)


def draw_band(painter: ChartPainter, box: QRectF) -> None:
    draw_stripes(painter, [box], blend(painter.look.paper, painter.look.muted, 0.5), 1)
    painter.use(None, pen(painter.look.baseline)).drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5))


def draw_off_shift(painter: ChartPainter, boxes: list[QRectF]) -> None:
    painter.boxes(boxes, blend(painter.look.paper, painter.look.baseline, 0.26))


def _draw_off_shift(painter: ChartPainter, frame: Frame) -> None:
    boxes, (first, last) = [], frame.view
    for at in frame.visible_rows if frame.zoom >= 0.4 else ():
        spans, top = frame.scene.rows[at].off_shift, frame.y(at)
        ends = bisect_left(spans, first, key=itemgetter(1)), bisect_left(spans, (last, last))
        for left, right in spans[slice(*ends)]:
            x = frame.near_x(left)
            boxes.append(QRectF(x, top, frame.near_x(right) - x, frame.row_height - 1))
    draw_off_shift(painter, boxes)


def _draw_row_bands(painter: ChartPainter, frame: Frame, highlighted_rows: Collection[int]) -> None:
    rows, left, right = frame.scene.rows, frame.bounds.left(), frame.bounds.right()

    def band(at: int) -> QRectF:
        return QRectF(left, frame.y(at), right - left, frame.row_height)

    painter.boxes([band(at) for at in frame.visible_rows if rows[at].summary], painter.look.window)
    painter.boxes(
        [band(at) for at in frame.visible_rows if at in highlighted_rows], painter.look.selection
    )
    last_lanes = (
        at for at in frame.visible_rows if at + 1 == len(rows) or not rows[at + 1].continued
    )
    colour = painter.look.rule if frame.scene.kind is RowKind.SCHEDULES else painter.look.grid
    painter.lines([horizontal_line(frame.y(at + 1), left, right) for at in last_lanes], pen(colour))


def _draw_time_grid(painter: ChartPainter, frame: Frame, divisions: Tiers) -> None:
    top, bottom = frame.plot.top(), frame.plot.bottom()
    shaded: dict[bool, list[QRectF]] = {False: [], True: []}
    # Nights too thin to see would only make the chart flicker, and so in the end would weekends.
    for rest in frame.scene.scale.rests(*frame.view) if frame.zoom >= 0.4 else ():
        if (rest.right - rest.left) * frame.zoom >= (1 if rest.whole_day else 2.5):
            left, right = frame.near_x(rest.left), frame.near_x(rest.right)
            shaded[rest.whole_day].append(QRectF(left, top, right - left, bottom - top))
    for whole_day, boxes in shaded.items():
        painter.boxes(boxes, painter.look.rest if whole_day else painter.look.short_rest)
    # Shading that already divides the days or the weeks needs no lines beside it.
    if divisions.at_ticks or not any(shaded.values()):
        wide = (tick for tick in divisions.fine if (tick.right - tick.left) * frame.zoom > 10)
        lines = [vertical_line(frame.near_x(tick.left), top, bottom) for tick in wide]
        painter.lines(lines, pen(painter.look.grid))


def _draw_baselines(painter: ChartPainter, frame: Frame) -> None:
    first, last = frame.view
    boxes = []
    for at in frame.visible_rows:
        top, end = frame.y(at) + sum(frame.bar_band) + 1, None
        for left, right in frame.scene.rows[at].planned:
            if right < first or left > last:
                continue
            x, until = frame.near_x(left), frame.near_x(right)
            if left == right:
                painter.use(painter.look.baseline).drawPolygon(diamond(x, top + 1, 3))
            elif until != end:
                boxes.append(QRectF(x, top, max(until - x - 1, 1), 3))
                end = until
    painter.boxes(boxes, painter.look.baseline)


def _draw_bands(painter: ChartPainter, frame: Frame, at: int) -> None:
    face = painter.faces.small
    for band in frame.scene.rows[at].bands:
        if band.right < frame.view[0] or band.left > frame.view[1]:
            continue
        box = frame.box(at, band.left, band.right)
        draw_band(painter, box)
        centre = frame.in_view(box).center()
        if text := face.first_fitting([band.label], frame.in_view(box).width() - 10):
            width = face.width(text) + 6
            patch = QRectF(centre.x() - width / 2, box.top() + 1, width, box.height() - 2)
            painter.boxes([patch], painter.look.paper)
            painter.centre(text, centre.x(), centre.y(), face, painter.look.muted)


def _hatch_over_bars(painter: ChartPainter, frame: Frame) -> None:
    """A bar that pauses for an absence or a breakdown would hide it."""
    for at in frame.visible_rows:
        row = frame.scene.rows[at]
        for left, right, *_ in row.bands:
            is_inside = any(
                bar.left < left and right < bar.right for bar in row.bars_between(left, right)
            )
            if is_inside and frame.view[0] < right and left < frame.view[1]:
                draw_band(painter, frame.box(at, left, right))


def _draw_lines(painter: ChartPainter, frame: Frame) -> None:
    scene = frame.scene
    projects = {scene.rows[at].project for at in frame.visible_rows}
    for line in (*scene.dues, scene.now):
        top, bottom = frame.plot.top(), frame.plot.bottom()
        if scene.grouped and line.project is not None:
            if line.project not in projects:
                continue
            own = [at for at in frame.visible_rows if scene.rows[at].project == line.project]
            top, bottom = frame.y(own[0]), frame.y(own[-1] + 1)
        stroke = pen(line_colour(line, painter.look), 1, dashed=line.project is not None)
        painter.lines([vertical_line(frame.near_x(line.place), top, bottom)], stroke)


def _draw_summary(painter: ChartPainter, frame: Frame, at: int) -> None:
    """A project's bracket from first start to last finish, and its due date's flag."""
    row = frame.scene.rows[at]
    if row.summary is None:
        return
    left, right = map(frame.near_x, row.summary)
    middle = round(frame.y(at) + frame.row_height / 2)
    ends = [QRectF(x, middle - 2, 2, 7) for x in (left, right - 2)]
    painter.boxes([QRectF(left, middle - 2, right - left, 3), *ends], painter.look.muted)
    if due := _due_of(frame, row):
        face = painter.faces.small
        text = tr("Due, missed") if due.late else tr("Due")
        width, x = round(face.width(text)) + 10, frame.near_x(due.place)
        if frame.plot.left() <= x <= frame.plot.right():
            x = x if x + width <= frame.plot.right() else x - width + 1
            flag = QRectF(x, middle - painter.faces.line // 2 + 1, width, painter.faces.line - 2)
            painter.use(line_colour(due, painter.look)).drawRoundedRect(flag, 3, 3)
            painter.write(text, x + 5, flag.center().y(), face, painter.look.paper)


def _due_of(frame: Frame, row: Lane) -> TimeMarker | None:
    return next((due for due in frame.scene.dues if due.project == row.project), None)
