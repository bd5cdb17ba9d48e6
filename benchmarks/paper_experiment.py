"""The paper's experiment: 72 random serial cases, four algorithms, two kinds of budget.

    python benchmarks/paper_experiment.py [--seeds 3] [--evaluations 10000] [--seconds 1]

Prints the tables of docs/experiment.md and draws its plot. Cases run side by side, and on Linux
each is held to one core.
"""

import argparse
import multiprocessing
import os
from functools import partial
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from contenders import CONTENDERS, Allowance
from made_up import PAPER_SIZES, paper_cases
from scipy import stats
from scoring import coverage, hypervolume_share

from recrew.engine import Plan, situate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import Floats
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.proving import prove
from recrew.engine.solvers.solve import warm_up

PLOT = Path(__file__).resolve().parent.parent / "docs" / "images" / "lsd.png"


class Anova(NamedTuple):
    f: float
    p: float
    degrees: tuple[int, int]
    lsd: float
    """Two means further apart than this differ at the 5% level."""


def analyse(values: Floats) -> Anova:
    """Randomised blocks: a row per case, a column per algorithm, the seeds averaged."""
    cases, algorithms = values.shape
    residuals = values - values.mean(axis=0) - values.mean(axis=1, keepdims=True) + values.mean()
    degrees = algorithms - 1, (algorithms - 1) * (cases - 1)
    error = (residuals**2).sum() / degrees[1]
    f = cases * values.mean(axis=0).var(ddof=1) / error
    lsd = stats.t.ppf(0.975, degrees[1]) * np.sqrt(2 * error / cases)
    return Anova(f, stats.f.sf(f, *degrees), degrees, lsd)


def run_case(plan: Plan, allowances: list[Allowance], seeds: int) -> Floats:
    """(coverage, hypervolume share) by allowance, algorithm and seed. A late front scores 0."""
    data = Problem(situate(plan)).data
    exact = Archive(data)
    if not prove(data, [0] * len(data.operations), exact, lambda: True):
        raise RuntimeError("a case was not solved exactly")

    def scores(found: Archive) -> tuple[float, float]:
        points = found.points[: len(found.points) * (found.lateness == exact.lateness)]
        return coverage(points, exact.points), hypervolume_share(points, exact.points)

    return np.array(
        [
            [
                [scores(run(data, seed, each)) for seed in range(seeds)]
                for run in CONTENDERS.values()
            ]
            for each in allowances
        ]
    )


def claim_a_core(cores: "multiprocessing.Queue[int]") -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {cores.get()})
    warm_up()


def report(title: str, results: Floats, sizes: Floats, axes: plt.Axes) -> None:
    covered, shares = results[..., 0].mean(axis=2), results[..., 1]
    best = shares.max(axis=(1, 2), keepdims=True)
    rpd = (100 * (best - shares) / best).mean(axis=2)
    anova = analyse(rpd)
    columns = [f"{what}, {size}" for what in ("Coverage", "RPD") for size in PAPER_SIZES]
    print(f"\n### {title}\n\n| Algorithm | {' | '.join(columns)} | RPD, all | Hypervolume |")
    print("|---" * (len(columns) + 3) + "|")
    for at, name in enumerate(CONTENDERS):
        cells = [f"{covered[sizes == size, at].mean():.0%}" for size in PAPER_SIZES]
        cells += [f"{rpd[sizes == size, at].mean():.1f}" for size in PAPER_SIZES]
        cells += [f"{rpd[:, at].mean():.1f}", f"{shares[:, at].mean():.3f}"]
        print(f"| {name} | {' | '.join(cells)} |")
    print(f"\nF{anova.degrees} = {anova.f:.1f}, p = {anova.p:.0e}; LSD = {anova.lsd:.1f}.")
    axes.errorbar(list(CONTENDERS), rpd.mean(axis=0), anova.lsd / 2, fmt="o", capsize=6)
    axes.set(title=title, xmargin=0.15)
    axes.grid(axis="y", alpha=0.3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--evaluations", type=int, default=10_000)
    parser.add_argument("--seconds", type=float, default=1.0)
    parser.add_argument("--plot", type=Path, default=PLOT)
    given = parser.parse_args()
    allowances = {
        f"{given.evaluations:,} evaluations": Allowance(evaluations=given.evaluations),
        f"{given.seconds:g} s on one core": Allowance(seconds=given.seconds),
    }
    plans, cores = [plan for _, plan in paper_cases()], multiprocessing.Queue()
    usable = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else {0}
    for core in usable:
        cores.put(core)
    warm_up()
    with multiprocessing.Pool(len(usable), claim_a_core, (cores,)) as pool:
        run = partial(run_case, allowances=list(allowances.values()), seeds=given.seeds)
        results = np.array(pool.map(run, plans, chunksize=1))
    sizes = np.array([len(plan.operations) for plan in plans])
    figure, panels = plt.subplots(1, 2, figsize=(8.5, 3.4), sharey=True, layout="constrained")
    panels[0].set_ylabel("Hypervolume RPD (%), 95% LSD intervals")
    for at, title in enumerate(allowances):
        report(title, results[:, at], sizes, panels[at])
    figure.savefig(given.plot, dpi=110)


if __name__ == "__main__":
    main()
