"""Builds tiny plans whose arithmetic fits in a comment."""

import re
from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker
from recrew.engine.model.units import Key

ROSTER = (
    Worker("a1", "A", Fraction(1)),
    Worker("a2", "A", Fraction(1)),
    Worker("b1", "B", Fraction(2)),
)


def key(id, project="P"):
    return Key(project, str(id))


def way(makeup, duration, method="", extra=0):
    grades = sorted((grade, int(count)) for count, grade in re.findall(r"(\d+)([A-Z])", makeup))
    return Way(tuple(grades), Fraction(duration), method, Fraction(extra))


def operation(id, start, crew="a1", ways=None, after=(), project="P", **fields):
    """By default one ordinary worker takes 10, and two take 6."""
    durations = {"1A": 10, "2A": 6} if ways is None else ways
    if isinstance(durations, dict):
        durations = [way(makeup, duration) for makeup, duration in durations.items()]
    links = tuple(each if isinstance(each, Link) else Link(key(each, project)) for each in after)
    crew = tuple(crew.split())
    return Operation(
        key(id, project), Fraction(start), tuple(durations), crew, links=links, **fields
    )


def plan(operations, due, *disruptions, penalty=None, workers=ROSTER, **fields):
    names = dict.fromkeys(each.key.project for each in operations)
    projects = tuple(Project(name, Fraction(due), penalty) for name in names)
    return Plan(tuple(operations), projects, workers, disruptions, **fields)


def chain(*disruptions, length=3, due=None, **fields):
    """Operations 1, 2, 3 by a1 at 0, 10, 20; due at 30; a change of crew costs 1."""
    operations = [
        operation(n + 1, 10 * n, after=[n] if n else [], change_cost=Fraction(1))
        for n in range(length)
    ]
    return plan(operations, 10 * length if due is None else due, *disruptions, **fields)


def edit(plan, id, **fields):
    return plan.with_operation(replace(plan.operation(key(id)), **fields))
