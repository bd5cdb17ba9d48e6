"""Follows the rows and columns that the user has inserted or deleted since an update."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from difflib import SequenceMatcher
from typing import Any

from recrew.engine.model.plan import Operation, Plan
from recrew.engine.model.units import Key
from recrew.io.formats.grid import Grid
from recrew.io.importing.answers import Answers, SheetUse


def moved_answers(answers: Answers, before: Sequence[Grid], now: Sequence[Grid]) -> Answers:
    """The answers about rows and columns, for where those are now."""
    current = {grid.title: grid for grid in now}
    sheets = dict(answers.sheets)
    left_out: dict[str, tuple[int, ...]] = {}
    taken_in: dict[str, tuple[int, ...]] = {}
    for old in (grid for grid in before if grid.title in current):
        for key in {old.title, ""} & {*sheets, *answers.left_out, *answers.taken_in}:
            new = current[old.title]
            rows = _moved_rows(old, new)
            for told, moved in (answers.left_out, left_out), (answers.taken_in, taken_in):
                if key in told:
                    moved[old.title] = tuple(rows[row] for row in told[key] if row in rows)
            if key in sheets:
                sheets[old.title] = _moved_use(sheets.pop(key), old, new, rows)
    return Answers(answers.values, sheets, left_out, taken_in)


def new_keys(before: Plan, now: Plan) -> dict[Key, Key]:
    """Where IDs count the rows, an inserted row gives each operation after it another."""
    old, new = before.operations, now.operations
    names = {each.name for each in old}
    if not any(
        each.key in before.index and before.operation(each.key).name != each.name in names
        for each in new
    ):
        return {}
    places = _aligned([each.name for each in old], [each.name for each in new])
    kept = {old[at].key: new[to].key for at, to in places.items()}
    by_name = {each.name: each.key for each in new if each.key not in kept.values()}
    for each in old:
        if each.key not in kept:
            deleted = each.key._replace(id=f"({each.key.id})")
            kept[each.key] = by_name.pop(each.name, deleted)
    return kept


def with_keys(plan: Plan, keys: Mapping[Key, Key]) -> Plan:
    def changed(value: Any) -> Any:
        if isinstance(value, Key):
            return keys.get(value, value)
        if isinstance(value, Operation) and value.continues:
            value = replace(value, continues=changed(value.key._replace(id=value.continues)).id)
        if is_dataclass(value) and not isinstance(value, type):
            return replace(
                value, **{f.name: changed(getattr(value, f.name)) for f in fields(value)}
            )
        return tuple(map(changed, value)) if type(value) is tuple else value

    renumbered: Plan = changed(plan) if keys else plan
    return renumbered


def _aligned(before: Sequence[Hashable], now: Sequence[Hashable]) -> dict[int, int]:
    """Each item's new place. As many in place of as many are the same ones, edited."""
    steps = SequenceMatcher(None, before, now).get_opcodes()
    return {
        first + at: other + at
        for _, first, end, other, other_end in steps
        if end - first == other_end - other
        for at in range(end - first)
    }


def _moved_rows(before: Grid, now: Grid) -> dict[int, int]:
    old, new = list(before), list(now)
    words = (
        [tuple(cell for cell in row.cells.values() if isinstance(cell, str)) for row in rows]
        for rows in (old, new)
    )
    return {old[at].number: new[to].number for at, to in _aligned(*words).items()}


def _moved_use(use: SheetUse, before: Grid, now: Grid, rows: Mapping[int, int]) -> SheetUse:
    if not use.header_row:
        return use
    header_row = rows.get(use.header_row, use.header_row)
    old, new = (
        next((row.cells for row in grid if row.number == number), {})
        for grid, number in ((before, use.header_row), (now, header_row))
    )
    places = _aligned(list(old.values()), list(new.values()))
    moved = {list(old)[at]: list(new)[to] for at, to in places.items()}
    columns = use.columns and {
        name: moved.get(at, at) for name, at in use.columns.items() if at in moved or at not in old
    }
    return SheetUse(use.role, header_row, columns)
