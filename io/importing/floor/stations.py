"""Reads the Stations sheet, and the stations that each operation lists."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from recrew.engine.messages import Message
from recrew.engine.model.plan import Station
from recrew.engine.model.units import Time
from recrew.io.findings import BadValue, Choice, Doubt
from recrew.io.formats.grid import Cell
from recrew.io.importing.cells.settings import parse_yes_no
from recrew.io.importing.cells.source import Source
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.values.numbers import parse_number
from recrew.io.values.text import Names, loose, shown, split, unquoted

_PLUS = re.compile(r"[+＋]")
_AND = re.compile(r"[+＋&]| and | und |[和与及]")
_OR = re.compile(r"(?<=\S)(?: or | oder | ou |或者?)(?=\S)", re.IGNORECASE)


class Stations:
    def __init__(self, source: Source, version: int) -> None:
        self._source, self._sheet, self._version = source, source["operations"], version
        self.names = Names()
        self.listed = tuple(self._read_listed())
        self.pools: tuple[Station, ...] = ()
        """The choices of station that `assign` has left open."""

    def assign(self, drafts: Sequence[DraftOperation]) -> None:
        """Once the drafts have their times, which may show that a comma is part of a name."""
        texts = {d: text for d in drafts if (text := self._sheet.label(d.row, "station"))}
        alone = Names((*self.names, *(item for text in texts.values() for item in split(text))))
        if self._source.is_foreign:
            texts |= self._one_of_each(texts)
        lists = {draft: self._items(text, alone) for draft, text in texts.items()}
        several = next((draft for draft, items in lists.items() if items[1:]), None)
        if self._version == 1 or (several and not self._are_lists(several, texts, lists)):
            lists = {draft: [text] for draft, text in texts.items()}
        for draft, items in lists.items():
            draft.stations = tuple(dict.fromkeys(map(self.names.unify, items)))

    def _read_listed(self) -> list[Station]:
        sheet, stations = self._source["stations"], list[Station]()
        for row in sheet.rows if self._source.own_format else sheet.entries():
            if not (name := sheet.text(row, "station")):
                sheet.refuse_empty(row, "station")
            elif self.names.find(name) is not None and not self._source.own_format:
                message = Message("“{name}” is listed twice.", name=name)
                sheet.report.problem(
                    sheet.place(row, "station"), message, Message("Keep one of the rows.")
                )
            else:
                self.names.add(name)
                capacity = sheet.read(row, "capacity", _parse_capacity) or 1
                stations.append(
                    Station(name, capacity, bool(sheet.read(row, "held", parse_yes_no)))
                )
        return stations

    def _items(self, text: str, alone: Names) -> list[str]:
        """`alone` are the names that are listed, or that some cell has by themselves."""
        if self.names.find(text) is not None:
            return [text]
        items = [[name] if (name := unquoted(x)) else self._joined(x, alone) for x in split(text)]
        return [name for names in items for name in names] or [text]

    def _joined(self, item: str, alone: Names) -> list[str]:
        """`Bay 2 + Crane` is two stations, but `Wash and dry` may well be one."""
        parts = [part.strip() for part in _AND.split(item)]
        if self.names.find(item) is not None or not all(parts):
            return [item]
        if self._source.is_foreign:
            are_names = _PLUS.search(item) or any(map(alone.find, parts))
        else:
            are_names = all(map(self.names.find, parts))
        return parts if are_names else [item]

    def _one_of_each(self, texts: Mapping[DraftOperation, str]) -> dict[DraftOperation, str]:
        """`Bay 1 or Bay 2` is a pool of two, if no other cell asks for either.

        Otherwise the operation takes the one that is least busy, since it cannot keep the choice.
        """
        items = {draft: split(_PLUS.sub(",", text)) for draft, text in texts.items()}
        choices = [d for d, x in texts.items() if _OR.search(x) and not self.names.find(x)]
        sets = {item: _alternatives(item) for each in items.values() for item in each if choices}
        kinds = {frozenset(map(loose, names)) for names in sets.values()}
        uses = Counter(name for kind in kinds for name in kind)
        booked: dict[str, list[DraftOperation]] = defaultdict(list)
        for draft in texts.keys() - choices if choices else ():
            for name in items[draft]:
                booked[loose(name)].append(draft)
        pools: dict[frozenset[str], Station] = {}

        def chosen(draft: DraftOperation, item: str) -> str:
            names = sets[item]
            if names[1:] and all(uses[loose(x)] == 1 and not self.names.find(x) for x in names):
                return pools.setdefault(
                    frozenset(map(loose, names)), Station(item, len(names))
                ).name
            name = min(names, key=lambda x: sum(_at_once(draft, d) for d in booked[loose(x)]))
            booked[loose(name)].append(draft)
            if names[1:]:
                message = Message(
                    "Of “{text}”, the plan takes “{name}”, and a search does not change that.",
                    text=shown(item),
                    name=name,
                )
                remedy = Message("To leave it open, list them as one station with a Capacity.")
                place = self._sheet.place(draft.row, "station")
                self._source.report.note(place, message, remedy, major=True)
            return name

        taken = {d: ", ".join(chosen(d, item) for item in items[d]) for d in choices}
        self.pools = tuple(pools.values())
        return taken

    def _are_lists(
        self,
        example: DraftOperation,
        texts: Mapping[DraftOperation, str],
        lists: Mapping[DraftOperation, list[str]],
    ) -> bool:
        if not self._source.is_foreign or self.listed:
            return True
        choices = (
            Choice("several", Message("Several stations")),
            Choice("one", Message("The name of one station")),
        )
        clash = _overlaps(lists) > _overlaps({draft: [text] for draft, text in texts.items()})
        doubt = Doubt(
            "station-lists",
            Message("What is “{text}”?", text=shown(texts[example])),
            Message("Choose one, or list the stations on a Stations sheet."),
            choices[::-1] if clash else choices,
        )
        place = self._sheet.place(example.row, "station")
        if self._source.report.offer(doubt, place) == "several":
            return True
        message = Message(
            "“{text}” was read as the name of one station.", text=shown(texts[example])
        )
        self._source.report.note(place, message, doubt.remedy, major=True)
        return False


def _alternatives(item: str) -> list[str]:
    names = [name.strip() for name in _OR.split(item)]
    # “Bay 1 or 2” names the kind once.
    return [re.sub(r"\d+$", x, names[0]) if x.isdecimal() else x for x in names]


def _at_once(one: DraftOperation, other: DraftOperation) -> bool:
    if one.start is None or other.start is None:
        return True
    return one.start < other.start + other.duration and other.start < one.start + one.duration


def _overlaps(lists: Mapping[DraftOperation, list[str]]) -> int:
    """How many operations begin while one of their stations is taken."""
    booked: dict[str, list[tuple[Time, Time, int]]] = defaultdict(list)
    for draft, names in lists.items():
        if draft.start is not None and draft.duration:
            for name in names:
                booked[name].append((draft.start, draft.start + draft.duration, draft.row.number))
    pairs = (pair for each in booked.values() for pair in pairwise(sorted(each)))
    return len({second[2] for first, second in pairs if second[0] < first[1]})


def _parse_capacity(cell: Cell) -> int:
    count = parse_number(cell.rstrip("台个件") if isinstance(cell, str) else cell)
    if count < 1 or count.denominator > 1:
        message = Message("“{text}” is not a number of operations at once.", text=shown(cell))
        raise BadValue(message, Message("Enter 1 or more."))
    return int(count)
