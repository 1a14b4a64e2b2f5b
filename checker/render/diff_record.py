"""A comparison as JSON, in SI with absolute pressures. What does not exist is absent."""

import json

from checker.problems import Location, Problem
from checker.record.entries import subject_fields
from checker.result.diff import CheckChange, Diff, Trend
from checker.result.lines import Check

_Record = dict[str, object]


def render_diff_json(diff: Diff) -> str:
    record = {
        "version": 1,
        "ref": diff.ref,
        "commit": diff.commit,
        "as_of": diff.as_of.isoformat(),
        "fail_on": diff.fail_on,
        "verdict": diff.verdict,
        "blocked_by": diff.blocked_by,
        "weakened": [
            _present(kind=one.kind, **subject_fields(one.line), case=one.case, rule=one.rule)
            | _present(message=one.message, location=_place(one.location))
            for one in diff.weakenings
        ],
        "new": diff.new_lines,
        "gone": diff.gone_lines,
        "new_nodes": list(map(subject_fields, diff.new_nodes)),
        "gone_nodes": list(map(subject_fields, diff.gone_nodes)),
        "new_equipment": list(map(subject_fields, diff.new_equipment)),
        "gone_equipment": list(map(subject_fields, diff.gone_equipment)),
        "renamed": [
            _present(kind=one.kind, **subject_fields(one.subject), case=one.case)
            | {"was": _present(**subject_fields(one.was), case=one.case_was)}
            for one in diff.renames
        ],
        **{
            trend.name.lower(): [_change(one) for one in diff.changes if one.trend is trend]
            for trend in Trend
        },
        "still_failing": diff.still_failing,
        "not_evaluated": [
            _present(
                **subject_fields(one.line), case=one.case, reason=one.reason, unchanged=one.is_old
            )
            | _present(location=_place(one.location))
            for one in diff.unchecked
        ],
        "problems": list(map(_problem, diff.problems)),
        "problems_at_ref": list(map(_problem, diff.problems_before)),
        "notes": diff.notes,
    }
    return json.dumps(record, allow_nan=False) + "\n"


def _present(**fields: object) -> _Record:
    return {key: value for key, value in fields.items() if value is not None}


def _place(location: Location | None) -> _Record | None:
    if location is None:
        return None
    return _present(file=location.file, line=location.line, column=location.column)


def _problem(problem: Problem) -> _Record:
    fields = _present(severity=problem.severity, message=problem.message, mend=problem.mend)
    return (_place(problem.location) or {}) | fields


def _change(change: CheckChange) -> _Record:
    return _present(
        **subject_fields(change.line),
        case=change.case,
        rule=change.rule,
        before=_check(change.before),
        after=_check(change.after),
        location=_place(change.location),
    )


def _check(check: Check | None) -> _Record | None:
    if check is None:
        return None
    return _present(
        outcome=check.outcome,
        value=check.value,
        limit=check.limit,
        warn_limit=check.warn_limit,
        margin=check.margin,
        message=check.message or None,
    )
