"""Repair to the due date: while every option is late, countries compete on lateness alone.

A country here is an activity list with a way per operation. A colony takes a stretch of a better
country's list, is reformed a little, and is then packed backwards and forwards again
(forward-backward improvement), which closes the gaps that one pass leaves.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compiled import inlined, kernel, part
from recrew.engine.moica.chance import below, new_stream, uniform
from recrew.engine.moica.profiles import Profiles, empty_profiles, generate
from recrew.engine.shop import NEVER, NONE, Ints, Records, Shop, record

STANDING = record("lateness fingerprint")
CHILD = 0
"""The row in which each new country is made."""


class Colonies(NamedTuple):
    orders: Ints
    ways: Ints
    starts: Ints
    standings: Records
    """A country whose lateness is NEVER has yet to be drawn."""
    finishes: Ints
    keys: Ints
    empty: tuple[Profiles, Profiles]
    booked: tuple[Profiles, Profiles]
    stream: Ints


def new_colonies(shops: tuple[Shop, Shop], size: int, generator: np.random.Generator) -> Colonies:
    count = len(shops[0].operations)
    orders, ways, starts = np.zeros((3, size + 1, count), np.int64)
    standings = np.zeros(size + 1, STANDING)
    standings["lateness"] = NEVER
    empty, booked = ((empty_profiles(shops[0]), empty_profiles(shops[1])) for _ in range(2))
    finishes, keys = np.zeros(len(shops[0].projects), np.int64), np.zeros(count, np.int64)
    stream = new_stream(generator)
    return Colonies(orders, ways, starts, standings, finishes, keys, empty, booked, stream)


@kernel
def repair(shops: tuple[Shop, Shop], colonies: Colonies, children: int) -> None:
    """Make so many new countries. Each replaces its colony unless it is later, or a twin."""
    size, standings, stream = len(colonies.orders) - 1, colonies.standings, colonies.stream
    for _ in range(children):
        colony, ruler, rival = (
            1 + below(stream, size),
            1 + below(stream, size),
            1 + below(stream, size),
        )
        ruler = rival if standings[rival].lateness < standings[ruler].lateness else ruler
        if standings[colony].lateness == NEVER:
            _draw(shops[0], colonies, colony)
        else:
            _assimilate(colonies, colony, ruler if standings[ruler].lateness < NEVER else colony)
            _reform(shops[0], colonies)
        _pack(shops, colonies)
        welcome = standings[CHILD].lateness <= standings[colony].lateness
        for other in standings[1:]:
            welcome &= other.lateness == NEVER or other.fingerprint != standings[CHILD].fingerprint
        for at in range(len(colonies.keys) if welcome else 0):
            colonies.orders[colony, at] = colonies.orders[CHILD, at]
            colonies.ways[colony, at] = colonies.ways[CHILD, at]
            colonies.starts[colony, at] = colonies.starts[CHILD, at]
        if welcome:
            standings[colony] = standings[CHILD]


@inlined
def _draw(shop: Shop, colonies: Colonies, colony: int) -> None:
    """The ways that were put in the colony's row, in a blurred order of its starts."""
    spread = 0
    for start in colonies.starts[colony]:
        spread = max(spread, start)
    blur = spread * min(1.0, 40 / len(colonies.keys)) * uniform(colonies.stream)
    for at in range(len(colonies.keys)):
        colonies.orders[CHILD, at], colonies.ways[CHILD, at] = at, colonies.ways[colony, at]
        colonies.keys[at] = colonies.starts[colony, at] + int(blur * uniform(colonies.stream))
    _sort_by_keys(shop, colonies.orders[CHILD], colonies.keys)


@inlined
def _assimilate(colonies: Colonies, colony: int, ruler: int) -> None:
    """Two-point crossover, which keeps predecessors first."""
    count, taken, place = len(colonies.keys), colonies.keys, 0
    one, other = below(colonies.stream, count + 1), below(colonies.stream, count + 1)
    for at in range(count):
        taken[at] = 0
    for parent, end in ((colony, min(one, other)), (ruler, max(one, other)), (colony, count)):
        for at in colonies.orders[parent]:
            if place < end and not taken[at]:
                colonies.orders[CHILD, place], colonies.ways[CHILD, at] = (
                    at,
                    colonies.ways[parent, at],
                )
                taken[at], place = 1, place + 1


@inlined
def _reform(shop: Shop, colonies: Colonies) -> None:
    """Slide a few operations along the list, as far as their links allow, and vary their ways."""
    order, stream = colonies.orders[CHILD], colonies.stream
    for _ in range(1 + below(stream, 5)):
        place, step = below(stream, len(order)), 2 * below(stream, 2) - 1
        at = order[place]
        operation = shop.operations[at]
        if uniform(stream) < 0.5:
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
def _pack(shops: tuple[Shop, Shop], colonies: Colonies) -> None:
    """Forwards, backwards from each project's finish or due date, and forwards again."""
    order, ways, starts = colonies.orders[CHILD], colonies.ways[CHILD], colonies.starts[CHILD]
    for turn in range(3):
        side, shop = turn % 2, shops[turn % 2]
        for at in range(len(order) if turn else 0):
            colonies.keys[at] = -starts[at] - shop.ways[ways[at]].duration
        for place in range(len(order) // 2 if turn else 0):
            order[place], order[-1 - place] = order[-1 - place], order[place]
        if turn:
            _sort_by_keys(shop, order, colonies.keys)
        for at in range(len(order)):
            starts[at] = -colonies.finishes[shop.operations[at].project] if side else 0
        generate(shop, colonies.empty[side], colonies.booked[side], order, ways, starts)
        if not side:
            _judge(shop, colonies)
    for at in range(len(order)):
        colonies.keys[at] = starts[at]
    _sort_by_keys(shops[0], order, colonies.keys)


@inlined
def _judge(shop: Shop, colonies: Colonies) -> None:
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
def _sort_by_keys(shop: Shop, order: Ints, keys: Ints) -> None:
    """Insertion sort, since the order is nearly right. Predecessors stay first, whatever the keys."""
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
