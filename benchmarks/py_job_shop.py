"""PyJobShop as a peer for makespan. Its constraint model is not ours: we only state the problem."""

import os

from pyjobshop import Model

from recrew.engine.instance.problem import Problem


def least_lateness(problem: Problem, seconds: float) -> float:
    """For one project whose resources are grades, with finish-to-start links, as in PSPLIB."""
    data, model = problem.data, Model()
    slices = sorted({(first, last) for _, first, last in data.requirements.tolist()})
    grades = {first: model.add_renewable(last - first) for first, last in slices}
    tasks = [model.add_task(earliest_start=x) for x in data.operations["earliest_start"].tolist()]
    for operation, task in zip(data.operations, tasks, strict=True):
        for way in data.ways[operation.ways_from : operation.ways_to]:
            needs = data.requirements[way.requirements_from : way.requirements_to].tolist()
            resources, counts = [grades[x] for _, x, _ in needs], [x for x, *_ in needs]
            model.add_mode(task, resources, int(way.duration), counts)
        for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
            model.add_end_before_start(tasks[link.other], task, int(link.lag))
    result = model.solve(time_limit=seconds, display=False, num_workers=os.cpu_count())
    if result.objective == float("inf"):
        return result.objective
    due = int(data.operations[0].due)
    return float(problem.lateness(max(round(result.objective) - due, 0)))
