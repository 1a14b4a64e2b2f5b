"""Tables of candidate sizes, for a terminal or as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.model.outcomes import Outcome
from checker.record.entries import CASE, PROBLEM
from checker.record.fields import Fields
from checker.render.failures import leading, warns_of_length
from checker.render.terminal.check import problem_text
from checker.render.terminal.columns import aligned
from checker.render.terminal.safe_text import indented, visible
from checker.render.wording import margin_phrase, outcome_label
from checker.result.sizing import Candidate, NetworkCheck, SizedLine, Sizing
from checker.units.display import display_unit, format_number, to_display
from checker.units.kinds import Kind, UnitSystem
from checker.units.sizes import size_label

_SHOWN_BELOW, _SHOWN_ABOVE, _SHOWN_IF_NONE_PASSES = 2, 3, 6
_FIGURES = {
    "inner_diameter": ("bore", Kind.DIAMETER),
    "velocity": ("velocity", Kind.VELOCITY),
    "pressure_drop": ("drop", Kind.PRESSURE_DIFFERENCE),
    "friction_power": ("friction power", Kind.POWER),
}


def render_sizing(sizing: Sizing, *, every_size: bool = False) -> str:
    paragraphs = [
        *("\n".join(_table(line, sizing.units, every_size)) for line in sizing.lines),
        *map(problem_text, sizing.problems),
    ]
    return "\n\n".join(paragraphs) + "\n"


def render_sizing_json(sizing: Sizing) -> str:
    record = {
        "version": 1,
        "lines": [_line_fields(line) for line in sizing.lines],
        "problems": list(map(PROBLEM, sizing.problems)),
    }
    return json.dumps(record, indent=1, allow_nan=False) + "\n"


def _line_fields(line: SizedLine) -> Fields:
    smallest = line.smallest_passing
    return {
        "id": line.id,
        **({"network": line.network} if line.network else {}),
        "present_size": line.present_size,
        "size": smallest and smallest.size,
        "candidates": [_candidate_fields(candidate) for candidate in line.candidates],
    }


def _governing(candidate: Candidate) -> NetworkCheck:
    line, case = candidate.result, candidate.result.governing
    own = NetworkCheck("line", line.id, case.name, line.outcome, case.governing, case.reason)
    return candidate.in_network or own


def _candidate_fields(candidate: Candidate) -> Fields:
    worst = _governing(candidate)
    place = {"line_passes": candidate.line_passes, worst.kind: worst.id}
    return {
        "size": candidate.size,
        "schedule": candidate.schedule,
        "passes": candidate.passes,
        "outcome": worst.outcome,
        **(place if candidate.in_network else {}),
        "case": worst.case,
        "rule": worst.check and worst.check.rule,
        "margin": worst.check and worst.check.margin,
        **{name: getattr(candidate, name) for name in _FIGURES},
        "cases": list(map(CASE, candidate.result.cases)),
    }


def _table(line: SizedLine, units: UnitSystem, every_size: bool) -> Iterator[str]:
    smallest = line.smallest_passing
    answer = f"the smallest size that passes is {size_label(smallest.size)}" if smallest else ""
    yield visible(f"Line {line.id}: {answer or 'no size passes'}")
    if line.network:
        yield indented(f'Each row is the whole of network "{line.network}", solved again.')
    if not smallest and (own := _smallest_for_itself(line)):
        label = size_label(own.size)
        yield indented(f"The line itself passes at {label}, but other lines or nodes fail.")
    if line.has_segments:
        yield indented("Each size replaces the segments that are narrower; wider ones stay.")
    if any(warns_of_length(each.result.governing) for each in _shown(line, every_size)):
        yield indented("The line has no length, so every size warns on length-known.")
    if line.schedule_is_assumed:
        yield indented(_assumption(line))
    headings = [heading for heading, _ in _FIGURES.values()]
    unit_names = [display_unit(kind, units) for _, kind in _FIGURES.values()]
    at = ["at"] if line.network else []
    rows = [
        ["size", "schedule", *headings, "outcome", "governing rule", *at, "case", "margin"],
        ["", "", *unit_names, "", "", *("" for _ in at), "", ""],
        *(_row(candidate, line, units) for candidate in _shown(line, every_size)),
    ]
    if line.candidates:
        yield from (f"  {row}" for row in aligned(rows, right=range(2, 2 + len(_FIGURES))))


def _assumption(line: SizedLine) -> str:
    of_tube = {each.schedule for each in line.candidates} - {"40", "STD", None}
    usual = (
        f"{of_tube.pop()} is assumed" if of_tube else "40 is assumed, or STD where there is no 40"
    )
    return f"The line gives no schedule: {usual}."


def _smallest_for_itself(line: SizedLine) -> Candidate | None:
    return next((candidate for candidate in line.candidates if candidate.line_passes), None)


def _shown(line: SizedLine, every_size: bool) -> Sequence[Candidate]:
    """The sizes around the smallest that passes, and the present one."""
    candidates, smallest = line.candidates, line.smallest_passing or _smallest_for_itself(line)
    if smallest:
        at = candidates.index(smallest)
        window = range(at - _SHOWN_BELOW, at + _SHOWN_ABOVE + 1)
    else:
        window = range(len(candidates) - _SHOWN_IF_NONE_PASSES, len(candidates))
    return [
        candidate
        for index, candidate in enumerate(candidates)
        if every_size or index in window or candidate.size == line.present_size
    ]


def _row(candidate: Candidate, line: SizedLine, units: UnitSystem) -> list[str]:
    worst = _governing(candidate)
    if worst.outcome is Outcome.WARN and not candidate.in_network:
        case, shown = leading(candidate.result)
        worst = replace(worst, case=case.name, check=shown)
    check = worst.check
    figures = [(getattr(candidate, name), kind) for name, (_, kind) in _FIGURES.items()]
    return [
        size_label(candidate.size) + (" (present)" if candidate.size == line.present_size else ""),
        candidate.schedule or "-",
        *(
            "-" if at is None else format_number(to_display(at, kind, units))
            for at, kind in figures
        ),
        outcome_label(worst.outcome),
        check.rule if check else "-",
        *([visible(f"{worst.kind} {worst.id}")] if line.network else []),
        worst.case,
        (margin_phrase(check, units) if check else "") or worst.reason,
    ]
