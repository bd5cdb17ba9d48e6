"""The four algorithms of the paper's experiment, each run to a budget of evaluations or of time."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.spea2 import SPEA2, SPEA2Survival
from pymoo.core.problem import Problem as PymooProblem
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.operators.sampling.rnd import IntegerRandomSampling

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Floats
from recrew.engine.instance.solution import blank_solutions
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.moica.search import Moica
from recrew.engine.solvers.published_moica.algorithm import COUNTRIES, PublishedMoica
from recrew.engine.solvers.published_moica.plain_decoder import PlainDecoder
from recrew.engine.solvers.stopping import Budget, Stop

_EFFORT_PER_EVALUATION = 0.3
"""Shortens our local searches, so that a small budget of evaluations spans several iterations."""


class Allowance(NamedTuple):
    evaluations: float = np.inf
    seconds: float = np.inf

    def spend(self, step: Callable[[], object], used: Callable[[], int], began: float) -> None:
        """Take steps until one returns true, time is up, or the next would overdraw."""
        last = 0
        while used() + last <= self.evaluations and time.perf_counter() - began < self.seconds:
            before = used()
            if step():
                return
            last = used() - before


def run_paper(data: ProblemData, seed: int, allowance: Allowance) -> Archive:
    archive, began = Archive(data), time.perf_counter()
    search = PublishedMoica(data, archive, np.random.default_rng(seed))
    allowance.spend(
        lambda: search.converged or search.iterate(), lambda: search.decoder.evaluations, began
    )
    return archive


def run_ours(data: ProblemData, seed: int, allowance: Allowance) -> Archive:
    archive, began, budget = Archive(data), time.perf_counter(), Budget(Stop(allowance.seconds))
    with Moica(data, archive, budget, np.random.default_rng(seed)) as search:
        most = allowance.evaluations * _EFFORT_PER_EVALUATION
        search.annealing.effort = int(min(search.annealing.effort, most))
        allowance.spend(search.iterate, lambda: search.evaluations, began)
    return archive


class _Modes(PymooProblem):
    """A gene is the operation's mode. Every schedule evaluated is offered to the archive."""

    def __init__(self, decoder: PlainDecoder, archive: Archive) -> None:
        operations = decoder.data.operations
        last_modes = operations["ways_to"] - operations["ways_from"] - 1
        super().__init__(len(operations), 2, n_ieq_constr=1, xl=0, xu=last_modes, vtype=int)
        self._decoder, self._archive = decoder, archive

    def _evaluate(self, genes: Floats, out: dict[str, Any], *_: object, **__: object) -> None:
        data = self._decoder.data
        countries = blank_solutions(data, len(genes))
        countries.way[:] = genes + data.operations["ways_from"]
        totals = self._decoder.evaluate(countries)
        best = (totals[:, 2] == totals[:, 2].min()).nonzero()[0]
        self._archive.offer(
            totals[best, :2], int(totals[best[0], 2]), lambda at: countries.row(best[at]), "pymoo"
        )
        out["F"], out["G"] = totals[:, :2].astype(float), totals[:, 2:].astype(float)


def run_pymoo(
    make: Callable[..., Any], data: ProblemData, seed: int, allowance: Allowance
) -> Archive:
    archive, began = Archive(data), time.perf_counter()
    decoder = PlainDecoder(data, np.random.default_rng(seed))
    algorithm = make(
        pop_size=COUNTRIES,
        sampling=IntegerRandomSampling(),
        crossover=UniformCrossover(),
        mutation=PM(prob=1.0, eta=3.0, vtype=float, repair=RoundingRepair()),
        eliminate_duplicates=True,
    )
    algorithm.setup(_Modes(decoder, archive), seed=seed, termination=("n_gen", 10**9))

    def generation() -> bool:
        with np.errstate(all="ignore"):  # SPEA2 normalises by a range that may be zero.
            algorithm.next()
        return not algorithm.has_next()

    allowance.spend(generation, lambda: decoder.evaluations, began)
    return archive


def _spea2(**operators: object) -> SPEA2:
    # pymoo's default survival object is shared, and remembers the scale of the last problem.
    return SPEA2(survival=SPEA2Survival(normalize=True), **operators)


CONTENDERS: dict[str, Callable[[ProblemData, int, Allowance], Archive]] = {
    "moica": run_ours,
    "moica-paper": run_paper,
    "NSGA-II": partial(run_pymoo, NSGA2),
    "SPEA2": partial(run_pymoo, _spea2),
}
