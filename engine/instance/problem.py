"""The problem that a situation poses, and the way back from its integers to the plan's terms."""

from array import array
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from recrew.engine.instance.crews import Crew, team_members
from recrew.engine.instance.encoding.encoder import Encoder
from recrew.engine.instance.encoding.grid import Grid
from recrew.engine.instance.encoding.open_operations import OpenOperations
from recrew.engine.instance.records import NONE, rows_of
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.instance.timeline import windows, worked_at
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule, assignment_cost
from recrew.engine.model.units import FOREVER, ORIGIN, ZERO, Clock, Money, Stretch, Time
from recrew.engine.rescheduling.situation import Situation


class ClockTimes(NamedTuple):
    """Where an operation lies on the wall clock, in elapsed hours since the plan's origin."""

    start: Clock
    finish: Clock
    overtime: tuple[Stretch, ...] = ()
    """From and until: the stretches that it works outside its crew's common hours."""


PlainRow: TypeAlias = tuple[Operation, float, float, tuple[str, ...], str, bool]
_Fields: TypeAlias = tuple[int, int, int, int, int, bytes]
"""Those of a `_Choice`, since plain tuples are quicker to make."""


class _Choice(NamedTuple):
    """One operation's part in a solution."""

    at: int
    start: int
    finish: int
    overtime: int
    way: int
    slots: bytes
    """Its crew slots, which are quicker to look up as bytes."""

    @property
    def crew(self) -> Crew:
        return tuple(worker for worker in memoryview(self.slots).cast("h") if worker != NONE)


