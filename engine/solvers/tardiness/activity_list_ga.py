"""A steady-state genetic algorithm on activity lists (Hartmann, 1998) that minimises lateness.

An individual is a way for each operation and two activity lists, one for each direction of time.
A child is made by two-point crossover in either direction and a small mutation. It is decoded with
forward-backward improvement (Li and Willis, 1992; Valls, Ballestín and Quintanilla, 2005), which
closes the gaps that one pass leaves. It replaces its first parent if it is no later.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel, routine
from recrew.engine.instance.problem_data import CrewSlots, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints, Record, Records
from recrew.engine.solvers.random_numbers import RandomStream, below, new_stream, uniform
from recrew.engine.solvers.tardiness.profiles import ResourceProfiles, initial_profiles
from recrew.engine.solvers.tardiness.serial_generation import generate

CHILD = 0
"""The row in which each new individual is made."""

_PASSES = 3
"""There, back and there again, so that even a child bred backwards gets a forward schedule."""
_MOST_NOISE = 3.0
"""On a first individual's starts, in lengths of the plan: enough for a nearly random order."""
_NOISE_IN_POSITIONS = 120
"""The same in positions, since a random order of a large plan is too poor a start."""
_MOST_MUTATIONS = 8
"""Several at once, because decoding undoes most single slides."""
_LONGEST_SLIDE = 30
"""In positions. A slide has to pass the work that runs alongside to change anything."""
_WAY_MUTATION = 0.3
"""The chance that a mutation draws a new way too; the rest keep what crossover chose."""
_HASH_FACTOR, _HASH_WAY_FACTOR, _HASH_MASK = 1_000_003, 31, (1 << 40) - 1
"""A polynomial hash with prime factors, masked so that the next product fits 64 bits."""


class Fitness(Record):
    lateness: int
    """NEVER for an individual that has yet to be drawn."""
    fingerprint: int
    """A hash of its schedule, by which duplicates are kept out."""


class Population(NamedTuple):
    orders: Ints
    """Activity lists, by individual and direction."""
    ways: Ints
    """By individual and operation."""
    starts: Ints
    """By individual and operation, in forward time."""
    crews: CrewSlots
    """By individual and slot: the classes of workers for those starts. The last row is scratch."""
    fitness: Records[Fitness]
    overruns: Ints
    """Scratch, by project: how late the child makes it."""
    keys: Ints
    """Scratch, by operation."""
    initial_profiles: tuple[ResourceProfiles, ResourceProfiles]
    """By direction."""
    profiles: tuple[ResourceProfiles, ResourceProfiles]
    """Scratch, by direction."""
    stream: RandomStream


def new_population(
    directions: tuple[ProblemData, ProblemData],
    classes: list[list[int]],
    size: int,
    generator: np.random.Generator,
) -> Population:
    """The caller puts into `ways` and `starts` the schedules from which individuals are drawn."""
    (forward, backward), count = directions, len(directions[0].operations)
    fitness = Fitness.zeros(size + 1)
    fitness["lateness"] = NEVER
    return Population(
        orders=np.zeros((size + 1, 2, count), np.int64),
        ways=np.zeros((size + 1, count), np.int64),
        starts=np.zeros((size + 1, count), np.int64),
        crews=np.zeros((size + 2, len(forward.planned_crew)), np.int16),
        fitness=fitness,
        overruns=np.zeros(len(forward.projects), np.int64),
        keys=np.zeros(count, np.int64),
        initial_profiles=(initial_profiles(forward, classes), initial_profiles(backward, classes)),
        profiles=(initial_profiles(forward, classes), initial_profiles(backward, classes)),
        stream=new_stream(generator),
    )


@kernel
def evolve(
    directions: tuple[ProblemData, ProblemData], population: Population, children: int
) -> None:
    """Make so many children. `directions` is the problem in forward and in reversed time."""
    size, fitness, stream = len(population.orders) - 1, population.fitness, population.stream
    for _ in range(children):
        parent, direction = 1 + below(stream, size), below(stream, 2)
        if fitness[parent].lateness == NEVER:
            direction = 0
            _draw(directions[0], population, parent)
        else:
            _crossover(population, parent, _tournament(population, parent), direction)
            _mutate(directions[direction], population)
        _forward_backward(directions, population, direction)
        if _replaces(population, parent):
            fitness[parent] = fitness[CHILD]
            for at in range(len(population.keys)):
                population.orders[parent, 0, at] = population.orders[CHILD, 0, at]
                population.orders[parent, 1, at] = population.orders[CHILD, 1, at]
                population.ways[parent, at] = population.ways[CHILD, at]
                population.starts[parent, at] = population.starts[CHILD, at]
            for slot in range(population.crews.shape[1]):
                population.crews[parent, slot] = population.crews[CHILD, slot]


@inlined
def _tournament(population: Population, parent: int) -> int:
    """The better of two individuals; the parent itself if neither has been drawn yet."""
    fitness, size = population.fitness, len(population.fitness) - 1
    one, other = 1 + below(population.stream, size), 1 + below(population.stream, size)
    winner = other if fitness[other].lateness < fitness[one].lateness else one
    return winner if fitness[winner].lateness < NEVER else parent


@inlined
def _replaces(population: Population, parent: int) -> bool:
    """The child is no later than its parent, and no duplicate of any individual."""
    child = population.fitness[CHILD]
    accepted = child.lateness <= population.fitness[parent].lateness
    for other in population.fitness[1:]:
        accepted &= other.lateness == NEVER or other.fingerprint != child.fingerprint
    return accepted


