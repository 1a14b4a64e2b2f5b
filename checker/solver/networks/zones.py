"""Mend a set of modes under which some pressures would follow from nothing.

Shut items and held flows can leave a part of a network with no hold on its pressure. If more must
leave that part than enters, its pressure falls until an item at its edge gives way; if less, it
rises until one does. A part at rest stands as high as its inlets can bring it. Where no item can
give way, that proves that the network has no solution.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import inf

import numpy as np

from checker.model.network import Network
from checker.solver.networks.flows import components, totals
from checker.solver.networks.links.device import Device, Mode, Point
from checker.solver.networks.solution import Cause, Obstacle

Modes = tuple[Mode, ...]
_BALANCED = 1e-9


class Zones:
    """The parts that lines alone hold together. A node whose pressure may be set is one itself."""

    def __init__(self, network: Network, devices: Sequence[Device]) -> None:
        count, self._devices = network.line_count, devices
        is_set = np.zeros(len(network.pressure), dtype=bool)
        is_set[network.end[count:][[device.holds_pressure for device in devices]]] = True
        start, end = network.start[:count], network.end[:count]
        apart = is_set[start] | is_set[end]
        self._zone = zone = components(len(is_set), start[~apart], end[~apart])
        self._count = int(zone.max()) + 1
        self._lines = np.array([zone[start[apart]], zone[end[apart]]]).T.tolist()
        self._ends = np.array([zone[network.start[count:]], zone[network.end[count:]]]).T.tolist()
        self._fixed = set(zone[~np.isnan(network.pressure)].tolist())
        self._demand, self._supply = (
            totals(zone, column, self._count).tolist()
            for column in (network.demand, network.supply)
        )

    def mended(self, wanted: Modes, before: Modes, points: Sequence[Point]) -> Modes | Obstacle:
        modes, released = list(wanted), set[int]()
        while True:
            parts, drains = self._parts(modes)
            if not (loose := self._not_drained(parts, drains)):
                return tuple(modes)
            change: tuple[int, Mode] | Obstacle
            if zones := self._afloat(parts, drains, loose, modes):
                change = self._giving_way(zones, modes, before, points)
            else:
                # What is fed only from its own outlet has no say in the pressure there.
                index = self._feeding_itself(parts, drains, loose, modes)
                is_low = self._devices[index].has_law and before[index] is not Mode.FREE
                change = index, Mode.FREE if is_low else Mode.SHUT
            if isinstance(change, Obstacle):
                return change
            index, mode = change
            if modes[index] is Mode.HOLDS_PRESSURE:
                released.add(index)
            elif index in released:
                if not self._devices[index].has_law:
                    return Obstacle(Cause.NO_PRESSURE, (index,))
                mode = Mode.FREE
            modes[index] = mode

    def _afloat(
        self, parts: list[int], drains: dict[int, set[int]], loose: set[int], modes: Sequence[Mode]
    ) -> set[int]:
        """Zones that no line or open item joins to the rest, if there are any."""
        own = {min((part for part in loose if not drains[part]), default=min(loose))}
        if drains[min(own)]:
            joined = [{parts[zone] for zone in ends} for ends in self._lines]
            for ends, mode in zip(self._ends, modes, strict=True):
                if mode is Mode.FREE or mode is Mode.HOLDS_PRESSURE:
                    joined.append({parts[zone] for zone in ends})
            while more := [pair for pair in joined if pair & own and pair - own]:
                own = own.union(*more)
        return {zone for zone, part in enumerate(parts) if part in own} if own <= loose else set()

    def _parts(self, modes: Sequence[Mode]) -> tuple[list[int], dict[int, set[int]]]:
        """By zone, the part that it belongs to; and by part, those that a surplus passes on to."""
        held = {
            end: start
            for (start, end), mode in zip(self._ends, modes, strict=True)
            if mode is Mode.HOLDS_PRESSURE
        }
        free = [ends for ends, mode in zip(self._ends, modes, strict=True) if mode is Mode.FREE]
        parent, beside = list(range(self._count)), []

        def root(zone: int) -> int:
            while parent[zone] != zone:
                parent[zone] = parent[parent[zone]]
                zone = parent[zone]
            return zone

        for one, other in self._lines + free:
            if one not in held and other not in held:
                parent[root(one)] = root(other)
            elif one not in held or other not in held:
                beside.append((other, one) if one in held else (one, other))
        parts = [root(zone) for zone in range(self._count)]
        drains = defaultdict(set)
        for zone, onward in (*beside, *held.items()):
            drains[parts[zone]].add(parts[onward])
        return parts, drains

    def _not_drained(self, parts: list[int], drains: dict[int, set[int]]) -> set[int]:
        """The parts from which no surplus can reach a fixed pressure."""
        loose = set(parts) - {parts[zone] for zone in self._fixed}
        while drained := {part for part in loose if not drains[part] <= loose}:
            loose -= drained
        return loose

    def _feeding_itself(
        self, parts: list[int], drains: dict[int, set[int]], loose: set[int], modes: Sequence[Mode]
    ) -> int:
        part, trail = min(loose), []
        while part not in trail:
            trail.append(part)
            part = min(drains[part])
        circle = trail[trail.index(part) :]
        return min(
            (not self._devices[index].has_law, index)
            for index, (_, end) in enumerate(self._ends)
            if modes[index] is Mode.HOLDS_PRESSURE and parts[end] in circle
        )[1]

    def _giving_way(
        self, zones: set[int], modes: Sequence[Mode], before: Modes, points: Sequence[Point]
    ) -> tuple[int, Mode] | Obstacle:
        """The first item to change its mode as the pressure of these zones moves, and to which."""
        leaving, entering = (
            sum(column[z] for z in zones) for column in (self._demand, self._supply)
        )
        falls, rises, edge = [], [], []  # how far the pressure must move, the item and its mode
        for index, (start, end) in enumerate(self._ends):
            if (start in zones) == (end in zones):
                continue
            device, mode, at, is_inlet = (
                self._devices[index],
                modes[index],
                points[index],
                end in zones,
            )
            edge.append(index)
            if mode is Mode.SHUT:
                if is_inlet:
                    falls.append((-device.push(at), index, device.opened(at)))
                else:
                    is_barred = device.holds_pressure and at.outlet >= device.setting
                    opened = Mode.FREE if device.has_law else Mode.HOLDS_PRESSURE
                    rises.append((inf if is_barred else -device.push(at), index, opened))
                continue
            flow = device.held_flow(at.fluid)
            if mode is Mode.HOLDS_PRESSURE:  # one that was wide open is about to pass less
                flow = max(at.flow, 0) * (0.99 if before[index] is Mode.FREE else 1)
            entering, leaving = entering + flow * is_inlet, leaving + flow * (not is_inlet)
            if device.has_law:
                (rises if is_inlet else falls).append((device.spare(at, flow), index, Mode.FREE))
                if mode is Mode.HOLDS_PRESSURE:
                    rises.append((inf, index, Mode.FREE))
        is_balanced = abs(leaving - entering) <= _BALANCED * leaving
        if is_balanced:
            falls = [each for each in falls if modes[each[1]] is Mode.SHUT] or [
                each for each in falls if modes[each[1]] is Mode.HOLDS_PRESSURE
            ]
        options = falls if is_balanced or leaving > entering else rises
        is_unsure = any(modes[index] is Mode.HOLDS_PRESSURE for index in edge)  # of its flow
        if options := options or (falls + rises if is_unsure else []):
            return min(options, key=lambda option: option[:2])[1:]
        nodes = tuple(np.flatnonzero(np.isin(self._zone, list(zones))).tolist())
        holding = tuple(index for index in edge if modes[index] is not Mode.SHUT)
        if not holding:
            return Obstacle(Cause.CUT_OFF, tuple(edge), nodes)
        cause = Cause.NO_PRESSURE if is_balanced or is_unsure else Cause.FLOW_NOT_TAKEN
        return Obstacle(cause, holding, nodes)
