"""A two-phase line's segments in turn, from either end, and the flow between two pressures."""

from dataclasses import fields
from typing import NamedTuple, Self

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Batch, Bools, Floats, Friction, Ints
from checker.solver.numerics.roots import rising_root
from checker.solver.two_phase.fluids import Columns, Fluid, fluid_of
from checker.solver.two_phase.leg import Leg, Shape, change_size
from checker.solver.two_phase.mixture import Correlation

_TOLERANCE = 1e-8
# Trial flows in a riser, as logarithms of their ratio to a first estimate: a row is tried at once.
_RUNG = 0.125
_LADDER = (2 - _RUNG * np.arange(96)).reshape(-1, 24)


@frozen
class Line(Columns):
    fluid: Fluid
    correlation: Correlation
    shapes: Shape  # with a row per segment

    @classmethod
    def of(cls, cases: Batch, correlation: Correlation) -> Self:
        """A line without a length is one that loses nothing."""
        has_length = ~np.isnan(cases.segments.length)
        columns = {
            name: np.where(has_length | (name in ("diameter", "roughness")), column, 0)
            .reshape(len(cases), -1)
            .T
            for name, column in vars(cases.segments).items()
        }
        rise = columns["rise"]
        fixed = np.where(cases.friction == Friction.FIXED, cases.fixed_friction, np.nan)
        shapes = Shape(
            **columns,
            height=np.cumsum(rise, axis=0) - rise,
            fixed_friction=np.broadcast_to(fixed, rise.shape),
            explicit=np.broadcast_to(cases.friction == Friction.SWAMEE_JAIN, rise.shape),
        )
        return cls(fluid_of(cases), correlation, shapes)

    def legs(self, flow: Floats, near: Floats) -> list[Leg]:
        columns = (getattr(self.shapes, field.name) for field in fields(Shape))
        return [
            Leg.carrying(flow, self.fluid, self.correlation, Shape(*shape), near)
            for shape in zip(*columns, strict=True)
        ]


class Passage(NamedTuple):
    """The first three have a row per segment."""

    inlet: Floats
    drop: Floats  # kept apart from the pressure, since it can be below the pressure's round-off
    choked: Bools  # at its exit
    whole_drop: Floats  # from the line's inlet to its exit
    blocked: Bools  # the flow cannot get through

    @classmethod
    def unknown(cls, segments: int, cases: int) -> "Passage":
        inlet, drop = np.full((2, segments, cases), np.nan)
        choked = np.zeros((segments, cases), dtype=bool)
        return cls(inlet, drop, choked, np.zeros(cases), np.zeros(cases, dtype=bool))


def from_inlet(legs: list[Leg], pressure: Floats) -> Passage:
    passage = Passage.unknown(len(legs), len(pressure))
    for index, leg in enumerate(legs):
        if index:
            fall, chokes = change_size(legs[index - 1], leg, pressure, 1)
            pressure = pressure - fall
            passage.whole_drop[:] += fall
            passage.blocked[chokes] = True
        drop, chokes = leg.cross(pressure, 1)
        passage.inlet[index], passage.drop[index] = pressure, drop
        pressure = pressure - drop
        passage.whole_drop[:] += drop
        passage.blocked[chokes] = True
    return passage


def from_outlet(legs: list[Leg], back_pressure: Floats) -> Passage:
    """An exit that chokes stands above what lies beyond it."""
    passage = Passage.unknown(len(legs), len(back_pressure))
    pressure = np.maximum(back_pressure, legs[-1].choke)
    passage.choked[-1] = pressure > back_pressure
    for index, leg in reversed(list(enumerate(legs))):
        if leg is not legs[-1]:
            fall, passage.choked[index] = change_size(legs[index + 1], leg, pressure, -1)
            pressure = np.maximum(pressure - fall, leg.choke)
            passage.whole_drop[:] -= fall
        fall, chokes = leg.cross(pressure, -1)
        pressure = pressure - fall
        passage.inlet[index], passage.drop[index] = pressure, -fall
        passage.whole_drop[:] -= fall
        passage.blocked[chokes] = True
    return passage


def _estimate(line: Line, inlet: Floats, difference: Floats) -> Floats:
    """The flow of a homogeneous fluid with a usual friction factor."""
    shapes, zeros = line.shapes, np.zeros_like(inlet)
    enthalpy = line.fluid.enthalpy(zeros)
    pressure = np.minimum(inlet, line.fluid.bubble_pressure(enthalpy, zeros))
    at, area = line.fluid.state(pressure, enthalpy, zeros), shapes.area.min(axis=0)
    resistance = 0.025 * (shapes.length + shapes.equivalent_length) / shapes.diameter + shapes.k
    resistance = (resistance * (area / shapes.area) ** 2).sum(axis=0)
    spread = resistance * (at.volume + difference * at.softness) + 2 * difference * at.softness
    return np.asarray(area * np.sqrt(2 * difference / np.maximum(spread, 1e-3 * at.volume)))


def flow_between(line: Line, inlet: Floats, back: Floats, passes: Floats) -> Floats:
    """The highest flow that the pressures drive: -1 if there is none, NaN if none was found.

    A riser gets lighter as its flow rises, so two flows may fit, of which the higher is stable.
    `passes` is a flow that is known to get through, or 0.
    """
    difference, at_rest = inlet - back, np.zeros_like(inlet)
    if line.shapes.rise.any() and len(rows := np.flatnonzero(passes == 0)):
        legs = line.take(rows).legs(passes[rows], inlet[rows])
        at_rest[rows] = from_outlet(legs, back[rows]).whole_drop
    noise = 4 * np.spacing(inlet) + _TOLERANCE * np.abs(at_rest)
    driven = difference - at_rest > noise
    scale = np.where(driven, difference - np.minimum(at_rest, 0), np.abs(difference) + 1)
    estimate = _estimate(line, inlet, np.minimum(scale, inlet))

    def excess(part: Line, rows: Ints, log_ratio: Floats) -> Floats:
        legs = part.legs(estimate[rows] * np.exp(log_ratio), inlet[rows])
        spent = from_outlet(legs, back[rows]).whole_drop
        spent += np.maximum(legs[-1].choke - back[rows], 0)
        return np.log(np.maximum(1 + (spent - difference[rows]) / scale[rows], 1e-9))

    lower, upper = np.log(passes / estimate), np.full(len(inlet), np.inf)
    for rungs in _LADDER:
        if not len(rows := np.flatnonzero(~driven & (line.shapes.rise > 0).any(axis=0))):
            break
        each = np.repeat(rows, len(rungs))
        lifts = excess(line.take(each), each, np.tile(rungs, len(rows))).reshape(len(rows), -1) < 0
        found = lifts.any(axis=1)
        rows, highest = rows[found], rungs[lifts.argmax(axis=1)][found]
        driven[rows], lower[rows] = True, highest
        upper[rows] = np.where(highest == _LADDER.max(), np.inf, highest + _RUNG)

    flow = np.where(difference - at_rest < -noise, -1.0, 0 * at_rest)
    moving = np.flatnonzero(driven)
    start = np.where(np.isfinite(upper), lower + _RUNG / 2, np.maximum(lower + _RUNG, 0))[moving]
    log_ratio = rising_root(
        lambda rows, x: excess(line.some(moving[rows], inlet), moving[rows], x),
        *(start, 1.3, _TOLERANCE, lower[moving], upper[moving]),
    )
    flow[moving] = estimate[moving] * np.exp(log_ratio)
    return flow
