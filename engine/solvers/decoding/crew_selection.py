"""Greedy randomised choice of a crew among the workers who are free.

For each grade it takes the workers of least wages + cost to the operations that have them next +
a little noise.
"""

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import ProblemData, Requirement, WayRecord
from recrew.engine.solvers.decoding.availability import free_from, is_allowed
from recrew.engine.solvers.decoding.state import OTHER_CREW, SearchState
from recrew.engine.solvers.decoding.worker_sequences import displacement_cost
from recrew.engine.solvers.random_numbers import below, uniform

_SPARE_CANDIDATES = 3
"""Enough to leave the noise a choice, without reading a large roster to its end."""
_EFFORT_PER_GRADE = 2
"""The fixed work of a choice, beside one unit for each candidate."""
_TIE_BREAK = 0.02
"""Noise, in mean change costs: too little to outweigh a real difference."""
_AVOIDANCE = 2.0
"""Noise against the present members when another crew is requested: enough to displace them."""


@inlined
def pick_crew(
    data: ProblemData, state: SearchState, at: int, way: WayRecord, start: int, change_cost: float
) -> None:
    """Fill `picked`. Enough people must be free at `start`. `change_cost` is the plan's mean."""
    slot = 0
    for required in data.requirements[way.requirements_from : way.requirements_to]:
        count = _list_candidates(data, state, at, required, (start, way.duration), change_cost)
        state.counters[0].effort += _EFFORT_PER_GRADE + count
        for taken in range(required.count):
            take_best(state, count - taken, slot)
            slot += 1


@inlined
def _list_candidates(
    data: ProblemData,
    state: SearchState,
    at: int,
    required: Requirement,
    span: tuple[int, int],
    change_cost: float,
) -> int:
    """List free people, until there are plenty whom no other operation needs. Returns how many.

    The cheapest come first or, if all cost alike, the list starts anywhere.
    """
    (start, duration), count, spare = span, 0, 0
    first = required.workers_from
    last = required.workers_to
    position = state.assignments[at].position
    alike = data.resources[first].rate == data.resources[last - 1].rate
    worker = first + below(state.stream, last - first) * alike
    for _ in range(last - first):
        idle = duration == 0 or state.occupancy.free_from[worker] <= start
        eligible = idle and is_allowed(data, at, worker)
        if eligible and (duration == 0 or free_from(data, state, worker, start, duration) == start):
            harm = displacement_cost(data, state, worker, position, start + duration, change_cost)
            wages = data.resources[worker].rate * duration
            noise = change_cost * _noise(data, state, at, worker)
            state.candidates[count], state.candidate_costs[count] = worker, wages + harm + noise
            count, spare = count + 1, spare + (harm == 0)
            if spare == required.count + _SPARE_CANDIDATES:
                break
        worker = worker + 1 if worker + 1 < last else first
    return count


@inlined
def _noise(data: ProblemData, state: SearchState, at: int, worker: int) -> float:
    """It favours the present members, unless the move requests others."""
    operation, scale = data.operations[at], _TIE_BREAK
    for member in state.crew[operation.crew_from : operation.crew_to]:
        if member == worker:
            avoided = state.assignments[at].requested_crew == OTHER_CREW
            scale = _AVOIDANCE if avoided else -_TIE_BREAK
    return scale * uniform(state.stream)


@inlined
def take_best(state: SearchState, count: int, slot: int) -> float:
    """Move the best of so many candidates into `picked`, which stays in order. Returns its cost."""
    candidates, costs, best = state.candidates, state.candidate_costs, 0
    for number in range(1, count):
        best = number if costs[number] < costs[best] else best
    worker, cost = candidates[best], costs[best]
    candidates[best], costs[best] = candidates[count - 1], costs[count - 1]
    while slot > 0 and state.picked[slot - 1] > worker:
        state.picked[slot] = state.picked[slot - 1]
        slot -= 1
    state.picked[slot] = worker
    return float(cost)
