"""A serial plan as the stages of a dynamic programme: one stage for each operation.

What remains to be decided depends only on the stage and on the time at which it is ready. A forward
and a backward pass, as in the critical path method, bound the starts that matter at each.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from recrew.engine.instance.problem_data import CrewSlots, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints, Record, Records
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.solvers.exact.constant.modes import Mode, ModeFinder

_MOST_CANDIDATES = 400_000
"""Starts to try at one stage. Past this, the solver gives up rather than fill its memory."""
_MOST_MODES = np.iinfo(np.int16).max
"""A label's step keeps its mode in 16 bits."""


class StageRecord(Record):
    """One more stage than there are operations stands for the end of the plan."""

    planned_start: int
    gap: int
    """The least wait between its finish and the next stage's start."""
    due: int
    """Its project's due date if it ends the project, else NEVER."""
    penalty: int
    """For each tick that it ends past `due`."""
    earliest: int
    """The earliest start."""
    latest: int
    """The latest start that can be part of an optimal schedule."""
    modes_from: int
    modes_to: int
    cells_from: int
    """Its slice of a row of the bounds' table."""
    cells_to: int


class ModeRecord(Record):
    duration: int
    cost: int
    first: int
    last: int
    """The starts for which it holds, both included."""


class UnkeptLockError(Exception):
    """No schedule starts this operation at its locked time."""

    def __init__(self, operation: int) -> None:
        self.operation = operation


@dataclass(frozen=True)
class StagedProblem:
    data: ProblemData
    stages: Records[StageRecord]
    modes: Records[ModeRecord]
    lateness: int
    """The least possible. The modes' ranges are cut so that every schedule has just this."""
    ways: Ints
    """By mode."""
    crews: list[CrewSlots]
    """For each stage, a row of slots per mode."""

    def solutions(self, starts: Ints, modes: Ints) -> Solution:
        """Stacked solutions, from a row of starts and of stage-relative modes for each."""
        solutions = blank_solutions(self.data, len(starts))
        solutions.start[:] = starts
        solutions.way[:] = self.ways[modes + self.stages["modes_from"][:-1]]
        solutions.finish[:] = starts + self.data.ways["duration"][solutions.way]
        solutions.crew[:] = np.hstack([slots[modes[:, at]] for at, slots in enumerate(self.crews)])
        return solutions


def build_stages(
    data: ProblemData, gaps: list[int], go_on: Callable[[], bool]
) -> StagedProblem | None:
    """None if told not to go on. Raises `UnkeptLockError` if a locked start cannot be reached."""
    stages = StageRecord.zeros(len(gaps) + 1)
    stages["planned_start"][:-1] = data.operations["planned_start"]
    stages["gap"][:-1], stages["due"] = gaps, NEVER
    last_of = {project: at for at, project in enumerate(data.operations["project"].tolist())}
    for project, at in last_of.items():
        stages[at].due = data.operations[at].due_worked
        stages[at].penalty = data.projects[project].penalty
    modes, deadlines = _forward(data, stages, go_on)
    if len(modes) < len(gaps):
        return None
    hard = stages["penalty"][:-1] == NONE
    lateness = int((np.array(deadlines) - stages["due"][:-1])[hard].sum())
    stages["penalty"] = stages["penalty"].clip(0)
    _backward(stages, modes, deadlines)
    ends = np.cumsum([0, *map(len, modes)])
    stages["modes_from"][:-1], stages["modes_to"][:-1] = ends[:-1], ends[1:]
    flat = [mode for own in modes for mode in own]
    records, ways = ModeRecord.array(m[:4] for m in flat), np.array([m.way for m in flat])
    widths = (data.operations["crew_to"] - data.operations["crew_from"]).tolist()
    crews = [_crew_slots(own, width) for own, width in zip(modes, widths, strict=True)]
    return StagedProblem(data, stages, records, lateness, ways, crews)


def _crew_slots(modes: list[Mode], width: int) -> CrewSlots:
    return np.array([[*m.crew, *[NONE] * (width - len(m.crew))] for m in modes], np.int16)


def _forward(
    data: ProblemData, stages: Records[StageRecord], go_on: Callable[[], bool]
) -> tuple[list[list[Mode]], list[int]]:
    """Follow the fastest and the slowest schedule.

    The fastest is the earliest at every stage at once, so it has the least lateness too.
    """
    finder, modes, deadlines, soonest, slowest = ModeFinder(data), [], [], 0, 0
    for at, stage in enumerate(stages[:-1]):
        useful = max(slowest, int(stage.planned_start))
        own = finder.modes(at, soonest, useful)
        if not own:
            raise UnkeptLockError(at)
        if len(own) > _MOST_MODES or not go_on():
            break
        latest = [min(mode.last, max(useful, mode.first)) for mode in own]
        stage.earliest, stage.latest = min(mode.first for mode in own), max(latest)
        finish = min(mode.first + mode.duration for mode in own)
        deadlines.append(max(finish, int(stage.due)) if stage.penalty == NONE else NEVER)
        modes.append([mode._replace(last=last) for mode, last in zip(own, latest, strict=True)])
        soonest = finish + int(stage.gap)
        slowest = max(mode.last + mode.duration for mode in modes[-1]) + int(stage.gap)
    stages["earliest"][-1] = stages["latest"][-1] = slowest
    return modes, deadlines


def _backward(stages: Records[StageRecord], modes: list[list[Mode]], deadlines: list[int]) -> None:
    """Cut each mode's starts to those from which the rest can still be done in time."""
    for at in reversed(range(len(modes))):
        end = min(deadlines[at], int(stages["latest"][at + 1] - stages["gap"][at]))
        cut = (mode._replace(last=min(mode.last, end - mode.duration)) for mode in modes[at])
        modes[at] = [mode for mode in cut if mode.first <= mode.last]
        stages["latest"][at] = max(mode.last for mode in modes[at])


def find_candidate_starts(
    staged: StagedProblem, memory: int, go_on: Callable[[], bool]
) -> list[Ints] | None:
    """For each stage, the starts to try besides "as soon as ready"; None if they are too many.

    In a best timing, every block of back-to-back operations has one that is pinned: at its baseline
    start, at an edge of its mode's range, or where a late penalty runs. This is the block argument
    of earliness-tardiness scheduling. Going backwards from the pins gives few starts, even when
    time is counted in seconds.
    """
    found, pinned = [], np.zeros(0, np.int64)
    for stage in staged.stages[-2::-1]:
        modes = staged.modes[stage.modes_from : stage.modes_to]
        pins = [modes["first"], modes["last"], np.array([stage.planned_start])]
        for duration, _, first, last in modes.tolist():
            starts = pinned - duration - stage.gap
            pins.append(starts[(first <= starts) & (starts <= last)])
            if stage.penalty:
                late_from = max(first, stage.due - duration)
                if last - late_from > _MOST_CANDIDATES:
                    return None
                pins.append(np.arange(late_from, last + 1))
        pinned = _distinct(np.concatenate(pins))
        if len(pinned) > _MOST_CANDIDATES or memory < 0 or not go_on():
            return None
        early = pinned[(stage.earliest <= pinned) & (pinned <= stage.planned_start)]
        found.append(_distinct(np.concatenate((early, modes["first"]))))
        memory -= found[-1].nbytes
    return found[::-1]


def _distinct(values: Ints) -> Ints:
    values = np.sort(values, kind="stable")
    return values[np.concatenate(([True], values[1:] != values[:-1]))]
