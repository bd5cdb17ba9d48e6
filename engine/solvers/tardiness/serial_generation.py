"""The serial schedule generation scheme (Kelley, 1963; Kolisch, 1996), on resource profiles.

Each operation of an activity list in turn takes the earliest gap that fits it. Workers count only
as heads: names do not matter to the finish date, and without them an operation can fill any gap.
"""

from recrew.engine.compilation.decorators import inlined, part, routine
from recrew.engine.instance.problem_data import CrewSlots, OperationRecord, ProblemData, WayRecord
from recrew.engine.instance.records import NEVER, NONE, Ints
from recrew.engine.solvers.tardiness.profiles import (
    ResourceProfiles,
    first_gap,
    least_free,
    next_change,
    take,
)


@part
def generate(
    data: ProblemData,
    initial: ResourceProfiles,
    profiles: ResourceProfiles,
    order: Ints,
    ways: Ints,
    starts: Ints,
    crews: CrewSlots,
) -> None:
    """Fill in `starts`, which on entry holds a time before which each may not start.

    If there are classes of workers, each slot of `crews` gets the class that fills it.
    """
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
        starts[at] = _place(data, profiles, operation, way, start, crews)


@inlined
def _place(
    data: ProblemData,
    profiles: ResourceProfiles,
    operation: OperationRecord,
    way: WayRecord,
    start: int,
    crews: CrewSlots,
) -> int:
    """Ask each profile in turn until all in a row agree on a start, and book that."""
    grades = way.requirements_to - way.requirements_from
    uses = grades + operation.demands_to - operation.demands_from if way.duration else 0
    while True:
        agreed, turn = 0, 0
        while agreed < uses:
            resource, amount = _use(data, profiles, operation, way, turn)
            gap = first_gap(profiles, resource, amount, start, way.duration)
            agreed, start = agreed + 1 if gap == start else 1, gap
            turn = turn + 1 if turn + 1 < uses else 0
        later = (
            _take_classes(data, profiles, operation, way, start, crews)
            if len(profiles.classes)
            else start
        )
        if later == start:
            break
        start = later
    for turn in range(uses):
        resource, amount = _use(data, profiles, operation, way, turn)
        take(profiles, resource, amount, start, way.duration)
    return start


@routine
def _take_classes(
    data: ProblemData,
    profiles: ResourceProfiles,
    operation: OperationRecord,
    way: WayRecord,
    start: int,
    crews: CrewSlots,
) -> int:
    """Book a crew by classes and return `start`; or else the next time at which one may be free.

    Each place goes to the first class with the most of the skills that are still missing.
    """
    classes, room, first = profiles.classes, profiles.room, len(data.resources)
    crew = crews[operation.crew_from : operation.crew_to]
    needs = data.skills[operation.skills_from : operation.skills_to]
    grades, later = data.requirements[way.requirements_from : way.requirements_to], NEVER
    for slot in range(len(crew)):
        crew[slot] = NONE
    for number in range(len(classes)):
        room[number] = NONE
    for place in range(way.crew_size + 1):
        best, most, missing = NONE, NONE, 0
        for need in needs:
            holders = 0
            for number in crew[:place]:
                holders += data.holds[classes[number], need.skill]
            missing |= (holders < need.count) << need.skill % 63
        for grade in grades:
            vacant = grade.count
            for number in crew[:place]:
                vacant -= profiles.profile_of[classes[number]] == grade.workers_from
            for number in range(len(classes) if vacant else 0):
                held = 0
                for need in needs:
                    held += (
                        missing >> need.skill % 63 & 1 and data.holds[classes[number], need.skill]
                    )
                if held > most and profiles.profile_of[classes[number]] == grade.workers_from:
                    if room[number] == NONE:
                        room[number] = max(
                            least_free(profiles, first + number, start, max(way.duration, 1)), 0
                        )
                    best, most = (number, held) if room[number] else (best, most)
        if best == NONE:
            break
        crew[place], room[best] = best, room[best] - 1
    if missing or place < way.crew_size:
        for grade in grades[: len(grades) if way.duration else 0]:
            later = min(later, next_change(profiles, grade.workers_from, start))
        for slot in range(len(crew)):  # If no time would do, the decoder must find a crew.
            crew[slot] = NONE
    for number in crew[: way.crew_size if way.duration else 0]:
        if number != NONE:
            take(profiles, first + number, 1, start, way.duration)
    return start if later == NEVER else later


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
