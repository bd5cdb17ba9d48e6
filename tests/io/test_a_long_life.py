"""Ten disruptions in a row, each solved and accepted, on the sample valve."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.plan import Progress, Status
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop
from recrew.io import export_option, read_book, sample_path, save_book


def disrupted(plan, turn):
    project = plan.projects[0]
    operation = plan.operation(Key(project.name, str(3 + 2 * turn)))
    key, start = operation.key, operation.start
    disruption = (
        Delay(key, F(9), note="=late"),
        Rework(key, F(10, 3)),
        Absence(operation.crew[0], start + 2, start + 30),
        ProcessChange(key, F(4, 3)),
        DueChange(project.name, project.due + 8),
        ExtraWork(key, F(5), operation.crew, "Polish"),
        Delay(key, until=start + 3),
    )[turn % 7]
    if turn == 3:
        first = replace(plan.operations[0], progress=Progress(Status.DONE, F(0), F(13)))
        plan = plan.with_operation(first)
    return replace(plan, disruptions=(disruption,))


def life(path=None, by_export=False):
    book = read_book(sample_path("valve"))
    for turn in range(10):
        book = replace(book, plan=disrupted(book.plan, turn))
        if path and not by_export:
            save_book(path, book)
            book = read_book(path)
        situation = situate(book.plan)
        choice = solve(situation, Stop(iterations=2), seed=turn).balanced.schedule, f"No. {turn}"
        if by_export:
            export_option(path, book, situation, choice[0], None, choice[1], replace_source=True)
            book = read_book(path)
        else:
            book = replace(book, plan=accept(situation, *choice))
    return book


@pytest.fixture(scope="module")
def unbroken():
    return life()


@pytest.mark.parametrize("by_export", [False, True])
def test_reopening_between_disruptions_changes_nothing(unbroken, tmp_path, by_export):
    assert len(unbroken.plan.history) == 10
    assert any(operation.continues for operation in unbroken.plan.operations)
    assert life(tmp_path / "plan.xlsx", by_export) == unbroken
