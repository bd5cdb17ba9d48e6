"""Judges that share no code with the search.

`brute_force_front` tries every subset of workers at every whole start time of a small serial plan.
`broken_rules` adds up what is in use at every moment at which anything begins.
"""

from fractions import Fraction
from itertools import combinations

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.operation import Resource
from recrew.engine.model.precedence import link_order

_SCALE = 30_000
"""Makes the random plans' rates, shares and split costs whole, since integers are much quicker."""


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
        states = {finish: unbeaten(totals) for finish, totals in reached.items()}
        previous = operation.key
    return _least_late_front(set().union(*states.values()))


def brute_force_network(situation, until):
    """The same for a few chains side by side, with starts up to `until`."""
    plan, found = situation.revised, set()
    order = [plan.operations[at] for at in link_order(plan.operations)]
    last_of = {operation.key.project: operation.key for operation in order}
    projects = {project.name: project for project in plan.projects}
    choices = [
        [
            (int(x.start), int(x.finish), set(x.crew), _totals(plan, each, x, projects, last_of))
            for x in _choices(situation, each, until)
        ]
        for each in order
    ]

    def extend(placed):
        if len(placed) == len(order):
            found.add(
                tuple(map(sum, zip(*(totals for *_, totals in placed.values()), strict=True)))
            )
            return
        operation = order[len(placed)]
        ready = max((placed[x.predecessor][1] for x in operation.links), default=0)
        for own in choices[len(placed)]:
            beside = (x for x in placed.values() if x[0] < own[1] and own[0] < x[1])
            if ready <= own[0] and not any(own[2] & x[2] for x in beside):
                extend({**placed, operation.key: own})

    extend({})
    return _least_late_front(found)


def _least_late_front(totals):
    least = min((lateness for *_, lateness in totals), default=None)
    best = sorted(unbeaten({each for each in totals if each[2] == least}))
    return [tuple(Fraction(value, _SCALE) for value in each) for each in best]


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
        if not keeps_cumulative_workers(situation, operation, crew):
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
    rates = sum(plan.roster[name].rate * operation.share(name) for name in choice.crew)
    cost = choice.way.duration * rates
    cost += choice.way.extra_cost + choice.changes_crew(operation) * operation.change_cost
    project, lateness = projects[operation.key.project], 0
    if last_of[project.name] == operation.key:
        overrun = max(0, choice.finish - project.due)
        cost += overrun * (project.late_penalty or 0)
        lateness = overrun if project.late_penalty is None else 0
    return tuple(_whole(each) for each in (cost, abs(choice.start - operation.start), lateness))


def _whole(value):
    assert (value * _SCALE) % 1 == 0
    return int(value * _SCALE)


def keeps_cumulative_workers(situation, operation, crew):
    cumulative = {name for is_station, name in situation.cumulative if not is_station}
    named = operation.crew if operation.lock.crew is None else operation.lock.crew
    return cumulative.intersection(crew) == cumulative.intersection(named) - {
        *operation.lock.barred
    }


def broken_rules(situation, schedule):
    """The open operations that move a cumulative worker or overload a resource."""
    broken = []
    for operation, own in schedule:
        if operation.key in situation.started:
            continue
        if not keeps_cumulative_workers(situation, operation, own.crew):
            broken.append((operation.key, own.crew))
        for resource in _resources(operation, own):
            uses = _uses(situation, schedule, resource)
            for time in (start for start, _, _ in uses if own.start <= start < own.finish):
                in_use = sum(amount for start, end, amount in uses if start <= time < end)
                if in_use > situation.capacity(resource):
                    broken.append((operation.key, resource, time))
    return broken


def _resources(operation, assignment):
    stations = [Resource(True, operation.station)] * bool(operation.station)
    return stations + [Resource(False, name) for name in assignment.crew]


def _uses(situation, schedule, resource):
    capacity = situation.capacity(resource)
    away = [] if resource.is_station else situation.away[resource.name]
    return [(absence.start, absence.until, capacity) for absence in away] + [
        (own.start, own.finish, min(situation.demand(operation.key, resource), capacity))
        for operation, own in schedule
        if resource in _resources(operation, own)
    ]


def unbeaten(totals):
    kept = []
    for each in sorted(totals):
        if not any(other[1] <= each[1] and other[2] <= each[2] for other in kept):
            kept.append(each)
    return set(kept)


def points_of(front):
    return [(option.cost, option.deviation, option.lateness) for option in front]
