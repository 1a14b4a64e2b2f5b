"""A large result on one screen: what was judged, what failed, what holds back the rest."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest

from checker.model.gaps import GapState
from checker.model.outcomes import Outcome
from checker.problems import Problem
from checker.read.line_lists.use import NO_PROPERTY, NOT_YET
from checker.read.models.keys import own_limits
from checker.render.failures import finding_heads
from checker.render.held_back import accepted_sentence, causes, own_findings
from checker.render.not_checked import built_id_notes, unsolved_sentences, unused_sentences
from checker.render.terminal.columns import aligned
from checker.render.terminal.duties import duty_lines
from checker.render.terminal.problems import problem_text
from checker.render.terminal.safe_text import indented, visible
from checker.render.wording import check_sentence, counted, outcome_label
from checker.result.columns import FindingHead
from checker.result.run import Result
from checker.rules.subjects import Subject
from checker.units.kinds import UnitSystem

HEIGHT, WIDTH = 40, 100
_LIMITS = {key.replace("_", "-") for key in own_limits()} | {"class-rating", "wall-thickness"}
_PLAIN_PATH = re.compile(r"[\w./:-]+")
_WORDS = {Outcome.FAIL: "FAILED", Outcome.WARN: "warned", Outcome.WAIVED: "waived"}
# How many rules, findings, causes and problems to show. The first that fits is taken.
_ALLOWANCES = ((8, 8, 8, 5), (6, 5, 6, 4), (5, 4, 5, 3), (4, 3, 5, 2), (3, 3, 4, 1), (3, 2, 3, 1))


def one_screen(result: Result, units: UnitSystem, verdict: str) -> str:
    heads = finding_heads(result)
    own = {place: heads[place] for place in own_findings(result)}
    judged, worst = _judged_rows(result, heads), _worst_of_each_rule_in_turn(own)
    held_back, problems = _held_back_rows(result, own), _problems_by_weight(result.problems)
    sized = [
        f"{network.id}  {case.name}  {duty}"
        for network in result.networks
        for case in network.cases
        for duty in duty_lines(case, units, every_item=False)
    ]
    for rules, findings, most_causes, most_problems in _ALLOWANCES:
        paragraphs = (
            _listed("Judged", judged, rules, "rule"),
            _findings(result, units, worst, findings),
            [_cut(visible(text), rows=2) for text in unsolved_sentences(result)[:most_problems]],
            _listed("Sized", sized, findings, "duty point"),
            _listed("Held back", held_back, most_causes, "cause"),
            _problems(problems, most_problems),
            _not_checked(result),
            _next_steps(result),
            filter(None, [units_hint(result, units)]),
            [verdict],
        )
        text = "\n\n".join("\n".join(lines) for lines in map(list, paragraphs) if lines) + "\n"
        if height(text) <= HEIGHT:
            break
    return text


def height(text: str) -> int:
    """In rows, where a terminal wraps a long line."""
    return sum(max(1, -(-len(line) // WIDTH)) for line in text.splitlines())


def _judged_rows(result: Result, heads: Sequence[FindingHead]) -> list[str]:
    """Rules with failures first. A check of the input is listed only if it found something."""
    found = Counter((head.rule, head.outcome) for head in heads)
    rows = []
    for rule in result.rules:
        made = rule.cases_judged
        tally = [f"{n:,} {word}" for end, word in _WORDS.items() if (n := found[rule.id, end])]
        if made and (tally or rule.id in _LIMITS or rule.origin != "built in"):
            order = (-found[rule.id, Outcome.FAIL], -found[rule.id, Outcome.WARN], -made)
            rows.append((order, (rule.id, counted(made, "case"), ", ".join(tally) or "all passed")))
    return list(aligned([cells for _, cells in sorted(rows)], right=(1,)))


def _worst_of_each_rule_in_turn(findings: dict[int, FindingHead]) -> list[int]:
    """The failures, or else the warnings, with a line once for each rule."""
    for outcome in (Outcome.FAIL, Outcome.WARN):
        by_rule: dict[str, dict[Subject, int]] = {}
        for place, head in findings.items():
            if head.outcome is outcome:
                by_rule.setdefault(head.rule, {}).setdefault(head.subject, place)
        if by_rule:
            turns = chain(*zip_longest(*(places.values() for places in by_rule.values())))
            return [place for place in turns if place is not None]
    return []


def _findings(result: Result, units: UnitSystem, worst: Sequence[int], most: int) -> Iterator[str]:
    if len(worst) > most:
        yield f"Worst findings ({most} of {len(worst):,})"
    for place in sorted(worst[:most]):
        finding = result.all_findings[place]
        subject, case, check = finding.subject, finding.case, finding.check
        label = outcome_label(check.outcome)
        yield visible(f"{label}  {subject.name}  {case.name}  {case.location.brief}")
        details = filter(None, (check_sentence(check, units, subject.atmosphere), check.message))
        yield _cut(indented(f"{check.rule}  {': '.join(details)}"), rows=2)
        if subject.advice and subject.outcome is check.outcome:
            yield _cut(indented(subject.advice.message))


def _held_back_rows(result: Result, findings: dict[int, FindingHead]) -> list[str]:
    rows = [(cause.lines, cause.message) for cause in causes(result, merged=True)]
    by_rule: dict[str, dict[Subject, int]] = {}
    for place, head in findings.items():
        if head.outcome is Outcome.NOT_EVALUATED:
            by_rule.setdefault(head.rule, {}).setdefault(head.subject, place)
    for rule, places in by_rule.items():
        name, first = next(iter(places.items()))
        message = result.all_findings[first].check.message
        rows.append((len(places), f"{rule}, first at {name}: {message}"))
    rows.sort(key=lambda row: -row[0])
    return list(aligned([(counted(lines, "line"), text) for lines, text in rows], right=(0,)))


def _listed(heading: str, rows: Sequence[str], most: int, noun: str) -> Iterator[str]:
    if rows:
        yield heading if len(rows) <= most else f"{heading} ({most} of {counted(len(rows), noun)})"
    for row in rows[:most]:
        # `indented` strips the space that aligns a count.
        yield _cut(" " * (len(row) - len(row.lstrip())) + indented(row), rows=1)


def _problems_by_weight(problems: Sequence[Problem]) -> list[list[Problem]]:
    """Those with one message together; errors first, and then those with the most cells."""
    alike: dict[tuple[str, str], list[Problem]] = {}
    for problem in problems:
        alike.setdefault((problem.severity, problem.message), []).append(problem)
    return sorted(
        alike.values(),
        key=lambda same: (same[0].severity != "error", -sum(1 + len(p.others) for p in same)),
    )


def _problems(groups: Sequence[Sequence[Problem]], most: int) -> Iterator[str]:
    """A mend to paste is never cut."""
    if len(groups) > most:
        yield f"Problems in the input ({most} of {len(groups):,} that differ)"
    for same in groups[:most]:
        heading, *mend = problem_text(same[0]).split("\n")
        yield _cut(heading, rows=2)
        if len(same) > 1:
            yield indented(f"and the same in {counted(len(same) - 1, 'more place')}")
        yield from mend


def _not_checked(result: Result) -> Iterator[str]:
    yield from (_cut(visible(note), rows=2) for note in built_id_notes(result))
    sentences = [*unused_sentences(result, most_named=2), accepted_sentence(result)]
    if shown := [_cut(indented(text), rows=2) for text in sentences if text]:
        yield from ("Not checked", *shown)


def how_to_ask(result: Result) -> str:
    """Empty if no gap that it would ask about holds a line back."""
    held = (one.gap for one in result.gaps if one.held_back)
    if not any(gap.state is not GapState.UNUSABLE or _is_asked(gap.message) for gap in held):
        return ""
    request = result.request
    paths = "".join(f" {_quoted(path)}" for path in request.paths or ())
    paths += "".join(f" --rules {_quoted(pack)}" for pack in request.rules)
    is_taken = any(file.path.endswith("answers.xlsx") for file in result.inputs)
    name = "answers-2.xlsx" if is_taken else "answers.xlsx"
    return indented(f"linegate gaps{paths} --output {name}  writes the open questions")


def _is_asked(fault: str) -> bool:
    return NOT_YET in fault or NO_PROPERTY in fault


def units_hint(result: Result, units: UnitSystem) -> str:
    if not (result.suggests_us_units and units is UnitSystem.SI):
        return ""
    return "Your input is in US units. To see the results in them, add --units us."


def _next_steps(result: Result) -> Iterator[str]:
    yield from filter(None, ("Next", how_to_ask(result)))
    content = "each line's result"
    if any(one.gap.key == "flow" for one in result.gaps):
        content += " and capacity"
    yield indented(f"add --report results.xlsx for {content}, or --all to see everything here")


def _quoted(path: str) -> str:
    return path if _PLAIN_PATH.fullmatch(path) else f'"{path}"'


def _cut(line: str, rows: int = 1) -> str:
    return line if len(line) <= rows * WIDTH else f"{line[: rows * WIDTH - 1]}…"
