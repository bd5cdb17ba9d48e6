"""Times and scores the solvers for plans on the wall clock, on made-up cases. About three minutes.

    python benchmarks/floor.py ['shop*'] [--seconds 10] [--seeds 2] [--reference-seconds 25]

A chain's figure is the time to its proof. A shop's reference is the best that is known: the scored
runs merged with a longer one on another seed. "First options" is the time from the call of `solve`
to the first front that its observer gets.
"""

import argparse
import time
from collections.abc import Callable
from fnmatch import fnmatch
from fractions import Fraction
from functools import partial

import numpy as np
from made_up_floors import ONE_SHIFT, floor_shop
from scoring import hypervolume_share

from recrew.engine import Front, Stop, situate, solve
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.archive import undominated
from recrew.engine.solvers.solve import warm_up
from recrew.io import Book

CASES: dict[str, Callable[[int], Book]] = {
    "chain-16": partial(floor_shop, 1, length=16, calendar=ONE_SHIFT),
    "chain-16-one-way": partial(floor_shop, 1, length=16, calendar=ONE_SHIFT, one_way=True),
    "chain-24-two-shifts": partial(floor_shop, 1, length=24),
    "chain-48-two-shifts": partial(floor_shop, 1, length=48),
    "shop-3": partial(floor_shop, 3, calendar=ONE_SHIFT),
    "shop-3-one-way": partial(floor_shop, 3, calendar=ONE_SHIFT, one_way=True),
    "shop-5-two-shifts": partial(floor_shop, 5),
    "year-in-minutes": partial(
        floor_shop, 4, length=75, calendar=ONE_SHIFT, one_way=True, step=Fraction(1, 60)
    ),
}
_REFERENCE_SEED = 1001


def timed(situation: Situation, seconds: float, seed: int) -> tuple[Front, float, float]:
    """The front, and the seconds until the first options and until the end."""
    began, updates = time.perf_counter(), []
    front = solve(situation, Stop(seconds), seed, lambda _: updates.append(time.perf_counter()))
    ended = time.perf_counter()
    return front, min([*updates, ended]) - began, ended - began


def scores(fronts: list[Front], longer: Front) -> list[float]:
    lateness = min(front.lateness for front in [*fronts, longer])
    points = np.vstack([x.points for x in [*fronts, longer] if x.lateness == lateness])
    best = points[undominated(points)]
    return [hypervolume_share(x.points, best) * (x.lateness == lateness) for x in fronts]


def measure(book: Book, given: argparse.Namespace) -> list[str]:
    situation = situate(book.plan)
    warm_up(situation)
    runs = [timed(situation, given.seconds, seed) for seed in range(1, given.seeds + 1)]
    fronts, firsts, ends = map(list, zip(*runs, strict=True))
    proven = all(front.proven for front in fronts)
    longer = fronts[0] if proven else timed(situation, given.reference_seconds, _REFERENCE_SEED)[0]
    return [
        str(len(book.plan.operations)),
        " ".join(str(len(front)) for front in fronts),
        f"{max(firsts):.2f}",
        f"{max(ends):.2f}" if proven else "none",
        " ".join(f"{score:.3f}" for score in scores(fronts, longer)),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("patterns", nargs="*", default=["*"], help=", ".join(CASES))
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=2, help="how many runs of each case")
    parser.add_argument("--case-seed", type=int, default=0, help="gives other cases of each kind")
    parser.add_argument("--reference-seconds", type=float, default=25)
    given = parser.parse_args()
    print("| Case | Operations | Options | First options, s | Proof, s | Score by seed |")
    for name, case in CASES.items():
        if any(fnmatch(name, pattern) for pattern in given.patterns):
            print(f"| {name} | {' | '.join(measure(case(given.case_seed), given))} |", flush=True)


if __name__ == "__main__":
    main()
