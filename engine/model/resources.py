"""Workers and stations as what they are to a schedule: renewable resources."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction

from recrew.engine.model.hours.instant import TimedRecord
from recrew.engine.model.network import Network
from recrew.engine.model.operation import Operation, Resource
from recrew.engine.model.units import ONE, ZERO, Clock, Time

DEMAND_STEP = Fraction(1, 720_720)
"""The least demand. Every whole number up to 16 divides its denominator."""


@dataclass(frozen=True)
class Unavailability(TimedRecord):
    """A worker is away from `start` until `until`."""

    worker: str
    start: Time
    until: Time
    note: str = ""


@dataclass(frozen=True)
class Downtime(TimedRecord):
    """A station is out of use from `start` until `until`."""

    station: str
    start: Time
    until: Time
    note: str = ""


def capacity_of(plan: Network, resource: Resource) -> Fraction:
    if resource.is_station:
        return plan.station_capacities.get(resource.name, ONE)
    return plan.roster[resource.name].capacity


def demand_of(plan: Network, operation: Operation, resource: Resource) -> Fraction:
    """The operation's share of a resource. More than its capacity counts as its capacity."""
    if resource.is_station:
        return ONE
    capacity = capacity_of(plan, resource)
    if capacity == 1 and not operation.shares:
        return ONE
    return min(max(operation.share(resource.name), DEMAND_STEP), capacity)


def cumulative_workers(plan: Network) -> set[str]:
    """Pools, owners of several tasks, and workers of whom some operation takes a share."""
    names = {worker.name for worker in plan.workers if worker.capacity != 1}
    return names | {name for operation in plan.operations for name, _ in operation.shares}


class ResourceProfile:
    """A resource's load over time, as a step function."""

    def __init__(self) -> None:
        self._times: list[Clock] = []
        self._loads = [ZERO]
        """The load before each of the times, and after the last."""

    def add(self, start: Clock, finish: Clock, demand: Fraction) -> None:
        if finish <= start:
            return
        if not self._times or self._times[-1] <= start:  # Work is mostly added in order.
            if self._times and self._times[-1] == start:
                del self._times[-1], self._loads[-1]
            self._times += start, finish
            self._loads += demand, ZERO
            return
        first = self._step_at(start)
        for at in range(first, self._step_at(finish)):
            self._loads[at] += demand

    def peak(self, start: Clock, finish: Clock) -> Fraction:
        first, last = bisect_right(self._times, start), bisect_left(self._times, finish)
        return max(self._loads[first : last + 1], default=ZERO)

    def clear_from(self, start: Clock, finish: Clock, most: Fraction) -> Clock:
        """When the load is last above `most` in a range; the range's start if it never is."""
        if not self._times or self._times[-1] <= start:
            return start
        first, last = bisect_right(self._times, start), bisect_left(self._times, finish)
        over = (at for at in range(last, first - 1, -1) if self._loads[at] > most)
        return next((self._times[at] for at in over), start)

    def _step_at(self, time: Clock) -> int:
        """The place of the load that begins at `time`, which becomes a step if it is none."""
        at = bisect_left(self._times, time)
        if at == len(self._times) or self._times[at] != time:
            self._times.insert(at, time)
            self._loads.insert(at, self._loads[at])
        return at + 1
