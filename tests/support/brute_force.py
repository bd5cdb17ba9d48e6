"""The front of a small serial plan, from every subset of workers at every whole start time."""

from itertools import combinations

from recrew.engine.model.precedence import link_order
from recrew.engine.model.schedule import Assignment


def brute_force_front(situation):
    """Sorted (cost, deviation, lateness); empty if the locks leave no schedule."""
    plan = situation.revised
    order = [plan.operations[at] for at in link_order(plan.operations)]
    last_of = {operation.key.project: operation.key for operation in order}
    projects = {project.name: project for project in plan.projects}
    horizon = _horizon(situation)
    states, previous = {None: {(0, 0, 0)}}, None
    for operation in order:
        reached = {}
        for choice in _choices(situation, operation, horizon):
            own = _totals(plan, operation, choice, projects, last_of)
            for finish, totals in states.items():
                if _may_follow(situation, operation, choice, previous, finish):
                    sums = {tuple(a + b for a, b in zip(own, t, strict=True)) for t in totals}
                    reached.setdefault(choice.finish, set()).update(sums)
        states = {finish: _unbeaten(totals) for finish, totals in reached.items()}
        previous = operation.key
    totals = set().union(*states.values())
    least = min((lateness for *_, lateness in totals), default=None)
    return sorted(_unbeaten({each for each in totals if each[2] == least}))


def _horizon(situation):
    plan = situation.revised
    moments = [max(situation.release(o.key), o.start, o.lock.start or 0) for o in plan.operations]
    moments += [a.until for a in plan.absences] + [p.finish for p in situation.started.values()]
    return int(max(moments) + sum(1 + max(w.duration for w in o.ways) for o in plan.operations))


def _may_follow(situation, operation, choice, previous, finish):
    if finish is None or operation.key in situation.started:
        return True
    return all(choice.start >= finish + x.lag for x in operation.links if x.predecessor == previous)


def _choices(situation, operation, horizon):
    if operation.key in situation.started:
        yield situation.started[operation.key]
        return
    plan, lock = situation.revised, operation.lock
    names = [name for name in plan.roster if name not in lock.barred]
    crews = [crew for size in range(len(names) + 1) for crew in combinations(names, size)]
    for crew, way in ((c, w) for c in crews for w in operation.ways if w.makeup == plan.makeup(c)):
        if lock.crew is not None and (set(crew), way.method) != (set(lock.crew), lock.method):
            continue
        away = [absence for name in crew for absence in situation.away[name]]
        for start in range(int(situation.release(operation.key)), horizon + 1):
            choice = Assignment(start, crew, way)
            if operation.key in situation.reworked and choice.changes_crew(operation):
                break
            absent = way.duration and any(a.start < choice.finish and start < a.until for a in away)
            if not absent and lock.start in (None, start):
                yield choice


def _totals(plan, operation, choice, projects, last_of):
    cost = choice.way.duration * sum(plan.roster[name].rate for name in choice.crew)
    cost += choice.way.extra_cost + choice.changes_crew(operation) * operation.change_cost
    project, lateness = projects[operation.key.project], 0
    if last_of[project.name] == operation.key:
        overrun = max(0, choice.finish - project.due)
        cost += overrun * (project.late_penalty or 0)
        lateness = overrun if project.late_penalty is None else 0
    # Floats are exact for these halves, and much quicker.
    return float(cost), float(abs(choice.start - operation.start)), float(lateness)


def _unbeaten(totals):
    kept = []
    for each in sorted(totals):
        if not any(other[1] <= each[1] and other[2] <= each[2] for other in kept):
            kept.append(each)
    return set(kept)


def points_of(front):
    return [(option.cost, option.deviation, option.lateness) for option in front]
