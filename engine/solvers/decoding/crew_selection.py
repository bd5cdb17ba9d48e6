"""Greedy randomised choice of a crew among the workers who are free.

It is sought within one shift. For each grade it takes the workers of least wages + cost to the
operations that have them next + a little noise, after the holders of the skills that are needed.
"""

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import CrewSlots, ProblemData, Requirement, WayRecord
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.availability import Vacancy, any_crew_span, free_from, may_join
from recrew.engine.solvers.decoding.calendars import segment_of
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
_NO_OVERTIME = 2.0
"""In mean change costs: against a worker with no overtime left, where the operation wants some."""
_ONE_SHIFT = 0.4
"""The chance that one shift is drawn, which may be any mixture, rather than the soonest taken."""
SHIFTS_TRIED = 3
"""A roster that is given day by day has about as many as it has workers."""
_CHOSEN = -np.inf
"""The cost of a holder whom a skill has put in the crew."""


@routine
def pick_crew(
    data: ProblemData,
    state: SearchState,
    at: int,
    way: int,
    times: tuple[int, int, int],
    change_cost: float,
) -> int:
    """Fill `picked` with a crew that is free as soon as any, and return that tick.

    `times` are the least start and finish, and a tick before which it must be free; else the result
    is NEVER. `change_cost` is the plan's mean.
    """
    (ready, least_finish, start), record, shifts = times, data.ways[way], len(data.shifts) - 1
    first, tries, shift, length = 0, 1, NONE, 0
    if shifts:
        tries = 1 if uniform(state.stream) < _ONE_SHIFT else min(shifts, SHIFTS_TRIED)
        first = below(state.stream, shifts + (tries == 1))
    for turn in range(tries):
        own = first if tries == 1 else 1 + (first + turn) % shifts
        span = any_crew_span(data, state, Vacancy(at, own), record, (ready, least_finish))
        if span[0] < start:
            shift, (start, length) = own, span
    if shift == NONE:
        return NEVER
    count = 0
    for required in data.requirements[record.requirements_from : record.requirements_to]:
        state.counters[0].effort += _EFFORT_PER_GRADE
        work = start, length, record.duration
        count = _list_candidates(
            data, state, Vacancy(at, shift), required, work, (count, change_cost)
        )
    state.counters[0].effort += count
    return start if take_cheapest(data, state, at, way, count) < np.inf else NEVER


@routine
def draw_crew(data: ProblemData, state: SearchState, at: int, way: int) -> bool:
    """Fill `picked` at random, with a leaning to the present members. False if a skill is missing.

    Where people's hours differ, the crew that is free first may not be the one that ends first.
    """
    operation, record, count = data.operations[at], data.ways[way], 0
    for required in data.requirements[record.requirements_from : record.requirements_to]:
        for worker in range(required.workers_from, required.workers_to):
            if data.allowed[at, worker]:
                state.candidates[count], count = worker, count + 1
                state.costs[worker] = uniform(state.stream)
    for worker in state.crew[operation.crew_from : operation.crew_to]:
        if worker != NONE:
            state.costs[worker] -= below(state.stream, 2)
    state.counters[0].effort += _EFFORT_PER_GRADE + count
    return take_cheapest(data, state, at, way, count) < np.inf


@inlined
def _list_candidates(
    data: ProblemData,
    state: SearchState,
    vacancy: Vacancy,
    required: Requirement,
    span: tuple[int, int, int],
    so_far: tuple[int, float],
) -> int:
    """List free people, until there are plenty whom no other operation needs. Returns the count.

    The cheapest come first or, if all cost alike, the list starts anywhere.
    """
    (start, length, duration), (count, change_cost), at = span, so_far, vacancy.at
    first, last, position = required.workers_from, required.workers_to, state.positions[at]
    has_skills = data.operations[at].skills_from < data.operations[at].skills_to
    wanted = NONE if has_skills else required.count + _SPARE_CANDIDATES
    wanted_windows, month = state.requests[at].overtime, NONE
    if duration and (state.assignments[at].overtime if wanted_windows == NONE else wanted_windows):
        month = data.timeline.segments[segment_of(data.timeline, abs(start))].month
    alike = data.resources[first].rate == data.resources[last - 1].rate
    worker = first + below(state.stream, last - first) * alike
    for _ in range(last - first):
        idle = length == 0 or state.occupancy.free_from[worker] <= start
        eligible = idle and may_join(data, vacancy, worker)
        if eligible and (length == 0 or free_from(data, state, worker, start, length) == start):
            harm = displacement_cost(data, state, worker, position, start + length, change_cost)
            wages = (data.resources[worker].rate - data.resources[first].rate) * duration
            if month != NONE:
                lacking = max(1 - state.allowances[worker, month] / duration, 0)
                harm += _NO_OVERTIME * change_cost * lacking
            state.costs[worker] = wages + harm + change_cost * _noise(data, state, at, worker)
            state.candidates[count], count, wanted = worker, count + 1, wanted - (harm == 0)
            if wanted == 0:
                break
        worker = worker + 1 if worker + 1 < last else first
    return count


