"""What a front needs of a problem, whether its ticks count working time or the wall clock."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from recrew.engine.instance.open_operations import OpenOperations
from recrew.engine.instance.solution import Solution
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Money, Time
from recrew.engine.rescheduling.situation import Situation


class ClockTimes(NamedTuple):
    """Where an operation lies on the wall clock, in elapsed hours since the plan's origin."""

    start: Fraction
    finish: Fraction
    overtime: tuple[tuple[Fraction, Fraction], ...] = ()
    """From and until: the stretches that it works outside its crew's common hours."""


PlainRow: TypeAlias = tuple[Operation, float, float, tuple[str, ...], str, bool]


class BaseProblem(ABC):
    """A solver's objectives leave out the work that has started. These methods add it back."""

    situation: Situation
    open_operations: OpenOperations

    @property
    @abstractmethod
    def lock_weight(self) -> int:
        """What a broken start lock adds to lateness."""

    @property
    @abstractmethod
    def started_finish(self) -> Time | None:
        """When the last of the work ends that can no longer change."""

    @property
    @abstractmethod
    def started_moves(self) -> int:
        """How many started operations began off their baseline."""

    @abstractmethod
    def cost(self, count: int) -> Money: ...

    @abstractmethod
    def deviation(self, ticks: int) -> Time: ...

    @abstractmethod
    def lateness(self, ticks: int) -> Time: ...

    @abstractmethod
    def moment(self, tick: int) -> Time: ...

    @abstractmethod
    def blank_solution(self) -> Solution: ...

    @abstractmethod
    def schedule(self, solution: Solution) -> Schedule: ...

    @abstractmethod
    def solution(self, schedule: Schedule) -> Solution | None:
        """The inverse of `schedule`; None if it takes a way or a fixed crew that is not offered."""

    @abstractmethod
    def rows(self, solution: Solution) -> list[PlainRow]:
        """Every operation of the revised plan, in its order."""

    def clock_times(self, solution: Solution) -> list[ClockTimes] | None:
        """For each of `rows`, if the ticks count the wall clock."""
        return None
