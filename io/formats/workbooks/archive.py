"""The zip archive of an .xlsx or .ods file, opened within the limits."""

import codecs
import zipfile
import zlib

from recrew.io.formats import limits
from recrew.io.formats.encoding import without_declaration
from recrew.io.formats.xml_parsing import Attributes, start_tags

_MAX_SMALL_PART = 20 * limits.MEGABYTE
_MAX_WHOLE_ARCHIVE = 1024 * limits.MEGABYTE


class ZipArchive:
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
            if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
                return bytearray(without_declaration(data.decode("utf-16").encode()))
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
            raise limits.damaged(self.name) from None
        return data

    def elements(self, path: str) -> list[tuple[str, Attributes]]:
        """The start tags of a small part, without their prefixes; none if the part is missing."""
        if path not in self:
            return []
        if self._parts[path.lower()].file_size > _MAX_SMALL_PART:
            raise limits.too_large(self.name, _MAX_SMALL_PART)
        return start_tags(self.name, memoryview(self.read(path)))
