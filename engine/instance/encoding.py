"""Turns the open operations into a `ProblemData`."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from recrew.engine.instance.open_operations import OpenOperation, OpenOperations
from recrew.engine.instance.problem_data import (
    BLOCK,
    HOLDER,
    LINK,
    NEED,
    NEVER,
    NONE,
    OPERATION,
    PROJECT,
    WAY,
    ProblemData,
    Records,
)
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError
from recrew.engine.model.plan import LinkKind, Makeup, Way
from recrew.engine.model.resources import Resource
from recrew.engine.model.units import Money, Time


def _common_unit(values: Iterable[Fraction]) -> Fraction:
    """The largest unit of which every value is a whole multiple."""
    ratios = {value.as_integer_ratio() for value in values}
    top = math.gcd(*(numerator for numerator, _ in ratios))
    return Fraction(top or 1, math.lcm(*(denominator for _, denominator in ratios)))


def _count(value: Fraction, unit: Fraction) -> int:
    return value.numerator * unit.denominator // (value.denominator * unit.numerator)


class Encoder:
    """Counts time and money in the coarsest units that keep every figure whole."""

    def __init__(self, openings: OpenOperations) -> None:
        self._openings, self._plan, self._now = openings, openings.plan, openings.situation.now
        self.workers = sorted(self._plan.workers, key=lambda worker: (worker.grade, worker.rate))
        self.time_unit: Time = _common_unit(self._times())
        self.cost_unit: Money = _common_unit(self._costs())
        self._numbers = {worker.name: at for at, worker in enumerate(self.workers)}
        self._places = {each.operation.key: at for at, each in enumerate(openings.all)}
        self._projects = {project.name: at for at, project in enumerate(self._plan.projects)}
        self._stations = sorted({each.operation.station for each in openings.all} - {""})
        self._rates = [self._money(worker.rate * self.time_unit) for worker in self.workers]
        self._needs: list[tuple[int, int, int]] = []
        self._makeups: dict[Makeup, tuple[int, int, int, int]] = {}

    def shop(self) -> ProblemData:
        """Raises `PlanError` if sums could overflow 64 bits."""
        try:
            return self._checked(self._build())
        except OverflowError:
            message = Message("The plan's times or costs are too large, or have too many decimals.")
            raise PlanError([Fault(message, Message("Round them, or use larger units."))]) from None

    def _build(self) -> ProblemData:
        every = self._openings.all
        operations = np.zeros(len(every), OPERATION)
        self._fill_times(operations)
        ways = _sliced(operations, "ways", [list(map(self._way, each.ways)) for each in every], WAY)
        slots = [[NONE] * max(self._need(w.makeup)[0] for w in each.ways) for each in every]
        self._fill_planned(operations, slots)
        into, out = self._links()
        projects, project_ends = self._project_records(operations)
        holders, blocks = self._holders()
        allowed = np.ones((len(every), len(self.workers)), np.bool_)
        for at, each in enumerate(every):
            allowed[at, [self._numbers[name] for name in each.kept_off]] = False
        operations["restricted"] = ~allowed.all(axis=1)
        return ProblemData(
            operations=operations,
            ways=ways,
            needs=np.array(self._needs, NEED),
            holders=holders,
            blocks=blocks,
            links_into=_sliced(operations, "into", into, LINK),
            links_out=_sliced(operations, "out", out, LINK),
            projects=projects,
            project_ends=project_ends,
            planned_crew=_sliced(operations, "crew", slots, np.dtype(np.int16)),
            allowed=allowed,
            workers=len(self.workers),
            lock_weight=0,
        )

    def _checked(self, shop: ProblemData) -> ProblemData:
        operations = shop.operations
        moments = [operations[name] for name in ("base", "release", "release_end")]
        moments += [shop.blocks["end"], np.minimum(shop.projects["due"], 0)]
        horizon = 2 * max(int(np.abs(each).max(initial=0)) for each in moments)
        slowest = sum(max(way.duration for way in each.ways) for each in self._openings.all)
        horizon += self._ticks(Fraction(slowest)) + sum(map(abs, shop.links_into["lag"].tolist()))
        locks = int((operations["lock"] < NEVER).sum())
        lock_weight = horizon * (len(shop.projects) + locks) + 1
        rates = sum(self._rates) + sum(shop.projects["penalty"].clip(0).tolist())
        fixed = sum(shop.ways["extra_cost"].tolist()) + sum(operations["change_cost"].tolist())
        largest = horizon * len(operations), lock_weight * (locks + 1), horizon * rates + fixed
        if max(largest) >= NEVER:
            raise OverflowError
        return shop._replace(lock_weight=lock_weight)

    def _times(self) -> Iterator[Time]:
        moments = list(self._openings.dues)
        for each in self._openings.all:
            moments += [each.operation.start, each.release, each.release_end]
            moments += [] if each.operation.lock.start is None else [each.operation.lock.start]
            yield from (way.duration for way in each.ways)
            yield from (link.lag for link in each.links)
        for spans in self._openings.blocks.values():
            moments += [moment for span in spans for moment in span]
        yield from (moment - self._now for moment in moments)
        if any(project.late_penalty for project in self._plan.projects):
            # A penalty trades against an early start continuously: offer every whole time at least.
            yield Fraction(1)

    def _costs(self) -> Iterator[Money]:
        yield from (worker.rate * self.time_unit for worker in self.workers)
        yield from ((each.late_penalty or 0) * self.time_unit for each in self._plan.projects)
        for each in self._openings.all:
            yield each.operation.change_cost
            yield from (way.extra_cost for way in each.ways)

    def _ticks(self, length: Time) -> int:
        return _count(length, self.time_unit)

    def _moment(self, time: Time) -> int:
        return self._ticks(time - self._now)

    def _money(self, amount: Money) -> int:
        return _count(amount, self.cost_unit)

    def _fill_times(self, operations: Records) -> None:
        every = self._openings.all
        locks = (each.operation.lock.start for each in every)
        operations["base"] = [self._moment(each.operation.start) for each in every]
        operations["release"] = [self._moment(each.release) for each in every]
        operations["release_end"] = [self._moment(each.release_end) for each in every]
        operations["lock"] = [NEVER if lock is None else self._moment(lock) for lock in locks]
        operations["limit"] = operations["limit_end"] = NEVER
        operations["drift_floor"] = -NEVER

    def _fill_planned(self, operations: Records, slots: list[list[int]]) -> None:
        stations = {name: len(self.workers) + at for at, name in enumerate(self._stations)}
        for at, each in enumerate(self._openings.all):
            operation, row = each.operation, operations[at]
            row["change_cost"] = self._money(operation.change_cost)
            row["project"] = self._projects[operation.key.project]
            row["station"] = stations.get(operation.station, NONE)
            row["planned_way"] = self._planned_way(each, row["ways_from"])
            crew = sorted(self._numbers[name] for name in operation.crew)
            slots[at] = crew + slots[at][len(crew) :]

    def _planned_way(self, opening: OpenOperation, first: int) -> int:
        planned = self._plan.planned_way(opening.operation)
        return next((first + at for at, way in enumerate(opening.ways) if way is planned), NONE)

    def _way(self, way: Way) -> tuple[int, ...]:
        size, least_rates, needs_from, needs_to = self._need(way.makeup)
        duration, extra = self._ticks(way.duration), self._money(way.extra_cost)
        return duration, extra, extra + duration * least_rates, size, needs_from, needs_to

    def _need(self, makeup: Makeup) -> tuple[int, int, int, int]:
        """Head count, the least sum of rates, and the slice of `needs`."""
        if makeup not in self._makeups:
            grades = [worker.grade for worker in self.workers]
            first, rates = len(self._needs), 0
            for grade, count in makeup:
                cheapest = grades.index(grade)
                self._needs.append((count, cheapest, cheapest + grades.count(grade)))
                rates += sum(self._rates[cheapest : cheapest + count])
            self._makeups[makeup] = sum(n for _, n in makeup), rates, first, len(self._needs)
        return self._makeups[makeup]

    def _links(self) -> tuple[list[list[tuple[int, ...]]], list[list[tuple[int, ...]]]]:
        into: list[list[tuple[int, ...]]] = [[] for _ in self._openings.all]
        out: list[list[tuple[int, ...]]] = [[] for _ in self._openings.all]
        for at, each in enumerate(self._openings.all):
            for link in each.links:
                before, kind, lag = self._places[link.predecessor], link.kind, self._ticks(link.lag)
                into[at].append((before, kind.from_finish, kind.to_finish, lag))
                out[before].append((at, kind.to_finish, kind.from_finish, lag))
        return into, out

    def _project_records(self, operations: Records) -> tuple[Records, Records]:
        outlasted = {
            link.predecessor
            for each in self._openings.all
            for link in each.links
            if link.kind in (LinkKind.FS, LinkKind.FF)
            and link.lag >= 0
            and link.predecessor.project == each.operation.key.project
        }
        ends: list[list[int]] = [[] for _ in self._projects]
        for key, at in self._places.items():
            if key not in outlasted:
                operations["ends_project"][at] = 1
                ends[self._projects[key.project]].append(at)
        projects = np.zeros(len(ends), PROJECT)
        projects["due"] = [self._moment(due) for due in self._openings.dues]
        projects["penalty"] = [
            NONE if each.late_penalty is None else self._money(each.late_penalty * self.time_unit)
            for each in self._plan.projects
        ]
        return projects, _sliced(projects, "ends", ends, np.dtype(np.int64))

    def _holders(self) -> tuple[Records, Records]:
        names = [Resource(False, worker.name) for worker in self.workers]
        names += [Resource(True, station) for station in self._stations]
        holders = np.zeros(len(names), HOLDER)
        holders["rate"][: len(self.workers)] = self._rates
        taken = self._openings.blocks
        spans = [[(self._moment(a), self._moment(b)) for a, b in taken[name]] for name in names]
        return holders, _sliced(holders, "blocks", spans, BLOCK)


def _sliced(
    owners: Records, name: str, groups: Iterable[list[Any]], dtype: np.dtype[Any]
) -> Records:
    """Join each owner's items into one array, and note every owner's slice of it."""
    lists = list(groups)
    ends = np.cumsum([0, *map(len, lists)])
    owners[f"{name}_from"], owners[f"{name}_to"] = ends[:-1], ends[1:]
    return np.array([item for items in lists for item in items], dtype)
