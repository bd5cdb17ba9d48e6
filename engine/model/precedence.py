"""The order that links impose on operations."""

import heapq
from collections import Counter
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import chain

from recrew.engine.model.operation import Operation
from recrew.engine.model.units import Clock, Key


def successors(operations: Sequence[Operation]) -> list[list[int]]:
    """For each operation, the places of those that link to it. Unknown keys are passed over."""
    index = {operation.key: at for at, operation in enumerate(operations)}
    following: list[list[int]] = [[] for _ in operations]
    for at, operation in enumerate(operations):
        for link in operation.links:
            if link.predecessor in index:
                following[index[link.predecessor]].append(at)
    return following


def link_order(operations: Sequence[Operation], starts: Sequence[Clock] | None = None) -> list[int]:
    """Places in order of start, each after its predecessors. A cycle and its tail are left out."""
    when = list(map(float, starts)) if starts else [float(each.start) for each in operations]
    following = successors(operations)
    waiting = Counter(chain.from_iterable(following))
    ready = sorted((when[at], at) for at in range(len(operations)) if at not in waiting)
    order = []
    while ready:
        order.append(heapq.heappop(ready)[1])
        for at in following[order[-1]]:
            waiting[at] -= 1
            if not waiting[at]:
                heapq.heappush(ready, (when[at], at))
    return order


def find_cycle(operations: Sequence[Operation]) -> list[Key]:
    """The operations of one cycle, each before the next; empty if there is none."""
    try:
        _sorter(operations).prepare()
    except CycleError as error:
        return [operations[at].key for at in error.args[1][:-1]]
    return []


def _sorter(operations: Sequence[Operation]) -> TopologicalSorter[int]:
    sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(range(len(operations)), ()))
    for at, followers in enumerate(successors(operations)):
        for follower in followers:
            sorter.add(follower, at)
    return sorter
