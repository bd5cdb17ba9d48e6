"""Paints what stands beside the bars of a chart by operation."""

from PySide6.QtCore import QRectF

from recrew.gui.charts.gantt.drawing.bar_parts import draw_deadline
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Bar, Mark
from recrew.gui.charts.glyphs import draw_glyph, glyph_width, glyphs_of, polygon
from recrew.gui.charts.painter import ChartPainter
from recrew.io.text.phrasing import crew_text


def draw_captions(painter: ChartPainter, frame: Frame) -> None:
    """Beside each operation's bar, its glyphs and its crew; or a pointer, if it is out of view."""
    for at in frame.visible_rows:
        for bar in frame.scene.rows[at].bars:
            if (deadline := bar.operation.deadline) is not None:
                x = frame.near_x(frame.scene.scale.moment(deadline, is_finish=True))
                draw_deadline(painter, x, frame.box(at, *bar[:2]), bool(bar.marks & Mark.LATE))
            if bar.right < frame.view[0]:
                _draw_pointer(painter, frame.plot.left() + 3, frame.middle(at), 5)
            elif bar.left > frame.view[1]:
                _draw_pointer(painter, frame.plot.right() - 3, frame.middle(at), -5)
            else:
                _draw_caption(painter, frame, bar, frame.box(at, bar.left, bar.right))


def _draw_caption(painter: ChartPainter, frame: Frame, bar: Bar, box: QRectF) -> None:
    face, glyphs = painter.faces.small, glyphs_of(bar.marks)
    crew, method = bar.assignment.crew, bar.assignment.way.method
    text = crew_text(crew, method) if crew else method
    gap = painter.faces.em - 1 if bar.left == bar.right else 6
    glyphs_width = glyph_width(painter) * len(glyphs) + 1
    after = frame.plot.right() - box.right() - gap - glyphs_width - 2
    before = box.left() - frame.plot.left() - gap - glyphs_width - 2
    if face.width(text) <= after or after >= before:
        text, x = face.elide(text, after), box.right() + gap
    else:
        text = face.elide(text, before)
        x = box.left() - gap - glyphs_width - face.width(text)
    middle = box.center().y()
    for glyph in glyphs:
        x = draw_glyph(painter, glyph, x, middle)
    colour = painter.look.text if bar.marks & Mark.CHANGED else painter.look.muted
    painter.write(text, x + 1, middle, face, colour)


def _draw_pointer(painter: ChartPainter, tip: float, middle: float, depth: float) -> None:
    corners = (tip, middle), (tip + depth, middle - 4), (tip + depth, middle + 4)
    painter.use(painter.look.rule).drawPolygon(polygon(*corners))
