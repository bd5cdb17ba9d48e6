"""Every worthwhile way to do one operation of a chain: its arcs in the graph of stages and times.

For a start and a crew, choosing windows of overtime is a knapsack problem. It is solved by dynamic
programming along the timeline, on the work that is left: of partial choices that leave the same,
only the cheapest goes on.
"""

from recrew.engine.compilation.decorators import inlined, kernel, routine
from recrew.engine.instance.problem_data import (
    PLANNED,
    RUNNING,
    Member,
    OperationRecord,
    ProblemData,
)
from recrew.engine.instance.records import NEVER, NONE, Records
from recrew.engine.instance.timeline import OFF, ON_SHIFT, OPENING, WINDOW_BITS, Timeline
from recrew.engine.solvers.decoding.calendars import (
    link_bound,
    past,
    segment_of,
    team_presence,
    times_late,
    wages,
    worked_by,
)
from recrew.engine.solvers.exact.calendars.stages import Arc, Choice, StageArcs


@kernel
def add_arcs(data: ProblemData, stage: StageArcs, effort: int, only_fastest: bool) -> None:
    """Go on from the cursor's start until the last one, or until so much more effort is spent."""
    cursor, operation, timeline = stage.cursor[0], data.operations[stage.at], data.timeline
    effort += cursor.effort
    while cursor.start <= min(cursor.last_start, cursor.last_finish) and cursor.effort < effort:
        first, at, works = cursor.arcs, segment_of(timeline, cursor.start), False
        for number in range(len(stage.modes)):
            mode = stage.modes[number]
            way, team = data.ways[mode.way], stage.teams[mode.team_from : mode.team_to]
            any_time = way.elapsed or not way.duration or operation.kind == RUNNING
            if any_time or team_presence(timeline, team, at) != OFF:
                _add_mode(data, stage, number, first)
                works = True
        if cursor.failed:
            return
        for arc in stage.arcs[first : cursor.arcs]:
            cursor.last_finish = min(cursor.last_finish, arc.finish if only_fastest else NEVER)
        cursor.effort += len(stage.modes)
        skips = not works and at + 1 < len(timeline.segments)
        cursor.start = _on_grid(
            timeline, timeline.segments[at + 1].start if skips else cursor.start + 1
        )


@inlined
def _on_grid(timeline: Timeline, tick: int) -> int:
    """The first tick, from this one on, that lies on the plan's grid or whole steps after now."""
    return tick + min(
        -tick % timeline.grid_step, (timeline.grid_offset - tick) % timeline.grid_step
    )


@routine
def _add_mode(data: ProblemData, stage: StageArcs, number: int, first_arc: int) -> None:
    mode = stage.modes[number]
    cursor = stage.cursor[0]
    choices = stage.choices
    timeline = data.timeline
    operation, way = data.operations[stage.at], data.ways[mode.way]
    team, tick = stage.teams[mode.team_from : mode.team_to], cursor.start
    at, count, windows, bit, in_window = segment_of(timeline, tick), 1, 0, 0, False
    empty = choices[0]
    empty.left, empty.cost = way.duration, mode.fixed_cost
    empty.past_due = empty.past_deadline = empty.overtime = empty.windows = 0
    if not way.duration:
        _emit(data, stage, number, (empty, tick), first_arc)
        return
    while count and tick < cursor.last_finish and not cursor.failed:
        presence = team_presence(timeline, team, at)
        is_window = presence > ON_SHIFT and not way.elapsed
        if is_window and not in_window:
            opening = tick == cursor.start
            bit, windows = OPENING if opening else 1 << windows, windows + (not opening)
            cursor.failed |= windows > WINDOW_BITS or 2 * count > len(choices)
            if not cursor.failed:
                count = _branch(choices, count, bit, opening and operation.kind != RUNNING)
        end = timeline.segments[at + 1].start
        if presence == ON_SHIFT or is_window or way.elapsed:
            pay = wages(timeline, team, at) if presence == ON_SHIFT or is_window else 0
            for choice in choices[:count]:
                if not is_window or choice.overtime & bit:
                    finish = _work(timeline, operation, choice, (at, tick, end), pay)
                    if not choice.left:
                        _emit(data, stage, number, (choice, finish), first_arc)
            cursor.effort += count * (1 + cursor.arcs - first_arc)
            count = _prune(data, stage, number, (count, end), (first_arc, bit if is_window else 0))
        at, tick, in_window = at + 1, end, is_window
    if count and min(tick, cursor.last_finish) >= timeline.horizon:
        cursor.cut_off |= not _collides(data, stage, team, tick)


@inlined
def _branch(choices: Records[Choice], count: int, bit: int, must: bool) -> int:
    """Each choice both works the window that opens and does not, unless it must."""
    for at in range(count):
        choices[count + at] = choices[at]
        choices[at].overtime |= bit
        choices[at].windows += 1
    return count if must else 2 * count


@inlined
def _work(
    timeline: Timeline,
    operation: OperationRecord,
    choice: Choice,
    stretch: tuple[int, int, int],
    pay: int,
) -> int:
    at, begin, end = stretch
    end = min(end, begin + choice.left)
    choice.left -= end - begin
    choice.cost += (end - begin) * pay
    if not timeline.segments[at].shop_open:
        choice.past_due += past(operation.due, begin, end)
        choice.past_deadline += past(operation.deadline, begin, end)
    return end


