"""The built-in checks and every pack rule, over the whole columns of one table."""

from dataclasses import replace

import numpy as np

from checker.judge.checks.check import BuiltIn, Context
from checker.judge.columns import RuleColumns, Severity
from checker.judge.gaps import with_gaps
from checker.judge.judgement import Judgement
from checker.judge.pack_rule import judge_rule
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.releases.earlier import replays_before
from checker.rules.rule import Rule, RuleSet
from checker.units.kinds import Kind


def judge(table: Table, rules: RuleSet) -> Judgement:
    if not (isinstance(table, Cases) or len(table)):  # most runs have no nodes and no equipment
        return Judgement(table, {})
    if isinstance(table, Cases) and table.facts.codes and not replays_before("0.2.0"):
        table.answer_to_codes(rules)
    enabled = (rule for rule in rules.rules if rule.enabled)
    ordered = sorted(enabled, key=lambda rule: isinstance(rule, BuiltIn) and rule.after_packs)
    found: dict[str, RuleColumns] = {}
    kept: dict[str, RuleColumns] = {}

    def judged(rule: Rule, table: Table) -> RuleColumns | None:
        is_own = rule.applies_to is table.kind
        if rule.metric and is_own:
            return judge_rule(rule, rule.metric, table)
        if isinstance(rule, BuiltIn) and (test := rule.test if is_own else rule.on_others):
            return test(table, Context(rule, rule.needs(table), rules, found, kept))
        return None

    coldest = table.at_its_coldest()
    # NaN and infinity are expected in these columns, and each check names them itself.
    with np.errstate(invalid="ignore"):
        for rule in ordered:
            if (columns := judged(rule, table)) is None:
                continue
            if coldest is not None:
                from checker.judge.cooling import reads_temperature, with_cooling

                if reads_temperature(rule) and (colder := judged(rule, coldest)):
                    columns = with_cooling(columns, colder)
            found[rule.id], kept[rule.id] = columns, table.less_spared(rule, columns, rules)
        for check in rules.correcting:
            assert isinstance(check, BuiltIn)
            test = check.test if check.applies_to is table.kind else check.on_others
            if test and check.corrects:
                columns = test(table, Context(check, check.needs(table), rules, found, kept))
                if (blocks := columns.severity >= Severity.FAIL).any():
                    check.corrects.note()
                    kept[check.id] = columns.only(blocks)
    if isinstance(table, Cases) and table.facts.gaps:
        kept = with_gaps(table, rules, kept)
    if table.has_height.any():
        for rule in ordered:
            if rule.kind is Kind.PRESSURE and rule.id in kept:
                kept[rule.id] = _with_atmosphere(kept[rule.id], rule, table)
    return Judgement(table, kept)


def _with_atmosphere(columns: RuleColumns, rule: Rule, table: Table) -> RuleColumns:
    name = rule.stands_at if isinstance(rule, BuiltIn) else rule.metric
    local = np.where(table.has_height, table.atmosphere_at(name or ""), np.nan)[columns.rows]
    has_figure = np.isfinite(columns.value) | np.isfinite(columns.limit)
    return replace(columns, local_atmosphere=np.where(has_figure, local, np.nan))
