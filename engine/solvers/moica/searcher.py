"""What one empire needs to improve a colony on a thread of its own."""

from functools import cached_property

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.solution import Solution, stack
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.local_search.annealing import AnnealingParameters, anneal
from recrew.engine.solvers.local_search.local_archive import new_local_archive
from recrew.engine.solvers.moica.empires import Country
from recrew.engine.solvers.path_search.search import PathParameters, search_paths
from recrew.engine.solvers.path_search.workspace import Workspace, new_workspace

_OPERATIONS_DELAYED = 3
"""A wait delays what follows too, so it is priced as a tick of deviation for several operations."""


class Searcher:
    def __init__(
        self,
        directions: tuple[ProblemData, ProblemData],
        shared: Archive,
        generator: np.random.Generator,
    ) -> None:
        self._directions, self._data = directions, directions[0]
        self.state = new_state(self._data, generator)
        self.archive = new_local_archive(self._data, shared)

    def improve(self, draft: Solution, run: AnnealingParameters | PathParameters) -> Country:
        data = self._data
        waiting_cost = _OPERATIONS_DELAYED * run.weights.deviation
        rows, decoded = self.decode_all(stack([draft]), waiting_cost)
        if decoded[0, 0] == NEVER:
            return Country(draft, NEVER, NEVER, NEVER)
        if isinstance(run, PathParameters):
            totals = search_paths(data, self.state, self._workspace, self.archive, rows, run)
        else:
            totals = anneal(self._directions, self.state, self.archive, rows, run)
        return Country(rows.row(0), *totals)

    def decode_all(self, drafts: Solution, waiting_cost: float) -> tuple[Solution, Ints]:
        """Stacked drafts as schedules, with their totals."""
        orders = orders_by(self._data, drafts.start)
        return drafts, decode(self._data, self.state, drafts, orders, waiting_cost)

    @cached_property
    def _workspace(self) -> Workspace:
        """Made when first needed, so that it does not hold up the first options."""
        return new_workspace(self._data)
