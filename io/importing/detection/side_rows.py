"""Finds the rows that stand beside a job's planned row, with its results, stock or hours."""

import re
from collections.abc import Sequence
from itertools import pairwise

from recrew.engine.messages import Message
from recrew.io.formats.grid import Row
from recrew.io.schema.keywords import says_actual
from recrew.io.values.text import normal, text_of

ONLY_PLANNED = Message("Each job has several rows, of which only the planned one was read.")
_SAMPLE, _MOST_COLUMNS = 60, 40
_PLANNED = re.compile(
    r"^p$|\b(plan(ned)?|scheduled?|soll|previsto|pr[eé]vu|programado|planejado|rencana)\b"
    r"|kế hoạch|план|计划|计画|预定|予定|計画|계획"
)
_DONE = re.compile(r"^a(ct)?$|\b(results?|realizado|realisasi)\b|実[施績]")
_FIGURES = re.compile(
    r"inventory|stock|demand|shipping|shipment|库存|需求|[出发]货|在[庫库]|出荷|재고|출하"
)


def side_rows(rows: Sequence[Row], drawn: bool) -> set[int]:
    """Their numbers. A list has only rows of actual times; one that is `drawn` by day has more."""
    for at in sorted({at for row in rows[:_SAMPLE] for at in row.cells})[:_MOST_COLUMNS]:
        words = [normal(text_of(row.cells[at])) for row in rows[:_SAMPLE] if at in row.cells]
        labels = ((row.number, normal(text_of(row.cells[at]))) for row in rows if at in row.cells)
        kinds = set(words) if drawn else set()
        in_turn = sum(a != b for a, b in pairwise(words)) > 0.8 * len(words) - 1
        has_both = any(map(_is_planned, kinds)) and any(map(_is_figure, kinds))
        if in_turn and has_both and 2 * len(kinds) <= len(words):
            return {number for number, label in labels if not _is_planned(label)}
        pairs = sum(_is_planned(a) and _is_actual(b) for a, b in pairwise(words))
        if pairs > 1 and 3 * pairs > len(words):
            return {number for number, label in labels if _is_actual(label)}
    return set()


def _is_planned(label: str) -> bool:
    return bool(_PLANNED.search(label)) and not _is_figure(label)


def _is_actual(label: str) -> bool:
    return says_actual(label) or bool(_DONE.search(label))


def _is_figure(label: str) -> bool:
    return _is_actual(label) or bool(_FIGURES.search(label))
