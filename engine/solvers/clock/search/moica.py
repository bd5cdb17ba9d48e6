"""Our memetic imperialist competitive algorithm (see `solvers/moica`), on the wall clock.

The empires, their territories on the front and their weights are the same. The countries also say
which windows of overtime are worked, and the local search knows the calendars.
"""

import itertools
from collections.abc import Iterable
from concurrent.futures import Future, wait
from typing import Self

import numpy as np

from recrew.engine.instance.clock.data import ClockData, ClockSolution, SolutionRows, stack_rows
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.clock.decoding.state import new_state
from recrew.engine.solvers.clock.search.annealing import Annealing, anneal
from recrew.engine.solvers.clock.search.findings import begin, known_points, merge, new_findings
from recrew.engine.solvers.clock.search.parameters import EVERYWHERE, Parameters
from recrew.engine.solvers.clock.search.seeding import Seed, catching_up, seeds
from recrew.engine.solvers.moica.empires import Country, Empire, collapse, compete, reform
from recrew.engine.solvers.moica.scalarisation import MARGIN, Scalarisation
from recrew.engine.solvers.moica.search import COLONIES, EMPIRES
from recrew.engine.solvers.stopping import Budget
from recrew.engine.solvers.threads import kernel_threads

_RESTARTS = 0.1
"""The share of local searches that start from a seed, lest an end of the front stay stuck."""
_BEST_NEWCOMER = 0.5
"""The share of newcomers that are best for the weights, rather than nearest to the position."""
_POLL_SECONDS = 0.02
"""How soon running searches learn that time is up."""


class ClockMoica:
    """The empires work side by side, draw from their own random streams, and are merged in a fixed
    order. So the front does not depend on the number of cores."""

    converged = False

    def __init__(
        self,
        data: ClockData,
        archive: Archive,
        budget: Budget,
        generator: np.random.Generator,
        background: bool = False,
        earlier: Iterable[Seed] = (),
    ) -> None:
        self._data, self._archive, self._budget, self._generator = data, archive, budget, generator
        self._parameters = Parameters(data, generator)
        self._states = [new_state(data, generator) for _ in range(EMPIRES)]
        self._findings = [new_findings(data) for _ in range(EMPIRES)]
        self._seeds = self._archive_seeds(earlier)
        territories = itertools.pairwise(np.linspace(-MARGIN, 1 + MARGIN, EMPIRES + 1).tolist())
        drawn = generator.integers(len(self._seeds), size=(EMPIRES, COLONIES + 1))
        self.empires = [
            Empire(territory, self._seeds[first], [self._seeds[at] for at in others])
            for territory, (first, *others) in zip(territories, drawn, strict=True)
        ]
        self._threads = kernel_threads(EMPIRES, background)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    def iterate(self) -> None:
        front = Scalarisation(self._archive, self._parameters.scales)
        known = known_points(self._archive)
        tasks = [self._start_search(at, front, known) for at in range(EMPIRES)]
        while wait([task for _, task in tasks], timeout=_POLL_SECONDS).not_done:
            for state in () if self._budget.has_time() else self._states:
                state.counters[0].halt = 1
        for at, (colony, task) in enumerate(tasks):
            if (country := task.result()).lateness != NEVER:
                self.empires[at].colonies[colony] = country
            self.empires[at].credit(merge(self._findings[at], self._archive))
        self._archive.thin()
        compete(self.empires, self._generator)
        collapse(self.empires)

    def _archive_seeds(self, earlier: Iterable[Seed]) -> list[Country]:
        """Those that fit into the timeline. The archive must hold a schedule if none does."""
        self._begin(0, known_points(self._archive))
        countries = list(map(self._decoded, seeds(self._data, self._parameters.scales.crash_cost)))
        countries += map(self._decoded, catching_up(self._data, countries[0].solution.start))
        countries += map(self._decoded, earlier)
        merge(self._findings[0], self._archive)
        best = Scalarisation(self._archive, self._parameters.scales).nearest(0)
        return [best, *(country for country in countries if country.lateness != NEVER)]

    def _decoded(self, seed: Seed) -> Country:
        return self._anneal(0, seed.draft, self._parameters.decoding(seed.stand_ins, seed.dearest))

    def _start_search(
        self, at: int, front: Scalarisation, known: Ints
    ) -> tuple[int, Future[Country]]:
        """In one empire: reform and exchange, then assimilate a colony and begin to improve it."""
        empire, generator = self.empires[at], self._generator
        position = generator.uniform(*empire.territory)
        weights = front.weights_at(position, generator)
        takes_best = generator.random() < _BEST_NEWCOMER
        reform(empire, front.best_for(weights) if takes_best else front.nearest(position), weights)
        colony, ruler = int(generator.integers(len(empire.colonies))), empire.imperialist.solution
        if generator.random() < _RESTARTS:
            seed = self._seeds[generator.integers(len(self._seeds))]
            draft, window = stack_rows([seed.solution]), EVERYWHERE
        else:
            window = self._parameters.window(ruler.start)
            draft = _assimilate(empire.colonies[colony].solution, ruler, window)
        self._begin(at, known)
        run = self._parameters.annealing(weights, window)
        return colony, self._threads.submit(self._anneal, at, draft, run)

    def _begin(self, at: int, known: Ints) -> None:
        self._findings[at] = begin(self._findings[at], known, self._archive.lateness)

    def _anneal(self, at: int, draft: SolutionRows, run: Annealing) -> Country:
        totals = anneal(self._data, self._states[at], self._findings[at], draft, run)
        return Country(ClockSolution.of(draft, 0), *totals)


def _assimilate(colony: Solution, imperialist: Solution, window: tuple[int, int]) -> SolutionRows:
    """The colony keeps its genes within a time window, and takes the rest from its imperialist."""
    kept = (window[0] <= imperialist.start) & (imperialist.start <= window[1])
    both = stack_rows([imperialist, colony])
    for genes in both:
        genes[0, kept] = genes[1, kept]
    return both
