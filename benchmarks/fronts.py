"""Scores a solver on a folder of workbooks with known fronts, beside OR-Tools CP-SAT if asked.

    python benchmarks/fronts.py FOLDER 'shop*' [--solver auto] [--seconds 10] [--seeds 1] [--cp-sat]

FOLDER holds NAME.xlsx and reference.json, which gives for each NAME either
{"front": [[cost, deviation], …], "lateness": 0} or, for a due date at a record, {"makespan": 43}.
"""

import argparse
import json
from collections.abc import Iterable
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import numpy as np
from scoring import hypervolume_share

from recrew.engine import Stop, situate, solve
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import Floats
from recrew.io import read_book


def score(points: Floats, lateness: float, reference: dict[str, Any]) -> float:
    if "makespan" in reference:
        return float(reference["makespan"] / (reference["makespan"] + lateness))
    if lateness != reference["lateness"]:
        return float(lateness < reference["lateness"])
    return hypervolume_share(points.round(4), np.array(reference["front"]))


def peer_score(problem: Problem, seconds: float, reference: dict[str, Any]) -> float:
    from cp_sat import cp_sat_front

    archive = cp_sat_front(problem, seconds)
    points = [(problem.cost(c), problem.deviation(d)) for c, d in archive.points.tolist()]
    return score(np.array(points, float), float(problem.lateness(archive.lateness)), reference)


def span(values: Iterable[float], places: int) -> str:
    texts = [f"{value:.{places}f}" for value in sorted(values)]
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]}–{texts[-1]}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("patterns", nargs="+")
    parser.add_argument("--solver", default="auto")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--cp-sat", action="store_true")
    given = parser.parse_args()
    references = json.loads((given.folder / "reference.json").read_text(encoding="utf-8"))
    print("| Case | Score | Options | Proven | Seconds |" + " CP-SAT |" * given.cp_sat)
    for name, reference in references.items():
        if not any(fnmatch(name, pattern) for pattern in given.patterns):
            continue
        situation = situate(read_book(given.folder / f"{name}.xlsx").plan)
        stops = {seed: Stop(given.seconds) for seed in range(1, given.seeds + 1)}
        fronts = [solve(situation, stop, seed, solver=given.solver) for seed, stop in stops.items()]
        cells = [
            name,
            span((score(f.points, float(f.lateness), reference) for f in fronts), 3),
            span(map(len, fronts), 0),
            "yes" if all(front.proven for front in fronts) else "no",
            span((front.seconds for front in fronts), 2),
        ]
        if given.cp_sat:
            cells.append(f"{peer_score(Problem(situation), given.seconds, reference):.3f}")
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
