"""The pressure that a pump gives when nothing flows, and the lines that it then reaches."""

from collections.abc import Collection, Sequence
from functools import cache
from math import inf, nan

import numpy as np
from scipy.sparse.csgraph import breadth_first_order, dijkstra

from checker.constants import GRAVITY
from checker.model.batch import Bools, Floats, Ints
from checker.model.equipment import DeviceKind
from checker.model.network import Network
from checker.solver.networks.flows import circles, graph_of, steps_from
from checker.solver.networks.layout import by_link, open_links
from checker.solver.networks.links.device import Device
from checker.solver.networks.links.pump import Pump
from checker.solver.networks.solution import NetworkSolution

_TWO_WAY = (DeviceKind.CONTROL_VALVE, DeviceKind.ORIFICE)


def _upstream_ways(network: Network, flow: Floats, links: Bools) -> tuple[Ints, Ints]:
    """From each node to those that feed it. What is at rest may feed either way, if it can."""
    one_way = by_link(network, [item.kind not in _TWO_WAY for item in network.equipment])
    forward, backward = links & (flow >= 0), links & (flow <= 0) & ~one_way
    fed = np.append(network.end[forward], network.start[backward])
    feeding = np.append(network.start[forward], network.end[backward])
    is_free = np.isnan(network.pressure)[fed]
    return fed[is_free], feeding[is_free]


def suctions_at_shutoff(
    network: Network,
    devices: Sequence[Device],
    flow: Floats,
    pressure: Floats,
    densities: Sequence[float],
) -> dict[int, float]:
    """By pump with a curve: the most that the sources and pumps which feed it give with no flow.

    It is never less than the pressure there while it runs, and is NaN after a duty-flow pump.
    """
    pumps = [i for i, device in enumerate(devices) if isinstance(device, Pump) and device.has_law]
    if not pumps:
        return {}
    count, height = network.line_count, network.heights
    # A gate changes the static head, or would pass it on although it is shut now.
    is_gate = [
        device.drives or device.holds_pressure or (device.one_way and not rate)
        for device, rate in zip(devices, flow[count:].tolist(), strict=True)
    ]
    gates = np.flatnonzero(is_gate)
    inlets, outlets = network.start[count + gates], network.end[count + gates]
    graph = graph_of(len(height), *_upstream_ways(network, flow, ~by_link(network, is_gate)))
    fixed = np.flatnonzero(~np.isnan(network.pressure))
    feeds = np.isfinite(
        dijkstra(graph, indices=inlets, unweighted=True)[:, np.append(fixed, outlets)]
    )
    by_source, by_gate = feeds[:, : len(fixed)], feeds[:, len(fixed) :]
    by_gate &= np.isnan(network.pressure[outlets])
    passes = np.array([devices[gate].drives for gate in gates.tolist()]) | (flow[count + gates] > 0)
    by_gate &= ~_comes_round(by_source.any(axis=1), by_gate, passes)

    @cache
    def at_inlet(gate: int) -> float:
        node, weight = inlets[gate], densities[gates[gate]] * GRAVITY
        sources, before = fixed[by_source[gate]], np.flatnonzero(by_gate[gate])
        pressures = np.append(network.pressure[sources], [at_outlet(g) for g in before.tolist()])
        above = height[np.append(sources, outlets[before])] - height[node]
        return float((pressures + weight * above).max(initial=pressure[node]))

    @cache
    def at_outlet(gate: int) -> float:
        device, weight = devices[gates[gate]], densities[gates[gate]] * GRAVITY
        passed = at_inlet(gate) - weight * device.site.rise
        if isinstance(device, Pump):
            return passed + weight * device.curve.peak[1] if device.has_law else nan
        return float(np.fmin(passed, device.setting)) if device.holds_pressure else passed

    return {pump: at_inlet(int(np.searchsorted(gates, pump))) for pump in pumps}


