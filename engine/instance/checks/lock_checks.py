"""Names the locked starts that cannot all hold."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction

from recrew.engine.instance.base_problem import BaseProblem
from recrew.engine.instance.network import earliest_times
from recrew.engine.instance.open_operations import Usage
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault
from recrew.engine.model.operation import Resource
from recrew.engine.model.units import ONE, Key

_MOST_LISTED = 8
"""Operations named in one message, so that it stays readable."""


def plain_lock_faults(problem: Problem) -> Iterator[Fault]:
    """Those that are seen without a search."""
    locks = problem.data.operations["locked_start"]
    locked = [int(at) for at in (locks < NEVER).nonzero()[0]]
    if locked:
        starts, _ = earliest_times(problem.data)
        yield from unkept_locks(problem, (at for at in locked if starts[at] > locks[at]), sure=True)
        yield from _overloads(problem, locked)


def broken_locks(data: ProblemData, starts: Ints) -> list[int]:
    """The operations that start after their locked time."""
    return [int(at) for at in (starts > data.operations["locked_start"]).nonzero()[0]]


def unkept_locks(problem: BaseProblem, numbers: Iterable[int], *, sure: bool) -> Iterator[Fault]:
    """`sure` says that no schedule keeps these starts, rather than that none was found."""
    label = problem.situation.revised.label
    every = [each.operation for each in problem.open_operations.all]
    for at in numbers:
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
        labels = [problem.situation.revised.label(key) for key in keys]
        if len(keys) == 2:
            message = Message(
                "Operations {first} and {second} are locked to overlap, and both need {name}.",
                first=labels[0],
                second=labels[1],
                name=name,
            )
        else:
            message = Message(
                "Operations {ids} are locked to overlap, which is more than {name} can carry.",
                ids=_listed(labels),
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


def _listed(labels: list[str]) -> str:
    return ", ".join(labels[:_MOST_LISTED]) + "…" * (len(labels) > _MOST_LISTED)
