"""A network's equations at one trial state, and their linear form.

The unknowns are each link's flow and each free node's potential, which `phases.py` defines.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from checker.model.batch import Floats
from checker.model.network import Network
from checker.solver.networks.flows import Flows, totals
from checker.solver.networks.links import Links, Slopes, Surroundings, Usual
from checker.solver.networks.matrix import Pattern
from checker.solver.networks.mixing import node_contents
from checker.solver.networks.phases import MEDIA

_AT_REST = 1e-14  # of the least usual flow


class State(NamedTuple):
    flow: Floats
    potential: Floats
    served: float = 1.0  # the fraction of every demand that is drawn


class System(NamedTuple):
    """What stays the same from one step to the next."""

    network: Network
    kinds: Sequence[Links]
    usual_flow: Floats  # the scale of each link's
    pattern: Pattern


class Trial:
    def __init__(self, system: System, state: State) -> None:
        network, kinds = system.network, system.kinds
        self.system, self.network, self.state = system, network, state
        self.medium = medium = MEDIA[network.phase]
        self.flows = flows = Flows.of(network, state.flow)
        self.pressure = medium.pressure(state.potential)
        heating = kinds[-1].heating
        if heating and flows.rate.max() < _AT_REST * system.usual_flow.min():
            heating = None  # flows that are all round-off do not balance, and carry no heat
        self.contents = node_contents(network, flows, medium.heat_capacities, heating)
        by_node = state.potential, self.pressure, self.contents
        around = Surroundings(network, state.flow, flows, system.usual_flow, *by_node)
        self.parts = [kind.at(around) for kind in kinds]
        self.residual = np.concatenate([part.residual for part in self.parts])
        self.loss = np.concatenate([part.loss for part in self.parts])
        gained, is_free = (
            flows.arriving(network) - flows.leaving(network),
            np.isnan(network.pressure),
        )
        self.surplus = np.where(
            is_free, gained + (network.supply - state.served * network.demand), 0.0
        )
        self.entering = float(np.where(is_free, network.supply, np.maximum(-gained, 0)).sum())

    def slopes(self, usual: Usual, last: "Trial | None" = None) -> Slopes:
        found = []
        for index, kind in enumerate(self.system.kinds):
            by_flow = None if usual.by_flow is None else usual.by_flow[kind.links]
            own = Usual(usual.flow[kind.links], by_flow, usual.has_switched)
            found.append(self.parts[index].slopes(own, last.parts[index] if last else None))
        return Slopes(*map(np.concatenate, zip(*found, strict=True)))


class Linearised:
    """Each link's flow is eliminated, which leaves a sparse system in the free potentials."""

    def __init__(self, trial: Trial, slopes: Slopes, is_factored: bool = False) -> None:
        network, (_, backward, start, end) = trial.network, trial.flows
        # Each link is turned to face its flow, so which end was typed first changes no digit.
        nodes, self._flows = len(network.pressure), trial.flows
        self._by_start = by_start = np.where(backward, -slopes.by_end, slopes.by_start)
        self._by_end = by_end = np.where(backward, -slopes.by_start, slopes.by_end)
        self._residual = residual = np.where(backward, -trial.residual, trial.residual)
        self._conductance = conductance = -1 / slopes.by_flow
        carried = conductance * residual
        gained = totals(end, carried, nodes) - totals(start, carried, nodes)
        # The Newton step, and for a gas the response to serving more of the demands.
        loads = [trial.surplus + gained, -network.demand][: 1 + trial.medium.expands]
        if not is_factored:
            trial.system.pattern.factor(backward, conductance * by_start, conductance * by_end)
        changes = trial.system.pattern.solve(np.array(loads).T)
        self.change, self.change_per_served = changes[:, 0], changes[:, -1]

    def step(self, more_served: float = 0.0) -> tuple[Floats, Floats]:
        """The changes of flow and of potential."""
        _, backward, start, end = self._flows
        change = self.change + more_served * self.change_per_served if more_served else self.change
        push = self._by_start * change[start] + self._by_end * change[end]
        flow = self._conductance * (self._residual + push)
        return np.where(backward, -flow, flow), change
