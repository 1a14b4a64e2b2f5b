"""One pack rule, judged on every case that it selects."""

from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checker.judge.columns import (
    BOTH_BROKEN,
    LOWER,
    NO_BOUND,
    UPPER,
    Note,
    Notes,
    RuleColumns,
    Severity,
    rule_columns,
)
from checker.judge.comparison import is_beyond, margin_of
from checker.judge.limits import NEEDS_LENGTH, Limits, Points, limits_at
from checker.judge.selection import select
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.judge.worst_point import State, worst_points
from checker.model.batch import Floats, Ints
from checker.model.metrics import Trait, metrics_with
from checker.releases.earlier import replays_before
from checker.rules.rule import Limit, Rule, variables_of

Side = dict[str, NDArray[Any]]  # columns of `RuleColumns`, for the upper or the lower limits

_NO_LIMIT = -1  # a severity below any other: none of this side's limits applies

LARGER = "use a larger pipe, or lower the flow"
_LESS_DRIVE = (
    "between two pressures a larger pipe only carries more: bring them closer, add a restriction, "
    "or state the flow"
)
_CHOKES = f"{LARGER}; between two pressures, raise the outlet pressure"
CHOKES_AT_ANY_SIZE = (
    "between two pressures a larger pipe chokes too: bring them closer, or take the pressure "
    "down across a valve or an orifice"
)
_USUAL_MENDS = {
    **{(metric, UPPER): LARGER for metric in metrics_with(Trait.SPEED | Trait.LOSS)},
    **{
        (metric, LOWER): "use a smaller pipe, or raise the flow"
        for metric in metrics_with(Trait.SPEED)
    },
    ("choking_margin", LOWER): _CHOKES,
}


def judge_rule(rule: Rule, metric: str, cases: Table) -> RuleColumns:
    notes = Notes()
    selection = select(rule.when, cases, notes)
    rows = np.flatnonzero(selection.possible & cases.judged & cases.has_metric(metric))
    if not len(rows):
        return rule_columns(rule.id, rule.kind, rows, notes, metric)
    sides = [_stated(metric, rows, cases, notes)] if rule.is_required else []
    sides += [
        _side(metric, limits, bound, rows, cases, notes)
        for key, bound in (("max", UPPER), ("min", LOWER))
        if (limits := (rule.limits.get(key), rule.limits.get(f"warn_{key}"))) != (None, None)
    ]
    side = reduce(worse_side, sides)
    if rule.is_required:  # a value that is lacking fails, though no limit can be held to it
        lacking = sides[0]["severity"] == Severity.FAIL
        side = {name: np.where(lacking, sides[0][name], side[name]) for name in side}
    applies = side["severity"] != _NO_LIMIT

    doubt = selection.doubt[rows]
    side["severity"] = np.where(doubt, Severity.NOT_EVALUATED, side["severity"])
    unjudged = side["severity"] == Severity.NOT_EVALUATED
    side["margin"] = np.where(unjudged, np.nan, side["margin"])
    for name in (name for need in rule.inputs for name in need.names):
        lacks = ~cases.having("given", name) & ~cases.in_doubt(name)
        side["note"] = np.where(lacks[rows], notes.number(_needed(name)), side["note"])
    usual = _USUAL_MENDS if isinstance(cases, Cases) else {}
    upper, lower = (
        notes.number(Note(mend=rule.mend or usual.get((metric, bound), "")))
        for bound in (UPPER, LOWER)
    )
    broken = np.sum([one["severity"] == Severity.FAIL for one in sides], axis=0)
    passed = side["severity"] == Severity.PASS
    side["note"] = np.select(
        [
            doubt > 0,
            unjudged,
            passed,
            side["bound"] == NO_BOUND,
            broken == 2,
            side["bound"] == UPPER,
        ],
        [
            doubt,
            side["note"],
            0,
            notes.number(Note(f"{metric} is not stated", rule.mend)),
            notes.number(BOTH_BROKEN),
            upper,
        ],
        lower,
    )
    side["note"] = fitting_the_drive(side["note"], rows, cases, notes)
    columns = {name: column[applies] for name, column in side.items()}
    return rule_columns(rule.id, rule.kind, rows[applies], notes, metric, **columns)


