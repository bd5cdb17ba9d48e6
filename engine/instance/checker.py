"""The gate that every option passes: judges solutions afresh, with no code of any search."""

import numpy as np

from recrew.engine.compilation import kernel, part
from recrew.engine.instance.problem_data import (
    NEVER,
    NONE,
    Ints,
    ProblemData,
    Record,
    Records,
    Solution,
    record,
)

VERDICT = record("fault cost deviation lateness crews_changed starts_moved finish")
"""`fault` is the first operation found to break a rule, or NONE."""


def judge(shop: ProblemData, solutions: Solution) -> Records:
    """A verdict for each row of stacked solutions."""
    verdicts = np.zeros(len(solutions.start), VERDICT)
    by_start = np.argsort(solutions.start, axis=1)
    scratch = np.zeros(len(shop.holders), np.int64), np.zeros(len(shop.projects), np.int64)
    _judge_rows(shop, solutions, by_start, verdicts, *scratch)
    return verdicts


@kernel
def _judge_rows(
    shop: ProblemData, rows: Solution, by_start: Ints, verdicts: Records, busy: Ints, finishes: Ints
) -> None:
    for row in range(len(verdicts)):
        solution, verdict = Solution(rows.start[row], rows.way[row], rows.crew[row]), verdicts[row]
        verdict.fault, verdict.finish = NONE, -NEVER
        for holder in range(len(busy)):
            busy[holder] = -NEVER
        for project in range(len(finishes)):
            finishes[project] = -NEVER
        for at in by_start[row]:
            if not (_staffed(shop, solution, at) and _timed(shop, solution, at, busy)):
                verdict.fault = at
                break
            _count(shop, solution, at, verdict, finishes)
        for project in range(len(finishes)):
            terms = shop.projects[project]
            overrun = max(0, finishes[project] - terms.due)
            verdict.finish = max(verdict.finish, finishes[project])
            verdict.lateness += overrun if terms.penalty == NONE else 0
            verdict.cost += 0 if terms.penalty == NONE else overrun * terms.penalty


@part
def _staffed(shop: ProblemData, solution: Solution, at: int) -> bool:
    """The way is the operation's own, and the crew is distinct allowed people of its make-up."""
    operation = shop.operations[at]
    if not operation.ways_from <= solution.way[at] < operation.ways_to:
        return False
    way, slot, previous = shop.ways[solution.way[at]], operation.crew_from, NONE
    for need in shop.needs[way.needs_from : way.needs_to]:
        for worker in solution.crew[slot : slot + need.count]:
            graded = need.workers_from <= worker < need.workers_to
            if worker <= previous or not graded or not shop.allowed[at, worker]:
                return False
            previous = worker
        slot += need.count
    surplus = 0
    for worker in solution.crew[slot : operation.crew_to]:
        surplus += worker != NONE
    return surplus == 0


@part
def _timed(shop: ProblemData, solution: Solution, at: int, busy: Ints) -> bool:
    operation, way, start = shop.operations[at], shop.ways[solution.way[at]], solution.start[at]
    finish = start + way.duration
    fine = start >= operation.release and finish >= operation.release_end
    fine &= operation.lock == NEVER or operation.lock == start
    for link in shop.links_into[operation.into_from : operation.into_to]:
        theirs = solution.start[link.other]
        theirs += link.other_end * shop.ways[solution.way[link.other]].duration
        fine &= (finish if link.own_end else start) >= theirs + link.lag
    for seat in range(way.size + 1 if way.duration else 0):
        holder = solution.crew[operation.crew_from + seat] if seat < way.size else operation.station
        if holder != NONE:
            fine &= busy[holder] <= start
            busy[holder] = finish
            taken = shop.holders[holder]
            for block in shop.blocks[taken.blocks_from : taken.blocks_to]:
                fine &= block.end <= start or finish <= block.start
    return bool(fine)


@part
def _count(shop: ProblemData, solution: Solution, at: int, verdict: Record, finishes: Ints) -> None:
    operation, way, start = shop.operations[at], shop.ways[solution.way[at]], solution.start[at]
    changed = solution.way[at] != operation.planned_way
    for slot in range(operation.crew_from, operation.crew_from + way.size):
        verdict.cost += way.duration * shop.holders[solution.crew[slot]].rate
        changed |= solution.crew[slot] != shop.planned_crew[slot]
    verdict.cost += way.extra_cost + changed * operation.change_cost
    verdict.deviation += abs(start - operation.base)
    verdict.crews_changed += changed
    verdict.starts_moved += start != operation.base
    finishes[operation.project] = max(finishes[operation.project], start + way.duration)
