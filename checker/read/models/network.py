"""A network: nodes, the lines and equipment between them, and the cases in which it is solved."""

from typing import Annotated, Any

from pydantic import ConfigDict, Field

from checker.read.models.equipment import NetworkEquipment
from checker.read.models.fields import (
    Flag,
    Model,
    Name,
    Pressure,
    Text,
    at_most_one_of,
    keyword,
    quantity,
)
from checker.read.models.fluid import FluidTemperature, PhaseName
from checker.read.models.line import TEMPERATURE_KEYS, Flow, FluidChoice, LineKeys, Tags, Valve
from checker.read.models.pipe import BORE_KEYS
from checker.units.kinds import Kind, Quantity

# A line that is closed delivers nothing, so it cannot be held to these.
DELIVERY_LIMITS = ("min_outlet_pressure", "max_pressure_drop")


class NodeKeys(Model):
    """What a node, or a case for that node, may set. Null drops the node's own value."""

    pressure: Pressure | None = None
    """A fixed pressure, such as 7 barg. The flow in or out is then solved, so give no supply or
    demand beside it."""
    supply: Flow | None = None
    """The flow that enters here: mass, molar or standard volume, or for a liquid actual volume."""
    demand: Flow | None = None
    """The flow that leaves here, written as a supply is."""
    elevation: Annotated[Quantity, quantity(Kind.LENGTH)] | None = None
    """Height above any one datum. Default: what the rises of its lines give, or that of the node
    across an item of equipment, or else 0."""
    vessel: Flag | None = None
    """True for a tank, a drum or a receiver, where the fluid is at rest."""
    min_pressure: Pressure | None = None
    """The least pressure that the node must have. Always enforced."""
    fluid: FluidChoice | None = None
    """The fluid that enters here. Default: the network's."""
    phase: PhaseName | None = None
    """Gas or liquid. Optional, and checked against the fluid."""
    temperature: FluidTemperature | None = None
    """The temperature of what enters here. Default: the network's."""
    set_pressure: Pressure | None = None
    """The set pressure of the relief valve that discharges here."""
    valve: Valve | None = None
    """That valve's kind. bellows means balanced. Default: the network's, or else conventional."""
    service: Name | None = None
    """What rules select the node by. Default: the network's."""
    tags: Tags | None = None
    """Labels that rules can select by. Default: the network's."""
    notes: Text | None = None
    """Free text."""
    meta: dict[str, Any] | None = None
    """Keys of your own. They are never checked."""


class NetworkNode(NodeKeys):
    """A place where lines meet, or where flow enters or leaves."""

    id: Name
    """The node's name, unique in its network."""


class NetworkLineKeys(LineKeys):
    """What a line of a network, or a case for that line, may set."""

    closed: Flag | None = None
    """True if it is shut, so that nothing flows in it."""


class NetworkLine(NetworkLineKeys):
    """A run of pipe between two nodes. Its flow and pressures are solved."""

    id: Name
    """The line number, unique in the package."""
    from_: Name = Field(alias="from")
    """The id of the node at which it starts."""
    to: Name
    """The id of the node at which it ends. The flow may run either way."""


class NetworkKeys(LineKeys):
    """Connected lines that are solved together. Any line key here is a default for them."""

    # The reader takes these lists item by item, so only the schema can say that they are required.
    model_config = ConfigDict(
        json_schema_extra={
            **at_most_one_of(BORE_KEYS, TEMPERATURE_KEYS),
            "required": ["id", "nodes"],
            "anyOf": [{"required": ["lines"]}, {"required": ["equipment"]}],
        }
    )

    id: Name
    """The network's name, unique in the package."""
    junctions: Annotated[str, keyword("static", "momentum")] | None = None
    """With momentum, a line that leaves a node faster than the flow arrives loses the gain in
    velocity head. With static, lines that meet share one pressure. Default: momentum if a node has
    a set_pressure, or else static."""
    nodes: list[NetworkNode] = Field(default_factory=list, min_length=1)
    """The places where lines meet or end. At least one has a fixed pressure."""
    lines: list[NetworkLine] = Field(default_factory=list)
    """The lines between the nodes."""
    equipment: list[NetworkEquipment] = Field(default_factory=list)
    """The pumps, compressors, valves and orifices between the nodes."""
    cases: dict[str, dict[str, Any] | None] | None = None
    """Named cases. Each has line keys, or ids of nodes, lines and equipment with their keys."""
