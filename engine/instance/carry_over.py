"""Carries solutions of an earlier problem over to a new one, as drafts for the decoder."""

import numpy as np

from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import RUNNING
from recrew.engine.instance.records import NEVER, NONE, Flags, Ints
from recrew.engine.instance.solution import Solution, blank_solutions, slot_operations
from recrew.engine.instance.timeline import first_ticks, worked_at


def carried_over(old: Problem, solutions: Solution, new: Problem) -> Solution:
    """Stacked solutions, with each choice kept wherever the new problem offers it.

    The rest are as planned, or else left for the decoder to staff.
    """
    operations, drafts = new.data.operations, blank_solutions(new.data, len(solutions.start))
    numbers = {each.operation.key: at for at, each in enumerate(old.open_operations.all)}
    sources = np.array([numbers.get(x.operation.key, NONE) for x in new.open_operations.all])
    known = sources != NONE
    starts = np.where(
        known, _ticks(old, solutions.start[:, sources], new), operations["planned_start"]
    )
    is_free = (operations["locked_worked"] == NEVER) & (operations["kind"] != RUNNING)
    starts = np.where(is_free, starts, 0)
    drafts.finish[:] = np.where(known & is_free, _ticks(old, solutions.finish[:, sources], new), 0)
    drafts.overtime[:] = np.where(
        known, solutions.overtime[:, sources], operations["planned_overtime"]
    )
    drafts.start[:] = np.maximum(starts, operations["earliest_start"])
    ways = np.where(known, _way_numbers(old, new)[solutions.way[:, sources]], NONE)
    usual = operations["planned_way"]
    drafts.way[:] = np.where(ways != NONE, ways, np.maximum(usual, operations["ways_from"]))
    _fill_crews(old, solutions, new, drafts, sources, ways != NONE)
    return drafts


def _ticks(old: Problem, ticks: Ints, new: Problem) -> Ints:
    """The same times in the new problem's ticks; by working time, if only one is on the clock."""
    unit, was_flat = new.grid.time_unit, old.data.timeline.is_flat
    shift, by_clock = old.grid.now - new.grid.now, was_flat == new.data.timeline.is_flat
    if not by_clock:
        shift, ticks = old.situation.now - new.situation.now, worked_at(old.data.timeline, ticks)
    moved = np.rint(ticks * float(old.grid.time_unit / unit) + float(shift / unit)).astype(np.int64)
    return moved if by_clock else first_ticks(new.data.timeline, moved)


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
    drafts.crew[:] = crews
