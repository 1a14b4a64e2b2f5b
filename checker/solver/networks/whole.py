"""The answer for a whole network, where part of it or all of it has no solution."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from checker.model.batch import Batch, Floats, Ints
from checker.model.network import Network
from checker.solver.networks.duties import idle_duty
from checker.solver.networks.layout import Live, with_closed_links
from checker.solver.networks.links.device import Device
from checker.solver.networks.solution import NetworkSolution, Obstacle
from checker.solver.solution import Failure


def obstructed(network: Network, obstacle: Obstacle, iterations: int) -> NetworkSolution:
    return replace(without_solution(network, obstacle.failure, iterations), obstacle=obstacle)


def without_solution(network: Network, failure: Failure, iterations: int) -> NetworkSolution:
    count = network.line_count
    by_line, by_node = np.full(count, np.nan), np.full(len(network.pressure), np.nan)
    lines = network.lines.take(np.arange(count))
    return NetworkSolution(
        failure=failure,
        shortage=None,
        iterations=iterations,
        mass_residual=np.nan,
        pressure_residual=np.nan,
        flow=np.full(len(network.start), np.nan),
        junction_drop=by_line,
        lines=replace(lines, flow=by_line, inlet_pressure=by_line, outlet_pressure=by_line),
        shares=np.full((count, len(network.streams)), np.nan),
        pressure=network.pressure,
        temperature=by_node,
        molar_mass=by_node,
        inflow=np.where(np.isnan(network.pressure), network.supply - network.demand, np.nan),
        path=np.empty(0, dtype=np.intp),
    )


def in_whole(
    network: Network, devices: Sequence[Device], live: Live, own: NetworkSolution, blank: float
) -> NetworkSolution:
    """From the solution of its live part. All the rest is at rest."""
    if own.obstacle:
        obstacle = with_closed_links(network, live.in_whole(own.obstacle))
        return obstructed(network, obstacle, own.iterations)
    if live.network is network:
        return own
    if own.failure is not Failure.NONE:
        if shortage := own.shortage:
            node, link = live.nodes.item(shortage.node), live.links.item(shortage.line)
            shortage = shortage._replace(node=node, line=link)
        return replace(without_solution(network, own.failure, own.iterations), shortage=shortage)
    count, size = network.line_count, len(network.pressure)
    lines = live.links[: live.network.line_count]
    pressure = _spread(own.pressure, live.nodes, size, np.nan)
    solved, duties = dict(zip(live.items.tolist(), own.equipment, strict=True)), []
    for index, device in enumerate(devices):
        ends = (pressure.item(at[count + index]) for at in (network.start, network.end))
        is_isolated = bool(live.isolated[index])
        duties.append(solved.get(index) or idle_duty(device, next(ends), next(ends), is_isolated))
    highest = np.fmax(pressure[network.start[:count]], pressure[network.end[:count]])
    is_idle = _spread(np.zeros(len(lines)), lines, count, 1) > 0
    return replace(
        own,
        flow=_spread(own.flow, live.links, len(network.start), 0),
        junction_drop=_spread(own.junction_drop, lines, count, 0),
        lines=_all_lines(network, own, lines, highest, blank),
        shares=_spread(own.shares, lines, count, 0),
        pressure=pressure,
        temperature=_spread(own.temperature, live.nodes, size, np.nan),
        molar_mass=_spread(own.molar_mass, live.nodes, size, np.nan),
        inflow=_spread(own.inflow, live.nodes, size, 0),
        path=live.links[own.path],
        equipment=tuple(duties),
        cut_off=tuple(np.flatnonzero(np.isnan(pressure)).tolist()),
        idle_lines=tuple(np.flatnonzero(is_idle).tolist()),
    )


def _spread(values: Floats, places: Ints, count: int, elsewhere: float) -> Floats:
    column = np.full((count, *values.shape[1:]), float(elsewhere))
    column[places] = values
    return column


def _all_lines(
    network: Network, own: NetworkSolution, live: Ints, highest: Floats, blank: float
) -> Batch:
    count = network.line_count
    rows = np.arange(count)
    rows[live] += count * (own.flow[: len(live)] < 0)
    lines = network.lines.take(rows)
    lines = replace(
        lines,
        flow=np.zeros(count),
        flow_is_volume=np.zeros(count, dtype=bool),
        inlet_pressure=highest,
        outlet_pressure=np.full(count, np.nan),
        temperature=blank * lines.temperature,
        solves=np.zeros(count, dtype=bool),
        equations=own.lines.equations,
    )
    assert lines.solves is not None
    lines.solves[live] = True
    for field in fields(Batch):
        if isinstance(column := getattr(own.lines, field.name), np.ndarray):
            getattr(lines, field.name)[live] = column
    return lines
