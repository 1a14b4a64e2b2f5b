"""The head that the rest of a network asks of one pump, against the flow through it."""

from collections.abc import Iterable
from dataclasses import replace
from math import isnan, nan

import numpy as np

from checker.model.batch import Floats
from checker.model.equipment import DeviceKind, Equipment
from checker.model.network import Network
from checker.solver.networks.solution import Duty, NetworkSolution
from checker.solver.networks.solve import solve_network

_TRICKLE = 1e-9  # m3/s, in place of none, which would shut the pump


def system_head(
    network: Network, solution: NetworkSolution, item: int, flows: Iterable[float]
) -> Floats:
    """In m, at flows in m3/s; NaN where the network has no solution, as into demands alone.

    Control valves stay as open as they are in `solution`, and other pumps keep running.
    """
    items = list(map(_as_it_stands, network.equipment, solution.equipment))
    heads = []
    for flow in flows if items else ():
        items[item] = Equipment(DeviceKind.PUMP, flow=max(flow, _TRICKLE), flow_is_volume=True)
        duties = solve_network(replace(network, equipment=tuple(items))).equipment
        heads.append(duties[item].metrics.get("head", nan) if duties else nan)
    return np.array(heads if items else [nan for _ in flows])


def _as_it_stands(item: Equipment, duty: Duty) -> Equipment:
    if item.drop > 0 and "kv" in duty.working:
        return replace(item, drop=nan, kv=duty.working["kv"])
    if item.kind is not DeviceKind.CONTROL_VALVE or item.is_shut or isnan(item.flow):
        return item
    return replace(item, flow=nan, opening=nan, kv=duty.working.get("kv", item.kv))
