import zipfile
from datetime import date, timedelta

import pytest
import xlwt
from openpyxl.styles import PatternFill
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from sheets import PLAN, at, crews, ids, lengths, on, places, read, told, write_xlsx

from recrew.io.export.workbooks import save_book
from recrew.io.findings import InputError
from recrew.io.formats import limits
from recrew.io.formats.grid import Measured
from recrew.io.formats.number_formats import EPOCH_1900, conversion
from recrew.io.formats.opening import open_grids
from recrew.io.importing.answers import Answers
from recrew.io.importing.reader import read_book
from recrew.io.importing.report import ImportReport

SIMPLIFIED = [["工序号", "工时", "人员"], ["1", "1.5", "张三、李四"], ["2", "2", "王五"]]
TRADITIONAL = [["工序號", "工時", "人員"], ["1", "1.5", "張三、李四"], ["2", "2", "王五"]]
WESTERN = [["ID", "Duration", "Crew"], ["1", "1.5", "José Núñez/Müller"], ["2", "2", "Zoë"]]


def rewrite(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(
    ("rows", "encoding"),
    [
        *((SIMPLIFIED, each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "gbk")),
        (TRADITIONAL, "big5"),
        (TRADITIONAL, "gbk"),
        (WESTERN, "cp1252"),
    ],
)
def test_csv_is_read_in_each_encoding_and_delimiter(tmp_path, rows, encoding, delimiter):
    path = tmp_path / "plan.csv"
    path.write_bytes("\r\n".join(map(delimiter.join, rows)).encode(encoding))
    assert read_book(path) == read(rows)


def test_commas_in_a_semicolon_file_are_decimals_and_lists(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("Valve 7, issue 2\nID;Duration;Crew\n1;1,5;Ann, Bob, Cy\n2;2,25;Ann, Bob\n")
    book = read_book(path)
    assert (lengths(book), crews(book)[1]) == ([1.5, 2.25], ("Ann", "Bob"))


def test_an_encoding_that_cannot_be_told_is_asked(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_bytes("ID,Duration,Crew\n1,2,卞凯\n".encode("gbk"))
    with pytest.raises(InputError) as caught:
        read_book(path)
    assert caught.value.questions[0].key == "encoding"
    assert crews(read_book(path, answers=Answers({"encoding": "gb18030"}))) == [("卞凯",)]


def test_an_unclosed_quote_does_not_swallow_the_rest(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text('ID,Duration,Name\n1,2,Fit\n2,2,"Valve\n3,2,Test\n')
    with pytest.raises(InputError, match=r"plan!A3: A quotation mark"):
        read_book(path)


def test_a_csv_row_with_more_fields_than_its_header_is_refused(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("ID,Duration,Change cost\n1,2,3\n2,1,5,3\n")
    with pytest.raises(InputError, match=r"plan!D3: .*more fields"):
        read_book(path)


@pytest.mark.parametrize("name", ["plan.xlsm", "plan.xls", "plan.csv"])
def test_a_file_is_read_by_what_it_holds(tmp_path, name):
    assert read_book(write_xlsx(tmp_path / name, PLAN)) == read(PLAN)


def test_xls_is_read_with_its_dates_and_merges(tmp_path):
    workbook = xlwt.Workbook()
    sheet, dated = workbook.add_sheet("Plan"), xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm")
    for column, title in enumerate(["ID", "Start", "Duration", "Crew"]):
        sheet.write(0, column, title)
    for row in (1, 2):
        sheet.write(row, 0, row)
        sheet.write(row, 1, at(20 + row), dated)
        sheet.write(row, 2, 0.25, xlwt.easyxf(num_format_str="[h]:mm"))
    sheet.write_merge(1, 2, 3, 3, "张三")
    workbook.save(tmp_path / "plan.xls")
    book = read_book(tmp_path / "plan.xls")
    assert (book.calendar.origin, lengths(book), crews(book)) == (at(21), [6, 6], [("张三",)] * 2)


def test_ods_is_read_with_its_repeats_and_without_its_comments(tmp_path):
    def text(value):
        return f"<table:table-cell><text:p>{value}</text:p></table:table-cell>"

    rows = [
        "".join(map(text, ["Start", "ID", "Duration", "Crew"])),
        '<table:table-cell office:value-type="date" office:date-value="2026-09-21T08:00:00"/>'
        '<table:table-cell office:value-type="float" office:value="3" '
        'table:number-columns-repeated="2"/>'
        "<table:table-cell><office:annotation><text:p>Ask</text:p></office:annotation>"
        "<text:p>Ann</text:p><text:p>Bob<text:s/>Lee</text:p></table:table-cell>",
    ]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    body += (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    with zipfile.ZipFile(tmp_path / "plan.ods", "w") as archive:
        table = f'<table:table table:name="Sheet1">{body}</table:table>'
        archive.writestr("content.xml", f"<office:spreadsheet>{table}</office:spreadsheet>")
    book = read_book(tmp_path / "plan.ods")
    assert (ids(book), lengths(book), crews(book)) == (["3"], [3], [("Ann", "Bob Lee")])


def test_the_1904_date_system_gives_the_same_dates(tmp_path):
    sheets = {"Plan": [["ID", "Start", "Duration"], [1, at(21), timedelta(hours=26)]]}
    path = write_xlsx(tmp_path / "a.xlsx", sheets, lambda w: setattr(w, "epoch", CALENDAR_MAC_1904))
    assert (read_book(path).calendar.origin, lengths(read_book(path))) == (at(21), [26])


@pytest.mark.parametrize(
    ("number", "code", "value", "cell"),
    [
        (31, None, 46286, on(21)),
        (58, None, 46286.5, at(21, 12)),
        (22, None, 46286, at(21, 0)),
        (170, '[$-804]yyyy"年"m"月"d"日";@', 46286, on(21)),
        (170, "[h]:mm", 1.5, timedelta(hours=36)),
        (170, "mm:ss.0", 1 / 48, timedelta(minutes=30)),
        (170, '0.0" days"', 3, Measured(3, "days")),
        (170, "0\\h", 3, Measured(3, "h")),
        (14, None, 35, 35),
    ],
)
def test_a_number_format_says_what_its_number_is(number, code, value, cell):
    assert conversion(number, code, EPOCH_1900)(value) == cell


@pytest.mark.parametrize("code", ["General", "0.00E+00", '"¥"#,##0.00;[Red]-0', "@", "0.0_ "])
def test_other_formats_leave_a_number_alone(code):
    assert conversion(170, code, EPOCH_1900) is None


def test_a_stray_cell_in_the_far_corner_is_no_obstacle(tmp_path):
    def stray(workbook):
        workbook["Operations"]["XFD1048576"].fill = PatternFill("solid", start_color="FF0000")
        workbook["Durations"]["XFD1048576"] = "."

    assert read_book(write_xlsx(tmp_path / "plan.xlsx", PLAN, stray)) == read(PLAN)


def test_a_wrong_dimension_loses_no_row(tmp_path):
    path = write_xlsx(tmp_path / "plan.xlsx", PLAN)
    assert read_book(rewrite(path, "xl/worksheets/sheet1.xml", b"A1:D3", b"A1")) == read(PLAN)


def test_errors_and_formulas_with_no_value_are_named_together(tmp_path):
    workers = [["Name", "Grade", "Rate"], ["Ann", "A", "#REF!"], ["Cy", "B", "=C2*2"]]
    with pytest.raises(InputError, match=r"(?s)#REF!.*value was not saved") as caught:
        read_book(write_xlsx(tmp_path / "plan.xlsx", PLAN | {"Workers": workers}))
    assert places(caught.value) == ["Workers!C2", "Workers!C3"]


def test_a_formula_gives_its_saved_value(tmp_path):
    path = write_xlsx(tmp_path / "plan.xlsx", {"Plan": [["ID", "Duration"], [1, "=2*3"]]})
    rewrite(path, "xl/worksheets/sheet1.xml", b"</f><v />", b"</f><v>6</v>")
    assert lengths(read_book(path)) == [6]


def test_hidden_rows_are_read_and_told(tmp_path):
    def hide(workbook):
        workbook["Operations"].row_dimensions[3].hidden = True

    book = read_book(write_xlsx(tmp_path / "plan.xlsx", PLAN, hide))
    assert ids(book) == ["1", "2"]
    assert "Operations!A3: Hidden rows" in told(book)


def test_entities_are_refused(tmp_path):
    path = write_xlsx(tmp_path / "plan.xlsx", PLAN)
    doctype = b'<!DOCTYPE x [<!ENTITY a "aaaa">]><worksheet'
    with pytest.raises(InputError, match="damaged"):
        read_book(rewrite(path, "xl/worksheets/sheet1.xml", b"<worksheet", doctype))


@pytest.mark.parametrize("stray", [b"\xff", b"\0"])
def test_a_stray_byte_is_refused_with_its_line(tmp_path, stray):
    path = tmp_path / "plan.csv"
    path.write_bytes("工序号,工时,人员\n1,2,张".encode() + stray + "三\n2,2,李四\n".encode())
    with pytest.raises(InputError, match="Line 2 of"):
        read_book(path)


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("worksheets/sheet1", b'r="B2"', b'r="b2"'),
        ("worksheets/sheet1", b"<is><t>Fit", b"<v>Fit</v><is><t>Fit"),
        ("worksheets/sheet1", b"Fit</t></is>", b"Fit</t></is><v>Fit</v>"),
        ("worksheets/sheet1", b"</row></sheetData>", b'<c t="s"><v>-1</v></c></row></sheetData>'),
        ("workbook", b"</sheets>", b'<sheet name="Module1" state="veryHidden" r:id=""/></sheets>'),
    ],
)
def test_what_other_programs_write_differently_reads_the_same(tmp_path, part, old, new):
    path = rewrite(write_xlsx(tmp_path / "plan.xlsx", PLAN), f"xl/{part}.xml", old, new)
    assert read_book(path) == read(PLAN)


def test_blank_lines_before_a_workbook_are_no_obstacle(tmp_path):
    path = write_xlsx(tmp_path / "plan.xlsx", PLAN)
    path.write_bytes(b"\xef\xbb\xbf\r\n" + path.read_bytes())
    assert read_book(path) == read(PLAN)


def test_a_saved_zero_is_a_value_only_if_some_formula_was_calculated(tmp_path):
    rows = [["ID", "Duration"], [1, "=0*3"], [2, "=2*3"]]
    path, sheet = write_xlsx(tmp_path / "plan.xlsx", {"Plan": rows}), "xl/worksheets/sheet1.xml"
    with pytest.raises(InputError, match="value was not saved"):
        read_book(rewrite(path, sheet, b"</f><v />", b"</f><v>0</v>"))
    assert lengths(read_book(rewrite(path, sheet, b"2*3</f><v>0", b"2*3</f><v>6"))) == [0, 6]


def test_formulas_that_show_nothing_are_not_counted_as_rows(tmp_path):
    empty = b'<row><c t="str"><f>""</f><v></v></c><c t="str"><f>""</f><v></v></c></row>' * 60_000
    path = write_xlsx(tmp_path / "plan.xlsx", PLAN)
    rewrite(path, "xl/worksheets/sheet2.xml", b"</sheetData>", empty + b"</sheetData>")
    assert read_book(path) == read(PLAN)


def test_a_bare_serial_counts_from_its_workbooks_epoch(tmp_path):
    sheets = {"Plan": [["ID", "Start", "Duration"], [44824, 44824, "2 h"]]}
    path = write_xlsx(tmp_path / "a.xlsx", sheets, lambda w: setattr(w, "epoch", CALENDAR_MAC_1904))
    assert (read_book(path).calendar.origin, ids(read_book(path))) == (at(21), ["44824"])


def test_a_saved_copy_of_the_most_sheets_opens_with_its_early_dates(tmp_path):
    own = {f"Own {n}": [[date(1880, 5, 6)]] for n in range(limits.MAX_SHEETS - len(PLAN))}
    book = read(PLAN | own)
    save_book(tmp_path / "copy.xlsx", book)
    kept = read_book(tmp_path / "copy.xlsx").other_sheets
    assert [str(table.rows[0][0]) for table in kept] == ["1880-05-06"] * len(own)


def test_indents_and_bold_in_a_flat_ods_mark_their_rows(tmp_path):
    styles = (
        '<style:style style:name="in"><style:paragraph-properties fo:margin-left="0.5in"/>'
        '</style:style><style:style style:name="b"><t fo:font-weight="bold"/></style:style>'
    )
    rows = "".join(
        f"<table:table-row><table:table-cell{style}><text:p>Fit</text:p></table:table-cell>"
        "</table:table-row>"
        for style in (' table:style-name="b"', "")
    )
    (tmp_path / "plan.fods").write_text(
        f'<office:document>{styles}<office:spreadsheet><table:table table:name="A">'
        f'<table:table-column table:default-cell-style-name="in"/>{rows}</table:table>'
        "</office:spreadsheet></office:document>"
    )
    (grid,) = open_grids(tmp_path / "plan.fods", ImportReport(Answers()))
    assert [(row.indent, row.bold) for row in grid] == [(0, True), (36, False)]
