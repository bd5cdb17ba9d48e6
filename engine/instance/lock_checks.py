"""Names the locked starts that cannot all hold."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import NEVER, Ints, ProblemData
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault


def earliest_times(shop: ProblemData) -> tuple[list[int], list[int]]:
    """No operation starts or ends sooner than this, even with every worker and station free."""
    durations, links = shop.ways["duration"].tolist(), shop.links_into.tolist()
    fields = ["release", "release_end", "ways_from", "ways_to", "into_from", "into_to"]
    times: tuple[list[int], list[int]] = [], []
    for start, finish, first, last, into_from, into_to in shop.operations[fields].tolist():
        bounds = [start, finish]
        for other, other_end, own_end, lag in links[into_from:into_to]:
            bounds[own_end] = max(bounds[own_end], times[other_end][other] + lag)
        times[0].append(max(bounds[0], bounds[1] - max(durations[first:last])))
        times[1].append(max(bounds[1], bounds[0] + min(durations[first:last])))
    return times


def plain_lock_faults(problem: Problem) -> Iterator[Fault]:
    """Those that are seen without a search."""
    locks = problem.shop.operations["lock"]
    locked = [int(at) for at in (locks < NEVER).nonzero()[0]]
    if locked:
        starts, _ = earliest_times(problem.shop)
        yield from unkept_locks(problem, (at for at in locked if starts[at] > locks[at]), sure=True)
        yield from _clashes(problem, locked)


def broken_in(shop: ProblemData, starts: Ints) -> list[int]:
    return [int(at) for at in (starts > shop.operations["lock"]).nonzero()[0]]


def unkept_locks(problem: Problem, places: Iterable[int], *, sure: bool) -> Iterator[Fault]:
    """`sure` says that no schedule keeps these starts, rather than that none was found."""
    label, every = problem.situation.revised.label, [x.operation for x in problem.openings.all]
    for at in places:
        key = every[at].key
        others = [
            label(other.key)
            for other in every
            if other.key != key and (other.lock.start, other.lock.crew) != (None, None)
        ]
        if sure:
            message = Message("Operation {id} cannot start at its locked time.", id=label(key))
        else:
            message = Message("No schedule was found that keeps the start of {id}.", id=label(key))
        remedy = Message("Unlock its start, or lock it to a later time.")
        if others:
            listed = ", ".join(others[:8]) + "…" * (len(others) > 8)
            remedy = Message("Unlock its start, or loosen the locks on {others}.", others=listed)
        yield Fault(message, remedy, key, "lock")


def _clashes(problem: Problem, locked: list[int]) -> Iterator[Fault]:
    label = problem.situation.revised.label
    spans = []
    for at in locked:
        opening = problem.openings.all[at]
        operation, start = opening.operation, opening.release
        needed = {*(operation.lock.crew or ()), operation.station} - {""}
        spans.append((operation, needed, start, start + min(w.duration for w in opening.ways)))
    for (one, needed, *span), (other, also, *other_span) in combinations(spans, 2):
        shared = needed & also
        if shared and max(span[0], other_span[0]) < min(span[1], other_span[1]):
            message = Message(
                "Operations {first} and {second} are locked to overlap, and both need {name}.",
                first=label(one.key),
                second=label(other.key),
                name=min(shared),
            )
            yield Fault(message, Message("Unlock one of them."), other.key, "lock")
