"""Lays out the baseline of the shop sample."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.clock_timing import ClockTiming
from recrew.engine.model.plan import Operation, Worker, makeup_of
from recrew.engine.model.units import FOREVER, Key
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.shop_calendar import Calendar


class Floor:
    """Books operations one after another, on the clock."""

    def __init__(self, people: list[Worker], calendar: Calendar) -> None:
        self._people, self._calendar = people, calendar
        roster = {worker.name: worker for worker in people}
        self._timing = ClockTiming(roster, {}, shop_hours(calendar, people), ())
        self._free: dict[str, Fraction] = defaultdict(Fraction)
        self._ends: dict[Key, Fraction] = {}

    def longest_idle(self) -> list[Worker]:
        return sorted(self._people, key=lambda worker: self._free[worker.name])

    def ready(self, operation: Operation) -> Fraction:
        ends = (self._ends.get(link.predecessor, FOREVER) + link.lag for link in operation.links)
        return max(ends, default=self._timing.start_clock(operation.earliest_start or Fraction(0)))

    def place(self, operation: Operation, crews: list[tuple[str, ...]]) -> Operation:
        """With the crew that is done first."""

        def assigned(crew: tuple[str, ...]) -> Assignment:
            start = max(
                self.ready(operation), *(self._free[x] for x in (*crew, *operation.stations))
            )
            way = operation.way(makeup_of(w.grade for w in self._people if w.name in crew), "")
            return self._timing.assign(operation, self._timing.instant(start), crew, way)

        best = min(map(assigned, crews), key=lambda each: each.finish.clock)
        self._ends[operation.key] = best.finish.clock
        self._free |= dict.fromkeys((*best.crew, *operation.stations), best.finish.clock)
        return replace(operation, start=best.start, crew=best.crew)

    def day_after(self, key: Key, days: int) -> Fraction:
        """The end of the first working day that is so many days after the operation, or more."""
        calendar = self._calendar
        after = calendar.time_at(calendar.wall_at(self._ends[key] + 24 * days))
        return calendar.time_at(calendar.end_of_day(calendar.start_at(after).date()))
