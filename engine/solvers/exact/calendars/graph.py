"""The graph of a chain's stages and starts, with only the arcs that the least lateness allows.

A forward pass finds each stage's earliest start, from the fastest schedule. A backward pass then
lists the arcs, and with them the least lateness, cost and deviation that the rest adds.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.problem_data import NEW, PLANNED, RUNNING, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints, Records
from recrew.engine.instance.timeline import first_ticks
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.calendars.arcs import add_arcs
from recrew.engine.solvers.exact.calendars.labels import Node
from recrew.engine.solvers.exact.calendars.modes import StageBuilder
from recrew.engine.solvers.exact.calendars.stages import Arc, Mode, StageArcs

_MOST_ARCS, _MOST_ARCS_OF_A_STAGE = 3_000_000, 1_000_000
"""About 300 MB in all."""
_MOST_EFFORT = 3_000_000_000
"""For all stages: some ten seconds. A proof that is heading for more is given up at once."""
_EFFORT_BETWEEN_PAUSES = 5_000_000
"""At a pause, Python looks at the clock and updates the observer."""


class GivenUpError(Exception):
    """The proof is out of time or memory."""


class Stage(NamedTuple):
    modes: Records[Mode]
    crews: NDArray[np.int16]
    arcs: Records[Arc]
    """By the node of the next stage to which they lead."""
    origins: Ints
    """By arc: the node from which it leaves."""
    nodes: Records[Node]
    starts: Ints
    """By node."""


class ChainGraph:
    def __init__(self, data: ProblemData, archive: Archive, go_on: Callable[[], bool]) -> None:
        """Raises `GivenUpError`."""
        self._data, self._archive, self._go_on = data, archive, go_on
        self._horizon = int(data.timeline.horizon)
        self.is_whole = True
        """Whether nothing of interest lies beyond the horizon."""
        self.end = Node.zeros(1)
        self.stages: list[Stage] = []
        builder = StageBuilder(data, _MOST_ARCS_OF_A_STAGE)
        self._sources = [self._checked(builder.stage(at)) for at in range(len(data.operations))]
        self._earliest, fastest_lateness = self._forward()
        self._most_lateness = min(archive.lateness, fastest_lateness)
        self._backward()

    @property
    def lateness(self) -> int:
        return int(self.stages[0].nodes[0].lateness)

    def _checked(self, stage: StageArcs | None) -> StageArcs:
        if stage is None or not self._go_on():
            raise GivenUpError
        return stage

    def _forward(self) -> tuple[list[int], int]:
        earliest, ready, lateness = [], 0, 0
        for stage in self._sources:
            earliest.append(max(ready, int(self._data.operations[stage.at].earliest_start)))
            arcs = self._arcs(stage, (earliest[-1], self._horizon, self._horizon), True)
            if not len(arcs):
                raise GivenUpError
            fastest = arcs[int(np.lexsort((arcs["lateness"], arcs["finish"]))[0])]
            ready, lateness = int(fastest.ready), lateness + int(fastest.lateness)
        return earliest, lateness

    def _backward(self) -> None:
        last_start, last_finish = self._last_times()
        nodes, starts, room = self.end, np.array([NEVER]), _MOST_ARCS
        for source in reversed(self._sources):
            arcs = self._arcs(source, (self._earliest[source.at], last_start, last_finish), False)
            self.is_whole &= not source.cursor[0].cut_off
            stage = self._stage(source, arcs, nodes, starts)
            nodes, starts, room = stage.nodes, stage.starts, room - len(stage.arcs)
            if room < 0:
                raise GivenUpError
            last_start = last_finish = int(starts[-1])
            self.stages.insert(0, stage)

    def _last_times(self) -> tuple[int, int]:
        """The last operation's: any later start or finish is too late, or beaten already."""
        data, last = self._data, self._data.operations[-1]
        penalty, points = int(data.projects[last.project].penalty), self._archive.points
        overrun = NEVER if penalty != NONE else last.due_worked + self._most_lateness
        overrun = min(overrun, last.deadline_worked + self._most_lateness)
        worked = NEVER
        if last.kind != NEW and self._archive.lateness == self._most_lateness == 0:
            least = np.minimum.reduceat(data.ways["least_cost"], data.operations["ways_from"]).sum()
            surplus = points[:, 0] - least
            paying = last.due_worked + surplus // penalty if penalty > 0 else NEVER
            dearer = np.where(surplus > 0, paying, -NEVER)
            if self._overtime_saves_nothing():
                worked = np.maximum(last.planned_worked + points[:, 1], dearer).min()
        ticks = first_ticks(data.timeline, np.array([min(worked, overrun), overrun]) + 1).tolist()
        self.is_whole &= (
            ticks[0] < self._horizon or last.locked_worked != NEVER or last.kind == RUNNING
        )
        return ticks[0], ticks[1]

    def _overtime_saves_nothing(self) -> bool:
        presence = self._data.timeline.presence
        return not ((presence > 0) & (presence <= self._data.timeline.pay_unit)).any()

    def _arcs(self, stage: StageArcs, times: tuple[int, int, int], fastest: bool) -> Records[Arc]:
        """From the first start to the last, up to the last finish."""
        (first, last, last_finish), operation = times, self._data.operations[stage.at]
        if operation.kind == RUNNING:
            last = 0
        elif operation.locked_worked != NEVER:
            after = first_ticks(self._data.timeline, np.array([operation.locked_worked + 1]))
            last = min(last, int(after[0]) - 1)
        stage.cursor[0] = first, last, last_finish, 0, 0, 0, 0
        cursor = stage.cursor[0]
        while cursor.start <= min(cursor.last_start, cursor.last_finish):
            add_arcs(self._data, stage, _EFFORT_BETWEEN_PAUSES, fastest)
            done = (cursor.start - first + 1) / (min(last, cursor.last_finish) - first + 1)
            hopeless = cursor.effort * len(self._sources) > _MOST_EFFORT * (1 if fastest else done)
            if cursor.failed or hopeless or not self._go_on():
                raise GivenUpError
        return stage.arcs[: cursor.arcs]

    def _stage(
        self, source: StageArcs, arcs: Records[Arc], onward: Records[Node], onward_starts: Ints
    ) -> Stage:
        """Keeps the arcs that lead on with the least lateness that is possible from their start."""
        targets = np.searchsorted(onward_starts, arcs["ready"])
        lateness = arcs["lateness"] + np.append(onward["lateness"], NEVER)[targets]
        least = np.minimum.accumulate(lateness[::-1])[::-1]
        least = least[np.searchsorted(arcs["start"], arcs["start"])]
        kept = (lateness == least) & (lateness <= self._most_lateness)
        if not kept.any():
            raise GivenUpError
        arcs, targets, lateness = arcs[kept], targets[kept], lateness[kept]
        starts, firsts, origins = np.unique(arcs["start"], return_index=True, return_inverse=True)
        nodes = Node.zeros(len(starts))
        nodes["lateness"] = lateness[firsts]
        for name in "cost", "deviation":
            nodes[name] = np.minimum.accumulate((arcs[name] + onward[name][targets])[::-1])[::-1][
                firsts
            ]
        self._add_start_tie_breaks(source.at, arcs)
        order = np.argsort(targets, kind="stable")
        onward["arrivals_to"] = np.searchsorted(targets[order], np.arange(len(onward)), "right")
        return Stage(source.modes, source.crews, arcs[order], origins[order], nodes, starts)

    def _add_start_tie_breaks(self, at: int, arcs: Records[Arc]) -> None:
        operation = self._data.operations[at]
        if operation.kind == NEW:
            arcs["tie_break"] += arcs["start"]
        elif operation.kind in (PLANNED, RUNNING):
            arcs["tie_break"] += (arcs["deviation"] == 0) & (
                arcs["start"] != operation.planned_start
            )
