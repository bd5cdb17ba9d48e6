"""The questions and the problems of a reading, for the assistant and the editor alike."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from recrew.engine.messages import tr
from recrew.gui.services.icons import icon
from recrew.gui.widgets import plain
from recrew.io.findings import Finding, Question
from recrew.io.formats.grid import column_number


def position(finding: Finding) -> tuple[int, int] | None:
    """The finding's row, from 1, and column, from 0."""
    found = re.fullmatch(r"([A-Z]+)(\d+)", finding.cell)
    return (int(found[2]), column_number(found[1])) if found else None


class FindingList(QListWidget):
    """Problems, marked as such, or else what was assumed."""

    chosen = Signal(object)

    def __init__(self, describe: Callable[[Finding], str] = str) -> None:
        super().__init__()
        self._describe = describe
        self._findings: list[Finding] = []
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    @property
    def current(self) -> Finding | None:
        return self._findings[self.currentRow()] if self.currentRow() >= 0 else None

    def show_findings(self, findings: Sequence[Finding], *, problems: bool) -> None:
        self.clear()
        self._findings = []
        self.add_findings(findings, problems=problems)

    def scroll_to(self, row: int) -> None:
        self.scrollTo(self.model().index(row, 0), QListWidget.ScrollHint.PositionAtTop)

    def add_findings(self, findings: Sequence[Finding], *, problems: bool) -> None:
        self._findings += findings
        for finding in findings:
            item = QListWidgetItem(self._describe(finding), self)
            if problems:
                item.setIcon(icon("warning"))

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self._findings[self.row(item)])


class QuestionForm(QScrollArea):
    """A list of choices for each question, set to its answer if there is one."""

    answered = Signal(str, str)
    chosen = Signal(object)

    def __init__(self, describe: Callable[[Finding], str] = str) -> None:
        super().__init__()
        self._describe = describe
        self.boxes: dict[str, QComboBox] = {}
        self._choices: list[tuple[str, list[str]]] = []
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.hide()

    def show_questions(self, questions: Sequence[Question], answers: Mapping[str, str]) -> None:
        self.setVisible(bool(questions))
        choices = [(each.key, [choice.value for choice in each.choices]) for each in questions]
        # Building the same form again would take the focus from under the user's hand.
        if choices == self._choices:
            for key, box in self.boxes.items():
                with QSignalBlocker(box):
                    box.setCurrentIndex(box.findData(answers.get(key)))
            return
        form = QWidget()
        layout = QVBoxLayout(form)
        layout.setContentsMargins(0, 0, 4, 0)
        self.boxes, self._choices = {}, choices
        for question in questions:
            asked = Finding(
                question.finding.message, None, question.finding.sheet, question.finding.cell
            )
            prompt = plain.label(self._describe(asked), wrap=True)
            box = self.boxes[question.key] = self._box(question, answers.get(question.key))
            box.setAccessibleName(prompt.text())
            layout.addWidget(prompt)
            layout.addWidget(box)
            layout.addSpacing(6)
        layout.addStretch()
        self.setWidget(form)
        self.setMaximumHeight(layout.totalHeightForWidth(max(self.width(), 300)) + 8)

    def _box(self, question: Question, answer: str | None) -> QComboBox:
        box = QComboBox()
        box.setPlaceholderText(tr("Choose…"))
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for choice in question.choices:
            box.addItem(str(choice.label), choice.value)
        box.setCurrentIndex(box.findData(answer))
        box.currentIndexChanged.connect(partial(self._answer, question))
        return box

    def _answer(self, question: Question, at: int) -> None:
        self.chosen.emit(question.finding)
        self.answered.emit(question.key, question.choices[at].value)
