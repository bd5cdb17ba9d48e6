"""What a column's title says: which field it names, and in which unit."""

import re
from functools import cache, lru_cache

from recrew.io.book import FORMAT_VERSION
from recrew.io.schema.fields import FIELDS
from recrew.io.values.durations import unit_named
from recrew.io.values.text import fold, normal

BRACKETS = re.compile(r"[(\[【]([^)\]】]*)[)\]】]?")
ACTUAL = re.compile(r"actual|实际")
_UNIT_LAST = re.compile(
    r"(.+?)(?:[ _/,:-]+(?:in |per )?[¥$€£元]?/?([^\W\d_]+)\.?|每?(小时|分钟|天数?|工作日))"
)
_UNIT_INSIDE = {
    "day": r"daily|^day(s|rate)?$|^work(ing)?days$|天数|^工作日$|日薪|日工资|^每[天日]",
    "month": r"monthly|月薪|月工资",
    "minute": r"^minutes$",
    "week": r"^weeks?$|^周次$|weekly",
    "hour": r"hour|^hrs$|小时|时薪",
}


@cache
def _ranks(role: str, titles_first: bool, version: int) -> dict[str, tuple[str, int]]:
    """Each word's field, and how far down that field's synonyms it stands."""
    ranks: dict[str, tuple[str, int]] = {}
    for name, term in FIELDS[role].items():
        for rank, word in enumerate(term.words if term.since <= version else ()):
            first = titles_first and word in term.titles
            if word not in ranks or word in term.titles:
                ranks[word] = name, -1 if first else rank
    return ranks


@lru_cache(maxsize=1 << 14)
def _wordings(title: str) -> tuple[str, ...]:
    """The title whole, then without its unit or aside, then each language's half of it."""
    text = normal(title)
    bare, aside = BRACKETS.sub(" ", text).strip(" *:"), " ".join(BRACKETS.findall(text))
    wordings = [text, aside + bare]
    if not ACTUAL.search(aside):
        found = _UNIT_LAST.fullmatch(bare)
        bare = found[1] if found and unit_named((found[2] or found[3]).rstrip("数")) else bare
        wordings += [bare, re.sub(r"[ _](?:rmb|cny|usd|eur|gbp)$|/元$", "", bare)]
        if re.search("[a-z]", bare) and not bare.isascii():
            wordings += [re.sub(r"[\x00-\x7f]", "", bare), re.sub(r"[^\x00-\x7f]", "", bare)]
            wordings += [half for half in bare.split("/") if half.isascii() and len(half) > 3]
    return tuple(dict.fromkeys(filter(None, map(fold, wordings))))


def field_named(
    role: str, title: str, titles_first: bool = False, version: int = FORMAT_VERSION
) -> tuple[str, int] | None:
    """The field that a column title stands for, and its rank: the lower, the likelier."""
    ranks = _ranks(role, titles_first, version)
    for step, word in enumerate(_wordings(title[:80])):
        if word in ranks:
            name, rank = ranks[word]
            return name, rank + bool(step)
    return None


def unit_in(title: str) -> str:
    """The unit of time that a title such as `Duration (days)` or `Rate ¥/h` gives, if any."""
    text = normal(title)
    words = [
        word for aside in BRACKETS.findall(text) for word in (aside, *re.split(r"[ /:,每]", aside))
    ]
    if found := _UNIT_LAST.fullmatch(text):
        words.append(found[2] or found[3])
    named = [unit_named(word) for word in words if word != "s" or " (s)" in text]
    inside = (unit for unit, pattern in _UNIT_INSIDE.items() if re.search(pattern, fold(text)))
    return next(filter(None, named), None) or next(inside, "")
