"""The page for an absence."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from recrew.engine.disruptions import Absence
from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import MenuEntry
from recrew.gui.widgets.disruption_pages.period import PeriodPage
from recrew.gui.widgets.forms.crew_field import WorkerField
from recrew.io.book import Book


class AbsencePage(PeriodPage[Absence]):
    title = Message("Absence")
    meaning = Message("A worker is away for a while.")
    icon_name = "absence"
    position = 4

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.worker = WorkerField(book.plan)
        self._add(tr("Worker"), self.worker)
        self._add_period(tr("Away from"))

    @classmethod
    def menu_entries(cls, operation: Operation | None, workers: Sequence[str]) -> list[MenuEntry]:
        return [MenuEntry(tr("{name} is away…", name=name), name) for name in workers]

    def suggest(self, key: Key | None, worker: str | None) -> None:
        self.worker.set_value(worker)
        if key and worker:
            self._suggest_during(key)

    def first_gap(self) -> QWidget:
        return self.worker if self.worker.currentIndex() < 0 else self.start

    def value(self) -> Absence:
        worker = self.worker.value()
        return Absence(worker, *self._period(Message("The absence covers no working time.")))

    def set_value(self, disruption: Absence) -> None:
        self.worker.set_value(disruption.worker)
        self.start.set_value(disruption.start)
        self.until.set_value(disruption.until)
