"""A network with defaults, cases, units and fluids resolved."""

from dataclasses import replace
from typing import NamedTuple

from checker.design.design import InputValue
from checker.frozen import frozen
from checker.model.equipment import DeviceKind, Equipment
from checker.model.network import Network
from checker.problems import Location


class ResolvedNode(NamedTuple):
    """In one case. SI, pressures absolute, NaN for what is not given."""

    id: str
    location: Location
    elevation: float
    min_pressure: float
    set_pressure: float
    valve: str | None
    # What rules select by: the node's own, or else its network's.
    service: str | None
    tags: tuple[str, ...]
    fluid: tuple[str, ...]


class ResolvedEquipment(NamedTuple):
    """In one case."""

    id: str
    location: Location
    kind: DeviceKind | None  # None if that is what is wrong with it
    start: str  # node ids
    end: str
    given: Equipment | None  # None if its input is bad
    # What rules select by: its own, or else its network's.
    service: str | None = None
    tags: tuple[str, ...] = ()
    inputs: tuple[InputValue, ...] = ()  # as typed and as used
    assumptions: tuple[str, ...] = ()


class ResolvedLink(NamedTuple):
    line: str
    start: str  # node ids
    end: str


@frozen
class NetworkCase:
    name: str  # such as fire, or fire+tolerance
    base_name: str  # by which rules and waivers know it
    location: Location
    nodes: tuple[ResolvedNode, ...]  # in the order of `network`'s columns
    network: Network | None  # None if skipped, or if its input is bad
    skip: str | None = None
    equipment: tuple[ResolvedEquipment, ...] = ()  # in the order of `network.equipment`

    def with_network(self, network: Network) -> "NetworkCase":
        """Its equipment follows, as in a corner of the tolerances or a trial."""
        pairs = zip(self.equipment, network.equipment, strict=True)
        equipment = tuple(item._replace(given=given) for item, given in pairs)
        return replace(self, network=network, equipment=equipment)


@frozen
class ResolvedNetwork:
    id: str
    location: Location
    atmosphere: float
    momentum: bool
    links: tuple[ResolvedLink, ...]  # in the order of each case's lines
    cases: tuple[NetworkCase, ...]

    def link_id(self, link: int) -> str:
        """By the solver's count, in which the equipment follows the lines."""
        item = link - len(self.links)
        return self.links[link].line if item < 0 else self.cases[0].equipment[item].id
