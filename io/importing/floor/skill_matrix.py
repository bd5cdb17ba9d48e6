"""Finds who holds which skill in a matrix of people by skills, or in a list of such pairs."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from recrew.io.formats.grid import Grid, Row
from recrew.io.schema.titles import field_named
from recrew.io.schema.vocabulary import NO
from recrew.io.values.skills import skills_held
from recrew.io.values.text import Names, fold, is_blank, normal, text_of

_SEARCHED_ROWS = 15
_NOT_HELD = re.compile(
    r"train\w*|learning|planned|expired|not .*|l0|[培学实].{0,2}|[不未待].*|过期"
)
_CROSSES, _TICKS = {"x", "×", "✗", "✘"}, {"√", "✓", "✔", "☑"}
_LIST_TITLES = "skill", "skills", "技能"


def held_skills(grid: Grid, workers: Names, skills: Names) -> Iterator[tuple[str, str]]:
    """Pairs of a worker as they are called, and one of these skills. Either may run across."""
    for top in islice(grid, _SEARCHED_ROWS):
        titles = {at: text_of(cell) for at, cell in top.cells.items()}
        if _first(top, workers) is None and (across := _known(titles, skills)):
            yield from _marked(grid, top, across, workers)
            return
        if len(across := _known(titles, workers)) > 1 and _first(top, skills) is None:
            yield from ((worker, skill) for skill, worker in _marked(grid, top, across, skills))
            return
        column = next((at for at, title in titles.items() if fold(title) in _LIST_TITLES), None)
        # A plan's own list of tasks also has people beside skills, but under a title such as Crew.
        if column is not None and _has_names(titles):
            for row in grid:
                listed = map(skills.find, skills_held(text_of(row.cells.get(column))))
                if worker := _first(row, workers):
                    yield from ((worker, skill) for skill in listed if skill)
            return


def _has_names(titles: Mapping[int, str]) -> bool:
    claims = (field_named("workers", title) for title in titles.values())
    return any(claim and claim[0] in ("name", "number") for claim in claims)


def _known(titles: Mapping[int, str], names: Names) -> dict[int, str]:
    return {at: name for at, title in titles.items() if (name := names.find(title))}


def _first(row: Row, names: Names) -> str | None:
    return next(filter(None, (names.find(text_of(c)) for c in islice(row.cells.values(), 4))), None)


def _marked(
    grid: Grid, top: Row, across: Mapping[int, str], down: Names
) -> Iterator[tuple[str, str]]:
    marks = [
        (name, other, normal(text_of(row.cells.get(at))))
        for row in grid
        if row.number > top.number and (name := _first(row, down))
        for at, other in across.items()
    ]
    # A cross means yes, unless there are ticks too.
    crossed_out = not _TICKS.isdisjoint(mark for _, _, mark in marks)
    for name, other, mark in marks:
        denied = crossed_out if mark in _CROSSES else mark in NO.words or _NOT_HELD.fullmatch(mark)
        if not (denied or is_blank(mark)):
            yield name, other
