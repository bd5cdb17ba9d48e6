"""Replays the baseline up to now, to find what has started.

Only a disruption or recorded progress can have held work back. Where the baseline itself overlaps
or breaks a link, the work is taken to have gone ahead as written.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from recrew.engine.model.plan import Link, Operation, Plan, Status
from recrew.engine.model.precedence import link_order
from recrew.engine.model.resources import (
    Resource,
    ResourceProfile,
    capacity_of,
    demand_of,
    resources_of,
)
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import ZERO, Key, Time
from recrew.engine.rescheduling.kept_overlaps import link_shortfall


class StartedWork(NamedTuple):
    start: Time
    finish: Time
    """Later than its duration gives, if a link holds the finish."""
    interrupted: Time | None
    """When it loses a worker, if it does."""


class Replay:
    def __init__(self, plan: Plan, revision: Revision) -> None:
        self._plan, self._revision, self._now = plan, revision, revision.now
        self._started: dict[Key, StartedWork] = {}
        self._times: dict[Key, tuple[Time, Time]] = {}
        """Start and finish: as they were if started, else the earliest still possible."""
        self._loads: dict[Resource, ResourceProfile] = defaultdict(ResourceProfile)
        self._off_plan: dict[Resource, list[tuple[Key, Time, Time]]] = defaultdict(list)
        """Started work that holds a resource at other times than planned."""
        self._away: dict[str, list[tuple[Time, Time]]] = defaultdict(list)
        spans = [(each.worker, each.start, each.until) for each in revision.new_absences]
        # Until now, the baseline allowed for the known absences in its own way.
        spans += [(each.worker, max(each.start, self._now), each.until) for each in plan.absences]
        for worker, start, until in spans:
            if start < until:
                self._away[worker].append((start, until))

    def started(self) -> dict[Key, StartedWork]:
        revision = self._revision
        operations = list(revision.operations.values())
        for key, start in revision.actual_starts.items():
            operation, finish = revision.operations[key], revision.finish(key)
            self._book(operation, start, self._interruption(operation, start, finish), finish)
        for at in link_order(operations):
            operation = operations[at]
            if operation.recorded_as_begun or self._began_as_planned(operation):
                self._begin(operation)
            else:
                self._wait(operation)
        return self._started

    def _began_as_planned(self, operation: Operation) -> bool:
        key, start = operation.key, operation.start
        if operation.progress or start >= self._now or key in self._revision.delayed:
            return False
        if any(self._holds_start(link, operation) for link in operation.links):
            return False
        finish = self._revision.finish(key)
        if finish == start:
            return True
        if any(a <= start < b for name in operation.crew for a, b in self._away[name]):
            return False
        resources = resources_of(operation, operation.crew)
        return not any(self._was_taken(each, operation, finish) for each in resources)

    def _holds_start(self, link: Link, operation: Operation) -> bool:
        if link.kind.to_finish:
            return False
        key, start = link.predecessor, operation.start
        times = self._times[key]
        if key not in self._plan.index:
            return start < _bound(link, *times)
        planned = self._planned(key)
        if start < planned[0]:  # It was planned to go first, so what came later did not stop it.
            return False
        if start < _bound(link, *planned):  # The plan overlaps the two: only the start counts.
            return start < times[0]
        return start < _bound(link, *times)

    def _was_taken(self, resource: Resource, operation: Operation, finish: Time) -> bool:
        """Whether work that was not planned beside the operation left it no room."""
        key, start = operation.key, operation.start
        others = self._off_plan[resource]
        planned_finish = self._planned(key)[1]
        if not any(
            a < finish and start < b and not _overlap(self._planned(other), (start, planned_finish))
            for other, a, b in others
        ):
            return False
        room = capacity_of(self._plan, resource) - demand_of(self._plan, operation, resource)
        return self._loads[resource].peak(start, finish) > room

    def _begin(self, operation: Operation) -> None:
        key = operation.key
        start, worked = self._revision.start(key), self._revision.finish(key)
        finish = max([worked, *self._finish_bounds(operation, worked)])
        interrupted = self._interruption(operation, start, worked)
        if interrupted is None:
            self._started[key] = StartedWork(start, finish, None)
        else:
            self._started[key] = StartedWork(start, worked, interrupted)
            finish = max(finish, worked + max(self._now - interrupted, ZERO))
        # Recorded work was booked before the replay, up to where its duration ends.
        self._book(operation, worked if operation.recorded_as_begun else start, interrupted, finish)
        self._times[key] = start, finish

    def _wait(self, operation: Operation) -> None:
        duration = self._revision.planned_way(operation.key).duration
        bounds = [x.earliest_start(*self._times[x.predecessor], duration) for x in operation.links]
        shortfalls = [link_shortfall(self._plan, x, operation.key) for x in operation.links]
        start = max(
            operation.start,
            self._now,
            self._now if operation.earliest_start is None else operation.earliest_start,
            *(bound - shortfall for bound, shortfall in zip(bounds, shortfalls, strict=True)),
        )
        self._times[operation.key] = start, start + duration

    def _finish_bounds(self, operation: Operation, finish: Time) -> Iterator[Time]:
        """What the links to its finish demand, beyond what the baseline left unmet."""
        for link in operation.links if operation.recorded_status is not Status.DONE else ():
            key = link.predecessor
            if link.kind.to_finish and (finish > self._now or self._planned(key)[0] < finish):
                shortfall = link_shortfall(self._plan, link, operation.key)
                yield _bound(link, *self._times[key]) - shortfall

    def _planned(self, key: Key) -> tuple[Time, Time]:
        plan = self._plan
        if key not in plan.index:
            return self._revision.start(key), self._revision.finish(key)
        return plan.operation(key).start, plan.planned_finish(plan.operation(key))

    def _book(self, operation: Operation, start: Time, cut: Time | None, finish: Time) -> None:
        key, progress = operation.key, operation.progress
        finish = finish if cut is None else cut
        if start >= finish:
            return
        planned_start, planned_finish = self._planned(key)
        # Work ticked off early with no dates was done at some time, which need not be this one.
        is_guess = progress is not None and progress.start is None and start < planned_start
        off_plan = not is_guess and (start < planned_start or finish > planned_finish)
        for resource in resources_of(operation, operation.crew):
            self._loads[resource].add(start, finish, demand_of(self._plan, operation, resource))
            if off_plan:
                self._off_plan[resource].append((key, start, finish))

    def _interruption(self, operation: Operation, start: Time, finish: Time) -> Time | None:
        # What was recorded stands, so only the time still to come can be interrupted.
        progress = operation.progress
        if progress and progress.status is Status.DONE:
            return None
        recorded = progress is not None and (progress.finish, progress.remaining) != (None, None)
        known_until = max(start, self._now) if recorded else start
        moments = (
            max(away, known_until)
            for name in operation.crew
            for away, back in self._away[name]
            if known_until < back
        )
        return min((moment for moment in moments if moment < finish), default=None)


def _bound(link: Link, start: Time, finish: Time) -> Time:
    """The earliest time for the linked end of the successor."""
    return (finish if link.kind.from_finish else start) + link.lag


def _overlap(first: tuple[Time, Time], second: tuple[Time, Time]) -> bool:
    return first[0] < second[1] and second[0] < first[1]
