"""What recorded progress and each disruption do to the operations."""

import itertools
import string
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
)
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, refuse
from recrew.engine.model.plan import Link, Operation, Plan, Progress, Status, Way
from recrew.engine.model.precedence import successors
from recrew.engine.model.units import MONEY_STEP, Key, Time, snap


def recorded_start(operation: Operation) -> Time | None:
    """When the operation began, if the supervisor recorded that it has."""
    progress = operation.progress
    if progress is None or progress.status is Status.NOT_STARTED:
        return None
    return operation.start if progress.start is None else progress.start


def is_done(operation: Operation) -> bool:
    return operation.progress is not None and operation.progress.status is Status.DONE


class Revision:
    """A working copy of a plan's parts, changed in place while its situation is worked out."""

    def __init__(self, plan: Plan, now: Time) -> None:
        self.plan = plan
        self.now = now
        self.operations = {operation.key: operation for operation in plan.operations}
        self.projects = {project.name: project for project in plan.projects}
        self.absences = list(plan.absences)
        self._added_after: dict[Key, list[Key]] = {}

    def apply_all(self) -> None:
        for operation in self.plan.operations:
            start, progress = recorded_start(operation), operation.progress
            if start is not None and progress and progress.finish is not None:
                self._set_duration(operation.key, progress.finish - start)
        refuse(fault for disruption in self.plan.disruptions if (fault := self._apply(disruption)))

    def in_order(self) -> tuple[Operation, ...]:
        """The plan's operations in their own order, each followed by those added after it."""

        def family(key: Key) -> Iterator[Operation]:
            yield self.operations[key]
            for added in self._added_after.get(key, ()):
                yield from family(added)

        return tuple(op for first in self.plan.operations for op in family(first.key))

    def planned_way(self, key: Key) -> Way:
        return self.plan.planned_way(self.operations[key])

    def begins(self, key: Key) -> Time:
        """The recorded start, or else the planned one."""
        recorded = recorded_start(self.operations[key])
        return self.operations[key].start if recorded is None else recorded

    def ends(self, key: Key) -> Time:
        return self.begins(key) + self.planned_way(key).duration

    def split(self, key: Key, moment: Time) -> None:
        """End a running operation at `moment`, and add what remains as an operation of its own."""
        whole, way = self.operations[key], self.planned_way(key)
        remaining = self.ends(key) - moment
        share = remaining / way.duration
        rest = replace(
            whole,
            key=self._new_key(key),
            start=moment,
            earliest_start=moment,
            ways=tuple(self._part(w, share) for w in whole.ways if w.method == whole.method),
            links=(Link(key), *(link for link in whole.links if link.kind.to_finish)),
            progress=None,
            lock=replace(whole.lock, crew=None, method="", start=None),
            original=None,
            continues=key.id,
        )
        done = replace(
            way,
            duration=way.duration - remaining,
            extra_cost=way.extra_cost - self._part(way, share).extra_cost,
        )
        self._hand_over_finish(key, rest.key)
        self.operations[key] = replace(
            whole, ways=(done,), links=tuple(x for x in whole.links if not x.kind.to_finish)
        )
        self._set_duration(key, done.duration)
        self._add(rest, after=key)

    def _part(self, way: Way, share: Fraction) -> Way:
        return replace(
            way,
            duration=snap(way.duration * share, self.plan.time_step),
            extra_cost=snap(way.extra_cost * share, MONEY_STEP),
        )

    def _hand_over_finish(self, old: Key, new: Key) -> None:
        for key, operation in self.operations.items():
            if any(link.predecessor == old for link in operation.links):
                links = tuple(
                    replace(link, predecessor=new)
                    if link.predecessor == old and link.kind.from_finish
                    else link
                    for link in operation.links
                )
                self.operations[key] = replace(operation, links=links)

    def _apply(self, disruption: Disruption) -> Fault | None:
        match disruption:
            case Rework():
                return self._rework(disruption)
            case ProcessChange():
                return self._change_process(disruption)
            case Delay():
                return self._delay(disruption)
            case ExtraWork():
                self._add_work(disruption)
            case Absence():
                self.absences.append(disruption)
            case DueChange(project=name, due=due):
                self.projects[name] = replace(self.projects[name], due=due)
        return None

    def _rework(self, rework: Rework) -> Fault | None:
        key = rework.operation
        if is_done(self.operations[key]):
            return self._already_ended(rework)
        self._set_duration(key, self.planned_way(key).duration + rework.amount)
        return None

    def _change_process(self, change: ProcessChange) -> Fault | None:
        key = change.operation
        operation, duration = self.operations[key], self.planned_way(key).duration
        elapsed = self.now - self.begins(key) if self._has_begun(key) else 0
        if is_done(operation) or (elapsed > 0 and elapsed >= duration):
            return self._already_ended(change)
        factor = change.factor
        if elapsed > 0:
            factor = (elapsed + (duration - elapsed) * factor) / duration
        step = self.plan.time_step
        ways = tuple(replace(w, duration=snap(w.duration * factor, step)) for w in operation.ways)
        self.operations[key] = replace(operation, ways=ways)
        self._set_duration(key, self.planned_way(key).duration)
        return None

    def _has_begun(self, key: Key) -> bool:
        from recrew.engine.rescheduling.progress import has_started  # It works on a Revision.

        return self.begins(key) < self.now and has_started(self, key)

    def _delay(self, delay: Delay) -> Fault | None:
        operation = self.operations[delay.operation]
        if recorded_start(operation) is not None:
            label = self.plan.label(operation.key)
            return Fault(
                Message("Operation {id} has started, so it cannot be delayed.", id=label),
                Message("Record rework on it, or mark it as not started."),
                delay,
                "operation",
            )
        until = operation.start + (delay.amount or 0) if delay.until is None else delay.until
        if operation.earliest_start is None or operation.earliest_start < until:
            self.operations[operation.key] = replace(operation, earliest_start=until)
        return None

    def _add_work(self, work: ExtraWork) -> None:
        last_begun, waiting = self._edge_of_work(work.operation)
        anchor = self.operations[work.operation]
        added = Operation(
            key=self._new_key(anchor.key),
            start=max(self.now, *map(self.ends, last_begun)),
            ways=(Way(self.plan.makeup(work.crew), work.amount),),
            crew=work.crew,
            name=work.name,
            links=tuple(map(Link, last_begun)),
            station=anchor.station,
        )
        for key in waiting:
            operation = self.operations[key]
            self.operations[key] = replace(operation, links=(*operation.links, Link(added.key)))
        self._add(added, after=last_begun[-1])

    def _edge_of_work(self, anchor: Key) -> tuple[list[Key], list[Key]]:
        """Downstream of `anchor`: the last operations that have begun, and the first that wait."""
        keys = list(self.operations)
        following = successors(list(self.operations.values()))
        begun, waiting, todo = set(), set(), [keys.index(anchor)]
        while todo:
            begun.add(at := todo.pop())
            for follower in following[at]:
                if follower not in begun and self._was_due_to_begin(keys[follower]):
                    todo.append(follower)
                elif follower not in begun:
                    waiting.add(follower)
        last = [at for at in sorted(begun) if begun.isdisjoint(following[at])]
        # One that holds up begun work, through a lead or against the record, would close a cycle.
        upstream = self._upstream([keys[at] for at in last])
        first = [keys[at] for at in sorted(waiting) if keys[at] not in upstream]
        return [keys[at] for at in last], first

    def _was_due_to_begin(self, key: Key) -> bool:
        operation = self.operations[key]
        if operation.progress:
            return operation.progress.status is not Status.NOT_STARTED
        return operation.start < self.now

    def _upstream(self, keys: list[Key]) -> set[Key]:
        found, todo = set(keys), list(keys)
        while todo:
            new = {link.predecessor for link in self.operations[todo.pop()].links} - found
            found |= new
            todo.extend(new)
        return found

    def _already_ended(self, disruption: Rework | ProcessChange) -> Fault:
        return Fault(
            Message("Operation {id} has already ended.", id=self.plan.label(disruption.operation)),
            Message("Record extra work after it, or correct its progress or the time now."),
            disruption,
            "operation",
        )

    def _set_duration(self, key: Key, duration: Time) -> None:
        """Change the planned way's duration, and keep a recorded finish in step with it."""
        operation, planned = self.operations[key], self.planned_way(key)
        ways = tuple(replace(w, duration=duration) if w is planned else w for w in operation.ways)
        progress = operation.progress
        if progress and progress.finish is not None and progress.status is not Status.NOT_STARTED:
            progress = Progress(progress.status, progress.start, self.begins(key) + duration)
        self.operations[key] = replace(operation, ways=ways, progress=progress)

    def _add(self, operation: Operation, after: Key) -> None:
        self.operations[operation.key] = operation
        self._added_after.setdefault(after, []).append(operation.key)

    def _new_key(self, parent: Key) -> Key:
        """`9b` after `9`, then `9c`, and so on."""
        stem = parent
        while self.operations[stem].continues:
            earlier = Key(stem.project, self.operations[stem].continues)
            if earlier not in self.operations or len(earlier.id) >= len(stem.id):
                break
            stem = earlier
        suffixes = itertools.chain(
            string.ascii_lowercase[1:], map("z{}".format, itertools.count(2))
        )
        keys = (Key(stem.project, stem.id + suffix) for suffix in suffixes)
        return next(key for key in keys if key not in self.operations)
