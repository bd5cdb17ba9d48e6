"""Paints bars, with their signs and text."""

from collections import defaultdict
from collections.abc import Iterator

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPen

from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Bar, Kind, Mark
from recrew.gui.charts.glyphs import diamond, draw_sign, sign_width, signs_of
from recrew.gui.charts.painter import ChartPainter, Face, pen
from recrew.gui.services.theme import Colours, blend
from recrew.io.text.phrasing import number

_CROWD = 300
"""With more bars than this in view, the narrowest labels would only be clutter."""
_STRIPE_GAP = 6
_URGENT = Mark.CONFLICT | Mark.DISRUPTED


def fill_of(marks: int, look: Colours) -> QColor:
    if marks & Mark.ELSEWHERE:
        return look.paper
    if marks & Mark.STARTED:
        return look.started
    if marks & Mark.CHANGED:
        return look.changed
    return look.moved if marks & Mark.MOVED else look.planned


def outline_of(marks: int, look: Colours) -> QPen:
    dashed = bool(marks & Mark.ESTIMATED)
    if marks & Mark.CONFLICT:
        return pen(look.danger, 2, dashed)
    return pen(blend(fill_of(marks, look), look.text, 0.75 if dashed else 0.25), 1, dashed)


def draw_shapes(ink: ChartPainter, boxes: list[QRectF], marks: int) -> None:
    """Bars that all have the same marks."""
    painter = ink.use(fill_of(marks, ink.look), outline_of(marks, ink.look))
    for box in boxes:
        painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 2, 2)
    if marks & Mark.CHANGED:
        _draw_change_stripes(ink, boxes, marks)


def _draw_change_stripes(ink: ChartPainter, boxes: list[QRectF], marks: int) -> None:
    look = ink.look
    draw_stripes(ink, boxes, blend(fill_of(marks, look), look.paper, 0.35 if look.dark else 0.55))


def draw_stripes(
    ink: ChartPainter, boxes: list[QRectF], colour: QColor, width: float = 1.5
) -> None:
    """Lines rather than a pattern brush, which printers make coarse or lose."""
    lines = []
    for box in boxes:
        left, right, bottom = box.left() + 1.5, box.right() - 1.5, box.bottom() - 1.5
        rise = box.height() - 3
        for foot in range(int(left - rise) + 3, int(right), _STRIPE_GAP):
            begin, end = max(foot, left), min(foot + rise, right)
            lines.append(QLineF(begin, bottom - (begin - foot), end, bottom - (end - foot)))
    ink.lines(lines, pen(colour, width))


def draw_milestone(ink: ChartPainter, x: float, middle: float, marks: int) -> None:
    fill = ink.look.muted if marks & Mark.ELSEWHERE else ink.look.text
    edge = pen(ink.look.danger, 2) if marks & Mark.CONFLICT else pen(ink.look.paper)
    ink.use(fill, edge).drawPolygon(diamond(x, middle, ink.faces.em / 2 + 0.5))


def draw_bars(ink: ChartPainter, frame: Frame) -> None:
    """Narrow bars come by the thousand, so they are square and are drawn together."""
    wide: dict[int, list[QRectF]] = defaultdict(list)
    narrow: dict[int, list[QRectF]] = defaultdict(list)
    labelled, milestones, em = [], [], ink.faces.em
    visible = list(_visible(frame))
    least = em * (1.8 if len(visible) > _CROWD else 0.8)
    for row, bar, box in visible:
        width = box.width()
        if bar.left == bar.right:
            milestones.append((row, bar))
        else:
            (wide if width >= 2 * em else narrow)[bar.marks].append(box)
        if width >= least or bar.marks & _URGENT:
            labelled.append((bar, box))
    for marks, boxes in narrow.items():
        _draw_narrow(ink, boxes, marks)
    for marks, boxes in wide.items():
        draw_shapes(ink, boxes, marks)
    for bar, box in labelled:
        _write_inside(ink, frame, bar, frame.in_view(box))
    for row, bar in milestones:
        draw_milestone(ink, frame.near_x(bar.left), frame.middle(row), bar.marks)


