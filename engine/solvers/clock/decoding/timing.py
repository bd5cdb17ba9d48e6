"""Follows one operation through its team's calendars: its finish, its wages and its time late."""

from typing import NamedTuple

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import (
    ON_SHIFT,
    OPENING,
    WINDOW_BITS,
    ClockOperation,
    ClockWay,
    Member,
    Timeline,
)
from recrew.engine.instance.records import NEVER, Ints, Records
from recrew.engine.solvers.clock.decoding.calendars import (
    past,
    segment_of,
    team_presence,
    times_late,
    wages,
    worked_by,
)
from recrew.engine.solvers.clock.decoding.state import Placement


class Work(NamedTuple):
    """An operation in one way, with one team."""

    operation: ClockOperation
    way: ClockWay
    team: Records[Member]
    dearest: int
    """Windows with a dearer presence are refused."""


@routine
def advance(timeline: Timeline, work: Work, placed: Placement) -> None:
    """From its start and overtime, set the rest. The finish is NEVER if the horizon comes first.

    Bits of windows that it does not reach, or that are too dear, are cleared.
    """
    (operation, way, team, dearest), segments = work, timeline.segments
    at, tick, left = segment_of(timeline, placed.start), placed.start, way.duration
    cost = past_due = past_deadline = windows = used = 0
    bit, in_window, wanted = OPENING, True, 0 if way.elapsed else placed.overtime
    while left and at + 1 < len(segments):
        presence, end = team_presence(timeline, team, at), segments[at + 1].start
        if presence > ON_SHIFT and not in_window:
            bit, windows = 1 << windows % WINDOW_BITS, windows + 1
            if presence > dearest and windows <= WINDOW_BITS:
                wanted &= ~bit
        in_window = presence > ON_SHIFT
        paid = presence == ON_SHIFT or (in_window and wanted & bit != 0)
        if paid or way.elapsed:
            end = min(end, tick + left)
            left -= end - tick
            cost += (end - tick) * wages(timeline, team, at) if paid else 0
            used |= bit if paid and in_window else 0
            if not segments[at].shop_open:
                past_due += past(operation.due, tick, end)
                past_deadline += past(operation.deadline, tick, end)
        at, tick = at + 1, end
    placed.finish = NEVER if left or tick > segments[-1].start else tick
    placed.overtime, placed.windows, placed.cost = used, windows, cost + way.extra_cost
    placed.time_late, placed.lateness = times_late(
        operation, tick, worked_by(timeline, tick), (past_due, past_deadline)
    )


@inlined
def has_limits(team: Records[Member], placed: Placement) -> bool:
    weights = 0
    for member in team:
        weights |= member.weight
    return weights != 0 and placed.overtime != 0


@routine
def charge(
    timeline: Timeline, team: Records[Member], placed: Placement, allowances: Ints, sign: int
) -> int:
    """Take its overtime from the members' monthly allowances, or with a sign of -1 give it back.

    Returns the bits of the windows after which someone is over the limit.
    """
    segments, at = timeline.segments, segment_of(timeline, placed.start)
    bit, in_window, windows, refused = OPENING, True, 0, 0
    while segments[at].start < placed.finish:
        presence = team_presence(timeline, team, at)
        if presence > ON_SHIFT and not in_window:
            bit, windows = 1 << windows % WINDOW_BITS, windows + 1
        in_window = presence > ON_SHIFT
        if in_window and placed.overtime & bit:
            ticks = min(segments[at + 1].start, placed.finish) - max(
                segments[at].start, placed.start
            )
            for member in team:
                if timeline.presence[at, member.calendar] > ON_SHIFT:
                    allowances[member.resource, segments[at].month] -= sign * ticks * member.weight
                    refused |= bit if allowances[member.resource, segments[at].month] < 0 else 0
        at += 1
    return refused