def _comes_round(has_source: Bools, by_gate: Bools, passes: Bools) -> Bools:
    """Where one gate feeds another only by a way back, as the recycle of pumps in parallel does."""
    fed, feeding = np.nonzero(by_gate)
    circle = circles(len(by_gate), feeding, fed)
    is_round = circle[:, None] == circle
    is_first = has_source | (by_gate & ~is_round & passes).any(axis=1)
    onward = graph_of(len(by_gate), feeding[passes[feeding]], fed[passes[feeding]])
    depth = steps_from(onward, is_first) if is_first.any() else np.full(len(by_gate), inf)
    return is_round & (depth[:, None] <= depth)


def reached_lines(
    network: Network, solution: NetworkSolution, item: int, one_way: Collection[int] = ()
) -> dict[int, float]:
    """By line that a shut valve could block in with this pump: the highest pressure in it.

    The way ends in a closed line and at a fixed pressure. It ends before a closed item, a check
    valve that faces it, a later pump with a curve, which answers for itself, and the pump's own
    supply, to which a recycle leads. A regulator passes on at most its setting.
    `one_way` lines have a check valve as a fitting.
    """
    duty, count, height = solution.equipment[item], network.line_count, network.heights
    if "shutoff_pressure" not in duty.metrics:
        return {}
    start, end, discharge = network.start, network.end, network.end.item(count + item)
    is_end = ~np.isnan(network.pressure)
    is_end[_supply(network, solution, item)] = True
    if is_end[discharge]:
        return {}
    items, is_open = network.equipment, open_links(network)
    forward = is_open & ~is_end[end]
    forward &= ~by_link(network, [bool(i.curve) or i.kind is DeviceKind.REGULATOR for i in items])
    backward = is_open & ~is_end[start] & ~by_link(network, [i.kind not in _TWO_WAY for i in items])
    backward[list(one_way)] = False
    ways = np.append(start[forward], end[backward]), np.append(end[forward], start[backward])
    graph, weight = graph_of(len(height), *ways), duty.working["density"] * GRAVITY
    regulators = [
        (start.item(link), end.item(link), own.outlet_pressure)
        for link, own in enumerate(items, count)
        if own.kind is DeviceKind.REGULATOR and is_open[link] and not is_end[end[link]]
    ]
    level = np.full(len(height), -inf)  # p + rho g z, which is the same all through a zone at rest
    waiting = [(discharge, duty.metrics["shutoff_pressure"] + weight * height[discharge])]
    while waiting:
        source, own_level = waiting.pop()
        if own_level > level[source]:
            zone = breadth_first_order(graph, source)[0]
            level[zone] = np.maximum(level[zone], own_level)
            waiting += [
                (outlet, min(level[inlet], setting + weight * height[outlet]))
                for inlet, outlet, setting in regulators
            ]
    in_line = np.maximum(level[start], level[end])[:count]
    if not len(lines := np.flatnonzero(in_line > -inf)):
        return {}
    rise, first = network.lines.segments.rise, network.lines.first_segment
    risen = np.cumsum(rise)
    dip = np.minimum(np.minimum.reduceat(risen, first) - (risen - rise)[first], 0)
    pressures = in_line[lines] - weight * (height[start[lines]] + dip[lines])
    return dict(zip(lines.tolist(), pressures.tolist(), strict=True))


def _supply(network: Network, solution: NetworkSolution, item: int) -> list[int]:
    """The nodes from the pump's suction back to the nearest fixed pressure that feeds it."""
    link = network.line_count + item
    suction, discharge = network.start.item(link), network.end.item(link)
    fed, feeding = _upstream_ways(network, solution.flow, open_links(network))
    graph = graph_of(
        len(network.pressure), fed[feeding != discharge], feeding[feeding != discharge]
    )
    order, nearer = breadth_first_order(graph, suction)
    nodes = order[~np.isnan(network.pressure[order])][:1].tolist() or [suction]
    while nodes[-1] != suction:
        nodes.append(nearer.item(nodes[-1]))
    return nodes
