"""The page for an absence."""

from collections.abc import Sequence
from datetime import date, timedelta

from PySide6.QtWidgets import QComboBox, QPushButton, QWidget

from recrew.engine.disruptions import Absence
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import DisruptionPage, MenuEntry
from recrew.gui.widgets.forms.fields import MomentField, refusal
from recrew.gui.widgets.panel_parts import row
from recrew.io.book import Book
from recrew.io.shop_calendar import Calendar


class AbsencePage(DisruptionPage[Absence]):
    title = Message("Absence")
    meaning = Message("A worker is away for a while.")
    icon_name = "absence"
    position = 4

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.worker = QComboBox(placeholderText=tr("Choose a worker"), maxVisibleItems=16)
        self.worker.addItems([worker.name for worker in book.plan.workers])
        self.start = MomentField(book, now)
        self.until = MomentField(book, now, is_finish=True)
        self.today = QPushButton(tr("Today"), autoDefault=False)
        self.tomorrow = QPushButton(tr("Tomorrow"), autoDefault=False)
        self._add(tr("Worker"), self.worker)
        if book.calendar:
            self._offer_days(book.calendar)
        self._add(tr("Away from"), self.start)
        self._add(tr("Until"), self.until)
        self._last_start = now
        self._suggest_from(now)
        self.start.changed.connect(self._follow_start)

    @classmethod
    def menu_entries(cls, key: Key | None, workers: Sequence[str]) -> list[MenuEntry]:
        return [MenuEntry(tr("{name} is away…", name=name), name) for name in workers]

    def suggest(self, key: Key | None, worker: str | None) -> None:
        plan = self.book.plan
        self.worker.setCurrentIndex(self.worker.findText(worker) if worker else -1)
        if key and worker:
            start = plan.operation(key).start
            self._suggest_from(start if plan.now is None else max(start, plan.now))

    def first_gap(self) -> QWidget:
        return self.worker if self.worker.currentIndex() < 0 else self.start

    def value(self) -> Absence:
        if self.worker.currentIndex() < 0:
            raise refusal(Message("Choose a worker."))
        start, until = self.start.value(), self.until.value()
        if start == until:
            raise refusal(Message("The absence covers no working time."), Message("Check its end."))
        return Absence(self.worker.currentText(), start, until)

    def set_value(self, disruption: Absence) -> None:
        self.worker.setCurrentText(disruption.worker)
        self.start.set_value(disruption.start)
        self.until.set_value(disruption.until)

    def _offer_days(self, calendar: Calendar) -> None:
        self.tomorrow.setToolTip(tr("The next working day"))
        self.today.clicked.connect(lambda: self._set_day(calendar, _day_of(calendar, self.now)))
        self.tomorrow.clicked.connect(
            lambda: self._set_day(calendar, _day_after(calendar, self.now))
        )
        self.form.addRow("", row(self.today, self.tomorrow, None))

    def _set_day(self, calendar: Calendar, day: date) -> None:
        self.start.set_wall(calendar.start_of_day(day))
        self.until.set_wall(calendar.end_of_day(day))

    def _suggest_from(self, start: Time) -> None:
        """Until the end of that working day."""
        if calendar := self.book.calendar:
            start = calendar.time_at(calendar.start_at(start))
        self.start.set_value(start)
        self.until.set_value(start)
        self._last_start = start
        if calendar:
            self.until.set_wall(calendar.end_of_day(_day_of(calendar, start)))

    def _follow_start(self) -> None:
        """The end moves by as many days as the start, and never comes before it."""
        start, until = self.start.time, self.until.time
        if start is None or until is None:
            return
        before, self._last_start = self._last_start, start
        if (calendar := self.book.calendar) is None:
            self.until.set_value(max(start, until + start - before))
            return
        day = _day_of(calendar, start)
        end = calendar.as_given(until) + (day - _day_of(calendar, before))
        self.until.set_wall(end if end > calendar.as_given(start) else calendar.end_of_day(day))


def _day_of(calendar: Calendar, time: Time) -> date:
    """The small hours of a night shift belong to the day before."""
    wall = calendar.as_given(time)
    yesterday = wall.date() - timedelta(1)
    return yesterday if calendar.end_of_day(yesterday) > wall else wall.date()


def _day_after(calendar: Calendar, time: Time) -> date:
    evening = calendar.time_at(calendar.end_of_day(_day_of(calendar, time)))
    return _day_of(calendar, calendar.time_at(calendar.start_at(evening)))
