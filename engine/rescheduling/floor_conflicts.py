"""The rules of the floor that a schedule can break: hours, overtime, time off and skills."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from recrew.engine.messages import Message
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import FOREVER, Clock, Key, Time
from recrew.engine.rescheduling.situation import Situation


def time_off_conflicts(
    situation: Situation, operation: Operation, assignment: Assignment
) -> Iterator[Message]:
    timing, title = situation.timing, situation.revised.title(operation.key)
    blocked = timing.blocked(operation, assignment.crew) if assignment.way.duration else []
    start, finish = timing.span(assignment)
    met = {each: off for each, off in blocked if off.start < finish and start < off.until}
    for resource, off in met.items():
        name = resource.name
        if resource.is_station:
            yield Message("{name} is out of use during {job}.", name=name, job=title)
        elif off.until == FOREVER:
            yield Message("{name} is gone before {job} ends.", name=name, job=title)
        else:
            yield Message("{name} is away during {job}.", name=name, job=title)


def hours_conflicts(
    situation: Situation, operation: Operation, assignment: Assignment
) -> Iterator[Message]:
    timing, title = situation.timing, situation.revised.title(operation.key)
    if not assignment.way.duration:
        return
    crew, overtime, (start, finish) = assignment.crew, assignment.overtime, timing.span(assignment)
    worked = timing.assign(operation, assignment.start, crew, assignment.way, overtime)
    if worked is None:
        yield Message("The crew of {job} is never at work together.", job=title)
        return
    if timing.start_clock(worked.start) != start and operation.key not in situation.started:
        yield Message("{job} starts when its crew is not at work.", job=title)
    elif timing.finish_clock(worked.finish) != finish or worked.overtime != overtime:
        yield Message("The times of {job} do not fit its crew's hours.", job=title)
    if not overtime:
        return
    not_offered = Timetable.of(overtime) - timing.windows(operation, crew)
    if not_offered.hours_in(situation.now_clock, finish):
        yield Message("{job} has overtime that its crew may not work.", job=title)
    elif timing.broken_windows(operation, assignment, situation.now):
        yield Message("{job} works only a part of an overtime period.", job=title)


def may_change_overtime(situation: Situation, past: Assignment, assignment: Assignment) -> bool:
    """Running work may take other overtime from now on."""
    now = situation.now_clock
    before, after = (Timetable.of(x.overtime).between(-FOREVER, now) for x in (past, assignment))
    return before == after and situation.timing.finish_clock(past.finish) > now


def skill_conflicts(
    situation: Situation, operation: Operation, assignment: Assignment
) -> Iterator[Message]:
    """A crew that the user has locked, or that is reworking its own work, is taken as it is."""
    if operation.lock.crew is None and operation.key not in situation.reworked:
        plan = situation.revised
        for skill in plan.missing_skills(operation, assignment.crew):
            title = plan.title(operation.key)
            yield Message("The crew of {job} is short of “{skill}”.", job=title, skill=skill)


def limit_conflicts(
    situation: Situation, schedule: Schedule, now: Time | None = None
) -> Iterator[tuple[tuple[Key, ...], Message]]:
    """Each worker's months over their limit, with the operations whose overtime is yet to come."""
    timing = situation.timing
    since = timing.start_clock(situation.now if now is None else now)
    totals: dict[tuple[str, Clock], Fraction] = defaultdict(Fraction)
    ahead: dict[tuple[str, Clock], list[Key]] = defaultdict(list)
    for operation, assignment in schedule:
        for name, month, stretch, hours in timing.overtime_by_month(operation, assignment):
            totals[name, month] += hours
            if stretch.until > since:
                ahead[name, month].append(operation.key)
    for (name, month), keys in ahead.items():
        limit = schedule.plan.roster[name].overtime_allowed
        if limit is not None and totals[name, month] > limit:
            message = Message("{name} works more overtime in a month than the limit.", name=name)
            yield tuple(dict.fromkeys(keys)), message
