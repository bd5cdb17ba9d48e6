"""Who covers for whom, who joins and who leaves which jobs, as orders to the crew."""

from collections import defaultdict
from collections.abc import Sequence

from recrew.engine.analysis.changes import Change
from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan
from recrew.io.text.phrasing import Phrasing, listed, paragraph

MOST_SENTENCES = 2


def describe_crews(say: Phrasing, plan: Plan, changed: Sequence[Change]) -> str:
    """A sentence for each of the first changes, which are in order of start."""
    if not changed:
        has_crews = any(operation.crew for operation in plan.operations)
        return tr("Every crew stays as planned.") if has_crews else ""
    alike: dict[object, list[Change]] = defaultdict(list)
    for change in changed:
        alike[frozenset(change.joined), frozenset(change.left), _new_method(change)].append(change)
    told = list(alike.values())[:MOST_SENTENCES]
    rest = len(changed) - sum(map(len, told))
    more = tr("1 more crew changes.") if rest == 1 else tr("{count} more crews change.", count=rest)
    return paragraph(*(_sentence(say, plan, group) for group in told), more if rest else "")


def who_moves(changed: Sequence[Change]) -> str:
    """A line for a card: `Ben Cole moves (1 job)`."""
    if not changed:
        return tr("Nobody moves")
    names = [name for each in changed for name in each.joined or each.left]
    people, count = list(dict.fromkeys(names)), len(changed)
    jobs = tr("1 job") if count == 1 else tr("{count} jobs", count=count)
    if not people:
        return tr("Another method for {jobs}", jobs=jobs)
    if len(people) == 1:
        return tr("{name} moves ({jobs})", name=people[0], jobs=jobs)
    return tr("{names} move ({jobs})", names=listed(people, 2), jobs=jobs)


def job_list(plan: Plan, changed: Sequence[Change]) -> str:
    """The first jobs by name. They are quoted, since a name may have its own "and"."""
    return listed([tr("“{text}”", text=plan.title(each.operation.key)) for each in changed], 2)


def _new_method(change: Change) -> str:
    method = change.after.way.method
    return "" if method == change.operation.method else method or tr("the usual method")


def _sentence(say: Phrasing, plan: Plan, group: Sequence[Change]) -> str:
    first = group[0]
    clause = _clause(first, job_list(plan, group))
    if say.calendar is None:
        return tr("{change}.", change=clause)
    day = say.day(say.dated_start(first.operation, first.after))
    return tr("{change}, from {day}.", change=clause, day=day)


def _clause(change: Change, jobs: str) -> str:
    joined, left = change.joined, change.left
    if method := _new_method(change):
        return tr("“{method}” is used for {jobs}", method=method, jobs=jobs)
    names = {"new": listed(joined), "old": listed(left), "jobs": jobs}
    if not left:
        one = len(joined) == 1
        return tr("{new} joins {jobs}", **names) if one else tr("{new} join {jobs}", **names)
    if not joined:
        one = len(left) == 1
        return tr("{old} leaves {jobs}", **names) if one else tr("{old} leave {jobs}", **names)
    if len(joined) == 1:
        return tr("{new} covers for {old} on {jobs}", **names)
    return tr("{new} cover for {old} on {jobs}", **names)
