"""Leave a large liquid network's branches out of the search.

A branch carries just what its nodes take, and its pressures follow from that at its root.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from checker.model.batch import Floats, Ints
from checker.model.network import Network
from checker.solver.networks.phases import MEDIA

_LEAST_LINES = 200  # with fewer, it saves no time
_FEWEST_TIPS = 8  # that are worth a round


class Branches(NamedTuple):
    core: Network  # with what each branch takes as a demand at its root
    nodes: Ints  # these two are the core's, by their places in the whole
    links: Ints
    flow: Floats  # by link of the whole; 0 in the core
    rounds: list[
        tuple[Ints, Ints, Ints]
    ]  # from the tips inward: nodes, their lines and their stems

    def potential(self, of_core: Floats, loss_from_start: Floats, start: Ints) -> Floats:
        potential = np.zeros(len(self.nodes) + sum(len(tips) for tips, _, _ in self.rounds))
        potential[self.nodes] = of_core
        for tips, lines, stems in reversed(self.rounds):
            loss = loss_from_start[lines]
            potential[tips] = potential[stems] - np.where(start[lines] == stems, loss, -loss)
        return potential


def find_branches(network: Network) -> Branches | None:
    """None unless each line's loss depends on its own flow alone."""
    count, size, start, end = network.line_count, len(network.pressure), network.start, network.end
    is_coupled = network.momentum or len(network.streams) > 1 or network.own_temperature.any()
    if count < _LEAST_LINES or is_coupled or MEDIA[network.phase].expands:
        return None
    ends = np.append(start, end)
    degree = np.bincount(ends, minlength=size)
    for held in (~np.isnan(network.pressure), start[count:], end[count:]):
        degree[held] += len(ends)
    # The sum of the numbers of a node's links is that of its last, once the others are gone.
    link_sum = np.bincount(ends, np.tile(np.arange(len(start)), 2), size).astype(np.intp)
    taken, flow, rounds = network.demand - network.supply, np.zeros(len(start)), []
    is_kept = np.ones(len(start), dtype=bool)
    while len(tips := np.flatnonzero(degree == 1)) >= _FEWEST_TIPS:
        lines = link_sum[tips]
        stems = start[lines] + end[lines] - tips
        flow[lines] = np.where(start[lines] == stems, taken[tips], -taken[tips]) + 0.0
        degree[tips], is_kept[lines] = 0, False
        np.add.at(taken, stems, taken[tips])
        degree -= np.bincount(stems, minlength=size)
        np.subtract.at(link_sum, stems, lines)
        rounds.append((tips, lines, stems))
    if not rounds:
        return None
    nodes, links = np.flatnonzero(degree), np.flatnonzero(is_kept)
    taken = np.where(np.isnan(network.pressure), taken, 0)[nodes]
    core = replace(
        network.part(nodes, links), demand=np.maximum(taken, 0), supply=np.maximum(-taken, 0)
    )
    return Branches(core, nodes, links, flow, rounds)
