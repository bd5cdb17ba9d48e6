"""Finds the operation that a cell means, and reads and writes lists of predecessors."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from recrew.engine.messages import Message
from recrew.engine.model.plan import Link, LinkKind
from recrew.engine.model.units import Key
from recrew.io.findings import BadValue
from recrew.io.values.durations import Span, parse_span, scaled
from recrew.io.values.numbers import DecimalMark, point
from recrew.io.values.text import (
    QUOTED,
    SEPARATORS,
    Names,
    loose,
    normal,
    quoted,
    shown,
    split,
    unquoted,
)

LagText: TypeAlias = Callable[[Fraction, bool], str]
"""Spells a lag, given whether it is elapsed."""

_QUOTED_KEY = re.compile(rf"(?:({QUOTED})/)?({QUOTED})")
_INTRODUCED = re.compile(
    r"(?:operation|op|task|step|no|工序|任务|第|#)\.? ?#?(.+?)(?:道工序|道|号)?"
)
_KIND = re.compile(r"(.+?) ?[(:]?(fs|ss|ff|sf) ?(?:([+-]) ?(.+?))?\)?")
_DECIMAL_COMMA = re.compile(
    r"(?i)((?:(?:fs|ss|ff|sf) ?[+-]|\+) ?\d+),(\d+ ?(?!fs|ss|ff|sf)[^\W\d])"
)


def _spelling(text: str) -> str:
    """`010`, `10.0` and `10` are one ID, but `1.1` and `1.10` are two."""
    text = loose(text).lstrip("'")
    whole = re.fullmatch(r"0*(\d+)(?:\.0+)?", text)
    return whole[1] if whole else text


def _no_such_operation(text: str) -> BadValue:
    message = Message("There is no operation “{id}”.", id=shown(text))
    return BadValue(message, Message("Use an ID from the list of operations."))


class Directory:
    def __init__(self, names: Mapping[Key, str]) -> None:
        """`names` has each operation's name, by which it may be meant too."""
        self._keys = names
        self.projects = Names(key.project for key in names)
        self._by_id: dict[str, list[Key]] = defaultdict(list)
        self._by_spelling: dict[str, list[Key]] = defaultdict(list)
        self._by_name: dict[str, list[Key]] = defaultdict(list)
        for key, name in names.items():
            self._by_id[key.id].append(key)
            self._by_spelling[_spelling(key.id)].append(key)
            if name:
                self._by_name[loose(name)].append(key)

    def matches(self, text: str, project: str | None = None) -> list[Key]:
        """The operations that the text may mean; one of `project` comes before any other."""
        if found := _QUOTED_KEY.fullmatch(text):
            keys = self._by_id.get(unquoted(found[2]) or "", [])
            if found[1]:
                return [key for key in keys if key.project == unquoted(found[1])]
        elif project is not None and Key(project, text) in self._keys:
            return [Key(project, text)]
        else:
            keys = self._unqualified(text) or self._qualified(text)
        return [key for key in keys if key.project == project] or keys

    def find(self, text: str, project: str | None = None) -> Key:
        keys = self.matches(text, project)
        if not keys:
            raise _no_such_operation(text)
        if len(keys) > 1:
            raise BadValue(
                Message("“{id}” could mean several operations.", id=shown(text)),
                Message("Write its project and ID, as in {example}.", example="/".join(keys[0])),
            )
        return keys[0]

    def text(self, key: Key, project: str | None = None) -> str:
        """The shortest spelling that means this operation and no other."""
        return next(text for text in _spellings(key) if self.matches(text, project) == [key])

    def _unqualified(self, text: str) -> list[Key]:
        keys = self._by_id.get(text) or self._by_spelling.get(_spelling(text))
        keys = keys or self._by_name.get(loose(text))
        if not keys and (found := _INTRODUCED.fullmatch(normal(text))):
            keys = self._by_spelling.get(_spelling(found[1]))
        return keys or []

    def _qualified(self, text: str) -> list[Key]:
        keys: dict[Key, None] = {}
        for mark in re.finditer(r"[/\\:!／：. -]", text[:200]):
            if (project := self.projects.find(text[: mark.start()].strip())) is not None:
                rest = self._unqualified(text[mark.end() :].strip())
                keys |= {key: None for key in rest if key.project == project}
        return list(keys)


