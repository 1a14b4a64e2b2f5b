"""The sparse matrix of a Newton step. Its pattern never changes, so it is ordered only once."""

from typing import Any

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from checker.model.batch import Bools, Floats, Ints
from checker.model.network import Network

_SMALL_PANELS: dict[str, Any] = {"relax": 1, "panel_size": 1, "options": {"SymmetricMode": True}}


class Pattern:
    def __init__(self, network: Network) -> None:
        self._start, self._end, self._count = network.start, network.end, len(network.pressure)
        self._nodes, self._is_ordered = np.flatnonzero(np.isnan(network.pressure)), False

    def _lay_out(self, nodes: Ints) -> None:
        """Find where each link's four entries go, with the free nodes in this order."""
        size, number = len(nodes), np.full(self._count, -1)
        number[nodes] = np.arange(size)
        start, end = number[self._start], number[self._end]
        joins = np.flatnonzero((start >= 0) & (end >= 0))
        own, below = np.arange(size) * (size + 1), start[joins] * size + end[joins]
        keys = np.concatenate([own, below, end[joins] * size + start[joins]])
        # Sorted by row and then by column, since numpy sorts such short integers by radix.
        short = np.min_scalar_type(size)
        order = np.lexsort(((keys % size).astype(short), (keys // size).astype(short)))
        is_new = np.append(True, np.diff(keys[order]) > 0)
        places, slots = keys[order[is_new]], np.empty(len(keys), dtype=np.intp)
        slots[order] = np.cumsum(is_new) - 1
        spare = len(places)  # the slot for all that belongs to a fixed pressure
        diagonal = np.append(slots[:size], spare)
        across = np.full((2, len(start)), spare)
        across[:, joins] = slots[size:].reshape(2, -1)
        self._slots = np.array([diagonal[start], across[0], across[1], diagonal[end]])
        columns, rows = np.divmod(places, size)
        firsts = np.searchsorted(columns, np.arange(size + 1))
        layout = np.zeros(spare), rows.astype(np.int32), firsts.astype(np.int32)
        self._nodes, self._matrix = nodes, csc_array(layout, shape=(size, size))

    def solve(self, loads: Floats) -> Floats:
        """The changes of potential that carry off each column of `loads`, which are by node."""
        changes = np.zeros(loads.shape)
        if len(self._nodes):
            nodes, factors = self._last
            changes[nodes] = factors.solve(loads[nodes])
        return changes

    def factor(self, backward: Bools, by_start: Floats, by_end: Floats) -> None:
        """Each link faces its flow, and carries more by these slopes on the potentials at its ends.

        Raises `RuntimeError` if the matrix is singular.
        """
        if not len(nodes := self._nodes):
            return
        if not self._is_ordered:
            self._lay_out(nodes)
        matrix = self._matrix
        slots = np.where(backward, self._slots[::-1], self._slots).ravel()
        entries = np.concatenate([by_start, -by_start, by_end, -by_end])
        matrix.data = np.bincount(slots, entries, matrix.nnz + 1)[:-1]
        # Links that take more pressure for more flow leave its columns diagonally dominant.
        pivoting = 0.0 if by_start.min() >= 0 >= by_end.max() else 0.1
        order = "NATURAL" if self._is_ordered else "MMD_AT_PLUS_A"
        factors = splu(matrix, order, pivoting, **_SMALL_PANELS)
        self._last = nodes, factors
        if not self._is_ordered:
            self._lay_out(nodes[np.argsort(factors.perm_c)])
            self._is_ordered = True
