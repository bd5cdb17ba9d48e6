"""The scratch space of one path search, beside its `SearchState`."""

from typing import NamedTuple

import numpy as np

from recrew.engine.instance.problem_data import LinkRecord, ProblemData
from recrew.engine.instance.records import Floats, Ints, Record, Records
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.path_search.loads import Loads, new_loads
from recrew.engine.solvers.path_search.timelines import Timelines, new_timelines

LONGEST_PATH = 32
MOST_CELLS = 48
"""A cell is one of the evenly spaced starts that are tried for an operation."""
AS_PLANNED, AS_IT_IS, OTHER_OVERTIME = -1, -2, -3
"""In place of a way: the planned one with the planned people, the present one with the present
people and overtime, and that with other overtime."""


class Prices(NamedTuple):
    """The terms on which one path is solved."""

    weights: Weights
    overlap: float
    """For each tick that it takes of another operation's time on a resource, or of a link."""
    eviction: float
    """The most that this comes to, as a multiple of the change cost that the other would pay."""
    change_cost: float
    """The plan's mean."""
    noise: float
    """Up to so much is added to each way's cost, so that the same path has other answers."""
    cells: int
    spacing: int
    """Working ticks between cells."""


class Cells(NamedTuple):
    """Where an operation's cells lie."""

    origin: int
    """The worked value of the first."""
    tick: int
    """The first tick with that value."""


class Marks(Record):
    """What has happened to an operation, and when, by the counts in `Progress`."""

    logged: int
    """The move that saved its assignment."""
    on_path: int
    priced: int
    """The way whose price included its eviction."""
    must_move: int
    """The move in which it lost a link or a fixed resource, for which no worker can make up."""
    waiting: int
    """1 while it is in `evicted`."""
    overtime: int
    """What OTHER_OVERTIME stands for on the present path."""
    shift: int
    """The one from which it would take a new crew there."""


class Progress(Record):
    """Moves, paths and priced ways are counted, so that marks never need clearing."""

    move: int
    path: int
    way: int
    logged: int
    """How many undo records the move has written."""
    evicted: int
    """The height of that stack."""


class Workspace(NamedTuple):
    timelines: Timelines
    loads: Loads
    marks: Records[Marks]
    """By operation."""
    progress: Records[Progress]
    """One record."""
    path: Ints
    links: Records[LinkRecord]
    """By place on the path: the link to the next operation."""
    evicted: Ints
    """A stack of the operations that have lost a resource."""
    values: Floats
    """By place on the path and cell: the least cost of the rest, if it starts just there."""
    choices: Ints
    """The way that gives that value."""
    onward_from: Ints
    """The worked value from which the next operation can then start."""
    finishes: Ints
    """By cell, like the next: of the choice being priced, if it is timed cell by cell."""
    worked_finishes: Ints
    ready: Ints
    """When that lets the next operation start."""
    onward: Floats
    """By cell: the least of the next operation's values from there on."""
    costs: Floats
    """By cell: of the way being priced."""
    free_for: Floats
    """By cell, in the row of a grade's nth worker: for how long n of the grade stay free."""
    needed: Ints
    """By a grade's first worker: how many of those rows the operation needs."""
    gap_ends: Ints
    """The latest ends of the gaps met so far, latest first."""
    first_gap: Ints
    """By cell: the head of a list of the gaps that open there."""
    next_gap: Ints
    """By the interval that ends a gap: the next in that list."""


def new_workspace(data: ProblemData) -> Workspace:
    timelines, count, workers = new_timelines(data), len(data.operations), data.worker_count
    return Workspace(
        timelines=timelines,
        loads=new_loads(data),
        marks=Marks.zeros(count),
        progress=Progress.zeros(1),
        path=np.zeros(LONGEST_PATH, np.int64),
        links=LinkRecord.zeros(LONGEST_PATH + 1),
        evicted=np.zeros(count, np.int64),
        values=np.zeros((LONGEST_PATH, MOST_CELLS)),
        choices=np.zeros((LONGEST_PATH, MOST_CELLS), np.int64),
        onward_from=np.zeros((LONGEST_PATH, MOST_CELLS), np.int64),
        finishes=np.zeros(MOST_CELLS, np.int64),
        worked_finishes=np.zeros(MOST_CELLS, np.int64),
        ready=np.zeros(MOST_CELLS, np.int64),
        onward=np.zeros(MOST_CELLS),
        costs=np.zeros(MOST_CELLS),
        free_for=np.zeros((workers, MOST_CELLS)),
        needed=np.zeros(workers, np.int64),
        gap_ends=np.zeros(workers, np.int64),
        first_gap=np.zeros(MOST_CELLS, np.int64),
        next_gap=np.zeros(len(timelines.intervals), np.int64),
    )
