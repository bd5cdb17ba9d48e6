"""Arranges bars in rows: by operation, by worker, by station, or schedule beside schedule."""

import string
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile
from operator import attrgetter, itemgetter

from recrew.engine.messages import tr
from recrew.engine.model.plan import Operation, Worker
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key
from recrew.gui.charts.gantt.layout.chart_model import ChartModel
from recrew.gui.charts.gantt.layout.scene import Bar, Lane, Mark, RowKind, Scene, Span
from recrew.io.text.phrasing import number

_TOUCHING = 1e-7


@dataclass(frozen=True)
class ViewOptions:
    """What the user asked to see."""

    project: str | None = None
    original: bool = False
    """Draw the very first plan as the baseline."""
    folded: frozenset[str] = frozenset()
    """Projects of which only the heading shows."""


class SceneBuilder:
    def __init__(self, model: ChartModel, options: ViewOptions) -> None:
        self._model = model
        self._options = options
        operations = model.situation.revised.operations
        projects = list(dict.fromkeys(operation.key.project for operation in operations))
        self._projects = [options.project] if options.project in projects else projects
        self._filtered = self._projects != projects

    def gantt(self, by: str, schedule: Schedule, in_conflict: Iterable[Key] = ()) -> Scene:
        bars = self._model.bars(schedule, in_conflict)
        if by == "operation":
            return self._scene(
                RowKind.OPERATIONS, tr("Operation"), self._operation_rows(bars), bars
            )
        if by == "worker":
            return self._scene(RowKind.RESOURCES, tr("Worker"), self._worker_rows(bars), bars)
        return self._scene(RowKind.RESOURCES, tr("Station"), self._station_rows(bars), bars)

    def comparison(self, named: Sequence[tuple[str, Schedule]]) -> Scene:
        """The baseline, then the named schedules, project by project."""
        model, baseline = self._model, self._model.situation.baseline
        options = [(name, each) for name, each in named if each is not baseline]
        bars = [model.baseline_bars, *(model.bars(each) for _, each in options)]
        labels = [(tr("Baseline"), ""), *((name, self._extra_cost(each)) for name, each in options)]
        groups, rows = _without_common_past([_by_project(each) for each in bars]), []
        for project in self._projects:
            latest = [bar for group in groups[1:] or groups for bar in group[project]]
            rows += self._heading(project, latest)
            usual_lanes: dict[Key, int] = {}
            for (label, detail), group in zip(labels, groups, strict=True):
                if not self._is_folded(project):
                    lanes = _lanes(group[project], usual_lanes)
                    rows += _block(Lane(label, detail, project=project), lanes)
        compared = [
            bar for group in groups[1:] or groups for each in group.values() for bar in each
        ]
        return self._scene(RowKind.SCHEDULES, tr("Durations"), rows, compared)

    def _extra_cost(self, schedule: Schedule) -> str:
        situation = self._model.situation
        amount = self._model.phrasing.money(schedule.cost - situation.baseline.cost, signed=True)
        # Under a project's heading, it would pass for that project's cost.
        several = len(situation.revised.projects) > 1
        return tr("{amount} in all", amount=amount) if several else amount

    def _operation_rows(self, bars: list[Bar]) -> list[Lane]:
        rows, groups = [], _by_project(bars)
        planned = self._model.planned(self._options.original)
        for project in self._projects:
            rows += self._heading(project, groups[project])
            for bar in () if self._is_folded(project) else groups[project]:
                operation = bar.operation
                span = planned.get(operation.key)
                spans = (span,) if span else ()
                rows.append(Lane(operation.key.id, operation.name, (bar,), spans, project=project))
        return rows

    def _worker_rows(self, bars: list[Bar]) -> list[Lane]:
        workers = self._model.situation.revised.workers
        graded = len({worker.grade for worker in workers}) > 1
        heads = {
            worker.name: Lane(
                worker.name,
                _worker_detail(worker, graded),
                away=self._model.away(worker.name),
                worker=worker.name,
            )
            for worker in workers
        }
        heads[""] = Lane(tr("No crew"))
        return self._resource_rows(heads, bars, lambda _, crew: crew or ("",))

    def _station_rows(self, bars: list[Bar]) -> list[Lane]:
        heads = {name: Lane(name) for bar in bars if (name := bar.operation.station)}
        heads[""] = Lane(tr("No station"))
        return self._resource_rows(heads, bars, lambda operation, _: (operation.station,))

    def _resource_rows(
        self,
        heads: Mapping[str, Lane],
        bars: list[Bar],
        resources: Callable[[Operation, tuple[str, ...]], tuple[str, ...]],
    ) -> list[Lane]:
        """Under a filter, other projects' bars stay, faint: they are why a resource is not free."""
        held: dict[str, list[Bar]] = defaultdict(list)
        planned: dict[str, dict[Key, Span]] = defaultdict(dict)
        involved: set[str] = set()
        spans = self._model.planned(self._options.original)
        for bar in bars:
            operation = bar.operation
            names = resources(operation, bar.assignment.crew)
            if self._filtered and operation.key.project not in self._projects:
                bar = bar._replace(marks=Mark.ELSEWHERE | bar.marks & Mark.CONFLICT)
                names = tuple(filter(None, names))
            else:
                involved.update(names)
                if span := spans.get(operation.key):
                    for name in filter(None, resources(operation, operation.crew)):
                        planned[name][operation.key] = span
            for name in names:
                held[name].append(bar)
        rows = []
        for name, head in heads.items():
            if name in involved or name in planned or (name and not self._filtered):
                block = _block(head, _lanes(held[name]))
                _add_baselines(block, planned[name])
                rows += block
        return rows

    def _heading(self, project: str, bars: list[Bar]) -> list[Lane]:
        if len(self._projects) == 1:
            return []
        return [Lane(project, project=project, summary=_extent(bars))]

    def _is_folded(self, project: str) -> bool:
        return len(self._projects) > 1 and project in self._options.folded

    def _scene(self, kind: RowKind, title: str, rows: list[Lane], bars: list[Bar]) -> Scene:
        groups = _by_project(bars)
        extents = {project: _extent(groups[project]) for project in self._projects}
        spans = [*extents.values(), *(span for row in rows for span in row.planned)]
        if kind is RowKind.SCHEDULES:
            spans += [(row.bars[0].left, row.bars[-1].right) for row in rows if row.bars]
        marks = 0
        for each in {bar.marks for row in rows for bar in row.bars}:
            marks |= each
        baseline_name = tr("Original plan") if self._options.original else tr("Baseline")
        return Scene(
            kind,
            title,
            rows,
            self._model.scale,
            self._model.phrasing,
            work=(min(map(itemgetter(0), spans)), max(map(itemgetter(1), spans))),
            now=self._model.now_line(),
            dues=self._model.due_lines({name: span[1] for name, span in extents.items()}),
            marks=marks,
            baseline_name="" if kind is RowKind.SCHEDULES else baseline_name,
            short_names=_short_names(list(groups))
            if kind is RowKind.RESOURCES and _ids_repeat(bars)
            else {},
            folded=self._options.folded,
        )


