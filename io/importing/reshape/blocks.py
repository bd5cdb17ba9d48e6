"""A block for each machine: its name stands over its jobs, often with the titles again."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from recrew.io.formats.grid import Grid, Row
from recrew.io.importing.detection.contents import Content, content_of
from recrew.io.importing.detection.headers import SEARCHED_ROWS, Header
from recrew.io.importing.detection.plan_sheet import plan_header
from recrew.io.importing.reshape.joined_sheets import Part, joined
from recrew.io.schema.keywords import hint_in
from recrew.io.values.text import fold, text_of

_MOST_BLOCKS = 100


@dataclass
class _Block:
    name: str
    titles: Row
    rows: list[Row]


def find_blocks(grid: Grid, is_told: bool) -> Grid | None:
    """As one list, with each block's name as its station. Unless told, they must look the part."""
    head = list(islice(grid, SEARCHED_ROWS))
    if not is_told and sum(bool(_caption(row)) for row in head) < 2:
        return None
    header = plan_header(grid, head)
    if not header.row or not header.has(["start finish duration"]):
        return None
    blocks = _blocks(grid, header)
    if not 1 < len(blocks) <= _MOST_BLOCKS or not all(each.name for each in blocks):
        return None
    is_named = 2 * sum(hint_in(x.name) in ("station", "line") for x in blocks) > len(blocks)
    repeats = len({each.titles.number for each in blocks}) == len(blocks)
    if not (is_told or is_named or repeats):
        return None
    parts = [Part(grid.with_rows([each.titles, *each.rows]), each.name) for each in blocks]
    is_open = not header.has(["station predecessors"])
    if is_told or _titles_move(blocks) or (is_open and (is_named or _work_side_by_side(parts))):
        return joined(parts, grid)
    return None


def _caption(row: Row) -> str:
    """The first words of a row that has little else."""
    first = next(iter(row.cells.values()))
    kinds = set(map(content_of, row.cells.values())) if len(row.cells) < 3 else set()
    return text_of(first) if kinds == {Content.TEXT} else ""


def _blocks(grid: Grid, header: Header) -> list[_Block]:
    known = set(map(fold, header.titles.values()))
    blocks, name, titles = list[_Block](), "", None
    for row in grid:
        words = {fold(cell) for cell in row.cells.values() if isinstance(cell, str)}
        if row.number == header.row or 2 * len(words & known) > max(len(row.cells), 2):
            titles = row
        elif caption := _caption(row):
            name = caption
        elif titles:
            if not blocks or (blocks[-1].name, blocks[-1].titles) != (name, titles):
                blocks.append(_Block(name, titles, []))
            blocks[-1].rows.append(row)
    return blocks


def _titles_move(blocks: Sequence[_Block]) -> bool:
    """Read as one list, such blocks would have their cells under the wrong titles."""
    places = [{text_of(cell): at for at, cell in each.titles.cells.items()} for each in blocks]
    return any(places[0].get(title, at) != at for each in places for title, at in each.items())


def _work_side_by_side(parts: Sequence[Part]) -> bool:
    """Whether each does one job at a time, over the same days as the others."""
    spans = sorted(filter(None, (part.spans() for part in parts)))
    is_serial = all(a[1] <= b[0] for each in spans for a, b in pairwise(each))
    return is_serial and 2 * sum(b[0][0] < a[-1][1] for a, b in pairwise(spans)) >= len(spans) > 1
