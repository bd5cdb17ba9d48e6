"""How time and memory grow with the plan. Each row runs in a fresh process.

python benchmarks/scale.py
"""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from random import Random

import numpy as np
from made_up import serial_case, valve_in_minutes, valve_shop
from made_up_floors import floor_shop
from reading import peak_megabytes

from recrew.engine import Plan, Stop, solve
from recrew.engine.instance.problem import Problem
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.moica.seeding import seeds
from recrew.engine.solvers.solve import warm_up

PLANS: dict[str, Callable[[], Plan]] = {
    **{f"{valves} valves": partial(valve_shop, valves) for valves in (3, 30, 60, 125)},
    "215 valves in shifts": lambda: floor_shop(215).plan,
    **{f"serial {n}": partial(serial_case, Random(1), n, 6, 2, 0.3) for n in (120, 240)},
    **{
        f"serial {n}, in minutes": partial(serial_case, Random(1), n, 6, 2, 0.3, 60)
        for n in (24, 60)
    },
    "a valve, in minutes": partial(valve_in_minutes, 60),
}


def measure(name: str) -> None:
    plan, updates = PLANS[name](), []
    warm_up()
    began = time.perf_counter()
    front = solve(plan, Stop(10), 1, lambda _: updates.append(time.perf_counter() - began))
    data = Problem(front.situation).data
    state, began = new_state(data, np.random.default_rng(0)), time.perf_counter()
    schedules = sum(len(seeds(data, state, 1.0)[1]) for _ in range(5))
    cells = [
        name,
        f"{len(plan.operations):,}",
        len(plan.workers),
        f"{updates[0]:.2f} s",
        f"{1000 * (time.perf_counter() - began) / schedules:.2f} ms",
        f"{len(front):,}{', proven' * front.proven}{', late' * bool(front.lateness)}",
        f"{front.seconds:.1f} s",
        f"{peak_megabytes():.0f} MB",
    ]
    print(f"| {' | '.join(map(str, cells))} |")


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(sys.argv[1])
    else:
        header = "Plan, Operations, Workers, First options, A whole schedule, Options, Search, Peak"
        print(f"| {header.replace(', ', ' | ')} |", flush=True)
        for each in PLANS:
            subprocess.run([sys.executable, __file__, each], check=True)
