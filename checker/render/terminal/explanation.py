"""One line's calculation for a terminal, step by step."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping

from checker.model.metrics import METRICS
from checker.model.outcomes import Outcome, Status
from checker.render.report import sheet_tables as tables
from checker.render.report.facts import facts_of
from checker.render.report.figures import Figures
from checker.render.terminal.check import problem_text
from checker.render.terminal.columns import aligned
from checker.render.terminal.safe_text import indented, visible
from checker.render.wording import counted, outcome_label, waiver_sentence
from checker.result.calculation import Calculation
from checker.result.explanation import CaseExplanation, Explanation, MethodResult
from checker.result.lines import CaseResult, SubjectCase, SubjectFinding, SubjectResult
from checker.rules.subjects import NODE

WORKING = "Working, in SI units with absolute pressures"
_WIDTH = 98
_MOST_OTHER_FINDINGS = 10
_COMPARED = {
    "pressure_drop": "Drop",
    "outlet_temperature": "Outlet T",
    "mach": "Mach",
    "choking_margin": "Choking margin",
}
_COMPARED_IN_TWO_PHASE = {
    "pressure_drop": "Drop",
    "friction_drop": "Friction",
    "static_drop": "Static",
    "holdup": "Holdup",
}


def render_explanation(explanation: Explanation) -> str:
    line, problems = explanation.line, list(map(problem_text, explanation.problems))
    if line is None:
        return "\n\n".join(problems) + "\n"
    figures = Figures(explanation.units, line.atmosphere)
    facts = facts_of(line)
    others = explanation.network_findings
    parts = "nodes" if all(f.subject.kind == NODE.noun for f in others) else "nodes and equipment"
    paragraphs = [
        section(f"Line {line.id}  {line.location.brief}", aligned(facts.main)),
        *(text for case in explanation.cases for text in _case_sections(case, figures)),
        *([section("Advice", wrapped(line.advice.message))] if line.advice else []),
        *sections({f"Findings on the {parts} of its network": _others(explanation)}),
        *sections({"Other columns, which no check reads": aligned(facts.administrative)}),
        *problems,
        outcome_line(line, explanation.has_errors) + _of_failing_others(others),
    ]
    return "\n\n".join(paragraphs) + "\n"


def section(title: str, lines: Iterable[str]) -> str:
    """Lines keep their own indent, under that of the section."""
    body = (" " * (len(line) - len(line.lstrip())) + indented(line) for line in lines)
    return "\n".join((visible(title), *(line.rstrip() for line in body)))


def wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        visible(text), _WIDTH, initial_indent=indent, subsequent_indent=f"{indent}  ",
        break_long_words=False, break_on_hyphens=False,
    )  # fmt: skip


def _case_sections(explained: CaseExplanation, figures: Figures) -> Iterator[str]:
    case, calculation = explained.case, explained.calculation
    yield case_heading(case)
    if calculation is None:
        return
    properties = tables.property_rows([calculation], figures)
    results = tables.result_rows([case], figures)
    parts = {
        "Inputs": input_lines(calculation, figures),
        "Assumptions": assumption_lines(calculation),
        "Properties": aligned([(row.label, f"{row.values[0]} {row.unit}") for row in properties]),
        WORKING: working_lines(calculation),
        "Results": aligned([(row.label, *row.values, row.unit) for row in results], right=(1,)),
        "Checks": check_lines(case, figures),
        "Methods side by side": _methods(explained, figures),
    }
    yield from sections(parts)


def case_heading(case: SubjectCase) -> str:
    return section(f"== Case {case.name}: {outcome_label(case.outcome)} ==", wrapped(case.reason))


def sections(parts: Mapping[str, Iterable[str]]) -> Iterator[str]:
    """Those that are not empty."""
    for heading, lines in parts.items():
        if body := list(lines):
            yield section(heading, body)


def assumption_lines(calculation: Calculation) -> Iterator[str]:
    return (line for text in calculation.assumptions for line in wrapped(text))


def input_lines(calculation: Calculation, figures: Figures) -> Iterator[str]:
    table = tables.input_table([(tables.input_row(v, figures), "") for v in calculation.inputs])
    rows = ([*map(tables.plain, row), key] for row, key in zip(table.rows, table.keys, strict=True))
    return aligned([(*table.heads[:-1], "From", "Key"), *rows])


def working_lines(calculation: Calculation) -> Iterator[str]:
    yield from wrapped(calculation.method_reason)
    for number, step in enumerate(calculation.steps, start=1):
        yield f"{number}. {step.title}"
        for text in (step.equation, step.numbers, step.result and f"gives {step.result}"):
            yield from wrapped(text, "   ")


def check_lines(case: SubjectCase, figures: Figures) -> Iterator[str]:
    rows = [(outcome_label(c.outcome), c.rule, figures.finding(c)) for c in case.checks]
    for check, text in zip(case.checks, aligned(rows), strict=True):
        yield text
        yield from wrapped(waiver_sentence(check), "  ")
        yield from wrapped(check.mend, "  ")


def _methods(explained: CaseExplanation, figures: Figures) -> Iterator[str]:
    case, unknown = explained.case, explained.solved_for
    if unknown is None and "mass_flow" not in case.metrics:
        yield "No flow is known in this case, so there is nothing to compare."
        return
    if unknown is None and explained.calculation and explained.calculation.by_method:
        by_method = tables.method_rows([explained.calculation], figures)
        yield from aligned([(row.label, *row.values, row.unit) for row in by_method], right=(1,))
        return
    if unknown is None:
        yield "Without a length there is no drop to compare: the line is checked at one condition."
        return
    if not explained.methods:
        yield f"A {case.phase} has no other methods to compare."
        return
    labels = {unknown: METRICS[unknown].label, **_COMPARED}
    errors = ("Error", "Drop error")
    if case.phase == "two-phase":  # none of its methods is the right one
        errors = ("Difference", "In drop")
        labels = {unknown: METRICS[unknown].label, **_COMPARED_IN_TWO_PHASE}
    units = [figures.unit(METRICS[name].kind) for name in labels]
    rows = [
        ("Method", *labels.values(), *errors),
        ("", *units, "%", "%"),
        *(_method_row(method, case, list(labels), figures) for method in explained.methods),
    ]
    yield from aligned(rows, right=range(1, len(rows[0])))
    yield "* is the line's own method."
    solved = "flow" if unknown == "mass_flow" else f"absolute {labels[unknown].lower()}"
    if case.phase == "two-phase":
        reference = explained.methods[0].method
        yield f"Differences are from {reference}, in the {solved} and in the drop."
    else:
        yield f"Errors are against isothermal, in the {solved} and in the drop."
    for method in explained.methods:
        if method.remark and _is_solved(method):
            yield from wrapped(f"! {method.remark}.")


def _method_row(
    method: MethodResult, own: CaseResult, names: list[str], figures: Figures
) -> tuple[str, ...]:
    result = method.result
    marks = (
        "*" if method.method == own.method else "",
        "!" if method.remark and _is_solved(method) else "",
        "(choked)" if result and result.choked else "",
    )
    name = " ".join(filter(None, (method.method, *marks)))
    if result is None:
        return name, f"not applicable: {method.remark}"
    if not _is_solved(method):
        capacity = result.metrics.get("choked_flow")
        limit = "" if capacity is None else f" at {figures.flow(capacity)}"
        return name, f"no solution: {method.remark}{limit}"
    numbers = (
        figures.at(own.atmosphere_at(key)).number(result.metrics.get(key), METRICS[key].kind)
        for key in names
    )
    errors = (method.error, method.drop_error)
    return name, *numbers, *("–" if error is None else f"{100 * error:+z.3f}" for error in errors)


def _is_solved(method: MethodResult) -> bool:
    return method.result is not None and method.result.status is Status.SOLVED


def _others(explanation: Explanation) -> Iterator[str]:
    """A tailpipe may pass while the back pressure that it puts on its valve fails."""
    shown, rows = explanation.network_findings[:_MOST_OTHER_FINDINGS], []
    for found in shown:
        figures = Figures(explanation.units, found.subject.atmosphere)
        names = (found.subject.id, found.case.name, found.check.rule)
        rows.append((outcome_label(found.check.outcome), *names, figures.finding(found.check)))
    if rows:
        yield from aligned(rows)
    if more := len(explanation.network_findings) - len(shown):
        yield f"and {more:,} more, which linegate check --all shows"


def _of_failing_others(findings: Iterable[SubjectFinding]) -> str:
    failing = {(f.subject.kind, f.subject.id) for f in findings if f.check.outcome is Outcome.FAIL}
    nodes = sum(kind == NODE.noun for kind, _ in failing)
    places = [counted(nodes, "node")] if nodes else []
    if items := len(failing) - nodes:
        places.append(f"{counted(items, 'item')} of equipment")
    return f"; its network fails at {' and '.join(places)}" if failing else ""


def outcome_line(subject: SubjectResult, has_errors: bool) -> str:
    """Of all its cases, whichever were shown."""
    if has_errors:
        return visible(f"NOT EVALUATED  {subject.name}: the input has errors")
    cases = ", ".join(f"{c.name} {outcome_label(c.outcome).lower()}" for c in subject.cases)
    return visible(f"{outcome_label(subject.outcome, subject.is_idle)}  {subject.name}: {cases}")
