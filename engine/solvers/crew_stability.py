"""Among equally cheap crews, keeps as many of the planned people as possible."""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, kernel, part
from recrew.engine.instance.problem_data import NONE, Ints, ProblemData, Solution, seat_owners

_LONGEST_EXCHANGE = 24


class _Diary(NamedTuple):
    """Each worker's seats, as a linked list through the crew array."""

    first: Ints
    following: Ints
    operation: Ints
    """Whose each seat is."""
    chain: Ints


def keep_planned_people(shop: ProblemData, solutions: Solution) -> None:
    """Trade workers of the same grade and rate in place. No time changes and no cost rises."""
    owners = seat_owners(shop)
    lists = np.zeros(shop.workers, np.int64), np.zeros(len(owners), np.int64)
    _keep_rows(shop, solutions, _Diary(*lists, owners, np.zeros(_LONGEST_EXCHANGE, np.int64)))


@kernel
def _keep_rows(shop: ProblemData, rows: Solution, diary: _Diary) -> None:
    for row in range(len(rows.start)):
        solution = Solution(rows.start[row], rows.way[row], rows.crew[row])
        for worker in range(shop.workers):
            diary.first[worker] = NONE
        for seat in range(len(solution.crew)):
            if solution.crew[seat] != NONE:
                diary.following[seat] = diary.first[solution.crew[seat]]
                diary.first[solution.crew[seat]] = seat
        improved = True
        while improved:
            improved = False
            for seat in range(len(solution.crew)):
                improved |= _bring_back(shop, solution, diary, seat)
        for operation in shop.operations:
            _sort_crew(solution.crew[operation.crew_from : operation.crew_to])


@inlined
def _among(crew: Ints, shop: ProblemData, at: int, worker: int) -> bool:
    found = False
    for seat in range(shop.operations[at].crew_from, shop.operations[at].crew_to):
        found |= crew[seat] == worker
    return found


@part
def _bring_back(shop: ProblemData, solution: Solution, diary: _Diary, seat: int) -> bool:
    """Give a stand-in's seat to a planned worker who is missing from its operation."""
    at, stand_in = diary.operation[seat], solution.crew[seat]
    if stand_in == NONE or _among(shop.planned_crew, shop, at, stand_in):
        return False
    operation, way = shop.operations[at], shop.ways[solution.way[at]]
    for planned in shop.planned_crew[operation.crew_from : operation.crew_to]:
        if planned == NONE or _among(solution.crew, shop, at, planned):
            continue
        for need in shop.needs[way.needs_from : way.needs_to]:
            alike = need.workers_from <= min(planned, stand_in)
            alike &= max(planned, stand_in) < need.workers_to
            alike &= shop.holders[planned].rate == shop.holders[stand_in].rate
            if alike and _exchange(shop, solution, diary, seat, stand_in + planned):
                return True
    return False


@part
def _exchange(shop: ProblemData, solution: Solution, diary: _Diary, seat: int, pair: int) -> bool:
    """Swap two workers in this seat and in all that the swap collides with, if that gains.

    `pair` is the sum of their numbers, so that either one gives the other.
    """
    diary.chain[0], length, done, gain = seat, 1, 0, 0
    while done < length:
        at, leaving = diary.operation[diary.chain[done]], solution.crew[diary.chain[done]]
        coming, done = pair - leaving, done + 1
        gain += _among(shop.planned_crew, shop, at, coming)
        gain -= _among(shop.planned_crew, shop, at, leaving)
        if not _may_take(shop, solution, at, coming):
            return False
        other = diary.first[coming]
        while other != NONE:
            if _overlap(shop, solution, at, diary.operation[other]):
                listed = False
                for earlier in diary.chain[:length]:
                    listed |= earlier == other
                if not listed and length == len(diary.chain):
                    return False
                if not listed:
                    diary.chain[length], length = other, length + 1
            other = diary.following[other]
    for link in range(length if gain > 0 else 0):
        _reseat(solution, diary, diary.chain[link], pair - solution.crew[diary.chain[link]])
    return gain > 0


@inlined
def _may_take(shop: ProblemData, solution: Solution, at: int, worker: int) -> bool:
    """The worker is free to join, and the operation does not lose its planned crew by it."""
    operation, holder, start = shop.operations[at], shop.holders[worker], solution.start[at]
    finish = start + shop.ways[solution.way[at]].duration
    changed = solution.way[at] != operation.planned_way
    for member in solution.crew[operation.crew_from : operation.crew_to]:
        changed |= member != NONE and not _among(shop.planned_crew, shop, at, member)
    fine = changed and shop.allowed[at, worker] and not _among(solution.crew, shop, at, worker)
    for block in shop.blocks[holder.blocks_from : holder.blocks_to]:
        fine &= start == finish or block.end <= start or finish <= block.start
    return bool(fine)


@inlined
def _overlap(shop: ProblemData, solution: Solution, one: int, other: int) -> bool:
    first_end = min(
        solution.start[one] + shop.ways[solution.way[one]].duration,
        solution.start[other] + shop.ways[solution.way[other]].duration,
    )
    return bool(max(solution.start[one], solution.start[other]) < first_end)


@inlined
def _reseat(solution: Solution, diary: _Diary, seat: int, worker: int) -> None:
    before = diary.first[solution.crew[seat]]
    if before == seat:
        diary.first[solution.crew[seat]] = diary.following[seat]
    else:
        while diary.following[before] != seat:
            before = diary.following[before]
        diary.following[before] = diary.following[seat]
    solution.crew[seat] = worker
    diary.following[seat], diary.first[worker] = diary.first[worker], seat


@inlined
def _sort_crew(crew: Ints) -> None:
    for seat in range(1, len(crew)):
        while seat > 0 and crew[seat - 1] > crew[seat] != NONE:
            crew[seat - 1], crew[seat] = crew[seat], crew[seat - 1]
            seat -= 1
