"""Disruptions, options and moves in plain words, computed from the schedule."""

from collections import defaultdict
from collections.abc import Sequence

from recrew.engine.analysis.changes import (
    Cause,
    Change,
    Reason,
    back_on_plan,
    cause_of_move,
    changes,
)
from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
    known,
)
from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan, Project
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.front import Front, Option
from recrew.io.book import Book
from recrew.io.text.phrasing import Phrasing, commas, listed, number, paragraph

MOST_LATE_PROJECTS = 3


def option_mark(front: Front, option: Option) -> str:
    """Cheapest, Balanced or Steadiest; empty for any other option."""
    if len(front) == 1:
        return tr("Only option")
    if option is front.cheapest:
        return tr("Cheapest")
    if option is front.steadiest:
        return tr("Steadiest")
    return tr("Balanced") if option is front.balanced else ""


def option_name(front: Front, option: Option) -> str:
    mark = option_mark(front, option)
    return mark or tr("Option {number}", number=front.options.index(option) + 1)


def describe_front(front: Front) -> str:
    """How many options there are, and whether better ones can exist."""
    if len(front) == 1:
        return tr("1 option, proven optimal") if front.proven else tr("1 option, the best found")
    if front.proven:
        return tr("{count} options, proven optimal", count=number(len(front)))
    return tr("{count} options, the best found", count=number(len(front)))


def describe_disruption(book: Book, disruption: Disruption) -> str:
    """A line for a list, with no full stop: `Operation 9 delayed by 35 h`."""
    say, disruption = Phrasing.of(book), known(disruption)
    match disruption:
        case Absence(worker=name, start=start, until=until):
            span = {"start": say.start(start), "until": say.finish(until)}
            return tr("{name} away from {start} until {until}", name=name, **span)
        case DueChange(project=project, due=due):
            return tr("{project} now due {due}", project=project, due=say.finish(due))
    label = book.plan.label(disruption.operation)
    match disruption:
        case Rework(amount=amount):
            return tr("Operation {id} needs {time} of rework", id=label, time=say.duration(amount))
        case ProcessChange(factor=factor):
            times = number(factor, 3)
            return tr("Operation {id} takes {factor} times as long", id=label, factor=times)
        case ExtraWork(amount=amount):
            time = say.duration(amount)
            return tr("{time} of extra work after operation {id}", id=label, time=time)
        case Delay(until=back) if back is not None:
            return tr("Operation {id} delayed until {until}", id=label, until=say.start(back))
    time = say.duration(disruption.amount or 0)
    return tr("Operation {id} delayed by {time}", id=label, time=time)


def uses_estimates(schedule: Schedule) -> bool:
    return any(assignment.way.estimated for assignment in schedule.assignments)


def headline(book: Book, situation: Situation, schedule: Schedule) -> str:
    """`On time, +38 cost`."""
    say, extra = Phrasing.of(book), schedule.cost - situation.baseline.cost
    timing, amount = describe_timing(book, schedule), say.money(extra, signed=True)
    if extra:
        text = tr("{timing}, {amount} cost", timing=timing, amount=amount)
    else:
        text = tr("{timing}, no extra cost", timing=timing)
    return tr("{text} (estimated)", text=text) if uses_estimates(schedule) else text


def describe_timing(book: Book, schedule: Schedule) -> str:
    """`On time`, `35 h late`, or which of several projects are late."""
    late = _late_projects(schedule)
    if not late:
        return tr("On time")
    time = Phrasing.of(book).duration(schedule.overruns[late[0].name])
    if len(schedule.plan.projects) == 1:
        return tr("{time} late", time=time)
    if len(late) == 1:
        return tr("{project} is {time} late", project=late[0].name, time=time)
    return tr("{count} projects up to {time} late", count=len(late), time=time)


def _late_projects(schedule: Schedule) -> list[Project]:
    late = (project for project in schedule.plan.projects if schedule.overruns[project.name])
    return sorted(late, key=lambda project: -schedule.overruns[project.name])


def describe_option(book: Book, situation: Situation, schedule: Schedule) -> str:
    """Who joins which operation, what it costs, and when the work is back on plan."""
    changed = changes(situation, schedule)
    if not changed:
        return tr("Everything stays as planned.")
    return paragraph(
        _crews(schedule.plan, [change for change in changed if change.crew_changed]),
        _outcome(book, situation, schedule),
        tr("Some of its durations are estimates.") if uses_estimates(schedule) else "",
    )


