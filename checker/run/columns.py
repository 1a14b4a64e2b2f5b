"""The fields of many cases and checks at once, under the names that the result gives them."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checker.design.design import Design
from checker.judge.columns import BOUNDS, OUTCOMES, Severity
from checker.judge.judgement import Judgement
from checker.model.batch import FlowPattern, Ints, Phase
from checker.model.outcomes import Outcome, Status, WaiverState
from checker.result.columns import Columns
from checker.result.lines import Check
from checker.result.waivers import WaiverResult
from checker.rules.subjects import kind_of
from checker.rules.waivers import Waiver
from checker.solver.methods import KEYWORDS
from checker.solver.solution import Failure, Solution

METHODS = dict(enumerate(KEYWORDS))
PHASES = [phase.keyword for phase in sorted(Phase)]
_PATTERNS = [*(pattern.keyword for pattern in sorted(FlowPattern)), ""]  # the last is for -1


def flow_pattern(solution: Solution, row: int) -> str | None:
    return _PATTERNS[solution.two_phase.pattern.item(row) if solution.two_phase else -1] or None


def case_columns(design: Design, solution: Solution, judgement: Judgement, rows: Ints) -> Columns:
    severity = judgement.severity[rows]
    status, reason = _picked([Status.SOLVED.value], 0 * rows), _picked([""], 0 * rows)
    troubled = (judgement.failure[rows] != Failure.NONE) | (severity == Severity.NOT_EVALUATED)
    for index in np.flatnonzero(troubled):
        row = rows.item(index)
        status[index], reason[index] = judgement.status(row).value, judgement.reason(row)
    table, phases = judgement.table, _picked(PHASES, design.batch.phase[rows])
    mixed = solution.two_phase
    methods = np.array([METHODS[code] for code in solution.method[rows].tolist()], object)
    return {
        "status": status,
        "outcome": _picked([outcome.value for outcome in OUTCOMES], severity),
        "reason": reason,
        "method": np.where(table.partial[rows], "", methods),
        "phase": np.where(table.in_doubt("phase")[rows], "", phases),
        "flow_pattern": _picked(_PATTERNS, mixed.pattern[rows] if mixed else 0 * rows - 1),
        "choked": solution.choked[rows],
        "gaps": np.fromiter(map(table.gaps, rows.tolist()), object, len(rows)),
        **{
            f"{end}_atmosphere": np.where(
                table.has_height[rows], table.atmosphere_at(f"{end}_pressure")[rows], np.nan
            )
            for end in ("inlet", "outlet")
        },
    }


def metric_columns(design: Design, solution: Solution, rows: Ints) -> Columns:
    metrics = {name: column[rows] for name, column in solution.metrics.items()}
    if marks := design.facts.network:
        backward = [row in marks and bool(marks[row].backward) for row in rows.tolist()]
        metrics["mass_flow"][np.array(backward, bool)] *= -1
    return metrics


def check_columns(
    judgement: Judgement, rows: Ints, outcomes: Sequence[str]
) -> Iterator[tuple[list[int], Columns]]:
    """For each rule, the places in `rows` that it matched, and the fields of `Check` in order."""
    for rule in judgement.rules.values():
        if not len(rule.rows):
            continue
        nearest = np.searchsorted(rule.rows, rows).clip(max=len(rule.rows) - 1)
        places = np.flatnonzero(rule.rows[nearest] == rows)
        entries = nearest[places]
        used, note = np.unique(rule.note[entries], return_inverse=True)
        notes = [rule.notes[index] for index in used.tolist()]
        columns = {
            "rule": _picked([rule.rule], 0 * entries),
            "outcome": _picked(outcomes, rule.severity[entries]),
            "kind": _picked([each.kind or rule.kind for each in notes], note),
            "value": rule.value[entries],
            "limit": rule.limit[entries],
            "warn_limit": rule.warn_limit[entries],
            "bound": _picked(BOUNDS, rule.bound[entries]),
            "margin": rule.margin[entries],
            "position": rule.position[entries],
            "message": _picked([each.message for each in notes], note),
            "mend": _picked([each.mend for each in notes], note),
        }
        if rule.local_atmosphere is not None:
            columns["local_atmosphere"] = rule.local_atmosphere[entries]
        yield places.tolist(), columns


def checks_by_row(judgement: Judgement, rows: list[int]) -> dict[int, list[Check]]:
    """Before any waiver is attached."""
    found: list[list[Check]] = [[] for _ in rows]
    for places, columns in check_columns(judgement, np.array(rows, np.intp), OUTCOMES):
        for place, check in zip(places, _checks(columns), strict=True):
            found[place].append(check)
    return dict(zip(rows, found, strict=True))


def _checks(columns: Columns) -> list[Check]:
    """Filled a field at a time, which is three times as quick as a frozen class's own way."""
    listed = {name: _listed(column) for name, column in columns.items()}
    count = len(listed["rule"])
    if count and all(values.count(values[0]) == count for values in listed.values()):
        return [Check(*(values[0] for values in listed.values()))] * count  # as most built-in ones
    checks = list(map(object.__new__, repeat(Check, count)))
    for field in fields(Check):
        values = listed.get(field.name, repeat(field.default))
        deque(map(getattr(Check, field.name).__set__, checks, values), maxlen=0)
    return checks


def waiver_result(
    waiver: Waiver, state: WaiverState, atmosphere: float | None, remark: str = ""
) -> WaiverResult:
    accepted, terms = waiver.accepted, dict(vars(waiver))
    terms["accepted"] = (
        accepted.absolute(atmosphere) if accepted and atmosphere is not None else None
    )
    name = terms.pop("subject")
    terms |= {"line": "", kind_of(name).noun: name}
    return WaiverResult(**terms, state=state, remark=remark)


def with_waiver(check: Check, judgement: Judgement, row: int) -> Check:
    matches = judgement.waivers.get((check.rule, row))
    if not matches:
        return check
    waiver = waiver_result(
        *matches[0], check.local_atmosphere or judgement.table.atmosphere.item(row)
    )
    return replace(check, waiver=waiver, mend="" if check.outcome is Outcome.WAIVED else check.mend)


def _listed(column: NDArray[Any]) -> list[Any]:
    if column.dtype.kind == "f":
        absent = ~np.isfinite(column)
        if absent.all():
            return [None] * len(column)
        column = column.astype(object)
        column[absent] = None
    return list(column.tolist())


def _picked(choices: Sequence[object], codes: Ints) -> NDArray[Any]:
    return np.fromiter(choices, object, len(choices))[codes]
