"""The order that links impose on operations."""

import heapq
from collections.abc import Sequence

from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time


def successors(operations: Sequence[Operation]) -> list[list[int]]:
    """For each operation, the places of those that link to it. Unknown keys are passed over."""
    index = {operation.key: at for at, operation in enumerate(operations)}
    following: list[list[int]] = [[] for _ in operations]
    for at, operation in enumerate(operations):
        for link in operation.links:
            if link.predecessor in index:
                following[index[link.predecessor]].append(at)
    return following


def link_order(operations: Sequence[Operation], starts: Sequence[Time] | None = None) -> list[int]:
    """Places in order of start, each after its predecessors. A cycle and its tail are left out."""
    when = [float(start) for start in starts or [operation.start for operation in operations]]
    following = successors(operations)
    waiting = [0] * len(operations)
    for followers in following:
        for follower in followers:
            waiting[follower] += 1
    ready = sorted((when[at], at) for at, count in enumerate(waiting) if not count)
    order = []
    while ready:
        _, at = heapq.heappop(ready)
        order.append(at)
        for follower in following[at]:
            waiting[follower] -= 1
            if not waiting[follower]:
                heapq.heappush(ready, (when[follower], follower))
    return order


def find_cycle(operations: Sequence[Operation]) -> list[Key]:
    """The operations of one cycle, each before the next; empty if there is none."""
    ordered = set(link_order(operations))
    stuck = {op.key: op for at, op in enumerate(operations) if at not in ordered}
    if not stuck:
        return []
    walked: dict[Key, int] = {}
    key = next(iter(stuck))
    while key not in walked:
        walked[key] = len(walked)
        key = next(link.predecessor for link in stuck[key].links if link.predecessor in stuck)
    return [key, *reversed(list(walked)[walked[key] + 1 :])]
