import struct

import pytest
import xlwt
from sheets import at, crews, ids, lengths, read, told

from recrew.io.findings import InputError
from recrew.io.importing.reader import read_book

ROWS = [["工序号", "工时", "人员"], ["1", 1.5, "张三、李四"], ["2", 2, "王五"]]
XML = """<?xml version="1.0" encoding="GB2312"?><?mso-application progid="Excel.Sheet"?>
<ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<ss:Styles><ss:Style ss:ID="t"><ss:NumberFormat ss:Format="[h]:mm"/></ss:Style>
<ss:Style ss:ID="n"><ss:NumberFormat ss:Format="Standard"/></ss:Style></ss:Styles>
<ss:Worksheet ss:Name="计划"><ss:Table><ss:Row ss:Index="3">
<ss:Cell ss:MergeAcross="1"><ss:Data ss:Type="String">ID</ss:Data></ss:Cell>
<ss:Cell><ss:Data ss:Type="String">Crew</ss:Data></ss:Cell>
<ss:Cell><ss:Data ss:Type="String">Start</ss:Data></ss:Cell>
<ss:Cell><ss:Data ss:Type="String">Duration</ss:Data></ss:Cell></ss:Row>
<ss:Row><ss:Cell ss:StyleID="n"><ss:Data ss:Type="Number">1</ss:Data></ss:Cell>
<ss:Cell ss:Index="3" ss:MergeDown="1"><ss:Data ss:Type="String"><B>张</B>三</ss:Data>
<ss:Comment><ss:Data>Ask</ss:Data></ss:Comment></ss:Cell>
<ss:Cell><ss:Data ss:Type="DateTime">2026-09-21T08:00:00.000</ss:Data></ss:Cell>
<ss:Cell ss:StyleID="t"><ss:Data ss:Type="Number">0.25</ss:Data></ss:Cell></ss:Row>
<ss:Row><ss:Cell><ss:Data ss:Type="Number">2</ss:Data></ss:Cell>
<ss:Cell ss:Index="4"><ss:Data ss:Type="DateTime">2026-09-22T08:00:00.000</ss:Data></ss:Cell>
<ss:Cell><ss:Data ss:Type="DateTime">1899-12-31T02:00:00.000</ss:Data></ss:Cell></ss:Row>
</ss:Table></ss:Worksheet></ss:Workbook>"""


def opened(tmp_path, data):
    (tmp_path / "plan.xls").write_bytes(data)
    return read_book(tmp_path / "plan.xls")


def biff(version, rows):
    """A bare stream of records with no styles and no code page, as small exporters write it."""

    def record(kind, body):
        return struct.pack("<HH", kind, len(body)) + body

    old = version == 2
    opening = {2: (0x009, 4), 3: (0x209, 6), 4: (0x409, 6), 5: (0x809, 6)}[version]
    data = record(opening[0], struct.pack("<HHH", 0, 0x10, 0)[: opening[1]])
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            place = struct.pack("<HH", row, column) + bytes(3 if old else 2)
            if isinstance(value, str):
                text = value.encode("gbk")
                length = struct.pack("<B" if old else "<H", len(text))
                data += record(0x004 if old else 0x204, place + length + text)
            else:
                data += record(0x003 if old else 0x203, place + struct.pack("<d", value))
    return data + record(0x00A, b"")


@pytest.mark.parametrize("version", [2, 3, 4, 5])
def test_bare_records_are_read_in_the_code_page_that_makes_sense(tmp_path, version):
    assert opened(tmp_path, biff(version, ROWS)) == read(ROWS)


def test_bare_records_cut_short_are_refused(tmp_path):
    with pytest.raises(InputError, match="truncated"):
        opened(tmp_path, biff(2, ROWS)[:-20])


def test_a_container_whose_sectors_overlap_is_read_with_a_note(tmp_path):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Plan")
    for row, values in enumerate(ROWS):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    workbook.save(tmp_path / "whole.xls")
    data = bytearray((tmp_path / "whole.xls").read_bytes())
    root = data.index("Root Entry".encode("utf-16-le"))
    # The root's own stream now claims the workbook's sectors too.
    data[root + 116 : root + 124] = data[root + 244 : root + 252]
    book = opened(tmp_path, data)
    assert book == read(ROWS)
    assert "structure has a fault" in told(book)


def test_xml_2003_is_read_with_its_gaps_merges_and_formats(tmp_path):
    book = opened(tmp_path, b"\r\n" + XML.encode("gbk"))
    assert (ids(book), lengths(book), crews(book)) == (["1", "2"], [6, 2], [("张三",)] * 2)
    assert book.calendar.origin == at(21)


@pytest.mark.parametrize(
    "xml", [XML[:-200], XML.replace("<ss:Workbook", '<!DOCTYPE x [<!ENTITY a "b">]><ss:Workbook')]
)
def test_xml_2003_that_is_cut_short_or_has_entities_is_refused(tmp_path, xml):
    with pytest.raises(InputError, match="damaged or truncated"):
        opened(tmp_path, xml.encode("gbk"))
