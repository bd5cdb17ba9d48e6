"""What is put into cells, as openpyxl reads it back."""

from datetime import date, datetime, time, timedelta
from fractions import Fraction
from io import BytesIO

import openpyxl
import pytest

from recrew.io.export.cells import BODY, RULE, SheetWriter, empty_workbook
from recrew.io.export.sheet_data import workbook_bytes


def read_back(fill):
    workbook = empty_workbook()
    fill(SheetWriter(workbook, "Sheet"))
    return openpyxl.load_workbook(BytesIO(workbook_bytes(workbook)))["Sheet"]


@pytest.mark.parametrize(
    "value",
    [" a <b> & 工序\n", "=1+1", 0, 2.5e-7, False, datetime(2027, 3, 1, 8, 5, 9), time(8, 30)],
)
def test_a_value_keeps_its_kind(value):
    cell = read_back(lambda sheet: sheet.put(2, 28, value))["AB2"]
    assert (cell.value, type(cell.value)) == (value, type(value)) and cell.data_type != "f"


def test_cells_may_come_in_any_order():
    values = [Fraction(1, 4), date(2027, 3, 1), timedelta(hours=30), float("nan"), date(1850, 1, 2)]

    def fill(sheet):
        for row, value in reversed(list(enumerate(values, 1))):
            sheet.put(row, 2, value)
            sheet.put(row, 1, row)

    expected = [0.25, datetime(2027, 3, 1), timedelta(hours=30), None, "1850-01-02"]
    assert list(read_back(fill).values) == list(enumerate(expected, 1))


def test_heights_merges_and_text_columns():
    def fill(sheet):
        sheet.put(1, 1, "1.10", BODY)
        sheet.merge(1, 1, 3)
        sheet.format_as_text("A")
        sheet.heights[4] = 2.25

    page = read_back(fill)
    assert page.row_dimensions[4].height == 2.25 and "A1:C1" in page.merged_cells
    assert page["A1"].number_format == page.column_dimensions["A"].number_format == "@"
    assert page["A1"].border.bottom.color.rgb.endswith(RULE)
