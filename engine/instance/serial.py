"""Tells a serial plan from a network."""

from recrew.engine.instance.problem_data import ProblemData


def chain_gaps(shop: ProblemData) -> list[int] | None:
    """The least wait after each operation, if they follow one another one at a time; else None.

    Links that skip ahead are fine as long as the chain itself keeps them.
    """
    bounds = shop.operations[["into_from", "into_to"]].tolist()
    links = shop.links_into.tolist()
    durations = shop.ways["duration"].tolist()
    shortest = [min(durations[a:b]) for a, b in shop.operations[["ways_from", "ways_to"]].tolist()]
    gaps: list[int] = []
    for at, (first, last) in enumerate(bounds[1:], start=1):
        own = links[first:last]
        direct = [
            lag for other, end, own_end, lag in own if (other, end, own_end) == (at - 1, 1, 0)
        ]
        if max(direct, default=-1) < 0:
            return None
        gaps.append(max(direct))
        for other, _, _, lag in own:
            if lag > 0 and lag > sum(gaps[other:]) + sum(shortest[other + 1 : at]):
                return None
    return [*gaps, 0]
