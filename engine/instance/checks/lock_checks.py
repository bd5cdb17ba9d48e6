"""Names the locked starts that cannot all hold."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction

from recrew.engine.instance.encoding.started_work import Usage
from recrew.engine.instance.network import earliest_times
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.timeline import worked_at
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault
from recrew.engine.model.operation import Resource
from recrew.engine.model.units import ONE, Key

_MOST_LISTED = 4
"""Operations named in one message, so that it stays readable."""


def lock_faults(problem: Problem) -> Iterator[Fault]:
    """The faults of the locked starts that are seen without a search."""
    locks = problem.data.operations["locked_worked"]
    locked = [int(at) for at in (locks < NEVER).nonzero()[0]]
    if locked:
        starts, _ = earliest_times(problem.data)
        yield from unkept_locks(problem, broken_locks(problem.data, starts), sure=True)
        yield from _overloads(problem, locked)


def broken_locks(data: ProblemData, starts: Ints) -> list[int]:
    """The operations that start after their locked time."""
    late = worked_at(data.timeline, starts) > data.operations["locked_worked"]
    return [int(at) for at in late.nonzero()[0]]


def unkept_locks(problem: Problem, numbers: Iterable[int], *, sure: bool) -> Iterator[Fault]:
    """`sure` says that no schedule keeps these starts, rather than that none was found."""
    title = problem.situation.revised.title
    every = [each.operation for each in problem.open_operations.all]
    for at in numbers:
        key = every[at].key
        others = [
            title(other.key)
            for other in every
            if other.key != key and (other.lock.start, other.lock.crew) != (None, None)
        ]
        if sure:
            message = Message("{job} cannot start at its locked time.", job=title(key))
        else:
            message = Message(
                "No schedule was found that keeps the start of {job}.", job=title(key)
            )
        remedy = Message("Unlock its start, or lock it to a later time.")
        if others:
            listed = _listed(others)
            remedy = Message("Unlock its start, or loosen the locks on {others}.", others=listed)
        yield Fault(message, remedy, key, "lock")


def _overloads(problem: Problem, locked: list[int]) -> Iterator[Fault]:
    """Locked operations that, even at their shortest, need more of a resource than there is."""
    overloaded: dict[tuple[Key, ...], str] = {}
    for resource, usages in sorted(_locked_usages(problem, locked).items()):
        for keys in _overlapping(usages, problem.situation.capacity(resource)):
            overloaded.setdefault(keys, resource.name)
    for keys, name in overloaded.items():
        titles = [problem.situation.revised.title(key) for key in keys]
        if len(keys) == 2:
            message = Message(
                "{first} and {second} are locked to overlap, and both need {name}.",
                first=titles[0],
                second=titles[1],
                name=name,
            )
        else:
            message = Message(
                "{ids} are locked to overlap, which is more than {name} can carry.",
                ids=_listed(titles),
                name=name,
            )
        yield Fault(message, Message("Unlock one of them."), keys[-1], "lock")


def _locked_usages(problem: Problem, locked: list[int]) -> dict[Resource, dict[Key, Usage]]:
    usages: dict[Resource, dict[Key, Usage]] = defaultdict(dict)
    for each in (problem.open_operations.all[at] for at in locked):
        start, shortest = each.earliest_start, min(way.duration for way in each.ways)
        crew = {Resource(False, name): ONE for name in each.operation.lock.crew or ()}
        for resource, amount in {**crew, **each.demands}.items():
            usages[resource][each.operation.key] = Usage(start, start + shortest, amount)
    return usages


def _overlapping(usages: dict[Key, Usage], capacity: Fraction) -> Iterator[tuple[Key, ...]]:
    """The operations that run at each start at which they exceed the capacity."""
    for time in sorted({usage.start for usage in usages.values()}):
        running = tuple(key for key, usage in usages.items() if usage.start <= time < usage.end)
        if sum(usages[key].amount for key in running) > capacity:
            yield running


def _listed(titles: list[str]) -> str:
    return ", ".join(titles[:_MOST_LISTED]) + "…" * (len(titles) > _MOST_LISTED)
