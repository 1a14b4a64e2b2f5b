"""One segment at a known flow: its momentum balance, its choke, and the step into the next.

    -dp (1 + G² dv/dp) = (friction + K G² v / (2 L) + ρ g sin θ) dz

The length is integrated over the pressure, which stays smooth right up to the choke.
"""

from typing import NamedTuple, Self

import numpy as np

from checker.constants import GRAVITY
from checker.frozen import frozen
from checker.model.batch import Bools, Floats, Ints
from checker.solver.numerics.roots import rising_root
from checker.solver.pipe import NODES, WEIGHTS
from checker.solver.two_phase.fluids import Columns, Fluid
from checker.solver.two_phase.mixture import Correlation, Flow, Mixture

_TOLERANCE = 1e-10
_LEAST_FLUX = 1e-9  # kg/(m2 s); the correlations divide by it


@frozen
class Shape(Columns):
    diameter: Floats
    length: Floats
    rise: Floats
    roughness: Floats
    k: Floats
    equivalent_length: Floats
    expansion_k: Floats
    height: Floats  # of its inlet, above the line's
    fixed_friction: Floats
    explicit: Bools

    @property
    def area(self) -> Floats:
        return np.pi / 4 * self.diameter**2

    @property
    def angle(self) -> Floats:
        return np.arcsin(np.clip(np.nan_to_num(self.rise / self.length), -1, 1))


class Grid(NamedTuple):
    """Pressures from one end of a fall in pressure to the other, a row per node."""

    pressure: Floats  # none above the bubble pressure, where nothing changes any more
    weight: Floats  # Pa, for an integral over the part with two phases
    as_liquid: Floats  # Pa, the rest


@frozen
class Leg(Columns):
    fluid: Fluid
    correlation: Correlation
    shape: Shape
    flux: Floats
    enthalpy: Floats  # h + v²/2, at half its height
    bubble: Floats  # pressure
    pole: Floats  # the pressure, a little above that, at which v would extrapolate to zero
    choke: Floats  # the lowest pressure at which it can carry the flow

    @classmethod
    def carrying(
        cls, flow: Floats, fluid: Fluid, correlation: Correlation, shape: Shape, near: Floats
    ) -> Self:
        """`near` is any pressure of the line's, from which to look for the choke."""
        flux = flow / shape.area
        enthalpy = fluid.enthalpy(flow) - GRAVITY * (shape.height + shape.rise / 2)
        bubble = fluid.bubble_pressure(enthalpy, flux)
        pole = bubble + fluid.head_room(bubble, enthalpy, flux)

        def subsonic(rows: Ints, log_pressure: Floats) -> Floats:
            within = np.clip(np.exp(log_pressure), fluid.lowest_pressure, bubble[rows])
            softness = fluid.some(rows, flux).state(within, enthalpy[rows], flux[rows]).softness
            mach_squared = np.maximum(flux[rows] ** 2 * softness, 1e-16)
            return 2 * (log_pressure - np.log(within)) - np.log(mach_squared)

        start = np.log(np.minimum(near, bubble))
        start -= subsonic(np.arange(len(flux)), start) / 2
        choke = np.exp(rising_root(subsonic, start, 2.0, _TOLERANCE))
        choke = np.clip(choke, fluid.lowest_pressure, bubble)
        return cls(fluid, correlation, shape, flux, enthalpy, bubble, pole, choke)

    def state(self, pressure: Floats) -> Mixture:
        return self.fluid.state(np.minimum(pressure, self.bubble), self.enthalpy, self.flux)

    def flow(self, at: Mixture) -> Flow:
        shape, flux = self.shape, np.maximum(self.flux, _LEAST_FLUX)
        wall = shape.diameter, shape.roughness / shape.diameter
        return Flow(at, flux, *wall, shape.angle, shape.fixed_friction, shape.explicit)

    def friction(self, gradient: Floats, at: Mixture) -> Floats:
        """What pipe and fittings would lose if this state held all along the segment."""
        length = (self.shape.length + self.shape.equivalent_length) * (self.flux > 0)
        return gradient * length + self.shape.k * self.flux**2 / 2 * at.volume

    def load(self, at: Mixture) -> Floats:
        """That, and the static head."""
        flow = self.flow(at)
        load = self.friction(self.correlation.gradient(flow), at)
        if self.shape.rise.any():
            load = load + GRAVITY * self.shape.rise * self.correlation.weight(flow)
        return load

    def slack(self, at: Mixture) -> Floats:
        """1 + G² dv/dp: the share of a fall in pressure that acceleration leaves over."""
        return np.maximum(1 - self.flux**2 * at.softness, 0) / (1 + self.flux**2 * at.swelling)

    def grid(self, start: Floats, fall: Floats) -> Grid:
        """Nodes are spaced in ln(pole / p - 1), which follows the sudden start of flashing."""
        first, last = np.minimum(start, self.bubble), np.minimum(start - fall, self.bubble)
        mixed = np.where(np.maximum(start, start - fall) <= self.bubble, fall, first - last)
        span = np.log1p(self.pole * mixed / (last * (self.pole - first)))
        ratio = (self.pole / first - 1) * np.exp(NODES * span)
        pressure = self.pole / (1 + ratio)
        weight = WEIGHTS * np.abs(span) * pressure * ratio / (1 + ratio)
        return Grid(pressure, weight, np.maximum(np.abs(fall) - np.abs(mixed), 0))

    def work(self, start: Floats, gain: Floats) -> Floats:
        """The integral of v dp."""
        grid = self.grid(start, -gain)
        volume = self.state(grid.pressure).volume
        whole = (grid.weight * volume).sum(axis=0) + grid.as_liquid * volume.min(axis=0)
        return np.asarray(np.sign(gain) * whole)

    def shares(self, start: Floats, fall: Floats, sense: Floats) -> tuple[Grid, Floats, Floats]:
        """The share of the segment that each node stands for, and that which is all liquid.

        `sense` is the sign of the load. No length takes the pressure past a change in it.
        """
        grid = self.grid(start, fall)
        at = self.state(grid.pressure)
        load = np.maximum(sense * self.load(at), 1e-100)
        as_liquid = grid.as_liquid / np.where(fall > 0, load[0], load[-1])
        return grid, grid.weight * self.slack(at) / load, as_liquid

    def cross(self, start: Floats, direction: int) -> tuple[Floats, Bools]:
        """The fall in pressure to the other end (1 downstream, -1 up), and if it chokes first."""
        at = self.state(start)
        load, room = self.load(at), np.maximum(start - self.choke, 0)
        sense, size = np.sign(load), np.abs(load)
        falls = sense * direction > 0

        def log_reach(rows: Ints, change: Floats) -> Floats:
            fall = sense[rows] * direction * change
            _, mixed, liquid = self.some(rows, start).shares(start[rows], fall, sense[rows])
            return np.log(np.clip(mixed.sum(axis=0) + liquid, 1e-12, 1e12))

        chokes = start < self.choke
        if len(rows := np.flatnonzero(falls)):
            chokes[rows] |= log_reach(rows, room[rows]) < 0
        slack = np.where(start > self.bubble, 1, self.slack(at))
        guess = np.where(
            falls,
            np.minimum(size / slack, 0.7 * room),
            2 * size / (slack + np.sqrt(slack**2 + 2 * size / start)),
        )
        change = np.where(chokes, room * falls, 0 * size)
        moving = np.flatnonzero(~chokes & (size > 0))
        change[moving] = guess[moving] * np.exp(
            rising_root(
                lambda rows, x: log_reach(moving[rows], guess[moving[rows]] * np.exp(x)),
                np.zeros(len(moving)),
                1.0,
                _TOLERANCE,
                upper=np.where(falls, np.log(room / guess), np.inf)[moving],
            )
        )
        return sense * direction * change, chokes


