"""The plot of the options on paper, with the chosen one marked."""

from PySide6.QtCore import QRectF

from recrew.engine.solvers.front import Front
from recrew.gui.charts.painter import ChartPainter, horizontal_line, pen, vertical_line
from recrew.gui.charts.plots.axes import Axes, draw_grid, steady_range
from recrew.gui.charts.plots.front_marks import FrontMarks, axis_titles, draw_front, points_of
from recrew.gui.charts.ticks import round_values
from recrew.gui.printing.report import Report


def draw_front_figure(painter: ChartPainter, box: QRectF, report: Report, front: Front) -> None:
    schedule, points = report.schedule, points_of(front)
    outcome = schedule.cost, schedule.deviation, schedule.lateness
    matches = (at for at, o in enumerate(front) if (o.cost, o.deviation, o.lateness) == outcome)
    chosen = next(matches, None)
    own = float(schedule.deviation), float(schedule.cost - report.situation.baseline.cost)
    across, up = zip(*points, own, strict=True)
    axes = _draw_axes(painter, box, report, steady_range(across), steady_range(up))
    marks = FrontMarks(
        front,
        points,
        [True] * len(front),
        chosen,
        own=own if chosen is None else None,
        own_name=report.schedule_name,
    )
    draw_front(painter, axes, marks)


def _draw_axes(
    painter: ChartPainter,
    box: QRectF,
    report: Report,
    across: tuple[float, float],
    up: tuple[float, float],
) -> Axes:
    face, line, colour = painter.faces.small, painter.faces.line, painter.look.muted
    rising = round_values(*up, (up[1] - up[0]) * 1.6 * line / (box.height() - 3 * line))
    gutter = max((face.width(text) for _, text in rising), default=0) + 8
    area = box.adjusted(gutter, line + 7, -2 * face.size, -2 * line)
    along = round_values(max(across[0], 0), across[1], (across[1] - across[0]) * 56 / area.width())
    axes = Axes(area, across, up)
    draw_grid(painter, axes, along, rising)
    left, bottom = area.left(), area.bottom()
    edges = [vertical_line(left, area.top(), bottom), horizontal_line(bottom, left, area.right())]
    painter.lines(edges, pen(painter.look.rule))
    for value, text in rising:
        painter.write(text, left - 5 - face.width(text), axes.pixel(0, value).y(), face, colour)
    for value, text in along:
        painter.centre(text, axes.pixel(value, 0).x(), bottom + line / 2 + 1, face, colour)
    shift, cost = axis_titles(report.say)
    painter.write(cost, box.left(), box.top() + line / 2, face, colour)
    painter.centre(shift, area.center().x(), box.bottom() - line / 2, face, colour)
    return axes
