"""A cancellation: an operation or a project is dropped."""

from collections.abc import Iterator
from dataclasses import dataclass

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Key
from recrew.engine.model.validation import reference_faults, unknown_project


@dataclass(frozen=True)
class Cancellation(Disruption):
    """Drops `operation` or, without it, `project`. Links pass through what is dropped.

    Work that is over stays, and running work ends now.
    """

    operation: Key | None = None
    project: str = ""
    note: str = ""

    def faults(self, plan: Network) -> Iterator[Fault]:
        if self.operation is not None:
            yield from reference_faults(plan, self.operation, self)
        elif all(project.name != self.project for project in plan.projects):
            yield unknown_project(self.project, self)

    def moment(self, plan: Network) -> None:
        """None: dropping work says nothing about how far the rest has come."""

    def apply(self, revision: Revision) -> None:
        if self.operation is None:
            revision.cancelled_projects.add(self.project)
        else:
            revision.cancelled[self.operation] = self
