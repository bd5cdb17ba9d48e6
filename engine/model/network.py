"""The part of a plan that its checks and its disruptions read."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from recrew.engine.model.operation import Makeup, Operation, Project, Way, Worker, makeup_of
from recrew.engine.model.units import Key, Time


@dataclass(frozen=True)
class Network:
    """Linked operations with their projects and roster, not yet validated."""

    operations: tuple[Operation, ...]
    projects: tuple[Project, ...]
    workers: tuple[Worker, ...] = ()

    @cached_property
    def index(self) -> Mapping[Key, int]:
        """Each operation's place in `operations`."""
        return {operation.key: at for at, operation in enumerate(self.operations)}

    @cached_property
    def roster(self) -> Mapping[str, Worker]:
        return {worker.name: worker for worker in self.workers}

    @cached_property
    def start(self) -> Time:
        return min(operation.start for operation in self.operations)

    @cached_property
    def _id_counts(self) -> Counter[str]:
        return Counter(operation.key.id for operation in self.operations)

    def operation(self, key: Key) -> Operation:
        return self.operations[self.index[key]]

    def label(self, key: Key) -> str:
        """The ID, after its project (`Valve 2/9`) where another project has the same ID."""
        return f"{key.project}/{key.id}" if self._id_counts[key.id] > 1 else key.id

    def makeup(self, crew: Iterable[str]) -> Makeup:
        return makeup_of(self.roster[name].grade for name in crew)

    def planned_way(self, operation: Operation) -> Way:
        way = operation.way(self.makeup(operation.crew), operation.method)
        assert way is not None, "validation guarantees a planned way"
        return way

    def planned_finish(self, operation: Operation) -> Time:
        return operation.start + self.planned_way(operation).duration

    @cached_property
    def cost_is_work(self) -> bool:
        """Whether nothing has a price, so that cost counts the time that people work."""
        return (
            all(worker.rate == 1 for worker in self.workers)
            and not any(project.late_penalty for project in self.projects)
            and not any(operation.change_cost for operation in self.operations)
            and not any(way.extra_cost for each in self.operations for way in each.ways)
        )
