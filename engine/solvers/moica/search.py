"""Our MOICA: the published frame with seeding, repair, local search and empires along the front."""

import itertools
from concurrent.futures import Future, wait
from typing import Self

import numpy as np

from recrew.engine.instance.problem_data import (
    NEVER,
    ProblemData,
    Solution,
    mirror,
    seat_owners,
    stack,
)
from recrew.engine.instance.serial import chain_gaps
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.moica.annealing import Course, anneal
from recrew.engine.solvers.moica.decoding import orders_by
from recrew.engine.solvers.moica.desk import Desk, Prices, new_desk
from recrew.engine.solvers.moica.empires import (
    Country,
    Empire,
    assimilate,
    collapse,
    compete,
    reform,
)
from recrew.engine.solvers.moica.finds import hand_in, new_finds, reset
from recrew.engine.solvers.moica.repairing import Repairs
from recrew.engine.solvers.moica.seeding import seeds, tapered_seed
from recrew.engine.solvers.moica.terrain import MARGIN, Scales, Terrain
from recrew.engine.solvers.stopping import Budget
from recrew.engine.solvers.threads import kernel_threads

EMPIRES = 8
"""Fixed, whatever the number of cores, so that a seed means the same on every machine."""
COLONIES = 4
_FRESH_STARTS, _FRESH_STARTS_ON_A_CHAIN = 0.1, 0.25
"""The share of local searches that start from a seed, lest an end of the front stay stuck."""
_STRETCH = 200
"""About how many operations one local search works on."""
_AT_THE_SOURCE = 0.6
"""On a larger plan, the share of stretches that lie where starts begin to move."""
_EFFORT, _EFFORT_PER_OPERATION = 600_000, 12_000


