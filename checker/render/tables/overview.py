"""The sheets that a reader opens first: each subject at a glance, and what was not checked."""

from collections.abc import Iterator, Mapping, Sequence

from checker.model.metrics import ALL_METRICS
from checker.model.outcomes import Outcome, Status, Verdict
from checker.read.line_lists.results import NOT_CHECKED_HEADERS, OVERVIEW_HEADERS
from checker.render.failures import LENGTH_KNOWN, failures_first, finding_heads, leading
from checker.render.held_back import accepted_sentence, causes, has_many_gaps
from checker.render.not_checked import (
    by_heading,
    not_checked_sentences,
    own_unmatched_rules,
    unsolved_sentences,
)
from checker.render.tables.layout import FAILS_AND_OPEN, NOT_IN_SERVICE
from checker.render.tables.results import (
    FIGURE_COLUMNS,
    figure_column,
    figures,
    id_width,
    metric_cells,
    warning_limit,
)
from checker.render.tables.table import Cell, Column, Table
from checker.render.terminal.check import verdict_line
from checker.render.wording import counted, margin_phrase, outcome_label, waiver_sentence
from checker.result.lines import Check, SubjectCase, SubjectResult
from checker.result.run import Result
from checker.result.subjects import all_subjects
from checker.rules.subjects import LINE, NODE

_VERDICTS = {
    Verdict.PASS: "This run: PASS",
    Verdict.FAIL: "This run: FAIL",
    Verdict.INCOMPLETE: "This run: INCOMPLETE. Not everything could be checked, so it is no pass.",
}
_VERBS = {Outcome.FAIL: "fails", Outcome.WARN: "warns on", Outcome.WAIVED: "has a waiver for"}
_FLOW = ("velocity", "pressure_drop")  # of a line, in the case that is shown
_MOST_TOLD = 2  # causes and errors above the table, which stays on screen
_LONGEST_TOLD = 110


def overview_table(result: Result) -> Table:
    """Worst first. A node that nothing judges has no row."""
    name, outcome, case, check = OVERVIEW_HEADERS
    columns = (
        Column(name, id_width(result)),
        Column(outcome, 15, is_outcome=True),
        Column(case, 11),
        Column(check, 30),
        *FIGURE_COLUMNS,
        Column("Margin", 17),
        *(figure_column(ALL_METRICS[at].label, ALL_METRICS[at].kind, result.units) for at in _FLOW),
        Column("Mend and advice", 36),
        Column("Remarks", 20),
    )
    subjects = (one for one in all_subjects(result) if one.outcome or one.kind != NODE.noun)
    titles = {rule.id: rule.title or rule.id for rule in result.rules}
    mends_gaps = not has_many_gaps(result)  # or else each cause is mended once, under Not checked
    of_flow = metric_cells(_FLOW, result.units)

    def row(subject: SubjectResult) -> Sequence[Cell]:
        case, check = leading(subject)
        *cells, mend, remarks = _row(subject, case, check, result, titles, mends_gaps)
        if subject.is_idle:
            cells[1:] = (NOT_IN_SERVICE, None, "Closed or cut off in every case", *[None] * 4)
        flow = of_flow(subject, case) if subject.kind == LINE.noun else [None] * len(_FLOW)
        return (*cells, *flow, mend, remarks)

    rows = map(row, sorted(subjects, key=failures_first))
    counts = _sentences(verdict_line(result).partition("  ")[2], *unsolved_sentences(result)[:1])
    banner = (_VERDICTS[result.verdict], _about(result), counts, _not_checked(result))
    return Table("Overview", columns, rows, banner)


def document_number(result: Result) -> str:
    """With its revision and the run's date, as far as they are known."""
    revision, day = result.project.get("revision"), result.as_of
    parts = (result.project.get("number"), revision and f"rev. {revision}", day and f"as of {day}")
    return ", ".join(part for part in parts if part)


def not_checked_table(result: Result) -> Table:
    columns = tuple(map(Column, NOT_CHECKED_HEADERS, (24, 28, 24, 54, 46)))
    rows: list[Sequence[Cell]] = [
        ("Held back", counted(one.lines, "line"), str(one.location), one.message, one.mend)
        for one in causes(result)
    ]
    rows += (
        (why, f"{one.part} {one.name}".strip(), str(one.location), one.message, one.mend)
        for why, entries in by_heading(result.not_checked).items()
        for one in entries
    )
    off = (rule for rule in result.rules if not rule.enabled)
    rows += (("Switched off", f"rule {rule.id}", rule.origin, rule.reason, None) for rule in off)
    rows += (
        ("Matched nothing", f"rule {rule.id}", rule.origin, rule.sentence, "check its `when`")
        for rule in own_unmatched_rules(result)
    )
    return Table("Not checked", columns, rows)


