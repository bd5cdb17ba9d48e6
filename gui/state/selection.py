"""Which option, and which days, the user is looking at. Until a pick, it follows Balanced."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from recrew.engine.model.units import Money
from recrew.engine.solvers.front import Front, Option
from recrew.gui.state.document import Document, ManualSchedule
from recrew.gui.state.impact import Impact
from recrew.gui.state.period import Days, Interval, Period, current_period
from recrew.gui.state.search import Search
from recrew.gui.state.shown_schedule import Source

MOST_COMPARED = 3


@dataclass(frozen=True)
class Limits:
    extra_cost: Money | None = None
    crews_changed: int | None = None


class Selection(QObject):
    changed = Signal()
    """The options, the limits, the chosen one or the compared ones."""
    picked = Signal()
    period_changed = Signal()

    def __init__(self, document: Document, search: Search, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.limits = Limits()
        self.within_limits: NDArray[np.bool_] = np.zeros(0, bool)
        """For each option of the front."""
        self.option: Option | None = None
        self.compared: tuple[Option, ...] = ()
        self._period: Period | None = None
        self._picked = False
        self._on_manual = True
        self.on_unchanged = False
        """Whether the user has picked what happens if nothing changes."""
        self._document, self._search = document, search
        search.front_changed.connect(self._follow_front)
        document.opened.connect(self._lift_limits)
        document.opened.connect(self.reset_period)
        document.book_changed.connect(self.pick_manual)
        document.manual_schedule_changed.connect(self.pick_manual)

    @property
    def source(self) -> Source:
        if self.on_unchanged:
            return None
        return (self._on_manual and self._document.manual_schedule) or self.option

    @property
    def following(self) -> bool:
        return not (self._picked or self.on_unchanged or isinstance(self.source, ManualSchedule))

    @property
    def beaten(self) -> bool:
        """Whether the search has since found something better than the picked option."""
        front, option = self._search.front, self.option
        if front is None or option is None or self.source is not option:
            return False
        same_point = (front.points == (float(option.cost), float(option.deviation))).all(axis=1)
        return option.lateness != front.lateness or not same_point.any()

    def pick(self, option: Option) -> None:
        front = self._search.front
        if front is not None:
            self.option, self._picked, self._on_manual = option, True, False
            self._announce_pick()

    def pick_manual(self) -> None:
        self._on_manual = True
        self._announce_pick()

    def pick_unchanged(self) -> None:
        self._announce_pick(on_unchanged=True)

    def pick_better(self) -> None:
        """The steadiest option that costs no more than the one on show."""
        front, source = self._search.front, self.source
        if front and source:
            cost = source.cost if isinstance(source, Option) else source.schedule.cost
            dearer = int(np.searchsorted(front.points[:, 0], float(cost), side="right"))
            self.pick(front[max(dearer - 1, 0)])

    def set_limits(self, limits: Limits) -> None:
        self.limits = limits
        self._follow_front()

    def set_compared(self, option: Option, compared: bool) -> None:
        """A fourth takes the place of the one that was added first."""
        others = tuple(each for each in self.compared if each is not option)
        self.compared = (*others, option)[-MOST_COMPARED:] if compared else others
        self.changed.emit()

    def period_in(self, impact: Impact) -> Period:
        """The days on show. Until the user chooses others, they follow now."""
        calendar, period = impact.book.calendar, self._period
        if isinstance(period, Days) and calendar:
            return replace(period, calendar=calendar)
        if isinstance(period, Interval) and not calendar:
            return period
        return current_period(calendar, impact.situation)

    def set_period(self, period: Period | None) -> None:
        self._period = period
        self.period_changed.emit()

    def reset_period(self) -> None:
        self.set_period(None)

    def _announce_pick(self, *, on_unchanged: bool = False) -> None:
        self.on_unchanged = on_unchanged
        self.changed.emit()
        self.picked.emit()

    def _lift_limits(self) -> None:
        self.limits = Limits()

    def _follow_front(self) -> None:
        front = self._search.front
        if front is None:
            self.option, self._picked, self.compared = None, False, ()
            self.within_limits = np.zeros(0, bool)
        else:
            self.within_limits = self._allowed(front)
            if not self._picked:
                self.option = self._nearest_to_balanced(front)
        self.changed.emit()

    def _allowed(self, front: Front) -> NDArray[np.bool_]:
        allowed = np.ones(len(front), bool)
        if self.limits.extra_cost is not None:
            most = front.situation.baseline.cost + self.limits.extra_cost
            allowed &= front.points[:, 0] <= float(most)
        if self.limits.crews_changed is not None:
            allowed &= np.array([each.crews_changed for each in front]) <= self.limits.crews_changed
        return allowed

    def _nearest_to_balanced(self, front: Front) -> Option:
        places = np.flatnonzero(self.within_limits)
        if len(places) in (0, len(front)):
            return front.balanced
        balanced = front.options.index(front.balanced)
        return front[int(places[np.argmin(np.abs(places - balanced))])]
