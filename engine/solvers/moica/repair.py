"""Repair to the due date: while every option is late, countries compete on lateness alone.

A country here is a way per operation and two activity lists, one for each direction of time. A
colony takes a stretch of a better country's list, is reformed a little, and is then packed in
alternate directions (forward-backward improvement), which closes the gaps that one pass leaves.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, kernel, part
from recrew.engine.instance.problem_data import NEVER, NONE, Ints, ProblemData, Records, record
from recrew.engine.solvers.moica.chance import below, new_stream, uniform
from recrew.engine.solvers.moica.profiles import Profiles, empty_profiles, generate

STANDING = record("lateness fingerprint")
CHILD = 0
"""The row in which each new country is made."""


class Colonies(NamedTuple):
    orders: Ints
    """By country and direction."""
    ways: Ints
    starts: Ints
    standings: Records
    """A country whose lateness is NEVER has yet to be drawn."""
    finishes: Ints
    keys: Ints
    empty: tuple[Profiles, Profiles]
    booked: tuple[Profiles, Profiles]
    stream: Ints


def new_colonies(
    shops: tuple[ProblemData, ProblemData], size: int, generator: np.random.Generator
) -> Colonies:
    count = len(shops[0].operations)
    standings = np.zeros(size + 1, STANDING)
    standings["lateness"] = NEVER
    return Colonies(
        orders=np.zeros((size + 1, 2, count), np.int64),
        ways=np.zeros((size + 1, count), np.int64),
        starts=np.zeros((size + 1, count), np.int64),
        standings=standings,
        finishes=np.zeros(len(shops[0].projects), np.int64),
        keys=np.zeros(count, np.int64),
        empty=(empty_profiles(shops[0]), empty_profiles(shops[1])),
        booked=(empty_profiles(shops[0]), empty_profiles(shops[1])),
        stream=new_stream(generator),
    )


@kernel
def repair(shops: tuple[ProblemData, ProblemData], colonies: Colonies, children: int) -> None:
    """Make so many new countries, each of which may replace its colony."""
    size, standings, stream = len(colonies.orders) - 1, colonies.standings, colonies.stream
    for _ in range(children):
        colony, side = 1 + below(stream, size), below(stream, 2)
        if standings[colony].lateness == NEVER:
            side = 0
            _draw(shops[0], colonies, colony)
        else:
            _assimilate(colonies, colony, _draw_ruler(colonies, colony), side)
            _reform(shops[side], colonies)
        _pack(shops, colonies, side)
        if _is_welcome(colonies, colony):
            standings[colony] = standings[CHILD]
            for at in range(len(colonies.keys)):
                colonies.orders[colony, 0, at] = colonies.orders[CHILD, 0, at]
                colonies.orders[colony, 1, at] = colonies.orders[CHILD, 1, at]
                colonies.ways[colony, at] = colonies.ways[CHILD, at]
                colonies.starts[colony, at] = colonies.starts[CHILD, at]


@inlined
def _draw_ruler(colonies: Colonies, colony: int) -> int:
    """The better of two countries."""
    standings, size = colonies.standings, len(colonies.standings) - 1
    one, other = 1 + below(colonies.stream, size), 1 + below(colonies.stream, size)
    ruler = other if standings[other].lateness < standings[one].lateness else one
    return ruler if standings[ruler].lateness < NEVER else colony


@inlined
def _is_welcome(colonies: Colonies, colony: int) -> bool:
    """No later than the colony, and no twin of any country."""
    child = colonies.standings[CHILD]
    welcome = child.lateness <= colonies.standings[colony].lateness
    for other in colonies.standings[1:]:
        welcome &= other.lateness == NEVER or other.fingerprint != child.fingerprint
    return bool(welcome)


@inlined
def _draw(shop: ProblemData, colonies: Colonies, colony: int) -> None:
    """The ways that were put in the colony's row, in a blurred order of its starts."""
    spread = 0
    for start in colonies.starts[colony]:
        spread = max(spread, start)
    blur = spread * min(3.0, 120 / len(colonies.keys)) * uniform(colonies.stream)
    for at in range(len(colonies.keys)):
        colonies.orders[CHILD, 0, at], colonies.ways[CHILD, at] = at, colonies.ways[colony, at]
        colonies.keys[at] = colonies.starts[colony, at] + int(blur * uniform(colonies.stream))
    _sort_by_keys(shop, colonies.orders[CHILD, 0], colonies.keys)


