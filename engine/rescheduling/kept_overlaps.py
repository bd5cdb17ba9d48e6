"""Lets the baseline's own double bookings and broken links stand, and nothing worse."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.plan import Link, Operation, Plan
from recrew.engine.model.resources import DEMAND_STEP, ResourceProfile, capacity_of, demand_of
from recrew.engine.model.units import Key


def as_in_baseline(plan: Plan, link: Link, successor: Key) -> Link:
    """The link with the lead that the baseline shows, if that has both operations."""
    if successor not in plan.index or link.predecessor not in plan.index:
        return link
    before, after = plan.operation(link.predecessor), plan.operation(successor)
    if before.is_new or after.is_new:
        return link
    return plan.timing.relaxed(link, plan.planned(before), plan.planned(after))


def relaxed_links(plan: Plan, operation: Operation, wholes: Mapping[Key, Key]) -> tuple[Link, ...]:
    """Its links, each with the lead that the baseline shows. `wholes` gives a rest's origin."""
    own = wholes.get(operation.key, operation.key)

    def relaxed(link: Link) -> Link:
        before = wholes.get(link.predecessor, link.predecessor)
        if before == own:
            return link
        between_wholes = replace(link, predecessor=before)
        kept = as_in_baseline(plan, between_wholes, own)
        return link if kept is between_wholes else replace(kept, predecessor=link.predecessor)

    return tuple(map(relaxed, operation.links))


def kept_demands(plan: Plan, over: Collection[Key]) -> dict[tuple[Key, Resource], Fraction]:
    """Demands scaled down so that the baseline fits, leaving out the operations that are `over`.

    An operation that meets a peak load p above the capacity c gets c / p of its demand. At any
    moment the load is at most each of its operations' peaks, so the scaled load is at most c.
    """
    profiles: dict[Resource, ResourceProfile] = defaultdict(ResourceProfile)
    uses = [
        (operation, resource, plan.timing.span(planned), demand_of(plan, operation, resource))
        for operation in plan.operations
        if operation.key not in over
        and not operation.is_new
        and (planned := plan.planned(operation)).way.duration
        for resource in resources_of(operation, operation.crew)
    ]
    for _, resource, span, demand in uses:
        profiles[resource].add(*span, demand)
    demands = {}
    for operation, resource, span, demand in uses:
        share = capacity_of(plan, resource) / profiles[resource].peak(*span)
        if share < 1:
            demands[operation.key, resource] = max(demand * share // DEMAND_STEP, 1) * DEMAND_STEP
    return demands
