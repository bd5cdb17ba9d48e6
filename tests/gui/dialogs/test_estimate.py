from dataclasses import replace

import pytest
from tiny import chain, key, operation, plan

from recrew.engine.analysis.estimates import has_estimates
from recrew.gui.dialogs.estimate import EstimateDialog
from recrew.io.book import Book

SINGLE = plan([operation(1, 0, ways={"1A": 10}), operation(2, 10, ways={"1A": 30}, after=[1])], 40)


@pytest.fixture
def open_on(qtbot):
    def open_on(plan):
        dialog = EstimateDialog(Book(plan))
        qtbot.addWidget(dialog)
        dialog.show()
        return dialog

    return open_on


def preview(dialog):
    rows = map(dialog.table.rows.row, range(dialog.table.rows.rowCount()))
    return {crew: (source, duration) for crew, source, duration, _ in rows}


def test_the_preview_follows_each_assumption(open_on):
    # Another grade may help only where it has the operation's skill.
    welders = tuple(replace(each, skills=("welding",)) for each in SINGLE.workers)
    welding = tuple(replace(each, skills=(("welding", 1),)) for each in SINGLE.operations)
    dialog = open_on(replace(SINGLE, workers=welders, operations=welding))
    dialog.returns.setValue(100)
    dialog.speeds["B"].setValue(300)
    # Speeds 1, 1 + 1 and 1 + 3.
    assert preview(dialog) == {
        "1A": ("Given", "10"),
        "2A": ("Estimated", "5"),
        "1A1B": ("Estimated", "2.5"),
    }
    dialog.keep_grades.click()
    dialog.largest.setValue(1)
    dialog.example.setCurrentIndex(1)
    assert preview(dialog) == {"1A": ("Given", "30"), "1B": ("Estimated", "10")}


def test_the_plan_gets_what_was_previewed_and_only_when_asked(open_on):
    dialog = open_on(SINGLE)
    dialog.returns.setValue(50)
    assert dialog.plan is SINGLE
    assert dialog.remove_button.isHidden()
    dialog.use_button.click()
    way = dialog.plan.operation(key(2)).way((("A", 2),), "")
    assert (way.duration, way.estimated) == (20, True)


def test_estimates_can_be_removed(open_on):
    first = open_on(SINGLE)
    first.use_button.click()
    assert has_estimates(first.plan)
    second = open_on(first.plan)
    second.remove_button.click()
    assert second.plan == SINGLE


def test_the_smallest_crew_cannot_pass_the_largest(open_on):
    dialog = open_on(SINGLE)
    dialog.smallest.setValue(3)
    assert dialog.largest.value() == 3


def test_a_plan_with_its_own_durations_has_nothing_to_estimate(open_on):
    dialog = open_on(chain())
    assert "nothing to estimate" in dialog.notice.text
    assert not dialog.use_button.isEnabled()


def test_an_exempt_operation_gets_no_estimates_and_the_choices_are_shown_again(open_on):
    first = open_on(SINGLE)
    first.returns.setValue(50)
    first.exempt.click()
    assert preview(first) == {"1A": ("Given", "10")}
    first.use_button.click()
    assert [len(each.ways) > 1 for each in first.plan.operations] == [False, True]
    second = open_on(first.plan)
    assert second.returns.value() == 50 and second.exempt.isChecked()
    second.example.setCurrentIndex(1)
    assert not second.exempt.isChecked()
