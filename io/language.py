"""The language in use. The catalogue is Qt's own XML, read here so that no Qt is needed."""

import os
import sys
from functools import cache
from pathlib import Path

from defusedxml import ElementTree

from recrew.engine.messages import use_translator

LANGUAGES = {"en": "English", "zh_CN": "简体中文"}
CATALOGUES = Path(__file__).resolve().parent.parent / "resources" / "translations"

_current = "en"


def use_language(code: str) -> None:
    """Write all text in this language from now on. What its catalogue lacks stays English."""
    global _current
    if code not in LANGUAGES:
        raise ValueError(f"{code!r} is not one of {', '.join(LANGUAGES)}")
    catalogue = {} if code == "en" else read_catalogue(CATALOGUES / f"recrew_{code}.ts")
    use_translator(lambda template: catalogue.get(template, template))
    _current = code


def current_language() -> str:
    return _current


def system_language() -> str:
    """Chinese on any Chinese system, else English."""
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if setting := os.environ.get(variable):
            return "zh_CN" if setting.lower().startswith("zh") else "en"
    if sys.platform == "win32":
        import ctypes

        primary_language, chinese = ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF, 4
        return "zh_CN" if primary_language == chinese else "en"
    return "en"


@cache
def read_catalogue(path: Path) -> dict[str, str]:
    """Each English template of a `.ts` file with its finished translation."""
    if not path.is_file():
        return {}
    catalogue = {}
    for message in ElementTree.parse(path).iter("message"):
        translation = message.find("translation")
        # Qt gives a type only to a translation that is unfinished or no longer used.
        if translation is not None and translation.text and "type" not in translation.attrib:
            catalogue[message.findtext("source")] = translation.text
    return catalogue
