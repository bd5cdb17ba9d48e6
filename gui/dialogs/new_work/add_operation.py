"""Adds an operation to the open plan."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.new_operations import add_operation
from recrew.gui.dialogs.new_work.fields import NewOperationFields
from recrew.gui.widgets.forms.fields import OperationField
from recrew.gui.widgets.forms.form import PlanDialog
from recrew.io.book import Book


class AddOperationDialog(PlanDialog):
    """It suggests following `after`, or else the plan's last operation."""

    def __init__(self, parent: QWidget | None, book: Book, after: Key | None) -> None:
        intro = tr("It starts as soon as its people are free. No other operation moves.")
        super().__init__(parent, book, tr("Add an operation"), tr("Add"), intro)
        plan = book.plan
        after = after if after and after in plan.index else plan.operations[-1].key
        self.fields = NewOperationFields(self.form, book, dict(plan.roster))
        self.follows = QCheckBox(tr("After operation"))
        self.follows.setChecked(True)
        self.after = OperationField(plan, after)
        self.project = QComboBox()
        self.project.addItems([project.name for project in plan.projects])
        self.form.add_field(self.follows, self.after)
        self.form.add_field(tr("Project"), self.project)
        self.form.setRowVisible(self.project, len(plan.projects) > 1)
        self.follows.toggled.connect(self.after.setEnabled)
        self.after.currentTextChanged.connect(self._suggest_project)
        self._suggest_project()
        self.offer_another(tr("Add, and enter the next"))

    def edited(self) -> Plan:
        after = self.after.value() if self.follows.isChecked() else None
        return add_operation(self.book.plan, self.project.currentText(), self.fields.value(), after)

    def _suggest_project(self) -> None:
        if key := self.after.key:
            self.project.setCurrentText(key.project)
