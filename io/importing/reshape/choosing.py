"""Decides how each sheet is laid out: as the user says, or else as it looks."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt
from recrew.io.formats import limits
from recrew.io.formats.grid import Grid, column_letters, column_number
from recrew.io.importing.answers import JOIN, LIST, ROSTER_SHAPE, SHAPE
from recrew.io.importing.detection.headers import SEARCHED_ROWS
from recrew.io.importing.detection.layout import told_use
from recrew.io.importing.detection.plan_sheet import plan_header
from recrew.io.importing.report import ImportReport, Place
from recrew.io.importing.reshape.blocks import find_blocks
from recrew.io.importing.reshape.days_across import DAYS, JOBS, find_day_grid
from recrew.io.importing.reshape.days_down import DAYS_DOWN, DOWN, turned_plan, turned_roster
from recrew.io.importing.reshape.joined_sheets import (
    BLOCKS,
    Part,
    alike_sheets,
    are_one_plan,
    joined,
)
from recrew.io.importing.reshape.stages import STAGES, find_stages
from recrew.io.schema.sheet_titles import SYNONYM, title_match
from recrew.io.text.phrasing import listed

_POINTED = re.compile(
    r"(days|jobs|stages|down):(?:(.+)!)?([A-Za-z]{1,3}):([A-Za-z]{1,3})", re.DOTALL
)
_LABELS = {
    DAYS: Message("Days across: each row runs from its first mark to its last"),
    JOBS: Message("Days across: the cells name the jobs"),
    STAGES: Message("Stages side by side: each is an operation"),
    BLOCKS: Message("A block for each machine, under its name"),
    DOWN: Message("Days down: a column for each machine"),
    LIST: Message("A plain list"),
}
_NOTES = {
    DAYS: Message(
        "The days run across this sheet. Each row was read from its first mark, quantity or "
        "colour to its last."
    ),
    JOBS: Message("The days run across this sheet. Each job that its cells name is an operation."),
    STAGES: Message("Stages stand side by side on this sheet. Each was read as an operation."),
    BLOCKS: Message("The name over each block of this sheet was read as its station."),
    DOWN: Message("The days run down this sheet. Each column was read as a station."),
    DAYS_DOWN: Message("This roster was read with the days down and the people across."),
}
_NO_UPDATE = Message("A new plan can be saved or exported, but not written back into this file.")


class _Way(NamedTuple):
    reshaped: Callable[[], Grid]
    is_weak: bool = False
    """Whether tables that are no plan often look the same, as a budget by month does."""


def pointing(kind: str, sheet: str, columns: range) -> str:
    """The answer that says that these columns are days or stages, such as `days:Plan!E:P`."""
    letters = f"{column_letters(columns[0])}:{column_letters(columns[-1])}"
    return f"{kind}:{sheet}!{letters}" if sheet else f"{kind}:{letters}"


def pointed_at(answer: str) -> tuple[str, str, range | None]:
    """The kind, the sheet and the columns that an answer names."""
    if found := _POINTED.fullmatch(answer):
        left, right = sorted(map(column_number, (found[3], found[4])))
        return found[1], found[2] or "", range(left, right + 1)
    return answer, "", None


def reshape_plan(grids: list[Grid], report: ImportReport) -> list[Grid]:
    """The sheets as flat lists. What is decided joins the answers, so that it holds for edits."""
    if not any(grid.shape or grid.converted for grid in grids):
        grids = _join(_reshape_each(reshape_rosters(grids, report), report), report)
    report.shapes |= {grid.title: grid.shape for grid in grids if grid.shape}
    return grids


def reshape_rosters(grids: list[Grid], report: ImportReport) -> list[Grid]:
    turned = {}
    for grid in grids:
        use = told_use(report, grid, alone=False)
        if not grid.shape and (not use or use.role == "workers") and (new := turned_roster(grid)):
            choices = Choice(DAYS_DOWN, Message("Yes")), Choice(LIST, Message("No"))
            question = Message("Is this a roster with the days down and the people across?")
            doubt = Doubt(ROSTER_SHAPE, question, Message("Choose one."), choices)
            if report.offer(doubt, Place(grid.title)) == DAYS_DOWN:
                report.note(Place(grid.title), _NOTES[DAYS_DOWN], major=True)
                turned[grid] = new
    report.shapes |= {grid.title: grid.shape for grid in turned.values() if grid.shape}
    return [turned.get(grid, grid) for grid in grids]


def _may_hold_plan(grids: Sequence[Grid], report: ImportReport) -> list[Grid]:
    uses = ((grid, told_use(report, grid, len(grids) == 1)) for grid in grids)
    return [
        grid
        for grid, use in uses
        if (use.role == "operations" if use else not grid.hidden)
        and not (grid.shape and grid.shape.kind == DAYS_DOWN)
        and grid.size <= limits.MAX_SHEET_CELLS
    ]


def _is_settled(report: ImportReport) -> bool:
    """Whether the user, or an earlier reading, has said where the operations are."""
    return any(use.role == "operations" for use in report.answers.sheets.values())


def _reshape_each(grids: list[Grid], report: ImportReport) -> list[Grid]:
    answer = report.answers.values.get(SHAPE, "")
    if not answer and _is_settled(report):
        return grids
    kind, sheet, within = pointed_at(answer)
    free = _may_hold_plan(grids, report)
    pointed = [grid for grid in free if grid.title == sheet] or free
    ways = {grid: dict(_ways(grid, kind, within, report)) for grid in pointed}
    ways = {grid: each for grid, each in ways.items() if each}
    is_possible = kind in ("", LIST) or any(kind in each for each in ways.values())
    if not is_possible:
        report.problem(
            Place(),  # It is no part of the file that could be left out.
            Message("No days or stages were found for the answer “{answer}”.", answer=answer),
            Message("Choose columns that are headed by days, or by the names of stages."),
        )
    if not ways:
        return grids
    first = next((grid for grid in ways if kind in ways[grid]), next(iter(ways)))
    kinds = list(ways[first])
    is_weak = ways[first][kinds[0]].is_weak
    has_list = any(_is_list(grid, is_weak) for grid in free if grid not in ways)
    kinds.insert(0 if has_list else len(kinds), LIST)
    choices = (Choice(answer if each == kind else each, _LABELS[each]) for each in kinds)
    question = Message("How is this sheet laid out?")
    doubt = Doubt(SHAPE, question, Message("Choose one."), tuple(choices))
    if kinds[0] == STAGES and is_weak:
        report.settle(doubt, Place(first.title))
    kind = pointed_at(_decide(doubt, Place(first.title), report))[0]
    if kind != LIST:
        report.note(
            Place(first.title), _NOTES[kind], None if kind == DAYS else _NO_UPDATE, major=True
        )
    return [ways[g][kind].reshaped() if kind in ways.get(g, ()) else g for g in grids]


def _ways(
    grid: Grid, told: str, within: range | None, report: ImportReport
) -> Iterator[tuple[str, _Way]]:
    """The kinds of layout that the sheet may have, the likeliest first, each with its reshaper."""
    if not within and title_match("workers", grid.title) <= SYNONYM:
        return
    if told in (BLOCKS, DOWN):
        made = (
            find_blocks(grid, is_told=True) if told == BLOCKS else turned_plan(grid, within, report)
        )
        if made:
            yield told, _Way(lambda: made)
        return
    days = find_day_grid(grid, within) if not (within and told == STAGES) else None
    if (
        days
        and days.is_marked
        and (within or not (days.is_roster or _has_own_times(grid, days.columns)))
    ):
        is_weak = bool(days.days.unit)
        ways = [
            (DAYS, _Way(partial(days.as_rows, report), is_weak)),
            (JOBS, _Way(partial(days.as_jobs, report), is_weak)),
        ]
        yield from reversed(ways) if days.names_jobs else ways
    elif (
        (not within or told == STAGES)
        and (stages := find_stages(grid, within))
        and not (stages.is_guess and _is_list(grid))
    ):
        yield STAGES, _Way(stages.as_rows, stages.is_guess)
    elif not within and (board := turned_plan(grid, None, report.copy())):
        yield DOWN, _Way(lambda: turned_plan(grid, None, report) or board)
    elif not within and (blocks := find_blocks(grid, is_told=False)):
        yield BLOCKS, _Way(lambda: blocks)


def _has_own_times(grid: Grid, days: range) -> bool:
    """Whether other columns give the work's times, so that the days are only a chart of them."""
    head = [
        replace(row, cells=cells, inherited=tuple(at for at in row.inherited if at in cells))
        for row in islice(grid, SEARCHED_ROWS)
        if (cells := {at: cell for at, cell in row.cells.items() if at not in days})
    ]
    header = plan_header(grid, head)
    return header.has(["start", "finish duration"]) and bool(header.dated_rows)


