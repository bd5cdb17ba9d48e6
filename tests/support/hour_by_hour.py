"""Judges of plans on the wall clock that share no code with the searches or their check.

They take an operation an hour at a time, and so suit only plans on a grid of hours.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import combinations

from brute_force import keeps_cumulative_workers, unbeaten

from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.precedence import link_order

REGULAR, OVERTIME = "regular", "overtime"
_SCALE = 1200
"""Makes the random plans' wages whole, since integers are much quicker."""


class HourByHour:
    def __init__(self, situation):
        self.situation, self.plan, self.timing = situation, situation.revised, situation.timing
        self.now = int(self.timing.start_clock(situation.now))
        self.projects = {project.name: project for project in self.plan.projects}
        self.pay, self.kind, self.worked = cache(self._pay), cache(self._kind), cache(self._worked)

    def _worked(self, hour):
        return int(self.timing.hours.shop.worked(Fraction(hour)))

    def is_open(self, hour):
        return self.worked(hour + 1) > self.worked(hour)

    def _pay(self, name, hour):
        """REGULAR in a worker's own hours, the multiple in overtime, and otherwise None."""
        span, availability = (Fraction(hour), Fraction(hour + 1)), self.timing.availability
        if availability.own_hours(name).hours_in(*span):
            return REGULAR
        return next((x.pay for x in availability.offers(name) if x.hours.hours_in(*span)), None)

    def _kind(self, stations, crew, hour):
        resources = [Resource(True, x) for x in stations] + [Resource(False, x) for x in crew]
        offs = [off for each in resources for off in self.timing.time_off.get(each, ())]
        offs = [off for off in offs if off.pauses or hour >= self.now]  # The past is a fact.
        pays = [self.pay(name, hour) for name in crew] or [REGULAR if self.is_open(hour) else None]
        if None in pays or any(off.start <= hour < off.until for off in offs):
            return None
        return REGULAR if set(pays) == {REGULAR} else OVERTIME if hour >= self.now else None

    def runs(self, operation, crew, way, hour, left, until, works=True, hours=()):
        """Each way to do what is left from this hour on, as the hours in which it advances."""
        while left and hour < until:
            kind = REGULAR if way.elapsed else self.kind(operation.stations, crew, hour)
            if kind == OVERTIME and works is None:
                yield from self.runs(operation, crew, way, hour, left, until, False, hours)
                works = True
            if kind == REGULAR or (kind == OVERTIME and works):
                hours, left = (*hours, hour), left - 1
            hour, works = hour + 1, works if kind == OVERTIME else None
        if not left:
            yield hours

    def cost(self, operation, crew, way, hours):
        paid = [
            x for x in hours if not way.elapsed or self.kind(operation.stations, crew, x) == REGULAR
        ]
        cost = way.extra_cost
        for name in crew:
            pays = (self.pay(name, hour) for hour in paid)
            multiples = sum(1 if pay == REGULAR else pay for pay in pays)
            cost += self.plan.roster[name].rate * operation.share(name) * multiples
        changed = (set(crew), way.method) != (set(operation.crew), operation.method)
        return cost + operation.change_cost * (changed and not operation.is_new)

    def time_late(self, limit, hours, finish):
        due = finish if limit is None else int(self.timing.finish_clock(limit))
        return sum(self.is_open(hour) or hour in hours for hour in range(due, finish))

    def overtime(self, operation, crew, way, hours):
        """By worker and month."""
        worked = Counter()
        for name in () if way.elapsed else crew:
            for hour in (x for x in hours if self.pay(name, x) != REGULAR):
                month = bisect_right(self.timing.hours.month_starts, hour * 3600)
                worked[name, month] += operation.share(name)
        return worked

    def keeps_limits(self, overtime):
        workers = ((self.plan.roster[name], hours) for (name, _), hours in overtime.items())
        return all(
            x.overtime_limit is None or hours <= x.overtime_limit * max(x.capacity, 1)
            for x, hours in workers
        )

    def may_staff(self, operation, crew, way):
        lock = operation.lock
        if way.makeup != self.plan.makeup(crew) or set(crew) & set(lock.barred):
            return False
        if lock.crew is not None:
            return (set(crew), way.method) == (set(lock.crew), lock.method)
        skilled = not self.plan.missing_skills(operation, crew)
        return skilled and keeps_cumulative_workers(self.situation, operation, crew)

    def may_run(self, operation, crew, start, finish):
        """It keeps its earliest and its locked start, and spans no long absence or breakdown."""
        lock, clock = operation.lock.start, self.timing.start_clock
        if lock is not None and (start < clock(lock) or self.worked(start) != lock):
            return False
        blocked = self.timing.blocked(operation, crew) if finish > start else ()
        spans = any(off.start < finish and start < off.until for _, off in blocked)
        return start >= clock(self.situation.release(operation.key)) and not spans

    def holds(self, link, before, own):
        theirs, mine = before[link.kind.from_finish], own[link.kind.to_finish]
        if link.elapsed or not link.lag:
            return mine >= theirs + link.lag
        return self.worked(mine) >= self.worked(theirs) + link.lag

    def totals(self, cost, deviation, lateness, time_late):
        for name, late in time_late:
            penalty = self.projects[name].late_penalty
            cost, lateness = cost + (penalty or 0) * late, lateness + late * (penalty is None)
        return cost, deviation, lateness

    def given_hours(self, operation, own):
        start, finish = map(int, self.timing.span(own))
        return tuple(
            hour
            for hour in range(start, finish)
            if own.way.elapsed
            or self.kind(operation.stations, own.crew, hour) == REGULAR
            or any(first <= hour < last for first, last in own.overtime)
        )


