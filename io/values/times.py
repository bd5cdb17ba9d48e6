"""Times of day and days of the week."""

import re
from datetime import datetime, timedelta
from itertools import groupby

from recrew.engine.messages import Message
from recrew.io.calendars.shop_calendar import DAY, HOUR
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell, Measured
from recrew.io.values.numbers import NUMERALS, chinese_number
from recrew.io.values.text import fold, normal, shown, text_of

_ENGLISH = "monday tuesday wednesday thursday friday saturday sunday"
_CHINESE = {day: at for at, day in enumerate("一二三四五六日")} | {"天": 6, "七": 6}
_SHORT = {"en": "Mon Tue Wed Thu Fri Sat Sun", "zh": "周一 周二 周三 周四 周五 周六 周日"}
WEEKDAY = (
    r"(?<![a-z])(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|thr|fri|sat(?:ur)?|sun)(?:day)?s?(?![a-z])\.?"
    r"|(?:周|星期|礼拜)[一二三四五六日天]"
)
TIME = re.compile(
    r"(?P<before>上午|下午|早上|晚上|中午|凌晨|傍晚|[ap]m(?= ?\d\d?:))? ?(?<![\d:])(?P<hour>\d\d?)"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?"
    r"|[点时](?:(?P<half>半)|(?P<minutes>\d\d?)分?(?:(?P<seconds>\d\d?)秒)?|整)?"
    r"|(?= ?[ap]\.?m\b))(?!\d) ?(?P<after>[ap]\.?m\b\.?|上午|下午)?"
)
_SETS = {
    **dict.fromkeys(["daily", "everyday", "all", "alldays", "每天", "每日", "全周"], range(7)),
    **dict.fromkeys(["weekday", "weekdays", "workdays", "workingdays", "工作日", "平日"], range(5)),
    **dict.fromkeys(["weekend", "weekends", "周末"], range(5, 7)),
}
_NEXT_DAY = re.compile(r"次日|翌日|第二天|隔天|\(?next day\)?|\(?\+1d?\)?")


def weekday_named(word: str) -> int | None:
    """Monday is 0."""
    word = re.sub("周|星期|礼拜", "", word).rstrip(".")
    if word in _CHINESE or word in tuple("1234567"):
        return _CHINESE[word] if word in _CHINESE else int(word) - 1
    stem = word.removesuffix("s") if len(word) > 3 else word.replace("thr", "thu")
    days = [at for at, name in enumerate(_ENGLISH.split()) if stem and name.startswith(stem)]
    return days[0] if len(days) == 1 else None


def parse_weekdays(cell: Cell) -> frozenset[int]:
    """`Mon-Fri`, `周一至周五`, `Mon, Wed`, `Sun-Thu`, `1-5`, `daily`."""
    text = re.sub(r" ?(?:[-~至到]+|\b(?:to|through|thru)\b) ?", "-", normal(text_of(cell)))
    text = re.sub(r"(?<=[一二三四五六日天])(?=[周星礼一二三四五六日])", ",", text)
    if fold(text_of(cell)) in _SETS:
        return frozenset(_SETS[fold(text_of(cell))])
    days: set[int] = set()
    for item in re.findall(r"[^,;、/&+和及 ]+", text.replace(" and ", ",").replace("每", "")):
        ends = [weekday_named(end) for end in item.split("-")]
        first, last = ends[0], ends[-1]
        if item in _SETS:
            days.update(_SETS[item])
        elif first is None or last is None or len(ends) > 2:
            days.clear()
            break
        else:
            days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    if not days:
        message = Message("“{text}” names no days of the week.", text=shown(cell))
        raise BadValue(message, Message("Enter days such as Mon-Fri, or Mon, Wed, Sat."))
    return frozenset(days)


def weekdays_text(days: frozenset[int], language: str) -> str:
    """What `parse_weekdays` reads back."""
    names, chinese = _SHORT[language[:2]].split(), language.startswith("zh")
    runs = [
        [day for _, day in run]
        for _, run in groupby(enumerate(sorted(days)), lambda p: p[1] - p[0])
    ]
    spans = (
        ("至" if chinese else "-").join(dict.fromkeys((names[run[0]], names[run[-1]])))
        for run in runs
    )
    return ("、" if chinese else ", ").join(spans)


def seconds_in(found: re.Match[str]) -> int | None:
    """The seconds after midnight that a match of `TIME` stands for, if it is a real time."""
    hour = int(found["hour"])
    minute = 30 if found["half"] else int(found["minute"] or found["minutes"] or 0)
    second = float((found["second"] or found["seconds"] or "0").replace(",", "."))
    half = (found["before"] or found["after"] or "").replace(".", "")
    if half in ("pm", "下午", "晚上", "傍晚") or (half == "中午" and hour < 3):
        hour += 12 * (hour < 12 or (half == "晚上" and hour == 12))
    elif half in ("am", "凌晨", "上午") and hour == 12:
        hour = 0
    total = round(hour * HOUR + minute * 60 + second)
    return total if minute < 60 and second < 60 and total <= DAY else None


def parse_time_of_day(cell: Cell) -> int:
    """Seconds after midnight, from `8:00`, `8 AM`, `下午1点半`, `0830`, `8` or a time cell."""
    seconds = _time_of_day(cell.number if isinstance(cell, Measured) else cell)
    if seconds is None or not 0 <= seconds < 2 * DAY:
        message = Message("“{text}” is not a time of day.", text=shown(cell))
        raise BadValue(message, Message("Enter a time such as 08:00 or 17:30."))
    return seconds


def _time_of_day(cell: Cell) -> int | None:
    if isinstance(cell, timedelta):
        return round(cell.total_seconds())
    if isinstance(cell, datetime):
        return cell.hour * HOUR + cell.minute * 60 + cell.second
    text = _NEXT_DAY.sub("", normal(text_of(cell))).strip()[:40]
    text = re.sub(NUMERALS, lambda match: str(chinese_number(match[0])), text)
    if re.fullmatch(r"0[.,]\d+", text):
        return round(float(text.replace(",", ".")) * DAY / 60) * 60
    if re.fullmatch(r"\d\d?[.,]5", text):
        return round(float(text.replace(",", ".")) * HOUR)
    if isinstance(cell, float) and re.fullmatch(r"\d\d?\.3", text):
        text += "0"
    if found := re.fullmatch(r"(\d\d?)(?:[.h]?(\d\d)|h)?( ?[ap]m)?", text):
        text = f"{found[1]}:{found[2] or '00'}{found[3] or ''}"
    text = {"noon": "12:00", "midnight": "0:00"}.get(text, text)
    return seconds_in(found) if (found := TIME.fullmatch(text)) else None
