"""What is still open to choice in a situation, in the plan's own terms."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, refuse
from recrew.engine.model.plan import Link, Operation, Way
from recrew.engine.model.precedence import link_order
from recrew.engine.model.resources import Resource, resources_of
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.situation import Situation


@dataclass(frozen=True)
class OpenOperation:
    """An operation that has not started, and the choices that it has."""

    operation: Operation
    ways: tuple[Way, ...]
    """Those that the roster can staff and the locks allow."""
    kept_off: frozenset[str]
    release: Time
    release_end: Time
    """The earliest finish that links from started operations allow."""
    links: tuple[Link, ...]
    """Those from other open operations."""


class OpenOperations:
    """The open operations, predecessors first. Raises `PlanError` if a lock leaves no way."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        plan = self.plan = situation.revised
        self._head_counts = Counter(worker.grade for worker in plan.workers)
        ordered = (plan.operations[at] for at in link_order(plan.operations))
        self.all = [self._open(each) for each in ordered if each.key not in situation.started]
        refuse(self._unstaffable(each.operation) for each in self.all if not each.ways)

    @cached_property
    def blocks(self) -> dict[Resource, list[tuple[Time, Time]]]:
        """From now on, when each worker or station is taken already. Earliest first, merged."""
        situation = self.situation
        spans: dict[Resource, list[tuple[Time, Time]]] = defaultdict(list)
        for name, absences in situation.away.items():
            spans[Resource(False, name)] += [(absence.start, absence.until) for absence in absences]
        for key, past in situation.started.items():
            for resource in resources_of(self.plan.operation(key), past.crew):
                spans[resource].append((past.start, past.finish))
        blocks: dict[Resource, list[tuple[Time, Time]]] = defaultdict(list)
        for resource, taken in spans.items():
            merged = blocks[resource]
            for start, end in sorted(
                each for each in taken if each[1] > max(situation.now, each[0])
            ):
                if merged and start <= merged[-1][1]:
                    merged[-1] = merged[-1][0], max(end, merged[-1][1])
                else:
                    merged.append((max(start, situation.now), end))
        return blocks

    @cached_property
    def dues(self) -> list[Time]:
        """Each project's due date or, if started work overruns that already, the end of it."""
        dues = {project.name: project.due for project in self.plan.projects}
        for key, past in self.situation.started.items():
            dues[key.project] = max(dues[key.project], past.finish)
        return list(dues.values())

    def _open(self, operation: Operation) -> OpenOperation:
        situation = self.situation
        release, release_end = situation.release(operation.key), situation.now
        for link in operation.links:
            if past := situation.started.get(link.predecessor):
                bound = (past.finish if link.kind.from_finish else past.start) + link.lag
                if link.kind.to_finish:
                    release_end = max(release_end, bound)
                else:
                    release = max(release, bound)
        if operation.lock.start is not None:
            release = max(release, operation.lock.start)
        ways, kept_off = self._choices(operation)
        links = tuple(x for x in operation.links if x.predecessor not in situation.started)
        return OpenOperation(operation, ways, kept_off, release, release_end, links)

    def _choices(self, operation: Operation) -> tuple[tuple[Way, ...], frozenset[str]]:
        fixed = []
        if operation.lock.crew is not None:
            fixed.append((operation.lock.crew, operation.lock.method))
        if operation.key in self.situation.reworked:
            fixed.append((operation.crew, operation.method))
        ways, kept_off = operation.ways, frozenset(operation.lock.barred)
        for crew, method in fixed:
            ways = tuple(
                w for w in ways if (w.makeup, w.method) == (self.plan.makeup(crew), method)
            )
            kept_off |= self.plan.roster.keys() - set(crew)
        heads = self._head_counts
        if kept_off:
            heads = heads - Counter(self.plan.roster[name].grade for name in kept_off)
        staffable = (way for way in ways if all(heads[grade] >= n for grade, n in way.makeup))
        return tuple(staffable), kept_off

    def _unstaffable(self, operation: Operation) -> Fault:
        label = self.plan.label(operation.key)
        if operation.key in self.situation.reworked:
            message = Message("Operation {id} is being reworked, so it keeps its crew.", id=label)
        else:
            message = Message("The locks on operation {id} leave it no crew.", id=label)
        remedy = Message("Unlock its crew, or keep fewer workers off it.")
        return Fault(message, remedy, operation.key, "lock")
