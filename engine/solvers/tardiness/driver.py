"""Runs the activity-list GA as independent populations with restarts, while it may help."""

from concurrent.futures import Executor
from functools import cached_property

import numpy as np

from recrew.engine.instance.network import chain_gaps, earliest_times
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.solution import blank_solutions
from recrew.engine.instance.time_reversal import reverse_time
from recrew.engine.instance.timeline import EVERY_WINDOW, worked_at
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.tardiness.activity_list_ga import Population, evolve, new_population
from recrew.engine.solvers.tardiness.worker_classes import named, worker_classes
from recrew.engine.solvers.tardiness.working_time import in_working_time

_POPULATIONS = 4
"""Fixed, whatever the number of cores, so that a seed means the same on every machine."""
_OPERATIONS_PER_TURN = 40_000
"""Children × operations in one turn, which keeps a turn short at any size of plan."""
_LEAST_WORK_PER_CHILD = 20
"""In operations: a child has a fixed cost, however small the plan."""
_OPERATIONS_PER_POPULATION = 6000
"""Small plans get large populations: they converge quickly, and need the variety."""
_LEAST_SIZE, _MOST_SIZE = 6, 200
"""Enough for crossover to have a choice, and few enough to converge within seconds."""
_OPERATIONS_PER_IDLE_GENERATION = 6
"""A population restarts after a generation without gain for every so many operations: the longer
the list, the longer it takes to try its neighbours."""
_TURNS_WHILE_AHEAD, _TURNS_WHILE_BEHIND = 12, 2
"""The time goes to whichever of the GA and the local search has found the least lateness."""


class TardinessSearch:
    def __init__(
        self,
        data: ProblemData,
        archive: Archive,
        generator: np.random.Generator,
    ) -> None:
        self._data, self._archive, self._generator = data, archive, generator
        self._count, self._state = len(data.operations), new_state(data, generator)
        self._populations: list[Population] = []
        self._idle_children = [0] * _POPULATIONS
        self._children = max(1, _OPERATIONS_PER_TURN // max(self._count, _LEAST_WORK_PER_CHILD))
        self._best_lateness = NEVER

    @property
    def turns_deserved(self) -> int:
        """How many turns it should get for each of the local search's.

        None on a chain, which has no order to choose, or once the critical path is reached.
        """
        if not self._archive.lateness or self._archive.lateness <= self._lower_bound:
            return 0
        ahead = self._best_lateness <= self._archive.lateness
        return _TURNS_WHILE_AHEAD if ahead else _TURNS_WHILE_BEHIND

    def take_turn(self, threads: Executor) -> None:
        populations = self._populations
        if not populations:
            populations += [self._new_population() for _ in range(_POPULATIONS)]
        before = [_total_lateness(each) for each in populations]
        list(threads.map(lambda each: evolve(self._directions, each, self._children), populations))
        for at, population in enumerate(populations):
            self._archive_best(population)
            idle = self._idle_children[at] + self._children
            self._idle_children[at] = 0 if _total_lateness(population) < before[at] else idle
            most_idle = len(population.fitness) * self._count / _OPERATIONS_PER_IDLE_GENERATION
            if self._idle_children[at] > most_idle:
                populations[at], self._idle_children[at] = self._new_population(), 0

    @cached_property
    def _lower_bound(self) -> int:
        return NEVER if chain_gaps(self._data) is not None else _least_lateness(self._data)

    @cached_property
    def _directions(self) -> tuple[ProblemData, ProblemData]:
        forward = in_working_time(self._data)
        return forward, reverse_time(forward)

    @cached_property
    def _classes(self) -> list[list[int]]:
        return worker_classes(self._directions[0])

    def _new_population(self) -> Population:
        size = min(_MOST_SIZE, max(_LEAST_SIZE, _OPERATIONS_PER_POPULATION // self._count))
        population = new_population(self._directions, self._classes, size, self._generator)
        entries = self._archive.entries
        for row, at in enumerate(self._generator.integers(len(entries), size=size + 1)):
            solution = entries[at].solution
            population.ways[row] = solution.way
            population.starts[row] = worked_at(self._data.timeline, solution.start)
        return population

    def _archive_best(self, population: Population) -> None:
        """Give the best individual's operations named crews, in order of start."""
        best, data = 1 + int(np.argmin(population.fitness["lateness"][1:])), self._data
        if population.fitness[best].lateness <= self._archive.lateness or not data.timeline.is_flat:
            draft, orders = blank_solutions(data, 1), orders_by(data, population.starts[best][None])
            draft.way[0] = population.ways[best]
            draft.overtime[0] = EVERY_WINDOW * data.timeline.has_overtime
            draft.start[0] = population.starts[best] * data.timeline.is_flat
            if self._classes:
                starts = population.starts[best]
                finishes = starts + self._directions[0].ways["duration"][population.ways[best]]
                draft.crew[0] = named(
                    data, self._classes, population.crews[best], (starts, finishes)
                )
            totals = decode(data, self._state, draft, orders, np.inf)
            self._archive.offer_decoded(draft, totals)
            self._best_lateness = min(self._best_lateness, int(totals[0, 2]))


def _total_lateness(population: Population) -> int:
    return sum(population.fitness["lateness"][1:].tolist())


def _least_lateness(data: ProblemData) -> int:
    """The critical-path bound."""
    operations, overruns = data.operations, np.zeros(len(data.projects), np.int64)
    finishes = worked_at(data.timeline, earliest_times(data)[1])
    np.maximum.at(overruns, operations["project"], finishes - operations["due_worked"])
    missed = np.maximum(finishes - operations["deadline_worked"], 0)
    return int(overruns[data.projects["penalty"] == NONE].sum() + missed.sum())
