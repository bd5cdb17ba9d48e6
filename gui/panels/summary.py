"""The line above the panels, and the notices under it."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.panels.actions import PanelActions
from recrew.gui.services.icons import icon
from recrew.gui.services.theme import colours
from recrew.gui.state.impact import Impact, verdict
from recrew.gui.state.session import Hint, Session
from recrew.gui.widgets import plain
from recrew.gui.widgets.notice import Notice, Tone
from recrew.gui.widgets.panel_parts import ElidedLabel, row
from recrew.io.samples import is_sample
from recrew.io.text.phrasing import paragraph
from recrew.io.text.reading_summary import major_first

_LONGEST_NOTE = 130


class Summary(QWidget):
    def __init__(self, session: Session, actions: PanelActions, corner: QWidget) -> None:
        super().__init__()
        self._session, self._late = session, False
        self._texts: dict[Hint, str] = {}
        self._low = False
        self.title, self.due = ElidedLabel(bold=True, scale=1.3), ElidedLabel(scale=1.1)
        self.due.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self._mark, self.verdict = QLabel(), plain.label(bold=True, scale=1.1)
        self.notices = {hint: Notice() for hint in Hint}
        self.notices[Hint.CONFLICTS].add_button(tr("Show them"), actions.conflicts.trigger)
        self.notices[Hint.CONFLICTS].add_button(
            tr("Keep as planned"), actions.keep_overlaps.trigger
        )
        self.notices[Hint.ASSUMPTIONS].add_button(tr("Show the list"), actions.assumptions.trigger)
        self.notices[Hint.ESTIMATE].add_button(tr("Estimate…"), actions.estimate.trigger)
        line = row(self.title, self.due, self._mark, self.verdict, None, corner)
        line.insertSpacing(1, 10)
        line.insertSpacing(3, 10)
        line.setContentsMargins(4, 2, 4, 2)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(line)
        for hint, notice in self.notices.items():
            notice.add_button(tr("Hide"), lambda hint=hint: self._dismiss(hint))  # type: ignore[misc]
            layout.addWidget(notice)
        session.search.impact_changed.connect(self._refresh)
        self._refresh()

    def set_low(self, low: bool) -> None:
        """In a small window the notices take turns, and the due date makes room for the tabs."""
        self._low = low
        self.due.setVisible(not low)
        self._show_notices()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour_verdict()

    def _dismiss(self, hint: Hint) -> None:
        self._session.dismissed.add(hint)
        self._show_notices()

    def _refresh(self) -> None:
        if (impact := self._session.search.impact) is None:
            self.verdict.clear()
            self._mark.clear()
            return
        projects = impact.situation.revised.projects
        due = impact.phrasing.finish(min(project.due for project in projects))
        origin = self._session.document.origin
        name = origin.path.stem if origin else ""
        if len(projects) == 1:
            self.title.say(projects[0].name or name)
            self.due.say(tr("due {time}", time=due))
        else:
            self.title.say(tr("{count} projects", count=len(projects)))
            self.due.say(tr("the first due {time}", time=due))
        self._late = impact.unchanged.is_late
        self.verdict.setText("" if impact.error else verdict(impact.phrasing, impact.unchanged))
        self._colour_verdict()
        self._texts = self._hints(impact)
        self._show_notices()

    def _show_notices(self) -> None:
        room = 1 if self._low else len(Hint)
        wanted = [
            hint for hint in Hint if self._texts.get(hint) and hint not in self._session.dismissed
        ]
        for hint, notice in self.notices.items():
            tone = Tone.WARNING if hint is Hint.CONFLICTS else Tone.INFO
            notice.say(self._texts[hint] if hint in wanted[:room] else "", tone)

    def _colour_verdict(self) -> None:
        look, palette = colours(self.palette()), QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, look.danger if self._late else look.good)
        self.verdict.setPalette(palette)
        self._mark.setPixmap(icon("warning" if self._late else "accept").pixmap(18, 18))
        self._mark.setVisible(bool(self.verdict.text()))

    def _hints(self, impact: Impact) -> dict[Hint, str]:
        origin = self._session.document.origin
        estimate = tr(
            "Most operations have one duration only, so a larger crew cannot win time back. "
            "Recrew can estimate what other crews would take."
        )
        return {
            Hint.CONFLICTS: _conflicts_text(impact),
            Hint.ASSUMPTIONS: _assumptions_text(impact),
            Hint.ESTIMATE: estimate if impact.worth_estimating and not impact.needs_search else "",
            Hint.SAMPLE: _sample_text(impact) if origin and is_sample(origin.path) else "",
        }


def _sample_text(impact: Impact) -> str:
    plan = impact.book.plan
    shrink_fit = next((each.key for each in plan.operations if each.key.id == "9"), None)
    if plan.disruptions or plan.history or shrink_fit is None:
        return ""
    return tr(
        "This plan is made up. To try Recrew, press Record disruption, "
        "and delay operation {id} by 35 h.",
        id=plan.label(shrink_fit),
    )


def _conflicts_text(impact: Impact) -> str:
    found = impact.conflicts
    if not found:
        return ""
    if len(found) == 1:
        count = tr("The plan as written has a conflict, which every option repairs.")
    else:
        count = tr("The plan has {count} conflicts, which every option repairs.", count=len(found))
    return paragraph(count, str(found[0]))


def _assumptions_text(impact: Impact) -> str:
    notes = major_first(impact.book.notes)
    if not notes:
        return ""
    first = " ".join(str(notes[0].message).split())
    first = first if len(first) <= _LONGEST_NOTE else first[:_LONGEST_NOTE] + "…"
    if len(notes) == 1:
        return tr("One thing was assumed: {text}", text=first)
    return tr("{count} things were assumed. The first: {text}", count=len(notes), text=first)
