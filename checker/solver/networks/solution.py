"""What the solver returns for one case of a network."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from checker.model.batch import Batch, Floats, Ints
from checker.model.equipment import DeviceState
from checker.solver.solution import Failure


class Shortage(NamedTuple):
    """Why the demands cannot be met."""

    node: int  # where the pressure runs out first
    line: int  # the link that loses most pressure on the way there
    fraction: float | None  # of every demand, that a gas network can deliver


class Duty(NamedTuple):
    """What one item of equipment is doing."""

    state: DeviceState
    metrics: Mapping[str, float]  # by the names of `EQUIPMENT_METRICS`; only those that it has


@dataclass(frozen=True)
class NetworkSolution:
    """Unless `failure` is NONE, no flow or solved pressure is known, and they are NaN."""

    failure: Failure
    shortage: Shortage | None  # with BEYOND_CHOKE or PRESSURE_EXHAUSTED
    iterations: int
    mass_residual: float  # the worst imbalance at a node, over the total flow
    pressure_residual: float  # Pa: the worst miss between a line's own equation and its nodes

    flow: Floats  # by link; negative from `end` to `start`
    junction_drop: Floats  # by line: from its upstream node to its inlet
    # Each line as a case for `solver.lines.solve`: in its real direction, with what flows in it,
    # its flow, and the pressure at the end that is nearer a fixed one (the outlet, if choked).
    lines: Batch
    shares: Floats  # by line and stream: mass fractions

    pressure: Floats  # by node
    temperature: Floats
    molar_mass: Floats
    inflow: Floats  # supply less demand; at a fixed pressure, whatever balances the node
    path: Ints  # links in the order of the flow, along which most pressure is lost
    equipment: tuple[Duty, ...] = ()  # empty without a solution
