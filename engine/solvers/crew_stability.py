"""Among equally cheap crews, keeps as many of the planned people as possible.

Giving overlapping operations different workers is a graph colouring, and this is its Kempe-chain
interchange. Two workers of one grade, rate and shift swap in one operation, and in every other with
which the swap collides. A chain is swapped if it brings back more planned people than it takes off.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel, routine
from recrew.engine.instance.problem_data import RUNNING, CrewSlots, ProblemData
from recrew.engine.instance.records import NONE, Ints
from recrew.engine.instance.solution import Solution, slot_operations

_LONGEST_CHAIN = 24
"""In crew slots. It bounds the work of one attempt, which grows with its square."""


class _SlotLists(NamedTuple):
    """Each worker's slots, as a linked list through the crew array."""

    first: Ints
    """By worker."""
    following: Ints
    """By slot: the same worker's next, or NONE."""
    operation: Ints
    """Whose each slot is."""
    chain: Ints
    """The slots of the interchange being tried."""


def keep_planned_people(data: ProblemData, solutions: Solution) -> None:
    """Trade workers of the same grade and rate in place. No time changes and no cost rises."""
    owners = slot_operations(data)
    arrays = np.zeros(data.worker_count, np.int64), np.zeros(len(owners), np.int64)
    _keep_rows(data, solutions, _SlotLists(*arrays, owners, np.zeros(_LONGEST_CHAIN, np.int64)))


@kernel
def _keep_rows(data: ProblemData, rows: Solution, lists: _SlotLists) -> None:
    for row in range(len(rows.start)):
        genes = rows.start[row], rows.way[row], rows.crew[row], rows.finish[row], rows.overtime[row]
        solution = Solution(*genes)
        for worker in range(data.worker_count):
            lists.first[worker] = NONE
        for slot in range(len(solution.crew)):
            if solution.crew[slot] != NONE:
                lists.following[slot] = lists.first[solution.crew[slot]]
                lists.first[solution.crew[slot]] = slot
        improved = True
        while improved:
            improved = False
            for slot in range(len(solution.crew)):
                improved |= _bring_back(data, solution, lists, slot)
        for operation in data.operations:
            _sort_crew(solution.crew[operation.crew_from : operation.crew_to])


@inlined
def _among(crew: CrewSlots, data: ProblemData, at: int, worker: int) -> bool:
    found = False
    for slot in range(data.operations[at].crew_from, data.operations[at].crew_to):
        found |= crew[slot] == worker
    return found


@routine
def _bring_back(data: ProblemData, solution: Solution, lists: _SlotLists, slot: int) -> bool:
    """Give a stand-in's slot to a planned worker who is missing from its operation."""
    at, stand_in = lists.operation[slot], solution.crew[slot]
    if stand_in == NONE or _among(data.planned_crew, data, at, stand_in):
        return False
    operation, way = data.operations[at], data.ways[solution.way[at]]
    for planned in data.planned_crew[operation.crew_from : operation.crew_to]:
        if planned == NONE or _among(solution.crew, data, at, planned):
            continue
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            alike = required.workers_from <= min(planned, stand_in)
            alike &= max(planned, stand_in) < required.workers_to
            alike &= data.resources[planned].rate == data.resources[stand_in].rate
            if alike and _exchange(data, solution, lists, slot, stand_in + planned):
                return True
    return False


@routine
def _exchange(
    data: ProblemData, solution: Solution, lists: _SlotLists, slot: int, pair: int
) -> bool:
    """Swap two workers in this slot and in all that the swap collides with, if that gains.

    `pair` is the sum of their numbers, so that either one gives the other.
    """
    lists.chain[0], length, done, gain = slot, 1, 0, 0
    while done < length:
        at, leaving = lists.operation[lists.chain[done]], solution.crew[lists.chain[done]]
        coming, done = pair - leaving, done + 1
        gain += _among(data.planned_crew, data, at, coming)
        gain -= _among(data.planned_crew, data, at, leaving)
        if not (
            _may_take(data, solution, at, coming)
            and _works_alike(data, solution, at, leaving, coming)
        ):
            return False
        other = lists.first[coming]
        while other != NONE:
            if _overlap(solution, at, lists.operation[other]):
                listed = False
                for earlier in lists.chain[:length]:
                    listed |= earlier == other
                if not listed and length == len(lists.chain):
                    return False
                if not listed:
                    lists.chain[length], length = other, length + 1
            other = lists.following[other]
    for link in range(length if gain > 0 else 0):
        _reassign(solution, lists, lists.chain[link], pair - solution.crew[lists.chain[link]])
    return gain > 0


@routine
def _may_take(data: ProblemData, solution: Solution, at: int, worker: int) -> bool:
    """The worker is free to join, and the operation does not lose its planned crew by it."""
    operation, resource, start = data.operations[at], data.resources[worker], solution.start[at]
    finish, changed = solution.finish[at], solution.way[at] != operation.planned_way
    for member in solution.crew[operation.crew_from : operation.crew_to]:
        changed |= member != NONE and not _among(data.planned_crew, data, at, member)
    fine = changed and data.allowed[at, worker] and not _among(solution.crew, data, at, worker)
    for interval in data.unavailable[resource.unavailable_from : resource.unavailable_to]:
        fine &= start == finish or interval.end <= start or finish <= interval.start
    for other in range(len(data.operations)):
        running = data.operations[other]
        if running.kind != RUNNING:
            break
        for demand in data.members[running.demands_from : running.demands_to]:
            fine &= demand.resource != worker or not _overlap(solution, at, other)
    return bool(fine)


@routine
def _works_alike(data: ProblemData, solution: Solution, at: int, leaving: int, coming: int) -> bool:
    """Whether the operation keeps its times, its wages and its skills with the other worker."""
    one, other, common = data.members[leaving], data.members[coming], data.timeline.common
    fine = common[one.calendar, other.calendar] == one.calendar
    fine &= common[other.calendar, one.calendar] == other.calendar
    if solution.overtime[at]:
        fine = one.calendar == other.calendar and one.rate == other.rate and not other.weight
    for need in data.skills[data.operations[at].skills_from : data.operations[at].skills_to]:
        fine &= data.holds[coming, need.skill] or not data.holds[leaving, need.skill]
    return bool(fine)


@inlined
def _overlap(solution: Solution, one: int, other: int) -> bool:
    first_end = min(solution.finish[one], solution.finish[other])
    return bool(max(solution.start[one], solution.start[other]) < first_end)


@inlined
def _reassign(solution: Solution, lists: _SlotLists, slot: int, worker: int) -> None:
    before = lists.first[solution.crew[slot]]
    if before == slot:
        lists.first[solution.crew[slot]] = lists.following[slot]
    else:
        while lists.following[before] != slot:
            before = lists.following[before]
        lists.following[before] = lists.following[slot]
    solution.crew[slot] = worker
    lists.following[slot], lists.first[worker] = lists.first[worker], slot


@inlined
def _sort_crew(crew: CrewSlots) -> None:
    for slot in range(1, len(crew)):
        while slot > 0 and crew[slot - 1] > crew[slot] != NONE:
            crew[slot - 1], crew[slot] = crew[slot], crew[slot - 1]
            slot -= 1
