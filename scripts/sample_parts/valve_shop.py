"""The people, stations and steps of the samples. Every name and figure is invented."""

from dataclasses import dataclass
from datetime import date, datetime

from recrew.io.calendars.shop_calendar import Calendar, SpecialDay

CALENDAR = Calendar(
    datetime(2027, 3, 1, 8),
    special_days=(
        SpecialDay(date(2027, 4, 5), working=False),
        SpecialDay(date(2027, 5, 3), working=False),
        SpecialDay(date(2027, 5, 4), working=False),
        SpecialDay(date(2027, 5, 8), working=True),
    ),
)
RATES = {"A": 50, "B": 65}
SPEEDS = {"A": 1.0, "B": 1.25}
GRADES = {"A": ("A", "普工"), "B": ("B", "高工")}
PEOPLE = (
    ("A", "Li Wei", "李伟"),
    ("A", "Wang Fang", "王芳"),
    ("A", "Chen Jie", "陈杰"),
    ("A", "Liu Yang", "刘洋"),
    ("B", "Zhao Min", "赵敏"),
    ("B", "Sun Hao", "孙浩"),
    ("A", "Zhou Lei", "周磊"),
    ("A", "Wu Jing", "吴静"),
    ("A", "Xu Tao", "徐涛"),
    ("B", "Gao Yan", "高燕"),
)
"""The first six assemble the single valve; all ten work in the shop."""
STATIONS = {
    "stand": (("Stand 1", "1号装配台"), ("Stand 2", "2号装配台"), ("Stand 3", "3号装配台")),
    "cold": (("Cold-fit bay", "冷装工位"),) * 3,
    "bench": (("Fitting bench", "钳工台"),) * 3,
    "test": (("Test rig", "试验台"),) * 3,
    "paint": (("Paint booth", "喷漆房"),) * 3,
    "": (("", ""),) * 3,
}
"""Where each of the shop's three valves goes for that kind of work."""
DAY_SHIFT, LATE_SHIFT = ("Day", "白班"), ("Late", "中班")
CRANE, DRYING_BAY = ("Crane", "行车"), ("Drying bay", "晾干区")
RIGGING, TESTING = ("rigging", "起重"), ("testing", "试验")
HOLDERS = {RIGGING: (0, 2, 3, 6, 8), TESTING: (4, 5, 9)}
"""By their places in `PEOPLE`."""
LIFTS, AFTER_SHRINK_FIT, WITNESSED = (2, 9, 17), 10, 22
NEEDS = {RIGGING: (8, *LIFTS), TESTING: (22, 23)}
"""By the numbers of the steps."""


@dataclass(frozen=True)
class Step:
    english: str
    chinese: str
    hours: int
    grades: str
    """The planned crew, which takes `hours`."""
    most: int
    """The most people who have room to work on it."""
    shared: float
    """The share of the work that more hands speed up."""
    change_cost: int
    place: str
    after: tuple[int, ...]
    """In the shop, where work runs side by side. The single valve takes its steps in turn."""


# fmt: off
STEPS = (
    Step("Clean and inspect the casing", "阀壳清理与检查", 14, "AA", 4, 0.9, 60, "stand", ()),
    Step("Level the casing on its stand", "阀壳上架找平", 10, "AA", 3, 0.7, 80, "stand", (1,)),
    Step("Chase the stud holes", "螺孔回丝", 12, "A", 3, 0.9, 40, "stand", (2,)),
    Step("Scrape the joint face", "中分面研刮", 26, "AB", 4, 0.8, 120, "stand", (3,)),
    Step("Fit the casing studs", "安装阀壳螺栓", 12, "AA", 4, 0.9, 50, "stand", (4,)),
    Step("Measure the seat and its bore", "测量阀座与配合孔", 8, "B", 2, 0.6, 70, "", (2,)),
    Step("Dress the seat bore", "修配阀座孔", 18, "AA", 3, 0.7, 90, "stand", (5, 6)),
    Step("Rig the seat for lifting", "阀座吊装准备", 6, "AA", 3, 0.8, 40, "", (6,)),
    Step("Liquid-nitrogen shrink fit of the seat", "阀座液氮冷装",
         16, "AB", 4, 0.6, 150, "cold", (7, 8)),
    Step("Drill and pin the seat", "阀座配钻定位销", 15, "A", 3, 0.8, 60, "stand", (9,)),
    Step("Lap the seat", "研磨阀座密封面", 28, "AB", 4, 0.8, 130, "stand", (10,)),
    Step("Fit the bonnet bushes", "装配阀盖衬套", 17, "A", 3, 0.9, 50, "bench", (6,)),
    Step("Assemble the stem and disc", "组装阀杆与阀碟", 22, "AA", 4, 0.85, 90, "bench", (12,)),
    Step("Set the pilot valve lift", "调整预启阀行程", 13, "B", 3, 0.7, 110, "bench", (13,)),
    Step("Blue-check the seat contact", "密封面红丹检查", 11, "AB", 3, 0.6, 70, "stand", (11, 14)),
    Step("Install the steam strainer", "安装蒸汽滤网", 14, "AA", 4, 0.85, 50, "stand", (15,)),
    Step("Close the bonnet", "扣装阀盖", 19, "AA", 4, 0.8, 100, "stand", (16,)),
    Step("Heat and tighten the studs", "螺栓热紧", 24, "AB", 5, 0.9, 120, "stand", (17,)),
    Step("Assemble the spring housing", "组装弹簧操纵座", 21, "A", 3, 0.9, 60, "", (12,)),
    Step("Mount and align the actuator", "安装油动机并找中",
         25, "AA", 4, 0.8, 110, "stand", (18, 19)),
    Step("Fit the leak-off and oil pipes", "安装漏汽管与油管", 23, "AA", 5, 0.95, 70, "", (18,)),
    Step("Hydrostatic test", "水压试验", 12, "AB", 3, 0.5, 140, "test", (20, 21)),
    Step("Stroke and trip test", "行程与快关试验", 14, "AB", 3, 0.6, 130, "test", (22,)),
    Step("Paint, preserve and pack", "油漆、防锈与包装", 20, "AA", 4, 0.9, 40, "paint", (23,)),
)
# fmt: on
ABOUT = (
    (
        "About",
        "This sample is made up: its names, hours and costs are no real shop's.",
        "To try Recrew, record a delay of 35 hours on operation 9: the liquid nitrogen is late.",
    ),
    (
        "关于",
        "本示例为虚构数据：姓名、工时和成本均非来自真实车间。",
        "试一试：为工序 9 记录 35 小时的延迟（液氮晚到）。",
    ),
)  # fmt: skip
