"""A network's equipment in one case, from its merged keys to what the solver is given."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose, isnan, nan
from typing import Any

from checker.constants import KV_PER_CV
from checker.design.conditions import absolute_pressure
from checker.design.givens.equipment import equipment_assumptions, equipment_inputs
from checker.design.layers import InputError, Keys, Layer, missing
from checker.design.networks.levels import Levels
from checker.design.networks.pumped import READ_AS_LIQUID, is_read_as_liquid, refuse_boiling
from checker.design.networks.pumps import resolve_pump
from checker.design.networks.resolved import ResolvedEquipment
from checker.design.networks.streams import Boundary, flow_of
from checker.design.networks.topology import Ends
from checker.model.batch import Phase
from checker.model.equipment import DeviceKind, Equipment
from checker.problems import Problem
from checker.read.entries import shown_id
from checker.read.equipment import EquipmentEntry
from checker.read.models.equipment import ALTERNATIVES, COEFFICIENTS, VALVE_DUTIES
from checker.read.networks import NetworkEntry
from checker.units.kinds import Basis
from checker.units.tubes import INCH

_PHASE_OF = {DeviceKind.PUMP: Phase.LIQUID, DeviceKind.COMPRESSOR: Phase.GAS}
# Each kind needs one of its keys here, even while it is closed.
_NEEDED = {
    DeviceKind.PUMP: ("curve", "flow"),
    DeviceKind.COMPRESSOR: ("ratio", "outlet_pressure"),
    DeviceKind.CONTROL_VALVE: (*COEFFICIENTS, "flow", "drop"),
    DeviceKind.REGULATOR: ("outlet_pressure",),
    DeviceKind.ORIFICE: ("bore",),
}


def bare_equipment(network: NetworkEntry) -> tuple[ResolvedEquipment, ...]:
    """For a case that cannot be resolved."""
    distinct = {shown_id(item.id, item.location): item for item in reversed(network.equipment)}
    return tuple(map(_bare, reversed(distinct.values())))


def _bare(item: EquipmentEntry) -> ResolvedEquipment:
    typed = (item.node.get("from"), item.node.get("to"))
    start, end = (item.model.from_, item.model.to) if item.model else (str(t or "") for t in typed)
    name = shown_id(item.id, item.location)
    return ResolvedEquipment(name, item.location, item.kind, start, end, None)


def resolve_equipment(
    network: NetworkEntry,
    levels: Levels,
    boundary: Boundary,
    ends: Ends,
    elevations: Sequence[float],
) -> tuple[ResolvedEquipment, ...]:
    """`ends` are those of the equipment alone. Raises `InputError`."""
    resolved, common = [], levels.common.values
    problems: list[Problem] = []
    refuse_boiling(boundary.streams[0].case, levels)
    as_liquid = any(is_read_as_liquid(stream.case) for stream in boundary.streams)
    for entry, keys, (start, end) in zip(network.equipment, levels.equipment, ends, strict=True):
        keys, atmosphere = _decided(keys), levels.atmospheres[end]
        try:
            given = _given(keys, boundary, atmosphere)
        except InputError as error:
            problems += error.at(entry.location)
            continue
        fluid, rise = boundary.streams[0].case.fluid, elevations[end] - elevations[start]
        own_air = None if atmosphere == levels.scope.atmosphere else atmosphere
        assumptions = [READ_AS_LIQUID] if as_liquid and given.kind is DeviceKind.PUMP else []
        assumptions += equipment_assumptions(keys, given, fluid, rise)
        resolved.append(
            _bare(entry)._replace(
                given=given,
                service=keys.values.get("service") or common.get("service"),
                tags=keys.values.get("tags") or common.get("tags") or (),
                inputs=tuple(equipment_inputs(keys, given, fluid, own_air)),
                assumptions=tuple(assumptions),
            )
        )
    if problems:
        raise InputError(*problems)
    return tuple(resolved)


def _decided(keys: Keys) -> Keys:
    """Without the alternatives that a case has replaced."""
    values = {key: value for key, value in keys.values.items() if value is not None}
    for group in ALTERNATIVES:
        for key in set(group) - {keys.chosen(group)}:
            values.pop(key, None)
    return keys._replace(values=values)


def _given(keys: Keys, boundary: Boundary, atmosphere: float) -> Equipment:
    values, phase = keys.values, boundary.streams[0].case.fluid.phase
    kind = values["kind"]
    if _PHASE_OF.get(kind, phase) is not phase:
        meant = next(other for other, own in _PHASE_OF.items() if own is phase)
        message = f"a {kind} cannot move the {phase.keyword} that this network holds"
        raise keys.error("kind", message, f"write kind: {meant}, or correct the fluid")
    if kind in _NEEDED and not any(key in values for key in _NEEDED[kind]):
        *others, last = _NEEDED[kind]
        wanted = f"{', '.join(others)} or {last}" if others else last
        message = f'{kind} "{values["id"]}" has no {wanted}'
        if dropped := [key for key in _NEEDED[kind] if any(key in at.values for at in keys.layers)]:
            raise keys.error(dropped[0], message, "give one; to shut it, write closed: true")
        raise missing(message, f"add {wanted}")
    if "outlet_temperature" in values and isnan(boundary.streams[0].case.fluid.temperature):
        message = "outlet_temperature cannot be used, since the gas has no temperature"
        raise keys.error("outlet_temperature", message, "give the network its temperature")

    def of_fluid(layer: Layer, key: str) -> tuple[float, bool]:
        return _flow(layer, key, boundary)

    flow, is_volume = of_fluid(keys.source("flow"), "flow") if "flow" in values else (nan, False)
    given = Equipment(
        kind,
        flow=flow,
        flow_is_volume=is_volume,
        ratio=values.get("ratio", nan),
        outlet_pressure=absolute_pressure(keys, "outlet_pressure", atmosphere),
        outlet_temperature=_value(values, "outlet_temperature"),
        kv=KV_PER_CV * values["cv"] if "cv" in values else values.get("kv", nan),
        fl=values.get("fl", nan),
        xt=values.get("xt", nan),
        characteristic=values.get("characteristic"),
        opening=_value(values, "opening"),
        drop=_value(values, "drop"),
        size=INCH * values.get("size", nan),  # IEC 60534 takes the nominal size as the diameter
        bore=_value(values, "bore"),
    )
    if kind is DeviceKind.PUMP:
        given = resolve_pump(
            given, keys, of_fluid, [s.case.fluid.density for s in boundary.streams]
        )
    if kind is DeviceKind.CONTROL_VALVE and values.keys().isdisjoint(VALVE_DUTIES):
        given = replace(given, opening=1.0)
    return replace(given, closed=True) if values.get("closed") or given.is_shut else given


def _flow(layer: Layer, key: str, boundary: Boundary) -> tuple[float, bool]:
    first, *others = (stream.case for stream in boundary.streams)
    flow = flow_of(layer, key, first)
    counts_moles = layer.values[key].basis in (Basis.MOLAR, Basis.STANDARD_VOLUME)
    for other in others if counts_moles else ():
        if not isclose(flow_of(layer, key, other)[0], flow[0], rel_tol=1e-3):
            message = (
                f'several fluids enter the network, so {key} "{layer.typed(key)}" could be any'
            )
            raise layer.error(key, message, "give a mass flow, such as kg/h")
    return flow


def _value(values: dict[str, Any], key: str) -> float:
    return float(values[key].value) if key in values else nan
