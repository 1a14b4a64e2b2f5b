"""A package's networks, each with its cases resolved and ready to solve."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import nan
from typing import NamedTuple

from checker.design.description import describe_bad_line, describe_line
from checker.design.design import ResolvedLine
from checker.design.layers import InputError, Scope
from checker.design.networks.case import Earlier, corners_of, line_keys
from checker.design.networks.equipment import bare_equipment
from checker.design.networks.heights import plan_at_heights
from checker.design.networks.levels import Levels
from checker.design.networks.obstacles import word_obstacle
from checker.design.networks.pipes import too_short
from checker.design.networks.plan import Plan
from checker.design.networks.resolved import (
    NetworkCase,
    ResolvedLink,
    ResolvedNetwork,
    ResolvedNode,
)
from checker.design.networks.topology import Ends, join_nodes
from checker.design.tolerances import Corners, unused_name
from checker.problems import Problem
from checker.read.entries import shown_id
from checker.read.networks import CaseEntry, NetworkEntry
from checker.read.package import Package
from checker.read.yaml.parse import gc_paused
from checker.rules.rule import Rule
from checker.solver.networks.layout import input_faults
from checker.solver.networks.solution import Cause

_KEY_AT_FAULT = {
    Cause.SAME_FLOW: "flow",
    Cause.SAME_PRESSURE: "outlet_pressure",
    Cause.BORE_TOO_LARGE: "bore",
}


class PlannedNetwork(NamedTuple):
    network: ResolvedNetwork
    plans: tuple[Plan | None, ...]  # by case
    lines: tuple[ResolvedLine, ...]  # with no cases yet
    problems: tuple[Problem, ...]


def resolve_networks(package: Package, rules: Sequence[Rule] | None = None) -> list[PlannedNetwork]:
    with gc_paused():
        return [
            _Resolver(entry, scope, Corners(rules)).planned()
            for spec in package.specs
            if spec.networks
            for scope in [Scope(spec, package.shared)]
            for entry in spec.networks
        ]


class _Resolver:
    def __init__(self, entry: NetworkEntry, scope: Scope, corners: Corners) -> None:
        self.entry, self.scope, self.corners = entry, scope, corners
        self.id = shown_id(entry.id, entry.location)
        self.problems: list[Problem] = []
        self.names = {case.name for case in entry.cases}
        self.levels: list[Levels] = []  # of each plan, for the descriptions
        self.plans: list[Plan] = []
        self.earlier = Earlier()
        self.valves = {
            at
            for at, node in enumerate(entry.nodes)
            for changes in [(case.nodes.get(node.id or "") for case in entry.cases)]
            if any(part and part.node.get("set_pressure") for part in (node, *changes))
        }
        junctions = entry.model.junctions if entry.model else None
        self.momentum = junctions == "momentum" if junctions else bool(self.valves)

    def planned(self) -> PlannedNetwork:
        entry, ends = self.entry, self._ends()
        cases = [pair for case in entry.cases for pair in self._cases(case, ends)]
        ids = [shown_id(line.id, line.location) for line in entry.lines]
        links = tuple(
            ResolvedLink(name, line.model.from_ or "", line.model.to or "")
            if line.model
            else ResolvedLink(name, *(str(line.node.get(key) or "") for key in ("from", "to")))
            for name, line in zip(ids, entry.lines, strict=True)
        )
        network = ResolvedNetwork(
            self.id, entry.location, self.scope.atmosphere, self.momentum, links,
            tuple(case for case, _ in cases),
        )  # fmt: skip
        lines = tuple(map(self._line, range(len(ids)), ids))
        if len(self.plans) == len(entry.cases):
            self.problems += self._idle_keys()
        self.problems += self._short_lines()
        problems = tuple(dict.fromkeys(self.problems))
        return PlannedNetwork(network, tuple(plan for _, plan in cases), lines, problems)

    def _ends(self) -> Ends | None:
        """None if the network cannot be solved in any case."""
        entry = self.entry
        # Where one of the lists could not be read, every island would be an echo of that.
        listed = {"lines": entry.lines, "equipment": entry.equipment}
        has_links = any(listed.values()) and all(listed[k] for k in listed if entry.node.get(k))
        try:
            ends = join_nodes(entry) if entry.nodes and has_links else None
        except InputError as error:
            self.problems += error.problems
            return None
        return ends if entry.model and all(node.model for node in entry.nodes) else None

    def _cases(
        self, case: CaseEntry, ends: Ends | None
    ) -> Iterator[tuple[NetworkCase, Plan | None]]:
        nodes, equipment = self._bare_nodes, bare_equipment(self.entry)
        unsolved = NetworkCase(case.name, case.name, case.location, nodes, None, None, equipment)
        if ends is None or not case.ok:
            yield unsolved, None
            return
        levels = Levels(self.entry, case, self.scope)
        if skip := levels.common.values.get("skip"):
            yield replace(unsolved, skip=skip), None
            return
        try:
            plan, nodes, equipment = plan_at_heights(
                self.entry, levels, ends, self.valves, self.momentum, self.earlier
            )
            corners = list(corners_of(plan, levels, self.corners))
        except InputError as error:
            self.problems += error.at(case.location)
            yield unsolved, None
            return
        stated = replace(unsolved, nodes=nodes, equipment=equipment)
        if equipment and (faults := list(self._conflicts(stated, plan, levels))):
            self.problems += faults
            yield unsolved, None
            return
        self.plans.append(plan)
        self.earlier.first = self.plans[0]
        self.levels.append(levels)
        yield stated.with_network(plan.network), plan
        for suffix, corner in corners:
            self.names.add(name := unused_name(case.name + suffix, self.names))
            yield replace(stated, name=name).with_network(corner.network), corner

    def _conflicts(self, case: NetworkCase, plan: Plan, levels: Levels) -> Iterator[Problem]:
        """Each is shown at the last of its items, or at one that the case changes."""
        for fault in input_faults(plan.network):
            message, mend = word_obstacle(fault, case, ())
            owners = [levels.equipment[at] for at in reversed(fault.equipment)]
            keys = max(owners, key=lambda own: len(own.layers))
            yield Problem(keys.location(_KEY_AT_FAULT[fault.cause]), message, mend)

    @cached_property
    def _bare_nodes(self) -> tuple[ResolvedNode, ...]:
        nodes = {node.id: node for node in self.entry.nodes if node.id}
        return tuple(
            ResolvedNode(name, node.location, height, nan, nan, None, None, (), ())
            for name, node in nodes.items()
            for height in [
                node.model.elevation.value if node.model and node.model.elevation else 0.0
            ]
        )

    def _line(self, index: int, line_id: str) -> ResolvedLine:
        entry, relief = self.entry.lines[index], bool(self.valves)
        keys = [line_keys(levels, levels.lines[index], (), relief) for levels in self.levels]
        description = describe_line(keys[0], keys) if keys else describe_bad_line(entry.node)
        description["network"] = self.id
        scope = self.scope
        return ResolvedLine(
            line_id, entry.location, (), description, scope.atmosphere, scope.notation, self.id,
            scope.air.density,
        )  # fmt: skip

    def _short_lines(self) -> Iterator[Problem]:
        for plan in self.plans:
            height = plan.elevations
            for line, case, ends in zip(self.entry.lines, plan.lines, plan.ends, strict=False):
                if message := too_short(case, height[ends[1]] - height[ends[0]]):
                    mend = "check both; friction is worked out on the length as typed"
                    yield Problem(line.location, message, mend, "warning")

    def _idle_keys(self) -> Iterator[Problem]:
        """A temperature on a node where nothing enters looks like a heater, and is none."""
        streams = [stream for plan in self.plans for stream in plan.boundary.streams]
        entering = {at for stream in streams for at in stream.nodes}
        for at, node in enumerate(self.entry.nodes):
            if at in entering or at in self.valves or "supply" in node.node:
                continue
            for key in ("temperature",) if node.node.get("demand") else ("temperature", "fluid"):
                value = getattr(node.model, key)
                if value and all(value != one.case.keys.values.get(key) for one in streams):
                    message = f'{key} has no effect at node "{node.id}", where nothing enters'
                    mend = "give it where the flow enters; a line may have its own temperature"
                    yield Problem(node.node.location_of(key), message, mend, "warning")
