"""Move filtering: a quick estimate of a change, so that hopeless ones are not tried.

An operation that starts just as a predecessor or a user of one of its resources ends is blocked by
that one. These critical arcs form a forest. Summing ±1 over an operation's subtree gives the slope
of deviation in its duration, and so

    estimate = change in cost + weight × slope × change in duration.

Deviation is convex in a shift, so on a chain the estimate never overstates a move's harm.
"""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import PLANNED, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.state import SearchState


class Change(NamedTuple):
    """Another way or other overtime, and what that does to the operation itself."""

    way: int
    overtime: int
    """NONE in a change of way."""
    dearer: int
    longer: int
    """In working ticks."""


@routine
def measure_sensitivities(data: ProblemData, state: SearchState) -> None:
    """Build the forest in order of start, and sum over it in the opposite order."""
    last_user = state.occupancy.free_from  # Only `propagate` uses it, and sets it afresh.
    for resource in range(len(last_user)):
        last_user[resource] = NONE
    for at in state.order:
        own = state.sensitivities[at]
        own.blocked_by, own.push, own.pull = _blocker(data, state, at, last_user), 0.0, 0.0
        has_limit = data.operations[at].ends_project or data.operations[at].deadline != NEVER
        own.project_end = at if has_limit and not data.time_reversed else NONE
    for at in state.order[::-1]:
        assigned, own = state.assignments[at], state.sensitivities[at]
        operation = data.operations[at]
        behind, counts = assigned.worked_start - operation.planned_worked, operation.kind == PLANNED
        if data.time_reversed:
            behind = assigned.worked_finish + operation.planned_worked
        push = own.push + (1 if behind >= 0 else -1) * counts
        pull = own.pull + counts if behind > 0 or not counts else 0.0
        if data.time_reversed:  # This finish is the real start, so it counts for itself too.
            own.push, own.pull = push, pull
        if own.blocked_by != NONE:
            parent = state.sensitivities[own.blocked_by]
            parent.push += push
            parent.pull += pull
            if _overrun(data, state, own.project_end) > _overrun(data, state, parent.project_end):
                parent.project_end = own.project_end


@inlined
def estimate(state: SearchState, weights: Weights, at: int, change: Change) -> tuple[float, float]:
    """Two lower estimates, by `push` and by `pull`, of what a change adds in cost and deviation."""
    sensitivity, shift = state.sensitivities[at], weights.deviation * change.longer
    return change.dearer + sensitivity.push * shift, change.dearer + sensitivity.pull * shift


@inlined
def change_of_way(data: ProblemData, state: SearchState, at: int, way: int) -> Change:
    """With its cheapest crew, and as if it kept the shop's hours."""
    operation, assigned = data.operations[at], state.assignments[at]
    cost = data.ways[way].least_cost + (way != operation.planned_way) * operation.change_cost
    longer = data.ways[way].duration - data.ways[assigned.way].duration
    return Change(way, NONE, cost - assigned.cost, longer)


@inlined
def estimate_lateness(
    data: ProblemData, state: SearchState, weights: Weights, at: int, ticks: int
) -> float:
    """What it adds in weighted lateness or late penalty if an operation ends so much later."""
    end = state.sensitivities[at].project_end
    if end == NONE:
        return 0.0
    overrun = _overrun(data, state, end)
    operation = data.operations[end]
    penalty = data.projects[operation.project].penalty
    rate = weights.lateness if penalty == NONE or operation.deadline != NEVER else penalty
    return float(rate * (max(overrun + ticks, 0) - max(overrun, 0)))


@inlined
def _overrun(data: ProblemData, state: SearchState, end: int) -> int:
    """Negative if the operation ends before its due date and its deadline."""
    if end == NONE:
        return -NEVER
    operation = data.operations[end]
    return state.assignments[end].worked_finish - min(
        operation.due_worked, operation.deadline_worked
    )


@inlined
def _blocker(data: ProblemData, state: SearchState, at: int, last_user: Ints) -> int:
    """A link counts before a resource. This notes the operation as its resources' last user."""
    operation, assigned, found = data.operations[at], state.assignments[at], NONE
    crew_size = data.ways[assigned.way].crew_size
    opens = assigned.worked_start - data.timeline.shift_wait
    for turn in range(crew_size + operation.demands_to - operation.demands_from):
        if turn < crew_size:
            resource = state.crew[operation.crew_from + turn]
        else:
            resource = data.members[operation.demands_from + turn - crew_size].resource
        before, last_user[resource] = last_user[resource], at
        if (
            before != NONE
            and opens <= state.assignments[before].worked_finish <= assigned.worked_start
        ):
            found = before
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        tight = state.assignments[link.other].worked_finish + link.lag >= opens
        found = link.other if tight and link.other_finish and not link.own_finish else found
    return found
