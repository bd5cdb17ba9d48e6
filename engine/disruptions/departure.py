"""A departure: a worker leaves for good."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Time
from recrew.engine.model.validation import crew_name_faults


@dataclass(frozen=True)
class Departure(Disruption):
    """The worker is gone from `start` on, and stays on the roster for the work they did."""

    worker: str
    start: Time
    note: str = ""

    def faults(self, plan: Network) -> Iterator[Fault]:
        yield from crew_name_faults(plan, (self.worker,), self, "worker")

    def moment(self, plan: Network) -> Time:
        return self.start

    def apply(self, revision: Revision) -> None:
        revision.workers[self.worker] = replace(revision.workers[self.worker], leaves=self.start)
