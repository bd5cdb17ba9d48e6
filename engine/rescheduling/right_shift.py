"""Schedules made without a search: keep crews and order, and start later where needed."""

from collections import defaultdict

from recrew.engine.model.plan import Operation
from recrew.engine.model.precedence import link_order
from recrew.engine.model.resources import Resource, ResourceProfile, resources_of
from recrew.engine.model.schedule import Assignment, Schedule, baseline
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.situation import Situation


def if_nothing_changes(situation: Situation) -> Schedule:
    """The planned crews in the planned order, each waiting for as long as it must."""
    return right_shift(situation, baseline(situation.revised))


def right_shift(situation: Situation, wanted: Schedule) -> Schedule:
    """`wanted`, with each open operation moved later by the least that makes it possible.

    Locks are not looked at: `conflicts` names those that the result breaks.
    """
    plan, placed = situation.revised, dict(situation.started)
    bookings = ResourceBookings(situation)
    for key, assignment in placed.items():
        bookings.book(plan.operation(key), assignment)
    # For each resource that takes one operation at a time: the last one's wanted start and its end.
    last_on: dict[Resource, tuple[Time, Time]] = {}
    for at in link_order(plan.operations, [each.start for each in wanted.assignments]):
        operation, asked = plan.operations[at], wanted.assignments[at]
        if operation.key in placed:
            continue
        duration = asked.way.duration
        bounds = [asked.start, situation.release(operation.key)]
        for link in operation.links:
            before = placed[link.predecessor]
            bounds.append(link.earliest_start(before.start, before.finish, duration))
        in_turn = [
            resource
            for resource in (resources_of(operation, asked.crew) if duration else ())
            if resource not in situation.cumulative
            # A lead can put an operation later in link order than work that it is to precede.
            and (resource not in last_on or last_on[resource][0] <= asked.start)
        ]
        bounds += [last_on[resource][1] for resource in in_turn if resource in last_on]
        start = bookings.first_fit(operation, Assignment(max(bounds), asked.crew, asked.way))
        placed[operation.key] = Assignment(start, asked.crew, asked.way)
        bookings.book(operation, placed[operation.key])
        last_on |= dict.fromkeys(in_turn, (asked.start, start + duration))
    return Schedule(plan, tuple(placed[operation.key] for operation in plan.operations))


class ResourceBookings:
    """The load on each worker and station. An absence takes all of a worker's capacity."""

    def __init__(self, situation: Situation) -> None:
        self._situation = situation
        self._profiles: dict[Resource, ResourceProfile] = defaultdict(ResourceProfile)
        for name, absences in situation.away.items():
            worker = Resource(False, name)
            for absence in absences:
                self._profiles[worker].add(absence.start, absence.until, situation.capacity(worker))

    def book(self, operation: Operation, assignment: Assignment) -> None:
        for resource in resources_of(operation, assignment.crew):
            demand = self._situation.demand(operation.key, resource)
            self._profiles[resource].add(assignment.start, assignment.finish, demand)

    def first_fit(self, operation: Operation, asked: Assignment) -> Time:
        """The first start, from the one asked for, at which all its resources have room."""
        situation, start, duration = self._situation, asked.start, asked.way.duration
        rooms = [
            (self._profiles[each], situation.capacity(each) - situation.demand(operation.key, each))
            for each in (resources_of(operation, asked.crew) if duration else ())
        ]
        while True:
            fits = (profile.first_fit(start, duration, room) for profile, room in rooms)
            if (later := max(fits, default=start)) == start:
                return start
            start = later
