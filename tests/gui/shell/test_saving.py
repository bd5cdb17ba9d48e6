import os

import pytest
from driver import name_file, press
from PySide6.QtGui import QImage

from recrew.io.importing.reader import read_book
from recrew.io.samples import sample_path


def test_the_first_save_asks_says_what_a_rewrite_keeps_and_can_leave_the_source_be(
    delayed, workbook, tmp_path
):
    original, seen, copy = workbook.read_bytes(), [], tmp_path / "copy.xlsx"
    delayed.do(delayed.commands.save, press("Save a copy…", seen), name_file(copy))
    assert "does not keep formulas" in seen[0]
    assert workbook.read_bytes() == original
    assert read_book(copy).plan == delayed.plan
    assert not delayed.window.isWindowModified()
    assert delayed.window.windowTitle().startswith("copy.xlsx")


def test_later_saves_do_not_ask_unless_someone_else_has_changed_the_file(delayed, workbook):
    delayed.do(delayed.commands.save, press("Write over it"))
    delayed.do(delayed.commands.undo)
    assert delayed.document.unsaved
    delayed.do(delayed.commands.save)
    assert not read_book(workbook).plan.disruptions
    os.utime(workbook, (1e9, 1e9))
    seen = []
    delayed.do(delayed.commands.save, press("Cancel", seen))
    assert "has changed" in seen[0]


def test_an_export_does_not_replace_the_source_unasked(delayed, workbook):
    original = workbook.read_bytes()
    delayed.do(
        delayed.commands.export, name_file(workbook), press("Yes"), press("Cancel"), press("Cancel")
    )
    assert workbook.read_bytes() == original
    delayed.do(delayed.commands.export, name_file(workbook), press("Yes"), press("Write over it"))
    assert read_book(workbook).plan.history


def test_a_sample_is_never_written_over(user, tmp_path):
    sample = sample_path("valve")
    original = sample.read_bytes()
    user.open(sample)
    mine = tmp_path / "mine.xlsx"
    user.do(user.commands.save, name_file(sample), press("Yes"), press("OK"), name_file(mine))
    assert sample.read_bytes() == original and mine.exists()


def test_a_target_that_is_open_in_a_spreadsheet_leads_to_save_as(delayed, workbook, tmp_path):
    (tmp_path / ".~lock.plan.xlsx#").touch()
    seen, other = [], tmp_path / "other.xlsx"
    answers = press("Write over it"), press("Save as…", seen), name_file(other)
    delayed.do(delayed.commands.save, *answers)
    assert "is open in" in seen[0]
    assert read_book(other).plan.disruptions and not read_book(workbook).plan.disruptions


def test_closing_asks_about_unsaved_work_and_stays_if_it_is_not_saved(delayed, workbook):
    for answers in ([press("Cancel")], [press("Save"), press("Cancel")]):
        with delayed.answering(*answers):
            assert not delayed.window.close()
    with delayed.answering(press("Save"), press("Write over it")):
        assert delayed.window.close()
    assert read_book(workbook).plan.disruptions


def test_opening_another_plan_asks_about_unsaved_work(delayed):
    delayed.open(sample_path("valve"), press("Cancel"))
    assert delayed.plan.disruptions


@pytest.mark.parametrize("command", ["gantt_picture", "options_picture"])
def test_a_chart_is_saved_as_a_picture(delayed, tmp_path, command):
    delayed.do(getattr(delayed.commands, command), name_file(tmp_path / "chart"))
    image = QImage(str(tmp_path / "chart.png"))
    assert len({image.pixel(x, image.height() // 2) for x in range(image.width())}) > 2


def test_the_chosen_option_goes_to_a_pdf_from_the_print_dialog(delayed, tmp_path):
    target = tmp_path / "plan.pdf"
    delayed.do(delayed.commands.print, press("Save as PDF…"), name_file(target))
    assert target.read_bytes().startswith(b"%PDF")
