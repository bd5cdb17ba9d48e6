"""Empires that each rule a stretch of the front, and the steps that act on them."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recrew.engine.instance.problem_data import Ints, Solution
from recrew.engine.solvers.moica.desk import Prices


class Country(NamedTuple):
    solution: Solution
    cost: int
    deviation: int
    lateness: int

    def weighted(self, prices: Prices) -> float:
        return self.cost + prices.deviation * self.deviation


@dataclass(eq=False)
class Empire:
    territory: tuple[float, float]
    """From and to, as positions along the front."""
    imperialist: Country
    colonies: list[Country]
    power: float = 1.0

    @property
    def width(self) -> float:
        return self.territory[1] - self.territory[0]

    def credit(self, new_points: int) -> None:
        """Power follows what it has lately added to the front, and the ground that it covers."""
        self.power = 0.8 * self.power + 0.2 * math.sqrt(new_points) + 0.4 * self.width


def assimilate(
    colony: Solution, imperialist: Solution, stretch: tuple[int, int], seat_owners: Ints
) -> Solution:
    """The colony keeps its genes within a stretch of time, and takes the rest from its imperialist.

    Genes near in time depend on each other, so a stretch survives better than a random half.
    """
    kept = (stretch[0] <= imperialist.start) & (imperialist.start <= stretch[1])
    return Solution(
        np.where(kept, colony.start, imperialist.start),
        np.where(kept, colony.way, imperialist.way),
        np.where(kept[seat_owners], colony.crew, imperialist.crew),
    )


def exchange(empire: Empire, prices: Prices) -> None:
    """Of the least late countries, the best at these prices rules. Colonies go best first."""
    countries = [empire.imperialist, *empire.colonies]
    countries.sort(key=lambda country: (country.lateness, country.weighted(prices)))
    empire.imperialist, *empire.colonies = countries


def reform(empire: Empire, newcomer: Country, prices: Prices) -> None:
    """The worst colony gives way to a newcomer, who may rule at once."""
    exchange(empire, prices)
    empire.colonies[-1] = newcomer
    exchange(empire, prices)


def compete(empires: list[Empire], generator: np.random.Generator) -> None:
    """The weakest empire loses its worst colony to another, drawn by power."""
    weakest = min(empires, key=lambda empire: empire.power)
    rivals = [empire for empire in empires if empire is not weakest]
    powers = np.array([empire.power for empire in rivals]) + 1e-12
    winner = rivals[generator.choice(len(rivals), p=powers / powers.sum())]
    winner.colonies.append(weakest.colonies.pop())


def collapse(empires: list[Empire]) -> None:
    """An empire with no colonies joins its neighbour, and the largest then splits in two.

    So the whole front stays ruled, most closely where it is still improving.
    """
    for fallen in [empire for empire in empires if not empire.colonies]:
        at = empires.index(fallen)
        neighbours = empires[max(at - 1, 0) : at] + empires[at + 1 : at + 2]
        heir = min(neighbours, key=lambda empire: empire.width)
        edges = *heir.territory, *fallen.territory
        heir.territory = min(edges), max(edges)
        heir.colonies.append(fallen.imperialist)
        empires.remove(fallen)
        _split(empires, max(empires, key=lambda empire: len(empire.colonies)))


def _split(empires: list[Empire], largest: Empire) -> None:
    (low, high), half = largest.territory, len(largest.colonies) // 2
    ruler, *colonies = largest.colonies[half:]
    largest.territory, largest.colonies = (low, (low + high) / 2), largest.colonies[:half]
    breakaway = Empire(((low + high) / 2, high), ruler, colonies, largest.power)
    empires.insert(empires.index(largest) + 1, breakaway)
