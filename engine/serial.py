"""Tells a serial plan from a network."""

from recrew.engine.shop import Shop


def chain_gaps(shop: Shop) -> list[int] | None:
    """The least wait after each operation, if they follow one another one at a time; else None.

    Links that skip ahead are fine as long as the chain itself keeps them.
    """
    bounds = shop.operations[["into_from", "into_to"]].tolist()
    links = shop.links_into.tolist()
    gaps: list[int] = []
    for at, (first, last) in enumerate(bounds[1:], start=1):
        own = links[first:last]
        direct = [
            lag for other, end, own_end, lag in own if (other, end, own_end) == (at - 1, 1, 0)
        ]
        if max(direct, default=-1) < 0:
            return None
        gaps.append(max(direct))
        if any(lag > sum(gaps[other:]) for other, _, _, lag in own if lag > 0):
            return None
    return [*gaps, 0]
