"""One case of a network, from its levels to a plan."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from math import isnan, nan
from typing import NamedTuple

from checker.design.case import Case, resolve_case
from checker.design.conditions import absolute_pressure
from checker.design.device import USUAL_VALVE, relieving_pressure, set_pressure_of
from checker.design.layers import InputError, Keys, Layer, merged, missing
from checker.design.networks.equipment import resolve_equipment
from checker.design.networks.levels import REPLACED_METHODS, Levels, implied, over
from checker.design.networks.pipes import elevations_of
from checker.design.networks.plan import BothWays, Plan
from checker.design.networks.resolved import ResolvedEquipment, ResolvedNode
from checker.design.networks.streams import (
    Boundary,
    has_several_fluids,
    require_phase,
    resolve_boundary,
)
from checker.design.networks.topology import Ends
from checker.design.phase_flows import with_total_flow
from checker.design.pipe.corner import Corner, Shift
from checker.design.pipe.fittings import fitting_layer
from checker.design.tolerances import SLACK, TIGHT, Corners, effective_tolerances, without_reading
from checker.design.two_phase_scope import refuse_two_phase
from checker.model.batch import Phase
from checker.model.equipment import DeviceKind
from checker.read.models.line import TEMPERATURE_KEYS
from checker.read.networks import NetworkEntry
from checker.rules.rule import plain_name

IMPLIED = "implied by the network"
_RELIEF = "relief"
_MOST_REMEMBERED = 4
_SERVICES_OF_ONE_PART = frozenset(
    map(plain_name, ("relief-inlet", "relief-tailpipe", "relief-header", "flare-header"))
)


class Planned(NamedTuple):
    plan: Plan
    nodes: tuple[ResolvedNode, ...]
    equipment: tuple[ResolvedEquipment, ...]


class Earlier:
    """What the cases of one network share, once one of them is planned."""

    def __init__(self) -> None:
        # Fittings given by a drop are rated in it, so that they are the same in every case.
        self.first: Plan | None = None
        self.both_ways: BothWays = {}
        self._lines: list[tuple[object, dict[int, Case]]] = []

    def lines(self, levels: Levels, boundary: Boundary) -> dict[int, Case]:
        """By index: those already resolved with the same shared keys and the same fluid."""
        streams = [(stream.layers, stream.driving) for stream in boundary.streams]
        shared = [id(layer.node) for layer in levels.common.layers if layer.values]
        basis = shared, streams, boundary.raised
        for known, lines in self._lines:
            if known == basis:
                return lines
        self._lines = [(basis, {}), *self._lines[: _MOST_REMEMBERED - 1]]
        return self._lines[0][1]


def plan_case(
    network: NetworkEntry,
    levels: Levels,
    ends: Ends,
    valves: Collection[int],
    momentum: bool,
    earlier: Earlier,
) -> Planned:
    """`valves` are the nodes that have a set pressure in any case. Raises `InputError`."""
    problems = levels.misplaced()
    try:
        boundary = resolve_boundary(levels, [node.location for node in network.nodes], ends)
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    lines, first = [], earlier.first
    # A relief valve's line rests on whether the valve lifts in this case.
    known = {} if valves else earlier.lines(levels, boundary)
    for at, (entry, own) in enumerate(zip(network.lines, levels.lines, strict=True)):
        if len(own) == 1 and at in known:
            lines.append(known[at])
            continue
        rated_in = (first.lines[at].keys,) if first else ()
        try:
            lines.append(case := _line(levels, own, boundary, ends[at], valves, rated_in))
        except InputError as error:
            problems += error.at(entry.location)
            continue
        if len(own) == 1 and not any(loss.rating for part in case.pipe for loss in part.fittings):
            known[at] = case
    if problems or len(lines) < len(network.lines):
        raise InputError(*problems)
    typed = [z.value if (z := keys.values.get("elevation")) else nan for keys in levels.nodes]
    elevations = elevations_of(typed, lines, ends, network.lines)
    equipment = resolve_equipment(network, levels, boundary, ends[len(lines) :], elevations)
    own_keys = [Keys(own[0].values, own) if len(own) == 1 else merged(own) for own in levels.lines]
    plan = Plan(
        lines=lines,
        ends=ends[: len(lines)],
        equipment=tuple(item.given for item in equipment if item.given),
        equipment_ends=ends[len(lines) :],
        elevations=elevations,
        boundary=boundary,
        own_fluid=[bool(keys.values.get("fluid")) for keys in own_keys],
        own_temperature=[bool(keys.chosen(TEMPERATURE_KEYS)) for keys in own_keys],
        momentum=momentum,
        both_ways=earlier.both_ways,
        has_valves=bool(valves),
        vessels=frozenset(at for at, keys in enumerate(levels.nodes) if keys.values.get("vessel")),
    )
    return Planned(plan, tuple(_nodes(network, levels, plan)), equipment)


def line_keys(levels: Levels, own: Sequence[Layer], fluid: Sequence[Layer], relief: bool) -> Keys:
    keys = levels.line_keys(own, fluid)
    if relief and not keys.values.get("service"):
        keys = over(keys, implied(IMPLIED, own[-1], service=_RELIEF))
    return keys


def _line(
    levels: Levels,
    own: Sequence[Layer],
    boundary: Boundary,
    ends: tuple[int, int],
    valves: Collection[int],
    rated_in: Sequence[Keys],
) -> Case:
    stream, scope = boundary.streams[0], levels.scope
    keys = line_keys(levels, own, stream.layers, bool(valves))
    if not (keys.values.get("length") or keys.values.get("segments")):
        raise missing("a line in a network needs a length", "add length")
    changes: dict[str, object] = {}
    if keys.values.get("method") in REPLACED_METHODS:
        changes["method"] = None
    if keys.values.get("inlet_at") == "vessel":
        if not keys.source("inlet_at").is_defaults:
            message = "inlet_at cannot be used in a network, where the flow may run either way"
            raise keys.error("inlet_at", message, "remove it, and give the node vessel: true")
        changes["inlet_at"] = None
    valve = next((node for node in ends if node in valves), None)
    if valves and not keys.values.get("relief_part") and not _names_its_part(own):
        changes["relief_part"] = "header" if valve is None else "tailpipe"
    added = (implied(IMPLIED, own[-1], **changes),) if changes else ()
    # The stand-ins hide inherited flows and pressures, but a fault belongs to what was typed.
    at = len(own) + len(stream.layers)

    def resolved(driving: Layer) -> Case:
        layers = (*added, *keys.layers[:at], driving, *keys.layers[at:])
        driven = Keys(keys.values | changes | driving.values, layers)
        refuse_two_phase(with_total_flow(driven), scope)
        case = resolve_case(driven, scope, None, rated_in)
        require_phase(case, stream.case)
        return case

    try:
        case = resolved(stream.driving)
    except InputError:
        if boundary.raised is None:
            raise
        case = resolved(boundary.raised)  # after a pump, it may be too hot for the pump's source
    if levels.equipment and case.fluid.phase is Phase.GAS:
        _require_rated_pressure(case, levels)
    if len(boundary.streams) > 1 and not merged(tuple(own)).values.get("fluid"):
        _require_rated_density(case, boundary)
    lifts = valve is not None and boundary.supply[valve] > 0
    if valve is not None and lifts and isnan(case.device.upstream_pressure):
        setting = absolute_pressure(levels.nodes[valve], "set_pressure", scope.atmosphere)
        upstream = relieving_pressure(setting, scope.atmosphere)
        case = case._replace(device=case.device._replace(upstream_pressure=upstream))
    if valves and not (keys.values.get("valve") or keys.values.get("set_pressure")):
        kind = None if valve is None else _valve_kind(levels.nodes[valve], levels)
        case = case._replace(device=case.device._replace(valve=kind))
    return case


def _require_rated_density(case: Case, boundary: Boundary) -> None:
    for part in case.pipe:
        for loss in part.fittings:
            item = fitting_layer(part.keys, loss.name) if loss.rating else None
            if item and not item.values.get("density") and has_several_fluids(boundary.streams):
                message = "several fluids enter the network, so this drop could be that of any"
                raise item.error("drop", message, "give density beside it")


def _require_rated_pressure(case: Case, levels: Levels) -> None:
    for part in case.pipe:
        for loss in part.fittings:
            item = fitting_layer(part.keys, loss.name) if loss.rating else None
            if not item or item.values.get("density") or item.values.get("pressure"):
                continue
            if any(keys.values["kind"] is not DeviceKind.CHECK_VALVE for keys in levels.equipment):
                message = "equipment changes the gas's pressure, so this drop could be that at any"
                raise item.error("drop", message, "give the pressure at which it holds beside it")


def _names_its_part(own: Sequence[Layer]) -> bool:
    return plain_name(merged(tuple(own)).values.get("service") or "") in _SERVICES_OF_ONE_PART


def _valve_kind(node: Keys, levels: Levels) -> str | None:
    usual = levels.common.values.get("valve") or USUAL_VALVE
    return node.values.get("valve") or (usual if node.values.get("set_pressure") else None)


def _nodes(network: NetworkEntry, levels: Levels, plan: Plan) -> Iterator[ResolvedNode]:
    atmosphere, common = levels.scope.atmosphere, levels.common.values
    service = common.get("service") or (_RELIEF if plan.has_valves else None)
    for at, (entry, keys) in enumerate(zip(network.nodes, levels.nodes, strict=True)):
        values = keys.values
        yield ResolvedNode(
            id=entry.id or "",
            location=entry.location,
            elevation=plan.elevations[at],
            min_pressure=absolute_pressure(keys, "min_pressure", atmosphere),
            set_pressure=set_pressure_of(keys, atmosphere),
            valve=_valve_kind(keys, levels),
            service=values.get("service") or service,
            tags=values.get("tags") or common.get("tags") or (),
            fluid=plan.boundary.fluids[at],
        )


def corners_of(plan: Plan, levels: Levels, corners: Corners) -> Iterator[tuple[str, Plan]]:
    """The whole network in each corner that can matter, with what that adds to the case's name."""
    shared = levels.common.values.get("tolerances")
    has_flows = any(plan.boundary.supply) or any(plan.boundary.demand)
    has_flows = has_flows or any(item.flow > 0 for item in plan.equipment)
    flow = shared.flow if shared and shared.flow and shared.flow.amount and has_flows else None
    of_pipes = [
        effective_tolerances(case)[1:] if case.keys.values.get("tolerances") else (None, None)
        for case in plan.lines
    ]
    if not flow and not any(map(any, of_pipes)):
        return
    # Between fixed pressures, a wider pipe carries more.
    is_driven = sum(not isnan(pressure) for pressure in plan.boundary.pressure) > 1
    # It runs a pump out on its curve too, and leaves a valve more to take.
    needs_slack = is_driven or bool(plan.equipment) or corners.slack_can_fail_a_node
    needs_slack = needs_slack or any(map(corners.slack_can_fail, plan.lines))
    for suffix, directions in (TIGHT, SLACK) if needs_slack else (TIGHT,):
        lines = []
        for case, own in zip(plan.lines, of_pipes, strict=True):
            shifts = zip((flow, *own), directions, strict=True)
            corner = Corner(*(Shift(by, way) if by else None for by, way in shifts))
            has_own = case.keys.values.get("tolerances")
            shifted = corners.resolve(case, corner) if has_own and any(corner) else case
            lines.append(without_reading(shifted))
        factor = flow.applied(1.0, directions[0]) if flow else 1.0
        yield suffix, replace(plan, lines=lines, flow_factor=factor)
