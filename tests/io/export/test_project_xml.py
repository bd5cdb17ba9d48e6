"""Project XML out and in again, and both directions as MPXJ, an independent library, sees them."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from sheets import PLAN, at, on, read

from recrew.engine.model.schedule import baseline
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.io.atomic import SaveError
from recrew.io.export.project_xml import write_project_xml
from recrew.io.importing.reader import read_book

SHEETS = {
    "Operations": [
        ["ID", "Name", "Project", "Start", "Duration", "Crew", "Predecessors", "Station"],
        ["A1", "清洗 <&>", "Valve", at(21), "8 h", "Ann", None, "Bay 1"],
        ["A2", "Fit", "Valve", at(22), "20 h", "Bob[50%], Welders[200%]", "A1"],
        ["A3", "Test", "Valve", at(26), "6 h", "Ann", "A2SS+90 min"],
        ["A1", "Ship", "Pump", at(28, 10), "0 h", None, "Valve/A3FF"],
    ],
    "Workers": [
        ["Name", "Grade", "Rate", "Count"],
        *(["Ann", "Fitter", 40, 1], ["Bob", "Fitter", 40, 1], ["Welders", "Welders", 32.5, 3]),
    ],
    "Projects": [["Project", "Due"], ["Valve", at(30, 17)], ["Pump", at(29, 12)]],
    "Calendar": [
        ["Date", "Working", "From", "To"],
        [on(23), "no"],
        [on(26), "yes", "8:00", "12:00"],
    ],
    "Absences": [["Worker", "From", "Until"], ["Ann", at(24, 10), at(25, 17)]],
    "Settings": [["Now", at(22, 12)]],
}
NIGHTS = {
    "Operations": [["ID", "Name", "Start", "Duration"], [1, "Anneal", at(21, 22), "12 h"]],
    "Shifts": [["Days", "From", "To"], ["Mon-Fri", "22:00", "6:00"]],
    "Calendar": [["Date", "Working"], [on(22), "no"]],
}


def exported(sheets, path):
    book = read(sheets)
    situation = situate(book.plan)
    write_project_xml(path, book, situation, if_nothing_changes(situation))
    return book


def essence(book):
    """By name, since other programs number the tasks anew."""
    plan, calendar = book.plan, book.calendar
    return {
        operation.name: (
            calendar.start_at(+planned.start),
            calendar.finish_at(+planned.finish),
            planned.way.duration,
            {name: operation.share(name) for name in planned.crew},
            [(plan.operation(e.predecessor).name, e.kind, e.lag) for e in operation.links],
        )
        for operation, planned in baseline(plan)
    }


@pytest.mark.parametrize("sheets", [SHEETS, NIGHTS])
def test_an_export_opens_as_the_same_plan(tmp_path, sheets):
    book = exported(sheets, tmp_path / "out.xml")
    again = read_book(tmp_path / "out.xml")
    assert essence(again) == essence(book)
    assert [(o.key, o.station) for o in again.plan.operations] == [
        (o.key, o.station) for o in book.plan.operations
    ]
    assert (again.plan.workers, again.plan.projects) == (book.plan.workers, book.plan.projects)
    assert again.plan.now == book.plan.now
    assert sum(a.until - a.start for a in again.plan.absences) == 14 * (sheets is SHEETS)


def test_a_plan_of_plain_numbers_is_refused(tmp_path):
    with pytest.raises(SaveError, match="needs dates"):
        exported(PLAN, tmp_path / "out.xml")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform == "win32", reason="MPXJ needs Java, which is not set up there")
def test_mpxj_reads_what_we_write_and_we_read_what_it_writes(tmp_path):
    book = exported(SHEETS, tmp_path / "out.xml")
    script = Path(__file__).parents[2] / "support" / "mpxj_judge.py"
    subprocess.run([sys.executable, script, tmp_path / "out.xml"], check=True)
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert seen["tasks"] == {
        "清洗 <&>": ["09-21T08:00", "09-21T17:00", 8, 100, {"Ann": 100}, []],
        "Fit": [
            "09-22T08:00",
            "09-25T12:00",
            20,
            20,
            {"Bob": 50, "Welders": 200},
            [["清洗 <&>", "FS", 0]],
        ],
        "Test": ["09-26T08:00", "09-28T10:00", 6, 0, {"Ann": 100}, [["Fit", "SS", 1.5]]],
        "Ship": ["09-28T10:00", "09-28T10:00", 0, 0, {}, [["Test", "FF", 0]]],
    }
    # From Monday to Sunday: Wednesday is a holiday, Saturday a half day, and Ann is away for 14.
    assert seen["resources"] == {
        "Ann": [40, 100, 22],
        "Bob": [40, 100, 36],
        "Welders": [32.5, 300, 36],
    }
    assert seen["status"] == "09-22T12:00"
    assert seen["scheduled"] == {name: task[:2] for name, task in seen["tasks"].items()}
    for name in ("theirs.xml", "theirs.xer", "theirs.pmxml"):
        assert essence(read_book(tmp_path / name)) == essence(book), name
