"""A network's links, turned the way that they flow, and the ways through them."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from checker.model.batch import Bools, Floats, Ints
from checker.model.network import Network


def totals(index: Ints, values: Floats, count: int) -> Floats:
    return np.bincount(index, values, count).astype(np.float64, copy=False)


class Flows(NamedTuple):
    rate: Floats  # never negative
    backward: Bools
    upstream: Ints  # nodes
    downstream: Ints

    @classmethod
    def of(cls, network: Network, flow: Floats) -> "Flows":
        backward = flow < 0
        turn = backward * (network.end - network.start)
        return cls(np.abs(flow), backward, network.start + turn, network.end - turn)

    def take(self, links: slice) -> "Flows":
        return Flows(*(column[links] for column in self))  # type: ignore[arg-type]

    def arriving(self, network: Network) -> Floats:
        return totals(self.downstream, self.rate, len(network.pressure))

    def leaving(self, network: Network) -> Floats:
        return totals(self.upstream, self.rate, len(network.pressure))

    def entering(self, network: Network) -> Floats:
        """From outside, at each node."""
        balance = np.maximum(self.leaving(network) - self.arriving(network), 0)
        return np.where(np.isnan(network.pressure), network.supply, balance)


def graph_of(count: int, start: Ints, end: Ints) -> csr_array:
    """Laid out by hand, which is several times quicker than from pairs."""
    firsts = np.append(0, np.bincount(start, minlength=count).cumsum()).astype(np.int32)
    order = np.argsort(start.astype(np.min_scalar_type(count)), kind="stable")  # by radix
    ends = end[order].astype(np.int32)
    return csr_array((np.ones(len(start)), ends, firsts), shape=(count, count))


def components(count: int, start: Ints, end: Ints) -> Ints:
    """By node, the number of the part that these links join it to."""
    return connected_components(graph_of(count, start, end), directed=False)[1].astype(np.intp)


def circles(count: int, start: Ints, end: Ints) -> Ints:
    """By node, a number that it shares with those which it can both reach and be reached from."""
    graph = graph_of(count, start, end)
    graph.sum_duplicates()  # with links in parallel, scipy's search may never end
    return connected_components(graph, connection="strong")[1].astype(np.intp)


def steps_from(graph: csr_array, is_source: Bools) -> Floats:
    """By node, the number of links from the nearest source."""
    sources = np.flatnonzero(is_source)
    return dijkstra(graph, indices=sources, unweighted=True, min_only=True)


def steps_from_fixed(network: Network) -> Floats:
    both_ways = np.append(network.start, network.end), np.append(network.end, network.start)
    return steps_from(graph_of(len(network.pressure), *both_ways), ~np.isnan(network.pressure))


def path_to(network: Network, flows: Flows, node: int) -> Ints:
    """The lines that feed a node, from the source on, by the largest flow at each junction."""
    return _follow(flows.downstream, flows.upstream, flows.rate, node, len(network.pressure))[::-1]


def path_from(network: Network, flows: Flows, node: int) -> Ints:
    return _follow(flows.upstream, flows.downstream, flows.rate, node, len(network.pressure))


def _follow(near: Ints, far: Ints, rate: Floats, node: int, count: int) -> Ints:
    largest = np.full(count, -1)
    rising = np.argsort(rate, kind="stable")[np.count_nonzero(rate == 0) :]
    largest[near[rising]] = rising
    lines: dict[int, None] = {}
    while (line := largest.item(node)) >= 0 and line not in lines:
        lines[line], node = None, far.item(line)
    return np.array(list(lines), dtype=np.intp)


def governing_path(network: Network, flows: Flows, pressure: Floats) -> Ints:
    """To the lowest demand or from the highest supply, whichever loses more pressure."""
    paths = []
    takes = flows.arriving(network) > flows.leaving(network) * (1 + 1e-9)
    if takes.any():
        paths.append(path_to(network, flows, int(np.where(takes, pressure, np.inf).argmin())))
    if (gives := network.supply > 0).any():
        paths.append(path_from(network, flows, int(np.where(gives, pressure, -np.inf).argmax())))
    drops = pressure[flows.upstream] - pressure[flows.downstream]
    return max(paths, key=lambda path: drops[path].sum(), default=np.empty(0, dtype=np.intp))


def mean_pressure(flows: Flows, pressure: Floats) -> Floats:
    return (pressure[flows.upstream] + pressure[flows.downstream]) / 2
