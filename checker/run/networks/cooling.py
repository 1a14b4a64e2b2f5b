"""A bound on how much a gas cools in the let-downs whose cooling is not worked out."""

from math import isnan

import numpy as np

from checker.model.batch import Floats
from checker.model.equipment import DeviceKind
from checker.model.network import Network
from checker.solver.networks.solution import NetworkSolution, Remark

_PER_PASCAL, _MOLAR_MASS, _TEMPERATURE = 0.7e-5, 0.016, 288.0  # methane loses about 0.5 K a bar


def most_cooling_rate(molar_mass: float, temperature: float) -> float:
    """In K/Pa. It is above that of hydrocarbons, air and CO2, but not of steam or ammonia."""
    heavier, colder = max(molar_mass / _MOLAR_MASS, 1), max(_TEMPERATURE / temperature, 1)
    return float(_PER_PASCAL * heavier**1.5 * colder**2)


def most_cooling(network: Network, solution: NetworkSolution) -> Floats:
    """By node: how far below its solved temperature the gas may be. A mix counts as its coldest."""
    cooling, count = np.zeros(len(solution.pressure)), network.line_count
    duties = dict(enumerate(solution.equipment, count))
    unknown = {link for link, duty in duties.items() if Remark.COOLING_UNKNOWN in duty.remarks}
    if not unknown:
        return cooling
    terms = [duties[link].working for link in unknown]
    rate = max(most_cooling_rate(own["molar_mass"], own["temperature"]) for own in terms)
    gain = np.zeros(len(solution.flow))
    for link, item in enumerate(network.equipment, count):
        if item.kind is DeviceKind.COMPRESSOR and not isnan(item.outlet_temperature):
            gain[link] = -np.inf
        elif link in unknown or item.kind is DeviceKind.COMPRESSOR:
            # Compression gives back more heat than a let-down over the same pressures takes.
            gain[link] = rate * duties[link].metrics.get("pressure_drop", 0.0)
    flows = np.flatnonzero(solution.flow)
    ends = network.start[flows], network.end[flows]
    upstream, downstream = np.where(solution.flow[flows] > 0, ends, ends[::-1])
    for _ in cooling:
        last = cooling.copy()
        np.maximum.at(cooling, downstream, last[upstream] + gain[flows])
        if (cooling == last).all():
            break
    return cooling


def most_cooling_of_lines(network: Network, solution: NetworkSolution) -> Floats:
    """A line that states its own temperature has none."""
    at_nodes, lines = most_cooling(network, solution), slice(network.line_count)
    start, end = at_nodes[network.start[lines]], at_nodes[network.end[lines]]
    flow = solution.flow[lines]
    reaching = np.select([flow > 0, flow < 0], [start, end], np.maximum(start, end))
    return np.where(network.own_temperature, 0.0, reaching)
