"""The frame of the small dialogs: fields, a place for what is wrong, and two buttons."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from recrew.engine.messages import tr
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Plan
from recrew.engine.rescheduling.situation import situate
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.focus import link_label
from recrew.gui.widgets.notice import Notice, Tone
from recrew.gui.widgets.panel_parts import row
from recrew.io.book import Book
from recrew.io.findings import InputError

_FRAME = QSize(16, 40)
"""Room for the title bar and the borders."""


def run_dialog(dialog: QDialog) -> bool:
    """Whether the user accepted. The dialog can be read until the event loop next runs."""
    if dialog.testAttribute(Qt.WidgetAttribute.WA_Resized):
        dialog.resize(dialog.size().boundedTo(dialog.screen().availableSize() - _FRAME))
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


class FormLayout(QFormLayout):
    def __init__(self, owner: QWidget | None = None) -> None:
        super().__init__(owner)
        self.setContentsMargins(0, 0, 0, 0)
        self.setHorizontalSpacing(12)
        self.setVerticalSpacing(8)
        self.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def add_field(self, label: str | QWidget, field: QWidget, *beside: QWidget) -> None:
        """A row whose label, when clicked, gives the field the focus."""
        if isinstance(label, str):
            label = plain.label(label)
            label.setBuddy(field)
        link_label(label, field)
        if beside:
            self.addRow(label, row(field, *beside))
        else:
            self.addRow(label, field)


class FormDialog(QDialog):
    """Stays open, and says why, for as long as `submit` raises `InputError` or `PlanError`."""

    def __init__(self, parent: QWidget | None, title: str, verb: str, intro: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(560)
        self.form = FormLayout()
        self.wants_another = False
        self.notice = Notice()
        self.buttons = QDialogButtonBox()
        self.buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        self.buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(18, 16, 18, 14)
        self.column.setSpacing(12)
        if intro:
            self.column.addWidget(plain.label(intro, wrap=True, muted=True))
        self.column.addLayout(self.form)
        self.column.addStretch()
        self.column.addWidget(self.notice)
        self.column.addWidget(self.buttons)

    def submit(self) -> None:
        """Read the fields."""

    def offer_another(self, text: str) -> QPushButton:
        """A second way to accept, after which `wants_another` is true."""
        button = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.AcceptRole)
        button.setAutoDefault(False)
        self.buttons.clicked.connect(lambda it: setattr(self, "wants_another", it is button))
        return button

    def accept(self) -> None:
        try:
            self.submit()
        except (InputError, PlanError) as error:
            self.notice.say(str(error), Tone.PROBLEM)
            self.make_room()
        else:
            super().accept()

    def showEvent(self, event: QShowEvent) -> None:
        """Begin in the first field: the buttons were made first, and would have the focus."""
        super().showEvent(event)
        if self.focusWidget() in (None, *self.buttons.buttons()):
            self.buttons.buttons()[-1].setFocus()
            for _ in self.buttons.buttons():
                if self.focusWidget() in self.buttons.buttons():
                    self.focusNextChild()

    def make_room(self) -> None:
        """Qt does not grow a dialog for text that wraps."""
        self.column.activate()
        self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))


class PlanDialog(FormDialog):
    """Once accepted, `plan` is the edited plan."""

    def __init__(
        self, parent: QWidget | None, book: Book, title: str, verb: str, intro: str = ""
    ) -> None:
        super().__init__(parent, title, verb, intro)
        self.book = book
        self.plan = book.plan

    def edited(self) -> Plan:
        raise NotImplementedError

    def submit(self) -> None:
        plan = self.edited()
        situate(plan)
        self.plan = plan
