"""Schedules made without a search: keep crews and order, and start later where needed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.plan import Operation
from recrew.engine.model.precedence import link_order
from recrew.engine.model.resources import ResourceProfile
from recrew.engine.model.schedule import Schedule, baseline
from recrew.engine.model.units import FOREVER, ONE, ZERO, Clock, Key
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.rescheduling.stand_ins import stand_ins

_STAND_INS_COMPARED = 20


def if_nothing_changes(situation: Situation) -> Schedule:
    """The planned crews in the planned order, each waiting for as long as it must.

    New work takes the time that is left free, and no overtime is added.
    """
    if not situation.right_shifts:
        situation.right_shifts.append(_unchanged(situation))
    return situation.right_shifts[0]


def _unchanged(situation: Situation) -> Schedule:
    wanted, clock = baseline(situation.revised), situation.timing.start_clock
    turns = [FOREVER if op.is_new else clock(asked.start) for op, asked in wanted]
    return _RightShift(situation).schedule(wanted, turns)


def needs_no_change(situation: Situation, unchanged: Schedule) -> bool:
    """Whether what `if_nothing_changes` gave is on time, with every crew and every lock kept."""
    return not (unchanged.is_late or unchanged.crews_changed or conflicts(situation, unchanged))


def fix_or_unchanged(situation: Situation, fix: Schedule, unchanged: Schedule) -> Schedule:
    """`fix` with the situation's own wages; or `unchanged`, if the fix only cuts start shifts."""
    wins = fix.lateness < unchanged.lateness or any(
        late < unchanged.overruns[name] for name, late in fix.overruns.items()
    )
    if not (wins or unchanged.crews_changed or conflicts(situation, unchanged)):
        return unchanged
    return fix if fix.plan is situation.revised else Schedule(situation.revised, fix.assignments)


def right_shift(situation: Situation, wanted: Schedule) -> Schedule:
    """`wanted`, with each open operation moved later by the least that makes it possible.

    Work whose crew can never do it, as when someone has left, goes to the most similar crew that
    can. Locks are not looked at: `conflicts` names those that the result breaks.
    """
    turns = [situation.timing.start_clock(each.start) for each in wanted.assignments]
    return _RightShift(situation).schedule(wanted, turns)