def _is_list(grid: Grid, undated: bool = False) -> bool:
    """Whether the sheet could be the plan as it stands; if `undated`, also by durations alone."""
    header = plan_header(grid, list(islice(grid, SEARCHED_ROWS)))
    if undated and header.has(["id name", "duration", "predecessors crew"]) and not header.guessed:
        return True
    if header.has(["start", "finish duration"]) and header.dated_rows:
        return not header.guessed.keys() & {"start", "finish"}
    is_titled = title_match("operations", grid.title) <= SYNONYM
    return is_titled and not header.lacking_for("operations")


def _join(grids: list[Grid], report: ImportReport) -> list[Grid]:
    answer = report.answers.values.get(JOIN, "")
    free = _may_hold_plan(grids, report)
    if not answer and (_is_settled(report) or "sheet:operations" in report.answers.values):
        return grids
    named = [grid for grid in free if grid.title in answer.split("/")]
    parts = [Part(grid) for grid in named] if len(named) > 1 else alike_sheets(free)
    if not parts:
        if answer not in ("", "no"):
            message = Message("No sheets were found for the answer “{answer}”.", answer=answer)
            report.note(Place(), message, major=True)
            _keep(JOIN, "no", report)
        return grids
    sheets = [part.grid for part in parts]
    yes = Choice(answer if len(named) > 1 else "yes", Message("Yes, read them together"))
    no = Choice("no", Message("No, read one of them"))
    titles = listed([grid.title for grid in sheets], 6)
    question = Message("Are these sheets one plan: {titles}?", titles=titles)
    is_likely = are_one_plan(parts) and not any(_is_list(g) for g in free if g not in sheets)
    doubt = Doubt(JOIN, question, Message("Choose one."), (yes, no) if is_likely else (no, yes))
    if _decide(doubt, Place(), report) == "no":
        return grids
    note = Message("These sheets were read as one plan: {titles}.", titles=titles)
    report.note(Place(), note, _NO_UPDATE, major=True)
    return [joined(parts) if g is sheets[0] else g for g in grids if g not in sheets[1:]]


def _decide(doubt: Doubt, place: Place, report: ImportReport) -> str:
    answer = report.offer(doubt, place)
    _keep(doubt.key, answer, report)
    return answer


def _keep(key: str, answer: str, report: ImportReport) -> None:
    report.answers = replace(report.answers, values={**report.answers.values, key: answer})
