"""Fields for choosing people."""

from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Operation, Plan, Way, makeup_text
from recrew.gui.widgets.forms.fields import refusal
from recrew.gui.widgets.panel_parts import ElidedLabel
from recrew.io.text.phrasing import Phrasing, crew_text

_MOST_ROWS = 6


def way_text(way: Way) -> str:
    return f"{makeup_text(way.makeup)} {way.method}".strip() or tr("nobody")


class WorkerField(QComboBox):
    """One of the roster."""

    def __init__(self, plan: Plan) -> None:
        super().__init__(placeholderText=tr("Choose a worker"), maxVisibleItems=16)
        self.addItems([worker.name for worker in plan.workers])

    def set_value(self, name: str | None) -> None:
        self.setCurrentIndex(self.findText(name) if name else -1)

    def value(self) -> str:
        if self.currentIndex() < 0:
            raise refusal(Message("Choose a worker."))
        return self.currentText()


class WorkersField(QListWidget):
    """The roster, with a box to tick for each worker."""

    changed = Signal()

    def __init__(self, plan: Plan, most_rows: int = _MOST_ROWS) -> None:
        super().__init__()
        self._names = [worker.name for worker in plan.workers]
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        line = self.fontMetrics().height() + 6
        for worker in plan.workers:
            item = QListWidgetItem(tr("{name} ({grade})", name=worker.name, grade=worker.grade))
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)  # Ticked by a click anywhere on its line.
            item.setCheckState(Qt.CheckState.Unchecked)
            item.setSizeHint(QSize(0, line))
            self.addItem(item)
        self.itemChanged.connect(self.changed)
        self.itemClicked.connect(_toggle)
        self.setFixedHeight(line * max(1, min(self.count(), most_rows)) + 6)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.currentRow() >= 0:
            _toggle(self.currentItem())
        else:
            super().keyPressEvent(event)

    def set_value(self, names: Iterable[str]) -> None:
        ticked = [self._names.index(name) for name in names]
        with QSignalBlocker(self):
            for at in range(self.count()):
                state = Qt.CheckState.Checked if at in ticked else Qt.CheckState.Unchecked
                self.item(at).setCheckState(state)
        if ticked:
            self.scrollToItem(self.item(min(ticked)))
        self.changed.emit()

    def value(self) -> tuple[str, ...]:
        states = (self.item(at).checkState() for at in range(self.count()))
        pairs = zip(self._names, states, strict=True)
        return tuple(name for name, state in pairs if state == Qt.CheckState.Checked)


def _toggle(item: QListWidgetItem) -> None:
    ticked = item.checkState() == Qt.CheckState.Checked
    item.setCheckState(Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked)


class CrewField(QWidget):
    """An operation's ways, and the people for one. Choosing either sets the other to match."""

    changed = Signal()

    def __init__(self, plan: Plan, phrasing: Phrasing) -> None:
        super().__init__()
        self._plan, self._say = plan, phrasing
        self._ways: tuple[Way, ...] = ()
        self._method = ""
        self.ways = QComboBox(placeholderText=tr("No duration is known for this crew"))
        self.workers = WorkersField(plan)
        self.setFocusProxy(self.ways)
        self.ways.activated.connect(self._staff)
        self.workers.changed.connect(self._match_way)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.ways)
        layout.addWidget(self.workers)
        self.workers.setHidden(not plan.workers)
        self._ticked = ElidedLabel()
        layout.addWidget(self._ticked)
        self._ticked.setHidden(len(plan.workers) <= _MOST_ROWS)  # Otherwise some are out of sight.

    def set_value(self, operation: Operation, crew: tuple[str, ...], method: str) -> None:
        self._ways, self._method = operation.ways, method
        self.ways.clear()
        for way in operation.ways:
            time = self._say.way_duration(way)
            self.ways.addItem(tr("{crew}, takes {time}", crew=way_text(way), time=time))
        self.workers.set_value(crew)

    def value(self) -> tuple[tuple[str, ...], str]:
        """The people and the method."""
        if self.ways.currentIndex() < 0:
            raise refusal(
                Message("No duration is known for this crew."),
                Message("Pick a crew from the list, or add the duration under Plan, Durations."),
            )
        return self.workers.value(), self._ways[self.ways.currentIndex()].method

    def _staff(self, at: int) -> None:
        """Keep those who are ticked, as far as the way has room, and fill up from the roster."""
        way, ticked = self._ways[at], self.workers.value()
        by_preference = sorted(self._plan.workers, key=lambda worker: worker.name not in ticked)
        self._method = way.method
        self.workers.set_value(
            name
            for grade, count in way.makeup
            for name in [worker.name for worker in by_preference if worker.grade == grade][:count]
        )

    def _match_way(self) -> None:
        makeup = self._plan.makeup(self.workers.value())
        fitting = [at for at, way in enumerate(self._ways) if way.makeup == makeup]
        fitting.sort(key=lambda at: self._ways[at].method != self._method)
        self.ways.setCurrentIndex(fitting[0] if fitting else -1)
        self._ticked.say(tr("Ticked: {names}", names=crew_text(self.workers.value())))
        self.changed.emit()
