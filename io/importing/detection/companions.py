"""Whether another sheet really belongs to the table of operations, as its titles suggest."""

import re
from collections.abc import Sequence

from recrew.io.formats.grid import Row
from recrew.io.importing.detection.contents import Content, content_of
from recrew.io.importing.detection.headers import Header
from recrew.io.values.crews import Grades, head_count
from recrew.io.values.text import fold, is_blank, loose, text_of

_SIDE_TABLES = {
    "links": {
        "predecessor": r"^(pred(ecessor)?(task|activity)?(id|code)?|from(id|task)?)$|^紧前|^前置",
        "operation": r"^(succ(essor)?(id|code)?|to(id|task)?|(task|activity)(id|code))$|^紧后",
        "link_type": r"type$|类型$",
        "lag": r"^lag|延时|时距",
    },
    "assignments": {
        "operation": r"^((task|activity)(id|code|name)|任务名称|作业代码)$",
        "crew": r"^(resourcename|rsrcid|resourceid|资源名称)$",
        "share": r"^(units|单位)$",
    },
}
_SIDE_TITLES = {
    "links": r"pred|link|depend|relation|preced|关系|依赖",
    "assignments": r"assign|rsrc|分配",
}


def texts_of(header: Header, head: Sequence[Row], *names: str) -> list[str]:
    """The filled cells in the column of the first of these fields that has one."""
    at = next((header.columns[name] for name in names if name in header.columns), -1)
    cells = (row.cells.get(at) for row in head if row.number > header.row)
    return [text_of(cell) for cell in cells if not is_blank(cell)]


def belongs(
    role: str, header: Header, head: Sequence[Row], main: Header, main_head: Sequence[Row]
) -> bool:
    """A list of salaries is no roster, and a second view of the tasks no table of durations."""
    crews = texts_of(main, main_head, "crew")
    timed = bool(texts_of(main, main_head, "duration") or texts_of(main, main_head, "finish"))
    if role == "workers":
        names = texts_of(header, head, "name", "number") + texts_of(header, head, "grade")
        named = loose(" ".join(crews))
        return not timed or any(loose(name) in named for name in names) or _are_makeups(crews)
    if role == "durations":
        titles = [header.titles[at] for at in header.crew_columns()]
        ways = texts_of(header, head, "crew") or titles
        methods = "method" in header.columns and "start" not in header.columns
        return not timed or methods or (_are_makeups(ways) and bool(crews))
    if role == "shifts":
        starts = texts_of(header, head, "from")
        return 2 * sum(content_of(text) is Content.DATE for text in starts) <= len(starts)
    if role == "overtime":
        days = texts_of(header, head, "days")
        return not any(content_of(text) is Content.DATE for text in days)
    if role in ("stations", "downtime"):
        used_stations = loose(" ".join(texts_of(main, main_head, "station")))
        return any(loose(name) in used_stations for name in texts_of(header, head, "station"))
    if role == "roster_days":
        return any(
            loose(name) in loose(" ".join(crews)) for name in texts_of(header, head, "worker")
        )
    if role == "projects":
        listed = {loose(text) for text in texts_of(header, head, "project")}
        used = {loose(text) for text in texts_of(main, main_head, "project")}
        return not listed.isdisjoint(used) if used else len(listed) <= 1
    return True


def _are_makeups(texts: Sequence[str]) -> bool:
    grades = Grades(())
    return 2 * sum(bool(head_count(text) or grades.makeup(text)) for text in texts) > len(texts)


def side_table(title: str, head: Sequence[Row]) -> tuple[str, Header] | None:
    """A planner's export may list links, or who is assigned, on a sheet apart."""
    for kind, fields in _SIDE_TABLES.items():
        for row in reversed(head[:2]) if re.search(_SIDE_TITLES[kind], fold(title)) else ():
            titles = {at: text_of(cell) for at, cell in row.cells.items()}
            columns = {
                name: at
                for at, text in reversed(titles.items())
                for name, pattern in fields.items()
                if re.search(pattern, fold(text))
            }
            if columns.keys() >= set(list(fields)[:2]):
                return kind, Header(row.number, titles, columns)
    return None
