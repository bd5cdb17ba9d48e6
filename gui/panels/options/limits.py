"""Narrows the options down by extra cost and by the number of crews changed."""

from PySide6.QtGui import QIntValidator
from PySide6.QtWidgets import QLineEdit, QWidget

from recrew.engine.messages import tr
from recrew.engine.model.units import Money
from recrew.gui.state.selection import Limits
from recrew.gui.state.session import Session
from recrew.gui.widgets import plain
from recrew.gui.widgets.panel_parts import ElidedLabel, row
from recrew.io.findings import InputError
from recrew.io.values.typed import parse_money


class LimitsBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._selection = session.selection
        self._unreadable = False
        self.cost = self._field(tr("Extra cost up to"), sample="100,000.00")
        self.crews = self._field(tr("Crews changed up to"), sample="1000")
        self.crews.setValidator(QIntValidator(0, 99_999, self))
        self.count = ElidedLabel()
        labels = [plain.label(f.accessibleName(), muted=True) for f in (self.cost, self.crews)]
        layout = row(labels[0], self.cost, labels[1], self.crews, None, self.count)
        layout.insertSpacing(2, 6)
        self.setLayout(layout)
        self._show_limits()
        session.document.opened.connect(self._show_limits)
        session.selection.changed.connect(self._show_count)

    def clear(self) -> None:
        self._selection.set_limits(Limits())
        self._show_limits()

    def _field(self, name: str, sample: str) -> QLineEdit:
        field = QLineEdit(placeholderText=tr("any"))
        field.setAccessibleName(name)
        field.setFixedWidth(self.fontMetrics().horizontalAdvance(sample) + 14)
        field.textEdited.connect(self._apply)
        return field

    def _show_limits(self) -> None:
        cost, crews = self._selection.limits.extra_cost, self._selection.limits.crews_changed
        self.cost.setText("" if cost is None else f"{float(cost):.10g}")
        self.crews.setText("" if crews is None else str(crews))
        self._unreadable = False
        self._show_count()

    def _apply(self) -> None:
        crews = self.crews.text()
        self._selection.set_limits(Limits(self._cost(), int(crews) if crews.isdecimal() else None))

    def _cost(self) -> Money | None:
        """A limit below zero asks for a saving."""
        text = self.cost.text().strip()
        amount, self._unreadable = text.lstrip("+-−"), False
        try:
            return parse_money(amount) * (-1 if text[0] in "-−" else 1) if amount else None
        except InputError:
            self._unreadable = True
            return None

    def _show_count(self) -> None:
        allowed = self._selection.within_limits
        if self._unreadable:
            self.count.say(tr("Not an amount"))
        elif allowed.all():
            self.count.say("")
        else:
            self.count.say(tr("{count} of {total}", count=int(allowed.sum()), total=len(allowed)))
