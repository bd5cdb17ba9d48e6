"""The search state: the working copy of one schedule, and the scratch space that changing it needs.

Kernels allocate nothing, so every array that they write is here. Each thread has its own state.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import CrewSlots, Member, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Floats, Ints, Record, Records
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.cumulative import Booking
from recrew.engine.solvers.random_numbers import RandomStream, new_stream

SAME_CREW, PLANNED_CREW, STANDBY_CREW, DRAWN_CREW, ANY_CREW, OTHER_CREW = range(6)
"""What a request asks of the crew. A drawn crew is waited for. The last two are of those who are
free: any crew leans to the present members, and another avoids them."""
CURRENT, BEFORE_MOVE = range(2)
"""The rows of `totals`."""


class AssignmentRecord(Record):
    """An operation as scheduled. Its four times run in the direction of the problem."""

    start: int
    finish: int
    worked_start: int
    worked_finish: int
    way: int
    overtime: int
    calendar: int
    """The one whose shifts are just its team's common hours; negative if there is none."""
    rates: int
    """Its chosen workers' wages for a tick of their shifts."""
    changes: int
    """How many planned people are taken off it, and 1 for another way."""
    cost: int
    deviation: int
    time_late: int
    """Against its project's due date."""
    lateness: int
    """Its own: from its deadline and its locked start."""
    tie_break: int
    """What the objectives do not see: planned people taken off, overtime, new work that waits."""


class Request(Record):
    """What a move asks of an operation. `propagate` carries it out."""

    way: int
    """NONE to keep the way. Another way needs another crew."""
    crew: int
    overtime: int
    """NONE to keep the windows."""
    start: int
    """A tick before which it is not to start; NEVER for no request."""


class UndoRecord(Record):
    operation: int
    crew_saved: int
    """1 if its crew was replaced, and the old one is in `undo_crew`."""


class Totals(Record):
    cost: int
    deviation: int
    lateness: int
    """The overruns of hard due dates, and `lock_weight` and more for each broken start lock."""
    tie_break: int


class WorkerSequence(Record):
    """A worker's slice of `sequenced`."""

    first: int
    end: int
    cursor: int
    """Where it was last read, which is near where it will be read next."""


class Sensitivity(Record):
    """What a change in an operation's duration does downstream. The move filter fills it in."""

    blocked_by: int
    """The operation at whose finish this one starts, by a link or a resource; or NONE."""
    project_end: int
    """The most overdue operation with a due date or deadline that this one holds up, or NONE."""
    push: float
    """The deviation that one tick more adds."""
    pull: float
    """The deviation that one tick less saves."""


class Counters(Record):
    effort: int
    """This run's work, in units of about one operation placed. It stands in for a clock, which
    would make a seed's result depend on the machine."""
    evaluations: int
    """Schedules tried so far, whole or in part."""
    halt: int
    """Set by Python, from another thread, to end a run."""
    dearest: int
    """No window with a dearer presence is worked. Only seeds lower it."""
    stuck: int
    """The last operation that could not be placed before the horizon."""


class Occupancy(NamedTuple):
    """What the operations up to some position in `order` take of the resources."""

    free_from: Ints
    """By resource, for those that take one operation at a time: when the last one ends."""
    last_booking: Ints
    """By cumulative resource: the latest of its `bookings`, or NONE."""


