"""The ranges of a plot of points, and where its points and their labels fall."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from recrew.gui.charts.ink import Ink, level, pen, upright
from recrew.gui.charts.scene import Span
from recrew.gui.charts.ticks import round_step

Points: TypeAlias = NDArray[np.float64]
"""A row of (x, y) for each point."""
Ticks: TypeAlias = Sequence[tuple[float, str]]

_LEAST_FILLED = 0.55
_SIDES = ((1, 0), (1, -1), (0, -1), (-1, -1), (1, 1), (-1, 0), (-1, 1), (0, 1))


def steady_range(values: NDArray[np.float64], held: Span | None = None) -> Span:
    """A round range about the values; `held` while that suits, so that axes do not jitter."""
    low, high = float(values.min()), float(values.max())
    length = (high - low) or max(abs(high), 1.0)
    step = round_step(length / 16)
    first, last = math.floor(low / step - 0.4) * step, math.ceil(high / step + 0.8) * step
    if low == high:
        first, last = first - 6 * step, last + 6 * step
    if low >= 0:
        first = max(first, -step / 2)
    if held and held[0] < low and high < held[1]:
        filled = (last - first) / (held[1] - held[0])
        return held if filled >= _LEAST_FILLED else (first, last)
    return first, last


@dataclass(frozen=True)
class Axes:
    area: QRectF
    across: Span
    up: Span

    def pixels(self, points: Points) -> Points:
        low, high = np.array([self.across, self.up]).T
        size = np.array([self.area.width(), -self.area.height()])
        corner = np.array([self.area.left(), self.area.bottom()])
        placed: Points = corner + (points - low) / (high - low) * size
        return placed

    def pixel(self, x: float, y: float) -> QPointF:
        return QPointF(*self.pixels(np.array([[x, y]]))[0].tolist())


def draw_grid(ink: Ink, axes: Axes, across: Ticks, up: Ticks) -> None:
    """The line of no extra cost stands out."""
    area = axes.area.adjusted(1, 0, 0, -1)
    uprights = [upright(axes.pixel(x, 0).x() - 0.5, area.top(), area.bottom()) for x, _ in across]
    levels = {y: level(axes.pixel(0, y).y() + 0.5, area.left(), area.right()) for y, _ in up}
    ink.lines([*uprights, *levels.values()], pen(ink.look.grid))
    ink.lines([line for y, line in levels.items() if y == 0], pen(ink.look.rule))


def thinned(pixels: Points, gap: float) -> list[QPointF]:
    """Of neighbours that fall within `gap` of each other, only the first."""
    if not len(pixels):
        return []
    cells = np.floor(pixels / gap)
    fresh = np.concatenate(([True], (cells[1:] != cells[:-1]).any(axis=1)))
    return [QPointF(x, y) for x, y in pixels[fresh].tolist()]


class Labeller:
    """Puts labels beside their points, clear of each other, the edges and the other points."""

    def __init__(self, ink: Ink, area: QRectF, obstacles: Points) -> None:
        self._ink = ink
        self._area = area
        # Few enough that numpy keeps the interpreter's lock, which a search would not soon return.
        self._obstacles = obstacles[:: len(obstacles) // 200 + 1]
        self.taken: list[QRectF] = []

    def keep_clear(self, point: QPointF, radius: float) -> None:
        self.taken.append(QRectF(point.x() - radius, point.y() - radius, 2 * radius, 2 * radius))

    def label(self, point: QPointF, text: str, bold: bool = False) -> QRectF:
        ink = self._ink
        face = ink.faces.small_bold if bold else ink.faces.small
        size = ink.faces.small_bold.width(text) + 4, face.size + 4
        places = [_beside(point, size, side, gap) for gap in (10, 24, 40, 58) for side in _SIDES]
        box = next((place for place in places if not self._harm(place)), None)
        box = box or min(places, key=self._harm)
        self.taken.append(box)
        if places.index(box) >= len(_SIDES):
            ink.leader(point, box)
        ink.write(text, box.left() + 2, box.center().y(), face, ink.look.text)
        return box

    def _harm(self, box: QRectF) -> int:
        x, y = self._obstacles.T
        near = box.adjusted(-3, -3, 3, 3)
        under = (near.left() < x) & (x < near.right()) & (near.top() < y) & (y < near.bottom())
        clashes = sum(map(box.intersects, self.taken)) + 2 * (not self._area.contains(box))
        return 1000 * clashes + int(under.sum())


def _beside(point: QPointF, size: Span, side: tuple[int, int], gap: float) -> QRectF:
    gap *= 0.75 if all(side) else 1
    box = QRectF(0, 0, *size)
    across, down = (way * (gap + length / 2) for way, length in zip(side, size, strict=True))
    box.moveCenter(point + QPointF(across, down))
    return box
