import threading
from dataclasses import replace
from fractions import Fraction

from tiny import chain, key

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Lock
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers import solve as solving
from recrew.engine.solvers.front import Stage
from recrew.engine.solvers.startup import precompiling
from recrew.engine.solvers.startup.first_front import show_while_compiling
from recrew.engine.solvers.stopping import Stop

DELAYED = chain(Delay(key(2), Fraction(4)))


def test_the_right_shift_is_shown_before_the_search(monkeypatch):
    monkeypatch.setattr(solving, "must_compile", lambda: True)
    seen = []
    front = solving.solve(DELAYED, observer=seen.append)
    (shown,) = seen[0]
    assert seen[0].stage is Stage.PREPARING and front.proven
    assert shown.schedule == if_nothing_changes(front.situation)


def test_cancelling_does_not_wait_for_the_compiler():
    stop, compiled = Stop(), threading.Event()
    front = show_while_compiling(situate(DELAYED), stop, lambda _: stop.cancel(), compiled.wait)
    compiled.set()
    assert (front.stage, front.cheapest.found_by) == (Stage.FINISHED, "right shift")


def test_a_right_shift_that_breaks_a_lock_is_not_shown():
    last, seen = DELAYED.operations[-1], []
    locked = situate(DELAYED.with_operation(replace(last, lock=Lock(start=last.start))))
    assert show_while_compiling(locked, Stop(), seen.append, lambda: None) is None
    assert not seen


def test_the_halves_compile_the_searches_for_the_types_that_a_run_passes():
    solving.warm_up()
    kernels = precompiling.search_paths, precompiling.evolve
    before = [each.signatures for each in kernels]
    for half in precompiling._HALVES:
        half()
    assert [each.signatures for each in kernels] == before