class _RightShift:
    def __init__(self, situation: Situation) -> None:
        self._situation, self._timing = situation, situation.timing
        self._bookings = ResourceBookings(situation)
        self._placed: dict[Key, Assignment] = {}
        self._last_on: dict[Resource, tuple[Clock, Clock]] = {}
        """For each resource that takes one operation at a time: the last one's turn and its end."""

    def schedule(self, wanted: Schedule, turns: Sequence[Clock]) -> Schedule:
        plan = self._situation.revised
        for key, past in self._situation.started.items():
            self._book(plan.operation(key), self._started(past, wanted[key]))
        for at in link_order(plan.operations, turns):
            if (operation := plan.operations[at]).key not in self._placed:
                self._place(operation, wanted.assignments[at])
        return Schedule(plan, tuple(self._placed[each.key] for each in plan.operations))

    def _started(self, past: Assignment, asked: Assignment) -> Assignment:
        """Running work may have been given other overtime from now on."""
        if asked.overtime == past.overtime:
            return past
        is_running = self._timing.finish_clock(past.finish) > self._situation.now_clock
        is_same_work = (asked.start, asked.crew, asked.way) == (past.start, past.crew, past.way)
        return asked if is_running and is_same_work else past

    def _place(self, operation: Operation, asked: Assignment) -> None:
        turn = self._timing.start_clock(asked.start)
        in_turn = [
            resource
            for resource in (resources_of(operation, asked.crew) if asked.way.duration else ())
            if resource not in self._situation.cumulative
            # A lead can put an operation later in link order than work that it is to precede.
            and (resource not in self._last_on or self._last_on[resource][0] <= turn)
        ]
        waits = [self._last_on[each][1] for each in in_turn if each in self._last_on]
        placed = self._first_fit(operation, asked, waits)
        if placed is None:
            placed, in_turn = self._with_stand_ins(operation, asked), []
        self._book(operation, placed)
        self._last_on |= dict.fromkeys(in_turn, (turn, self._timing.finish_clock(placed.finish)))

    def _first_fit(
        self, operation: Operation, asked: Assignment, waits: Sequence[Clock] = ()
    ) -> Assignment | None:
        timing = self._timing
        start = max([self._earliest(operation, asked), *waits])
        if start > timing.start_clock(asked.start):
            asked = Assignment(timing.instant(start), asked.crew, asked.way, None, asked.overtime)
        return self._bookings.first_fit(operation, asked)

    def _earliest(self, operation: Operation, asked: Assignment) -> Clock:
        timing, placed = self._timing, self._placed
        return max(
            timing.start_clock(asked.start),
            timing.start_clock(self._situation.release(operation.key)),
            *(
                timing.earliest_start(operation, asked, x, placed[x.predecessor])
                for x in operation.links
            ),
        )

    def _with_stand_ins(self, operation: Operation, asked: Assignment) -> Assignment:
        """Where nobody can stand in, it keeps its crew, and `conflicts` says what is wrong."""
        others = stand_ins(self._situation, operation, asked)
        fits = filter(None, (self._first_fit(operation, other) for other in others))

        def rank(fit: Assignment) -> tuple[bool, int, Clock]:
            new_people = len(set(fit.crew).difference(asked.crew))
            return fit.way != asked.way, new_people, self._timing.finish_clock(fit.finish)

        if best := min(islice(fits, _STAND_INS_COMPARED), key=rank, default=None):
            return best
        start = self._timing.instant(self._earliest(operation, asked))
        return self._timing.as_written(replace(operation, crew=asked.crew), start, asked.way)

    def _book(self, operation: Operation, assignment: Assignment) -> None:
        self._placed[operation.key] = assignment
        self._bookings.book(operation, assignment)


class ResourceBookings:
    """The load on each worker and station. Time off that work may not span takes all of it."""

    def __init__(self, situation: Situation) -> None:
        self._situation, self._timing = situation, situation.timing
        self._profiles: Mapping[Resource, ResourceProfile] = defaultdict(ResourceProfile)
        for resource, time_off in self._timing.time_off.items():
            for off in time_off:
                if not off.pauses:
                    self._profiles[resource].add(off.start, off.until, situation.capacity(resource))

    def book(self, operation: Operation, assignment: Assignment) -> None:
        span = self._timing.span(assignment)
        for resource in resources_of(operation, assignment.crew) if assignment.way.duration else ():
            self._profiles[resource].add(*span, self._demand(operation, resource))

    def first_fit(self, operation: Operation, asked: Assignment) -> Assignment | None:
        """From the first start, from the one asked for, at which all its resources have room."""
        situation, timing = self._situation, self._timing
        rooms = [
            (self._profiles[each], self._room(operation, each))
            for each in (resources_of(operation, asked.crew) if asked.way.duration else ())
        ]
        while assigned := timing.keeping_overtime(operation, asked, situation.now):
            start, finish = timing.span(assigned)
            clear = (profile.clear_from(start, finish, room) for profile, room in rooms)
            if (later := max(clear, default=start)) == start:
                return assigned
            if later == FOREVER:
                break
            # Without the date of an absence's end, which may lie before a rest.
            later = Clock(later)
            asked = Assignment(timing.instant(later), asked.crew, asked.way, None, asked.overtime)
        return None

    def _demand(self, operation: Operation, resource: Resource) -> Fraction:
        if resource not in self._situation.cumulative:
            return ONE
        return self._situation.demand(operation.key, resource)

    def _room(self, operation: Operation, resource: Resource) -> Fraction:
        """The load that other work may put on the resource meanwhile."""
        if resource not in self._situation.cumulative:
            return ZERO
        return self._situation.capacity(resource) - self._demand(operation, resource)
