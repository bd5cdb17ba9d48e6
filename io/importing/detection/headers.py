"""Finds a table's header row, and which field each of its columns holds."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

from recrew.io.formats.grid import Row
from recrew.io.schema.fields import FIELDS, REQUIRED
from recrew.io.values.crews import Grades, head_count
from recrew.io.values.durations import unit_named
from recrew.io.values.text import fold, normal, text_of

SEARCHED_ROWS = 100
_BRACKETS = re.compile(r"[(\[【]([^)\]】]*)[)\]】]?")
_ACTUAL = re.compile(r"actual|实际")
_GROUP = re.compile(
    r"(actual|实际|planned|plan|baseline|scheduled|计划)(?:s|dates?|times?|时间|日期|进度|情况)?"
)
_UNIT_LAST = re.compile(
    r"(.+?)(?:[ _/,:-]+(?:in |per )?[¥$€£元]?/?([^\W\d_]+)\.?|每?(小时|分钟|天数?|工作日))"
)
_UNIT_INSIDE = {
    "day": r"daily|^day(s|rate)$|^work(ing)?days$|天数|^工作日$|日薪|日工资|^每[天日]",
    "month": r"monthly|月薪|月工资",
    "minute": r"^minutes$",
    "week": r"^weeks$|weekly",
    "hour": r"hour|^hrs$|小时|时薪",
}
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


@lru_cache(maxsize=4096)
def _is_crew(title: str) -> bool:
    if re.search(r"\d ?[年月日号周]", title) or len(title) > 40 or title.isdecimal():
        return False
    return bool(head_count(title) or _ANY_GRADES.makeup(_BRACKETS.sub("", title).strip()))


@cache
def _ranks(role: str, titles_first: bool) -> dict[str, tuple[str, int]]:
    """Each word's field, and how far down that field's synonyms it stands."""
    ranks: dict[str, tuple[str, int]] = {}
    for name, term in FIELDS[role].items():
        for rank, word in enumerate(term.words):
            first = titles_first and word in term.titles
            if word not in ranks or word in term.titles:
                ranks[word] = name, -1 if first else rank
    return ranks


@lru_cache(maxsize=1 << 14)
def _wordings(title: str) -> tuple[str, ...]:
    """The title whole, then without its unit or aside, then each language's half of it."""
    text = normal(title)
    bare, aside = _BRACKETS.sub(" ", text).strip(" *:"), " ".join(_BRACKETS.findall(text))
    wordings = [text, aside + bare]
    if not _ACTUAL.search(aside):
        found = _UNIT_LAST.fullmatch(bare)
        bare = found[1] if found and unit_named((found[2] or found[3]).rstrip("数")) else bare
        wordings += [bare, re.sub(r"[ _](?:rmb|cny|usd|eur|gbp)$|/元$", "", bare)]
        if re.search("[a-z]", bare) and not bare.isascii():
            wordings += [re.sub(r"[\x00-\x7f]", "", bare), re.sub(r"[^\x00-\x7f]", "", bare)]
    return tuple(dict.fromkeys(filter(None, map(fold, wordings))))


def field_named(role: str, title: str, titles_first: bool = False) -> tuple[str, int] | None:
    """The field that a column title stands for, and its rank: the lower, the likelier."""
    ranks = _ranks(role, titles_first)
    for step, word in enumerate(_wordings(title[:80])):
        if word in ranks:
            name, rank = ranks[word]
            return name, rank + bool(step)
    return None


def unit_in(title: str) -> str:
    """The unit of time that a title such as `Duration (days)` or `Rate ¥/h` gives, if any."""
    text = normal(title)
    words = [
        word for aside in _BRACKETS.findall(text) for word in (aside, *re.split(r"[ /:,每]", aside))
    ]
    if found := _UNIT_LAST.fullmatch(text):
        words.append(found[2] or found[3])
    named = [unit_named(word) for word in words if word != "s" or " (s)" in text]
    inside = (unit for unit, pattern in _UNIT_INSIDE.items() if re.search(pattern, fold(text)))
    return next(filter(None, named), None) or next(inside, "")


def find_header(role: str, head: Sequence[Row], titles_first: bool) -> Header:
    """The first of the rows that names the most fields."""

    def merit(header: Header) -> tuple[bool, int, int]:
        crews = len(header.crew_columns()) if role == "durations" and header.columns else 0
        return not header.lacking_for(role), len(header.columns) + min(crews, 3), len(header.rivals)

    candidates = (
        _header(role, row, above, titles_first)
        for row, above in _with_rows_above(head)
        if any(isinstance(c, str) and field_named(role, c) for c in row.cells.values())
        or (role == "durations" and above and above.spans)
    )
    return max(candidates, key=merit, default=Header())


def header_at(role: str, head: Sequence[Row], number: int, titles_first: bool = False) -> Header:
    rows = ((row, above) for row, above in _with_rows_above(head) if row.number == number)
    return next((_header(role, row, above, titles_first) for row, above in rows), Header(number))


def _with_rows_above(head: Sequence[Row]) -> Iterator[tuple[Row, Row | None]]:
    for at, row in enumerate(head):
        yield row, head[at - 1] if at and head[at - 1].number == row.number - 1 else None


def _header(role: str, row: Row, above: Row | None, titles_first: bool) -> Header:
    header = Header(row.number, {at: text_of(cell) for at, cell in row.cells.items()})
    groups = _groups(above, row) if above else {}
    claims = []
    for at in sorted(header.titles.keys() | groups.keys()):
        title, group = header.titles.get(at, ""), groups.get(at, "")
        claim = field_named(role, title, titles_first)
        if group and group != title:
            stem = _stem(group)
            joint = field_named(role, f"{stem or group} {title}" if title else group, titles_first)
            if _ACTUAL.match(stem) or (joint and (stem or not claim or _is_half(title))):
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
