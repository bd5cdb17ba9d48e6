"""Calendar arithmetic on the timeline's segments. Its cost does not depend on the grid."""

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import LinkRecord, Member, OperationRecord, ProblemData
from recrew.engine.instance.records import NEVER, Records
from recrew.engine.instance.timeline import OFF, ON_SHIFT, SHOP, Timeline


@inlined
def segment_of(timeline: Timeline, tick: int) -> int:
    """The first segment for any tick before now, and the last for any from the horizon on."""
    segments, buckets = timeline.segments, timeline.buckets
    at: int = buckets[min(max(tick, 0) >> timeline.bucket_shift, len(buckets) - 1)]
    while at + 1 < len(segments) and segments[at + 1].start <= tick:
        at += 1
    return at


@inlined
def hours_by(timeline: Timeline, calendar: int, tick: int, segment: int) -> int:
    """A calendar's ticks on shift from now until a tick of this segment."""
    hours, beyond = timeline.hours, tick - timeline.segments[segment].start
    return int(min(hours[calendar, segment] + beyond, hours[calendar, segment + 1]))


@inlined
def tick_of(timeline: Timeline, calendar: int, hours: int, segment: int) -> tuple[int, int]:
    """The tick on shift that has so many before it, and its segment, sought from a nearby one.

    Before now and past the horizon, every tick counts.
    """
    while segment + 1 < len(timeline.segments) and timeline.hours[calendar, segment + 1] <= hours:
        segment += 1
    while segment > 0 and timeline.hours[calendar, segment] > hours:
        segment -= 1
    return timeline.segments[segment].start + hours - timeline.hours[calendar, segment], segment


@routine
def _worked_by(timeline: Timeline, tick: int) -> int:
    return hours_by(timeline, SHOP, tick, segment_of(timeline, tick))


@inlined
def worked_by(timeline: Timeline, tick: int) -> int:
    """The shop's working ticks from now until a tick."""
    return tick if timeline.is_flat else _worked_by(timeline, tick)


@inlined
def worked_in_direction(data: ProblemData, tick: int) -> int:
    """`worked_by`, whichever way the problem's time runs."""
    sign = 1 - 2 * data.time_reversed
    return sign * worked_by(data.timeline, sign * tick)


@routine
def _first_reaching(data: ProblemData, worked: int, near: int) -> int:
    timeline, sign = data.timeline, 1 - 2 * data.time_reversed
    before = 1 - data.time_reversed  # Forwards, it is the end of the working tick before.
    tick = tick_of(timeline, SHOP, sign * worked - before, segment_of(timeline, sign * near))[0]
    return sign * (tick + before)


@inlined
def first_reaching(data: ProblemData, worked: int, near: int) -> int:
    """The first tick with a worked value, in the problem's direction. `near` is a tick nearby."""
    return worked if data.timeline.is_flat else _first_reaching(data, worked, near)


@routine
def _after_working_lag(data: ProblemData, tick: int, lag: int) -> int:
    return _first_reaching(data, worked_in_direction(data, tick) + lag, tick)


@inlined
def link_bound(data: ProblemData, link: LinkRecord, tick: int) -> int:
    """The earliest tick that a link allows at its later end, given the tick at its earlier one."""
    return tick + link.lag if link.on_clock else _after_working_lag(data, tick, link.lag)


@routine
def span_in_shifts(
    data: ProblemData, calendar: int, duration: int, ready: int, least_finish: int
) -> tuple[int, int, int, int]:
    """The start and finish of work in one calendar's shifts, and their worked values.

    The bounds run in the problem's direction, and the result is in real time.
    """
    timeline, sign = data.timeline, 1 - 2 * data.time_reversed
    near = segment_of(timeline, sign * ready)
    hours = hours_by(timeline, calendar, sign * ready, near) - data.time_reversed * duration
    if least_finish > ready + duration:
        last = sign * (least_finish - 1)
        segment = segment_of(timeline, last)
        needed = (
            hours_by(timeline, calendar, last, segment) + sign - (1 - data.time_reversed) * duration
        )
        if sign * needed > sign * hours:
            hours, near = needed, segment
    start, first = tick_of(timeline, calendar, hours, near)
    final, segment = tick_of(timeline, calendar, hours + duration - 1, first)
    worked = hours_by(timeline, SHOP, start, first), hours_by(timeline, SHOP, final + 1, segment)
    return start, final + 1, worked[0], worked[1]


@inlined
def team_presence(timeline: Timeline, team: Records[Member], segment: int) -> int:
    """OFF if anyone is, ON_SHIFT if all are, and otherwise the dearest member's overtime."""
    least = most = ON_SHIFT
    for member in team:
        presence = timeline.presence[segment, member.calendar]
        least, most = min(least, presence), max(most, presence)
    return OFF if least == OFF else most


@inlined
def wages(timeline: Timeline, team: Records[Member], segment: int) -> int:
    """What a team earns for one tick of work in this segment."""
    total = 0
    for member in team:
        presence = timeline.presence[segment, member.calendar]
        total += member.rate * (timeline.shift_pay if presence == ON_SHIFT else presence - 1)
    return total


@inlined
def first_at_work(timeline: Timeline, team: Records[Member], tick: int, overtime: bool) -> int:
    """The first tick from this one on at which the team works; NEVER past the horizon."""
    for at in range(segment_of(timeline, tick), len(timeline.segments) - 1):
        presence = team_presence(timeline, team, at)
        if presence == ON_SHIFT or (overtime and presence != OFF):
            return max(tick, timeline.segments[at].start)
    return NEVER


@inlined
def past(limit: int, begin: int, end: int) -> int:
    """How many of these ticks lie after a due date or deadline."""
    return max(end - max(begin, limit), 0)


@inlined
def times_late(
    operation: OperationRecord, finish: int, worked: int, off_hours: tuple[int, int]
) -> tuple[int, int]:
    """How late it ends for its due date and its deadline.

    `off_hours` is what it ran after each of them with the shop closed.
    """
    due = worked - operation.due_worked + off_hours[0] if finish > operation.due else 0
    deadline = worked - operation.deadline_worked + off_hours[1]
    return max(due, 0), deadline if finish > operation.deadline else 0
