"""Scores a solver on made-up cases, beside OR-Tools CP-SAT and PyJobShop if asked.

    python benchmarks/fronts.py 'shop*' [--solver auto] [--seconds 10] [--seeds 1]
                                [--cp-sat] [--pyjobshop]

The cases are generated from seeds. N counts operations, or in a shop its valves.

    chain-N, floor-chain-N   one operation at a time; the second with shifts, overtime and curing
    minute-chain-N           a floor chain whose now is off the hour
    cylinder-N, shop-N       networks that share workers
    twin-N                   shop-N with dates, and Saturday mornings on offer as overtime
    floor-shop-N             a shop with all of the floor's rules, in one shift or in two
    overhaul-N               a makespan, with skills, leave and zones

A chain's reference is its exact front. A network's is the best that is known: the scored runs,
CP-SAT's, and a longer one on another seed. A twin's also has all that is known of its plain shop,
and CP-SAT solves it as that shop, since its model has no calendars.

With --folder, the cases are that folder's NAME.xlsx instead. Its reference.json gives for each NAME
either {"front": [[cost, deviation], …], "lateness": 0} or, if the due date is a record makespan,
{"makespan": 43}. PyJobShop only runs on these, and only if all workers of a grade are alike.
"""

import argparse
import json
from collections.abc import Callable, Iterable
from fnmatch import fnmatch
from functools import cache, partial
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np
from made_up import cylinder, overhaul, serial_case, valve_shop
from made_up_floors import ONE_SHIFT, dated_twin, floor_shop, off_the_hour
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
    **{f"floor-chain-{n}": lambda seed, n=n: floor_shop(1, seed, length=n).plan for n in (24, 48)},
    "minute-chain-24": lambda seed: off_the_hour(floor_shop(1, seed, length=24).plan),
    **{f"cylinder-{n}": partial(cylinder, n) for n in (40, 80)},
    **{f"shop-{n:02}": partial(valve_shop, n) for n in (3, 6, 12, 30)},
    **{f"twin-{n:02}": lambda seed, n=n: dated_twin(valve_shop(n, seed)) for n in (3, 6, 12, 30)},
    "floor-shop-3": lambda seed: floor_shop(3, seed, calendar=ONE_SHIFT).plan,
    "floor-shop-5": lambda seed: floor_shop(5, seed).plan,
    **{f"overhaul-{n:04}": partial(overhaul, n) for n in (300, 1500)},
}
_REFERENCE_SEED = 1001


class Result(NamedTuple):
    points: Floats
    lateness: float


def result_of(front: Front) -> Result:
    return Result(front.points.round(4), float(front.lateness))


def peer_result(situation: Situation, seconds: float, *, only_lateness: bool) -> Result:
    from cp_sat import cp_sat_front

    problem = Problem(situation)
    archive = cp_sat_front(problem, seconds, only_lateness=only_lateness)
    points = [(problem.cost(c), problem.deviation(d)) for c, d in archive.points.tolist()]
    return Result(np.array(points, float).round(4), float(problem.lateness(archive.lateness)))


def pyjobshop_score(situation: Situation, reference: dict[str, Any], seconds: float) -> str:
    from py_job_shop import least_lateness

    if "makespan" not in reference:
        return ""
    lateness = least_lateness(Problem(situation), seconds)
    return f"{score(Result(np.zeros((0, 2)), lateness), reference):.3f}"


def best_known(results: list[Result], *, is_makespan: bool) -> dict[str, Any]:
    """In the form of an entry of reference.json."""
    lateness = min(each.lateness for each in results)
    points = np.vstack([each.points for each in results if each.lateness == lateness])
    if is_makespan:
        return {"makespan": lateness, "lateness": lateness}
    return {"front": points[undominated(points)], "lateness": lateness}


def score(result: Result, reference: dict[str, Any]) -> float:
    if "makespan" in reference:
        later = result.lateness - reference.get("lateness", 0)
        return float(reference["makespan"] / (reference["makespan"] + later))
    if result.lateness != reference["lateness"]:
        return float(result.lateness < reference["lateness"])
    return hypervolume_share(result.points, np.array(reference["front"]))


def span(values: Iterable[float], places: int) -> str:
    texts = [f"{value:.{places}f}" for value in sorted(values)]
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]}–{texts[-1]}"


class Runs(NamedTuple):
    situation: Situation
    fronts: list[Front]
    peer: Result | None
    known: list[Result]
    """All that the reference is made of."""


class Bench:
    def __init__(self, given: argparse.Namespace) -> None:
        self._given, self.references = given, dict.fromkeys(CASES)
        if given.folder:
            stored = (given.folder / "reference.json").read_text(encoding="utf-8")
            self.references = json.loads(stored)
        self._runs = cache(self._run)

    def row(self, name: str) -> list[str]:
        given, (situation, fronts, peer, known) = self._given, self._runs(name)
        reference = self.references[name] or best_known(known, is_makespan=self._is_makespan(name))
        return [
            str(len(situation.plan.operations)),
            span((score(result_of(front), reference) for front in fronts), 3),
            span(map(len, fronts), 0),
            span((front.seconds for front in fronts), 2) if all(x.proven for x in fronts) else "",
            *[f"{score(peer, reference):.3f}" if peer else ""] * given.cp_sat,
            *([pyjobshop_score(situation, reference, given.seconds)] if given.pyjobshop else []),
        ]

    def _is_makespan(self, name: str) -> bool:
        return name.startswith("overhaul") or "makespan" in (self.references[name] or {})

    def _run(self, name: str) -> Runs:
        given, is_stored = self._given, bool(self._given.folder)
        plan = (
            read_book(given.folder / f"{name}.xlsx").plan
            if is_stored
            else CASES[name](given.case_seed)
        )
        situation, seeds = situate(plan), range(1, given.seeds + 1)
        fronts = [solve(situation, Stop(given.seconds), x, solver=given.solver) for x in seeds]
        known, peer = [result_of(front) for front in fronts], None
        if name.startswith("twin") and not is_stored:
            _, _, peer, plain = self._runs(name.replace("twin", "shop"))
            known += plain
        elif given.cp_sat and not (situation.timing.hours or fronts[0].proven):
            peer = peer_result(situation, given.seconds, only_lateness=self._is_makespan(name))
            known.append(peer)
        if not (is_stored or fronts[0].proven):  # `auto` ends a long run as soon as it is proven.
            known.append(
                result_of(solve(situation, Stop(given.reference_seconds), _REFERENCE_SEED))
            )
        return Runs(situation, fronts, peer, known)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("patterns", nargs="*", default=["*"], help=", ".join(CASES))
    parser.add_argument("--solver", default="auto")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=1, help="how many runs of each case")
    parser.add_argument("--case-seed", type=int, default=0, help="gives other cases of each kind")
    parser.add_argument("--reference-seconds", type=float, default=30)
    parser.add_argument("--cp-sat", action="store_true")
    parser.add_argument("--pyjobshop", action="store_true")
    parser.add_argument("--folder", type=Path)
    given = parser.parse_args()
    peers = " CP-SAT |" * given.cp_sat + " PyJobShop |" * given.pyjobshop
    print(f"| Case | Operations | Score | Options | Proof, s |{peers}")
    bench = Bench(given)
    for name in bench.references:
        if any(fnmatch(name, pattern) for pattern in given.patterns):
            print(f"| {name} | {' | '.join(bench.row(name))} |", flush=True)


if __name__ == "__main__":
    main()
