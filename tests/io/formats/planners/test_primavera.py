import pytest
from sheets import crews, ids, lengths, on, told

from recrew.engine.model.units import Key
from recrew.io.findings import InputError
from recrew.io.importing.reader import read_book

DAYS = "".join(f"(0||{day}()((0||0(f|16:00|s|07:00)())))" for day in range(2, 8))
CALENDAR = (
    f"(0||CalendarData()((0||DaysOfWeek()((0||1()()){DAYS}))(0||Exceptions()((0||0(d|46287)())))))"
)
TABLES = {
    "PROJECT": [
        "proj_id;proj_short_name;clndr_id;orig_proj_id",
        "1;一号机;5",
        "2;Two;5",
        "3;Old;5;1",
    ],
    "CALENDAR": ["clndr_id;clndr_data", f"5;{CALENDAR}"],
    "PROJWBS": ["wbs_id;wbs_name;parent_wbs_id;proj_node_flag", "8;All;;Y", "9;装配工序;8;N"],
    "TASK": [
        "task_id;proj_id;wbs_id;task_code;task_name;task_type;early_start_date;early_end_date",
        "11;1;9;A-1;开始装配;TT_Task;2026-09-21 07:00;2026-09-23 16:00",
        "12;2;;A-1;Ship;TT_FinMile;2026-09-26 07:00;2026-09-25 16:00",
        "13;1;9;A-3;Watch;TT_LOE;2026-09-21 07:00;2026-09-25 16:00",
        "14;3;;A-1;Old;TT_Task;2026-08-03 07:00;2026-08-03 16:00",
    ],
    "TASKPRED": ["task_id;pred_task_id;pred_type;lag_hr_cnt", "12;11;PR_FF;1,5"],
    "RSRC": ["rsrc_id;rsrc_name;rsrc_type", "1;张三;RT_Labor", "2;Steel;RT_Mat", "3;Idle;RT_Labor"],
    "TASKRSRC": ["task_id;rsrc_id;target_qty_per_hr", "11;1;1", "11;2;40"],
}


def xer():
    lines = ["ERMHDR;19.12;CNY"]
    for name, (fields, *rows) in TABLES.items():
        lines += [f"%T;{name}", f"%F;{fields}", *(f"%R;{row}" for row in rows)]
    return "\r\n".join([*lines, "%E"]).replace(";", "\t")


@pytest.mark.parametrize("encoding", ["gbk", "utf-8-sig", "utf-16"])
def test_projects_calendar_links_and_labour_are_read(tmp_path, encoding):
    (tmp_path / "plan.xer").write_bytes(xer().encode(encoding))
    book = read_book(tmp_path / "plan.xer")
    assert (ids(book), lengths(book), crews(book)) == (["A-1"] * 2, [0, 18], [(), ("张三",)])
    assert book.calendar.hours_per_week == 54
    assert [each.day for each in book.calendar.special_days] == [on(22)]
    (link,) = book.plan.operations[0].links
    assert (link.predecessor, link.kind, link.lag) == (Key("一号机", "A-1"), "FF", 1.5)
    assert "level-of-effort and WBS summary activities: Watch" in told(book)
    assert "material and cost resources, saved baselines" in told(book)


def test_a_file_cut_short_is_refused(tmp_path):
    (tmp_path / "plan.xer").write_bytes(xer().encode()[:-40])
    with pytest.raises(InputError, match="truncated"):
        read_book(tmp_path / "plan.xer")