def _row(
    subject: SubjectResult,
    case: SubjectCase,
    check: Check | None,
    result: Result,
    titles: Mapping[str, str],
    mends_gaps: bool,
) -> Sequence[Cell]:
    is_open = subject.outcome is Outcome.NOT_EVALUATED
    fails = check is not None and check.outcome is Outcome.FAIL
    start = subject.name, FAILS_AND_OPEN if is_open and fails else outcome_label(subject.outcome)
    advice = subject.advice.message if subject.advice else ""
    gaps = _unjudged(subject.governing) if is_open else []
    lacking = "; ".join(dict.fromkeys(filter(None, (gap.message for gap in gaps)))) or case.reason
    mends = [gap.mend for gap in gaps] if mends_gaps else []
    if check is None or subject.outcome is None or (is_open and not fails):
        said = _sentences(*mends, advice), _sentences(*_others(subject, None))
        return (*start, case.name, _capital(lacking), None, None, None, None, *said)
    to_mend = check if check.outcome is not Outcome.PASS else subject.governing.governing
    remarks = (
        warning_limit(check, result.units, subject.atmosphere),
        waiver_sentence(check),
        *_others(subject, check),
        f"not evaluated: {lacking}" if is_open else "",
    )
    return (
        *start,
        case.name,
        _in_words(check, titles),
        *figures(check, result.units, subject.atmosphere),
        margin_phrase(check, result.units),
        _sentences(to_mend.mend if to_mend and subject.outcome is not Outcome.PASS else "", advice),
        _sentences(*remarks),
    )


def _unjudged(case: SubjectCase) -> list[Check]:
    return [check for check in case.checks if check.outcome is Outcome.NOT_EVALUATED]


def _in_words(check: Check, titles: Mapping[str, str]) -> str:
    """A title such as "The pump delivers" would read as praise beside a failure."""
    title = titles.get(check.rule, check.rule)
    if check.outcome is Outcome.PASS:
        return title if check.value is not None else "No limit applies"
    if check.message and (check.value is None or title.startswith("The ")):
        return _capital(check.message)
    return ": ".join(filter(None, (title, check.message)))


def _others(subject: SubjectResult, shown: Check | None) -> Iterator[str]:
    """What else it did not pass, in any case, and the cases that were skipped."""
    if subject.outcome is not Outcome.PASS:
        found = {(check.outcome, check.rule): 0 for case in subject.cases for check in case.checks}
        if shown:
            found.pop((shown.outcome, shown.rule))
        if found.pop((Outcome.WARN, LENGTH_KNOWN), None) is not None:
            yield "no length is given"
        for outcome, verb in _VERBS.items():
            if rules := [rule for end, rule in found if end is outcome]:
                yield f"{verb} {', '.join(rules)}"
    skipped = [case.name for case in subject.cases if case.status is Status.SKIPPED]
    if skipped and subject.outcome:
        yield f"skipped: {', '.join(skipped)}"


def _about(result: Result) -> str:
    by = f"Results of linegate {result.versions['linegate']}"
    return "  |  ".join(filter(None, (by, result.project.get("name"), document_number(result))))


def _not_checked(result: Result) -> str:
    errors = [problem.message for problem in result.problems if problem.severity == "error"]
    heads = finding_heads(result)
    short = len({head.subject for head in heads if head.rule == LENGTH_KNOWN})
    off = sum(not rule.enabled for rule in result.rules)
    said = _sentences(
        *(f"error in the input: {_brief(message)}" for message in errors[:_MOST_TOLD]),
        *not_checked_sentences(result, most_named=_MOST_TOLD),
        *(
            f"{counted(cause.lines, 'line')}: {_brief(cause.message)}"
            for cause in causes(result, merged=True)[:_MOST_TOLD]
        ),
        f"the pressure drop of {counted(short, 'line')} with no length" if short else "",
        f"{counted(off, 'rule')} switched off" if off else "",
        accepted_sentence(result),
    )
    if not said and result.verdict is Verdict.INCOMPLETE:
        said = "See the rows marked NOT EVALUATED."
    return f"What was not checked:  {said}" if said else "All of the input was used."


def _brief(text: str) -> str:
    return text if len(text) <= _LONGEST_TOLD else f"{text[: _LONGEST_TOLD - 1]}…"


def _sentences(*parts: str) -> str:
    said = dict.fromkeys(_capital(part).removesuffix(".") for part in parts if part)
    return " ".join(f"{sentence}." for sentence in said)


def _capital(text: str) -> str:
    """A rule's id or a key at the start stays as it is typed."""
    first = text.partition(" ")[0].rstrip(":,")
    return text[:1].upper() + text[1:] if first.isalpha() and first.islower() else text