def _crews(plan: Plan, changed: list[Change]) -> str:
    if not changed:
        return tr("Every crew stays as planned.")
    alike: dict[object, list[Change]] = defaultdict(list)
    for change in changed:
        alike[frozenset(change.joined), frozenset(change.left), _new_method(change)].append(change)
    groups = list(alike.values())
    if len(groups) == 1:
        return tr("{change}.", change=_crew_clause(plan, groups[0]))
    if len(groups) == 2:
        first, second = (_crew_clause(plan, group) for group in groups)
        return tr("{first}; {second}.", first=first, second=second)
    example = _busiest_helper(plan, changed) or _crew_clause(plan, max(groups, key=len))
    return tr("{count} crews change; above all, {change}.", count=len(changed), change=example)


def _new_method(change: Change) -> str:
    method = change.after.way.method
    return "" if method == change.operation.method else method or tr("the usual method")


def _crew_clause(plan: Plan, group: Sequence[Change]) -> str:
    """One change of crew, made on each operation of the group."""
    joined, left, where = group[0].joined, group[0].left, _operations(plan, group)
    if method := _new_method(group[0]):
        return tr("“{method}” is used for {operations}", method=method, operations=where)
    if not left:
        return _joining(joined, where)
    names = {"new": listed(joined), "old": listed(left), "operations": where}
    if not joined and len(left) == 1:
        return tr("{old} leaves {operations}", **names)
    if not joined:
        return tr("{old} leave {operations}", **names)
    if len(joined) == 1:
        return tr("{new} replaces {old} on {operations}", **names)
    return tr("{new} replace {old} on {operations}", **names)


def _joining(names: Sequence[str], where: str) -> str:
    if len(names) == 1:
        return tr("{new} joins {operations}", new=names[0], operations=where)
    return tr("{new} join {operations}", new=listed(names), operations=where)


def _busiest_helper(plan: Plan, changed: list[Change]) -> str:
    joins: dict[str, list[Change]] = defaultdict(list)
    for change in changed:
        for name in change.joined:
            joins[name].append(change)
    if not joins:
        return ""
    name = max(joins, key=lambda name: sum(change.after.way.duration for change in joins[name]))
    return _joining([name], _operations(plan, joins[name]))


def _operations(plan: Plan, group: Sequence[Change]) -> str:
    labels = [plan.label(change.operation.key) for change in group]
    if len(labels) == 1:
        return tr("operation {id}", id=labels[0])
    keys = [change.operation.key for change in group]
    if labels == [key.id for key in keys]:
        return tr("operations {ids}", ids=listed(labels))
    if len({key.project for key in keys}) > 1:
        return tr("operations {ids}", ids=listed(labels, most=3))
    ids = listed([key.id for key in keys])
    return tr("operations {ids} of {project}", ids=ids, project=keys[0].project)


def _outcome(book: Book, situation: Situation, schedule: Schedule) -> str:
    extra = schedule.cost - situation.baseline.cost
    amount, back = Phrasing.of(book).money(abs(extra)), back_on_plan(situation, schedule)
    if back is None:
        if extra > 0:
            return tr("It costs {amount} more than planned.", amount=amount)
        return tr("It saves {amount}.", amount=amount) if extra else tr("It costs nothing extra.")
    fields = {"amount": amount, "id": schedule.plan.label(back)}
    if extra > 0:
        return tr("It costs {amount} more, and work is back on plan from operation {id}.", **fields)
    if extra < 0:
        return tr("It saves {amount}, and work is back on plan from operation {id}.", **fields)
    return tr("It costs nothing extra, and work is back on plan from operation {id}.", **fields)


def describe_lateness(book: Book, situation: Situation, schedule: Schedule, proven: bool) -> str:
    """For an option of a front: the earliest finish, if that is late. Empty if on time."""
    say, late = Phrasing.of(book), _late_projects(schedule)
    opening = ""
    if schedule.lateness and len(situation.revised.projects) == 1:
        finish, time = say.finish(schedule.finishes[late[0].name]), say.duration(schedule.lateness)
        if proven:
            return paragraph(
                tr("The due date cannot be met."),
                tr("The earliest possible finish is {at} ({time} late).", at=finish, time=time),
            )
        return paragraph(
            tr("No way to meet the due date was found."),
            tr("The earliest finish found is {at} ({time} late).", at=finish, time=time),
        )
    if schedule.lateness and proven:
        opening = tr("Not every due date can be met.")
    elif schedule.lateness:
        opening = tr("No way to meet every due date was found.")
    shown = late if len(late) <= MOST_LATE_PROJECTS else late[: MOST_LATE_PROJECTS - 1]
    rest = len(late) - len(shown)
    return paragraph(
        opening,
        *(_overrun(say, schedule, project) for project in shown),
        tr("{count} more projects are late.", count=rest) if rest else "",
    )


