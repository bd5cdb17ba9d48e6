import pytest

from recrew.io.findings import InputError
from recrew.io.importing.answers import Answers, SheetUse


def test_answers_survive_json():
    answers = Answers({"date-order": "dmy"}, {"计划": SheetUse("operations", 3, {"id": 0})})
    assert Answers.from_json(answers.to_json()) == answers


@pytest.mark.parametrize(
    "text",
    ["", "[1]", '{"value": {}}', '{"sheets": {"a": {"header_row": "x"}}}', '{"sheets": {"a": 1}}'],
)
def test_other_json_is_refused(text):
    with pytest.raises(InputError, match="answers cannot be read"):
        Answers.from_json(text)
