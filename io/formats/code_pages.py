"""How much sense a text makes in each of Windows' code pages: mostly everyday letters, or not."""

import re
from collections import Counter
from collections.abc import Callable

NAMES = {
    "gb18030": "GBK",
    "cp950": "Big5",
    "cp1252": "Windows-1252",
    "cp949": "EUC-KR",
    "cp932": "Shift JIS",
    "cp1251": "Windows-1251",
    "cp1250": "Windows-1250",
}
SAMPLE = 20_000
FOREIGN = re.compile(r"[^\x00-\x7f]+")

# Frequent in plans and in names, so they tell the East Asian code pages apart in a short file.
_TELLING_CHINESE = (
    "工序任务務名称稱时時间間开開始完成人员員期计計划劃装裝配普高天日月年"
    "王李张張刘劉陈陳杨楊黄黃赵趙吴吳周林徐孙孫马馬朱胡郭何三四五六"
)
_TELLING = {
    "gb18030": _TELLING_CHINESE,
    "cp950": _TELLING_CHINESE,
    "cp949": "작업공정명시종료일간담당자번호이름김박최조립검사용접의에는을를하기지수",
    "cp932": "作業工程名開始終了日時間担当者組立検査田中山藤佐木のにをはしりきけめー",
}
_COMMON: dict[str, Callable[[bytes], bool]] = {
    "gb18030": lambda c: c[1] >= 0xA1 and (0xB0 <= c[0] <= 0xD7 or c[0] in b"\xa1\xa3"),
    "cp950": lambda c: b"\xa1\x40" <= c <= b"\xa2\x4f" or b"\xa4\x40" <= c <= b"\xc6\x7e",
    "cp949": lambda c: c[1] >= 0xA1 and (0xB0 <= c[0] <= 0xC8 or c[0] == 0xA1),
    "cp932": lambda c: c <= b"\x83\x96" or b"\x88\x9f" <= c <= b"\x98\x72",
}
"""Whether a character of two bytes is in its standard's first, everyday level."""
_SIGNS = "€£¥°±×–—‘’“”„«»№…½\xa0"
_ALPHABETS = {
    "cp1252": "àâçèéêëîïôùûüœ áéíñóúü äöüßé àáâãçéêíóôõú àèéìòù åæøé åäöé áéíóúýðþæö àçèéíïòóú",
    "cp1250": "áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű ăâîşţ čćđšž",
}
"""The letters beyond ASCII of each language."""


def senses(texts: dict[str, str]) -> dict[str, float]:
    """By encoding, about the share of the characters beyond ASCII that are everyday ones."""
    sense = {encoding: _sense(encoding, text[:SAMPLE]) for encoding, text in texts.items()}
    # Most accented letters are letters in both. Only a better fit to one language tells them
    # apart, and even then it is asked: names in a Western plan come from many languages.
    if "cp1250" in sense and "cp1252" in sense:
        central, western = (_fit(each, texts[each][:SAMPLE]) for each in ("cp1250", "cp1252"))
        sense["cp1250"] *= 1.01 if central > western else 0.5
    return sense


def _sense(encoding: str, text: str) -> float:
    runs = list(FOREIGN.finditer(text))
    total = sum(len(run[0]) for run in runs) or 1
    if encoding not in _COMMON:
        looks = _looks_cyrillic if encoding == "cp1251" else _looks_latin
        return sum(len(run[0]) for run in runs if _is_sign(run[0]) or looks(run)) / total
    characters = [c for run in runs if not _inside_a_word(run) for c in run[0]]
    codes = (character.encode(encoding, "replace") for character in characters)
    common = sum(len(code) == 2 and _COMMON[encoding](code) for code in codes)
    return (common + sum(character in _TELLING[encoding] for character in characters)) / total


def _fit(encoding: str, text: str) -> int:
    """How many of the characters beyond ASCII one language can account for."""
    counts = Counter("".join(FOREIGN.findall(text.lower())))
    languages = _ALPHABETS[encoding].split()
    return max(sum(counts[letter] for letter in letters + _SIGNS) for letters in languages)


def _neighbours(run: re.Match[str]) -> tuple[str, str]:
    text = run.string
    return text[max(run.start() - 1, 0) : run.start()], text[run.end() : run.end() + 1]


def _inside_a_word(run: re.Match[str]) -> bool:
    """An accented letter and the plain one after it can pass for one Chinese character."""
    before, after = _neighbours(run)
    return len(run[0]) == 1 and (before.isalpha() or after.islower())


def _is_sign(text: str) -> bool:
    return all(character in _SIGNS for character in text) and (len(text) == 1 or "\xa0" in text)


def _looks_latin(run: re.Match[str]) -> bool:
    short = len(run[0]) <= 2 or (len(run[0]) <= 4 and run[0][1:].islower())
    return short and run[0].isalpha() and any(map(str.isalpha, _neighbours(run)))


def _looks_cyrillic(run: re.Match[str]) -> bool:
    word = run[0].strip(_SIGNS)
    is_word = re.fullmatch("[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁ]{1,3}", word)
    return bool(is_word) and not any(map(str.isalpha, _neighbours(run)))
