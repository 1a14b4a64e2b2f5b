"""What the report says about the package as a whole."""

from collections import Counter
from collections.abc import Sequence

from checker.model.outcomes import Status, Verdict
from checker.problems import Problem
from checker.read.ledger import Omission
from checker.render.failures import hidden_failures
from checker.render.held_back import accepted_sentence, has_many_gaps
from checker.render.not_checked import not_checked_sentences, unsolved_sentences
from checker.render.wording import counted
from checker.result.lines import CaseResult, LineResult
from checker.result.run import Result, Tally

FINDINGS_ON_PAGE_ONE = 6
ERRORS_ON_PAGE_ONE = 3
CAUSES_ON_PAGE_ONE = 4


def document_reference(result: Result) -> str:
    """For the foot of every page."""
    number, revision = result.project.get("number"), result.project.get("revision")
    reference = f"Document {number}" if number else "No document number"
    return f"{reference}, revision {revision}" if revision else reference


def verdict_meaning(result: Result) -> str:
    counts = result.counts
    if result.verdict is Verdict.INCOMPLETE:
        extent = "Not everything" if _has_judged(result) else "Nothing"
        sentences = [f"This is not a pass. {extent} could be checked."]
    elif result.verdict is Verdict.FAIL:
        sentences = ["The package does not meet its rules."]
    else:
        checked = [counted(_checked(counts), "line")] if counts.lines else []
        checked += [_counted(_checked(counts.equipment), "item")] if counts.equipment else []
        sentences = [f"No check failed on the {' and '.join(checked)} checked."]
    sentences += _remarks(counts, "line", result.strict)
    if hidden := hidden_failures(result):
        sentences.append(f"Of those, {hidden:,} FAILED a check that could be made.")
    if counts.skipped:
        sentences.append(f"{counted(counts.skipped, 'line')} skipped (not checked).")
    if counts.nodes:
        sentences += _remarks(counts.nodes, "node", result.strict)
    if counts.equipment:
        sentences += _remarks(counts.equipment, "item", result.strict)
    return " ".join(sentences)


def line_counts(result: Result) -> list[tuple[str, int]]:
    counts = result.counts
    tally = [("lines checked", _checked(counts)), *_by_outcome(counts)]
    if hidden := hidden_failures(result):
        tally.append(("of those FAILED", hidden))
    return [*tally, ("skipped", counts.skipped)]


def not_checked(result: Result) -> str:
    sentences = not_checked_sentences(result, most_named=2)
    unused = " ".join(sentences) or "Nothing in the input went unused."
    return f"{accepted_sentence(result)} {unused}".lstrip()


def by_message(entries: Sequence[Omission]) -> dict[str, list[Omission]]:
    alike: dict[str, list[Omission]] = {}
    for entry in entries:
        alike.setdefault(entry.message, []).append(entry)
    return alike


def unsolved(result: Result) -> str:
    """Why a network's lines all count as failed. Page one has room to name one case."""
    first, *others = unsolved_sentences(result) or [""]
    return f"{first} So do those of {counted(len(others), 'other case')}." if others else first


def errors(result: Result) -> list[Problem]:
    return [problem for problem in result.problems if problem.severity == "error"]


def placed_problems(result: Result, *, merged: bool) -> list[tuple[Problem, list[str]]]:
    """Each with its places. If `merged`, those that read the same stand once."""
    placed: dict[object, tuple[Problem, list[str]]] = {}
    for number, problem in enumerate(result.problems):
        key = (problem.severity, problem.message, problem.mend) if merged else number
        place = str(problem.location or "The run as a whole")
        placed.setdefault(key, (problem, []))[1].append(place)
    return list(placed.values())


def waivers_in_brief(result: Result) -> str:
    """Such as "3 waivers (2 applied, 1 expired)"."""
    states = Counter(waiver.state.replace("-", " ") for waiver in result.waivers)
    tally = ", ".join(f"{number:,} {state}" for state, number in states.items())
    return f"{counted(len(result.waivers), 'waiver')} ({tally})"


def parts(result: Result) -> dict[str, str]:
    """The numbered title of each part, by its anchor."""
    titles = {
        "findings": "Findings",
        "index": "Line index",
        **({"networks": "Networks"} if result.networks else {}),
        "sheets": "Calculation sheets",
        "basis": "Basis",
    }
    return {part: f"{number} {titles[part]}" for number, part in enumerate(titles, start=1)}


def count_rows(result: Result) -> list[list[tuple[str, int]]]:
    """A row for each kind of subject that the run has."""
    counts = result.counts
    rows = [line_counts(result)] if counts.lines or not counts.equipment else []
    for noun, tally in (("nodes", counts.nodes), ("equipment", counts.equipment)):
        if tally:
            rest = ("with no check", tally.without_checks)
            rows.append([(f"{noun} checked", _checked(tally)), *_by_outcome(tally), rest])
    if counts.equipment and counts.equipment.not_in_service:
        rows[-1].append(("not in service", counts.equipment.not_in_service))
    return rows


def subject_head(result: Result, cases: str = "case") -> str:
    """Of a column that names subjects."""
    if result.counts.equipment:
        return f"Line, node or equipment, and {cases}"
    return f"Line or node, and {cases}" if result.networks else f"Line and {cases}"


def unchecked_cases(
    result: Result, lines: Sequence[LineResult]
) -> list[tuple[LineResult, CaseResult]]:
    """Less those that the table of causes stands in for."""
    by_cause = has_many_gaps(result)
    return [
        (line, case)
        for line in lines
        for case in line.cases
        if case.status in (Status.SKIPPED, Status.NOT_EVALUATED) and not (by_cause and case.gaps)
    ]


def unmatched_rules(result: Result) -> list[str]:
    """Built-in checks are left out: that they found nothing to judge hides no gap in a pack."""
    return [
        rule.id
        for rule in result.rules
        if rule.enabled and not rule.cases_matched and rule.origin != "built in"
    ]


def line_in_brief(line: LineResult) -> str:
    return ", ".join(dict.fromkeys(filter(None, map(line.description.get, ("fluid", "service")))))


def _by_outcome(counts: Tally) -> list[tuple[str, int]]:
    return [
        ("passed", counts.passed),
        ("with warnings", counts.warned),
        ("failed", counts.failed),
        ("waived", counts.waived),
        ("not evaluated", counts.not_evaluated),
    ]


def _remarks(counts: Tally, noun: str, strict: bool) -> list[str]:
    warned = "warnings, which fail this strict run" if strict else "warnings"
    remarks = {
        "failed": counts.failed,
        f"had {warned}": counts.warned,
        "had a finding waived": counts.waived,
        "could not be evaluated": counts.not_evaluated,
    }
    return [f"{_counted(count, noun)} {remark}." for remark, count in remarks.items() if count]


def _counted(count: int, noun: str) -> str:
    return counted(count, noun) + (" of equipment" if noun == "item" else "")


def _has_judged(result: Result) -> bool:
    counts = result.counts
    return bool(_checked(counts) or (counts.equipment and _checked(counts.equipment))) or any(
        check.value is not None
        for line in result.lines
        for case in line.cases
        for check in case.checks
    )


def _checked(counts: Tally) -> int:
    return counts.passed + counts.warned + counts.failed + counts.waived
