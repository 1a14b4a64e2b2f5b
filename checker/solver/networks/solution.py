"""What the solver returns for one case of a network."""

from collections.abc import Mapping
from enum import Enum, auto
from types import MappingProxyType
from typing import NamedTuple

from checker.frozen import frozen
from checker.model.batch import Batch, Floats, Ints
from checker.model.equipment import DeviceState
from checker.solver.solution import Failure


class Shortage(NamedTuple):
    """Why the demands cannot be met."""

    node: int  # where the pressure runs out first
    line: int  # the link that loses most pressure on the way there
    fraction: float | None  # of every demand, that a gas network can deliver


class Cause(Enum):
    """Why equipment or a closed link leaves a network with no solution."""

    # These three are faults of the input, which `layout.input_faults` finds without solving.
    SAME_FLOW = auto()  # the items hold one flow between them, as in series
    SAME_PRESSURE = auto()  # the items set one node's pressure; or one item, and the node is fixed
    BORE_TOO_LARGE = auto()  # the orifice is no narrower than its line
    # With these four the design cannot work.
    CUT_OFF = auto()  # the nodes have a demand or supply, and closed or one-way links bar its way
    FLOW_NOT_TAKEN = auto()  # the items hold a flow other than what the nodes, if any, take or give
    STARVED = auto()  # the pressure runs out at the node, before the pump, compressor or valve
    OVERFED = auto()  # more is forced through the regulator than can leave at its setting
    # With the rest it cannot be checked.
    NO_PRESSURE = auto()  # something flows through the nodes, and nothing sets their pressure
    NO_RESISTANCE = auto()  # nothing limits the flow through the items
    NO_COMPRESSION = auto()  # the compressor's outlet_pressure is below that at its inlet
    FLASHES = auto()  # the liquid is below its vapour pressure after the item, at the node
    CONDENSES = auto()  # the gas is wet after the item
    UNSETTLED = auto()  # no steady state was found for the items


class Obstacle(NamedTuple):
    cause: Cause
    equipment: tuple[int, ...] = ()  # places in `Network.equipment`
    nodes: tuple[int, ...] = ()
    lines: tuple[int, ...] = ()  # the closed ones that have a part in it

    @property
    def failure(self) -> Failure:
        return _FAILURES.get(self.cause, Failure.NO_CONVERGENCE)


_FAILURES = {
    **dict.fromkeys(
        (Cause.CUT_OFF, Cause.FLOW_NOT_TAKEN, Cause.STARVED, Cause.OVERFED),
        Failure.PRESSURE_EXHAUSTED,
    ),
    Cause.FLASHES: Failure.FLASHES,
    Cause.CONDENSES: Failure.CONDENSES,
}


class Remark(Enum):
    """What must be said beside an item's numbers."""

    OFF_CURVE = auto()  # the duty point is outside the curve's points, so its head is a guess
    SHUTOFF_EXTRAPOLATED = auto()  # the curve has no point at zero flow
    NPSH_EXTRAPOLATED = auto()  # the flow is past the last point that gives an NPSH required
    CUT_OFF = auto()  # nothing can reach its inlet, whose pressure is not known
    ABOVE_SHUTOFF = auto()  # on a hump: it may hunt, and may not start against this head
    NO_VAPOR_PRESSURE = auto()  # taken as 0, for NPSH available and for choking
    FLOW_NOT_HELD = auto()  # a valve that is wide open; or one with no Kv, that is left no drop
    BACKWARD = auto()  # it flows from `to` to `from`; inlet and outlet are those of the flow
    FLASHING = auto()  # its outlet is below the liquid's vapour pressure
    RECOVERY_MATTERS = auto()  # no fl (xt) is given, and a ball or butterfly valve would choke
    VISCOUS = auto()  # too low a Reynolds number for its equation, which overstates its capacity
    OUTSIDE_STANDARD = auto()  # an orifice's bore ratio or pressure ratio is outside ISO 5167-2
    COOLING_UNKNOWN = auto()  # a gas keeps its temperature: not named, a blend, or in a recycle


class Duty(NamedTuple):
    """What one item of equipment is doing."""

    state: DeviceState
    metrics: Mapping[str, float]  # by the names of `EQUIPMENT_METRICS`; only those that it has
    remarks: frozenset[Remark] = frozenset()
    working: Mapping[str, float] = MappingProxyType({})  # the terms of its equations, in SI
    if_large_enough: "Duty | None" = None  # of a valve that is too small: gives its `required_kv`


@frozen(eq=False)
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
    obstacle: Obstacle | None = None  # if so, it says more than `failure` and `shortage`
    cut_off: tuple[int, ...] = ()  # nodes that nothing can reach: at rest, their pressure NaN
    # Lines that are closed or cut off. In `lines` they have no flow, `solves` is false, and the
    # inlet pressure is the higher of their ends', or NaN.
    idle_lines: tuple[int, ...] = ()
