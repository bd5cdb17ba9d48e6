import quopri

import pytest
from sheets import at, crews, ids, lengths, read

from recrew.io.findings import InputError
from recrew.io.formats import limits
from recrew.io.formats.grid import Measured
from recrew.io.formats.plain_text.web_page import page_grids
from recrew.io.importing.reader import read_book

ROWS = [["工序号", "工时", "人员"], ["1", "1.5", "张三、李四"], ["2", "2", "王五"]]
WORKERS = [["Name", "Rate"], ["张三", "5"], ["李四", "6"], ["王五", "7"]]


def table(rows, cell="<td>{}</td>", row="<tr>{}</tr>"):
    return f"<table>{''.join(row.format(''.join(map(cell.format, each))) for each in rows)}</table>"


def opened(tmp_path, data):
    (tmp_path / "plan.xls").write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_book(tmp_path / "plan.xls")


def cells(page):
    (grid,) = page_grids("plan.xls", "plan", page)
    return [row.cells for row in grid]


@pytest.mark.parametrize(
    "page",
    [
        table(ROWS),
        table(ROWS, "<TD class=a title='x>y'>{}", "<TR>{}"),
        table(ROWS, "<td>\n  <span><b>{}</b></span>\n</td>"),
        f'<?xml version="1.0"?><!DOCTYPE html PUBLIC "a" "b"><html>{table(ROWS)}</html>',
        f"<!-- <table><td>old --><script>w('<table><td>1')</script>{table(ROWS)}",
        f"Week 39<table><tr><td>{table(ROWS)}</td></tr></table>",
        f"<div>{table(ROWS[:1])}</div><div>{table(ROWS[1:])}</div>",
        ('<meta charset="gb2312">' + table(ROWS)).encode("gbk"),
        ('<meta charset="gb2312">' + table(ROWS)).encode(),
        table(ROWS).encode("utf-16"),
        table(ROWS).encode("ascii", "xmlcharrefreplace"),
    ],
    ids=range(11),
)
def test_a_web_page_named_xls_is_read_as_its_table(tmp_path, page):
    assert opened(tmp_path, page) == read(ROWS)


def test_spans_keep_the_columns_in_line_and_breaks_split_names(tmp_path):
    book = opened(
        tmp_path,
        "<table><tr><td colspan=2>Crew<td>ID<td>Duration"
        "<tr><td rowspan=2 colspan=2>Ann<br>Bob<td>1<td>3<tr><td>2<td>4</table>",
    )
    assert (ids(book), lengths(book), crews(book)) == (["1", "2"], [3, 4], [("Ann", "Bob")] * 2)


def test_a_number_given_in_full_outweighs_its_rounded_text():
    row = '<td x:num="1.25">1<td x:num="46286.5">9/21 12:00<td x:num=".5">50%<td x:num>007'
    assert cells(f"<table>{row}</table>") == [
        {0: 1.25, 1: at(21, 12), 2: Measured(0.5, "%"), 3: "007"}
    ]


def test_tables_with_headings_are_sheets(tmp_path):
    page = (
        f"<html><h2>2: <em>Workers</em></h2>{table(WORKERS)}<h2>Operations</h2>{table(ROWS)}</html>"
    )
    assert opened(tmp_path, page) == read({"Operations": ROWS, "Workers": WORKERS})


def test_a_single_file_web_page_has_its_sheets_under_their_names(tmp_path):
    frame = "".join(
        f'<x:Name>{name}</x:Name><x:WorksheetSource HRef="f/{name[0]}.htm"/>'
        for name in ("Operations", "Workers")
    )
    pages = {"a": frame, "f/O": table(ROWS), "f/tabs": table([["A", "B"]]), "f/W": table(WORKERS)}
    data = b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="cut"\r\n\r\n'
    for place, page in pages.items():
        data += b"--cut\r\nContent-Location: file:///C:/%b.htm\r\n" % place.encode()
        data += b"Content-Transfer-Encoding: quoted-printable\r\n"
        data += b'Content-Type: text/html; charset="gb2312"\r\n\r\n'
        data += quopri.encodestring(page.encode("gbk")) + b"\r\n"
    assert opened(tmp_path, data + b"--cut--") == read({"Operations": ROWS, "Workers": WORKERS})
    with pytest.raises(InputError, match="truncated"):
        opened(tmp_path, data[:-60])


def test_a_page_cut_short_is_refused(tmp_path):
    with pytest.raises(InputError, match="truncated"):
        opened(tmp_path, table(ROWS)[:-30])


def test_the_limits_hold(tmp_path, monkeypatch):
    many = "".join(f"<h1>{n}</h1>{table(ROWS)}" for n in range(limits.MAX_SHEETS + 1))
    with pytest.raises(InputError, match="more than 250 sheets"):
        opened(tmp_path, many)
    monkeypatch.setattr(limits, "MAX_TEXT_BYTES", 50)
    with pytest.raises(InputError, match="too large"):
        opened(tmp_path, table(ROWS))