@inlined
def _noise(data: ProblemData, state: SearchState, at: int, worker: int) -> float:
    """It favours the present members, unless the move requests others."""
    operation, scale = data.operations[at], _TIE_BREAK
    for member in state.crew[operation.crew_from : operation.crew_to]:
        if member == worker:
            scale = _AVOIDANCE if state.requests[at].crew == OTHER_CREW else -_TIE_BREAK
    return scale * uniform(state.stream)


@routine
def take_cheapest(data: ProblemData, state: SearchState, at: int, way: int, count: int) -> float:
    """Fill `picked` from so many `candidates`, by their `costs`. Returns the sum of those.

    It is infinite if they make no crew with the way's grades and the operation's skills.
    """
    operation, record = data.operations[at], data.ways[way]
    candidates, costs, picked, total = state.candidates, state.costs, state.picked, 0.0
    if operation.skills_from < operation.skills_to:
        total = _choose_holders(data, state, at, record, count)
    slot, first = operation.crew_from, 0
    for required in data.requirements[record.requirements_from : record.requirements_to]:
        end = first
        while end < count and candidates[end] < required.workers_to:
            end += 1
        if end - first < required.count:
            return np.inf
        for taken in range(first, first + required.count):
            best = taken
            for number in range(taken + 1, end):
                best = number if costs[candidates[number]] < costs[candidates[best]] else best
            worker, candidates[best], hole = candidates[best], candidates[taken], slot
            total += costs[worker] if costs[worker] != _CHOSEN else 0.0
            while hole > operation.crew_from and picked[hole - 1] > worker:
                picked[hole], hole = picked[hole - 1], hole - 1
            picked[hole], slot = worker, slot + 1
        first = end
    for empty in range(slot, operation.crew_to):
        picked[empty] = NONE
    return total


@routine
def _choose_holders(
    data: ProblemData, state: SearchState, at: int, way: WayRecord, count: int
) -> float:
    """Mark the cheapest holders as chosen until no skill is missing. Returns what they cost.

    Whoever holds the most of them goes first at times, and always if the places are too few.
    """
    operation, costs, candidates = data.operations[at], state.costs, state.candidates[:count]
    needs, total = data.skills[operation.skills_from : operation.skills_to], 0.0
    for places in range(way.crew_size, -1, -1):
        missing, useful = 0, 0
        for number in range(len(needs)):
            lacking = needs[number].count
            for worker in candidates:
                lacking -= costs[worker] == _CHOSEN and data.holds[worker, needs[number].skill]
            missing, useful = missing + max(lacking, 0), useful | (lacking > 0) << number % 63
        if not missing:
            return total
        best, least, versatile = NONE, (0, np.inf), missing > places or below(state.stream, 2) == 0
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            vacant = required.count
            for worker in candidates:
                graded = required.workers_from <= worker < required.workers_to
                vacant -= graded and costs[worker] == _CHOSEN
            for worker in candidates[: count if vacant else 0]:
                held = 0
                for number in range(len(needs)):
                    held += useful >> number % 63 & 1 and data.holds[worker, needs[number].skill]
                graded = required.workers_from <= worker < required.workers_to
                rank = -held if versatile else -1, costs[worker]
                if held and graded and _CHOSEN < costs[worker] < np.inf and rank < least:
                    best, least = worker, rank
        if best == NONE:
            break
        total, costs[best] = total + costs[best], _CHOSEN
    return np.inf


@routine
def may_staff(data: ProblemData, at: int, crew: CrewSlots) -> bool:
    """Whether nobody in the operation's slots is kept off it, and they have its skills."""
    operation, fine = data.operations[at], True
    slots = crew[operation.crew_from : operation.crew_to]
    for worker in slots[: len(slots) * operation.restricted]:
        fine &= worker == NONE or data.allowed[at, worker]
    for need in data.skills[operation.skills_from : operation.skills_to]:
        holders = 0
        for worker in slots:
            holders += worker != NONE and data.holds[worker, need.skill]
        fine &= holders >= need.count
    return fine
