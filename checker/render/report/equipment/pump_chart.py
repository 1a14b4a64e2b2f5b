"""A pump's curve against the system's, above NPSH available against required."""

from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import pairwise
from math import isfinite
from typing import NamedTuple

from checker.model.equipment import PumpPoint
from checker.render.report.axis import Axis
from checker.render.report.charts import DASHES, Chart, Frame, Key, Mark, Point, Trace
from checker.render.report.figures import Figures
from checker.render.report.network.labels import Board, Label, around
from checker.result.calculation import PumpCurves
from checker.units.kinds import Kind

_HEADROOM = 1.15  # a system's curve is cut off this far above the pump's
_HEAVY, _LIGHT = 1.8, 0.9
_SAME_PLACE = 4  # points closer than this on the page share a label
_MOST_NUMBERS = 4  # in one label


class HeadChart(Chart):
    frame = Frame(width=330, height=160, left=46, right=320, top=8, bottom=144)


class NpshChart(Chart):
    frame = Frame(width=330, height=98, left=46, right=320, top=8, bottom=68)


class PumpChart(NamedTuple):
    panels: list[tuple[Chart, list[Label]]]
    keys: list[Key]  # every case that is marked; one with no dashes has no system curve
    shapes: set[str]  # of its marks
    has_curve: bool
    not_worked: list[str]  # the cases whose system curve was left out
    without_system: list[str]  # those that have none


def pump_chart(
    cases: Mapping[str, PumpCurves], with_system: Container[str], figures: Figures
) -> PumpChart | None:
    def shown(points: Iterable[PumpPoint], field: str = "head") -> list[Point]:
        return [
            (figures.converted(at.flow, Kind.VOLUME_FLOW), figures.converted(value, Kind.LENGTH))
            for at in points
            if isfinite(value := getattr(at, field))
        ]

    running = {name: each for name, each in cases.items() if each.duty}
    numbers = {name: str(number) for number, name in enumerate(running, start=1)}
    by_speed = {each.speed: each for each in cases.values() if each.curve}
    curves = {speed: shown(each.curve) for speed, each in by_speed.items()}
    duties = {name: shown([each.duty])[0] for name, each in running.items() if each.duty}
    if not (curves or duties):
        return None
    worked = [name for name in running if name in with_system]
    systems = {name: line for name in worked if len(line := shown(cases[name].system())) > 1}
    dashes = dict(zip(systems, DASHES[1:], strict=False))

    own = [*duties.values(), *(point for curve in curves.values() for point in curve)]
    heads = [0.0, *(head for _, head in own), *(line[0][1] for line in systems.values())]
    flows = [0.0, *(flow for flow, _ in own)]
    if not curves:
        flows.append(1.3 * max(flows))
    along = Axis.covering(figures.titled("Flow", Kind.VOLUME_FLOW), flows)
    up = Axis.covering(figures.titled("Head", Kind.LENGTH), [*heads, _HEADROOM * max(heads)])
    traces = [Trace(curve, width=_HEAVY) for curve in curves.values()]
    traces += (Trace(_within(systems[n], along, up), "", dashes[n], _LIGHT) for n in dashes)
    marks = [Mark("given", at) for each in by_speed.values() for at in shown(each.points)]
    marks += (Mark("best", at) for e in by_speed.values() if e.best for at in shown([e.best]))
    marks += (Mark("operating", point) for point in duties.values())

    available = {
        name: at
        for name, each in running.items()
        if each.duty
        for at in shown([each.duty._replace(head=each.npsh_available)])
    }
    required = [line for each in by_speed.values() if (line := shown(each.curve, "npsh_required"))]
    # A duty-flow pump has no curve along which to draw it.
    stated = [each.duty for each in running.values() if each.duty and not each.curve]
    points = shown(stated, "npsh_required")
    has_npsh = bool(available or required or points)

    untitled = Axis("", along.ticks, along.start, along.end) if has_npsh else along
    head = HeadChart("Pump and system curves", untitled, up, traces, marks)
    speeds = [
        (figures.quantity(speed, Kind.FRACTION), curve[-1])
        for speed, curve in curves.items()
        if list(curves) != [1]
    ]
    named = [*_numbered(head, duties, numbers), *speeds]
    panels: list[tuple[Chart, list[Label]]] = [(head, _labels(head, named))]
    low_marks = [Mark("required", point) for point in points]
    low_marks += (Mark("operating", at) for at in available.values())
    if has_npsh:
        levels = [y for line in (*required, points, available.values()) for _, y in line]
        npsh = NpshChart(
            "NPSH available against required",
            along,
            Axis.covering(
                figures.titled("NPSH", Kind.LENGTH), [0.0, *levels, _HEADROOM * max(levels)]
            ),
            [Trace(line, width=_HEAVY) for line in required],
            low_marks,
        )
        panels.append((npsh, _labels(npsh, _numbered(npsh, available, numbers))))
    return PumpChart(
        panels,
        [Key(name, number, dashes.get(name, "")) for name, number in numbers.items()],
        {mark.shape for mark in (*marks, *low_marks)},
        bool(curves),
        [n for n in running if n not in worked or (n in systems and n not in dashes)],
        [name for name in worked if name not in systems],
    )


def _within(line: Sequence[Point], along: Axis, up: Axis) -> list[Point]:
    """As far as where it leaves the chart."""
    kept = [line[0]]
    for (x, y), (next_x, next_y) in pairwise(line):
        across = (along.end - x) / (next_x - x) if next_x > along.end else 1
        level = min(max(next_y, up.start), up.end)
        share = min(across, (level - y) / (next_y - y) if level != next_y else 1)
        kept.append((x + share * (next_x - x), y + share * (next_y - y)))
        if share < 1:
            break
    return kept


def _numbered(
    chart: Chart, points: Mapping[str, Point], numbers: Mapping[str, str]
) -> list[tuple[str, Point]]:
    together: dict[Point, list[str]] = {}
    for name, point in points.items():
        near = (at for at in together if abs(chart.place(at) - chart.place(point)) < _SAME_PLACE)
        together.setdefault(next(near, point), []).append(numbers[name])
    return [
        (", ".join(own[:_MOST_NUMBERS]) + "…" * (len(own) > _MOST_NUMBERS), point)
        for point, own in together.items()
    ]


def _labels(chart: Chart, wanted: Sequence[tuple[str, Point]]) -> list[Label]:
    frame = chart.frame
    board = Board(frame.width, frame.bottom + 1)
    for trace in chart.traces:
        board.trace([chart.place(point) for point in trace.points])
    for across in range(0, frame.left + 1, 4):  # the axis and its figures
        board.trace([across, complex(across, frame.bottom)])
    for mark in chart.marks:
        board.reserve(chart.place(mark.point), 3)
    placed = (board.place((text,), around(chart.place(at), 4), insist=True) for text, at in wanted)
    return [label for label in placed if label]
