import runpy
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from recrew.engine.disruptions import Delay
from recrew.engine.rescheduling.conflicts import baseline_conflicts
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop
from recrew.io import read_book, sample_path, use_language
from recrew.io.samples import FOLDER, SAMPLES, is_sample

SHIPPED = [f"{name}_{language}.xlsx" for name in SAMPLES for language in ("en", "zh_CN")]


@pytest.fixture(scope="module")
def remade(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    script = runpy.run_path(Path(__file__).parents[2] / "scripts" / "make_samples.py")
    try:
        script["main"](folder)
    finally:
        use_language("en")
    return folder


@pytest.mark.parametrize("name", SHIPPED)
def test_a_sample_is_what_its_script_makes_dated_sound_and_called_made_up(name, remade):
    book = read_book(FOLDER / name)
    assert book == read_book(remade / name)
    assert book.calendar and book.notes == ()
    situation = situate(book.plan)
    assert baseline_conflicts(situation) == []
    assert not any(situation.baseline.overruns.values())
    assert ("made up" if name.endswith("_en.xlsx") else "虚构") in book.other_sheets[0].rows[0][0]


def test_late_nitrogen_gives_the_valve_many_options_that_are_on_time():
    plan = read_book(sample_path("valve")).plan
    assert len(plan.operations) == 24
    assert sorted(worker.grade for worker in plan.workers) == list("AAAABB")
    assert "nitrogen" in plan.operations[8].name
    situation = situate(replace(plan, disruptions=(Delay(plan.operations[8].key, Fraction(35)),)))
    assert if_nothing_changes(situation).lateness == 35
    front = solve(situation, Stop(), solver="exact")
    assert front.lateness == 0
    assert len(front) >= 40


def test_the_shops_valves_share_workers_and_stations():
    plan = read_book(sample_path("shop")).plan
    for holds in (lambda op: "Li Wei" in op.crew), (lambda op: op.station == "Test rig"):
        assert len({op.key.project for op in plan.operations if holds(op)}) == 3


def test_the_shop_has_shifts_overtime_a_cure_skills_and_a_crane():
    book = read_book(sample_path("shop"))
    plan = book.plan
    assert {worker.shift for worker in plan.workers} == {"Day", "Late"}
    assert book.calendar.overtime
    assert any(way.elapsed for op in plan.operations for way in op.ways)
    lifts = [op for op in plan.operations if "Crane" in op.stations]
    assert lifts and all(op.skills and not plan.missing_skills(op, op.crew) for op in lifts)


def test_the_sample_follows_the_language_and_is_known_as_a_sample(tmp_path):
    use_language("zh_CN")
    try:
        assert sample_path("valve").name == "valve_zh_CN.xlsx"
    finally:
        use_language("en")
    assert is_sample(sample_path("shop"))
    assert not is_sample(tmp_path / "shop_en.xlsx")
