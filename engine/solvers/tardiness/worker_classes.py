"""Classes of interchangeable workers: those of one grade with the same skills and time off.

Counting heads by grade is exact only if a grade is one class. Otherwise a schedule that fits the
heads may have no names that fit it. Within a class, naming in order of start always succeeds.
"""

from collections import defaultdict

import numpy as np

from recrew.engine.instance.problem_data import CrewSlots, ProblemData
from recrew.engine.instance.records import NONE, Ints, rows_of

_MOST_CLASSES = 24
"""In one grade. Each is a profile to be searched, so with more only the skills tell them apart."""


def worker_classes(data: ProblemData) -> list[list[int]]:
    """By grade, and in the order in which they are best used up: the fewest skills first.

    It is empty if no grade has more than one.
    """
    grades = sorted(set(rows_of(data.requirements, "workers_from", "workers_to")))
    classes = [own for first, last in grades for own in _classes(data, range(first, last))]
    return classes if len(classes) > len(grades) and len(data.shifts) == 1 else []


def _classes(data: ProblemData, workers: range) -> list[list[int]]:
    slices = rows_of(data.resources, "unavailable_from", "unavailable_to")
    for by_time_off in True, False:
        groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for worker in workers:
            skills = data.holds[worker].tolist()
            off = data.unavailable[slice(*slices[worker])].tolist() * by_time_off
            groups[sum(skills), not off, tuple(skills), tuple(off)].append(worker)
        if len(groups) <= _MOST_CLASSES:
            break
    return [groups[key] for key in sorted(groups)]


def named(
    data: ProblemData, classes: list[list[int]], taken: CrewSlots, times: tuple[Ints, Ints]
) -> CrewSlots:
    """Crews with a free worker of the class in each slot: a planned one, or else the cheapest.

    `times` are the starts and finishes. A crew is left empty if a class has nobody free.
    """
    crews, free_from = np.full_like(taken, NONE), [0] * data.worker_count
    (starts, finishes) = (each.tolist() for each in times)
    slots = rows_of(data.operations, "crew_from", "crew_to")
    for at in np.argsort(times[0], kind="stable").tolist():
        (first, last), crew = slots[at], []
        planned = data.planned_crew[first:last].tolist()
        for number in taken[first:last].tolist():
            if number != NONE:
                free = [x for x in classes[number] if free_from[x] <= starts[at] and x not in crew]
                crew.append(min(free, key=lambda x: x not in planned, default=NONE))
        if NONE not in crew:
            crews[first : first + len(crew)] = sorted(crew)
            for worker in crew:
                free_from[worker] = finishes[at]
    return crews