class Moica:
    """Each iteration, the empires work side by side on as many cores as there are.

    They draw from their own random streams and hand in their finds in a fixed order, so the
    result does not depend on which finishes first.
    """

    converged = False

    def __init__(
        self,
        shop: ProblemData,
        archive: Archive,
        budget: Budget,
        generator: np.random.Generator,
        background: bool = False,
    ) -> None:
        self._shop, self._shops = shop, (shop, mirror(shop))
        self._archive, self._budget, self._generator = archive, budget, generator
        self._scales, self._seat_owners = Scales(shop), seat_owners(shop)
        self._desks = [new_desk(shop, generator) for _ in range(EMPIRES)]
        self._finds = [new_finds(shop, archive) for _ in range(EMPIRES)]
        self._is_chain = chain_gaps(shop) is not None
        self.effort = min(_EFFORT, _EFFORT_PER_OPERATION * len(shop.operations))
        """The work that one local search may do."""
        self._seeds = self._sow()
        self.empires = self._found_empires()
        self._repairs, self._repair_turns = Repairs(self._shops, archive, generator), 0
        self._turns_no_less_late = 0
        self._threads = kernel_threads(EMPIRES, background)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    @property
    def evaluations(self) -> int:
        """How many schedules seeding and local search have tried, whole or in part."""
        return sum(int(desk.meter["evaluations"][0]) for desk in self._desks)

    def iterate(self) -> None:
        # Repair upsets the whole plan, so on a large one it waits until local search is stuck.
        stuck = self._turns_no_less_late >= len(self._shop.operations) // _STRETCH
        if stuck and self._repair_turns < self._repairs.turns_deserved:
            self._repairs.take_turn(self._threads)
            self._repair_turns += 1
        else:
            lateness = self._archive.lateness
            self._develop_colonies()
            less_late = self._archive.lateness < lateness
            self._turns_no_less_late = 0 if less_late else self._turns_no_less_late + 1
            compete(self.empires, self._generator)
            collapse(self.empires)
            self._repair_turns = 0

    def _sow(self) -> list[Country]:
        solutions, totals = seeds(self._shop, self._desks[0], self._scales.haste)
        for at, row in enumerate(totals):
            self._archive.offer(row[None, :2], int(row[2]), solutions.row([at]).row, "moica")
        return [Country(solutions.row(at), *row) for at, row in enumerate(totals.tolist())]

    def _found_empires(self) -> list[Empire]:
        territories = itertools.pairwise(np.linspace(-MARGIN, 1 + MARGIN, EMPIRES + 1).tolist())
        drawn = self._generator.integers(len(self._seeds), size=(EMPIRES, COLONIES + 1))
        return [
            Empire(territory, self._seeds[ruler], [self._seeds[at] for at in colonies])
            for territory, (ruler, *colonies) in zip(territories, drawn, strict=True)
        ]

    def _develop_colonies(self) -> None:
        """In each empire: reform and exchange, then assimilate one colony and improve it."""
        terrain = Terrain(self._archive, self._scales)
        tasks = [self._start(at, terrain) for at in range(EMPIRES)]
        while wait([task for _, task in tasks], timeout=0.02).not_done:
            for desk in () if self._budget.has_time() else self._desks:
                desk.meter["halt"] = 1
        for empire, finds, (colony, task) in zip(self.empires, self._finds, tasks, strict=True):
            empire.colonies[colony] = task.result()
            empire.credit(hand_in(finds, self._archive))
        self._archive.thin()

    def _start(self, at: int, terrain: Terrain) -> tuple[int, Future[Country]]:
        empire, generator = self.empires[at], self._generator
        position = generator.uniform(*empire.territory)
        prices = terrain.prices(position, generator)
        newcomer = (
            terrain.best_at(prices) if generator.random() < 0.5 else terrain.nearest(position)
        )
        reform(empire, newcomer, prices)
        colony = int(generator.integers(len(empire.colonies)))
        if generator.random() < (_FRESH_STARTS_ON_A_CHAIN if self._is_chain else _FRESH_STARTS):
            wishes, stretch = self._seed_for(prices, self._desks[at]), (-NEVER, NEVER)
        else:
            ruler, stretch = empire.imperialist.solution, self._stretch(empire.imperialist.solution)
            wishes = assimilate(empire.colonies[colony].solution, ruler, stretch, self._seat_owners)
        reset(self._finds[at], self._archive.points, self._archive.lateness)
        return colony, self._threads.submit(
            self._improve, at, wishes, self._course(prices, stretch, wishes)
        )

    def _seed_for(self, prices: Prices, desk: Desk) -> Solution:
        if self._is_chain:
            least_worth = self._scales.haste * self._generator.uniform(0.4, 1)
            return tapered_seed(self._shop, desk, prices, least_worth)
        # Late seeds have a chance: the cheap end is often reached from beyond the due date.
        price = 0.3 * prices.lateness * self._generator.random()
        return min(
            self._seeds, key=lambda seed: seed.weighted(prices) + price * seed.lateness
        ).solution

    def _stretch(self, solution: Solution) -> tuple[int, int]:
        """Anywhere or, on a large plan, where starts begin to move: the rest follows from that."""
        generator, count = self._generator, len(solution.start)
        by_start = np.argsort(solution.start)
        starts = solution.start[by_start]
        moved = np.flatnonzero(starts != self._shop.operations["base"][by_start])
        length = 1 + int(min(count, _STRETCH) * 10 ** generator.uniform(-0.5, 0.5))
        if count > _STRETCH and len(moved) and generator.random() < _AT_THE_SOURCE:
            source = moved[int(len(moved) * generator.random() ** 4)]
            first = int(source - length * generator.uniform(0, 0.5))
        else:
            first = int(generator.integers(-length // 2, max(count - length // 2, 1)))
        last = first + length
        begins = int(starts[first]) if first > 0 else -NEVER
        return begins, int(starts[last]) if last < count else NEVER

    def _course(self, prices: Prices, stretch: tuple[int, int], wishes: Solution) -> Course:
        """Some runs only polish. Others melt the order down, if there is time for it to set."""
        moved = int(np.count_nonzero((stretch[0] <= wishes.start) & (wishes.start <= stretch[1])))
        sweeps = self.effort / (max(moved, 1) * (40 + 8 * self._scales.crowding))
        hottest = 0.2 if self._is_chain else float(np.clip((sweeps / 15) ** 2, 0.01, 1))
        heat = self._scales.heat(prices)
        hot = heat * np.exp(self._generator.uniform(*np.log([min(hottest, 0.025), hottest])))
        return Course(prices, float(hot), heat / 200, self.effort, stretch)

    def _improve(self, at: int, wishes: Solution, course: Course) -> Country:
        country = stack([wishes])
        order = orders_by(self._shop, country.start)[0]
        totals = anneal(self._shops, self._desks[at], self._finds[at], country, order, course)
        return Country(country.row(0), *totals)
