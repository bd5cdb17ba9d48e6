"""A memetic, multi-objective imperialist competitive algorithm.

The frame is that of Atashpaz-Gargari and Lucas (2007), which Jin, Hu and Jiang apply to this
problem. Ours gives each empire a part of the front and a weighted sum to minimise there, as
decomposition does in MOEA/D (Zhang and Li, 2007), and improves a colony of each by local search
or path search in every iteration. While every option is late, the activity-list GA takes turns too.
"""

import itertools
from concurrent.futures import Future, wait
from typing import Self

import numpy as np

from recrew.engine.instance.network import chain_gaps
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.solution import Solution
from recrew.engine.instance.time_reversal import reverse_time
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.propagation import ALWAYS_WAIT
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.local_search.annealing import AnnealingParameters
from recrew.engine.solvers.local_search.local_archive import merge, reset
from recrew.engine.solvers.moica.annealing_setup import (
    LARGE_PLAN,
    SMALL_PLAN,
    WINDOW_OPERATIONS,
    AnnealingSetup,
)
from recrew.engine.solvers.moica.empires import (
    Country,
    Empire,
    assimilate,
    collapse,
    compete,
    reform,
)
from recrew.engine.solvers.moica.recombination import brood
from recrew.engine.solvers.moica.scalarisation import MARGIN, Scalarisation, Scales
from recrew.engine.solvers.moica.searcher import Searcher
from recrew.engine.solvers.moica.seeding import seeds, tapered_seed
from recrew.engine.solvers.path_search.search import PathParameters
from recrew.engine.solvers.stopping import Budget
from recrew.engine.solvers.tardiness.driver import TardinessSearch
from recrew.engine.solvers.threads import kernel_threads

EMPIRES = 8
"""Fixed, whatever the number of cores, so that a seed means the same on every machine."""
COLONIES = 4
"""To an empire at first. Few, since only one is improved in an iteration."""
_FEW_PATH_SEARCHES, _PATH_SEARCHES = 0.6, 0.75
"""The share of searches that solve paths, on a small plan and on others. They are far ahead where
many products share workers, and local search where a change must push much linked work along."""
_PATHS_FROM_NEAREST = 0.2
"""The share of those that start from the nearest point, which may lie in a hollow of the front."""
_WHOLE_PLAN_TURNS = 4
"""At first they range over the whole plan, as a seed can gain everywhere."""
_TURNS_FOR_LATE_PROJECTS = 3
"""After so many without gain, the lateness may well be unavoidable."""
_LEAST_RESTARTS, _MOST_RESTARTS, _RESTARTED_OPERATIONS = 0.1, 0.4, 20
"""The share of the other searches that start from a seed, lest a part of the front stay stuck. It
is higher for small plans, on which one search gets far: so many operations ÷ the plan's."""
_ANY_SEED = 0.7
"""The share of those that take any seed. The best one for the weights always leads the same way."""
_BEST_NEWCOMER = 0.5
"""The share of newcomers that are best for the weights. The others are nearest to the position,
which reaches the hollows of the front that no weighted sum prefers."""
_LEAST_TIME_VALUE = (0.4, 1)
"""The range, in crash costs, of what time is still worth at the end of a tapered seed. It is
drawn, so that restarts differ."""
_SEED_LATENESS = 0.3
"""At most this share of lateness's weight counts against a seed: the cheap end of the front is
often reached from beyond the due date."""
_BRED_OPERATIONS, _MOST_GENERATIONS = 250, 6
"""An iteration breeds the archive for (so many ÷ the plan's operations) generations. Children of
large plans are slow to decode, and seldom fit together."""
_TURNS_BEFORE_BREEDING = 2
"""Until then the archive has little to pass on."""
_ESTIMATING_ROUND = 12
"""With calendars, the GA's turns are spread over so many iterations, each beside the empires'."""
_POLL_SECONDS = 0.02
"""How soon running searches learn that time is up."""


