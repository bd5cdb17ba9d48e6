"""Where a plan stands once its pending disruptions and recorded progress are taken in."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from recrew.engine.disruptions import Absence
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.experience import Experience
from recrew.engine.model.faults import PlanError
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.operation import Resource
from recrew.engine.model.plan import Link, Operation, Overrun, Plan, Status
from recrew.engine.model.resources import capacity_of, cumulative_workers, demand_of
from recrew.engine.model.schedule import Schedule, baseline
from recrew.engine.model.units import FOREVER, ZERO, Clock, Key, Money, Time
from recrew.engine.rescheduling.held_stations import (
    NewTurns,
    possible_turns,
    take_turns,
    without_turns,
)
from recrew.engine.rescheduling.kept_overlaps import relaxed_links
from recrew.engine.rescheduling.plan_revision import PlanRevision, TimeOffDisruption
from recrew.engine.rescheduling.started_work.actuals import apply_progress, settled_progress
from recrew.engine.rescheduling.started_work.cancelling import drop_cancelled
from recrew.engine.rescheduling.started_work.out_of_sequence import passed_through

_MOST_TURNS = 12


@dataclass(frozen=True)
class Situation:
    """What a reschedule starts from. Its schedules are schedules of `revised`."""

    plan: Plan
    """The plan as the user gave it."""
    revised: Plan
    """With the disruptions worked in and none pending: new durations, earliest starts, due dates
    and absences, new operations for extra work and for the rest of interrupted ones, and the
    links that a reschedule must keep."""
    now: Time
    started: Mapping[Key, Assignment]
    """The operations that can no longer change."""
    reworked: frozenset[Key]
    """Operations with rework pending. They keep their crew, and do not start early."""
    operation_overruns: tuple[Overrun, ...] = ()
    own_links: Mapping[Key, tuple[Link, ...]] = field(default_factory=dict)
    """The user's links, of those operations whose links in `revised` are relaxed or added to."""
    kept_demands: Mapping[tuple[Key, Resource], Fraction] = field(default_factory=dict)
    """The smaller demands that let the baseline's double bookings stand."""
    right_shifts: list[Schedule] = field(
        default_factory=list, init=False, compare=False, repr=False
    )
    """Where `if_nothing_changes` keeps its result, which every search and view asks for."""

    @cached_property
    def baseline(self) -> Schedule:
        """The undisturbed plan, against which extra cost is told."""
        return baseline(self.plan)

    def as_planned(self, operation: Operation) -> Assignment | None:
        """`None` for new and extra work, and for the rest of an interrupted operation."""
        is_new = operation.is_new or operation.key not in self.plan.index
        return None if is_new else self.baseline[operation.key]

    def is_changed(self, operation: Operation, after: Assignment) -> bool:
        """Whether its times, crew, method or overtime are not the baseline's."""
        if (before := self.as_planned(operation)) is None or after.changes_crew(operation):
            return True
        if any(getattr(before, x) != getattr(after, x) for x in ("start", "finish", "overtime")):
            return True
        # All of a weekend is one working time, but a cure moves within it.
        has_moved = after.way.elapsed and self.timing.span(before) != self.timing.span(after)
        return has_moved or before.way.duration != after.way.duration

    def extra_spending(self, spending: Money) -> Money:
        """How much more a schedule or an option spends than the undisturbed plan."""
        return spending - self.baseline.spending

    @property
    def timing(self) -> Timing:
        return self.revised.timing

    @cached_property
    def now_clock(self) -> Clock:
        return self.timing.start_clock(self.now)

    @cached_property
    def cancelled(self) -> tuple[Key, ...]:
        """The plan's operations that `revised` has dropped."""
        return tuple(key for key in self.plan.index if key not in self.revised.index)

    @cached_property
    def needs_clock(self) -> bool:
        """Whether any rule of the floor bears on the work still to do."""
        if self.revised.has_floor_rules:
            return True
        return any(
            off.pauses or resource.is_station or off.until == FOREVER
            for resource, listed in self.timing.time_off.items()
            for off in listed
            if self.now_clock < off.until
        )

    @property
    def offers_overtime(self) -> bool:
        """Whether anyone may be asked to work any."""
        return any(map(self.timing.offers, self.revised.roster))

    @cached_property
    def away(self) -> Mapping[str, list[Absence]]:
        """Each worker's absences that cover working time, earliest first."""
        away: dict[str, list[Absence]] = {worker.name: [] for worker in self.revised.workers}
        for each in sorted(self.revised.absences, key=lambda absence: absence.start):
            if each.start < each.until:
                away[each.worker].append(Absence(each.worker, each.start, each.until, each.note))
        return away

    @cached_property
    def cumulative(self) -> frozenset[Resource]:
        """The resources that can be in several operations at once, up to their capacity.

        Such a worker stays with the operations that name them, and stands in for nobody.
        """
        workers = (Resource(False, name) for name in cumulative_workers(self.revised))
        stations = (Resource(True, s.name) for s in self.revised.stations if s.capacity != 1)
        return frozenset([*workers, *stations, *(resource for _, resource in self.kept_demands)])

    def kept_off(self, operation: Operation) -> frozenset[str]:
        """The workers whom a search may not put on an operation."""
        return self._experience.untried(operation).union(operation.lock.barred)

    @cached_property
    def _experience(self) -> Experience:
        return Experience(self.revised)

    def capacity(self, resource: Resource) -> Fraction:
        return capacity_of(self.revised, resource)

    def demand(self, key: Key, resource: Resource) -> Fraction:
        """How much of a resource's capacity an operation takes, if it uses the resource."""
        kept = self.kept_demands.get((key, resource))
        return kept or demand_of(self.revised, self.revised.operation(key), resource)

    def release(self, key: Key) -> Time:
        """The earliest start of an open operation, before links, workers and locks have a say."""
        operation = self.revised.operation(key)
        bounds = [self.now]
        if operation.earliest_start is not None:
            bounds.append(operation.earliest_start)
        if not operation.is_new and (not self.revised.allow_early_start or key in self.reworked):
            bounds.append(operation.start)
        return max(bounds, key=self.timing.start_clock)

    def status(self, key: Key) -> Status:
        """As recorded or, where nothing is, as the plan has it now."""
        if key not in self.started:
            return Status.NOT_STARTED
        is_over = self.timing.finish_clock(self.started[key].finish) <= self.now_clock
        by_plan = Status.DONE if is_over else Status.STARTED
        return self.revised.operation(key).recorded_status or by_plan


