"""The published encoding, one crew per operation, and the plain decoder that times it."""

import numpy as np

from recrew.engine.compilation.decorators import kernel
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE, Ints
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.propagation import ALWAYS_WAIT
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.random_numbers import RandomStream, below


class PlainDecoder:
    """Keeps the baseline's order. Operations wait for their planned start, unless that ends late.

    A gene is the set of workers, as in the paper's bit mask, and the way, which adds the method.
    """

    def __init__(self, data: ProblemData, generator: np.random.Generator) -> None:
        self.data = data._replace(strict_start_order=False)  # It keeps the baseline's order.
        self.evaluations = 0
        self._state = new_state(data, generator)

    def random_countries(self, count: int) -> Solution:
        countries = blank_solutions(self.data, count)
        _draw_genes(self.data, countries, self._state.stream)
        return countries

    def evaluate(self, countries: Solution) -> Ints:
        """Fill in the starts, and return each country's (cost, deviation, lateness)."""
        self.evaluations += len(countries.start)
        countries.start[:] = self.data.operations["planned_start"]
        totals = self._decode(countries)
        late = totals[:, 2].nonzero()[0]
        hurried = countries.row(late)
        hurried.start[:] = 0
        hurried_totals = self._decode(hurried)
        better = hurried_totals[:, 2] < totals[late, 2]
        countries.start[late[better]] = hurried.start[better]
        countries.finish[late[better]] = hurried.finish[better]
        totals[late[better]] = hurried_totals[better]
        return totals

    def _decode(self, countries: Solution) -> Ints:
        orders = np.tile(np.arange(len(self.data.operations)), (len(countries.start), 1))
        return decode(self.data, self._state, countries, orders, ALWAYS_WAIT)[:, :3]


@kernel
def _draw_genes(data: ProblemData, countries: Solution, stream: RandomStream) -> None:
    """A uniform way, and a uniform crew for it by selection sampling (Knuth's Algorithm S)."""
    for row in range(len(countries.way)):
        for at in range(len(data.operations)):
            operation, slot = data.operations[at], data.operations[at].crew_from
            number = operation.ways_from + below(stream, operation.ways_to - operation.ways_from)
            countries.way[row, at], way = number, data.ways[number]
            for required in data.requirements[way.requirements_from : way.requirements_to]:
                wanted, left = required.count, 0
                for worker in range(required.workers_from, required.workers_to):
                    left += data.allowed[at, worker]
                for worker in range(required.workers_from, required.workers_to):
                    if data.allowed[at, worker] and below(stream, left) < wanted:
                        countries.crew[row, slot] = worker
                        slot, wanted = slot + 1, wanted - 1
                    left -= data.allowed[at, worker]
            for empty in range(slot, operation.crew_to):
                countries.crew[row, empty] = NONE
