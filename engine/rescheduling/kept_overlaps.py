"""Lets the baseline's own double bookings and broken links stand, and nothing worse."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.plan import Link, Operation, Plan
from recrew.engine.model.resources import (
    DEMAND_STEP,
    Resource,
    ResourceProfile,
    capacity_of,
    demand_of,
    resources_of,
)
from recrew.engine.model.units import ZERO, Key, Time


def link_shortfall(plan: Plan, link: Link, successor: Key) -> Time:
    """By how much the baseline breaks a link; zero if it does not, or lacks either operation."""
    if successor not in plan.index or link.predecessor not in plan.index:
        return ZERO
    before, after = plan.operation(link.predecessor), plan.operation(successor)
    duration = plan.planned_way(after).duration
    earliest = link.earliest_start(before.start, plan.planned_finish(before), duration)
    return max(earliest - after.start, ZERO)


def relaxed_links(plan: Plan, operation: Operation, wholes: Mapping[Key, Key]) -> tuple[Link, ...]:
    """Its links, each with the lead that the baseline shows. `wholes` gives a rest's origin."""
    own = wholes.get(operation.key, operation.key)

    def relaxed(link: Link) -> Link:
        before = wholes.get(link.predecessor, link.predecessor)
        if before == own:
            return link
        shortfall = link_shortfall(plan, replace(link, predecessor=before), own)
        return replace(link, lag=link.lag - shortfall) if shortfall else link

    return tuple(map(relaxed, operation.links))


def kept_demands(plan: Plan, over: Collection[Key]) -> dict[tuple[Key, Resource], Fraction]:
    """Demands scaled down so that the baseline fits, leaving out the operations that are `over`.

    An operation that meets a peak load p above the capacity c gets c / p of its demand. At any
    moment the load is at most each of its operations' peaks, so the scaled load is at most c.
    """
    profiles: dict[Resource, ResourceProfile] = defaultdict(ResourceProfile)
    uses = [
        (operation, resource, finish, demand_of(plan, operation, resource))
        for operation in plan.operations
        if operation.key not in over
        and (finish := plan.planned_finish(operation)) > operation.start
        for resource in resources_of(operation, operation.crew)
    ]
    for operation, resource, finish, demand in uses:
        profiles[resource].add(operation.start, finish, demand)
    demands = {}
    for operation, resource, finish, demand in uses:
        share = capacity_of(plan, resource) / profiles[resource].peak(operation.start, finish)
        if share < 1:
            demands[operation.key, resource] = max(demand * share // DEMAND_STEP, 1) * DEMAND_STEP
    return demands
