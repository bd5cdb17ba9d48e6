"""How well a sheet's title names one of Recrew's tables."""

import re

from recrew.io.schema.vocabulary import SHEETS
from recrew.io.values.text import fold, normal

TITLE, SYNONYM, PART, UNRELATED = range(4)
OURS = " (Recrew)"
"""Follows the title of a sheet of ours where the user has their own of that title."""
_TRIMMINGS = re.compile(
    r"^\d+|(?:sheet|table|list|data|info|一览表|明细表?|信息表?|列表|清单|记录|表)$"
)


def title_match(role: str, title: str) -> int:
    """How well a sheet's title names the role; the lower, the better."""
    term, word = SHEETS[role], fold(title.rpartition("]")[2].removesuffix(OURS))
    halves = re.sub(r"[^a-z]", "", word), re.sub(r"[a-z\d]", "", word)
    if word in term.titles:
        return TITLE
    if not {word, _TRIMMINGS.sub("", word), *halves}.isdisjoint(term.words):
        return SYNONYM
    pieces = re.findall(r"[a-z]+", normal(title))
    inside = (w in pieces if w.isascii() else w in word for w in term.words)
    return PART if any(inside) else UNRELATED
