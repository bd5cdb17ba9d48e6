"""When a cumulative resource is too full for a demand, given the operations that are booked."""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import Member, ProblemData
from recrew.engine.instance.records import Flags, Ints, Record, Records
from recrew.engine.solvers.decoding.state import SearchState

_USERS_PER_EFFORT = 16
_CHANGES_PER_EFFORT = 2


class User(Record):
    operation: int
    amount: int


class Change(Record):
    time: int
    amount: int
    """Added to the load, or taken off it if negative."""


class Overload(Record):
    start: int
    finish: int


class Loads(NamedTuple):
    users: Records[User]
    """Every demand, by resource."""
    users_from: Ints
    """Where each resource's users begin, and so where those of the one before end."""
    changes: Records[Change]
    overloads: Records[Overload]


def new_loads(data: ProblemData) -> Loads:
    operations, demands = data.operations, data.members[data.worker_count + 1 :]
    resources = demands["resource"]
    order, users = np.argsort(resources, kind="stable"), User.zeros(len(resources))
    counts = operations["demands_to"] - operations["demands_from"]
    users["operation"] = np.repeat(np.arange(len(operations)), counts)[order]
    users["amount"] = demands["amount"][order]
    firsts = np.searchsorted(resources[order], np.arange(len(data.resources) + 1)).astype(np.int64)
    most = len(operations) + len(data.unavailable)
    return Loads(users, firsts, Change.zeros(2 * most), Overload.zeros(most))


@routine
def find_overloads(
    data: ProblemData,
    state: SearchState,
    loads: Loads,
    booked: Flags,
    demand: Member,
    window: tuple[int, int],
) -> int:
    """List in `overloads` the times within a window with no room for a demand. Returns how many."""
    resource, count = data.resources[demand.resource], 0
    users = loads.users[loads.users_from[demand.resource] : loads.users_from[demand.resource + 1]]
    for user in users:
        assigned = state.assignments[user.operation]
        if booked[user.operation]:
            count = _add(loads, count, window, (assigned.start, assigned.finish), user.amount)
    for taken in data.unavailable[resource.unavailable_from : resource.unavailable_to]:
        count = _add(loads, count, window, (taken.start, taken.end), taken.amount)
    state.counters[0].effort += len(users) // _USERS_PER_EFFORT + count // _CHANGES_PER_EFFORT
    room, found = resource.capacity - demand.amount, 0
    for number in range(count - 1):
        room -= loads.changes[number].amount
        start, finish = loads.changes[number].time, loads.changes[number + 1].time
        if room < 0 and start < finish:
            if found == 0 or loads.overloads[found - 1].finish < start:
                loads.overloads[found].start = start
                found += 1
            loads.overloads[found - 1].finish = finish
    return found


@inlined
def _add(
    loads: Loads, count: int, window: tuple[int, int], span: tuple[int, int], amount: int
) -> int:
    """Sort a span, cut to the window, in among so many changes. Returns the new count."""
    start, finish = max(span[0], window[0]), min(span[1], window[1])
    if start >= finish:
        return count
    for end in range(2):
        hole, time = count + end, finish if end else start
        while hole and loads.changes[hole - 1].time > time:
            loads.changes[hole] = loads.changes[hole - 1]
            hole -= 1
        loads.changes[hole].time, loads.changes[hole].amount = time, -amount if end else amount
    return count + 2
