"""A process change: an operation takes so many times as long."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from recrew.engine.disruptions.rework import already_ended
from recrew.engine.messages import Message
from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.operation import Status
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Key, Time
from recrew.engine.model.validation import (
    reference_faults,
)


@dataclass(frozen=True)
class ProcessChange(Disruption):
    """Every way's duration is multiplied by `factor`; of a running operation, what remains."""

    operation: Key
    factor: Fraction
    note: str = ""

    def faults(self, plan: Network) -> Iterator[Fault]:
        yield from reference_faults(plan, self.operation, self)
        if self.factor <= 0:
            message = Message("A process change needs a factor above zero.")
            yield Fault(message, Message("Enter 2 for twice as long."), self, "factor")

    def moment(self, plan: Network) -> Time:
        return plan.operation(self.operation).start

    def apply(self, revision: Revision) -> None:
        key = self.operation
        duration, elapsed = (
            revision.planned_way(key).duration,
            revision.work_done(key, revision.now_clock),
        )
        is_running = elapsed > 0 and revision.has_started(key)
        status = revision.operations[key].recorded_status
        if status is Status.DONE or (is_running and elapsed >= duration):
            raise already_ended(revision.plan, key, self)
        factor = self.factor
        if is_running:
            factor = (elapsed + (duration - elapsed) * factor) / duration
        revision.change_durations(key, lambda each: each * factor)
