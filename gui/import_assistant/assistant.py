"""The import assistant: shows a file that could not be read outright, and asks what it means."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QSplitter, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.import_assistant.sheet_picker import SheetPicker
from recrew.gui.services.tasks import Task
from recrew.gui.widgets import plain
from recrew.gui.widgets.findings import FindingList, QuestionForm
from recrew.io.book import Book
from recrew.io.findings import InputError
from recrew.io.importing.answers import Answers, SheetUse
from recrew.io.importing.attempt import ImportAttempt, try_files


class ImportAssistant(QDialog):
    """Reads the file again after each answer. Once accepted, it has `book` and `answers`."""

    book: Book

    def __init__(
        self,
        path: Path,
        roster: Path | None = None,
        answers: Answers | None = None,
        error: InputError | None = None,
        parent: QWidget | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=path.name))
        self.answers = answers or Answers()
        self._sources = [path] if roster is None else [path, roster]
        self._first_look = True
        self.picker = SheetPicker()
        self.questions = QuestionForm()
        self.findings = FindingList()
        self.status = plain.label(wrap=True, bold=True)
        self._hint = plain.label(wrap=True, muted=True)
        buttons = QDialogButtonBox()
        self.import_button = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.reset_button = buttons.addButton(
            tr("Clear my answers"), QDialogButtonBox.ButtonRole.ResetRole
        )
        self.reread_button = buttons.addButton(
            tr("Read the file again"), QDialogButtonBox.ButtonRole.ResetRole
        )
        self.import_button.setDefault(True)
        self._lay_out(buttons)
        self._task = Task(self)
        self._connect(buttons)
        if error:
            self.findings.show_findings(error.problems, problems=True)
        self._read(self.answers)

    @property
    def reading(self) -> bool:
        return self._task.running

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        side = QWidget(minimumWidth=300)
        column = QVBoxLayout(side)
        column.setContentsMargins(6, 0, 0, 0)
        column.addWidget(self.status)
        column.addWidget(self.questions, 3)
        column.addWidget(self._hint)
        column.addWidget(self.findings, 2)
        column.addStretch()
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.picker)
        splitter.addWidget(side)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([780, 360])
        guide = tr(
            "Click the number of the header row, then the top of each column to say what it holds. "
            "Your answers are remembered for files like this one."
        )
        layout = QVBoxLayout(self)
        layout.addWidget(plain.label(guide, wrap=True))
        layout.addWidget(splitter, 1)
        layout.addWidget(buttons)
        self.resize(1160, 620)

    def _connect(self, buttons: QDialogButtonBox) -> None:
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.reset_button.clicked.connect(self._start_again)
        self.reread_button.clicked.connect(self._read_again)
        self.picker.told.connect(self._use_sheet)
        self.questions.answered.connect(self._answer)
        self.questions.chosen.connect(self.picker.go_to)
        self.findings.chosen.connect(self.picker.go_to)
        self._task.succeeded.connect(self._show)
        self.finished.connect(self._task.cancel)

    def _start_again(self) -> None:
        self.questions.show_questions((), {})
        self._read(Answers())

    def _read_again(self) -> None:
        self._read(self.answers)

    def _use_sheet(self, key: str, use: SheetUse) -> None:
        sheets = self.answers.sheets.items()
        others = {title: each for title, each in sheets if not use.role or each.role != use.role}
        self._read(replace(self.answers, sheets=others | {key: use}))

    def _answer(self, key: str, value: str) -> None:
        self._read(replace(self.answers, values={**self.answers.values, key: value}))

    def _read(self, answers: Answers) -> None:
        self.answers, sources = answers, self._sources
        self.import_button.setEnabled(False)
        self.status.setText(tr("Reading…"))
        self._task.start(lambda job: try_files(sources, answers, lambda _: job.check()))

    def _show(self, trial: ImportAttempt) -> None:
        self.picker.show_previews(trial.previews, trial.problems)
        self.questions.show_questions(trial.questions, self.answers.values)
        findings = trial.book.notes if trial.book else trial.problems
        self.findings.show_findings(findings, problems=trial.book is None)
        self.findings.setVisible(bool(findings))
        self._hint.setVisible(bool(findings))
        self._hint.setText(
            tr("What was assumed:")
            if trial.book
            else tr("Click a problem to see its cell. Mend it in Excel, then read the file again.")
        )
        self.status.setText(_verdict(trial))
        if trial.book:
            self.book = trial.book
            self.import_button.setEnabled(True)
        if self._first_look:
            self._first_look = False
            for finding in [*(question.finding for question in trial.questions), *trial.problems][
                :1
            ]:
                self.picker.go_to(finding)


def _verdict(trial: ImportAttempt) -> str:
    if trial.book:
        plan = trial.book.plan
        return tr(
            "Ready to import. Operations: {operations}. Workers: {workers}.",
            operations=len(plan.operations),
            workers=len(plan.workers),
        )
    if trial.problems:
        return tr("The file cannot be imported yet.")
    return tr("The file leaves something open.")
