<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
    <name></name>
    <message>
        <source>% done, or time left</source>
        <translation>完成 % 或剩余工时</translation>
    </message>
    <message>
        <source>%(prog)s: error: %(message)s</source>
        <translation>%(prog)s：错误：%(message)s</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>编辑(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Plan</source>
        <translation>计划(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Reschedule</source>
        <translation>重排计划(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>1 day</source>
        <translation>1 天</translation>
    </message>
    <message>
        <source>1 job</source>
        <translation>1 道工序</translation>
    </message>
    <message>
        <source>1 job starts later.</source>
        <translation>1 道工序顺延。</translation>
    </message>
    <message>
        <source>1 link</source>
        <translation>1 个紧前关系</translation>
    </message>
    <message>
        <source>1 more crew changes.</source>
        <translation>另有 1 道工序调整人员。</translation>
    </message>
    <message>
        <source>1 operation</source>
        <translation>1 道工序</translation>
    </message>
    <message>
        <source>1 option, proven optimal</source>
        <translation>1 个方案，已确认没有更好的</translation>
    </message>
    <message>
        <source>1 option, the best found</source>
        <translation>1 个方案（目前找到最好的）</translation>
    </message>
    <message>
        <source>1 person</source>
        <translation>1 人</translation>
    </message>
    <message>
        <source>1 start moves</source>
        <translation>1 道工序改期</translation>
    </message>
    <message>
        <source>1. Open your plan, and press Record disruption to say what went wrong.</source>
        <translation>1. 打开计划，点“记录异常”，说明出了什么事。</translation>
    </message>
    <message>
        <source>1. Replace the example rows with your own. Columns marked * must be filled in.</source>
        <translation>1. 把示例行换成您自己的内容。标有 * 的列必须填写。</translation>
    </message>
    <message>
        <source>2 for twice as long, 0.5 for half</source>
        <translation>加倍填 2，减半填 0.5</translation>
    </message>
    <message>
        <source>2. Save the workbook, and open it in Recrew.</source>
        <translation>2. 保存工作簿，在 Recrew 中打开。</translation>
    </message>
    <message>
        <source>2. The smallest fix appears by itself. Click another card, or a point, to compare.</source>
        <translation>2. 最小调整会自动出现。点击其他卡片或图上的点可以比较。</translation>
    </message>
    <message>
        <source>3. Right-click a bar to lock it, or to change it by hand. Drag it to move it.</source>
        <translation>3. 右键点工序条可以锁定或手动调整，拖动可以改开工时间。</translation>
    </message>
    <message>
        <source>3. When something goes wrong, record the disruption there and pick an option.</source>
        <translation>3. 出了异常，就在 Recrew 里记下来，再挑一个方案。</translation>
    </message>
    <message>
        <source>4. Accept the option that you like, and export or print it.</source>
        <translation>4. 采用合适的方案，然后导出或打印。</translation>
    </message>
    <message>
        <source>40% or 3</source>
        <translation>40% 或 3</translation>
    </message>
    <message>
        <source>40% or 3 h</source>
        <translation>40% 或 3 小时</translation>
    </message>
    <message>
        <source>A Recrew workbook has its own sheets, without your formulas and formatting.</source>
        <translation>Recrew 工作簿用它自己的表格样式，不带您的公式和格式。</translation>
    </message>
    <message>
        <source>A block for each machine, under its name</source>
        <translation>每台设备一块，上方是设备名称</translation>
    </message>
    <message>
        <source>A comma before three digits was read as marking thousands.</source>
        <translation>三位数字前的逗号按千位分隔符算。</translation>
    </message>
    <message>
        <source>A copy of</source>
        <translation>复制项目</translation>
    </message>
    <message>
        <source>A crew given only by its size is of grade “{grade}”.</source>
        <translation>只写了人数的，工种按“{grade}”算。</translation>
    </message>
    <message>
        <source>A date with no time means the end of that working day. Empty: the planned finish.</source>
        <translation>只写日期表示当天下班时。留空则取计划完工时间。</translation>
    </message>
    <message>
        <source>A day that is not as usual.</source>
        <translation>与平常不同的日期。</translation>
    </message>
    <message>
        <source>A due date is a hard limit, unless the project has a penalty for each hour late.</source>
        <translation>交货期必须保证；项目填了每小时的延期罚金，才允许延期。</translation>
    </message>
    <message>
        <source>A machine or another station is out of use for a while.</source>
        <translation>某台设备或某个工位暂时不能使用。</translation>
    </message>
    <message>
        <source>A made-up shop where projects share workers</source>
        <translation>虚构的车间，几个项目共用一批人</translation>
    </message>
    <message>
        <source>A month and a day</source>
        <translation>是月和日</translation>
    </message>
    <message>
        <source>A multiple of the hourly rate, such as 1.5.</source>
        <translation>时薪的倍数，如 1.5。</translation>
    </message>
    <message>
        <source>A name for this way of working, such as “subcontracted”.</source>
        <translation>这种做法的名称，如“外协”。</translation>
    </message>
    <message>
        <source>A name from Shifts, or hours such as “Mon-Wed 08:00-12:00”. Empty: all shifts.</source>
        <translation>“班次”表中的名称，或时段，如“周一至周三 08:00-12:00”。留空表示所有班次。</translation>
    </message>
    <message>
        <source>A new operation, such as a repair found after one had ended.</source>
        <translation>新增一道工序，例如完工后才发现需要返修。</translation>
    </message>
    <message>
        <source>A new order has to be fitted in, with its own due date.</source>
        <translation>插入一个新订单，它有自己的交期。</translation>
    </message>
    <message>
        <source>A new plan can be saved or exported, but not written back into this file.</source>
        <translation>新计划可以另存或导出，但不能写回此文件。</translation>
    </message>
    <message>
        <source>A note for the history (optional)</source>
        <translation>写入历史记录的备注（选填）</translation>
    </message>
    <message>
        <source>A number</source>
        <translation>一个数字</translation>
    </message>
    <message>
        <source>A number or code, used once in its project.</source>
        <translation>数字或代号，同一个项目里不能重复。</translation>
    </message>
    <message>
        <source>A part is missing.</source>
        <translation>缺少一部分内容。</translation>
    </message>
    <message>
        <source>A plain list</source>
        <translation>普通列表</translation>
    </message>
    <message>
        <source>A process change needs a factor above zero.</source>
        <translation>工艺更改的倍数必须大于 0。</translation>
    </message>
    <message>
        <source>A project is wanted sooner or later.</source>
        <translation>项目要提前交货或推后交货。</translation>
    </message>
    <message>
        <source>A quotation mark in this row is never closed; the file may be truncated.</source>
        <translation>这一行有一个引号没有闭合，文件可能不完整。</translation>
    </message>
    <message>
        <source>A row for each crew that could do an operation. More rows give more options.</source>
        <translation>一道工序有几种人员配置，就填几行。填得越多，可选的方案越多。</translation>
    </message>
    <message>
        <source>A row for each setting; all are optional.</source>
        <translation>每个设置项一行，均可不填。</translation>
    </message>
    <message>
        <source>A running job may be put down, or handed to someone else.</source>
        <translation>正在做的活可以先放下，或交给别人。</translation>
    </message>
    <message>
        <source>A rush order needs a name of its own.</source>
        <translation>紧急插单需要有自己的名称。</translation>
    </message>
    <message>
        <source>A short search found nothing to win with it.</source>
        <translation>快速搜索未发现它能带来改善。</translation>
    </message>
    <message>
        <source>A slip for each worker</source>
        <translation>每人一张派工单</translation>
    </message>
    <message>
        <source>A start with no time of day was put as early on that day as it can go.</source>
        <translation>只写日期、没写几点的，按当天尽早开工来排。</translation>
    </message>
    <message>
        <source>A station would then take its jobs in any order, not only as planned.</source>
        <translation>这样，各工位可以按任意顺序做其工作，而不只按原计划的顺序。</translation>
    </message>
    <message>
        <source>A workbook to fill in with your own plan</source>
        <translation>用来填写您自己计划的工作簿</translation>
    </message>
    <message>
        <source>A worker goes for good, and others take over their work.</source>
        <translation>有人离职或调走，其工作由他人接手。</translation>
    </message>
    <message>
        <source>A worker is away for a while.</source>
        <translation>有人请假或暂时不在岗。</translation>
    </message>
    <message>
        <source>A zero among durations was read as: not with this crew.</source>
        <translation>工时填 0 的，按这种人员配置干不了处理。</translation>
    </message>
    <message>
        <source>About Recrew</source>
        <translation>关于 Recrew</translation>
    </message>
    <message>
        <source>Absence</source>
        <translation>缺勤</translation>
    </message>
    <message>
        <source>Accept</source>
        <translation>采用</translation>
    </message>
    <message>
        <source>Accept and update</source>
        <translation>采用并更新</translation>
    </message>
    <message>
        <source>Accept and update workbook…</source>
        <translation>采用并更新工作簿…</translation>
    </message>
    <message>
        <source>Accept as the new plan</source>
        <translation>采用为新计划</translation>
    </message>
    <message>
        <source>Accept as the new plan…</source>
        <translation>采用为新计划…</translation>
    </message>
    <message>
        <source>Accept only</source>
        <translation>仅采用</translation>
    </message>
    <message>
        <source>Accepted on {day}</source>
        <translation>{day}已采用</translation>
    </message>
    <message>
        <source>Accepted reschedules</source>
        <translation>已采用的重排方案</translation>
    </message>
    <message>
        <source>Accepted. Save to keep the new plan.</source>
        <translation>已采用。请保存新计划。</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>添加</translation>
    </message>
    <message>
        <source>Add a Project column to the operations.</source>
        <translation>请在工序表中添加“项目”列。</translation>
    </message>
    <message>
        <source>Add a Quantity column.</source>
        <translation>请添加“数量”列。</translation>
    </message>
    <message>
        <source>Add a Start, a Finish or a Duration. If the columns are days or weeks, point at them.</source>
        <translation>请添加开始、完成或工时。如果各列是日期或周次，请指出这些列。</translation>
    </message>
    <message>
        <source>Add a Workers sheet with Name and Grade, or open the roster&apos;s file with the plan.</source>
        <translation>请添加含“姓名”和“工种”列的“工人”工作表，或把人员名单文件与计划一起打开。</translation>
    </message>
    <message>
        <source>Add a roster file…</source>
        <translation>添加人员名单文件…</translation>
    </message>
    <message>
        <source>Add an operation</source>
        <translation>添加工序</translation>
    </message>
    <message>
        <source>Add an operation…</source>
        <translation>添加工序…</translation>
    </message>
    <message>
        <source>Add at least one.</source>
        <translation>请至少添加一道工序。</translation>
    </message>
    <message>
        <source>Add it to the projects, or correct it: “{other}” has no operations.</source>
        <translation>请把它加入项目表，或改正名称：“{other}”没有任何工序。</translation>
    </message>
    <message>
        <source>Add or edit the shifts if the shop works otherwise.</source>
        <translation>如果车间作息不同，请添加或修改班次。</translation>
    </message>
    <message>
        <source>Add public holidays</source>
        <translation>添加法定节假日</translation>
    </message>
    <message>
        <source>Add public holidays…</source>
        <translation>添加法定节假日…</translation>
    </message>
    <message>
        <source>Add that duration, or change the crew.</source>
        <translation>请补上这个工时，或者换人。</translation>
    </message>
    <message>
        <source>Add workers, or change the crew.</source>
        <translation>请添加工人，或者换人。</translation>
    </message>
    <message>
        <source>Add, and enter the next</source>
        <translation>添加并继续</translation>
    </message>
    <message>
        <source>Added {name}. {times}.</source>
        <translation>已添加 {name}。{times}。</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>高级</translation>
    </message>
    <message>
        <source>After operation</source>
        <translation>接在哪道工序后</translation>
    </message>
    <message>
        <source>All as planned</source>
        <translation>全部按计划</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>所有文件</translation>
    </message>
    <message>
        <source>All of them</source>
        <translation>全部工作表</translation>
    </message>
    <message>
        <source>All on time · {order} ships {day}</source>
        <translation>全部按期 · {order} {day}发货</translation>
    </message>
    <message>
        <source>All options</source>
        <translation>全部方案</translation>
    </message>
    <message>
        <source>All options…</source>
        <translation>全部方案…</translation>
    </message>
    <message>
        <source>All projects</source>
        <translation>全部项目</translation>
    </message>
    <message>
        <source>Allow early start</source>
        <translation>允许提前开工</translation>
    </message>
    <message>
        <source>Allow overtime</source>
        <translation>允许加班</translation>
    </message>
    <message>
        <source>An absence with no end was read as that one day.</source>
        <translation>缺勤没写到什么时候的，按当天一天算。</translation>
    </message>
    <message>
        <source>An empty Operation cell was read as the operation above it.</source>
        <translation>空白的“工序号”单元格沿用上方的工序。</translation>
    </message>
    <message>
        <source>An empty Project cell was read as the project above it.</source>
        <translation>空白的“项目”单元格沿用上方的项目。</translation>
    </message>
    <message>
        <source>An end at 00:00 was read as the start of that day.</source>
        <translation>截止时间 00:00 按当天开始时计。</translation>
    </message>
    <message>
        <source>An operation cannot start on time, say for lack of a part.</source>
        <translation>工序不能按时开工，例如缺料。</translation>
    </message>
    <message>
        <source>An operation keeps its crew and takes longer.</source>
        <translation>工序要返工，还是原来的人干，工时增加。</translation>
    </message>
    <message>
        <source>An operation or a whole project is no longer wanted.</source>
        <translation>某道工序或整个项目不再需要。</translation>
    </message>
    <message>
        <source>An operation takes more or less time, whoever does it.</source>
        <translation>工艺改了，不管谁干，工时都跟着变。</translation>
    </message>
    <message>
        <source>An option goes into your cells only once you have accepted it.</source>
        <translation>方案采用之后才会写入您的单元格。</translation>
    </message>
    <message>
        <source>An update puts the plan into your own cells, and adds one sheet. The workbook as it is now is kept beside it, as a backup.</source>
        <translation>更新会把计划写入您自己的单元格，并添加一张工作表。现在的工作簿会在同一文件夹留一份备份。</translation>
    </message>
    <message>
        <source>Another method for {jobs}</source>
        <translation>{jobs}改用其他做法</translation>
    </message>
    <message>
        <source>Another table begins here, and was left out: “{text}”.</source>
        <translation>从这里起是另一张表，没有读取：“{text}”。</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>应用</translation>
    </message>
    <message>
        <source>Are these sheets one plan: {titles}?</source>
        <translation>这些工作表是同一份计划吗：{titles}？</translation>
    </message>
    <message>
        <source>As it is written in the operations&apos; crews.</source>
        <translation>要和工序表“人员”列里的写法一样。</translation>
    </message>
    <message>
        <source>As it is written in the operations.</source>
        <translation>与工序表中的写法一致。</translation>
    </message>
    <message>
        <source>As of {time}</source>
        <translation>截至 {time}</translation>
    </message>
    <message>
        <source>As of {time} · changes in bold</source>
        <translation>截至 {time} · 粗体是有改动的</translation>
    </message>
    <message>
        <source>As planned</source>
        <translation>按计划</translation>
    </message>
    <message>
        <source>As the system</source>
        <translation>跟随系统</translation>
    </message>
    <message>
        <source>As written</source>
        <translation>原样显示</translation>
    </message>
    <message>
        <source>Assumed: {text}</source>
        <translation>默认：{text}</translation>
    </message>
    <message>
        <source>Assumptions</source>
        <translation>估算依据</translation>
    </message>
    <message>
        <source>Assumptions, as kept with the plan</source>
        <translation>估算依据（随计划保存）</translation>
    </message>
    <message>
        <source>At work</source>
        <translation>在岗</translation>
    </message>
    <message>
        <source>Away</source>
        <translation>缺勤</translation>
    </message>
    <message>
        <source>Away all day</source>
        <translation>全天缺勤</translation>
    </message>
    <message>
        <source>Away for the first half of the day</source>
        <translation>前半天缺勤</translation>
    </message>
    <message>
        <source>Away for the second half of the day</source>
        <translation>后半天缺勤</translation>
    </message>
    <message>
        <source>Away from</source>
        <translation>缺勤开始</translation>
    </message>
    <message>
        <source>Back to now</source>
        <translation>回到当前</translation>
    </message>
    <message>
        <source>Balanced</source>
        <translation>折中</translation>
    </message>
    <message>
        <source>Bare numbers were read as dates, as spreadsheets count them.</source>
        <translation>纯数字按 Excel 的日期序号当作日期。</translation>
    </message>
    <message>
        <source>Baseline</source>
        <translation>原计划</translation>
    </message>
    <message>
        <source>Baseline crew: {names}</source>
        <translation>原定人员：{names}</translation>
    </message>
    <message>
        <source>Baseline: {period}</source>
        <translation>原计划：{period}</translation>
    </message>
    <message>
        <source>Blue: crew as planned. Amber with ●: crew changed. Grey: started.</source>
        <translation>蓝色：人员不变。橙色带 ●：人员调整。灰色：已开工。</translation>
    </message>
    <message>
        <source>Bold: a new task. Struck out: taken away. Grey: begun before now.</source>
        <translation>粗体：新派的活。删除线：已调走。灰色：之前已开工。</translation>
    </message>
    <message>
        <source>Breakdown</source>
        <translation>设备故障</translation>
    </message>
    <message>
        <source>Bring forward {jobs}.</source>
        <translation>{jobs}提前开工。</translation>
    </message>
    <message>
        <source>By its columns, this sheet was read as “{table}”.</source>
        <translation>从各列内容看，这张表按“{table}”表读取。</translation>
    </message>
    <message>
        <source>By operation</source>
        <translation>按工序</translation>
    </message>
    <message>
        <source>By station</source>
        <translation>按工位</translation>
    </message>
    <message>
        <source>By the hour, for the time on each job</source>
        <translation>计时工资：按每道工序的工时计</translation>
    </message>
    <message>
        <source>By worker</source>
        <translation>按工人</translation>
    </message>
    <message>
        <source>Can the people in this plan stand in for each other?</source>
        <translation>计划里的人能互相顶班吗？</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Cancellation</source>
        <translation>取消任务</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>已取消</translation>
    </message>
    <message>
        <source>Cash and changes</source>
        <translation>支出与人员调整</translation>
    </message>
    <message>
        <source>Cash and changes of crew</source>
        <translation>支出与人员调整</translation>
    </message>
    <message>
        <source>Cell</source>
        <translation>单元格</translation>
    </message>
    <message>
        <source>Cells that show an error, such as this one, are no edits.</source>
        <translation>显示错误值的单元格（如这一个）不算修改。</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>变化</translation>
    </message>
    <message>
        <source>Change a crew or start by hand…</source>
        <translation>手动调整人员或开工时间…</translation>
    </message>
    <message>
        <source>Change by hand</source>
        <translation>手动调整</translation>
    </message>
    <message>
        <source>Change nothing</source>
        <translation>不调整</translation>
    </message>
    <message>
        <source>Charts and Today</source>
        <translation>甘特图与派工</translation>
    </message>
    <message>
        <source>Cheapest</source>
        <translation>最省钱</translation>
    </message>
    <message>
        <source>Check both.</source>
        <translation>请检查这两个时间。</translation>
    </message>
    <message>
        <source>Check its end.</source>
        <translation>请检查截止时间。</translation>
    </message>
    <message>
        <source>Check its name and folder.</source>
        <translation>请检查文件名和文件夹。</translation>
    </message>
    <message>
        <source>Check its name, and that it is saved as UTF-8.</source>
        <translation>请检查文件名，并确认它以 UTF-8 保存。</translation>
    </message>
    <message>
        <source>Check its workers&apos; shifts and absences, or add a worker.</source>
        <translation>请检查相关工人的班次和缺勤，或增加工人。</translation>
    </message>
    <message>
        <source>Check its year, or leave it out.</source>
        <translation>请核对年份，或略过这一行。</translation>
    </message>
    <message>
        <source>Check its year.</source>
        <translation>请检查年份。</translation>
    </message>
    <message>
        <source>Check the number and its unit.</source>
        <translation>请检查数值及其单位。</translation>
    </message>
    <message>
        <source>Check the year, or the number and its unit.</source>
        <translation>请检查年份，或数值及其单位。</translation>
    </message>
    <message>
        <source>Check the year.</source>
        <translation>请检查年份。</translation>
    </message>
    <message>
        <source>Checking the change…</source>
        <translation>正在检查调整…</translation>
    </message>
    <message>
        <source>Choice</source>
        <translation>所选方案</translation>
    </message>
    <message>
        <source>Choose a country.</source>
        <translation>请选择国家或地区。</translation>
    </message>
    <message>
        <source>Choose a station</source>
        <translation>请选择工位</translation>
    </message>
    <message>
        <source>Choose a station.</source>
        <translation>请选择工位。</translation>
    </message>
    <message>
        <source>Choose a workbook, or drop one on this window</source>
        <translation>选择工作簿，或把它拖到这个窗口</translation>
    </message>
    <message>
        <source>Choose a worker</source>
        <translation>选择工人</translation>
    </message>
    <message>
        <source>Choose a worker.</source>
        <translation>请选择一名工人。</translation>
    </message>
    <message>
        <source>Choose an operation.</source>
        <translation>请选择一道工序。</translation>
    </message>
    <message>
        <source>Choose another name…</source>
        <translation>换一个文件名…</translation>
    </message>
    <message>
        <source>Choose columns that are headed by days, or by the names of stages.</source>
        <translation>请选择表头为日期或工序名称的列。</translation>
    </message>
    <message>
        <source>Choose one, or add Wages to the settings.</source>
        <translation>请选择一项，或在设置中加上“工资”。</translation>
    </message>
    <message>
        <source>Choose one, or add a Duration or a Finish.</source>
        <translation>请选一项，或加上“工时”或“计划完成”列。</translation>
    </message>
    <message>
        <source>Choose one, or add a Shifts sheet.</source>
        <translation>请选一项，或添加“班次”工作表。</translation>
    </message>
    <message>
        <source>Choose one, or add a Workers sheet with grades.</source>
        <translation>请选一项，或加一张写明工种的“工人”表。</translation>
    </message>
    <message>
        <source>Choose one, or add the column that it refers to.</source>
        <translation>请选一项，或补上它所指的那一列。</translation>
    </message>
    <message>
        <source>Choose one, or add the year.</source>
        <translation>请选一项，或补上年份。</translation>
    </message>
    <message>
        <source>Choose one, or correct the plan.</source>
        <translation>请选一项，或改正计划。</translation>
    </message>
    <message>
        <source>Choose one, or enter a factor such as 1.5.</source>
        <translation>请选一项，或直接填倍数，如 1.5。</translation>
    </message>
    <message>
        <source>Choose one, or enter a single length.</source>
        <translation>请选一项，或只填一个时长。</translation>
    </message>
    <message>
        <source>Choose one, or enter real dates.</source>
        <translation>请选一项，或填写完整日期。</translation>
    </message>
    <message>
        <source>Choose one, or enter these dates again.</source>
        <translation>请选一项，或重新输入这些日期。</translation>
    </message>
    <message>
        <source>Choose one, or give the column a plainer title.</source>
        <translation>请选一项，或把列名写得更明白。</translation>
    </message>
    <message>
        <source>Choose one, or list the stations on a Stations sheet.</source>
        <translation>请选择一项，或在“工位”表中列出各工位。</translation>
    </message>
    <message>
        <source>Choose one, or name it “{table}”.</source>
        <translation>请选一项，或把它命名为“{table}”。</translation>
    </message>
    <message>
        <source>Choose one, or save it as CSV UTF-8.</source>
        <translation>请选一项，或把文件另存为 CSV UTF-8。</translation>
    </message>
    <message>
        <source>Choose one, or say so under Held on a Stations sheet.</source>
        <translation>请选择一项，或在工位表的“占用”列中写明。</translation>
    </message>
    <message>
        <source>Choose one, or undo the edit.</source>
        <translation>请选择一项，或撤销这处修改。</translation>
    </message>
    <message>
        <source>Choose one, or write it without a thousands mark.</source>
        <translation>请选一项，或去掉千位分隔符。</translation>
    </message>
    <message>
        <source>Choose one, or write off for a day away.</source>
        <translation>请选一项，或用“休”表示全天不在。</translation>
    </message>
    <message>
        <source>Choose one, or write the month above the days.</source>
        <translation>请选一项，或在日期上方写明月份。</translation>
    </message>
    <message>
        <source>Choose one, or write the staff number.</source>
        <translation>请选一位，或填写工号。</translation>
    </message>
    <message>
        <source>Choose one, or write the unit, as in 3 d or 3 h.</source>
        <translation>请选一项，或写明单位，如 3天或 3小时。</translation>
    </message>
    <message>
        <source>Choose one, or write the year first, as in 2026-11-07.</source>
        <translation>请选一项，或把年份写在最前，如 2026-11-07。</translation>
    </message>
    <message>
        <source>Choose one.</source>
        <translation>请选一项。</translation>
    </message>
    <message>
        <source>Choose that, or mend the file.</source>
        <translation>请选这一项，或改正文件。</translation>
    </message>
    <message>
        <source>Choose the file that holds the plan.</source>
        <translation>请选择含有计划的文件。</translation>
    </message>
    <message>
        <source>Choose the newer copy, or the fresh export</source>
        <translation>请选择较新的版本或新导出的文件</translation>
    </message>
    <message>
        <source>Choose the roster of workers</source>
        <translation>选择人员名单</translation>
    </message>
    <message>
        <source>Choose what runs in sequence, or add a Predecessors column.</source>
        <translation>请选择哪些工作按先后顺序进行，或添加“紧前工序”列。</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>请选择…</translation>
    </message>
    <message>
        <source>Chosen</source>
        <translation>已选</translation>
    </message>
    <message>
        <source>Clean the casing</source>
        <translation>清洗泵壳</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>清除</translation>
    </message>
    <message>
        <source>Clear my answers</source>
        <translation>清除我的选择</translation>
    </message>
    <message>
        <source>Clear the cell to make the due date a hard limit.</source>
        <translation>清空这一格，交货期就必须保证。</translation>
    </message>
    <message>
        <source>Clear them, or enter yes and the hours that are worked.</source>
        <translation>请清除时间，或填“是”并写明上班时间。</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>Close it in other programs, and check that you may read it.</source>
        <translation>请在其他程序中关闭它，并确认您有读取权限。</translation>
    </message>
    <message>
        <source>Close or remove the quotation mark.</source>
        <translation>请补全或删除这个引号。</translation>
    </message>
    <message>
        <source>Close the plan</source>
        <translation>关闭计划</translation>
    </message>
    <message>
        <source>Colours</source>
        <translation>配色</translation>
    </message>
    <message>
        <source>Column {letter}</source>
        <translation>{letter} 列</translation>
    </message>
    <message>
        <source>Column {letter} holds</source>
        <translation>{letter} 列是</translation>
    </message>
    <message>
        <source>Columns {first} to {last}</source>
        <translation>{first} 列至 {last} 列</translation>
    </message>
    <message>
        <source>Commands, each with its own --help:</source>
        <translation>命令（各有自己的 --help）：</translation>
    </message>
    <message>
        <source>Compare</source>
        <translation>对比</translation>
    </message>
    <message>
        <source>Comparison of options with the baseline</source>
        <translation>各方案与原计划的对比</translation>
    </message>
    <message>
        <source>Confirm it, or point at the right columns.</source>
        <translation>请确认，或指出正确的列。</translation>
    </message>
    <message>
        <source>Conflict</source>
        <translation>冲突</translation>
    </message>
    <message>
        <source>Conflicts</source>
        <translation>冲突</translation>
    </message>
    <message>
        <source>Conflicts in the plan…</source>
        <translation>计划里的冲突…</translation>
    </message>
    <message>
        <source>Copied. Paste it into a chat or a mail.</source>
        <translation>已复制，可粘贴到群聊或邮件。</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>Copy and paste work with Excel.</source>
        <translation>可与 Excel 互相复制、粘贴。</translation>
    </message>
    <message>
        <source>Copy as a picture</source>
        <translation>复制为图片</translation>
    </message>
    <message>
        <source>Copy as text</source>
        <translation>复制为文字</translation>
    </message>
    <message>
        <source>Copy or download it again, or let Excel repair it and save it anew.</source>
        <translation>请重新复制或下载，或用 Excel 修复后重新保存。</translation>
    </message>
    <message>
        <source>Copy the list</source>
        <translation>复制列表</translation>
    </message>
    <message>
        <source>Copy the plan&apos;s sheets into a new workbook, and open that.</source>
        <translation>请把计划所在的工作表复制到新工作簿，再打开它。</translation>
    </message>
    <message>
        <source>Copy today’s page as a picture</source>
        <translation>将今日派工表复制为图片</translation>
    </message>
    <message>
        <source>Copy today’s page as text</source>
        <translation>将今日派工表复制为文字</translation>
    </message>
    <message>
        <source>Correct its actual start or finish.</source>
        <translation>请改正它的实际开始或实际完成时间。</translation>
    </message>
    <message>
        <source>Correct one of its times.</source>
        <translation>请改正其中一个时间。</translation>
    </message>
    <message>
        <source>Correct that time, or now.</source>
        <translation>请改正该时间或当前时间。</translation>
    </message>
    <message>
        <source>Correct the dates.</source>
        <translation>请改正日期。</translation>
    </message>
    <message>
        <source>Correct the name, or add this worker to the roster.</source>
        <translation>请改正姓名，或把这个人加进人员名单。</translation>
    </message>
    <message>
        <source>Correct the skill, or add it to a worker&apos;s Skills.</source>
        <translation>请更正技能，或将其加入某位工人的“技能”。</translation>
    </message>
    <message>
        <source>Correct these rows, or delete them.</source>
        <translation>请更正或删除这些行。</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Costs count every hour worked as a wage to pay. If your people are paid anyway, only overtime and outside work cost more.</source>
        <translation>目前按计时工资算成本。如果工资照发，那么只有加班和外协才会多花钱。</translation>
    </message>
    <message>
        <source>Country</source>
        <translation>国家或地区</translation>
    </message>
    <message>
        <source>Create</source>
        <translation>创建</translation>
    </message>
    <message>
        <source>Create, and enter the next operation</source>
        <translation>创建并继续添加工序</translation>
    </message>
    <message>
        <source>Crew</source>
        <translation>人员</translation>
    </message>
    <message>
        <source>Crew after</source>
        <translation>调整后人员</translation>
    </message>
    <message>
        <source>Crew before</source>
        <translation>原定人员</translation>
    </message>
    <message>
        <source>Crew changed</source>
        <translation>人员调整</translation>
    </message>
    <message>
        <source>Crew locked.</source>
        <translation>人员已锁定。</translation>
    </message>
    <message>
        <source>Crew: {names}</source>
        <translation>人员：{names}</translation>
    </message>
    <message>
        <source>Crews changed</source>
        <translation>人员调整</translation>
    </message>
    <message>
        <source>Crews changed up to</source>
        <translation>人员调整不超过</translation>
    </message>
    <message>
        <source>Crews changed: {count}</source>
        <translation>人员调整：{count}</translation>
    </message>
    <message>
        <source>Crews of up to {count}.</source>
        <translation>每组最多 {count} 人。</translation>
    </message>
    <message>
        <source>Crews with no names were filled with workers who are free.</source>
        <translation>没写姓名的工序，已派给有空的人。</translation>
    </message>
    <message>
        <source>Current plan</source>
        <translation>当前计划</translation>
    </message>
    <message>
        <source>Cut</source>
        <translation>剪切</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Dates with no hours were read as holidays.</source>
        <translation>没写上班时间的日期按放假算。</translation>
    </message>
    <message>
        <source>Dates with no year were given the year that suits the rest.</source>
        <translation>没有年份的日期，已补上与其他日期相符的年份。</translation>
    </message>
    <message>
        <source>Day</source>
        <translation>当天</translation>
    </message>
    <message>
        <source>Day first: {date}</source>
        <translation>日在前：{date}</translation>
    </message>
    <message>
        <source>Day off</source>
        <translation>休息</translation>
    </message>
    <message>
        <source>Day or week</source>
        <translation>按天或按周</translation>
    </message>
    <message>
        <source>Days across: each row runs from its first mark to its last</source>
        <translation>横道图：每行从第一个标记到最后一个标记</translation>
    </message>
    <message>
        <source>Days across: the cells name the jobs</source>
        <translation>日期横排：单元格里写的是任务</translation>
    </message>
    <message>
        <source>Days down: a column for each machine</source>
        <translation>日期竖排：每台设备一列</translation>
    </message>
    <message>
        <source>Days on the roster</source>
        <translation>排班表天数</translation>
    </message>
    <message>
        <source>Days on which a worker is on another shift than usual, or has a day off.</source>
        <translation>某人哪天不上平时的班次，或者休息。</translation>
    </message>
    <message>
        <source>Deadline</source>
        <translation>最晚完成</translation>
    </message>
    <message>
        <source>Deadline missed</source>
        <translation>超过最晚完成时间</translation>
    </message>
    <message>
        <source>Deadline of {name}</source>
        <translation>{name} 的最晚完成</translation>
    </message>
    <message>
        <source>Deadline: {time}</source>
        <translation>最晚完成：{time}</translation>
    </message>
    <message>
        <source>Deadlines</source>
        <translation>有最晚完成时间的工序</translation>
    </message>
    <message>
        <source>Deadlines that are missed already bind no new plan: {names}.</source>
        <translation>已经错过的期限不约束新计划：{names}。</translation>
    </message>
    <message>
        <source>Decision summary</source>
        <translation>重排小结</translation>
    </message>
    <message>
        <source>Delay</source>
        <translation>延迟</translation>
    </message>
    <message>
        <source>Delayed by</source>
        <translation>延迟多久</translation>
    </message>
    <message>
        <source>Delete rows</source>
        <translation>删除行</translation>
    </message>
    <message>
        <source>Difference</source>
        <translation>相差</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>放弃</translation>
    </message>
    <message>
        <source>Discard them</source>
        <translation>放弃修改</translation>
    </message>
    <message>
        <source>Discard your edits?</source>
        <translation>要放弃所作的修改吗？</translation>
    </message>
    <message>
        <source>Disrupted</source>
        <translation>有异常</translation>
    </message>
    <message>
        <source>Disruption: {text}</source>
        <translation>异常：{text}</translation>
    </message>
    <message>
        <source>Disruptions</source>
        <translation>异常</translation>
    </message>
    <message>
        <source>Do both</source>
        <translation>两者都用</translation>
    </message>
    <message>
        <source>Does a product stay in “{name}” between its jobs there?</source>
        <translation>产品在两道工序之间是否一直留在“{name}”？</translation>
    </message>
    <message>
        <source>Does “{column}” come on top of the duration?</source>
        <translation>“{column}”是否要加在工时之上？</translation>
    </message>
    <message>
        <source>Does “{text}” make the work longer or shorter?</source>
        <translation>“{text}”是加工时还是减工时？</translation>
    </message>
    <message>
        <source>Does “{text}” mean {small} or {large}?</source>
        <translation>“{text}”是 {small} 还是 {large}？</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Don’t save</source>
        <translation>不保存</translation>
    </message>
    <message>
        <source>Draw the very first plan under the bars</source>
        <translation>在工序条下方显示最初的计划</translation>
    </message>
    <message>
        <source>Due</source>
        <translation>交货期</translation>
    </message>
    <message>
        <source>Due, missed</source>
        <translation>交货期（已超）</translation>
    </message>
    <message>
        <source>Due: {time}</source>
        <translation>交货期：{time}</translation>
    </message>
    <message>
        <source>Duration</source>
        <translation>工时</translation>
    </message>
    <message>
        <source>Duration after</source>
        <translation>新工时</translation>
    </message>
    <message>
        <source>Duration before</source>
        <translation>原工时</translation>
    </message>
    <message>
        <source>Durations</source>
        <translation>工时</translation>
    </message>
    <message>
        <source>Durations are in days. What does this amount count?</source>
        <translation>工时是按天填的。这个数量是什么单位？</translation>
    </message>
    <message>
        <source>Durations with no project hold for every operation of that ID or name.</source>
        <translation>没有写项目的工时，适用于该工序号或名称的所有工序。</translation>
    </message>
    <message>
        <source>Durations…</source>
        <translation>工时…</translation>
    </message>
    <message>
        <source>Each further person adds</source>
        <translation>每加一个人能顶</translation>
    </message>
    <message>
        <source>Each further person adds {share} of what the last did.</source>
        <translation>每加一个人，能顶前一个人的 {share}。</translation>
    </message>
    <message>
        <source>Each job has several rows, of which only the planned one was read.</source>
        <translation>每项工作占几行，只读取了其中的计划行。</translation>
    </message>
    <message>
        <source>Each morning: Progress, any absence, an option, and Today’s page.</source>
        <translation>每天早上：报进度，记缺勤，选方案，打印今日派工表。</translation>
    </message>
    <message>
        <source>Each name stands for a gang, of the size in “{column}”.</source>
        <translation>每个名字代表一个班组，人数见“{column}”。</translation>
    </message>
    <message>
        <source>Each point is the cheapest way that was found to finish by that date. Pick one to see what it saves.</source>
        <translation>每个点是赶在那天完工、目前找到最省钱的排法。点一个，看看能省多少。</translation>
    </message>
    <message>
        <source>Earlier</source>
        <translation>往前</translation>
    </message>
    <message>
        <source>Earlier reschedules</source>
        <translation>以前的重排记录</translation>
    </message>
    <message>
        <source>Edit tables</source>
        <translation>编辑表格</translation>
    </message>
    <message>
        <source>Edit the disruption</source>
        <translation>修改异常</translation>
    </message>
    <message>
        <source>Edit the plan&apos;s tables in Recrew.</source>
        <translation>请在 Recrew 中编辑计划的表格。</translation>
    </message>
    <message>
        <source>Edit the roster to correct this.</source>
        <translation>如需改正，请编辑人员名单。</translation>
    </message>
    <message>
        <source>Edited in the sheet</source>
        <translation>在表中修改</translation>
    </message>
    <message>
        <source>Edited since Recrew last saw the sheet:</source>
        <translation>Recrew 上次读表之后的修改：</translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation>修改…</translation>
    </message>
    <message>
        <source>Elapsed durations</source>
        <translation>按自然时间计的工时</translation>
    </message>
    <message>
        <source>Elapsed lags</source>
        <translation>按自然时间计的间隔</translation>
    </message>
    <message>
        <source>Enter 1 for one person.</source>
        <translation>一个人请填 1。</translation>
    </message>
    <message>
        <source>Enter 1 or more.</source>
        <translation>请输入 1 或更大的数。</translation>
    </message>
    <message>
        <source>Enter 2 for twice as long.</source>
        <translation>工时加倍就填 2。</translation>
    </message>
    <message>
        <source>Enter a multiple such as 1.5.</source>
        <translation>请输入倍率，如 1.5。</translation>
    </message>
    <message>
        <source>Enter a number in the plan&apos;s own unit.</source>
        <translation>请按计划本身的单位输入数字。</translation>
    </message>
    <message>
        <source>Enter a number, or a date such as 2026-09-21 08:00.</source>
        <translation>请填数字，或日期（如 2026-09-21 08:00）。</translation>
    </message>
    <message>
        <source>Enter a number, or a length such as 1:30, 90 min or 2d 4h.</source>
        <translation>请填数字或时长，如 1:30、90分钟或 2天4小时。</translation>
    </message>
    <message>
        <source>Enter a number, such as 12 or 1.5.</source>
        <translation>请填数字，如 12 或 1.5。</translation>
    </message>
    <message>
        <source>Enter a rate such as 55/h.</source>
        <translation>请填时薪，如 55/小时。</translation>
    </message>
    <message>
        <source>Enter a real date, such as 2026-09-21 08:00.</source>
        <translation>请填有效的日期，如 2026-09-21 08:00。</translation>
    </message>
    <message>
        <source>Enter a time such as 08:00 or 17:30.</source>
        <translation>请填时刻，如 08:00 或 17:30。</translation>
    </message>
    <message>
        <source>Enter a value.</source>
        <translation>请填写。</translation>
    </message>
    <message>
        <source>Enter days such as Mon-Fri, or Mon, Wed, Sat.</source>
        <translation>请填如“周一至周五”或“周一、周三、周六”。</translation>
    </message>
    <message>
        <source>Enter hourly or fixed.</source>
        <translation>请填“计时”或“固定”。</translation>
    </message>
    <message>
        <source>Enter its own.</source>
        <translation>请填写它的工时。</translation>
    </message>
    <message>
        <source>Enter less, or mark it done.</source>
        <translation>请填小一些，或标为已完成。</translation>
    </message>
    <message>
        <source>Enter one that no project has.</source>
        <translation>请输入一个现有项目都没用过的名称。</translation>
    </message>
    <message>
        <source>Enter the percentage done, or the time left.</source>
        <translation>请填写完成百分比或剩余工时。</translation>
    </message>
    <message>
        <source>Enter yes or no.</source>
        <translation>请填“是”或“否”。</translation>
    </message>
    <message>
        <source>Enter zero or more.</source>
        <translation>请填 0 或更大的数。</translation>
    </message>
    <message>
        <source>Estimate other crews’ durations</source>
        <translation>估算其他人员配置的工时</translation>
    </message>
    <message>
        <source>Estimate other crews’ durations…</source>
        <translation>估算其他人员配置的工时…</translation>
    </message>
    <message>
        <source>Estimated</source>
        <translation>估算</translation>
    </message>
    <message>
        <source>Estimated duration</source>
        <translation>估算工时</translation>
    </message>
    <message>
        <source>Estimate…</source>
        <translation>估算…</translation>
    </message>
    <message>
        <source>Every crew stays as planned.</source>
        <translation>人员都不用调整。</translation>
    </message>
    <message>
        <source>Every day</source>
        <translation>每天</translation>
    </message>
    <message>
        <source>Every option repairs these. If the overlaps are meant, keep them.</source>
        <translation>每个方案都会把这些冲突排开。本来就是这样安排的，也可以保留。</translation>
    </message>
    <message>
        <source>Every option will honour what you set here.</source>
        <translation>这里定下的，所有方案都照办。</translation>
    </message>
    <message>
        <source>Every order ships as it would have.</source>
        <translation>各订单的发货日不变。</translation>
    </message>
    <message>
        <source>Every order ships as planned.</source>
        <translation>各订单均按原计划发货。</translation>
    </message>
    <message>
        <source>Everything stays as planned.</source>
        <translation>一切照原计划。</translation>
    </message>
    <message>
        <source>Everything, in the order of its dates</source>
        <translation>全部工作，按日期先后</translation>
    </message>
    <message>
        <source>Excel or another program</source>
        <translation>Excel 或其他程序</translation>
    </message>
    <message>
        <source>Excel workbook</source>
        <translation>Excel 工作簿</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>Export it again, or open it in Excel and save it as .xlsx.</source>
        <translation>请重新导出，或用 Excel 打开后另存为 .xlsx。</translation>
    </message>
    <message>
        <source>Export the file again from the program that made it.</source>
        <translation>请从原来的软件重新导出。</translation>
    </message>
    <message>
        <source>Export to Excel…</source>
        <translation>导出到 Excel…</translation>
    </message>
    <message>
        <source>Export to Microsoft Project XML…</source>
        <translation>导出为 Microsoft Project XML…</translation>
    </message>
    <message>
        <source>Export “{choice}”</source>
        <translation>导出“{choice}”</translation>
    </message>
    <message>
        <source>Extra cost</source>
        <translation>额外成本</translation>
    </message>
    <message>
        <source>Extra cost ({currency})</source>
        <translation>额外成本（{currency}）</translation>
    </message>
    <message>
        <source>Extra cost so far: {amount}</source>
        <translation>累计额外成本：{amount}</translation>
    </message>
    <message>
        <source>Extra cost up to</source>
        <translation>额外成本不超过</translation>
    </message>
    <message>
        <source>Extra cost: {amount}</source>
        <translation>额外成本：{amount}</translation>
    </message>
    <message>
        <source>Extra hours</source>
        <translation>另外加班</translation>
    </message>
    <message>
        <source>Extra time</source>
        <translation>增加工时</translation>
    </message>
    <message>
        <source>Extra work</source>
        <translation>追加工作</translation>
    </message>
    <message>
        <source>Extra work with no crew was given that of the operation before it.</source>
        <translation>追加工作没写人员的，由前一道工序的人接着干。</translation>
    </message>
    <message>
        <source>Fewer notes</source>
        <translation>收起说明</translation>
    </message>
    <message>
        <source>Fewest crew changes</source>
        <translation>人员调整最少</translation>
    </message>
    <message>
        <source>Figures</source>
        <translation>主要数据</translation>
    </message>
    <message>
        <source>Files of type:</source>
        <translation>文件类型：</translation>
    </message>
    <message>
        <source>Fill in evenings and Saturday</source>
        <translation>填入晚上和周六加班</translation>
    </message>
    <message>
        <source>Fill it in with Excel, WPS or LibreOffice, and then open it here.</source>
        <translation>请用 Excel、WPS 或 LibreOffice 填写，然后在这里打开。</translation>
    </message>
    <message>
        <source>Fill it in, or delete the row.</source>
        <translation>请填写，或删除这一行。</translation>
    </message>
    <message>
        <source>Filtered out</source>
        <translation>已筛除</translation>
    </message>
    <message>
        <source>Find the options for the pending disruptions.</source>
        <translation>针对待处理的异常排出方案。</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>完工</translation>
    </message>
    <message>
        <source>Finish against due date</source>
        <translation>完工时间与交货期</translation>
    </message>
    <message>
        <source>Finish: {time}</source>
        <translation>完工：{time}</translation>
    </message>
    <message>
        <source>Finished</source>
        <translation>已完工</translation>
    </message>
    <message>
        <source>Finished work stays in the plan, and running work stops now.</source>
        <translation>已完成的工作保留在计划中，进行中的工作立即停止。</translation>
    </message>
    <message>
        <source>Finishing at {date}, {time} later, costs {amount}.</source>
        <translation>{date} 完工，推迟 {time}，多花 {amount}。</translation>
    </message>
    <message>
        <source>Finishing at {date}, {time} later, saves {amount}.</source>
        <translation>{date} 完工，推迟 {time}，节省 {amount}。</translation>
    </message>
    <message>
        <source>Finishing at {date}, {time} sooner, costs {amount} more.</source>
        <translation>{date} 完工，提前 {time}，多花 {amount}。</translation>
    </message>
    <message>
        <source>First drag across the cells that you mean</source>
        <translation>请先拖动选中相应的单元格</translation>
    </message>
    <message>
        <source>First, choose the plan</source>
        <translation>请先选择计划文件</translation>
    </message>
    <message>
        <source>Fit the rotor</source>
        <translation>安装转子</translation>
    </message>
    <message>
        <source>Fixed wages: only overtime costs extra</source>
        <translation>固定工资：只有加班才多花钱</translation>
    </message>
    <message>
        <source>Fixed, if people are paid anyway: then only overtime costs extra. Or hourly.</source>
        <translation>工资照发就填“固定”，这样只有加班才多花钱；否则填“计时”。</translation>
    </message>
    <message>
        <source>Follow the computer’s clock</source>
        <translation>跟随电脑时钟</translation>
    </message>
    <message>
        <source>Formulas that go back once they give the right value again</source>
        <translation>待恢复的公式（重新算得正确结果时恢复）</translation>
    </message>
    <message>
        <source>Found by</source>
        <translation>算法</translation>
    </message>
    <message>
        <source>Fri</source>
        <translation>周五</translation>
    </message>
    <message>
        <source>From</source>
        <translation>从</translation>
    </message>
    <message>
        <source>From the roster</source>
        <translation>从人员名单选</translation>
    </message>
    <message>
        <source>From {first} to {last}. Check them against the official notice: a year’s make-up days are known only once they have been announced.</source>
        <translation>{first} 至 {last}。请与官方通知核对：某一年的调休上班日要等公布后才知道。</translation>
    </message>
    <message>
        <source>Gantt chart</source>
        <translation>甘特图</translation>
    </message>
    <message>
        <source>Gantt chart by operation</source>
        <translation>工序甘特图</translation>
    </message>
    <message>
        <source>Gantt chart by station</source>
        <translation>工位甘特图</translation>
    </message>
    <message>
        <source>Gantt chart by worker</source>
        <translation>工人甘特图</translation>
    </message>
    <message>
        <source>Get a template…</source>
        <translation>获取模板…</translation>
    </message>
    <message>
        <source>Get my changes back</source>
        <translation>恢复我的修改</translation>
    </message>
    <message>
        <source>Give --out and --update different files.</source>
        <translation>--out 和 --update 请使用不同的文件。</translation>
    </message>
    <message>
        <source>Give a worker the skill, or take it off the operation.</source>
        <translation>请为某位工人添加该技能，或从工序中去掉该技能。</translation>
    </message>
    <message>
        <source>Give each its own name or ID.</source>
        <translation>请为每一项使用不同的名称或编号。</translation>
    </message>
    <message>
        <source>Give each operation of a project its own ID. Enter one such as 1.10 as text.</source>
        <translation>同一项目中的工序号不能重复。1.10 这样的工序号请按文本输入。</translation>
    </message>
    <message>
        <source>Give each stage a row of its own.</source>
        <translation>请把每个阶段单独写成一行。</translation>
    </message>
    <message>
        <source>Give it a Duration, a Start and a Finish, or a row in Durations.</source>
        <translation>请填写“工时”，或“计划开始”和“计划完成”，或在“工时”表中添加一行。</translation>
    </message>
    <message>
        <source>Give it a header row with titles such as {titles}, or point at its columns.</source>
        <translation>请为它加上表头行，列名如 {titles}；或手动指定各列。</translation>
    </message>
    <message>
        <source>Give it dates, or leave this flag out.</source>
        <translation>请改用日期，或去掉此参数。</translation>
    </message>
    <message>
        <source>Give its columns those titles, or open the file as a plan of its own.</source>
        <translation>请把各列改回这些标题，或把该文件作为另一份计划打开。</translation>
    </message>
    <message>
        <source>Give the column that title, or point at it.</source>
        <translation>请把该列改成这个列名，或手动指定。</translation>
    </message>
    <message>
        <source>Give the first operation a Start, or add Start to the Settings sheet.</source>
        <translation>请为第一道工序填写“计划开始”，或在“设置”工作表中添加“计划开始”。</translation>
    </message>
    <message>
        <source>Give the limit for a month or for a day.</source>
        <translation>请给出每月或每天的上限。</translation>
    </message>
    <message>
        <source>Give the operation a name.</source>
        <translation>请填写工序名称。</translation>
    </message>
    <message>
        <source>Give the order a name.</source>
        <translation>请填写订单名称。</translation>
    </message>
    <message>
        <source>Give the project a name.</source>
        <translation>请填写项目名称。</translation>
    </message>
    <message>
        <source>Give them dates, or a duration.</source>
        <translation>请给这些行填上日期或工时。</translation>
    </message>
    <message>
        <source>Given</source>
        <translation>自填</translation>
    </message>
    <message>
        <source>Go by each row&apos;s start and finish</source>
        <translation>以每行的开始和完成日期为准</translation>
    </message>
    <message>
        <source>Gone</source>
        <translation>已离职</translation>
    </message>
    <message>
        <source>Gone from</source>
        <translation>离岗时间</translation>
    </message>
    <message>
        <source>Handing over or putting down running work would do better. Add {flags}</source>
        <translation>把进行中的工序交给别人或先放下，结果会更好。请加上 {flags}</translation>
    </message>
    <message>
        <source>Have it decrypted, or copy its cells into a new workbook, and open that.</source>
        <translation>请先解密，或把单元格复制到新工作簿后再打开。</translation>
    </message>
    <message>
        <source>Header row</source>
        <translation>表头行</translation>
    </message>
    <message>
        <source>Hidden rows were read like the others.</source>
        <translation>隐藏的行已照常读取。</translation>
    </message>
    <message>
        <source>Hide</source>
        <translation>隐藏</translation>
    </message>
    <message>
        <source>History</source>
        <translation>历史记录</translation>
    </message>
    <message>
        <source>History…</source>
        <translation>历史记录…</translation>
    </message>
    <message>
        <source>Holidays and extra working days…</source>
        <translation>节假日和加班日…</translation>
    </message>
    <message>
        <source>Holidays and make-up days.</source>
        <translation>节假日和调休上班日。</translation>
    </message>
    <message>
        <source>Holidays, extra working days and overtime. “yes” with hours replaces that day’s usual hours; “overtime” adds to them.</source>
        <translation>节假日、调休上班和加班。填“是”并写时段，会代替当天的正常班次；填“加班”则是另外增加。</translation>
    </message>
    <message>
        <source>Hours</source>
        <translation>小时</translation>
    </message>
    <message>
        <source>Hours of delay, rework or extra work. For a process change, 2 is twice as long.</source>
        <translation>延迟、返工或追加工作的小时数。工艺更改填倍数，2 就是工时加倍。</translation>
    </message>
    <message>
        <source>Hours were added for tasks that start or end outside the usual ones, on: {names}.</source>
        <translation>有任务在平常上班时间以外开工或完工，所以这几天加了上班时间：{names}。</translation>
    </message>
    <message>
        <source>How are people paid?</source>
        <translation>工资怎么算？</translation>
    </message>
    <message>
        <source>How is this sheet laid out?</source>
        <translation>这张工作表是什么布局？</translation>
    </message>
    <message>
        <source>How it works</source>
        <translation>使用方法</translation>
    </message>
    <message>
        <source>How long each operation takes with each crew, such as 2A1B: two of grade A and one of grade B. Write 36 eh for hours that run on the clock, day and night, as in curing.</source>
        <translation>每道工序在各种人员配置下的工时。如 2A1B 表示两名 A 工种加一名 B 工种。固化等昼夜不停的时间，写成 36 eh 或 3个自然日。</translation>
    </message>
    <message>
        <source>How long that crew takes, such as 12, 1:30, 90 min or 2d 4h. For a cure that runs day and night, 36 eh or 2 edays.</source>
        <translation>该人员配置所需的时间，如 12、1:30、90分钟 或 2天4小时。昼夜连续的固化等写作 36 eh 或 2个自然日。</translation>
    </message>
    <message>
        <source>How many operations it takes at once.</source>
        <translation>可同时进行的工序数。</translation>
    </message>
    <message>
        <source>How the file was read…</source>
        <translation>文件是怎样读取的…</translation>
    </message>
    <message>
        <source>How to fill in this workbook</source>
        <translation>本工作簿的填写方法</translation>
    </message>
    <message>
        <source>How “{name}” was read</source>
        <translation>“{name}”的读取结果</translation>
    </message>
    <message>
        <source>ID</source>
        <translation>工序号</translation>
    </message>
    <message>
        <source>IDs that repeat were numbered: {names}.</source>
        <translation>重复的工序号后面加了序号：{names}。</translation>
    </message>
    <message>
        <source>IDs were changed: {count}. {job} now has {id}.</source>
        <translation>有 {count} 个工序号被修改。{job} 现为 {id}。</translation>
    </message>
    <message>
        <source>Idle</source>
        <translation>空闲</translation>
    </message>
    <message>
        <source>Idle throughout: {names}</source>
        <translation>一直空闲：{names}</translation>
    </message>
    <message>
        <source>If it holds hours, codes or remarks, point at the right columns.</source>
        <translation>如果此列是工时、编码或备注，请指定正确的列。</translation>
    </message>
    <message>
        <source>If nothing changes</source>
        <translation>不调整</translation>
    </message>
    <message>
        <source>If nothing changes: {timing}</source>
        <translation>不调整：{timing}</translation>
    </message>
    <message>
        <source>If nothing else changes:</source>
        <translation>如果不作调整：</translation>
    </message>
    <message>
        <source>If one of them does, choose it.</source>
        <translation>如果其中有，请选择该列。</translation>
    </message>
    <message>
        <source>If one of these is wrong, change the workbook and open it again.</source>
        <translation>有不对的，请改好工作簿再打开。</translation>
    </message>
    <message>
        <source>In Compare</source>
        <translation>已加入对比</translation>
    </message>
    <message>
        <source>In Project, choose File, Save As, and the type XML Format. Open that file.</source>
        <translation>请在 Project 中选择“文件”“另存为”，保存类型选“XML 格式”，再打开该文件。</translation>
    </message>
    <message>
        <source>In Recrew a disruption of it is pending.</source>
        <translation>Recrew 中它还有未处理的异常。</translation>
    </message>
    <message>
        <source>In Recrew it has another crew too.</source>
        <translation>Recrew 中它也换了人。</translation>
    </message>
    <message>
        <source>In Recrew it has changed too.</source>
        <translation>Recrew 中也改过这一项。</translation>
    </message>
    <message>
        <source>In Recrew it is cancelled.</source>
        <translation>Recrew 中它已取消。</translation>
    </message>
    <message>
        <source>In Recrew it is recorded as begun.</source>
        <translation>Recrew 中它已记为开工。</translation>
    </message>
    <message>
        <source>In Recrew it is recorded as further on.</source>
        <translation>Recrew 中记录的进度更靠后。</translation>
    </message>
    <message>
        <source>In Recrew it now starts {time}.</source>
        <translation>Recrew 中它已改为 {time} 开始。</translation>
    </message>
    <message>
        <source>In Recrew it was renamed too.</source>
        <translation>Recrew 中它也改过名称。</translation>
    </message>
    <message>
        <source>In Recrew its crew is locked.</source>
        <translation>Recrew 中它的人员已锁定。</translation>
    </message>
    <message>
        <source>In Recrew its due date has changed too.</source>
        <translation>Recrew 中它的交货期也改过。</translation>
    </message>
    <message>
        <source>In Recrew its duration has changed too.</source>
        <translation>Recrew 中它的工时也改过。</translation>
    </message>
    <message>
        <source>In Recrew its start is locked.</source>
        <translation>Recrew 中它的开始时间已锁定。</translation>
    </message>
    <message>
        <source>In Recrew this is a rush order already.</source>
        <translation>Recrew 中已有这张插单。</translation>
    </message>
    <message>
        <source>In these cells a value stands in for the formula, until that gives the right one again: {cells}.</source>
        <translation>这些单元格暂以数值代替公式，公式重新算得正确结果时会自动恢复：{cells}。</translation>
    </message>
    <message>
        <source>In “{name}”, {field} cannot be “{text}”.</source>
        <translation>“{name}”里的 {field} 不能是“{text}”。</translation>
    </message>
    <message>
        <source>In “{text}”, does the day or the month come first?</source>
        <translation>“{text}”中，是日在前还是月在前？</translation>
    </message>
    <message>
        <source>In “{text}”, either the day or the month may come first.</source>
        <translation>“{text}”可能是日在前，也可能是月在前。</translation>
    </message>
    <message>
        <source>Insert row</source>
        <translation>插入行</translation>
    </message>
    <message>
        <source>Instead</source>
        <translation>代替正常班次</translation>
    </message>
    <message>
        <source>Interruption</source>
        <translation>中断</translation>
    </message>
    <message>
        <source>Is this a roster with the days down and the people across?</source>
        <translation>这是日期竖排、人员横排的排班表吗？</translation>
    </message>
    <message>
        <source>Is this your plan? If not, click the top of a column to say what it holds, or the number of a row to leave it out or take it in.</source>
        <translation>和您的计划对得上吗？对不上的话，点列头说明这一列是什么，点行号可以略过或读取那一行。</translation>
    </message>
    <message>
        <source>Is “{text}” a month and a day, or a number?</source>
        <translation>“{text}”是几月几日，还是一个数？</translation>
    </message>
    <message>
        <source>Is “{text}” an edited row, or a new one?</source>
        <translation>“{text}”是修改过的行，还是新增的行？</translation>
    </message>
    <message>
        <source>It cannot be worked</source>
        <translation>无法执行</translation>
    </message>
    <message>
        <source>It cannot start before this, for instance until its parts arrive.</source>
        <translation>不能早于此时间开工，例如要等零件到货。</translation>
    </message>
    <message>
        <source>It is due before it starts.</source>
        <translation>交货期早于开工时间。</translation>
    </message>
    <message>
        <source>It is left out of the plan.</source>
        <translation>没有排进计划。</translation>
    </message>
    <message>
        <source>It is new</source>
        <translation>是新增的</translation>
    </message>
    <message>
        <source>It is not known which sheet holds the plan.</source>
        <translation>看不出计划在哪张表里。</translation>
    </message>
    <message>
        <source>It is that other row</source>
        <translation>它就是那一行</translation>
    </message>
    <message>
        <source>It must be finished by this, for instance for a witnessed test.</source>
        <translation>必须在此之前完成，如有客户见证的试验。</translation>
    </message>
    <message>
        <source>It plays no part in the plan</source>
        <translation>与排计划无关</translation>
    </message>
    <message>
        <source>It starts as soon as its people are free. No other operation moves.</source>
        <translation>人员一有空就开工，其他工序不动。</translation>
    </message>
    <message>
        <source>It uses Qt {version} and PySide6, © The Qt Company Ltd. and other contributors, under the GNU LGPL, version 3. An installed copy has the text in its folder “licences”; it is also at gnu.org/licenses.</source>
        <translation>本软件依据 GNU LGPL 第 3 版使用 Qt {version} 和 PySide6（© The Qt Company Ltd. 及其他贡献者）。许可证全文见安装目录下的“licences”文件夹，或 gnu.org/licenses。</translation>
    </message>
    <message>
        <source>It was row {row}: {text}</source>
        <translation>原为第 {row} 行：{text}</translation>
    </message>
    <message>
        <source>Its stations are often booked twice at once, so those overlaps are kept as planned: {count}.</source>
        <translation>计划中的工位多处同时安排了两项工作，这些重叠按原计划保留：{count} 处。</translation>
    </message>
    <message>
        <source>Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec</source>
        <translation>1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月</translation>
    </message>
    <message>
        <source>January February March April May June July August September October November December</source>
        <translation>1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月</translation>
    </message>
    <message>
        <source>Keep as planned</source>
        <translation>保持原计划</translation>
    </message>
    <message>
        <source>Keep off it</source>
        <translation>排除人员</translation>
    </message>
    <message>
        <source>Keep one of the rows.</source>
        <translation>请只保留其中一行。</translation>
    </message>
    <message>
        <source>Keep one, or give each its own method.</source>
        <translation>请只保留一个，或分别填写不同的方式。</translation>
    </message>
    <message>
        <source>Keep someone of each grade that is planned</source>
        <translation>原计划用到的每个工种至少留一人</translation>
    </message>
    <message>
        <source>Keep the original file.</source>
        <translation>请保留原文件。</translation>
    </message>
    <message>
        <source>Keep the overlaps as planned</source>
        <translation>保留原计划重叠</translation>
    </message>
    <message>
        <source>Keep this sheet: it holds what your own columns cannot.</source>
        <translation>请留着这张表：您的表格放不下的内容都记在这里。</translation>
    </message>
    <message>
        <source>Keep up to three on the Compare tab</source>
        <translation>“对比”页最多放三个方案</translation>
    </message>
    <message>
        <source>Kept off: {names}.</source>
        <translation>排除人员：{names}。</translation>
    </message>
    <message>
        <source>Known absences</source>
        <translation>已知缺勤</translation>
    </message>
    <message>
        <source>Known breakdowns</source>
        <translation>已知设备故障</translation>
    </message>
    <message>
        <source>Lags with no unit were read as {unit}.</source>
        <translation>没有单位的间隔时间按{unit}计。</translation>
    </message>
    <message>
        <source>Largest crew</source>
        <translation>最多人数</translation>
    </message>
    <message>
        <source>Late</source>
        <translation>延期</translation>
    </message>
    <message>
        <source>Late by</source>
        <translation>延期</translation>
    </message>
    <message>
        <source>Late penalty</source>
        <translation>延期罚金</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>往后</translation>
    </message>
    <message>
        <source>Later work waits where it must, and running work changes from now on.</source>
        <translation>后续工序必要时顺延；进行中的工序从现在起改动。</translation>
    </message>
    <message>
        <source>Least change</source>
        <translation>调整最少</translation>
    </message>
    <message>
        <source>Least extra cost against finish date</source>
        <translation>各完工日期最少要多花多少</translation>
    </message>
    <message>
        <source>Leave it empty if there is only one project.</source>
        <translation>只有一个项目时可以留空。</translation>
    </message>
    <message>
        <source>Leave it out. Rows: {rows}. Single cells: {cells}. Sheets: {sheets}.</source>
        <translation>略过：{rows} 行、{cells} 个单元格、{sheets} 张工作表。</translation>
    </message>
    <message>
        <source>Leave out finished projects, or split the plan.</source>
        <translation>请去掉已完工的项目，或拆分计划。</translation>
    </message>
    <message>
        <source>Leave these rows out</source>
        <translation>略过这些行</translation>
    </message>
    <message>
        <source>Leave this as it is.</source>
        <translation>请勿改动。</translation>
    </message>
    <message>
        <source>Leave this row out</source>
        <translation>略过这一行</translation>
    </message>
    <message>
        <source>Leave this sheet out</source>
        <translation>略过这张表</translation>
    </message>
    <message>
        <source>Left</source>
        <translation>剩余</translation>
    </message>
    <message>
        <source>Left out as {kind}: {names}.</source>
        <translation>{kind}没有排进计划：{names}。</translation>
    </message>
    <message>
        <source>Length</source>
        <translation>时长</translation>
    </message>
    <message>
        <source>Let anyone stand in</source>
        <translation>允许任何人顶班</translation>
    </message>
    <message>
        <source>Let jobs change places</source>
        <translation>允许调换顺序</translation>
    </message>
    <message>
        <source>Li</source>
        <translation>李强</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>Line {line} of “{name}” has bytes that are not text.</source>
        <translation>“{name}”第 {line} 行有乱码。</translation>
    </message>
    <message>
        <source>Link summary rows through a milestone, or split the plan.</source>
        <translation>请用一个节点把汇总行连起来，或把计划拆开。</translation>
    </message>
    <message>
        <source>Links to and from rows that are no work were passed on to the work around them.</source>
        <translation>汇总行和没有读取行的紧前关系，已转给相关工序。</translation>
    </message>
    <message>
        <source>List only those who may work on this plan. If this sheet is no roster, leave it out.</source>
        <translation>请只列出可能参与本计划的人员。如果此工作表不是人员表，请不要读取它。</translation>
    </message>
    <message>
        <source>Lock an operation</source>
        <translation>锁定工序</translation>
    </message>
    <message>
        <source>Lock the crew</source>
        <translation>锁定人员</translation>
    </message>
    <message>
        <source>Lock the start</source>
        <translation>锁定开工时间</translation>
    </message>
    <message>
        <source>Lock, or keep a worker off…</source>
        <translation>锁定工序或排除人员…</translation>
    </message>
    <message>
        <source>Locked</source>
        <translation>已锁定</translation>
    </message>
    <message>
        <source>Log: {path}</source>
        <translation>日志：{path}</translation>
    </message>
    <message>
        <source>Longer days also help work that names no people: the whole shop stays {hours} hours longer, and no extra pay is counted.</source>
        <translation>延长工作日对没有指定人员的工序也有效：全车间多干 {hours} 小时，不另计加班费。</translation>
    </message>
    <message>
        <source>Longer days: {days}.</source>
        <translation>延长的日期：{days}。</translation>
    </message>
    <message>
        <source>Look for a way to catch up</source>
        <translation>寻找赶工办法</translation>
    </message>
    <message>
        <source>Look for savings</source>
        <translation>看看能不能更省</translation>
    </message>
    <message>
        <source>Look in:</source>
        <translation>位置：</translation>
    </message>
    <message>
        <source>MOICA as published</source>
        <translation>论文原版 MOICA</translation>
    </message>
    <message>
        <source>MOICA, then a proof where the plan is serial</source>
        <translation>先用 MOICA；工序一道接一道的计划再确认最优</translation>
    </message>
    <message>
        <source>Machines, bays and cranes, and how many operations each takes at once. Say under Operations which ones an operation needs. A product stays in a held one from its first operation there to its last.</source>
        <translation>机床、场地和行车，以及各自能同时容纳几道工序。工序需要哪些，在“工序”表里填写。标为“占用”的，产品从在此的第一道工序到最后一道一直占着。</translation>
    </message>
    <message>
        <source>Make it a holiday</source>
        <translation>这天休息</translation>
    </message>
    <message>
        <source>Make-up day</source>
        <translation>调休上班</translation>
    </message>
    <message>
        <source>Making sure none is missed…</source>
        <translation>正在确认没有漏掉更好的…</translation>
    </message>
    <message>
        <source>Materials and remarks among the people were left out.</source>
        <translation>人员栏里的材料和备注没有读取。</translation>
    </message>
    <message>
        <source>Mend that line, or save the file as CSV UTF-8.</source>
        <translation>请修改该行，或把文件另存为 CSV UTF-8。</translation>
    </message>
    <message>
        <source>Mend the formula, or enter the value.</source>
        <translation>请修正公式，或直接输入数值。</translation>
    </message>
    <message>
        <source>Mend the formula.</source>
        <translation>请修正公式。</translation>
    </message>
    <message>
        <source>Mend these in your spreadsheet, or leave their rows out:</source>
        <translation>请在表格里改正这些问题，或略过所在的行：</translation>
    </message>
    <message>
        <source>Mend these, and open the file again.</source>
        <translation>请先修改这些问题，再重新打开文件。</translation>
    </message>
    <message>
        <source>Microsoft Project XML</source>
        <translation>Microsoft Project XML</translation>
    </message>
    <message>
        <source>Microsoft Project needs dates, which this plan lacks. Export it as .xlsx.</source>
        <translation>Microsoft Project 要有日期，这份计划的时间只是数字。请导出为 .xlsx。</translation>
    </message>
    <message>
        <source>Milestone</source>
        <translation>节点</translation>
    </message>
    <message>
        <source>Mon</source>
        <translation>周一</translation>
    </message>
    <message>
        <source>Monday Tuesday Wednesday Thursday Friday Saturday Sunday</source>
        <translation>周一 周二 周三 周四 周五 周六 周日</translation>
    </message>
    <message>
        <source>Monday to Friday</source>
        <translation>周一至周五</translation>
    </message>
    <message>
        <source>Monday to Saturday</source>
        <translation>周一至周六</translation>
    </message>
    <message>
        <source>Month</source>
        <translation>月份</translation>
    </message>
    <message>
        <source>Month first: {date}</source>
        <translation>月在前：{date}</translation>
    </message>
    <message>
        <source>More</source>
        <translation>更多</translation>
    </message>
    <message>
        <source>More notes: {count}</source>
        <translation>更多说明：{count} 条</translation>
    </message>
    <message>
        <source>More of this kind: {count}.</source>
        <translation>同类情况还有 {count} 处。</translation>
    </message>
    <message>
        <source>More people do not speed this one up</source>
        <translation>此工序加人也不会更快</translation>
    </message>
    <message>
        <source>Most of this column names no operation here, such as “{text}”. Do without it?</source>
        <translation>这一列大多对不上表里的工序，如“{text}”。不用这一列吗？</translation>
    </message>
    <message>
        <source>Most operations have one duration only, so a larger crew cannot win time back. Recrew can estimate what other crews would take.</source>
        <translation>多数工序只填了一种工时，没法靠加人赶工。Recrew 可以估算换别的人员配置要干多久。</translation>
    </message>
    <message>
        <source>Move it there</source>
        <translation>移到那里</translation>
    </message>
    <message>
        <source>Move work until none is left</source>
        <translation>挪动工序，排开冲突</translation>
    </message>
    <message>
        <source>Moved</source>
        <translation>开工变动</translation>
    </message>
    <message>
        <source>Moved by</source>
        <translation>开工变动</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Name a project to copy, or a duration.</source>
        <translation>请指定要复制的项目，或填写工时。</translation>
    </message>
    <message>
        <source>Name each worker once.</source>
        <translation>每名工人只写一次。</translation>
    </message>
    <message>
        <source>Name it in the Shift column of the Shifts sheet, or write its hours.</source>
        <translation>请在“班次”表的“班次”列中写出其名称，或直接写明时段。</translation>
    </message>
    <message>
        <source>Name its workers.</source>
        <translation>请填写工人姓名。</translation>
    </message>
    <message>
        <source>Name them all, or give the gang a Count on the roster.</source>
        <translation>请列出全部人员，或在人员表中填写该班组的人数。</translation>
    </message>
    <message>
        <source>Name them, if they are work.</source>
        <translation>如果它们是工作，请填上名称。</translation>
    </message>
    <message>
        <source>Names, with commas between them</source>
        <translation>姓名，用逗号隔开</translation>
    </message>
    <message>
        <source>Nearest to your pick</source>
        <translation>最接近原先所选</translation>
    </message>
    <message>
        <source>Needed only for a station that takes several at once.</source>
        <translation>仅当工位可同时进行多道工序时才需填写。</translation>
    </message>
    <message>
        <source>Needed only where two projects use the same ID.</source>
        <translation>仅当两个项目使用相同工序号时才需填写。</translation>
    </message>
    <message>
        <source>New cost</source>
        <translation>新成本</translation>
    </message>
    <message>
        <source>New due date</source>
        <translation>交期变更</translation>
    </message>
    <message>
        <source>New finish</source>
        <translation>新完工时间</translation>
    </message>
    <message>
        <source>New on the roster: {names}. Set grades and rates under Plan, Workers.</source>
        <translation>将加入名单：{names}。工种和时薪可在“计划 &gt; 工人”中设置。</translation>
    </message>
    <message>
        <source>New plan</source>
        <translation>新建计划</translation>
    </message>
    <message>
        <source>New plan…</source>
        <translation>新建计划…</translation>
    </message>
    <message>
        <source>New rows in your sheet: {rows}.</source>
        <translation>您的工作表中新增了这些行：{rows}。</translation>
    </message>
    <message>
        <source>New start</source>
        <translation>新开工时间</translation>
    </message>
    <message>
        <source>New task</source>
        <translation>新派的活</translation>
    </message>
    <message>
        <source>New time off: {text}.</source>
        <translation>新增不在岗时段：{text}。</translation>
    </message>
    <message>
        <source>New work</source>
        <translation>新增工作</translation>
    </message>
    <message>
        <source>Next page</source>
        <translation>下一页</translation>
    </message>
    <message>
        <source>No</source>
        <translation>不对</translation>
    </message>
    <message>
        <source>No column “{column}” was found.</source>
        <translation>没找到“{column}”列。</translation>
    </message>
    <message>
        <source>No crew</source>
        <translation>不用人</translation>
    </message>
    <message>
        <source>No crew for {job} has its skills: {skills}.</source>
        <translation>{job} 没有具备所需技能的人员：{skills}。</translation>
    </message>
    <message>
        <source>No crew for {job} is at work together for long enough.</source>
        <translation>{job} 没有能同时在岗足够长时间的人员。</translation>
    </message>
    <message>
        <source>No dates or durations were found, so there is no plan to move.</source>
        <translation>没有找到日期或工时，因此没有可调整的计划。</translation>
    </message>
    <message>
        <source>No days or stages were found for the answer “{answer}”.</source>
        <translation>按回答“{answer}”没有找到日期或工序。</translation>
    </message>
    <message>
        <source>No disruption</source>
        <translation>无异常</translation>
    </message>
    <message>
        <source>No disruptions</source>
        <translation>无异常</translation>
    </message>
    <message>
        <source>No duration is known for this crew</source>
        <translation>没有这种人员配置的工时</translation>
    </message>
    <message>
        <source>No duration is known for this crew.</source>
        <translation>没有这种人员配置的工时。</translation>
    </message>
    <message>
        <source>No estimates for {jobs}</source>
        <translation>未估算：{jobs}</translation>
    </message>
    <message>
        <source>No extra cost</source>
        <translation>不多花钱</translation>
    </message>
    <message>
        <source>No for a holiday; yes for a make-up day.</source>
        <translation>节假日填“否”，调休上班填“是”。</translation>
    </message>
    <message>
        <source>No grades are given, so any worker can stand in for any other.</source>
        <translation>没有填工种，按谁都能顶班来排。</translation>
    </message>
    <message>
        <source>No grades are given, so people stand in only on kinds of job that the plan already gives them.</source>
        <translation>没有给出工种或等级，所以每个人只顶替计划里他本来就做的那类活。</translation>
    </message>
    <message>
        <source>No links are given, so a delay moves only work that needs the same people.</source>
        <translation>没有写紧前工序，所以延迟只影响要用同一批人的工序。</translation>
    </message>
    <message>
        <source>No longer time off: {text}.</source>
        <translation>取消了不在岗时段：{text}。</translation>
    </message>
    <message>
        <source>No operation has just one duration, so there is nothing to estimate.</source>
        <translation>没有只填一种工时的工序，不用估算。</translation>
    </message>
    <message>
        <source>No overtime</source>
        <translation>不加班</translation>
    </message>
    <message>
        <source>No overtime at all</source>
        <translation>完全不加班</translation>
    </message>
    <message>
        <source>No overtime for {name}</source>
        <translation>{name}不加班</translation>
    </message>
    <message>
        <source>No overtime for {name} from {start} until {until}</source>
        <translation>{name}在 {start} 至 {until} 不加班</translation>
    </message>
    <message>
        <source>No overtime from {start} until {until}</source>
        <translation>{start} 至 {until} 不加班</translation>
    </message>
    <message>
        <source>No overtime on {day}</source>
        <translation>{day} 不加班</translation>
    </message>
    <message>
        <source>No overtime.</source>
        <translation>不用加班。</translation>
    </message>
    <message>
        <source>No problems found.</source>
        <translation>未发现问题。</translation>
    </message>
    <message>
        <source>No rates are given, so each is 1 and cost counts working time.</source>
        <translation>没有填时薪，都按 1 算，成本就是人工时。</translation>
    </message>
    <message>
        <source>No saving was found from a later due date.</source>
        <translation>没有发现推迟交货期能省钱。</translation>
    </message>
    <message>
        <source>No schedule was found that keeps the start of {job}.</source>
        <translation>排不出能保住{job} 开工时间的方案。</translation>
    </message>
    <message>
        <source>No sheets were found for the answer “{answer}”.</source>
        <translation>按回答“{answer}”没有找到工作表。</translation>
    </message>
    <message>
        <source>No slack</source>
        <translation>没有余量</translation>
    </message>
    <message>
        <source>No start moves</source>
        <translation>无工序改期</translation>
    </message>
    <message>
        <source>No station</source>
        <translation>无工位</translation>
    </message>
    <message>
        <source>No tasks from now on.</source>
        <translation>后面没有活了。</translation>
    </message>
    <message>
        <source>No time: they are milestones</source>
        <translation>不占时间，是节点</translation>
    </message>
    <message>
        <source>No way to meet every due date was found.</source>
        <translation>没排出能赶上所有交货期的方案。</translation>
    </message>
    <message>
        <source>No way to meet the due date was found.</source>
        <translation>没排出能赶上交货期的方案。</translation>
    </message>
    <message>
        <source>No work is planned.</source>
        <translation>没有派活。</translation>
    </message>
    <message>
        <source>No working hours.</source>
        <translation>不上班。</translation>
    </message>
    <message>
        <source>No “{table}” table was found.</source>
        <translation>没找到“{table}”表。</translation>
    </message>
    <message>
        <source>No, each keeps their own work</source>
        <translation>不能，各干各的</translation>
    </message>
    <message>
        <source>No, it is included</source>
        <translation>否，已包含在内</translation>
    </message>
    <message>
        <source>No, others may use it meanwhile</source>
        <translation>否，其间别的产品可以使用</translation>
    </message>
    <message>
        <source>No, read it as links</source>
        <translation>要用，按紧前工序读取</translation>
    </message>
    <message>
        <source>No, read one of them</source>
        <translation>不是，只读取其中一张</translation>
    </message>
    <message>
        <source>No, they are right</source>
        <translation>不是，日期没错</translation>
    </message>
    <message>
        <source>No.</source>
        <translation>序号</translation>
    </message>
    <message>
        <source>Nobody has grade “{grade}”, so crews that need it cannot be chosen.</source>
        <translation>没有“{grade}”这个工种的人，要用到它的人员配置选不了。</translation>
    </message>
    <message>
        <source>Nobody is idle throughout.</source>
        <translation>没有人一直空闲。</translation>
    </message>
    <message>
        <source>Nobody moves</source>
        <translation>人员不动</translation>
    </message>
    <message>
        <source>Nobody on the roster is named in this row, so it was not read.</source>
        <translation>这一行的人不在人员名单里，没有读取。</translation>
    </message>
    <message>
        <source>Nobody works overtime.</source>
        <translation>无人加班。</translation>
    </message>
    <message>
        <source>None</source>
        <translation>无</translation>
    </message>
    <message>
        <source>None of them</source>
        <translation>都不是</translation>
    </message>
    <message>
        <source>None yet</source>
        <translation>暂无</translation>
    </message>
    <message>
        <source>None: the days are counted from the start</source>
        <translation>没有月份：天数从开工算起</translation>
    </message>
    <message>
        <source>Not a plain list?</source>
        <translation>不是普通列表？</translation>
    </message>
    <message>
        <source>Not an amount</source>
        <translation>不是有效金额</translation>
    </message>
    <message>
        <source>Not before</source>
        <translation>不早于</translation>
    </message>
    <message>
        <source>Not every due date can be met.</source>
        <translation>有的交货期赶不上。</translation>
    </message>
    <message>
        <source>Not known</source>
        <translation>无法确定</translation>
    </message>
    <message>
        <source>Not started</source>
        <translation>未开始</translation>
    </message>
    <message>
        <source>Not used</source>
        <translation>不使用</translation>
    </message>
    <message>
        <source>Not yet rescheduled for: {text}</source>
        <translation>尚未重排的异常：{text}</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Note: most operations have one duration only. --estimate adds other crews.</source>
        <translation>备注：多数工序只有一个工时。--estimate 可估算其他人员配置。</translation>
    </message>
    <message>
        <source>Note: other crews&apos; durations are estimates.</source>
        <translation>备注：其他人员配置的工时是估算值。</translation>
    </message>
    <message>
        <source>Note: the plan names no people, so some working days are {hours} hours longer.</source>
        <translation>提示：计划未列出人员，因此部分工作日延长 {hours} 小时。</translation>
    </message>
    <message>
        <source>Note: this plan lists no overtime. --overtime offers evenings and Saturdays.</source>
        <translation>提示：此计划未列出加班。加上 --overtime 可允许晚上和周六加班。</translation>
    </message>
    <message>
        <source>Note: this plan names no people. --overtime makes its working days longer.</source>
        <translation>提示：此计划未列出人员。--overtime 可延长工作日。</translation>
    </message>
    <message>
        <source>Note: wages count by the hour. If people are paid anyway, add --wages fixed.</source>
        <translation>提示：工资按工时计。如果工资照发，请加上 --wages fixed。</translation>
    </message>
    <message>
        <source>Note: {text}</source>
        <translation>备注：{text}</translation>
    </message>
    <message>
        <source>Nothing before this is changed. Without it, the first disruption decides.</source>
        <translation>这个时间以前的安排不再动。不填就从最早的异常算起。</translation>
    </message>
    <message>
        <source>Nothing changes.</source>
        <translation>没有改动。</translation>
    </message>
    <message>
        <source>Nothing gives the hours of shifts such as “{text}”, so everyone works all the shop&apos;s.</source>
        <translation>没有给出“{text}”等班次的时段，因此所有人都按车间的全部工作时间排班。</translation>
    </message>
    <message>
        <source>Nothing has gone wrong so far.</source>
        <translation>目前没有异常。</translation>
    </message>
    <message>
        <source>Nothing in “{name}” changes the plan.</source>
        <translation>“{name}”中没有影响计划的修改。</translation>
    </message>
    <message>
        <source>Nothing is entered.</source>
        <translation>还没有填。</translation>
    </message>
    <message>
        <source>Nothing need change</source>
        <translation>无需调整</translation>
    </message>
    <message>
        <source>Nothing new, but the plan is late</source>
        <translation>没有新情况，但计划已延期</translation>
    </message>
    <message>
        <source>Nothing says who can do whose work, so nobody stands in for anybody.</source>
        <translation>文件没说谁能干谁的活，所以不安排顶班。</translation>
    </message>
    <message>
        <source>Nothing was due to start by this time. Check that now is right.</source>
        <translation>到这个时间还没有应开工的工序，请检查当前时间。</translation>
    </message>
    <message>
        <source>Nothing was opened or changed. Mend the file, save it, and try again.</source>
        <translation>没有打开或修改任何内容。请修改并保存文件，然后重试。</translation>
    </message>
    <message>
        <source>Nothing yet. Each option that you accept is listed here.</source>
        <translation>暂无记录。采用过的方案都会列在这里。</translation>
    </message>
    <message>
        <source>Nothing: each job stands alone</source>
        <translation>都不是：各项工作互不相干</translation>
    </message>
    <message>
        <source>Now</source>
        <translation>当前</translation>
    </message>
    <message>
        <source>Now due</source>
        <translation>新交货期</translation>
    </message>
    <message>
        <source>Now is</source>
        <translation>当前时间</translation>
    </message>
    <message>
        <source>Now was taken from this: {text}. So {count} earlier operations count as begun or done. If it still lies ahead, give the time now with --now.</source>
        <translation>当前时间取自这条异常：{text}。因此此前的 {count} 道工序视为已开工或已完成。如果它还没发生，请用 --now 给出当前时间。</translation>
    </message>
    <message>
        <source>Now: {moment}</source>
        <translation>当前：{moment}</translation>
    </message>
    <message>
        <source>Now: {time}</source>
        <translation>当前：{time}</translation>
    </message>
    <message>
        <source>Of which overtime</source>
        <translation>其中加班</translation>
    </message>
    <message>
        <source>Of “{text}”, the plan takes “{name}”, and a search does not change that.</source>
        <translation>对于“{text}”，计划采用“{name}”，搜索不会更改。</translation>
    </message>
    <message>
        <source>Off shift</source>
        <translation>不当班</translation>
    </message>
    <message>
        <source>Off: {names}</source>
        <translation>休息：{names}</translation>
    </message>
    <message>
        <source>On time</source>
        <translation>按期完工</translation>
    </message>
    <message>
        <source>On time again, for {amount}.</source>
        <translation>可以按期完成，{amount}。</translation>
    </message>
    <message>
        <source>On time again.</source>
        <translation>可以按期完成。</translation>
    </message>
    <message>
        <source>One made-up turbine valve, 24 operations</source>
        <translation>一台虚构的汽轮机阀门，24 道工序</translation>
    </message>
    <message>
        <source>One operation</source>
        <translation>一道工序</translation>
    </message>
    <message>
        <source>One thing was assumed: {text}</source>
        <translation>有 1 处是按默认处理的：{text}</translation>
    </message>
    <message>
        <source>Only for a make-up day with hours of its own: when it begins.</source>
        <translation>仅当调休上班日另定时间时填写：上班时间。</translation>
    </message>
    <message>
        <source>Only if people work different shifts: the one that this row belongs to.</source>
        <translation>仅当人员分班时填写：此行所属的班次。</translation>
    </message>
    <message>
        <source>Only on kinds of job that they already have</source>
        <translation>只顶替本人已在做的那类活</translation>
    </message>
    <message>
        <source>Only option</source>
        <translation>唯一方案</translation>
    </message>
    <message>
        <source>Only the times are right</source>
        <translation>只有时间列是对的</translation>
    </message>
    <message>
        <source>Only where the same crew can do the operation in more than one way.</source>
        <translation>同一种人员配置有几种做法时才填。</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Open a plan</source>
        <translation>打开计划</translation>
    </message>
    <message>
        <source>Open a plan…</source>
        <translation>打开计划…</translation>
    </message>
    <message>
        <source>Open it again</source>
        <translation>重新打开</translation>
    </message>
    <message>
        <source>Open it in Excel, save a copy without the password, and open that.</source>
        <translation>请用 Excel 打开，另存一份不带密码的副本，再打开副本。</translation>
    </message>
    <message>
        <source>Open recent</source>
        <translation>最近打开</translation>
    </message>
    <message>
        <source>Open the file in Excel and save it again, or enter the value.</source>
        <translation>请用 Excel 打开文件后重新保存，或直接输入数值。</translation>
    </message>
    <message>
        <source>Open the file of that name without “~$”.</source>
        <translation>请打开名称中不带“~$”的同名文件。</translation>
    </message>
    <message>
        <source>Open this plan</source>
        <translation>打开这份计划</translation>
    </message>
    <message>
        <source>Open with a separate roster…</source>
        <translation>打开计划和单独的人员名单…</translation>
    </message>
    <message>
        <source>Open with the import assistant…</source>
        <translation>用导入助手打开…</translation>
    </message>
    <message>
        <source>Operation</source>
        <translation>工序</translation>
    </message>
    <message>
        <source>Operation {id}</source>
        <translation>工序 {id}</translation>
    </message>
    <message>
        <source>Operation {id} ends before it starts.</source>
        <translation>工序 {id} 的完工时间早于开工时间。</translation>
    </message>
    <message>
        <source>Operation {id} has a negative duration or cost.</source>
        <translation>工序 {id} 的工时或成本为负数。</translation>
    </message>
    <message>
        <source>Operation {id} has an actual finish, so it counts as done.</source>
        <translation>工序 {id} 有实际完成时间，算作已完成。</translation>
    </message>
    <message>
        <source>Operation {id} has another duration for this crew in {cell}.</source>
        <translation>工序 {id} 的这个人员配置在 {cell} 中另有一个工时。</translation>
    </message>
    <message>
        <source>Operation {id} has no crew, but each of its durations needs one.</source>
        <translation>工序 {id} 没有人员，但它的每个工时都需要人员。</translation>
    </message>
    <message>
        <source>Operation {id} has no crew, so it is planned as needing nobody.</source>
        <translation>工序 {id} 没写人员，按不用人来排。</translation>
    </message>
    <message>
        <source>Operation {id} has no duration for crew {way}.</source>
        <translation>工序 {id} 没有人员配置 {way} 的工时。</translation>
    </message>
    <message>
        <source>Operation {id} has no duration for this method.</source>
        <translation>工序 {id} 没有这种方式的工时。</translation>
    </message>
    <message>
        <source>Operation {id} has no duration.</source>
        <translation>工序 {id} 没有工时。</translation>
    </message>
    <message>
        <source>Operation {id} has two durations for one crew.</source>
        <translation>工序 {id} 的同一人员配置有两个工时。</translation>
    </message>
    <message>
        <source>Operation {id} is marked as not started, so its actual times play no part.</source>
        <translation>工序 {id} 标为未开始，其实际时间用不到。</translation>
    </message>
    <message>
        <source>Operation {id} lies most of a year or more from the rest.</source>
        <translation>工序 {id} 与其他工序相隔大半年以上。</translation>
    </message>
    <message>
        <source>Operations</source>
        <translation>工序</translation>
    </message>
    <message>
        <source>Operations at 100% count as done, and those at 0% as not started. Of the others, what remains runs from now.</source>
        <translation>100% 的工序算作已完成，0% 的算作未开始；其余工序的剩余部分从当前时间算起。</translation>
    </message>
    <message>
        <source>Operations with no start are new work, which begins now or later.</source>
        <translation>没有开始时间的工序是新增工作，不早于当前时间开工。</translation>
    </message>
    <message>
        <source>Operations with no start were laid out as early as they can go.</source>
        <translation>没有开工时间的工序已尽早安排。</translation>
    </message>
    <message>
        <source>Operations…</source>
        <translation>工序…</translation>
    </message>
    <message>
        <source>Operation’s ID</source>
        <translation>工序号</translation>
    </message>
    <message>
        <source>Option</source>
        <translation>方案</translation>
    </message>
    <message>
        <source>Option {number}</source>
        <translation>方案 {number}</translation>
    </message>
    <message>
        <source>Options</source>
        <translation>方案</translation>
    </message>
    <message>
        <source>Options appear here once a search has begun.</source>
        <translation>开始重排后，方案会列在这里。</translation>
    </message>
    <message>
        <source>Options first found: {shares}.</source>
        <translation>最先找到的方案数：{shares}。</translation>
    </message>
    <message>
        <source>Options: extra cost against total start shift</source>
        <translation>方案：额外成本与开工变动合计</translation>
    </message>
    <message>
        <source>Original plan</source>
        <translation>最初计划</translation>
    </message>
    <message>
        <source>Original plan: {period}</source>
        <translation>最初计划：{period}</translation>
    </message>
    <message>
        <source>Other dates change too: {orders}.</source>
        <translation>{orders}的日期也有变动。</translation>
    </message>
    <message>
        <source>Other days</source>
        <translation>其他日期</translation>
    </message>
    <message>
        <source>Other people</source>
        <translation>其他人员</translation>
    </message>
    <message>
        <source>Other projects</source>
        <translation>其他项目</translation>
    </message>
    <message>
        <source>Out of use</source>
        <translation>停用</translation>
    </message>
    <message>
        <source>Out of use from</source>
        <translation>停用开始</translation>
    </message>
    <message>
        <source>Overtime</source>
        <translation>加班</translation>
    </message>
    <message>
        <source>Overtime for {names}, {hours} in all: {amount}.</source>
        <translation>{names} 加班，共 {hours}：{amount}。</translation>
    </message>
    <message>
        <source>Overtime is {hours} hours after each weekday&apos;s shift at {evening} times the rate, and Saturday at {saturday} times, up to {limit} hours a month each.</source>
        <translation>工作日下班后可加班 {hours} 小时，按 {evening} 倍时薪计；周六按 {saturday} 倍计；每人每月最多 {limit} 小时。</translation>
    </message>
    <message>
        <source>Overtime limits</source>
        <translation>有加班上限的人员</translation>
    </message>
    <message>
        <source>Overtime list</source>
        <translation>加班单</translation>
    </message>
    <message>
        <source>Overtime on offer</source>
        <translation>可加班时段</translation>
    </message>
    <message>
        <source>Overtime with no Pay is paid at the usual rate.</source>
        <translation>未填倍率的加班按平时的时薪计。</translation>
    </message>
    <message>
        <source>Overtime: {totals}</source>
        <translation>加班：{totals}</translation>
    </message>
    <message>
        <source>Overtime…</source>
        <translation>加班…</translation>
    </message>
    <message>
        <source>PDF document</source>
        <translation>PDF 文档</translation>
    </message>
    <message>
        <source>PNG picture</source>
        <translation>PNG 图片</translation>
    </message>
    <message>
        <source>Page</source>
        <translation>页码</translation>
    </message>
    <message>
        <source>Page {at} of {count}</source>
        <translation>第 {at} 页，共 {count} 页</translation>
    </message>
    <message>
        <source>Page {page} of {pages}</source>
        <translation>第 {page} 页，共 {pages} 页</translation>
    </message>
    <message>
        <source>Paid once if the crew or the method changes: briefing, set-up, tools.</source>
        <translation>换人或换方式时要花的一次性费用：交底、准备、工装。</translation>
    </message>
    <message>
        <source>Part of {job} is done, so its start stays as it was.</source>
        <translation>{job} 已做完一部分，因此开始时间不变。</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>粘贴</translation>
    </message>
    <message>
        <source>Paused</source>
        <translation>暂停</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>倍率</translation>
    </message>
    <message>
        <source>Pay ×{factor}</source>
        <translation>{factor} 倍工资</translation>
    </message>
    <message>
        <source>People</source>
        <translation>人员</translation>
    </message>
    <message>
        <source>People within these groups may stand in for each other: {names}.</source>
        <translation>这些组里的人按能互相顶班来排：{names}。</translation>
    </message>
    <message>
        <source>People would then stand in on kinds of job that the plan never gives them.</source>
        <translation>工人可能被派去顶替计划中从未安排他们做过的活。</translation>
    </message>
    <message>
        <source>Person-hours</source>
        <translation>人工时</translation>
    </message>
    <message>
        <source>Pick a crew from the list, or add the duration under Plan, Durations.</source>
        <translation>请从列表里选一种人员配置，或到“计划 &gt; 工时”里添加。</translation>
    </message>
    <message>
        <source>Pick one from 1 to {count}.</source>
        <translation>请在 1 到 {count} 之间选择。</translation>
    </message>
    <message>
        <source>Pick one from the list.</source>
        <translation>请从列表中选择。</translation>
    </message>
    <message>
        <source>Plan them through those stations in one order, or do not hold one of them.</source>
        <translation>请让它们按同一顺序使用这些工位，或取消其中一个工位的占用。</translation>
    </message>
    <message>
        <source>Planned absences…</source>
        <translation>计划内缺勤…</translation>
    </message>
    <message>
        <source>Planned cost</source>
        <translation>计划成本</translation>
    </message>
    <message>
        <source>Planned finish</source>
        <translation>计划完工</translation>
    </message>
    <message>
        <source>Planned from {start} to {finish}</source>
        <translation>计划：{start} 至 {finish}</translation>
    </message>
    <message>
        <source>Planned to end after its due date</source>
        <translation>原计划就晚于交货期</translation>
    </message>
    <message>
        <source>Please check</source>
        <translation>请核对</translation>
    </message>
    <message>
        <source>Please check. Conflicts in the plan: {count}</source>
        <translation>请核对。计划中有 {count} 处冲突</translation>
    </message>
    <message>
        <source>Point at it if it should count.</source>
        <translation>如需读取，请指定该列。</translation>
    </message>
    <message>
        <source>Point out the columns…</source>
        <translation>指定各列…</translation>
    </message>
    <message>
        <source>Preparing the search, on the first start only: {percent}%</source>
        <translation>正在准备重排（仅首次启动）：{percent}%</translation>
    </message>
    <message>
        <source>Preparing the search. The first time, this can take a minute.</source>
        <translation>正在做重排前的准备，第一次可能要一分钟。</translation>
    </message>
    <message>
        <source>Preparing…</source>
        <translation>正在准备…</translation>
    </message>
    <message>
        <source>Pressure test</source>
        <translation>水压试验</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>预览</translation>
    </message>
    <message>
        <source>Previous page</source>
        <translation>上一页</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>打印</translation>
    </message>
    <message>
        <source>Print or save a PDF…</source>
        <translation>打印或保存为 PDF…</translation>
    </message>
    <message>
        <source>Print or save as PDF</source>
        <translation>打印或保存为 PDF</translation>
    </message>
    <message>
        <source>Print preview</source>
        <translation>打印预览</translation>
    </message>
    <message>
        <source>Print today’s page…</source>
        <translation>打印今日派工表…</translation>
    </message>
    <message>
        <source>Printing could not finish. Check the printer, or save a PDF.</source>
        <translation>打印未能完成。请检查打印机，或另存为 PDF。</translation>
    </message>
    <message>
        <source>Printing could not start. Check the printer, or save a PDF.</source>
        <translation>无法开始打印。请检查打印机，或保存为 PDF。</translation>
    </message>
    <message>
        <source>Printing stopped before page {page}. Check the printer, or save a PDF.</source>
        <translation>打印在第 {page} 页之前中断。请检查打印机，或另存为 PDF。</translation>
    </message>
    <message>
        <source>Printing… To stop it, cancel the job in the printer’s queue.</source>
        <translation>正在打印……如需停止，请在打印队列中取消该任务。</translation>
    </message>
    <message>
        <source>Print…</source>
        <translation>打印…</translation>
    </message>
    <message>
        <source>Process change</source>
        <translation>工艺更改</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
    <message>
        <source>Project</source>
        <translation>项目</translation>
    </message>
    <message>
        <source>Project takes five working periods a day, so short breaks were joined.</source>
        <translation>Project 每天最多支持五个工作时段，因此较短的休息已合并。</translation>
    </message>
    <message>
        <source>Project: {name}</source>
        <translation>项目：{name}</translation>
    </message>
    <message>
        <source>Projects and due dates…</source>
        <translation>项目和交货期…</translation>
    </message>
    <message>
        <source>Pump</source>
        <translation>水泵</translation>
    </message>
    <message>
        <source>Put quotes around a value that has the separator in it, or add a title.</source>
        <translation>请给含有分隔符的值加上引号，或补上列名。</translation>
    </message>
    <message>
        <source>Put the days in order.</source>
        <translation>请把日期按顺序排好。</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>Read it as “{column}”</source>
        <translation>按“{column}”读取</translation>
    </message>
    <message>
        <source>Read the file again</source>
        <translation>重新读取文件</translation>
    </message>
    <message>
        <source>Read the sheet as it stands</source>
        <translation>按原样读取工作表</translation>
    </message>
    <message>
        <source>Reading stopped after {count} problems.</source>
        <translation>已发现 {count} 个问题，读取中止。</translation>
    </message>
    <message>
        <source>Reading “{name}”…</source>
        <translation>正在读取“{name}”…</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>正在读取…</translation>
    </message>
    <message>
        <source>Recent plans</source>
        <translation>最近的计划</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>Record a delay until it can go on.</source>
        <translation>请记录一条延误，直到它可以继续。</translation>
    </message>
    <message>
        <source>Record a disruption</source>
        <translation>记录异常</translation>
    </message>
    <message>
        <source>Record a disruption…</source>
        <translation>记录异常…</translation>
    </message>
    <message>
        <source>Record disruption</source>
        <translation>记录异常</translation>
    </message>
    <message>
        <source>Record extra work after it, or correct its progress or the time now.</source>
        <translation>请在它后面记一项追加工作，或改正它的进度或当前时间。</translation>
    </message>
    <message>
        <source>Record progress</source>
        <translation>记录进度</translation>
    </message>
    <message>
        <source>Record progress…</source>
        <translation>记录进度…</translation>
    </message>
    <message>
        <source>Record rework on it, or mark it as not started.</source>
        <translation>请改记为返工，或把它标为未开始。</translation>
    </message>
    <message>
        <source>Record, and enter its next operation</source>
        <translation>记录并输入下一道工序</translation>
    </message>
    <message>
        <source>Recrew cannot keep a safety copy of your changes. Save often.</source>
        <translation>Recrew 没法自动备份您的修改，请勤保存。</translation>
    </message>
    <message>
        <source>Recrew cannot write the plan back into a sheet that is laid out like this one. Save the plan as a Recrew workbook, or export it.</source>
        <translation>Recrew 无法把计划写回这种布局的工作表。请另存为 Recrew 工作簿，或导出计划。</translation>
    </message>
    <message>
        <source>Recrew closed before “{name}” was saved.</source>
        <translation>Recrew 上次关闭时，“{name}”尚未保存。</translation>
    </message>
    <message>
        <source>Recrew reads up to {limit} operations, and there are more.</source>
        <translation>工序数超过了 Recrew 的上限（{limit} 道）。</translation>
    </message>
    <message>
        <source>Recrew reads up to {limit} workers, and there are more.</source>
        <translation>工人数超过了 Recrew 的上限（{limit} 名）。</translation>
    </message>
    <message>
        <source>Recrew template</source>
        <translation>Recrew 模板</translation>
    </message>
    <message>
        <source>Recrew writes the workbook afresh. It keeps the plan, your own columns and the values on your other sheets. It does not keep formulas, formatting, pictures or macros.</source>
        <translation>Recrew 会重新生成工作簿：保留计划、您自己的列和其他工作表中的数值，不保留公式、格式、图片和宏。</translation>
    </message>
    <message>
        <source>Recrew&apos;s plan</source>
        <translation>Recrew 的计划</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>重做</translation>
    </message>
    <message>
        <source>Refresh from a newer copy…</source>
        <translation>从较新的文件刷新…</translation>
    </message>
    <message>
        <source>Refused.</source>
        <translation>未采纳。</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>Remove one of these links.</source>
        <translation>请删除其中一个紧前关系。</translation>
    </message>
    <message>
        <source>Remove the cancellation, or start a new plan.</source>
        <translation>请删除这条取消，或新建一个计划。</translation>
    </message>
    <message>
        <source>Remove the estimates</source>
        <translation>删除估算值</translation>
    </message>
    <message>
        <source>Remove the interruption, or correct its progress or the time now.</source>
        <translation>请删除这条中断，或更正它的进度或当前时间。</translation>
    </message>
    <message>
        <source>Replace it</source>
        <translation>替换</translation>
    </message>
    <message>
        <source>Reschedule</source>
        <translation>重排计划</translation>
    </message>
    <message>
        <source>Rescheduled from</source>
        <translation>从何时起重排</translation>
    </message>
    <message>
        <source>Reschedules assembly crews after a disruption. It uses no network.</source>
        <translation>车间出了异常，帮您重排计划、调整人员。不用联网。</translation>
    </message>
    <message>
        <source>Reschedules assembly crews. With no command, opens the window.</source>
        <translation>重排计划、调整人员。不带命令就打开窗口。</translation>
    </message>
    <message>
        <source>Rest time (narrowed)</source>
        <translation>休息时间（已压缩）</translation>
    </message>
    <message>
        <source>Rework</source>
        <translation>返工</translation>
    </message>
    <message>
        <source>Round them, or use larger units.</source>
        <translation>请取整，或改用更大的单位。</translation>
    </message>
    <message>
        <source>Row {number} is left out. Click it to see why.</source>
        <translation>第 {number} 行已略过。点击该行可查看原因。</translation>
    </message>
    <message>
        <source>Row {number} is left out. {why}</source>
        <translation>第 {number} 行已略过。{why}</translation>
    </message>
    <message>
        <source>Rows that have marks but no name were left out.</source>
        <translation>有标记但没有名称的行未读取。</translation>
    </message>
    <message>
        <source>Rows that have people or links, but no dates, were left out.</source>
        <translation>有人员或紧前工序、但没有日期的行没有读取。</translation>
    </message>
    <message>
        <source>Rows that you left out: {rows}.</source>
        <translation>您略过的行：{rows}。</translation>
    </message>
    <message>
        <source>Rows whose dates span the rows under them were read as phases, not as work: {count}, such as “{text}”.</source>
        <translation>有 {count} 行的日期正好包住下面各行，按阶段而不按工序读取，如“{text}”。</translation>
    </message>
    <message>
        <source>Rows whose marks have gaps were read as one job, gaps included.</source>
        <translation>标记中间有间断的行按一项任务读取，间断也算在内。</translation>
    </message>
    <message>
        <source>Rows with no quantity were read as one piece.</source>
        <translation>没有数量的行按一件计。</translation>
    </message>
    <message>
        <source>Rows with one date and no duration were read as milestones: {count}.</source>
        <translation>有 {count} 行只有一个日期、没有工时，按节点读取。</translation>
    </message>
    <message>
        <source>Rows {first} to {last} of {count}</source>
        <translation>第 {first}–{last} 行，共 {count} 行</translation>
    </message>
    <message>
        <source>Rows {rows} are left out. Click one to see why.</source>
        <translation>第 {rows} 行已略过。点击某一行可查看原因。</translation>
    </message>
    <message>
        <source>Rule out overtime</source>
        <translation>排除加班</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>进行中</translation>
    </message>
    <message>
        <source>Runs day and night</source>
        <translation>昼夜连续</translation>
    </message>
    <message>
        <source>Rush order</source>
        <translation>紧急插单</translation>
    </message>
    <message>
        <source>Rush order {project}, like {other}, due {due}</source>
        <translation>紧急插单 {project}，照 {other} 做，交货期 {due}</translation>
    </message>
    <message>
        <source>Rush order {project}: {work}, due {due}</source>
        <translation>紧急插单 {project}：{work}，交货期 {due}</translation>
    </message>
    <message>
        <source>Sat</source>
        <translation>周六</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>Save a copy…</source>
        <translation>另存副本…</translation>
    </message>
    <message>
        <source>Save a template</source>
        <translation>保存模板</translation>
    </message>
    <message>
        <source>Save as PDF</source>
        <translation>保存为 PDF</translation>
    </message>
    <message>
        <source>Save as PDF…</source>
        <translation>保存为 PDF…</translation>
    </message>
    <message>
        <source>Save as a Recrew workbook…</source>
        <translation>另存为 Recrew 工作簿…</translation>
    </message>
    <message>
        <source>Save as…</source>
        <translation>另存为…</translation>
    </message>
    <message>
        <source>Save it as .xlsx or .csv; from Microsoft Project as XML; from P6 as .xer.</source>
        <translation>请另存为 .xlsx 或 .csv；Microsoft Project 请存为 XML；P6 请导出 .xer。</translation>
    </message>
    <message>
        <source>Save the Gantt chart as a picture…</source>
        <translation>把甘特图保存为图片…</translation>
    </message>
    <message>
        <source>Save the changes to “{name}”?</source>
        <translation>要保存对“{name}”的修改吗？</translation>
    </message>
    <message>
        <source>Save the chart as a picture</source>
        <translation>把图表保存为图片</translation>
    </message>
    <message>
        <source>Save the options chart as a picture…</source>
        <translation>把方案图保存为图片…</translation>
    </message>
    <message>
        <source>Save the plan</source>
        <translation>保存计划</translation>
    </message>
    <message>
        <source>Saved “{path}”.</source>
        <translation>已保存“{path}”。</translation>
    </message>
    <message>
        <source>Saving “{name}”…</source>
        <translation>正在保存“{name}”…</translation>
    </message>
    <message>
        <source>Saving…</source>
        <translation>正在保存…</translation>
    </message>
    <message>
        <source>Say how long, or until when.</source>
        <translation>请填写延迟的时长或截止时间。</translation>
    </message>
    <message>
        <source>Say how long.</source>
        <translation>请填写时长。</translation>
    </message>
    <message>
        <source>Say how many times as long it takes.</source>
        <translation>请填写工时变为原来的几倍。</translation>
    </message>
    <message>
        <source>Say what went wrong, compare the ways out, and hand out the new plan.</source>
        <translation>记下异常，比比方案，下发新计划。</translation>
    </message>
    <message>
        <source>Search again</source>
        <translation>再排一次</translation>
    </message>
    <message>
        <source>Search again without overtime on a day, or for a person</source>
        <translation>排除某天或某人的加班，并重新搜索</translation>
    </message>
    <message>
        <source>Search ended: a longer one may find better options</source>
        <translation>已到时限，再排一次可能找到更好的方案</translation>
    </message>
    <message>
        <source>Search finished</source>
        <translation>排好了</translation>
    </message>
    <message>
        <source>Search finished: the options have settled</source>
        <translation>排好了，方案已稳定</translation>
    </message>
    <message>
        <source>Searching…</source>
        <translation>正在重排…</translation>
    </message>
    <message>
        <source>Seconds</source>
        <translation>时限（秒）</translation>
    </message>
    <message>
        <source>See what changed…</source>
        <translation>查看修改…</translation>
    </message>
    <message>
        <source>Seed</source>
        <translation>随机种子</translation>
    </message>
    <message>
        <source>Set</source>
        <translation>设定</translation>
    </message>
    <message>
        <source>Set now</source>
        <translation>设定当前时间</translation>
    </message>
    <message>
        <source>Set now…</source>
        <translation>设定当前时间…</translation>
    </message>
    <message>
        <source>Several sheets look like the “{table}” table. Which one is it?</source>
        <translation>有几个工作表都像“{table}”表。是哪一个？</translation>
    </message>
    <message>
        <source>Several stations</source>
        <translation>多个工位</translation>
    </message>
    <message>
        <source>Several workers are called “{name}”. Which one is this?</source>
        <translation>有几名工人都叫“{name}”。这里是哪一位？</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>工作表</translation>
    </message>
    <message>
        <source>Sheet layout</source>
        <translation>工作表布局</translation>
    </message>
    <message>
        <source>Sheet “{name}”</source>
        <translation>工作表“{name}”</translation>
    </message>
    <message>
        <source>Shift</source>
        <translation>开工变动</translation>
    </message>
    <message>
        <source>Shift {number}</source>
        <translation>班次{number}</translation>
    </message>
    <message>
        <source>Shifts…</source>
        <translation>班次…</translation>
    </message>
    <message>
        <source>Ships</source>
        <translation>发货</translation>
    </message>
    <message>
        <source>Ships {day} · {standing}</source>
        <translation>{day}发货 · {standing}</translation>
    </message>
    <message>
        <source>Shop</source>
        <translation>车间</translation>
    </message>
    <message>
        <source>Show finished and later operations</source>
        <translation>显示已完成和以后的工序</translation>
    </message>
    <message>
        <source>Show in the table which solver found each option</source>
        <translation>在列表里显示每个方案是哪种算法排的</translation>
    </message>
    <message>
        <source>Show it</source>
        <translation>查看</translation>
    </message>
    <message>
        <source>Show that one</source>
        <translation>查看该方案</translation>
    </message>
    <message>
        <source>Show the list</source>
        <translation>查看列表</translation>
    </message>
    <message>
        <source>Show the options</source>
        <translation>查看方案</translation>
    </message>
    <message>
        <source>Show the plan with its conflicts</source>
        <translation>显示带有冲突的原计划</translation>
    </message>
    <message>
        <source>Show the whole plan</source>
        <translation>显示整个计划</translation>
    </message>
    <message>
        <source>Show them</source>
        <translation>查看冲突</translation>
    </message>
    <message>
        <source>Show what was read, and every problem found.</source>
        <translation>显示读取的内容和发现的所有问题。</translation>
    </message>
    <message>
        <source>Skills needed</source>
        <translation>所需技能</translation>
    </message>
    <message>
        <source>Skills: {names}</source>
        <translation>技能：{names}</translation>
    </message>
    <message>
        <source>Slips for these days only</source>
        <translation>派工单只印这几天</translation>
    </message>
    <message>
        <source>Slips for this time only</source>
        <translation>派工单只印这段时间</translation>
    </message>
    <message>
        <source>Smallest crew</source>
        <translation>最少人数</translation>
    </message>
    <message>
        <source>Smallest fix</source>
        <translation>最小调整</translation>
    </message>
    <message>
        <source>Solver</source>
        <translation>算法</translation>
    </message>
    <message>
        <source>Some dates in this column are text, and the spreadsheet seems to have swapped day and month in the others, such as {text}. Has it?</source>
        <translation>这一列部分日期是文本，其余日期（如 {text}）的日和月似乎被表格软件颠倒了。是这样吗？</translation>
    </message>
    <message>
        <source>Some of its durations are estimates.</source>
        <translation>其中部分工时是估算值。</translation>
    </message>
    <message>
        <source>Some of the copied columns have no place in this table, and were left out.</source>
        <translation>复制来的列有些在这张表里没有位置，已略过。</translation>
    </message>
    <message>
        <source>Someone else may have updated it with Recrew.</source>
        <translation>可能有别人用 Recrew 更新过它。</translation>
    </message>
    <message>
        <source>Something else</source>
        <translation>其他</translation>
    </message>
    <message>
        <source>Something went wrong in Recrew. Your plan is still open, and you can save it.</source>
        <translation>Recrew 出了点问题。您的计划仍然打开着，可以保存。</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>来源</translation>
    </message>
    <message>
        <source>Speed</source>
        <translation>效率</translation>
    </message>
    <message>
        <source>Speed by grade: {speeds}.</source>
        <translation>各工种效率：{speeds}。</translation>
    </message>
    <message>
        <source>Speed of grade “{grade}”</source>
        <translation>工种“{grade}”的效率</translation>
    </message>
    <message>
        <source>Stages side by side: each is an operation</source>
        <translation>工序并排：每组列是一道工序</translation>
    </message>
    <message>
        <source>Stages stand side by side on this sheet. Each was read as an operation.</source>
        <translation>这张工作表的工序是并排的，每组列按一道工序读取。</translation>
    </message>
    <message>
        <source>Stand in by experience only</source>
        <translation>只让做过同类活的人顶班</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>开工</translation>
    </message>
    <message>
        <source>Start (days)</source>
        <translation>开始（天）</translation>
    </message>
    <message>
        <source>Start (weeks)</source>
        <translation>开始（周）</translation>
    </message>
    <message>
        <source>Start after</source>
        <translation>新开工时间</translation>
    </message>
    <message>
        <source>Start before</source>
        <translation>原开工时间</translation>
    </message>
    <message>
        <source>Start locked.</source>
        <translation>开工时间已锁定。</translation>
    </message>
    <message>
        <source>Start shift</source>
        <translation>开工变动</translation>
    </message>
    <message>
        <source>Start shift is how far all the starts move from the plan, added up. The less it is, the less deliveries and floor space are disturbed.</source>
        <translation>开工变动是各工序开工时间比原计划提前或推迟了多少，全部加起来。越小，对送料和场地的影响越小。</translation>
    </message>
    <message>
        <source>Start shift is how far the starts have moved, added up over all operations.</source>
        <translation>开工变动是各工序开工时间提前或推迟的合计。</translation>
    </message>
    <message>
        <source>Starts and finishes were read as periods, the last one included.</source>
        <translation>开始和完成按第几期读取，含最后一期。</translation>
    </message>
    <message>
        <source>Starts earlier</source>
        <translation>提前开工</translation>
    </message>
    <message>
        <source>Starts later</source>
        <translation>推迟开工</translation>
    </message>
    <message>
        <source>Starts moved</source>
        <translation>改期工序</translation>
    </message>
    <message>
        <source>Starts moved: {count}</source>
        <translation>改期工序：{count}</translation>
    </message>
    <message>
        <source>State or province</source>
        <translation>州或省</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>工位</translation>
    </message>
    <message>
        <source>Station capacities</source>
        <translation>工位容量</translation>
    </message>
    <message>
        <source>Station: {name}</source>
        <translation>工位：{name}</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>工位</translation>
    </message>
    <message>
        <source>Stations…</source>
        <translation>工位…</translation>
    </message>
    <message>
        <source>Steadiest</source>
        <translation>开工变动最小</translation>
    </message>
    <message>
        <source>Still improving. You can choose now.</source>
        <translation>方案仍在改进，现在就可以选择。</translation>
    </message>
    <message>
        <source>Still recorded as running, though due to have ended: {jobs}. Until that is put right, the dates below count all later work as held up.</source>
        <translation>本该完工、但仍记录为进行中：{jobs}。更正之前，下面的日期都按后续工序被拖住来算。</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>已停止</translation>
    </message>
    <message>
        <source>Stopped early. These are the options found so far.</source>
        <translation>已提前停止，下面是目前排出的方案。</translation>
    </message>
    <message>
        <source>Such as A for ordinary and B for senior. One grade means one speed.</source>
        <translation>例如普工、高工，或 A、B。同一工种按一样快算。</translation>
    </message>
    <message>
        <source>Such as Mon-Fri, or Sat.</source>
        <translation>例如“周一至周五”或“周六”。</translation>
    </message>
    <message>
        <source>Such as Mon-Fri, or Sat. None is worked on a holiday unless you add Holidays.</source>
        <translation>如“周一至周五”或“周六”。除非加上“节假日”，否则节假日不加班。</translation>
    </message>
    <message>
        <source>Such as a test run. It gets no estimates.</source>
        <translation>例如试运行。不为它估算工时。</translation>
    </message>
    <message>
        <source>Such as: regrind the seat</source>
        <translation>例如：重新研磨阀座</translation>
    </message>
    <message>
        <source>Sun</source>
        <translation>周日</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>列表</translation>
    </message>
    <message>
        <source>Take only its cells</source>
        <translation>只并入单元格的修改</translation>
    </message>
    <message>
        <source>Take the earliest moment that the disruptions touch</source>
        <translation>从最早的异常算起</translation>
    </message>
    <message>
        <source>Take the ticked edits</source>
        <translation>采纳勾选的修改</translation>
    </message>
    <message>
        <source>Take this row in</source>
        <translation>读取这一行</translation>
    </message>
    <message>
        <source>Take this sheet in</source>
        <translation>读取这张表</translation>
    </message>
    <message>
        <source>Taken off</source>
        <translation>已调走</translation>
    </message>
    <message>
        <source>Takes</source>
        <translation>工时</translation>
    </message>
    <message>
        <source>Task deadline</source>
        <translation>任务期限</translation>
    </message>
    <message>
        <source>Task notes</source>
        <translation>任务备注</translation>
    </message>
    <message>
        <source>Tasks by worker</source>
        <translation>工人任务</translation>
    </message>
    <message>
        <source>Tasks with a calendar of their own or a split keep their start and finish, and count the working hours between them: {names}.</source>
        <translation>有专用日历或被拆分的任务保持其开始和完成时间，工时按其间的工作时间计：{names}。</translation>
    </message>
    <message>
        <source>Tell them apart here and in the crews, as in “{name} 2”, or add a Staff number column.</source>
        <translation>请在这里和工序的人员里区分开，如“{name} 2”；或加一列“工号”。</translation>
    </message>
    <message>
        <source>That day, shared with the station&apos;s other jobs</source>
        <translation>当天，与该工位的其他工作分用</translation>
    </message>
    <message>
        <source>That is a share of what the person before added. So two people of one grade work {two} times as fast as one, and three {three} times.</source>
        <translation>是和前一个人比。这样同一工种两个人干，速度是一个人的 {two} 倍，三个人是 {three} 倍。</translation>
    </message>
    <message>
        <source>That is left out of the plan.</source>
        <translation>这一处没有读取。</translation>
    </message>
    <message>
        <source>That is on time.</source>
        <translation>能按期。</translation>
    </message>
    <message>
        <source>That is {time} late.</source>
        <translation>延期 {time}。</translation>
    </message>
    <message>
        <source>That one day</source>
        <translation>就那一天</translation>
    </message>
    <message>
        <source>That start cannot work.</source>
        <translation>这个时间开不了工。</translation>
    </message>
    <message>
        <source>That week, shared with the station&apos;s other jobs</source>
        <translation>当周，与该工位的其他工作分用</translation>
    </message>
    <message>
        <source>The ID “{id}” is also in {cell}.</source>
        <translation>工序号“{id}”在 {cell} 中也出现了。</translation>
    </message>
    <message>
        <source>The Plan menu can change that later.</source>
        <translation>以后可在“计划”菜单中修改。</translation>
    </message>
    <message>
        <source>The absence covers no working time.</source>
        <translation>这段缺勤不在上班时间内。</translation>
    </message>
    <message>
        <source>The absence ends before it starts.</source>
        <translation>缺勤的截止时间早于开始时间。</translation>
    </message>
    <message>
        <source>The amount is negative.</source>
        <translation>数量为负数。</translation>
    </message>
    <message>
        <source>The answer “{key}” plays no part: the first reading settled that.</source>
        <translation>回答“{key}”不起作用：这一项在首次读取时已经确定。</translation>
    </message>
    <message>
        <source>The assumptions of the estimates do not fit together.</source>
        <translation>估算的各项假设互相矛盾。</translation>
    </message>
    <message>
        <source>The breakdown covers no working time.</source>
        <translation>故障期间没有工作时间。</translation>
    </message>
    <message>
        <source>The breakdown ends before it starts.</source>
        <translation>设备故障的结束时间早于开始时间。</translation>
    </message>
    <message>
        <source>The cell holds a formula whose value was not saved.</source>
        <translation>单元格中是公式，但没有保存计算结果。</translation>
    </message>
    <message>
        <source>The cell shows the error {error}.</source>
        <translation>单元格显示错误 {error}。</translation>
    </message>
    <message>
        <source>The cheapest way found to be on time finishes at {date}.</source>
        <translation>能按期的方案里，目前最省钱的在 {date} 完工。</translation>
    </message>
    <message>
        <source>The column “{column}” could change the plan, but was not read.</source>
        <translation>“{column}”列可能影响计划，但未被读取。</translation>
    </message>
    <message>
        <source>The column “{column}” plays no part, and saved copies will lack it.</source>
        <translation>“{column}”列排计划时用不到，保存的副本中不会有它。</translation>
    </message>
    <message>
        <source>The column “{title}” looks like “{column}”. What does it hold?</source>
        <translation>“{title}”列看起来像“{column}”。它是什么？</translation>
    </message>
    <message>
        <source>The columns were read as you assigned them.</source>
        <translation>各列已按您的指定读取。</translation>
    </message>
    <message>
        <source>The comma in “{text}” may mark decimals or thousands.</source>
        <translation>“{text}”中的逗号可能是小数点，也可能是千位分隔符。</translation>
    </message>
    <message>
        <source>The cost of each working hour late. Leave it empty if late is not allowed.</source>
        <translation>每延期一个工作小时罚多少。不允许延期就留空。</translation>
    </message>
    <message>
        <source>The crew by grade: 2A1B is two of grade A and one of grade B.</source>
        <translation>按工种写人数：2A1B 就是 A 工种两人、B 工种一人。</translation>
    </message>
    <message>
        <source>The crew of {job} is locked.</source>
        <translation>{job} 的人员已锁定。</translation>
    </message>
    <message>
        <source>The crew of {job} is never at work together.</source>
        <translation>{job} 的人员从不同时在班。</translation>
    </message>
    <message>
        <source>The crew of {job} is short of “{skill}”.</source>
        <translation>{job} 的人员中缺少会“{skill}”的人。</translation>
    </message>
    <message>
        <source>The dates in “{name}” lie too many years apart.</source>
        <translation>“{name}”里的日期前后差了太多年。</translation>
    </message>
    <message>
        <source>The days from “{text}” run backwards, or for over a year.</source>
        <translation>从“{text}”起的日期前后颠倒，或跨度超过一年。</translation>
    </message>
    <message>
        <source>The days of these rows were not redrawn: {rows}. Their work runs past the sheet&apos;s days, or their cells are in use, merged, calculated or of unknown quantity. The added sheet has their times.</source>
        <translation>这些行的横道没有重画：{rows}。其工作超出了表中的日期，或单元格已有内容、是合并的、含公式，或数量未知。时间见新增的工作表。</translation>
    </message>
    <message>
        <source>The days run across this sheet. Each job that its cells name is an operation.</source>
        <translation>这张工作表的日期是横排的，单元格里写的每项任务是一道工序。</translation>
    </message>
    <message>
        <source>The days run across this sheet. Each row was read from its first mark, quantity or colour to its last.</source>
        <translation>这张工作表的日期是横排的，每行从第一个标记、数量或色块读到最后一个。</translation>
    </message>
    <message>
        <source>The days run down this sheet. Each column was read as a station.</source>
        <translation>此表的日期是竖排的。每一列读作一个工位。</translation>
    </message>
    <message>
        <source>The delay has no length.</source>
        <translation>没有填写延迟多久。</translation>
    </message>
    <message>
        <source>The details are in {path}</source>
        <translation>详细信息见 {path}</translation>
    </message>
    <message>
        <source>The disk is full, so “{name}” was not saved. Free some space, or save elsewhere.</source>
        <translation>磁盘已满，“{name}”未能保存。请腾出空间，或保存到别处。</translation>
    </message>
    <message>
        <source>The due date cannot be met.</source>
        <translation>交货期赶不上。</translation>
    </message>
    <message>
        <source>The durations are by grade, but no roster says which grade each worker has.</source>
        <translation>工时是按工种填的，但没有人员名单，不知道每个人是什么工种。</translation>
    </message>
    <message>
        <source>The durations fit the dates as {unit}, and were read so.</source>
        <translation>工时按{unit}计才与日期相符，已照此读取。</translation>
    </message>
    <message>
        <source>The durations have no unit, and the dates do not settle it. What do they count?</source>
        <translation>工时没有单位，从日期也无法判断。单位是什么？</translation>
    </message>
    <message>
        <source>The durations of {job} were changed.</source>
        <translation>{job} 的工时有改动。</translation>
    </message>
    <message>
        <source>The earliest finish found is {at} ({time} late).</source>
        <translation>目前排得出的最早完工时间是 {at}（延期 {time}）。</translation>
    </message>
    <message>
        <source>The earliest moment that the disruptions touch. Click to set it.</source>
        <translation>从最早的异常算起。点一下可以改。</translation>
    </message>
    <message>
        <source>The earliest possible finish is {at} ({time} late).</source>
        <translation>最早只能在 {at} 完工（延期 {time}）。</translation>
    </message>
    <message>
        <source>The edit</source>
        <translation>表中的修改</translation>
    </message>
    <message>
        <source>The exact solver needs a plan with one operation at a time.</source>
        <translation>精确算法只能用于工序一道接一道的计划。</translation>
    </message>
    <message>
        <source>The example rows are made up.</source>
        <translation>示例行的内容是虚构的。</translation>
    </message>
    <message>
        <source>The file also has these, which play no part: {names}.</source>
        <translation>文件里还有这些内容，排计划时用不到：{names}。</translation>
    </message>
    <message>
        <source>The file cannot be opened yet.</source>
        <translation>这个文件还不能打开。</translation>
    </message>
    <message>
        <source>The file does not say how its text is encoded. Which of these reads right?</source>
        <translation>文件没有注明文本编码。下面哪一种读起来正确？</translation>
    </message>
    <message>
        <source>The file plans work for these during their time off, so they count as there for it: {names}.</source>
        <translation>文件在这些人员的休假期间为其安排了工作，因此做这些工作时视为在岗：{names}。</translation>
    </message>
    <message>
        <source>The file that was there is kept as “{name}”.</source>
        <translation>原文件已备份为“{name}”。</translation>
    </message>
    <message>
        <source>The file&apos;s structure has a fault. Check that no rows are missing.</source>
        <translation>文件结构有错，请核对有没有少行。</translation>
    </message>
    <message>
        <source>The first operation</source>
        <translation>第一道工序</translation>
    </message>
    <message>
        <source>The headings are machines</source>
        <translation>小标题是设备</translation>
    </message>
    <message>
        <source>The least cash and the fewest changes of crew that keep the due dates</source>
        <translation>保住交货期的前提下，花钱最少、调人最少</translation>
    </message>
    <message>
        <source>The least start shift, though it may change more crews</source>
        <translation>开工变动最小，但调整的人可能多一些</translation>
    </message>
    <message>
        <source>The links agree with the dates if they refer to {what}, and were read so.</source>
        <translation>紧前工序按{what}理解才与日期相符，已照此读取。</translation>
    </message>
    <message>
        <source>The locks on {job} leave it no crew.</source>
        <translation>按{job} 的锁定条件，已经没人可派。</translation>
    </message>
    <message>
        <source>The longest</source>
        <translation>最长</translation>
    </message>
    <message>
        <source>The middle</source>
        <translation>中间值</translation>
    </message>
    <message>
        <source>The most hours of overtime in a calendar month. 0 means never.</source>
        <translation>每个自然月最多加班的小时数。0 表示不加班。</translation>
    </message>
    <message>
        <source>The name of one station</source>
        <translation>一个工位的名称</translation>
    </message>
    <message>
        <source>The name over each block of this sheet was read as its station.</source>
        <translation>此表每一块上方的名称已读作其工位。</translation>
    </message>
    <message>
        <source>The nearest free time is {time}.</source>
        <translation>最近的空档是 {time}。</translation>
    </message>
    <message>
        <source>The next working day</source>
        <translation>下一个工作日</translation>
    </message>
    <message>
        <source>The operation&apos;s ID, or the worker, the station or the project that it concerns.</source>
        <translation>工序号，或所涉及的工人、工位或项目。</translation>
    </message>
    <message>
        <source>The operation&apos;s ID.</source>
        <translation>与工序表中的工序号一致。</translation>
    </message>
    <message>
        <source>The option on show was found by {solver}.</source>
        <translation>这个方案是 {solver} 排出来的。</translation>
    </message>
    <message>
        <source>The order or product</source>
        <translation>订单或产品</translation>
    </message>
    <message>
        <source>The output was not written: {reason}.</source>
        <translation>输出未能写入：{reason}。</translation>
    </message>
    <message>
        <source>The overlaps are kept as planned. The Plan menu can switch that off.</source>
        <translation>这些重叠按原计划保留，可在“计划”菜单中取消。</translation>
    </message>
    <message>
        <source>The overtime is listed on the added sheet, not in your own columns.</source>
        <translation>加班列在新增的工作表中，不写入原有各列。</translation>
    </message>
    <message>
        <source>The paper&apos;s algorithm has no shifts, overtime, pauses, elapsed time, skills, deadlines, new work or stations for several.</source>
        <translation>论文的算法不支持班次、加班、暂停、自然时长、技能、最晚完成、新增工作和多容量工位。</translation>
    </message>
    <message>
        <source>The places and equipment that it occupies, such as “Bay 1, Crane”.</source>
        <translation>它占用的工位和设备，如“1号工位, 行车”。</translation>
    </message>
    <message>
        <source>The plan as it stands. Predecessors are written as 3, 5 or 4SS+2h, and a wait on the clock as 6FS+12eh. Several stations or skills take commas; 2×welding asks for two welders. A deadline is a hard limit.</source>
        <translation>当前的计划。紧前工序写成 3, 5 或 4SS+2h；昼夜连续的等待写成 6FS+12eh。多个工位或技能用逗号分开；2×焊接表示要两名会焊接的人。最晚完成是硬性期限。</translation>
    </message>
    <message>
        <source>The plan as it stands: a row for each operation.</source>
        <translation>现行计划：每道工序一行。</translation>
    </message>
    <message>
        <source>The plan as written has a conflict, which every option repairs.</source>
        <translation>原计划本身有 1 处冲突，每个方案都会把它排开。</translation>
    </message>
    <message>
        <source>The plan as written has conflicts, which “recrew solve” repairs:</source>
        <translation>原计划本身有冲突，用“recrew solve”可以排开：</translation>
    </message>
    <message>
        <source>The plan cannot be opened</source>
        <translation>无法打开计划</translation>
    </message>
    <message>
        <source>The plan cannot be worked as it is written</source>
        <translation>这份计划照原样干不了</translation>
    </message>
    <message>
        <source>The plan cannot be worked as it stands</source>
        <translation>按现状，计划无法执行</translation>
    </message>
    <message>
        <source>The plan has conflicts of its own, which a search repairs by moving work: {count}. {first}</source>
        <translation>原计划本身有 {count} 处冲突，重排时会挪动工序把它们排开。{first}</translation>
    </message>
    <message>
        <source>The plan has conflicts of its own. What should become of them?</source>
        <translation>原计划本身有冲突，怎么处理？</translation>
    </message>
    <message>
        <source>The plan has dates, but nothing says when it starts.</source>
        <translation>计划使用日期，但没有说明何时开始。</translation>
    </message>
    <message>
        <source>The plan has more than {limit} links.</source>
        <translation>计划的紧前关系超过 {limit} 个。</translation>
    </message>
    <message>
        <source>The plan has no dates. What do its numbers count?</source>
        <translation>计划没有日期。其中的数字以什么为单位？</translation>
    </message>
    <message>
        <source>The plan has no operations.</source>
        <translation>计划中没有工序。</translation>
    </message>
    <message>
        <source>The plan has those edits now. Choose again.</source>
        <translation>这些修改已并入计划，请重新选择。</translation>
    </message>
    <message>
        <source>The plan has work outside those hours, so they were extended on: {days}.</source>
        <translation>计划里有活排在上述时间之外，所以这些天延长了上班时间：{days}。</translation>
    </message>
    <message>
        <source>The plan has {count} conflicts, which every option repairs.</source>
        <translation>计划有 {count} 处冲突，每个方案都会把它们排开。</translation>
    </message>
    <message>
        <source>The plan holds</source>
        <translation>计划正常</translation>
    </message>
    <message>
        <source>The plan was read as Recrew last updated it, with your edits since then.</source>
        <translation>已按 Recrew 上次更新的计划读取，并计入了您此后的修改。</translation>
    </message>
    <message>
        <source>The plan was read as Recrew last updated it. This sheet completes it.</source>
        <translation>已按 Recrew 上次更新的计划读取，其余内容来自这张表。</translation>
    </message>
    <message>
        <source>The plan would run for more than 60 years. Check its durations and disruptions.</source>
        <translation>计划将超过 60 年。请检查工时和异常。</translation>
    </message>
    <message>
        <source>The plan&apos;s plain numbers were read as {unit}, with 8 hours to a day.</source>
        <translation>计划里的纯数字按{unit}计，每天 8 小时。</translation>
    </message>
    <message>
        <source>The plan&apos;s table was not found again. It had the titles {titles}.</source>
        <translation>找不到计划原来的表格。它的标题是 {titles}。</translation>
    </message>
    <message>
        <source>The plan&apos;s times are plain numbers, so this sheet plays no part.</source>
        <translation>计划的时间是纯数字，这张表用不到。</translation>
    </message>
    <message>
        <source>The plan&apos;s times or costs are too large, or have too many decimals.</source>
        <translation>计划里的时间或成本数值过大，或小数位数过多。</translation>
    </message>
    <message>
        <source>The planned start. Delete the column to have all laid out as early as can be.</source>
        <translation>计划开工时间。删除这一列，则所有工序都尽早安排。</translation>
    </message>
    <message>
        <source>The planned workers&apos; names, with commas between them. Empty if it needs nobody.</source>
        <translation>计划安排的工人姓名，用逗号或顿号分隔。不需要人则留空。</translation>
    </message>
    <message>
        <source>The product or the order.</source>
        <translation>产品或订单。</translation>
    </message>
    <message>
        <source>The roster: everyone who can be put on a crew.</source>
        <translation>人员名单：所有能派活的人。</translation>
    </message>
    <message>
        <source>The row is left out of the plan.</source>
        <translation>这一行没有读取。</translation>
    </message>
    <message>
        <source>The rush order has no work.</source>
        <translation>紧急插单没有工作内容。</translation>
    </message>
    <message>
        <source>The same as the smallest fix</source>
        <translation>与最小调整相同</translation>
    </message>
    <message>
        <source>The same crews in the same order, even if that is late</source>
        <translation>人员和顺序都不变，即使会延期</translation>
    </message>
    <message>
        <source>The samples stay as they are. Choose another folder.</source>
        <translation>示例文件不能改动。请选择其他文件夹。</translation>
    </message>
    <message>
        <source>The saved answers cannot be read.</source>
        <translation>无法读取已保存的回答。</translation>
    </message>
    <message>
        <source>The search gave {options}.</source>
        <translation>排出了{options}。</translation>
    </message>
    <message>
        <source>The search has since found a better option than your pick.</source>
        <translation>又排出了比您选的更好的方案。</translation>
    </message>
    <message>
        <source>The settings were changed.</source>
        <translation>设置有改动。</translation>
    </message>
    <message>
        <source>The share of “{name}” is negative.</source>
        <translation>“{name}”的投入比例为负数。</translation>
    </message>
    <message>
        <source>The sheet is too large: it has more than {limit} cells.</source>
        <translation>工作表太大：单元格超过 {limit} 个。</translation>
    </message>
    <message>
        <source>The sheet that Recrew added cannot be read.</source>
        <translation>无法读取 Recrew 添加的工作表。</translation>
    </message>
    <message>
        <source>The sheet that Recrew added is damaged.</source>
        <translation>Recrew 添加的工作表已损坏。</translation>
    </message>
    <message>
        <source>The sheet “{name}” has the details.</source>
        <translation>详情见工作表“{name}”。</translation>
    </message>
    <message>
        <source>The sheet “{name}” is protected. The update changes it all the same, and leaves the protection on.</source>
        <translation>工作表“{name}”受保护。更新仍会修改它，保护保持不变。</translation>
    </message>
    <message>
        <source>The sheet “{name}” was not read.</source>
        <translation>工作表“{name}”没有读取。</translation>
    </message>
    <message>
        <source>The sheet&apos;s formulas name these holidays, which are not worked: {days}.</source>
        <translation>工作表的公式指定了以下节假日，这些天不上班：{days}。</translation>
    </message>
    <message>
        <source>The sheets are: {titles}.</source>
        <translation>现有工作表：{titles}。</translation>
    </message>
    <message>
        <source>The shifts on this sheet were read as each worker&apos;s hours by day.</source>
        <translation>此表中的班次已读作每位工人每天的工作时间。</translation>
    </message>
    <message>
        <source>The shop is closed.</source>
        <translation>车间休息。</translation>
    </message>
    <message>
        <source>The shortest</source>
        <translation>最短</translation>
    </message>
    <message>
        <source>The sign to show with costs.</source>
        <translation>显示成本时使用的货币符号。</translation>
    </message>
    <message>
        <source>The start of {job} is locked.</source>
        <translation>{job} 的开工时间已锁定。</translation>
    </message>
    <message>
        <source>The status “{text}” does not say whether work has begun, so the plan decides.</source>
        <translation>从状态“{text}”看不出是否已开工，以计划为准。</translation>
    </message>
    <message>
        <source>The structure of “{name}” is locked. The update adds its sheet all the same, and leaves the lock on.</source>
        <translation>“{name}”的结构已锁定。更新仍会添加一张工作表，锁定保持不变。</translation>
    </message>
    <message>
        <source>The template is saved as “{name}”.</source>
        <translation>模板已保存为“{name}”。</translation>
    </message>
    <message>
        <source>The text for {cell} is too long for Excel.</source>
        <translation>{cell} 的文字太长，Excel 无法容纳。</translation>
    </message>
    <message>
        <source>The text that begins “{text}” is too long for a cell in Excel. Shorten it.</source>
        <translation>以“{text}”开头的文字太长，Excel 的单元格放不下。请缩短。</translation>
    </message>
    <message>
        <source>The text was read as {encoding}.</source>
        <translation>文本按 {encoding} 编码读取。</translation>
    </message>
    <message>
        <source>The thin line below a bar is the plan before. Upright lines: now, and due in red.</source>
        <translation>工序条下方的细线是原计划。竖线表示当前时间，红色竖线表示交货期。</translation>
    </message>
    <message>
        <source>The time for one piece, times “{column}”</source>
        <translation>单件时间，乘以“{column}”</translation>
    </message>
    <message>
        <source>The time that the whole operation takes</source>
        <translation>整道工序所需的时间</translation>
    </message>
    <message>
        <source>The times are exact, but the file does not hold {what}.</source>
        <translation>时间是准确的，但该文件不含{what}。</translation>
    </message>
    <message>
        <source>The times of {job} do not fit its crew&apos;s hours.</source>
        <translation>{job} 的时间与其人员的工作时间不符。</translation>
    </message>
    <message>
        <source>The usual working hours. A shift may pass midnight; a break is the gap between two. Give the rows a shift’s name, such as Early, and put people on it under Workers.</source>
        <translation>平时的上班时间。可以跨午夜；两段之间的空档就是休息。给各行填上班次名称（如早班），再到工人表里给人排班。</translation>
    </message>
    <message>
        <source>The usual working week.</source>
        <translation>每周的日常工作时间。</translation>
    </message>
    <message>
        <source>The version that you made by hand is kept only if you accept or export it.</source>
        <translation>手动方案要采用或导出，才会留下来。</translation>
    </message>
    <message>
        <source>The whole country</source>
        <translation>全境</translation>
    </message>
    <message>
        <source>The whole plan, as Recrew reads it, is folded away below.</source>
        <translation>供 Recrew 读取的完整计划折叠在下方。</translation>
    </message>
    <message>
        <source>The workbook was edited meanwhile, so nothing has been accepted yet.</source>
        <translation>工作簿刚刚被人修改过，因此尚未采用任何方案。</translation>
    </message>
    <message>
        <source>The workers, durations, shifts and history are on hidden sheets, so that they do not print. To see them, right-click a tab and choose Unhide.</source>
        <translation>工人、工时、班次和历史记录放在隐藏的工作表中，以免被打印。要查看，请右键点工作表标签并选择“取消隐藏”。</translation>
    </message>
    <message>
        <source>The working hours or the holidays were changed.</source>
        <translation>工作时间或节假日有改动。</translation>
    </message>
    <message>
        <source>Their overtime ends after so many hours on any day.</source>
        <translation>每天加班满这么多小时即结束。</translation>
    </message>
    <message>
        <source>There are no shifts, so this is assumed: {week}.</source>
        <translation>没有班次表，上班时间默认为：{week}。</translation>
    </message>
    <message>
        <source>There are several projects, but nothing says which one an operation is in.</source>
        <translation>有多个项目，但没有说明各工序属于哪个项目。</translation>
    </message>
    <message>
        <source>There is no ID column, so the rows were numbered from 1.</source>
        <translation>没有“工序号”列，各行已从 1 开始编号。</translation>
    </message>
    <message>
        <source>There is no Predecessors column, so a delay moves only work that needs the same people or stations.</source>
        <translation>没有“紧前工序”列，因此延误只影响需要相同人员或工位的工作。</translation>
    </message>
    <message>
        <source>There is no Predecessors column, so each operation follows all that end by its start.</source>
        <translation>没有“紧前工序”列，因此每道工序排在它开始前结束的所有工序之后。</translation>
    </message>
    <message>
        <source>There is no Predecessors column, so each operation follows those of its project that end by its start.</source>
        <translation>没有“紧前工序”列，所以每道工序都排在同一项目里比它先完工的工序之后。</translation>
    </message>
    <message>
        <source>There is no Predecessors column, so each operation follows those under its heading that end by its start.</source>
        <translation>没有“紧前工序”列，因此每道工序排在同一标题下、且在它开始前结束的工序之后。</translation>
    </message>
    <message>
        <source>There is no Predecessors column, so each operation follows those with the same “{column}” that end by its start.</source>
        <translation>没有“紧前工序”列，因此每道工序排在“{column}”相同、且在它开始前结束的工序之后。</translation>
    </message>
    <message>
        <source>There is no display for the window. “recrew --help” lists what works without one.</source>
        <translation>没有可显示窗口的屏幕。“recrew --help”会列出不需要窗口的命令。</translation>
    </message>
    <message>
        <source>There is no edit “{name}”.</source>
        <translation>没有名为“{name}”的修改。</translation>
    </message>
    <message>
        <source>There is no file “{path}”.</source>
        <translation>文件“{path}”不存在。</translation>
    </message>
    <message>
        <source>There is no folder “{folder}”. Choose another.</source>
        <translation>文件夹“{folder}”不存在。请另选一个。</translation>
    </message>
    <message>
        <source>There is no operation “{id}”.</source>
        <translation>没有工序“{id}”。</translation>
    </message>
    <message>
        <source>There is no option {number}.</source>
        <translation>没有方案 {number}。</translation>
    </message>
    <message>
        <source>There is no project “{name}”.</source>
        <translation>没有名为“{name}”的项目。</translation>
    </message>
    <message>
        <source>There is no roster, so it has as many workers as the plan needs, each at a rate of 1.</source>
        <translation>没有人员名单，按计划要用的人数补齐，时薪都按 1 算。</translation>
    </message>
    <message>
        <source>There is no roster, so it was made from the crews&apos; names, each at a rate of 1.</source>
        <translation>没有人员名单，已按工序里的姓名生成，时薪都按 1 计。</translation>
    </message>
    <message>
        <source>There is no sheet “{name}”.</source>
        <translation>没有工作表“{name}”。</translation>
    </message>
    <message>
        <source>There is no shift “{name}”.</source>
        <translation>没有班次“{name}”。</translation>
    </message>
    <message>
        <source>There is no station “{name}”.</source>
        <translation>没有工位“{name}”。</translation>
    </message>
    <message>
        <source>There is no such page. Choose other pages or parts.</source>
        <translation>没有这一页。请选择其他页码或内容。</translation>
    </message>
    <message>
        <source>These are {count} of them; --json lists all.</source>
        <translation>以上是其中的 {count} 个；--json 可列出全部。</translation>
    </message>
    <message>
        <source>These can carry several operations at once, as the plan shows: {names}.</source>
        <translation>按原计划，这些人可以同时管几道工序：{names}。</translation>
    </message>
    <message>
        <source>These cannot keep their calendars. If they move, they follow the hours of their crew, or of the whole shop: {names}.</source>
        <translation>这些任务无法保留各自的日历，移动后将按其人员或全车间的工作时间安排：{names}。</translation>
    </message>
    <message>
        <source>These cells are shared with other rows, so they still show the old plan: {cells}.</source>
        <translation>这些单元格与其他行共用，因此仍显示原计划：{cells}。</translation>
    </message>
    <message>
        <source>These cells have their formulas again: {cells}.</source>
        <translation>这些单元格已恢复公式：{cells}。</translation>
    </message>
    <message>
        <source>These columns are days</source>
        <translation>这些列是日期</translation>
    </message>
    <message>
        <source>These columns are days, and name the jobs</source>
        <translation>这些列是日期，格内写的是任务</translation>
    </message>
    <message>
        <source>These columns are kept, but play no part in the plan: {titles}.</source>
        <translation>这些列会保留，但排计划时用不到：{titles}。</translation>
    </message>
    <message>
        <source>These columns are machines, and the days run down</source>
        <translation>这些列是设备，日期竖排</translation>
    </message>
    <message>
        <source>These columns are stages</source>
        <translation>这些列是各道工序</translation>
    </message>
    <message>
        <source>These columns were known by their contents: {columns}. Is that right?</source>
        <translation>这些列是按内容认出的：{columns}。对吗？</translation>
    </message>
    <message>
        <source>These have working weeks of their own, but are planned in the shop&apos;s: {names}.</source>
        <translation>这些人有自己的作息，这里统一按车间作息排：{names}。</translation>
    </message>
    <message>
        <source>These lost a link to a task that is not in the plan: {names}.</source>
        <translation>这些工序的紧前任务不在计划里，这层紧前关系已去掉：{names}。</translation>
    </message>
    <message>
        <source>These operations wait for each other: {ring}.</source>
        <translation>这些工序互相等待：{ring}。</translation>
    </message>
    <message>
        <source>These rows stay in your sheet, but are no longer in the plan: {rows}.</source>
        <translation>这些行还在您的表里，但已经不算在计划里：{rows}。</translation>
    </message>
    <message>
        <source>These rows were given new dates</source>
        <translation>这些行改了日期</translation>
    </message>
    <message>
        <source>These sheets are kept as they are: {titles}.</source>
        <translation>这些工作表原样保留：{titles}。</translation>
    </message>
    <message>
        <source>These sheets are one plan</source>
        <translation>这些工作表是同一份计划</translation>
    </message>
    <message>
        <source>These sheets were read as one plan: {titles}.</source>
        <translation>这些工作表已按同一份计划读取：{titles}。</translation>
    </message>
    <message>
        <source>These should have started or ended by now. Mark those that differ from the plan, then press All as planned for the rest.</source>
        <translation>这些工序现在应已开工或完工。先标出与计划不符的，其余点“全部按计划”。</translation>
    </message>
    <message>
        <source>These work hours that their crews have on single days only. Those were read as overtime at the plain rate, and no other is allowed: {names}.</source>
        <translation>这些任务用到了人员仅在个别日期才有的工作时间，已按平时工资的加班读入，其余时间不可加班：{names}。</translation>
    </message>
    <message>
        <source>They must be JSON with “values” and “sheets”; see the workbook guide.</source>
        <translation>它必须是含有“values”和“sheets”的 JSON；请参阅工作簿说明。</translation>
    </message>
    <message>
        <source>This actual time is most of a year or more from the planned one.</source>
        <translation>此实际时间与计划时间相差近一年或更久。</translation>
    </message>
    <message>
        <source>This becomes the plan, and is saved in the cells of “{name}”, with one sheet added. The workbook as it is now is kept beside it, as a backup.</source>
        <translation>此方案将成为新计划，并写入“{name}”的单元格，另添加一张工作表。现在的工作簿会在同一文件夹留一份备份。</translation>
    </message>
    <message>
        <source>This becomes the plan, and is saved in “{name}”.</source>
        <translation>此方案将成为新计划，并保存到“{name}”。</translation>
    </message>
    <message>
        <source>This becomes the plan, and the disruptions move to its history.</source>
        <translation>这个方案会成为新计划，各项异常转入历史记录。</translation>
    </message>
    <message>
        <source>This becomes the plan. You then choose where to save your updated workbook.</source>
        <translation>此方案将成为新计划。随后请选择更新后的工作簿保存在哪里。</translation>
    </message>
    <message>
        <source>This column holds</source>
        <translation>此列是</translation>
    </message>
    <message>
        <source>This column seems to begin a later stage, which was not read.</source>
        <translation>此列似乎是后续阶段的开始时间，该阶段未被读取。</translation>
    </message>
    <message>
        <source>This column was read as the crews, which makes more than {limit} people.</source>
        <translation>此列被读作人员，这样人数就超过了 {limit}。</translation>
    </message>
    <message>
        <source>This crew needs {count} of grade “{grade}”, but the roster has {have}.</source>
        <translation>这样配人要 {count} 名“{grade}”，但人员名单里只有 {have} 名。</translation>
    </message>
    <message>
        <source>This day is not worked, yet it has hours.</source>
        <translation>这一天不上班，却填了工作时间。</translation>
    </message>
    <message>
        <source>This day is out of step with the others, so its cells were not read.</source>
        <translation>这个日期与其他日期不连续，其单元格未读取。</translation>
    </message>
    <message>
        <source>This does not agree with the duration of operation {id} in {place}, which is used: {length}.</source>
        <translation>这与 {place} 中工序 {id} 的工时不一致，以后者为准：{length}。</translation>
    </message>
    <message>
        <source>This ends before it starts.</source>
        <translation>结束早于开始。</translation>
    </message>
    <message>
        <source>This is the header row</source>
        <translation>这是表头行</translation>
    </message>
    <message>
        <source>This names no rows of the file.</source>
        <translation>这不是文件中的行。</translation>
    </message>
    <message>
        <source>This needs {count} with the skill “{skill}”, but the roster has {have}.</source>
        <translation>此工序需要 {count} 名具备“{skill}”技能的人员，但人员名单中只有 {have} 名。</translation>
    </message>
    <message>
        <source>This new row has no duration, so it was given {time}.</source>
        <translation>这一新增行没有工时，暂按 {time} 计。</translation>
    </message>
    <message>
        <source>This plan has kept no earlier copy of the file, so rows were compared with the plan itself, and none was deleted.</source>
        <translation>这份计划没有保存该文件的旧版本，因此各行直接与计划比较，且不删除任何工序。</translation>
    </message>
    <message>
        <source>This plan is made up. To try Recrew, press Record disruption, and delay {job} by 35 h.</source>
        <translation>这是虚构的示例计划。想试一试，请点“记录异常”，把{job} 延迟 35 小时。</translation>
    </message>
    <message>
        <source>This plan names no stations. Say under Plan, Operations which one each operation needs.</source>
        <translation>此计划没有工位。请在“计划 &gt; 工序”中填写各工序所用的工位。</translation>
    </message>
    <message>
        <source>This plan was read from “{name}”.</source>
        <translation>这份计划读取自“{name}”。</translation>
    </message>
    <message>
        <source>This plan&apos;s times are plain numbers, so a unit has no meaning here.</source>
        <translation>这份计划的时间是纯数字，这里不能带单位。</translation>
    </message>
    <message>
        <source>This plan&apos;s times are plain numbers, so it has no evenings.</source>
        <translation>此计划的时间是纯数字，无法安排加班。</translation>
    </message>
    <message>
        <source>This roster was read with the days down and the people across.</source>
        <translation>这张排班表按日期竖排、人员横排读取。</translation>
    </message>
    <message>
        <source>This row has actual times or other figures, and not the plan.</source>
        <translation>此行是实际时间或其他数据，不是计划。</translation>
    </message>
    <message>
        <source>This row has more fields than the header, so they may have shifted.</source>
        <translation>这一行的字段比表头多，可能已经错位。</translation>
    </message>
    <message>
        <source>This row has no ID of its own, so it is called {id}.</source>
        <translation>这一行没有自己的工序号，记作 {id}。</translation>
    </message>
    <message>
        <source>This row has no times of its own: “{text}”.</source>
        <translation>这一行没有自己的时间：“{text}”。</translation>
    </message>
    <message>
        <source>This row has one date and no duration. How long do such rows take?</source>
        <translation>这一行只有一个日期，没有工时。这样的行要干多久？</translation>
    </message>
    <message>
        <source>This row has titles.</source>
        <translation>这一行是表头。</translation>
    </message>
    <message>
        <source>This row is in another table.</source>
        <translation>这一行属于另一张表。</translation>
    </message>
    <message>
        <source>This row names no single operation, so it was not read.</source>
        <translation>这一行对不上某一道工序，没有读取。</translation>
    </message>
    <message>
        <source>This row sums up others: “{text}”.</source>
        <translation>这一行是其他行的汇总：“{text}”。</translation>
    </message>
    <message>
        <source>This row was edited, but it is left out of the plan.</source>
        <translation>这一行有修改，但它不在计划之内。</translation>
    </message>
    <message>
        <source>This row was left out of the plan.</source>
        <translation>这一行未纳入计划。</translation>
    </message>
    <message>
        <source>This row was taken for a heading: “{text}”.</source>
        <translation>这一行按标题处理：“{text}”。</translation>
    </message>
    <message>
        <source>This row was taken for a total or a remark: “{text}”.</source>
        <translation>这一行按合计或备注处理：“{text}”。</translation>
    </message>
    <message>
        <source>This sheet holds</source>
        <translation>这张表是</translation>
    </message>
    <message>
        <source>This sheet is no table of the plan.</source>
        <translation>这张表不是计划用表。</translation>
    </message>
    <message>
        <source>This sheet is too large to carry along, so saved copies will lack it.</source>
        <translation>这张表太大，无法随计划保留，保存的副本中不会有它。</translation>
    </message>
    <message>
        <source>This sheet was read as a roster by day. Absences found: {count}.</source>
        <translation>这张表按每日考勤表读取，共找到 {count} 段缺勤。</translation>
    </message>
    <message>
        <source>This sheet was read as the plan, and “{other}” was not.</source>
        <translation>已把这张表当作计划，“{other}”没有读取。</translation>
    </message>
    <message>
        <source>This sheet was read together with the operations.</source>
        <translation>这张表已随工序一起读取。</translation>
    </message>
    <message>
        <source>This shift was read as running past midnight, for {hours} hours.</source>
        <translation>这个班次按跨过午夜读取，共 {hours} 小时。</translation>
    </message>
    <message>
        <source>This start is outside working hours, so work begins on {time}.</source>
        <translation>这个开工时间不在上班时间内，实际从 {time} 开始干。</translation>
    </message>
    <message>
        <source>This task is marked as not active.</source>
        <translation>这项任务标为不启用。</translation>
    </message>
    <message>
        <source>This workbook has format version {version}, from a newer Recrew; this one reads up to version {known}.</source>
        <translation>这个工作簿的格式版本为 {version}，来自更新的 Recrew；本程序最高只能读取版本 {known}。</translation>
    </message>
    <message>
        <source>Thu</source>
        <translation>周四</translation>
    </message>
    <message>
        <source>Ticked: {names}</source>
        <translation>已勾选：{names}</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>Time off that is known in advance. Record a sudden absence as a disruption.</source>
        <translation>事先请好的假。临时缺勤请记为异常。</translation>
    </message>
    <message>
        <source>Time off: {new}, not {old}.</source>
        <translation>不在岗时段由 {old} 改为 {new}。</translation>
    </message>
    <message>
        <source>Time: {seconds} s. Iterations: {count}.</source>
        <translation>用时 {seconds} 秒，迭代 {count} 次。</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>时间形式</translation>
    </message>
    <message>
        <source>Times as long</source>
        <translation>工时倍数</translation>
    </message>
    <message>
        <source>Times at which a station is known to be out of use. Record a sudden breakdown as a disruption.</source>
        <translation>事先知道的工位停用时间。突发故障请记为异常。</translation>
    </message>
    <message>
        <source>To allow more, enter a job&apos;s name among a worker&apos;s skills.</source>
        <translation>如需放宽，把工序名称填进该工人的技能里。</translation>
    </message>
    <message>
        <source>To cancel it, mark it as not started, or correct the time now.</source>
        <translation>如要取消，请把它标为未开始，或更正当前时间。</translation>
    </message>
    <message>
        <source>To change how long it takes, change that cell.</source>
        <translation>要修改工时，请修改那个单元格。</translation>
    </message>
    <message>
        <source>To change it</source>
        <translation>如何修改</translation>
    </message>
    <message>
        <source>To drag a start, first show the chosen option.</source>
        <translation>要拖动开工时间，请先切换到“所选方案”。</translation>
    </message>
    <message>
        <source>To hand it over, change its crew by hand.</source>
        <translation>如需交给别人，请手动调整人员。</translation>
    </message>
    <message>
        <source>To include that day, write 24:00.</source>
        <translation>如需包含当天，请写 24:00。</translation>
    </message>
    <message>
        <source>To keep its overlaps as planned, add --answer overlaps=keep.</source>
        <translation>要保留原计划里的重叠，请加上 --answer overlaps=keep。</translation>
    </message>
    <message>
        <source>To leave it open, list them as one station with a Capacity.</source>
        <translation>若不想指定，请把它们列为一个工位并填写容量。</translation>
    </message>
    <message>
        <source>To point out sheets and columns, open the file in the window.</source>
        <translation>要指定工作表和列，请在窗口中打开这个文件。</translation>
    </message>
    <message>
        <source>To refuse one, name it, as in --refuse {name}.</source>
        <translation>不采纳某处修改时，请写出它的名称，如 --refuse {name}。</translation>
    </message>
    <message>
        <source>To spare</source>
        <translation>余量</translation>
    </message>
    <message>
        <source>Today</source>
        <translation>今天</translation>
    </message>
    <message>
        <source>Today’s page</source>
        <translation>今日派工表</translation>
    </message>
    <message>
        <source>Together with</source>
        <translation>同组人员</translation>
    </message>
    <message>
        <source>Tomorrow</source>
        <translation>明天</translation>
    </message>
    <message>
        <source>Total start shift</source>
        <translation>开工变动合计</translation>
    </message>
    <message>
        <source>Total start shift ({unit})</source>
        <translation>开工变动合计（{unit}）</translation>
    </message>
    <message>
        <source>Total start shift: {time}</source>
        <translation>开工变动合计：{time}</translation>
    </message>
    <message>
        <source>Totals against the limit</source>
        <translation>合计与上限</translation>
    </message>
    <message>
        <source>Trial: if “{name}” starts {amount} late, {moved} of the other {count} jobs move.</source>
        <translation>试算：若“{name}”晚 {amount} 开工，其余 {count} 项任务中有 {moved} 项会顺延。</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>Try it</source>
        <translation>试一试</translation>
    </message>
    <message>
        <source>Try larger crews</source>
        <translation>尝试增加人手</translation>
    </message>
    <message>
        <source>Try the sample</source>
        <translation>试用示例</translation>
    </message>
    <message>
        <source>Try the three-valve sample</source>
        <translation>试用三台阀门的示例</translation>
    </message>
    <message>
        <source>Trying different due dates…</source>
        <translation>正在试算不同的交货期…</translation>
    </message>
    <message>
        <source>Tue</source>
        <translation>周二</translation>
    </message>
    <message>
        <source>Two workers are called “{name}”; the other is in {cell}.</source>
        <translation>有两名工人都叫“{name}”，另一位在 {cell}。</translation>
    </message>
    <message>
        <source>Two workers share a name, so this one is called “{name}”.</source>
        <translation>有两名工人同名，这一位记作“{name}”。</translation>
    </message>
    <message>
        <source>Type in operations, durations and people here</source>
        <translation>直接录入工序、工时和人员</translation>
    </message>
    <message>
        <source>Type its ID or name, or pick it from the list</source>
        <translation>输入工序号或名称，或从列表中选择</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>撤销</translation>
    </message>
    <message>
        <source>Undo the edit, or delete that sheet to have your own sheets read alone.</source>
        <translation>请撤销该修改，或删除那个工作表，只读取您自己的工作表。</translation>
    </message>
    <message>
        <source>Undo the last change</source>
        <translation>撤销上一次修改</translation>
    </message>
    <message>
        <source>Unlock its crew, or keep fewer workers off it.</source>
        <translation>请解除它的人员锁定，或少排除几个人。</translation>
    </message>
    <message>
        <source>Unlock its start, or lock it to a later time.</source>
        <translation>请解除它的开工锁定，或锁定到更晚的时间。</translation>
    </message>
    <message>
        <source>Unlock its start, or loosen the locks on {others}.</source>
        <translation>请解除它的开工锁定，或放宽 {others} 的锁定。</translation>
    </message>
    <message>
        <source>Unlock one of them.</source>
        <translation>请解除其中一个的锁定。</translation>
    </message>
    <message>
        <source>Untick an edit to keep the plan as it was. Nothing else in the plan changes.</source>
        <translation>取消勾选某处修改，计划中的这一项就保持原样。计划的其余部分不变。</translation>
    </message>
    <message>
        <source>Untick it to keep that.</source>
        <translation>要以 Recrew 为准，请取消勾选。</translation>
    </message>
    <message>
        <source>Untick one of the two.</source>
        <translation>请取消其中一处的勾选。</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>截止</translation>
    </message>
    <message>
        <source>Until the next one starts</source>
        <translation>到下一项开始为止</translation>
    </message>
    <message>
        <source>Update Recrew to open it.</source>
        <translation>请升级 Recrew 后再打开。</translation>
    </message>
    <message>
        <source>Update it anyway</source>
        <translation>仍然更新</translation>
    </message>
    <message>
        <source>Update my workbook</source>
        <translation>更新我的工作簿</translation>
    </message>
    <message>
        <source>Update my workbook as…</source>
        <translation>更新我的工作簿并另存为…</translation>
    </message>
    <message>
        <source>Update workbook</source>
        <translation>更新工作簿</translation>
    </message>
    <message>
        <source>Updated by Recrew</source>
        <translation>Recrew 更新记录</translation>
    </message>
    <message>
        <source>Use a name from the list of projects.</source>
        <translation>请使用项目表中的名称。</translation>
    </message>
    <message>
        <source>Use an ID from the list of operations.</source>
        <translation>请使用工序表中的工序号。</translation>
    </message>
    <message>
        <source>Use as the due date</source>
        <translation>设为交货期</translation>
    </message>
    <message>
        <source>Use not started, started or done.</source>
        <translation>请使用“未开始”“已开始”或“已完成”。</translation>
    </message>
    <message>
        <source>Use numbers throughout, or dates throughout.</source>
        <translation>请全部使用数字，或全部使用日期。</translation>
    </message>
    <message>
        <source>Use one of these: {methods}.</source>
        <translation>请使用以下之一：{methods}。</translation>
    </message>
    <message>
        <source>Use one of these: {types}.</source>
        <translation>请使用以下之一：{types}。</translation>
    </message>
    <message>
        <source>Use the clock</source>
        <translation>取电脑时间</translation>
    </message>
    <message>
        <source>Use the name of a station that an operation lists.</source>
        <translation>请使用工序中列出的工位名称。</translation>
    </message>
    <message>
        <source>Use the solver “auto” for this plan.</source>
        <translation>这份计划请使用“auto”算法。</translation>
    </message>
    <message>
        <source>Use these estimates</source>
        <translation>使用这些估算值</translation>
    </message>
    <message>
        <source>Usual hours</source>
        <translation>常规班</translation>
    </message>
    <message>
        <source>Violet with +: overtime.</source>
        <translation>紫色带 +：加班。</translation>
    </message>
    <message>
        <source>Wages are fixed</source>
        <translation>固定工资</translation>
    </message>
    <message>
        <source>Wages are paid anyway</source>
        <translation>工资照发（固定工资）</translation>
    </message>
    <message>
        <source>Wages are paid anyway, so extra cost is only what is paid on top.</source>
        <translation>工资照发，因此额外成本只计另外支付的部分。</translation>
    </message>
    <message>
        <source>Wages are taken as fixed: people are paid anyway, so only overtime, extra costs and penalties count as money.</source>
        <translation>按固定工资计算：工资照发，所以只有加班费、额外成本和罚金算作支出。</translation>
    </message>
    <message>
        <source>Wang</source>
        <translation>王伟</translation>
    </message>
    <message>
        <source>We pay by the hour</source>
        <translation>计时工资</translation>
    </message>
    <message>
        <source>Wed</source>
        <translation>周三</translation>
    </message>
    <message>
        <source>Week</source>
        <translation>整周</translation>
    </message>
    <message>
        <source>Weekend in a holiday</source>
        <translation>假期中的周末</translation>
    </message>
    <message>
        <source>What Recrew assumed in reading this file</source>
        <translation>Recrew 读取这个文件时按默认处理的地方</translation>
    </message>
    <message>
        <source>What a change of crew weighs, for operations that give none.</source>
        <translation>换一次人折合多少成本，用于没有单独填写的工序。</translation>
    </message>
    <message>
        <source>What an hour of this person&apos;s work costs.</source>
        <translation>这个人干一小时的成本。</translation>
    </message>
    <message>
        <source>What changed</source>
        <translation>有哪些修改</translation>
    </message>
    <message>
        <source>What changed in “{name}”</source>
        <translation>“{name}”中的修改</translation>
    </message>
    <message>
        <source>What changes</source>
        <translation>改了什么</translation>
    </message>
    <message>
        <source>What differs from the plan is in bold.</source>
        <translation>和原计划不一样的用粗体。</translation>
    </message>
    <message>
        <source>What do the numbers in the links refer to?</source>
        <translation>紧前工序里的数字指什么？</translation>
    </message>
    <message>
        <source>What does “{column}” give?</source>
        <translation>“{column}”表示什么？</translation>
    </message>
    <message>
        <source>What does “{text}” mean on the roster?</source>
        <translation>考勤表中的“{text}”是什么意思？</translation>
    </message>
    <message>
        <source>What happened</source>
        <translation>出了什么事</translation>
    </message>
    <message>
        <source>What happened, in your own words.</source>
        <translation>用自己的话写明出了什么事。</translation>
    </message>
    <message>
        <source>What has gone wrong. Leave it empty to record disruptions in Recrew.</source>
        <translation>已经出的异常。也可以留空，到 Recrew 里再记。</translation>
    </message>
    <message>
        <source>What is a later due date worth?</source>
        <translation>推迟交货期能省多少？</translation>
    </message>
    <message>
        <source>What is done so far stays. The rest is planned like work not yet begun.</source>
        <translation>已做的部分保留，余下部分按未开工的活来安排。</translation>
    </message>
    <message>
        <source>What is wrong</source>
        <translation>问题</translation>
    </message>
    <message>
        <source>What is “{text}”?</source>
        <translation>“{text}”是什么？</translation>
    </message>
    <message>
        <source>What it waits for, such as “3, 5”, “4FS+2h” or “7SS”. An empty cell means nothing. Delete the column if each operation simply follows the one before.</source>
        <translation>要等待的工序，如“3, 5”“4FS+2h”或“7SS”。留空表示不用等待。如果各工序只是依次进行，请删除这一列。</translation>
    </message>
    <message>
        <source>What larger crews would take is estimated, and marked as such.</source>
        <translation>增加人手后的工时是估算的，并会标明。</translation>
    </message>
    <message>
        <source>What runs in sequence is one of: {answers}.</source>
        <translation>先后顺序可选：{answers}。</translation>
    </message>
    <message>
        <source>What runs in sequence?</source>
        <translation>哪些工作按先后顺序进行？</translation>
    </message>
    <message>
        <source>What someone in its crew must hold. “2×welding” asks for two people.</source>
        <translation>人员中须有人具备的技能。“2×焊接”表示需要两人。</translation>
    </message>
    <message>
        <source>What the operation is called.</source>
        <translation>工序的名称。</translation>
    </message>
    <message>
        <source>What this person is qualified for, with commas between.</source>
        <translation>此人具备的技能，用逗号分隔。</translation>
    </message>
    <message>
        <source>What this way costs apart from wages.</source>
        <translation>这种做法在工资之外的成本。</translation>
    </message>
    <message>
        <source>What to do</source>
        <translation>解决办法</translation>
    </message>
    <message>
        <source>What to print</source>
        <translation>打印内容</translation>
    </message>
    <message>
        <source>What was assumed</source>
        <translation>默认处理的地方</translation>
    </message>
    <message>
        <source>What was assumed…</source>
        <translation>默认处理的地方…</translation>
    </message>
    <message>
        <source>When</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>When an absence or a breakdown begins.</source>
        <translation>缺勤或设备故障的开始时间。</translation>
    </message>
    <message>
        <source>When an absence, a breakdown or a delay ends, or the new due date.</source>
        <translation>缺勤、设备故障或延迟的结束时间，或新的交货期。</translation>
    </message>
    <message>
        <source>When does the shop work?</source>
        <translation>车间什么时候上班？</translation>
    </message>
    <message>
        <source>When each project must be finished.</source>
        <translation>各项目必须在何时完工。</translation>
    </message>
    <message>
        <source>When it must end.</source>
        <translation>加班最晚结束的时间。</translation>
    </message>
    <message>
        <source>When overtime may be worked. Each option uses only what it needs. Pay is a multiple of the rate, such as 1.5. With no shift named, it is open to everyone.</source>
        <translation>哪些时间可以加班。各方案只用它需要的部分。倍率是时薪的倍数，如 1.5。不填班次表示人人可加。</translation>
    </message>
    <message>
        <source>When overtime may be worked. The search chooses it where it helps.</source>
        <translation>可以加班的时段。搜索会在有帮助时选用。</translation>
    </message>
    <message>
        <source>When overtime may begin.</source>
        <translation>加班最早开始的时间。</translation>
    </message>
    <message>
        <source>When something goes wrong, record it, and the options appear here.</source>
        <translation>出现异常时记录下来，方案会显示在这里。</translation>
    </message>
    <message>
        <source>When such a day ends.</source>
        <translation>这一天的下班时间。</translation>
    </message>
    <message>
        <source>When work begins. For a lunch break, use two rows.</source>
        <translation>上班时间。有午休请分两行填写。</translation>
    </message>
    <message>
        <source>When work ends. A night shift may pass midnight.</source>
        <translation>下班时间。夜班可以跨过午夜。</translation>
    </message>
    <message>
        <source>Where a duration does not agree with its row&apos;s dates, the dates were kept.</source>
        <translation>工时与本行日期不符的，以日期为准。</translation>
    </message>
    <message>
        <source>Where an operation has only one duration, Recrew can estimate how long other crews would take. Estimates are guesses from the assumptions below, and are marked wherever they appear.</source>
        <translation>只填了一种工时的工序，Recrew 可以估算换别的人员配置要干多久。估算值按下面的依据推算，用到的地方都会标明。</translation>
    </message>
    <message>
        <source>Where no crew or method is planned, the first listed way that suits is used.</source>
        <translation>未指定人员或方式的工序，采用工时表中第一个适用的做法。</translation>
    </message>
    <message>
        <source>Where the dates have linked work overlap a little, the link allows that much.</source>
        <translation>前后工序按日期略有搭接的，允许照样搭接。</translation>
    </message>
    <message>
        <source>Whether an operation may start before its planned start.</source>
        <translation>工序是否可以早于计划时间开工。</translation>
    </message>
    <message>
        <source>Whether work may start sooner than it was planned to</source>
        <translation>工序是否可以早于计划时间开工</translation>
    </message>
    <message>
        <source>Which column names the machine, line or gang that does the work?</source>
        <translation>哪一列是承担工作的设备、产线或班组？</translation>
    </message>
    <message>
        <source>Which column says when the work is due?</source>
        <translation>哪一列是工作的交期？</translation>
    </message>
    <message>
        <source>Which month do these days begin in?</source>
        <translation>这些日期从哪个月开始？</translation>
    </message>
    <message>
        <source>Which month does this roster begin in?</source>
        <translation>这份考勤表从哪个月开始？</translation>
    </message>
    <message>
        <source>Which of the two is the plan? The other is read as its roster.</source>
        <translation>两个文件中哪个是计划？另一个将作为人员名单读取。</translation>
    </message>
    <message>
        <source>Which year do these days begin in?</source>
        <translation>这些日期从哪一年开始？</translation>
    </message>
    <message>
        <source>Who</source>
        <translation>人员</translation>
    </message>
    <message>
        <source>Who can work, with grade and rate. A count above 1 makes a pool, such as 3 welders. With no shift named, a worker works all the shop’s hours. The overtime limit is in hours a month; 0 means never. Type over a name to change it everywhere.</source>
        <translation>谁能干活，及其工种和时薪。人数大于 1 表示一组人，如 3 名焊工。不填班次的人，车间的所有班次都上。加班上限按每月小时数计，0 表示不加班。直接改姓名，各处会一起改。</translation>
    </message>
    <message>
        <source>Who does what</source>
        <translation>派工表</translation>
    </message>
    <message>
        <source>Who does what: {period}</source>
        <translation>派工表：{period}</translation>
    </message>
    <message>
        <source>Who holds which skill was read from this sheet.</source>
        <translation>已从此表读取各人具备的技能。</translation>
    </message>
    <message>
        <source>Who works outside their own shifts. The cost is the whole pay for those hours.</source>
        <translation>本人班次以外的工作。成本为这些小时的全部工资。</translation>
    </message>
    <message>
        <source>Whole project</source>
        <translation>整个项目</translation>
    </message>
    <message>
        <source>Whose overtime this is. Empty: everyone&apos;s.</source>
        <translation>适用的班次。留空表示所有人。</translation>
    </message>
    <message>
        <source>Why</source>
        <translation>原因</translation>
    </message>
    <message>
        <source>Why it moves</source>
        <translation>变动原因</translation>
    </message>
    <message>
        <source>Why this one? (optional)</source>
        <translation>为什么选它？（选填）</translation>
    </message>
    <message>
        <source>Will we ship?</source>
        <translation>能按期发货吗？</translation>
    </message>
    <message>
        <source>Win time back</source>
        <translation>设法赶工</translation>
    </message>
    <message>
        <source>Wins back {time} for {amount}; still {late} late.</source>
        <translation>可抢回 {time}，{amount}；仍延期 {late}。</translation>
    </message>
    <message>
        <source>Wins back {time}; still {late} late.</source>
        <translation>可抢回 {time}；仍延期 {late}。</translation>
    </message>
    <message>
        <source>With a penalty of 0, “{name}” may be late at no cost.</source>
        <translation>罚金是 0，“{name}”延期也不花钱。</translation>
    </message>
    <message>
        <source>With that cancelled, the plan has no work left.</source>
        <translation>取消之后，计划中就没有任何工作了。</translation>
    </message>
    <message>
        <source>Work is from Monday to Friday, 08:00-12:00 and 13:00-17:00, until you change that under Plan, Shifts.</source>
        <translation>默认周一至周五 08:00-12:00、13:00-17:00 上班，可在“计划 &gt; 班次”中修改。</translation>
    </message>
    <message>
        <source>Work longer days</source>
        <translation>延长工作日</translation>
    </message>
    <message>
        <source>Work marked “{text}” is held up, and nothing says until when.</source>
        <translation>标为“{text}”的工作已受阻，但未说明到何时。</translation>
    </message>
    <message>
        <source>Work pauses for an absence or a breakdown of up to so many working hours.</source>
        <translation>缺勤或设备故障不超过这么多工作小时，工序就暂停等待。</translation>
    </message>
    <message>
        <source>Work that the crew shares</source>
        <translation>由全组人员分担的工作量</translation>
    </message>
    <message>
        <source>Work that was planned to start before now counts as started, and stays put.</source>
        <translation>按计划在当前时间以前开工的，都算已开工，不再动。</translation>
    </message>
    <message>
        <source>Work these hours</source>
        <translation>这个时段上班</translation>
    </message>
    <message>
        <source>Work this day</source>
        <translation>这天上班</translation>
    </message>
    <message>
        <source>Work under the same heading</source>
        <translation>同一标题下的工作</translation>
    </message>
    <message>
        <source>Work waits for an absence or a breakdown that is no longer than this. It cannot run across a longer one.</source>
        <translation>缺勤或故障不超过这个时长，工序就停下来等；更长的，工序不能跨过去。</translation>
    </message>
    <message>
        <source>Work was taken to end early on its day of finish, where the next begins.</source>
        <translation>下道工序在完成日当天开始，所以完成日不再算作一个工作日。</translation>
    </message>
    <message>
        <source>Work with the same “{column}”</source>
        <translation>“{column}”相同的工作</translation>
    </message>
    <message>
        <source>Workbooks</source>
        <translation>工作簿</translation>
    </message>
    <message>
        <source>Worker</source>
        <translation>工人</translation>
    </message>
    <message>
        <source>Worker leaves</source>
        <translation>人员离职</translation>
    </message>
    <message>
        <source>Workers</source>
        <translation>工人</translation>
    </message>
    <message>
        <source>Workers by shift</source>
        <translation>各班次人数</translation>
    </message>
    <message>
        <source>Workers with hours of their own keep those, in place of the shop&apos;s.</source>
        <translation>有个人工作时间的工人按其个人时间排班，而不按车间的时间。</translation>
    </message>
    <message>
        <source>Workers…</source>
        <translation>工人…</translation>
    </message>
    <message>
        <source>Working day</source>
        <translation>上班</translation>
    </message>
    <message>
        <source>Working out what it would win…</source>
        <translation>正在计算能挽回多少…</translation>
    </message>
    <message>
        <source>Working time, such as 4 h, 90 min or 2 days</source>
        <translation>工作时间，例如 4 小时、90 分钟或 2 天</translation>
    </message>
    <message>
        <source>Write 2027-03-18 18:00..2027-03-18 21:00, or clear the cell.</source>
        <translation>请写成 2027-03-18 18:00..2027-03-18 21:00，或清空单元格。</translation>
    </message>
    <message>
        <source>Write a count for each grade, as in {example}.</source>
        <translation>请写出各工种的人数，如 {example}。</translation>
    </message>
    <message>
        <source>Write a made-up sample plan.</source>
        <translation>生成虚构的示例计划。</translation>
    </message>
    <message>
        <source>Write a workbook to fill in.</source>
        <translation>生成供填写的工作簿。</translation>
    </message>
    <message>
        <source>Write all times as dates, with durations in working hours, or all as plain numbers.</source>
        <translation>时间要么全部写成日期（工时按工作小时计），要么全部写成纯数字。</translation>
    </message>
    <message>
        <source>Write it as in A: 1.2.</source>
        <translation>请写成 A: 1.2 的形式。</translation>
    </message>
    <message>
        <source>Write it as {form}.</source>
        <translation>请写成 {form}。</translation>
    </message>
    <message>
        <source>Write it without a comma.</source>
        <translation>请不要使用逗号。</translation>
    </message>
    <message>
        <source>Write its project and ID, as in {example}.</source>
        <translation>请写明项目和工序号，如 {example}。</translation>
    </message>
    <message>
        <source>Write links such as 4, 4SS or 4FS+2h.</source>
        <translation>紧前关系的写法如 4、4SS 或 4FS+2h。</translation>
    </message>
    <message>
        <source>Write over it</source>
        <translation>覆盖</translation>
    </message>
    <message>
        <source>Write rows as 5-7,12 or SHEET!5-7. The sheets are: {titles}.</source>
        <translation>行号请写成 5-7,12 或 工作表!5-7。现有工作表：{titles}。</translation>
    </message>
    <message>
        <source>Write the chosen option to a new workbook</source>
        <translation>把所选方案写入新的工作簿</translation>
    </message>
    <message>
        <source>Write the year first, as in 2026-11-07.</source>
        <translation>请把年份写在最前，如 2026-11-07。</translation>
    </message>
    <message>
        <source>Year first: {date}</source>
        <translation>年在前：{date}</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>Yes, add it</source>
        <translation>是，要加上</translation>
    </message>
    <message>
        <source>Yes, anyone for anyone</source>
        <translation>能，谁都可以顶</translation>
    </message>
    <message>
        <source>Yes, it is held until the last of them</source>
        <translation>是，一直占用到最后一道工序</translation>
    </message>
    <message>
        <source>Yes, read them so</source>
        <translation>对，就这样读</translation>
    </message>
    <message>
        <source>Yes, read them together</source>
        <translation>是，合在一起读取</translation>
    </message>
    <message>
        <source>Yes, swap them back</source>
        <translation>是，请换回来</translation>
    </message>
    <message>
        <source>Yes, take the order from the plan</source>
        <translation>不用，按计划里的先后排</translation>
    </message>
    <message>
        <source>You also have a version made by hand.</source>
        <translation>您还有一个手动方案。</translation>
    </message>
    <message>
        <source>You can have work moved until none is left.</source>
        <translation>也可以选择移动工作，直到不再重叠。</translation>
    </message>
    <message>
        <source>You can keep the overlaps as planned instead.</source>
        <translation>也可以保留原计划的重叠。</translation>
    </message>
    <message>
        <source>You left this row out.</source>
        <translation>您略过了这一行。</translation>
    </message>
    <message>
        <source>You may delete what you do not need, and add sheets and columns of your own.</source>
        <translation>不需要的内容可以删除，也可以添加自己的工作表和列。</translation>
    </message>
    <message>
        <source>You may not change “{name}”. Save under another name.</source>
        <translation>您没有修改“{name}”的权限。请另存为其他名称。</translation>
    </message>
    <message>
        <source>You may not save in “{folder}”. Choose another folder.</source>
        <translation>您无权保存到“{folder}”。请选择其他文件夹。</translation>
    </message>
    <message>
        <source>Your cells</source>
        <translation>您的单元格</translation>
    </message>
    <message>
        <source>Your changes up to {time} were kept.</source>
        <translation>已保留截至 {time} 的修改。</translation>
    </message>
    <message>
        <source>Your choice</source>
        <translation>您的选择</translation>
    </message>
    <message>
        <source>Your sheet has no column of starts, so they are only on the added sheet.</source>
        <translation>您的表中没有开始时间列，因此开始时间只写在新增的工作表中。</translation>
    </message>
    <message>
        <source>Your version</source>
        <translation>手动方案</translation>
    </message>
    <message>
        <source>Your version works, and no option found beats it.</source>
        <translation>手动方案行得通，目前没有比它更好的。</translation>
    </message>
    <message>
        <source>Your version works, but another option is cheaper or steadier at no loss.</source>
        <translation>手动方案行得通，不过有个方案更省钱或变动更小，别的方面也不差。</translation>
    </message>
    <message>
        <source>Your version works, but another option is less late.</source>
        <translation>手动方案行得通，不过有个方案延期更少。</translation>
    </message>
    <message>
        <source>Your version works.</source>
        <translation>手动方案行得通。</translation>
    </message>
    <message>
        <source>Zhao</source>
        <translation>赵敏</translation>
    </message>
    <message>
        <source>Zoom in</source>
        <translation>放大</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>缩小</translation>
    </message>
    <message>
        <source>a new operation after this one, for the same crew</source>
        <translation>在这道工序后追加一道，由同一批人干</translation>
    </message>
    <message>
        <source>a new project, copied from this one, with its own due date</source>
        <translation>复制该项目作为新项目，并另定交货期</translation>
    </message>
    <message>
        <source>a note for the export&apos;s history</source>
        <translation>写入导出文件历史记录的备注</translation>
    </message>
    <message>
        <source>accepting a new plan</source>
        <translation>采用新计划</translation>
    </message>
    <message>
        <source>adding an operation</source>
        <translation>添加工序</translation>
    </message>
    <message>
        <source>allowing overtime</source>
        <translation>允许加班</translation>
    </message>
    <message>
        <source>allowing overtime again</source>
        <translation>恢复加班</translation>
    </message>
    <message>
        <source>allowing overtime and larger crews</source>
        <translation>允许加班并增加人手</translation>
    </message>
    <message>
        <source>answer a question about the file</source>
        <translation>回答关于文件的问题</translation>
    </message>
    <message>
        <source>answers and column choices, as JSON</source>
        <translation>回答和列的指定，JSON 格式</translation>
    </message>
    <message>
        <source>any</source>
        <translation>不限</translation>
    </message>
    <message>
        <source>argument %(argument_name)s: %(message)s</source>
        <translation>参数 %(argument_name)s：%(message)s</translation>
    </message>
    <message>
        <source>breakdowns</source>
        <translation>设备故障</translation>
    </message>
    <message>
        <source>by the computer’s clock</source>
        <translation>按电脑时钟</translation>
    </message>
    <message>
        <source>calendar days</source>
        <translation>日历天</translation>
    </message>
    <message>
        <source>changing a disruption</source>
        <translation>修改异常</translation>
    </message>
    <message>
        <source>changing locks</source>
        <translation>修改锁定</translation>
    </message>
    <message>
        <source>crew changed</source>
        <translation>人员调整</translation>
    </message>
    <message>
        <source>custom fields</source>
        <translation>自定义字段</translation>
    </message>
    <message>
        <source>dates and working hours</source>
        <translation>日期和工作小时</translation>
    </message>
    <message>
        <source>default: 0</source>
        <translation>默认：0</translation>
    </message>
    <message>
        <source>default: auto</source>
        <translation>默认：auto</translation>
    </message>
    <message>
        <source>default: the earliest moment that they touch</source>
        <translation>当前时间；默认从最早的异常算起</translation>
    </message>
    <message>
        <source>default: the system&apos;s</source>
        <translation>默认：跟随系统</translation>
    </message>
    <message>
        <source>default: valve</source>
        <translation>默认：valve</translation>
    </message>
    <message>
        <source>discarding your version</source>
        <translation>放弃手动方案</translation>
    </message>
    <message>
        <source>disruptions, added to the pending ones</source>
        <translation>异常（追加到待处理的异常中）</translation>
    </message>
    <message>
        <source>do without edits, named as “recrew check” lists them</source>
        <translation>不采纳这些修改，名称见“recrew check”的列表</translation>
    </message>
    <message>
        <source>editing tables</source>
        <translation>编辑表格</translation>
    </message>
    <message>
        <source>elapsed</source>
        <translation>自然时</translation>
    </message>
    <message>
        <source>elapsed hours</source>
        <translation>自然小时</translation>
    </message>
    <message>
        <source>ends at another time</source>
        <translation>完工时间有变</translation>
    </message>
    <message>
        <source>estimate other crews&apos; durations where an operation has only one</source>
        <translation>对只有一个工时的工序，估算其他人员配置的工时</translation>
    </message>
    <message>
        <source>estimating durations</source>
        <translation>估算工时</translation>
    </message>
    <message>
        <source>expected one argument</source>
        <translation>需要一个值</translation>
    </message>
    <message>
        <source>export the option to this .xlsx file, or as Microsoft Project .xml</source>
        <translation>把方案导出到此 .xlsx 文件，或导出为 Microsoft Project 的 .xml 文件</translation>
    </message>
    <message>
        <source>fixed costs</source>
        <translation>固定费用</translation>
    </message>
    <message>
        <source>fixed: people are paid anyway, and only overtime costs; default: the plan&apos;s</source>
        <translation>fixed：工资照发，只有加班计成本；默认：按计划中的设置</translation>
    </message>
    <message>
        <source>give smallest, cheapest, balanced, steadiest, fewest-changes or an option&apos;s number</source>
        <translation>请给出 smallest、cheapest、balanced、steadiest、fewest-changes 或方案编号</translation>
    </message>
    <message>
        <source>h</source>
        <translation>小时</translation>
    </message>
    <message>
        <source>held stations</source>
        <translation>占用工位</translation>
    </message>
    <message>
        <source>ignored explicit argument %r</source>
        <translation>不能带值 %r</translation>
    </message>
    <message>
        <source>inactive tasks</source>
        <translation>停用的任务</translation>
    </message>
    <message>
        <source>inserted projects</source>
        <translation>插入的子项目</translation>
    </message>
    <message>
        <source>invalid choice: %(value)r (choose from %(choices)s)</source>
        <translation>无效的选择：%(value)r（可选 %(choices)s）</translation>
    </message>
    <message>
        <source>it cannot start until {until}</source>
        <translation>要到 {until} 才能开工</translation>
    </message>
    <message>
        <source>it could not begin as planned, and that time has passed</source>
        <translation>没能按计划开工，原定时间已过</translation>
    </message>
    <message>
        <source>it is extra work</source>
        <translation>是追加工作</translation>
    </message>
    <message>
        <source>it is recorded as ahead of plan</source>
        <translation>进度记录显示提前了</translation>
    </message>
    <message>
        <source>it is the rest of {job}</source>
        <translation>是{job} 没干完的部分</translation>
    </message>
    <message>
        <source>it must end before {name} goes away</source>
        <translation>要在{name}离岗前完工</translation>
    </message>
    <message>
        <source>it must end before {name} goes out of use</source>
        <translation>必须在 {name} 停用前完成</translation>
    </message>
    <message>
        <source>it must end by the due date</source>
        <translation>要在交货期前完工</translation>
    </message>
    <message>
        <source>it must make way for {other}</source>
        <translation>要给{other} 让路</translation>
    </message>
    <message>
        <source>it waits for its crew&apos;s shift</source>
        <translation>要等其人员上班</translation>
    </message>
    <message>
        <source>it waits for the elapsed time of {other}</source>
        <translation>要等{other} 的自然时间（固化、冷却等）结束</translation>
    </message>
    <message>
        <source>it waits for {name} to be back</source>
        <translation>要等{name}返岗</translation>
    </message>
    <message>
        <source>it waits for {name} to be back in use</source>
        <translation>要等 {name} 恢复使用</translation>
    </message>
    <message>
        <source>it waits for {name}, where {other} is done first</source>
        <translation>要等{name}腾出来，那里先干{other}</translation>
    </message>
    <message>
        <source>it waits for {name}, who is on {other}</source>
        <translation>要等{name}干完{other}</translation>
    </message>
    <message>
        <source>it waits for {other}</source>
        <translation>要等{other}</translation>
    </message>
    <message>
        <source>iteration limit; alone, it makes a run repeatable</source>
        <translation>迭代次数上限；单独使用时结果可重现</translation>
    </message>
    <message>
        <source>its start is locked</source>
        <translation>开工时间已锁定</translation>
    </message>
    <message>
        <source>leave out a sheet, or rows such as 5-7,12 or SHEET!5-7</source>
        <translation>不读取某个工作表或某些行，如 5-7,12 或 工作表!5-7</translation>
    </message>
    <message>
        <source>let --out or --update replace the plan&apos;s own file</source>
        <translation>允许 --out 或 --update 覆盖计划的原文件</translation>
    </message>
    <message>
        <source>letting anyone stand in</source>
        <translation>允许任何人顶班</translation>
    </message>
    <message>
        <source>letting jobs change places</source>
        <translation>允许调换顺序</translation>
    </message>
    <message>
        <source>level-of-effort and WBS summary activities</source>
        <translation>配合作业和 WBS 汇总作业</translation>
    </message>
    <message>
        <source>levelling delays</source>
        <translation>资源调配延迟</translation>
    </message>
    <message>
        <source>material and cost resources</source>
        <translation>材料和费用类资源</translation>
    </message>
    <message>
        <source>minutes</source>
        <translation>分钟</translation>
    </message>
    <message>
        <source>money or quantities</source>
        <translation>金额或数量</translation>
    </message>
    <message>
        <source>months</source>
        <translation>月</translation>
    </message>
    <message>
        <source>moving the due date</source>
        <translation>修改交货期</translation>
    </message>
    <message>
        <source>new</source>
        <translation>新增</translation>
    </message>
    <message>
        <source>new work</source>
        <translation>新增工作</translation>
    </message>
    <message>
        <source>nobody</source>
        <translation>无人</translation>
    </message>
    <message>
        <source>options</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>output</source>
        <translation>输出</translation>
    </message>
    <message>
        <source>overtime limits</source>
        <translation>加班上限</translation>
    </message>
    <message>
        <source>overtime pay</source>
        <translation>加班费</translation>
    </message>
    <message>
        <source>overtime rates</source>
        <translation>加班费率</translation>
    </message>
    <message>
        <source>person-hours</source>
        <translation>人工时</translation>
    </message>
    <message>
        <source>plain numbers</source>
        <translation>纯数字</translation>
    </message>
    <message>
        <source>positional arguments</source>
        <translation>位置参数</translation>
    </message>
    <message>
        <source>print every option in full, as JSON</source>
        <translation>以 JSON 输出所有方案的全部内容</translation>
    </message>
    <message>
        <source>rates that change with time</source>
        <translation>分时段的费率</translation>
    </message>
    <message>
        <source>read rows that were taken for headings, phases or totals</source>
        <translation>读取被当作标题、阶段或合计的行</translation>
    </message>
    <message>
        <source>reading</source>
        <translation>读取</translation>
    </message>
    <message>
        <source>recording a disruption</source>
        <translation>记录异常</translation>
    </message>
    <message>
        <source>recording progress</source>
        <translation>记录进度</translation>
    </message>
    <message>
        <source>removing a disruption</source>
        <translation>删除异常</translation>
    </message>
    <message>
        <source>removing estimates</source>
        <translation>删除估算值</translation>
    </message>
    <message>
        <source>removing locks</source>
        <translation>解除锁定</translation>
    </message>
    <message>
        <source>removing progress</source>
        <translation>删除进度</translation>
    </message>
    <message>
        <source>replace an existing file</source>
        <translation>替换已有文件</translation>
    </message>
    <message>
        <source>ruling out overtime</source>
        <translation>排除加班</translation>
    </message>
    <message>
        <source>saved baselines</source>
        <translation>保存的基线</translation>
    </message>
    <message>
        <source>search</source>
        <translation>重排</translation>
    </message>
    <message>
        <source>seconds</source>
        <translation>秒</translation>
    </message>
    <message>
        <source>setting now</source>
        <translation>设定当前时间</translation>
    </message>
    <message>
        <source>shifts</source>
        <translation>班次</translation>
    </message>
    <message>
        <source>show the version</source>
        <translation>显示版本</translation>
    </message>
    <message>
        <source>show this help message and exit</source>
        <translation>显示此帮助并退出</translation>
    </message>
    <message>
        <source>skills</source>
        <translation>技能</translation>
    </message>
    <message>
        <source>starts at another time</source>
        <translation>开工时间有变</translation>
    </message>
    <message>
        <source>station capacities</source>
        <translation>工位容量</translation>
    </message>
    <message>
        <source>steps and notebooks</source>
        <translation>步骤和记事本</translation>
    </message>
    <message>
        <source>take in the edits in a newer copy of your own file, such as a fresh export</source>
        <translation>从您自己文件的较新版本（如新导出的文件）中并入修改</translation>
    </message>
    <message>
        <source>takes less time</source>
        <translation>工时减少</translation>
    </message>
    <message>
        <source>takes longer</source>
        <translation>工时增加</translation>
    </message>
    <message>
        <source>taking in the edits</source>
        <translation>并入修改</translation>
    </message>
    <message>
        <source>tasks of other projects</source>
        <translation>别的项目的任务</translation>
    </message>
    <message>
        <source>that is when it really began</source>
        <translation>这是实际开工时间</translation>
    </message>
    <message>
        <source>the .xlsx file to write</source>
        <translation>要写入的 .xlsx 文件</translation>
    </message>
    <message>
        <source>the IDs</source>
        <translation>工序号</translation>
    </message>
    <message>
        <source>the change by hand</source>
        <translation>手动调整</translation>
    </message>
    <message>
        <source>the change to early starts</source>
        <translation>修改提前开工设置</translation>
    </message>
    <message>
        <source>the choice about overlaps</source>
        <translation>重叠的保留设置</translation>
    </message>
    <message>
        <source>the choice of stand-ins</source>
        <translation>顶班设置</translation>
    </message>
    <message>
        <source>the choice of wages</source>
        <translation>工资设置</translation>
    </message>
    <message>
        <source>the column “{title}”</source>
        <translation>“{title}”列</translation>
    </message>
    <message>
        <source>the due date moves</source>
        <translation>交货期变更</translation>
    </message>
    <message>
        <source>the earliest moment that the disruptions touch</source>
        <translation>从最早的异常算起</translation>
    </message>
    <message>
        <source>the exact solver, for serial plans</source>
        <translation>精确算法，用于工序一道接一道的计划</translation>
    </message>
    <message>
        <source>the following arguments are required: %s</source>
        <translation>缺少必需的参数：%s</translation>
    </message>
    <message>
        <source>the improved MOICA alone</source>
        <translation>只用改进的 MOICA</translation>
    </message>
    <message>
        <source>the operation cannot start for so long</source>
        <translation>工序延迟这么久才能开工</translation>
    </message>
    <message>
        <source>the operation cannot start until then</source>
        <translation>工序到此时才能开工</translation>
    </message>
    <message>
        <source>the operation or the project is dropped</source>
        <translation>取消该工序或项目</translation>
    </message>
    <message>
        <source>the operation takes so many times as long</source>
        <translation>工序的工时变为这么多倍</translation>
    </message>
    <message>
        <source>the operation takes so much longer</source>
        <translation>工序因返工增加这么多工时</translation>
    </message>
    <message>
        <source>the option to show and export; default: smallest under fixed wages, else balanced</source>
        <translation>要显示和导出的方案；默认：固定工资时为 smallest，否则为 balanced</translation>
    </message>
    <message>
        <source>the plan&apos;s file</source>
        <translation>计划文件</translation>
    </message>
    <message>
        <source>the rows, counted from the first</source>
        <translation>从第一行数起的顺序号</translation>
    </message>
    <message>
        <source>the running operation is split at now; its rest may wait or change hands</source>
        <translation>正在进行的工序在当前时刻拆开；余下部分可以等待或换人</translation>
    </message>
    <message>
        <source>the same</source>
        <translation>不变</translation>
    </message>
    <message>
        <source>the sheet&apos;s row numbers</source>
        <translation>工作表的行号</translation>
    </message>
    <message>
        <source>the station is out of use</source>
        <translation>该工位停用</translation>
    </message>
    <message>
        <source>the usual method</source>
        <translation>常规方式</translation>
    </message>
    <message>
        <source>the worker is away</source>
        <translation>工人缺勤</translation>
    </message>
    <message>
        <source>the worker is gone from then on</source>
        <translation>该工人从此时起离职</translation>
    </message>
    <message>
        <source>the workers, if kept apart</source>
        <translation>人员名单（如单独存放）</translation>
    </message>
    <message>
        <source>this option puts it there, though nothing forces it</source>
        <translation>方案这样排，但不是非这样不可</translation>
    </message>
    <message>
        <source>time limit; default: 10, or none with --iterations</source>
        <translation>时限（秒）；默认：10，指定 --iterations 时不限</translation>
    </message>
    <message>
        <source>time {first} to {last}</source>
        <translation>时间 {first} 至 {last}</translation>
    </message>
    <message>
        <source>uneven work within a task</source>
        <translation>任务内不均匀的工时分布</translation>
    </message>
    <message>
        <source>units that change with time</source>
        <translation>分时段的人数</translation>
    </message>
    <message>
        <source>unrecognized arguments: %s</source>
        <translation>无法识别的参数：%s</translation>
    </message>
    <message>
        <source>until {time}</source>
        <translation>至 {time}</translation>
    </message>
    <message>
        <source>usage: </source>
        <translation>用法：</translation>
    </message>
    <message>
        <source>weeks</source>
        <translation>周</translation>
    </message>
    <message>
        <source>where the plan lists no overtime, offer weekday evenings and Saturdays</source>
        <translation>计划中未列加班时，允许工作日晚上和周六加班</translation>
    </message>
    <message>
        <source>with overtime</source>
        <translation>需加班</translation>
    </message>
    <message>
        <source>with {names}</source>
        <translation>与{names}一起</translation>
    </message>
    <message>
        <source>without its overtime</source>
        <translation>不再加班</translation>
    </message>
    <message>
        <source>workdays</source>
        <translation>工作日</translation>
    </message>
    <message>
        <source>working days</source>
        <translation>工作日</translation>
    </message>
    <message>
        <source>working hours</source>
        <translation>个工作小时</translation>
    </message>
    <message>
        <source>working longer days</source>
        <translation>延长工作日</translation>
    </message>
    <message>
        <source>write a copy of your own workbook with the option in its cells</source>
        <translation>另存一份您自己的工作簿，把方案写入其单元格</translation>
    </message>
    <message>
        <source>{change}, from {day}.</source>
        <translation>{day}起，{change}。</translation>
    </message>
    <message>
        <source>{change}.</source>
        <translation>{change}。</translation>
    </message>
    <message>
        <source>{count} by {solver}</source>
        <translation>{solver} {count} 个</translation>
    </message>
    <message>
        <source>{count} deadlines missed</source>
        <translation>{count} 道工序超过最晚完成时间</translation>
    </message>
    <message>
        <source>{count} jobs</source>
        <translation>{count} 道工序</translation>
    </message>
    <message>
        <source>{count} jobs start later.</source>
        <translation>{count} 道工序顺延。</translation>
    </message>
    <message>
        <source>{count} late · {order} ships {day}</source>
        <translation>{count} 项延期 · {order} {day}发货</translation>
    </message>
    <message>
        <source>{count} links</source>
        <translation>{count} 个紧前关系</translation>
    </message>
    <message>
        <source>{count} more crews change.</source>
        <translation>另有 {count} 道工序调整人员。</translation>
    </message>
    <message>
        <source>{count} more in the gang</source>
        <translation>班组增加 {count} 人</translation>
    </message>
    <message>
        <source>{count} more projects are late.</source>
        <translation>另有 {count} 个项目延期。</translation>
    </message>
    <message>
        <source>{count} of {total}</source>
        <translation>{count} / {total}</translation>
    </message>
    <message>
        <source>{count} operations</source>
        <translation>{count} 道工序</translation>
    </message>
    <message>
        <source>{count} operations miss their deadlines, {job} by {time}.</source>
        <translation>{count} 道工序赶不上各自的期限，其中 {job} 晚 {time}。</translation>
    </message>
    <message>
        <source>{count} options, proven optimal</source>
        <translation>{count} 个方案，已确认没有更好的</translation>
    </message>
    <message>
        <source>{count} options, the best found</source>
        <translation>{count} 个方案（目前找到最好的）</translation>
    </message>
    <message>
        <source>{count} people</source>
        <translation>{count} 人</translation>
    </message>
    <message>
        <source>{count} projects due</source>
        <translation>{count} 个项目到期</translation>
    </message>
    <message>
        <source>{count} starts move</source>
        <translation>{count} 道工序改期</translation>
    </message>
    <message>
        <source>{count} things were assumed. The first: {text}</source>
        <translation>有 {count} 处是按默认处理的。第一处：{text}</translation>
    </message>
    <message>
        <source>{crew}, takes {time}</source>
        <translation>{crew}，用时 {time}</translation>
    </message>
    <message>
        <source>{date} is listed both as worked and as not worked.</source>
        <translation>{date} 既列为上班，又列为不上班。</translation>
    </message>
    <message>
        <source>{date} is too far from the plan.</source>
        <translation>{date} 离计划太远。</translation>
    </message>
    <message>
        <source>{days} days</source>
        <translation>{days} 天</translation>
    </message>
    <message>
        <source>{days} workdays</source>
        <translation>{days} 个工作日</translation>
    </message>
    <message>
        <source>{days}, round the clock</source>
        <translation>{days}，24 小时</translation>
    </message>
    <message>
        <source>{days}, {hours}</source>
        <translation>{days}，{hours}</translation>
    </message>
    <message>
        <source>{day} {month}</source>
        <translation>{month}{day}日</translation>
    </message>
    <message>
        <source>{day}, {start} to {end}: extra hours, or instead of the usual ones?</source>
        <translation>{day} {start} 至 {end}：是另外加班，还是代替当天的正常班次？</translation>
    </message>
    <message>
        <source>{edit} {ours} Which holds?</source>
        <translation>{edit}{ours}以哪个为准？</translation>
    </message>
    <message>
        <source>{encoding}: {sample}</source>
        <translation>{encoding}：{sample}</translation>
    </message>
    <message>
        <source>{first} and {second} are locked to overlap, and both need {name}.</source>
        <translation>{first} 和 {second} 锁定的时间撞了，都要用{name}。</translation>
    </message>
    <message>
        <source>{first} to {last} {year}</source>
        <translation>{year}年{first}至{last}</translation>
    </message>
    <message>
        <source>{first} {first_year} to {last} {year}</source>
        <translation>{first_year}年{first}至{year}年{last}</translation>
    </message>
    <message>
        <source>{first} {second}</source>
        <translation>{first}{second}</translation>
    </message>
    <message>
        <source>{first}, {second}</source>
        <translation>{first}、{second}</translation>
    </message>
    <message>
        <source>{header} (h)</source>
        <translation>{header}（小时）</translation>
    </message>
    <message>
        <source>{header} ({unit})</source>
        <translation>{header}（{unit}）</translation>
    </message>
    <message>
        <source>{hours} h</source>
        <translation>{hours} 小时</translation>
    </message>
    <message>
        <source>{hours} h in {month}</source>
        <translation>{month} 共 {hours} 小时</translation>
    </message>
    <message>
        <source>{hours} h {minutes} min</source>
        <translation>{hours} 小时 {minutes} 分钟</translation>
    </message>
    <message>
        <source>{hours} of {limit} h in {month}</source>
        <translation>{month} 共 {hours} 小时，上限 {limit} 小时</translation>
    </message>
    <message>
        <source>{hours} person-hours</source>
        <translation>{hours} 人工时</translation>
    </message>
    <message>
        <source>{ids} are locked to overlap, which is more than {name} can carry.</source>
        <translation>{ids} 锁定在同一时间，{name}忙不过来。</translation>
    </message>
    <message>
        <source>{job} (rest)</source>
        <translation>{job}（余下部分）</translation>
    </message>
    <message>
        <source>{job} cancelled</source>
        <translation>{job} 已取消</translation>
    </message>
    <message>
        <source>{job} cannot start at its locked time.</source>
        <translation>{job} 无法在锁定的时间开工。</translation>
    </message>
    <message>
        <source>{job} delayed by {time}</source>
        <translation>{job} 延迟 {time}</translation>
    </message>
    <message>
        <source>{job} delayed until {until}</source>
        <translation>{job} 延迟至 {until}</translation>
    </message>
    <message>
        <source>{job} goes to {new}, in place of {old}.</source>
        <translation>{job} 由 {old} 改为 {new} 来做。</translation>
    </message>
    <message>
        <source>{job} has already ended.</source>
        <translation>{job} 已经结束。</translation>
    </message>
    <message>
        <source>{job} has an actual time that is after now.</source>
        <translation>{job} 的实际时间晚于当前时间。</translation>
    </message>
    <message>
        <source>{job} has no duration for this crew.</source>
        <translation>{job} 没有这种人员配置的工时。</translation>
    </message>
    <message>
        <source>{job} has not started</source>
        <translation>{job} 未开始</translation>
    </message>
    <message>
        <source>{job} has not started, so it cannot be interrupted.</source>
        <translation>{job} 尚未开工，不能中断。</translation>
    </message>
    <message>
        <source>{job} has overtime that its crew may not work.</source>
        <translation>{job} 安排了其人员不能上的加班。</translation>
    </message>
    <message>
        <source>{job} has started, so it cannot be delayed.</source>
        <translation>{job} 已开工，不能再延迟。</translation>
    </message>
    <message>
        <source>{job} has started, so it cannot change.</source>
        <translation>{job} 已开工，不能修改。</translation>
    </message>
    <message>
        <source>{job} has started, so only its own crew can be locked.</source>
        <translation>{job} 已开工，只能锁定现有人员。</translation>
    </message>
    <message>
        <source>{job} interrupted</source>
        <translation>{job} 中断</translation>
    </message>
    <message>
        <source>{job} is being reworked, so it keeps its crew.</source>
        <translation>{job} 正在返工，不能换人。</translation>
    </message>
    <message>
        <source>{job} is cancelled.</source>
        <translation>{job} 已取消。</translation>
    </message>
    <message>
        <source>{job} is extra work.</source>
        <translation>{job} 是追加工作。</translation>
    </message>
    <message>
        <source>{job} is new work.</source>
        <translation>{job} 是新增的工作。</translation>
    </message>
    <message>
        <source>{job} is now called “{name}”.</source>
        <translation>{job} 改名为“{name}”。</translation>
    </message>
    <message>
        <source>{job} is put down until {day}.</source>
        <translation>{job} 暂停至 {day}。</translation>
    </message>
    <message>
        <source>{job} is running, so it is below 100%.</source>
        <translation>{job} 还在进行，完成率应低于 100%。</translation>
    </message>
    <message>
        <source>{job} is what remains of {other}, which was interrupted.</source>
        <translation>{job} 是 {other} 中断后的剩余部分。</translation>
    </message>
    <message>
        <source>{job} is {time} late</source>
        <translation>{job} 延期 {time}</translation>
    </message>
    <message>
        <source>{job} misses its deadline by {time}.</source>
        <translation>{job} 比最晚完成时间晚 {time}。</translation>
    </message>
    <message>
        <source>{job} moved from {old} to {new}.</source>
        <translation>{job} 从 {old} 改到 {new}。</translation>
    </message>
    <message>
        <source>{job} needs {time} of rework</source>
        <translation>{job} 需返工 {time}</translation>
    </message>
    <message>
        <source>{job} no longer waits for anything.</source>
        <translation>{job} 不再有紧前工序。</translation>
    </message>
    <message>
        <source>{job} now belongs to {project}.</source>
        <translation>{job} 现属于 {project}。</translation>
    </message>
    <message>
        <source>{job} now waits for {others}.</source>
        <translation>{job} 的紧前工序现为 {others}。</translation>
    </message>
    <message>
        <source>{job} runs {time} over</source>
        <translation>{job} 超时 {time}</translation>
    </message>
    <message>
        <source>{job} should have ended by now.</source>
        <translation>{job} 按计划现在应已完工。</translation>
    </message>
    <message>
        <source>{job} starts as planned.</source>
        <translation>{job} 按计划开工。</translation>
    </message>
    <message>
        <source>{job} starts before its earliest start.</source>
        <translation>{job} 的开工时间早于它的最早开始时间。</translation>
    </message>
    <message>
        <source>{job} starts before its predecessor {other} allows.</source>
        <translation>{job} 开工太早，紧前{other} 还没干到位。</translation>
    </message>
    <message>
        <source>{job} starts when its crew is not at work.</source>
        <translation>{job} 开工时，其人员不在班。</translation>
    </message>
    <message>
        <source>{job} starts {time} earlier: {why}.</source>
        <translation>{job} 开工提前 {time}：{why}。</translation>
    </message>
    <message>
        <source>{job} starts {time} later: {why}.</source>
        <translation>{job} 开工推迟 {time}：{why}。</translation>
    </message>
    <message>
        <source>{job} takes {factor} times as long</source>
        <translation>{job} 的工时变为 {factor} 倍</translation>
    </message>
    <message>
        <source>{job} takes {new}, not {old}.</source>
        <translation>{job} 的工时由 {old} 改为 {new}。</translation>
    </message>
    <message>
        <source>{job} was added.</source>
        <translation>新增了 {job}。</translation>
    </message>
    <message>
        <source>{job} was added: {time}.</source>
        <translation>新增了 {job}：{time}。</translation>
    </message>
    <message>
        <source>{job} was changed.</source>
        <translation>{job} 有改动。</translation>
    </message>
    <message>
        <source>{job} was deleted.</source>
        <translation>删除了 {job}。</translation>
    </message>
    <message>
        <source>{job} works only a part of an overtime period.</source>
        <translation>{job} 只用了加班时段的一部分。</translation>
    </message>
    <message>
        <source>{job} would start in the past.</source>
        <translation>{job} 的开工时间早于当前时间。</translation>
    </message>
    <message>
        <source>{job}: {column} is now “{text}”.</source>
        <translation>{job}：{column}改为“{text}”。</translation>
    </message>
    <message>
        <source>{job}: {column} was cleared.</source>
        <translation>{job}：{column}已清空。</translation>
    </message>
    <message>
        <source>{job}: {text}</source>
        <translation>{job}：{text}</translation>
    </message>
    <message>
        <source>{minutes} min</source>
        <translation>{minutes} 分钟</translation>
    </message>
    <message>
        <source>{names} ({method})</source>
        <translation>{names}（{method}）</translation>
    </message>
    <message>
        <source>{names} and {count} more</source>
        <translation>{names}，另有 {count} 个</translation>
    </message>
    <message>
        <source>{names} come in {when}: {amount}</source>
        <translation>{names} {when} 来加班：{amount}</translation>
    </message>
    <message>
        <source>{names} comes in {when}: {amount}</source>
        <translation>{names} {when} 来加班：{amount}</translation>
    </message>
    <message>
        <source>{names} move ({jobs})</source>
        <translation>调动{names}（{jobs}）</translation>
    </message>
    <message>
        <source>{names} stay {when}: {amount}</source>
        <translation>{names} {when} 留下加班：{amount}</translation>
    </message>
    <message>
        <source>{names} stays {when}: {amount}</source>
        <translation>{names} {when} 留下加班：{amount}</translation>
    </message>
    <message>
        <source>{name} (chosen)</source>
        <translation>{name}（已选）</translation>
    </message>
    <message>
        <source>{name} (continued)</source>
        <translation>{name}（续）</translation>
    </message>
    <message>
        <source>{name} (copy)</source>
        <translation>{name}（副本）</translation>
    </message>
    <message>
        <source>{name} (load {load} of {capacity})</source>
        <translation>{name}（负荷 {load}/{capacity}）</translation>
    </message>
    <message>
        <source>{name} (rescheduled)</source>
        <translation>{name}（重排）</translation>
    </message>
    <message>
        <source>{name} (updated)</source>
        <translation>{name}（已更新）</translation>
    </message>
    <message>
        <source>{name} ({grade})</source>
        <translation>{name}（{grade}）</translation>
    </message>
    <message>
        <source>{name} away</source>
        <translation>{name}缺勤</translation>
    </message>
    <message>
        <source>{name} away from {start} until {until}</source>
        <translation>{name}缺勤：{start} 至 {until}</translation>
    </message>
    <message>
        <source>{name} has no rate; {rate} was assumed.</source>
        <translation>{name}没有时薪，按 {rate} 计。</translation>
    </message>
    <message>
        <source>{name} has too much at once during {first} and {second}.</source>
        <translation>{name}在{first} 和 {second} 期间忙不过来。</translation>
    </message>
    <message>
        <source>{name} holds {first} and {second} at once.</source>
        <translation>{name}同时被{first} 和 {second} 占用。</translation>
    </message>
    <message>
        <source>{name} is away</source>
        <translation>{name}缺勤</translation>
    </message>
    <message>
        <source>{name} is away during {job}.</source>
        <translation>{name}在{job} 期间缺勤。</translation>
    </message>
    <message>
        <source>{name} is away…</source>
        <translation>{name}缺勤…</translation>
    </message>
    <message>
        <source>{name} is both in the locked crew and kept off.</source>
        <translation>{name}既被锁定在这道工序上，又被排除了。</translation>
    </message>
    <message>
        <source>{name} is gone before {job} ends.</source>
        <translation>{name} 在{job} 完成前已离职。</translation>
    </message>
    <message>
        <source>{name} is gone from {start} on</source>
        <translation>{name} 从 {start} 起离职</translation>
    </message>
    <message>
        <source>{name} is gone from {time}</source>
        <translation>{name}自 {time} 起离职</translation>
    </message>
    <message>
        <source>{name} is in training or out of date, so has no skills.</source>
        <translation>{name}仍在培训或证书已过期，因此不计其技能。</translation>
    </message>
    <message>
        <source>{name} is in {first} and {second} at once.</source>
        <translation>{name}同时派在了{first} 和 {second}。</translation>
    </message>
    <message>
        <source>{name} is kept off {job}.</source>
        <translation>{name}已被排除，不能派到{job}。</translation>
    </message>
    <message>
        <source>{name} is needed next for {other}</source>
        <translation>{other} 紧接着需要{name}</translation>
    </message>
    <message>
        <source>{name} is off shift</source>
        <translation>{name}不当班</translation>
    </message>
    <message>
        <source>{name} is out of use</source>
        <translation>{name}停用</translation>
    </message>
    <message>
        <source>{name} is out of use during {job}.</source>
        <translation>{job} 进行期间 {name} 停用。</translation>
    </message>
    <message>
        <source>{name} is shared among operations, so only a locked crew can put them on or take them off {job}.</source>
        <translation>{name}同时管几道工序，要派到{job} 或从上面撤下，只能锁定人员。</translation>
    </message>
    <message>
        <source>{name} leaves…</source>
        <translation>{name}离职…</translation>
    </message>
    <message>
        <source>{name} moves ({jobs})</source>
        <translation>调动{name}（{jobs}）</translation>
    </message>
    <message>
        <source>{name} out of use</source>
        <translation>{name}停用</translation>
    </message>
    <message>
        <source>{name} out of use from {start} until {until}</source>
        <translation>{name} 从 {start} 到 {until} 停用</translation>
    </message>
    <message>
        <source>{name} works more overtime in a month than the limit.</source>
        <translation>{name} 当月的加班超过了上限。</translation>
    </message>
    <message>
        <source>{name}, grade {grade}</source>
        <translation>{name}，工种 {grade}</translation>
    </message>
    <message>
        <source>{name}, so far</source>
        <translation>{name}（暂定）</translation>
    </message>
    <message>
        <source>{name}: {headline}</source>
        <translation>{name}：{headline}</translation>
    </message>
    <message>
        <source>{name}: {meaning}</source>
        <translation>{name}：{meaning}</translation>
    </message>
    <message>
        <source>{name}: {text}</source>
        <translation>{name}：{text}</translation>
    </message>
    <message>
        <source>{new} cover for {old} on {jobs}</source>
        <translation>{new}顶替{old}做{jobs}</translation>
    </message>
    <message>
        <source>{new} covers for {old} on {jobs}</source>
        <translation>{new}顶替{old}做{jobs}</translation>
    </message>
    <message>
        <source>{new} join {jobs}</source>
        <translation>加派{new}到{jobs}</translation>
    </message>
    <message>
        <source>{new} joins {jobs}</source>
        <translation>加派{new}到{jobs}</translation>
    </message>
    <message>
        <source>{number}</source>
        <translation>{number}</translation>
    </message>
    <message>
        <source>{old} leave {jobs}</source>
        <translation>{old}撤出{jobs}</translation>
    </message>
    <message>
        <source>{old} leaves {jobs}</source>
        <translation>{old}撤出{jobs}</translation>
    </message>
    <message>
        <source>{order} ships {day} · {standing}</source>
        <translation>{order} {day}发货 · {standing}</translation>
    </message>
    <message>
        <source>{order} ships {day}, {time} late.</source>
        <translation>{order} {day}发货，晚 {time}。</translation>
    </message>
    <message>
        <source>{order} ships {day}.</source>
        <translation>{order} {day}发货。</translation>
    </message>
    <message>
        <source>{problem} Read the plan without what cannot be read?</source>
        <translation>{problem}要略过读不了的内容，照常读取计划吗？</translation>
    </message>
    <message>
        <source>{projects} would each wait for a station that another of them holds.</source>
        <translation>{projects} 会互相等待对方占用的工位。</translation>
    </message>
    <message>
        <source>{project} cancelled</source>
        <translation>{project} 已取消</translation>
    </message>
    <message>
        <source>{project} due</source>
        <translation>{project} 交货期</translation>
    </message>
    <message>
        <source>{project} finishes {time} late ({at}), for a penalty of {amount}.</source>
        <translation>{project} 延期 {time}（{at} 完工），罚金 {amount}。</translation>
    </message>
    <message>
        <source>{project} finishes {time} late ({at}).</source>
        <translation>{project} 延期 {time}（{at} 完工）。</translation>
    </message>
    <message>
        <source>{project} is due {new}, not {old}.</source>
        <translation>{project} 的交货期由 {old} 改为 {new}。</translation>
    </message>
    <message>
        <source>{project} is due: {time}</source>
        <translation>{project} 交货期：{time}</translation>
    </message>
    <message>
        <source>{project} is {time} late</source>
        <translation>{project} 延期 {time}</translation>
    </message>
    <message>
        <source>{project} is {time} late, and {count} more</source>
        <translation>{project} 延期 {time}，另有 {count} 项延期</translation>
    </message>
    <message>
        <source>{project} now due {due}</source>
        <translation>{project} 交货期改为 {due}</translation>
    </message>
    <message>
        <source>{project} now ships {day}, not {old}.</source>
        <translation>{project} 的发货日由 {old} 变为 {day}。</translation>
    </message>
    <message>
        <source>{project} ships {day}.</source>
        <translation>{project} 于 {day} 发货。</translation>
    </message>
    <message>
        <source>{project} still ships {day}.</source>
        <translation>{project} 仍于 {day} 发货。</translation>
    </message>
    <message>
        <source>{project}: ends {finish}, due {due}</source>
        <translation>{project}：完工 {finish}，交货期 {due}</translation>
    </message>
    <message>
        <source>{question} Answered: {answer}</source>
        <translation>{question}已回答：{answer}</translation>
    </message>
    <message>
        <source>{question} None was read, but it might be one of these: {titles}.</source>
        <translation>{question}目前未读取，可能是以下之一：{titles}。</translation>
    </message>
    <message>
        <source>{share}% of a person</source>
        <translation>占用 {share}% 人力</translation>
    </message>
    <message>
        <source>{some} and {count} more</source>
        <translation>{some} 及另外 {count} 个</translation>
    </message>
    <message>
        <source>{some} and {last}</source>
        <translation>{some}、{last}</translation>
    </message>
    <message>
        <source>{start} to {finish}</source>
        <translation>{start} 至 {finish}</translation>
    </message>
    <message>
        <source>{start} to {finish} ({duration})</source>
        <translation>{start} 至 {finish}（{duration}）</translation>
    </message>
    <message>
        <source>{table}, row {row}, {column}: {text}</source>
        <translation>{table}，第 {row} 行，{column}：{text}</translation>
    </message>
    <message>
        <source>{text} (estimated)</source>
        <translation>{text}（估算）</translation>
    </message>
    <message>
        <source>{text} ({note})</source>
        <translation>{text}（{note}）</translation>
    </message>
    <message>
        <source>{text} longer</source>
        <translation>工时增加 {text}</translation>
    </message>
    <message>
        <source>{text} of the planned time</source>
        <translation>工时变为原来的 {text}</translation>
    </message>
    <message>
        <source>{time} earlier</source>
        <translation>提前 {time}</translation>
    </message>
    <message>
        <source>{time} elapsed</source>
        <translation>{time}（自然时间）</translation>
    </message>
    <message>
        <source>{time} late</source>
        <translation>延期 {time}</translation>
    </message>
    <message>
        <source>{time} later</source>
        <translation>推迟 {time}</translation>
    </message>
    <message>
        <source>{time} left</source>
        <translation>还剩 {time}</translation>
    </message>
    <message>
        <source>{time} of extra work after {job}</source>
        <translation>{job} 之后追加工作 {time}</translation>
    </message>
    <message>
        <source>{time} overtime</source>
        <translation>加班 {time}</translation>
    </message>
    <message>
        <source>{time} to spare</source>
        <translation>富余 {time}</translation>
    </message>
    <message>
        <source>{timing}, no extra cost</source>
        <translation>{timing}，不多花钱</translation>
    </message>
    <message>
        <source>{timing}, no extra person-hours</source>
        <translation>{timing}，不增加工时</translation>
    </message>
    <message>
        <source>{timing}, {amount} cost</source>
        <translation>{timing}，成本 {amount}</translation>
    </message>
    <message>
        <source>{weekday} {date}</source>
        <translation>{date}（{weekday}）</translation>
    </message>
    <message>
        <source>{weekday} {date} {time}</source>
        <translation>{date} {weekday} {time}</translation>
    </message>
    <message>
        <source>{weekday} {day}</source>
        <translation>{day}日 {weekday}</translation>
    </message>
    <message>
        <source>{weekday} {day} {month}</source>
        <translation>{month}{day}日{weekday}</translation>
    </message>
    <message>
        <source>{why}, and then its crew is not at work</source>
        <translation>{why}，之后其人员不在班</translation>
    </message>
    <message>
        <source>{why}, though nothing forces the last {time}</source>
        <translation>{why}（其中 {time} 不是非等不可）</translation>
    </message>
    <message>
        <source>{why}, which ran {time} over</source>
        <translation>{why}（该工序超时 {time}）</translation>
    </message>
    <message>
        <source>“Instead” makes them the only hours that are worked on that day.</source>
        <translation>选“代替正常班次”，当天就只在这段时间上班。</translation>
    </message>
    <message>
        <source>“as late as possible”</source>
        <translation>“越晚越好”</translation>
    </message>
    <message>
        <source>“recrew check” lists the edits, each with its name.</source>
        <translation>“recrew check”会列出每处修改及其名称。</translation>
    </message>
    <message>
        <source>“yes” if a product stays there from its first operation there to its last.</source>
        <translation>产品从在此的第一道工序到最后一道一直留在这里时，填“是”。</translation>
    </message>
    <message>
        <source>“{column}” asks for more people than the row names.</source>
        <translation>“{column}”要求的人数多于该行列出的人员。</translation>
    </message>
    <message>
        <source>“{column}” is a limit for a week, but was read as one for a month.</source>
        <translation>“{column}”是每周的上限，但被读作每月的上限。</translation>
    </message>
    <message>
        <source>“{column}” is a limit for a week. To keep within it, each of the {count} days with overtime has an equal share.</source>
        <translation>“{column}”是每周上限。为了不超过它，可加班的 {count} 天平均分摊。</translation>
    </message>
    <message>
        <source>“{column}” is empty in this row.</source>
        <translation>这一行的“{column}”为空。</translation>
    </message>
    <message>
        <source>“{column}” seems to be the time for one piece, but no quantity was found.</source>
        <translation>“{column}”似乎是单件时间，但没有找到数量。</translation>
    </message>
    <message>
        <source>“{column}” was added to each duration.</source>
        <translation>已把“{column}”加到每道工序的工时上。</translation>
    </message>
    <message>
        <source>“{column}” was converted to the plan&apos;s unit of time, at {hours} hours a day.</source>
        <translation>“{column}”已按每天 {hours} 小时换算为计划的时间单位。</translation>
    </message>
    <message>
        <source>“{column}” was read as: {meaning}.</source>
        <translation>“{column}”已读作：{meaning}。</translation>
    </message>
    <message>
        <source>“{id}” could mean several operations.</source>
        <translation>“{id}”可能指多道工序。</translation>
    </message>
    <message>
        <source>“{method}” is used for {jobs}</source>
        <translation>{jobs}改用“{method}”</translation>
    </message>
    <message>
        <source>“{name}” already exists.</source>
        <translation>“{name}”已存在。</translation>
    </message>
    <message>
        <source>“{name}” can no longer be read. {text}</source>
        <translation>“{name}”已无法读取。{text}</translation>
    </message>
    <message>
        <source>“{name}” cannot be opened: {reason}.</source>
        <translation>无法打开“{name}”：{reason}。</translation>
    </message>
    <message>
        <source>“{name}” cannot be read.</source>
        <translation>无法读取“{name}”。</translation>
    </message>
    <message>
        <source>“{name}” exists. Give another name, or add --overwrite.</source>
        <translation>“{name}”已存在。请换一个文件名，或加上 --overwrite。</translation>
    </message>
    <message>
        <source>“{name}” has a capacity below 1.</source>
        <translation>“{name}”的容量小于 1。</translation>
    </message>
    <message>
        <source>“{name}” has a count of zero or less.</source>
        <translation>“{name}”的人数不大于零。</translation>
    </message>
    <message>
        <source>“{name}” has a negative cost.</source>
        <translation>“{name}”的成本为负数。</translation>
    </message>
    <message>
        <source>“{name}” has a negative overtime limit.</source>
        <translation>“{name}”的加班上限是负数。</translation>
    </message>
    <message>
        <source>“{name}” has a problem</source>
        <translation>“{name}”有 1 个问题</translation>
    </message>
    <message>
        <source>“{name}” has changed since you opened or saved it.</source>
        <translation>“{name}”在您打开或保存之后被改动过。</translation>
    </message>
    <message>
        <source>“{name}” has more than {limit} sheets.</source>
        <translation>“{name}”的工作表超过 {limit} 个。</translation>
    </message>
    <message>
        <source>“{name}” has no due date, so it is due when the plan has it finish.</source>
        <translation>“{name}”没有交货期，以计划完工时间为交货期。</translation>
    </message>
    <message>
        <source>“{name}” has {count} problems</source>
        <translation>“{name}”有 {count} 个问题</translation>
    </message>
    <message>
        <source>“{name}” holds a reschedule that this plan does not have.</source>
        <translation>“{name}”中有一次重排是当前计划所没有的。</translation>
    </message>
    <message>
        <source>“{name}” is a folder. Give a file name.</source>
        <translation>“{name}”是文件夹。请给出文件名。</translation>
    </message>
    <message>
        <source>“{name}” is a web page with no table in it.</source>
        <translation>“{name}”是网页，里面没有表格。</translation>
    </message>
    <message>
        <source>“{name}” is already planned to end after its deadline of {date}, so its planned finish is taken as due.</source>
        <translation>“{name}”的原计划已经超过期限 {date}，所以把原计划的完工时间当作交货期。</translation>
    </message>
    <message>
        <source>“{name}” is damaged or truncated.</source>
        <translation>“{name}”已损坏或不完整。</translation>
    </message>
    <message>
        <source>“{name}” is digitally signed. The updated workbook will have no signature.</source>
        <translation>“{name}”带有数字签名。更新后的工作簿将不再有签名。</translation>
    </message>
    <message>
        <source>“{name}” is due at the latest of its operations&apos; due dates.</source>
        <translation>“{name}”的交货期取其各工序交货期中最晚的一个。</translation>
    </message>
    <message>
        <source>“{name}” is empty.</source>
        <translation>“{name}”是空文件。</translation>
    </message>
    <message>
        <source>“{name}” is in Microsoft Project&apos;s own format, which Recrew cannot read.</source>
        <translation>“{name}”是 Microsoft Project 的专有格式，Recrew 无法读取。</translation>
    </message>
    <message>
        <source>“{name}” is in use, or you may not replace it. Try again, or save under another name.</source>
        <translation>“{name}”正被占用，或您没有替换它的权限。请重试，或另存为其他名称。</translation>
    </message>
    <message>
        <source>“{name}” is listed twice.</source>
        <translation>“{name}”出现了两次。</translation>
    </message>
    <message>
        <source>“{name}” is no longer there, so it cannot be updated. Put it back, or save the plan as a Recrew workbook.</source>
        <translation>“{name}”已不在原处，无法更新。请把它放回，或将计划另存为 Recrew 工作簿。</translation>
    </message>
    <message>
        <source>“{name}” is not a kind of spreadsheet that Recrew reads.</source>
        <translation>“{name}”不是 Recrew 能读取的表格类型。</translation>
    </message>
    <message>
        <source>“{name}” is not a setting, so it plays no part.</source>
        <translation>“{name}”不是设置项，用不到。</translation>
    </message>
    <message>
        <source>“{name}” is not an .xlsx or .xlsm workbook, so it cannot be updated. Save it as one in your spreadsheet, or export the plan.</source>
        <translation>“{name}”不是 .xlsx 或 .xlsm 工作簿，无法更新。请先在表格软件中另存为该格式，或导出计划。</translation>
    </message>
    <message>
        <source>“{name}” is not on the roster.</source>
        <translation>人员名单中没有“{name}”。</translation>
    </message>
    <message>
        <source>“{name}” is only Excel&apos;s marker for an open workbook.</source>
        <translation>“{name}”只是 Excel 打开工作簿时生成的临时文件。</translation>
    </message>
    <message>
        <source>“{name}” is open in {program}. Close it there, or save under another name.</source>
        <translation>“{name}”已在 {program}中打开。请先关闭它，或换一个文件名保存。</translation>
    </message>
    <message>
        <source>“{name}” is password-protected.</source>
        <translation>“{name}”有密码保护。</translation>
    </message>
    <message>
        <source>“{name}” is read-only. Save under another name.</source>
        <translation>“{name}”是只读文件。请换一个文件名保存。</translation>
    </message>
    <message>
        <source>“{name}” is the plan&apos;s own file. Choose another name.</source>
        <translation>“{name}”是计划文件本身。请换一个文件名。</translation>
    </message>
    <message>
        <source>“{name}” is the plan&apos;s own file. Give another name, or add --overwrite.</source>
        <translation>“{name}”是计划文件本身。请换一个文件名，或加上 --overwrite。</translation>
    </message>
    <message>
        <source>“{name}” is too large: it holds more than {limit} MB of data.</source>
        <translation>“{name}”太大：数据超过 {limit} MB。</translation>
    </message>
    <message>
        <source>“{name}” is your own workbook. How should the plan be saved?</source>
        <translation>“{name}”是您自己的工作簿。计划要怎样保存？</translation>
    </message>
    <message>
        <source>“{name}” must have a name that ends in .xlsx.</source>
        <translation>“{name}”的文件名必须以 .xlsx 结尾。</translation>
    </message>
    <message>
        <source>“{name}” must have a name that ends in {suffix}, like the plan&apos;s own file.</source>
        <translation>“{name}”的文件名须与计划的原文件一样以 {suffix} 结尾。</translation>
    </message>
    <message>
        <source>“{name}” seems to be encrypted, as by a company&apos;s document protection.</source>
        <translation>“{name}”似乎已加密，例如被公司的文档加密系统保护。</translation>
    </message>
    <message>
        <source>“{name}” was edited after the plan was read from it, so it was not updated. Read it again, to keep those edits.</source>
        <translation>读取计划之后“{name}”又被修改过，因此没有更新。请重新读取，以保留这些修改。</translation>
    </message>
    <message>
        <source>“{name}” was edited during the search, so it is searched again.</source>
        <translation>搜索期间“{name}”被修改过，现在重新搜索。</translation>
    </message>
    <message>
        <source>“{name}” was not saved: {reason}. Try another name or folder.</source>
        <translation>“{name}”未能保存：{reason}。请换一个文件名或文件夹。</translation>
    </message>
    <message>
        <source>“{text}”</source>
        <translation>“{text}”</translation>
    </message>
    <message>
        <source>“{text}” and its like were read so. {how}</source>
        <translation>“{text}”及同类日期的读法如下。{how}</translation>
    </message>
    <message>
        <source>“{text}” does not say which grades the crew has.</source>
        <translation>“{text}”没写明要哪些工种。</translation>
    </message>
    <message>
        <source>“{text}” has day and month in another order than its column.</source>
        <translation>“{text}”的日、月顺序与同列其他日期不同。</translation>
    </message>
    <message>
        <source>“{text}” has no year. Which year is it in?</source>
        <translation>“{text}”没有年份。它是哪一年？</translation>
    </message>
    <message>
        <source>“{text}” has the dates that another row of that name had. What happened?</source>
        <translation>“{text}”的日期与另一同名行原来的日期相同。实际情况是？</translation>
    </message>
    <message>
        <source>“{text}” is a date, but this plan&apos;s times are plain numbers.</source>
        <translation>“{text}”是日期，但这份计划的时间是纯数字。</translation>
    </message>
    <message>
        <source>“{text}” is a plain number, but this plan has dates.</source>
        <translation>“{text}”是纯数字，但这份计划使用日期。</translation>
    </message>
    <message>
        <source>“{text}” is a range. Which length should be planned?</source>
        <translation>“{text}”是一个范围。按哪个时长安排？</translation>
    </message>
    <message>
        <source>“{text}” is negative.</source>
        <translation>“{text}”是负数。</translation>
    </message>
    <message>
        <source>“{text}” is neither a number nor a date.</source>
        <translation>“{text}”既不是数字也不是日期。</translation>
    </message>
    <message>
        <source>“{text}” is neither yes nor no.</source>
        <translation>“{text}”既不是“是”也不是“否”。</translation>
    </message>
    <message>
        <source>“{text}” is not a crew make-up, so its column was not read.</source>
        <translation>“{text}”不是有效的人员配置，该列没有读取。</translation>
    </message>
    <message>
        <source>“{text}” is not a crew make-up.</source>
        <translation>“{text}”不是有效的人员配置。</translation>
    </message>
    <message>
        <source>“{text}” is not a date.</source>
        <translation>“{text}”不是日期。</translation>
    </message>
    <message>
        <source>“{text}” is not a factor above 0 and up to 1,000.</source>
        <translation>“{text}”不是大于 0 且不超过 1,000 的倍数。</translation>
    </message>
    <message>
        <source>“{text}” is not a grade with its efficiency.</source>
        <translation>“{text}”不是工种及其效率。</translation>
    </message>
    <message>
        <source>“{text}” is not a length of time.</source>
        <translation>“{text}”不是时长。</translation>
    </message>
    <message>
        <source>“{text}” is not a link.</source>
        <translation>“{text}”不是有效的紧前关系。</translation>
    </message>
    <message>
        <source>“{text}” is not a list of hours worked.</source>
        <translation>“{text}”不是加班时段的列表。</translation>
    </message>
    <message>
        <source>“{text}” is not a multiple of the rate from 1 to 10.</source>
        <translation>“{text}”不是 1 到 10 之间的工资倍率。</translation>
    </message>
    <message>
        <source>“{text}” is not a number of operations at once.</source>
        <translation>“{text}”不是可同时进行的工序数。</translation>
    </message>
    <message>
        <source>“{text}” is not a number of seconds</source>
        <translation>“{text}”不是有效的秒数</translation>
    </message>
    <message>
        <source>“{text}” is not a number.</source>
        <translation>“{text}”不是数字。</translation>
    </message>
    <message>
        <source>“{text}” is not a rate per hour or per day.</source>
        <translation>“{text}”不是时薪或日薪。</translation>
    </message>
    <message>
        <source>“{text}” is not a time of day.</source>
        <translation>“{text}”不是时刻。</translation>
    </message>
    <message>
        <source>“{text}” is not a type of disruption.</source>
        <translation>“{text}”不是异常类型。</translation>
    </message>
    <message>
        <source>“{text}” is not a way to pay wages.</source>
        <translation>“{text}”不是计薪方式。</translation>
    </message>
    <message>
        <source>“{text}” is not a whole number of 0 or more</source>
        <translation>“{text}”不是大于等于 0 的整数</translation>
    </message>
    <message>
        <source>“{text}” is too large.</source>
        <translation>“{text}”太大。</translation>
    </message>
    <message>
        <source>“{text}” names no days of the week.</source>
        <translation>“{text}”中没有星期几。</translation>
    </message>
    <message>
        <source>“{text}” takes the plan beyond its horizon of {years} years.</source>
        <translation>“{text}”使计划超出了 {years} 年的时间范围。</translation>
    </message>
    <message>
        <source>“{text}” was read as every worker on the roster.</source>
        <translation>“{text}”按人员名单里的所有人算。</translation>
    </message>
    <message>
        <source>“{text}” was read as the name of one station.</source>
        <translation>“{text}”被读作一个工位的名称。</translation>
    </message>
    <message>
        <source>“{text}” was read as {factor} times as long.</source>
        <translation>“{text}”按原工时的 {factor} 倍算。</translation>
    </message>
    <message>
        <source>“{title}”, as “{column}”</source>
        <translation>“{title}”，作为“{column}”</translation>
    </message>
    <message>
        <source>… and {count} more</source>
        <translation>……另有 {count} 项</translation>
    </message>
    <message>
        <source>≈ marks an estimated duration.</source>
        <translation>≈ 表示估算工时。</translation>
    </message>
</context>
</TS>