def _overrun(say: Phrasing, schedule: Schedule, project: Project) -> str:
    overrun, finish = schedule.overruns[project.name], schedule.finishes[project.name]
    fields = {"project": project.name, "at": say.finish(finish), "time": say.duration(overrun)}
    if not project.late_penalty:
        return tr("{project} finishes {time} late ({at}).", **fields)
    fields["amount"] = say.money(overrun * project.late_penalty)
    return tr("{project} finishes {time} late ({at}), for a penalty of {amount}.", **fields)


def describe_change(say: Phrasing, change: Change) -> str:
    """A remark for a task list: `6 h later, takes longer`. Empty for a new operation."""
    if change.before is None:
        return ""
    time = say.duration(abs(change.shift))
    longer = change.after.way.duration - change.before.way.duration
    remarks = (
        (change.shift > 0, tr("{time} later", time=time)),
        (change.shift < 0, tr("{time} earlier", time=time)),
        (longer > 0, tr("takes longer")),
        (longer < 0, tr("takes less time")),
        (change.crew_changed, tr("crew changed")),
    )
    return commas(remark for applies, remark in remarks if applies)


def describe_move(book: Book, situation: Situation, schedule: Schedule, key: Key) -> str:
    """How far an operation has moved, and what moved it."""
    plan, cause = schedule.plan, cause_of_move(situation, schedule, key)
    operation, label = plan.operation(key), plan.label(key)
    if cause is None:
        return tr("Operation {id} starts as planned.", id=label)
    if cause.reason is Reason.ADDED and operation.continues:
        whole = plan.label(Key(key.project, operation.continues))
        return tr(
            "Operation {id} is the rest of {other}, which lost a worker.", id=label, other=whole
        )
    if cause.reason is Reason.ADDED:
        return tr("Operation {id} is extra work.", id=label)
    shift = schedule[key].start - operation.start
    say = Phrasing.of(book)
    time, why = say.duration(abs(shift)), why_moved(say, schedule, key, cause)
    if shift > 0:
        return tr("Operation {id} starts {time} later: {why}.", id=label, time=time, why=why)
    return tr("Operation {id} starts {time} earlier: {why}.", id=label, time=time, why=why)


def why_moved(say: Phrasing, schedule: Schedule, key: Key, cause: Cause) -> str:
    """The reason alone: `it waits for operation 9`."""
    is_later = schedule[key].start > schedule.plan.operation(key).start
    why = (_why if is_later else _why_earlier)(schedule.plan, cause)
    if not cause.unforced:
        return why
    time = say.duration(cause.unforced)
    return tr("{why}, though nothing forces the last {time}", why=why, time=time)


def _why(plan: Plan, cause: Cause) -> str:
    fields = {"name": cause.name, "other": plan.label(cause.other) if cause.other else ""}
    return {
        Reason.RECORDED: tr("that is when it really began"),
        Reason.LOCK: tr("its start is locked"),
        Reason.DELAY: tr("it was delayed"),
        Reason.EARLIEST_START: tr("it waits for its earliest start"),
        Reason.LINK: tr("it waits for operation {other}", **fields),
        Reason.ABSENCE: tr("it waits for {name} to be back", **fields),
        Reason.WORKER: tr("it waits for {name}, who is on operation {other}", **fields),
        Reason.STATION: tr("it waits for {name}, where operation {other} is done first", **fields),
        Reason.NOW: tr("it could not begin as planned, and that time has passed"),
    }.get(cause.reason, tr("this option puts it there, though nothing forces it"))


def _why_earlier(plan: Plan, cause: Cause) -> str:
    fields = {"name": cause.name, "other": plan.label(cause.other) if cause.other else ""}
    return {
        Reason.LINK: tr("it must make way for operation {other}", **fields),
        Reason.ABSENCE: tr("it must end before {name} goes away", **fields),
        Reason.WORKER: tr("{name} is needed next for operation {other}", **fields),
        Reason.STATION: tr("{name} is needed next for operation {other}", **fields),
        Reason.DUE: tr("it must end by the due date"),
    }.get(cause.reason, _why(plan, cause))
