"""The window, and the workbook that most of its tests open."""

import pytest
import tiny
from driver import Driver
from scripted import ScriptedSolver

from recrew.gui.services.translation import switch_language
from recrew.gui.state.search import SearchSettings
from recrew.io.book import Book
from recrew.io.export.workbooks import save_book


@pytest.fixture
def user(qtbot):
    driver = Driver(qtbot)
    driver.search.settings = SearchSettings(seconds=0.5)
    yield driver
    driver.quit()
    switch_language("en")


@pytest.fixture
def write(tmp_path):
    def write(plan, name="plan.xlsx"):
        save_book(tmp_path / name, Book(plan))
        return tmp_path / name

    return write


@pytest.fixture
def workbook(write):
    """Six operations of 10 in a row, due at 60. A second worker cuts one to 6, for 3 more."""
    return write(tiny.chain(length=6))


@pytest.fixture
def delayed(user, workbook):
    """Operation 2 starts 4 late, so one later operation needs a second worker."""
    user.open(workbook)
    user.record(operation="2", amount="4")
    user.settle()
    return user


@pytest.fixture
def scripted(monkeypatch):
    solver = ScriptedSolver()
    monkeypatch.setattr("recrew.engine.solvers.solve.solve", solver)
    return solver


@pytest.fixture
def searching(user, write, scripted):
    """A search that has sent nothing yet. The more operations hurry, the less the others shift."""
    user.open(write(tiny.chain(length=8, due=100)))
    user.record(operation="2", amount="16")
    user.wait(lambda: scripted.runs)
    assert len(scripted.runs[0].whole) >= 5
    return scripted.runs[0]
