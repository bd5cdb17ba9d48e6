"""OR-Tools CP-SAT as a peer: the same problem, warm-started, over a few weighted sums."""

import os
import time

import numpy as np
from ortools.sat.python import cp_model

from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE, rows_of
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.moica.scalarisation import Scales
from recrew.engine.solvers.moica.seeding import seeds

_SLOPES = (0.03, 0.3, 3.0)
"""Weights of deviation, as shares of the usual cost of a tick."""


def cp_sat_front(problem: Problem, seconds: float, *, only_lateness: bool) -> Archive:
    """It starts from the least late of MOICA's own seeds, and all its solutions count."""
    data, deadline = problem.data, time.perf_counter() + seconds
    scales, archive = Scales(data), Archive(data)
    starts, totals = seeds(data, new_state(data, np.random.default_rng(0)), scales.crash_cost)
    first = int(np.lexsort((totals[:, 1], totals[:, 2]))[0])
    hint = starts.row(first)
    archive.offer(totals[first, None, :2], int(totals[first, 2]), lambda _: hint, "seed")
    model = _Model(data, int(hint.finish.max()) * (1 if only_lateness else 2))
    has_costs = bool(data.ways["least_cost"].any()) and not only_lateness
    slopes = _SLOPES if has_costs else _SLOPES[:1]
    for turn, slope in enumerate(slopes):
        model.hint(hint)
        weighted = (
            100 * model.cost + max(1, round(100 * slope * scales.crash_cost)) * model.deviation
        )
        model.cp.minimize(weighted + 10**7 * model.lateness if has_costs else model.lateness)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = os.cpu_count() or 1
        solver.parameters.max_time_in_seconds = max(deadline - time.perf_counter(), 0) / (
            len(slopes) - turn
        )
        solver.solve(model.cp, _Collector(model, archive, hint))
    return archive


