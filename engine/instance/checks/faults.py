"""What is seen to be wrong with a situation's locks without a search, on either axis of time."""

from collections.abc import Iterator

from recrew.engine.instance.checks.lock_checks import plain_lock_faults, unkept_locks
from recrew.engine.instance.clock.network import unreachable_locks
from recrew.engine.instance.clock.problem import ClockProblem
from recrew.engine.instance.problem import Problem
from recrew.engine.model.faults import Fault
from recrew.engine.rescheduling.situation import Situation


def lock_faults(situation: Situation) -> Iterator[Fault]:
    if situation.needs_clock:
        return clock_lock_faults(ClockProblem(situation))
    return plain_lock_faults(Problem(situation))


def clock_lock_faults(problem: ClockProblem) -> Iterator[Fault]:
    return unkept_locks(problem, unreachable_locks(problem.data), sure=True)
