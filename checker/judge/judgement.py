"""What the judge returns: the outcome of every rule on every row of a table."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.judge.columns import OUTCOMES, CheckFields, RuleColumns, Severity
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Ints
from checker.model.gaps import in_words
from checker.model.outcomes import Outcome, Status, WaiverState
from checker.rules.waivers import Waiver
from checker.solver.solution import INFEASIBLE, Failure

SOLVABLE = "solvable"  # the check that says why a row has no solution
CONFIRMED = "inputs-confirmed"  # and the one that says what a solved row leaves open


class WaiverMatch(NamedTuple):
    """A waiver that names a finding, and whether it holds for it."""

    waiver: Waiver
    state: WaiverState


@frozen(eq=False)
class Judgement:
    """Every rule's verdict on every row of a table."""

    table: Table
    rules: Mapping[str, RuleColumns]  # by id: each enabled check and rule
    # By rule and row; the first speaks for the check.
    waivers: Mapping[tuple[str, int], tuple[WaiverMatch, ...]] = field(default_factory=dict)

    @property
    def failure(self) -> Ints:
        return self.table.failure

    @cached_property
    def has_checks(self) -> Bools:
        checked = np.zeros(len(self.table), dtype=bool)
        for columns in self.rules.values():
            checked[columns.rows] = True
        return checked & ~(self.table.skipped & (self.severity == Severity.PASS))

    @cached_property
    def severity(self) -> Ints:
        """The worst of each row."""
        worst = np.zeros(len(self.failure), dtype=np.intp)
        for columns in self.rules.values():
            worst[columns.rows] = np.maximum(worst[columns.rows], columns.severity)
        return worst

    def outcome(self, row: int) -> Outcome:
        return OUTCOMES[self.severity.item(row)]

    def status(self, row: int) -> Status:
        failure = self.failure.item(row)
        if self.table.skipped.item(row):
            return Status.SKIPPED
        if failure == Failure.NONE:
            return Status.SOLVED
        return Status.INFEASIBLE if failure in INFEASIBLE else Status.NOT_EVALUATED

    def checks(self, row: int) -> tuple[CheckFields, ...]:
        entries = zip(self.rules.values(), self._entries[row].tolist(), strict=True)
        return tuple(columns.check(entry) for columns, entry in entries if entry >= 0)

    def reason(self, row: int) -> str:
        """Why the case is infeasible or not evaluated; empty if it is neither."""
        lacking = [gap for gap in self.table.gaps(row) if not gap.is_assumption]
        if self.table.partial.item(row) or (lacking and self.table.solved.item(row)):
            return in_words(lacking)
        if self.status(row) is not Status.SOLVED:
            return next(check.message for check in self.checks(row) if check.rule == SOLVABLE)
        if self.severity[row] != Severity.NOT_EVALUATED:
            return ""
        unjudged = (check for check in self.checks(row) if check.outcome is Outcome.NOT_EVALUATED)
        return "; ".join(f"{check.rule}: {check.message}" for check in unjudged)

    @cached_property
    def _entries(self) -> Ints:
        """For each row and rule, the entry in that rule's columns, or -1."""
        entries = np.full((len(self.failure), len(self.rules)), -1, dtype=np.intp)
        for index, columns in enumerate(self.rules.values()):
            entries[columns.rows, index] = np.arange(len(columns.rows))
        return entries