def situate(plan: Plan) -> Situation:
    """Work out the plan's situation. Raises `PlanError` if a disruption contradicts progress."""
    revision, overruns = _revised(plan)
    possible, turns = possible_turns(revision, plan), dict[str, Clock]()
    best = _settled(plan, revision, overruns, turns)
    for project, clocks in possible.items():
        # The last turn is the one that `best` has. Of many, only the soonest are worth a try.
        for clock in clocks[1:][-_MOST_TURNS:]:
            with suppress(PlanError):
                tried = _settled(plan, *_revised(plan), {**turns, project: clock})
                if _harm(tried) < _harm(best):
                    best, turns = tried, {**turns, project: clock}
    return best


def _harm(situation: Situation) -> tuple[Time, ...]:
    """By which a new project's turns in held stations are compared."""
    from recrew.engine.rescheduling.right_shift import if_nothing_changes  # It needs this module.

    schedule = if_nothing_changes(situation)
    return schedule.lateness, sum(schedule.overruns.values(), ZERO), schedule.deviation


def _revised(plan: Plan) -> tuple[PlanRevision, tuple[Overrun, ...]]:
    revision = PlanRevision(plan)
    revision.take_time_off()
    overruns = apply_progress(plan, revision)
    revision.apply(each for each in plan.disruptions if not isinstance(each, TimeOffDisruption))
    drop_cancelled(plan, revision)
    revision.withdraw_overtime()
    return revision, overruns


def _settled(
    plan: Plan, revision: PlanRevision, overruns: tuple[Overrun, ...], new_turns: NewTurns
) -> Situation:
    take_turns(plan, revision, new_turns)
    started = revision.settle_started()
    operations = [settled_progress(revision, operation) for operation in revision.in_order()]
    as_given = list(map(without_turns, operations))
    if plan.keep_overlaps:
        operations = [
            replace(op, links=relaxed_links(plan, op, revision.wholes)) for op in operations
        ]
    revised = replace(
        plan,
        operations=tuple(passed_through(plan, revision.timing, operations, started)),
        projects=tuple(revision.projects.values()),
        workers=tuple(revision.workers.values()),
        breakdowns=revision.breakdowns(),
        absences=(*plan.absences, *revision.new_absences),
        disruptions=(),
    )
    pairs = zip(as_given, revised.operations, strict=True)
    return Situation(
        plan,
        revised,
        revision.now,
        started,
        frozenset(filter(revision.can_keep_crew, revision.reworked)),
        overruns,
        {given.key: given.links for given, used in pairs if given.links != used.links},
        revision.demands_as_planned(started) if plan.keep_overlaps else {},
    )
