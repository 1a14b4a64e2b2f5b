"""The lines that rely on a relief valve, should the valve that feeds them fail open."""

from collections.abc import Iterator, Sequence
from math import isnan

from checker.design.design import Design
from checker.judge.subjects.equipment import listed
from checker.model.equipment import DeviceKind
from checker.model.network import Network
from checker.model.outcomes import Status
from checker.problems import Location
from checker.read.ledger import Fate, InputPart, Omission
from checker.run.networks.solved import SolvedNetwork

_CAN_FAIL_OPEN = (DeviceKind.REGULATOR, DeviceKind.CONTROL_VALVE)


def relying_on_relief(networks: Sequence[SolvedNetwork], design: Design) -> Iterator[Omission]:
    """Once for each valve, with the lines that are designed for less than its inlet pressure."""
    if (stated := design.facts.values.get("design_pressure")) is None:
        return
    rows = {(line.id, case.name): case.row for line in design.lines for case in line.cases}
    for network, cases in networks:
        found: dict[str, tuple[Location, list[str]]] = {}
        names = [link.line for link in network.links]
        for case, solution, status, *_ in cases:
            if status is not Status.SOLVED or not (solution and case.network):
                continue
            for place, line in _fed_lines(case.network):
                item, row = case.equipment[place], rows.get((names[line], case.name))
                inlet = solution.pressure[case.network.start[len(names) + place]]
                if row is not None and stated[row] < inlet:
                    found.setdefault(item.id, (item.location, []))[1].append(names[line])
        for name, (location, lines) in found.items():
            message = (
                f'if "{name}" fails open, a relief valve must protect what is designed for less '
                f"than its inlet pressure: {listed(list(dict.fromkeys(lines)), most=20)}"
            )
            mend = "confirm that there is one, sized for the wide-open flow"
            label = f"relief if {name} fails open"
            yield Omission(InputPart.CHECK, label, location, Fate.TO_CONFIRM, message, mend)


def _fed_lines(network: Network) -> Iterator[tuple[int, int]]:
    """Each open valve's place, with each line up to the next regulator or fixed pressure."""
    count, items = network.line_count, network.equipment
    valves = [at for at, it in enumerate(items) if it.kind in _CAN_FAIL_OPEN and not it.is_shut]
    if not valves:
        return
    start, end, closed = network.start.tolist(), network.end.tolist(), set(network.closed_lines)
    onward: list[list[tuple[int, int]]] = [[] for _ in network.pressure]
    for line in range(count):
        for near, far in ((start[line], end[line]), (end[line], start[line])):
            onward[near].append((line, near if line in closed else far))
    for link, item in enumerate(items, count):
        if item.kind is not DeviceKind.REGULATOR and not item.is_shut:
            onward[start[link]].append((link, end[link]))
    is_free = [isnan(pressure) for pressure in network.pressure.tolist()]
    for place in valves:
        inlet, outlet = start[count + place], end[count + place]
        waiting, seen, lines = [outlet] * is_free[outlet], {inlet, outlet}, set()
        while waiting:
            for link, node in onward[waiting.pop()]:
                lines.add(link)
                if is_free[node] and node not in seen:
                    seen.add(node)
                    waiting.append(node)
        yield from ((place, line) for line in sorted(lines) if line < count)
