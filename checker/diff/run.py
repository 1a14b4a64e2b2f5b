"""Judge the working tree and a revision as of one date, and gather how they differ."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np

from checker.diff.before import judge_before
from checker.diff.cases import CaseRenames
from checker.diff.checks import CheckComparison
from checker.diff.columns import compare_columns
from checker.diff.equipment import EquipmentPairs, compare_equipment
from checker.diff.files import IsReport, excluded_equipment, missing_lines
from checker.diff.lines import LinePairs, compare_cases
from checker.diff.networks import NodePairs, compare_networks
from checker.diff.renames import Renames
from checker.diff.rules import compare_rules, widened_names, widened_services
from checker.diff.settings import accepted_assumptions, changed_settings
from checker.diff.side import Side, judge_side
from checker.diff.snapshot import snapshot_of
from checker.diff.trials import loosened_settings
from checker.diff.unchecked import unchecked_cases
from checker.diff.verdict import decide
from checker.diff.waivers import compare_waivers
from checker.model.outcomes import Verdict
from checker.read.yaml.parse import gc_paused
from checker.result.diff import Diff, FailOn, Trend, Weakening
from checker.run.check import read_paths, units_of
from checker.units.kinds import STANDARD_ATMOSPHERE, UnitSystem

_TRENDS = list(Trend)


@gc_paused()
def run_diff(
    ref: str,
    paths: Sequence[str] = (),
    packs: Sequence[str] = (),
    waivers: Sequence[str] = (),
    *,
    as_of: date,
    strict: bool = False,
    units: UnitSystem | None = None,
    fail_on: Collection[FailOn] = (),
    is_report: IsReport = lambda _: False,
) -> Diff:
    """Raises `BadValueError` if the revision cannot be had."""
    with snapshot_of(ref, Path(paths[0] if paths else ".")) as snapshot:
        after = judge_side(read_paths(paths or None), packs, waivers, as_of)
        before, notes = judge_before(snapshot, after, paths, packs, waivers, as_of)
        renames = Renames(before, after)
        gone, excluded = missing_lines(before, after, renames, snapshot, is_report)
        excluded += excluded_equipment(before, after, renames, snapshot)
        settings = list(changed_settings(before, after, renames))
    if not before.has_design:
        notes.append("there are no lines at the revision, so every line is new")
    had_gate = before.exists
    atmospheres = {line.atmosphere for line in after.design.lines} or {STANDARD_ATMOSPHERE}
    of_rules, renamed = compare_rules(before.gate.rules, after.gate.rules, atmospheres)
    explained = {weakening.rule or "" for weakening in of_rules}
    units = units or units_of(after.package)
    cases = CaseRenames(before, after, renames)
    lines = LinePairs(before, after, renames, cases)
    nodes = NodePairs(before, after, renames, cases, units)
    items = EquipmentPairs(before, after, renames, cases, units)
    kinds = lines, nodes, items
    of_networks = [*compare_networks(nodes), *compare_equipment(items)]
    weakened = {(weakening.line, weakening.case) for weakening in of_networks}
    with np.errstate(invalid="ignore"):
        checks = [CheckComparison(pairs, renamed, explained, weakened, strict) for pairs in kinds]
    changes = (change for own in checks for change in own.changes)
    weakenings = (
        # A pack with errors seems to have lost its rules.
        *(of_rules if had_gate and not after.gate.rules.is_broken else ()),
        *(_widened(before, after) if had_gate and not after.gate.rules.is_broken else ()),
        *(accepted_assumptions(before, after) if had_gate else ()),
        *compare_waivers(kinds, renamed, as_of),
        *excluded,
        *(loosened_settings(settings, kinds) if had_gate else ()),
        *compare_columns(lines),
        *compare_cases(lines),
        *of_networks,
        *(one for own in checks for one in own.weakenings if not after.gate.rules.is_broken),
    )
    diff = Diff(
        ref=ref,
        commit=snapshot.commit,
        as_of=as_of,
        units=units,
        fail_on=tuple(choice for choice in FailOn if choice in fail_on),
        verdict=Verdict.INCOMPLETE,
        blocked_by=(),
        weakenings=weakenings,
        new_lines=tuple(name for name in after.lines if name not in before.lines),
        gone_lines=(*gone, *(str(one.was) for one in renames.listed() if one.kind == "line")),
        changes=tuple(sorted(changes, key=lambda change: _TRENDS.index(change.trend))),
        unchecked=tuple(case for pairs in kinds for case in unchecked_cases(pairs)),
        still_failing=sum(own.still_failing for own in checks),
        problems=after.problems,
        problems_before=before.errors if had_gate else (),
        notes=tuple(notes),
        new_nodes=nodes.came,
        gone_nodes=nodes.went,
        new_equipment=items.came,
        gone_equipment=items.went,
        renames=(*renames.listed(), *cases.listed()),
    )
    verdict, blocked_by = decide(diff, kinds, strict)
    return replace(diff, verdict=verdict, blocked_by=blocked_by)


def _widened(before: Side, after: Side) -> list[Weakening]:
    return [*widened_services(before, after), *widened_names(before.gate.rules, after.gate.rules)]
