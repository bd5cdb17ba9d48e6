"""Resource profiles: how much of each resource is free, as steps in time.

Workers count as heads of their grade, and of their class if a grade has several. A grade's profile
goes by the number of its first worker, and those of the classes come after all resources'.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined
from recrew.engine.instance.problem_data import ProblemData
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
    steps: Records[Step]
    profile_of: Ints
    """By resource: the one that it counts in."""
    classes: Ints
    """By class of workers: one of its members."""
    room: Ints
    """Scratch, by class: how many more an operation can take."""


def initial_profiles(data: ProblemData, classes: list[list[int]]) -> ResourceProfiles:
    """With only absences and started work booked."""
    count, profile_of = len(data.resources), np.arange(len(data.resources))
    for first, last in set(rows_of(data.requirements, "workers_from", "workers_to")):
        profile_of[first:last] = first
    groups = {x: np.flatnonzero(profile_of == x) for x in np.unique(profile_of).tolist()}
    groups |= {count + number: np.array(own) for number, own in enumerate(classes)}
    users = np.bincount(data.members["resource"][data.worker_count + 1 :], minlength=count)
    spans, steps = Span.zeros(count + len(classes)), list[tuple[int, ...]]()
    for number, resources in groups.items():
        own = _initial_steps(data, resources)
        spans[number] = len(steps), len(steps) + len(own)
        bookings = (
            len(data.operations) * (resources[0] < data.worker_count) + users[resources].sum()
        )
        steps += own + [(0, 0)] * 2 * int(bookings)
    members = np.array([own[0] for own in classes], np.int64)
    return ResourceProfiles(spans, Step.array(steps), profile_of, members, np.zeros_like(members))


def _initial_steps(data: ProblemData, numbers: Ints) -> list[tuple[int, ...]]:
    resources = data.resources[numbers]
    changes = Counter({-NEVER: int(resources["capacity"].sum()), NEVER: 0})
    for a, b in rows_of(resources, "unavailable_from", "unavailable_to"):
        for start, end, amount in rows_of(data.unavailable[a:b], "start", "end", "amount"):
            changes.update({start: -amount, end: amount})
    times = sorted(changes)
    return list(zip(times, np.cumsum([changes[time] for time in times]).tolist(), strict=True))


@inlined
def _step_at(profiles: ResourceProfiles, resource: int, time: int) -> int:
    """Searched from the end, since operations come roughly in order of time."""
    step = profiles.spans[resource].end - 2
    while profiles.steps[step].start > time:
        step -= 1
    return step


@inlined
def first_gap(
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


@inlined
def least_free(profiles: ResourceProfiles, resource: int, start: int, duration: int) -> int:
    """How much is free throughout a span."""
    step, least = _step_at(profiles, resource, start), NEVER
    while profiles.steps[step].start < start + duration:
        step, least = step + 1, min(least, profiles.steps[step].free)
    return least


@inlined
def next_change(profiles: ResourceProfiles, resource: int, time: int) -> int:
    """When the next step starts; NEVER after the last."""
    return profiles.steps[_step_at(profiles, resource, time) + 1].start


@inlined
def take(profiles: ResourceProfiles, resource: int, amount: int, start: int, duration: int) -> None:
    first = _split(profiles, resource, start)
    for step in range(first, _split(profiles, resource, start + duration)):
        profiles.steps[step].free -= amount
