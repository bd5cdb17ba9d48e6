"""Paints a Gantt chart. Only what is in the frame is looked at, however large the scene."""

from collections.abc import Collection

from PySide6.QtCore import QRectF

from recrew.engine.messages import tr
from recrew.gui.charts.gantt.drawing.bars import draw_bars, draw_stripes
from recrew.gui.charts.gantt.drawing.captions import draw_captions
from recrew.gui.charts.gantt.drawing.header import draw_header, draw_labels, line_colour
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Kind, Lane, Line
from recrew.gui.charts.glyphs import diamond
from recrew.gui.charts.painter import ChartPainter, level, pen, upright
from recrew.gui.charts.ticks import Tiers, tiers
from recrew.gui.services.theme import blend


def draw_chart(ink: ChartPainter, frame: Frame, lit_rows: Collection[int] = ()) -> None:
    divisions = tiers(frame.scene.scale, *frame.view, ink.faces.em / frame.zoom)
    with ink.clipped(frame.bounds.adjusted(0, frame.plot.top() - frame.bounds.top(), 0, 0)):
        _draw_row_bands(ink, frame, lit_rows)
        draw_labels(ink, frame)
    with ink.clipped(frame.plot):
        _draw_time_grid(ink, frame, divisions)
        _draw_baselines(ink, frame)
        for at in frame.visible_rows:
            _draw_absences(ink, frame, at)
        _draw_lines(ink, frame)
        draw_bars(ink, frame)
        if frame.scene.kind is Kind.OPERATIONS:
            draw_captions(ink, frame)
        for at in frame.visible_rows:
            _draw_summary(ink, frame, at)
    draw_header(ink, frame, divisions)


def draw_away(ink: ChartPainter, box: QRectF) -> None:
    draw_stripes(ink, [box], blend(ink.look.paper, ink.look.muted, 0.5), 1)
    ink.use(None, pen(ink.look.baseline)).drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5))


def _draw_row_bands(ink: ChartPainter, frame: Frame, lit_rows: Collection[int]) -> None:
    rows, left, right = frame.scene.rows, frame.bounds.left(), frame.bounds.right()

    def band(at: int) -> QRectF:
        return QRectF(left, frame.y(at), right - left, frame.row_height)

    ink.boxes([band(at) for at in frame.visible_rows if rows[at].summary], ink.look.window)
    ink.boxes([band(at) for at in frame.visible_rows if at in lit_rows], ink.look.selection)
    last_lanes = (
        at for at in frame.visible_rows if at + 1 == len(rows) or not rows[at + 1].continued
    )
    colour = ink.look.rule if frame.scene.kind is Kind.SCHEDULES else ink.look.grid
    ink.lines([level(frame.y(at + 1), left, right) for at in last_lanes], pen(colour))


def _draw_time_grid(ink: ChartPainter, frame: Frame, divisions: Tiers) -> None:
    top, bottom = frame.plot.top(), frame.plot.bottom()
    shaded: dict[bool, list[QRectF]] = {False: [], True: []}
    # Nights too thin to see would only make the chart flicker, and so in the end would weekends.
    for rest in frame.scene.scale.rests(*frame.view) if frame.zoom >= 0.4 else ():
        if (rest.right - rest.left) * frame.zoom >= (1 if rest.whole_day else 2.5):
            left, right = frame.near_x(rest.left), frame.near_x(rest.right)
            shaded[rest.whole_day].append(QRectF(left, top, right - left, bottom - top))
    for whole_day, boxes in shaded.items():
        ink.boxes(boxes, ink.look.rest if whole_day else ink.look.short_rest)
    # Shading that already divides the days or the weeks needs no lines beside it.
    if divisions.at_ticks or not any(shaded.values()):
        wide = (tick for tick in divisions.fine if (tick.right - tick.left) * frame.zoom > 10)
        lines = [upright(frame.near_x(tick.left), top, bottom) for tick in wide]
        ink.lines(lines, pen(ink.look.grid))


def _draw_baselines(ink: ChartPainter, frame: Frame) -> None:
    first, last = frame.view
    boxes = []
    for at in frame.visible_rows:
        top, end = frame.y(at) + sum(frame.bar_band) + 1, None
        for left, right in frame.scene.rows[at].planned:
            if right < first or left > last:
                continue
            x, until = frame.near_x(left), frame.near_x(right)
            if left == right:
                ink.use(ink.look.baseline).drawPolygon(diamond(x, top + 1, 3))
            elif until != end:
                boxes.append(QRectF(x, top, max(until - x - 1, 1), 3))
                end = until
    ink.boxes(boxes, ink.look.baseline)


def _draw_absences(ink: ChartPainter, frame: Frame, at: int) -> None:
    face = ink.faces.small
    for away in frame.scene.rows[at].away:
        if away.right < frame.view[0] or away.left > frame.view[1]:
            continue
        box = frame.box(at, away.left, away.right)
        draw_away(ink, box)
        centre = frame.in_view(box).center()
        if text := face.first_fitting([tr("Away")], frame.in_view(box).width() - 10):
            width = face.width(text) + 6
            patch = QRectF(centre.x() - width / 2, box.top() + 1, width, box.height() - 2)
            ink.boxes([patch], ink.look.paper)
            ink.centre(text, centre.x(), centre.y(), face, ink.look.muted)


def _draw_lines(ink: ChartPainter, frame: Frame) -> None:
    scene = frame.scene
    projects = {scene.rows[at].project for at in frame.visible_rows}
    for line in (*scene.dues, scene.now):
        top, bottom = frame.plot.top(), frame.plot.bottom()
        if scene.grouped and line.project is not None:
            if line.project not in projects:
                continue
            own = [at for at in frame.visible_rows if scene.rows[at].project == line.project]
            top, bottom = frame.y(own[0]), frame.y(own[-1] + 1)
        stroke = pen(line_colour(line, ink.look), 1, dashed=line.project is not None)
        ink.lines([upright(frame.near_x(line.place), top, bottom)], stroke)


def _draw_summary(ink: ChartPainter, frame: Frame, at: int) -> None:
    """A project's bracket from first start to last finish, and its due date's flag."""
    row = frame.scene.rows[at]
    if row.summary is None:
        return
    left, right = map(frame.near_x, row.summary)
    middle = round(frame.y(at) + frame.row_height / 2)
    ends = [QRectF(x, middle - 2, 2, 7) for x in (left, right - 2)]
    ink.boxes([QRectF(left, middle - 2, right - left, 3), *ends], ink.look.muted)
    if due := _due_of(frame, row):
        face = ink.faces.small
        text = tr("Due, missed") if due.late else tr("Due")
        width, x = round(face.width(text)) + 10, frame.near_x(due.place)
        if frame.plot.left() <= x <= frame.plot.right():
            x = x if x + width <= frame.plot.right() else x - width + 1
            flag = QRectF(x, middle - ink.faces.line // 2 + 1, width, ink.faces.line - 2)
            ink.use(line_colour(due, ink.look)).drawRoundedRect(flag, 3, 3)
            ink.write(text, x + 5, flag.center().y(), face, ink.look.paper)


def _due_of(frame: Frame, row: Lane) -> Line | None:
    return next((due for due in frame.scene.dues if due.project == row.project), None)
