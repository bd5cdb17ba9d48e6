"""A schedule with one operation changed manually, or the reasons why it cannot be."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from recrew.engine.messages import Message
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Operation, Plan, Way
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key, Stretch, Time
from recrew.engine.rescheduling.conflicts import Conflict, conflicts
from recrew.engine.rescheduling.right_shift import right_shift
from recrew.engine.rescheduling.situation import Situation


@dataclass(frozen=True)
class ManualEdit:
    """Either a feasible schedule or, without one, at least one conflict."""

    schedule: Schedule | None
    conflicts: list[Conflict] = field(default_factory=list)


def edit_manually(
    situation: Situation,
    schedule: Schedule,
    key: Key,
    start: Time | None = None,
    crew: Sequence[str] | None = None,
    method: str | None = None,
    overtime: Sequence[Stretch] | None = None,
) -> ManualEdit:
    """Give an operation another start, crew, method or overtime, and move what then has to wait.

    A start or overtime that is asked for is kept exactly. Without either, the operation waits for
    its new crew, and keeps what it can of its overtime.
    """
    plan, current = situation.revised, schedule[key]
    label, names = plan.label(key), current.crew if crew is None else tuple(crew)
    if key in situation.started:
        return _refusal(key, Message("Operation {id} has started, so it cannot change.", id=label))
    if strangers := [name for name in names if name not in plan.roster]:
        return _refusal(key, Message("“{name}” is not on the roster.", name=strangers[0]))
    way = _way_for(plan, plan.operation(key), names, method, current.way.method)
    if way is None:
        return _refusal(key, Message("Operation {id} has no duration for this crew.", id=label))
    stretches = current.overtime if overtime is None else tuple(sorted(overtime))
    wanted = Assignment(current.start if start is None else start, names, way, None, stretches)
    asked = _timed(situation, plan.operation(key), wanted, keep_overtime=overtime is not None)
    if asked is None:
        message = Message("The crew of operation {id} is never at work together.", id=label)
        return _refusal(key, message)
    if start is not None and asked.start != start:
        message = Message("Operation {id} starts when its crew is not at work.", id=label)
        return _refusal(key, message)
    edited = right_shift(situation, _with(schedule, key, asked))
    if start is not None or overtime is not None or edited[key].crew != names:
        edited = _with(edited, key, asked)
    if found := conflicts(situation, edited):
        return ManualEdit(None, sorted(found, key=lambda conflict: key not in conflict.operations))
    return ManualEdit(edited)


def _timed(
    situation: Situation, operation: Operation, wanted: Assignment, *, keep_overtime: bool
) -> Assignment | None:
    timing = situation.timing
    if keep_overtime:
        return timing.assign(operation, wanted.start, wanted.crew, wanted.way, wanted.overtime)
    return timing.keeping_overtime(operation, wanted, situation.now)


def _way_for(
    plan: Plan, operation: Operation, crew: tuple[str, ...], method: str | None, so_far: str
) -> Way | None:
    """With no method asked for: the present one if this crew can use it, else the first."""
    makeup = plan.makeup(crew)
    if method is not None:
        return operation.way(makeup, method)
    others = (way for way in operation.ways if way.makeup == makeup)
    return operation.way(makeup, so_far) or next(others, None)


def _with(schedule: Schedule, key: Key, assignment: Assignment) -> Schedule:
    assignments = list(schedule.assignments)
    assignments[schedule.plan.index[key]] = assignment
    return replace(schedule, assignments=tuple(assignments))


def _refusal(key: Key, message: Message) -> ManualEdit:
    return ManualEdit(None, [Conflict((key,), message)])
