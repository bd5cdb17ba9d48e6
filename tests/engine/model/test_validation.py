from fractions import Fraction as F

import pytest
from tiny import chain, key, operation, plan

from recrew.engine.disruptions import Absence, Delay, ProcessChange
from recrew.engine.model.faults import PlanError


def faults_of(build):
    with pytest.raises(PlanError) as caught:
        build()
    return [str(fault.message) for fault in caught.value.faults]


def test_a_cycle_is_named_without_what_merely_follows_it():
    links = {1: [3], 2: [1], 3: [2], 4: [3]}
    operations = [operation(id, 0, after=after) for id, after in links.items()]
    assert faults_of(lambda: plan(operations, 9)) == [
        "These operations wait for each other: 1 → 2 → 3 → 1."
    ]


def test_all_faults_are_listed_together():
    operations = [operation(1, 0, "nobody"), operation(2, 0, "b1"), operation(3, 0, after=[9])]
    assert faults_of(lambda: plan(operations, 9)) == [
        "“nobody” is not on the roster.",
        "Operation 2 has no duration for crew 1B.",
        "There is no operation “9”.",
    ]


@pytest.mark.parametrize(
    ("disruption", "words"),
    [
        (Absence("a1", F(5), F(4)), "ends before it starts"),
        (ProcessChange(key(1), F(0)), "above zero"),
        (Delay(key(1)), "no length"),
        (Delay(key(1), F(-1)), "negative"),
    ],
)
def test_a_senseless_disruption_is_refused(disruption, words):
    (fault,) = faults_of(lambda: chain(disruption))
    assert words in fault


def test_an_id_may_repeat_only_across_projects():
    both = plan([operation(1, 0), operation(1, 0, project="Q")], 9)
    assert both.label(key(1, "Q")) == "Q/1"
    assert faults_of(lambda: plan([operation(1, 0)] * 2, 9)) == ["“1” is listed twice."]