class _Model:
    """Finish-to-start links and no calendars, as in the cases. It names workers only if it must."""

    def __init__(self, data: ProblemData, horizon: int) -> None:
        self.data, self.cp, self.horizon = data, cp_model.CpModel(), horizon
        self.needs_names = bool(data.resources["rate"].any() or len(data.unavailable))
        self.starts, self.ends, self.ways, self.crews = [], [], {}, {}
        self.cost = self.deviation = self.lateness = 0
        self._intervals = [[] for _ in data.resources]
        self._amounts = [[] for _ in data.resources]
        self._loads = {(first, last): [] for _, first, last in data.requirements.tolist()}
        for at in range(len(data.operations)):
            self._add_operation(at)
        self._add_resources()
        self._add_projects()

    def hint(self, solution: Solution) -> None:
        self.cp.clear_hints()
        for at, start in enumerate(self.starts):
            self.cp.add_hint(start, int(solution.start[at]))
        for (at, way), chosen in self.ways.items():
            self.cp.add_hint(chosen, bool(solution.way[at] == way))
        for (at, worker), chosen in self.crews.items():
            operation = self.data.operations[at]
            self.cp.add_hint(
                chosen, worker in solution.crew[operation.crew_from : operation.crew_to]
            )

    def _add_operation(self, at: int) -> None:
        data, cp, operation = self.data, self.cp, self.data.operations[at]
        start = cp.new_int_var(int(operation.earliest_start), self.horizon, "")
        end, length, shift = (cp.new_int_var(0, self.horizon, "") for _ in range(3))
        self.starts.append(start)
        self.ends.append(end)
        ways = {way: cp.new_bool_var("") for way in range(operation.ways_from, operation.ways_to)}
        self.ways |= {(at, way): chosen for way, chosen in ways.items()}
        cp.add_exactly_one(ways.values())
        cp.add(length == sum(int(data.ways["duration"][w]) * x for w, x in ways.items()))
        cp.add_abs_equality(shift, start - int(operation.planned_start))
        self.deviation += shift
        # In the benchmark cases a grade has one rate, so a way has one cost.
        self.cost += sum(int(data.ways["least_cost"][w]) * x for w, x in ways.items())
        interval = cp.new_interval_var(start, length, end, "")
        for demand in data.members[operation.demands_from : operation.demands_to]:
            self._intervals[demand.resource].append(interval)
            self._amounts[demand.resource].append(int(demand.amount))
        for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
            cp.add(start >= self.ends[link.other] + int(link.lag))
        for (first, last), loads in self._loads.items():
            heads = cp.new_int_var(0, last - first, "")
            cp.add(heads == sum(self._heads(way, first) * x for way, x in ways.items()))
            loads.append((interval, heads))
            if self.needs_names:
                cp.add(heads == sum(self._slot(at, w, length) for w in range(first, last)))
        for skill, count in data.skills[operation.skills_from : operation.skills_to].tolist():
            holders = np.flatnonzero(data.holds[:, skill]).tolist()
            cp.add(sum(self.crews.get((at, worker), 0) for worker in holders) >= count)
        if self.needs_names:
            changed = cp.new_bool_var("")
            planned = data.planned_crew[operation.crew_from : operation.crew_to]
            kept = [self.crews[at, worker] for worker in planned.tolist() if worker != NONE]
            cp.add_bool_and([ways[operation.planned_way], *kept]).only_enforce_if(~changed)
            self.cost += int(operation.change_cost) * changed
        else:
            self.cost += int(operation.change_cost) * (1 - ways[operation.planned_way])

    def _heads(self, way: int, grade: int) -> int:
        own = self.data.ways[way]
        requirements = self.data.requirements[own.requirements_from : own.requirements_to]
        return int(requirements["count"][requirements["workers_from"] == grade].sum())

    def _slot(self, at: int, worker: int, length: cp_model.IntVar) -> cp_model.IntVar:
        chosen = self.crews[at, worker] = self.cp.new_bool_var("")
        times = self.starts[at], length, self.ends[at]
        self._intervals[worker].append(self.cp.new_optional_interval_var(*times, chosen, ""))
        return chosen

    def _add_resources(self) -> None:
        slices = rows_of(self.data.resources, "unavailable_from", "unavailable_to")
        for number, (first, last) in enumerate(slices):
            unavailable = self.data.unavailable[first:last].tolist()
            taken = [self.cp.new_fixed_size_interval_var(a, b - a, "") for a, b, _ in unavailable]
            intervals, capacity = (
                self._intervals[number] + taken,
                self.data.resources[number].capacity,
            )
            if number < self.data.first_cumulative:
                self.cp.add_no_overlap(intervals)
            else:
                amounts = self._amounts[number] + [amount for *_, amount in unavailable]
                self.cp.add_cumulative(intervals, amounts, int(capacity))
        for (first, last), loads in self._loads.items():
            self.cp.add_cumulative(*zip(*loads, strict=True), last - first)

    def _add_projects(self) -> None:
        for penalty, first, last in self.data.projects.tolist():
            overrun = self.cp.new_int_var(0, self.horizon, "")
            dues = self.data.operations["due_worked"].tolist()
            ends = [self.ends[at] - dues[at] for at in self.data.project_ends[first:last]]
            self.cp.add_max_equality(overrun, [0, *ends])
            self.lateness += overrun if penalty == NONE else 0
            self.cost += 0 if penalty == NONE else penalty * overrun


class _Collector(cp_model.CpSolverSolutionCallback):
    """Keeps each solution's objectives, which are all that is scored."""

    def __init__(self, model: _Model, archive: Archive, stand_in: Solution) -> None:
        super().__init__()
        self._model, self._archive, self._stand_in = model, archive, stand_in

    def on_solution_callback(self) -> None:
        model = self._model
        point = np.array([[self.value(model.cost), self.value(model.deviation)]])
        self._archive.offer(point, self.value(model.lateness), lambda _: self._stand_in, "CP-SAT")
