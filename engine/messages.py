"""Text for people, in the language in use. The engine has no Qt, so a translator is plugged in."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Send every English template through `translate` from now on; `str` restores English."""
    global _translate
    _translate = translate


def tr(template: str, /, **values: object) -> str:
    """Translate a literal English template and fill in its `{named}` fields."""
    return _translate(template).format(**values)


class Message:
    """Like `tr`, but translated when shown, so that kept text follows a change of language."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return _translate(self.template).format(**self.values)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"
