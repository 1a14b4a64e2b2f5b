"""The fluid that reaches each item of equipment."""

import numpy as np

from checker.model.batch import Batch, Floats, Phase
from checker.model.network import Network
from checker.solver.networks.links import Surroundings
from checker.solver.networks.links.device import Fluid
from checker.solver.networks.mixing import constant_properties

_OF_A_LINE = ("temperature", "density", "viscosity", "vapor_pressure")


class Inlets:
    """It is that of the inlet's node, unless a line there keeps a temperature of its own."""

    def __init__(self, network: Network) -> None:
        count, streams = network.line_count, network.streams
        inlets = network.start[count:]
        self._cases = streams.take(np.zeros(len(inlets), dtype=np.intp))
        self._own = np.zeros(len(inlets), dtype=bool)
        for index, node in enumerate(inlets.tolist() if network.own_temperature.any() else ()):
            beside = np.flatnonzero((network.start[:count] == node) | (network.end[:count] == node))
            own = network.own_temperature[beside]
            warmth = np.where(own, network.lines.temperature[beside], streams.temperature.max())
            if len(beside) and own[warmth.argmax()]:  # the hottest, which boils first
                self._own[index], line = True, beside[warmth.argmax()]
                for name in _OF_A_LINE:
                    getattr(self._cases, name)[index] = getattr(network.lines, name)[line]
        equations = [None] if streams.dense_equation is None else streams.dense_equation
        critical = {getattr(equation, "critical_pressure", np.nan) for equation in equations}
        self._critical = np.full(len(inlets), critical.pop() if len(critical) == 1 else np.nan)
        self._is_gas = network.phase is Phase.GAS
        self._unchanging = None if self._is_gas or len(streams) > 1 else self.at_rest(network)

    def at_rest(self, network: Network) -> list[Fluid]:
        """At the highest fixed pressure."""
        return self._fluids(self._cases, np.full(len(self._own), np.nanmax(network.pressure)))

    def at(self, around: Surroundings, links: slice) -> tuple[Batch, list[Fluid]]:
        if self._unchanging is not None:
            return self._cases, self._unchanging
        cases = around.carried(links, self._cases, self._own)
        pressure = around.pressure[around.flows.upstream[links]]
        return cases, self._fluids(cases, pressure)

    def _fluids(self, cases: Batch, pressure: Floats) -> list[Fluid]:
        temperature, unknown = cases.temperature, np.full(len(cases), np.nan)
        if self._is_gas:
            columns = np.array([cases.gas_constant, cases.gamma, cases.viscosity])
            for index, equation in enumerate(cases.equations):
                if len(rows := np.flatnonzero(cases.equation == index)):
                    at = pressure[rows], temperature[rows]
                    columns[:, rows] = constant_properties(equation, *at)
            gas_constant, gamma, viscosity = columns
            own = pressure / (gas_constant * temperature), viscosity, gamma, unknown, unknown
        else:
            own = cases.density, cases.viscosity, unknown, cases.vapor_pressure, self._critical
        return [Fluid(*row) for row in np.array([pressure, temperature, *own]).T.tolist()]
