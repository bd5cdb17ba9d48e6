"""Works out how a text file is encoded: from its mark, or else from what makes sense."""

import codecs
import re
from collections.abc import Callable

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt, Listener

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMES = {"gb18030": "GBK", "cp950": "Big5", "cp1252": "Windows-1252"}
_SAMPLE = 20_000
_CLEAR_LEAD = 0.15
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
# Frequent in plans and in names, so they tell the two Chinese encodings apart in a short file.
_TELLING = frozenset(
    "工序任务務名称稱时時间間开開始完成人员員期计計划劃装裝配普高天日月年"
    "王李张張刘劉陈陳杨楊黄黃赵趙吴吳周林徐孙孫马馬朱胡郭何三四五六"
)


def decode(data: bytes, listener: Listener) -> str:
    """Raises `UnicodeDecodeError` if the bytes are not text."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    sample = data[:_SAMPLE]
    if sample.count(0) > len(sample) // 10:
        return data.decode(
            "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
        )
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        patched = sample.decode("utf-8", "replace")
        # In a legacy encoding, few of the bytes beyond ASCII would make sense as UTF-8.
        spoilt = len("".join(_FOREIGN.findall(patched))) > 4 * patched.count("\ufffd")
        if spoilt or not (texts := _legacy_readings(data)):
            raise
    sense = {encoding: _sense(encoding, text) for encoding, text in texts.items()}
    best, *others = sorted(sense, key=sense.__getitem__, reverse=True)
    if sense[best] < 0.5 or (others and sense[best] - sense[others[0]] < _CLEAR_LEAD):
        return texts[listener.settle(_which_encoding({e: texts[e] for e in (best, *others)}))]
    listener.assume(Message("The text was read as {encoding}.", encoding=_NAMES[best]))
    return texts[best]


def _legacy_readings(data: bytes) -> dict[str, str]:
    texts = {}
    for encoding in _NAMES:
        try:
            texts[encoding] = data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return texts


def _sense(encoding: str, text: str) -> float:
    """About the share of the characters beyond ASCII that are everyday ones in this encoding."""
    first = _FOREIGN.search(text)
    text = text[max(first.start() - 1, 0) :][:_SAMPLE] if first else ""
    runs = list(_FOREIGN.finditer(text))
    total = sum(len(run[0]) for run in runs) or 1
    if encoding == "cp1252":
        return sum(len(run[0]) for run in runs if _looks_western(run)) / total
    common: Callable[[bytes], bool] = _common_in_gbk if encoding == "gb18030" else _common_in_big5
    characters = [c for run in runs if not _inside_a_word(run) for c in run[0]]
    return sum(common(c.encode(encoding, "replace")) + (c in _TELLING) for c in characters) / total


def _inside_a_word(run: re.Match[str]) -> bool:
    """An accented letter and the plain one after it can pass for one Chinese character."""
    before = run.string[max(run.start() - 1, 0) : run.start()]
    after = run.string[run.end() : run.end() + 1]
    return len(run[0]) == 1 and (before.isalpha() or after.islower())


def _looks_western(run: re.Match[str]) -> bool:
    around = run.string[max(run.start() - 1, 0) : run.end() + 1]
    if all(character in "€£¥°±×–—‘’“”…½\xa0" for character in run[0]):
        return len(run[0]) == 1 or "\xa0" in run[0]
    return len(run[0]) <= 2 and run[0].isalpha() and bool(re.search("[A-Za-z]", around))


def _common_in_gbk(code: bytes) -> bool:
    return (
        len(code) == 2 and code[1] >= 0xA1 and (0xB0 <= code[0] <= 0xD7 or code[0] in b"\xa1\xa3")
    )


def _common_in_big5(code: bytes) -> bool:
    return b"\xa1\x40" <= code <= b"\xa2\x4f" or b"\xa4\x40" <= code <= b"\xc6\x7e"


def _which_encoding(texts: dict[str, str]) -> Doubt:
    choices = tuple(
        Choice(
            encoding,
            Message(
                "{encoding}: {sample}",
                encoding=_NAMES[encoding],
                sample=" ".join(_FOREIGN.findall(text[: 10 * _SAMPLE])[:4])[:30],
            ),
        )
        for encoding, text in texts.items()
    )
    message = Message("The file does not say how its text is encoded. Which of these reads right?")
    return Doubt("encoding", message, Message("Choose one, or save it as CSV UTF-8."), choices)
