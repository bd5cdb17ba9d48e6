"""What is wrong with a plan, said so that a person can mend it."""

from collections.abc import Iterable
from dataclasses import dataclass

from recrew.engine.messages import Message, tr


@dataclass(frozen=True)
class Fault:
    """One thing wrong. `subject` and `field` let a reader point at the cell that it came from."""

    message: Message
    remedy: Message
    subject: object = None
    """The `Key`, `Worker`, `Project` or disruption at fault."""
    field: str = ""
    """The name of the subject's attribute at fault."""

    def __str__(self) -> str:
        return tr("{first} {second}", first=self.message, second=self.remedy)


class PlanError(ValueError):
    """The plan, its disruptions or its locks cannot hold together."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__()

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def refuse(faults: Iterable[Fault]) -> None:
    """Raise all the faults together, if there are any."""
    if found := tuple(faults):
        raise PlanError(found)
