"""Columns, and synonyms of columns, that several tables have."""

from recrew.io.schema.vocabulary import Term

NOTE = Term(
    "Note", "备注", "notes comment comments remark remarks reason description 说明 原因 注释 描述"
)
FROM = Term(
    "From",
    "开始",
    "start starttime startdate begin since fromdate 开始时间 开始日期 起 从 自 起始 起始时间",
)
TO = (
    "end endtime enddate finish till through todate 结束 结束时间 结束日期 截止时间 截止日期 "
    "止 至 到 迄 截至"
)
WORKER = (
    "workername employeename staffname resourcename fullname employee person operator resource "
    "staff 工人姓名 员工姓名 人员姓名 资源名称 名字 工人 员工 人员 名称"
)
