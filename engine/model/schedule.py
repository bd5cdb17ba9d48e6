"""A start, a way and a named crew for every operation, and what that comes to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from recrew.engine.model.plan import Operation, Plan, Way
from recrew.engine.model.units import ZERO, Key, Money, Time


@dataclass(frozen=True)
class Assignment:
    start: Time
    crew: tuple[str, ...]
    way: Way

    @cached_property
    def finish(self) -> Time:
        return self.start + self.way.duration

    def changes_crew(self, operation: Operation) -> bool:
        """Whether the people or the method differ from the operation's baseline."""
        return self.way.method != operation.method or set(self.crew) != set(operation.crew)


def assignment_cost(plan: Plan, operation: Operation, assignment: Assignment) -> Money:
    """Wages, the way's extra cost and, if the crew changed, the change cost."""
    rates = sum((plan.roster[name].rate * operation.share(name) for name in assignment.crew), ZERO)
    paid, progress = assignment.way.duration, operation.progress
    if progress and progress.off_hours and progress.start == assignment.start:
        # Only the recorded times carry them, not the planned ones that they replace.
        paid += progress.off_hours if progress.finish in (None, assignment.finish) else 0
    change = operation.change_cost if assignment.changes_crew(operation) else ZERO
    return paid * rates + assignment.way.extra_cost + change


@dataclass(frozen=True)
class Schedule:
    """One assignment per operation of `plan`, in the same order. It need not be feasible."""

    plan: Plan
    assignments: tuple[Assignment, ...]

    def __iter__(self) -> Iterator[tuple[Operation, Assignment]]:
        return zip(self.plan.operations, self.assignments, strict=True)

    def __getitem__(self, key: Key) -> Assignment:
        return self.assignments[self.plan.index[key]]

    def cost_of(self, operation: Operation) -> Money:
        return assignment_cost(self.plan, operation, self[operation.key])

    @cached_property
    def finishes(self) -> Mapping[str, Time]:
        """When each project that has operations ends."""
        ends: dict[str, Time] = {}
        for operation, assignment in self:
            project = operation.key.project
            ends[project] = max(ends.get(project, assignment.finish), assignment.finish)
        return ends

    @cached_property
    def overruns(self) -> Mapping[str, Time]:
        """How far past its due date each project ends; zero if on time."""
        return {
            project.name: max(ZERO, self.finishes.get(project.name, project.due) - project.due)
            for project in self.plan.projects
        }

    @cached_property
    def cost(self) -> Money:
        penalties = (self.overruns[p.name] * (p.late_penalty or 0) for p in self.plan.projects)
        return sum(map(self.cost_of, self.plan.operations), sum(penalties, ZERO))

    @cached_property
    def deviation(self) -> Time:
        return sum((abs(assigned.start - operation.start) for operation, assigned in self), ZERO)

    @cached_property
    def lateness(self) -> Time:
        """The sum of the overruns of hard due dates."""
        hard = (project for project in self.plan.projects if project.late_penalty is None)
        return sum((self.overruns[project.name] for project in hard), ZERO)

    @cached_property
    def crews_changed(self) -> int:
        return sum(assignment.changes_crew(operation) for operation, assignment in self)

    @cached_property
    def starts_moved(self) -> int:
        return sum(assignment.start != operation.start for operation, assignment in self)


def baseline(plan: Plan) -> Schedule:
    """The plan as written, before its pending disruptions."""
    planned = (Assignment(op.start, op.crew, plan.planned_way(op)) for op in plan.operations)
    return Schedule(plan, tuple(planned))
