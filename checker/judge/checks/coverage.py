"""Whether the packs have a rule for each subject, so that a pass means something."""

from collections.abc import Callable

import numpy as np

from checker.judge.checks.check import Context, any_input, built_in
from checker.judge.columns import RuleColumns, Severity
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.model.batch import Bools
from checker.model.metrics import METHOD_METRICS
from checker.rules.rule import Rule


def covered_by(
    table: Table, context: Context, counts: Callable[[Rule], bool], *, if_spared: bool = False
) -> Bools:
    """The rows that were judged by a pack rule which counts."""
    by, covered = context.found if if_spared else context.kept, np.zeros(len(table), dtype=bool)
    for rule in context.rules.rules:
        if rule.metric and rule.id in by and counts(rule):
            covered[by[rule.id].rows] = True
    return covered


def _checks_a_design(rule: Rule) -> bool:
    """A warning that a new edition added must not pass a line that had no rule before."""
    only_warns = rule.limits.keys().isdisjoint({"max", "min"})
    return rule.metric not in METHOD_METRICS and not (rule.is_added and only_warns)


@built_in(
    "rule-applies",
    title="A rule applies",
    sentence="Every solved case must be judged by at least one pack rule on its design.",
    details="Otherwise, or if a pack has errors, it is not evaluated. Rules on a method's error "
    "or spread do not count, nor do the warnings of lost pressure.",
    mend="add a rule that covers this case, extend the default pack, or skip it with a reason",
    needs=any_input,
    after_packs=True,
    can_be_switched_off=False,
    instead_of_waiver="add a rule that covers the line, or skip it with a reason",
)
def rule_applies(cases: Cases, context: Context) -> RuleColumns:
    if context.rules.is_broken:
        message = "a rule pack has errors, so rules may be missing"
        return context.flag(cases.judged, Severity.NOT_EVALUATED, message, "mend the pack")
    # A line at rest needs no rule, unless nothing flows anywhere.
    flows = not cases.idle[cases.solved].all()
    covered = covered_by(cases, context, _checks_a_design, if_spared=not flows)
    message = "no pack rule applies to this case, so its design was not checked"
    lacking = ~covered & ~(cases.idle & flows)
    return context.flag(lacking, Severity.NOT_EVALUATED, message, passes=False)
