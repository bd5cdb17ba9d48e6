"""Where a plan stands once its pending disruptions and recorded progress are taken in."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from recrew.engine.disruptions import Absence, Disruption, DueChange, ExtraWork, Rework
from recrew.engine.model.plan import Plan, Status
from recrew.engine.model.resources import Resource
from recrew.engine.model.schedule import Assignment, Schedule, baseline
from recrew.engine.model.units import ONE, Key, Time
from recrew.engine.rescheduling.progress import settle_started
from recrew.engine.rescheduling.revision import Revision


@dataclass(frozen=True)
class Situation:
    """What a reschedule starts from. Its schedules are schedules of `revised`."""

    plan: Plan
    """The plan as the user gave it."""
    revised: Plan
    """With the disruptions worked in and none pending: new durations, earliest starts, due dates
    and absences, and new operations for extra work and for the rest of interrupted ones."""
    now: Time
    started: Mapping[Key, Assignment]
    """The operations that can no longer change."""
    reworked: frozenset[Key]
    """Operations with rework pending. They keep their crew, and do not start early."""

    @cached_property
    def baseline(self) -> Schedule:
        """The undisturbed plan, against which extra cost is told."""
        return baseline(self.plan)

    @cached_property
    def away(self) -> Mapping[str, list[Absence]]:
        """Each worker's absences that cover working time, earliest first."""
        away: dict[str, list[Absence]] = {worker.name: [] for worker in self.revised.workers}
        for absence in sorted(self.revised.absences, key=lambda absence: absence.start):
            if absence.start < absence.until:
                away[absence.worker].append(absence)
        return away

    @cached_property
    def cumulative(self) -> frozenset[Resource]:
        """The resources that can be in several operations at once, up to their capacity.

        Such a worker stays with the operations that name them, and stands in for nobody.
        """
        plan = self.revised
        names = {worker.name for worker in plan.workers if worker.capacity != 1}
        names |= {name for operation in plan.operations for name, _ in operation.shares}
        return frozenset(Resource(False, name) for name in names)

    def capacity(self, resource: Resource) -> Fraction:
        return ONE if resource.is_station else self.revised.roster[resource.name].capacity

    def demand(self, key: Key, resource: Resource) -> Fraction:
        """How much of a resource's capacity an operation takes, if it uses the resource."""
        return ONE if resource.is_station else self.revised.operation(key).share(resource.name)

    def release(self, key: Key) -> Time:
        """The earliest start of an open operation, before links, workers and locks have a say."""
        operation = self.revised.operation(key)
        bounds = [self.now]
        if operation.earliest_start is not None:
            bounds.append(operation.earliest_start)
        if not self.revised.allow_early_start or key in self.reworked:
            bounds.append(operation.start)
        return max(bounds)


def situate(plan: Plan) -> Situation:
    """Work out the plan's situation. Raises `PlanError` if a disruption contradicts progress."""
    now = default_now(plan) if plan.now is None else plan.now
    revision = Revision(plan, now)
    revision.apply_all()
    started = settle_started(revision)
    revised = replace(
        plan,
        operations=revision.in_order(),
        projects=tuple(revision.projects.values()),
        absences=tuple(revision.absences),
        disruptions=(),
    )
    reworked = frozenset(d.operation for d in plan.disruptions if isinstance(d, Rework))
    return Situation(plan, revised, now, started, reworked)


def default_now(plan: Plan) -> Time:
    """The earliest moment that the pending disruptions touch, but not before recorded progress."""
    touched = min((moment_touched(plan, d) for d in plan.disruptions), default=_open_from(plan))
    return max([touched, *_recorded_moments(plan)])


def moment_touched(plan: Plan, disruption: Disruption) -> Time:
    if isinstance(disruption, Absence):
        return disruption.start
    if isinstance(disruption, DueChange):
        return _open_from(plan)
    operation = plan.operation(disruption.operation)
    if isinstance(disruption, Rework | ExtraWork):
        return operation.start + plan.planned_way(operation).duration
    return operation.start


def _open_from(plan: Plan) -> Time:
    """The plan's start or, once a reschedule has been accepted, the moment of that one."""
    return plan.history[-1].now if plan.history else plan.start


def _recorded_moments(plan: Plan) -> list[Time]:
    moments = []
    for operation in plan.operations:
        progress = operation.progress
        if progress is None or progress.status is Status.NOT_STARTED:
            continue
        moment = operation.start if progress.start is None else progress.start
        if progress.status is Status.DONE:
            planned_finish = moment + plan.planned_way(operation).duration
            moment = planned_finish if progress.finish is None else progress.finish
        moments.append(moment)
    return moments
