"""The check to show for a subject, where its worst outcome would hide what matters more.

A gap hides a failure, and the warning that a line has no length hides its margin. So does a
passing temperature or pressure: as a share of an absolute level, its margin is always small.
"""

from collections.abc import Sequence

from checker.model.outcomes import Outcome, Verdict
from checker.result.columns import FindingHead, Findings
from checker.result.lines import Check, SubjectCase, SubjectResult
from checker.result.ranking import check_rank, rank
from checker.result.run import Result
from checker.units.kinds import Kind

LENGTH_KNOWN = "length-known"
# The margins within which a level is truly close: about 5 K, and 5 % of a pressure.
_CLOSE = {Kind.TEMPERATURE: 0.015, Kind.PRESSURE: 0.05, Kind.ABSOLUTE_PRESSURE: 0.05}
_NOT_HYDRAULIC = {*_CLOSE, Kind.TEMPERATURE_DIFFERENCE, Kind.DIAMETER}


def finding_heads(result: Result) -> list[FindingHead]:
    findings = result.all_findings
    assert isinstance(findings, Findings)
    return list(findings.heads())


def hidden_failures(result: Result) -> int:
    """How many of the subjects that count as not evaluated have failed a check."""
    if result.verdict is not Verdict.INCOMPLETE:
        return 0
    counts = result.counts
    failed = {head.subject for head in finding_heads(result) if head.outcome is Outcome.FAIL}
    return max(len(failed) - sum(tally.failed for tally in counts.tallies), 0)


def worst_check(case: SubjectCase) -> Check | None:
    """Its worst failure, or else the check that governs it."""
    if case.outcome is not Outcome.NOT_EVALUATED:
        return case.governing
    failures = (check for check in case.checks if check.outcome is Outcome.FAIL)
    return min(failures, key=check_rank, default=case.governing)


def leading_check(case: SubjectCase) -> Check | None:
    """As `worst_check`, but for a missing length or a far level, the next with something to say."""
    if not _yields(case):
        return worst_check(case)
    return _most_telling([case])[1]


def _yields(case: SubjectCase) -> bool:
    return warns_of_length(case) or (case.outcome is Outcome.PASS and _is_far(case.governing))


def _is_far(check: Check | None) -> bool:
    """Whether it is a temperature or a pressure that passes with room."""
    if check is None or check.outcome is not Outcome.PASS or check.kind not in _CLOSE:
        return False
    return check.margin is not None and check.margin > _CLOSE[check.kind]


def _most_telling(cases: Sequence[SubjectCase]) -> tuple[SubjectCase, Check | None]:
    """The first case is the one to fall back on."""
    found = [
        (case, check)
        for case in cases
        for check in case.checks
        if (check.margin is not None or check.outcome is not Outcome.PASS)
        and not (check.rule == LENGTH_KNOWN and check.outcome is Outcome.WARN)
    ]
    if any(check.margin is not None and check.kind not in _NOT_HYDRAULIC for _, check in found):
        found = [pair for pair in found if not _is_far(pair[1])]
    if not found:
        return cases[0], cases[0].governing
    return min(found, key=lambda pair: check_rank(pair[1]))


def warns_of_length(case: SubjectCase) -> bool:
    """Whether its outcome is that of the warning that it has no length."""
    return case.outcome is Outcome.WARN and getattr(case.governing, "rule", "") == LENGTH_KNOWN


def leading(subject: SubjectResult) -> tuple[SubjectCase, Check | None]:
    """The case and check of its worst failure, or else those that lead it."""
    governing = subject.governing, subject.governing.governing
    if _yields(subject.governing):
        others = (case for case in subject.cases if case is not subject.governing and case.outcome)
        return _most_telling([subject.governing, *others])
    if subject.outcome is not Outcome.NOT_EVALUATED:
        return governing
    found = [
        (case, check)
        for case in subject.cases
        if (check := worst_check(case)) and check.outcome is Outcome.FAIL
    ]
    return min(found, key=lambda pair: check_rank(pair[1])) if found else governing


def indexed(line: SubjectResult) -> tuple[SubjectCase, Check | None]:
    """As `leading`, but a skipped line shows its reason, and not a check that it passes."""
    case, check = leading(line)
    is_quiet = line.outcome is None and check is not None and check.outcome is Outcome.PASS
    return case, None if is_quiet else check


def hides_failure(subject: SubjectResult) -> bool:
    check = leading(subject)[1] if subject.outcome is Outcome.NOT_EVALUATED else None
    return check is not None and check.outcome is Outcome.FAIL


def failures_first(subject: SubjectResult) -> tuple[bool, int, float]:
    """A key to sort by."""
    _, check = leading(subject)
    if check and check.outcome is Outcome.FAIL:
        return (False, *check_rank(check))
    return (True, *rank(subject.outcome, check.margin if check else None))
