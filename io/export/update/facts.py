"""What a row of the user's sheet can say about its operation, or about its phase."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from fractions import Fraction
from operator import attrgetter
from typing import TypeAlias

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Makeup, Operation, Plan, Status
from recrew.engine.model.schedule import baseline
from recrew.engine.model.units import Key, Time
from recrew.io.book import Book
from recrew.io.text.phrasing import Phrasing

When: TypeAlias = datetime | Fraction
"""On the wall clock, or in a plan's plain numbers."""


@dataclass(frozen=True)
class RowFacts:
    start: When
    finish: When
    resumes: When
    """When work that follows it can start: Monday morning, if it finishes on Friday evening."""
    duration: Time
    span: tuple[Time, Time] = field(compare=False)
    """Its start and finish in working time, which depends on the plan's origin."""
    crew: tuple[str, ...] = ()
    shares: tuple[tuple[str, Fraction], ...] = ()
    makeup: Makeup = ()
    method: str = ""
    elapsed: bool = False


def counterparts(before: Plan, after: Plan) -> dict[Key, Key]:
    """Each operation's key in the new plan. Its project may have another name by now."""
    names = [[project.name for project in plan.projects] for plan in (before, after)]
    gone = (name for name in names[0] if name not in names[1])
    renamed = dict(zip(gone, (name for name in names[1] if name not in names[0]), strict=False))
    keys = {key: Key(renamed.get(key.project, key.project), key.id) for key in before.index}
    return {old: new for old, new in keys.items() if new in after.index}


def before_and_after(
    before: Book, after: Book, has_row: Container[Key]
) -> dict[Key, tuple[RowFacts, RowFacts]]:
    """A row that already says that its work is done stays as it is: it is the user's record."""
    keys = {
        old: new for old, new in counterparts(before.plan, after.plan).items() if old in has_row
    }
    old, new = _row_facts(before, keys), _row_facts(after, set(keys.values()))
    done = {
        each.key
        for each in before.plan.operations
        if each.progress and each.progress.status is Status.DONE
    }
    return {key: (old[key], old[key] if key in done else new[keys[key]]) for key in keys}


def _row_facts(book: Book, has_row: Container[Key]) -> dict[Key, RowFacts]:
    """The row of an operation that was split stands for all its parts."""
    facts, whole_of = dict[Key, RowFacts](), dict[Key, Key]()
    for operation, assigned in baseline(book.plan):
        key, own = operation.key, _facts(book, operation, assigned)
        continued = key._replace(id=operation.continues)
        if key in has_row:
            facts[key] = own
        elif (whole := whole_of.get(continued, continued)) in facts:
            whole_of[key], first = whole, facts[whole]
            facts[whole] = replace(
                own,
                start=first.start,
                duration=first.duration + own.duration,
                span=(first.span[0], own.span[1]),
            )
    return facts


def phase_facts(parts: Sequence[RowFacts]) -> RowFacts:
    first, last = min(parts, key=attrgetter("start")), max(parts, key=attrgetter("finish"))
    span = first.span[0], last.span[1]
    return RowFacts(first.start, last.finish, last.resumes, span[1] - span[0], span)


def _facts(book: Book, operation: Operation, assigned: Assignment) -> RowFacts:
    say, calendar, way = Phrasing.of(book), book.calendar, assigned.way
    span = say.dated_start(operation, assigned), say.dated_finish(operation, assigned)
    times: tuple[When, When, When] = span[0], span[1], span[1]
    if calendar:
        start, finish = calendar.as_given(span[0]), calendar.as_given(span[1], is_finish=True)
        times = start, finish, max(calendar.start_at(span[1]), finish) if way.duration else finish
    return RowFacts(
        *times,
        way.duration,
        span,
        assigned.crew,
        operation.shares,
        way.makeup,
        way.method,
        way.elapsed,
    )
