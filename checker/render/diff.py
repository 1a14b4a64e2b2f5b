"""A comparison for a terminal or a pull request: weakenings first, the verdict last."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from checker.problems import Location, Problem
from checker.read.yaml.parse import gc_paused
from checker.render.ci.markdown import escaped
from checker.render.terminal.safe_text import indented, visible
from checker.render.wording import check_sentence, counted
from checker.result.diff import CheckChange, Diff, FailOn, Trend
from checker.result.lines import Check
from checker.rules.subjects import NodeName, Subject

_MOST_MOVED = 50
_MOST_ROWS, _LONGEST_CELL = 100, 600  # in Markdown, for a step summary or a comment
_TITLES = {
    Trend.NEWLY_FAILING: "Newly failing",
    Trend.WORSENED: "Worsened",
    Trend.EXCUSED: "Excused: failing no longer, but not by a better design",
    Trend.MENDED: "Mended",
    Trend.MOVED: "Margins that moved",
}


class _Row(NamedTuple):
    subject: tuple[Subject | None, ...]  # line or node, case and rule
    detail: str = ""
    location: Location | None = None


class _Section(NamedTuple):
    title: str
    size: int
    rows: Iterable[_Row]
    most: int | None = None


@gc_paused()
def render_diff_text(diff: Diff) -> str:
    paragraphs = [visible(_heading(diff))]
    for title, size, rows, most in _sections(diff):
        lines = [f"{title} ({size:,})"]
        for row in islice(rows, most):
            if heading := "  ".join(map(str, filter(None, (*row.subject, _place(row.location))))):
                lines.append(indented(heading))
            if row.detail:
                lines.append(("  " if heading else "") + indented(row.detail))
        if most and size > most:
            lines.append(indented(_rest(size - most)))
        paragraphs.append("\n".join(lines))
    return "\n\n".join((*paragraphs, f"{_label(diff)}  {_summary(diff)}")) + "\n"


def render_diff_markdown(diff: Diff) -> str:
    paragraphs = [f"## linegate diff: {_label(diff)}", escaped(_heading(diff))]
    paragraphs.append(escaped(_summary(diff)))
    for title, size, rows, most in _sections(diff):
        shown = min(most or _MOST_ROWS, _MOST_ROWS)
        paragraphs.append(f"### {title} ({size:,})")
        paragraphs.append("\n".join(map(_item, islice(rows, shown))))
        if size > shown:
            paragraphs.append(_rest(size - shown))
    return "\n\n".join(paragraphs) + "\n"


def _item(row: _Row) -> str:
    def cell(text: str) -> str:
        return escaped(text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}…")

    subject = ", ".join(f"**{cell(str(part).strip())}**" for part in row.subject if part)
    place = f" ({cell(_place(row.location))})" if row.location else ""
    return f"- {': '.join(filter(None, (subject, cell(row.detail))))}{place}"


def _sections(diff: Diff) -> Iterator[_Section]:
    weakenings = (_Row((w.line, w.case, w.rule), w.message, w.location) for w in diff.weakenings)
    sections = [_Section("The gate was weakened", len(diff.weakenings), weakenings)]
    for trend, title in _TITLES.items():
        changes = [change for change in diff.changes if change.trend is trend]
        most = _MOST_MOVED if trend is Trend.MOVED else None
        if most:
            changes.sort(key=_move, reverse=True)
        rows = (_change_row(change, diff) for change in changes)
        sections.append(_Section(title, len(changes), rows, most))
    renames = [one for one in diff.renames if one.case is None]
    came, went = {one.subject for one in renames}, {one.was for one in renames}
    listed = {
        "Renamed": [
            _Row((one.subject, one.case), f"the {one.kind} was {one.case_was or one.was}")
            for one in diff.renames
        ],
        "New lines": _names(diff.new_lines, came),
        "Lines that are gone": _names(diff.gone_lines, went),
        "New nodes": _names(diff.new_nodes, came),
        "Nodes that are gone": _names(diff.gone_nodes, went),
        "New equipment": _names(diff.new_equipment, came),
        "Equipment that is gone": _names(diff.gone_equipment, went),
        "Not evaluated": [
            _Row((u.line, u.case), u.reason + " (as at the revision)" * u.is_old, u.location)
            for u in sorted(diff.unchecked, key=lambda case: case.is_old)
        ],
        "Errors at the revision": list(map(_problem_row, diff.problems_before)),
        "Problems in the input": list(map(_problem_row, diff.problems)),
        "Notes": [_Row((), note) for note in diff.notes],
    }
    sections += (_Section(title, len(own), own) for title, own in listed.items())
    return (section for section in sections if section.size)


def _names(names: Iterable[Subject], renamed: set[Subject]) -> list[_Row]:
    """Without those that only have another name, or whose network has."""
    networks = {name.network for name in renamed if isinstance(name, NodeName) and not name.node}
    return [
        _Row((name,))
        for name in names
        if name not in renamed and (isinstance(name, str) or name.network not in networks)
    ]


def _move(change: CheckChange) -> tuple[bool, float]:
    """A change of outcome counts for more than any of margin."""
    old, new = change.before, change.after
    if old is None or new is None:
        return True, 0.0
    return old.outcome is not new.outcome, abs((new.margin or 0.0) - (old.margin or 0.0))


def _change_row(change: CheckChange, diff: Diff) -> _Row:
    def state(check: Check | None) -> str:
        if check is None:
            return "not checked"
        figures = check_sentence(check, diff.units, change.atmosphere)
        return ": ".join(filter(None, (check.outcome.value, figures, check.message)))

    detail = f"now {state(change.after)}; was {state(change.before)}"
    return _Row((change.line, change.case, change.rule), detail, change.location)


def _problem_row(problem: Problem) -> _Row:
    mend = f"; {problem.mend}" if problem.mend else ""
    return _Row((), f"{problem.severity}: {problem.message}{mend}", problem.location)


def _place(location: Location | None) -> str:
    return location.brief if location else ""


def _rest(number: int) -> str:
    return f"and {number:,} more, which --format json lists"


def _heading(diff: Diff) -> str:
    return f"Compared with {diff.ref} ({diff.commit[:12]}), both as of {diff.as_of}"


def _label(diff: Diff) -> str:
    """Without a question asked, "PASS" would read as an approval."""
    return diff.verdict.upper() if diff.fail_on or diff.blocked_by else "COMPARED"


def _summary(diff: Diff) -> str:
    if diff.blocked_by:
        parts = [f"blocked by {'; '.join(diff.blocked_by)}"]
    elif diff.fail_on:
        parts = ["nothing blocks"]
    else:
        parts = ["nothing blocks without --fail-on"]
    if diff.weakenings and FailOn.WEAKENED not in diff.fail_on:
        parts.append(f"{counted(len(diff.weakenings), 'weakening')} of the gate")
    came_or_went = diff.new_lines or diff.gone_lines or diff.new_nodes or diff.gone_nodes
    came_or_went = came_or_went or diff.new_equipment or diff.gone_equipment
    if not (diff.weakenings or diff.changes or diff.renames or came_or_went):
        parts.append("no check has changed")
    if diff.still_failing:
        parts.append(f"{counted(diff.still_failing, 'check')} still failing, and no worse")
    return "; ".join(parts)
