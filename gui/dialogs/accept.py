"""Confirms that a schedule becomes the plan, and takes a note for the history."""

from PySide6.QtWidgets import QLineEdit, QWidget

from recrew.engine.messages import tr
from recrew.gui.state.shown_schedule import ShownSchedule
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.form import FormDialog
from recrew.gui.widgets.notice import Tone


class AcceptDialog(FormDialog):
    def __init__(self, parent: QWidget | None, shown: ShownSchedule, name: str) -> None:
        super().__init__(parent, tr("Accept as the new plan"), tr("Accept"))
        title = tr("{name}: {headline}", name=name, headline=shown.headline)
        effect = tr("This becomes the plan, and the disruptions move to its history.")
        self.note = QLineEdit(placeholderText=tr("Why this one? (optional)"))
        self.form.addRow(plain.label(title, wrap=True, bold=True, scale=1.15))
        self.form.addRow(plain.label(shown.description, wrap=True))
        self.form.addRow(plain.label(effect, wrap=True, muted=True))
        self.form.add_field(tr("Note"), self.note)
        self.notice.say(shown.lateness, Tone.WARNING)
        self.resize(self.minimumWidth(), self.heightForWidth(self.minimumWidth()))
