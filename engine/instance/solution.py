"""A schedule of the open operations, in the integers of a `ProblemData`."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.problem_data import CrewSlots, ProblemData
from recrew.engine.instance.records import NONE, Ints


class Solution(NamedTuple):
    """The choices and times of each operation; or, stacked, a row of each per solution."""

    start: Ints
    way: NDArray[np.int32]
    crew: CrewSlots
    finish: Ints
    overtime: Ints
    """The windows that it works, as bits."""

    def row(self, at: int | list[int] | Ints) -> "Solution":
        """A copy of one row, or of several, of stacked solutions."""
        return Solution._make(genes[at].copy() for genes in self)


def blank_solutions(data: ProblemData, *rows: int) -> Solution:
    count, slots = len(data.operations), len(data.planned_crew)
    return Solution(
        np.zeros((*rows, count), np.int64),
        np.zeros((*rows, count), np.int32),
        np.full((*rows, slots), NONE, np.int16),
        np.zeros((*rows, count), np.int64),
        np.zeros((*rows, count), np.int64),
    )


def slot_operations(data: ProblemData) -> Ints:
    """The operation to which each crew slot belongs."""
    slots = data.operations["crew_to"] - data.operations["crew_from"]
    return np.repeat(np.arange(len(slots)), slots)


def stack(solutions: list[Solution]) -> Solution:
    return Solution(*(np.array(arrays) for arrays in zip(*solutions, strict=True)))