def _spellings(key: Key) -> tuple[str, ...]:
    return key.id, "/".join(key), quoted(key.id), "/".join(map(quoted, key))


class WrittenLink(NamedTuple):
    predecessor: Key
    kind: LinkKind = LinkKind.FS
    lag: Span = ()
    share: Fraction = Fraction(0)
    """More lag, as a share of the predecessor's duration."""


def parse_links(
    text: str, project: str, directory: Directory, mark: DecimalMark = point
) -> list[WrittenLink]:
    """`3, 5`, `3；5`, `4FS+2h`, `18SS+14 days`, `7FF`, `Valve 2/9`, `4FS-50%`."""
    failure = None
    whole = text if '"' in text else _DECIMAL_COMMA.sub(r"\1.\2", text)
    for items in (split(whole), [text], split(whole, f"{SEPARATORS} /&+")):
        try:
            return [_link(item, project, directory, mark) for item in items or [text]]
        except BadValue as error:
            failure = failure or error
    assert failure is not None
    raise failure


def _link(item: str, project: str, directory: Directory, mark: DecimalMark) -> WrittenLink:
    if directory.matches(item, project):
        return WrittenLink(directory.find(item, project))
    for reference, kind, sign, lag in _cuts(item):
        if directory.matches(reference, project):
            link = WrittenLink(directory.find(reference, project), LinkKind(kind.upper()))
            factor = Fraction(-1 if sign == "-" else 1)
            span = scaled(parse_span(lag.removesuffix("%"), mark), factor) if lag else ()
            if lag.endswith("%"):
                return link._replace(share=span[0][0] / 100)
            return link._replace(lag=span)
    if (kinded := _KIND.fullmatch(normal(item)[:200])) and directory.matches(kinded[1], project):
        message = Message("“{text}” is not a link.", text=shown(item))
        raise BadValue(message, Message("Write links such as 4, 4SS or 4FS+2h."))
    raise _no_such_operation(item[: len(kinded[1])] if kinded else item)


def _cuts(item: str) -> Iterable[tuple[str, str, str, str]]:
    """Ways to cut an item into reference, kind, sign and lag; the longest reference first."""
    for at in range(len(item) - 1, max(len(item) - 40, 0), -1):
        reference, rest = item[:at].strip(), normal(item[at:])
        if found := re.fullmatch(r"[(:]?(fs|ss|ff|sf) ?(?:([+-]) ?([\d.].*?))?\)?", rest):
            yield reference, found[1], found[2] or "+", found[3] or ""
        # Without a kind, `3-5` and `3+5` are likelier to be two IDs than a lag.
        elif found := re.fullmatch(r"([+-]) ?([\d.][\d., ]*+(?:[^\W\d]|%).*)", rest):
            yield reference, "fs", found[1], found[2]


def links_text(links: Iterable[Link], project: str, directory: Directory, lag_text: LagText) -> str:
    """What `parse_links` reads back, however much an ID may look like link syntax."""
    return ", ".join(_link_text(link, project, directory, lag_text) for link in links)


def _link_text(link: Link, project: str, directory: Directory, lag_text: LagText) -> str:
    lag = (
        f"{'-' if link.lag < 0 else '+'}{lag_text(abs(link.lag), link.elapsed)}" if link.lag else ""
    )
    suffix = f"{link.kind}{lag}" if lag or link.kind is not LinkKind.FS else ""
    for text in _spellings(link.predecessor)[:2]:
        plain = text[0].isalnum() and not re.search(
            f'[{SEPARATORS}"+]|(?i:[fs]{{2}}|^n[aoiu/])|[无没]', text
        )
        if plain and _reads_as(text + suffix, link, project, directory):
            return text + suffix
    short, full = _spellings(link.predecessor)[2:]
    return (short if link.predecessor.project == project else full) + suffix


def _reads_as(text: str, link: Link, project: str, directory: Directory) -> bool:
    try:
        read = _link(text, project, directory, point)
    except BadValue:
        return False
    return (read.predecessor, read.kind, bool(read.lag)) == (
        link.predecessor,
        link.kind,
        bool(link.lag),
    )
