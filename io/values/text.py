"""Text as people type it: spare spaces, full-width forms, either Chinese script, lists."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from functools import lru_cache

from recrew.io.formats.grid import Broken, Cell, Measured

# Only the characters that plans' headers, units and grades use; pairs of traditional, simplified.
_PAIRS = (
    "號号稱称計计劃划畫划開开時时間间員员啟启啓启動动項项緊紧級级額额貨货罰罚擾扰類类對对數数"
    "藝艺遲迟變变曆历歷历設设許许當当現现幣币編编碼码務务業业標标識识線线產产裝装進进準准冊册"
    "單单資资組组職职長长專专訂订異异發发別别節节調调請请記记錄录參参說说塊块質质製制誤误後后"
    "過过結结終终執执尚尚無无體体預预續续歷历屬属備备註注釋释從从內内負负責责機机臺台檯台賴赖"
    "換换費费於于狀状態态況况實实際际餘余鎖锁綱纲層层階阶種种崗岗價价構构協协達达違违約约懲惩"
    "響响決决選选適适週周禮礼鐘钟個个兩两點点萬万總总審审蓋盖簽签學学師师頭头鉗钳電电銲焊讓让"
    "匯汇沒没為为與与鍾钟這这圖图維维護护檢检驗验試试車车廠厂補补國国慶庆輪轮曠旷喪丧傷伤較较"
    "佔占並并給给據据條条應应該该運运舊旧還还滿满擬拟須须隊队領领導导幹干復复複复閥阀帶带訓训"
    "戶户庫库"
)
_SIMPLIFIED = str.maketrans(_PAIRS[::2], _PAIRS[1::2])
_LOOKALIKES = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | {"〜": "~", "’": "'"}
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\xad")
)
_EDGES = re.compile(r"\A[\s\u200b-\u200f\u202a\u202c\u2060\ufeff]+")
_BEFORE_FRACTION = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
_NOT_A_WORD = re.compile(r"[^\w#%√✓✔✗×]|_")
_BLANKS = frozenset(["-", "--", "---", "/", "\\", "n/a", "na", "none", "nil", "null", "无", "没有"])

SEPARATORS = ",;、，；\n\r\t|"
QUOTED = r'"(?:[^"]|"")*+"'


def trimmed(text: str) -> str:
    if text.isascii():
        return text.strip()
    return _EDGES.sub("", _EDGES.sub("", text)[::-1])[::-1]


def text_of(cell: Cell | None) -> str:
    """What a cell shows, near enough: the number 2 and the text "2" give the same."""
    if isinstance(cell, str):
        return trimmed(cell)
    if cell is None:
        return ""
    if isinstance(cell, Measured):
        return text_of(cell.number)
    if isinstance(cell, Broken):
        return cell.text
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "seconds" if cell.second else "minutes")
    if isinstance(cell, date):
        return cell.isoformat()
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(abs(cell.total_seconds())), 60)
        text = f"{'-' * (cell.days < 0)}{minutes // 60:02}:{minutes % 60:02}"
        return f"{text}:{seconds:02}" if seconds else text
    return str(cell)


@lru_cache(maxsize=1 << 14)
def normal(text: str) -> str:
    """Lower case, half-width and simplified, with single spaces."""
    if not text.isascii():
        text = _BEFORE_FRACTION.sub(" ", text)
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).translate(_SIMPLIFIED)
    return " ".join(text.casefold().split())


def loose(text: str) -> str:
    """The same for two spellings of one name."""
    return normal(text).replace(" ", "")


def fold(text: str) -> str:
    """The same for two spellings of one word: `Resource_Names` and `resource names`."""
    return _NOT_A_WORD.sub("", normal(text))


def is_blank(cell: Cell | None) -> bool:
    """Whether the cell is empty, or says so with a dash or a word."""
    return cell is None or (isinstance(cell, str) and (not normal(cell) or normal(cell) in _BLANKS))


def shown(cell: Cell | None) -> str:
    """Short enough for a message."""
    text = " ".join(text_of(cell).split())
    return text if len(text) <= 60 else f"{text[:59]}…"


def quoted(text: str) -> str:
    return '"{}"'.format(text.replace('"', '""'))


def unquoted(text: str) -> str | None:
    """What stands between the quotes, or `None` if the text is not in quotes."""
    return text[1:-1].replace('""', '"') if re.fullmatch(QUOTED, text) else None


def split(text: str, separators: str = SEPARATORS) -> list[str]:
    """The items of a list. Separators inside double quotes do not count."""
    items = re.findall(rf"(?:{QUOTED}|[^{re.escape(separators)}])+", text)
    return [item for item in map(trimmed, items) if item]


class Names:
    """Finds a known name as it is spelt or, if only one comes near, loosely."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._exact: dict[str, None] = {}
        self._loose: dict[str, str | None] = {}
        for name in names:
            self.add(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def __len__(self) -> int:
        return len(self._exact)

    def add(self, name: str) -> None:
        if name not in self._exact:
            self._exact[name] = None
            self._loose[loose(name)] = None if loose(name) in self._loose else name

    def find(self, text: str) -> str | None:
        return text if text in self._exact else self._loose.get(loose(text))

    def unify(self, text: str) -> str:
        """The first spelling that was met of this name."""
        if (known := self.find(text)) is not None:
            return known
        self.add(text)
        return text
