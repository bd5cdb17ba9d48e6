"""Where a scene's rows and times fall on a surface. Labels, bars and baseline all go by it."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF

from recrew.gui.charts.gantt.layout.scene import Bar, RowKind, Scene, Span
from recrew.gui.charts.painter import Face, Faces

PADDING = 8
_REACH = 4
"""How many pixels a click may miss a thin bar by."""
_OVERHANG = 20


@dataclass(frozen=True)
class Frame:
    scene: Scene
    faces: Faces
    bounds: QRectF
    """The header, the labels and the bars."""
    label_width: float
    row_height: float
    view: Span
    """The places at the left and right edges of the plot."""
    scrolled: float = 0.0
    """Pixels of rows that are above the plot."""

    @cached_property
    def plot(self) -> QRectF:
        return self.bounds.adjusted(self.label_width, header_height(self.faces), 0, 0)

    @cached_property
    def zoom(self) -> float:
        """Pixels per unit of the time scale."""
        return max(self.plot.width(), 1) / (self.view[1] - self.view[0])

    @cached_property
    def origin(self) -> float:
        """The x of place 0."""
        return self.plot.left() - self.view[0] * self.zoom

    @cached_property
    def visible_rows(self) -> range:
        last = math.ceil((self.scrolled + self.plot.height()) / self.row_height - 1e-6)
        return range(int(self.scrolled / self.row_height + 1e-6), min(last, len(self.scene.rows)))

    @cached_property
    def bar_band(self) -> Span:
        """A bar's distance from the top of its row, and its height."""
        if self.scene.kind is RowKind.SCHEDULES:
            return (
                (3, self.row_height - 7)
                if self.row_height > self.faces.line + 5
                else (1, self.row_height - 3)
            )
        return 2, self.row_height - 7

    @property
    def id_width(self) -> float:
        """The width of the labels' first column."""
        return _widest(self.scene.longest_labels[0], self.faces.body)

    @cached_property
    def _limits(self) -> Span:
        return self.plot.left() - _OVERHANG, self.plot.right() + _OVERHANG

    def x(self, place: float) -> float:
        return self.origin + place * self.zoom

    def near_x(self, place: float) -> int:
        """On a whole pixel, and held near the plot: a shape a mile wide is slow to draw."""
        low, high = self._limits
        x = self.origin + place * self.zoom
        return round(low if x < low else high if x > high else x)

    def place(self, x: float) -> float:
        return (x - self.origin) / self.zoom

    def y(self, row: int) -> float:
        return self.plot.top() + row * self.row_height - self.scrolled

    def middle(self, row: int) -> float:
        """The y of the middle of a row's bars."""
        return self.y(row) + self.bar_band[0] + self.bar_band[1] / 2

    def box(self, row: int, left: float, right: float) -> QRectF:
        x, (inset, height) = self.near_x(left), self.bar_band
        return QRectF(x, self.y(row) + inset, max(self.near_x(right) - x, 2), height)

    def in_view(self, box: QRectF) -> QRectF:
        """The box without what lies to the left or right of the plot."""
        left, right = max(box.left(), self.plot.left()), min(box.right(), self.plot.right())
        return QRectF(left, box.top(), max(right - left, 0), box.height())

    def row_at(self, point: QPointF) -> int | None:
        if not self.plot.top() <= point.y() < self.plot.bottom():
            return None
        row = int((point.y() - self.y(0)) // self.row_height)
        return row if row < len(self.scene.rows) else None

    def bar_at(self, point: QPointF) -> Bar | None:
        row = self.row_at(point)
        if row is None or point.x() < self.plot.left():
            return None
        place, reach = self.place(point.x()), _REACH / self.zoom

        def distance(bar: Bar) -> float:
            # A milestone lies over the ends of its neighbours.
            return -1 if bar.left == bar.right else max(bar.left - place, place - bar.right, 0)

        near = self.scene.rows[row].bars_between(place - reach, place + reach)
        return min(near, key=distance, default=None)


def header_height(faces: Faces) -> int:
    return 2 * faces.line


def row_height(scene: Scene, faces: Faces, room: float = 0) -> int:
    """Rows grow into spare room, up to two lines of text where bars carry two."""
    least = faces.line + 5
    if scene.kind is RowKind.SCHEDULES:
        # They also shrink, to keep all the schedules of a project in view.
        longest = max(Counter(row.project for row in scene.rows).values(), default=1)
        least = min(max(int(room // longest), faces.line - 1), faces.line + 6)
    most = 2 * faces.line + 10 if scene.kind is RowKind.SCHEDULES else faces.line + 13
    return int(min(max(room // max(len(scene.rows), 1), least), most))


def label_width(scene: Scene, faces: Faces, most: float) -> int:
    labels, details, headings = scene.longest_labels
    width = max(
        _widest(labels, faces.body) + _widest(details, faces.body) + PADDING * any(details),
        _widest(headings, faces.bold) + faces.em,
        faces.small.width(scene.title),
        4 * faces.em,
    )
    return math.ceil(min(width + 2 * PADDING, most))


def _widest(texts: list[str], face: Face) -> float:
    return max(map(face.width, texts), default=0.0)