def _without_common_past(groups: list[dict[str, list[Bar]]]) -> list[dict[str, list[Bar]]]:
    """Finished work is alike in all schedules. Where it lies side by side it takes up lanes, and
    would push the last option out of view."""
    if all(len(_lanes(bars)) == 1 for bars in groups[0].values()):
        return groups
    done = {
        bar.operation.key for bars in groups[-1].values() for bar in bars if bar.marks & Mark.DONE
    }
    return [
        {
            name: [bar for bar in bars if bar.operation.key not in done] or bars
            for name, bars in group.items()
        }
        for group in groups
    ]


def _worker_detail(worker: Worker, graded: bool) -> str:
    capacity = f"×{number(worker.capacity)}" if worker.capacity != 1 else ""
    grade = worker.grade if graded and worker.grade != worker.name else ""
    return f"{grade} {capacity}".strip()


def _add_baselines(rows: list[Lane], planned: Mapping[Key, Span]) -> None:
    """Each under its own bar's lane; that of work which has gone elsewhere, under the first."""
    lane_of = {bar.operation.key: at for at, row in enumerate(rows) for bar in row.bars}
    spans: dict[int, list[Span]] = defaultdict(list)
    for key, span in planned.items():
        spans[lane_of.get(key, 0)].append(span)
    for at, row in enumerate(rows):
        row.planned = spans[at]


def _ids_repeat(bars: list[Bar]) -> bool:
    return len({bar.operation.key.id for bar in bars}) < len(bars)


def _short_names(projects: list[str]) -> dict[str, str]:
    """`2` for `Valve 2` among other valves, and `11` for `11号主汽阀`."""
    head, tail = _shared_start(projects), _shared_start([name[::-1] for name in projects])
    return {name: name[head : len(name) - tail] or name for name in projects}


def _shared_start(names: list[str]) -> int:
    """The length of what they all begin with, without cutting a number or a Latin word."""
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return len("".join(letters[0] for letters in same).rstrip(string.digits + string.ascii_letters))


def _by_project(bars: list[Bar]) -> dict[str, list[Bar]]:
    groups = defaultdict(list)
    for bar in bars:
        groups[bar.operation.key.project].append(bar)
    return groups


def _extent(bars: Sequence[Bar]) -> Span:
    return min(map(attrgetter("left"), bars)), max(map(attrgetter("right"), bars))


def _lanes(bars: list[Bar], usual: dict[Key, int] | None = None) -> list[list[Bar]]:
    """Lanes without overlaps. A bar keeps its `usual` lane if it can, or else sets it."""
    lanes: list[list[Bar]] = [[]]
    ends = [float("-inf")]
    for bar in sorted(bars, key=attrgetter("left", "right")):
        free_by = bar.left + _TOUCHING
        at = usual.get(bar.operation.key, 0) if usual else 0
        if at < len(lanes) and ends[at] > free_by:
            at = next((at for at, end in enumerate(ends) if end <= free_by), len(lanes))
        while at >= len(lanes):
            lanes.append([])
            ends.append(float("-inf"))
        lanes[at].append(bar)
        ends[at] = bar.right
        if usual is not None:
            usual.setdefault(bar.operation.key, at)
    return [lane for lane in lanes if lane] or [[]]


def _block(head: Lane, lanes: list[list[Bar]]) -> list[Lane]:
    head.bars = lanes[0]
    return [head] + [
        Lane(bars=lane, away=head.away, worker=head.worker, continued=True, project=head.project)
        for lane in lanes[1:]
    ]