def fitting_the_drive(note: Ints, rows: Ints, cases: Table, notes: Notes) -> Ints:
    """These notes, with another mend where a larger pipe would not slow the fluid."""
    if not isinstance(cases, Cases) or replays_before("0.2.0"):
        return note
    if not (is_driven := cases.between_pressures[rows]).any():
        return note
    for usual, fitting in ((LARGER, _LESS_DRIVE), (_CHOKES, CHOKES_AT_ANY_SIZE)):
        misleads = is_driven & (note == notes.number(Note(mend=usual)))
        note = np.where(misleads, notes.number(Note(mend=fitting)), note)
    return note


def _needed(name: str) -> Note:
    mend = f"give {name}; or, to pass over what has none, give the rule your own `when` with given"
    return Note(f"the rule needs {name}, which is not given", mend)


def _no_value(metric: str, cases: Table) -> Note:
    if metric in cases.kind.values:
        mend = "give it a number with its unit; linegate explain shows what was read"
        return Note(f"{metric} is not stated, or could not be read", mend)
    mend = "give the input that it needs, or narrow the rule's `when`"
    return Note(f"{metric} could not be worked out for this case", mend, for_want=True)


def _stated(metric: str, rows: Ints, cases: Table, notes: Notes) -> Side:
    """Whether each row states the value that a rule requires."""
    value = cases.metric(metric)[rows]
    unmet = [np.isinf(value) | cases.in_doubt(metric)[rows], np.isnan(value)]
    return {
        **{
            name: np.full(len(rows), np.nan)
            for name in ("limit", "warn_limit", "margin", "position")
        },
        "severity": np.select(unmet, [Severity.NOT_EVALUATED, Severity.FAIL], Severity.PASS),
        "value": value,
        "bound": np.full(len(rows), NO_BOUND),
        "note": np.full(len(rows), notes.number(_no_value(metric, cases))),
    }


def _side(
    metric: str,
    limits: tuple[Limit | None, Limit | None],
    bound: int,
    rows: Ints,
    cases: Table,
    notes: Notes,
) -> Side:
    """The failing and the warning limit of one bound, both read at the point that is reported."""

    def judged_at(state: State) -> Side:
        points = Points(rows, state, metric)
        absent = Limits(np.full(len(rows), np.nan), np.full(len(rows), NEEDS_LENGTH))
        failing, warning = (
            absent if limit is None else limits_at(limit, points, cases, notes) for limit in limits
        )
        no_value = notes.number(_no_value(metric, cases))
        side = _compared(state["value"], failing, warning, bound, no_value)
        return side | {"position": np.where(cases.has_length[rows], state["position"], np.nan)}

    given = [limit for limit in limits if limit is not None]
    if not isinstance(cases, Cases) or all(
        variables_of(limit).isdisjoint(cases.kind.local) for limit in given
    ):
        nowhere = np.full(len(rows), np.nan)
        return judged_at({"value": cases.metric(metric)[rows], "position": nowhere})
    sides = [judged_at(worst_points(metric, limit, bound, rows, cases, notes)) for limit in given]
    return sides[0] if len(sides) == 1 else worse_side(*sides)


def _compared(value: Floats, failing: Limits, warning: Limits, bound: int, no_value: int) -> Side:
    has_failing = failing.gap != NEEDS_LENGTH
    gap = np.where(failing.gap > 0, failing.gap, np.maximum(warning.gap, 0))
    note = np.where(np.isfinite(value), gap, no_value)
    limit = np.where(has_failing, failing.value, warning.value)
    outcomes = {
        _NO_LIMIT: ~has_failing & (warning.gap == NEEDS_LENGTH),
        Severity.NOT_EVALUATED: note > 0,
        Severity.FAIL: is_beyond(value, failing.value, bound),
        Severity.WARN: is_beyond(value, warning.value, bound),
    }
    return {
        "severity": np.select(list(outcomes.values()), list(outcomes), Severity.PASS),
        "value": value,
        "limit": limit,
        "warn_limit": warning.value,
        "bound": np.full(len(value), bound),
        "margin": margin_of(value, limit, bound),
        "note": note,
    }


def worse_side(first: Side, second: Side) -> Side:
    """By outcome, then by margin. A side whose limit is 0 has no margin, and yields."""
    margins = [np.nan_to_num(side["margin"], nan=np.inf) for side in (first, second)]
    tied = second["severity"] == first["severity"]
    takes_over = np.where(tied, margins[1] < margins[0], second["severity"] > first["severity"])
    return {name: np.where(takes_over, second[name], first[name]) for name in first}
