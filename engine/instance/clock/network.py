"""What the links alone tell of a problem on the wall clock: whether it is serial, and which locked
starts cannot hold."""

import numpy as np

from recrew.engine.instance.clock.data import ON_SHIFT, ClockData
from recrew.engine.instance.clock.timeline import first_ticks
from recrew.engine.instance.records import NEVER, Ints, rows_of


def is_chain(data: ClockData) -> bool:
    """Whether each operation waits for the end of the one before, and other links ask no more."""
    shortest = _shortest(data)
    for at, links in enumerate(_predecessors(data)[1:], start=1):
        next_in_line = [link for link in links if link[:3] == (at - 1, 1, 0)]
        if not any(lag >= 0 for *_, lag, _ in next_in_line):
            return False
        for link in set(links) - set(next_in_line):
            other, _, _, lag, on_clock = link
            # Work between the two may be done in overtime, which takes none of the shop's hours.
            if lag > (sum(shortest[other + 1 : at]) if on_clock else 0):
                return False
    return True


def unreachable_locks(data: ClockData) -> list[int]:
    """Those that links keep from their locked start, even if work ran whenever anyone could."""
    locks = data.operations["locked_worked"]
    if (locks == NEVER).all():
        return []
    return np.flatnonzero(worked_at(data, _earliest_starts(data)) > locks).tolist()


def worked_at(data: ClockData, ticks: Ints) -> Ints:
    segments = data.timeline.segments
    return np.interp(ticks, segments["start"], segments["worked"]).round().astype(np.int64)


def _earliest_starts(data: ClockData) -> Ints:
    """The critical path method's forward pass, as a lower bound. Links to a finish ask nothing."""
    timeline, operations = data.timeline, data.operations
    anyone = timeline.segments.copy()
    anyone["shop_open"] = anyone["shop_open"] | (timeline.presence > ON_SHIFT).any(axis=1)
    anyone["worked"][1:] = np.cumsum(np.diff(anyone["start"]) * anyone["shop_open"][:-1])
    busiest = data._replace(timeline=timeline._replace(segments=anyone))
    times = np.array([operations["earliest_start"]] * 2)
    for at, links in enumerate(_predecessors(data)):
        for other, other_finish, own_finish, lag, on_clock in links:
            bound = _after(data, times[other_finish, other], lag, on_clock)
            times[0, at] = max(times[0, at], 0 if own_finish else bound)
        ways = data.ways[operations[at].ways_from : operations[at].ways_to]
        times[1, at] = min(
            _after(busiest, times[0, at], way.duration, way.elapsed or not way.duration)
            for way in ways
        )
    starts: Ints = times[0]
    return starts


def _after(data: ClockData, tick: int, length: int, on_clock: int) -> int:
    if on_clock:
        return tick + length
    return int(first_ticks(data.timeline, worked_at(data, np.array([tick])) + length)[0])


def _shortest(data: ClockData) -> list[int]:
    durations = data.ways["duration"].tolist()
    return [min(durations[a:b]) for a, b in rows_of(data.operations, "ways_from", "ways_to")]


def _predecessors(data: ClockData) -> list[list[tuple[int, ...]]]:
    links = data.predecessors.tolist()
    return [links[a:b] for a, b in rows_of(data.operations, "predecessors_from", "predecessors_to")]
