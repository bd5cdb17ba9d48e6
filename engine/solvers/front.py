"""What every solver returns: the options that no other beats."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.problem import ClockTimes, Problem
from recrew.engine.instance.solution import Solution
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Money, Time
from recrew.engine.rescheduling.situation import Situation


class Stage(StrEnum):
    PREPARING = "preparing"
    """The search is being compiled, and the one option is the right shift."""
    SEARCHING = "searching"
    PROVING = "proving"
    IMPROVING = "improving"
    """The search has used its seconds, and goes on until the front has settled."""
    FINISHED = "finished"


class OptionRow(NamedTuple):
    """An operation's part in an option, in floats: quick to list for thousands of options."""

    operation: Operation
    start: float
    finish: float
    crew: tuple[str, ...]
    method: str
    estimated: bool


@dataclass(frozen=True, eq=False)
class Option:
    """One reschedule. It has passed the feasibility check."""

    cost: Money
    deviation: Time
    lateness: Time
    crews_changed: int
    starts_moved: int
    finish: Time
    """When the last operation ends."""
    found_by: str
    """The solver that first reached this cost and deviation: `moica`, `moica-paper` or `exact`.
    While the search is being compiled, `right shift`."""
    _problem: Problem
    _solution: Solution
    cash: Money
    """The cost without the change costs."""

    @property
    def spending(self) -> Money:
        """As `Schedule.spending`."""
        return self.cash if self._problem.situation.revised.has_fixed_wages else self.cost

    @cached_property
    def schedule(self) -> Schedule:
        return self._problem.schedule(self._solution)

    @property
    def encoded(self) -> tuple[Problem, Solution]:
        """For the solvers' own use."""
        return self._problem, self._solution

    def rows(self) -> list[OptionRow]:
        """Every operation of the revised plan, in its order."""
        return [OptionRow(*row) for row in self._problem.rows(self._solution)]

    def clock_times(self) -> list[ClockTimes] | None:
        """The exact times of each of `rows`; None if the plan is not on the wall clock."""
        return self._problem.clock_times(self._solution)


@dataclass(frozen=True, eq=False)
class Front:
    """The options by rising cost, and so by falling deviation. There is always at least one.

    An option that survives from one update to the next is the same object in both.
    """

    situation: Situation
    options: tuple[Option, ...]
    proven: bool = False
    """Whether the front is known to be complete and optimal."""
    seconds: float = 0.0
    iterations: int = 0
    stage: Stage = Stage.FINISHED
    progress: float = 1.0
    """From 0 to 1."""
    settled: bool = False
    """Whether it is proven, or has all but stopped growing."""

    def __len__(self) -> int:
        return len(self.options)

    def __iter__(self) -> Iterator[Option]:
        return iter(self.options)

    def __getitem__(self, at: int) -> Option:
        return self.options[at]

    @property
    def lateness(self) -> Time:
        """The least overrun of hard due dates that was found. Every option has it."""
        return self.options[0].lateness

    @cached_property
    def points(self) -> NDArray[np.float64]:
        """A row of (cost, deviation) per option."""
        return np.array([(float(each.cost), float(each.deviation)) for each in self.options])

    def option_like(self, schedule: Option | Schedule) -> Option | None:
        """The option with the schedule's cost, deviation and lateness, if there is one."""
        at = min(int(np.searchsorted(self.points[:, 0], float(schedule.cost))), len(self) - 1)
        option, point = self[at], (schedule.cost, schedule.deviation, schedule.lateness)
        return option if (option.cost, option.deviation, option.lateness) == point else None

    def beats(self, other: Option | Schedule) -> bool:
        """Whether an option is less late or, if as late, better in one objective at no loss."""
        if other.lateness != self.lateness:
            return other.lateness > self.lateness
        own = float(other.cost), float(other.deviation)
        return bool(((self.points <= own).all(axis=1) & (self.points < own).any(axis=1)).any())

    @property
    def cheapest(self) -> Option:
        return self.options[0]

    @property
    def steadiest(self) -> Option:
        return self.options[-1]

    @cached_property
    def fewest_crew_changes(self) -> Option:
        """The cheapest of the options that change the fewest crews."""
        return min(self.options, key=lambda option: option.crews_changed)

    @cached_property
    def balanced(self) -> Option:
        """The option nearest to having both the least cost and the least deviation.

        Each objective is measured as a share of its range on the front.
        """
        spans = np.ptp(self.points, axis=0)
        shares = (self.points - self.points.min(axis=0)) / np.where(spans > 0, spans, 1)
        return self.options[int(np.argmin(np.hypot(*shares.T)))]
