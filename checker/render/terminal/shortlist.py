"""Choose what a terminal shows of a large result, and say what it leaves out."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from checker.model.outcomes import Outcome
from checker.problems import Problem
from checker.render.failures import LENGTH_KNOWN, finding_heads
from checker.render.terminal.safe_text import indented, visible
from checker.render.wording import counted
from checker.result.columns import FindingHead
from checker.result.lines import SubjectFinding
from checker.result.run import Result
from checker.rules.subjects import Subject

MOST_SHOWN = 50  # cases, and as many problems
MOST_ALIKE = 10  # of those, where not all fit
_MOST_RULES_NAMED = 8
_MOST_LINES_NAMED = 3
_SERVICE_KNOWN, _UNKNOWN_SERVICE = "service-known", r'no loaded pack knows the service ("[^"]*")'
_HOW_TO_SEE = "see them all with --all, or in a report such as --report report.html"
_ENDINGS = {Outcome.FAIL: "failed", Outcome.WARN: "warned", Outcome.NOT_EVALUATED: "not evaluated"}


class _Entry(NamedTuple):
    head: FindingHead
    place: int


def worst_cases(result: Result, *, everything: bool) -> tuple[list[list[SubjectFinding]], str]:
    """The findings of each case to show, worst first, and what there is to say of the rest."""
    findings = result.all_findings
    by_case: dict[tuple[Subject, str], list[_Entry]] = {}
    heads = finding_heads(result)
    no_length = [] if everything else _without_length(heads)
    unknown = {} if everything else _unknown_services(heads, findings)
    for place, head in enumerate(heads):
        if not (no_length and _is_of_length(head)) and place not in unknown:
            by_case.setdefault((head.subject, head.case), []).append(_Entry(head, place))
    cases = list(by_case.values())
    if result.gaps:
        cases.sort(key=lambda case: not _has_failure(case))
    chosen = set(range(len(cases))) if everything else _choose(list(map(_likeness, cases)))
    shown = [[findings[entry.place] for entry in cases[index]] for index in sorted(chosen)]
    others = [case for index, case in enumerate(cases) if index not in chosen]
    paragraphs = (
        others and _other_cases(others),
        no_length and _on_lengths(no_length),
        unknown and _on_services(heads, unknown),
    )
    return shown, "\n\n".join(text for text in paragraphs if text)


def worst_problems(problems: Sequence[Problem], *, everything: bool) -> tuple[list[Problem], str]:
    """Errors have the first claim. Those shown stay in reading order."""
    if everything or len(problems) <= MOST_SHOWN:
        return list(problems), ""
    order = sorted(range(len(problems)), key=lambda index: problems[index].severity != "error")
    chosen = {order[place] for place in _choose([problems[index].message for index in order])}
    others = Counter(problems[index].severity for index in order if index not in chosen)
    tally = ", ".join(counted(number, severity) for severity, number in others.items())
    heading = f"and {counted(others.total(), 'more problem')} in the input: {tally}"
    return [problems[index] for index in sorted(chosen)], f"{heading}\n{indented(_HOW_TO_SEE)}"


def _is_of_length(head: FindingHead) -> bool:
    return head.rule == LENGTH_KNOWN and head.outcome is Outcome.WARN


def _without_length(heads: Sequence[FindingHead]) -> list[str]:
    """The lines, if there are several. Many lists have no lengths at all."""
    lines = dict.fromkeys(str(head.subject) for head in heads if _is_of_length(head))
    return list(lines) if len(lines) > 1 else []


def _unknown_services(
    heads: Sequence[FindingHead], findings: Sequence[SubjectFinding]
) -> dict[int, str]:
    """By place, if there are several. One that looks misspelt keeps its own paragraph."""
    warned = (_SERVICE_KNOWN, Outcome.WARN)
    places = (place for place, head in enumerate(heads) if (head.rule, head.outcome) == warned)
    matches = ((at, re.fullmatch(_UNKNOWN_SERVICE, findings[at].check.message)) for at in places)
    unknown = {place: match[1] for place, match in matches if match}
    return unknown if len({heads[place].subject for place in unknown}) > 1 else {}


def _on_services(heads: Sequence[FindingHead], unknown: dict[int, str]) -> str:
    lines = list(dict.fromkeys(str(heads[place].subject) for place in unknown))
    services = list(dict.fromkeys(unknown.values()))
    said = f"no loaded pack knows the service{'s' * (len(services) > 1)} {', '.join(services)}"
    return (
        f"{_warned(lines)}\n{indented(f'{_SERVICE_KNOWN}  {said}')}\n"
        "    correct each, load the pack that knows it, or list it under services in a pack"
    )


def _warned(lines: Sequence[str]) -> str:
    names = ", ".join([*lines[:_MOST_LINES_NAMED], *["…"] * (len(lines) > _MOST_LINES_NAMED)])
    return f"WARN  {counted(len(lines), 'line')}  {visible(names)}"


def _on_lengths(lines: Sequence[str]) -> str:
    return (
        f"{_warned(lines)}\n"
        f"  {LENGTH_KNOWN}  they have no length, so each is checked at its stated condition alone\n"
        "    give each line a length"
    )


def _likeness(case: list[_Entry]) -> Hashable:
    """None for a failure, which never gives way to something milder."""
    worst = case[0].head
    return None if _has_failure(case) else (worst.outcome, worst.rule)


def _has_failure(case: list[_Entry]) -> bool:
    return any(entry.head.outcome is Outcome.FAIL for entry in case)


def _choose(likenesses: Sequence[Hashable]) -> set[int]:
    if len(likenesses) <= MOST_SHOWN:
        return set(range(len(likenesses)))
    seen: Counter[Hashable] = Counter()
    chosen = set()
    for index, likeness in enumerate(likenesses):
        seen[likeness] += 1
        if likeness is None or seen[likeness] <= MOST_ALIKE:
            chosen.add(index)
            if len(chosen) == MOST_SHOWN:
                break
    return chosen


def _other_cases(cases: list[list[_Entry]]) -> str:
    outcomes = Counter(case[0].head.outcome for case in cases)
    rules = Counter((entry.head.outcome, entry.head.rule) for case in cases for entry in case)
    tally = ", ".join(f"{number:,} {_ENDINGS.get(end, end)}" for end, number in outcomes.items())
    named = [
        f"{rule} ({outcome})  {counted(number, 'case')}"
        for (outcome, rule), number in list(rules.items())[:_MOST_RULES_NAMED]
    ]
    if len(rules) > len(named):
        named.append("and other rules")
    heading = f"and {counted(len(cases), 'more case')} with findings: {tally}"
    return "\n".join((heading, *map(indented, (*named, _HOW_TO_SEE))))
