"""Writes made-up plans in the kinds of file other than .xlsx, for `reading.py`."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path

Sheets = dict[str, Iterable[Sequence[object]]]

_FILLER = "".join(f"<Field{n}>0</Field{n}>" for n in range(80))
"""Project writes about so many fields for a task that Recrew does not need."""


def web_page(path: Path, sheets: Sheets, before: str = "") -> Path:
    def row(values: Sequence[object]) -> str:
        return f"<tr>{''.join(f'<td class=a>{_text(value)}</td>' for value in values)}</tr>\n"

    tables = (f"<h2>{t}</h2><table>{''.join(map(row, rows))}</table>" for t, rows in sheets.items())
    path.write_text(f"{before}<html>{''.join(tables)}</html>")
    return path


def web_archive(path: Path, sheets: Sheets) -> Path:
    return web_page(path, sheets, "MIME-Version: 1.0\nContent-Type: text/html\n\n")


def xml_2003(path: Path, sheets: Sheets) -> Path:
    def cell(value: object) -> str:
        kind = "Number" if isinstance(value, int | float) else "String"
        return f'<Cell><Data ss:Type="{kind}">{_text(value)}</Data></Cell>'

    def sheet(title: str) -> str:
        rows = "".join(f"<Row>{''.join(map(cell, row))}</Row>\n" for row in sheets[title])
        return f'<Worksheet ss:Name="{title}"><Table>{rows}</Table></Worksheet>'

    path.write_text(f"<Workbook>{''.join(map(sheet, sheets))}</Workbook>")
    return path


def project_xml(path: Path, operations: int, workers: int) -> Path:
    with path.open("w") as file:
        file.write("<Project><Tasks>")
        for at in range(1, operations + 1):
            start, finish = (moment.isoformat() for moment in _times(at))
            file.write(f"<Task><UID>{at}</UID><Name>Step {at}</Name><Start>{start}</Start>")
            file.write(f"<Finish>{finish}</Finish><Duration>PT8H0M0S</Duration>{_FILLER}")
            link = f"<PredecessorLink><PredecessorUID>{at - 1}</PredecessorUID></PredecessorLink>"
            file.write(f"{link * (at > 1 and at % 24 > 0)}</Task>")
        file.write("</Tasks><Resources>")
        file.writelines(
            f"<Resource><UID>{n}</UID><Name>W{n}</Name></Resource>" for n in range(workers)
        )
        file.write("</Resources><Assignments>")
        for at in range(1, operations + 1):
            file.write(f"<Assignment><TaskUID>{at}</TaskUID>")
            file.write(f"<ResourceUID>{at // 24 % workers}</ResourceUID></Assignment>")
        file.write("</Assignments></Project>")
    return path


def xer(path: Path, operations: int) -> Path:
    lines = ["ERMHDR", "%T;TASK", "%F;task_id;task_name;early_start_date;early_end_date"]
    lines += ("%R;{0};Step {0};{1};{2}".format(at, *_times(at)) for at in range(operations))
    lines += "%T;TASKPRED", "%F;task_id;pred_task_id;pred_type"
    lines += (f"%R;{at};{at - 1};PR_FS" for at in range(operations) if at % 24)
    path.write_text("\n".join([*lines, "%E"]).replace(";", "\t"))
    return path


def _times(at: int) -> tuple[datetime, datetime]:
    valve, step = divmod(at, 24)
    start = datetime(2026, 9, 21, 8) + timedelta(weeks=valve % 40 + step // 5, days=step % 5)
    return start, start + timedelta(hours=9)


def _text(value: object) -> str:
    return "" if value is None else str(value)
