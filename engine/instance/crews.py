"""Lists the crews that differ in a way that matters, and finds each operation a standby crew."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE, rows_of
from recrew.engine.instance.timeline import OFF, ON_SHIFT

Crew = tuple[int, ...]

_MOST_TRIED = 2000
"""Crews for one way, in the search for a standby. Holders of its skills come first."""


def distinct_crews(data: ProblemData, at: int, way: int) -> Iterator[Crew]:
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


def has_skills(data: ProblemData, at: int, crew: Crew) -> bool:
    operation = data.operations[at]
    needs = data.skills[operation.skills_from : operation.skills_to].tolist()
    return all(sum(data.holds[x, skill] for x in crew) >= count for skill, count in needs)


def planned_crew(data: ProblemData, at: int) -> Crew:
    operation = data.operations[at]
    slots = data.planned_crew[operation.crew_from : operation.crew_to].tolist()
    return tuple(worker for worker in slots if worker != NONE)


def team_members(data: ProblemData, at: int, way: int, crew: Crew) -> list[int]:
    """The numbers in `members` of all that this choice keeps busy."""
    operation = data.operations[at]
    members = [*crew, *range(operation.demands_from, operation.demands_to)]
    return members + [data.worker_count] * int(data.ways[way].unstaffed)


def _alike(data: ProblemData, at: int, workers: range) -> list[list[int]]:
    operation, planned = data.operations[at], planned_crew(data, at)
    skills = data.skills["skill"][operation.skills_from : operation.skills_to]
    groups: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for worker in (x for x in workers if data.allowed[at, x]):
        own = -int(data.holds[worker, skills].sum()), worker not in planned
        kind = int(data.members[worker].calendar), *data.holds[worker, skills].tolist()
        resource = data.resources[worker]
        away = data.unavailable[resource.unavailable_from : resource.unavailable_to].tolist()
        edges = (edge for interval in away for edge in interval)
        groups[*own, worker if worker in planned else NONE, *kind, *edges].append(worker)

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


def choose_standbys(data: ProblemData) -> list[int]:
    """Fill in `may_keep` and the standby choices. Returns the operations with no skilled crew.

    A standby is the first choice, from the planned one on, that still works at the horizon.
    """
    timeline, operations = data.timeline, data.operations
    starts, calendars = timeline.segments["start"], data.members["calendar"].tolist()
    late, gone_from = starts[1:] > timeline.horizon // 2, _departures(data)

    @cache
    def fitness(team: frozenset[int], until: int) -> tuple[bool, int]:
        presence = timeline.presence[:-1, list(team)]
        on_shift, present = (presence == ON_SHIFT).all(axis=1), (presence != OFF).all(axis=1)
        stays = until == timeline.horizon and bool((on_shift & late).any())
        return stays, int(np.diff(np.minimum(starts, until)) @ present)

    def fitness_of(at: int, way: int, crew: Crew) -> tuple[bool, int]:
        until = min((gone_from[worker] for worker in crew), default=timeline.horizon)
        return fitness(frozenset(calendars[x] for x in team_members(data, at, way, crew)), until)

    unskilled = []
    operations["may_keep"], operations["standby_way"] = _may_keep(data), operations["planned_way"]
    always_works = timeline.is_flat and set(gone_from) <= {timeline.horizon}
    for at in np.flatnonzero(~(always_works & (operations["may_keep"] == 1))).tolist():
        best, operation = None, operations[at]
        for way, crew in _candidates(data, at):
            if (own := fitness_of(at, way, crew)) > (best or (False, NONE)):
                best, operation.standby_way = own, way
                slots = data.standby_crew[operation.crew_from : operation.crew_to]
                slots[:], slots[: len(crew)] = NONE, crew
            if own[0]:
                break
        unskilled += [at] if best is None else []
    return unskilled


def _may_keep(data: ProblemData) -> list[bool]:
    """By operation: whether its planned way and people are allowed, and have its skills."""
    fields = "planned_way", "restricted", "skills_from", "skills_to"
    may_keep = []
    for at, (way, restricted, first, last) in enumerate(rows_of(data.operations, *fields)):
        fine = way != NONE
        if fine and (restricted or first < last):
            crew = planned_crew(data, at)
            fine = all(data.allowed[at, x] for x in crew) and has_skills(data, at, crew)
        may_keep.append(fine)
    return may_keep


def _departures(data: ProblemData) -> list[int]:
    """By worker: when they leave for good, or else the horizon."""
    horizon, spans = data.timeline.horizon, rows_of(data.unavailable, "start", "end")
    slices = rows_of(data.resources[: data.worker_count], "unavailable_from", "unavailable_to")
    return [spans[b - 1][0] if a < b and spans[b - 1][1] == horizon else horizon for a, b in slices]


def _candidates(data: ProblemData, at: int) -> Iterator[tuple[int, Crew]]:
    operation = data.operations[at]
    if operation.may_keep:
        yield int(operation.planned_way), planned_crew(data, at)
    for way in range(operation.ways_from, operation.ways_to):
        crews = islice(distinct_crews(data, at, way), _MOST_TRIED)
        yield from ((way, crew) for crew in crews if has_skills(data, at, crew))
