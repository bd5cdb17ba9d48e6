import pytest

from recrew.io.formats.encoding import decode
from recrew.io.importing.answers import Answers
from recrew.io.importing.report import ImportReport


def reading(text, encoding):
    """The likeliest text, and whether it was asked about."""
    report = ImportReport(Answers())
    return decode(text.encode(encoding), report), bool(report.asked())


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("작업명,시작일,기간,담당자\n밸브 조립,1,4,김민수\n", "cp949"),
        ("作業名,開始日,期間,担当者\nバルブの組立,1,4,田中\n", "cp932"),
        ("Задача,Начало,Исполнитель\nСборка узла,1,Иванов\n", "cp1251"),
        ("Tâche,Durée\nPièce à contrôler,4 €\n", "cp1252"),
        ("Task,Crew\nFit,Hélène\n", "cp1252"),
        ("Vorgang,Dauer\nGehäuse prüfen,Größe 4\n", "cp1252"),
        ("工序名称,工时,人员\n装配,4,王芳\n", "gbk"),
    ],
)
def test_a_code_page_that_alone_makes_sense_is_not_asked_about(text, encoding):
    assert reading(text, encoding) == (text, False)


@pytest.mark.parametrize("text", ["Úkol,Začátek\nSvařování,Dvořák\n", "Zadanie\nŁączenie części\n"])
def test_central_european_text_is_the_first_choice(text):
    assert reading(text, "cp1250")[0] == text


def test_letters_that_are_also_western_are_asked_about():
    assert reading("Task,Crew\nFit,Kovačević\n", "cp1250") == ("Task,Crew\nFit,Kovačević\n", True)


def test_code_page_936_has_a_euro_sign():
    data = "工序名称,人员,备注\n装配,王芳,".encode("gbk") + b"\x809"
    assert decode(data, ImportReport(Answers())).endswith("王芳,€9")
