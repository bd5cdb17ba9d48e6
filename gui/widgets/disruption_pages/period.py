"""What the pages for an absence and for a breakdown share: from when until when."""

from datetime import date, timedelta

from PySide6.QtWidgets import QPushButton

from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import DisruptionPage, Kind
from recrew.gui.widgets.forms.fields import MomentField, refusal
from recrew.gui.widgets.panel_parts import row
from recrew.io.calendars.shop_calendar import Calendar


class PeriodPage(DisruptionPage[Kind]):
    def _add_period(self, label: str) -> None:
        self.start = MomentField(self.book, self.now)
        self.until = MomentField(self.book, self.now, is_finish=True)
        self.today = QPushButton(tr("Today"), autoDefault=False)
        self.tomorrow = QPushButton(tr("Tomorrow"), autoDefault=False)
        if self.book.calendar:
            self._offer_days(self.book.calendar)
        self._add(label, self.start)
        self._add(tr("Until"), self.until)
        self._suggest_from(self.now)
        self.start.changed.connect(self._follow_start)

    def _period(self, if_empty: Message) -> tuple[Time, Time]:
        start, until = self.start.value(), self.until.value()
        # An evening takes no working time, but matters where it may be worked.
        timing = self.book.plan.timing
        if start == until and timing.start_clock(start) >= timing.finish_clock(until):
            raise refusal(if_empty, Message("Check its end."))
        return start, until

    def _suggest_during(self, key: Key) -> None:
        plan = self.book.plan
        start = plan.operation(key).start
        self._suggest_from(start if plan.now is None else max(start, plan.now))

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
