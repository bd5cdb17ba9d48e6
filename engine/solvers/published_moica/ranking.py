"""Non-dominated sorting, as in NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002).

With two objectives, one sweep by rising cost and a bisection for each row give the same ranks. Less
lateness comes ahead of both objectives.
"""

from bisect import bisect_right

import numpy as np

from recrew.engine.instance.records import Ints


def pareto_ranks(totals: Ints) -> Ints:
    """From 1, for rows of (cost, deviation, lateness). Equal rows share a rank."""
    ranks, rows = np.zeros(len(totals), np.int64), totals.tolist()
    floors: list[int] = []  # The least deviation in each rank so far, at this lateness.
    ranks_above, previous = 0, None
    for at in np.lexsort((totals[:, 1], totals[:, 0], totals[:, 2])).tolist():
        if previous is not None and rows[at] == rows[previous]:
            ranks[at] = ranks[previous]
            continue
        if previous is not None and rows[at][2] != rows[previous][2]:
            ranks_above, floors = ranks_above + len(floors), []
        level = bisect_right(floors, rows[at][1])
        floors[level : level + 1] = [rows[at][1]]
        ranks[at], previous = ranks_above + level + 1, at
    return ranks
