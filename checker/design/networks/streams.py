"""What enters and leaves a network at its nodes: fluids, flows and pressures."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from checker.constants import GRAVITY
from checker.design.case import Case, resolve_case
from checker.design.columns import fluid_names
from checker.design.conditions import absolute_pressure
from checker.design.fluid.state import resolve_flow
from checker.design.layers import InputError, Keys, Layer, merged
from checker.design.networks.levels import FLUID_KEYS, Levels, implied, only
from checker.design.networks.pumped import liquid_layer
from checker.design.networks.topology import Ends, drawn_from
from checker.design.two_phase_scope import refuse_two_phase
from checker.model.batch import Phase
from checker.model.equipment import DeviceKind
from checker.problems import Location, Problem
from checker.read.models.line import TEMPERATURE_KEYS
from checker.read.tree import SPAN, Mapping
from checker.units.kinds import Basis, Kind, Notation, Quantity
from checker.units.parse import parse_quantity

# A fluid is resolved as part of a case, which needs a flow and a bore. Neither is ever used.
_ANY_FLOW = parse_quantity("1 kg/s", Kind.FLOW, Notation())
_ANY_BORE = parse_quantity("1 m", Kind.DIAMETER, Notation())
_WEIGHT_OF_WATER = 1000 * GRAVITY


class Stream(NamedTuple):
    case: Case  # only its fluid and temperature mean anything
    layers: tuple[Layer, ...]  # those that describe the fluid
    driving: Layer  # the pressure at which it is described, as a line's keys
    nodes: list[int]  # where it can enter


class Boundary(NamedTuple):
    """By node, but for `streams`."""

    pressure: list[float]
    supply: list[float]
    demand: list[float]
    stream: list[int]
    fluids: list[tuple[str, ...]]  # the names of each node's
    streams: list[Stream]
    unstated: list[int]  # fixed pressures that borrow another node's fluid or temperature
    atmospheres: Sequence[float] = ()  # empty where one holds at every node
    raised: Layer | None = None  # as `Stream.driving`, at a pressure that the pumps can reach
    openings: Sequence[int] = ()  # of still air: its fixed pressures. `pressure` has only the first


def resolve_boundary(levels: Levels, locations: Sequence[Location], ends: Ends) -> Boundary:
    """Raises `InputError`, with no location for a fault of the whole case."""
    nodes = levels.nodes
    pressure = [
        absolute_pressure(keys, "pressure", atmosphere)
        for keys, atmosphere in zip(nodes, levels.atmospheres, strict=True)
    ]
    fixed = [at for at, keys in enumerate(nodes) if keys.values.get("pressure")]
    if not fixed:
        mend = "give a pressure to at least one node, such as the source or the flare tip"
        raise InputError(Problem(None, "the network has no node with a fixed pressure", mend))
    fluids = _Fluids(
        levels, _described_at(levels, ends, fixed, pressure), max(pressure[at] for at in fixed)
    )
    boundary = Boundary(pressure, [], [], [], [], [], [], raised=fluids.raised)
    numbers: dict[object, int] = {}
    problems: list[Problem] = []
    for at, keys in enumerate(nodes):
        try:
            stream, is_borrowed = fluids.of(at)
            supply, demand = (_mass_flow(keys, key, stream.case) for key in ("supply", "demand"))
        except InputError as error:
            is_own = _flows(keys, "supply") or not keys.values.keys().isdisjoint(FLUID_KEYS)
            problems += error.at(locations[at] if is_own else None)
            continue
        number = 0
        if supply or keys.values.get("pressure"):
            identity = stream.case.source.names, stream.case.fluid
            number = numbers.setdefault(identity, len(numbers))
            if number == len(boundary.streams):
                boundary.streams.append(stream._replace(nodes=[]))
            boundary.streams[number].nodes.append(at)
            boundary.unstated.extend([at] * is_borrowed)
        boundary.supply.append(supply)
        boundary.demand.append(demand)
        boundary.stream.append(number)
        boundary.fluids.append(fluid_names(stream.case))
    if problems or len(boundary.supply) < len(nodes):
        raise InputError(*problems)
    for stream in boundary.streams:
        require_phase(stream.case, boundary.streams[0].case)
    return boundary


def _described_at(levels: Levels, ends: Ends, fixed: list[int], pressure: list[float]) -> int:
    """The node from which the fluid comes: the highest, unless a machine draws on a lower one.

    Else a condensate would be saturated at its boiler's pressure, and a compressor's gas a liquid.
    """
    count = len(levels.lines)
    inlets = [
        start
        for keys, (start, _) in zip(levels.equipment, ends[count:], strict=True)
        if keys.values["kind"] in (DeviceKind.PUMP, DeviceKind.COMPRESSOR)
    ]
    if inlets and (sources := drawn_from(ends, count, inlets, fixed)):
        return min(sorted(sources), key=pressure.__getitem__)
    return max(fixed, key=pressure.__getitem__)


def _pump_rise(pump: Keys) -> float:
    """Roughly, and as on water: it only decides that a hot liquid is a liquid."""
    heads = (point.head for point in pump.values.get("curve") or ())
    rises = (head.value * (1 if head.is_pressure else _WEIGHT_OF_WATER) for head in heads)
    return max(rises, default=0.0)


def has_several_fluids(streams: Sequence[Stream]) -> bool:
    return not all(is_same_fluid(stream.case, streams[0].case) for stream in streams)


def is_same_fluid(first: Case, second: Case) -> bool:
    """At whatever temperatures."""
    one, other = first.source.definition, second.source.definition
    if isinstance(one, Layer) and isinstance(other, Layer):
        return one.values == other.values
    return one == other


def require_phase(case: Case, first: Case) -> None:
    if case.fluid.phase is not first.fluid.phase:
        own, other = case.fluid.phase.keyword, first.fluid.phase.keyword
        at = tuple(key for key in FLUID_KEYS if case.keys.values.get(key))
        message = f"the fluid here is a {own}, but a {other} enters the network elsewhere"
        raise case.keys.error(at, message, "a network holds only gas or only liquid")


def _flows(keys: Keys, key: str) -> bool:
    return bool(keys.values.get(key) and keys.values[key].value)


def _mass_flow(keys: Keys, key: str, stream: Case) -> float:
    if not _flows(keys, key):
        return 0.0
    if keys.values.get("pressure"):
        raise keys.error(
            (key, "pressure"),
            f"a node with a fixed pressure cannot have a {key} too, since its flow is solved",
            "remove one, or drop it in a case with null; a pressure to be met is min_pressure",
        )
    flow, is_volume = flow_of(keys.source(key), key, stream)
    if is_volume and stream.fluid.phase is not Phase.LIQUID:
        message = f"{keys.quoted(key)} is an actual volume of gas, at a pressure not yet known"
        raise keys.error(key, message, "give a mass flow, or a standard volume such as Nm3/h")
    return flow * stream.fluid.density if is_volume else flow


def flow_of(layer: Layer, key: str, stream: Case) -> tuple[float, bool]:
    """In kg/s; or in m3/s, and then with True."""
    if (typed := layer.values[key]).basis in (Basis.PLAIN, Basis.ACTUAL_VOLUME):
        return typed.value, typed.basis is Basis.ACTUAL_VOLUME
    return resolve_flow(merged((_renamed(layer, key, "flow"), *stream.keys.layers)), stream.fluid)


def _renamed(layer: Layer, key: str, name: str) -> Layer:
    """One key under the name that a line has for it, with its own text and place."""
    spans, first = layer.node.spans, SPAN * (1 + 2 * list(layer.node).index(key))
    node = Mapping(layer.node.source, spans[:SPAN] + spans[first : first + 2 * SPAN])
    node[name] = layer.node[key]
    return layer._replace(values={name: layer.values[key]}, node=node)


class _Fluids:
    """Each node's fluid: its own, or the network's, or failing those, one given elsewhere."""

    def __init__(self, levels: Levels, source: int, highest: float) -> None:
        self._levels, self._source = levels, source
        self._common = only(levels.common.layers, FLUID_KEYS)
        self._of_lines: tuple[Layer, ...] = ()
        self._of_nodes: tuple[Layer, ...] = ()
        supplies_first = sorted(levels.nodes, key=lambda keys: not _flows(keys, "supply"))
        for group in (("fluid",), TEMPERATURE_KEYS):
            if levels.common.chosen(group):
                continue
            taken = (*group, "phase") if "fluid" in group else group
            if giver := next((keys for keys in supplies_first if keys.chosen(group)), None):
                self._of_nodes += only(giver.layers, taken)
            elif levels.lines and all(merged(own).chosen(group) for own in levels.lines):
                self._of_lines += only(levels.lines[0], taken)
        self._usual: dict[bool, Stream] = {}
        self.raised = None
        if rises := [
            _pump_rise(k) for k in levels.equipment if k.values["kind"] is DeviceKind.PUMP
        ]:
            driving, level = self._driving(source), highest + max(rises)
            typed = Quantity(level, Basis.PLAIN, f"{level / 1e5:.3g} bara")
            self.raised = driving._replace(values=driving.values | {"inlet_pressure": typed})

    def of(self, at: int) -> tuple[Stream, bool]:
        """With whether it rests on another node's keys, which a supply never does."""
        node = self._levels.nodes[at]
        # A null on a node gives it the network's value again.
        stated, supplies = list(filter(node.values.get, FLUID_KEYS)), _flows(node, "supply")
        borrowed = () if supplies else self._of_nodes
        lacks = any(node.values.get(key) is None for layer in borrowed for key in layer.values)
        layers = (*self._common, *self._of_lines, *borrowed)
        if not stated:
            if supplies not in self._usual:
                self._usual[supplies] = self._stream(layers, self._driving(self._source))
            return self._usual[supplies], lacks
        layers = (*only(node.layers, stated), *layers)
        if node.values.get("pressure"):
            return self._stream(layers, self._driving(at)), lacks
        if self.raised:  # a hot liquid may enter after a pump, though it would boil before it
            with suppress(InputError):
                stream = self._stream(layers, self._driving(self._source))
                if stream.case.fluid.phase is Phase.LIQUID:
                    return stream, lacks
        return self._stream(layers, self.raised or self._driving(self._source)), lacks

    def _driving(self, at: int) -> Layer:
        levels = self._levels
        stated = _renamed(levels.nodes[at].source("pressure"), "pressure", "inlet_pressure")
        typed = stated.values["inlet_pressure"]
        if typed.basis is Basis.GAUGE and levels.atmospheres[at] != levels.scope.atmosphere:
            level = Quantity(typed.absolute(levels.atmospheres[at]), Basis.PLAIN, typed.text)
            stated = stated._replace(values={"inlet_pressure": level})
        return stated._replace(values=stated.values | {"flow": _ANY_FLOW, "outlet_pressure": None})

    def _stream(self, layers: tuple[Layer, ...], driving: Layer) -> Stream:
        levels = self._levels
        bore = implied("", self._levels.network, inner_diameter=_ANY_BORE)
        keys = merged((*layers, driving, bore))
        refuse_two_phase(keys, levels.scope)
        case = resolve_case(keys, levels.scope)
        if liquid := liquid_layer(case, levels):
            return self._stream((liquid, *layers), driving)
        return Stream(case, layers, driving, [])
