"""Numbers and money, with either decimal mark, grouped digits or Chinese numerals."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from recrew.engine.messages import Message
from recrew.io.findings import BadValue, Choice, Doubt, Listener
from recrew.io.formats.grid import Cell, Measured
from recrew.io.values.text import normal, shown, text_of

DecimalMark: TypeAlias = Callable[[str], str]
"""Given a number such as `1,234` that reads both ways, says which is the decimal mark."""

LARGEST = 10**12
DIGITS = r"(?:\d{1,3}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:e[+-]?\d{1,2}(?!\w))?"
NUMERALS = "[零〇一二两三四五六七八九十百千]+"

_NUMBER = re.compile(rf"([+-]?) ?({DIGITS})")
_RATIO = re.compile(r"(?:(\d{1,9}) )?(\d{1,30})[/⁄]([1-9]\d{0,30})")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:(?:,\d{2,3})*,\d{3}|(?:\.\d{3})+)")
_VALUES = {"零": 0, "〇": 0, "两": 2} | {c: n for n, c in enumerate("一二三四五六七八九", 1)}
_POWERS = {"十": 10, "百": 100, "千": 1000}
_POINT_CURRENCIES = (
    r"(?:us|nt|hk|nz|a|c|s)?\$|[¥£₩₹฿₱₪₦]|rmb|cny|usd|gbp|twd|ntd|hkd|jpy|krw|inr|sgd|aud|cad|nzd"
    r"|myr|thb|php|mxn|aed|sar|rs\.?|rm|yuan|dollars?|人民币|新台币|[美港日]元|港币|元|块|円|원"
)
"""Nobody who writes these writes a decimal comma."""
_CURRENCY = (
    rf"{_POINT_CURRENCIES}|[a-z]{{1,2}}\$|[¢¤֏؋৳៛\u20a0-\u20c0]|euros?|eur|欧元|chf|rub|uah|pln|czk|huf"
    r"|ron|bgn|sek|nok|dkk|try|brl|zar|idr|vnd|zł|kč|lei|(?:kr|ft|fr|rp|tl|руб|грн|лв|р)\.?|đ"
)
_MULTIPLES = {"k": 1000, "千": 1000, "万": 10**4, "十万": 10**5, "百万": 10**6, "千万": 10**7}
_MULTIPLES |= dict.fromkeys("亿億", 10**8)
_MONEY = re.compile(
    rf"(?P<sign>-?) ?(?P<before>{_CURRENCY})? ?(?P<number>-?{DIGITS})(?:(?<=[.,])-)? ?"
    r"(?P<times>[十百千]?万|[千亿億]|k\b)? ?"
    rf"(?P<after>{_CURRENCY})? ?(?:(?:/|per |an? |每) ?人?[·/]?(?P<per>[^\d/]+?)\.?(?:/人)?)?"
)


def point(_: str) -> str:
    return "."


def not_a_number(cell: Cell) -> BadValue:
    message = Message("“{text}” is not a number.", text=shown(cell))
    return BadValue(message, Message("Enter a number, such as 12 or 1.5."))


def negative(cell: Cell) -> BadValue:
    message = Message("“{text}” is negative.", text=shown(cell))
    return BadValue(message, Message("Enter zero or more."))


def too_large(cell: Cell) -> BadValue:
    message = Message("“{text}” is too large.", text=shown(cell))
    return BadValue(message, Message("Check the number and its unit."))


def parse_number(cell: Cell, mark: DecimalMark = point) -> Fraction:
    if isinstance(cell, Measured):
        cell = cell.number
    if isinstance(cell, str):
        number = _from_text(normal(cell).lstrip("'"), mark)
    elif isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        number = Fraction(cell) if isinstance(cell, int) else Fraction(f"{cell:.15g}")
    else:
        number = None
    if number is None:
        raise not_a_number(cell)
    if abs(number) > LARGEST:
        raise too_large(cell)
    return number


def _from_text(text: str, mark: DecimalMark) -> Fraction | None:
    if len(text) > 70:
        return None
    if found := _NUMBER.fullmatch(text):
        size = _unsigned(re.sub("[ ']", "", found[2]), mark)
        return -size if size and found[1] == "-" else size
    if found := _RATIO.fullmatch(text.removeprefix("-")):
        size = int(found[1] or 0) + Fraction(int(found[2]), int(found[3]))
        return -size if text.startswith("-") else size
    return Fraction(chinese_number(text)) if re.fullmatch(NUMERALS, text) else None


def _unsigned(text: str, mark: DecimalMark) -> Fraction | None:
    decimal = mark(text) if _EITHER_WAY.fullmatch(text) else decimal_mark_shown(text) or "."
    whole, _, fraction = text.partition(decimal)
    grouping = "," if decimal == "." else "."
    if grouping in whole and not _GROUPED.fullmatch(whole):
        return None
    try:
        return Fraction(
            f"{whole.replace(grouping, '')}.{fraction}" if fraction else whole.replace(grouping, "")
        )
    except ValueError:
        return None


def decimal_mark_shown(number: str) -> str | None:
    """The decimal mark that a number's own digits prove, if they prove one."""
    marks = re.findall("[.,]", number)
    if not marks or _EITHER_WAY.fullmatch(number):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "." if marks[0] == "," else ","
    return str(marks[-1])


