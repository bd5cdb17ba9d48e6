"""Passes links through work that began out of order, as "retained logic" does in CPM tools."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.plan import Link, Operation, Plan
from recrew.engine.model.precedence import link_order
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.kept_overlaps import as_in_baseline


def passed_through(
    plan: Plan, timing: Timing, operations: Sequence[Operation], started: Mapping[Key, Assignment]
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
            for joined in earlier.then(link)
        )
        if operation.key in started:
            links = (*operation.links, *inherited)
            unmet[operation.key] = [x for x in links if _is_unmet(timing, x, operation, started)]
        elif inherited:
            # By itself, such a link must move nothing that the baseline planned.
            links = tuple(as_in_baseline(plan, link, operation.key) for link in inherited)
            result[at] = replace(operation, links=tuple(dict.fromkeys(operation.links + links)))
    return result


def _is_unmet(
    timing: Timing, link: Link, operation: Operation, started: Mapping[Key, Assignment]
) -> bool:
    if not (operation.recorded_as_begun or link.kind.to_finish):
        return False  # It started as planned, so the plan meant the two to overlap.
    before = started.get(link.predecessor)
    return before is None or not timing.link_holds(link, before, started[operation.key])


def _strongest(links: Iterator[Link]) -> list[Link]:
    by_lag = sorted(links, key=lambda link: link.lag)
    return list({(link.predecessor, link.kind, link.elapsed): link for link in by_lag}.values())
