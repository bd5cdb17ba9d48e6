"""Where the arrow keys, Home, End and the page keys take the selection."""

from collections.abc import Iterable

from PySide6.QtCore import Qt

from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import PlacedBar, RowKind

_KEY = Qt.Key
STEP_KEYS = (
    *(_KEY.Key_Up, _KEY.Key_Down, _KEY.Key_Left, _KEY.Key_Right),
    *(_KEY.Key_Home, _KEY.Key_End, _KEY.Key_PageUp, _KEY.Key_PageDown),
)


def step(frame: Frame, placed: PlacedBar | None, key: int) -> PlacedBar | None:
    """`None` if the key is left to scroll the chart."""
    count, page = len(frame.scene.rows), max(len(frame.visible_rows) - 1, 1)
    if key == _KEY.Key_Home:
        return _first_in(frame, range(count), frame.scene.whole[0])
    if key == _KEY.Key_End:
        return _first_in(frame, reversed(range(count)), frame.scene.whole[1])
    sideways = key in (_KEY.Key_Left, _KEY.Key_Right)
    if sideways and frame.scene.kind is RowKind.OPERATIONS:
        return None
    if placed is None:
        return _first_in(frame, range(frame.visible_rows.start, count), frame.view[0])
    if sideways:
        bars = frame.scene.rows[placed.row].bars
        at = bars.index(placed.bar) + (1 if key == _KEY.Key_Right else -1)
        return PlacedBar(placed.row, bars[min(max(at, 0), len(bars) - 1)])
    rows: dict[int, range] = {
        _KEY.Key_Up: range(placed.row - 1, -1, -1),
        _KEY.Key_Down: range(placed.row + 1, count),
        _KEY.Key_PageUp: range(max(placed.row - page, 0), placed.row),
        _KEY.Key_PageDown: range(min(placed.row + page, count - 1), placed.row, -1),
    }
    return _first_in(frame, rows[key], (placed.bar.left + placed.bar.right) / 2) or placed


def _first_in(frame: Frame, rows: Iterable[int], place: float) -> PlacedBar | None:
    """In the first of the rows that has bars, the bar nearest to a place."""
    for at in rows:
        if bars := frame.scene.rows[at].bars:
            return PlacedBar(
                at, min(bars, key=lambda bar: max(bar.left - place, place - bar.right))
            )
    return None