@inlined
def _assimilate(colonies: Colonies, colony: int, ruler: int, side: int) -> None:
    """Two-point crossover, which keeps predecessors first."""
    count, taken, place = len(colonies.keys), colonies.keys, 0
    one, other = below(colonies.stream, count + 1), below(colonies.stream, count + 1)
    for at in range(count):
        taken[at] = 0
    for parent, end in ((colony, min(one, other)), (ruler, max(one, other)), (colony, count)):
        for at in colonies.orders[parent, side]:
            if place < end and not taken[at]:
                colonies.orders[CHILD, side, place] = at
                colonies.ways[CHILD, at] = colonies.ways[parent, at]
                taken[at], place = 1, place + 1


@inlined
def _reform(shop: ProblemData, colonies: Colonies) -> None:
    """Slide a few operations along the list, as far as their links allow, and vary their ways."""
    order, stream = colonies.orders[CHILD, shop.mirrored], colonies.stream
    for _ in range(1 + below(stream, 8)):
        place, step = below(stream, len(order)), 2 * below(stream, 2) - 1
        at = order[place]
        operation = shop.operations[at]
        if uniform(stream) < 0.3:
            choices = operation.ways_to - operation.ways_from
            colonies.ways[CHILD, at] = operation.ways_from + below(stream, choices)
        links = shop.links_into[operation.into_from : operation.into_to]
        links = shop.links_out[operation.out_from : operation.out_to] if step > 0 else links
        for _ in range(1 + below(stream, 30)):
            stuck = not 0 <= place + step < len(order)
            for link in links:
                stuck = stuck or link.other == order[place + step]
            if stuck:
                break
            order[place], order[place + step] = order[place + step], at
            place += step


@inlined
def _pack(shops: tuple[ProblemData, ProblemData], colonies: Colonies, first_side: int) -> None:
    """Three passes. A backward one starts from each project's due date, or its finish if later."""
    ways, starts, keys = colonies.ways[CHILD], colonies.starts[CHILD], colonies.keys
    for project in range(len(colonies.finishes)):
        colonies.finishes[project] = shops[0].projects[project].due
    for turn in range(3):
        side = (first_side + turn) % 2
        shop, order = shops[side], colonies.orders[CHILD, side]
        for at in range(len(order)):
            keys[at] = -colonies.finishes[shop.operations[at].project] if side else 0
        generate(shop, colonies.empty[side], colonies.booked[side], order, ways, keys)
        if not side:
            for at in range(len(order)):
                starts[at] = keys[at]
            _judge(shop, colonies)
        if turn < 2:
            turned = colonies.orders[CHILD, 1 - side]
            for at in range(len(order)):
                keys[at], turned[at] = -keys[at] - shop.ways[ways[at]].duration, order[-1 - at]
        next_side = 1 - side if turn < 2 else side
        _sort_by_keys(shops[next_side], colonies.orders[CHILD, next_side], keys)


@inlined
def _judge(shop: ProblemData, colonies: Colonies) -> None:
    standing, finishes = colonies.standings[CHILD], colonies.finishes
    standing.lateness = standing.fingerprint = 0
    for project in range(len(finishes)):
        finishes[project] = shop.projects[project].due
    for at in range(len(colonies.keys)):
        operation, start, way = (
            shop.operations[at],
            colonies.starts[CHILD, at],
            colonies.ways[CHILD, at],
        )
        finishes[operation.project] = max(
            finishes[operation.project], start + shop.ways[way].duration
        )
        standing.fingerprint = (standing.fingerprint * 1_000_003 + start + 31 * way) & (1 << 40) - 1
        if start > operation.lock:
            standing.lateness += shop.lock_weight + start - operation.lock
    for project in range(len(finishes)):
        if shop.projects[project].penalty == NONE:
            standing.lateness += finishes[project] - shop.projects[project].due


@part
def _sort_by_keys(shop: ProblemData, order: Ints, keys: Ints) -> None:
    """Insertion sort, as the order is nearly right. Predecessors stay first, whatever the keys."""
    sign = -1 if shop.mirrored else 1
    for step in range(len(order)):
        at = len(order) - 1 - step if shop.mirrored else step
        for link in shop.links_into[shop.operations[at].into_from : shop.operations[at].into_to]:
            keys[at] = max(keys[at], keys[link.other])
    for place in range(1, len(order)):
        at = order[place]
        while place and (keys[order[place - 1]], sign * order[place - 1]) > (keys[at], sign * at):
            order[place] = order[place - 1]
            place -= 1
        order[place] = at
