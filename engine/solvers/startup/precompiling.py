"""Compiles the kernels into the cache in two other processes, since numba uses one core in each.

It only saves time: whatever they fail to store is compiled in this process when it is first called.
Run as a program, this module compiles the half whose number it is given.
"""

import atexit
import contextlib
import gc
import os
import subprocess
import sys

import numpy as np

from recrew.engine.compilation.cache import can_store
from recrew.engine.compilation.decorators import KERNEL_CACHES
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NEVER
from recrew.engine.instance.solution import blank_solutions
from recrew.engine.instance.time_reversal import reverse_time
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.crew_stability import keep_planned_people
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.exact.proving import prove
from recrew.engine.solvers.local_search.annealing import AnnealingParameters
from recrew.engine.solvers.local_search.local_archive import new_local_archive
from recrew.engine.solvers.moica.searcher import Searcher
from recrew.engine.solvers.path_search.search import PathParameters, search_paths
from recrew.engine.solvers.path_search.workspace import new_workspace
from recrew.engine.solvers.published_moica.plain_decoder import PlainDecoder
from recrew.engine.solvers.startup.toy_plans import toy_chain
from recrew.engine.solvers.tardiness.activity_list_ga import evolve, new_population

_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_WEIGHTS = Weights(1.0, 1.0)


def share_compiled() -> float:
    return sum(each.is_stored() for each in KERNEL_CACHES) / len(KERNEL_CACHES)


def precompile() -> None:
    """Returns at once if there is nothing to compile, or nothing to gain."""
    alone = getattr(sys, "frozen", False) or not sys.executable or (os.cpu_count() or 1) == 1
    if alone or share_compiled() == 1 or not can_store():
        return
    with contextlib.suppress(OSError):
        for process in [_start(half) for half in range(len(_HALVES))]:
            process.wait()


def _start(half: int) -> "subprocess.Popen[bytes]":
    process = subprocess.Popen(
        [
            sys.executable,
            "-P",
            "-m",
            __name__,
            str(half),
        ],  # -P keeps the user's folder off the path.
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        creationflags=_NO_WINDOW,
    )
    atexit.register(process.kill)
    return process


def _compile_local_search() -> None:
    """With decoding, whose functions it shares, and the tardiness search."""
    data, generator = Problem(toy_chain()).data, np.random.default_rng(0)
    drafts = PlainDecoder(data, generator).random_countries(1)
    directions = data, reverse_time(data)
    searcher = Searcher(directions, Archive(data), generator)
    searcher.improve(drafts.row(0), AnnealingParameters(_WEIGHTS, 1.0, 1.0, 1, (-NEVER, NEVER)))
    keep_planned_people(data, drafts)
    evolve(directions, new_population(directions, [], 2, generator), 0)


def _compile_the_rest() -> None:
    """No decoded schedule is at hand here, so the path search is given no work to do."""
    data, generator = Problem(toy_chain()).data, np.random.default_rng(0)
    count = len(data.operations)
    for chain in data, Problem(toy_chain(with_deadline=True)).data:
        prove(chain, [0] * count, Archive(data), lambda: True)
    state, archive = new_state(data, generator), new_local_archive(data, Archive(data))
    state.order[:] = np.arange(count)
    run = PathParameters(_WEIGHTS, 1.0, 1.0, 0, np.arange(count), 1.0, 1.0)
    search_paths(data, state, new_workspace(data), archive, blank_solutions(data, 1), run)


_HALVES = _compile_local_search, _compile_the_rest

if __name__ == "__main__":
    gc.disable()  # The compiler makes millions of objects, and this process is soon over.
    _HALVES[int(sys.argv[1])]()
    os._exit(0)  # To free them all would take a second.
