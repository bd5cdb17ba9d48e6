"""Confirms that a schedule becomes the plan, and takes a note for the history."""

from PySide6.QtWidgets import QLineEdit, QWidget

from recrew.engine.words import tr
from recrew.gui import plain
from recrew.gui.dialogs.form import FormDialog
from recrew.gui.panels.notice import Tone
from recrew.gui.proposal import Proposal


class AcceptDialog(FormDialog):
    def __init__(self, parent: QWidget | None, proposal: Proposal, name: str) -> None:
        super().__init__(parent, tr("Accept as the new plan"), tr("Accept"))
        title = tr("{name}: {headline}", name=name, headline=proposal.headline)
        effect = tr("This becomes the plan, and the disruptions move to its history.")
        self.note = QLineEdit(placeholderText=tr("Why this one? (optional)"))
        self.form.addRow(plain.label(title, wrap=True, bold=True, scale=1.15))
        self.form.addRow(plain.label(proposal.story, wrap=True))
        self.form.addRow(plain.label(effect, wrap=True, muted=True))
        self.form.addRow(tr("Note"), self.note)
        self.notice.say(proposal.lateness, Tone.WARNING)
        self.resize(self.minimumWidth(), self.heightForWidth(self.minimumWidth()))
