"""The lines that a pump's shut-off pressure reaches, and the pressure at the low point of each."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import isnan, nan

import numpy as np

from checker.constants import GRAVITY
from checker.design.design import Design
from checker.judge.subjects.equipment import Exposure
from checker.model.batch import Floats
from checker.model.equipment import DeviceKind, Equipment
from checker.model.network import Network
from checker.model.outcomes import Status
from checker.run.networks.blocks import Block

_BOTH_WAYS = (DeviceKind.CONTROL_VALVE, DeviceKind.ORIFICE)
# By node: each link that pressure can enter there, and the node beyond it, if it gets that far.
_Ways = Mapping[int, Sequence[tuple[int, int | None]]]


def exposed_lines(blocks: Sequence[Block], design: Design) -> Iterator[tuple[int, list[Exposure]]]:
    """By the row of each pump that has a shut-off pressure."""
    rows: dict[tuple[str, str], int | None] = {}
    for block in blocks:
        case, solution = block.solved.case, block.solved.solution
        if block.solved.status is not Status.SOLVED or not (solution and case.network):
            continue
        shutoffs = [duty.metrics.get("shutoff_pressure", nan) for duty in solution.equipment]
        if all(map(isnan, shutoffs)):
            continue
        rows = rows or {(at.id, own.name): own.row for at in design.lines for own in at.cases}
        network, names = case.network, [link.line for link in block.network.links]
        own_rows = [rows.get((name, case.name)) for name in names]
        stated = design.facts.values.get("design_pressure")
        limits = [nan if row is None or stated is None else stated.item(row) for row in own_rows]
        ways = _ways(network, _one_way_lines(design, own_rows))
        heights = np.nan_to_num([node.elevation for node in case.nodes])
        heights = heights if network.elevation is None else network.elevation
        lowest = _low_points(network, heights).tolist()
        for at, (shutoff, duty) in enumerate(zip(shutoffs, solution.equipment, strict=True)):
            if not isnan(shutoff):
                link, weight = len(names) + at, duty.working["density"] * GRAVITY
                level = heights.item(network.end.item(link))
                yield (
                    (block.first_item or 0) + at,
                    [
                        Exposure(names[n], shutoff + weight * (level - lowest[n]), limits[n])
                        for n in _reached(network, ways, link)
                    ],
                )


def _one_way_lines(design: Design, rows: Sequence[int | None]) -> set[int]:
    from checker.design.networks.pipes import check_valve

    pipes = ((at, design.cases[row].pipe) for at, row in enumerate(rows) if row is not None)
    return {at for at, pipe in pipes if check_valve(pipe)}


def _ways(network: Network, one_way: set[int]) -> _Ways:
    count, closed = len(network.own_temperature), set(network.closed_lines)
    ways: dict[int, list[tuple[int, int | None]]] = defaultdict(list)
    for link, (start, end) in enumerate(
        zip(network.start.tolist(), network.end.tolist(), strict=True)
    ):
        if link < count:
            forward, backward = link not in closed, link not in closed and link not in one_way
        else:
            forward, backward = _passes(network.equipment[link - count])
        ways[start].append((link, end if forward else None))
        ways[end].append((link, start if backward else None))
    return ways


def _passes(item: Equipment) -> tuple[bool, bool]:
    """Forward and backward. A later pump with a curve answers for the lines after it."""
    if item.closed or item.kind is DeviceKind.REGULATOR or item.curve:
        return False, False
    return True, item.kind in _BOTH_WAYS


def _reached(network: Network, ways: _Ways, pump: int) -> list[int]:
    """It ends at a fixed pressure, and at the pump's own suction if a line leads back there."""
    discharge = network.end.item(pump)
    seen, waiting, links = {network.start.item(pump), discharge}, [discharge], set()
    while waiting:
        if isnan(network.pressure.item(node := waiting.pop())):
            for link, beyond in ways[node]:
                links.add(link)
                if beyond is not None and beyond not in seen:
                    seen.add(beyond)
                    waiting.append(beyond)
    return sorted(link for link in links if link < len(network.own_temperature))


def _low_points(network: Network, heights: Floats) -> Floats:
    """By line: the elevation of its lowest point."""
    if not (count := len(network.own_temperature)):
        return np.empty(0)
    lines = network.lines
    rise, first = np.nan_to_num(lines.segments.rise), lines.first_segment
    risen = np.cumsum(rise)
    least = np.minimum.reduceat(risen, first) - (risen - rise)[first]
    lowest: Floats = heights[network.start[:count]] + np.minimum(least[:count], 0)
    return lowest
