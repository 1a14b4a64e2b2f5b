"""Put the examples of each rule through the judge."""

from collections.abc import Collection
from dataclasses import replace

from checker.judge.judge import judge
from checker.judge.subjects.table import Table
from checker.result.lines import Check
from checker.result.rule_tests import ExampleResult, RuleTests
from checker.rules.place import RuleError
from checker.rules.rule import (
    NOT_APPLICABLE,
    AllOf,
    Condition,
    Example,
    Named,
    Not,
    Rule,
    RuleSet,
    plain_name,
)
from checker.rules.subjects import LINE
from checker.run.examples.cases import given_row, given_values, solved_line


def run_examples(rules: RuleSet) -> RuleTests:
    """Those of every pack rule that is switched on; none if a pack is broken."""
    tested = [] if rules.is_broken else [r for r in rules.rules if r.metric and r.enabled]
    results, problems = [], list(rules.problems)
    for rule in tested:
        for example in rule.examples:
            try:
                results.append(_judged(rule, example))
            except RuleError as error:
                problems.append(error.problem)
    without = tuple(rule.id for rule in tested if not rule.examples)
    return RuleTests(tuple(rules.titles), tuple(results), without, tuple(dict.fromkeys(problems)))


def _judged(rule: Rule, example: Example) -> ExampleResult:
    """A line with several cases has the outcome of the worst."""
    given = set(example.values)
    given.update(*(pair for pair in rule.applies_to.aliases.items() if not given.isdisjoint(pair)))
    table: Table
    if rule.applies_to is LINE and "line" in given:
        table = solved_line(example)
    else:
        table = given_values(example, rule) if rule.applies_to is LINE else given_row(example, rule)
        rule = replace(rule, when=_matching_the_rest(rule.when, given))
    columns = judge(table, RuleSet((rule,))).rules[rule.id]
    if not len(columns.rows):
        return ExampleResult(rule.id, example, NOT_APPLICABLE, None)
    check = Check(*columns.check(int(columns.severity.argmax())))
    return ExampleResult(rule.id, example, check.outcome.value, check)


def _matching_the_rest(when: Condition, given: Collection[str], negated: bool = False) -> Condition:
    """The condition, with each selector that is not given decided in favour of the rule."""
    if isinstance(when, Not):
        return Not(_matching_the_rest(when.condition, given, not negated))
    if isinstance(when, AllOf):
        # Of alternatives, an example that speaks of one does not match by another's name.
        is_choice = negated and _is_given(when, given)
        parts = (
            part if is_choice and _is_on_names(part) else _matching_the_rest(part, given, negated)
            for part in when.conditions
        )
        return AllOf(tuple(parts))
    if _is_given(when, given):
        return when
    return Not(AllOf()) if negated else AllOf()


def _is_on_names(when: Condition) -> bool:
    return _is_on_names(when.condition) if isinstance(when, Not) else isinstance(when, Named)


def _is_given(when: Condition, given: Collection[str]) -> bool:
    """Whether the example has any value that the condition reads."""
    if isinstance(when, Not):
        return _is_given(when.condition, given)
    if isinstance(when, AllOf):
        return any(_is_given(part, given) for part in when.conditions)
    if not isinstance(when, Named):
        return when.variable in given
    keys = (*when.names, when.key) if when.key == "given" else (when.key,)
    return not set(map(plain_name, keys)).isdisjoint(map(plain_name, given))
