"""The result for each network, its cases and its nodes. Its lines are among `Result.lines`."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from checker.frozen import frozen
from checker.model.equipment import DeviceKind, DeviceState, Equipment
from checker.model.outcomes import Outcome, Status
from checker.problems import Location
from checker.result.lines import Check
from checker.result.node_advice import EquipmentAdvice, NodeAdvice


@frozen(slots=True)
class NodeResult:
    """In one case. What was not solved is None."""

    id: str
    location: Location
    elevation: float
    is_fixed: bool  # whether its pressure was given
    pressure: float | None
    temperature: float | None
    molar_mass: float | None
    inflow: float | None  # kg/s from outside; negative for a demand
    min_pressure: float | None
    set_pressure: float | None
    valve: str | None
    outcome: Outcome | None  # the worst of its checks; None if it has none
    checks: tuple[Check, ...]
    local_atmosphere: float | None = None  # at its elevation; None where the network's holds


@frozen(slots=True)
class EquipmentResult:
    """In one case. `metrics` has only those that its kind has, and that could be worked out."""

    id: str
    location: Location
    kind: DeviceKind
    start: str  # the ids of its `from` and `to` nodes
    end: str
    state: DeviceState | None  # None if the case has no solution
    outcome: Outcome | None  # the worst of its checks; None if it has none
    metrics: Mapping[str, float]
    checks: tuple[Check, ...]
    given: Equipment | None = None  # None if its input is bad
    local_atmosphere: float | None = None  # at its inlet; None where the network's holds

    @property
    def is_in_service(self) -> bool:
        """Solved, and neither closed by hand nor cut off from every known pressure."""
        is_reached = not self.metrics.keys().isdisjoint(("inlet_pressure", "outlet_pressure"))
        is_open = self.given is not None and not self.given.is_shut
        return is_open and (is_reached or self.state is DeviceState.STALLED)


class Link(NamedTuple):
    line: str
    start: str  # the ids of its `from` and `to` nodes
    end: str


class PathPoint(NamedTuple):
    node: str
    line: str | None  # or the equipment, by which the flow arrives; None at the first node
    distance: float
    pressure: float
    local_atmosphere: float | None = None


@frozen
class NetworkCaseResult:
    name: str
    location: Location
    status: Status
    outcome: Outcome | None  # the worst of its nodes, lines and equipment; None if skipped
    reason: str  # why it was skipped, infeasible or not evaluated
    junctions: Literal["static", "momentum"]
    nodes: tuple[NodeResult, ...]
    bottleneck: str | None = None  # the id of a line, where a demand cannot be met
    path: tuple[PathPoint, ...] = ()  # the way on which most pressure is lost
    iterations: int = 0
    mass_residual: float | None = None  # the worst imbalance at a node, over the total flow
    pressure_residual: float | None = None  # Pa: the worst miss between a line and its nodes
    equipment: tuple[EquipmentResult, ...] = ()
    closed_lines: tuple[str, ...] = ()  # their ids


@frozen
class NetworkResult:
    id: str
    location: Location
    atmosphere: float
    outcome: Outcome | None
    links: tuple[Link, ...]
    cases: tuple[NetworkCaseResult, ...]
    node_advice: tuple[NodeAdvice, ...] = ()  # for those that fail, the worst first
    equipment_advice: tuple[EquipmentAdvice, ...] = ()  # the same, and for those that warn


@frozen(slots=True)
class NodeFinding:
    """A check on a node that did not simply pass."""

    network: NetworkResult
    case: NetworkCaseResult
    node: NodeResult
    check: Check
