"""The start nearest to a wanted one at which an operation can be placed manually."""

from recrew.engine.model.operation import resources_of
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import FOREVER, Clock, Key, Time
from recrew.engine.rescheduling.manual_edits import edit_manually
from recrew.engine.rescheduling.situation import Situation

_MOST_TRIED = 40
"""Each try checks the whole schedule, and the user is waiting."""


def nearest_start(
    situation: Situation, schedule: Schedule, key: Key, wanted: Time
) -> Schedule | None:
    """The schedule with that start. `None` if the operation can get no nearer than it is."""
    timing, operation, own = situation.timing, schedule.plan.operation(key), schedule[key]
    goal = timing.start_clock(wanted)
    edges = map(timing.instant, _edges(situation, schedule, key, goal))
    fits = filter(None, (timing.assign(operation, edge, own.crew, own.way) for edge in edges))
    starts = {timing.start_clock(fit.start) for fit in fits}
    distance = abs(timing.start_clock(own.start) - goal)
    nearer = [start for start in starts if abs(start - goal) < distance]
    for start in sorted(nearer, key=lambda start: (abs(start - goal), start))[:_MOST_TRIED]:
        if edited := edit_manually(situation, schedule, key, timing.instant(start)).schedule:
            return edited
    return None


def _edges(situation: Situation, schedule: Schedule, key: Key, goal: Clock) -> set[Clock]:
    """The starts at which it just touches something in its way. The nearest is one of these."""
    timing, operation, own = situation.timing, schedule.plan.operation(key), schedule[key]
    needed = set(resources_of(operation, own.crew))
    earliest = max(
        [
            timing.start_clock(situation.release(key)),
            *(
                timing.earliest_start(operation, own, x, schedule[x.predecessor])
                for x in operation.links
            ),
        ]
    )
    busy = [(off.start, off.until) for _, off in timing.blocked(operation, own.crew)]
    edges = {earliest, goal}
    for other, assigned in schedule:
        if other.key != key and needed.intersection(resources_of(other, assigned.crew)):
            busy.append(timing.span(assigned))
        links = (link for link in other.links if link.predecessor == key)
        edges.update(timing.latest_start(operation, own, link, assigned) for link in links)
    for start, until in busy:
        edges |= {timing.going_back(operation, own, start, own.way.duration), until}
    return {edge for edge in edges if earliest <= edge < FOREVER}
