"""Paints bars, with their signs and text."""

from collections import defaultdict
from collections.abc import Iterator

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPen

from recrew.gui.charts.frame import Frame
from recrew.gui.charts.glyphs import diamond, draw_sign, polygon, sign_width, signs_of
from recrew.gui.charts.ink import Ink, pen
from recrew.gui.charts.scene import Bar, Kind, Mark, Spot
from recrew.gui.theme import Colours, blend
from recrew.io.phrasing import crew_text, number

_THIN = 5
"""Bars narrower than this are plain slivers."""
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


def draw_shapes(ink: Ink, boxes: list[QRectF], marks: int) -> None:
    """Bars that all have the same marks."""
    fill = fill_of(marks, ink.look)
    painter = ink.use(fill, outline_of(marks, ink.look))
    for box in boxes:
        painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 2, 2)
    if marks & Mark.CHANGED:
        draw_stripes(ink, boxes, blend(fill, ink.look.paper, 0.35 if ink.look.dark else 0.55))


def draw_stripes(ink: Ink, boxes: list[QRectF], colour: QColor, width: float = 1.5) -> None:
    """Lines rather than a pattern brush, which printers make coarse or lose."""
    lines = []
    for box in boxes:
        left, right, bottom = box.left() + 1.5, box.right() - 1.5, box.bottom() - 1.5
        rise = box.height() - 3
        for foot in range(int(left - rise) + 3, int(right), _STRIPE_GAP):
            begin, end = max(foot, left), min(foot + rise, right)
            lines.append(QLineF(begin, bottom - (begin - foot), end, bottom - (end - foot)))
    ink.lines(lines, pen(colour, width))


def draw_milestone(ink: Ink, x: float, middle: float, marks: int) -> None:
    fill = ink.look.muted if marks & Mark.ELSEWHERE else ink.look.text
    edge = pen(ink.look.danger, 2) if marks & Mark.CONFLICT else pen(ink.look.paper)
    ink.use(fill, edge).drawPolygon(diamond(x, middle, ink.faces.em / 2 + 0.5))


def draw_bars(ink: Ink, frame: Frame) -> None:
    wide: dict[int, list[QRectF]] = defaultdict(list)
    thin: dict[int, list[QRectF]] = defaultdict(list)
    roomy, milestones = [], []
    for spot, box in _visible(frame):
        bar = spot.bar
        if bar.left == bar.right:
            milestones.append(spot)
        elif box.width() < _THIN:
            thin[bar.marks].append(box)
        else:
            wide[bar.marks].append(box)
        if box.width() >= ink.faces.em * 0.8 or bar.marks & _URGENT:
            roomy.append((bar, box))
    for marks, boxes in thin.items():
        edge = ink.look.danger if marks & Mark.CONFLICT else ink.look.text
        ink.boxes(
            boxes, blend(fill_of(marks, ink.look), edge, 0.9 if marks & Mark.CONFLICT else 0.2)
        )
    for marks, boxes in wide.items():
        draw_shapes(ink, boxes, marks)
    for bar, box in roomy:
        _write_inside(ink, frame, bar, box.intersected(frame.plot.adjusted(0, -99, 0, 99)))
    for row, bar in milestones:
        draw_milestone(ink, frame.near_x(bar.left), frame.middle(row), bar.marks)


def _visible(frame: Frame) -> Iterator[tuple[Spot, QRectF]]:
    """Of many bars on one pixel, only the first and any that is urgent."""
    pixel = 1 / frame.zoom
    for at in frame.visible_rows:
        covered = float("-inf")
        for bar in frame.scene.rows[at].bars_between(*frame.view):
            if bar.right >= covered or bar.marks & _URGENT or bar.left == bar.right:
                covered = bar.left + 2 * pixel
                yield Spot(at, bar), frame.box(at, bar.left, bar.right)


def _write_inside(ink: Ink, frame: Frame, bar: Bar, box: QRectF) -> None:
    face, kind, centre = ink.faces.small, frame.scene.kind, box.center()
    colour = ink.look.muted if bar.marks & Mark.ELSEWHERE else ink.look.text
    signs = () if kind is Kind.OPERATIONS else signs_of(bar.marks)
    middle = centre.y()
    texts = _texts(frame, bar)
    if kind is Kind.SCHEDULES and box.height() >= 2 * face.size + 4:
        durations = face.first_fitting(_durations(frame, bar), box.width() - 3)
        ink.centre(durations, centre.x(), middle + 0.6 * face.size, face, colour)
        face, middle = ink.faces.small_bold, middle - 0.6 * face.size
        texts = [bar.operation.key.id]
    step = sign_width(ink)
    urgent = sum(bool(sign & _URGENT) for sign in signs)
    # One sign goes before a longer text; the others get what room is left.
    room = box.width() - 4
    text = face.first_fitting(texts, room - step * max(urgent, bool(signs)))
    if kind is Kind.HOLDERS and room - step - face.width(texts[1]) > 3.5 * face.size:
        text = face.elide(texts[0], room - step * max(urgent, bool(signs)) - 2)
    text = text or face.first_fitting(texts[-1:], room + 1 - step * urgent)
    signs = signs[: max(int((room - face.width(text)) // step), min(urgent, 1))]
    x = centre.x() - (face.width(text) + step * len(signs) - (0 if text else 3)) / 2
    for sign in signs:
        x = draw_sign(ink, sign, x, middle)
    ink.write(text, x, middle, face, colour)


def _texts(frame: Frame, bar: Bar) -> list[str]:
    """What a bar might say, the fullest first."""
    key, name = bar.operation.key, bar.operation.name
    if frame.scene.kind is Kind.OPERATIONS:
        return _durations(frame, bar)
    if frame.scene.kind is Kind.SCHEDULES:
        durations = _durations(frame, bar)
        return [*(f"{key.id} · {each}" for each in durations), durations[-1]]
    if short := frame.scene.short_names.get(key.project):
        label = f"{key.project}/{key.id}"
        return [f"{label} {name}".strip(), label, f"{short}/{key.id}", key.id]
    return [f"{key.id} {name}".strip(), key.id]


def _durations(frame: Frame, bar: Bar) -> list[str]:
    duration = bar.assignment.way.duration
    return [frame.scene.phrasing.duration(duration), number(duration)]


def draw_captions(ink: Ink, frame: Frame) -> None:
    """Beside each operation's bar, its signs and its crew; or a pointer, if it is out of view."""
    for at in frame.visible_rows:
        for bar in frame.scene.rows[at].bars:
            if bar.right < frame.view[0]:
                _draw_pointer(ink, frame.plot.left() + 3, frame.middle(at), 5)
            elif bar.left > frame.view[1]:
                _draw_pointer(ink, frame.plot.right() - 3, frame.middle(at), -5)
            else:
                _draw_caption(ink, frame, bar, frame.box(at, bar.left, bar.right))


def _draw_caption(ink: Ink, frame: Frame, bar: Bar, box: QRectF) -> None:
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


def _draw_pointer(ink: Ink, tip: float, middle: float, depth: float) -> None:
    corners = (tip, middle), (tip + depth, middle - 4), (tip + depth, middle + 4)
    ink.use(ink.look.rule).drawPolygon(polygon(*corners))
