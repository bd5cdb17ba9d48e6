"""What the links alone tell of a problem: its earliest times, and whether it is serial."""

from bisect import bisect_left, bisect_right

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Flags, Ints, rows_of
from recrew.engine.instance.timeline import ON_SHIFT, Timeline


class _WorkingHours:
    """Adds working time to a tick, given in which segments work is done."""

    def __init__(self, timeline: Timeline, works: Flags) -> None:
        starts = timeline.segments["start"]
        self._starts: list[int] = starts.tolist()
        self._worked: list[int] = [0, *np.cumsum(np.diff(starts) * works[:-1]).tolist()]

    def after(self, tick: int, length: int) -> int:
        """The first tick by which so much more is worked; the horizon at the latest."""
        starts, worked = self._starts, self._worked
        at = min(bisect_right(starts, tick), len(starts) - 1)
        wanted = min(worked[at - 1] + tick - starts[at - 1], worked[at]) + length
        at = max(bisect_left(worked, wanted) - 1, 0)
        return min(starts[at] + wanted - worked[at], starts[-1])


def earliest_times(data: ProblemData) -> tuple[Ints, Ints]:
    """The critical path method's forward pass: lower bounds on the starts and on the finishes.

    Every resource is taken to be free, and work to run whenever anyone could do it.
    """
    timeline, links, ways = data.timeline, _predecessors(data), _ways(data)
    is_open = timeline.segments["shop_open"] == 1
    shop = _WorkingHours(timeline, is_open)
    anyone = _WorkingHours(timeline, is_open | (timeline.presence > ON_SHIFT).any(axis=1))
    times: tuple[list[int], list[int]] = [], []
    for at, own in enumerate(rows_of(data.operations, "earliest_start", "earliest_finish")):
        bounds = list(own)
        for other, other_finish, own_finish, lag, on_clock in links[at]:
            theirs = times[other_finish][other]
            bound = theirs + lag if on_clock else shop.after(theirs, lag)
            bounds[own_finish] = max(bounds[own_finish], bound)
        start = max(bounds[0], bounds[1] - max(ways[at])[0]) if timeline.is_flat else bounds[0]
        shortest = {elapsed: duration for duration, elapsed in sorted(ways[at], reverse=True)}
        finishes = (
            bounds[0] + duration if elapsed or not duration else anyone.after(bounds[0], duration)
            for elapsed, duration in shortest.items()
        )
        times[0].append(start)
        times[1].append(max(bounds[1], min(finishes)))
    return np.array(times[0], np.int64), np.array(times[1], np.int64)


def chain_gaps(data: ProblemData) -> list[int] | None:
    """The least wait after each operation, if they follow one another one at a time; else None.

    Links that skip ahead are fine as long as the chain itself keeps them.
    """
    if (data.operations["predecessors_from"] == data.operations["predecessors_to"])[1:].any():
        return None
    shortest = [min(own)[0] for own in _ways(data)]
    gaps: list[int] = []
    for at, links in enumerate(_predecessors(data)[1:], start=1):
        next_in_line = [link for link in links if link[:3] == (at - 1, 1, 0)]
        gaps.append(max((lag for *_, lag, _ in next_in_line), default=-1))
        if gaps[-1] < 0:
            return None
        for other, _, _, lag, on_clock in set(links) - set(next_in_line):
            # Work between the two may be done in overtime, which takes none of the shop's hours.
            if lag > 0 and lag > on_clock * (sum(gaps[other:]) + sum(shortest[other + 1 : at])):
                return None
    return [*gaps, 0]


def _ways(data: ProblemData) -> list[list[tuple[int, ...]]]:
    """By operation: the duration of each way, and whether that is elapsed."""
    ways = rows_of(data.ways, "duration", "elapsed")
    return [ways[a:b] for a, b in rows_of(data.operations, "ways_from", "ways_to")]


def _predecessors(data: ProblemData) -> list[list[tuple[int, ...]]]:
    links = data.predecessors.tolist()
    return [links[a:b] for a, b in rows_of(data.operations, "predecessors_from", "predecessors_to")]
