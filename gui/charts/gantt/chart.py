"""One schedule over its baseline: by operation, by worker or by station."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QWidget

from recrew.engine.messages import tr
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.conflicts import Conflict
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.charts.gantt.dragging import Drag
from recrew.gui.charts.gantt.drawing.links import draw_links
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Mark, PlacedBar, RowKind, Scene
from recrew.gui.charts.gantt.layout.scene_builder import SceneBuilder
from recrew.gui.charts.gantt.selecting import SelectingChart
from recrew.gui.charts.painter import ChartPainter
from recrew.io.book import Book

_NUDGES: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}
_ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter


class GanttChart(SelectingChart):
    """Drag a bar, or press Shift with Left or Right and then Enter, to ask for another start."""

    activated = Signal(object)
    menu_requested = Signal(object, object, object)
    """The `Key` or `None`, the worker's name or `None`, and the global `QPoint`."""
    start_dragged = Signal(object, object)

    _drag: Drag | None = None

    def __init__(self, by: str = "operation", parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._by = by
        self._schedule: Schedule | None = None
        self._grabbed: tuple[PlacedBar, float] | None = None
        """The bar that the mouse holds, and the place at which it took hold."""
        self._known_disrupted: set[Key] | None = None
        self.viewport().setMouseTracking(True)
        names = {
            "operation": tr("Gantt chart by operation"),
            "worker": tr("Gantt chart by worker"),
            "station": tr("Gantt chart by station"),
        }
        self.setAccessibleName(names[by])

    def show_schedule(
        self,
        book: Book,
        situation: Situation,
        schedule: Schedule,
        conflicts: Sequence[Conflict] = (),
    ) -> None:
        if self._source and self._source[1] is not situation:
            self._end_drag()
        self._schedule, self._conflicts = schedule, tuple(conflicts)
        self._set_source(book, situation)
        if self._model is None:
            self._known_disrupted = None

    def set_show_original(self, original: bool) -> None:
        self._options = replace(self._options, original=original)
        self._refresh()

    def _build_scene(self, builder: SceneBuilder) -> Scene:
        assert self._schedule
        in_conflict = (key for conflict in self._conflicts for key in conflict.operations)
        return builder.gantt(self._by, self._schedule, in_conflict)

    def _built(self, frame: Frame) -> None:
        if frame.scene.kind is RowKind.OPERATIONS:
            self._scroll_to_disrupted(frame)
        super()._built(self.frame() or frame)

    def _scroll_to_disrupted(self, frame: Frame) -> None:
        """To an operation that has just been disrupted or, in a new plan, the first still open."""
        assert self._model
        known, self._known_disrupted = self._known_disrupted, set(self._model.disruptions)
        disrupted = self._known_disrupted - (known or set())
        if not disrupted and known is not None:
            return
        bars = [(at, bar) for at, row in enumerate(frame.scene.rows) for bar in row.bars]
        rows = [at for at, bar in bars if bar.operation.key in disrupted]
        rows = rows or [at for at, bar in bars if known is None and not bar.marks & Mark.STARTED]
        if rows and rows[0] not in frame.visible_rows[: len(frame.visible_rows) // 2]:
            self.verticalScrollBar().setValue(round((rows[0] - 1) * frame.row_height))

    def _draw(self, painter: ChartPainter, frame: Frame) -> None:
        super()._draw(painter, frame)
        if self._model and (placed := self._selected_bar(frame)):
            with painter.clipped(frame.plot):
                draw_links(painter, frame, self._model, placed)
        if self._drag:
            self._drag.draw(painter, frame)

    def _movable_at(self, frame: Frame, point: QPointF) -> PlacedBar | None:
        placed = self._bar_at(frame, point) if frame.bar_at(point) else None
        return placed if placed and self._is_movable(placed) else None

    def _is_movable(self, placed: PlacedBar) -> bool:
        """The plan as written still shows work that has been cancelled."""
        assert self._source
        is_kept = placed.bar.operation.key in self._source[1].revised.index
        return is_kept and not placed.bar.marks & (Mark.STARTED | Mark.ELSEWHERE)

    def _begin_drag(self, frame: Frame, placed: PlacedBar) -> Drag:
        assert self._model and self._schedule
        self._drag = self._drag or Drag(frame, placed, self._model, self._schedule)
        self.viewport().update()
        return self._drag

    def _end_drag(self, keep: bool = False) -> None:
        drag, self._drag, self._grabbed = self._drag, None, None
        self.viewport().update()
        if keep and drag and drag.moved:
            self.start_dragged.emit(drag.placed.bar.operation.key, drag.start)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._end_drag()
        frame, left = self.frame(), event.button() == Qt.MouseButton.LeftButton
        if frame and left and (placed := self._movable_at(frame, event.position())):
            self._grabbed = placed, frame.place(event.position().x())
            self._pick(placed)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        frame, x = self.frame(), event.position().x()
        if frame and self._grabbed:
            placed, held_at = self._grabbed
            if self._drag or abs(x - frame.x(held_at)) >= QApplication.startDragDistance():
                self._begin_drag(frame, placed).move_to(
                    frame, placed.bar.left + frame.place(x) - held_at
                )
                self._pan(max(x - frame.plot.right(), 0) + min(x - frame.plot.left(), 0))
        elif frame and not event.buttons():
            movable = self._movable_at(frame, event.position())
            shape = Qt.CursorShape.SizeHorCursor if movable else Qt.CursorShape.ArrowCursor
            self.viewport().setCursor(shape)
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._end_drag(keep=self._grabbed is not None)
        super().mouseReleaseEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        frame, left = self.frame(), event.button() == Qt.MouseButton.LeftButton
        if frame and left and (placed := self._bar_at(frame, event.position())):
            self._pick(placed)
            self.activated.emit(placed.bar.operation.key)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, frame = event.key(), self.frame()
        placed = self._selected_bar(frame) if frame else None
        shift = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if frame and placed and shift and key in _NUDGES and self._is_movable(placed):
            self._begin_drag(frame, placed).nudge(_NUDGES[key])
        elif self._drag and key != Qt.Key.Key_Shift:
            self._end_drag(keep=key in _ENTER)
        elif placed and key in _ENTER:
            self.activated.emit(self._key)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        # The window may use Esc for Stop, but here it must cancel the drag.
        if event.type() == QEvent.Type.ShortcutOverride and self._drag:
            event.accept()
        return super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._end_drag()
        super().focusOutEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (frame := self.frame()) is None:
            return
        point = QPointF(event.pos())
        placed = self._bar_at(frame, point)
        if event.reason() == QContextMenuEvent.Reason.Keyboard and (
            placed := self._selected_bar(frame)
        ):
            point = frame.box(placed.row, placed.bar.left, placed.bar.right).center()
        row = placed.row if placed else frame.row_at(point)
        if placed:
            self._pick(placed)
        self.menu_requested.emit(
            placed.bar.operation.key if placed else None,
            None if row is None else frame.scene.rows[row].worker,
            self.viewport().mapToGlobal(point.toPoint()),
        )
