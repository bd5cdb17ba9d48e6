"""What each choice of an operation costs, and how long it takes, at each of its cells.

A choice that keeps the shop's hours is equally long everywhere. Any other is timed cell by cell.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE
from recrew.engine.instance.timeline import SHOP
from recrew.engine.solvers.decoding.calendars import first_reaching, span_in_shifts, worked_by
from recrew.engine.solvers.decoding.overtime import advance, list_team, merge_calendars
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.decoding.timing import staff_trial
from recrew.engine.solvers.local_search.overtime_moves import change_of_overtime
from recrew.engine.solvers.path_search.workspace import (
    AS_IT_IS,
    AS_PLANNED,
    Cells,
    Prices,
    Workspace,
)
from recrew.engine.solvers.random_numbers import below, uniform

_OTHER_OVERTIME = 0.3
"""The chance that an operation is offered other overtime, which is slow to time."""
_CELLS_PER_EFFORT = 3


class Choice(NamedTuple):
    way: int
    """NONE if the choice is not on offer."""
    calendar: int
    overtime: int
    cost: int
    """With no overtime."""


@inlined
def way_of(data: ProblemData, state: SearchState, at: int, number: int) -> int:
    """The way that a choice's number stands for."""
    if number == AS_PLANNED:
        return data.operations[at].planned_way
    return number if number >= 0 else state.assignments[at].way


@routine
def draw_shift(data: ProblemData, state: SearchState, at: int, any_other: float) -> int:
    """One that its first worker works or, with the given chance, any."""
    shifts, operation = len(data.shifts) - 1, data.operations[at]
    if not shifts or operation.crew_from == operation.crew_to:
        return 0
    first, worker = below(state.stream, shifts), state.crew[operation.crew_from]
    keeps = worker != NONE and uniform(state.stream) >= any_other
    for turn in range(shifts * keeps):
        if data.in_shift[1 + (first + turn) % shifts, worker]:
            return 1 + (first + turn) % shifts
    return 1 + first


@inlined
def choice_of(
    data: ProblemData, state: SearchState, work: Workspace, at: int, number: int
) -> Choice:
    """The choice with a number. A way has any crew of the operation's shift."""
    operation, assigned, trial = data.operations[at], state.assignments[at], state.trial[0]
    if number >= 0:
        cost, record = data.ways[number].least_cost + operation.change_cost, data.ways[number]
        calendar = data.shifts[work.marks[at].shift] if record.crew_size else assigned.calendar
        return Choice(number, SHOP if record.unstaffed else calendar, 0, cost)
    way, overtime, crew = assigned.way, assigned.overtime, state.crew
    if number == AS_PLANNED:
        way = operation.planned_way if operation.may_keep else NONE
        overtime = 0
        crew = data.planned_crew
    elif number == AS_IT_IS:
        way = way if overtime or (assigned.changes and assigned.calendar != SHOP) else NONE
    elif data.timeline.has_overtime and uniform(state.stream) < _OTHER_OVERTIME:
        way, overtime, _, _ = change_of_overtime(data, state, at)
        work.marks[at].overtime = overtime
    else:
        way = NONE
    if way == NONE:
        return Choice(NONE, SHOP, 0, 0)
    staff_trial(data, state, at, way, crew)
    cost = data.ways[way].fixed_cost + data.ways[way].duration * trial.rates
    return Choice(way, trial.calendar, overtime, cost + (trial.changes > 0) * operation.change_cost)


@inlined
def keeps_shop_hours(data: ProblemData, choice: Choice) -> bool:
    return bool(choice.calendar == SHOP and not (choice.overtime or data.ways[choice.way].elapsed))


@routine
def time_cells(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    at: int,
    number: int,
    choice: Choice,
    cells: Cells,
    prices: Prices,
) -> int:
    """Fill `finishes` with ticks, and add what overtime costs to `costs`. Returns the mean length.

    A cell at which the team is not at work costs infinitely much.
    """
    way, trial, timeline = data.ways[choice.way], state.trial[0], data.timeline
    by_segments = number < 0 and (choice.overtime != 0 or choice.calendar < 0)
    crew = data.planned_crew if number == AS_PLANNED else state.crew
    size = list_team(data, state, at, choice.way, crew) if by_segments else 0
    team = state.calendars[: merge_calendars(data, state, size)]
    tick, lengths, count, trial.way = cells.tick, 0, 0, choice.way
    plain_wages = way.fixed_cost + way.duration * trial.rates
    for cell in range(prices.cells):
        worked = cells.origin + cell * prices.spacing
        tick = max(first_reaching(data, worked, tick), data.operations[at].earliest_start)
        if worked < 0:
            began, finish, ends = 0, 0, 0
        elif way.elapsed or not way.duration:
            finish = tick + way.duration
            began, ends = worked, worked_by(timeline, finish)
        elif by_segments:
            advance(data, state, at, team, tick, choice.overtime)
            began = trial.worked_start
            finish = min(trial.finish, timeline.horizon)
            ends = trial.worked_finish
            work.costs[cell] += trial.cost - plain_wages
        else:
            _, finish, began, ends = span_in_shifts(
                data, max(choice.calendar, SHOP), way.duration, tick, tick
            )
        work.finishes[cell], work.worked_finishes[cell] = finish, ends
        if began == worked:
            lengths, count = lengths + ends - began, count + 1
        else:
            work.costs[cell] = np.inf
    state.counters[0].effort += prices.cells // _CELLS_PER_EFFORT
    return lengths // max(count, 1)
