"""Keeps the order in which operations are placed, and each one's position in it."""

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel, routine
from recrew.engine.instance.problem_data import RUNNING, ProblemData
from recrew.engine.instance.records import Ints
from recrew.engine.solvers.decoding.state import SearchState, turn_round


def orders_by(data: ProblemData, starts: Ints) -> Ints:
    """For each row of starts, the operations in that order, but each after its predecessors."""
    keys = np.where(data.operations["kind"] == RUNNING, 0, starts.clip(0))
    _raise_to_predecessors(data, keys)
    return np.argsort(keys, axis=1, kind="stable")


@kernel
def _raise_to_predecessors(data: ProblemData, keys: Ints) -> None:
    for row in range(len(keys)):
        for at in range(len(data.operations)):
            operation = data.operations[at]
            for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
                keys[row, at] = max(keys[row, at], keys[row, link.other])


@routine
def sort_order(state: SearchState, first: int, last: int) -> None:
    """Insertion sort by start from `first` on, given that all from `last` on is in order."""
    order, assignments = state.order, state.assignments
    for position in range(first, len(order)):
        at, hole = order[position], position
        while hole > first and assignments[order[hole - 1]].start > assignments[at].start:
            order[hole] = order[hole - 1]
            state.positions[order[hole]] = hole
            hole -= 1
        order[hole], state.positions[at] = at, hole
        if position >= last and hole == position:
            break


@inlined
def reinsert(state: SearchState, taken_from: int, put_at: int) -> None:
    """Move one operation to another position."""
    order, at, step = state.order, state.order[taken_from], 1 if put_at > taken_from else -1
    for position in range(taken_from, put_at, step):
        order[position] = order[position + step]
        state.positions[order[position]] = position
    order[put_at], state.positions[at] = at, put_at


@routine
def reverse_state(state: SearchState) -> None:
    """Make the state one of the time-reversed problem, or of the real one again."""
    for assigned in state.assignments:
        turn_round(assigned)
    count = len(state.order)
    for position in range(count // 2):
        other = count - 1 - position
        state.order[position], state.order[other] = state.order[other], state.order[position]
