"""What `recrew solve` says while the search is compiled."""

from dataclasses import replace

from tiny import chain

from recrew.engine.solvers import solve
from recrew.engine.solvers.front import Stage
from recrew.io import Book, save_book
from recrew.main import main


def test_the_first_compile_is_told_in_steps_and_apart_from_the_results(
    tmp_path, monkeypatch, capsys
):
    front = solve.solve(chain())

    def compiling(situation, stop, seed, observer, solver):
        for progress in (0, 0.1, 0.45, 0.5, 1):
            observer(replace(front, stage=Stage.PREPARING, progress=progress))
        observer(replace(front, stage=Stage.SEARCHING, progress=0.9))
        return front

    monkeypatch.setenv("LANGUAGE", "en")
    monkeypatch.setattr(solve, "must_compile", lambda: True)
    monkeypatch.setattr(solve, "solve", compiling)
    save_book(tmp_path / "plan.xlsx", Book(chain()))
    assert main(["solve", str(tmp_path / "plan.xlsx")]) == 0
    printed = capsys.readouterr()
    told = [line.split()[-1] for line in printed.err.splitlines() if "Preparing" in line]
    assert told == ["0%", "40%", "100%"] and "Preparing" not in printed.out
