"""Keeps a failure in sight where its line counts as not evaluated, which is the worse outcome."""

from checker.model.outcomes import Outcome, Verdict
from checker.result.columns import FindingHead, Findings
from checker.result.lines import Check, SubjectCase, SubjectResult
from checker.result.ranking import case_rank, check_rank
from checker.result.run import Result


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


def leading_check(case: SubjectCase) -> Check | None:
    """Its worst failure, or else the check that governs it."""
    if case.outcome is not Outcome.NOT_EVALUATED:
        return case.governing
    failures = (check for check in case.checks if check.outcome is Outcome.FAIL)
    return min(failures, key=check_rank, default=case.governing)


def leading(subject: SubjectResult) -> tuple[SubjectCase, Check | None]:
    """The case and check of its worst failure, or else those that govern it."""
    failures = [
        (case, check)
        for case in (subject.cases if subject.outcome is Outcome.NOT_EVALUATED else ())
        if (check := leading_check(case)) and check.outcome is Outcome.FAIL
    ]
    governing = subject.governing, subject.governing.governing
    return min(failures, key=lambda pair: check_rank(pair[1])) if failures else governing


def hides_failure(subject: SubjectResult) -> bool:
    check = leading(subject)[1] if subject.outcome is Outcome.NOT_EVALUATED else None
    return check is not None and check.outcome is Outcome.FAIL


def failures_first(subject: SubjectResult) -> tuple[bool, int, float]:
    """A key to sort by."""
    case, check = leading(subject)
    if check and check.outcome is Outcome.FAIL:
        return (False, *check_rank(check))
    return (True, *case_rank(case))
