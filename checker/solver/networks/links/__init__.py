"""The kinds of link between two nodes, a file each, and what the solver asks of every kind.

A link has one equation in its flow, positive from start to end, and the potentials at its ends.
"""

from dataclasses import replace
from typing import NamedTuple, Protocol, Self

import numpy as np

from checker.model.batch import Batch, Bools, Floats
from checker.model.network import Network
from checker.solver.networks.flows import Flows, mean_pressure
from checker.solver.networks.mixing import Contents, Heating
from checker.solver.networks.phases import MEDIA


class Surroundings(NamedTuple):
    """The whole network at one trial state."""

    network: Network
    flow: Floats  # by link, as are the next two
    flows: Flows
    usual_flow: Floats
    potential: Floats  # by node, as are the rest
    pressure: Floats
    contents: Contents

    def carried(self, links: slice, cases: Batch, own_temperature: Bools) -> Batch:
        """`cases`, a row for each of these links, filled with what its upstream node holds."""
        streams, flows = self.network.streams, self.flows.take(links)
        if len(streams) == 1 and not self.contents.is_heated:
            return cases
        shares, temperature = (column[flows.upstream] for column in self.contents[:2])
        cases = replace(
            cases, temperature=np.where(own_temperature, cases.temperature, temperature)
        )
        if len(streams) == 1:
            return cases
        blend = MEDIA[self.network.phase].blend
        return blend(cases, streams, shares, mean_pressure(flows, self.pressure), own_temperature)


class Slopes(NamedTuple):
    """Of the residual. `by_flow` is never 0."""

    by_flow: Floats
    by_start: Floats  # the potential there
    by_end: Floats


class Usual(NamedTuple):
    """Scales that keep a slope away from zero where little flows."""

    flow: Floats
    by_flow: Floats | None = None  # the slope with which the solver began; None until it has
    has_switched: bool = False  # whether equipment has just changed mode, so flow may start anew


class Equations(Protocol):
    """The links of one kind at one trial state."""

    residual: Floats  # 0 when solved; in units of potential, even for a link that fixes a flow
    loss: Floats  # the potential that each takes along its flow, which sets its tolerance

    def slopes(self, usual: Usual, last: Self | None) -> Slopes:
        """`last` is from the step before."""


class Links(Protocol):
    """All of a network's links of one kind."""

    @property
    def links(self) -> slice:
        """Their place in `Network.start` and `Network.end`."""

    @property
    def heating(self) -> Heating | None:
        """How they change the temperature of what passes, if they do."""

    def at(self, surroundings: Surroundings) -> Equations: ...
