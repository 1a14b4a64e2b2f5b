"""The lines, the equipment and the fixed pressures on which a node's pressure rests."""

from math import isnan
from typing import NamedTuple

import numpy as np

from checker.model.equipment import DeviceState
from checker.model.network import Network
from checker.run.networks.solved import SolvedCase
from checker.solver.networks.solution import NetworkSolution

UP, DOWN = 1, -1  # along the flow


class Causes(NamedTuple):
    lines: list[int]  # in the network's order
    fixed: list[int]  # nodes
    items: list[int]  # the nearest first
    way: int = UP


def causes_of(solved: SolvedCase, node: int) -> Causes:
    """Up the flow to the sources that feed it, or else down to where its flow leaves."""
    network, solution = solved.case.network, solved.solution
    if network is None or solution is None:
        return Causes([], [], [])
    for way in (UP, DOWN):
        causes = causes_along(solved, node, way)
        sets_it = (not isnan(network.equipment[at].outlet_pressure) for at in causes.items)
        if causes.fixed or (way == UP and any(sets_it)):
            return causes
    return Causes([], np.flatnonzero(np.isfinite(network.pressure)).tolist(), [])


def causes_along(solved: SolvedCase, node: int, way: int) -> Causes:
    """As far as each fixed pressure, or item that holds a flow or a pressure."""
    network, solution = solved.case.network, solved.solution
    if network is None or solution is None:
        return Causes([], [], [], way)
    fixed = set(np.flatnonzero(np.isfinite(network.pressure)).tolist())
    count, steps = len(network.own_temperature), _steps(network, solution, way)
    reached, links, waiting = {node}, dict[int, None](), [] if node in fixed else [node]
    for at in waiting:
        for link, other in steps.get(at, ()):
            links[link] = None
            if other not in reached and not _shields(network, solution, link - count):
                reached.add(other)
                waiting += [] if other in fixed else [other]
    lines = sorted(link for link in links if link < count)
    if (shortage := solution.shortage) and shortage.line < count:
        lines = [shortage.line]
    items = [link - count for link in links if link >= count]
    return Causes(lines, sorted(reached & fixed), items, way)


def _steps(
    network: Network, solution: NetworkSolution, way: int
) -> dict[int, list[tuple[int, int]]]:
    """By node: each open link that leads that way from it, and the node beyond."""
    count = len(network.own_temperature)
    shut = {*network.closed_lines}
    shut |= {count + at for at, item in enumerate(network.equipment) if item.is_shut}
    flows = np.nan_to_num(solution.flow)
    flows[count:] += flows[count:] == 0  # an item at rest would pass flow forward
    steps: dict[int, list[tuple[int, int]]] = {}
    ends = zip(network.start.tolist(), network.end.tolist(), flows.tolist(), strict=True)
    for link, (start, end, flow) in enumerate(ends):
        # A line with no flow passes on the pressure of either end.
        if way * flow >= 0 and link not in shut:
            steps.setdefault(end, []).append((link, start))
        if way * flow <= 0 and link not in shut:
            steps.setdefault(start, []).append((link, end))
    return steps


def _shields(network: Network, solution: NetworkSolution, item: int) -> bool:
    """Whether the pressure on one side of an item has no bearing on the other."""
    if item < 0:
        return False
    given = network.equipment[item]
    if not solution.equipment:
        return False  # its state is not known
    duty = solution.equipment[item]
    if not isnan(given.flow):
        return duty.metrics.get("held_flow_share", 1) > 1 - 1e-6
    holds = duty.state in (DeviceState.ACTIVE, DeviceState.RUNNING)
    return holds and not isnan(given.outlet_pressure)
