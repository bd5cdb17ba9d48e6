"""The page for a worker who leaves."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from recrew.engine.disruptions import Departure
from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import DisruptionPage, MenuEntry
from recrew.gui.widgets.forms.crew_field import WorkerField
from recrew.gui.widgets.forms.fields import MomentField
from recrew.io.book import Book


class DeparturePage(DisruptionPage[Departure]):
    title = Message("Worker leaves")
    meaning = Message("A worker goes for good, and others take over their work.")
    icon_name = "departure"
    position = 5

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.worker, self.start = WorkerField(book.plan), MomentField(book, now)
        self._add(tr("Worker"), self.worker)
        self._add(tr("Gone from"), self.start)

    @classmethod
    def menu_entries(cls, operation: Operation | None, workers: Sequence[str]) -> list[MenuEntry]:
        """It is rare, so a crew does not get an entry for each member."""
        if len(workers) != 1:
            return []
        return [MenuEntry(tr("{name} leaves…", name=workers[0]), workers[0])]

    def suggest(self, key: Key | None, worker: str | None) -> None:
        self.worker.set_value(worker)

    def first_gap(self) -> QWidget:
        return self.worker if self.worker.currentIndex() < 0 else self.start

    def value(self) -> Departure:
        return Departure(self.worker.value(), self.start.value())

    def set_value(self, disruption: Departure) -> None:
        self.worker.set_value(disruption.worker)
        self.start.set_value(disruption.start)
