"""The subjects of one kind with their judgement: what is counted, ranked, waived and compared."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from heapq import merge
from itertools import accumulate, chain
from math import isfinite
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from checker.design.design import ResolvedCase, ResolvedLine
from checker.frozen import frozen
from checker.judge.columns import OUTCOMES, RuleColumns, Severity
from checker.judge.judgement import SOLVABLE, Judgement
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Ints
from checker.model.outcomes import Outcome
from checker.result.columns import FindingHead, Findings
from checker.result.lines import SubjectFinding, SubjectResult
from checker.result.ranking import rank
from checker.rules.subjects import Subject

_SKIPPED, _BAD = -2, -1  # in place of a row; as indices, they count from the end
_UNCHECKED = -1  # below every severity, so a subject is unchecked only if all its cases are


class Member(NamedTuple):
    """A subject that belongs to a network. A `ResolvedLine` has the same fields."""

    id: Subject
    atmosphere: float
    cases: Sequence[ResolvedCase]


class Ranked(NamedTuple):
    rank: tuple[int, float]
    row: int
    tie: int
    rule: str


@frozen(eq=False)
class Judged:
    members: Sequence[ResolvedLine | Member]  # with the cases that have no row, too
    judgement: Judgement

    @property
    def table(self) -> Table:
        return self.judgement.table

    def place_of(self, row: int) -> tuple[int, int]:
        """The index of a row's subject, and of its case in that subject."""
        _, starts = self._cases
        at = self._case_of_row.item(row)
        index = bisect_right(starts, at) - 1
        return index, at - starts[index]

    @cached_property
    def _cases(self) -> tuple[Ints, list[int]]:
        """The row of every case, or `_BAD` or `_SKIPPED`; and where each member's cases start."""
        by_member = [member.cases for member in self.members]
        rows = [
            (_BAD if case.skip is None else _SKIPPED) if case.row is None else case.row
            for case in chain.from_iterable(by_member)
        ]
        return np.array(rows, np.intp), [0, *accumulate(map(len, by_member))][:-1]

    @cached_property
    def _case_of_row(self) -> Ints:
        rows, _ = self._cases
        found = np.zeros(len(self.table), np.intp)
        found[rows[rows >= 0]] = np.flatnonzero(rows >= 0)
        return found

    @cached_property
    def findings(self) -> list[Ranked]:
        """Worst outcome first, then least margin, then as read."""
        rules = self.judgement.rules
        return sorted(
            Ranked(rank(OUTCOMES[severity], margin if isfinite(margin) else None), row, tie, rule)
            for tie, rule in enumerate(self.table.tie_order(rules))
            for found in [self._is_finding(rules[rule])]
            for severity, margin, row in zip(
                rules[rule].severity[found].tolist(),
                rules[rule].margin[found].tolist(),
                rules[rule].rows[found].tolist(),
                strict=True,
            )
            if rule != SOLVABLE or self.table.reports_unsolved(row)
        )

    def _is_finding(self, columns: RuleColumns) -> Bools:
        """A gap is one finding, however many checks it holds back."""
        held = columns.held & self.table.lacking[columns.rows]
        found: Bools = (columns.severity != Severity.PASS) & ~held
        return found

    def finding(self, found: Ranked, results: Sequence[SubjectResult]) -> SubjectFinding:
        """`results` are in the order of `members`."""
        index, case_index = self.place_of(found.row)
        case = results[index].cases[case_index]
        check = next(check for check in case.checks if check.rule == found.rule)
        return SubjectFinding(results[index], case, check)

    def head(self, found: Ranked) -> FindingHead:
        index, case_index = self.place_of(found.row)
        member, outcome = self.members[index], OUTCOMES[-found.rank[0]]
        return FindingHead(member.id, member.cases[case_index].name, found.rule, outcome)

    def tally(self) -> Counter[Outcome | None]:
        """Each subject under its worst outcome; under None if it is skipped or has no check."""
        judgement = self.judgement
        rows, starts = self._cases
        by_row = np.where(judgement.has_checks, judgement.severity, np.int8(_UNCHECKED))
        by_case = np.append(by_row, (_UNCHECKED, Severity.NOT_EVALUATED))[rows]
        worst = np.maximum.reduceat(by_case, starts).tolist() if starts else []
        return Counter(None if one == _UNCHECKED else OUTCOMES[one] for one in worst)

    def failing(self, blocking: Severity) -> set[Subject]:
        """Those that do not pass in some case."""
        rows = np.flatnonzero(self.judgement.severity >= blocking).tolist()
        return {self.table.subject[row] for row in rows}


def all_findings(kinds: Sequence[tuple[Judged, Sequence[SubjectResult]]]) -> Findings:
    """Worst first. Each kind comes with the results of its members."""
    listed = ([(f.rank, f, judged, results) for f in judged.findings] for judged, results in kinds)
    merged = list(merge(*listed, key=itemgetter(0)))

    def finding(index: int) -> SubjectFinding:
        _, found, judged, results = merged[index]
        return judged.finding(found, results)

    return Findings(len(merged), finding, lambda index: merged[index][2].head(merged[index][1]))
