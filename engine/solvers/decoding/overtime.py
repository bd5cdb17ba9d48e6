"""Follows an operation through its team's calendars one segment at a time, with its overtime.

It serves where no one calendar gives the hours: for overtime, elapsed time, and mixed shifts.
"""

from recrew.engine.compilation.decorators import inlined, part, routine
from recrew.engine.instance.problem_data import RUNNING, CrewSlots, Member, ProblemData
from recrew.engine.instance.records import NEVER, Records
from recrew.engine.instance.timeline import (
    APART,
    EVERY_WINDOW,
    ON_SHIFT,
    OPENING,
    SHOP,
    WINDOW_BITS,
)
from recrew.engine.solvers.decoding.calendars import (
    first_at_work,
    hours_by,
    past,
    segment_of,
    span_in_shifts,
    team_presence,
    times_late,
    wages,
)
from recrew.engine.solvers.decoding.state import SearchState, real_span

TAKE, GIVE_BACK = 1, -1
"""Signs for the monthly allowances."""
_EFFORT_PER_WALK, _SEGMENTS_PER_EFFORT = 1, 4


@routine
def list_team(data: ProblemData, state: SearchState, at: int, way: int, crew: CrewSlots) -> int:
    """Fill `team` with the members that this choice keeps busy, and say how many they are."""
    operation, size, team = data.operations[at], data.ways[way].crew_size, state.team
    for slot in range(size):
        team[slot] = data.members[crew[operation.crew_from + slot]]
    if data.ways[way].unstaffed:
        team[size] = data.members[data.worker_count]
        size += 1
    for number in range(operation.demands_from, operation.demands_to):
        team[size] = data.members[number]
        size += 1
    return size


@routine
def merge_calendars(data: ProblemData, state: SearchState, size: int) -> int:
    """Fill `calendars` from so many of `team`, and say how many they are."""
    merged, count = state.calendars, 0
    for member in state.team[:size]:
        at = 0
        while at < count and merged[at].calendar != member.calendar:
            at += 1
        if at < count:
            merged[at].rate += member.rate
        elif data.timeline.hours[member.calendar, -1] < data.timeline.horizon or member.rate:
            merged[at], count = member, count + 1
    return count


@routine
def time_by_segments(
    data: ProblemData, state: SearchState, at: int, crew: CrewSlots, bounds: tuple[int, int]
) -> None:
    """Time the trial in real time, with as much of its overtime as the monthly limits allow.

    `bounds` are the least start and finish, in the problem's direction. The finish is NEVER if they
    cannot be kept.
    """
    trial = state.trial[0]
    count_overtime(data, state, at, GIVE_BACK)
    team, wanted = state.team[: list_team(data, state, at, trial.way, crew)], trial.overtime
    calendars = state.calendars[: merge_calendars(data, state, len(team))]
    if trial.calendar == APART and not wanted:
        wanted = EVERY_WINDOW
    while True:
        _time_within(data, state, at, calendars, bounds, wanted)
        if not (data.has_limits and trial.overtime and trial.finish != NEVER):
            break
        refused = _charge(data, state, team, (trial.start, trial.finish, trial.overtime), TAKE)
        _charge(data, state, team, (trial.start, trial.finish, trial.overtime), GIVE_BACK)
        if not refused:
            break
        wanted &= ~refused
    count_overtime(data, state, at, TAKE)


@inlined
def _time_within(
    data: ProblemData,
    state: SearchState,
    at: int,
    team: Records[Member],
    bounds: tuple[int, int],
    wanted: int,
) -> None:
    """The first start in the problem's direction. Where a finish decides it, by bisection."""
    operation, trial, (ready, least_finish) = data.operations[at], state.trial[0], bounds
    way, backwards = data.ways[trial.way], data.time_reversed == 1
    start = max(ready, least_finish - way.duration) if way.elapsed or not way.duration else ready
    # A start is too late if it lies past `last_start`, or its finish is `bound` or later.
    last_start, bound, early, late = NEVER, least_finish, start, least_finish
    if backwards:
        last_start, bound, early = -least_finish, 1 - ready, -operation.latest_finish
        start = late = max(min(last_start, -ready - way.duration), early)
    advance(data, state, at, team, start, wanted)
    if (trial.start > last_start or trial.finish >= bound) != backwards:
        return
    if backwards and trial.calendar >= 0 and way.duration and not way.elapsed:
        # With overtime it need start no sooner than without.
        early = max(
            early, span_in_shifts(data, trial.calendar, way.duration, ready, least_finish)[0]
        )
    while late - early > 1:
        middle = (early + late) >> 1
        advance(data, state, at, team, middle, wanted)
        is_late = trial.start > last_start or trial.finish >= bound
        early, late = (early, middle) if is_late else (trial.start, late)
    advance(data, state, at, team, early if backwards else max(late, early + 1), wanted)
    if (trial.start > last_start or trial.finish >= bound) == backwards:
        trial.finish = NEVER


