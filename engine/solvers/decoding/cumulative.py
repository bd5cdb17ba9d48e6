"""When a cumulative resource has room for a demand.

As in the parallel schedule generation scheme, operations are placed in order of start and never
fill an earlier gap. So one that is placed counts as holding its demand at all times before its
finish, and the usage ahead is a falling staircase:

    usage(t) = Σ amount over the placed operations that finish after t.

That never understates the usage, and it is exact when the order is by start, so a feasible schedule
is placed where it stands. With a capacity of one it is the usual "free from the last finish".

A resource's bookings form a list that is only added to at its head. To try a move and take it back
therefore costs one saved index, and no copy of a profile.
"""

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import UnavailableInterval
from recrew.engine.instance.records import NEVER, NONE, Record, Records


class Booking(Record):
    finish: int
    amount: int
    previous: int
    """The resource's booking before this one, or NONE."""
    previous_later: int
    """The nearest before it that finishes later, or NONE: a short cut past what has ended."""


@inlined
def book(bookings: Records[Booking], number: int, head: int, finish: int, amount: int) -> None:
    """Make booking `number` the new head of a list."""
    booking, later = bookings[number], head
    while later != NONE and bookings[later].finish <= finish:
        later = bookings[later].previous_later
    booking.finish, booking.amount = finish, amount
    booking.previous, booking.previous_later = head, later


@routine
def earliest_fit(
    bookings: Records[Booking],
    head: int,
    unavailable: Records[UnavailableInterval],
    room: int,
    span: tuple[int, int],
) -> tuple[int, int]:
    """The earliest start from which others use at most `room` throughout; and the bookings read.

    `span` is the start to try first, and the duration.
    """
    start, duration = span
    start, read = _first_time_with_room(bookings, head, room, start, NEVER)
    for interval in unavailable:
        if start + duration <= interval.start:
            break
        meets = max(start, interval.start)
        if meets < interval.end:
            left = room - interval.amount
            time, more = _first_time_with_room(bookings, head, left, meets, interval.end)
            start, read = time if time > meets else start, read + more
    return start, read


@inlined
def _first_time_with_room(
    bookings: Records[Booking], head: int, room: int, time: int, until: int
) -> tuple[int, int]:
    """From `time` on, and `until` at the latest; and the bookings read."""
    read = 0
    while time < until:
        usage, first_finish, number = 0, NEVER, head
        while number != NONE and usage <= room:
            booking, read = bookings[number], read + 1
            if booking.finish > time:
                usage, first_finish = usage + booking.amount, min(first_finish, booking.finish)
                number = booking.previous
            else:
                number = booking.previous_later
        if usage <= room:
            break
        time = min(first_finish, until)  # The bookings counted are too much until one of them ends.
    return time, read