def judge(situation, schedule):
    """A schedule's (cost, deviation, lateness). Fails if it breaks a rule."""
    rules, spans = HourByHour(situation), {}
    cost = deviation = lateness = 0
    time_late, overtime, loads = Counter(), Counter(), defaultdict(list)
    for operation, own in schedule:
        start, finish = spans[operation.key] = tuple(map(int, rules.timing.span(own)))
        hours = rules.given_hours(operation, own)
        if past := situation.started.get(operation.key):
            assert (own.start, own.crew, own.way) == (past.start, past.crew, past.way)
        else:
            assert own.way in operation.ways
            assert rules.may_staff(operation, own.crew, own.way)
            assert rules.may_run(operation, own.crew, start, finish)
            runs = rules.runs(operation, own.crew, own.way, start, own.way.duration, finish)
            assert hours in runs
            assert (hours[0], hours[-1] + 1) == (start, finish) if hours else start == finish
        assert len(hours) == own.way.duration
        assert not hours or hours[-1] + 1 == finish
        cost += rules.cost(operation, own.crew, own.way, hours)
        deviation += abs(rules.worked(start) - operation.start) * (not operation.is_new)
        lateness += rules.time_late(operation.deadline, hours, finish)
        project = rules.projects[operation.key.project]
        time_late |= {project.name: rules.time_late(project.due, hours, finish)}
        overtime += rules.overtime(operation, own.crew, own.way, hours)
        for resource in resources_of(operation, own.crew):
            for hour in range(start, finish):
                loads[resource, hour].append(
                    (situation.demand(operation.key, resource), bool(past))
                )
    for (resource, _), uses in loads.items():
        assert all(x for _, x in uses) or sum(x for x, _ in uses) <= situation.capacity(resource)
    for operation, _ in schedule:
        for link in () if operation.key in situation.started else operation.links:
            assert rules.holds(link, spans[link.predecessor], spans[operation.key])
    assert rules.keeps_limits(overtime)
    return rules.totals(cost, deviation, lateness, time_late.items())


def brute_force_front(situation, until):
    """Sorted (cost, deviation, lateness) of a chain: every crew, start and choice of windows."""
    rules, plan = HourByHour(situation), situation.revised
    # By finish, and then by each project's time late and the overtime of those with a limit.
    states = {-until: {(frozenset(), frozenset()): {(0, 0, 0)}}}
    for operation in (plan.operations[at] for at in link_order(plan.operations)):
        states = _extended(rules, states, operation, until)
    ends = {
        rules.totals(Fraction(cost, _SCALE), *others, time_late)
        for by_state in states.values()
        for (time_late, _), totals in by_state.items()
        for cost, *others in totals
    }
    least = min((late for *_, late in ends), default=0)
    return sorted(unbeaten(each for each in ends if each[2] == least))


def _extended(rules, states, operation, until):
    reached, waiting = defaultdict(lambda: defaultdict(set)), defaultdict(set)
    finishes, links = sorted(states), operation.links
    is_started = operation.key in rules.situation.started
    for start, outcomes in sorted(_outcomes(rules, operation, until).items()):
        while finishes and (
            is_started or all(rules.holds(x, (None, finishes[0]), (start, None)) for x in links)
        ):
            for state, totals in states[finishes.pop(0)].items():
                waiting[state] = unbeaten(waiting[state] | totals)
        shift = 0 if operation.is_new else int(abs(rules.worked(start) - operation.start))
        for (finish, late, missed, worked), cost in outcomes.items():
            for (time_late, overtime), totals in waiting.items():
                if state := _joined(
                    rules, time_late, overtime, (operation.key.project, late), worked
                ):
                    reached[finish][state] |= {
                        (c + cost, d + shift, x + missed) for c, d, x in totals
                    }
    return reached


@cache
def _joined(rules, time_late, overtime, late, worked):
    overtime = Counter(dict(overtime)) + Counter(dict(worked))
    time_late = Counter(dict(time_late)) | Counter(dict([late]))
    return rules.keeps_limits(overtime) and (
        frozenset(time_late.items()),
        frozenset(overtime.items()),
    )


def _outcomes(rules, operation, until):
    """By start: the least cost of each finish, time late against both limits, and overtime."""
    outcomes, due = defaultdict(dict), rules.projects[operation.key.project].due
    for crew, way, (start, finish), hours in _choices(rules, operation, until):
        worked = rules.overtime(operation, crew, way, hours).items()
        limited = frozenset(x for x in worked if rules.plan.roster[x[0][0]].overtime_limit)
        late = (rules.time_late(limit, hours, finish) for limit in (due, operation.deadline))
        cost, key = int(rules.cost(operation, crew, way, hours) * _SCALE), (finish, *late, limited)
        outcomes[start][key] = min(cost, outcomes[start].get(key, cost))
    return outcomes


def _choices(rules, operation, until):
    if past := rules.situation.started.get(operation.key):
        (start, finish), hours = (
            map(int, rules.timing.span(past)),
            rules.given_hours(operation, past),
        )
        done = tuple(hour for hour in hours if hour < rules.now)
        left = len(hours) - len(done)
        for run in rules.runs(operation, past.crew, past.way, rules.now, left, finish, None, done):
            yield past.crew, past.way, (start, run[-1] + 1 if left else finish), run
        return
    names = list(rules.plan.roster)
    for way in operation.ways:
        for crew in combinations(names, sum(count for _, count in way.makeup)):
            for start in range(rules.now, until) if rules.may_staff(operation, crew, way) else ():
                if (
                    way.duration
                    and not way.elapsed
                    and not rules.kind(operation.stations, crew, start)
                ):
                    continue
                for run in rules.runs(operation, crew, way, start, way.duration, until):
                    finish = run[-1] + 1 if run else start
                    if rules.may_run(operation, crew, start, finish):
                        yield crew, way, (start, finish), run
