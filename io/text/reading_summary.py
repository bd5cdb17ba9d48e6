"""A plan in one line, by which its author can tell whether it was read right."""

from collections.abc import Iterable

from recrew.engine.messages import tr
from recrew.engine.model.schedule import baseline
from recrew.io.book import Book
from recrew.io.findings import Finding
from recrew.io.text.phrasing import commas, day_and_month, number


def reading_summary(book: Book) -> str:
    """`49 operations, 6 people, 52 links, 3 March to 9 May 2027`."""
    plan = book.plan
    operations, people = len(plan.operations), len(plan.workers)
    links = sum(len(operation.links) for operation in plan.operations)
    return commas(
        [
            tr("1 operation") if operations == 1 else tr("{count} operations", count=operations),
            tr("1 person") if people == 1 else tr("{count} people", count=people),
            tr("1 link") if links == 1 else tr("{count} links", count=links),
            _span(book),
        ]
    )


def major_first(notes: Iterable[Finding]) -> list[Finding]:
    return sorted(notes, key=lambda note: not note.major)


def _span(book: Book) -> str:
    start, finish = (
        book.plan.start,
        max(baseline(book.plan).finishes.values(), key=book.plan.timing.finish_clock),
    )
    if book.calendar is None:
        return tr("time {first} to {last}", first=number(start), last=number(finish))
    first = book.calendar.as_given(start)
    last = max(book.calendar.as_given(finish, is_finish=True), first)
    if first.year == last.year:
        return tr(
            "{first} to {last} {year}",
            first=day_and_month(first),
            last=day_and_month(last),
            year=last.year,
        )
    return tr(
        "{first} {first_year} to {last} {year}",
        first=day_and_month(first),
        first_year=first.year,
        last=day_and_month(last),
        year=last.year,
    )