def change_size(near: Leg, far: Leg, pressure: Floats, direction: int) -> tuple[Floats, Bools]:
    """The fall in pressure from `near` into `far`, and whether `far` chokes there.

    integral of v dp + (v2² - v1²) / 2 + K v1² / 2 = 0, as in `size_change`, without slip.
    """
    fall, chokes = np.zeros_like(pressure), pressure < far.choke
    fall[chokes] = (pressure - far.choke)[chokes]
    changes = np.flatnonzero((near.shape.diameter != far.shape.diameter) & (near.flux > 0))
    if not len(changes):
        return fall, chokes
    near, far, pressure = near.take(changes), far.take(changes), pressure[changes]
    volume = near.state(pressure).volume
    kinetic = (near.flux * volume) ** 2 / 2 * (1 - near.shape.expansion_k * (direction > 0))
    kept = 1 - far.shape.expansion_k * (direction < 0)

    def excess(rows: Ints, log_ratio: Floats) -> Floats:
        leg, start = far.some(rows, pressure), pressure[rows]
        gain = start * np.expm1(log_ratio)
        work = (leg.work(start, gain) + near.some(rows, pressure).work(start, gain)) / 2
        speed = leg.flux * leg.state(start + gain).volume
        return (work + kept[rows] * speed**2 / 2 - kinetic[rows]) / (start * volume[rows])

    log_ratio = np.log(far.choke / pressure)
    chokes[changes] = excess(np.arange(len(changes)), log_ratio) > 0
    free = np.flatnonzero(~chokes[changes])
    log_ratio[free] = rising_root(
        lambda rows, x: excess(free[rows], x),
        np.maximum(log_ratio[free] + 0.1, 0),
        1.0,
        _TOLERANCE / 1000,
        lower=log_ratio[free],
    )
    fall[changes] = -pressure * np.expm1(log_ratio)
    return fall, chokes
