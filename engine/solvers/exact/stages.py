"""A serial plan as a line of stages: what remains depends only on the stage and the time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from recrew.engine.instance.problem_data import (
    NEVER,
    NONE,
    Ints,
    ProblemData,
    Records,
    Solution,
    blank_solutions,
    record,
)
from recrew.engine.solvers.exact.modes import Mode, Staffing

STAGE = record("base gap due penalty earliest latest modes_from modes_to cells_from cells_to")
"""`earliest` and `latest` bound the starts that matter. `due` and `penalty` price a late finish.
One more stage than there are operations stands for the end of the plan."""
MODE = record("duration cost first last")

_MOST_WAITS = 400_000
_MOST_MODES = np.iinfo(np.int16).max


class UnkeptLockError(Exception):
    """No schedule starts this operation at its locked time."""

    def __init__(self, place: int) -> None:
        self.place = place


@dataclass(frozen=True)
class Line:
    shop: ProblemData
    stages: Records
    modes: Records
    lateness: int
    """The least possible. The modes' ranges are cut so that every schedule has just this."""
    ways: Ints
    crews: list[Ints]
    """For each stage, a row of seats per mode."""

    def solutions(self, starts: Ints, modes: Ints) -> Solution:
        """Stacked solutions, from a row of starts and of stage-relative modes for each."""
        solutions = blank_solutions(self.shop, len(starts))
        solutions.start[:] = starts
        solutions.way[:] = self.ways[modes + self.stages["modes_from"][:-1]]
        solutions.crew[:] = np.hstack([seats[modes[:, at]] for at, seats in enumerate(self.crews)])
        return solutions


def build_line(shop: ProblemData, gaps: list[int], go_on: Callable[[], bool]) -> Line | None:
    """None if told not to go on. Raises `UnkeptLockError` if a locked start cannot be reached."""
    stages = np.zeros(len(gaps) + 1, STAGE)
    stages["base"][:-1], stages["gap"][:-1], stages["due"] = shop.operations["base"], gaps, NEVER
    last_of = {project: at for at, project in enumerate(shop.operations["project"].tolist())}
    for project, at in last_of.items():
        stages["due"][at], stages["penalty"][at] = shop.projects[["due", "penalty"]][project]
    modes, deadlines = _forward(shop, stages, go_on)
    if len(modes) < len(gaps):
        return None
    hard = stages["penalty"][:-1] == NONE
    lateness = int((np.array(deadlines) - stages["due"][:-1])[hard].sum())
    stages["penalty"] = stages["penalty"].clip(0)
    _backward(stages, modes, deadlines)
    ends = np.cumsum([0, *map(len, modes)])
    stages["modes_from"][:-1], stages["modes_to"][:-1] = ends[:-1], ends[1:]
    flat = [mode for own in modes for mode in own]
    records, ways = np.array([m[:4] for m in flat], MODE), np.array([m.way for m in flat])
    widths = (shop.operations["crew_to"] - shop.operations["crew_from"]).tolist()
    crews = [_seats(own, width) for own, width in zip(modes, widths, strict=True)]
    return Line(shop, stages, records, lateness, ways, crews)


def _seats(modes: list[Mode], width: int) -> Ints:
    return np.array([[*m.crew, *[NONE] * (width - len(m.crew))] for m in modes], np.int16)


def _forward(
    shop: ProblemData, stages: Records, go_on: Callable[[], bool]
) -> tuple[list[list[Mode]], list[int]]:
    """Follow the fastest and the slowest schedule.

    The fastest is the earliest at every stage at once, so it has the least lateness too.
    """
    staffing, modes, deadlines, soonest, slowest = Staffing(shop), [], [], 0, 0
    for at, stage in enumerate(stages[:-1]):
        wish = max(slowest, int(stage["base"]))
        own = staffing.modes(at, soonest, wish)
        if not own:
            raise UnkeptLockError(at)
        if len(own) > _MOST_MODES or not go_on():
            break
        latest = [min(mode.last, max(wish, mode.first)) for mode in own]
        stage["earliest"], stage["latest"] = min(mode.first for mode in own), max(latest)
        finish = min(mode.first + mode.duration for mode in own)
        deadlines.append(max(finish, int(stage["due"])) if stage["penalty"] == NONE else NEVER)
        modes.append([mode._replace(last=last) for mode, last in zip(own, latest, strict=True)])
        soonest = finish + int(stage["gap"])
        slowest = max(mode.last + mode.duration for mode in modes[-1]) + int(stage["gap"])
    stages["earliest"][-1] = stages["latest"][-1] = slowest
    return modes, deadlines


def _backward(stages: Records, modes: list[list[Mode]], deadlines: list[int]) -> None:
    """Cut each mode's starts to those from which the rest can still be done in time."""
    for at in reversed(range(len(modes))):
        end = min(deadlines[at], int(stages["latest"][at + 1] - stages["gap"][at]))
        cut = (mode._replace(last=min(mode.last, end - mode.duration)) for mode in modes[at])
        modes[at] = [mode for mode in cut if mode.first <= mode.last]
        stages["latest"][at] = max(mode.last for mode in modes[at])


def starts_worth_waiting_for(
    line: Line, memory: int, go_on: Callable[[], bool]
) -> list[Ints] | None:
    """For each stage, the starts to try besides "as soon as ready"; None if they are too many.

    In a best timing, every unbroken run of operations is pinned by one of them: at its baseline
    start, at an edge of its mode's range, or where a late penalty runs. Going backwards from those
    pins gives few starts even when time is counted in seconds.
    """
    waits, pinned = [], np.zeros(0, np.int64)
    for stage in line.stages[-2::-1]:
        modes = line.modes[stage["modes_from"] : stage["modes_to"]]
        pins = [modes["first"], modes["last"], np.array([stage["base"]])]
        for duration, _, first, last in modes.tolist():
            starts = pinned - duration - stage["gap"]
            pins.append(starts[(first <= starts) & (starts <= last)])
            if stage["penalty"]:
                late_from = max(first, stage["due"] - duration)
                if last - late_from > _MOST_WAITS:
                    return None
                pins.append(np.arange(late_from, last + 1))
        pinned = _distinct(np.concatenate(pins))
        if len(pinned) > _MOST_WAITS or memory < 0 or not go_on():
            return None
        early = pinned[(stage["earliest"] <= pinned) & (pinned <= stage["base"])]
        waits.append(_distinct(np.concatenate((early, modes["first"]))))
        memory -= waits[-1].nbytes
    return waits[::-1]


def _distinct(values: Ints) -> Ints:
    values = np.sort(values, kind="stable")
    return values[np.concatenate(([True], values[1:] != values[:-1]))]
