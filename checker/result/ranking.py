"""The order of outcomes and checks, worst first."""

from collections.abc import Iterable
from math import inf

from checker.judge.columns import OUTCOMES
from checker.model.outcomes import Outcome
from checker.result.lines import Check, SubjectCase

_SEVERITIES: dict[Outcome | None, int] = {
    None: -1,
    **{outcome: severity for severity, outcome in enumerate(OUTCOMES)},
}


def worst(outcomes: Iterable[Outcome | None]) -> Outcome | None:
    return max(outcomes, key=_SEVERITIES.__getitem__, default=None)


def rank(outcome: Outcome | None, margin: float | None) -> tuple[int, float]:
    """Least for the worst. A failure with no margin, such as choking, is the worst of failures."""
    if margin is None:
        margin = -inf if outcome is Outcome.FAIL else inf
    return -_SEVERITIES[outcome], margin


_WITHOUT_MARGIN = {outcome: rank(outcome, None) for outcome in Outcome}


def check_rank(check: Check) -> tuple[int, float]:
    if check.margin is None:
        return _WITHOUT_MARGIN[check.outcome]
    return -_SEVERITIES[check.outcome], check.margin


def case_rank(case: SubjectCase) -> tuple[int, float]:
    return rank(case.outcome, case.governing.margin if case.governing else None)
