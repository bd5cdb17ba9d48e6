"""What is shown while the kernels compile: the right shift, which needs none of them."""

import threading
from collections.abc import Callable
from dataclasses import replace

from recrew.engine.instance.problem import Problem
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.front import Front, Option, Stage
from recrew.engine.solvers.front_builder import Observer
from recrew.engine.solvers.startup.precompiling import share_compiled
from recrew.engine.solvers.stopping import Stop

_UPDATE_SECONDS = 0.5


def show_while_compiling(
    situation: Situation, stop: Stop, observer: Observer, warm_up: Callable[[], None]
) -> Front | None:
    """Returns nothing once the search can start; or the right shift, if that is cancelled first."""
    front = _right_shift_front(situation)
    if front is None:
        return None
    compiling = threading.Thread(target=warm_up, name="warm-up", daemon=True)
    observer(replace(front, progress=share_compiled()))
    compiling.start()
    while not stop.cancelled:
        compiling.join(_UPDATE_SECONDS)
        if not compiling.is_alive():
            return None
        observer(replace(front, progress=share_compiled()))
    return replace(front, stage=Stage.FINISHED)


def _right_shift_front(situation: Situation) -> Front | None:
    """None if it breaks a lock. It is checked in plain Python, as manual edits are."""
    problem = Problem(situation)
    schedule = if_nothing_changes(situation)
    solution = problem.solution(schedule)
    if solution is None or not schedule.finishes or conflicts(situation, schedule):
        return None
    if problem.grid.on_clock and problem.schedule(solution) != schedule:  # It is off the grid.
        return None
    option = Option(
        schedule.cost,
        schedule.deviation,
        schedule.lateness,
        schedule.crews_changed,
        schedule.starts_moved,
        max(schedule.finishes.values(), key=situation.timing.finish_clock),
        "right shift",
        problem,
        solution,
        schedule.cash,
    )
    return Front(situation, (option,), stage=Stage.PREPARING)