@inlined
def _draw(data: ProblemData, population: Population, row: int) -> None:
    """A first individual: the ways in its row, in the order of the starts there plus noise."""
    length, keys, stream = 0, population.keys, population.stream
    for start in population.starts[row]:
        length = max(length, start)
    noise = length * min(_MOST_NOISE, _NOISE_IN_POSITIONS / len(keys)) * uniform(stream)
    for at in range(len(keys)):
        population.orders[CHILD, 0, at], population.ways[CHILD, at] = at, population.ways[row, at]
        keys[at] = population.starts[row, at] + int(noise * uniform(stream))
    _sort_by_keys(data, population.orders[CHILD, 0], keys)


@inlined
def _crossover(population: Population, first: int, second: int, direction: int) -> None:
    """Two-point crossover, which keeps predecessors first."""
    count, taken, position = len(population.keys), population.keys, 0
    one, other = below(population.stream, count + 1), below(population.stream, count + 1)
    for at in range(count):
        taken[at] = 0
    for parent, end in ((first, min(one, other)), (second, max(one, other)), (first, count)):
        for at in population.orders[parent, direction]:
            if position < end and not taken[at]:
                population.orders[CHILD, direction, position] = at
                population.ways[CHILD, at] = population.ways[parent, at]
                taken[at], position = 1, position + 1


@inlined
def _mutate(data: ProblemData, population: Population) -> None:
    """Slide a few operations along the list, as far as their links allow, and vary their ways."""
    order, stream = population.orders[CHILD, data.time_reversed], population.stream
    for _ in range(1 + below(stream, _MOST_MUTATIONS)):
        position, step = below(stream, len(order)), 2 * below(stream, 2) - 1
        at = order[position]
        operation = data.operations[at]
        if uniform(stream) < _WAY_MUTATION:
            choices = operation.ways_to - operation.ways_from
            population.ways[CHILD, at] = operation.ways_from + below(stream, choices)
        links = data.predecessors[operation.predecessors_from : operation.predecessors_to]
        if step > 0:
            links = data.successors[operation.successors_from : operation.successors_to]
        for _ in range(1 + below(stream, _LONGEST_SLIDE)):
            stuck = not 0 <= position + step < len(order)
            for link in links:
                stuck = stuck or link.other == order[position + step]
            if stuck:
                break
            order[position], order[position + step] = order[position + step], at
            position += step


@inlined
def _forward_backward(
    directions: tuple[ProblemData, ProblemData], population: Population, first_direction: int
) -> None:
    """Each pass takes the operations by their finish in the pass before, last first.

    A backward pass starts from each project's due date, or its finish if that is later.
    """
    ways, starts, keys = population.ways[CHILD], population.starts[CHILD], population.keys
    for project in range(len(population.overruns)):
        population.overruns[project] = 0
    for turn in range(_PASSES):
        backward = (first_direction + turn) % 2
        data, order = directions[backward], population.orders[CHILD, backward]
        for at in range(len(order)):
            operation = data.operations[at]
            due = min(operation.due_worked, operation.deadline_worked)
            keys[at] = -due - population.overruns[operation.project] if backward else 0
        initial, profiles = population.initial_profiles[backward], population.profiles[backward]
        generate(
            data, initial, profiles, order, ways, keys, population.crews[-1 if backward else CHILD]
        )
        if not backward:
            for at in range(len(order)):
                starts[at] = keys[at]
            _evaluate_child(data, population)
        following = 1 - backward if turn < _PASSES - 1 else backward
        if following != backward:
            opposite = population.orders[CHILD, following]
            for at in range(len(order)):
                keys[at], opposite[at] = -keys[at] - data.ways[ways[at]].duration, order[-1 - at]
        _sort_by_keys(directions[following], population.orders[CHILD, following], keys)


@inlined
def _evaluate_child(data: ProblemData, population: Population) -> None:
    fitness, overruns = population.fitness[CHILD], population.overruns
    fitness.lateness = fitness.fingerprint = 0
    for project in range(len(overruns)):
        overruns[project] = 0
    for at in range(len(population.keys)):
        start, way = population.starts[CHILD, at], population.ways[CHILD, at]
        operation, finish = data.operations[at], start + data.ways[way].duration
        overruns[operation.project] = max(
            overruns[operation.project], finish - operation.due_worked
        )
        mixed = fitness.fingerprint * _HASH_FACTOR + start + _HASH_WAY_FACTOR * way
        fitness.fingerprint = mixed & _HASH_MASK
        fitness.lateness += max(finish - operation.deadline_worked, 0)
        if start > operation.locked_worked:
            fitness.lateness += data.lock_weight + start - operation.locked_worked
    for project in range(len(overruns)):
        fitness.lateness += overruns[project] if data.projects[project].penalty == NONE else 0


@routine
def _sort_by_keys(data: ProblemData, order: Ints, keys: Ints) -> None:
    """Insertion sort, as the order is nearly right. Predecessors stay first, whatever the keys."""
    sign = -1 if data.time_reversed else 1
    for step in range(len(order)):
        at = len(order) - 1 - step if data.time_reversed else step
        operation = data.operations[at]
        for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
            keys[at] = max(keys[at], keys[link.other])
    for hole in range(1, len(order)):
        at = order[hole]
        while hole and (keys[order[hole - 1]], sign * order[hole - 1]) > (keys[at], sign * at):
            order[hole] = order[hole - 1]
            hole -= 1
        order[hole] = at
