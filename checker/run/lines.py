"""Turn the columns of a run into lines, cases and findings, one at a time and on demand."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from itertools import compress
from math import isfinite
from types import MappingProxyType

import numpy as np

from checker.design.design import Design, ResolvedCase
from checker.frozen import frozen
from checker.judge.columns import OUTCOMES, Severity
from checker.judge.judgement import Judgement
from checker.judge.subjects.lines import Cases
from checker.model.batch import Bools, Floats, Ints
from checker.model.outcomes import Outcome, Status
from checker.result.columns import LineBlock, LineHead, Lines
from checker.result.lazy import LazySequence
from checker.result.lines import Advice, CaseResult, Check, Finding, LineResult
from checker.result.metrics import Metrics
from checker.result.ranking import case_rank, check_rank
from checker.run.columns import (
    METHODS,
    PHASES,
    case_columns,
    check_columns,
    checks_by_row,
    flow_pattern,
    metric_columns,
    with_waiver,
)
from checker.run.subjects import Judged
from checker.solver.solution import Failure, Solution

_FIRST_OF_A_RULE = 8  # lines; one screen shows the worst of each rule
_FIRST_ADVISED = 150  # findings
_TABLE_ROWS = 256


@frozen(eq=False)
class JudgedDesign:
    design: Design
    solution: Solution
    judgement: Judgement
    # By index of line, for these lines or else for all. It is called on demand.
    advise: Callable[[Container[int] | None], Mapping[int, Advice]] | None = None
    _prepared: dict[int, list[Check]] = field(default_factory=dict, init=False)
    _advice_by_tier: dict[int, Mapping[int, Advice]] = field(default_factory=dict, init=False)
    _tables: dict[int, tuple[list[str], Floats]] = field(default_factory=dict, init=False)

    @cached_property
    def lines(self) -> Sequence[LineResult]:
        return Lines(len(self.design.lines), self._line, self._prepare, self._block)

    @cached_property
    def judged(self) -> Judged:
        return Judged(self.design.lines, self.judgement)

    @cached_property
    def findings(self) -> Sequence[Finding]:
        return LazySequence(len(self.judged.findings), self._finding)

    def _prepare(self, span: range) -> None:
        cases = (case for index in span for case in self.design.lines[index].cases)
        rows = [case.row for case in cases if case.row is not None]
        self._prepared.update(checks_by_row(self.judgement, rows))

    def _block(self, span: range) -> LineBlock:
        design, judgement, advice = self.design, self.judgement, self._advice
        lines: list[LineResult | tuple[LineHead, int]] = []
        listed: list[int] = []
        names: list[str] = []
        for index in span:
            line = design.lines[index]
            own = [case.row for case in line.cases if case.row is not None and not case.skip]
            if len(own) < len(line.cases) or not self._waived_rows.isdisjoint(own):
                lines.append(self._line(index))
                continue
            outcome = OUTCOMES[max(map(judgement.severity.item, own))]
            given = line.id, line.location, line.description, line.atmosphere
            lines.append((LineHead(*given, outcome, advice.get(index)), len(own)))
            listed += own
            names += [case.name for case in line.cases]
        rows = np.array(listed, np.intp)
        return LineBlock(
            lines,
            {
                "name": np.array(names, object),
                **case_columns(design, self.solution, judgement, rows),
            },
            metric_columns(design, self.solution, rows),
            list(check_columns(judgement, rows, [outcome.value for outcome in OUTCOMES])),
        )

    @cached_property
    def _waived_rows(self) -> set[int]:
        return {row for _, row in self.judgement.waivers}

    def _finding(self, index: int) -> Finding:
        found = self.judged.findings[index]
        line_index, case_index = self.judged.place_of(found.row)
        line, check = self.lines[line_index], self.judged.finding(found, self.lines).check
        return Finding(line, line.cases[case_index], check)

    def _line(self, index: int) -> LineResult:
        line = self.design.lines[index]
        cases = tuple(map(self._case, line.cases))
        governing = min(cases, key=case_rank)
        return LineResult(
            id=line.id,
            location=line.location,
            description=MappingProxyType(line.description),
            atmosphere=line.atmosphere,
            outcome=governing.outcome,
            cases=cases,
            governing=governing,
            advice=self._advice_on(index),
        )

    @cached_property
    def _advice(self) -> Mapping[int, Advice]:
        return self.advise(None) if self.advise else {}

    def _advice_on(self, index: int) -> Advice | None:
        """The terminal reads only the worst of many lines, so the rest wait until one is read."""
        if self.advise and "_advice" not in vars(self):
            for tier, lines in enumerate(self._worst_of_many):
                if index in lines:
                    if tier not in self._advice_by_tier:
                        self._advice_by_tier[tier] = self.advise(lines)
                    return self._advice_by_tier[tier].get(index)
        return self._advice.get(index)

    @cached_property
    def _worst_of_many(self) -> tuple[set[int], ...]:
        """The lines that one screen may show, and then those that a pipeline's summary may."""
        findings, place_of = self.judged.findings, self.judged.place_of
        if self.design.facts.network or len(findings) < 3 * _FIRST_ADVISED:
            return ()
        by_rule: dict[tuple[int, str], set[int]] = {}
        for found in findings:
            if (
                len(own := by_rule.setdefault((found.rank[0], found.rule), set()))
                < _FIRST_OF_A_RULE
            ):
                own.add(place_of(found.row)[0])
        failures = [found for found in findings if -found.rank[0] == Severity.FAIL]
        worst = (*findings[:_FIRST_ADVISED], *failures[:_FIRST_ADVISED])
        return set[int]().union(*by_rule.values()), {place_of(found.row)[0] for found in worst}

    def _case(self, case: ResolvedCase) -> CaseResult:
        row = case.row
        if row is None:
            return _unsolved_case(case)
        prepared = self._prepared.pop(row, None)
        judgement, table = self.judgement, self.judgement.table
        checks = tuple(prepared or (Check(*fields) for fields in self.judgement.checks(row)))
        is_plain = self._is_plain.item(row) and not table.gaps(row)
        if row in self._waived_rows:
            checks = tuple(with_waiver(check, self.judgement, row) for check in checks)
        return CaseResult(
            name=case.name,
            location=case.location,
            status=Status.SOLVED if is_plain else judgement.status(row),
            outcome=judgement.outcome(row) if judgement.has_checks.item(row) else None,
            method=None if table.partial.item(row) else METHODS[self.solution.method.item(row)],
            phase=None if table.in_doubt("phase")[row] else PHASES[self.design.batch.phase[row]],
            flow_pattern=flow_pattern(self.solution, row),
            choked=self.solution.choked.item(row),
            metrics=Metrics(self, row),
            checks=checks,
            governing=min(checks, key=check_rank, default=None),
            reason=case.skip or ("" if is_plain else judgement.reason(row)),
            gaps=() if case.skip else table.gaps(row),
            atmospheres=self._atmospheres(row),
        )

    @cached_property
    def _is_plain(self) -> Bools:
        """Solved and judged, with nothing to explain."""
        judgement, table = self.judgement, self.judgement.table
        unjudged = table.skipped | table.partial | (judgement.severity == Severity.NOT_EVALUATED)
        plain: Bools = (judgement.failure == Failure.NONE) & ~unjudged
        return plain

    def _atmospheres(self, row: int) -> tuple[tuple[float, float], ...]:
        table = self.judgement.table
        return table.air.points(row) if isinstance(table, Cases) and table.has_height[row] else ()

    def metrics_at(self, rows: Ints) -> Mapping[str, Floats]:
        return metric_columns(self.design, self.solution, rows)

    def metrics_of(self, row: int) -> dict[str, float]:
        names, table = self._metric_table(row // _TABLE_ROWS)
        values = table[row % _TABLE_ROWS].tolist()
        named = zip(names, values, strict=True)
        metrics = dict(named if isfinite(sum(values)) else compress(named, map(isfinite, values)))
        if (mark := self.design.facts.network.get(row)) and mark.backward:
            metrics["mass_flow"] *= -1
        return metrics

    def _metric_table(self, part: int) -> tuple[list[str], Floats]:
        """In parts, since the terminal reads only a few rows of many."""
        if part not in self._tables:
            rows = slice(part * _TABLE_ROWS, (part + 1) * _TABLE_ROWS)
            columns = self.solution.metrics.values()
            table = np.column_stack([column[rows] for column in columns])
            is_known = np.isfinite(table).any(axis=0)
            names = list(compress(self.solution.metrics, np.ravel(is_known)))
            self._tables[part] = names, table.compress(is_known, axis=1)
        return self._tables[part]


def _unsolved_case(case: ResolvedCase) -> CaseResult:
    skipped = case.skip is not None
    return CaseResult(
        name=case.name,
        location=case.location,
        status=Status.SKIPPED if skipped else Status.NOT_EVALUATED,
        outcome=None if skipped else Outcome.NOT_EVALUATED,
        method=None,
        phase=None,
        choked=False,
        metrics=MappingProxyType({}),
        checks=(),
        governing=None,
        reason=case.skip or "its input has errors",
    )
