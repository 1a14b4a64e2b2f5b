"""The rules, the waivers and the date of a run: all that decides whether a case passes."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property

import numpy as np

from checker.design.design import Facts
from checker.frozen import frozen
from checker.judge.judge import judge
from checker.judge.judgement import Judgement
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.judge.waivers import WaiverIndex, apply_waivers, index_waivers
from checker.model.batch import Batch
from checker.problems import Problem
from checker.read.document import Input
from checker.read.package import Package
from checker.read.waivers import read_waivers
from checker.rules.rule import RuleSet
from checker.rules.subjects import Subject
from checker.rules.waivers import Waiver, resolve_waivers
from checker.run.packs import governing_rules
from checker.solver.lines import solve
from checker.solver.solution import Solution


@frozen
class Gate:
    rules: RuleSet
    waivers: tuple[Waiver, ...] = ()
    as_of: date | None = None  # without one, no waiver holds
    problems: tuple[Problem, ...] = ()  # those met in loading the rules and the waivers
    inputs: tuple[Input, ...] = ()

    def __call__(self, batch: Batch, facts: Facts) -> tuple[Solution, Judgement]:
        solution = solve(batch)
        if facts.network:
            _withdraw_unsolved(batch, facts, solution)
        if facts.unknown:
            _withdraw_friction(batch, facts, solution)
        return solution, self.judge(Cases(batch, facts, solution))

    def judge(self, table: Table) -> Judgement:
        return apply_waivers(judge(table, self.rules), self._index, self.as_of)

    def subjects_with_waivers(self) -> set[Subject]:
        """Those that have one in date."""
        day = self.as_of
        return {waiver.subject for waiver in self.waivers if day and not waiver.has_expired(day)}

    @cached_property
    def _index(self) -> WaiverIndex:
        return index_waivers(self.waivers)


def open_gate(
    package: Package,
    packs: Sequence[str] | None = None,
    waiver_files: Sequence[str] | None = None,
    as_of: date | None = None,
) -> Gate:
    """`packs` replace the project's rules; `waiver_files` add to its waivers."""
    rules = governing_rules(package, packs or ())
    files = read_waivers(package, waiver_files or ())
    waivers, faults = resolve_waivers(files.entries, rules)
    problems = (*rules.problems, *files.problems, *faults)
    return Gate(rules, waivers, as_of, problems, (*rules.inputs, *files.inputs))


def _withdraw_unsolved(batch: Batch, facts: Facts, solution: Solution) -> None:
    """The lines of a network that has no solution were solved on stand-ins."""
    unsolved = np.zeros(len(batch), dtype=bool)
    for row, mark in facts.network.items():
        if mark.failure:
            unsolved[row], solution.failure[row] = True, mark.failure
    solution.choked[unsolved], solution.failure_position[unsolved] = False, np.nan
    for name, column in solution.metrics.items():
        if name != "inner_diameter":
            column[unsolved] = np.nan
    for column in vars(solution.profile).values():
        column[np.repeat(unsolved, batch.segment_count)] = np.nan


def _withdraw_friction(batch: Batch, facts: Facts, solution: Solution) -> None:
    """A line whose roughness is not known was solved at one condition, on a stand-in."""
    rows = np.array([row for row, names in facts.unknown.items() if "friction" in names], np.intp)
    for name in ("friction_gradient", "friction_factor"):
        solution.metrics[name][rows] = np.nan
        getattr(solution.profile, name)[batch.segment_rows(rows)] = np.nan
