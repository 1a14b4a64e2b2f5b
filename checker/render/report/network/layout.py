"""A network's nodes and lines, placed on the page. The same network is always placed alike."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from scipy.sparse.csgraph import breadth_first_order, connected_components
from scipy.spatial import KDTree

from checker.frozen import frozen
from checker.render.report.network import meshes, trees
from checker.result.networks import Link

Route = tuple[complex, ...]  # x + iy, from a line's `from` node to its `to` node

WIDTH = 660
_SIDE, _TOP = 105, 44  # margins, for labels
_TALLEST_OUTLINE, _TALLEST_MESH = 620, 400
_MOST_OUTLINE_ROWS = 60
_MOST_FAN_COLUMNS = 30
_OUTLINE_STEP = 240 + 46j
_MESH_STEP = 150 + 85j
_PARALLEL_GAP = 24
# A circuit with equipment is drawn across the page where it fits, and more tightly.
_CIRCUIT_STEP, _CIRCUIT_SIDE, _CIRCUIT_GAP = 150 + 72j, 45, 58
_MOST_CIRCUIT_COLUMNS, _MOST_CIRCUIT_ROWS = 8, 6


@frozen
class Layout:
    height: int
    nodes: Mapping[str, complex]
    routes: Mapping[str, Route]  # by line
    spacing: float  # the usual distance from a node to the nearest other
    item_routes: Mapping[str, Route]  # by item of equipment


def lay_out(nodes: Sequence[str], lines: Sequence[Link], items: Sequence[Link] = ()) -> Layout:
    """The drawing starts from the first node. The ends of links need not be among `nodes`."""
    links = [*lines, *items]
    names = list(dict.fromkeys([*nodes, *(end for k in links for end in (k.start, k.end))]))
    numbers = {name: number for number, name in enumerate(names)}
    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, link in enumerate(links):
        first, second = sorted((numbers[link.start], numbers[link.end]))
        bundles[first, second].append(index)
    pairs = np.array([pair for pair in bundles if pair[0] != pair[1]], np.intp).reshape(-1, 2)
    points, height, has_elbows = _placed(len(names), _joined(len(names), pairs), bool(items))
    plane = np.column_stack([points.real, points.imag])
    spacing = float(np.median(KDTree(plane).query(plane, k=[2])[0]))
    places = dict(zip(names, points.tolist(), strict=True))
    routes: list[Route] = [()] * len(links)
    for bundle in bundles.values():
        gap = min(_PARALLEL_GAP, max(spacing / 2, 2), 2.2 * _PARALLEL_GAP / max(len(bundle) - 1, 1))
        if bundle[-1] >= len(lines):  # symbols need room
            gap = min(_CIRCUIT_GAP, max(0.7 * spacing, 2))
        found = _routes([links[index] for index in bundle], places, gap, has_elbows)
        for index, route in zip(bundle, found, strict=True):
            routes[index] = route
    heights = [point.imag for route in routes[len(lines) :] for point in route]
    above = round(max(_TOP - min(heights, default=_TOP), 0))
    below = round(max(max(heights, default=0) + _TOP - height, 0))
    if above:
        places = {name: point + above * 1j for name, point in places.items()}
        routes = [tuple(point + above * 1j for point in route) for route in routes]
    named = [(link.line, route) for link, route in zip(links, routes, strict=True)]
    of_lines, of_items = dict(named[: len(lines)]), dict(named[len(lines) :])
    return Layout(height + above + below, places, of_lines, spacing, of_items)


def _joined(count: int, pairs: meshes.Pairs) -> meshes.Pairs:
    """Separate parts are tied together by pairs that are not drawn."""
    _, parts = connected_components(meshes.adjacency(count, pairs), directed=False)
    firsts = np.unique(parts, return_index=True)[1]
    return np.vstack([pairs, np.column_stack([firsts[:-1], firsts[1:]])])


def _placed(count: int, pairs: meshes.Pairs, is_circuit: bool) -> tuple[meshes.Points, int, bool]:
    """The points, the drawing's height, and whether lines turn at right angles."""
    side = _CIRCUIT_SIDE if is_circuit else _SIDE
    if len(pairs) >= count:
        return *_fitted(meshes.spread(count, pairs, 0), _MESH_STEP, _TALLEST_MESH, side), False
    walk = breadth_first_order(meshes.adjacency(count, pairs), 0, directed=False)
    order, parents = (column.tolist() for column in walk)
    if is_circuit and (circuit := _circuit(order, parents)) is not None:
        return *_fitted(circuit, _CIRCUIT_STEP, _TALLEST_OUTLINE, side), True
    cells = np.array([complex(*cell) for cell in trees.outline(order, parents)])
    if not cells.real.any() and count <= 4:  # a short run reads better across the page
        cells = cells.imag + 0j
    if cells.imag.max() > _MOST_OUTLINE_ROWS:
        fanned = np.array([complex(*cell) for cell in trees.fan(order, parents)])
        if fanned.real.max() <= _MOST_FAN_COLUMNS:
            return *_fitted(fanned, _OUTLINE_STEP, _TALLEST_OUTLINE), False
    return *_fitted(cells, _OUTLINE_STEP, _TALLEST_OUTLINE), True


def _circuit(order: Sequence[int], parents: Sequence[int]) -> meshes.Points | None:
    """None where it would not fit."""
    cells = trees.level(order, parents)
    if len(order) > _MOST_CIRCUIT_COLUMNS and not any(row for _, row in cells):
        cells = trees.winding(order, _MOST_CIRCUIT_COLUMNS - 2)
    points = np.array([complex(*cell) for cell in cells])
    fits = points.real.max() < _MOST_CIRCUIT_COLUMNS and points.imag.max() < _MOST_CIRCUIT_ROWS
    return points if fits else None


def _fitted(
    points: meshes.Points, step: complex, tallest: int, side: int = _SIDE
) -> tuple[meshes.Points, int]:
    across, down = points.real - points.real.min(), points.imag - points.imag.min()
    across *= min(step.real, (WIDTH - 2 * side) / max(across.max(), 1e-9))
    down *= min(step.imag, tallest / max(down.max(), 1e-9))
    fitted = across + (WIDTH - across.max()) / 2 + 1j * (down + _TOP)
    return np.round(fitted, 1), round(down.max()) + 2 * _TOP


def _routes(
    bundle: Sequence[Link], places: Mapping[str, complex], gap: float, has_elbows: bool
) -> Iterator[Route]:
    """Lines between the same two nodes run side by side."""
    ends = (places[bundle[0].start], places[bundle[0].end])
    left, right = sorted(ends, key=lambda point: (point.real, point.imag))
    turns = has_elbows and left.real != right.real and left.imag != right.imag
    start = complex(left.real, right.imag) if turns else left
    run = right - start
    for place, link in enumerate(bundle):
        aside = (place - (len(bundle) - 1) / 2) * gap
        bends: Route = (start,) if turns else ()
        if not run:  # back to the node that it left
            bends = tuple(left + (place + 1) * corner for corner in (-9 - 18j, 9 - 18j))
        elif aside:
            shift = 1j * aside * run / abs(run)
            bends += (start + 0.18 * run + shift, right - 0.18 * run + shift)
        route = (left, *bends, right)
        yield route if places[link.start] == left else route[::-1]
