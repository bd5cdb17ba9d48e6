"""A dated plan's calendars as plain numbers on its clock."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from recrew.engine.model.hours.timetable import HOUR, Timetable
from recrew.engine.model.operation import Worker
from recrew.engine.model.units import Clock, Stretch

DEFAULT_PAUSE = Fraction(8)


class Offer(NamedTuple):
    """When overtime may be worked at one multiple of the rate."""

    hours: Timetable
    pay: Fraction


@dataclass(frozen=True)
class WorkerHours:
    regular: Timetable
    offers: tuple[Offer, ...] = ()
    """They overlap neither the regular hours nor each other."""


@dataclass(frozen=True)
class NoOvertime:
    """Rules out overtime for one worker or for all, during one stretch or at any time."""

    worker: str = ""
    during: Stretch | None = None


@dataclass(frozen=True)
class ShopHours:
    everyone: WorkerHours
    """Those of a worker with no shift named, whose regular hours are the shop's."""
    month_starts: tuple[int, ...]
    """In seconds on the clock."""
    by_shift: Mapping[str, WorkerHours] = field(default_factory=dict)
    by_worker: Mapping[str, WorkerHours] = field(default_factory=dict)
    """For those whose shift is given day by day."""

    @property
    def shop(self) -> Timetable:
        return self.everyone.regular

    def of(self, worker: Worker) -> WorkerHours:
        return self.by_worker.get(worker.name) or self.by_shift.get(worker.shift, self.everyone)

    def day_of(self, clock: Clock) -> Stretch:
        """The calendar day, from midnight to midnight."""
        midnight = clock - (clock - Clock(self.month_starts[0], HOUR)) % 24
        return Stretch(midnight, midnight + 24)

    def months_between(self, start: Clock, until: Clock) -> list[Clock]:
        """The beginnings of calendar months after `start` and before `until`."""
        starts = self.month_starts
        found = starts[bisect_right(starts, start * HOUR) : bisect_right(starts, until * HOUR)]
        return [clock for second in found if (clock := Clock(second, HOUR)) < until]

    def by_month(self, stretch: Stretch) -> Iterator[tuple[Clock, Stretch]]:
        """The parts of a stretch, each with the beginning of its month."""
        at = max(bisect_right(self.month_starts, stretch.start * HOUR) - 1, 0)
        cuts = self.months_between(*stretch)
        months = [Clock(self.month_starts[at], HOUR), *cuts]
        parts = map(Stretch, [stretch.start, *cuts], [*cuts, stretch.until])
        return zip(months, parts, strict=True)
