"""A due change: a project is wanted sooner or later."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import Time
from recrew.engine.model.validation import (
    unknown_project,
)


@dataclass(frozen=True)
class DueChange(Disruption):
    """A project's due date moves to `due`."""

    project: str
    due: Time
    note: str = ""

    def faults(self, plan: Network) -> Iterator[Fault]:
        if all(project.name != self.project for project in plan.projects):
            yield unknown_project(self.project, self)

    def moment(self, plan: Network) -> None:
        """None: a new due date says nothing about how far the work has come."""

    def apply(self, revision: Revision) -> None:
        revision.projects[self.project] = replace(revision.projects[self.project], due=self.due)
