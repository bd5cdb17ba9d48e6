"""When resources are free. Each has a stack of bookings, so that a search can take back all that
it booked after some point by restoring the tops."""

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import ClockResource, Member, Use
from recrew.engine.instance.records import NEVER, NONE, Records
from recrew.engine.solvers.clock.decoding.state import Bookings


@inlined
def book(bookings: Bookings, team: Records[Member], start: int, finish: int) -> None:
    entries, tops = bookings.entries, bookings.tops
    for member in team[: len(team) if finish > start else 0]:
        if member.amount:
            entry, previous = entries[tops[-1]], tops[member.resource]
            entry.start, entry.finish, entry.amount = start, finish, member.amount
            entry.previous = previous
            entry.reach = finish if previous == NONE else max(finish, entries[previous].reach)
            tops[member.resource] = tops[-1]
            tops[-1] += 1


@routine
def next_chance(
    resources: Records[ClockResource],
    blocked: Records[Use],
    bookings: Bookings,
    team: Records[Member],
    span: tuple[int, int],
) -> int:
    """The span's start if the team is free in it; else a later tick before which it is not."""
    (start, finish), chance = span, span[0]
    for member in team[: len(team) if finish > start else 0]:
        resource = resources[member.resource]
        for use in blocked[resource.blocked_from : resource.blocked_to]:
            if use.start < finish:
                chance = max(chance, use.finish)
        at, room = bookings.tops[member.resource], resource.capacity - member.amount
        while at != NONE and bookings.entries[at].reach > start:
            entry = bookings.entries[at]
            if entry.start < finish and entry.finish > chance:
                moment = max(entry.start, start)
                alone = entry.amount > room
                relief = entry.finish if alone else _relief(bookings, member, moment, room)
                chance = max(chance, relief)
            at = entry.previous
    return chance


@inlined
def _relief(bookings: Bookings, member: Member, moment: int, room: int) -> int:
    """If more than `room` is booked at this moment, when the first of that ends; else 0."""
    at, load, first_finish = bookings.tops[member.resource], 0, NEVER
    while at != NONE and bookings.entries[at].reach > moment:
        entry = bookings.entries[at]
        if entry.start <= moment < entry.finish:
            load = min(load + entry.amount, NEVER)
            first_finish = min(first_finish, entry.finish)
        at = entry.previous
    return first_finish if load > room else 0
