"""The schedule on show, in words and figures."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QStackedWidget, QVBoxLayout

from recrew.engine.messages import tr
from recrew.engine.model.plan import NoOvertime
from recrew.engine.solvers.front import Option
from recrew.gui.panels.actions import PanelActions
from recrew.gui.panels.card_tables import ChangesTable, OvertimeTable, ProjectsTable
from recrew.gui.panels.options.dominance_notice import DominanceNotice
from recrew.gui.panels.overtime_menu import add_rule_outs
from recrew.gui.services.tasks import Task
from recrew.gui.state.session import Session
from recrew.gui.state.shown_schedule import ShownSchedule, Source
from recrew.gui.widgets import plain
from recrew.gui.widgets.notice import Notice, Tone
from recrew.gui.widgets.panel_parts import ElidedLabel, PanelFrame, Tabs, row
from recrew.io.text.moves import describe_move
from recrew.io.text.phrasing import paragraph
from recrew.io.text.sentences import pick_hints

_OVERTIME_TAB = 2


class Card(PanelFrame):
    def __init__(self, session: Session, actions: PanelActions) -> None:
        super().__init__()
        self._session, self._editor = session, actions.editor
        self.title = ElidedLabel(bold=True, scale=1.2)
        self.compare = QCheckBox(tr("Compare"))
        self.compare.setToolTip(tr("Keep up to three on the Compare tab"))
        self.description, self.figures = plain.label(wrap=True), ElidedLabel()
        self.description.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figures.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.lateness, self.reason = Notice(), Notice()
        self.dominance = DominanceNotice(session, actions.editor)
        self.changes, self.projects = ChangesTable(session), ProjectsTable(session)
        self.overtime = OvertimeTable(session)
        self.rule_out = QPushButton(tr("Rule out overtime"))
        self.rule_out.setToolTip(tr("Search again without overtime on a day, or for a person"))
        self.rule_out.setMenu(menu := QMenu(self.rule_out))
        menu.aboutToShow.connect(self._fill_rule_outs)
        self.tabs = Tabs(tr("What changes"), tr("Due dates"), tr("Overtime"))
        self.tabs.offer(_OVERTIME_TAB, False)
        self._lay_out()
        self._explaining = Task(self)
        self._explaining.succeeded.connect(self.reason.say)
        self.compare.clicked.connect(self._set_compared)
        session.shown_changed.connect(self._show_schedule)
        session.selection.changed.connect(self._show_title)
        session.operation_selected.connect(self._explain_selected)
        session.refused.connect(self._show_refusal)
        self._show_schedule()

    def _lay_out(self) -> None:
        pages = QStackedWidget()
        pages.addWidget(self.changes)
        pages.addWidget(self.projects)
        pages.addWidget(self.overtime)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(12, 8, 10, 8)
        layout.setSpacing(4)
        layout.addLayout(row(self.title, None, self.compare))
        layout.addLayout(said := row(self.description, self.rule_out))
        said.setStretch(0, 1)
        layout.addWidget(self.lateness)
        layout.addWidget(self.dominance)
        layout.addLayout(row(self.tabs, None, self.figures))
        layout.addWidget(pages, stretch=1)
        layout.addWidget(self.reason)

    def _show_schedule(self) -> None:
        shown = self._session.shown
        self._show_title()
        self.figures.say(_figures(shown) if shown else "")
        self.lateness.say(shown.lateness if shown else "", Tone.WARNING)
        self._show_overtime(shown)
        self._explain_selected()

    def _show_overtime(self, shown: ShownSchedule | None) -> None:
        self.rule_out.setVisible(bool(shown and shown.overtime))
        # The tab stays from one option to the next, so that they can be compared there.
        if shown:
            calendar = shown.impact.book.calendar
            self.tabs.offer(_OVERTIME_TAB, bool(shown.overtime or (calendar and calendar.overtime)))

    def _fill_rule_outs(self) -> None:
        menu, shown = self.rule_out.menu(), self._session.shown
        menu.clear()
        if shown and (calendar := shown.impact.book.calendar):
            add_rule_outs(menu, self._editor, calendar, shown.overtime)
            menu.addSeparator()
            never = partial(self._editor.rule_out_overtime, NoOvertime())
            menu.addAction(tr("No overtime at all"), never)

    def _show_title(self) -> None:
        shown, selection = self._session.shown, self._session.selection
        source = shown.source if shown else None
        name = self._session.name_of(source)
        self.title.say(
            tr("{name}: {headline}", name=name, headline=shown.headline) if shown else ""
        )
        self.description.setText(
            paragraph(self._meaning(source), shown.description) if shown else ""
        )
        self.compare.setVisible(isinstance(source, Option))
        self.compare.setChecked(source in selection.compared)

    def _meaning(self, source: Source) -> str:
        """The name Steadiest does not say by itself what is kept steady."""
        front = self._session.search.front
        if front is None or len(front) == 1 or source is not front.steadiest:
            return ""
        return tr("{change}.", change=pick_hints()["steadiest"])

    def _set_compared(self, compared: bool) -> None:
        shown = self._session.shown
        if shown and isinstance(shown.source, Option):
            self._session.selection.set_compared(shown.source, compared)

    def _explain_selected(self) -> None:
        shown, key = self._session.shown, self._session.operation
        self._explaining.cancel()
        if shown is None or key is None or key not in shown.schedule.plan.index:
            self.reason.hide()
            return
        book, situation = shown.impact.book, shown.impact.situation
        self._explaining.start(lambda job: describe_move(book, situation, shown.schedule, key))

    def _show_refusal(self, text: str) -> None:
        self._explaining.cancel()
        self.reason.say(text, Tone.PROBLEM)


def _figures(shown: ShownSchedule) -> str:
    say, schedule = shown.impact.phrasing, shown.schedule
    figures = [
        tr("Crews changed: {count}", count=schedule.crews_changed),
        tr("Start shift: {time}", time=say.delay(schedule.deviation)),
    ]
    if len(schedule.finishes) == 1:
        figures.append(tr("Ends {time}", time=say.finish(*schedule.finishes.values())))
    return " · ".join(figures)