@part
def advance(
    data: ProblemData, state: SearchState, at: int, team: Records[Member], start: int, wanted: int
) -> int:
    """Time the trial from the first tick, from `start` on, at which it advances.

    Its cost is then its wages and its extra cost. Its overtime is the `wanted` windows that it
    reaches and that are not too dear. Returns how many windows open while it runs.
    """
    timeline, trial, operation = data.timeline, state.trial[0], data.operations[at]
    way, segments, counters = data.ways[trial.way], timeline.segments, state.counters[0]
    if way.duration and not way.elapsed and operation.kind != RUNNING:
        start = first_at_work(timeline, team, start, wanted & OPENING != 0)
    segment = first = segment_of(timeline, start)
    cost = past_due = past_deadline = windows = used = 0
    tick, left, bit, in_window = start, way.duration, OPENING, True
    while left and segment + 1 < len(segments):
        presence, end = team_presence(timeline, team, segment), segments[segment + 1].start
        if presence > ON_SHIFT and not in_window:
            bit, windows = 1 << windows % WINDOW_BITS, windows + 1
            if presence > counters.dearest and windows <= WINDOW_BITS:
                wanted &= ~bit
        in_window = presence > ON_SHIFT
        paid = presence == ON_SHIFT or (in_window and not way.elapsed and wanted & bit != 0)
        if paid or way.elapsed:
            end = min(end, tick + left)
            left -= end - tick
            cost += (end - tick) * wages(timeline, team, segment) if paid else 0
            used |= bit if paid and in_window else 0
            if not segments[segment].shop_open:
                past_due += past(operation.due, tick, end)
                past_deadline += past(operation.deadline, tick, end)
        segment, tick = segment + 1, end
    counters.effort += _EFFORT_PER_WALK + (segment - first) // _SEGMENTS_PER_EFFORT
    trial.start, trial.finish = start, NEVER if left else tick
    trial.worked_start = hours_by(timeline, SHOP, start, first)
    trial.worked_finish = hours_by(timeline, SHOP, tick, max(segment - 1, first))
    trial.overtime, trial.cost = used, cost + way.extra_cost
    off_hours = past_due, past_deadline
    trial.time_late, trial.lateness = times_late(operation, tick, trial.worked_finish, off_hours)
    return windows


@inlined
def count_overtime(data: ProblemData, state: SearchState, at: int, sign: int) -> None:
    """Take an assignment's overtime from its members' monthly allowances, or give it back."""
    if data.has_limits and state.assignments[at].overtime:
        _charge_assigned(data, state, at, sign)


@routine
def _charge_assigned(data: ProblemData, state: SearchState, at: int, sign: int) -> None:
    assigned = state.assignments[at]
    team = state.team[: list_team(data, state, at, assigned.way, state.crew)]
    start, finish = real_span(data, assigned)
    _charge(data, state, team, (start, finish, assigned.overtime), sign)


@routine
def _charge(
    data: ProblemData,
    state: SearchState,
    team: Records[Member],
    work: tuple[int, int, int],
    sign: int,
) -> int:
    """Charge `work`: a start, a finish and windows. Returns those that exceed a limit."""
    timeline, segments, (start, finish, overtime) = data.timeline, data.timeline.segments, work
    at, allowances = segment_of(timeline, start), state.allowances
    bit, in_window, windows, refused = OPENING, True, 0, 0
    while segments[at].start < finish:
        presence = team_presence(timeline, team, at)
        if presence > ON_SHIFT and not in_window:
            bit, windows = 1 << windows % WINDOW_BITS, windows + 1
        in_window = presence > ON_SHIFT
        if in_window and overtime & bit:
            ticks = min(segments[at + 1].start, finish) - max(segments[at].start, start)
            for member in team:
                if member.weight and timeline.presence[at, member.calendar] > ON_SHIFT:
                    allowances[member.resource, segments[at].month] -= sign * ticks * member.weight
                    refused |= bit if allowances[member.resource, segments[at].month] < 0 else 0
        at += 1
    return refused
