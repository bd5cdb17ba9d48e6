"""The search state: the working copy of one schedule, and the scratch space that changing it needs.

Kernels allocate nothing, so every array that they write is here. Each thread has its own state.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import CrewSlots, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Floats, Ints, Record, Records
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.cumulative import Booking
from recrew.engine.solvers.random_numbers import RandomStream, new_stream

SAME_CREW, PLANNED_CREW, ANY_CREW, OTHER_CREW = range(4)
"""Values of `requested_crew`. Any crew leans to the present members, another crew avoids them."""
CURRENT, BEFORE_MOVE = range(2)
"""The rows of `totals`."""


class AssignmentRecord(Record):
    """An operation as scheduled. A move sets the requests, and `propagate` carries them out."""

    start: int
    finish: int
    way: int
    cost: int
    changed: int
    """1 if the way or the crew is not the planned one."""
    position: int
    """Where it stands in `order`."""
    requested_way: int
    """NONE to keep the way."""
    requested_crew: int
    requested_start: int
    """A time before which it is not to start; NEVER for no request."""


class UndoRecord(Record):
    """An assignment as it was before the move being tried."""

    operation: int
    start: int
    finish: int
    way: int
    cost: int
    changed: int
    crew_saved: int
    """1 if its crew was replaced, and the old one is in `undo_crew`."""


class Totals(Record):
    cost: int
    deviation: int
    lateness: int
    """The overruns of hard due dates, and `lock_weight` and more for each broken start lock."""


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
    """The most overdue last operation of a project that this one holds up, or NONE."""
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


class Occupancy(NamedTuple):
    """What the operations up to some position in `order` take of the resources."""

    free_from: Ints
    """By resource, for those that take one operation at a time: when the last one ends."""
    last_booking: Ints
    """By cumulative resource: the latest of its `bookings`, or NONE."""


class SearchState(NamedTuple):
    assignments: Records[AssignmentRecord]
    """By operation."""
    crew: CrewSlots
    order: Ints
    """The operations by start. They are placed in this order."""
    totals: Records[Totals]
    overruns: Ints
    """By project: how far it ends past its due date."""
    prefix: Occupancy
    """Of the operations before the one being moved, which the move cannot change."""
    occupancy: Occupancy
    """Of those, and of the ones that the move has placed so far."""
    bookings: Records[Booking]
    """By demand."""
    undo: Records[UndoRecord]
    undo_crew: CrewSlots
    picked: CrewSlots
    """The crew that `pick_crew` chose."""
    candidates: Ints
    """The workers among whom it chooses."""
    candidate_costs: Floats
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
        crew=np.zeros(slots, np.int16),
        order=np.zeros(count, np.int64),
        totals=Totals.zeros(2),
        overruns=np.zeros(len(data.projects), np.int64),
        prefix=_new_occupancy(data),
        occupancy=_new_occupancy(data),
        bookings=Booking.zeros(len(data.demands)),
        undo=UndoRecord.zeros(count),
        undo_crew=np.zeros(slots, np.int16),
        picked=np.zeros(workers, np.int16),
        candidates=np.zeros(workers, np.int64),
        candidate_costs=np.zeros(workers),
        sequences=WorkerSequence.zeros(workers),
        sequenced=np.zeros(slots, np.int64),
        sensitivities=Sensitivity.zeros(count),
        counters=Counters.zeros(1),
        stream=new_stream(generator),
    )


def _new_occupancy(data: ProblemData) -> Occupancy:
    count = len(data.resources)
    return Occupancy(np.zeros(count, np.int64), np.zeros(count - data.first_cumulative, np.int64))


@inlined
def real_start(data: ProblemData, assigned: AssignmentRecord) -> int:
    """The start in forward time, whichever way the state's time runs."""
    return -assigned.finish if data.time_reversed else assigned.start


@inlined
def store(data: ProblemData, state: SearchState, rows: Solution, row: int) -> None:
    """Copy the schedule into a row of stacked solutions."""
    for at in range(len(state.assignments)):
        rows.start[row, at] = real_start(data, state.assignments[at])
        rows.way[row, at] = state.assignments[at].way
    for slot in range(len(state.crew)):
        rows.crew[row, slot] = state.crew[slot]


@inlined
def clear_requests(state: SearchState, first: int, last: int) -> None:
    """Between two positions, both included."""
    for at in state.order[first : last + 1]:
        assigned = state.assignments[at]
        assigned.requested_way, assigned.requested_crew = NONE, SAME_CREW
        assigned.requested_start = NEVER
