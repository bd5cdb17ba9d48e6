"""Whether a column that no title explains looks like people, links, orders or durations."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import inf

from recrew.io.formats.grid import Cell
from recrew.io.importing.detection.contents import ColumnContents, Content
from recrew.io.schema.keywords import names_one_machine
from recrew.io.values.crews import head_count, names_in, with_shares
from recrew.io.values.dates import bare_number
from recrew.io.values.text import Names, loose, split, text_of

_CHINESE_NAME = re.compile(
    "(?:[小老]|[王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗高郑梁谢宋唐许韩邓冯曹彭曾肖田董潘袁蔡蒋余于杜叶程魏苏吕丁"
    "任卢姚沈钟姜崔谭陆范汪廖石金韦贾夏付方邹熊白孟秦邱侯江尹薛闫雷龙史陶贺毛郝顾龚邵万钱戴严莫孔常汤])"
    "[一-鿿]{1,2}|.{1,5}[工班组队]|[가-힣]{2,4}"
)
_PARTICLES = ("de", "del", "da", "do", "dos", "di", "du", "la", "le", "van", "von", "der", "of")
_CODE = re.compile(r"[\w#/.-]*\d[\w#/.-]*", re.ASCII)
_REFERENCE = re.compile(r"(?i)(.+?) ?(?:(?:fs|ss|ff|sf) ?(?:[+-].*)?)?")


def looks_like_people(column: ColumnContents) -> bool:
    """A few short names that repeat, or that stand in lists."""
    if not column.mostly(Content.TEXT):
        return False
    lists = [
        [name for part, _ in with_shares(text) for name in names_in(part, Names())]
        for text in column.texts
    ]
    names = [name for each in lists for name in each]
    listed = len(names) > len(lists)
    if sum(_is_name(name, listed) for name in names) < 0.8 * len(names):
        return False
    # Two words in capitals are as likely two kinds of order.
    is_choice = len(set(names)) < 3 and all(name.isupper() for name in names)
    return 1 < len(set(names)) < len(names) and not is_choice


def double_bookings(
    names: Sequence[Cell | None], start: ColumnContents, finish: ColumnContents
) -> float:
    """The share of the rows that begin while another of the same name is under way."""
    spans = sorted(
        (first, last, text_of(cell))
        for cell, first, last in zip(names, start.moments, finish.moments, strict=True)
        if cell is not None and first is not None and last is not None
    )
    busy: dict[str, tuple[float, float]] = {}
    clashes = 0
    for first, last, name in spans:
        began, until = busy.get(name, (-inf, -inf))
        clashes += first < until or first == began
        busy[name] = first, max(last, until)
    return clashes / len(spans) if spans else 0.0


def holds_few_names(column: ColumnContents) -> bool:
    """Short words or whole numbers, each on several rows."""
    return holds_names(column) and 1 < column.distinct <= len(column) / 2


def names_machines(column: ColumnContents) -> bool:
    """Whether most of its values say what they are, as “Press 2” and “Line 1” do."""
    names = set(column.texts)
    return 2 * sum(map(names_one_machine, names)) > len(names)


def looks_like_lines(column: ColumnContents) -> bool:
    """Under “Line”, numbers that run 1, 2, 3 or 10, 20, 30 down the rows count an order's items."""
    if not column.mostly(Content.NUMBER):
        return holds_names(column)
    numbers = [each for each in column.moments if each is not None]
    counts = sum(b - a in (1, 10) for a, b in pairwise(numbers)) >= len(numbers) / 2
    return holds_names(column) and column.distinct <= len(column) / 2 and not counts


def holds_names(column: ColumnContents) -> bool:
    odd = sum(len(text) > 40 or bool(re.fullmatch(r"-?\d*[.,]\d+", text)) for text in column.texts)
    is_amount = column.mostly(Content.NUMBER) and 2 * column.texts.count("0") > len(column)
    return column.mostly(Content.TEXT, Content.NUMBER) and 10 * odd < len(column) and not is_amount


