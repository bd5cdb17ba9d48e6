"""Made-up plans, laid out in the many ways that people lay theirs out."""

import random
from datetime import date, timedelta
from typing import NamedTuple

TITLES = [
    ["No.", "Task", "Start", "Finish", "Days", "Owner", "Predecessors"],
    ["序号", "工作内容", "计划开始日", "计划结束日", "工期(天)", "负责人", "前置任务"],
    ["Nr", "Vorgang", "Anfang", "Ende", "Dauer", "Mitarbeiter", "Vorgänger"],
    ["ID", "Activity Title", "Begins From", "Target End", "Duration", "Crew", "Depends on"],
]
SPELLINGS = [lambda day: day, date.isoformat, lambda day: f"{day.year}年{day.month}月{day.day}日"]


class Task(NamedTuple):
    name: str
    first: date
    last: date
    days: int
    people: tuple[str, ...]
    after: tuple[int, ...]


def random_tasks(rng):
    week = rng.choice([5, 6, 7])
    days = [date(2027, 3, 1) + timedelta(n) for n in range(120) if n % 7 < week]
    tasks, start = [], 0
    for number in range(rng.randint(4, 12)):
        start, length = start + rng.choice([0, 1, 2, 4]), rng.randint(1, 6)
        ended = [at for at, task in enumerate(tasks) if task.last < days[start]]
        people = tuple(rng.sample(["Ann", "Bob", "Cy", "Di", "Ed"], rng.randint(1, 2)))
        after = tuple(rng.sample(ended, min(len(ended), rng.randint(0, 2))))
        name = f"Fit part {chr(97 + number)}"
        tasks.append(Task(name, days[start], days[start + length - 1], length, people, after))
    return tasks


def random_layout(seed):
    """The tasks, and the rows of a sheet that shows them."""
    rng = random.Random(seed)
    tasks, spell, comma = random_tasks(rng), rng.choice(SPELLINGS), rng.choice([", ", "、", "/"])
    columns = [0, 1, 2, 3, 5] + [4] * rng.randint(0, 1) + [6] * rng.randint(0, 1)
    rng.shuffle(columns)
    rows = [rng.choice(TITLES)]
    for at, task in enumerate(tasks):
        group = tasks[at : at + 3]
        if at % 3 == 0 and len(group) > 1 and seed % 3 == 0:
            span = spell(group[0].first), spell(max(each.last for each in group))
            rows.append([None, f"Phase {at // 3 + 1}", *span, None, None, None])
        links = ", ".join(str(each + 1) for each in task.after)
        rows.append(
            [
                at + 1,
                task.name,
                spell(task.first),
                spell(task.last),
                task.days,
                comma.join(task.people),
                links,
            ]
        )
        if rng.random() < 0.15:
            rows.append([None, "- sign the card", None, None, None, None, None])
    margin = [None] * rng.randint(0, 2)
    above = rng.choice([[], [["Skid for the north line"], []]])
    below = rng.choice([[], [[], [*margin, "Prepared by: the office"]]])
    return tasks, [*above, *([*margin, *(row[at] for at in columns)] for row in rows), *below]
