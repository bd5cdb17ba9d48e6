"""The calendars of a problem: its time from now to a horizon, cut into segments.

No calendar changes within a segment. There are a few to a day, whatever the grid, so a plan of
years on a grid of seconds stays small. A tick's *worked* value is the shop's working ticks from now
until then.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.records import Ints, Record, Records

SHOP = 0
"""The number of the shop's own calendar."""
OFF, ON_SHIFT = -1, 0
"""A calendar's presence in a segment. Above these it is overtime: 1 + its pay in `pay_unit`s."""

WINDOW_BITS = 60
"""Bit k of an operation's `overtime` says that it works the k-th window that opens after its start.
After so many the pattern repeats. It is a multiple of 5 and 6, so a weekly pattern carries on."""
OPENING = 1 << WINDOW_BITS
"""The bit for the window in which the operation starts."""
EVERY_WINDOW = 2 * OPENING - 1


class Segment(Record):
    """Time in which no calendar changes. It ends where the next begins."""

    start: int
    worked: int
    """At its start."""
    shop_open: int
    month: int
    """Counted from now's."""


class Timeline(NamedTuple):
    segments: Records[Segment]
    """The last one starts at the horizon, and nothing runs in it."""
    presence: NDArray[np.int32]
    """By segment and calendar. Those who keep the same hours share a calendar."""
    hours: Ints
    """By calendar and segment: its ticks on shift until the segment starts, and then in all."""
    common: NDArray[np.int16]
    """By two calendars: the one whose shifts lie within the other's, the first if both do. APART if
    they share no shift, and NONE if they share a part."""
    buckets: Ints
    """The segment at every 2**bucket_shift ticks."""
    bucket_shift: int
    horizon: int
    grid_step: int
    grid_offset: int
    """Starts are tried at every step from now, and at every step from this offset. The step is
    more than a tick only where now is off the plan's grid."""
    shift_wait: int
    """How many of the shop's working ticks a crew usually waits at most for its next shift."""
    pay_unit: int
    """The plain rate's multiple, 1, in the units in which every overtime pay is whole."""
    shift_pay: int
    """The multiple that is paid within a worker's own shifts: `pay_unit`, or 0 on fixed wages."""
    is_flat: bool
    """Whether everyone works at every tick, so that a finish is the start plus the duration."""
    has_overtime: bool


APART = -2


def worked_at(timeline: Timeline, ticks: Ints) -> Ints:
    """The worked values of ticks. Before now, every tick counts."""
    segments = timeline.segments
    at = np.maximum(np.searchsorted(segments["start"], ticks, "right") - 1, 0)
    beyond = ticks - segments["start"][at]
    return segments["worked"][at] + np.where(ticks < 0, ticks, beyond * segments["shop_open"][at])


def first_ticks(timeline: Timeline, worked: Ints) -> Ints:
    """The first ticks by which the shop has worked so long, within the timeline."""
    segments = timeline.segments
    at = np.clip(np.searchsorted(segments["worked"], worked) - 1, 0, len(segments) - 1)
    ticks: Ints = segments["start"][at] + worked - segments["worked"][at]
    return ticks.clip(0, timeline.horizon)


def windows(
    timeline: Timeline, calendars: list[int], start: int, finish: int
) -> Iterator[tuple[int, int, int]]:
    """A team's windows of overtime within a span: the bit of each, and its first and last tick."""
    starts = timeline.segments["start"]
    first, last = np.searchsorted(starts, start, "right") - 1, np.searchsorted(starts, finish)
    presence = timeline.presence[first:last, calendars]
    inside = (presence.min(axis=1) != OFF) & (presence.max(axis=1) > ON_SHIFT)
    changes = np.flatnonzero(np.diff(inside, prepend=False, append=False))
    edges = np.clip(starts[np.minimum(first + changes, len(starts) - 1)], start, finish).tolist()
    opens_within = bool(edges) and edges[0] == start
    for number, span in enumerate(zip(edges[::2], edges[1::2], strict=True), -opens_within):
        yield OPENING if number < 0 else 1 << number % WINDOW_BITS, *span
