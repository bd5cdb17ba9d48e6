"""Finds the header of someone else's table, whose titles may be unknown or missing."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from recrew.io.book import FOREIGN
from recrew.io.formats.grid import Row
from recrew.io.importing.detection.columns.by_titles import with_contents
from recrew.io.importing.detection.contents import ColumnContents, Content, content_of
from recrew.io.importing.detection.day_rows import days_across
from recrew.io.importing.detection.headers import Header, find_header, header_at
from recrew.io.schema.keywords import hint_in

_MOST_CANDIDATES = 3
_TIMES = "start finish duration"


def operations_header(head: Sequence[Row]) -> Header:
    """Of the rows that might be the header, the one that makes most sense of those under it."""
    titled = find_header("operations", head, FOREIGN)
    headers = [_judged(titled, head)] if titled.row else []
    if not (headers and _is_sound(headers[0]) and _is_all_text(head, titled.row)):
        numbers = dict.fromkeys(_candidates(head))
        headers += [_judged(header_at("operations", head, n), head) for n in numbers]
    return max(headers, key=partial(_merit, head), default=Header())


def _judged(header: Header, head: Sequence[Row]) -> Header:
    body = [row for row in head if row.number > header.row and not continues_header(header, row)]
    return with_contents(header, body)


def continues_header(header: Header, row: Row) -> bool:
    """Whether the titles are merged down over this row."""
    merged = [at for at in row.inherited if str(row.cells[at]).strip() == header.titles.get(at)]
    return 2 * len(merged) > len(row.inherited)


def _is_sound(header: Header) -> bool:
    return header.has(["id name wbs", _TIMES]) and not header.guessed.keys() & _TIMES.split()


def _is_all_text(head: Sequence[Row], number: int) -> bool:
    """A row such as “Project: Valve 7, Start: 3 March” has titles too, but values between them."""
    return not any(_has_values(row, 5) for row in head if row.number == number)


def _merit(head: Sequence[Row], header: Header) -> tuple[int, ...]:
    titled = sum(
        at in header.titles for name, at in header.columns.items() if name not in header.guessed
    )
    usable = header.has(["id name wbs", _TIMES])
    return (
        usable,
        bool(header.dated_rows),
        _is_all_text(head, header.row),
        _is_sound(header),
        titled,
    )


def _candidates(head: Sequence[Row]) -> Iterator[int]:
    """The rows with the most keywords, and the row above the first that has dates."""

    def keywords(row: Row) -> int:
        texts = (cell for cell in row.cells.values() if content_of(cell) is Content.TEXT)
        return len({hint_in(str(text)) for text in texts} - {None, ""})

    worded = [row for row in head if not _has_values(row) and keywords(row) > 1]
    yield from (row.number for row in sorted(worded, key=keywords, reverse=True)[:_MOST_CANDIDATES])
    dated = [at for at, row in enumerate(head) if _has_values(row) and _has_date(row)]
    if first := next((at + 1 for at in dated if at + 1 in dated or at + 2 in dated), None):
        above = [row for row in head[: first - 1] if len(row.cells) > 1 and not _has_values(row)]
        yield above[-1].number if above else 0


def _has_values(row: Row, among: int = 12) -> bool:
    """Other than the days of a chart that is drawn beside the table."""
    days = days_across(row)
    kinds = {content_of(cell) for at, cell in islice(row.cells.items(), among) if at not in days}
    return not kinds.isdisjoint((Content.DATE, Content.DATE_RANGE, Content.NUMBER))


def _has_date(row: Row) -> bool:
    kinds = set(map(content_of, row.cells.values()))
    return len(kinds) > 1 and not kinds.isdisjoint((Content.DATE, Content.DATE_RANGE))


def roster_header(head: Sequence[Row]) -> Header:
    """Also of a roster by day whose column of names has no title."""
    titled = find_header("workers", head, FOREIGN)
    top = next((row for row in head[:15] if days_across(row)), None)
    if top is None or not titled.lacking_for("workers"):
        return titled
    body = [row for row in head if row.number > top.number]
    left = [ColumnContents(body, at) for at in range(min(days_across(top)))]

    def names(column: ColumnContents) -> int:
        return len({text for text in column.texts if not any(map(str.isdigit, text))})

    best = max(left, key=names, default=None)
    if best is None or not names(best):
        return titled
    return Header(top.number, header_at("workers", head, top.number).titles, {"name": best.at})
