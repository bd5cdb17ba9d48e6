"""Corrects a disruption that was dealt with. The plan holds its effect, so only the rest counts."""

from dataclasses import replace
from typing import TypeVar

from recrew.engine.disruptions import (
    Absence,
    Breakdown,
    Cancellation,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
    RushOrder,
)
from recrew.engine.model.hours.instant import same_field
from recrew.engine.model.plan import Status
from recrew.engine.model.units import ZERO, Key, Time
from recrew.io.importing.edits.working_copy import WorkingCopy

Period = TypeVar("Period", Absence, Breakdown)
_SUBJECTS = "operation", "project", "worker", "station"


def same_subject(first: Disruption, second: Disruption) -> bool:
    """Whether two are of one kind, and befall the same operation, project, worker or station."""
    return type(first) is type(second) and all(
        getattr(first, name, None) == getattr(second, name, None) for name in _SUBJECTS
    )


def correct(work: WorkingCopy, old: Disruption, new: Disruption) -> bool:
    """Returns false if `new` is still to be applied as a whole."""
    past = (each for decision in work.plan.history for each in decision.disruptions)
    if not any(same_subject(each, old) for each in past):
        return False
    if replace(old, note=new.note) == new:  # type: ignore[type-var]
        return True
    match old, new:
        case Rework(), Rework():
            _lengthen(work, new.operation, new.amount - old.amount, new.note)
        case ProcessChange(), ProcessChange() if old.factor:
            work.disruptions.append(replace(new, factor=new.factor / old.factor))
        case Delay(), Delay():
            _correct_delay(work, old, new)
        case Absence(), Absence():
            _correct_period(work, "absences", old, new)
        case Breakdown(), Breakdown():
            _correct_period(work, "breakdowns", old, new)
        case ExtraWork(), ExtraWork():
            return _correct_extra_work(work, old, new)
        case RushOrder(), RushOrder() if new.project in work.projects:
            if not same_field("due", new.due, old.due):
                work.disruptions.append(DueChange(new.project, new.due, new.note))
        case _:
            return isinstance(new, Cancellation)
    return True


def _lengthen(work: WorkingCopy, key: Key, more: Time, note: str) -> None:
    last = work.parts(key)[-1]
    if more > 0 and last.recorded_status is not Status.DONE:
        work.disruptions.append(Rework(last.key, more, note))
    elif more:
        work.resize(last.key, more)


def _correct_delay(work: WorkingCopy, old: Delay, new: Delay) -> None:
    """An amount counted from the start that was planned then, which the delay has since moved."""
    operation = work.operations[new.operation]
    held = operation.start if operation.earliest_start is None else operation.earliest_start
    if old.until is not None and operation.original:
        planned = operation.original[0]
    else:
        planned = held - (old.amount or ZERO)
    until = planned + (new.amount or ZERO) if new.until is None else new.until
    if until > operation.start and not operation.recorded_as_begun:
        work.disruptions.append(Delay(new.operation, until=until, note=new.note))
    else:
        work.change(new.operation, earliest_start=min(until, operation.start))


def _correct_period(work: WorkingCopy, field: str, old: Period, new: Period) -> None:
    """What the plan allowed for stays known, as far as it still holds. The rest is pending."""
    known = [
        each
        for each in work.field(field)
        if not (same_subject(each, old) and old.start <= each.start and each.until <= old.until)
    ]
    # Of two times in one rest, `max` and `min` give the first, which must be the new one.
    start, until = max(new.start, old.start), min(new.until, old.until)
    if start >= until:
        work.disruptions.append(new)
    else:
        known.append(replace(new, start=start, until=until))
        more = replace(new, until=start), replace(new, start=until)
        work.disruptions += [each for each in more if each.start < each.until]
    work.fields[field] = tuple(known)


def _correct_extra_work(work: WorkingCopy, old: ExtraWork, new: ExtraWork) -> bool:
    project, stem = old.operation
    made = [
        key
        for key, each in work.operations.items()
        if key.project == project and key.id != stem and key.id.startswith(stem)
        if each.name == old.name and not each.continues
    ]
    if not made:
        return False
    way = work.way(made[-1])
    crew = new.crew if new.crew != old.crew else work.operations[made[-1]].crew
    work.change(made[-1], name=new.name, crew=crew)
    work.give_way(made[-1], way)
    _lengthen(work, made[-1], new.amount - old.amount, new.note)
    return True
