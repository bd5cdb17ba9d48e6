import tiny
from charting import MONDAY
from driver import name_file, press

from recrew.io import read_book
from recrew.io.book import Book
from recrew.io.default_overtime import with_default_overtime
from recrew.io.export.workbooks import save_book


def test_project_xml_holds_the_option_on_show(user, tmp_path):
    save_book(tmp_path / "dated.xlsx", Book(tiny.chain(), MONDAY))
    user.open(tmp_path / "dated.xlsx")
    user.record(operation="2", amount="4 h")
    user.settle()
    user.do(user.actions.export_xml, name_file(tmp_path / "plan.xml"))
    written = read_book(tmp_path / "plan.xml").plan.operations
    chosen = user.session.shown.schedule.assignments
    assert written[1].start == 14
    assert [set(each.crew) for each in written] == [set(each.crew) for each in chosen]


def test_project_xml_says_what_it_lacks_and_keeps_the_file_that_it_replaces(user, tmp_path):
    save_book(tmp_path / "dated.xlsx", with_default_overtime(Book(tiny.chain(), MONDAY)))
    (tmp_path / "plan.xml").write_text("mine")
    user.open(tmp_path / "dated.xlsx")
    said = []
    answers = name_file(tmp_path / "plan.xml"), press("Yes"), press("OK", said)
    user.do(user.actions.export_xml, *answers)
    assert "overtime limits" in said[0]
    assert (tmp_path / "plan (backup).xml").read_text() == "mine"
