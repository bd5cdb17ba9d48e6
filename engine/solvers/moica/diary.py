"""What each worker does next, so that a stand-in is not taken from where they are needed.

The diary is written once a sweep. It only guides a choice, so it may be a little out of date.
"""

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import NONE, ProblemData
from recrew.engine.solvers.moica.desk import Desk

_LOOK_AHEAD = 4


@part
def write_diary(shop: ProblemData, desk: Desk) -> None:
    for page in desk.pages:
        page.end = 0
    for worker in desk.crew:
        if worker != NONE:
            desk.pages[worker].end += 1
    size = 0
    for page in desk.pages:
        page.first, page.bookmark, page.end, size = size, size, size, size + page.end
    for at in desk.order:
        for worker in desk.crew[shop.operations[at].crew_from : shop.operations[at].crew_to]:
            if worker != NONE:
                desk.diary[desk.pages[worker].end] = at
                desk.pages[worker].end += 1


@inlined
def missed_by_others(
    shop: ProblemData, desk: Desk, worker: int, place: int, finish: int, unit: float
) -> float:
    """How much the operations after `place` that start before `finish` would miss the worker."""
    page, jobs, diary = desk.pages[worker], desk.jobs, desk.diary
    line, missed = page.bookmark, 0.0
    while line > page.first and jobs[diary[line - 1]].place > place:
        line -= 1
    while line < page.end and jobs[diary[line]].place <= place:
        line += 1
    page.bookmark = line
    for at in diary[line : min(line + _LOOK_AHEAD, page.end)]:
        if jobs[at].start >= finish:
            break
        operation = shop.operations[at]
        loss = 0.1 * unit if jobs[at].changed else unit + operation.change_cost
        missed += 20.0 * unit if operation.restricted else loss
    return missed