def looks_like_heads(column: ColumnContents) -> bool:
    return 2 * sum(head_count(text) is not None for text in column.texts) > len(column)


def _is_name(text: str, listed: bool) -> bool:
    """In a column of lists, a trade such as “Crane driver” counts too."""
    words = [word for at, word in enumerate(text.split()) if not (at and word in _PARTICLES)]
    capitals = words[:1] if listed else words
    capitalised = all(word[0].isupper() for word in capitals) and not re.search(r"\d", text)
    return (capitalised and len(words) <= 3 and len(text) > 1) or bool(
        _CHINESE_NAME.fullmatch(text)
    )


def looks_like_links(
    column: ColumnContents, keys: Sequence[ColumnContents], start: ColumnContents | None
) -> bool:
    """References to other rows, by one of `keys`, which start earlier and are not just a few."""
    for key in keys:
        rows = {loose(text_of(cell)): at for at, cell in enumerate(key.by_row) if cell is not None}
        pairs = [
            (rows.get(loose(found[1])), at)
            for at, cell in enumerate(column.by_row)
            for item in split(text_of(cell))
            if (found := _REFERENCE.fullmatch(item))
        ]
        backwards = [
            before for before, at in pairs if before is not None and _precedes(before, at, start)
        ]
        # A column of small counts also names earlier rows, but the same few, and from row one on.
        varied = len(set(backwards)) > max(1, len(backwards) / 3) and len(column) < len(key)
        if varied and len(backwards) >= 0.9 * len(pairs):
            return True
    return False


def _precedes(before: int, at: int, start: ColumnContents | None) -> bool:
    first, second = (start.moments[before], start.moments[at]) if start else (None, None)
    return before < at if first is None or second is None or first == second else first < second


def in_order(first: ColumnContents, last: ColumnContents, share: float = 0.9) -> bool:
    """Whether that share of the rows have their times in this order."""
    pairs = [(a, b) for a, b in zip(first.moments, last.moments, strict=True) if a and b]
    return sum(a <= b for a, b in pairs) >= share * len(pairs)


def has_units(column: ColumnContents) -> bool:
    """With none, `70-75` is as likely a size as a length of time."""
    bare = sum(bool(re.fullmatch(r"[\d\W]+", text)) for text in column.texts)
    return 2 * bare < len(column)


def holds_time_stamps(column: ColumnContents) -> bool:
    """Nobody plans to the second: such times say when a record was made."""
    stamped = sum(bool(re.search(r"\d:\d\d:(?!00|59)\d\d", text)) for text in column.texts)
    return 2 * stamped > len(column)


def holds_codes(column: ColumnContents) -> bool:
    return column.mostly(Content.TEXT, Content.NUMBER) and all(map(_CODE.fullmatch, column.texts))


def looks_like_orders(column: ColumnContents, start: ColumnContents | None) -> bool:
    """Codes that each stand on several rows, whose times begin again from one code to the next."""
    coded = holds_codes(column) and all(
        len(text) > 3 and not re.fullmatch(r"\d+\.\d+", text) for text in column.texts
    )
    if not coded or start is None or not 1 < column.distinct <= len(column) * 2 / 3:
        return False
    starts: dict[str, list[float]] = {}
    for cell, moment in zip(column.by_row, start.moments, strict=True):
        if cell is not None and moment is not None:
            starts.setdefault(text_of(cell), []).append(moment)
    spans = sorted((min(each), max(each)) for each in starts.values())
    return any(second[0] <= first[1] for first, second in pairwise(spans))


def fit_as_durations(column: ColumnContents, start: ColumnContents) -> float:
    """The share of its numbers that are about the days, or the hours, to the next row's start."""
    fits = [
        any(0.7 * gap <= length <= gap for gap in (after - moment, 24 * (after - moment)))
        for cell, (moment, after) in zip(column.by_row, pairwise(start.moments), strict=False)
        if cell is not None and (length := bare_number(cell)) and moment is not None and after
    ]
    return sum(fits) / len(fits) if fits else 0.0
