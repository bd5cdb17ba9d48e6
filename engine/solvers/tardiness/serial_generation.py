"""The serial schedule generation scheme (Kelley, 1963; Kolisch, 1996), on resource profiles.

Each operation of an activity list in turn takes the earliest gap that fits it. Workers count only
as heads of their grade: names do not matter to the finish date, and leaving them out lets an
operation fill any gap. A grade's profile goes by the number of its first worker.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import OperationRecord, ProblemData, WayRecord
from recrew.engine.instance.records import NEVER, Ints, Record, Records, rows_of


class Step(Record):
    start: int
    free: int
    """How much is free from `start` until the next step."""


class Span(Record):
    """A profile's slice of `steps`, with room to grow behind it."""

    first: int
    end: int


class ResourceProfiles(NamedTuple):
    spans: Records[Span]
    """By resource."""
    profile_of: Ints
    """By resource: whose span it counts in."""
    steps: Records[Step]


def initial_profiles(data: ProblemData) -> ResourceProfiles:
    """With only absences and started work booked."""
    count = len(data.resources)
    groups = {int(each.workers_from): int(each.workers_to) for each in data.requirements}
    profile_of = np.arange(count)
    for first, last in groups.items():
        profile_of[first:last] = first
    groups = {x: groups.get(x, x + 1) for x in np.unique(profile_of).tolist()}
    users = np.bincount(data.members["resource"][data.worker_count + 1 :], minlength=count)
    spans, steps = Span.zeros(count), list[tuple[int, ...]]()
    for first, last in groups.items():
        own = _initial_steps(data, first, last)
        spans[first] = len(steps), len(steps) + len(own)
        steps += own + [(0, 0)] * 2 * int(
            users[first:last].sum() + len(data.operations) * (first < data.worker_count)
        )
    return ResourceProfiles(spans, profile_of, Step.array(steps))


def _initial_steps(data: ProblemData, first: int, last: int) -> list[tuple[int, ...]]:
    resources = data.resources[first:last]
    changes = Counter({-NEVER: int(resources["capacity"].sum()), NEVER: 0})
    for a, b in rows_of(resources, "unavailable_from", "unavailable_to"):
        for start, end, amount in rows_of(data.unavailable[a:b], "start", "end", "amount"):
            changes.update({start: -amount, end: amount})
    times = sorted(changes)
    return list(zip(times, np.cumsum([changes[time] for time in times]).tolist(), strict=True))


@part
def generate(
    data: ProblemData,
    initial: ResourceProfiles,
    profiles: ResourceProfiles,
    order: Ints,
    ways: Ints,
    starts: Ints,
) -> None:
    """Fill in `starts`, which on entry holds a time before which each may not start."""
    for resource in range(len(initial.spans)):
        profiles.spans[resource] = span = initial.spans[resource]
        for step in range(span.first, span.end):
            profiles.steps[step] = initial.steps[step]
    for at in order:
        operation, way = data.operations[at], data.ways[ways[at]]
        start = max(starts[at], operation.earliest_start, operation.earliest_finish - way.duration)
        for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
            theirs = starts[link.other] + link.other_finish * data.ways[ways[link.other]].duration
            start = max(start, theirs + link.lag - link.own_finish * way.duration)
        starts[at] = _place(data, profiles, operation, way, start) if way.duration else start


@inlined
def _place(
    data: ProblemData,
    profiles: ResourceProfiles,
    operation: OperationRecord,
    way: WayRecord,
    start: int,
) -> int:
    """Ask each profile in turn until all in a row agree on a start, and book that."""
    grades = way.requirements_to - way.requirements_from
    uses = grades + operation.demands_to - operation.demands_from
    agreed, turn = 0, 0
    while agreed < uses:
        resource, amount = _use(data, profiles, operation, way, turn)
        gap = _first_gap(profiles, resource, amount, start, way.duration)
        agreed, start = agreed + 1 if gap == start else 1, gap
        turn = turn + 1 if turn + 1 < uses else 0
    for turn in range(uses):
        resource, amount = _use(data, profiles, operation, way, turn)
        first = _split(profiles, resource, start)
        for step in range(first, _split(profiles, resource, start + way.duration)):
            profiles.steps[step].free -= amount
    return start


@inlined
def _use(
    data: ProblemData,
    profiles: ResourceProfiles,
    operation: OperationRecord,
    way: WayRecord,
    turn: int,
) -> tuple[int, int]:
    """A profile and an amount: first for each of the way's requirements, then for each demand."""
    grades = way.requirements_to - way.requirements_from
    if turn < grades:
        required = data.requirements[way.requirements_from + turn]
        return required.workers_from, required.count
    demand = data.members[operation.demands_from + turn - grades]
    return profiles.profile_of[demand.resource], demand.amount


@inlined
def _step_at(profiles: ResourceProfiles, resource: int, time: int) -> int:
    """Searched from the end, since operations come roughly in order of time."""
    step = profiles.spans[resource].end - 2
    while profiles.steps[step].start > time:
        step -= 1
    return step


@inlined
def _first_gap(
    profiles: ResourceProfiles, resource: int, amount: int, start: int, duration: int
) -> int:
    step = _step_at(profiles, resource, start)
    while profiles.steps[step].start < start + duration:
        step += 1
        start = profiles.steps[step].start if profiles.steps[step - 1].free < amount else start
    return start


@inlined
def _split(profiles: ResourceProfiles, resource: int, time: int) -> int:
    """The step that starts at `time`, made if need be."""
    step, span, steps = _step_at(profiles, resource, time), profiles.spans[resource], profiles.steps
    if steps[step].start == time:
        return step
    for moved in range(span.end, step, -1):
        steps[moved] = steps[moved - 1]
    span.end += 1
    steps[step + 1].start = time
    return step + 1
