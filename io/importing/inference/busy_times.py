"""The times at which one worker or one place at a station is taken."""

from bisect import bisect_left, bisect_right


class BusyTimes:
    """In steps: edges that open and close in turn."""

    def __init__(self) -> None:
        self._edges: list[int] = []

    def book(self, start: int, end: int) -> None:
        if start < end:
            first, last = bisect_left(self._edges, start), bisect_right(self._edges, end)
            self._edges[first:last] = [start] * (first % 2 == 0) + [end] * (last % 2 == 0)

    def free_from(self, start: int, length: int) -> int:
        edges = self._edges
        at = bisect_right(edges, start)
        if at % 2 and length:
            start, at = edges[at], at + 1
        while length and at < len(edges) and edges[at] < start + length:
            start, at = edges[at + 1], at + 2
        return start
