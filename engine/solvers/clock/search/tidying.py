"""Among equally good schedules, keeps as many planned people, and as little overtime, as it can.

It is a descent on the tie-break. Propagation lets whoever is displaced take stand-ins, so a
chain of exchanges between equal workers is one step.
"""

from recrew.engine.compilation import FIRST, inlined, kernel
from recrew.engine.instance.clock.data import PLANNED, ClockData, SolutionRows
from recrew.engine.instance.records import NONE
from recrew.engine.instance.references import by_reference
from recrew.engine.solvers.clock.decoding.building import (
    begin_sweep,
    build,
    note_wanted_starts,
    pass_position,
)
from recrew.engine.solvers.clock.decoding.propagation import Cutoff, propagate, undo_move
from recrew.engine.solvers.clock.decoding.replacing import Prices
from recrew.engine.solvers.clock.decoding.state import (
    BEFORE_MOVE,
    CURRENT,
    PLANNED_CREW,
    PLANNED_MEMBERS,
    ClockState,
    Totals,
    ask,
    store,
)
from recrew.engine.solvers.clock.search.moves import random_bit

_PLANNED_CHOICE, _PLANNED_MEMBERS, _NO_OVERTIME, _LESS_OVERTIME, _PLANNED_START = range(5)
_SWEEPS = 3
"""At most. One step can make room for another at an earlier position."""
_PROHIBITIVE = 1e9
"""A price of waiting at which whoever is held up takes stand-ins."""


@kernel
def tidy(data: ClockData, state: ClockState, draft: SolutionRows) -> None:
    """Improve the draft's first row in place. No objective rises, and lateness stays."""

    data, state = by_reference(data), by_reference(state)
    if not build(data, state, draft, Prices(0.0, 1.0, False), FIRST + NONE):
        return
    for _ in range(_SWEEPS):
        before = state.totals[CURRENT].tie_break
        begin_sweep(data, state)
        for position in range(len(state.order)):
            for step in range(_PLANNED_START + 1):
                if _ask_for(data, state, state.order[position], step):
                    _try(data, state, position, Prices(_PROHIBITIVE, 1.0, True))
            pass_position(state, position)
        if state.totals[CURRENT].tie_break == before:
            break
    store(state, draft, FIRST)


@inlined
def _ask_for(data: ClockData, state: ClockState, at: int, step: int) -> bool:
    """False if this step cannot lower its tie-break."""
    operation, placed = data.operations[at], state.placements[at]
    if not placed.tie_break:
        return False
    if step == _PLANNED_CHOICE and operation.planned_way != NONE:
        ask(state, at).way, state.requests[at].staffing = operation.planned_way, PLANNED_CREW
    elif step == _PLANNED_MEMBERS and data.ways[placed.way].crew_size:
        ask(state, at).staffing = PLANNED_MEMBERS
    elif step == _NO_OVERTIME and placed.overtime:
        ask(state, at).overtime = 0
    elif step == _LESS_OVERTIME and placed.overtime:
        ask(state, at).overtime = placed.overtime & ~random_bit(state, placed.overtime)
    elif step == _PLANNED_START and not placed.deviation:
        ask(state, at).start = max(operation.planned_start, 0) if operation.kind == PLANNED else 0
    return state.requests[at].pending == 1


@inlined
def _try(data: ClockData, state: ClockState, position: int, prices: Prices) -> None:
    # Cost may rise until an exchange is complete. Deviation may not.
    cutoff = Cutoff(2 * _PROHIBITIVE, _PROHIBITIVE, 0.0, position)
    reached = propagate(data, state, position, prices, cutoff)
    if reached != NONE and _is_tidier(state.totals[CURRENT], state.totals[BEFORE_MOVE]):
        note_wanted_starts(state, position, reached)
    else:
        undo_move(data, state, position)


@inlined
def _is_tidier(new: Totals, old: Totals) -> bool:
    no_worse = new.cost <= old.cost and new.deviation <= old.deviation
    return bool(no_worse and new.lateness == old.lateness and new.tie_break < old.tie_break)
