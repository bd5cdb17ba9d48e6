"""A breakdown: a station is out of use."""

from collections.abc import Iterator
from dataclasses import dataclass

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.floor_validation import downtime_faults
from recrew.engine.model.network import Network
from recrew.engine.model.resources import Downtime
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Time


@dataclass(frozen=True)
class Breakdown(Downtime, Disruption):
    """A station is out of use from `start` until `until`, as a worker is in an absence."""

    def faults(self, plan: Network) -> Iterator[Fault]:
        return downtime_faults(plan, self)

    def moment(self, plan: Network) -> Time:
        return self.start

    def apply(self, revision: Revision) -> None:
        revision.new_breakdowns.append(self)
