"""The problem that a situation poses, and the way back from its integers to the plan's terms."""

from collections.abc import Iterator
from functools import cached_property

from recrew.engine.instance.base_problem import BaseProblem, PlainRow
from recrew.engine.instance.encoding import Encoder
from recrew.engine.instance.open_operations import OpenOperation, OpenOperations
from recrew.engine.instance.records import NONE, rows_of
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule, assignment_cost
from recrew.engine.model.units import ZERO, Money, Time
from recrew.engine.rescheduling.situation import Situation


class Problem(BaseProblem):
    """`data` is what solvers work on. Its objectives leave out the work that has started."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.open_operations = OpenOperations(situation)
        encoder = Encoder(self.open_operations)
        self.data = encoder.encode()
        self._grid, self._resources = encoder.grid, encoder.resources
        self._ways = [way for each in self.open_operations.all for way in each.ways]
        self._crews: dict[tuple[int, bytes], tuple[str, ...]] = {}

    @property
    def lock_weight(self) -> int:
        return self.data.lock_weight

    def blank_solution(self) -> Solution:
        return blank_solutions(self.data)

    def cost(self, count: int) -> Money:
        return self._started_totals[0] + count * self._grid.cost_unit

    def deviation(self, ticks: int) -> Time:
        return self._started_totals[1] + ticks * self._grid.time_unit

    def lateness(self, ticks: int) -> Time:
        return self._started_totals[2] + ticks * self._grid.time_unit

    def moment(self, tick: int) -> Time:
        return self.situation.now + tick * self._grid.time_unit

    @cached_property
    def started_finish(self) -> Time | None:
        return max((past.finish for past in self.situation.started.values()), default=None)

    @cached_property
    def started_moves(self) -> int:
        plan, started = self.situation.revised, self.situation.started
        return sum(past.start != plan.operation(key).start for key, past in started.items())

    def schedule(self, solution: Solution) -> Schedule:
        plan, placed = self.situation.revised, dict(self.situation.started)
        for operation, tick, way, crew in self._choices(solution):
            placed[operation.key] = Assignment(self.moment(tick), crew, self._ways[way])
        return Schedule(plan, tuple(placed[operation.key] for operation in plan.operations))

    def solution(self, schedule: Schedule) -> Solution | None:
        solution, numbers = blank_solutions(self.data), self._resources.worker_numbers
        firsts = rows_of(self.data.operations, "ways_from", "crew_from")
        for at, each in enumerate(self.open_operations.all):
            assigned, (first_way, first_slot) = schedule[each.operation.key], firsts[at]
            fixed_crew = {name for name in assigned.crew if name not in numbers}
            if assigned.way not in each.ways or fixed_crew != set(each.fixed_crew):
                return None
            crew = sorted(numbers[name] for name in assigned.crew if name in numbers)
            solution.start[at] = self._grid.moment(assigned.start)
            solution.way[at] = first_way + each.ways.index(assigned.way)
            solution.crew[first_slot : first_slot + len(crew)] = crew
        return solution

    def rows(self, solution: Solution) -> list[PlainRow]:
        rows, index = dict(self._started_rows), self.situation.revised.index
        now, unit, durations = self.situation.now, self._grid.time_unit, self._durations
        # Whole numbers until the one division, so that 0.3 comes out as 0.3.
        origin, step = now.numerator * unit.denominator, unit.numerator * now.denominator
        scale = now.denominator * unit.denominator
        for operation, tick, at, crew in self._choices(solution):
            way, start = self._ways[at], origin + tick * step
            times = start / scale, (start + durations[at] * step) / scale
            rows[index[operation.key]] = operation, *times, crew, way.method, way.estimated
        return [rows[at] for at in range(len(rows))]

    def _choices(self, solution: Solution) -> Iterator[tuple[Operation, int, int, tuple[str, ...]]]:
        ticks, ways, crews = solution.start.tolist(), solution.way.tolist(), solution.crew.tobytes()
        for at, (each, slots) in enumerate(self._slots):
            key = at, crews[slots]
            if key not in self._crews:
                self._crews[key] = self._names(each, key[1])
            yield each.operation, ticks[at], ways[at], self._crews[key]

    def _names(self, each: OpenOperation, slots: bytes) -> tuple[str, ...]:
        """The whole crew, with its planned members first and in their planned order."""
        workers, numbers = self._resources.workers, memoryview(slots).cast("h")
        names = [*each.fixed_crew, *(workers[at].name for at in numbers if at != NONE)]
        kept = tuple(name for name in each.operation.crew if name in names)
        return kept + tuple(name for name in names if name not in kept)

    @cached_property
    def _slots(self) -> list[tuple[OpenOperation, slice]]:
        """Each open operation, with the bytes of a solution's crew array that are its own."""
        bounds = rows_of(self.data.operations, "crew_from", "crew_to")
        pairs = zip(self.open_operations.all, bounds, strict=True)
        return [(each, slice(2 * first, 2 * last)) for each, (first, last) in pairs]

    @cached_property
    def _durations(self) -> list[int]:
        return list(self.data.ways["duration"].tolist())

    @cached_property
    def _started_rows(self) -> dict[int, PlainRow]:
        """By the operation's place in the revised plan."""
        plan = self.situation.revised
        rows: dict[int, PlainRow] = {}
        for key, past in self.situation.started.items():
            operation, times = plan.operation(key), (float(past.start), float(past.finish))
            method, estimated = past.way.method, past.way.estimated
            rows[plan.index[key]] = operation, *times, past.crew, method, estimated
        return rows

    @cached_property
    def _started_totals(self) -> tuple[Money, Time, Time]:
        """The cost, deviation and lateness that started work has fixed already."""
        plan, cost, deviation, lateness = self.situation.revised, ZERO, ZERO, ZERO
        for key, past in self.situation.started.items():
            operation = plan.operation(key)
            cost += assignment_cost(plan, operation, past)
            deviation += abs(past.start - operation.start)
        for project, due in zip(plan.projects, self.open_operations.dues, strict=True):
            if project.late_penalty is None:
                lateness += due - project.due
            else:
                cost += (due - project.due) * project.late_penalty
        return cost, deviation, lateness
