"""An absence: a worker is away."""

from collections.abc import Iterator
from dataclasses import dataclass

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Time
from recrew.engine.model.validation import (
    unavailability_faults,
)


@dataclass(frozen=True)
class Absence(Unavailability, Disruption):
    """A worker is away from `start` until `until`. Work pauses for it, or else is split."""

    def faults(self, plan: Network) -> Iterator[Fault]:
        return unavailability_faults(plan, self)

    def moment(self, plan: Network) -> Time:
        return self.start

    def apply(self, revision: Revision) -> None:
        revision.new_absences.append(self)
