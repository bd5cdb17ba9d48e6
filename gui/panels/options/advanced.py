"""The solver's settings, and which solver found which options."""

from collections import Counter

from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QPushButton, QSpinBox

from recrew.engine.messages import tr
from recrew.engine.solvers.front import Front, Option
from recrew.gui.state.search import SearchSettings
from recrew.gui.state.session import Session
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.focus import link_label
from recrew.gui.widgets.forms.form import FormLayout
from recrew.gui.widgets.panel_parts import LazyView
from recrew.io.text.phrasing import commas, number


class AdvancedPanel(LazyView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        settings = session.search.settings
        self.solver = QComboBox()
        for name, meaning in _solvers().items():
            self.solver.addItem(tr("{name}: {meaning}", name=name, meaning=meaning), name)
        self.solver.setCurrentIndex(self.solver.findData(settings.solver))
        self.solver.setMinimumWidth(120)
        self.seconds = QDoubleSpinBox(decimals=1, minimum=0.1, maximum=3600, value=settings.seconds)
        self.seed = QSpinBox(maximum=2**31 - 1, value=settings.seed)
        self.again = QPushButton(tr("Search again"))
        self.credit = plain.label(wrap=True)
        self.in_table = QCheckBox(tr("Show in the table which solver found each option"))
        form = FormLayout(self)
        form.setContentsMargins(4, 6, 4, 0)
        form.add_field(tr("Solver"), self.solver)
        seed = plain.label(tr("Seed"))
        link_label(seed, self.seed)
        form.add_field(tr("Seconds"), self.seconds, seed, self.seed, self.again)
        form.addRow(self.in_table)
        form.addRow(self.credit)
        for signal in (self.solver.activated, self.seconds.valueChanged, self.seed.valueChanged):
            signal.connect(self._apply)
        self.again.clicked.connect(session.search.start)
        session.selection.changed.connect(self.refresh)
        session.search.state_changed.connect(self.refresh)

    def redraw(self) -> None:
        search, source = self._session.search, self._session.selection.source
        lines = _account(search.front) if search.front else [str(search.error or "")]
        if isinstance(source, Option):
            lines.append(tr("The option on show was found by {solver}.", solver=source.found_by))
        self.credit.setText("\n".join(lines))

    def _apply(self) -> None:
        settings = SearchSettings(
            self.solver.currentData(), self.seconds.value(), self.seed.value()
        )
        self._session.search.settings = settings


def _solvers() -> dict[str, str]:
    return {
        "auto": tr("MOICA, then a proof where the plan is serial"),
        "moica": tr("the improved MOICA alone"),
        "moica-paper": tr("MOICA as published"),
        "exact": tr("the exact solver, for serial plans"),
    }


def _account(front: Front) -> list[str]:
    counts = Counter(option.found_by for option in front)
    shares = (tr("{count} by {solver}", count=n, solver=name) for name, n in counts.most_common())
    seconds, iterations = number(front.seconds), number(front.iterations)
    return [
        tr("Options first found: {shares}.", shares=commas(shares)),
        tr("Time: {seconds} s. Iterations: {count}.", seconds=seconds, count=iterations),
    ]
