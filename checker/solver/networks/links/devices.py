"""Equipment as links: each item's equation in its present mode.

A network has few items, so each is worked on its own, in plain numbers.
"""

from copy import copy
from dataclasses import replace
from math import sqrt
from typing import Self

import numpy as np

from checker.constants import GRAVITY
from checker.frozen import frozen
from checker.model.batch import Floats
from checker.model.network import Network
from checker.solver.networks.links import Slopes, Surroundings, Usual
from checker.solver.networks.links.device import Device, Fluid, Mode, Point
from checker.solver.networks.links.inlets import Inlets
from checker.solver.networks.links.pump import Pump
from checker.solver.networks.mixing import Heating
from checker.solver.networks.phases import MEDIA

_NUDGE = 1e-6
_LEAST_COUPLING = 1e-8
# An item that has no resistance is given a little in its slope alone, which changes the steps and
# not the solution. These are of the highest potential, at the item's usual flow.
_LEAST_RESISTANCE, _FAR_OFF_RESISTANCE = 1e-9, 1e-4
_NEARLY_SOLVED = 1e-4


@frozen
class Devices:
    links: slice
    devices: tuple[Device, ...]
    modes: tuple[Mode, ...]
    inlets: Inlets
    heating: Heating | None = None

    def usual_flow(self, network: Network, of_lines: Floats) -> Floats:
        fluids = self.inlets.at_rest(network)
        own = np.array([d.usual_flow(f) for d, f in zip(self.devices, fluids, strict=True)])
        beside = np.zeros(len(network.pressure))
        for ends in (network.start, network.end):
            np.maximum.at(beside, ends[: len(of_lines)], of_lines)
        others = np.fmax.reduce(own, initial=max(network.demand.sum(), network.supply.sum()))
        beside = np.maximum(beside[network.start[self.links]], beside[network.end[self.links]])
        borrowed = np.maximum(beside, others)
        return np.where(np.isnan(own), np.where(borrowed > 0, borrowed, 1.0), own)

    def at(self, surroundings: Surroundings) -> "DeviceEquations":
        return DeviceEquations(self, surroundings)

    def without_humps(self) -> "Devices":
        """Each pump keeps its highest head at all lower flows, which leaves one solution.

        From there the true curves lead to the highest flow at which each pump can run.
        """
        devices = list(self.devices)
        for index, pump in enumerate(devices):
            if isinstance(pump, Pump) and pump.has_hump:
                devices[index] = level = copy(pump)
                level.least_flow = pump.curve.peak[0]
        return self if devices == list(self.devices) else replace(self, devices=tuple(devices))