class Moica:
    """In each iteration, the empires work side by side on as many cores as there are.

    They draw from their own random streams and their results are merged in a fixed order, so the
    front does not depend on which finishes first.
    """

    converged = False

    def __init__(
        self,
        data: ProblemData,
        archive: Archive,
        budget: Budget,
        generator: np.random.Generator,
        background: bool = False,
    ) -> None:
        self._data, self._directions = data, (data, reverse_time(data))
        self._archive, self._budget, self._generator = archive, budget, generator
        self._scales = Scales(data)
        self._searchers = [Searcher(self._directions, archive, generator) for _ in range(EMPIRES)]
        self._is_chain = chain_gaps(data) is not None
        self.annealing = AnnealingSetup(data, self._scales, self._is_chain, generator)
        self._restarts = np.clip(
            _RESTARTED_OPERATIONS / len(data.operations), _LEAST_RESTARTS, _MOST_RESTARTS
        )
        self._seeds = self._archive_seeds()
        self.empires = self._found_empires()
        self._latest: list[Solution] = []
        self._tardiness = TardinessSearch(data, archive, generator)
        self._turns = self._tardiness_turns = self._turns_no_less_late = 0
        # The GA upsets the whole plan, so the others get a start if that is large or has calendars.
        self._head_start = len(data.operations) // WINDOW_OPERATIONS + 2 * (
            not data.timeline.is_flat
        )
        self._threads = kernel_threads(EMPIRES, background)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    @property
    def evaluations(self) -> int:
        """How many schedules seeding and local search have tried, whole or in part."""
        return sum(int(each.state.counters[0].evaluations) for each in self._searchers)

    def iterate(self) -> None:
        is_due = self._turns >= self._head_start
        if is_due and self._tardiness_turns < self._tardiness.turns_deserved:
            self._tardiness.take_turn(self._threads)
            self._tardiness_turns += 1
            if self._data.timeline.is_flat:  # With calendars it only estimates, so it never rules.
                return
        lateness = self._archive.lateness
        self._improve_colonies()
        if self._turns > _TURNS_BEFORE_BREEDING:
            self._recombine()
        less_late = self._archive.lateness < lateness
        self._turns_no_less_late = 0 if less_late else self._turns_no_less_late + 1
        compete(self.empires, self._generator)
        collapse(self.empires)
        if self._data.timeline.is_flat or self._turns % _ESTIMATING_ROUND == 0:
            self._tardiness_turns = 0

    def _archive_seeds(self) -> list[Country]:
        solutions, totals = seeds(self._data, self._searchers[0].state, self._scales.crash_cost)
        self._archive.offer_decoded(solutions, totals)
        fitting = (Country(solutions.row(at), *row[:3]) for at, row in enumerate(totals.tolist()))
        best = Scalarisation(self._archive, self._scales).nearest(0)
        return [each for each in fitting if each.lateness < NEVER] or [best]

    def _found_empires(self) -> list[Empire]:
        territories = itertools.pairwise(np.linspace(-MARGIN, 1 + MARGIN, EMPIRES + 1).tolist())
        drawn = self._generator.integers(len(self._seeds), size=(EMPIRES, COLONIES + 1))
        return [
            Empire(territory, self._seeds[imperialist], [self._seeds[at] for at in colonies])
            for territory, (imperialist, *colonies) in zip(territories, drawn, strict=True)
        ]

    def _improve_colonies(self) -> None:
        scalarisation = Scalarisation(self._archive, self._scales)
        tasks = [self._start_search(at, scalarisation) for at in range(EMPIRES)]
        while wait([task for _, task in tasks], timeout=_POLL_SECONDS).not_done:
            if not self._budget.has_time():
                for searcher in self._searchers:
                    searcher.state.counters[0].halt = 1
        for at, (colony, task) in enumerate(tasks):
            if task.result().lateness < NEVER:
                self.empires[at].colonies[colony] = task.result()
            self.empires[at].credit(merge(self._searchers[at].archive, self._archive))
        self._latest = [task.result().solution for _, task in tasks]
        self._archive.thin()
        self._turns += 1

    def _recombine(self) -> None:
        """Half of the children wait for their crews, and half take stand-ins."""
        colonies = [colony.solution for empire in self.empires for colony in empire.colonies]
        for _ in range(min(_BRED_OPERATIONS // len(self._data.operations), _MOST_GENERATIONS)):
            front = [entry.solution for entry in self._archive.entries]
            tasks = [
                self._threads.submit(
                    searcher.decode_all, brood(self._data, front, colonies, self._generator), cost
                )
                for searcher, cost in zip(self._searchers, (ALWAYS_WAIT, np.inf), strict=False)
            ]
            for task in tasks:
                self._archive.offer_decoded(*task.result())

    def _start_search(self, at: int, front: Scalarisation) -> tuple[int, Future[Country]]:
        """In one empire: reform and exchange, then begin the search that will replace a colony."""
        empire, generator = self.empires[at], self._generator
        position = generator.uniform(*empire.territory)
        weights = front.weights_at(position, generator)
        takes_best = generator.random() < _BEST_NEWCOMER
        reform(empire, front.best_for(weights) if takes_best else front.nearest(position), weights)
        colony = int(generator.integers(len(empire.colonies)))
        imperialist, searcher = empire.imperialist.solution, self._searchers[at]
        path_searches = (
            _FEW_PATH_SEARCHES if len(imperialist.start) <= SMALL_PLAN else _PATH_SEARCHES
        )
        run: AnnealingParameters | PathParameters
        if self._turns < _WHOLE_PLAN_TURNS and len(imperialist.start) > LARGE_PLAN:
            # The least late seed may have upset everything, which takes long to mend at this size.
            draft = self._latest[at] if self._turns else self._seed_for(weights, searcher.state)
            run = self.annealing.path_parameters(weights, self._path_sources(draft))
        elif generator.random() < path_searches:
            from_nearest = generator.random() < _PATHS_FROM_NEAREST
            draft = front.nearest(position).solution if from_nearest else imperialist
            run = self.annealing.path_parameters(weights, self._path_sources(draft))
        elif generator.random() < self._restarts:
            draft = self._seed_for(weights, searcher.state)
            if not self._is_chain and generator.random() < _ANY_SEED:
                draft = self._seeds[generator.integers(len(self._seeds))].solution
            run = self.annealing.parameters(weights, (-NEVER, NEVER), draft)
        else:
            own, window = empire.colonies[colony].solution, self.annealing.time_window(imperialist)
            draft = assimilate(self._data, own, imperialist, window)
            run = self.annealing.parameters(weights, window, draft)
        reset(searcher.archive, self._archive)
        return colony, self._threads.submit(searcher.improve, draft, run)

    def _path_sources(self, draft: Solution) -> Ints:
        """Late projects come first: each gain in lateness throws away all else that was found."""
        if self._turns < _WHOLE_PLAN_TURNS or self._turns_no_less_late < _TURNS_FOR_LATE_PROJECTS:
            late = self.annealing.late_operations(draft)
            if len(late):
                return late
        if self._turns < _WHOLE_PLAN_TURNS:
            return np.arange(len(draft.start))
        return self.annealing.path_sources(draft)

    def _seed_for(self, weights: Weights, state: SearchState) -> Solution:
        if self._is_chain:
            least_value = self._scales.crash_cost * self._generator.uniform(*_LEAST_TIME_VALUE)
            return tapered_seed(self._data, state, weights, least_value)
        penalty = _SEED_LATENESS * weights.lateness * self._generator.random()
        best = min(self._seeds, key=lambda seed: seed.weighted(weights) + penalty * seed.lateness)
        return best.solution
