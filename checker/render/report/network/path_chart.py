"""The pressure along the governing path of a network's cases."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.render.report.axis import Axis
from checker.render.report.charts import DASHES, Chart, Frame, Key, Mark, Trace
from checker.render.report.figures import Figures
from checker.render.report.network.labels import Board, Label, Spot, around, beside, shortened
from checker.result.networks import NetworkCaseResult
from checker.units.kinds import Kind

CASES_PER_CHART = 6
_MOST_NODES_NAMED = 14


class PathChart(Chart):
    frame = Frame(width=660, height=150, left=58, right=630, top=16, bottom=119)


class Paths(NamedTuple):
    chart: Chart
    labels: list[Label]  # of the first case's nodes and equipment
    keys: list[Key]


def paths_of(cases: Sequence[NetworkCaseResult], figures: Figures) -> Paths:
    """Equipment has no length, so it is a step up or down. With no lines, links are counted."""
    has_length = any(case.path[-1].distance for case in cases)
    keys = [
        Key(case.name, str(number) if len(cases) > 1 else "", DASHES[number - 1])
        for number, case in enumerate(cases, start=1)
    ]
    traces = [
        Trace(
            [
                (
                    figures.converted(point.distance, Kind.LENGTH) if has_length else place,
                    figures.at(point.local_atmosphere).converted(point.pressure, Kind.PRESSURE),
                )
                for place, point in enumerate(case.path)
            ],
            key.label,
            key.dashes,
        )
        for case, key in zip(cases, keys, strict=True)
    ]
    points = [point for trace in traces for point in trace.points]
    along = figures.titled("Distance along the flow", Kind.LENGTH)
    last = len(cases[0].path) - 1
    named = [0, last, *(range(1, last) if last < _MOST_NODES_NAMED else ())]
    chart = PathChart(
        "Pressure along the governing path",
        Axis.covering(along if has_length else "Items passed", (x for x, _ in points)),
        Axis.covering(figures.titled("Pressure", Kind.PRESSURE), (y for _, y in points)),
        traces,
        [Mark("operating", traces[0].points[place]) for place in named],
    )
    return Paths(chart, _labels(chart, cases[0], named), keys)


def _labels(chart: Chart, case: NetworkCaseResult, named: Sequence[int]) -> list[Label]:
    frame = chart.frame
    routes = [[chart.place(point) for point in trace.points] for trace in chart.traces]
    points, board = routes[0], Board(frame.right + 2, frame.bottom)
    for route in routes:
        board.trace(route)
    for across in range(0, frame.left + 1, 4):  # the pressure axis and its figures
        board.trace([across, complex(across, frame.bottom)])
    for place in named:
        board.reserve(points[place], 3)
    items = {item.id for item in case.equipment}
    wanted: list[tuple[str, list[Spot]]] = [
        (point.line, beside(points[place - 1], points[place], 4))
        for place, point in enumerate(case.path)
        if point.line and point.line in items
    ]
    wanted += ((case.path[place].node, around(points[place], 5)) for place in named)
    placed = (board.place((shortened(name),), spots, insist=False) for name, spots in wanted)
    return [label for label in placed if label]
