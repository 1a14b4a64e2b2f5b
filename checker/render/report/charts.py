"""The geometry of a sheet's charts. `chart_drawing.py` draws it."""

import math
from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.render.report.axis import Axis
from checker.render.report.figures import Figures
from checker.result.calculation import Calculation
from checker.units.kinds import Kind

Point = tuple[float, float]

# One for each case that is drawn, so that they differ without colour.
DASHES = ("none", "6 3", "1.5 2.5", "8 2 1.5 2", "3 2", "12 3", "6 2 1.5 2 1.5 2", "1.5 5")
_LABEL_HEIGHT = 8.5


class Frame(NamedTuple):
    width: int = 240
    height: int = 160
    left: int = 52
    right: int = 220
    top: int = 9
    bottom: int = 129


class Trace(NamedTuple):
    points: Sequence[Point]
    label: str = ""
    dashes: str = DASHES[0]
    width: float | None = None  # left alone, the first trace is the heaviest


class Mark(NamedTuple):
    shape: Literal["operating", "choke", "best", "given", "required"]
    point: Point


class Key(NamedTuple):
    """How one case is drawn."""

    case: str
    label: str
    dashes: str


@frozen
class Chart:
    """Traces and marks are in display units; the methods give the drawing's coordinates."""

    title: str
    x: Axis
    y: Axis
    traces: Sequence[Trace]
    marks: Sequence[Mark] = ()
    frame: ClassVar[Frame] = Frame()

    def across(self, value: float) -> float:
        return round(
            self.frame.left + self.x.share(value) * (self.frame.right - self.frame.left), 1
        )

    def down(self, value: float) -> float:
        height = self.frame.bottom - self.frame.top
        return round(self.frame.bottom - self.y.share(value) * height, 1)

    def place(self, point: Point) -> complex:
        return complex(self.across(point[0]), self.down(point[1]))

    def polyline(self, trace: Trace) -> str:
        x, y, frame = self.x, self.y, self.frame
        wide = (frame.right - frame.left) / (x.end - x.start)
        high = (frame.bottom - frame.top) / (y.end - y.start)
        left, bottom = frame.left - x.start * wide, frame.bottom + y.start * high
        return " ".join([f"{left + a * wide:.1f},{bottom - b * high:.1f}" for a, b in trace.points])

    def end_labels(self) -> list[tuple[str, float]]:
        """Each trace's label and its height, moved apart where they would overlap."""
        ends = sorted((self.down(t.points[-1][1]), t.label) for t in self.traces if t.label)
        placed: list[tuple[str, float]] = []
        ceiling = 0.0
        for index, (height, label) in enumerate(ends):
            floor = self.frame.bottom - (len(ends) - 1 - index) * _LABEL_HEIGHT
            placed.append((label, min(max(height, ceiling), floor)))
            ceiling = placed[-1][1] + _LABEL_HEIGHT
        return placed


def case_keys(calculations: Mapping[str, Calculation], governing: str) -> list[Key]:
    """The cases that are drawn along the line: the governing one first, then as many as fit."""
    names = [name for name, calculation in calculations.items() if calculation.stations]
    names.sort(key=lambda name: name != governing)
    return [
        Key(name, str(number) if len(names) > 1 else "", dashes)
        for number, (name, dashes) in enumerate(zip(names, DASHES, strict=False), start=1)
    ]


def profile_charts(
    calculations: Mapping[str, Calculation],
    keys: Sequence[Key],
    figures: Figures,
    atmospheres: Mapping[str, Sequence[Point]] | None = None,
    by_velocity: bool = False,
) -> list[Chart]:
    """Pressure and Mach number along the line; velocity in place of Mach for a liquid, or if asked.

    `atmospheres` has each case's own, as in its result.
    """
    if not keys:
        return []

    def values(case: str, field: str) -> list[Point]:
        points = list(map(attrgetter("position", field), calculations[case].stations))
        if field != "pressure" or not (air := (atmospheres or {}).get(case)):
            return points
        # Shifted, so that the figures' one atmosphere gives each point's own gauge pressure.
        local = np.exp(np.interp(_column(points, 0), _column(air, 0), np.log(_column(air, 1))))
        shifts = (figures.atmosphere - local).tolist()
        return [(x, round(y + by, 6)) for (x, y), by in zip(points, shifts, strict=True)]

    def along(name: str, field: str, kind: Kind, floor: Sequence[float] = ()) -> Chart:
        traces = [
            Trace(
                _displayed(values(key.case, field), (Kind.LENGTH, kind), figures),
                key.label,
                key.dashes,
            )
            for key in keys
        ]
        points = [point for trace in traces for point in trace.points]
        return Chart(
            f"{name} along the line",
            Axis.covering(figures.titled("From the inlet", Kind.LENGTH), _column(points, 0)),
            Axis.covering(figures.titled(name, kind), [*_column(points, 1), *floor]),
            [trace for trace in traces if trace.points],
        )

    all_gas = all(calculations[key.case].stations[0].mach is not None for key in keys)
    speed = (
        ("Mach number", "mach", Kind.NUMBER)
        if all_gas and not by_velocity
        else ("Velocity", "velocity", Kind.VELOCITY)
    )
    return [along("Pressure", "pressure", Kind.PRESSURE), along(*speed, floor=[0.0])]


def capacity_chart(calculation: Calculation, figures: Figures) -> Chart | None:
    """Drop against flow, with the operating point and the choke marked."""
    kinds = (Kind.MASS_FLOW, Kind.PRESSURE_DIFFERENCE)
    curve = _displayed(calculation.curve, kinds, figures)
    if len(curve) < 2:
        return None
    special: dict[Literal["operating", "choke"], Point | None] = {
        "choke": calculation.choke,
        "operating": calculation.operating_point,
    }
    marks = [
        Mark(shape, shown)
        for shape, point in special.items()
        if point is not None
        for shown in _displayed([point], kinds, figures)
    ]
    points = [(0.0, 0.0), *curve, *(mark.point for mark in marks)]
    return Chart(
        "Drop against flow",
        Axis.covering(figures.titled("Mass flow", kinds[0]), _column(points, 0)),
        Axis.covering(figures.titled("Pressure drop", kinds[1]), _column(points, 1)),
        [Trace(curve)],
        marks,
    )


def _displayed(points: Sequence[Point], kinds: tuple[Kind, Kind], figures: Figures) -> list[Point]:
    known = [(x, y) for x, y in points if math.isfinite(x + y)]
    across = figures.all_converted([x for x, _ in known], kinds[0])
    return list(zip(across, figures.all_converted([y for _, y in known], kinds[1]), strict=True))


def _column(points: Sequence[Point], index: int) -> list[float]:
    return [point[index] for point in points] or [0.0]
