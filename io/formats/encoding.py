"""Works out how a text file is encoded: from its mark, or else from what makes sense."""

import codecs
import re

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt, Listener
from recrew.io.formats.code_pages import FOREIGN, NAMES, SAMPLE, senses

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CLEAR_LEAD = 0.15
_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,20}+(?:[^\x00-\x7f]+[A-Za-z]*)+")
_AS_WINDOWS_WRITES = {
    **{"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950", "euc_kr": "cp949"},
    **{"shift_jis": "cp932", "iso8859-1": "cp1252"},
}
"""A file that declares one of these may hold any character of the wider code page."""
_DECLARATION = re.compile(rb"(?:\xef\xbb\xbf|\s)*+(?:<\?xml\s[^>]*>)?")


def _euro_sign(error: UnicodeError) -> tuple[str, int]:
    """Windows' code page 936 has it at 0x80, where GBK has nothing."""
    if isinstance(error, UnicodeDecodeError) and error.object[error.start] == 0x80:
        return "€", error.start + 1
    raise error


codecs.register_error("recrew-euro-sign", _euro_sign)


def decode(data: bytes, listener: Listener, declared: str = "") -> str:
    """Raises `UnicodeDecodeError` if the bytes are not text."""
    text = decoded(data, encoding_of(data, listener, declared))
    return text.lstrip("\ufeff").rstrip("\x1a\0")


def decoded(data: bytes, encoding: str) -> str:
    return data.decode(encoding, "recrew-euro-sign" if encoding == "gb18030" else "strict")


def xml_as_utf8(data: bytes, listener: Listener) -> bytes:
    """With no declaration. Expat reads no East Asian code page, and exporters declare wrongly."""
    declared = re.search(rb"""encoding=["']([\w-]+)""", data[:200])
    encoding = encoding_of(data, listener, declared[1].decode() if declared else "")
    data = data if encoding.startswith("utf-8") else decoded(data, encoding).encode()
    return without_declaration(data).rstrip(b"\x1a\0")


def without_declaration(xml: bytes) -> bytes:
    return _DECLARATION.sub(b"", xml[:1000], count=1) + xml[1000:]


def encoding_of(data: bytes, listener: Listener, declared: str = "") -> str:
    """UTF-8 goes before what is declared, since hardly anything else is valid UTF-8."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:SAMPLE]
    if sample.count(0) > len(sample) // 10:
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        if not data.isascii():
            data.decode("utf-8")
    except UnicodeDecodeError as error:
        if (known := _code_page(declared)) and _readings(data, [known]):
            return known
        patched = data[max(error.start - SAMPLE, 0) : error.start + SAMPLE].decode(errors="replace")
        # In a legacy encoding, few of the bytes beyond ASCII would make sense as UTF-8.
        spoilt = len("".join(FOREIGN.findall(patched))) > 4 * patched.count("\ufffd")
        if spoilt or not (texts := _readings(data, list(NAMES))):
            raise
        return _likeliest(texts, listener)
    return "utf-8"


def _code_page(declared: str) -> str:
    try:
        name = codecs.lookup(declared).name
    except (LookupError, ValueError):
        return ""
    name = _AS_WINDOWS_WRITES.get(name, name)
    return name if name.startswith(("cp", "gb", "iso8859", "euc", "koi", "big5")) else ""


def _readings(data: bytes, encodings: list[str]) -> dict[str, str]:
    """A sample under each encoding that fits, from the first character beyond ASCII."""
    texts: dict[str, str] = {}
    for encoding in encodings:
        try:
            text = decoded(data, encoding)
        except UnicodeDecodeError:
            continue
        first = max(found.start() - 1, 0) if (found := FOREIGN.search(text)) else 0
        if (sample := text[first : first + 10 * SAMPLE]) not in texts.values():
            texts[encoding] = sample
    return texts


def _likeliest(texts: dict[str, str], listener: Listener) -> str:
    sense = senses(texts)
    best, *others = sorted(sense, key=sense.__getitem__, reverse=True)
    if sense[best] < 0.5 or (others and sense[best] - sense[others[0]] < _CLEAR_LEAD):
        return listener.settle(_which_encoding({each: texts[each] for each in (best, *others)}))
    listener.assume(Message("The text was read as {encoding}.", encoding=NAMES[best]))
    return best


def _which_encoding(texts: dict[str, str]) -> Doubt:
    choices = tuple(
        Choice(
            encoding,
            Message(
                "{encoding}: {sample}",
                encoding=NAMES[encoding],
                sample=" ".join(_FOREIGN_WORD.findall(text)[:4])[:30],
            ),
        )
        for encoding, text in texts.items()
    )
    message = Message("The file does not say how its text is encoded. Which of these reads right?")
    return Doubt("encoding", message, Message("Choose one, or save it as CSV UTF-8."), choices)
