"""Crossover among the archive's schedules, with no local search after it.

Cost and deviation are sums over operations, so a good first week or a good order, found for one
part of the front, is often as good for the others. A child is only decoded, which costs a
thousandth of a search.
"""

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Flags, Ints
from recrew.engine.instance.solution import Solution, stack
from recrew.engine.solvers.moica.empires import crossover

_OPERATIONS_PER_BROOD = 12_000
"""Children × operations that are decoded in one batch."""
_CHILDREN_PER_PARENT = 10
"""At most, so that a tiny plan is not bred at length."""
_FROM_COLONIES = 0.5
"""The share of second parents that are colonies, which may hold a good part of a poor whole."""
_SPREAD = 0.1
"""How far apart on the front two parents lie at most, as a standard deviation and a share of it."""
_BEFORE, _AFTER, _BETWEEN = 0.4, 0.6, 0.8
"""Where one draw divides: what the second parent gives, by start. The rest give one project."""


def brood(
    data: ProblemData,
    front: list[Solution],
    colonies: list[Solution],
    generator: np.random.Generator,
) -> Solution:
    """Stacked drafts, each of a schedule of the front with a part of another schedule."""
    count = min(
        _OPERATIONS_PER_BROOD // len(data.operations) + 1, _CHILDREN_PER_PARENT * len(front)
    )
    first = generator.integers(len(front), size=count)
    apart = generator.normal(0, _SPREAD * len(front), count) * generator.random(count)
    second = np.where(
        generator.random(count) < _FROM_COLONIES,
        len(front) + generator.integers(len(colonies), size=count),
        np.clip(first + np.rint(apart).astype(int), 0, len(front) - 1),
    )
    used, rows = np.unique([first, second], return_inverse=True)
    everyone, rows = [*front, *colonies], rows.reshape(2, count)
    parents = stack([everyone[at] for at in used])
    own = parents.row(rows[0])
    return crossover(data, own, parents.row(rows[1]), _parts(data, own.start, generator))


def _parts(data: ProblemData, starts: Ints, generator: np.random.Generator) -> Flags:
    """By child and operation: whether it comes from the second parent."""
    count, size = starts.shape
    drawn = np.take_along_axis(starts, generator.integers(size, size=(count, 2)), axis=1)
    kinds, one, cuts = generator.random((count, 1)), drawn[:, :1], np.sort(drawn)
    project = generator.integers(len(data.projects), size=(count, 1))
    parts = [starts < one, starts >= one, (cuts[:, :1] <= starts) & (starts <= cuts[:, 1:])]
    conditions = [kinds < _BEFORE, kinds < _AFTER, kinds < _BETWEEN]
    return np.select(conditions, parts, data.operations["project"] == project)
