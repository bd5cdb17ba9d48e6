"""Lists of skills: `welding, testing`, `2×welding`, `焊接×2`."""

import re
from collections.abc import Iterable

from recrew.io.values.text import SEPARATORS, is_blank, quoted, split, unquoted

_SEPARATORS = f"{SEPARATORS}+"
_COUNTED = (
    re.compile(r"(?P<count>[1-9]\d?) ?(?:[×*]|[xX] |[名人个]) ?(?P<skill>.+)"),
    re.compile(r"(?P<count>[1-9]\d?)(?:x| )(?P<skill>[^\W\d].+)"),
    re.compile(r"(?P<skill>.+?) ?(?:[×*]| [xX]) ?(?P<count>[1-9]\d?)"),
)


def skills_held(text: str) -> list[str]:
    return [unquoted(item) or item for item in split(text, _SEPARATORS)]


def skills_needed(text: str) -> list[tuple[str, int]]:
    return [_counted(item) for item in split(text, _SEPARATORS)]


def _counted(item: str) -> tuple[str, int]:
    found = next(filter(None, (pattern.fullmatch(item) for pattern in _COUNTED)), None)
    if found is None or unquoted(item):
        return unquoted(item) or item, 1
    return unquoted(found["skill"]) or found["skill"], int(found["count"])


def skills_text(skills: Iterable[tuple[str, int]]) -> str:
    """What both readers read back."""

    def spelt(skill: str) -> str:
        plain = skills_needed(skill) == [(skill, 1)] and '"' not in skill and not is_blank(skill)
        return skill if plain else quoted(skill)

    return ", ".join(f"{count}×" * (count > 1) + spelt(skill) for skill, count in skills)
