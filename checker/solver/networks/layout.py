"""What follows from a network's layout alone: faults of its input, and the part that can flow."""

from collections import defaultdict
from collections.abc import Sequence
from math import isnan
from typing import NamedTuple

import numpy as np

from checker.model.batch import Bools, Ints
from checker.model.network import Network
from checker.solver.networks.flows import components, graph_of, steps_from
from checker.solver.networks.links.device import Device
from checker.solver.networks.links.kinds import devices_of
from checker.solver.networks.solution import Cause, Obstacle


def open_links(network: Network) -> Bools:
    is_open = np.ones(len(network.start), dtype=bool)
    is_open[list(network.closed_lines)] = False
    is_open[network.line_count :] = [not item.is_shut for item in network.equipment]
    return is_open


def by_link(network: Network, of_items: Sequence[bool]) -> Bools:
    """False for every line."""
    return np.append(np.zeros(network.line_count, dtype=bool), np.array(of_items, dtype=bool))


def input_faults(network: Network, devices: Sequence[Device] | None = None) -> list[Obstacle]:
    """Open items that fix one thing between them, and orifices as wide as their lines."""
    devices = devices_of(network) if devices is None else devices
    is_open, count = open_links(network), network.line_count
    faults, setters = [], defaultdict(list)
    for index, device in enumerate(devices):
        if any(device.item.bore >= bore for bore in device.site[1:]):
            faults.append(Obstacle(Cause.BORE_TOO_LARGE, (index,)))
        if device.holds_pressure and is_open[count + index]:
            setters[network.end.item(count + index)].append(index)
    for node, items in setters.items():
        if len(items) > 1 or not isnan(network.pressure[node]):
            faults.append(Obstacle(Cause.SAME_PRESSURE, tuple(items), (node,)))
    holds = by_link(network, [device.holds_flow for device in devices]) & is_open
    if holds.sum() > 1:
        joins, links = is_open & ~holds, np.flatnonzero(holds)
        part = components(len(network.pressure), network.start[joins], network.end[joins])
        start, end = part[network.start[links]], part[network.end[links]]
        between = set(start[start != end].tolist()) & set(end[start != end].tolist())
        for own in sorted(between - set(part[~np.isnan(network.pressure)].tolist())):
            items = (links[(start == own) != (end == own)] - count).tolist()
            faults.append(Obstacle(Cause.SAME_FLOW, tuple(items)))
    return list(dict.fromkeys(faults))


class Live(NamedTuple):
    """The open links and the nodes that flow can reach, as a network of their own."""

    network: Network
    nodes: Ints  # these three are places in the whole network
    links: Ints
    items: Ints
    isolated: Bools  # by item of the whole: whether closed links part it from every fixed pressure
    obstacle: Obstacle | None = None

    def in_whole(self, obstacle: Obstacle) -> Obstacle:
        items, nodes = self.items[list(obstacle.equipment)], self.nodes[list(obstacle.nodes)]
        return Obstacle(obstacle.cause, tuple(items.tolist()), tuple(nodes.tolist()))


def live_part(network: Network, devices: Sequence[Device]) -> Live:
    count, size, start, end = network.line_count, len(network.pressure), network.start, network.end
    is_open, isolated = open_links(network), np.zeros(len(devices), dtype=bool)
    is_live, obstacle = np.ones(size, dtype=bool), None
    if devices or network.closed_lines:
        both_ways = is_open & ~by_link(network, [device.one_way for device in devices])
        ways = np.append(start[is_open], end[both_ways]), np.append(end[is_open], start[both_ways])
        is_fixed = ~np.isnan(network.pressure)
        is_live = np.isfinite(steps_from(graph_of(size, *ways), is_fixed | (network.supply > 0)))
        if network.supply.any() or not is_live.all():
            part = components(size, start[is_open], end[is_open])
            is_apart = ~np.isin(part, part[is_fixed])
            isolated = is_apart[start[count:]]
            obstacle = _of_dead_parts(network, devices, ~is_live | is_apart, isolated, ways)
    nodes, links = np.flatnonzero(is_live), np.flatnonzero(is_open & is_live[start])
    items = links[links >= count] - count
    if len(links) == len(start) and len(nodes) == size:
        return Live(network, nodes, links, items, isolated, obstacle)
    return Live(network.part(nodes, links), nodes, links, items, isolated, obstacle)


def _of_dead_parts(
    network: Network,
    devices: Sequence[Device],
    is_dead: Bools,
    isolated: Bools,
    ways: tuple[Ints, Ints],
) -> Obstacle | None:
    count, size, start, end = network.line_count, len(network.pressure), network.start, network.end
    is_open = open_links(network)
    inside = is_open & is_dead[start] & is_dead[end]
    part = components(size, start[inside], end[inside])

    def around(nodes: Ints) -> tuple[int, ...]:
        return tuple(np.flatnonzero(np.isin(part, part[nodes])).tolist())

    if len(wanting := np.flatnonzero(is_dead & (network.demand + network.supply > 0))):
        is_in = np.isin(part, part[wanting])
        facing = np.flatnonzero((is_open & is_in[start] & ~is_in[end])[count:])
        return Obstacle(Cause.CUT_OFF, tuple(facing.tolist()), around(wanting))
    for index in np.flatnonzero((is_open & is_dead[start])[count:]).tolist():
        device, inlet, outlet = devices[index], start[count + index], end[count + index]
        if device.holds_flow and not device.has_law and not isolated[index]:
            return Obstacle(Cause.FLOW_NOT_TAKEN, (index,), around(np.array([inlet])))
        if device.drives:
            steps = steps_from(graph_of(size, *ways), np.arange(size) == outlet)
            if np.isfinite(steps[inlet]):  # it circulates
                return Obstacle(Cause.NO_PRESSURE, (index,), around(np.array([inlet])))
    return None


def with_closed_links(network: Network, obstacle: Obstacle) -> Obstacle:
    """From the nodes of a part: those that need a flow, and the closed links at its edge."""
    if obstacle.cause not in (Cause.CUT_OFF, Cause.FLOW_NOT_TAKEN, Cause.NO_PRESSURE):
        return obstacle
    count, nodes = network.line_count, np.array(obstacle.nodes, dtype=np.intp)
    is_in = np.isin(np.arange(len(network.pressure)), nodes)
    closed = np.flatnonzero(~open_links(network) & (is_in[network.start] != is_in[network.end]))
    items = obstacle.equipment
    if obstacle.cause is Cause.CUT_OFF:
        items += tuple((closed[closed >= count] - count).tolist())
    wanting = nodes[(network.demand + network.supply)[nodes] > 0]
    if len(wanting) or obstacle.cause is not Cause.NO_PRESSURE:
        nodes = wanting
    lines = tuple(closed[closed < count].tolist())
    return Obstacle(obstacle.cause, items, tuple(nodes.tolist()), lines)
