"""Scores a solver on made-up cases, beside OR-Tools CP-SAT and PyJobShop if asked.

    python benchmarks/fronts.py 'shop*' [--solver auto] [--seconds 10] [--seeds 1]
                                [--cp-sat] [--pyjobshop]

The cases are generated from seeds: chain-N and cylinder-N have N operations, and shop-N has N
valves that share workers. A chain's reference is its exact front. A network's is the best that is
known: the scored runs merged with two longer ones on other seeds.

With --folder, the cases are that folder's NAME.xlsx instead. Its reference.json gives for each NAME
either {"front": [[cost, deviation], …], "lateness": 0} or, if the due date is a record makespan,
{"makespan": 43}. PyJobShop only runs on these.
"""

import argparse
import json
from collections.abc import Callable, Iterable, Iterator
from fnmatch import fnmatch
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np
from made_up import cylinder, serial_case, valve_shop
from scoring import hypervolume_share

from recrew.engine import Front, Plan, Stop, situate, solve
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import Floats
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.archive import undominated
from recrew.io import read_book

CASES: dict[str, Callable[[int], Plan]] = {
    **{
        f"chain-{n:03}": lambda seed, n=n: serial_case(Random(seed), n, 6, 2, 0.3)
        for n in (10, 30, 60, 120, 240)
    },
    **{f"cylinder-{n}": partial(cylinder, n) for n in (40, 80)},
    **{f"shop-{n:02}": partial(valve_shop, n) for n in (3, 6, 12, 30)},
}
_REFERENCE_SEEDS = (1001, 1002)


class Result(NamedTuple):
    points: Floats
    lateness: float


def result_of(front: Front) -> Result:
    return Result(front.points.round(4), float(front.lateness))


def peer_result(situation: Situation, seconds: float) -> Result:
    from cp_sat import cp_sat_front

    problem = Problem(situation)
    archive = cp_sat_front(problem, seconds)
    points = [(problem.cost(c), problem.deviation(d)) for c, d in archive.points.tolist()]
    return Result(np.array(points, float).round(4), float(problem.lateness(archive.lateness)))


def pyjobshop_score(situation: Situation, reference: dict[str, Any], seconds: float) -> str:
    from py_job_shop import least_lateness

    if "makespan" not in reference:
        return ""
    lateness = least_lateness(Problem(situation), seconds)
    return f"{score(Result(np.zeros((0, 2)), lateness), reference):.3f}"


def best_known(situation: Situation, results: list[Result], seconds: float) -> dict[str, Any]:
    """In the form of an entry of reference.json. `auto` ends a long run as soon as it is proven."""
    longer = [result_of(solve(situation, Stop(seconds), seed)) for seed in _REFERENCE_SEEDS]
    lateness = min(each.lateness for each in results + longer)
    points = np.vstack([each.points for each in results + longer if each.lateness == lateness])
    return {"front": points[undominated(points)], "lateness": lateness}


def score(result: Result, reference: dict[str, Any]) -> float:
    if "makespan" in reference:
        return float(reference["makespan"] / (reference["makespan"] + result.lateness))
    if result.lateness != reference["lateness"]:
        return float(result.lateness < reference["lateness"])
    return hypervolume_share(result.points, np.array(reference["front"]))


def span(values: Iterable[float], places: int) -> str:
    texts = [f"{value:.{places}f}" for value in sorted(values)]
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]}–{texts[-1]}"


def chosen_cases(given: argparse.Namespace) -> Iterator[tuple[str, Plan, dict[str, Any] | None]]:
    references = dict.fromkeys(CASES)
    if given.folder:
        references = json.loads((given.folder / "reference.json").read_text(encoding="utf-8"))
    for name, reference in references.items():
        if any(fnmatch(name, pattern) for pattern in given.patterns):
            if given.folder:
                yield name, read_book(given.folder / f"{name}.xlsx").plan, reference
            else:
                yield name, CASES[name](given.case_seed), reference


def measure(plan: Plan, reference: dict[str, Any] | None, given: argparse.Namespace) -> list[str]:
    situation, seeds = situate(plan), range(1, given.seeds + 1)
    fronts = [solve(situation, Stop(given.seconds), seed, solver=given.solver) for seed in seeds]
    results = [result_of(front) for front in fronts]
    peers = [peer_result(situation, given.seconds)] if given.cp_sat else []
    reference = reference or best_known(situation, results + peers, given.reference_seconds)
    return [
        span((score(result, reference) for result in results), 3),
        span(map(len, fronts), 0),
        "yes" if all(front.proven for front in fronts) else "no",
        span((front.seconds for front in fronts), 2),
        *(f"{score(peer, reference):.3f}" for peer in peers),
        *([pyjobshop_score(situation, reference, given.seconds)] if given.pyjobshop else []),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("patterns", nargs="*", default=["*"], help=", ".join(CASES))
    parser.add_argument("--solver", default="auto")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=1, help="how many runs of each case")
    parser.add_argument("--case-seed", type=int, default=0, help="gives other cases of each kind")
    parser.add_argument("--reference-seconds", type=float, default=60)
    parser.add_argument("--cp-sat", action="store_true")
    parser.add_argument("--pyjobshop", action="store_true")
    parser.add_argument("--folder", type=Path)
    given = parser.parse_args()
    peers = " CP-SAT |" * given.cp_sat + " PyJobShop |" * given.pyjobshop
    print(f"| Case | Score | Options | Proven | Seconds |{peers}")
    for name, plan, reference in chosen_cases(given):
        print(f"| {name} | {' | '.join(measure(plan, reference, given))} |", flush=True)


if __name__ == "__main__":
    main()
