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
        self.former_pick: Option | None = None
        """From before a small edit. Until the next pick, the nearest to it is followed."""
        self._question: object = None
        """What the options answer."""
        self._on_manual = True
        self.on_unchanged = False
        """Whether the user has picked what happens if nothing changes."""
        self._document, self._search = document, search
        search.front_changed.connect(self._follow_front)
        document.opened.connect(self._begin_afresh)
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
        if option.lateness != front.lateness:
            return option.lateness > front.lateness
        own = float(option.cost), float(option.deviation)
        return bool(((front.points <= own).all(axis=1) & (front.points < own).any(axis=1)).any())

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

    def _begin_afresh(self) -> None:
        self.limits, self._picked, self.former_pick = Limits(), False, None

    def _follow_front(self) -> None:
        front = self._search.front
        self.within_limits = np.zeros(0, bool) if front is None else self._allowed(front)
        if front is None and self._search.impact is None:
            self._follow_edit()
        elif not self._picked:
            self.option = None if front is None else self._nearest_allowed(front)
        elif front is not None:
            self._find_pick_in(front)
        self.changed.emit()

    def _follow_edit(self) -> None:
        """No option outlasts an edit. A pick is remembered while the disruptions are the same."""
        if self._picked:
            self.former_pick = self.option
        self.option, self._picked, self.compared = None, False, ()
        plan = self._document.book.plan if self._document.is_open else None
        question = (plan.disruptions, plan.history) if plan else None
        if question != self._question:
            self._question, self.former_pick = question, None

    def _find_pick_in(self, front: Front) -> None:
        """Another search gives the same schedule as another object."""
        picked = self.option
        if picked is None or picked in front.options:
            return
        twin = _nearest(front, picked)
        same_point = (twin.cost, twin.deviation) == (picked.cost, picked.deviation)
        if same_point and twin.rows() == picked.rows():
            self.option = twin
            self.compared = tuple(twin if each is picked else each for each in self.compared)

    def _allowed(self, front: Front) -> NDArray[np.bool_]:
        allowed = np.ones(len(front), bool)
        if self.limits.extra_cost is not None:
            most = front.situation.baseline.cost + self.limits.extra_cost
            allowed &= front.points[:, 0] <= float(most)
        if self.limits.crews_changed is not None:
            allowed &= np.array([each.crews_changed for each in front]) <= self.limits.crews_changed
        return allowed

    def _nearest_allowed(self, front: Front) -> Option:
        wanted = _nearest(front, self.former_pick) if self.former_pick else front.balanced
        places = np.flatnonzero(self.within_limits)
        if len(places) in (0, len(front)):
            return wanted
        return front[int(places[np.argmin(np.abs(places - front.options.index(wanted)))])]


def _nearest(front: Front, option: Option) -> Option:
    """Each objective is measured as a share of its range on the front."""
    spans = np.ptp(front.points, axis=0)
    apart = front.points - (float(option.cost), float(option.deviation))
    return front[int(np.argmin(np.hypot(*(apart / np.where(spans > 0, spans, 1)).T)))]
