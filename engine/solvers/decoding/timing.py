"""Works out a trial assignment: its times, its cost and its part in the other objectives.

Every search times work through `time_trial`. It takes the quickest path that is exact: an addition
if everyone always works, two look-ups if the team keeps one calendar's shifts, and otherwise a walk
through the segments.
"""

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import NEW, PLANNED, RUNNING, CrewSlots, ProblemData
from recrew.engine.instance.records import NONE
from recrew.engine.instance.timeline import APART, SHOP
from recrew.engine.solvers.decoding.calendars import span_in_shifts, times_late
from recrew.engine.solvers.decoding.overtime import list_team, time_by_segments
from recrew.engine.solvers.decoding.state import AssignmentRecord, SearchState, turn_round


@inlined
def staff_trial(data: ProblemData, state: SearchState, at: int, way: int, crew: CrewSlots) -> None:
    """Give the trial a way, and what follows from the crew in the operation's slots."""
    operation, trial, planned = data.operations[at], state.trial[0], data.planned_crew
    first, end = operation.crew_from, operation.crew_from + data.ways[way].crew_size
    rates, changes = 0, int(way != operation.planned_way)
    for slot in range(first, end):
        rates += data.resources[crew[slot]].rate
    for slot in range(operation.crew_from, operation.crew_to):  # Both crews are in rising order.
        while first < end and crew[first] < planned[slot]:
            first += 1
        changes += planned[slot] != NONE and (first == end or crew[first] != planned[slot])
    trial.way, trial.rates, trial.changes = way, rates, changes
    trial.calendar = SHOP if data.timeline.is_flat else _team_calendar(data, state, at, crew)


@routine
def _team_calendar(data: ProblemData, state: SearchState, at: int, crew: CrewSlots) -> int:
    team = state.team[: list_team(data, state, at, state.trial[0].way, crew)]
    calendar, common = SHOP, data.timeline.common
    for member in team:
        if calendar >= 0:
            calendar = common[calendar, member.calendar]
    for one in team[: len(team) if calendar == NONE else 0]:
        for other in team:
            calendar = APART if common[one.calendar, other.calendar] == APART else calendar
    return calendar


@inlined
def time_trial(
    data: ProblemData, state: SearchState, at: int, crew: CrewSlots, bounds: tuple[int, int]
) -> bool:
    """Finish the trial, which has its way, crew and wanted overtime. False if it cannot be done.

    It starts as soon as `bounds` allow: the least start and finish, in the problem's direction.
    """
    operation, trial = data.operations[at], state.trial[0]
    way, is_flat = data.ways[trial.way], data.timeline.is_flat
    in_shifts = trial.calendar >= 0 and not (trial.overtime or way.elapsed) and way.duration > 0
    if is_flat or (in_shifts and operation.kind != RUNNING):
        start = max(bounds[0], bounds[1] - way.duration)
        start = -start - way.duration if data.time_reversed else start
        times = start, start + way.duration, start, start + way.duration
        if not is_flat:
            times = span_in_shifts(data, trial.calendar, way.duration, bounds[0], bounds[1])
        trial.start, trial.finish, trial.worked_start, trial.worked_finish = times
        trial.overtime, trial.cost = 0, way.duration * trial.rates + way.fixed_cost
        trial.time_late, trial.lateness = times_late(operation, times[1], times[3], (0, 0))
    else:
        time_by_segments(data, state, at, crew, bounds)
    if trial.finish > data.timeline.horizon:
        return False
    _add_objectives(data, at, trial)
    if data.time_reversed:
        turn_round(trial)
    return trial.start <= operation.latest_start and trial.finish <= operation.latest_finish


@inlined
def _add_objectives(data: ProblemData, at: int, trial: AssignmentRecord) -> None:
    operation, worked = data.operations[at], trial.worked_start
    trial.cost += operation.change_cost if trial.changes else 0
    trial.deviation = abs(worked - operation.planned_worked) if operation.kind == PLANNED else 0
    if worked > operation.locked_worked:
        trial.lateness += data.lock_weight + worked - operation.locked_worked
    changes, windows = trial.changes, trial.overtime
    while windows:
        changes, windows = changes + 1, windows & (windows - 1)
    # Within the hours when the shop is closed, a start can move with no deviation.
    moved = trial.deviation == 0 and trial.start != operation.planned_start
    trial.tie_break = changes * data.tie_unit + (
        trial.start if operation.kind == NEW else int(moved)
    )
