"""A gas network's gauge pressures, each counted from the atmosphere at its node's elevation."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import isclose, isnan, nan

import numpy as np

from checker.design.case import Case
from checker.design.conditions import absolute_pressure
from checker.design.device import relieving_pressure, resolve_device, set_pressure_of
from checker.design.heights import as_outside_air, at_rest, atmospheres_at, between, is_gas
from checker.design.networks.case import Earlier, Planned, plan_case
from checker.design.networks.levels import Levels
from checker.design.networks.plan import Plan
from checker.design.networks.topology import Ends
from checker.model.air import Air
from checker.read.networks import NetworkEntry
from checker.solver.lines import solve
from checker.solver.networks.solution import NetworkSolution
from checker.units.kinds import Basis

_NEAR_ATMOSPHERE = 1000.0  # Pa


def plan_at_heights(
    network: NetworkEntry,
    levels: Levels,
    ends: Ends,
    valves: Collection[int],
    momentum: bool,
    earlier: Earlier,
) -> Planned:
    """As `plan_case`, which must run once to find the phase and the elevations."""
    planned = plan_case(network, levels, ends, valves, momentum, earlier)
    plan, air = planned.plan, levels.scope.air
    if not (air.density and any(plan.elevations) and is_gas(plan.boundary.streams[0].case)):
        return planned
    own = _as_outside_air(plan, air)
    air = own or air
    atmospheres = atmospheres_at(air, plan.elevations)
    levels.atmospheres = atmospheres
    plan, nodes, equipment = plan_case(network, levels, ends, valves, momentum, earlier)
    lines = [
        _with_valve(_between(case, atmospheres[a], atmospheres[b], air.thinning), (a, b), levels)
        for case, (a, b) in zip(plan.lines, plan.ends, strict=True)
    ]
    boundary = plan.boundary._replace(atmospheres=atmospheres)
    if own and _is_open(plan, levels):  # solved from one opening, so round-off drives no flow
        openings = [at for at, fixed in enumerate(boundary.pressure) if not isnan(fixed)]
        pressure = [p if at == openings[0] else nan for at, p in enumerate(boundary.pressure)]
        boundary = boundary._replace(pressure=pressure, openings=openings)
    nodes = tuple(
        node._replace(
            min_pressure=absolute_pressure(keys, "min_pressure", atmosphere),
            set_pressure=set_pressure_of(keys, atmosphere),
        )
        for node, keys, atmosphere in zip(nodes, levels.nodes, atmospheres, strict=True)
    )
    return Planned(replace(plan, lines=lines, boundary=boundary), nodes, equipment)


def settled(plan: Plan, solution: NetworkSolution) -> tuple[Plan, NetworkSolution]:
    """Of still air: rid of the solver's round-off, so that every gauge reads exactly 0."""
    pressure = np.array(plan.boundary.atmospheres)
    inlets = pressure[plan.network.start]
    batch = at_rest(solution.lines, inlets)
    outlets = solve(batch).metrics["outlet_pressure"].tolist()
    lines = [
        _between(case, case.atmosphere, outlet, case.thinning)._replace(is_still=True)
        for case, outlet in zip(plan.lines, outlets, strict=True)
    ]
    return replace(plan, lines=lines), replace(solution, pressure=pressure, lines=batch)


def facing(plan: Plan, flows: Sequence[float]) -> Plan:
    """For judging: a line that flows backwards has its inlet in the air of its `to` node."""
    if not plan.boundary.atmospheres or not any(flow < 0 for flow in flows):
        return plan
    lines = [
        _between(case, case.outlet_atmosphere, case.atmosphere, case.thinning) if flow < 0 else case
        for case, flow in zip(plan.lines, flows, strict=False)
    ]
    return replace(plan, lines=lines)


def _between(case: Case, inlet: float, outlet: float, thinning: float) -> Case:
    values, device = case.keys.values, case.device
    if values.get("set_pressure") or values.get("upstream_pressure"):
        # The line's own inlet pressure is a stand-in, which nothing need exceed.
        own = resolve_device(case.keys, case.conditions._replace(inlet_pressure=nan), inlet)
        upstream = (
            device.upstream_pressure if isnan(own.upstream_pressure) else own.upstream_pressure
        )
        device = device._replace(set_pressure=own.set_pressure, upstream_pressure=upstream)
    return between(case._replace(device=device), inlet, outlet, thinning)


def _with_valve(case: Case, ends: tuple[int, int], levels: Levels) -> Case:
    """The pressure before a relief valve at one of its ends is a gauge one too."""
    values = case.keys.values
    valve = next((at for at in ends if levels.nodes[at].values.get("set_pressure")), None)
    is_own = values.get("set_pressure") or values.get("upstream_pressure")
    if valve is None or is_own or isnan(case.device.upstream_pressure):
        return case
    atmosphere = levels.atmospheres[valve]
    upstream = relieving_pressure(set_pressure_of(levels.nodes[valve], atmosphere), atmosphere)
    return case._replace(device=case.device._replace(upstream_pressure=upstream))


def _as_outside_air(plan: Plan, air: Air) -> Air | None:
    """Where all that enters is the outside air, at about its own pressure."""
    stream, *others = (stream.case for stream in plan.boundary.streams)
    gauges = (abs(each - air.pressure) for each in plan.boundary.pressure)
    if (
        others
        or plan.equipment
        or plan.closed_lines
        or any(gauge > _NEAR_ATMOSPHERE for gauge in gauges)
    ):
        return None
    return as_outside_air(stream, air)


def _is_open(plan: Plan, levels: Levels) -> bool:
    """Whether nothing but the atmosphere bears on it, and no line warms or cools it."""
    boundary = plan.boundary
    temperature = boundary.streams[0].case.fluid.temperature
    fixed = filter(None, (keys.values.get("pressure") for keys in levels.nodes))
    heated = (
        own and not isclose(case.fluid.temperature, temperature)
        for case, own in zip(plan.lines, plan.own_temperature, strict=True)
    )
    return not (any(boundary.supply) or any(boundary.demand) or any(heated)) and all(
        each.basis is Basis.GAUGE and not each.value for each in fixed
    )
