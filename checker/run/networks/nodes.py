"""Gather the nodes of solved networks into a table, and judge them."""

from collections.abc import Sequence

import numpy as np

from checker.judge.columns import Note
from checker.judge.subjects.table import Label, Table
from checker.model.batch import Floats
from checker.model.outcomes import Status
from checker.rules.subjects import NODE
from checker.run.gate import Gate
from checker.run.networks.blocks import Block, blocks_of, members_of, shared_columns, unskipped
from checker.run.networks.solved import SolvedCase, SolvedNetwork
from checker.run.subjects import Judged


def judge_nodes(networks: Sequence[SolvedNetwork], gate: Gate) -> Judged:
    blocks = blocks_of(networks)
    return Judged(list(members_of(NODE, blocks, Block.rows)), gate.judge(_table(unskipped(blocks))))


def _table(blocks: list[Block]) -> Table:
    rows = [(block, node) for block in blocks for node in block.solved.case.nodes]
    by_block = [_values(block.solved) for block in blocks]
    labels: list[dict[str, Label]] = [{"valve": n.valve or None, "fluid": n.fluid} for _, n in rows]
    table = Table(
        **shared_columns(NODE, rows, labels),
        atmosphere=np.array([air for block in blocks for air in block.atmospheres], np.float64),
        values={
            name: np.concatenate([np.empty(0), *(own[name] for own in by_block)])
            for name in (*NODE.metrics, *NODE.values)
        },
        unsolved={row: Note(block.solved.reason) for block in blocks for row in _let_down(block)},
        cooling={"temperature": np.array([by for block in blocks for by in block.cooling])},
    )
    is_cut_off = table.solved & np.isnan(table.metric("pressure"))
    table.absent = dict.fromkeys(("pressure", "temperature", "molar_mass"), is_cut_off)
    table.has_height[:] = [bool(block.solved.atmospheres) for block, _ in rows]
    return table


def _values(solved: SolvedCase) -> dict[str, Floats]:
    nodes, given = solved.case.nodes, solved.case.network
    values = dict.fromkeys(NODE.metrics, np.full(len(nodes), np.nan))
    for name in ("elevation", *NODE.values):
        values[name] = np.array([getattr(node, name) for node in nodes], dtype=np.float64)
    if given:
        values |= {"pressure": given.pressure, "supply": given.supply, "demand": given.demand}
    if solved.status is Status.SOLVED:
        for name in ("pressure", "temperature", "molar_mass", "inflow"):
            values[name] = getattr(solved.solution, name)
    return values


def _let_down(block: Block) -> list[int]:
    """The rows on which an unsolved case shows: the short node, and those with a requirement."""
    solved, nodes = block.solved, block.solved.case.nodes
    if solved.status is Status.SOLVED or block.start is None or not nodes:
        return []
    indices = [
        index
        for index, node in enumerate(nodes)
        if not (np.isnan(node.min_pressure) and np.isnan(node.set_pressure))
    ]
    if solved.solution and solved.solution.shortage:
        indices.append(solved.solution.shortage.node)
    return [block.start + index for index in indices or [0]]
