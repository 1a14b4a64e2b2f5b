"""Whether a relief valve's set pressure is held against its lines and its node."""

from pathlib import Path

import numpy as np

from checker.judge.checks.check import Context, built_in
from checker.judge.checks.coverage import covered_by
from checker.judge.checks.own_limits import limit_columns
from checker.judge.columns import UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond
from checker.judge.pack_rule import judge_rule
from checker.judge.selection import select
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Floats
from checker.read.document import noting_readings
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.rules.rule import Rule, keys_in, names_in, plain_name
from checker.rules.subjects import LINE, NODE

_DROPS = ("friction_drop", "pressure_drop", "drop_fraction")


def _has_setting(table: Table) -> Bools:
    return table.judged & ~np.isnan(table.variable("set_pressure"))


def _after_a_valve(cases: Cases) -> Bools:
    sets, index = cases.names("relief_part")
    is_after: Bools = np.array(["inlet" not in names for names in sets], dtype=bool)[index]
    return _has_setting(cases) & is_after


def _back_pressure(cases: Cases) -> Floats:
    return cases.variable("inlet_pressure")


@built_in(
    "line-set-pressure",
    title="A relief valve can open into its line",
    sentence="The back pressure in a tailpipe or header must be at most its set_pressure.",
    mend="use a larger pipe; if this line leads to the valve, set relief_part to inlet",
    kind=LINE.values["set_pressure"],
    needs=_after_a_valve,
    can_be_switched_off=False,
    instead_of_waiver="lower the back pressure: the valve cannot relieve against it",
)
def line_set_pressure(cases: Cases, context: Context) -> RuleColumns:
    notes, rows = Notes(), np.flatnonzero(context.judged)
    value, mend = _back_pressure(cases), context.check.mend
    side = limit_columns(cases, rows, "set_pressure", value, UPPER, mend, notes)
    return context.columns(rows, notes, **side)


def _reads_setting(rule: Rule) -> bool:
    return "set_pressure" in rule.limit_variables


def _caps(rule: Rule, metric: str) -> bool:
    return rule.metric == metric and "max" in rule.sides


def _caps_an_inlet_loss(rule: Rule) -> bool:
    """A limit on the drop of lines in general says nothing about a valve."""
    services = map(plain_name, names_in(rule.when, "service"))
    is_for_relief = not keys_in(rule.when).isdisjoint({"relief_part", "set_pressure"})
    is_for_relief |= plain_name("relief-inlet") in services
    return is_for_relief and any(_caps(rule, metric) for metric in _DROPS)


def _set_aside(table: Table, context: Context) -> Bools:
    """The rows whose rule on the set pressure a pack has switched off, with its reason."""
    rows = np.zeros(len(table), dtype=bool)
    for rule in context.rules.rules:
        if not rule.enabled and rule.applies_to is table.kind and _reads_setting(rule):
            rows |= select(rule.when, table, Notes()).possible
    return rows


def _wrongly_passed(table: Table, unjudged: Bools) -> Bools:
    """In a replay: those of the rows that are beyond the relief pack's limits."""
    from checker.judge.packs import load_rules  # which imports the checks

    with noting_readings():  # apart from the run's own, since the pack is no input of the record
        rules = load_rules(["relief"], Path()).rules if unjudged.any() else ()
    broken = np.zeros(len(table), dtype=bool)
    for rule in rules:
        if rule.metric and rule.applies_to is table.kind and _reads_setting(rule):
            columns = judge_rule(rule, rule.metric, table)
            broken[columns.rows[columns.severity == Severity.FAIL]] = True
    if (broken & unjudged).any():
        Correction.RELIEF_LINES.note()
    return broken & unjudged


@built_in(
    "set-pressure-judged",
    title="A rule holds the line to its set pressure",
    sentence="A line with a set_pressure must have a rule on its inlet loss or its back pressure.",
    details="Otherwise it is not evaluated, unless such a rule was switched off with a reason. "
    "Load the pack default or relief.",
    mend="load the pack relief, or add a rule whose limit reads set_pressure",
    needs=_has_setting,
    after_packs=True,
    corrects=Correction.RELIEF_LINES,
)
def set_pressure_judged(cases: Cases, context: Context) -> RuleColumns:
    notes, lacking = Notes(), context.judged
    if not lacking.any():
        return context.columns(np.arange(0), notes)
    is_after = _after_a_valve(cases)
    capped = is_after & covered_by(cases, context, lambda rule: _caps(rule, "inlet_pressure"))
    capped |= ~is_after & covered_by(cases, context, _caps_an_inlet_loss)
    judged = capped | covered_by(cases, context, _reads_setting) | _set_aside(cases, context)
    if replays_before("0.2.0"):
        judged = ~_wrongly_passed(cases, lacking & ~judged)
    else:
        judged |= is_after & is_beyond(_back_pressure(cases), cases.variable("set_pressure"), UPPER)
    rows = np.flatnonzero(lacking & ~judged)
    no_rule = Note("no loaded rule holds this line to its set_pressure", context.check.mend)
    no_length = Note("set_pressure cannot be checked without a length", "give the line a length")
    note = np.where(cases.has_length[rows], notes.number(no_rule), notes.number(no_length))
    return context.columns(rows, notes, severity=Severity.NOT_EVALUATED, note=note)


def _a_solved_valve(nodes: Table) -> Bools:
    has_kind = np.array(list(map(bool, nodes.labels["valve"])), dtype=bool)
    return nodes.solved & has_kind | _has_setting(nodes)


@built_in(
    "back-pressure-judged",
    title="A rule limits the valve's back pressure",
    sentence="A node with a set_pressure or a valve must have a rule on its pressure.",
    details="Otherwise it is not evaluated. It only warns if that rule was switched off, or if "
    "set-pressure fails. Load the pack default or relief.",
    mend="load the pack relief, or add a rule with applies_to: node and a max on pressure",
    applies_to=NODE,
    needs=_a_solved_valve,
    after_packs=True,
)
def back_pressure_judged(nodes: Table, context: Context) -> RuleColumns:
    """It only warns where the rule was switched off, or where the valve fails in any case."""
    capped = covered_by(nodes, context, lambda rule: _caps(rule, "pressure"))
    rows, notes = np.flatnonzero(context.judged & ~capped), Notes()
    fails = is_beyond(nodes.metric("pressure"), nodes.variable("set_pressure"), UPPER)
    blocks = context.judged & ~(capped | fails | _set_aside(nodes, context))
    if replays_before("0.2.0"):
        blocks = _wrongly_passed(nodes, blocks)
    note = Note("no loaded rule limits the back pressure on this relief valve", context.check.mend)
    severity = np.where(blocks[rows], Severity.NOT_EVALUATED, Severity.WARN)
    return context.columns(rows, notes, severity=severity, note=notes.number(note))
