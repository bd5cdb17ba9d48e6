"""Move filtering: a constant-time estimate of a change of way, so that hopeless ones are not tried.

An operation that starts just as a predecessor or a user of one of its resources ends is blocked by
that one. These critical arcs form a forest. Summing ±1 over an operation's subtree gives the slope
of deviation in its duration, and so

    estimate = change in cost + weight × slope × change in duration.

Deviation is convex in a shift, so on a chain the estimate never overstates a move's harm.
"""

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.state import SearchState


@part
def measure_sensitivities(data: ProblemData, state: SearchState) -> None:
    """Build the forest in order of start, and sum over it in the opposite order."""
    last_user = state.occupancy.free_from  # Only `propagate` uses it, and sets it afresh.
    for resource in range(len(last_user)):
        last_user[resource] = NONE
    for at in state.order:
        own = state.sensitivities[at]
        own.blocked_by, own.push, own.pull = _blocker(data, state, at, last_user), 0.0, 0.0
        ends_project = data.operations[at].ends_project and not data.time_reversed
        own.project_end = at if ends_project else NONE
    for at in state.order[::-1]:
        assigned, own = state.assignments[at], state.sensitivities[at]
        measured_at = assigned.finish if data.time_reversed else assigned.start
        behind = measured_at - data.operations[at].planned_start
        push, pull = own.push + (1 if behind >= 0 else -1), own.pull + 1 if behind > 0 else 0.0
        if data.time_reversed:  # This finish is the real start, so it counts for itself too.
            own.push, own.pull = push, pull
        if own.blocked_by != NONE:
            parent = state.sensitivities[own.blocked_by]
            parent.push += push
            parent.pull += pull
            if _overrun(data, state, own.project_end) > _overrun(data, state, parent.project_end):
                parent.project_end = own.project_end


@inlined
def estimate(
    data: ProblemData, state: SearchState, weights: Weights, at: int, way: int
) -> tuple[float, float]:
    """Two lower estimates, by `push` and by `pull`, of what a way adds in cost and deviation."""
    operation, sensitivity = data.operations[at], state.sensitivities[at]
    change = (way != operation.planned_way) * operation.change_cost
    dearer = data.ways[way].least_cost + change - state.assignments[at].cost
    shift = weights.deviation * longer_by(data, state, at, way)
    return dearer + sensitivity.push * shift, dearer + sensitivity.pull * shift


@inlined
def longer_by(data: ProblemData, state: SearchState, at: int, way: int) -> int:
    return data.ways[way].duration - (state.assignments[at].finish - state.assignments[at].start)


@inlined
def estimate_lateness(
    data: ProblemData, state: SearchState, weights: Weights, at: int, ticks: int
) -> float:
    """What it adds in weighted lateness or late penalty if an operation ends so much later."""
    end = state.sensitivities[at].project_end
    if end == NONE:
        return 0.0
    overrun = _overrun(data, state, end)
    penalty = data.projects[data.operations[end].project].penalty
    rate = weights.lateness if penalty == NONE else penalty
    return float(rate * (max(overrun + ticks, 0) - max(overrun, 0)))


@inlined
def _overrun(data: ProblemData, state: SearchState, end: int) -> int:
    """Negative if the operation ends before its project is due."""
    if end == NONE:
        return -NEVER
    return state.assignments[end].finish - data.projects[data.operations[end].project].due


@inlined
def _blocker(data: ProblemData, state: SearchState, at: int, last_user: Ints) -> int:
    """A link counts before a resource. This notes the operation as its resources' last user."""
    operation, assigned, found = data.operations[at], state.assignments[at], NONE
    crew_size = data.ways[assigned.way].crew_size
    for turn in range(crew_size + operation.demands_to - operation.demands_from):
        if turn < crew_size:
            resource = state.crew[operation.crew_from + turn]
        else:
            resource = data.demands[operation.demands_from + turn - crew_size].resource
        before, last_user[resource] = last_user[resource], at
        if before != NONE and state.assignments[before].finish == assigned.start:
            found = before
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        tight = state.assignments[link.other].finish + link.lag == assigned.start
        found = link.other if tight and link.other_finish and not link.own_finish else found
    return found
