"""Paints what stands beside the bars of a chart by operation."""

from PySide6.QtCore import QRectF

from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Bar, Mark
from recrew.gui.charts.glyphs import draw_sign, polygon, sign_width, signs_of
from recrew.gui.charts.painter import ChartPainter
from recrew.io.text.phrasing import crew_text


def draw_captions(ink: ChartPainter, frame: Frame) -> None:
    """Beside each operation's bar, its signs and its crew; or a pointer, if it is out of view."""
    for at in frame.visible_rows:
        for bar in frame.scene.rows[at].bars:
            if bar.right < frame.view[0]:
                _draw_pointer(ink, frame.plot.left() + 3, frame.middle(at), 5)
            elif bar.left > frame.view[1]:
                _draw_pointer(ink, frame.plot.right() - 3, frame.middle(at), -5)
            else:
                _draw_caption(ink, frame, bar, frame.box(at, bar.left, bar.right))


def _draw_caption(ink: ChartPainter, frame: Frame, bar: Bar, box: QRectF) -> None:
    face, signs = ink.faces.small, signs_of(bar.marks)
    crew, method = bar.assignment.crew, bar.assignment.way.method
    text = crew_text(crew, method) if crew else method
    gap = ink.faces.em - 1 if bar.left == bar.right else 6
    signs_width = sign_width(ink) * len(signs) + 1
    after = frame.plot.right() - box.right() - gap - signs_width - 2
    before = box.left() - frame.plot.left() - gap - signs_width - 2
    if face.width(text) <= after or after >= before:
        text, x = face.elide(text, after), box.right() + gap
    else:
        text = face.elide(text, before)
        x = box.left() - gap - signs_width - face.width(text)
    middle = box.center().y()
    for sign in signs:
        x = draw_sign(ink, sign, x, middle)
    colour = ink.look.text if bar.marks & Mark.CHANGED else ink.look.muted
    ink.write(text, x + 1, middle, face, colour)


def _draw_pointer(ink: ChartPainter, tip: float, middle: float, depth: float) -> None:
    corners = (tip, middle), (tip + depth, middle - 4), (tip + depth, middle + 4)
    ink.use(ink.look.rule).drawPolygon(polygon(*corners))
