"""The parts that the pages of a line and of an item of equipment have alike."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from checker.model.outcomes import Outcome, Status
from checker.render.failures import leading
from checker.render.report.figures import Figures
from checker.render.report.labels import input_label
from checker.render.report.listing import GAP, WIDTH, set_row, width_of, wrapped
from checker.render.report.paper.cases import Shown
from checker.render.report.paper.parts import Need, Part, Row, packed, table_row, tapered, text_row
from checker.render.report.sheet_tables import ValueRow
from checker.render.wording import counted
from checker.result.calculation import Calculation, Step
from checker.result.lines import SubjectCase, SubjectResult

_STEP_WIDTHS = (118.0, 297.0, 89.0)
_SEGMENT = re.compile(r"Segment (\d+):")
_ASIDES = ("Highest", "Choking margin", "Superficial liquid", "Density with")
_VERBS = {
    Outcome.PASS: "passes",
    Outcome.WARN: "warns",
    Outcome.FAIL: "fails",
    Outcome.WAIVED: "is waived",
    Outcome.NOT_EVALUATED: "is not evaluated",
}
_MOST_NAMED = 6


def about(subject: SubjectResult, facts: Mapping[str, str]) -> list[Part]:
    """What it is, and where it was typed."""
    told = {key: text for key, text in facts.items() if text and key != "notes"}
    own = [f"{input_label(k)}: {text}" for k, text in told.items() if not k.startswith("meta.")]
    listed = [f"{input_label(k)}: {text}" for k, text in told.items() if k.startswith("meta.")]
    own.append(f"Written at: {subject.location}")
    notes = wrapped(f"Notes: {facts['notes']}", WIDTH - GAP) if facts.get("notes") else []
    return [
        Part(noun, rows, banded=False)
        for noun, rows in (
            ("fact", tapered(packed(own, Need.VITAL, most_lines=2), 3, Need.USEFUL)),
            ("unchecked field", tapered(packed(listed, Need.DETAIL, "quiet", 1), 2, Need.NONE)),
            ("note line", tapered((Row([line], Need.USEFUL) for line in notes), 3, Need.SPARE)),
        )
    ]


def verdict(
    subject: SubjectResult, shown: Shown, titles: Mapping[str, str], figures: Figures
) -> Part:
    """The governing check, the cases that were not simply solved, and the advice."""
    case, check = leading(subject)
    rows = []
    if check and ((finding := figures.finding(check)) or check.outcome is not Outcome.PASS):
        where = f" in case {case.name}" if len(subject.cases) > 1 else ""
        title = (titles.get(check.rule) or check.rule).rstrip(".")
        text = f"Governing check: “{title}” {_VERBS[check.outcome]}{where}"
        text += f": {finding}" if finding else ""
        rows.append(text_row(text, Need.ALWAYS, "stressed", 3))
    rows += (text_row(text, Need.ALWAYS, "", 3) for text in _states(subject.cases, shown))
    if subject.advice:
        rows.append(text_row(f"Advice: {subject.advice.message}", Need.ALWAYS))
    letters = [f"{head} is “{name}”." for name, head in shown.heads.items() if head != name]
    rows += packed(letters, Need.ALWAYS, most_lines=1)
    return Part("remark", [row._replace(look=f"lead {row.look}") for row in rows], banded=False)


def _states(cases: Sequence[SubjectCase], shown: Shown) -> Iterator[str]:
    """Where there are many reasons, those of the cases that have no column are left to part 1."""
    odd = [case for case in cases if case.status is not Status.SOLVED or _is_choked(case)]
    is_few = len({case.reason for case in odd}) <= _MOST_NAMED
    groups: dict[tuple[str, str], list[str]] = {}
    for case in odd:
        reason = case.reason if is_few or case.name in shown.heads else "part 1 says why"
        if case.status is Status.SOLVED:
            key = "choked", reason or "the exit stands above the back pressure"
        else:
            key = case.status.replace("-", " "), reason
        groups.setdefault(key, []).append(case.name)
    for (state, reason), names in groups.items():
        opening = f"Case {names[0]} is" if len(names) == 1 else f"Cases {_some(names)} are"
        yield f"{opening} {state}" + (f": {reason}" if reason else "")


def _is_choked(case: SubjectCase) -> bool:
    return getattr(case, "choked", False)


def values_part(
    title: str,
    cases: Sequence[str],
    shown: Shown,
    values: Iterable[ValueRow],
    need: Callable[[str], Need],
) -> Part:
    """The cases side by side. `need` goes by a row's label."""
    values, heads, width = list(values), [shown.heads[name] for name in cases], shown.widths[1]
    widest = max((width_of(w) for row in values for v in row.values for w in v.split()), default=0)
    column = max(shown.value_width, min(widest + GAP + 1, (width - 80) / max(len(heads), 1)))
    widths = [width - column * len(heads), *[-column] * len(heads)]
    rows = [
        table_row([f"{label} ({unit})" if unit else label, *numbers], widths, need(label))
        for label, unit, numbers in values
    ]
    return Part("result", rows, set_row([title, *heads], widths, bold=True))