class SearchState(NamedTuple):
    assignments: Records[AssignmentRecord]
    """By operation, like the next two."""
    requests: Records[Request]
    positions: Ints
    crew: CrewSlots
    order: Ints
    """The operations by start. They are placed in this order."""
    totals: Records[Totals]
    overruns: Ints
    """By project: how late its latest operation is."""
    allowances: Ints
    prefix: Occupancy
    """Of the operations before the one being moved, which the move cannot change."""
    occupancy: Occupancy
    """Of those, and of the ones that the move has placed so far."""
    bookings: Records[Booking]
    """By member."""
    trial: Records[AssignmentRecord]
    """One record: the assignment being worked out."""
    team: Records[Member]
    """The trial's crew and stations."""
    calendars: Records[Member]
    """The same, with the members of one calendar merged into one."""
    picked: CrewSlots
    """The trial's crew, in its operation's slots, if that is not the present one."""
    undo: Records[UndoRecord]
    before: Records[AssignmentRecord]
    """For each undo record: the assignment as it was before the move being tried."""
    undo_crew: CrewSlots
    costs: Floats
    """By worker: what each would cost in the crew that is being chosen."""
    candidates: Ints
    """The workers among whom it is chosen, grade by grade."""
    sequences: Records[WorkerSequence]
    """By worker."""
    sequenced: Ints
    """Each worker's operations, by start."""
    sensitivities: Records[Sensitivity]
    """By operation."""
    counters: Records[Counters]
    """One record."""
    stream: RandomStream


def new_state(data: ProblemData, generator: np.random.Generator) -> SearchState:
    count, slots, workers = len(data.operations), len(data.planned_crew), data.worker_count
    return SearchState(
        assignments=AssignmentRecord.zeros(count),
        requests=Request.zeros(count),
        positions=np.zeros(count, np.int64),
        crew=np.zeros(slots, np.int16),
        order=np.zeros(count, np.int64),
        totals=Totals.zeros(2),
        overruns=np.zeros(len(data.projects), np.int64),
        allowances=data.allowances.copy(),
        prefix=_new_occupancy(data),
        occupancy=_new_occupancy(data),
        bookings=Booking.zeros(len(data.members)),
        trial=AssignmentRecord.zeros(1),
        team=Member.zeros(len(data.resources) + 1),
        calendars=Member.zeros(len(data.resources) + 1),
        picked=np.zeros(slots, np.int16),
        undo=UndoRecord.zeros(count),
        before=AssignmentRecord.zeros(count),
        undo_crew=np.zeros(slots, np.int16),
        costs=np.zeros(workers),
        candidates=np.zeros(workers, np.int64),
        sequences=WorkerSequence.zeros(workers),
        sequenced=np.zeros(slots, np.int64),
        sensitivities=Sensitivity.zeros(count),
        counters=Counters.array([(0, 0, 0, NEVER, NONE)]),
        stream=new_stream(generator),
    )


def _new_occupancy(data: ProblemData) -> Occupancy:
    count = len(data.resources)
    return Occupancy(np.zeros(count, np.int64), np.zeros(count - data.first_cumulative, np.int64))


@inlined
def real_span(data: ProblemData, assigned: AssignmentRecord) -> tuple[int, int]:
    """The start and the finish in forward time, whichever way the state's time runs."""
    if data.time_reversed:
        return -assigned.finish, -assigned.start
    return assigned.start, assigned.finish


@inlined
def turn_round(assigned: AssignmentRecord) -> None:
    """Put an assignment into reversed time, or back."""
    assigned.start, assigned.finish = -assigned.finish, -assigned.start
    assigned.worked_start, assigned.worked_finish = -assigned.worked_finish, -assigned.worked_start


@routine
def store(data: ProblemData, state: SearchState, rows: Solution, row: int) -> None:
    """Copy the schedule into a row of stacked solutions."""
    assignments, crew = state.assignments, state.crew
    for at in range(len(assignments)):
        rows.start[row, at], rows.finish[row, at] = real_span(data, assignments[at])
        rows.way[row, at], rows.overtime[row, at] = assignments[at].way, assignments[at].overtime
    for slot in range(len(crew)):
        rows.crew[row, slot] = crew[slot]


@inlined
def clear_requests(state: SearchState, first: int, last: int) -> None:
    """Between two positions, both included."""
    for at in state.order[first : last + 1]:
        request = state.requests[at]
        request.way, request.crew, request.overtime, request.start = NONE, SAME_CREW, NONE, NEVER


@inlined
def copy_crew(data: ProblemData, at: int, source: CrewSlots, target: CrewSlots) -> None:
    for slot in range(data.operations[at].crew_from, data.operations[at].crew_to):
        target[slot] = source[slot]