class Problem:
    """`data` is what solvers work on. `reach` multiplies its horizon.

    A solver's objectives leave out the work that has started, and the methods here add it back.
    Options share most of their choices, so each of those is worked out once.
    """

    def __init__(self, situation: Situation, reach: int = 1) -> None:
        self.situation, self._timing = situation, situation.timing
        self.open_operations = self._open = OpenOperations(situation)
        self.grid = Grid(self._open, reach)
        encoder = Encoder(self._open, self.grid)
        self.data, self._resources = encoder.encode(), encoder.resources
        self._ways = [way for each in self._open.all for way in each.ways]
        self._slices = rows_of(self.data.operations, "ways_from", "crew_from", "crew_to")
        self._moments: dict[int, Time] = {}
        self._names: dict[tuple[int, bytes], tuple[str, ...]] = {}
        self._times: dict[_Fields, ClockTimes] = {}
        for at, each in enumerate(self._open.all):
            if (operation := each.operation).overtime:
                planned = situation.started.get(operation.key) or self._open.plan.planned(operation)
                if choice := self._choice(at, planned):
                    self.data.operations[at].planned_overtime = choice.overtime

    def cost(self, count: int) -> Money:
        return self._started_totals[0] + count * self.grid.cost_unit

    def deviation(self, ticks: int) -> Time:
        return self._started_totals[1] + ticks * self.grid.time_unit

    def lateness(self, ticks: int) -> Time:
        return self._started_totals[2] + ticks * self.grid.time_unit

    def moment(self, tick: int) -> Time:
        if tick not in self._moments:
            self._moments[tick] = self._timing.instant(self.grid.clock(tick))
        return self._moments[tick]

    @cached_property
    def started_finish(self) -> Time | None:
        """When the last of the work ends that can no longer change."""
        finishes = (past.finish for past in self._open.started.settled.values())
        return max(finishes, key=self._timing.finish_clock, default=None)

    @cached_property
    def started_moves(self) -> int:
        """How many started operations began off their baseline."""
        pairs = ((self._open.plan.operation(key), x) for key, x in self.situation.started.items())
        return sum(past.start != each.start and not each.is_new for each, past in pairs)

    def schedule(self, solution: Solution) -> Schedule:
        plan, placed = self.situation.revised, dict(self._open.started.settled)
        for each, choice in zip(self._open.all, self._choices(solution), strict=True):
            placed[each.operation.key] = self._assignment(_Choice(*choice))
        return Schedule(plan, tuple(placed[operation.key] for operation in plan.operations))

    def solution(self, schedule: Schedule) -> Solution | None:
        """The inverse of `schedule`; None if it takes a way or a fixed crew that is not offered."""
        solution = blank_solutions(self.data)
        for at, each in enumerate(self._open.all):
            if (choice := self._choice(at, schedule[each.operation.key])) is None:
                return None
            solution.start[at], solution.finish[at] = choice.start, choice.finish
            solution.overtime[at], solution.way[at] = choice.overtime, choice.way
            first_slot, crew = self._slices[at][1], choice.crew
            solution.crew[first_slot : first_slot + len(crew)] = crew
        return solution

    def rows(self, solution: Solution) -> list[PlainRow]:
        """Every operation of the revised plan, in its order."""
        rows, now, unit = list(self._started_rows), self.moment(0), self.grid.time_unit
        # Whole numbers until the one division, so that 0.3 comes out as 0.3.
        origin, step = now.numerator * unit.denominator, unit.numerator * now.denominator
        scale, timeline = now.denominator * unit.denominator, self.data.timeline
        starts = worked_at(timeline, solution.start).tolist()
        finishes = worked_at(timeline, solution.finish).tolist()
        for at, _, _, _, number, slots in self._choices(solution):
            place, way = self._places[at], self._ways[number]
            operation, start, _, crew, _, _ = rows[place]
            if at >= len(self._open.started.running):
                start, crew = (origin + starts[at] * step) / scale, self._crew_names(at, slots)
            finish = (origin + finishes[at] * step) / scale
            rows[place] = operation, start, finish, crew, way.method, way.estimated
        return rows

    def clock_times(self, solution: Solution) -> list[ClockTimes] | None:
        """The exact times of each of `rows`; None if the plan is not on the wall clock."""
        if not self.grid.on_clock:
            return None
        times = list(self._started_times)
        for place, choice in zip(self._places, self._choices(solution), strict=True):
            if choice not in self._times:
                self._times[choice] = self._clock_times(_Choice(*choice))
            times[place] = self._times[choice]
        return times

    def _choices(self, solution: Solution) -> Iterator[_Fields]:
        crews, genes = solution.crew.tobytes(), (solution.start, solution.finish, solution.overtime)
        slots = (crews[2 * first : 2 * last] for _, first, last in self._slices)
        columns = (each.tolist() for each in (*genes, solution.way))
        return zip(range(len(self._slices)), *columns, slots, strict=True)

    def _choice(self, at: int, assigned: Assignment) -> _Choice | None:
        each, numbers, grid = self._open.all[at], self._resources.worker_numbers, self.grid
        chosen = set(assigned.crew) - set(each.fixed_crew)
        is_running = each.operation.key in self._open.started.running
        ways = (assigned.way,) if is_running else each.ways
        if assigned.way not in ways or not chosen <= (set() if is_running else numbers.keys()):
            return None
        if not set(each.fixed_crew) <= set(assigned.crew):
            return None
        if self._open.plan.makeup(assigned.crew) != assigned.way.makeup:  # A grade was edited.
            return None
        way = self._slices[at][0] + ways.index(assigned.way)
        slots = array("h", sorted(numbers[name] for name in chosen)).tobytes()
        start, finish = (max(grid.tick(clock), 0) for clock in self._timing.span(assigned))
        choice = _Choice(at, start, max(start, finish), 0, way, slots)
        if not assigned.overtime:
            return choice
        worked = [(grid.tick(first), grid.tick(last)) for first, last in assigned.overtime]
        met = self._windows(choice)
        bits = {bit for bit, first, _ in met if any(a <= first < b for a, b in worked)}
        return choice._replace(overtime=sum(bits))

    def _windows(self, choice: _Choice) -> Iterator[tuple[int, int, int]]:
        team = team_members(self.data, choice.at, choice.way, choice.crew)
        calendars = self.data.members["calendar"][team].tolist()
        return windows(self.data.timeline, calendars, choice.start, choice.finish)

    def _assignment(self, choice: _Choice) -> Assignment:
        finish, stretches = self.moment(choice.finish), self._overtime(choice)
        if past := self._open.started.running.get(self._open.all[choice.at].operation.key):
            return replace(past, end=finish, overtime=stretches)
        crew, end = (
            self._crew_names(choice.at, choice.slots),
            finish if self.grid.on_clock else None,
        )
        return Assignment(self.moment(choice.start), crew, self._ways[choice.way], end, stretches)

    def _overtime(self, choice: _Choice) -> tuple[Stretch, ...]:
        """The windows that it works, joined to those that a running operation has worked."""
        met, clock = self._windows(choice) if choice.overtime else (), self.grid.clock
        stretches = [Stretch(clock(a), clock(b)) for bit, a, b in met if bit & choice.overtime]
        if choice.at >= len(self._open.started.running):
            return tuple(stretches)
        past = self._open.started.running[self._open.all[choice.at].operation.key]
        return tuple(Timetable.of([*past.overtime, *stretches]).between(-FOREVER, FOREVER))

    def _clock_times(self, choice: _Choice) -> ClockTimes:
        start = self.grid.clock(choice.start)
        if choice.at < len(self._open.started.running):
            start = self._started_times[self._places[choice.at]].start
        return ClockTimes(start, self.grid.clock(choice.finish), self._overtime(choice))

    def _crew_names(self, at: int, slots: bytes) -> tuple[str, ...]:
        """The whole crew, with its planned members first and in their planned order."""
        if (at, slots) not in self._names:
            each, workers = self._open.all[at], self._resources.workers
            chosen = (workers[x].name for x in memoryview(slots).cast("h") if x != NONE)
            names = [*each.fixed_crew, *chosen]
            kept = tuple(name for name in each.operation.crew if name in names)
            self._names[at, slots] = kept + tuple(name for name in names if name not in kept)
        return self._names[at, slots]

    @cached_property
    def _places(self) -> list[int]:
        """Where each open operation stands in the revised plan."""
        return [self._open.plan.index[each.operation.key] for each in self._open.all]

    @cached_property
    def _started_rows(self) -> list[PlainRow]:
        """A row for every operation, which is blank if that has not started."""
        rows: list[PlainRow] = [(each, 0, 0, (), "", False) for each in self._open.plan.operations]
        for key, past in self.situation.started.items():
            place, times = self._open.plan.index[key], (float(past.start), float(past.finish))
            rows[place] = rows[place][0], *times, past.crew, past.way.method, past.way.estimated
        return rows

    @cached_property
    def _started_times(self) -> list[ClockTimes]:
        times = [ClockTimes(ORIGIN, ORIGIN)] * len(self._open.plan.operations)
        for key, past in self.situation.started.items():
            start, finish = self._timing.span(past)
            times[self._open.plan.index[key]] = ClockTimes(start, max(start, finish), past.overtime)
        return times

    @cached_property
    def _started_totals(self) -> tuple[Money, Time, Time]:
        """The cost, deviation and lateness that started work has fixed already."""
        plan, started = self._open.plan, self._open.started
        cost = deviation = lateness = ZERO
        for key, past in {**started.settled, **started.running}.items():
            operation = plan.operation(key)
            cost += assignment_cost(plan, operation, past)
            deviation += ZERO if operation.is_new else abs(past.start - operation.start)
            if operation.deadline is not None and key in started.settled:
                lateness += self._timing.time_late(operation, past, operation.deadline)
        for each in self._open.all[: len(started.running)]:
            cost -= each.fixed_rate * each.ways[0].duration
        for project in plan.projects:
            late = started.time_late[project.name]
            lateness += late if project.late_penalty is None else ZERO
            cost += late * (project.late_penalty or ZERO)
        return cost, deviation, lateness
