"""What is in doubt where a gas may be colder than solved, after a let-down."""

from dataclasses import replace
from typing import Any

import numpy as np

from checker.judge.columns import Note, RuleColumns, Severity
from checker.rules.rule import Rule, keys_in

_NOTE = Note(
    "the gas's cooling in the let-down is not worked out, and could take it beyond this limit",
    "name the gas or give its composition; or give each line after the let-down its temperature",
)
_OF_THE_GAS = frozenset(
    {"temperature", "inlet_temperature", "outlet_temperature", "source_temperature"}
)


def reads_temperature(rule: Rule) -> bool:
    if rule.metric is None:
        return rule.id.endswith("design-temperature")
    return not _OF_THE_GAS.isdisjoint({rule.metric, *rule.limit_variables, *keys_in(rule.when)})


def with_cooling(solved: RuleColumns, coldest: RuleColumns) -> RuleColumns:
    """A check that is worse at the coldest is not evaluated; or warns, if it would only warn."""
    before = np.zeros(max(solved.rows.max(initial=0), coldest.rows.max(initial=0)) + 1, np.intp)
    before[solved.rows] = solved.severity
    was = before[coldest.rows]
    worse = coldest.only((coldest.severity > was) & (was < Severity.FAIL))
    if not (count := len(worse.rows)):
        return solved
    unknown = np.full(count, np.nan)
    doubted = replace(
        worse,
        severity=np.where(worse.severity == Severity.WARN, Severity.WARN, Severity.NOT_EVALUATED),
        note=np.full(count, len(solved.notes)),
        value=unknown,
        margin=unknown,
        position=unknown,
    )
    kept = solved.only(~np.isin(solved.rows, worse.rows))
    order = np.argsort(np.append(kept.rows, worse.rows))
    merged: dict[str, Any] = {
        name: np.append(column, getattr(doubted, name))[order]
        for name, column in vars(kept).items()
        if isinstance(column, np.ndarray)
    }
    return replace(solved, notes=(*solved.notes, _NOTE), **merged)
