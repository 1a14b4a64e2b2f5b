"""The lines of one solved case of a network, as rows like those of any other line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import isfinite, nan

import numpy as np

from checker.design.case import Case
from checker.design.columns import facts_of, fluid_names
from checker.design.design import Facts, InputValue, NetworkRow
from checker.design.givens.network_line import Passage
from checker.design.networks.levels import only, over
from checker.design.networks.plan import Plan
from checker.design.networks.resolved import NetworkCase, ResolvedNetwork
from checker.design.networks.streams import has_several_fluids
from checker.design.pipe.ends import note_moved_exits
from checker.design.plausibility import find_cautions
from checker.frozen import frozen
from checker.model.batch import Batch, Ints, Phase
from checker.problems import Location
from checker.read.models.line import TEMPERATURE_KEYS
from checker.run.networks.at_rest import as_at_rest
from checker.run.networks.cases import Fault
from checker.run.networks.cooling import most_cooling_of_lines
from checker.solver.networks.phases import MEDIA
from checker.solver.networks.solution import NetworkSolution
from checker.units.kinds import Kind

_MOST_NAMED = 3
_BLENDED = {
    Phase.GAS: {"molar_mass": Kind.MOLAR_MASS, "gamma": Kind.NUMBER, "viscosity": Kind.VISCOSITY},
    Phase.LIQUID: {
        "density": Kind.DENSITY,
        "viscosity": Kind.VISCOSITY,
        "vapor_pressure": Kind.PRESSURE,
    },
}


@frozen
class CaseRows:
    """A row for each line that is not skipped."""

    network: ResolvedNetwork
    case: NetworkCase
    plan: Plan
    solution: NetworkSolution
    fault: Fault | None
    places: Sequence[Location]  # by line

    @cached_property
    def lines(self) -> list[int]:
        """By row: the index of its line in the network."""
        return [at for at, line in enumerate(self.plan.lines) if not line.keys.values.get("skip")]

    @cached_property
    def cases(self) -> list[Case]:
        """Their pipes face the flow. Their flows and pressures are stand-ins: see `batch`."""
        cases = [self.plan.directed[row] for row in self._directed.tolist()]
        if not (idle := set(self.solution.idle_lines)):
            return cases
        return [
            as_at_rest(case, self.solution, line) if line in idle else case
            for line, case in zip(self.lines, cases, strict=True)
        ]

    @cached_property
    def _directed(self) -> Ints:
        lines = np.array(self.lines, dtype=np.intp)
        return lines + len(self.plan.lines) * (self.solution.flow[lines] < 0)

    @cached_property
    def batch(self) -> Batch:
        if self.fault is None:
            return self.solution.lines.take(np.array(self.lines, dtype=np.intp))
        # At rest, since a row must be solvable. The gate then takes its results away.
        stated = self.plan.network.lines.take(self._directed)
        return replace(stated, flow=np.zeros(len(stated)))

    def facts(self) -> Facts:
        links, case, network = self.network.links, self.case, self.plan.network
        labels = [(links[at].line, case.base_name, self.places[at]) for at in self.lines]
        for line, faced in zip(self.lines, self.cases, strict=True):
            if self.solution.flow[line] < 0:
                note_moved_exits(faced.pipe)
        facts = facts_of(self.cases, labels, network.lines.take(self._directed))
        facts = replace(facts, network=dict(enumerate(self._marks())))
        streams = [stream.case for stream in self.plan.boundary.streams]
        if len(streams) == 1 or self.fault:
            return facts
        # A blend answers to the rules for each of its parts, and shares their doubts.
        names, doubts = list(map(fluid_names, streams)), find_cautions(streams, network.streams)
        fluids, cautions = [], dict(facts.cautions)
        for row, line in enumerate(self.lines):
            present = self._streams(line)
            fluids.append(tuple(dict.fromkeys(name for at in present for name in names[at])))
            if added := [doubt for at in present for doubt in doubts.get(at, ())]:
                cautions[row] = tuple(dict.fromkeys((*cautions.get(row, ()), *added)))
        return replace(facts, fluid=fluids, cautions=cautions)

    def _marks(self) -> Iterator[NetworkRow]:
        fault, relieved = self.fault, self.plan.has_valves
        if fault is None:
            has_exits = any(part.exit_k for case in self.cases for part in case.pipe)
            cooling = most_cooling_of_lines(self.plan.network, self.solution).tolist()
            for line, flow in zip(self.lines, self.solution.flow[self.lines].tolist(), strict=True):
                yield NetworkRow(flow < 0, flow == 0, relieved, has_exits, cooling[line])
            return
        is_shown = fault.link in self.lines or fault.link >= len(self.plan.lines)
        first = fault.link if is_shown else next(iter(self.lines), None)
        for line in self.lines:
            yield NetworkRow(
                failure=fault.failure, message=fault.message, mend=fault.mend, repeats=line != first
            )

    def _streams(self, line: int) -> list[int]:
        return [] if self.fault else np.flatnonzero(self.solution.shares[line]).tolist()

    def carried(self, line: int) -> Iterator[str]:
        """The names of the fluids that flow in a line; empty for a fluid that has none."""
        for at in self._streams(line) if self.solution.flow[line] else ():
            yield next(iter(self.plan.boundary.streams[at].case.source.names), "")

    def described(self, row: int) -> tuple[Case, Passage]:
        """For the calculation sheet: the row's case with the fluid that reaches it."""
        line, case, solution = self.lines[row], self.cases[row], self.solution
        link, solved, present = self.network.links[line], solution.lines, self._streams(line)
        streams = [self.plan.boundary.streams[at] for at in present]
        fixed = MEDIA[case.fluid.phase].has_fixed_properties
        if streams and not (self.plan.own_temperature[line] and fixed):
            own = only(case.keys.layers, TEMPERATURE_KEYS) * self.plan.own_temperature[line]
            first = streams[0].case
            keys = over(case.keys, *own, *streams[0].layers)
            fluid = first.fluid._replace(temperature=case.fluid.temperature) if own else first.fluid
            conditions = case.conditions if own else first.conditions
            case = case._replace(keys=keys, source=first.source, fluid=fluid, conditions=conditions)
        backward = bool(solution.flow[line] < 0)
        return case, Passage(
            self.network.id,
            *((link.end, link.start) if backward else (link.start, link.end)),
            backward=backward,
            momentum=self.plan.momentum,
            is_shut_in=line in solution.idle_lines,
            flow=abs(solution.flow.item(line)),
            inlet_pressure=solved.inlet_pressure.item(line),
            outlet_pressure=solved.outlet_pressure.item(line),
            temperature=nan if self.fault else solved.temperature.item(line),
            junction_drop=solution.junction_drop.item(line),
            sources=tuple((self._entries(at), solution.shares.item(line, at)) for at in present),
            blend=tuple(self._blend(line)) if has_several_fluids(streams) else (),
        )

    def _entries(self, stream: int) -> str:
        nodes = self.plan.boundary.streams[stream].nodes
        feeding = [at for at in nodes if self.solution.inflow[at] > 0] or nodes
        names = ", ".join(self.case.nodes[at].id for at in feeding[:_MOST_NAMED])
        return names + (" and others" if len(feeding) > _MOST_NAMED else "")

    def _blend(self, line: int) -> Iterator[InputValue]:
        origin, solved = f"network {self.network.id}", self.solution.lines
        yield InputValue("fluid", "", origin, "blend")
        if solved.equation[line] < 0:
            for name, kind in _BLENDED[self.plan.network.phase].items():
                if isfinite(value := getattr(solved, name).item(line)):
                    yield InputValue(f"fluid.{name}", "", origin, value, kind)
