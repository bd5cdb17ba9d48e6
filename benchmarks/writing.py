"""How long the export and the JSON take to write, for a plan of any size.

python benchmarks/writing.py [PLAN.xlsx] [--copies 42] [--seconds 5]

With no plan it takes the sample shop, side by side with copies of itself: 42 give 3,024 operations.
"""

import argparse
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop
from recrew.io import Book, export_option, read_book, sample_path, save_book, write_json


def copied(operation: Operation, tag: str) -> Operation:
    def moved(key: Key) -> Key:
        return Key(key.project + tag, key.id)

    return replace(
        operation,
        key=moved(operation.key),
        crew=tuple(name + tag for name in operation.crew),
        station=operation.station and operation.station + tag,
        links=tuple(replace(link, predecessor=moved(link.predecessor)) for link in operation.links),
    )


def many_shops(copies: int) -> Book:
    """Each shop has its own people and stations, and a delay of its own."""
    book = read_book(sample_path("shop"))
    plan, tags = book.plan, [f" #{number + 1}" for number in range(copies)]
    operations = tuple(copied(operation, tag) for tag in tags for operation in plan.operations)
    whole = replace(
        plan,
        operations=operations,
        projects=tuple(replace(p, name=p.name + tag) for tag in tags for p in plan.projects),
        workers=tuple(replace(w, name=w.name + tag) for tag in tags for w in plan.workers),
        disruptions=tuple(
            Delay(op.key, Fraction(35)) for op in operations[8 :: len(plan.operations)]
        ),
    )
    return replace(book, plan=whole)


def measure(name: str, path: Path, write: Callable[[Path], object]) -> None:
    began = time.perf_counter()
    write(path)
    print(f"{name:8}{time.perf_counter() - began:7.2f} s{path.stat().st_size / 1e6:8.1f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("plan", nargs="?", type=Path)
    parser.add_argument("--copies", type=int, default=42)
    parser.add_argument("--seconds", type=float, default=5, help="for the search beforehand")
    options = parser.parse_args()
    book = read_book(options.plan) if options.plan else many_shops(options.copies)
    situation = situate(book.plan)
    front = solve(situation, Stop(options.seconds))
    print(f"{len(book.plan.operations)} operations, {len(front)} options")

    def dump(path: Path) -> None:
        with path.open("w") as stream:
            write_json(stream, book, front)

    with tempfile.TemporaryDirectory() as scratch:
        chosen = book, situation, front.balanced.schedule, front, "Balanced"
        measure("JSON", Path(scratch, "front.json"), dump)
        measure("save", Path(scratch, "saved.xlsx"), lambda path: save_book(path, book))
        measure("export", Path(scratch, "export.xlsx"), lambda path: export_option(path, *chosen))


if __name__ == "__main__":
    main()
