"""Records the progress of everything that should have started by now."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QPushButton, QWidget

from recrew.engine.messages import tr
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Plan
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.now import now_of
from recrew.engine.rescheduling.recording import due_by
from recrew.gui.dialogs.progress.entries import ProgressEntries
from recrew.gui.dialogs.progress.model import Column, ProgressModel
from recrew.gui.dialogs.progress.table import ProgressTable
from recrew.gui.services.icons import icon
from recrew.gui.widgets.forms.form import PlanDialog
from recrew.gui.widgets.forms.now_field import NowField
from recrew.gui.widgets.notice import Tone
from recrew.gui.widgets.panel_parts import row
from recrew.io.book import Book
from recrew.io.findings import InputError


class ProgressDialog(PlanDialog):
    """The table also has the operation `key`, whenever it is planned."""

    def __init__(self, parent: QWidget | None, book: Book, key: Key | None) -> None:
        intro = tr(
            "These should have started or ended by now. Mark those that differ from the plan, "
            "then press All as planned for the rest."
        )
        super().__init__(parent, book, tr("Record progress"), tr("Record"), intro)
        self._key = key
        self._entries = ProgressEntries(book, now_of(book.plan))
        self.now = NowField(book, self._entries.now)
        self.rows = ProgressModel(self._entries, self)
        self.table = ProgressTable(self.rows)
        self.table.setAccessibleName(tr("Progress"))
        self.as_planned = QPushButton(icon("accept"), tr("All as planned"), autoDefault=False)
        self.everything = QCheckBox(tr("Show finished and later operations"))
        self.form.add_field(tr("Now is"), self.now)
        self.column.insertLayout(2, row(self.as_planned, None, self.everything))
        self.column.insertWidget(3, self.table, stretch=1)
        self.as_planned.clicked.connect(self._mark_as_planned)
        self.everything.toggled.connect(self._list_operations)
        self.now.changed.connect(self._list_operations)
        self.rows.dataChanged.connect(self.notice.hide)
        self._list_operations()
        self.resize(1040, 520)

    def edited(self) -> Plan:
        self.table.finish_typing()
        self._entries.now = self.now.value()
        return self._entries.plan()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        keys = [operation.key for operation in self.rows.operations]
        if keys:
            at = keys.index(self._key) if self._key in keys else 0
            self.table.setCurrentIndex(self.rows.index(at, Column.DONE))
            self.table.setFocus()

    def _list_operations(self) -> None:
        if (now := self.now.time) is None:
            return
        self.table.finish_typing()
        plan, self._entries.now = self.book.plan, now
        self._due = due_by(plan, now)
        keys = {self._key, *self._entries.entered, *(operation.key for operation in self._due)}
        listed = (op for op in plan.operations if op.key in keys or self.everything.isChecked())
        self.rows.show_operations(sorted(listed, key=lambda operation: operation.start))
        self.as_planned.setEnabled(bool(self._due))
        nothing = tr("Nothing was due to start by this time. Check that now is right.")
        self.notice.say("" if self.rows.operations else nothing)

    def _mark_as_planned(self) -> None:
        self.table.finish_typing()
        try:
            self._entries.mark_rest_as_planned(self._due)
        except (InputError, PlanError) as error:
            self.notice.say(str(error), Tone.PROBLEM)
        else:
            self.rows.refresh()
