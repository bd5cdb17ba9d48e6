"""Numbers the resources, and counts their capacities and monthly limits in whole units."""

from bisect import bisect_right
from collections import defaultdict
from fractions import Fraction

import numpy as np

from recrew.engine.instance.encoding.calendars import CalendarEncoder
from recrew.engine.instance.encoding.grid import Grid, common_unit, whole_units
from recrew.engine.instance.encoding.open_operations import OpenOperation, OpenOperations
from recrew.engine.instance.problem_data import ResourceRecord, UnavailableInterval
from recrew.engine.instance.records import NEVER, Ints, Records, concatenate
from recrew.engine.instance.timeline import SHOP
from recrew.engine.model.operation import Resource
from recrew.engine.model.units import ONE

_MOST_UNITS = 1 << 56
"""In one capacity, so that a sum of a few demands fits 64 bits. Demands with many different
denominators can ask for more. They are then rounded down, so that whatever fitted still fits."""


class ResourceEncoder:
    """In the order that `ProblemData` describes. A station that no open work needs is left out."""

    def __init__(self, operations: OpenOperations, grid: Grid) -> None:
        self._open, self._grid, self._situation = operations, grid, operations.situation
        self.workers = sorted(operations.workers, key=lambda each: (each.grade, each.rate))
        self.worker_numbers = {worker.name: at for at, worker in enumerate(self.workers)}
        self.rates = [grid.rate(worker.rate) * grid.shift_pay for worker in self.workers]
        """What each costs for a tick of their own shifts."""
        demanded = {resource for each in operations.all for resource in each.demands}
        cumulative = demanded & self._situation.cumulative
        ordered = [Resource(False, worker.name) for worker in self.workers]
        ordered += [*sorted(demanded - cumulative - set(ordered)), *sorted(cumulative)]
        self._numbers = {resource: at for at, resource in enumerate(ordered)}
        self.first_cumulative = len(ordered) - len(cumulative)
        self.calendars = CalendarEncoder(operations, grid, ordered)
        self._unavailable = {x: operations.started.unavailable(x, grid.until) for x in ordered}
        self._units = self._capacity_units()
        shares = (share for each in operations.all for _, share in each.operation.shares)
        self._share_unit = common_unit([ONE, *shares])

    def choosable_members(self) -> list[tuple[int, ...]]:
        """Each worker who can be chosen, and then the shop, which takes nothing."""
        workers = [self._member(Resource(False, x.name), ONE, ONE) for x in self.workers]
        return [*workers, (0, SHOP, 0, 0, 0)]

    def demands(self, each: OpenOperation) -> list[tuple[int, ...]]:
        share = each.operation.share
        return [self._member(x, demand, share(x.name)) for x, demand in each.demands.items()]

    def records(self) -> tuple[Records[ResourceRecord], Records[UnavailableInterval]]:
        resources, capacity = ResourceRecord.zeros(len(self._numbers)), self._situation.capacity
        resources["rate"][: len(self.workers)] = self.rates
        resources["capacity"] = [self._amount(each, capacity(each)) for each in self._numbers]
        intervals = concatenate(resources, "unavailable", map(self._intervals, self._numbers))
        return resources, UnavailableInterval.array(intervals)

    def allowances(self) -> Ints:
        months, roster = self.calendars.months, self._open.plan.roster
        allowances = np.zeros((len(self._numbers), len(months) + 1), np.int64)
        worked = self._overtime_so_far()
        for at, worker in enumerate(self.workers):
            offered = self._grid.on_clock and self._grid.on_clock.availability.offers(worker.name)
            allowances[at] = NEVER if offered else 0
        for resource, at in self._numbers.items():
            if not resource.is_station and (limit := roster[resource.name].overtime_allowed):
                allowances[at] = self._grid.ticks(limit / self._share_unit)
                for month, hours in worked[resource.name].items():
                    allowances[at, month] = max(
                        self._grid.ticks((limit - hours) / self._share_unit), 0
                    )
        return allowances

    def _overtime_so_far(self) -> dict[str, dict[int, Fraction]]:
        """By worker and month: the hours outside their own shifts that started work has fixed."""
        worked: dict[str, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
        if not (timing := self._grid.on_clock):
            return worked
        for key, past in {**self._open.started.settled, **self._open.started.running}.items():
            operation = self._open.plan.operation(key)
            for name, month, _, hours in timing.overtime_by_month(operation, past):
                if not timing.hours.months_between(month, self._grid.now + self._grid.time_unit):
                    worked[name][bisect_right(self.calendars.months, month)] += hours
        return worked

    def _member(self, resource: Resource, demand: Fraction, share: Fraction) -> tuple[int, ...]:
        worker = None if resource.is_station else self._open.plan.roster[resource.name]
        rate = self._grid.rate(worker.rate * share) if worker else 0
        weight = whole_units(share, self._share_unit) if worker and worker.overtime_limit else 0
        calendar = self.calendars.numbers[resource]
        return self._numbers[resource], calendar, self._amount(resource, demand), rate, weight

    def _intervals(self, resource: Resource) -> list[tuple[int, ...]]:
        return [
            (self._grid.tick(start), self._grid.tick(end), self._amount(resource, amount))
            for start, end, amount in self._unavailable[resource]
        ]

    def _amount(self, resource: Resource, amount: Fraction) -> int:
        return whole_units(amount, self._units[resource])

    def _capacity_units(self) -> dict[Resource, Fraction]:
        amounts = {
            resource: [self._situation.capacity(resource), *(usage.amount for usage in usages)]
            for resource, usages in self._unavailable.items()
        }
        for each in self._open.all:
            for resource, amount in each.demands.items():
                amounts[resource].append(amount)
        return {x: max(common_unit(own), own[0] / _MOST_UNITS) for x, own in amounts.items()}
