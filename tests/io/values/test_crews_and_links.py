from fractions import Fraction

import pytest

from recrew.engine.model.units import Key
from recrew.io.findings import BadValue
from recrew.io.values.crews import Grades, names_in
from recrew.io.values.durations import Scale
from recrew.io.values.references import Directory, parse_links
from recrew.io.values.text import Names

IDS = ("3", "4", "5", "7", "18", "V1-1", "1.1", "1.10", "010")
DIRECTORY = Directory(
    {Key("P", id): "" for id in IDS} | {Key("Q", "3"): "", Key("Q", "9"): "Shrink fit"}
)


def links(text):
    return [
        ("/".join(link.predecessor), link.kind, Scale().time(link.lag))
        for link in parse_links(text, "P", DIRECTORY)
    ]


@pytest.mark.parametrize(
    "text", ["2A1B", "2a 1b", "1B+2A", "A×2, B×1", "A2B1", "2 x A + B", "A,A,B"]
)
def test_a_makeup_of_letters_is_read_in_each_spelling(text):
    assert Grades("AB").makeup(text) == (("A", 2), ("B", 1))


@pytest.mark.parametrize(
    "text", ["2普工+1高工", "普工2人、高工1人", "两名普工，一名高工", "２普工＋１高工"]
)
def test_a_chinese_makeup_is_read_in_each_spelling(text):
    assert Grades(["普工", "高工"]).makeup(text) == (("普工", 2), ("高工", 1))


def test_a_grade_may_contain_digits():
    assert Grades(["L3", "Level 5"]).makeup("2L3 + 1 level 5") == (("L3", 2), ("Level 5", 1))


@pytest.mark.parametrize("mark", [",", ";", "、", "/", "\n", "，", "；", " ", " & ", "+"])
def test_names_are_split_by_each_separator(mark):
    assert names_in(f"张三{mark}ann lee", Names(["张三", "Ann Lee"])) == ["张三", "Ann Lee"]


def test_a_name_may_hold_a_separator():
    known = Names(["Smith, John", "Ann"])
    assert names_in("Smith, John; Ann", known) == ["Smith, John", "Ann"]
    assert names_in('"Smith, John", Ann', known) == ["Smith, John", "Ann"]


@pytest.mark.parametrize(
    "text", ["3, 5", "3；5", "3、5", "3 5", "3/5", "3\n5", "３，５", "3FS;5fs", "3,5"]
)
def test_predecessors_are_split_by_each_separator(text):
    assert links(text) == [("P/3", "FS", 0), ("P/5", "FS", 0)]


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("4FS+2h", ("P/4", "FS", 2)),
        ("18SS+14 days", ("P/18", "SS", 112)),
        ("7FF", ("P/7", "FF", 0)),
        ("7 sf - 30 min", ("P/7", "SF", Fraction(-1, 2))),
        ("4FS+1,5 days", ("P/4", "FS", 12)),
        ("4FS-2", ("P/4", "FS", -2)),
        ("4+1天", ("P/4", "FS", 8)),
        ("4FS+2 个工作日", ("P/4", "FS", 16)),
        ("v1-1SS-1h", ("P/V1-1", "SS", -1)),
        ("1.10", ("P/1.10", "FS", 0)),
        ("10", ("P/010", "FS", 0)),
        ("Q/3SS", ("Q/3", "SS", 0)),
        ("9", ("Q/9", "FS", 0)),
        ("shrink fit", ("Q/9", "FS", 0)),
        ("Op 4", ("P/4", "FS", 0)),
    ],
)
def test_a_link_is_read_with_its_kind_and_lag(text, link):
    assert links(text) == [link]


@pytest.mark.parametrize("text", ["99", "3-5", "3.5", "4XX", "4FS+soon", "4FS+2 parsecs", "R/3"])
def test_a_link_that_cannot_be_told_is_refused(text):
    with pytest.raises(BadValue):
        links(text)


def test_an_id_of_several_other_projects_must_be_qualified():
    with pytest.raises(BadValue, match="P/3"):
        DIRECTORY.find("3", "R")
