"""The feasibility check that every option passes. It shares no code with any search.

It sweeps a solution in order of start, follows each operation through the timeline's segments, and
works out the objectives afresh on the way.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import kernel, routine
from recrew.engine.instance.problem_data import NEW, PLANNED, RUNNING, CrewSlots, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints, Record, Records
from recrew.engine.instance.solution import Solution
from recrew.engine.instance.timeline import OFF, ON_SHIFT, WINDOW_BITS, Timeline


class Evaluation(Record):
    """The totals mean something only if the solution is feasible."""

    infeasible_at: int
    """The first operation found to break a rule, or NONE."""
    cost: int
    change_costs: int
    """The part of `cost` that is not cash."""
    deviation: int
    lateness: int
    crews_changed: int
    starts_moved: int
    finish: int
    """When the last operation ends."""


class _Checked(NamedTuple):
    """One operation of one solution."""

    at: int
    start: int
    finish: int
    overtime: int
    way: int
    crew: CrewSlots


class _Sweep(NamedTuple):
    members: Ints
    """Those of the operation in hand."""
    busy_until: Ints
    """By resource, for those that take one operation at a time."""
    first_running: Ints
    """By cumulative resource: the head of a linked list of the demands that it serves, or NONE."""
    next_running: Ints
    """By demand: the next in that list."""
    running_until: Ints
    """By demand."""
    allowances: Ints
    time_late: Ints
    """By project."""


def evaluate(data: ProblemData, solutions: Solution) -> Records[Evaluation]:
    """Check each row of stacked solutions."""
    evaluations, members = Evaluation.zeros(len(solutions.start)), len(data.members)
    lists = [np.zeros(size, np.int64) for size in (members, members, members)]
    for row, by_start in enumerate(np.argsort(solutions.start, axis=1, kind="stable")):
        busy_until, first_running = np.full((2, len(data.resources)), NONE, np.int64)
        time_late = np.zeros(len(data.projects), np.int64)
        sweep = _Sweep(
            lists[0],
            busy_until,
            first_running,
            lists[1],
            lists[2],
            data.allowances.copy(),
            time_late,
        )
        _evaluate(data, solutions.row(row), by_start, evaluations[row : row + 1], sweep)
    return evaluations


@kernel
def _evaluate(
    data: ProblemData,
    solution: Solution,
    by_start: Ints,
    evaluation: Records[Evaluation],
    sweep: _Sweep,
) -> None:
    totals = evaluation[0]
    totals.infeasible_at, totals.finish = NONE, -NEVER
    for at in by_start:
        crew = solution.crew[data.operations[at].crew_from : data.operations[at].crew_to]
        start, finish = solution.start[at], solution.finish[at]
        own = _Checked(at, start, finish, solution.overtime[at], solution.way[at], crew)
        fine = _is_staffed(data, own) and _is_timed(data, solution.start, solution.finish, at)
        if fine:
            members = sweep.members[: _list_members(data, own, sweep.members)]
            fine = _take_resources(data, own, members, sweep) and _follow(
                data, own, members, sweep, totals
            )
        if not fine:
            totals.infeasible_at = at
            return
        _count_changes(data, own, totals)
    for number in range(len(data.projects)):
        penalty, time_late = data.projects[number].penalty, sweep.time_late[number]
        totals.lateness += time_late if penalty == NONE else 0
        totals.cost += 0 if penalty == NONE else time_late * penalty


@routine
def _worked(timeline: Timeline, tick: int) -> int:
    segment = timeline.segments[_find_segment(timeline, tick)]
    return segment.worked + segment.shop_open * (tick - segment.start)


@routine
def _find_segment(timeline: Timeline, tick: int) -> int:
    low, high = 0, len(timeline.segments)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if timeline.segments[middle].start <= tick else (low, middle)
    return low


@routine
def _is_staffed(data: ProblemData, own: _Checked) -> bool:
    """The way is its own, and the crew is distinct allowed people with its grades and skills."""
    operation = data.operations[own.at]
    if not operation.ways_from <= own.way < operation.ways_to:
        return False
    way, slot, previous, fine = data.ways[own.way], 0, NONE, True
    for required in data.requirements[way.requirements_from : way.requirements_to]:
        for worker in own.crew[slot : slot + required.count]:
            graded = required.workers_from <= worker < required.workers_to
            if worker <= previous or not graded or not data.allowed[own.at, worker]:
                return False
            previous = worker
        slot += required.count
    for worker in own.crew[slot:]:
        fine &= worker == NONE
    for need in data.skills[operation.skills_from : operation.skills_to]:
        holders = 0
        for worker in own.crew[:slot]:
            holders += data.holds[worker, need.skill]
        fine &= holders >= need.count
    return fine


@routine
def _is_timed(data: ProblemData, starts: Ints, finishes: Ints, at: int) -> bool:
    """It keeps its earliest times, its locked start and its links."""
    operation, timeline = data.operations[at], data.timeline
    start, finish = starts[at], finishes[at]
    fine = operation.earliest_start <= start <= finish <= timeline.horizon
    fine &= finish >= operation.earliest_finish and (operation.kind != RUNNING or start == 0)
    fine &= operation.locked_worked == NEVER or operation.locked_worked == _worked(timeline, start)
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        theirs = finishes[link.other] if link.other_finish else starts[link.other]
        mine = finish if link.own_finish else start
        gap = (
            mine - theirs if link.on_clock else _worked(timeline, mine) - _worked(timeline, theirs)
        )
        fine &= gap >= link.lag
    return bool(fine)


@routine
def _list_members(data: ProblemData, own: _Checked, members: Ints) -> int:
    operation, way, count = data.operations[own.at], data.ways[own.way], 0
    for slot in range(way.crew_size + way.unstaffed):
        members[count] = data.worker_count if way.unstaffed else own.crew[slot]
        count += 1
    for number in range(operation.demands_from, operation.demands_to):
        members[count] = number
        count += 1
    return count


@routine
def _take_resources(data: ProblemData, own: _Checked, members: Ints, sweep: _Sweep) -> bool:
    """Whether its workers are free and its demands fit. An operation of no length takes nothing."""
    fine = True
    for number in members[: len(members) if own.finish > own.start else 0]:
        taken = data.members[number].resource
        if number == data.worker_count:
            continue
        if taken >= data.first_cumulative:
            fine &= _serve(data, sweep, number, own.start, own.finish)
            continue
        fine &= sweep.busy_until[taken] <= own.start
        sweep.busy_until[taken] = max(sweep.busy_until[taken], own.finish)
        resource = data.resources[taken]
        for interval in data.unavailable[resource.unavailable_from : resource.unavailable_to]:
            fine &= interval.end <= own.start or own.finish <= interval.start
    return fine or data.operations[own.at].kind == RUNNING  # What runs already is a fact.


@routine
def _serve(data: ProblemData, sweep: _Sweep, demand: int, start: int, finish: int) -> bool:
    """Usage only rises where an operation or an unavailable interval starts, so look there."""
    number = data.members[demand].resource
    resource, kept = data.resources[number], demand
    sweep.next_running[demand], sweep.running_until[demand] = sweep.first_running[number], finish
    sweep.first_running[number] = demand
    while sweep.next_running[kept] != NONE:  # Unlink the demands that have ended.
        following = sweep.next_running[kept]
        if sweep.running_until[following] <= start:
            sweep.next_running[kept] = sweep.next_running[following]
        else:
            kept = following
    fine = _usage(data, sweep, number, start) <= resource.capacity
    for interval in data.unavailable[resource.unavailable_from : resource.unavailable_to]:
        if start < interval.end and interval.start < finish:
            usage = _usage(data, sweep, number, max(start, interval.start))
            fine &= usage + interval.amount <= resource.capacity
    return fine


@routine
def _usage(data: ProblemData, sweep: _Sweep, resource: int, time: int) -> int:
    usage, demand = 0, sweep.first_running[resource]
    while demand != NONE:
        usage += data.members[demand].amount if sweep.running_until[demand] > time else 0
        demand = sweep.next_running[demand]
    return usage


@routine
def _follow(
    data: ProblemData, own: _Checked, members: Ints, sweep: _Sweep, totals: Evaluation
) -> bool:
    """It does just its work, begins and ends at work, and keeps the limits. Adds what it costs."""
    timeline, operation, way = data.timeline, data.operations[own.at], data.ways[own.way]
    at, done, past_due, past_deadline = _find_segment(timeline, own.start), 0, 0, 0
    windows, in_window, works, fine = 0, True, True, True
    while max(timeline.segments[at].start, own.start) < own.finish:
        segment = timeline.segments[at]
        begin, end = max(segment.start, own.start), min(timeline.segments[at + 1].start, own.finish)
        present, on_shift = True, True
        for number in members:
            present &= timeline.presence[at, data.members[number].calendar] != OFF
            on_shift &= timeline.presence[at, data.members[number].calendar] == ON_SHIFT
        windows += present and not on_shift and not in_window
        in_window = present and not on_shift
        bit = (windows - 1) % WINDOW_BITS if windows else WINDOW_BITS
        paid = on_shift or (in_window and not way.elapsed and own.overtime >> bit & 1 == 1)
        works = paid or way.elapsed == 1
        fine &= works or begin > own.start or operation.kind == RUNNING
        if paid:
            fine &= _pay(data, members, (at, end - begin), sweep.allowances, totals)
        if works:
            done += end - begin
            past_due += (1 - segment.shop_open) * max(end - max(begin, operation.due), 0)
            past_deadline += (1 - segment.shop_open) * max(end - max(begin, operation.deadline), 0)
        at += 1
    worked = _worked(timeline, own.finish)
    if own.finish > operation.due:
        late = worked - operation.due_worked + past_due
        sweep.time_late[operation.project] = max(sweep.time_late[operation.project], late)
    if own.finish > operation.deadline:
        totals.lateness += worked - operation.deadline_worked + past_deadline
    return bool(fine and works and done == way.duration)


@routine
def _pay(
    data: ProblemData, members: Ints, time: tuple[int, int], allowances: Ints, totals: Evaluation
) -> bool:
    """Wages for so many ticks of a segment. False if they take someone over the monthly limit."""
    (at, ticks), timeline, fine = time, data.timeline, True
    for number in members:
        member, month = data.members[number], timeline.segments[at].month
        presence = timeline.presence[at, member.calendar]
        if presence == ON_SHIFT:
            totals.cost += ticks * member.rate * timeline.shift_pay
        else:
            totals.cost += ticks * member.rate * (presence - 1)
            allowances[member.resource, month] -= ticks * member.weight
            fine &= allowances[member.resource, month] >= 0
    return fine


@routine
def _count_changes(data: ProblemData, own: _Checked, totals: Evaluation) -> None:
    operation, changed = data.operations[own.at], False
    for slot in range(len(own.crew)):
        changed |= own.crew[slot] != data.planned_crew[operation.crew_from + slot]
    changed = (changed or own.way != operation.planned_way) and operation.kind != NEW
    totals.cost += data.ways[own.way].extra_cost + changed * operation.change_cost
    totals.change_costs += changed * operation.change_cost
    totals.crews_changed += changed
    totals.finish = max(totals.finish, own.finish)
    if operation.kind == PLANNED:
        shift = abs(_worked(data.timeline, own.start) - operation.planned_worked)
        totals.deviation += shift
        totals.starts_moved += shift > 0
