"""A line under the chart that explains the marks which it shows, and no others."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from recrew.engine.messages import tr
from recrew.gui.charts.gantt.drawing.bars import draw_milestone, draw_shapes
from recrew.gui.charts.gantt.drawing.chart import draw_away
from recrew.gui.charts.gantt.layout.frame import PADDING
from recrew.gui.charts.gantt.layout.scene import Mark, Scene
from recrew.gui.charts.glyphs import draw_sign, mark_names
from recrew.gui.charts.painter import ChartPainter, Faces, level, pen

_SIGN_ONLY = Mark.DISRUPTED | Mark.LOCKED


class _Entry(NamedTuple):
    text: str
    draw: Callable[[ChartPainter, QRectF], None]
    narrow: bool = False


class Legend:
    def __init__(self, scene: Scene, faces: Faces, width: float) -> None:
        self._width = width
        self._placed: list[tuple[_Entry, QRectF]] = []
        x, y = float(PADDING), 4
        for entry in _entries(scene):
            swatch = faces.em if entry.narrow else round(1.7 * faces.em)
            length = swatch + 4 + faces.small.width(entry.text)
            if x > PADDING and x + length > width:
                x, y = PADDING, y + faces.line
            self._placed.append((entry, QRectF(round(x), y, swatch, faces.em + 2)))
            x += length + faces.em
        self.height = y + faces.line

    def draw(self, ink: ChartPainter, corner: QPointF) -> None:
        rule = level(corner.y() + 1, corner.x(), corner.x() + self._width)
        ink.lines([rule], pen(ink.look.rule))
        for entry, place in self._placed:
            box = place.translated(corner)
            entry.draw(ink, box)
            ink.write(
                entry.text, box.right() + 4, box.center().y(), ink.faces.small, ink.look.muted
            )


def _entries(scene: Scene) -> Iterator[_Entry]:
    if scene.baseline_name:
        yield _Entry(scene.baseline_name, _draw_baseline)
    yield _Entry(tr("As planned"), partial(_draw_bar, 0))
    for mark, name in reversed(mark_names().items()):
        if scene.marks & mark:
            yield _Entry(name, partial(_draw_bar, mark), bool(mark & _SIGN_ONLY))
    if scene.marks & Mark.ELSEWHERE:
        yield _Entry(tr("Other projects"), partial(_draw_bar, Mark.ELSEWHERE))
    if scene.has_milestones:
        yield _Entry(tr("Milestone"), _draw_milestone, narrow=True)
    if scene.has_absences:
        yield _Entry(tr("Away"), draw_away)
    if scene.scale.calendar:
        yield _Entry(tr("Rest time (narrowed)"), _draw_rest, narrow=True)


def _draw_bar(mark: int, ink: ChartPainter, box: QRectF) -> None:
    if not mark & _SIGN_ONLY:
        draw_shapes(ink, [box], mark)
    if mark and mark != Mark.ELSEWHERE:
        draw_sign(ink, mark, box.center().x() - ink.faces.em / 2 + 1, box.center().y())


def _draw_baseline(ink: ChartPainter, box: QRectF) -> None:
    ink.boxes([QRectF(box.left(), box.center().y() - 1, box.width(), 3)], ink.look.baseline)


def _draw_milestone(ink: ChartPainter, box: QRectF) -> None:
    draw_milestone(ink, box.center().x(), box.center().y(), 0)


def _draw_rest(ink: ChartPainter, box: QRectF) -> None:
    ink.boxes([box], ink.look.rest)
