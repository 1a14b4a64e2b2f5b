"""One case of a network as the solver's input, beside the lines that it was built from."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from math import isnan

import numpy as np

from checker.design.case import Case
from checker.design.columns import batch_of
from checker.design.networks.levels import implied, over
from checker.design.networks.pipes import sloped, turned
from checker.design.networks.streams import Boundary
from checker.design.networks.topology import Ends
from checker.design.pipe.ends import without_exits
from checker.design.pipe.segments import Pipe
from checker.frozen import frozen
from checker.model.batch import Phase
from checker.model.equipment import Equipment
from checker.model.network import Network

# By index of line: the line and the rise last met, and then that line from its start and its end.
BothWays = dict[int, tuple[Case, float, Case, Case]]


@frozen
class Plan:
    lines: Sequence[Case]  # as typed. Their flows and pressures are stand-ins
    ends: Ends  # of the lines
    elevations: Sequence[float]
    boundary: Boundary
    own_fluid: Sequence[bool]  # by line: whether it states one, which must be what reaches it
    own_temperature: Sequence[bool]
    momentum: bool
    has_valves: bool  # whether any node has a set pressure
    flow_factor: float = 1.0  # by which a tolerance scales every supply, demand and held flow
    vessels: frozenset[int] = frozenset()  # the nodes at which the fluid is at rest
    equipment: Sequence[Equipment] = ()  # as stated, before `flow_factor`
    equipment_ends: Ends = ()
    # Shared by a network's cases and trials, most of whose lines are the same.
    both_ways: BothWays = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def closed_lines(self) -> tuple[int, ...]:
        return tuple(at for at, case in enumerate(self.lines) if case.keys.values.get("closed"))

    def with_pipes(self, pipes: Mapping[int, Pipe]) -> "Plan":
        """With other pipes, by index of line, each as `resized(plan.lines[index], size)`."""
        lines = list(self.lines)
        for index, pipe in pipes.items():
            lines[index] = lines[index]._replace(pipe=pipe)
        return replace(self, lines=lines)

    @cached_property
    def directed(self) -> list[Case]:
        """By row of `Network.lines`: each line from its start, then each from its end."""
        height, found = self.elevations, []
        for at, (case, (start, end)) in enumerate(zip(self.lines, self.ends, strict=True)):
            rise, known = height[end] - height[start], self.both_ways.get(at)
            if known is None or known[0] is not case or known[1] != rise:
                forward = _with_pipe(case, sloped(case.pipe, rise))
                known = case, rise, forward, _with_pipe(forward, turned(forward.pipe))
                self.both_ways[at] = known
            found.append(known)
        lines = [known[2] for known in found] + [known[3] for known in found]
        if not self.vessels:
            return lines
        ends = [*self.ends, *((end, start) for start, end in self.ends)]
        return [self._facing(case, *own) for case, own in zip(lines, ends, strict=True)]

    def _facing(self, case: Case, upstream: int, downstream: int) -> Case:
        if upstream in self.vessels:
            layer = implied("its node", case.keys.layers[0], inlet_at="vessel")
            return case._replace(keys=over(case.keys, layer), pipe=without_exits(case.pipe))
        if any(part.exit_k for part in case.pipe) and self._has_paid_its_head(case, downstream):
            return _with_pipe(case, without_exits(case.pipe))
        return case

    def _has_paid_its_head(self, case: Case, downstream: int) -> bool:
        """Whether all that can reach the line has paid for its speed since it left a vessel."""
        sources = self._sources - {downstream}
        if not sources or not sources <= self.vessels:
            return False
        # Equipment charges for no speed: neither from rest, nor as a gas expands in it.
        is_gas = case.fluid.phase is Phase.GAS
        if any(is_gas or start in self.vessels for start, _ in self.equipment_ends):
            return False
        # A static junction charges nothing, so there the flow must have had no cause to speed up.
        is_tree = len(self.lines) + len(self.equipment) < len(self.elevations)
        is_one_run = is_tree and len(sources) == 1 and self._widest <= case.pipe[0].bore.diameter
        return self.momentum or is_one_run

    @cached_property
    def _sources(self) -> frozenset[int]:
        given = enumerate(zip(self.boundary.pressure, self.boundary.supply, strict=True))
        return frozenset(at for at, (pressure, supply) in given if supply or not isnan(pressure))

    @cached_property
    def _widest(self) -> float:
        return max(part.bore.diameter for line in self.lines for part in line.pipe)

    @cached_property
    def network(self) -> Network:
        boundary, count = self.boundary, len(self.directed)
        # One batch, so that lines and streams number their named gases alike.
        batch = batch_of([*self.directed, *(stream.case for stream in boundary.streams)])
        start, end = np.array([*self.ends, *self.equipment_ends], dtype=np.intp).T
        return Network(
            lines=batch.take(np.arange(count)),
            start=start,
            end=end,
            own_temperature=np.array(self.own_temperature, dtype=bool),
            pressure=np.array(boundary.pressure),
            supply=self.flow_factor * np.array(boundary.supply),
            demand=self.flow_factor * np.array(boundary.demand),
            stream=np.array(boundary.stream, dtype=np.intp),
            streams=batch.take(np.arange(count, len(batch))),
            momentum=self.momentum,
            equipment=tuple(
                item if isnan(item.flow) else replace(item, flow=self.flow_factor * item.flow)
                for item in self.equipment
            ),
            closed_lines=self.closed_lines,
            elevation=np.array(self.elevations),
            vessels=self.vessels,
        )


def _with_pipe(case: Case, pipe: Pipe) -> Case:
    return case if pipe is case.pipe else case._replace(pipe=pipe)
