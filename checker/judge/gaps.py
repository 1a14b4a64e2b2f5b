"""What a case's gaps do to its checks: those that need what it lacks name that one cause."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from checker.judge.columns import Note, RuleColumns, Severity
from checker.judge.judgement import CONFIRMED, SOLVABLE
from checker.judge.subjects.lines import Cases
from checker.model.batch import Bools, Ints
from checker.model.gaps import Gap, GapState, in_words
from checker.model.metrics import FLOW_METRICS
from checker.rules.rule import Rule, RuleSet, keys_in

WALL = "wall-thickness"
_NO_WALL = Note(
    "the schedule is only assumed, so the wall is not known",
    "give the schedule, or define the pipe class",
)
# What may rest on an assumed schedule or fluid, in a case that was not solved.
_OF_BORE_OR_FLUID = FLOW_METRICS | {"inner_diameter", "inlet_density", "outlet_density", "density"}


def with_gaps(
    cases: Cases, rules: RuleSet, judged: Mapping[str, RuleColumns]
) -> dict[str, RuleColumns]:
    checks = dict(judged)
    if WALL in checks:
        checks[WALL] = _without_assumed_walls(cases, checks[WALL])
    causes, cause = _causes(cases, lambda gap: not gap.is_assumption)
    needed = cases.with_gap(lambda gap: gap.state is GapState.UNUSABLE)
    for name, columns in checks.items():
        if (held := columns.held & cases.lacking[columns.rows]).any():
            needed[columns.rows[held]] = True
            notes = [Note(note.message, note.mend, for_want=True) for note in causes]
            checks[name] = _renoted(columns, held, notes, cause)
    if solvable := checks.get(SOLVABLE):
        solvable = _renoted(solvable, cases.partial, causes, cause)
        checks[SOLVABLE] = solvable.only(~cases.partial | needed)
    if confirmed := checks.get(CONFIRMED):
        checks[CONFIRMED] = _of_what_is_needed(cases, rules, checks, confirmed)
    if cases.skipped.any():
        return {name: _less_skipped(cases, columns) for name, columns in checks.items()}
    return checks


def _of_what_is_needed(
    cases: Cases, rules: RuleSet, checks: Mapping[str, RuleColumns], confirmed: RuleColumns
) -> RuleColumns:
    """In a case that was not solved, a schedule or a fluid counts only if a check rests on it."""
    all_count = ~cases.partial
    for rule in filter(_may_rest_on_bore_or_fluid, rules.rules):
        all_count[checks[rule.id].rows if rule.id in checks else []] = True

    def is_open(gap: Gap) -> bool:
        return _counts_whatever_is_checked(gap) and gap.state is GapState.ASSUMED

    fewer = ~all_count[confirmed.rows]
    is_settled = fewer & ~cases.with_gap(is_open)[confirmed.rows]
    confirmed = replace(
        _renoted(confirmed, fewer, *_causes(cases, is_open)),
        severity=np.where(is_settled, Severity.PASS, confirmed.severity),
    )
    matters = all_count | cases.with_gap(_counts_whatever_is_checked)
    return confirmed.only(matters[confirmed.rows])


def _causes(cases: Cases, counts: Callable[[Gap], bool]) -> tuple[list[Note], Ints]:
    """A note for each distinct set of gaps, and each row's index among them."""
    sets, index = cases.gap_sets
    return [note_on([gap for gap in gaps if counts(gap)]) for gaps in sets], index


def note_on(gaps: list[Gap]) -> Note:
    return Note(in_words(gaps), "; ".join(dict.fromkeys(gap.mend for gap in gaps if gap.mend)))


def _renoted(columns: RuleColumns, entries: Bools, notes: list[Note], by_row: Ints) -> RuleColumns:
    note = np.where(entries, len(columns.notes) + by_row[columns.rows], columns.note)
    return replace(columns, note=note, notes=(*columns.notes, *notes))


def _without_assumed_walls(cases: Cases, columns: RuleColumns) -> RuleColumns:
    """A heavy schedule is on the safe side for flow, but not for strength."""
    assumed = cases.with_gap(lambda gap: gap.is_assumption and gap.key == "schedule")[columns.rows]
    return replace(
        _renoted(columns, assumed, [_NO_WALL], np.zeros(len(cases), dtype=np.intp)),
        severity=np.where(assumed, Severity.NOT_EVALUATED, columns.severity),
        margin=np.where(assumed, np.nan, columns.margin),
    )


def _counts_whatever_is_checked(gap: Gap) -> bool:
    return gap.is_assumption and gap.key == "ambient"


def _may_rest_on_bore_or_fluid(rule: Rule) -> bool:
    read = {rule.metric, *rule.limit_variables, *keys_in(rule.when)}
    return rule.id == "max-velocity" or not read.isdisjoint(_OF_BORE_OR_FLUID)


def _less_skipped(cases: Cases, columns: RuleColumns) -> RuleColumns:
    """A case that is skipped for having no flow keeps the limits that could be judged."""
    is_decided = (columns.severity != Severity.NOT_EVALUATED) & ~np.isnan(columns.value)
    return columns.only(~cases.skipped[columns.rows] | is_decided)
