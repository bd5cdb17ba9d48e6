"""Passes links through work that began out of order, as "retained logic" does in CPM tools."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from recrew.engine.model.plan import Link, LinkKind, Operation, Plan
from recrew.engine.model.precedence import link_order
from recrew.engine.model.schedule import Assignment
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.kept_overlaps import link_shortfall


def passed_through(
    plan: Plan, operations: Sequence[Operation], started: Mapping[Key, Assignment]
) -> list[Operation]:
    """The operations, each open one also linked to what its started predecessors still wait for."""
    result = list(operations)
    unmet: dict[Key, list[Link]] = {}
    for at in link_order(operations) if started else ():
        operation = operations[at]
        inherited = _strongest(
            joined
            for link in operation.links
            for earlier in unmet.get(link.predecessor, ())
            for joined in _joined(earlier, link)
        )
        if own := started.get(operation.key):
            links = (*operation.links, *inherited)
            unmet[operation.key] = [x for x in links if _is_unmet(x, operation, own, started)]
        elif inherited:
            # By itself, such a link must move nothing that the baseline planned.
            links = tuple(
                replace(link, lag=link.lag - link_shortfall(plan, link, operation.key))
                for link in inherited
            )
            result[at] = replace(operation, links=tuple(dict.fromkeys(operation.links + links)))
    return result


def _is_unmet(
    link: Link, operation: Operation, own: Assignment, started: Mapping[Key, Assignment]
) -> bool:
    if not (operation.recorded_as_begun or link.kind.to_finish):
        return False  # It started as planned, so the plan meant the two to overlap.
    before = started.get(link.predecessor)
    if before is None:
        return True
    return own.start < link.earliest_start(before.start, before.finish, own.way.duration)


def _joined(first: Link, second: Link) -> Iterator[Link]:
    """The link that two in a row imply. One into a finish says nothing about the start."""
    if second.kind.from_finish or not first.kind.to_finish:
        kind = LinkKind(first.kind.value[0] + second.kind.value[1])
        yield Link(first.predecessor, kind, first.lag + second.lag)


def _strongest(links: Iterator[Link]) -> list[Link]:
    by_lag = sorted(links, key=lambda link: link.lag)
    return list({(link.predecessor, link.kind): link for link in by_lag}.values())
