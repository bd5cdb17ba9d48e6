"""Paragraphs and tables on a page. Text wraps, so that a long name loses nothing.

Qt breaks the lines, but the tables are ours. QTextDocument takes about 1.4 s of processor time to
paginate the slips of 3,000 operations, against 0.06 s here, and the print dialog waits for that.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QTextLayout, QTextOption

from recrew.gui.charts.painter import ChartPainter, Face, Faces, horizontal_line, one_line, pen

_GUTTER = 14
_CELL_PADDING = 4
_MOST_LINES_IN_A_CELL = 4


def line_height(face: Face) -> int:
    return round(face.size * 1.45)


def wrap(text: str, face: Face, width: float, most: int) -> list[str]:
    """At most `most` lines, the last cut short if need be."""
    if face.width(text) <= width + 0.01:
        return [text]
    text = one_line(text)
    layout, option = QTextLayout(text, face.font), QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []
    while len(starts) < most and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = text.encode("utf-16-le", "replace")  # Qt counts in these.
    ends = [*starts[1:], len(units)]
    lines = [units[a:b].decode("utf-16-le").rstrip() for a, b in zip(starts, ends, strict=True)]
    return [*lines[:-1], face.elide(lines[-1], width)]


@dataclass(frozen=True)
class TableRow:
    """A table's row."""

    cells: Sequence[str]
    bold: bool = False
    struck: bool = False
    """Struck through, except for the last cell, which says why."""
    colour: QColor | None = None
    fill: QColor | None = None


class PrintedTable:
    """Columns with nothing in them are left out."""

    def __init__(
        self, header: Sequence[str], entries: Sequence[TableRow], faces: Faces, width: float
    ) -> None:
        self._faces, self._width = faces, width
        self.header = TableRow(header)
        self._columns = [at for at in range(len(header)) if any(e.cells[at] for e in entries)]
        wishes = [
            max(self._face(entry).width(entry.cells[at]) for entry in (self.header, *entries))
            for at in self._columns
        ]
        self._widths = _share(width - _GUTTER * (len(wishes) - 1) - 2 * _CELL_PADDING, wishes)

    def height(self, entry: TableRow) -> float:
        lines = max(map(len, self._lines(entry)), default=1)
        return lines * (self._faces.line - 2) + _CELL_PADDING + 1

    def split(self, entries: Sequence[TableRow], room: float) -> list[tuple[list[TableRow], float]]:
        """Runs of entries that fit in `room` with the header, and their heights."""
        parts, header = [], self.height(self.header)
        run: list[TableRow] = []
        height = header
        for entry in entries:
            needed = self.height(entry)
            if height + needed > room:
                parts.append((run, height))
                run, height = [], header
            run.append(entry)
            height += needed
        return [*parts, (run, height)]

    def draw(self, painter: ChartPainter, entry: TableRow, left: float, top: float) -> float:
        """Returns the y below it."""
        is_header, face, pitch = entry is self.header, self._face(entry), self._faces.line - 2
        bottom = top + self.height(entry)
        if entry.fill:
            painter.boxes([QRectF(left, top, self._width, bottom - top)], entry.fill)
        colour = painter.look.muted if is_header else entry.colour or painter.look.text
        x = left + _CELL_PADDING
        for at, lines, width in zip(self._columns, self._lines(entry), self._widths, strict=True):
            for count, line in enumerate(lines):
                middle = top + _CELL_PADDING / 2 + (count + 0.5) * pitch
                end = painter.write(line, x, middle, face, colour)
                if entry.struck and at < len(entry.cells) - 1:
                    painter.lines([QLineF(x, middle + 0.5, end, middle + 0.5)], pen(colour, 0.7))
            x += width + _GUTTER
        rule = pen(painter.look.baseline if is_header else painter.look.rule, 0.6)
        painter.lines([horizontal_line(bottom, left, left + self._width)], rule)
        return bottom

    def _face(self, entry: TableRow) -> Face:
        return self._faces.small_bold if entry.bold else self._faces.small

    def _lines(self, entry: TableRow) -> list[list[str]]:
        return [
            wrap(entry.cells[at], self._face(entry), width, _MOST_LINES_IN_A_CELL)
            for at, width in zip(self._columns, self._widths, strict=True)
        ]


def _share(room: float, wishes: list[float]) -> list[float]:
    """Narrow columns get their wish, wide ones share the rest; spare room is spread evenly."""
    widths, left = [0.0] * len(wishes), len(wishes)
    for at in sorted(range(len(wishes)), key=wishes.__getitem__):
        widths[at] = min(wishes[at], room / left)
        room, left = room - widths[at], left - 1
    return [width + room / len(widths) for width in widths]


class TextFlow:
    """Sets things one under another in an area."""

    def __init__(self, painter: ChartPainter, area: QRectF) -> None:
        self.painter = painter
        self.rest = QRectF(area)
        """The room that is left."""

    def take(self, height: float) -> QRectF:
        taken = QRectF(self.rest.left(), self.rest.top(), self.rest.width(), height)
        self.rest.setTop(taken.bottom())
        return taken

    def text(self, text: str, face: Face, colour: QColor | None = None, most: int = 3) -> None:
        for line in wrap(text, face, self.rest.width(), most) if text else ():
            place = self.take(line_height(face))
            self.painter.write(
                line, place.left(), place.center().y(), face, colour or self.painter.look.text
            )

    def fitting(self, header: Sequence[str], entries: Sequence[TableRow], room: float) -> int:
        """How many of the entries a table of this height holds."""
        table = PrintedTable(header, entries, self.painter.faces, self.rest.width())
        bottoms = accumulate(map(table.height, (table.header, *entries)))
        return max(sum(bottom <= room for bottom in bottoms) - 1, 0)

    def table(self, header: Sequence[str], entries: Sequence[TableRow]) -> None:
        table = PrintedTable(header, entries, self.painter.faces, self.rest.width())
        for entry in (table.header, *entries) if entries else ():
            self.rest.setTop(table.draw(self.painter, entry, self.rest.left(), self.rest.top()))
