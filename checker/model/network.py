"""What the solver is given of a network: SI columns, absolute pressures, NaN for the unknown."""

from dataclasses import replace

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Batch, Bools, Floats, Ints, Phase
from checker.model.equipment import Equipment


@frozen(eq=False)
class Network:
    """One case of one network. Links, open or closed, join every node to a fixed pressure."""

    # Each line from `start` to `end`, and then each again, described from its other end. Their
    # flows and pressures are not read, and their methods keep the temperature constant.
    lines: Batch
    start: Ints  # by link, of which the lines come first: the index of a node
    end: Ints
    own_temperature: Bools  # by line: whether it keeps its temperature, whatever flows in

    pressure: Floats  # by node; NaN where it is to be solved
    supply: Floats  # kg/s, as is the demand; both are 0 where the pressure is fixed
    demand: Floats
    stream: Ints  # by node: the row of `streams` that enters there
    # A row per distinct fluid and temperature, all of one phase. Only those columns are read.
    streams: Batch
    momentum: bool = False  # whether a junction charges the gain in velocity head
    equipment: tuple[Equipment, ...] = ()  # the links that follow the lines
    closed_lines: tuple[int, ...] = ()
    elevation: Floats | None = None  # by node; only equipment reads it, since lines have a rise
    vessels: frozenset[int] = frozenset()  # the nodes at which the fluid is at rest

    @property
    def line_count(self) -> int:
        return len(self.own_temperature)

    @property
    def heights(self) -> Floats:
        return np.zeros(len(self.pressure)) if self.elevation is None else self.elevation

    @property
    def phase(self) -> Phase:
        return Phase(self.streams.phase[0])

    def part(self, nodes: Ints, links: Ints) -> "Network":
        """These nodes and the open links among them, each in rising order."""
        count, number = self.line_count, np.full(len(self.pressure), -1)
        number[nodes] = np.arange(len(nodes))
        lines, items = links[links < count], links[links >= count] - count
        return replace(
            self,
            lines=self.lines.take(np.append(lines, lines + count)),
            start=number[self.start[links]],
            end=number[self.end[links]],
            own_temperature=self.own_temperature[lines],
            pressure=self.pressure[nodes],
            supply=self.supply[nodes],
            demand=self.demand[nodes],
            stream=self.stream[nodes],
            equipment=tuple(self.equipment[index] for index in items.tolist()),
            closed_lines=(),
            elevation=self.heights[nodes],
            vessels=frozenset(number.item(node) for node in self.vessels) - {-1},
        )
