"""Draws other windows of overtime for an operation."""

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.timeline import EVERY_WINDOW, OPENING, SHOP, WINDOW_BITS
from recrew.engine.solvers.decoding.calendars import segment_of, tick_of
from recrew.engine.solvers.decoding.overtime import advance, list_team, merge_calendars
from recrew.engine.solvers.decoding.state import SearchState, real_span
from recrew.engine.solvers.local_search.move_filter import Change
from recrew.engine.solvers.random_numbers import RandomStream, below, uniform

_MANY_WINDOWS = 0.2
"""The share of changes that take or drop a whole run of windows, as long operations need."""


@routine
def change_of_overtime(data: ProblemData, state: SearchState, at: int) -> Change:
    """Take or drop a window, trade one for another, or take or drop a run of them.

    The change is measured where the operation stands. Its way is NONE if it changes nothing.
    """
    assigned, trial, timeline = state.assignments[at], state.trial[0], data.timeline
    way = data.ways[assigned.way]
    if way.elapsed or way.unstaffed or not way.duration:
        return Change(NONE, NONE, 0, 0)
    size, start = list_team(data, state, at, assigned.way, state.crew), real_span(data, assigned)[0]
    team = state.calendars[: merge_calendars(data, state, size)]
    trial.way = assigned.way
    windows = advance(data, state, at, team, start, assigned.overtime)
    cost, worked, finish = trial.cost, trial.worked_start, trial.worked_finish
    wanted = _draw_windows(state.stream, assigned.overtime, windows)
    if wanted & ~assigned.overtime & OPENING and start > 0:  # It begins the evening before.
        start = tick_of(timeline, SHOP, worked - 1, segment_of(timeline, start))[0] + 1
    advance(data, state, at, team, max(start, 0), wanted)
    if trial.overtime == assigned.overtime or trial.finish == NEVER:
        return Change(NONE, NONE, 0, 0)
    return Change(assigned.way, trial.overtime, trial.cost - cost, trial.worked_finish - finish)


@inlined
def _draw_windows(stream: RandomStream, present: int, windows: int) -> int:
    """`windows` is how many it meets now. With one dropped, it may reach one more."""
    choices = min(windows + (present != 0), WINDOW_BITS)
    first = below(stream, choices + 1)
    one = OPENING if first == choices else 1 << first
    if uniform(stream) < _MANY_WINDOWS:
        run = (1 << min(first + 1 + below(stream, choices), WINDOW_BITS)) - (1 << first)
        run = EVERY_WINDOW if first == choices else run
        return present & ~run if present & run and below(stream, 2) == 0 else present | run
    if present and below(stream, 2) == 0:
        return (present | one) & ~_random_bit(stream, present)
    return present ^ one


@inlined
def _random_bit(stream: RandomStream, bits: int) -> int:
    chosen = seen = 0
    while bits:
        seen += 1
        chosen = bits & -bits if below(stream, seen) == 0 else chosen
        bits &= bits - 1
    return chosen
