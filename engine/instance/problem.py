"""The problem that a situation poses, and the way back from its integers to the plan's terms."""

from collections.abc import Iterator
from functools import cached_property

from recrew.engine.instance.encoding import Encoder
from recrew.engine.instance.open_operations import OpenOperations
from recrew.engine.instance.problem_data import NONE, Solution
from recrew.engine.model.plan import Operation, Way
from recrew.engine.model.schedule import Assignment, Schedule
from recrew.engine.model.units import ZERO, Money, Time
from recrew.engine.rescheduling.situation import Situation

PlainRow = tuple[Operation, float, float, tuple[str, ...], str, bool]


class Problem:
    """`shop` is what solvers work on. Its objectives leave out the work that has started."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.openings = OpenOperations(situation)
        flattening = Encoder(self.openings)
        self.shop = flattening.shop()
        self.time_unit, self.cost_unit = flattening.time_unit, flattening.cost_unit
        self._names = [worker.name for worker in flattening.workers]
        self._ways = [way for each in self.openings.all for way in each.ways]
        self._crews: dict[tuple[int, bytes], tuple[str, ...]] = {}

    def cost(self, count: int) -> Money:
        return self._settled[0] + count * self.cost_unit

    def deviation(self, ticks: int) -> Time:
        return self._settled[1] + ticks * self.time_unit

    def lateness(self, ticks: int) -> Time:
        return self._settled[2] + ticks * self.time_unit

    def moment(self, tick: int) -> Time:
        return self.situation.now + tick * self.time_unit

    @cached_property
    def settled_finish(self) -> Time | None:
        """When the last of the started work ends."""
        return max((past.finish for past in self.situation.started.values()), default=None)

    @cached_property
    def settled_moves(self) -> int:
        """How many started operations began off their baseline."""
        plan, started = self.situation.revised, self.situation.started
        return sum(past.start != plan.operation(key).start for key, past in started.items())

    def schedule(self, solution: Solution) -> Schedule:
        plan, placed = self.situation.revised, dict(self.situation.started)
        for operation, tick, way, crew in self._choices(solution):
            placed[operation.key] = Assignment(self.moment(tick), crew, self._ways[way])
        return Schedule(plan, tuple(placed[operation.key] for operation in plan.operations))

    def rows(self, solution: Solution) -> list[PlainRow]:
        rows, index = list(self._settled_rows), self.situation.revised.index
        now, unit, durations = self.situation.now, self.time_unit, self._durations
        # Whole numbers until the one division, so that 0.3 comes out as 0.3.
        origin, step = now.numerator * unit.denominator, unit.numerator * now.denominator
        scale = now.denominator * unit.denominator
        for operation, tick, at, crew in self._choices(solution):
            way, start = self._ways[at], origin + tick * step
            times = start / scale, (start + durations[at] * step) / scale
            rows[index[operation.key]] = operation, *times, crew, way.method, way.estimated
        return rows

    def _choices(self, solution: Solution) -> Iterator[tuple[Operation, int, int, tuple[str, ...]]]:
        ticks, ways, crews = solution.start.tolist(), solution.way.tolist(), solution.crew.tobytes()
        for at, (operation, slots) in enumerate(self._slots):
            key = at, crews[slots]
            if key not in self._crews:
                numbers = memoryview(key[1]).cast("h")
                names = tuple(self._names[number] for number in numbers if number != NONE)
                self._crews[key] = self._in_planned_order(operation, names)
            yield operation, ticks[at], ways[at], self._crews[key]

    @staticmethod
    def _in_planned_order(operation: Operation, names: tuple[str, ...]) -> tuple[str, ...]:
        kept = tuple(name for name in operation.crew if name in names)
        return kept + tuple(name for name in names if name not in kept)

    @cached_property
    def _slots(self) -> list[tuple[Operation, slice]]:
        """Each open operation, with the bytes of a solution's crew array that are its own."""
        bounds = self.shop.operations[["crew_from", "crew_to"]].tolist()
        pairs = zip(self.openings.all, bounds, strict=True)
        return [(each.operation, slice(2 * first, 2 * last)) for each, (first, last) in pairs]

    @cached_property
    def _durations(self) -> list[int]:
        return list(self.shop.ways["duration"].tolist())

    @cached_property
    def _settled_rows(self) -> list[PlainRow]:
        """A row for every operation; those of the open ones are only there to be replaced."""

        def row(operation: Operation, start: Time, way: Way) -> PlainRow:
            times = float(start), float(start + way.duration)
            return operation, *times, operation.crew, way.method, way.estimated

        plan, started = self.situation.revised, self.situation.started
        return [
            row(
                each,
                started[each.key].start if each.key in started else ZERO,
                plan.planned_way(each),
            )
            for each in plan.operations
        ]

    @cached_property
    def _settled(self) -> tuple[Money, Time, Time]:
        """The cost, deviation and lateness that started work has fixed already."""
        plan, cost, deviation, lateness = self.situation.revised, ZERO, ZERO, ZERO
        for key, past in self.situation.started.items():
            rates = sum((plan.roster[name].rate for name in past.crew), ZERO)
            cost += past.way.duration * rates + past.way.extra_cost
            deviation += abs(past.start - plan.operation(key).start)
        for project, due in zip(plan.projects, self.openings.dues, strict=True):
            if project.late_penalty is None:
                lateness += due - project.due
            else:
                cost += (due - project.due) * project.late_penalty
        return cost, deviation, lateness
