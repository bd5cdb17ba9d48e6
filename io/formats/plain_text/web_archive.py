"""Reads a single-file web page (MHTML): a mail message with a web page for each sheet."""

import html
import posixpath
import re

from recrew.io.findings import Listener
from recrew.io.formats import limits
from recrew.io.formats.grid import Grid
from recrew.io.formats.plain_text.web_page import no_table, page_grids, page_text

_BEGINNING = re.compile(r"(?im)\A(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?(?:mime-version|content-type):")
_SHEET_NAME = re.compile(
    r"""(?i)<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource\s+HRef=["']?([^"'>]+)"""
)


def is_web_archive(head: str) -> bool:
    return bool(_BEGINNING.match(head))


def read_web_archive(name: str, title: str, data: bytes, listener: Listener) -> list[Grid]:
    pages = _pages(name, data, listener)
    named = {
        _file_name(source): html.unescape(sheet)
        for _, text in pages
        for sheet, source in _SHEET_NAME.findall(text)
    }
    # Beside the sheets, Excel writes a frame and a strip of tabs.
    pages = [page for page in pages if page[0] in named] or pages
    grids: list[Grid] = []
    for place, text in pages:
        untitled = f"{title} ({len(grids) + 1})" if grids else title
        grids += page_grids(name, named.get(place, untitled), text)
    if len(grids) > limits.MAX_SHEETS:
        raise limits.too_many_sheets(name)
    if not grids:
        raise no_table(name)
    return grids


def _pages(name: str, data: bytes, listener: Listener) -> list[tuple[str, str]]:
    """Each page's file name and text."""
    import email  # It is slow to import, and seldom needed.

    try:
        parts = list(email.message_from_bytes(data.lstrip(b"\xef\xbb\xbf \r\n")).walk())
    except RecursionError:
        raise limits.damaged(name) from None
    return [
        (
            _file_name(str(part.get("Content-Location") or part.get("Content-ID", ""))),
            page_text(content, listener, part.get_content_charset("")),
        )
        for part in parts
        if part.get_content_type() == "text/html"
        and isinstance(content := part.get_payload(decode=True), bytes)
    ]


def _file_name(address: str) -> str:
    return posixpath.basename(address.strip("<> ").removeprefix("cid:").replace("\\", "/"))
