"""Sorts the started work into what can still take overtime and what is settled."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.plan import Operation, Status
from recrew.engine.model.units import ZERO, Clock, Key, Stretch, Time
from recrew.engine.rescheduling.situation import Situation


class Usage(NamedTuple):
    """So much of a resource's capacity, for a time."""

    start: Clock
    end: Clock
    amount: Fraction


class StartedWork:
    def __init__(self, situation: Situation) -> None:
        self._situation, self._plan = situation, situation.revised
        self._timing, self._now = situation.timing, situation.now_clock
        started = situation.started.items()
        self.running: Mapping[Key, Assignment] = {
            key: replace(past, overtime=tuple(self._before_now(past)))
            for key, past in started
            if key not in self._plan.continued
            and self._may_take_overtime(self._plan.operation(key), past)
        }
        """Those that may take overtime, each with only the overtime that it has had so far."""
        self.settled = {key: past for key, past in started if key not in self.running}
        """The started work that can no longer change."""

    def unavailable(self, resource: Resource, until: Clock) -> list[Usage]:
        """What settled work and long time off take of a resource from now on, earliest first."""
        usages = [x for key, x in self._usages.get(resource, ()) if key not in self.running]
        capacity = self._situation.capacity(resource)
        steps = _profile(usages, Stretch(self._now, until))
        return [step._replace(amount=min(step.amount, capacity)) for step in steps]

    def is_double_booked(self, key: Key, until: Clock) -> bool:
        """Whether other started work may leave a running operation less than its demand."""
        operation, past, situation = self._plan.operation(key), self.running[key], self._situation
        left = replace(
            past.way,
            duration=self._timing.remaining(operation, situation.started[key], situation.now),
        )
        slowest = self._timing.assign(operation, self._timing.instant(self._now), past.crew, left)
        span = Stretch(self._now, self._timing.span(slowest).until if slowest else until)
        for resource in resources_of(operation, past.crew):
            others = [usage for other, usage in self._usages[resource] if other != key]
            room = situation.capacity(resource) - situation.demand(key, resource)
            if any(step.amount > room for step in _profile(others, span)):
                return True
        return False

    @cached_property
    def time_late(self) -> Mapping[str, Time]:
        """By project: how late the settled work makes it."""
        late = dict.fromkeys(self._dues, ZERO)
        for key, past in self.settled.items():
            own = self._timing.time_late(self._plan.operation(key), past, self._dues[key.project])
            late[key.project] = max(late[key.project], own)
        return late

    def running_late(self, key: Key) -> tuple[Time, Time]:
        """How late a running operation is by now, against its due date and its deadline."""
        operation, timing = self._plan.operation(key), self._timing
        so_far, deadline = replace(self.running[key], end=timing.instant(self._now)), ZERO
        if operation.deadline is not None:
            deadline = timing.time_late(operation, so_far, operation.deadline)
        return timing.time_late(operation, so_far, self._dues[key.project]), deadline

    @cached_property
    def _dues(self) -> Mapping[str, Time]:
        return {project.name: project.due for project in self._plan.projects}

    def _before_now(self, past: Assignment) -> Iterator[Stretch]:
        return (Stretch(a, min(b, self._now)) for a, b in past.overtime if a < self._now)

    def _may_take_overtime(self, operation: Operation, past: Assignment) -> bool:
        timing, progress = self._timing, operation.progress
        if past.way.elapsed:
            return False
        start, finish = timing.span(past)
        if not start <= self._now < finish or any(link.kind.to_finish for link in operation.links):
            return False
        if progress and (progress.status is Status.DONE or progress.off_hours):
            return False
        if not timing.windows(operation, past.crew).hours_in(self._now, finish):
            return False
        left = replace(past.way, duration=timing.remaining(operation, past, self._situation.now))
        now = timing.instant(self._now)
        as_it_is = timing.assign(operation, now, past.crew, left, past.overtime)
        slowest = timing.assign(operation, now, past.crew, left)
        if not (left.duration and as_it_is and slowest) or timing.span(as_it_is).until != finish:
            return False
        until, blocked = timing.span(slowest).until, timing.blocked(operation, past.crew)
        return not any(off.start < until and self._now < off.until for _, off in blocked)

    @cached_property
    def _usages(self) -> Mapping[Resource, list[tuple[Key | None, Usage]]]:
        """What started operations and time off take of each resource, from now on."""
        situation = self._situation
        usages: dict[Resource, list[tuple[Key | None, Usage]]] = defaultdict(list)
        for resource, listed in self._timing.time_off.items():
            whole = situation.capacity(resource)
            usages[resource] += [
                (None, Usage(x.start, x.until, whole)) for x in listed if not x.pauses
            ]
        for key, past in situation.started.items():
            start, until = self._timing.span(past)
            if past.way.duration and until > self._now:
                for each in resources_of(self._plan.operation(key), past.crew):
                    usages[each].append((key, Usage(start, until, situation.demand(key, each))))
        return usages


def _profile(usages: list[Usage], span: Stretch) -> list[Usage]:
    """The sum of the usages within a span, as disjoint steps."""
    changes: dict[Clock, Fraction] = defaultdict(Fraction)
    for start, end, amount in usages:
        if (first := max(start, span.start)) < (last := min(end, span.until)):
            changes[first] += amount
            changes[last] -= amount
    times = sorted(changes)
    steps = zip(pairwise(times), accumulate(changes[time] for time in times), strict=False)
    return [Usage(start, end, total) for (start, end), total in steps if total]
