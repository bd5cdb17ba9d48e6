"""Disruptions and options in plain words, computed from the schedule."""

from recrew.engine.analysis.changes import (
    back_on_plan,
    changes,
)
from recrew.engine.disruptions import (
    Disruption,
)
from recrew.engine.messages import tr
from recrew.engine.model.plan import Overrun, Project
from recrew.engine.model.schedule import Schedule
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.front import Front, Option
from recrew.io.book import Book
from recrew.io.disruptions import notation_of
from recrew.io.text.crew_changes import describe_crews
from recrew.io.text.overtime import describe_overtime
from recrew.io.text.phrasing import Phrasing, commas, number, paragraph

MOST_LATE_PROJECTS = 3


def pick_names() -> dict[str, str]:
    """By the property of `Front` that makes the pick."""
    return {
        "cheapest": tr("Cheapest"),
        "balanced": tr("Balanced"),
        "steadiest": tr("Steadiest"),
        "fewest_crew_changes": tr("Fewest crew changes"),
    }


def pick_hints() -> dict[str, str]:
    """What each pick minimises."""
    return {
        "cheapest": tr("The least cost"),
        "balanced": tr("The nearest to both the least cost and the least start shift"),
        "steadiest": tr("The least start shift, though it may change more crews"),
        "fewest_crew_changes": tr("Of these options, the one that changes the fewest crews"),
    }


def option_mark(front: Front, option: Option) -> str:
    """The name of the first pick that gives this option; empty if none does."""
    if len(front) == 1:
        return tr("Only option")
    picks = ("cheapest", "steadiest", "balanced", "fewest_crew_changes")
    return next((pick_names()[pick] for pick in picks if getattr(front, pick) is option), "")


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
    return notation_of(disruption).describe(disruption, book.plan, Phrasing.of(book))


def with_note(book: Book, disruption: Disruption) -> str:
    """Its line, and the user's note if there is one."""
    text = describe_disruption(book, disruption)
    return tr("{text} ({note})", text=text, note=disruption.note) if disruption.note else text


def describe_overrun(book: Book, overrun: Overrun) -> str:
    """A line for a list, like a disruption's."""
    label, time = book.plan.label(overrun.operation), Phrasing.of(book).delay(overrun.amount)
    return tr("Operation {id} runs {time} over", id=label, time=time)


def uses_estimates(schedule: Schedule) -> bool:
    return any(assignment.way.estimated for assignment in schedule.assignments)


def headline(book: Book, situation: Situation, schedule: Schedule) -> str:
    """`On time, +38 cost`."""
    say, extra = Phrasing.of(book), schedule.cost - situation.baseline.cost
    timing, amount = describe_timing(book, schedule), say.money(extra, signed=True)
    if extra and say.in_person_hours:
        text = commas([timing, amount])
    elif extra:
        text = tr("{timing}, {amount} cost", timing=timing, amount=amount)
    elif say.in_person_hours:
        text = tr("{timing}, no extra person-hours", timing=timing)
    else:
        text = tr("{timing}, no extra cost", timing=timing)
    return tr("{text} (estimated)", text=text) if uses_estimates(schedule) else text


def describe_timing(book: Book, schedule: Schedule) -> str:
    """`On time`, `35 h late`, or which of several projects are late."""
    late, missed = _late_projects(schedule), schedule.missed_deadlines
    if not late and len(missed) > 1:
        return tr("{count} deadlines missed", count=len(missed))
    if not late and missed:
        ((key, overrun),) = missed.items()
        time = Phrasing.of(book).delay(overrun)
        return tr("Operation {id} is {time} late", id=schedule.plan.label(key), time=time)
    if not late:
        return tr("On time")
    time = Phrasing.of(book).delay(schedule.overruns[late[0].name])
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
    if not changed and not situation.cancelled:
        return tr("Everything stays as planned.")
    return paragraph(
        describe_crews(schedule.plan, [change for change in changed if change.crew_changed]),
        describe_overtime(book, schedule),
        _outcome(book, situation, schedule),
        tr("Some of its durations are estimates.") if uses_estimates(schedule) else "",
    )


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
    if schedule.lateness and len(situation.revised.projects) == 1 and not schedule.missed_deadlines:
        finish, time = say.finish(schedule.finishes[late[0].name]), say.delay(schedule.lateness)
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
        describe_missed_deadlines(say, schedule),
    )


def describe_missed_deadlines(say: Phrasing, schedule: Schedule) -> str:
    missed = schedule.missed_deadlines
    if not missed:
        return ""
    worst = max(missed, key=missed.__getitem__)
    fields = {"id": schedule.plan.label(worst), "time": say.delay(missed[worst])}
    if len(missed) == 1:
        return tr("Operation {id} misses its deadline by {time}.", **fields)
    return tr(
        "{count} operations miss their deadlines, {id} by {time}.", count=len(missed), **fields
    )


def _overrun(say: Phrasing, schedule: Schedule, project: Project) -> str:
    overrun, finish = schedule.overruns[project.name], schedule.finishes[project.name]
    fields = {"project": project.name, "at": say.finish(finish), "time": say.delay(overrun)}
    if not project.late_penalty:
        return tr("{project} finishes {time} late ({at}).", **fields)
    fields["amount"] = say.money(overrun * project.late_penalty)
    return tr("{project} finishes {time} late ({at}), for a penalty of {amount}.", **fields)
