"""The geometry of a two-phase line's flow-pattern map. `templates/pattern_map.svg` draws it."""

import math
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Bools
from checker.render.report.axis import Axis
from checker.render.report.charts import Frame, case_keys
from checker.render.report.figures import Figures
from checker.result.calculation import Calculation
from checker.units.kinds import Kind

_FRAME = Frame()
_COLUMNS, _ROWS = 84, 60  # two units of the drawing each
# Pale, and unlike in grey too.
_FILLS = {
    "stratified": "#ffffff",
    "intermittent": "#ecd3a8",
    "annular": "#e2ecf6",
    "bubbly": "#a9c4b1",
}
_LETTER_WIDTH = 4.0


class Region(NamedTuple):
    name: str
    fill: str
    outline: str  # an SVG path
    label_at: tuple[float, float] | None  # None if there is no room


class CaseMark(NamedTuple):
    case: str
    label: str
    x: float
    y: float


@frozen
class PatternMap:
    """Ticks are places in the drawing, each with its label."""

    titles: tuple[str, str]
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    regions: list[Region]
    marks: list[CaseMark]
    caption: str
    frame: ClassVar[Frame] = _FRAME


def pattern_map(
    calculations: Mapping[str, Calculation], leading: str, figures: Figures
) -> PatternMap | None:
    """The regions are the leading case's, or else the first two-phase one's."""
    places = {name: own.pattern_place for name, own in calculations.items() if own.pattern_place}
    if not places:
        return None
    drawn = leading if leading in places else next(iter(places))
    scale = figures.converted(1.0, Kind.VELOCITY)
    logs = {
        name: (math.log10(scale * at.gas_velocity), math.log10(scale * at.liquid_velocity))
        for name, at in places.items()
    }
    x = _decades([at[0] for at in logs.values()], -1, 2)
    y = _decades([at[1] for at in logs.values()], -2, 1)

    def across(log: float) -> float:
        return round(_FRAME.left + x.share(log) * (_FRAME.right - _FRAME.left), 1)

    def down(log: float) -> float:
        return round(_FRAME.bottom - y.share(log) * (_FRAME.bottom - _FRAME.top), 1)

    labels = _labels(calculations, leading, list(places))
    marks = [CaseMark(name, labels[name], across(at[0]), down(at[1])) for name, at in logs.items()]
    marks.sort(key=lambda mark: (len(mark.label), mark.label))
    place = places[drawn]
    cells = np.array(place.patterns(_middles(x, _COLUMNS, scale), _middles(y, _ROWS, scale)))[::-1]
    regions = [_region(name, cells == name, marks) for name in _FILLS if (cells == name).any()]
    degrees = round(math.degrees(place.angle))
    slope = f"{'rising' if degrees > 0 else 'falling'} at {abs(degrees)}°" if degrees else "level"
    caption = (
        f"The map is for case {drawn}, at the place that gave its pattern, where the pipe is "
        f"{slope}. Its boundaries are approximate, and move with the pressure."
    )
    if unnamed := [region.name for region in regions if region.label_at is None]:
        caption += f" Too small to name: {', '.join(unnamed)}."
    return PatternMap(
        (
            figures.titled("Superficial gas velocity", Kind.VELOCITY),
            figures.titled("Superficial liquid", Kind.VELOCITY),
        ),
        [(across(tick), f"{10.0**tick:g}") for tick in x.ticks],
        [(down(tick), f"{10.0**tick:g}") for tick in y.ticks],
        regions,
        marks,
        caption,
    )


def _labels(
    calculations: Mapping[str, Calculation], leading: str, names: list[str]
) -> dict[str, str]:
    """The numbers that the other charts give the cases, and further ones for the rest."""
    if len(calculations) == 1:
        return dict.fromkeys(names, "")
    charted = [key.case for key in case_keys(calculations, leading)]
    return {name: str(at) for at, name in enumerate(dict.fromkeys((*charted, *names)), start=1)}


def _decades(logs: list[float], low: int, high: int) -> Axis:
    low, high = min(low, math.floor(min(logs) - 0.1)), max(high, math.ceil(max(logs) + 0.1))
    return Axis("", tuple(range(low, high + 1, 1 + (high - low) // 7)), low, high)


def _middles(axis: Axis, count: int, scale: float) -> list[float]:
    """The cells' velocities, in SI."""
    return [
        10 ** (axis.start + (axis.end - axis.start) * (at + 0.5) / count) / scale
        for at in range(count)
    ]


def _region(name: str, inside: Bools, marks: list[CaseMark]) -> Region:
    steps = np.diff(np.pad(inside, ((0, 0), (1, 1))).astype(int), axis=1)
    (rows, starts), ends = np.nonzero(steps > 0), np.nonzero(steps < 0)[1]
    outline = "".join(
        f"M{_FRAME.left + 2 * start} {_FRAME.top + 2 * row}h{2 * width}v2h{-2 * width}z"
        for row, start, width in zip(rows, starts, ends - starts, strict=True)
    )
    return Region(name, _FILLS[name], outline, _label_place(name, inside, marks))


def _label_place(name: str, inside: Bools, marks: list[CaseMark]) -> tuple[float, float] | None:
    """Nearest to the region's middle, where the word lies within it and clear of every mark."""
    height, width = 5, math.ceil(len(name) * _LETTER_WIDTH / 2)
    fits = np.lib.stride_tricks.sliding_window_view(inside, (height, width)).all(axis=(2, 3))
    rows, columns = np.nonzero(fits)
    x, y = _FRAME.left + 2 * columns + width, _FRAME.top + 2 * rows + height
    clear = np.ones(len(x), dtype=bool)
    for mark in marks:
        clear &= (np.abs(x - mark.x - 3) > width + 8) | (np.abs(y - mark.y) > height + 8)
    if not clear.any():
        return None
    best = np.where(clear, np.hypot(x - x.mean(), y - y.mean()), np.inf).argmin()
    return float(x[best]), float(y[best]) + 3
