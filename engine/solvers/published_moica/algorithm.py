"""The multi-objective imperialist competitive algorithm of Jin, Hu and Jiang, step for step.

It is the algorithm of Atashpaz-Gargari and Lucas (2007), with a country's rank under non-dominated
sorting as its cost. Formulas marked "ours" are the usual forms, since our copy of the paper lost
its own. So are the population's size, the number of empires and μ.
"""

from dataclasses import dataclass, field

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Floats, Ints
from recrew.engine.instance.solution import slot_operations
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.published_moica.plain_decoder import PlainDecoder
from recrew.engine.solvers.published_moica.ranking import pareto_ranks

COUNTRIES = 100
EMPIRES = 10
"""Usual sizes for this family of algorithms. None of these constants was tuned."""
COLONY_WEIGHT = 0.1
"""μ: how much an empire's colonies count towards its total cost."""
_COST_OFFSET = 1.3
"""Above 1, so that even the costliest empire has some power."""


@dataclass(eq=False)
class Empire:
    imperialist: int
    colonies: list[int] = field(default_factory=list)


def powers(costs: Floats) -> Floats:
    """p_n = |C_n / Σ C_i|, with C_n = c_n − 1.3 · max c_i (ours)."""
    normalised = costs - _COST_OFFSET * costs.max()
    return np.asarray(np.abs(normalised / normalised.sum()))


class PublishedMoica:
    """Countries are rows of `genes`, `totals` and `ranks`. A country's cost is its rank."""

    def __init__(
        self,
        data: ProblemData,
        archive: Archive,
        generator: np.random.Generator,
        countries: int = COUNTRIES,
        empires: int = EMPIRES,
    ) -> None:
        self._archive, self._generator = archive, generator
        self._slot_operations = slot_operations(data)
        self.decoder = PlainDecoder(data, generator)
        self.genes = self.decoder.random_countries(countries)
        self.totals = self.decoder.evaluate(self.genes)
        self.rank()
        self.empires = self.found_empires(empires)

    def iterate(self) -> None:
        self.assimilate()
        self.exchange()
        self.compete()
        self.reform()
        self.collapse()

    @property
    def converged(self) -> bool:
        """Step 7: one empire is left, or every country has rank 1."""
        return len(self.empires) == 1 or bool((self.ranks == 1).all())

    def rank(self) -> None:
        """Sort the countries into fronts, and archive the distinct ones of rank 1."""
        self.ranks: Ints = pareto_ranks(self.totals)
        best = (self.ranks == 1).nonzero()[0]
        points, lateness = self.totals[best, :2], int(self.totals[best[0], 2])
        self._archive.offer(points, lateness, lambda at: self.genes.row(best[at]), "moica-paper")

    def found_empires(self, count: int) -> list[Empire]:
        """Step 1: the best countries rule, and each gets round(p_n × colonies) at random."""
        by_rank = np.argsort(self.ranks, kind="stable")
        imperialists, colonies = by_rank[:count], self._generator.permutation(by_rank[count:])
        shares = np.rint(powers(self.ranks[imperialists].astype(float)) * len(colonies)).astype(int)
        # Rounding leaves a few over or short; the weakest empire bears the difference.
        groups = np.split(colonies, np.cumsum(shares)[:-1])
        return [
            Empire(int(r), group.tolist()) for r, group in zip(imperialists, groups, strict=True)
        ]

    def assimilate(self) -> None:
        """Step 2: each colony takes a random half of its genes from its imperialist."""
        pairs = [(colony, e.imperialist) for e in self.empires for colony in e.colonies]
        colonies, imperialists = np.array(pairs).T
        way, crew = self.genes.way, self.genes.crew
        half = np.arange(way.shape[1]) < (way.shape[1] + 1) // 2
        taken = self._generator.permuted(np.tile(half, (len(colonies), 1)), axis=1)
        way[colonies] = np.where(taken, way[imperialists], way[colonies])
        crew[colonies] = np.where(
            taken[:, self._slot_operations], crew[imperialists], crew[colonies]
        )
        self._evaluate(colonies)

    def gammas(self, empire: Empire) -> Floats:
        """γ = f1 / mean f1 + f2 / mean f2 (ours), for the imperialist and then each colony.

        Lateness comes first here too: each step down in it outweighs any sum of the two terms.
        """
        totals = self.totals[[empire.imperialist, *empire.colonies]]
        means = totals[:, :2].mean(axis=0)
        gammas = (totals[:, :2] / np.where(means > 0, means, 1)).sum(axis=1)
        lateness_level = np.searchsorted(np.sort(totals[:, 2]), totals[:, 2])
        return np.asarray(gammas + lateness_level * (2 * len(totals) + 1))

    def exchange(self) -> None:
        """Step 3: the colony of least γ swaps places with the imperialist if its γ is lower."""
        for empire in self.empires:
            if best := int(np.argmin(self.gammas(empire))):
                colony = empire.colonies[best - 1]
                empire.colonies[best - 1], empire.imperialist = empire.imperialist, colony

    def total_cost(self, empire: Empire) -> float:
        """The imperialist's cost + μ × the colonies' mean cost (ours)."""
        colonies = self.ranks[empire.colonies].mean() if empire.colonies else 0.0
        return float(self.ranks[empire.imperialist] + COLONY_WEIGHT * colonies)

    def compete(self) -> None:
        """Step 4: every empire gives up its worst colony, and all but the weakest share them.

        Worst first, they go one each to empires drawn by power; the last goes to any of them.
        """
        self.rank()
        costs = np.array([self.total_cost(empire) for empire in self.empires])
        pool = [e.colonies.pop(self._worst(e)) for e in self.empires if e.colonies]
        pool.sort(key=lambda country: -self.ranks[country])
        rivals = np.delete(np.arange(len(costs)), np.argmax(costs))
        chances = powers(costs[rivals])
        winners = self._generator.choice(rivals, len(pool) - 1, replace=False, p=chances).tolist()
        winners.append(self._generator.choice(rivals, p=chances))
        for country, winner in zip(pool, winners, strict=True):
            self.empires[winner].colonies.append(country)

    def reform(self) -> None:
        """Step 5: in each empire, a random country replaces the colony of greatest γ."""
        worst = np.array([e.colonies[self._worst(e)] for e in self.empires if e.colonies])
        fresh = self.decoder.random_countries(len(worst))
        self.genes.way[worst], self.genes.crew[worst] = fresh.way, fresh.crew
        self._evaluate(worst)
        self.rank()

    def collapse(self) -> None:
        """Step 6: an empire with no colonies ends, and its imperialist joins a random other."""
        fallen = [empire for empire in self.empires if not empire.colonies]
        self.empires = [empire for empire in self.empires if empire.colonies]
        for empire in fallen:
            heir = self.empires[self._generator.integers(len(self.empires))]
            heir.colonies.append(empire.imperialist)

    def _worst(self, empire: Empire) -> int:
        return int(np.argmax(self.gammas(empire)[1:]))

    def _evaluate(self, countries: Ints) -> None:
        changed = self.genes.row(countries)
        self.totals[countries] = self.decoder.evaluate(changed)
        self.genes.start[countries], self.genes.finish[countries] = changed.start, changed.finish
