import openpyxl
import pytest

from recrew.engine.disruptions import Delay
from recrew.engine.rescheduling.conflicts import baseline_conflicts
from recrew.engine.rescheduling.situation import situate
from recrew.io import read_book, use_language, write_template
from recrew.io.language import LANGUAGES


@pytest.fixture
def template(tmp_path):
    write_template(tmp_path / "template.xlsx")
    return tmp_path / "template.xlsx"


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_opens_as_it_is_with_nothing_assumed(language, tmp_path):
    use_language(language)
    try:
        write_template(tmp_path / "template.xlsx")
    finally:
        use_language("en")
    book = read_book(tmp_path / "template.xlsx")
    assert len(book.plan.operations) == 3
    assert (book.notes, book.other_sheets) == ((), ())
    assert baseline_conflicts(situate(book.plan)) == []


def test_the_guide_and_a_hint_explain_every_column(template):
    guide, *forms = openpyxl.load_workbook(template)
    explained = {row[0].removesuffix(" *") for row in guide.values if row[0] and row[1]}
    for form in forms:
        hinted = {str(each.sqref) for each in form.data_validations.dataValidation if each.prompt}
        assert form.title in explained
        for cell in form[1] if form.title != "Settings" else ():
            assert cell.value in explained
            assert cell.coordinate in hinted


def test_a_disruption_picked_from_the_list_is_read(template):
    workbook = openpyxl.load_workbook(template)
    form = workbook["Disruptions"]
    (kinds,) = (each for each in form.data_validations.dataValidation if each.type == "list")
    assert "A2" in kinds.sqref
    assert "delay" in kinds.formula1.strip('"').split(",")
    form["A2"], form["B2"], form["C2"] = "delay", "2", 5
    workbook.save(template)
    plan = read_book(template).plan
    assert plan.disruptions == (Delay(plan.operations[1].key, 5),)
