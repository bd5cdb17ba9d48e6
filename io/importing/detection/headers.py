"""Finds a table's header row, and which field each of its columns holds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

from recrew.io.book import FOREIGN, FORMAT_VERSION
from recrew.io.formats.grid import Grid, Row
from recrew.io.schema.fields import REQUIRED
from recrew.io.schema.titles import ACTUAL, BRACKETS, field_named
from recrew.io.values.crews import Grades, head_count
from recrew.io.values.text import fold, text_of

SEARCHED_ROWS = 100
_GROUP = re.compile(
    r"(actual|实际|planned|plan|baseline|scheduled|计划)(?:s|dates?|times?|时间|日期|进度|情况)?"
)
_ANY_GRADES = Grades(())


@dataclass
class Header:
    row: int = 0
    """From 1; 0 if the table has no header."""
    titles: dict[int, str] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    rivals: dict[str, list[int]] = field(default_factory=dict)
    """Further columns that could hold a field, the likeliest first."""
    told: bool = False
    """Whether the user assigned the columns."""
    aids: dict[str, int] = field(default_factory=dict)
    """Columns that add to others: `unit`, `times`, `link_type`, `lag`, `successors`, `active`."""
    guessed: dict[str, int] = field(default_factory=dict)
    """Those of `columns` that are known by their contents alone."""
    offered: dict[int, str] = field(default_factory=dict)
    """Unread columns that might hold crews, stations or due dates, each with that field."""
    dated_rows: int = 0
    """How many of the first rows have a start."""

    def has(self, groups: Sequence[str]) -> bool:
        return not self.lacking(groups)

    def lacking(self, groups: Sequence[str]) -> list[str]:
        """The first field of each group of which no field has a column."""
        return [g.split()[0] for g in groups if self.columns.keys().isdisjoint(g.split())]

    def crew_columns(self) -> list[int]:
        """The columns of a matrix: those headed by something like `2A1B`."""
        taken = self.columns.values()
        return [at for at, title in self.titles.items() if at not in taken and _is_crew(title)]

    def lacking_for(self, role: str) -> list[str]:
        matrix = role == "durations" and self.crew_columns()
        return self.lacking(REQUIRED[role][:1] if matrix else REQUIRED[role])


@dataclass(frozen=True)
class Found:
    grid: Grid
    header: Header
    titled: bool = False
    """Whether the sheet has Recrew's own title for the table."""
    side_tables: Mapping[str, "Found"] = field(default_factory=dict)
    """The operations' `links` and `assignments`, where those have sheets of their own."""

    def copy(self) -> "Found":
        """Reading a table settles its columns in place."""
        return replace(self, header=deepcopy(self.header))


@lru_cache(maxsize=4096)
def _is_crew(title: str) -> bool:
    if re.search(r"\d ?[年月日号周]", title) or len(title) > 40 or title.isdecimal():
        return False
    return bool(head_count(title) or _ANY_GRADES.makeup(BRACKETS.sub("", title).strip()))


def find_header(role: str, head: Sequence[Row], version: int) -> Header:
    """The first of the rows that names the most fields."""

    def merit(header: Header) -> tuple[bool, int, int]:
        crews = len(header.crew_columns()) if role == "durations" and header.columns else 0
        return not header.lacking_for(role), len(header.columns) + min(crews, 3), len(header.rivals)

    candidates = (
        _header(role, row, above, version)
        for row, above in _with_rows_above(head)
        if any(isinstance(c, str) and field_named(role, c) for c in row.cells.values())
        or (role == "durations" and above and above.spans)
    )
    return max(candidates, key=merit, default=Header())


def header_at(role: str, head: Sequence[Row], number: int, titles_first: bool = False) -> Header:
    version = FORMAT_VERSION if titles_first else FOREIGN
    rows = ((row, above) for row, above in _with_rows_above(head) if row.number == number)
    return next((_header(role, row, above, version) for row, above in rows), Header(number))


def _with_rows_above(head: Sequence[Row]) -> Iterator[tuple[Row, Row | None]]:
    for at, row in enumerate(head):
        yield row, head[at - 1] if at and head[at - 1].number == row.number - 1 else None


def _header(role: str, row: Row, above: Row | None, version: int) -> Header:
    # In a workbook of ours, our own titles come before any synonym among the user's columns.
    named = partial(field_named, role, titles_first=version != FOREIGN, version=version)
    header = Header(row.number, {at: text_of(cell) for at, cell in row.cells.items()})
    groups = _groups(above, row) if above else {}
    claims = []
    for at in sorted(header.titles.keys() | groups.keys()):
        title, group = header.titles.get(at, ""), groups.get(at, "")
        claim = named(title)
        if group and group != title:
            stem = _stem(group)
            joint = named(f"{stem or group} {title}" if title else group)
            if ACTUAL.match(stem) or (joint and (stem or not claim or _is_half(title))):
                claim, header.titles[at] = joint, f"{group} {title}".strip()
        if claim:
            claims.append((claim[1], at, claim[0]))
    for _, at, name in sorted(claims):
        if name in header.columns:
            header.rivals.setdefault(name, []).append(at)
        else:
            header.columns[name] = at
    return header


def _groups(above: Row, row: Row) -> dict[int, str]:
    """What stands over each column in a header of two rows."""
    texts = {at: cell.strip() for at, cell in above.cells.items() if isinstance(cell, str)}
    if len(texts) < len(above.cells) or (len(texts) < 2 and not _stem(*texts.values())):
        return {}
    groups = dict(texts)
    for at, text in texts.items():
        width = (above.spans or {}).get(at, (1, 1))[1]
        if not above.spans and _stem(text):
            # A CSV file has lost its merges; “Planned” and “Actual” head a start and a finish.
            width = 1 + (at + 1 not in texts and at + 1 in row.cells)
        groups |= dict.fromkeys(range(at, at + min(width, 100)), text)
    return groups


def _stem(group: str) -> str:
    """`planned` or `actual`, if that is all that a group's title says."""
    found = _GROUP.fullmatch(fold(group))
    return found[1] if found else ""


def _is_half(title: str) -> bool:
    """Whether a title, such as “Date” under “Finish”, needs its group to mean anything."""
    return fold(title) in ("date", "time", "日期", "时间")
