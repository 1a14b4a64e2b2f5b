"""How a built-in check is declared, and what its test is given."""

from collections.abc import Callable, Mapping
from dataclasses import field
from typing import Any, NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.judge.columns import Note, Notes, RuleColumns, Severity, rule_columns
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Ints
from checker.releases.corrections import Correction
from checker.rules.rule import Rule, RuleSet

Test = Callable[[Any, "Context"], RuleColumns]  # of the table of the check's kind of subject


def a_solution(table: Table) -> Bools:
    return table.solved


def any_input(table: Table) -> Bools:
    """A solution or, where an input is lacking, what the case does state."""
    return table.judged


def nothing(table: Table) -> Bools:
    return np.ones(len(table), dtype=bool)


@frozen(kw_only=True)
class BuiltIn(Rule):
    test: Test
    details: str = ""  # for the manual: the outcomes that its sentence leaves unsaid
    source: str = "linegate's own check"
    origin: str = "built in"
    needs: Callable[[Any], Bools] = field(default=a_solution)  # the rows that it can judge
    on_others: Test | None = None  # its test on every other kind of subject
    after_packs: bool = False  # it reads what the packs' rules judged
    stands_at: str = ""  # a variable at the height of the pressure that it judges, if not the inlet
    side: str = "max"  # or "min": which its limit is
    reads_services: bool = False
    is_eased_by_flow: bool = False  # so it never bounds the flow that is advised
    corrects: Correction | None = None  # so a replay of a release that lacked it makes it too

    @property
    def sides(self) -> set[str]:
        return {self.side}


def built_in(name: str, **terms: Any) -> Callable[[Test], BuiltIn]:
    """Makes a check of the test that it decorates. `terms` are the fields of `BuiltIn`."""
    return lambda test: BuiltIn(name, test=test, **terms)


class Context(NamedTuple):
    check: BuiltIn
    judged: Bools  # the rows that have what it needs
    rules: RuleSet
    found: Mapping[str, RuleColumns]  # by the rules before it
    kept: Mapping[str, RuleColumns]  # the same, less what the table spares

    def columns(self, rows: Ints, notes: Notes, **given: Any) -> RuleColumns:
        return rule_columns(self.check.id, self.check.kind, rows, notes, **given)

    def flag(
        self,
        raised: Bools,
        severity: Severity,
        message: str,
        mend: str = "",
        *,
        passes: bool = True,
    ) -> RuleColumns:
        """A check with no value or limit. Without `passes` it is listed only where raised."""
        rows, notes = np.flatnonzero(self.judged & (raised | passes)), Notes()
        note = notes.number(Note(message, mend or self.check.mend)) * raised[rows]
        return self.columns(rows, notes, severity=severity * raised[rows], note=note)

    def warnings(self, note: Ints, notes: Notes) -> RuleColumns:
        """It warns on each row that has a note."""
        rows = np.flatnonzero(self.judged)
        return self.columns(rows, notes, severity=Severity.WARN * (note[rows] > 0), note=note[rows])
