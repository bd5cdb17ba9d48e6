"""Lists the crews that differ in a way that matters, and finds each operation a standby crew."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice

import numpy as np

from recrew.engine.instance.clock.data import OFF, ON_SHIFT, ClockData
from recrew.engine.instance.records import NONE

Crew = tuple[int, ...]

_MOST_TRIED = 2000
"""Crews for one way, in the search for a standby. Holders of its skills come first."""


def distinct_crews(data: ClockData, at: int, way: int) -> Iterator[Crew]:
    """One crew for each that could be best, whether or not it has the skills.

    Of workers who differ in nothing but their rate and their limit, it takes the cheapest.
    """
    record = data.ways[way]
    needs = data.requirements[record.requirements_from : record.requirements_to].tolist()
    places = [(count, _alike(data, at, range(first, last))) for count, first, last in needs]

    def filled(grade: int) -> Iterator[Crew]:
        if grade == len(places):
            yield ()
            return
        for own in _selections(*places[grade]):
            yield from (own + rest for rest in filled(grade + 1))

    return (tuple(sorted(crew)) for crew in filled(0))


def has_skills(data: ClockData, at: int, crew: Crew) -> bool:
    operation = data.operations[at]
    needs = data.skills[operation.skills_from : operation.skills_to].tolist()
    return all(sum(data.holds[x, skill] for x in crew) >= count for skill, count in needs)


def team_calendars(data: ClockData, at: int, way: int, crew: Crew) -> list[int]:
    operation = data.operations[at]
    members = [*crew, *range(operation.members_from, operation.members_to)]
    members += [data.worker_count] * int(data.ways[way].unstaffed)
    return list(data.members["calendar"][members].tolist())


def _alike(data: ClockData, at: int, workers: range) -> list[list[int]]:
    operation, planned = data.operations[at], data.planned_crew[at].tolist()
    skills = data.skills["skill"][operation.skills_from : operation.skills_to]
    unique = {*planned, *data.started["resource"].tolist()}
    groups: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for worker in (x for x in workers if data.allowed[at, x]):
        own = -int(data.holds[worker, skills].sum()), worker not in planned
        kind = int(data.members[worker].calendar), *data.holds[worker, skills].tolist()
        groups[*own, worker if worker in unique else NONE, *kind].append(worker)

    def preference(worker: int) -> tuple[int, bool, int]:
        member = data.members[worker]
        return member.rate, member.weight > 0, -int(data.allowances[worker, 0])

    return [sorted(group, key=preference) for _, group in sorted(groups.items())]


def _selections(count: int, groups: list[list[int]]) -> Iterator[Crew]:
    """So many workers: from each group, its first few."""
    if not count:
        yield ()
    for at, group in enumerate(groups if count else ()):
        for taken in range(min(count, len(group)), 0, -1):
            yield from ((*group[:taken], *x) for x in _selections(count - taken, groups[at + 1 :]))


def choose_standbys(data: ClockData) -> list[int]:
    """Fill in each operation's standby choice. Returns those for which no crew has the skills.

    It is the first, from the planned one on, that still works together late in the timeline.
    """
    lengths = np.diff(data.timeline.segments["start"])
    late = data.timeline.segments["start"][1:] > data.timeline.segments[-1].start // 2

    @cache
    def fitness(calendars: frozenset[int]) -> tuple[bool, int]:
        presence = data.timeline.presence[:-1, list(calendars)]
        on_shift, present = (presence == ON_SHIFT).all(axis=1), (presence != OFF).all(axis=1)
        return bool((on_shift & late).any()), int(lengths @ present)

    unskilled = []
    for at, operation in enumerate(data.operations):
        best = None
        for way, crew in _candidates(data, at):
            own = fitness(frozenset(team_calendars(data, at, way, crew)))
            if best is None or own > best:
                best, operation.standby_way = own, way
                data.standby_crew[at] = [*crew, *[NONE] * (data.standby_crew.shape[1] - len(crew))]
            if best[0]:
                break
        unskilled += [at] if best is None else []
    return unskilled


def _candidates(data: ClockData, at: int) -> Iterator[tuple[int, Crew]]:
    operation = data.operations[at]
    planned = tuple(worker for worker in data.planned_crew[at].tolist() if worker != NONE)
    is_allowed = operation.planned_way != NONE and all(data.allowed[at, x] for x in planned)
    if is_allowed and has_skills(data, at, planned):
        yield int(operation.planned_way), planned
    for way in range(operation.ways_from, operation.ways_to):
        crews = islice(distinct_crews(data, at, way), _MOST_TRIED)
        yield from ((way, crew) for crew in crews if has_skills(data, at, crew))
