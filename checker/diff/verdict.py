"""Whether a comparison blocks, and for what."""

from collections.abc import Sequence

import numpy as np

from checker.diff.pairs import Pairs
from checker.diff.side import Side
from checker.diff.unchecked import new_problems
from checker.judge.columns import Severity
from checker.judge.judgement import Judgement
from checker.model.outcomes import Verdict
from checker.result.diff import Diff, FailOn, Trend
from checker.rules.subjects import NODE


def decide(diff: Diff, kinds: Sequence[Pairs], strict: bool) -> tuple[Verdict, tuple[str, ...]]:
    before, after = kinds[0].before, kinds[0].after
    gaps, failures = _unreadable(before, after), []
    errors = _tally(len(new_problems(before, after, "error")), "errors in the input")
    unchecked = [case for case in diff.unchecked if not case.is_old]
    if FailOn.WEAKENED in diff.fail_on:
        failures += _tally(len(diff.weakenings), "weakenings of the gate")
        if before.gate.rules.is_broken:
            gaps.append("a rule pack has errors at the revision, so its rules cannot be compared")
    if FailOn.NEW in diff.fail_on:
        gaps += errors + _tally(len(unchecked), "cases that cannot be checked")
        if all(_is_all_unchecked(pairs.new) for pairs in kinds if pairs.kind is not NODE):
            gaps.append("nothing was checked")
        for trend, words in ((Trend.NEWLY_FAILING, "new"), (Trend.WORSENED, "worsened")):
            failures += _tally(sum(c.trend is trend for c in diff.changes), f"{words} failures")
        if strict:
            warnings = new_problems(before, after, "warning")
            failures += _tally(len(warnings), "new warnings in the input, under --strict")
    elif diff.fail_on and not failures:
        # A weakening may lie behind whatever can no longer be read or judged.
        lost = sum(p.renames.was(case.line) in p.old_members for case in unchecked for p in kinds)
        gaps += errors + _tally(lost, "cases that cannot be checked")
    verdict = Verdict.INCOMPLETE if gaps else Verdict.FAIL if failures else Verdict.PASS
    return verdict, (*gaps, *failures)


def _is_all_unchecked(judgement: Judgement) -> bool:
    """A case with gaps counts as checked if it was held to some limit."""
    has_gaps = judgement.table.with_gap(lambda _: True)
    return bool((judgement.severity == Severity.NOT_EVALUATED).all()) and not any(
        (has_gaps[columns.rows] & np.isfinite(columns.margin)).any()
        for columns in judgement.rules.values()
    )


def _unreadable(before: Side, after: Side) -> list[str]:
    causes = []
    if not (after.has_design and after.package.project_ok):
        causes.append("no line can be read in the working tree")
    elif after.gate.rules.is_broken:
        causes.append("a rule pack has errors in the working tree")
    # Without any file to be at fault, the package simply did not exist yet.
    files = {file.path for file in before.package.inputs if file.role == "spec"}
    is_faulty = any(error.location and error.location.file in files for error in before.errors)
    if not before.package.project_ok or (is_faulty and before.exists and not before.has_design):
        causes.append("no line can be read at the revision")
    return causes


def _tally(number: int, what: str) -> list[str]:
    return [f"{what}: {number:,}"] if number else []
