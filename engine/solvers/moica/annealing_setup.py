"""Chooses where one local search or path search works, and how hot it starts."""

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.local_search.annealing import AnnealingParameters
from recrew.engine.solvers.moica.scalarisation import Scales
from recrew.engine.solvers.path_search.search import PathParameters

WINDOW_OPERATIONS = 200
"""About how many operations one search works on: few enough for its effort to last many sweeps."""
_WINDOW_DECADES = 0.5
"""A window's length varies by this power of ten either way, so that no one length is a limit."""
_NEAR_FIRST_MOVE = 0.6
"""On a larger plan, the share of windows that lie where starts begin to move: the rest follows."""
_EARLY_BIAS = 4
"""The power of a uniform draw that picks among the moved operations, and so favours the first."""
_LEAD_IN = 0.5
"""Up to this share of such a window lies before that operation, where room can be made for it."""

_MOST_EFFORT, _EFFORT_PER_OPERATION = 600_000, 12_000
"""Enough sweeps for a small plan to settle; and a cap, so that the front is updated often."""
_EFFORT_PER_POSITION, _EFFORT_PER_PARALLEL = 40, 8
"""About what a sweep spends at one position: moves reach further where more runs side by side."""
_SWEEPS_TO_COOL = 15
"""With fewer sweeps than this, a hot start would end before the schedule has settled again."""

# Temperatures, as shares of what one move typically changes.
_LEAST_HOT, _POLISHING = 0.01, 0.025
"""Starts that accept only the slightest worsening, and so keep the order as it is."""
_HOTTEST_ON_A_CHAIN = 0.2
"""A chain has no order to break up."""
_FINAL_COOLING = 200
"""The last temperature is this many times below a typical move, where the search only descends."""
SMALL_PLAN, _WARMER = 100, 3.0
"""Up to so many operations, both are so much warmer: such a plan is soon polished, and the time is
better spent on leaving a local optimum."""

_USUAL_PATH_EFFORT, _MOST_PATH_EFFORT = 400_000, 3_000_000
LARGE_PLAN, _EFFORT_PER_SOURCE = 700, 800
"""Above so many operations, the usual effort would not solve each path once. Ever more searches
then range over the whole plan, as small gains in one part would never add up to a front."""
_PATH_SOURCES = 50
"""About how many operations the paths of one search pass through: few, so that it can run hot."""
_BY_PROJECT = 0.3
"""The share of path searches that take these from a few projects, not from a stretch of time."""
_EFFORT_TO_COOL = 4000
"""For each of them, from a start at the typical move's temperature."""
_COOLEST_PATHS, _HOTTEST_PATHS, _LAST_PATHS = 0.15, 1.5, 0.06
"""Hotter than local search, as a solved path mends at once most of what the heat has broken."""


class AnnealingSetup:
    def __init__(
        self, data: ProblemData, scales: Scales, is_chain: bool, generator: np.random.Generator
    ) -> None:
        self._data, self._scales = data, scales
        self._is_chain, self._generator = is_chain, generator
        self.effort = min(_MOST_EFFORT, _EFFORT_PER_OPERATION * len(data.operations))
        """The work that one local search may do."""

    def time_window(self, solution: Solution) -> tuple[int, int]:
        """The first and last start of a random run of operations."""
        generator, count = self._generator, len(solution.start)
        by_start = np.argsort(solution.start)
        starts = solution.start[by_start]
        moved = np.flatnonzero(starts != self._data.operations["planned_start"][by_start])
        factor = 10 ** generator.uniform(-_WINDOW_DECADES, _WINDOW_DECADES)
        length = 1 + int(min(count, WINDOW_OPERATIONS) * factor)
        if count > WINDOW_OPERATIONS and len(moved) and generator.random() < _NEAR_FIRST_MOVE:
            source = moved[int(len(moved) * generator.random() ** _EARLY_BIAS)]
            first = int(source - length * generator.uniform(0, _LEAD_IN))
        else:
            first = int(generator.integers(-length // 2, max(count - length // 2, 1)))
        last = first + length
        begins = int(starts[first]) if first > 0 else -NEVER
        return begins, int(starts[last]) if last < count else NEVER

    def parameters(
        self, weights: Weights, window: tuple[int, int], draft: Solution
    ) -> AnnealingParameters:
        """The first temperature is log-uniform: some runs only polish, others change the order."""
        hottest = _HOTTEST_ON_A_CHAIN if self._is_chain else self._hottest(window, draft)
        typical = self._scales.temperature(weights)
        warmth = _WARMER if len(draft.start) <= SMALL_PLAN and not self._is_chain else 1.0
        coolest = min(hottest, warmth * _POLISHING)
        share = float(np.exp(self._generator.uniform(*np.log([coolest, hottest]))))
        start, end = typical * share, typical * min(warmth / _FINAL_COOLING, share / 2)
        return AnnealingParameters(weights, start, end, self.effort, window)

    def path_parameters(self, weights: Weights, movable: Ints) -> PathParameters:
        scales, effort = self._scales, min(self.effort, _USUAL_PATH_EFFORT)
        if len(movable) > LARGE_PLAN:
            effort = min(_EFFORT_PER_SOURCE * len(movable), _MOST_PATH_EFFORT)
        hottest = np.clip(effort / len(movable) / _EFFORT_TO_COOL, _COOLEST_PATHS, _HOTTEST_PATHS)
        share = np.exp(self._generator.uniform(*np.log([_COOLEST_PATHS, hottest])))
        typical = scales.temperature(weights)
        start, end = float(typical * share), typical * _LAST_PATHS
        return PathParameters(
            weights, start, end, effort, movable, scales.duration, scales.crash_cost
        )

    def late_operations(self, draft: Solution) -> Ints:
        """All those of the projects that overrun a hard due date or a deadline."""
        data, projects = self._data, self._data.operations["project"]
        overdue = (draft.finish > data.operations["due"]) & (
            data.projects["penalty"][projects] == NONE
        )
        overdue |= draft.finish > data.operations["deadline"]
        return np.flatnonzero(np.isin(projects, projects[overdue]))

    def path_sources(self, draft: Solution) -> Ints:
        generator, data, count = self._generator, self._data, len(draft.start)
        size = int(_PATH_SOURCES * 10 ** generator.uniform(-_WINDOW_DECADES, _WINDOW_DECADES))
        if size >= count or generator.random() > LARGE_PLAN / count:
            return np.arange(count)
        keys = draft.start
        if generator.random() < _BY_PROJECT:
            keys = generator.permutation(len(data.projects))[data.operations["project"]]
        first = int(generator.integers(-size // 2, count - size // 2)) + 1
        return np.argsort(keys, kind="stable")[max(first, 0) : first + size]

    def _hottest(self, window: tuple[int, int], draft: Solution) -> float:
        inside = int(np.count_nonzero((window[0] <= draft.start) & (draft.start <= window[1])))
        per_position = _EFFORT_PER_POSITION + _EFFORT_PER_PARALLEL * self._scales.parallelism
        sweeps = self.effort / (max(inside, 1) * per_position)
        return float(np.clip((sweeps / _SWEEPS_TO_COOL) ** 2, _LEAST_HOT, 1))
