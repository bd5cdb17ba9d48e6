import tiny
from charting import MONDAY
from driver import name_file

from recrew.io import read_book
from recrew.io.book import Book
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