@inlined
def _totals(data: ProblemData, stage: StageArcs, choice: Choice, finish: int) -> tuple[int, int]:
    """Its cost and lateness, were it to end then."""
    operation, worked = data.operations[stage.at], worked_by(data.timeline, finish)
    time_late, lateness = times_late(
        operation, finish, worked, (choice.past_due, choice.past_deadline)
    )
    time_late, penalty = time_late * stage.ends_project, data.projects[operation.project].penalty
    if penalty == NONE:
        return choice.cost, lateness + time_late
    return choice.cost + penalty * time_late, lateness


@inlined
def _is_beaten(arcs: Records[Arc], finish: int, totals: tuple[int, int], tie_break: int) -> bool:
    beaten = False
    for arc in arcs:
        cheaper = (arc.cost, arc.tie_break) <= (totals[0], tie_break)
        beaten |= arc.finish <= finish and arc.lateness <= totals[1] and cheaper
    return beaten


@inlined
def _tie_break(data: ProblemData, stage: StageArcs, number: int, choice: Choice) -> int:
    """Without the part that all arcs of one start share."""
    return (stage.modes[number].changes + choice.windows) * data.tie_unit


@routine
def _prune(
    data: ProblemData, stage: StageArcs, number: int, now: tuple[int, int], known: tuple[int, int]
) -> int:
    """Keep those that have work left, may yet beat the arcs so far, and have no better twin."""
    (count, tick), (first_arc, bit), choices, kept = now, known, stage.choices, 0
    mode, cursor = stage.modes[number], stage.cursor[0]
    team = stage.teams[mode.team_from : mode.team_to]
    if _collides(data, stage, team, tick):
        return 0
    for at in range(count):
        choice = choices[at]
        cost, lateness = _totals(data, stage, choice, tick)
        least = cost + choice.left * mode.least_wages, lateness
        tie_break = _tie_break(data, stage, number, choice)
        arcs = stage.arcs[first_arc : cursor.arcs]
        soonest = tick + choice.left
        if not choice.left or _is_beaten(arcs, soonest, least, tie_break):
            continue
        if soonest > cursor.last_finish:
            cursor.cut_off |= cursor.last_finish >= data.timeline.horizon
            continue
        twin = 0
        while twin < kept and not _are_twins(choices[twin], choice, bit):
            twin += 1
        if twin == kept or (choice.cost, choice.windows) < (
            choices[twin].cost,
            choices[twin].windows,
        ):
            choices[twin] = choice
        kept += twin == kept
    return kept


@inlined
def _are_twins(one: Choice, other: Choice, bit: int) -> bool:
    """They have the same future. In a window, which may go on, both must work it or neither."""
    same = one.left == other.left and not (one.overtime ^ other.overtime) & bit
    return bool(
        same and one.past_due == other.past_due and one.past_deadline == other.past_deadline
    )


@inlined
def _collides(data: ProblemData, stage: StageArcs, team: Records[Member], finish: int) -> bool:
    """Whether time off or started work is in the way, from the cursor's start until this finish."""
    start, collides = stage.cursor[0].start, False
    for member in team[: len(team) if finish > start else 0]:
        if member.amount:
            resource = data.resources[member.resource]
            for taken in data.unavailable[resource.unavailable_from : resource.unavailable_to]:
                is_full = taken.amount + member.amount > resource.capacity
                collides |= is_full and taken.start < finish and start < taken.end
    return collides and data.operations[stage.at].kind != RUNNING


@routine
def _emit(
    data: ProblemData, stage: StageArcs, number: int, done: tuple[Choice, int], first_arc: int
) -> None:
    (choice, finish), cursor, operation = done, stage.cursor[0], data.operations[stage.at]
    mode, totals = stage.modes[number], _totals(data, stage, choice, finish)
    tie_break = _tie_break(data, stage, number, choice)
    if (
        not operation.earliest_finish <= finish <= cursor.last_finish
        or _is_beaten(stage.arcs[first_arc : cursor.arcs], finish, totals, tie_break)
        or _collides(data, stage, stage.teams[mode.team_from : mode.team_to], finish)
    ):
        return
    if cursor.arcs == len(stage.arcs):
        cursor.failed = 1
        return
    arc, worked = stage.arcs[cursor.arcs], worked_by(data.timeline, cursor.start)
    arc.start, arc.finish, arc.mode, arc.overtime = cursor.start, finish, number, choice.overtime
    (arc.cost, arc.lateness), arc.tie_break = totals, tie_break
    arc.deviation = abs(worked - operation.planned_worked) if operation.kind == PLANNED else 0
    arc.ready = _ready(data, stage.at, finish)
    cursor.arcs += 1


@inlined
def _ready(data: ProblemData, at: int, finish: int) -> int:
    ready = finish
    for following in data.operations[at + 1 : at + 2]:
        for link in data.predecessors[following.predecessors_from : following.predecessors_to]:
            if link.other == at and link.other_finish and not link.own_finish:
                ready = max(ready, link_bound(data, link, finish))
    return ready
