"""How a network's lines and equipment join its nodes, and the elevation of each node."""

from collections import deque
from collections.abc import Iterator, Sequence
from math import isnan

from checker.design.layers import InputError
from checker.problems import Problem
from checker.read.entries import LineEntry
from checker.read.equipment import EquipmentEntry
from checker.read.networks import NetworkEntry
from checker.read.suggest import did_you_mean

Ends = Sequence[tuple[int, int]]  # by link: the indices of its `from` and `to` nodes

RISE_ALLOWANCE = 1e-3  # m; rises and elevations may be typed in different units
_MOST_SUGGESTIONS = 20  # each is a search of every node


def join_nodes(network: NetworkEntry) -> Ends:
    """The lines, and then the equipment. Raises `InputError` unless they make one whole."""
    problems = list(_clashing_ids(network))
    index: dict[str, int] = {}
    for number, node in enumerate(network.nodes):
        if node.id and (first := index.setdefault(node.id, number)) != number:
            message = f'duplicate node "{node.id}", first used at {network.nodes[first].location}'
            problems.append(Problem(node.location, message, "give each node its own id"))
    ends = []
    links: list[LineEntry | EquipmentEntry] = [*network.lines, *network.equipment]
    for line in links:
        if line.model is None or not index:
            continue
        start, end = line.model.from_ or "", line.model.to or ""
        for key, name in (("from", start), ("to", end)):
            if name not in index:
                mend = "add it under nodes"
                if len(problems) < _MOST_SUGGESTIONS:
                    mend = did_you_mean(name, index, mend)
                message = f'unknown node "{name}": the network has no node of that id'
                problems.append(Problem(line.node.location_of(key), message, mend))
        if start == end:
            what = "line" if isinstance(line, LineEntry) else line.kind
            message = f'the {what} runs from node "{start}" to itself'
            mend = "correct one end; a ring needs at least two nodes"
            if isinstance(line, EquipmentEntry):
                mend = "give it a node at its inlet and another at its outlet"
            problems.append(Problem(line.node.location_of("to"), message, mend))
        ends.append((index.get(start, 0), index.get(end, 0)))
    if problems or len(ends) < len(links) or len(index) < len(network.nodes):
        raise InputError(*problems)
    if islands := _islands(network, ends):
        raise InputError(*islands)
    return ends


def _clashing_ids(network: NetworkEntry) -> Iterator[Problem]:
    """A message or a path names a link by its id alone. A node's id may be that of a link."""
    first = {line.id: line.location for line in network.lines} if network.equipment else {}
    for item in network.equipment:
        if item.id and item.id in first:
            message = f'duplicate id "{item.id}", also used at {first[item.id]}'
            yield Problem(item.location, message, "give each line and each item its own id")
        first.setdefault(item.id, item.location)


def drawn_from(
    ends: Ends, line_count: int, inlets: Sequence[int], fixed: Sequence[int]
) -> set[int]:
    """The fixed pressures that can feed these nodes, going through equipment only forwards."""
    neighbours = _neighbours(1 + max(map(max, ends)), ends)
    seen, waiting, stops = set(inlets), list(inlets), set(fixed)
    for node in waiting:
        for other, link, sign in () if node in stops else neighbours[node]:
            if other not in seen and (link < line_count or sign < 0):
                seen.add(other)
                waiting.append(other)
    return seen & stops


def groups_of(count: int, ends: Ends) -> list[list[int]]:
    """The nodes that these links join to one another.

    >>> groups_of(4, [(0, 2), (3, 2)])
    [[0, 2, 3], [1]]
    """
    neighbours = _neighbours(count, ends)
    seen: set[int] = set()
    groups = []
    for first in range(count):
        if first not in seen:
            seen.add(first)
            group = [first]
            for node in group:
                found = {other for other, _, _ in neighbours[node]} - seen
                seen |= found
                group += sorted(found)
            groups.append(group)
    return groups


def _islands(network: NetworkEntry, ends: Ends) -> list[Problem]:
    groups = groups_of(len(network.nodes), ends)
    main = max(
        groups,
        key=lambda group: (
            len(group) > 1 and any(network.nodes[at].node.get("pressure") for at in group),
            len(group),
        ),
    )
    problems = []
    for group in groups:
        if group is not main:
            names = ", ".join(f'"{network.nodes[at].id}"' for at in group[:5])
            more = f" and {len(group) - 5:,} more" if len(group) > 5 else ""
            message = f"an island: {names}{more} not connected to the rest of the network"
            mend = "add the line that joins it, remove it, or make it a network of its own"
            problems.append(Problem(network.nodes[group[0]].location, message, mend))
    return problems


def _neighbours(count: int, ends: Ends) -> list[list[tuple[int, int, int]]]:
    """By node: the other node, the line, and 1 or -1 for along or against the line."""
    neighbours: list[list[tuple[int, int, int]]] = [[] for _ in range(count)]
    for line, (start, end) in enumerate(ends):
        neighbours[start].append((end, line, 1))
        neighbours[end].append((start, line, -1))
    return neighbours


def find_elevations(typed: Sequence[float], rises: Sequence[float], ends: Ends) -> list[float]:
    """NaN stands for what is not typed. The caller checks that the rises agree with the result.

    Links beyond `rises` are equipment, which is level where nothing else gives an end's elevation.

    >>> nan = float("nan")
    >>> find_elevations([nan, 5.0, nan], [3.0, nan], [(0, 1), (1, 2)])
    [2.0, 5.0, 0.0]
    >>> find_elevations([nan, 5.0, nan], [3.0], [(0, 1), (1, 2)])
    [2.0, 5.0, 5.0]
    """
    elevations, neighbours = list(typed), _neighbours(len(typed), ends)

    def spread(starts: list[int]) -> None:
        waiting = deque(starts)
        across: deque[tuple[int, int]] = deque()
        while waiting or across:
            if waiting:
                node = waiting.popleft()
            else:
                known, node = across.popleft()
                if not isnan(elevations[node]):
                    continue
                elevations[node] = elevations[known]
            for other, line, sign in neighbours[node]:
                if line >= len(rises):
                    across.append((node, other))
                elif isnan(elevations[other]) and not isnan(rises[line]):
                    elevations[other] = elevations[node] + sign * rises[line]
                    waiting.append(other)

    spread([node for node, elevation in enumerate(typed) if not isnan(elevation)])
    for node in range(len(typed)):
        if isnan(elevations[node]):
            elevations[node] = 0.0
            spread([node])
    return elevations