def chinese_number(text: str) -> int:
    """`九`, `十二`, `一百二十`, or digit by digit as in `二〇二六`."""
    total = digits = 0
    for character in text:
        if character in _POWERS:
            total, digits = total + (digits or 1) * _POWERS[character], 0
        else:
            digits = digits * 10 + _VALUES[character]
    return total + digits


def simplest(number: Fraction) -> Fraction:
    """The plain ratio, such as 4/3, that a spreadsheet's 15 digits stand for."""
    near = number.limit_denominator(10**6)
    return near if abs(near - number) <= abs(number) / 10**11 else number


class Price(NamedTuple):
    amount: Fraction
    currency: str = ""
    per: str = ""
    """The word after the slash in `¥55/h`."""


def parse_price(cell: Cell, mark: DecimalMark = point) -> Price:
    if isinstance(cell, Measured):
        found = _MONEY.fullmatch(normal(f"1 {cell.unit}"))
        scale = _price(found, mark) if found else Price(Fraction(1))
        return scale._replace(amount=scale.amount * parse_number(cell))
    if isinstance(cell, str) and (found := _MONEY.fullmatch(normal(cell)[:100].lstrip("'"))):
        try:
            return _price(found, mark)
        except BadValue:
            raise not_a_number(cell) from None
    return Price(parse_number(cell, mark))


def _price(found: re.Match[str], mark: DecimalMark) -> Price:
    currency = (found["before"] or found["after"] or "").upper()
    english = re.fullmatch(_POINT_CURRENCIES, currency.lower())
    amount = parse_number(found["number"], point if english else mark)
    amount *= _MULTIPLES.get(found["times"], 1) * (-1 if found["sign"] else 1)
    currency = "¥" if currency in ("元", "块", "人民币", "YUAN") else currency
    return Price(amount, currency, found["per"] or "")


def parse_factor(
    cell: Cell, mark: DecimalMark = point, listener: Listener | None = None
) -> Fraction:
    """`2`, `×2`, `2倍`, `150%`, or `+50%` for half as long again."""
    if isinstance(cell, Measured) and cell.unit.endswith("%"):
        cell = _percentage_typed(cell, listener)
    text = re.sub(r"^[x×*] ?| ?(?:[x×倍]|times)$", "", normal(text_of(cell)))
    try:
        if text.endswith("%"):
            factor = parse_number(text[:-1].strip(), mark) / 100 + (text[0] in "+-")
        else:
            factor = simplest(parse_number(text if isinstance(cell, str) else cell, mark))
    except BadValue:
        factor = Fraction(0)
    if not 0 < factor <= 1000:
        message = Message("“{text}” is not a factor above 0 and up to 1,000.", text=shown(cell))
        raise BadValue(message, Message("Enter 2 for twice as long."))
    return factor


def _percentage_typed(cell: Measured, listener: Listener | None) -> str:
    """Excel stores `+50%` as it stores `50%`, although one lengthens and the other shortens."""
    text = f"{cell.number * 100:.10g}%"
    if cell.number <= 0 or cell.unit == "+%":
        return f"{cell.number * 100:+.10g}%"
    if cell.number > 1:
        if listener:
            message = Message(
                "“{text}” was read as {factor} times as long.", text=text, factor=text_of(cell)
            )
            listener.assume(message)
        return text
    doubt = Doubt(
        f"percent:{text}",
        Message("Does “{text}” make the work longer or shorter?", text=text),
        Message("Choose one, or enter a factor such as 1.5."),
        (
            Choice("more", Message("{text} longer", text=text)),
            Choice("of", Message("{text} of the planned time", text=text)),
        ),
    )
    if listener is None:
        raise BadValue(doubt.message, Message("Enter 2 for twice as long."))
    return f"+{text}" if listener.settle(doubt) == "more" else text
