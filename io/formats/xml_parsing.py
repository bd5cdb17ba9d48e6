"""Parses XML a piece at a time. A document type, and so any entity, is refused."""

from collections.abc import Callable, Iterator
from typing import TypeAlias
from xml.parsers import expat

from recrew.io.formats import limits

Attributes: TypeAlias = dict[str, str]
_CHUNK = 1 << 16


def parse_xml(
    name: str,
    xml: memoryview,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
    *,
    whole: bool = True,
) -> Iterator[None]:
    """Feed the handlers, pausing after each chunk. `name` is the file's."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    at, size = 0, _CHUNK
    while at < len(xml):
        offset = parser.CurrentByteIndex
        try:
            parser.Parse(xml[at : at + size], whole and at + size >= len(xml))
        except (expat.ExpatError, ValueError, LookupError, OverflowError):
            raise limits.damaged(name) from None
        at += size
        # Expat reads an unfinished tag again with each chunk, so a huge one needs huge chunks.
        size = 2 * size if parser.CurrentByteIndex == offset else _CHUNK
        yield


def start_tags(name: str, xml: memoryview, *, whole: bool = True) -> list[tuple[str, Attributes]]:
    """The start tags of a small document, without their prefixes."""
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        found.append((tag.rpartition(":")[2], attributes))

    for _ in parse_xml(name, xml, start, whole=whole):
        pass
    return found


def whole_number(text: str) -> int:
    """An attribute that counts something; 0 if it does not."""
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def _refuse_doctype(*_: object) -> None:
    raise ValueError("no spreadsheet or plan declares a document type")