def _draw_narrow(ink: ChartPainter, boxes: list[QRectF], marks: int) -> None:
    outline = outline_of(marks, ink.look)
    edge = outline.widthF()
    ink.boxes(boxes, outline.color())
    insides = [box.adjusted(edge, edge, -edge, -edge) for box in boxes if box.width() > 2 * edge]
    ink.boxes(insides, fill_of(marks, ink.look))
    if marks & Mark.CHANGED:
        _draw_change_stripes(ink, [box for box in boxes if box.width() > _STRIPE_GAP], marks)


def _visible(frame: Frame) -> Iterator[tuple[int, Bar, QRectF]]:
    """Of many bars on one pixel, only the first and any that stands out."""
    near_x, thinnest, (inset, height) = frame.near_x, 2 / frame.zoom, frame.bar_band
    for at in frame.visible_rows:
        covered, top = float("-inf"), frame.y(at) + inset
        for bar in frame.scene.rows[at].bars_between(*frame.view):
            left, right = bar[:2]
            if right >= covered or bar.marks & _URGENT or left == right:
                covered, x = left + thinnest, near_x(left)
                yield at, bar, QRectF(x, top, max(near_x(right) - x, 2), height)


def _write_inside(ink: ChartPainter, frame: Frame, bar: Bar, box: QRectF) -> None:
    faces, kind = ink.faces, frame.scene.kind
    if kind is Kind.OPERATIONS:
        _write_line(ink, bar, box, _durations(frame, bar), faces.small)
    elif kind is Kind.SCHEDULES and box.height() >= 2 * faces.em + 2:
        upper, lower = (box.translated(0, way * 0.55 * faces.em) for way in (-1, 1))
        _write_line(ink, bar, upper, [bar.operation.key.id], faces.small_bold, signs_of(bar.marks))
        _write_line(ink, bar, lower, _durations(frame, bar), faces.small)
    else:
        texts = _texts(frame, bar)
        room = box.width() - sign_width(ink) * (1 + bool(bar.marks & _URGENT)) - 6
        if kind is Kind.HOLDERS and room - faces.small.width(texts[1]) > 4 * faces.em:
            texts[0] = faces.small.elide(texts[0], room)
        _write_line(ink, bar, box, texts, faces.small, signs_of(bar.marks))


def _write_line(
    ink: ChartPainter,
    bar: Bar,
    box: QRectF,
    texts: list[str],
    face: Face,
    signs: tuple[int, ...] = (),
) -> None:
    """Room goes to an urgent sign, the shortest text, one sign, a longer text, the other signs."""
    step, room = sign_width(ink), box.width() - 4
    urgent = sum(bool(sign & _URGENT) for sign in signs)
    text = face.first_fitting(texts, room - step * max(urgent, bool(signs)))
    for smaller in () if text else (face, ink.faces.tiny):
        if text := smaller.first_fitting(texts[-1:], room + 3 - step * urgent):
            face = smaller
            break
    signs = signs[: max(int((room - face.width(text)) // step), min(urgent, 1))]
    centre = box.center()
    x = centre.x() - (face.width(text) + step * len(signs) - (0 if text else 3)) / 2
    for sign in signs:
        x = draw_sign(ink, sign, x, centre.y())
    colour = ink.look.muted if bar.marks & Mark.ELSEWHERE else ink.look.text
    ink.write(text, x, centre.y(), face, colour)


def _texts(frame: Frame, bar: Bar) -> list[str]:
    """What a bar might say, the fullest first."""
    key, name = bar.operation.key, bar.operation.name
    if frame.scene.kind is Kind.SCHEDULES:
        durations = _durations(frame, bar)
        return [*(f"#{key.id} · {each}" for each in durations), durations[-1]]
    if short := frame.scene.short_names.get(key.project):
        label = f"{key.project}/{key.id}"
        return [f"{label} {name}".strip(), label, f"{short}/{key.id}", key.id]
    return [f"{key.id} {name}".strip(), key.id]


def _durations(frame: Frame, bar: Bar) -> list[str]:
    duration = bar.assignment.way.duration
    return [frame.scene.phrasing.duration(duration), number(duration)]
