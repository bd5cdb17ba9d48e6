"""What the links alone tell of a problem: its earliest times, and whether it is serial."""

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import rows_of


def earliest_times(data: ProblemData) -> tuple[list[int], list[int]]:
    """The critical path method's forward pass: starts and finishes with every resource free."""
    durations, links = _durations(data), _predecessors(data)
    times: tuple[list[int], list[int]] = [], []
    for at, own in enumerate(rows_of(data.operations, "earliest_start", "earliest_finish")):
        bounds = list(own)
        for other, other_finish, own_finish, lag in links[at]:
            bounds[own_finish] = max(bounds[own_finish], times[other_finish][other] + lag)
        times[0].append(max(bounds[0], bounds[1] - max(durations[at])))
        times[1].append(max(bounds[1], bounds[0] + min(durations[at])))
    return times


def chain_gaps(data: ProblemData) -> list[int] | None:
    """The least wait after each operation, if they follow one another one at a time; else None.

    Links that skip ahead are fine as long as the chain itself keeps them.
    """
    shortest = [min(own) for own in _durations(data)]
    gaps: list[int] = []
    for at, links in enumerate(_predecessors(data)[1:], start=1):
        finish_to_start = [lag for *ends, lag in links if ends == [at - 1, 1, 0]]
        if max(finish_to_start, default=-1) < 0:
            return None
        gaps.append(max(finish_to_start))
        for other, _, _, lag in links:
            if lag > 0 and lag > sum(gaps[other:]) + sum(shortest[other + 1 : at]):
                return None
    return [*gaps, 0]


def _durations(data: ProblemData) -> list[list[int]]:
    durations = data.ways["duration"].tolist()
    return [durations[a:b] for a, b in rows_of(data.operations, "ways_from", "ways_to")]


def _predecessors(data: ProblemData) -> list[list[tuple[int, ...]]]:
    links = rows_of(data.predecessors, "other", "other_finish", "own_finish", "lag")
    return [links[a:b] for a, b in rows_of(data.operations, "predecessors_from", "predecessors_to")]
