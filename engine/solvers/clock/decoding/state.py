"""One search's schedule and scratch arrays. Kernels cannot allocate, so all are made here."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import ClockData, Member, SolutionRows
from recrew.engine.instance.records import NONE, Floats, Ints, Record, Records
from recrew.engine.solvers.random_numbers import RandomStream, new_stream

KEEP_CREW, PLANNED_CREW, NEW_CREW, ONE_NEW_MEMBER, PLANNED_MEMBERS = range(5)
"""What a request asks of the crew."""
CURRENT, BEFORE_MOVE = range(2)
"""The rows of `totals`."""


class Placement(Record):
    start: int
    finish: int
    overtime: int
    way: int
    team_size: int
    wanted_start: int
    """When it could have started, had its resources been free."""
    windows: int
    """How many open after its start and before its finish, worked or not."""
    cost: int
    deviation: int
    time_late: int
    """Against its project's due date."""
    lateness: int
    """Its own: from its deadline and its locked start."""
    tie_break: int
    """What the objectives do not see: planned people taken off, overtime, new work that waits."""


class Request(Record):
    """What a move asks of an operation. A field is NONE where it asks nothing."""

    pending: int
    """1 if the operation has to be placed again."""
    way: int
    staffing: int
    overtime: int
    dearest: int
    """No window with a dearer presence is worked."""
    start: int


class Booking(Record):
    start: int
    finish: int
    amount: int
    previous: int
    """The resource's booking that was made before this one, or NONE."""
    reach: int
    """The last finish of this and all previous ones: a scan for overlaps can end there."""


class Bookings(NamedTuple):
    """A stack for each resource, all in one array."""

    entries: Records[Booking]
    tops: Ints
    """By resource. The extra last element is the number of entries."""


class Totals(Record):
    cost: int
    deviation: int
    lateness: int
    tie_break: int
    penalties: int
    """The part of `cost` that is for projects' time late; likewise the next, of `lateness`."""
    projects_late: int


class Counters(Record):
    effort: int
    halt: int
    pending: int
    """How many requests are."""
    logged: int
    tie_unit: int
    """One change, in `tie_break`. New work that waits for so many ticks counts as much."""


class ClockState(NamedTuple):
    placements: Records[Placement]
    crews: NDArray[np.int16]
    teams: Records[Member]
    """For each operation, `team_room` places: its crew and stations."""
    team_room: int
    order: Ints
    """The activity list: predecessors first, and otherwise about in order of start."""
    earliest_wanted: Ints
    """By position: the least `wanted_start` from there on."""
    requests: Records[Request]
    bookings: Bookings
    prefix_tops: Ints
    """The bookings' tops before the position that a sweep has reached."""
    allowances: Ints
    log: Ints
    """The operations that a move has placed again; their old choices are in the next two."""
    old_placements: Records[Placement]
    old_crews: NDArray[np.int16]
    touched: Ints
    """By resource: the first and last tick at which a move has changed its use."""
    spare_crew: NDArray[np.int16]
    spare_placement: Records[Placement]
    scores: Floats
    """By worker."""
    time_late: Ints
    """By project."""
    totals: Records[Totals]
    counters: Records[Counters]
    stream: RandomStream


def team_room(data: ClockData) -> int:
    fixed = data.operations["members_to"] - data.operations["members_from"]
    return int(data.planned_crew.shape[1] + fixed.max(initial=0) + 1)


def new_bookings(data: ClockData, room: int) -> Bookings:
    """With what the started work holds."""
    entries, tops = Booking.zeros(len(data.started) + room), np.full(len(data.resources) + 1, NONE)
    for at, (resource, start, finish, amount) in enumerate(data.started.tolist()):
        reach = max(finish, entries[tops[resource]].reach if tops[resource] != NONE else 0)
        entries[at], tops[resource] = (start, finish, amount, tops[resource], reach), at
    tops[-1] = len(data.started)
    return Bookings(entries, tops)


def new_state(data: ClockData, generator: np.random.Generator) -> ClockState:
    count, room = len(data.operations), team_room(data)
    bookings, counters = new_bookings(data, count * room), Counters.zeros(1)
    counters["tie_unit"] = tie_unit(data)
    return ClockState(
        placements=Placement.zeros(count),
        crews=data.planned_crew.copy(),
        teams=Member.zeros(count * room),
        team_room=room,
        order=np.arange(count),
        earliest_wanted=np.zeros(count + 1, np.int64),
        requests=Request.array([(0, NONE, KEEP_CREW, NONE, NONE, NONE)] * count),
        bookings=bookings,
        prefix_tops=bookings.tops.copy(),
        allowances=data.allowances.copy(),
        log=np.zeros(count, np.int64),
        old_placements=Placement.zeros(count),
        old_crews=data.planned_crew.copy(),
        touched=np.zeros((len(data.resources), 2), np.int64),
        spare_crew=np.zeros(data.planned_crew.shape[1], np.int16),
        spare_placement=Placement.zeros(1),
        scores=np.zeros(data.worker_count),
        time_late=np.zeros(len(data.penalties), np.int64),
        totals=Totals.zeros(2),
        counters=counters,
        stream=new_stream(generator),
    )


def tie_unit(data: ClockData) -> int:
    return 1 + int(data.ways["duration"].sum()) // max(len(data.ways), 1)


@inlined
def team_of(state: ClockState, at: int) -> slice:
    """Its part of `teams`. A kernel cannot return an array."""
    first = at * state.team_room
    return slice(first, first + state.placements[at].team_size)


@routine
def list_team(
    data: ClockData, at: int, way: int, crew: NDArray[np.int16], team: Records[Member]
) -> int:
    """Fill in the members that this choice keeps busy, and say how many they are."""
    operation, size = data.operations[at], data.ways[way].crew_size
    for slot in range(size):
        team[slot] = data.members[crew[slot]]
    if data.ways[way].unstaffed:
        team[size] = data.members[data.worker_count]
        size += 1
    for number in range(operation.members_from, operation.members_to):
        team[size] = data.members[number]
        size += 1
    return size


@routine
def update_team(data: ClockData, state: ClockState, at: int) -> None:
    placed, team = state.placements[at], state.teams[at * state.team_room :]
    placed.team_size = list_team(data, at, placed.way, state.crews[at], team)


@inlined
def copy_crew(target: NDArray[np.int16], source: NDArray[np.int16]) -> None:
    for slot in range(len(source)):
        target[slot] = source[slot]


@inlined
def same_crew(one: NDArray[np.int16], other: NDArray[np.int16]) -> bool:
    same = True
    for slot in range(len(one)):
        same &= one[slot] == other[slot]
    return same


@inlined
def in_crew(crew: NDArray[np.int16], worker: int) -> bool:
    found = False
    for member in crew:
        found |= member == worker
    return found


@inlined
def ask(state: ClockState, at: int) -> Request:
    """The operation's request, which is now pending."""
    request = state.requests[at]
    state.counters[0].pending += 1 - request.pending
    request.pending = 1
    return request


@inlined
def clear_request(state: ClockState, at: int) -> None:
    request = state.requests[at]
    state.counters[0].pending -= request.pending
    request.pending, request.staffing = 0, KEEP_CREW
    request.way = request.overtime = request.dearest = request.start = NONE


@routine
def store(state: ClockState, rows: SolutionRows, row: int) -> None:
    for at in range(len(state.placements)):
        placed = state.placements[at]
        rows.start[row, at], rows.finish[row, at] = placed.start, placed.finish
        rows.overtime[row, at], rows.way[row, at] = placed.overtime, placed.way
        copy_crew(rows.crew[row, at], state.crews[at])
