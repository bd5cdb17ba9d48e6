"""Incremental list scheduling: places operations in order, for as far as a change has an effect.

Each operation starts as soon as its links, resources and calendars allow, but no earlier than its
target: the start that a move requested, or else its baseline start, or where it stands if that is
earlier. So pushed work comes back when it can, and work that was started early stays early.

Only the operations that a change reaches are visited, so the cost of trying a move does not grow
with the plan. Every change is logged, and `undo_move` takes it back.
"""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, part, routine
from recrew.engine.instance.problem_data import PLANNED, RUNNING, ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.timeline import EVERY_WINDOW, OPENING
from recrew.engine.solvers.decoding.availability import copy_occupancy, crew_start, occupy
from recrew.engine.solvers.decoding.calendars import link_bound, worked_in_direction
from recrew.engine.solvers.decoding.crew_selection import draw_crew, pick_crew
from recrew.engine.solvers.decoding.objectives import (
    Weights,
    commit_trial,
    log_assignment,
    weighted_objective,
)
from recrew.engine.solvers.decoding.state import (
    ANY_CREW,
    CURRENT,
    DRAWN_CREW,
    PLANNED_CREW,
    SAME_CREW,
    STANDBY_CREW,
    AssignmentRecord,
    SearchState,
    copy_crew,
)
from recrew.engine.solvers.decoding.timing import staff_trial, time_trial

ABANDONED = -1
ALWAYS_WAIT = -1.0
"""The waiting cost with which no operation ever gives up its crew."""

_FAILED, _UNCHANGED, _RETIMED, _RESTAFFED = range(4)
"""What comes of placing an operation again."""
_NEW_CREWS_TRIED = 4
"""For an operation that must be placed, before its standby crew."""


class PropagationLimits(NamedTuple):
    first: int
    last: int
    """The positions that must be visited, both included."""
    threshold: float
    """The weighted objective above which it is abandoned, once no more gain can come."""
    waiting_cost: float
    """What a working tick of waiting for its own crew costs an operation. It takes stand-ins once
    the wait costs as much as the change."""
    change_cost: float
    """The plan's mean."""
    is_decoding: bool
    """Whether an operation that cannot be done as requested gets another choice, and a link that is
    broken to an operation that is placed already only fails at the end."""


@part
def propagate(
    data: ProblemData, state: SearchState, weights: Weights, limits: PropagationLimits
) -> tuple[int, int]:
    """Carry out the requests, and place again whatever they affect.

    Returns the position reached, or ABANDONED, and how many records `undo_move` would take back.
    """
    counters, wait = state.counters[0], data.timeline.shift_wait
    counters.evaluations += 1
    copy_occupancy(state.prefix, state.occupancy)
    position, last, logged, broken, failures = limits.first, limits.last, 0, False, 0
    # Both are worked values, so that they reach across a night.
    affected_until = -NEVER  # What starts later shares no time with any changed operation.
    freed_until = -NEVER  # What starts later cannot gain from a resource that was set free.
    while position < len(state.order):
        at = state.order[position]
        assigned = state.assignments[at]
        if position > last and assigned.worked_start > affected_until:
            break
        only_worse = position > limits.last and assigned.worked_start > freed_until
        if only_worse and weighted_objective(weights, state.totals[CURRENT]) > limits.threshold:
            return ABANDONED, logged
        counters.effort += 1
        outcome = _place(data, state, at, limits)
        if outcome == _FAILED:
            failures += 1
            if limits.is_decoding and _request_other_choice(data, state, at, failures):
                continue
            counters.stuck = at
            return ABANDONED, logged
        if outcome != _UNCHANGED:
            log_assignment(data, state, at, logged, outcome == _RESTAFFED)
            commit_trial(data, state, at, outcome == _RESTAFFED)
            before, logged = state.before[logged], logged + 1
            reach = _last_affected_successor(data, state, at, before)
            broken |= reach == ABANDONED
            if broken and not limits.is_decoding:
                break
            frees = assigned.finish < before.finish or (
                outcome == _RESTAFFED and position <= limits.last
            )
            freed_until = max(freed_until, before.worked_finish + wait if frees else -NEVER)
            affected_until = max(
                affected_until, freed_until, assigned.worked_finish, before.worked_finish
            )
            last = max(last, reach)
        occupy(data, state, at, state.occupancy)
        position, failures = position + 1, 0
    return ABANDONED if broken else position, logged


@inlined
def allowed_times(data: ProblemData, state: SearchState, at: int) -> tuple[int, int]:
    """The earliest start and finish that an operation's own limits and its links allow."""
    operation = data.operations[at]
    start, finish = operation.earliest_start, operation.earliest_finish
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        other = state.assignments[link.other]
        bound = link_bound(data, link, other.finish if link.other_finish else other.start)
        start, finish = (
            (start, max(finish, bound)) if link.own_finish else (max(start, bound), finish)
        )
    return start, finish


@inlined
def _target(data: ProblemData, state: SearchState, at: int, overtime: int) -> tuple[int, int]:
    """The start and the finish that it waits for. New and locked work waits for neither."""
    operation, assigned = data.operations[at], state.assignments[at]
    if state.requests[at].start != NEVER:
        return state.requests[at].start, -NEVER
    waits = operation.kind == PLANNED and operation.locked_worked == NEVER
    if data.time_reversed:  # Deviation is measured at the real start, which here is the finish.
        finish = min(assigned.finish, -operation.planned_start) if waits else assigned.finish
        return min(assigned.start, operation.drift_limit), finish
    planned = operation.planned_from if overtime & OPENING else operation.planned_start
    return min(assigned.start, planned) if waits else -NEVER, -NEVER