class DeviceEquations:
    def __init__(self, kind: Devices, around: Surroundings) -> None:
        network, links = around.network, kind.links
        self.kind, self._expands = kind, MEDIA[network.phase].expands
        self._scale = self._potential(float(np.nanmax(network.pressure)))
        ends = (around.pressure[at[links]].tolist() for at in (network.start, network.end))
        self.cases, fluids = kind.inlets.at(around, links)
        self.points = list(map(Point, around.flow[links].tolist(), *ends, fluids))
        self._usual = around.usual_flow[links].tolist()
        rows = list(map(self._equation, kind.devices, kind.modes, self.points, self._usual))
        self.residual, self.loss = np.array(rows).T

    def _potential(self, pressure: float) -> float:
        return pressure * pressure if self._expands else pressure

    def _loss(self, device: Device, flow: float, outlet: float, fluid: Fluid) -> float:
        static = fluid.density * GRAVITY * device.site.rise
        lift = static + device.drop(flow, outlet + static, fluid)
        return lift * (2 * outlet + lift) if self._expands else lift

    def _equation(self, device: Device, mode: Mode, at: Point, usual: float) -> tuple[float, float]:
        if mode is Mode.HOLDS_PRESSURE:
            setting = self._potential(device.setting)
            return setting - self._potential(at.outlet), setting / 100
        if mode is not Mode.FREE:
            held = device.held_flow(at.fluid) if mode is Mode.HOLDS_FLOW else 0.0
            return self._scale * (held - at.flow) / usual, self._scale * held / usual / 100
        inlet, outlet = self._potential(at.inlet), self._potential(at.outlet)
        if at.flow < 0 and not device.one_way:
            loss = self._loss(device.turned(), -at.flow, at.inlet, at.fluid)
            return inlet - outlet + loss, loss
        loss = self._loss(device, max(at.flow, 0.0), at.outlet, at.fluid)
        if at.flow < 0 and device.resists:  # only on the way to being shut
            loss += self._scale * at.flow / usual
        return inlet - outlet - loss, loss

    def slopes(self, usual: Usual, last: Self | None) -> Slopes:
        kind, residual, loss = self.kind, self.residual.tolist(), self.loss.tolist()
        first = [usual.by_flow is None] * len(loss)
        columns = kind.devices, kind.modes, self.points, self._usual, first, residual, loss
        return Slopes(*np.array(list(map(self._slopes, *columns))).T)

    def _slopes(
        self,
        device: Device,
        mode: Mode,
        at: Point,
        usual: float,
        is_first: bool,
        residual: float,
        loss: float,
    ) -> tuple[float, float, float]:
        unit = self._scale / usual
        if mode is Mode.SHUT or mode is Mode.HOLDS_FLOW:
            return -unit, 0.0, 0.0
        far_off = sqrt(_FAR_OFF_RESISTANCE * abs(residual) / self._scale)
        resistance = unit * max(_LEAST_RESISTANCE, far_off)
        if mode is Mode.HOLDS_PRESSURE:
            return -resistance, 0.0, -1.0
        backward = at.flow < 0 and not device.one_way
        if backward:
            device, at = device.turned(), Point(-at.flow, at.outlet, at.inlet, at.fluid)
        if at.flow < 0:
            coupling = self._coupling(device, at._replace(flow=0.0), residual)
            return -(unit if device.resists else resistance), 1.0, -coupling
        if device.resists and is_first:
            secant = self._loss(device, usual, at.outlet, at.fluid) - loss
            resistance = max(secant, abs(loss) / 4 * device.drives) / usual
        elif device.resists:
            resistance = self._resistance(device, at, usual, residual, loss)
        coupling = self._coupling(device, at, residual)
        return (-resistance, coupling, -1.0) if backward else (-resistance, 1.0, -coupling)

    def _resistance(
        self, device: Device, at: Point, usual: float, residual: float, loss: float
    ) -> float:
        step = _NUDGE * at.flow + 1e-8 * usual
        tangent = (self._loss(device, at.flow + step, at.outlet, at.fluid) - loss) / step
        # Only the last steps follow a hump's rising side, or they could end where it is unstable.
        typical = abs(loss) / 4 if device.drives else self._scale / 20
        least = max(1e-7 * typical, _LEAST_RESISTANCE * self._scale) / usual
        if tangent < -least and abs(residual) < _NEARLY_SOLVED * abs(loss):
            return tangent
        # Where the law is level, the tangent would send the flow far past its solution.
        return max(tangent, sqrt(typical * abs(residual)) / usual, least)

    def _coupling(self, device: Device, at: Point, residual: float) -> float:
        """How the potential needed at its inlet follows that at its outlet: 0 if it is choked."""
        if not self._expands and not (device.throttles and device.resists):
            return 1.0
        raised = at.outlet + _NUDGE * max(abs(at.outlet), 1.0)
        losses = [self._loss(device, at.flow, outlet, at.fluid) for outlet in (at.outlet, raised)]
        change = self._potential(raised) - self._potential(at.outlet)
        slope = 1 + (losses[1] - losses[0]) / change
        if not device.resists:
            return slope
        slope = slope if slope > 1e-14 * abs(losses[0]) / change else 0.0
        return max(slope, min(abs(residual) / self._scale, 0.1), _LEAST_COUPLING)
