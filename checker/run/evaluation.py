"""The one evaluation of a design, on which check, diff, explain, size and verify all rest."""

from collections.abc import Iterable
from functools import cached_property
from typing import Self

from checker.design.design import Design
from checker.frozen import frozen
from checker.judge.columns import Severity
from checker.problems import Problem
from checker.progress import stage
from checker.read.ledger import Omission, problems_of
from checker.read.line_lists.grouping import grouped
from checker.read.package import Package
from checker.result.networks import NetworkResult
from checker.result.waivers import WaiverResult
from checker.rules.subjects import EQUIPMENT, LINE, NODE, Subject, SubjectKind
from checker.run.gate import Gate
from checker.run.ledger import omissions_in
from checker.run.lines import JudgedDesign
from checker.run.networks.design import design_of
from checker.run.networks.equipment import judge_equipment
from checker.run.networks.nodes import judge_nodes
from checker.run.networks.results import network_results
from checker.run.networks.solved import SolvedNetwork
from checker.run.networks.unchecked import unchecked_on_equipment
from checker.run.packs import unloaded_packs, unused_bystanders
from checker.run.services import without_service
from checker.run.subjects import Judged
from checker.run.unheeded.ledger import revised, unheeded_in
from checker.run.waivers import review_waivers


@frozen(eq=False)
class Evaluation:
    """Each part is worked out when first read. To try a change, replace the design."""

    package: Package
    gate: Gate
    design: Design
    solved_networks: tuple[SolvedNetwork, ...] = ()

    @classmethod
    def of(cls, package: Package, gate: Gate) -> Self:
        with stage("Resolving lines"):
            return cls(package, gate, *design_of(package, gate.rules.rules))

    @cached_property
    def of_lines(self) -> JudgedDesign:
        return JudgedDesign(self.design, *self.gate(self.design.batch, self.design.facts))

    @cached_property
    def subjects(self) -> dict[SubjectKind, Judged]:
        return {
            LINE: self.of_lines.judged,
            NODE: judge_nodes(self.solved_networks, self.gate),
            EQUIPMENT: judge_equipment(self.solved_networks, self.design, self.gate),
        }

    @cached_property
    def networks(self) -> tuple[NetworkResult, ...]:
        judgements = {kind: judged.judgement for kind, judged in self.subjects.items()}
        return network_results(self.solved_networks, self.design, judgements)

    @property
    def waivers(self) -> tuple[WaiverResult, ...]:
        return self._review[0]

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        met = (*self.package.problems, *self.gate.problems, *self.design.problems, *self._needed)
        return tuple(in_reading_order((*met, *problems_of(self._omissions), *self._review[1])))

    @property
    def _needed(self) -> list[Problem]:
        """What a case of a spec lacks is an error only where that keeps it from being judged."""
        severity = self.of_lines.judgement.severity
        return [
            problem
            for row, problems in self.design.if_needed.items()
            if severity[row] == Severity.NOT_EVALUATED
            for problem in problems
        ]

    @property
    def ledger(self) -> tuple[Omission, ...]:
        """Every part of the input that was not used."""
        return revised(self.package.ledger, self._omissions)

    @cached_property
    def _omissions(self) -> tuple[Omission, ...]:
        package, rules = self.package, self.gate.rules
        of_lines = omissions_in(package, self.design, self.of_lines.solution, rules)
        unheeded = unheeded_in(package, self.design, self.of_lines.solution)
        unloaded = (*unloaded_packs(package, rules), *unused_bystanders(package, self.gate.inputs))
        unserved = without_service(self.design, self.of_lines.judgement, rules)
        of_equipment = unchecked_on_equipment(
            self.subjects[EQUIPMENT], self.solved_networks, self.design
        )
        return tuple(dict.fromkeys((*unloaded, *of_lines, *unserved, *unheeded, *of_equipment)))

    def failing(self, blocking: Severity) -> frozenset[Subject]:
        return frozenset().union(*(judged.failing(blocking) for judged in self.subjects.values()))

    @cached_property
    def _review(self) -> tuple[tuple[WaiverResult, ...], list[Problem]]:
        networks = [network.id for network, _ in self.solved_networks]
        return review_waivers(self.package, self.gate, self.subjects.values(), networks)


def in_reading_order(problems: Iterable[Problem]) -> list[Problem]:
    def place(problem: Problem) -> tuple[str, str, int, int]:
        location = problem.location
        if location is None:
            return "", "", 0, 0
        return location.file, location.sheet or "", location.line, location.column

    return grouped(sorted(dict.fromkeys(problems), key=place))
