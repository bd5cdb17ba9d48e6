"""Schedules by head count alone: how many of each grade, and which stations, are free when.

Names do not matter to the finish date, and leaving them out lets an operation fill any gap.
A resource goes by the number of its first holder.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import (
    NEVER,
    NONE,
    Ints,
    ProblemData,
    Record,
    Records,
    record,
)

LEVEL = record("start free")
"""How many are free from `start` until the next level."""
SPAN = record("first end")


class Profiles(NamedTuple):
    spans: Records
    """Each resource's slice of `levels`, with room to grow behind it."""
    levels: Records


def empty_profiles(shop: ProblemData) -> Profiles:
    """With only absences and started work booked."""
    groups = {first: last for _, first, last in shop.needs.tolist()}
    groups |= {station: station + 1 for station in range(shop.workers, len(shop.holders))}
    stations = np.bincount(shop.operations["station"] + 1, minlength=len(shop.holders) + 1)[1:]
    spans, filled, size = np.zeros(len(shop.holders), SPAN), [], 0
    for first, last in groups.items():
        changes = Counter({-NEVER: last - first, NEVER: 0})
        for _, blocks_from, blocks_to in shop.holders[first:last].tolist():
            for start, end in shop.blocks[blocks_from:blocks_to].tolist():
                changes.update({start: -1, end: 1})
        times = sorted(changes)
        spans[first] = size, size + len(times)
        filled.append((size, times, np.cumsum([changes[time] for time in times])))
        size += len(times) + 2 * int(stations[first] or len(shop.operations))
    levels = np.zeros(size, LEVEL)
    for at, times, free in filled:
        levels["start"][at : at + len(times)], levels["free"][at : at + len(times)] = times, free
    return Profiles(spans, levels)


@part
def generate(
    shop: ProblemData, empty: Profiles, booked: Profiles, order: Ints, ways: Ints, starts: Ints
) -> None:
    """Serial schedule generation: each operation in turn takes the first gap that fits it.

    On entry, `starts` holds a time before which each may not start.
    """
    for resource in range(len(empty.spans)):
        booked.spans[resource] = span = empty.spans[resource]
        for level in range(span.first, span.end):
            booked.levels[level] = empty.levels[level]
    for at in order:
        operation, way = shop.operations[at], shop.ways[ways[at]]
        start = max(starts[at], operation.release, operation.release_end - way.duration)
        for link in shop.links_into[operation.into_from : operation.into_to]:
            theirs = starts[link.other] + link.other_end * shop.ways[ways[link.other]].duration
            start = max(start, theirs + link.lag - link.own_end * way.duration)
        wants = (way.needs_to - way.needs_from + (operation.station != NONE)) * (way.duration > 0)
        agreed, turn = 0, 0
        while agreed < wants:
            resource, count = _want(shop, operation, way, turn)
            gap = _first_gap(booked, resource, count, start, way.duration)
            agreed, start = agreed + 1 if gap == start else 1, gap
            turn = turn + 1 if turn + 1 < wants else 0
        for turn in range(wants):
            resource, count = _want(shop, operation, way, turn)
            first = _split(booked, resource, start)
            for level in range(first, _split(booked, resource, start + way.duration)):
                booked.levels[level].free -= count
        starts[at] = start


@inlined
def _want(shop: ProblemData, operation: Record, way: Record, turn: int) -> tuple[int, int]:
    if way.needs_from + turn == way.needs_to:
        return operation.station, 1
    need = shop.needs[way.needs_from + turn]
    return need.workers_from, need.count


@inlined
def _level_at(booked: Profiles, resource: int, time: int) -> int:
    """Searched from the end, since operations come roughly in order of time."""
    level = booked.spans[resource].end - 2
    while booked.levels[level].start > time:
        level -= 1
    return level  # type: ignore[no-any-return]


@inlined
def _first_gap(booked: Profiles, resource: int, count: int, start: int, duration: int) -> int:
    level = _level_at(booked, resource, start)
    while booked.levels[level].start < start + duration:
        level += 1
        start = booked.levels[level].start if booked.levels[level - 1].free < count else start
    return start


@inlined
def _split(booked: Profiles, resource: int, time: int) -> int:
    """The level that starts at `time`, made if need be."""
    level, span, levels = _level_at(booked, resource, time), booked.spans[resource], booked.levels
    if levels[level].start == time:
        return level
    for moved in range(span.end, level, -1):
        levels[moved] = levels[moved - 1]
    span.end += 1
    levels[level + 1].start = time
    return level + 1
