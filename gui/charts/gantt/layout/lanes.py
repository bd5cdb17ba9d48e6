"""Spreads bars that overlap over the lanes of one row."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from operator import attrgetter

from recrew.engine.model.units import Key
from recrew.gui.charts.gantt.layout.scene import Bar, Lane, Span

_TOUCHING = 1e-7


def in_lanes(bars: list[Bar], usual: dict[Key, int] | None = None) -> list[list[Bar]]:
    """Lanes without overlaps. A bar keeps its `usual` lane if it can, or else sets it."""
    lanes: list[list[Bar]] = [[]]
    ends = [float("-inf")]
    for bar in sorted(bars, key=attrgetter("left", "right")):
        free_by = bar.left + _TOUCHING
        at = usual.get(bar.operation.key, 0) if usual else 0
        if at < len(lanes) and ends[at] > free_by:
            at = next((at for at, end in enumerate(ends) if end <= free_by), len(lanes))
        while at >= len(lanes):
            lanes.append([])
            ends.append(float("-inf"))
        lanes[at].append(bar)
        ends[at] = bar.right
        if usual is not None:
            usual.setdefault(bar.operation.key, at)
    return [lane for lane in lanes if lane] or [[]]


def block(head: Lane, lanes: list[list[Bar]]) -> list[Lane]:
    head.bars = lanes[0]
    further = (replace(head, label="", detail="", bars=lane, continued=True) for lane in lanes[1:])
    return [head, *further]


def add_baselines(rows: list[Lane], planned: Mapping[Key, Span]) -> None:
    """Each under its own bar's lane; that of work which has gone elsewhere, under the first."""
    lane_of = {bar.operation.key: at for at, row in enumerate(rows) for bar in row.bars}
    spans: dict[int, list[Span]] = defaultdict(list)
    for key, span in planned.items():
        spans[lane_of.get(key, 0)].append(span)
    for at, row in enumerate(rows):
        row.planned = spans[at]