def working_part(case: str, calculation: Calculation, governing: str = "") -> Part:
    """`governing` is the label of the metric that governs, whose step is kept."""
    topic = governing.lower().removesuffix(" ρv²")
    rows = [_step_row(step, _need(step, topic)) for step in calculation.steps]
    if calculation.method_reason:
        rows.insert(0, text_row(f"Method: {calculation.method_reason}", Need.MAIN))
    title = f"Working for case {case}, in SI units with absolute pressures"
    return Part("step", rows, text_row(title, Need.MAIN, "stressed", 1).lines)


def _step_row(step: Step, need: Need) -> Row:
    sums = " → ".join(filter(None, (step.equation, step.numbers)))
    if width_of(sums) > _STEP_WIDTHS[1] - GAP:
        sums = f"{step.equation}\n{step.numbers}"
    return table_row([step.title, sums, step.result], _STEP_WIDTHS, need, most_lines=5)


def _need(step: Step, topic: str) -> Need:
    """The way to the drop outranks what follows from it, and the first segment the rest."""
    segment = int(match[1]) if (match := _SEGMENT.match(step.title)) else 0
    if step.result.startswith("p₁ − p₂"):
        return Need.MAIN if segment < 2 else Need.USEFUL if segment == 2 else Need.DETAIL
    if segment > 1 or step.title.startswith("Error of"):
        return Need.MINOR
    if topic and step.title.lower().removeprefix("highest ").startswith(topic):
        return Need.MAIN
    return Need.DETAIL if step.title.startswith(_ASIDES) else Need.USEFUL


def assumptions_part(assumptions: Iterable[tuple[str, str]]) -> Part:
    texts = (f"In {cases}: {text}" if cases else text for text, cases in assumptions)
    rows = tapered(packed(texts, Need.MAIN), 3, Need.USEFUL)
    return Part("assumption", rows, ["Assumptions"], banded=False)


def elsewhere(
    shown: Shown, worked: str | None, calculations: Mapping[str, Calculation]
) -> list[str]:
    """The cases, and the working, that no page has room for."""
    rest = []
    if unworked := [
        n for n in shown.heads if n != worked and n in calculations and calculations[n].steps
    ]:
        rest.append(f"the working of {shown.named(unworked)}")
    if shown.others:
        names = _some([case.name for case in shown.others])
        rest.append(f"the inputs and results of {counted(len(shown.others), 'case')} ({names})")
    return rest


def _some(names: Sequence[str]) -> str:
    short = [name if len(name) <= 40 else f"{name[:39]}…" for name in names[:_MOST_NAMED]]
    return ", ".join(short) + (f" and {len(names) - len(short):,} more" * (len(names) > len(short)))
