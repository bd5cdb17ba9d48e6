"""What the parts of a Gantt chart say when pointed at, as plain text."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF

from recrew.engine.messages import tr
from recrew.engine.model.plan import makeup_text
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.conflicts import Conflict
from recrew.gui.charts.gantt.layout.chart_model import ChartModel
from recrew.gui.charts.gantt.layout.frame import Frame
from recrew.gui.charts.gantt.layout.scene import Bar, Lane, Mark, RowKind
from recrew.gui.charts.glyphs import mark_names
from recrew.io.text.phrasing import Phrasing, crew_text
from recrew.io.text.sentences import describe_disruption


def tip_at(frame: Frame, model: ChartModel, point: QPointF, conflicts: Sequence[Conflict]) -> str:
    scene, at = frame.scene, frame.row_at(point)
    if bar := frame.bar_at(point):
        return bar_tip(model, bar, conflicts)
    row = Lane() if at is None else scene.owner(at)
    if point.x() < frame.plot.left():
        if scene.kind is RowKind.OPERATIONS and row.bars:
            return bar_tip(model, row.bars[0], conflicts)
        return "\n".join(filter(None, (row.label, row.detail)))
    for away in row.away:
        if away.left <= frame.place(point.x()) <= away.right:
            period = _period(scene.phrasing, away.absence.start, away.absence.until)
            heading = tr("{name} is away", name=row.label)
            return f"{heading}\n{period}\n{away.absence.note}".strip()
    reach = 2 * frame.faces.em if at is None or row.summary else 4
    return "\n".join(
        line.tip
        for line in (scene.now, *scene.dues)
        if abs(frame.x(line.place) - point.x()) <= reach
        and (row.project is None or line.project in (None, row.project))
    )


def bar_tip(model: ChartModel, bar: Bar, conflicts: Sequence[Conflict] = ()) -> str:
    own = [str(each) for each in conflicts if bar.operation.key in each.operations]
    return "\n".join([*_facts(model, bar), *_against_baseline(model, bar), *own[:5]])


def _facts(model: ChartModel, bar: Bar) -> Iterator[str]:
    operation, assignment, plan = bar.operation, bar.assignment, model.situation.revised
    yield f"{operation.key.id}  {operation.name}".strip()
    if len(plan.projects) > 1:
        yield tr("Project: {name}", name=operation.key.project)
    start = model.phrasing.dated_start(operation, assignment)
    yield _period(model.phrasing, start, assignment.finish)
    crew = crew_text(assignment.crew, assignment.way.method)
    makeup = makeup_text(assignment.way.makeup)
    yield tr("Crew: {names}", names=f"{crew} · {makeup}" if makeup else crew)
    if operation.station:
        yield tr("Station: {name}", name=operation.station)


def _against_baseline(model: ChartModel, bar: Bar) -> Iterator[str]:
    situation, operation = model.situation, bar.operation
    if operation.key in situation.plan.index:
        before = situation.baseline[operation.key]
        if (before.start, before.finish) != (bar.assignment.start, bar.assignment.finish):
            start = model.phrasing.dated_start(operation, before)
            period = _period(model.phrasing, start, before.finish)
            yield tr("Baseline: {period}", period=period)
    if bar.marks & Mark.CHANGED:
        yield tr("Baseline crew: {names}", names=crew_text(operation.crew, operation.method))
    if operation.original:
        yield tr("Original plan: {period}", period=_period(model.phrasing, *operation.original))
    if names := [name for mark, name in mark_names().items() if bar.marks & mark]:
        yield " · ".join(names)
    for disruption in model.disruptions.get(operation.key, ()):
        yield describe_disruption(model.book, disruption)


def _period(phrasing: Phrasing, start: Time, finish: Time) -> str:
    if start == finish:
        return phrasing.start(start)
    return tr(
        "{start} to {finish} ({duration})",
        start=phrasing.start(start),
        finish=phrasing.finish(finish),
        duration=phrasing.duration(finish - start),
    )
