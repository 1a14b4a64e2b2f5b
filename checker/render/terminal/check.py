"""The result for a terminal: findings, then problems in the input, then the verdict."""

import re
from collections.abc import Iterator, Mapping, Sequence

from checker.model.outcomes import Outcome, Verdict
from checker.read.yaml.parse import gc_paused
from checker.render.failures import hidden_failures
from checker.render.held_back import SMALL_RUN, has_many_gaps
from checker.render.not_checked import built_id_notes, not_checked_sentences, unsolved_sentences
from checker.render.terminal.duties import duty_lines, has_few_duty_points
from checker.render.terminal.one_screen import HEIGHT, height, how_to_ask, one_screen, units_hint
from checker.render.terminal.problems import problem_text
from checker.render.terminal.safe_text import indented, visible
from checker.render.terminal.shortlist import worst_cases, worst_problems
from checker.render.wording import (
    check_sentence,
    counted,
    counts_sentence,
    network_sentence,
    outcome_label,
    waiver_sentence,
)
from checker.result.lines import Check, SubjectFinding
from checker.result.run import Result
from checker.units.kinds import UnitSystem

__all__ = ["problem_text", "render_text", "verdict_line"]

# A warning on one of these metrics only repeats the failure of the check that it is listed under.
_NPSH = ("npsh_available", "npsh_margin", "npsh_ratio")
_ECHOES = {"npsh-required": _NPSH, "npsh-available": _NPSH, "design-pressure": ("design_pressure",)}
_NEXT_FAULT = re.compile(r"(?<=\.) (?=For )")  # in advice for several faults


@gc_paused()
def render_text(result: Result, units: UnitSystem, *, everything: bool = False) -> str:
    is_large = not everything and (result.counts.lines > SMALL_RUN or has_many_gaps(result))
    if not is_large or (len(result.all_findings) <= HEIGHT and not has_many_gaps(result)):
        text = _one_by_one(result, units, everything)
        if not is_large or height(text) <= HEIGHT:
            return text
    return one_screen(result, units, verdict_line(result))


def _one_by_one(result: Result, units: UnitSystem, everything: bool) -> str:
    cases, other_cases = worst_cases(result, everything=everything)
    problems, other_problems = worst_problems(result.problems, everything=everything)
    paragraphs = [
        *_finding_paragraphs(result, cases, units, everything),
        other_cases,
        *_network_paragraphs(result, units),
        "\n".join(map(visible, unsolved_sentences(result))),
        # After the findings, so that a fault is not scrolled away by those that it causes.
        *map(problem_text, problems),
        other_problems,
        *map(visible, built_id_notes(result)),
        f"Next\n{asking}" if result.sheets and (asking := how_to_ask(result)) else "",
        _not_checked(result),
        units_hint(result, units),
        verdict_line(result),
    ]
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _not_checked(result: Result) -> str:
    sentences = not_checked_sentences(result)
    return "\n".join(("Not checked", *map(indented, map(visible, sentences)))) if sentences else ""


def _finding_paragraphs(
    result: Result, by_case: Sequence[list[SubjectFinding]], units: UnitSystem, everything: bool
) -> Iterator[str]:
    """Advice holds for all of a line's cases, so it stands once, under the worst."""
    metrics = {} if everything else {rule.id: rule.metric for rule in result.rules}
    alike: dict[object, list[list[SubjectFinding]]] = {}
    for place, findings in enumerate(by_case):
        subject, case = findings[0].subject, findings[0].case
        is_gap = case.outcome is Outcome.NOT_EVALUATED and not everything
        checks = tuple(repr(finding.check) for finding in findings) if is_gap else place
        alike.setdefault((subject.kind, subject.name, checks), []).append(findings)
    advised = set()
    for findings, *others in alike.values():
        subject, case = findings[0].subject, findings[0].case
        cases = f"{case.name} (and {counted(len(others), 'more case')})" if others else case.name
        heading = (outcome_label(case.outcome), subject.name, cases, case.location.brief)
        echoes = _echoes([finding.check for finding in findings], metrics)
        lines = [visible("  ".join(heading)), *_check_lines(findings, units, echoes)]
        if subject.advice and (subject.kind, subject.name) not in advised:
            advised.add((subject.kind, subject.name))
            lines += map(indented, _NEXT_FAULT.split(subject.advice.message))
        yield "\n".join(lines)


def _echoes(checks: Sequence[Check], metrics: Mapping[str, str | None]) -> dict[str, str]:
    """For each rule whose warning only repeats a failure, the rule that failed."""
    failed = (check.rule for check in reversed(checks) if check.outcome is Outcome.FAIL)
    told = {metric: rule for rule in failed for metric in _ECHOES.get(rule, ())}
    warned = (check.rule for check in checks if check.outcome is Outcome.WARN and not check.waiver)
    return {rule: told[metric] for rule in warned if (metric := metrics.get(rule) or "") in told}


def _network_paragraphs(result: Result, units: UnitSystem) -> Iterator[str]:
    for network in result.networks:
        lines = [visible(f"network {network.id}  {network.location.brief}")]
        every_item = has_few_duty_points(network)
        for case in network.cases:
            sentence = network_sentence(network, case, units, brief=True)
            lines.append(indented(f"{case.name}  {sentence}"))
            duties = duty_lines(case, units, every_item=every_item)
            lines += (f"  {indented(duty)}" for duty in duties)
        yield "\n".join(lines)


def _check_lines(
    findings: list[SubjectFinding], units: UnitSystem, echoes: Mapping[str, str]
) -> Iterator[str]:
    """The findings of one case, worst first."""
    subject, case = findings[0].subject, findings[0].case
    for check in (finding.check for finding in findings if finding.check.rule not in echoes):
        label = "" if check.outcome is case.outcome else f" ({check.outcome})"
        details = filter(None, (check_sentence(check, units, subject.atmosphere), check.message))
        yield indented(f"{check.rule}{label}  {': '.join(details)}")
        for remark in filter(None, (waiver_sentence(check), check.mend)):
            yield f"  {indented(remark)}"
        if same := [rule for rule, failed in echoes.items() if failed == check.rule]:
            yield f"  {indented('the same cause warns on ' + ', '.join(same))}"


def verdict_line(result: Result) -> str:
    parts = [counts_sentence(result.counts)]
    if hidden := hidden_failures(result):
        parts.append(f"{hidden:,} of those not evaluated FAILED a check")
    for severity in ("error", "warning"):
        if number := sum(problem.severity == severity for problem in result.problems):
            parts.append(f"{counted(number, severity)} in the input")
    if result.excluded:
        parts.append(f"{counted(len(result.excluded), 'file')} excluded")
    if result.verdict is Verdict.FAIL and not result.counts.has_failures:
        parts.append("warnings fail under --strict")
    return f"{result.verdict.upper()}  {'; '.join(parts)}"
