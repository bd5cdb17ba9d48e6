"""Gets the wall clock's kernels ready. Plans that do not need them never load them."""

from fractions import Fraction

from recrew.engine.model.plan import Operation, Plan, Project, Way, Worker
from recrew.engine.model.units import ONE, ZERO, Key
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.clock.run import ClockRun
from recrew.engine.solvers.stopping import Stop


def exercise_clock_kernels() -> None:
    """Solve a toy chain, which takes the search, the proof and the check."""
    operation = Operation(Key("toy", "1"), ZERO, (Way((("A", 1),), ONE),), ("a",), deadline=ONE)
    plan = Plan((operation,), (Project("toy", Fraction(2)),), (Worker("a", "A"),))
    ClockRun(situate(plan), Stop(iterations=1), 0, None).solve("auto")
