"""Where the nodes of a network without loops are drawn, in columns and rows."""

from collections.abc import Sequence

Cell = tuple[float, float]

_LONGEST_LEVEL_BRANCH = 2  # nodes; a branch with more turns down the page, to keep it narrow


def outline(order: Sequence[int], parents: Sequence[int]) -> list[Cell]:
    """The header runs down the page and branches leave it to the right, so that none cross.

    `order` has the root first, and every node after its parent.
    """
    children, sizes = _families(order, parents)
    offsets: list[Cell] = [(0, 0)] * len(order)
    heights = [1] * len(order)
    starts_branch = {child for family in children for child in family[1:]}
    for node in reversed(order):
        if not children[node]:
            continue
        onward, *branches = children[node]
        is_level = node in starts_branch and sizes[node] <= _LONGEST_LEVEL_BRANCH
        ends_in_fork = bool(branches) and sizes[onward] == 1
        if is_level or ends_in_fork:
            branches.append(onward)
        row = 0
        for branch in branches:
            offsets[branch] = (1, row)
            row += heights[branch]
        if onward not in branches:
            offsets[onward] = (0, max(row, 1))
            row = max(row, 1) + heights[onward]
        heights[node] = row
    return _accumulated(order, parents, offsets)


def level(order: Sequence[int], parents: Sequence[int]) -> list[Cell]:
    """As a flow sheet has it: the header runs across the page, with branches in rows below."""
    children, _ = _families(order, parents)
    offsets: list[Cell] = [(0, 0)] * len(order)
    heights = [1] * len(order)
    for node in reversed(order):
        row = 0
        for child in children[node]:
            offsets[child] = (1, row)
            row += heights[child]
        heights[node] = max(row, 1)
    return _accumulated(order, parents, offsets)


def winding(order: Sequence[int], columns: int) -> list[Cell]:
    """A single run, to and fro across the page."""
    cells: list[Cell] = [(0, 0)] * len(order)
    for step, node in enumerate(order):
        row, column = divmod(step, columns)
        cells[node] = (columns - 1 - column if row % 2 else column, row)
    return cells


def fan(order: Sequence[int], parents: Sequence[int]) -> list[Cell]:
    """For a tree too tall to outline: a column for each step from the root."""
    children, _ = _families(order, parents)
    offsets: list[Cell] = [(0, 0)] * len(order)
    leaves = [1] * len(order)
    for node in reversed(order):
        leaves[node] = sum(leaves[child] for child in children[node]) or 1
        edge = -leaves[node] / 2
        for child in children[node]:
            offsets[child] = (1, edge + leaves[child] / 2)
            edge += leaves[child]
    return _accumulated(order, parents, offsets)


def _families(order: Sequence[int], parents: Sequence[int]) -> tuple[list[list[int]], list[int]]:
    """Each node's children, the largest first, and the number of nodes from it outwards."""
    children: list[list[int]] = [[] for _ in order]
    sizes = [1] * len(order)
    for node in reversed(order[1:]):
        children[parents[node]].append(node)
        sizes[parents[node]] += sizes[node]
    for family in children:
        family.sort(key=lambda child: (-sizes[child], child))
    return children, sizes


def _accumulated(
    order: Sequence[int], parents: Sequence[int], offsets: Sequence[Cell]
) -> list[Cell]:
    cells = list(offsets)
    for node in order[1:]:
        column, row = cells[parents[node]]
        cells[node] = (column + offsets[node][0], row + offsets[node][1])
    return cells
