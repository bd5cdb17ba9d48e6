"""Who joins and who leaves which operations, in a sentence."""

from collections import defaultdict
from collections.abc import Sequence

from recrew.engine.analysis.changes import (
    Change,
)
from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan
from recrew.io.text.phrasing import listed


def describe_crews(plan: Plan, changed: list[Change]) -> str:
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