@inlined
def _place(data: ProblemData, state: SearchState, at: int, limits: PropagationLimits) -> int:
    """Work out the trial, with the requested crew or with stand-ins."""
    operation, assigned, request = data.operations[at], state.assignments[at], state.requests[at]
    number = assigned.way if request.way == NONE else request.way
    overtime = assigned.overtime if request.overtime == NONE else request.overtime
    way, source, trial = data.ways[number], request.crew, state.trial[0]
    allowed, target = allowed_times(data, state, at), _target(data, state, at, overtime)
    ready, least_finish = max(allowed[0], target[0]), max(allowed[1], target[1])
    as_it_is, length = source == SAME_CREW and request.overtime == NONE, way.duration
    if data.timeline.is_flat:
        ready = max(ready, least_finish - length)
    elif as_it_is:
        ready = max(ready, assigned.start if least_finish == assigned.finish else ready)
        length = assigned.finish - assigned.start if ready == assigned.start else length
    if source == DRAWN_CREW and not draw_crew(data, state, at, number):
        return _FAILED
    if SAME_CREW < source < DRAWN_CREW:
        named = data.planned_crew if source == PLANNED_CREW else data.standby_crew
        copy_crew(data, at, named, state.picked)
    start, has_gaps, crew = NEVER, True, state.crew if source == SAME_CREW else state.picked
    if operation.kind == RUNNING and _keeps_its_resources(data, state, at, limits):
        start, has_gaps = 0, False
    elif source < ANY_CREW:
        start, has_gaps = crew_start(data, state, operation, way, crew, (ready, length))
        is_sure = data.timeline.is_flat or not has_gaps or ready == start
        if as_it_is and is_sure and start == assigned.start and least_finish <= assigned.finish:
            return _UNCHANGED
    held_up = source == SAME_CREW and start > max(ready, assigned.start) and way.crew_size > 0
    if source >= ANY_CREW or (
        held_up and _is_worth_a_change(data, state, at, (ready, start), limits)
    ):
        sooner = pick_crew(
            data, state, at, number, (ready, least_finish, start), limits.change_cost
        )
        if sooner != NEVER:
            start, has_gaps, source, crew = sooner, False, ANY_CREW, state.picked
            if not data.timeline.is_flat:  # They may begin before their shift, in overtime.
                start, has_gaps = crew_start(
                    data, state, operation, way, crew, (ready, way.duration)
                )
    if start == NEVER:
        return _FAILED
    if source == SAME_CREW:
        trial.way, trial.calendar = number, assigned.calendar
        trial.rates, trial.changes = assigned.rates, assigned.changes
    else:
        staff_trial(data, state, at, number, crew)
    while True:
        trial.overtime = overtime
        if not time_trial(data, state, at, crew, (start, least_finish)):
            return _FAILED
        if data.timeline.is_flat or not has_gaps:
            break
        start = crew_start(
            data, state, operation, way, crew, (trial.start, trial.finish - trial.start)
        )[0]
        if start == trial.start:
            break
    if source != SAME_CREW:
        return _RESTAFFED
    same = trial.start == assigned.start and trial.finish == assigned.finish
    return _UNCHANGED if as_it_is and same and trial.overtime == assigned.overtime else _RETIMED


@routine
def _keeps_its_resources(
    data: ProblemData, state: SearchState, at: int, limits: PropagationLimits
) -> bool:
    """Whether only other running work can be in a running operation's way. That overlap stands."""
    keeps = (
        limits.is_decoding or data.operations[at].double_booked == 1
    ) and not data.time_reversed
    for other in state.order[: state.positions[at] if keeps else 0]:
        keeps &= data.operations[other].kind == RUNNING
    return bool(keeps)


@inlined
def _is_worth_a_change(
    data: ProblemData, state: SearchState, at: int, wait: tuple[int, int], limits: PropagationLimits
) -> bool:
    """Whether to look for stand-ins, rather than wait from one tick to another."""
    if limits.waiting_cost < 0:
        return False
    change_cost = 0 if state.assignments[at].changes else data.operations[at].change_cost
    waited = worked_in_direction(data, wait[1]) - worked_in_direction(data, wait[0])
    return waited > 0 and waited * limits.waiting_cost >= change_cost


@routine
def _request_other_choice(data: ProblemData, state: SearchState, at: int, failures: int) -> bool:
    """New crews, and then the standby without and with overtime. False if all have failed."""
    request = state.requests[at]
    request.crew = ANY_CREW
    if failures > _NEW_CREWS_TRIED:
        request.way, request.crew = data.operations[at].standby_way, STANDBY_CREW
    if failures > _NEW_CREWS_TRIED + 1:
        request.overtime = EVERY_WINDOW
    return failures <= _NEW_CREWS_TRIED + 2


@inlined
def _last_affected_successor(
    data: ProblemData, state: SearchState, at: int, before: AssignmentRecord
) -> int:
    """The last position of one that is pushed or set free; ABANDONED if a placed one is pushed."""
    operation, assigned, reach = data.operations[at], state.assignments[at], 0
    for link in data.successors[operation.successors_from : operation.successors_to]:
        other, position = state.assignments[link.other], state.positions[link.other]
        bound = link_bound(data, link, assigned.finish if link.own_finish else assigned.start)
        pushed = bound > (other.finish if link.other_finish else other.start)
        if pushed and position < state.positions[at]:
            return ABANDONED
        was = (before.worked_finish if link.own_finish else before.worked_start) + link.lag
        theirs = other.worked_finish if link.other_finish else other.worked_start
        if pushed or was + data.timeline.shift_wait >= theirs:
            reach = max(reach, position)
    return reach
