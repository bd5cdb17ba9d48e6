"""What it costs to ship kernels for any x86-64, instead of compiling for this processor.

    python benchmarks/baseline_processor.py [--iterations 20] [--repeats 5]

Both do the same search, with one seed and a fixed number of iterations, each time in a fresh
process and in turn. Compiling is not counted.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from random import Random

from llvmlite.binding import get_host_cpu_name
from made_up import serial_case, valve_shop

from recrew.engine import Stop, solve
from recrew.engine.solvers.solve import warm_up

PROCESSORS = {get_host_cpu_name(): {}, "any x86-64": {"NUMBA_CPU_NAME": "generic"}}


def time_searches(iterations: int) -> dict[str, float]:
    plans = {f"{valves} valves": valve_shop(valves) for valves in (3, 12, 30)}
    plans["serial 120"] = serial_case(Random(1), 120, 6, 2, 0.3)
    warm_up()
    seconds = {}
    for name, plan in plans.items():
        began = time.perf_counter()
        solve(plan, Stop(iterations=iterations), 1)
        seconds[name] = time.perf_counter() - began
    return seconds


def in_fresh_process(settings: dict[str, str], iterations: int) -> dict[str, float]:
    command = [sys.executable, __file__, "--iterations", str(iterations), "--once"]
    return json.loads(subprocess.check_output(command, env={**os.environ, **settings}))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--iterations", type=int, default=20)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--once", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.once:
        print(json.dumps(time_searches(options.iterations)))
        return
    rounds = [
        [in_fresh_process(settings, options.iterations) for settings in PROCESSORS.values()]
        for _ in range(options.repeats)
    ]
    print(f"| Plan | {' | '.join(PROCESSORS)} | Cost |\n{'|---' * 4}|")
    for plan in rounds[0][0]:
        own, baseline = (statistics.median(runs[at][plan] for runs in rounds) for at in (0, 1))
        print(f"| {plan} | {own:.2f} s | {baseline:.2f} s | {baseline / own - 1:+.0%} |")


if __name__ == "__main__":
    main()
