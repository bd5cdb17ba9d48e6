"""Extra work: an operation that the plan lacks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.operation import Link, Operation, Way
from recrew.engine.model.precedence import successors
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Key, Time
from recrew.engine.model.validation import (
    amount_faults,
    crew_name_faults,
    reference_faults,
)


@dataclass(frozen=True)
class ExtraWork(Disruption):
    """A new operation after `operation`, such as rework found once that one had ended.

    It takes `amount` with a crew of the same make-up as `crew`. Whatever follows `operation`
    and has not begun waits for it.
    """

    operation: Key
    amount: Time
    crew: tuple[str, ...] = ()
    name: str = ""
    note: str = ""

    def faults(self, plan: Network) -> Iterator[Fault]:
        yield from reference_faults(plan, self.operation, self)
        yield from crew_name_faults(plan, self.crew, self, "crew")
        yield from amount_faults(self.amount, self)

    def moment(self, plan: Network) -> Time:
        return plan.planned_finish(plan.operation(self.operation))

    def apply(self, revision: Revision) -> None:
        last_begun, waiting = _frontier(revision, self.operation)
        anchor = revision.operations[self.operation]
        clock = revision.timing.start_clock
        added = Operation(
            key=revision.new_key(anchor.key),
            start=max(revision.now, *map(revision.finish, last_begun), key=clock),
            ways=(Way(revision.plan.makeup(self.crew), self.amount),),
            crew=self.crew,
            name=self.name,
            links=tuple(map(Link, last_begun)),
            station=anchor.station,
            more_stations=anchor.more_stations,
            shares=tuple(share for share in anchor.shares if share[0] in self.crew),
        )
        for key in waiting:
            operation = revision.operations[key]
            revision.operations[key] = replace(operation, links=(*operation.links, Link(added.key)))
        revision.add(added, after=last_begun[-1])


def _frontier(revision: Revision, anchor: Key) -> tuple[list[Key], list[Key]]:
    """Downstream of `anchor`: the last operations that have begun, and the first that wait."""
    keys, operations = list(revision.operations), list(revision.operations.values())
    following = successors(operations)
    begun, waiting, todo = set(), set(), [keys.index(anchor)]
    while todo:
        begun.add(at := todo.pop())
        for follower in following[at]:
            if follower not in begun and _was_due_to_begin(operations[follower], revision):
                todo.append(follower)
            elif follower not in begun:
                waiting.add(follower)
    last = [keys[at] for at in sorted(begun) if begun.isdisjoint(following[at])]
    # One that holds up begun work, through a lead or against the record, would close a cycle.
    upstream = _upstream(revision, last)
    return last, [keys[at] for at in sorted(waiting) if keys[at] not in upstream]


def _was_due_to_begin(operation: Operation, revision: Revision) -> bool:
    if operation.progress or operation.is_new:
        return operation.recorded_as_begun
    return (
        revision.timing.start_clock(revision.assignment(operation.key).start) < revision.now_clock
    )


def _upstream(revision: Revision, keys: list[Key]) -> set[Key]:
    found, todo = set(keys), list(keys)
    while todo:
        new = {link.predecessor for link in revision.operations[todo.pop()].links} - found
        found |= new
        todo.extend(new)
    return found
