"""The steps of the imperialist competitive algorithm (Atashpaz-Gargari and Lucas, 2007), as ours.

A country is a schedule. An empire is a sub-population, whose best country is its imperialist and
whose others are its colonies. Here each empire searches one part of the front, its territory, and
empires compete for colonies by how many new points they find.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Flags
from recrew.engine.instance.solution import Solution, slot_operations
from recrew.engine.solvers.decoding.objectives import Weights

_POWER_KEPT, _POWER_PER_POINTS = 0.8, 0.2
"""Power is a moving average over about five iterations, so that one poor search does not end an
empire. New points count by their square root, as one lucky search can find hundreds."""
_POWER_PER_WIDTH = 0.4
"""So that when nobody finds anything, the narrowest territory is the one to go."""
_LEAST_POWER = 1e-12
"""Keeps the chances defined when every power is zero."""


class Country(NamedTuple):
    solution: Solution
    cost: int
    deviation: int
    lateness: int

    def weighted(self, weights: Weights) -> float:
        return self.cost + weights.deviation * self.deviation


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
        average = _POWER_KEPT * self.power + _POWER_PER_POINTS * math.sqrt(new_points)
        self.power = average + _POWER_PER_WIDTH * self.width


def assimilate(
    data: ProblemData, colony: Solution, imperialist: Solution, window: tuple[int, int]
) -> Solution:
    """The colony keeps its genes within a time window, and takes the rest from its imperialist.

    Genes near in time depend on each other, so a window survives better than a random half.
    """
    kept = (window[0] <= imperialist.start) & (imperialist.start <= window[1])
    return crossover(data, imperialist, colony, kept)


def crossover(data: ProblemData, own: Solution, other: Solution, taken: Flags) -> Solution:
    """One solution, or stacked ones, with the other's genes for the operations that are taken."""
    return Solution(
        np.where(taken, other.start, own.start),
        np.where(taken, other.way, own.way),
        np.where(taken.take(slot_operations(data), axis=-1), other.crew, own.crew),
        np.where(taken, other.finish, own.finish),
        np.where(taken, other.overtime, own.overtime),
    )


def exchange(empire: Empire, weights: Weights) -> None:
    """Of the least late countries, the best for these weights rules. Colonies go best first."""
    countries = [empire.imperialist, *empire.colonies]
    countries.sort(key=lambda country: (country.lateness, country.weighted(weights)))
    empire.imperialist, *empire.colonies = countries


def reform(empire: Empire, newcomer: Country, weights: Weights) -> None:
    """The worst colony gives way to a newcomer, who may rule at once."""
    exchange(empire, weights)
    empire.colonies[-1] = newcomer
    exchange(empire, weights)


def compete(empires: list[Empire], generator: np.random.Generator) -> None:
    """The weakest empire loses its worst colony to another, drawn by power."""
    weakest = min(empires, key=lambda empire: empire.power)
    rivals = [empire for empire in empires if empire is not weakest]
    powers = np.array([empire.power for empire in rivals]) + _LEAST_POWER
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
    imperialist, *colonies = largest.colonies[half:]
    largest.territory, largest.colonies = (low, (low + high) / 2), largest.colonies[:half]
    breakaway = Empire(((low + high) / 2, high), imperialist, colonies, largest.power)
    empires.insert(empires.index(largest) + 1, breakaway)
