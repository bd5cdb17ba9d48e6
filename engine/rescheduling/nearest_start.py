"""The start nearest to a wanted one at which an operation can be placed manually."""

from recrew.engine.model.resources import resources_of
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.manual_edits import edit_manually
from recrew.engine.rescheduling.situation import Situation

_MOST_TRIED = 40
"""Each try checks the whole schedule, and the user is waiting."""


def nearest_start(
    situation: Situation, schedule: Schedule, key: Key, wanted: Time
) -> Schedule | None:
    """The schedule with that start. `None` if the operation can get no nearer than it is."""
    distance = abs(schedule[key].start - wanted)
    starts = [time for time in _edges(situation, schedule, key) if abs(time - wanted) < distance]
    for start in sorted(starts, key=lambda time: (abs(time - wanted), time))[:_MOST_TRIED]:
        if edited := edit_manually(situation, schedule, key, start).schedule:
            return edited
    return None


def _edges(situation: Situation, schedule: Schedule, key: Key) -> set[Time]:
    """The starts at which it just touches something in its way. The nearest is one of these."""
    operation, own = schedule.plan.operation(key), schedule[key]
    duration, needed = own.way.duration, set(resources_of(operation, own.crew))
    earliest = situation.release(key)
    for link in operation.links:
        before = schedule[link.predecessor]
        earliest = max(earliest, link.earliest_start(before.start, before.finish, duration))
    busy = [(each.start, each.until) for name in own.crew for each in situation.away[name]]
    edges = {earliest}
    for other, assigned in schedule:
        if other.key != key and needed.intersection(resources_of(other, assigned.crew)):
            busy.append((assigned.start, assigned.finish))
        for link in other.links:
            if link.predecessor == key:
                bound = link.earliest_start(own.start, own.finish, assigned.way.duration)
                edges.add(own.start + assigned.start - bound)
    edges.update(time for start, end in busy for time in (start - duration, end))
    return {time for time in edges if time >= earliest}
