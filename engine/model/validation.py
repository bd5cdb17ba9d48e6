"""Checks that the parts of a plan fit together."""

from collections import Counter
from collections.abc import Iterable, Iterator

from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault
from recrew.engine.model.network import Network
from recrew.engine.model.operation import Operation, Status, makeup_text
from recrew.engine.model.precedence import find_cycle
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.units import Key, Time


def network_faults(plan: Network) -> Iterator[Fault]:
    if not plan.operations:
        yield Fault(Message("The plan has no operations."), Message("Add at least one."))
    yield from _repeats(plan)
    yield from _negative_money(plan)
    yield from _capacity_faults(plan)
    projects = {project.name for project in plan.projects}
    for operation in plan.operations:
        if operation.key.project not in projects:
            yield unknown_project(operation.key.project, operation.key)
        yield from _way_faults(plan, operation)
        yield from _crew_faults(plan, operation)
        yield from _progress_faults(plan, operation)
        for link in operation.links:
            yield from reference_faults(plan, link.predecessor, operation.key, "links")
    yield from _cycle(plan)


def unavailability_faults(plan: Network, absence: Unavailability) -> Iterator[Fault]:
    yield from _unknown_workers(plan, [absence.worker], absence, "worker")
    if absence.until < absence.start:
        message = Message("The absence ends before it starts.")
        yield Fault(message, Message("Correct one of its times."), absence, "until")


def amount_faults(amount: Time | None, subject: object) -> Iterator[Fault]:
    if amount is not None and amount < 0:
        message = Message("The amount is negative.")
        yield Fault(message, Message("Enter zero or more."), subject, "amount")


def unknown_project(name: str, subject: object) -> Fault:
    return Fault(
        Message("There is no project “{name}”.", name=name),
        Message("Use a name from the list of projects."),
        subject,
        "project",
    )


def reference_faults(
    plan: Network, key: Key, subject: object, field: str = "operation"
) -> Iterator[Fault]:
    if key not in plan.index:
        message = Message("There is no operation “{id}”.", id=key.id)
        yield Fault(message, Message("Use an ID from the list of operations."), subject, field)


def _unknown_workers(
    plan: Network, names: Iterable[str], subject: object, field: str
) -> list[Fault]:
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


def _repeats(plan: Network) -> Iterator[Fault]:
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


def _negative_money(plan: Network) -> Iterator[Fault]:
    amounts = [
        *((w.rate, w.name, w, "rate") for w in plan.workers),
        *((p.late_penalty or 0, p.name, p, "late_penalty") for p in plan.projects),
        *((o.change_cost, o.key.id, o.key, "change_cost") for o in plan.operations),
    ]
    for amount, name, subject, field in amounts:
        if amount < 0:
            message = Message("“{name}” has a negative cost.", name=name)
            yield Fault(message, Message("Enter zero or more."), subject, field)


def _capacity_faults(plan: Network) -> Iterator[Fault]:
    for worker in plan.workers:
        if worker.capacity <= 0:
            message = Message("“{name}” has a count of zero or less.", name=worker.name)
            yield Fault(message, Message("Enter 1 for one person."), worker, "capacity")
    for operation in plan.operations:
        for name, share in operation.shares:
            if share < 0:
                message = Message("The share of “{name}” is negative.", name=name)
                yield Fault(message, Message("Enter zero or more."), operation.key, "crew")


def _way_faults(plan: Network, operation: Operation) -> Iterator[Fault]:
    key = operation.key
    if any(way.duration.numerator < 0 or way.extra_cost.numerator < 0 for way in operation.ways):
        message = Message("Operation {id} has a negative duration or cost.", id=plan.label(key))
        yield Fault(message, Message("Enter zero or more."), key, "ways")
    if len({(way.makeup, way.method) for way in operation.ways}) < len(operation.ways):
        message = Message("Operation {id} has two durations for one crew.", id=plan.label(key))
        yield Fault(message, Message("Keep one, or give each its own method."), key, "ways")


def _crew_faults(plan: Network, operation: Operation) -> Iterator[Fault]:
    key, lock = operation.key, operation.lock
    yield from _unknown_workers(plan, lock.barred, key, "lock")
    yield from _staffing_faults(plan, operation, operation.crew, operation.method, "crew")
    if lock.crew is not None:
        yield from _staffing_faults(plan, operation, lock.crew, lock.method, "lock")


def _staffing_faults(
    plan: Network, operation: Operation, crew: tuple[str, ...], method: str, field: str
) -> Iterator[Fault]:
    key = operation.key
    if faults := crew_name_faults(plan, crew, key, field):
        yield from faults
    elif operation.way(plan.makeup(crew), method) is None:
        way = f"{makeup_text(plan.makeup(crew))} {method}".strip() or "–"
        yield Fault(
            Message("Operation {id} has no duration for crew {way}.", id=plan.label(key), way=way),
            Message("Add that duration, or change the crew."),
            key,
            field,
        )


def crew_name_faults(
    plan: Network, crew: tuple[str, ...], subject: object, field: str
) -> list[Fault]:
    if len(set(crew)) < len(crew):
        message = Message("“{name}” is listed twice.", name=Counter(crew).most_common(1)[0][0])
        return [Fault(message, Message("Name each worker once."), subject, field)]
    return _unknown_workers(plan, crew, subject, field)


def _progress_faults(plan: Network, operation: Operation) -> Iterator[Fault]:
    progress = operation.progress
    if progress is None or progress.status is Status.NOT_STARTED:
        return
    start, finish = progress.start, progress.finish
    if (start is not None and finish is not None and finish < start) or (
        progress.remaining or 0
    ) < 0:
        yield Fault(
            Message("Operation {id} ends before it starts.", id=plan.label(operation.key)),
            Message("Correct its actual start or finish."),
            operation.key,
            "progress",
        )


def _cycle(plan: Network) -> Iterator[Fault]:
    if cycle := find_cycle(plan.operations):
        ring = " → ".join(plan.label(key) for key in [*cycle, cycle[0]])
        message = Message("These operations wait for each other: {ring}.", ring=ring)
        yield Fault(message, Message("Remove one of these links."), cycle[0], "links")
