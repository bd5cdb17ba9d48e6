"""The plan: validated once and frozen. A variant is a copy, made with `dataclasses.replace`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault, refuse
from recrew.engine.model.network import Network
from recrew.engine.model.operation import (
    Extras,
    Link,
    LinkKind,
    Lock,
    Makeup,
    Operation,
    Progress,
    Project,
    Status,
    Way,
    Worker,
    makeup_of,
    makeup_text,
)
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.units import PLAIN_STEP, ZERO, Key, Money, Time
from recrew.engine.model.validation import network_faults, unavailability_faults

__all__ = [
    "Decision",
    "Extras",
    "Link",
    "LinkKind",
    "Lock",
    "Makeup",
    "Operation",
    "Overrun",
    "Plan",
    "Progress",
    "Project",
    "Status",
    "Way",
    "Worker",
    "makeup_of",
    "makeup_text",
]


@dataclass(frozen=True)
class Overrun:
    """Recorded progress has an operation take `amount` longer than planned."""

    operation: Key
    amount: Time


@dataclass(frozen=True)
class Decision:
    """One accepted reschedule."""

    now: Time
    disruptions: tuple[Disruption, ...]
    choice: str
    cost: Money
    extra_cost: Money
    deviation: Time
    lateness: Time = ZERO
    note: str = ""
    operation_overruns: tuple[Overrun, ...] = ()


@dataclass(frozen=True)
class Plan(Network):
    """A baseline with its roster, its pending disruptions and its history.

    Raises `PlanError`, listing every fault, if the parts do not fit together. A baseline that
    double-books someone or breaks a link is valid: a search repairs it.
    """

    disruptions: tuple[Disruption, ...] = ()
    absences: tuple[Unavailability, ...] = ()
    """Absences that the baseline already allows for. Unlike pending ones, they do not set now."""
    now: Time | None = None
    allow_early_start: bool = True
    currency: str = ""
    history: tuple[Decision, ...] = ()
    time_step: Time = PLAIN_STEP
    """Times that the engine derives are rounded to this."""
    keep_overlaps: bool = False
    """Whether the baseline's own double bookings and broken links stand, unrepaired."""

    def __post_init__(self) -> None:
        refuse(self._faults())

    def _faults(self) -> Iterator[Fault]:
        yield from network_faults(self)
        for disruption in self.disruptions:
            yield from disruption.faults(self)
        for absence in self.absences:
            yield from unavailability_faults(self, absence)

    def with_operation(self, operation: Operation) -> "Plan":
        """A copy in which this operation replaces the one with the same key."""
        operations = list(self.operations)
        operations[self.index[operation.key]] = operation
        return replace(self, operations=tuple(operations))
