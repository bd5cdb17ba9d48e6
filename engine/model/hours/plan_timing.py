"""Chooses a plan's `Timing`, and sorts its absences and breakdowns into short and long."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import cast

from recrew.engine.model.hours.availability import TimeOff
from recrew.engine.model.hours.clock_timing import ClockTiming, clock_of
from recrew.engine.model.hours.shop_hours import DEFAULT_PAUSE, NoOvertime, ShopHours
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.operation import Resource, Worker
from recrew.engine.model.units import FOREVER, Clock, Time

Away = tuple[Resource, Time, Time]


@dataclass(frozen=True)
class TimingRules:
    hours: ShopHours | None
    pause_limit: Time | None
    ruled_out: Sequence[NoOvertime]

    def timing(self, roster: Mapping[str, Worker], away: Iterable[Away], on_clock: bool) -> Timing:
        hours = self.hours if on_clock else None
        time_off: dict[Resource, list[TimeOff]] = defaultdict(list)
        for resource, start, until in away:
            off = self._on_clock(hours, roster, (resource, start, until)) if hours else None
            off = off or TimeOff(cast(Clock, start), cast(Clock, until), False)
            if off.start < off.until:
                time_off[resource].append(off)
        for worker in roster.values():
            if (last := worker.leaves) is not None:
                gone = clock_of(hours.shop, last, after_rest=False) if hours else cast(Clock, last)
                time_off[Resource(False, worker.name)].append(TimeOff(gone, FOREVER, False))
        ordered = {resource: sorted(listed) for resource, listed in time_off.items()}
        if hours is None:
            return Timing(roster, ordered)
        return ClockTiming(roster, ordered, hours, self.ruled_out)

    def pauses_work(self, roster: Mapping[str, Worker], away: Away) -> bool:
        """Whether it is short, and takes some of the shop's working time."""
        if self.hours is None or away[1] >= away[2]:
            return False
        return self._on_clock(self.hours, roster, away).pauses

    def _on_clock(self, hours: ShopHours, roster: Mapping[str, Worker], away: Away) -> TimeOff:
        resource, start, until = away
        first = clock_of(hours.shop, start, after_rest=True)
        last = clock_of(hours.shop, until, after_rest=False)
        own = hours.shop if resource.is_station else hours.of(roster[resource.name]).regular
        limit = DEFAULT_PAUSE if self.pause_limit is None else self.pause_limit
        return TimeOff(first, last, own.hours_in(first, last) <= limit)
