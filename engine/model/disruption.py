"""What a plan asks of every kind of disruption. The kinds are in `engine/disruptions`."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from recrew.engine.model.faults import Fault
from recrew.engine.model.hours.instant import TimedRecord
from recrew.engine.model.network import Network
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Time


class Disruption(TimedRecord, ABC):
    note: str

    @abstractmethod
    def faults(self, plan: Network) -> Iterator[Fault]:
        """What is wrong with its target or its amounts."""

    @abstractmethod
    def moment(self, plan: Network) -> Time | None:
        """The moment that it touches, from which now is inferred; `None` if it touches none."""

    @abstractmethod
    def apply(self, revision: Revision) -> None:
        """Work its effect in. Raises `PlanError` if it contradicts recorded progress."""
