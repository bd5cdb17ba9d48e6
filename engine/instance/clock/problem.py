"""The problem that a situation poses on the wall clock, and the way back to the plan's terms."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from recrew.engine.instance.base_problem import BaseProblem, ClockTimes, PlainRow
from recrew.engine.instance.clock.crews import Crew, team_calendars
from recrew.engine.instance.clock.data import ClockSolution, SolutionRows, blank_rows
from recrew.engine.instance.clock.encoding import ClockEncoder
from recrew.engine.instance.clock.grid import ClockGrid
from recrew.engine.instance.clock.operations import ClockOperations
from recrew.engine.instance.clock.timeline import windows
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import Solution
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule, assignment_cost
from recrew.engine.model.units import FOREVER, ZERO, Money, Stretch, Time
from recrew.engine.rescheduling.situation import Situation

_Choice = tuple[int, int, int, int, int, Crew]
"""An operation's number, start, finish, overtime, way and crew."""


class _Placed(NamedTuple):
    assignment: Assignment
    row: PlainRow
    times: ClockTimes


class ClockProblem(BaseProblem):
    """`data` is what solvers work on. `reach` multiplies its horizon."""

    open_operations: ClockOperations

    def __init__(self, situation: Situation, reach: int = 1) -> None:
        self.situation, self._timing = situation, situation.timing
        self.open_operations = self._open = ClockOperations(situation)
        self.grid = ClockGrid(self._open, reach)
        encoder = ClockEncoder(self._open, self.grid)
        self.data, self._resources = encoder.encode(), encoder.resources
        self._ways = [way for each in self._open.all for way in each.ways]
        self._known: dict[_Choice, _Placed] = {}
        for at, each in enumerate(self._open.all):
            if each.operation.overtime and (
                choice := self._choice(at, self._planned(each.operation))
            ):
                self.data.operations[at].planned_overtime = choice[3]

    @property
    def lock_weight(self) -> int:
        return self.data.lock_weight

    @cached_property
    def started_finish(self) -> Time | None:
        finishes = (past.finish for past in self._open.settled.values())
        return max(finishes, key=self._timing.finish_clock, default=None)

    def cost(self, count: int) -> Money:
        return self._started_totals[0] + count * self.grid.cost_unit

    def deviation(self, ticks: int) -> Time:
        return self._started_totals[1] + ticks * self.grid.time_unit

    def lateness(self, ticks: int) -> Time:
        return self._started_totals[2] + ticks * self.grid.time_unit

    def moment(self, tick: int) -> Time:
        return self._timing.instant(self.grid.clock(tick))

    @cached_property
    def started_moves(self) -> int:
        pairs = ((self._open.plan.operation(key), x) for key, x in self.situation.started.items())
        return sum(past.start != each.start and not each.is_new for each, past in pairs)

    def blank_solution(self) -> Solution:
        return ClockSolution.of(blank_rows(self.data, 1), 0)

    def schedule(self, solution: Solution) -> Schedule:
        assignments = tuple(each.assignment for each in self._placed(solution))
        return Schedule(self.situation.revised, assignments)

    def rows(self, solution: Solution) -> list[PlainRow]:
        return [each.row for each in self._placed(solution)]

    def clock_times(self, solution: Solution) -> list[ClockTimes]:
        return [each.times for each in self._placed(solution)]

    def solution(self, schedule: Schedule) -> Solution | None:
        rows = blank_rows(self.data, 1)
        every = enumerate(self._open.all)
        offered = all(self.enter(rows, at, schedule[each.operation.key]) for at, each in every)
        return ClockSolution.of(rows, 0) if offered else None

    def enter(self, rows: SolutionRows, at: int, assigned: Assignment) -> bool:
        """Write one operation into the first row. False if its way or fixed crew is not offered."""
        if (choice := self._choice(at, assigned)) is None:
            return False
        _, rows.start[0, at], rows.finish[0, at], rows.overtime[0, at], rows.way[0, at], crew = (
            choice
        )
        rows.crew[0, at] = NONE
        rows.crew[0, at, : len(crew)] = crew
        return True

    def _planned(self, operation: Operation) -> Assignment:
        return self.situation.started.get(operation.key) or self._open.plan.planned(operation)

    def _choice(self, at: int, assigned: Assignment) -> _Choice | None:
        each, numbers, grid = self._open.all[at], self._resources.worker_numbers, self.grid
        chosen = set(assigned.crew) - set(each.fixed_crew)
        ways = (assigned.way,) if each.operation.key in self._open.running else each.ways
        if each.operation.key in self._open.running and chosen:
            return None
        if assigned.way not in ways or not chosen <= numbers.keys():
            return None
        if not set(each.fixed_crew) <= set(assigned.crew):
            return None
        if self._open.plan.makeup(assigned.crew) != assigned.way.makeup:  # A grade was edited.
            return None
        way = int(self.data.operations[at].ways_from) + ways.index(assigned.way)
        crew = tuple(sorted(numbers[name] for name in chosen))
        start, finish = (max(grid.tick(clock), 0) for clock in self._span(assigned))
        worked = [(grid.tick(first), grid.tick(last)) for first, last in assigned.overtime]
        met = self._windows((at, start, finish, 0, way, crew)) if worked else []
        bits = {bit for bit, first, _ in met if any(a <= first < b for a, b in worked)}
        return at, start, finish, sum(bits), way, crew

    def _windows(self, choice: _Choice) -> list[tuple[int, int, int]]:
        at, start, finish, _, way, crew = choice
        calendars = team_calendars(self.data, at, way, crew)
        return list(windows(self.data.timeline, calendars, start, finish))

    def _placed(self, solution: Solution) -> list[_Placed]:
        """In the plan's order. Options share most of their choices, so each is worked out once."""
        assert isinstance(solution, ClockSolution)
        columns = np.array([solution.start, solution.finish, solution.overtime, solution.way])
        pairs = zip(columns.T.tolist(), solution.crew.tolist(), strict=True)
        choices = [
            (at, start, finish, overtime, way, tuple(x for x in crew if x != NONE))
            for at, ((start, finish, overtime, way), crew) in enumerate(pairs)
        ]
        placed, index = dict(self._settled), self.situation.revised.index
        for each, choice in zip(self._open.all, choices, strict=True):
            if choice not in self._known:
                self._known[choice] = self._described(each.operation, self._assignment(choice))
            placed[index[each.operation.key]] = self._known[choice]
        return [placed[at] for at in range(len(placed))]

    def _assignment(self, choice: _Choice) -> Assignment:
        (at, start, finish, overtime, way, crew), clock = choice, self.grid.clock
        each, met = self._open.all[at], self._windows(choice) if overtime else []
        stretches = [Stretch(clock(a), clock(b)) for bit, a, b in met if bit & overtime]
        if past := self._open.running.get(each.operation.key):
            joined = Timetable.of([*past.overtime, *stretches]).between(-FOREVER, FOREVER)
            return replace(past, end=self.moment(finish), overtime=tuple(joined))
        names = [*each.fixed_crew, *(self._resources.workers[number].name for number in crew)]
        kept = tuple(name for name in each.operation.crew if name in names)
        whole = kept + tuple(name for name in names if name not in kept)
        times = self.moment(start), self.moment(finish)
        return Assignment(times[0], whole, self._ways[way], times[1], tuple(stretches))

    def _span(self, assigned: Assignment) -> Stretch:
        start, finish = self._timing.span(assigned)
        return Stretch(start, max(start, finish))

    def _described(self, operation: Operation, assigned: Assignment) -> _Placed:
        times, way = (float(assigned.start), float(assigned.finish)), assigned.way
        clock = ClockTimes(*self._span(assigned), assigned.overtime)
        row = operation, *times, assigned.crew, way.method, way.estimated
        return _Placed(assigned, row, clock)

    @cached_property
    def _settled(self) -> dict[int, _Placed]:
        """By the operation's place in the revised plan."""
        plan, settled = self.situation.revised, self._open.settled.items()
        return {
            plan.index[key]: self._described(plan.operation(key), past) for key, past in settled
        }

    @cached_property
    def _started_totals(self) -> tuple[Money, Time, Time]:
        """The cost, deviation and lateness that started work has fixed already."""
        plan, cost, deviation, lateness = self.situation.revised, ZERO, ZERO, ZERO
        for key, past in {**self._open.settled, **self._open.running}.items():
            operation = plan.operation(key)
            cost += assignment_cost(plan, operation, past)
            deviation += ZERO if operation.is_new else abs(past.start - operation.start)
            if operation.deadline is not None and key in self._open.settled:
                lateness += self._timing.time_late(operation, past, operation.deadline)
        for each in self._open.all[: len(self._open.running)]:
            cost -= each.fixed_rate * each.ways[0].duration
        for project in plan.projects:
            late = self._open.time_late_so_far[project.name]
            lateness += late if project.late_penalty is None else ZERO
            cost += late * (project.late_penalty or ZERO)
        return cost, deviation, lateness
