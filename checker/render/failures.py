"""The check to show for a subject, where its worst outcome would hide what matters more.

A gap hides a failure, and the warning that a line has no length hides its margin.
"""

from checker.model.outcomes import Outcome, Verdict
from checker.result.columns import FindingHead, Findings
from checker.result.lines import Check, SubjectCase, SubjectResult
from checker.result.ranking import check_rank, rank
from checker.result.run import Result

LENGTH_KNOWN = "length-known"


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
    """As `worst_check`, but in place of a missing length, the next that has something to say."""
    if not warns_of_length(case):
        return worst_check(case)
    telling = (
        check
        for check in case.checks
        if check is not case.governing
        and (check.margin is not None or check.outcome is not Outcome.PASS)
    )
    return min(telling, key=check_rank, default=case.governing)


def warns_of_length(case: SubjectCase) -> bool:
    """Whether its outcome is that of the warning that it has no length."""
    return case.outcome is Outcome.WARN and getattr(case.governing, "rule", "") == LENGTH_KNOWN


def leading(subject: SubjectResult) -> tuple[SubjectCase, Check | None]:
    """The case and check of its worst failure, or else those that lead it."""
    governing = subject.governing, subject.governing.governing
    if subject.outcome is not Outcome.NOT_EVALUATED and not warns_of_length(subject.governing):
        return governing
    found = [
        (case, check)
        for case in subject.cases
        if (check := leading_check(case))
        and (subject.outcome is Outcome.WARN or check.outcome is Outcome.FAIL)
    ]
    return min(found, key=lambda pair: check_rank(pair[1])) if found else governing


def hides_failure(subject: SubjectResult) -> bool:
    check = leading(subject)[1] if subject.outcome is Outcome.NOT_EVALUATED else None
    return check is not None and check.outcome is Outcome.FAIL


def failures_first(subject: SubjectResult) -> tuple[bool, int, float]:
    """A key to sort by."""
    _, check = leading(subject)
    if check and check.outcome is Outcome.FAIL:
        return (False, *check_rank(check))
    return (True, *rank(subject.outcome, check.margin if check else None))
