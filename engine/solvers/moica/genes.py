"""The published encoding, one crew per operation, and the plain decoder that times it."""

import numpy as np

from recrew.engine.compilation import kernel
from recrew.engine.instance.problem_data import NONE, Ints, ProblemData, Solution, blank_solutions
from recrew.engine.solvers.moica.chance import below
from recrew.engine.solvers.moica.decoding import PATIENT, decode
from recrew.engine.solvers.moica.desk import new_desk


class PlainDecoder:
    """Keeps the baseline's order. Operations wait for their planned start, unless that ends late.

    A gene is the set of workers, as in the paper's bit mask, and the way, which adds the method.
    """

    def __init__(self, shop: ProblemData, generator: np.random.Generator) -> None:
        self.shop = shop
        self.evaluations = 0
        self._desk = new_desk(shop, generator)

    def random_countries(self, count: int) -> Solution:
        countries = blank_solutions(self.shop, count)
        _draw_genes(self.shop, countries, self._desk.stream)
        return countries

    def evaluate(self, countries: Solution) -> Ints:
        """Fill in the starts, and return each country's (cost, deviation, lateness)."""
        self.evaluations += len(countries.start)
        countries.start[:] = self.shop.operations["base"]
        totals = self._decode(countries)
        late = totals[:, 2].nonzero()[0]
        hurried = countries.row(late)
        hurried.start[:] = 0
        hurried_totals = self._decode(hurried)
        better = hurried_totals[:, 2] < totals[late, 2]
        countries.start[late[better]] = hurried.start[better]
        totals[late[better]] = hurried_totals[better]
        return totals

    def _decode(self, countries: Solution) -> Ints:
        orders = np.tile(np.arange(len(self.shop.operations)), (len(countries.start), 1))
        return decode(self.shop, self._desk, countries, orders, PATIENT)


@kernel
def _draw_genes(shop: ProblemData, countries: Solution, stream: Ints) -> None:
    for row in range(len(countries.way)):
        for at in range(len(shop.operations)):
            operation, seat = shop.operations[at], shop.operations[at].crew_from
            number = operation.ways_from + below(stream, operation.ways_to - operation.ways_from)
            countries.way[row, at], way = number, shop.ways[number]
            for need in shop.needs[way.needs_from : way.needs_to]:
                wanted, left = need.count, 0
                for worker in range(need.workers_from, need.workers_to):
                    left += shop.allowed[at, worker]
                for worker in range(need.workers_from, need.workers_to):
                    if shop.allowed[at, worker] and below(stream, left) < wanted:
                        countries.crew[row, seat] = worker
                        seat, wanted = seat + 1, wanted - 1
                    left -= shop.allowed[at, worker]
            for empty in range(seat, operation.crew_to):
                countries.crew[row, empty] = NONE
