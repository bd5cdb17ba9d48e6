"""The page for a breakdown."""

from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox, QWidget

from recrew.engine.disruptions import Breakdown
from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets import plain
from recrew.gui.widgets.disruption_pages.base import MenuEntry
from recrew.gui.widgets.disruption_pages.period import PeriodPage
from recrew.gui.widgets.forms.fields import refusal
from recrew.io.book import Book

_NO_STATIONS = Message(
    "This plan names no stations. Say under Plan, Operations which one each operation needs."
)


class BreakdownPage(PeriodPage[Breakdown]):
    title = Message("Breakdown")
    meaning = Message("A machine or another station is out of use for a while.")
    icon_name = "breakdown"
    position = 6

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.station = QComboBox(placeholderText=tr("Choose a station"), maxVisibleItems=16)
        self.station.addItems(list(book.plan.station_capacities))
        self._add(tr("Station"), self.station)
        self._add_period(tr("Out of use from"))
        if not self.station.count():
            self.form.addRow(plain.label(str(_NO_STATIONS), wrap=True, muted=True))
        elif self.station.count() == 1:
            self.station.setCurrentIndex(0)

    @classmethod
    def menu_entries(cls, operation: Operation | None, workers: Sequence[str]) -> list[MenuEntry]:
        return super().menu_entries(operation, workers) if operation and operation.stations else []

    def suggest(self, key: Key | None, worker: str | None) -> None:
        if key and (stations := self.book.plan.operation(key).stations):
            self.station.setCurrentText(stations[0])

    def first_gap(self) -> QWidget:
        return self.station if self.station.currentIndex() < 0 else self.start

    def value(self) -> Breakdown:
        if self.station.currentIndex() < 0:
            raise refusal(Message("Choose a station.") if self.station.count() else _NO_STATIONS)
        period = self._period(Message("The breakdown covers no working time."))
        return Breakdown(self.station.currentText(), *period)

    def set_value(self, disruption: Breakdown) -> None:
        self.station.setCurrentText(disruption.station)
        self.start.set_value(disruption.start)
        self.until.set_value(disruption.until)
