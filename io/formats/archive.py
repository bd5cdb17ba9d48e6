"""The zip archive and the XML inside .xlsx and .ods files, opened within the limits."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import TypeAlias
from xml.parsers import expat

from recrew.io.formats import limits

Attributes: TypeAlias = dict[str, str]
_CHUNK = 1 << 16
_MAX_SMALL_PART = 20 * limits.MEGABYTE
_MAX_WHOLE_ARCHIVE = 1024 * limits.MEGABYTE


class Archive:
    def __init__(self, name: str, packed: zipfile.ZipFile) -> None:
        self.name = name
        self._packed = packed
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in packed.infolist()}
        self._allowance = limits.MAX_UNPACKED_BYTES
        parts = self._parts.items()
        if any(part.flag_bits & 1 for _, part in parts):
            raise limits.password_protected(name)
        xml = sum(part.file_size for path, part in parts if path.endswith(".xml"))
        if xml > self._allowance or sum(p.file_size for _, p in parts) > _MAX_WHOLE_ARCHIVE:
            raise limits.too_large(name, limits.MAX_UNPACKED_BYTES)

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._parts

    def read(self, path: str) -> bytearray:
        """A part, unpacked in pieces: zipfile stops at the declared size, however false it is."""
        if path not in self:
            raise limits.damaged(self.name)
        part = self._parts[path.lower()]
        self._allowance -= part.file_size
        if self._allowance < 0:
            raise limits.too_large(self.name, limits.MAX_UNPACKED_BYTES)
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise limits.unknown_kind(self.name)
        data = bytearray()
        try:
            with self._packed.open(part) as stream:
                while piece := stream.read(limits.MEGABYTE):
                    data += piece
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
            raise limits.damaged(self.name) from None
        return data

    def elements(self, path: str) -> list[tuple[str, Attributes]]:
        """The start tags of a small part, without their prefixes; none if the part is missing."""
        if path not in self:
            return []
        if self._parts[path.lower()].file_size > _MAX_SMALL_PART:
            raise limits.too_large(self.name, _MAX_SMALL_PART)
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            found.append((tag.rpartition(":")[2], attributes))

        for _ in self.parse(memoryview(self.read(path)), start):
            pass
        return found

    def parse(
        self,
        xml: memoryview,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
        *,
        whole: bool = True,
    ) -> Iterator[None]:
        """Feed the handlers, pausing after each chunk. A document type (entities) is refused."""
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
                raise limits.damaged(self.name) from None
            at += size
            # Expat reads an unfinished tag again with each chunk, so a huge one needs huge chunks.
            size = 2 * size if parser.CurrentByteIndex == offset else _CHUNK
            yield


def _refuse_doctype(*_: object) -> None:
    raise ValueError("no spreadsheet declares a document type")
