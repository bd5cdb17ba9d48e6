"""What each worker does next, so that a stand-in is not taken from where they are needed.

The sequences are built once a sweep. They only guide a choice, so they may be a little out of date.
"""

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE
from recrew.engine.solvers.decoding.state import SearchState

_LOOK_AHEAD = 4
"""How many of a worker's next operations are looked at, which bounds the work of a choice."""
_ALREADY_CHANGED = 0.1
"""The harm, in mean change costs, to an operation that has paid its change cost already."""
_RESTRICTED = 20.0
"""The harm to an operation whose locks may leave it nobody else."""


@routine
def build_sequences(data: ProblemData, state: SearchState) -> None:
    """A counting sort of the crew slots by worker."""
    for sequence in state.sequences:
        sequence.end = 0
    for worker in state.crew:
        if worker != NONE:
            state.sequences[worker].end += 1
    size = 0
    for sequence in state.sequences:
        sequence.first, sequence.cursor, sequence.end, size = size, size, size, size + sequence.end
    for at in state.order:
        for worker in state.crew[data.operations[at].crew_from : data.operations[at].crew_to]:
            if worker != NONE:
                state.sequenced[state.sequences[worker].end] = at
                state.sequences[worker].end += 1


@inlined
def displacement_cost(
    data: ProblemData,
    state: SearchState,
    worker: int,
    position: int,
    finish: int,
    change_cost: float,
) -> float:
    """The harm to the worker's operations after `position` if the worker is held until `finish`."""
    sequence, assignments, sequenced = state.sequences[worker], state.assignments, state.sequenced
    cursor, harm = sequence.cursor, 0.0
    while cursor > sequence.first and state.positions[sequenced[cursor - 1]] > position:
        cursor -= 1
    while cursor < sequence.end and state.positions[sequenced[cursor]] <= position:
        cursor += 1
    sequence.cursor = cursor
    for at in sequenced[cursor : min(cursor + _LOOK_AHEAD, sequence.end)]:
        if assignments[at].start >= finish:
            break
        if data.operations[at].restricted:
            harm += _RESTRICTED * change_cost
        elif assignments[at].changes:
            harm += _ALREADY_CHANGED * change_cost
        else:
            harm += change_cost + data.operations[at].change_cost
    return harm
