"""Carries solutions of an earlier problem over to a new one, as drafts for the decoder."""

import numpy as np

from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NEVER, NONE, Flags, Ints
from recrew.engine.instance.solution import Solution, blank_solutions, slot_operations


def carried_over(old: Problem, solutions: Solution, new: Problem) -> Solution:
    """Stacked solutions, with each start, way and crew kept wherever the new problem offers it.

    The rest are as planned, or else left for the decoder to staff.
    """
    operations, drafts = new.data.operations, blank_solutions(new.data, len(solutions.start))
    numbers = {each.operation.key: at for at, each in enumerate(old.open_operations.all)}
    sources = np.array([numbers.get(x.operation.key, NONE) for x in new.open_operations.all])
    known = sources != NONE
    tick = new.moment(1) - new.moment(0)
    scale, shift = (old.moment(1) - old.moment(0)) / tick, (old.moment(0) - new.moment(0)) / tick
    starts = np.rint(solutions.start[:, sources] * float(scale) + float(shift)).astype(np.int64)
    starts = np.where(known, starts, operations["planned_start"])
    starts = np.where(operations["locked_start"] == NEVER, starts, operations["locked_start"])
    drafts.start[:] = np.maximum(starts, operations["earliest_start"])
    ways = np.where(known, _way_numbers(old, new)[solutions.way[:, sources]], NONE)
    usual = operations["planned_way"]
    drafts.way[:] = np.where(ways != NONE, ways, np.maximum(usual, operations["ways_from"]))
    _fill_crews(old, solutions, new, drafts, sources, ways != NONE)
    return drafts


def _way_numbers(old: Problem, new: Problem) -> Ints:
    """For each old way, the new one with the same method and vacancies; or NONE."""

    def names(problem: Problem) -> list[object]:
        return [
            (each.operation.key, way.method, vacancies)
            for each in problem.open_operations.all
            for way, vacancies in zip(each.ways, each.vacancies, strict=True)
        ]

    numbers = {name: at for at, name in enumerate(names(new))}
    return np.array([numbers.get(name, NONE) for name in names(old)], np.int64)


def _fill_crews(
    old: Problem, solutions: Solution, new: Problem, drafts: Solution, sources: Ints, same: Flags
) -> None:
    """`same` says, by row and operation, where the way was kept."""
    data, owners = new.data, slot_operations(new.data)
    planned = drafts.way == data.operations["planned_way"]
    crews = np.where(planned[:, owners], data.planned_crew, NONE)
    if old.open_operations.workers == new.open_operations.workers and solutions.crew.size:
        theirs = old.data.operations[sources[owners]]
        slots = theirs["crew_from"] + np.arange(len(owners)) - data.operations["crew_from"][owners]
        members = solutions.crew.take(slots, axis=1, mode="clip")
        crews = np.where(same[:, owners], np.where(slots < theirs["crew_to"], members, NONE), crews)
    rows, slots = np.nonzero(crews != NONE)
    barred = ~data.allowed[owners[slots], crews[rows, slots]]
    vacant = np.zeros_like(same)
    vacant[rows[barred], owners[slots[barred]]] = True
    drafts.crew[:] = np.where(vacant[:, owners], NONE, crews)
