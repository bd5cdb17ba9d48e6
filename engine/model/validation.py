"""Checks that the parts of a plan fit together."""

from collections import Counter
from collections.abc import Iterable, Iterator

from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
)
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault
from recrew.engine.model.plan import Operation, Plan, Status, makeup_text
from recrew.engine.model.precedence import find_cycle
from recrew.engine.model.units import Key


def faults_in(plan: Plan) -> Iterator[Fault]:
    if not plan.operations:
        yield Fault(Message("The plan has no operations."), Message("Add at least one."))
    yield from _repeats(plan)
    yield from _negative_money(plan)
    projects = {project.name for project in plan.projects}
    for operation in plan.operations:
        if operation.key.project not in projects:
            yield _unknown_project(operation.key.project, operation.key)
        yield from _way_faults(plan, operation)
        yield from _crew_faults(plan, operation)
        yield from _progress_faults(plan, operation)
        for link in operation.links:
            if link.predecessor not in plan.index:
                yield _unknown_operation(link.predecessor, operation.key, "links")
    yield from _cycle(plan)
    for disruption in plan.disruptions + plan.absences:
        yield from _target_faults(plan, disruption)
        yield from _amount_faults(disruption)


def _unknown_project(name: str, subject: object) -> Fault:
    return Fault(
        Message("There is no project “{name}”.", name=name),
        Message("Use a name from the list of projects."),
        subject,
        "project",
    )


def _unknown_operation(key: Key, subject: object, field: str) -> Fault:
    return Fault(
        Message("There is no operation “{id}”.", id=key.id),
        Message("Use an ID from the list of operations."),
        subject,
        field,
    )


def _unknown_workers(plan: Plan, names: Iterable[str], subject: object, field: str) -> list[Fault]:
    return [
        Fault(
            Message("“{name}” is not on the roster.", name=name),
            Message("Correct the name, or add this worker to the roster."),
            subject,
            field,
        )
        for name in names
        if name not in plan.roster
    ]


def _repeats(plan: Plan) -> Iterator[Fault]:
    groups: list[list[tuple[object, str, object]]] = [
        [(operation.key, operation.key.id, operation.key) for operation in plan.operations],
        [(worker.name, worker.name, worker) for worker in plan.workers],
        [(project.name, project.name, project) for project in plan.projects],
    ]
    for group in groups:
        seen = set()
        for identity, name, subject in group:
            if identity in seen:
                message = Message("“{name}” is listed twice.", name=name)
                yield Fault(message, Message("Give each its own name or ID."), subject, "name")
            seen.add(identity)


def _negative_money(plan: Plan) -> Iterator[Fault]:
    amounts = [
        *((w.rate, w.name, w, "rate") for w in plan.workers),
        *((p.late_penalty or 0, p.name, p, "late_penalty") for p in plan.projects),
        *((o.change_cost, o.key.id, o.key, "change_cost") for o in plan.operations),
    ]
    for amount, name, subject, field in amounts:
        if amount < 0:
            message = Message("“{name}” has a negative cost.", name=name)
            yield Fault(message, Message("Enter zero or more."), subject, field)


def _way_faults(plan: Plan, operation: Operation) -> Iterator[Fault]:
    key = operation.key
    if any(way.duration.numerator < 0 or way.extra_cost.numerator < 0 for way in operation.ways):
        message = Message("Operation {id} has a negative duration or cost.", id=plan.label(key))
        yield Fault(message, Message("Enter zero or more."), key, "ways")
    if len({(way.makeup, way.method) for way in operation.ways}) < len(operation.ways):
        message = Message("Operation {id} has two durations for one crew.", id=plan.label(key))
        yield Fault(message, Message("Keep one, or give each its own method."), key, "ways")


def _crew_faults(plan: Plan, operation: Operation) -> Iterator[Fault]:
    key, lock = operation.key, operation.lock
    yield from _unknown_workers(plan, lock.barred, key, "lock")
    yield from _staffing_faults(plan, operation, operation.crew, operation.method, "crew")
    if lock.crew is not None:
        yield from _staffing_faults(plan, operation, lock.crew, lock.method, "lock")


def _staffing_faults(
    plan: Plan, operation: Operation, crew: tuple[str, ...], method: str, field: str
) -> Iterator[Fault]:
    key = operation.key
    if faults := _name_faults(plan, crew, key, field):
        yield from faults
    elif operation.way(plan.makeup(crew), method) is None:
        way = f"{makeup_text(plan.makeup(crew))} {method}".strip() or "–"
        yield Fault(
            Message("Operation {id} has no duration for crew {way}.", id=plan.label(key), way=way),
            Message("Add that duration, or change the crew."),
            key,
            field,
        )


def _name_faults(plan: Plan, crew: tuple[str, ...], subject: object, field: str) -> list[Fault]:
    if len(set(crew)) < len(crew):
        message = Message("“{name}” is listed twice.", name=Counter(crew).most_common(1)[0][0])
        return [Fault(message, Message("Name each worker once."), subject, field)]
    return _unknown_workers(plan, crew, subject, field)


def _progress_faults(plan: Plan, operation: Operation) -> Iterator[Fault]:
    progress = operation.progress
    if progress is None or progress.finish is None or progress.status is Status.NOT_STARTED:
        return
    if progress.finish < (operation.start if progress.start is None else progress.start):
        yield Fault(
            Message("Operation {id} ends before it starts.", id=plan.label(operation.key)),
            Message("Correct its actual start or finish."),
            operation.key,
            "progress",
        )


def _cycle(plan: Plan) -> Iterator[Fault]:
    if cycle := find_cycle(plan.operations):
        ring = " → ".join(plan.label(key) for key in [*cycle, cycle[0]])
        message = Message("These operations wait for each other: {ring}.", ring=ring)
        yield Fault(message, Message("Remove one of these links."), cycle[0], "links")


def _target_faults(plan: Plan, disruption: Disruption) -> Iterator[Fault]:
    if isinstance(disruption, Absence):
        yield from _unknown_workers(plan, [disruption.worker], disruption, "worker")
    elif isinstance(disruption, DueChange):
        if all(project.name != disruption.project for project in plan.projects):
            yield _unknown_project(disruption.project, disruption)
    elif disruption.operation not in plan.index:
        yield _unknown_operation(disruption.operation, disruption, "operation")
    if isinstance(disruption, ExtraWork):
        yield from _name_faults(plan, disruption.crew, disruption, "crew")


def _amount_faults(disruption: Disruption) -> Iterator[Fault]:
    match disruption:
        case Absence(start=start, until=until):
            if until < start:
                message = Message("The absence ends before it starts.")
                yield Fault(message, Message("Correct one of its times."), disruption, "until")
        case ProcessChange(factor=factor):
            if factor <= 0:
                message = Message("A process change needs a factor above zero.")
                yield Fault(message, Message("Enter 2 for twice as long."), disruption, "factor")
        case Delay(amount=None, until=None):
            message = Message("The delay has no length.")
            yield Fault(message, Message("Say how long, or until when."), disruption, "amount")
        case DueChange():
            pass
        case _:
            if (disruption.amount or 0) < 0:
                message = Message("The amount is negative.")
                yield Fault(message, Message("Enter zero or more."), disruption, "amount")
