"""A delay: an operation cannot start when planned."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from recrew.engine.messages import Message
from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault, PlanError
from recrew.engine.model.network import Network
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Key, Time
from recrew.engine.model.validation import (
    amount_faults,
    reference_faults,
)


@dataclass(frozen=True)
class Delay(Disruption):
    """The operation cannot start before `until` or, without it, its planned start + `amount`."""

    operation: Key
    amount: Time | None = None
    until: Time | None = None
    note: str = ""

    def faults(self, plan: Network) -> Iterator[Fault]:
        yield from reference_faults(plan, self.operation, self)
        yield from amount_faults(self.amount, self)
        if self.amount is None and self.until is None:
            message = Message("The delay has no length.")
            yield Fault(message, Message("Say how long, or until when."), self, "amount")

    def moment(self, plan: Network) -> Time:
        return plan.operation(self.operation).start

    def earliest_start(self, plan: Network) -> Time:
        if self.until is not None:
            return self.until
        return self.moment(plan) + self.amount if self.amount else self.moment(plan)

    def apply(self, revision: Revision) -> None:
        key, until = self.operation, self.earliest_start(revision.plan)
        operation = revision.operations[key]
        if operation.recorded_as_begun:
            title = revision.plan.title(key)
            message = Message("{job} has started, so it cannot be delayed.", job=title)
            remedy = Message("Record rework on it, or mark it as not started.")
            raise PlanError([Fault(message, remedy, self, "operation")])
        clock = revision.timing.start_clock
        if clock(revision.assignment(key).start) < clock(until):
            revision.delayed.add(key)
        if operation.earliest_start is None or clock(operation.earliest_start) < clock(until):
            revision.operations[key] = replace(operation, earliest_start=until)

    def _is_finish(self, name: str) -> bool:
        return False  # Its `until` is when work may start.
