"""A page's table of checks: a row for each rule, with the worst of all cases first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from checker.model.metrics import ALL_METRICS
from checker.model.outcomes import Outcome, Status
from checker.render.report.listing import GAP, WIDTH, set_row, width_of, wrapped
from checker.render.report.paper.cases import Shown
from checker.render.report.paper.digits import Rounded
from checker.render.report.paper.parts import CUT, Need, Part, Row, clipped, table_row
from checker.render.report.sheet_tables import by_rule
from checker.render.wording import outcome_label, waiver_sentence
from checker.result.lines import Check
from checker.result.ranking import check_rank
from checker.result.run import RuleSummary
from checker.units.kinds import Kind

ByCase = dict[str, Check]

_OUTCOME, _LEAST_LIMIT, _WIDEST_VALUE, _MARGIN = 34.0, 60.0, 52.0, (54.0, 82.0)
_LIMITS_SHARE = 0.42
_MOST_LINES = 10
_LONGEST_REASON = 200  # of a waiver, so that its approver and date are not what is cut


def rule_titles(rules: Iterable[RuleSummary]) -> dict[str, str]:
    """A rule with no title of its own has its metric's, by which nobody could find it."""
    return {
        rule.id: _cited(rule.title, rule.id) if _is_untitled(rule) else rule.title for rule in rules
    }


def _is_untitled(rule: RuleSummary) -> bool:
    metric = ALL_METRICS.get(rule.metric or "")
    return metric is not None and rule.title == metric.label and rule.origin != "default"


def _cited(title: str, rule: str) -> str:
    return title if title == rule or title.endswith(f" rule {rule}") else f"{title}, rule {rule}"


def checks_part(shown: Shown, titles: Mapping[str, str], figures: Rounded) -> Part:
    """Checks with no figure share a row: one for those that pass, and one for each cause of not
    being evaluated."""
    cases = [*shown.cases, *shown.others]
    rules: dict[tuple[str, int], ByCase] = {}
    for case in cases:
        for key, check in by_rule(case.checks).items():
            rules.setdefault(key, {})[case.name] = check
    told: list[ByCase] = []
    bare: list[ByCase] = []
    held_back: dict[tuple[tuple[str, str], ...], list[ByCase]] = {}
    for own in rules.values():
        if _are_only(Outcome.PASS, own):
            bare.append(own)
        elif _are_only(Outcome.NOT_EVALUATED, own):
            held_back.setdefault(tuple((n, c.message) for n, c in own.items()), []).append(own)
        else:
            told.append(own)
    told.sort(key=lambda own: _urgency(_worst(own)[1]))
    table = [_cells(own, shown, titles, figures) for own in told]
    widths = _widths(table, shown)
    rows = [_rule_row(*each, widths, shown, figures) for each in zip(told, table, strict=True)]
    failing = sum(_worst(own)[1].outcome is Outcome.FAIL for own in told)
    rows[failing:failing] = (_held_back_row(each, shown, titles) for each in held_back.values())
    # Where nothing could be solved, a row of passes on the input alone would mislead.
    if bare and any(case.status is not Status.NOT_EVALUATED for case in cases):
        names = "; ".join(_title(_worst(own)[1], titles).rstrip(".") for own in bare)
        lines = set_row([outcome_label(Outcome.PASS), names], widths)
        rows.append(Row(lines, Need.MAIN, items=len(bare)))
    margin = "Least margin" if len(cases) > 1 else "Margin"
    heads = ["Checks", "", "Limit", *shown.heads.values(), margin] if told else ["Checks"]
    return Part("passed check", rows, set_row(heads, widths, bold=True))


def _widths(table: Sequence[Sequence[str]], shown: Shown) -> list[float]:
    """Words and figures have the room that they need, and titles and limits share the rest."""

    def needed(texts: Iterable[str], least: float, most: float) -> float:
        lines = (line for text in texts for line in text.split("\n"))
        return min(max([least, *(width_of(line, bold=True) + GAP + 1 for line in lines)]), most)

    count = len(shown.cases)
    outcome = needed((cells[0].split()[-1] for cells in table), _OUTCOME, WIDTH)
    value = needed((c for cells in table for c in cells[3:-1]), shown.value_width, _WIDEST_VALUE)
    value = max(value, shown.value_width)
    margin = needed((cells[-1] for cells in table), *_MARGIN)
    rest = WIDTH - outcome - value * count - margin
    limit = needed((cells[2] for cells in table), _LEAST_LIMIT, _LIMITS_SHARE * rest)
    return [outcome, rest - limit, limit, *[-value] * count, -margin]


def _cells(own: ByCase, shown: Shown, titles: Mapping[str, str], figures: Rounded) -> list[str]:
    name, worst = _worst(own)
    title, unit = _title(worst, titles), figures.unit(worst.kind or Kind.NUMBER)
    if worst.outcome is not Outcome.PASS:  # a waiver would need its id
        title = _cited(title, worst.rule)
    is_mixed = len({check.outcome for check in own.values()}) > 1
    margin = figures.margin(worst)
    return [
        outcome_label(worst.outcome),
        title + f" ({unit})" * bool(unit),
        _limits(own, shown, figures),
        *(_cell(own.get(case.name), figures, is_mixed) for case in shown.cases),
        margin + f" in {name}" * (bool(margin) and name not in shown.heads),
    ]


def _limits(own: ByCase, shown: Shown, figures: Rounded) -> str:
    """Where they differ from case to case, each is on a line of its own."""
    worst = _worst(own)[0]
    cases: dict[str, list[str]] = {}
    for name, check in own.items():
        phrases = [figures.without_unit(each, check) for each in figures.limits(check)]
        if phrases and (name in shown.heads or name == worst):
            text = ", ".join(phrase.replace(" ", "\xa0") for phrase in phrases)
            cases.setdefault(text, []).append(name)
    if len(cases) == 1:
        return next(iter(cases))
    return "\n".join(f"{shown.named(names)}: {text}" for text, names in cases.items())


def _rule_row(
    own: ByCase, cells: Sequence[str], widths: Sequence[float], shown: Shown, figures: Rounded
) -> Row:
    outcome = _worst(own)[1].outcome
    if outcome is Outcome.PASS:
        return table_row(cells, widths, Need.VITAL, "", _MOST_LINES)
    first = table_row(cells, widths, Need.ALWAYS, "stressed", _MOST_LINES).lines
    lines = [*first]
    for text in _remarks(own, shown, figures):
        lines += table_row(["", text], widths, Need.ALWAYS).lines
    for text in _beyond(own, shown):
        lines += set_row(["", text], widths)
    return Row(lines, Need.ALWAYS, f"finding is-{outcome}", stressed=len(first))


def _held_back_row(rules: Sequence[ByCase], shown: Shown, titles: Mapping[str, str]) -> Row:
    """For checks that the same cause stopped."""
    causes: dict[str, list[str]] = {}
    for name, check in rules[0].items():
        causes.setdefault(check.message, []).append(name)
    label, count = outcome_label(Outcome.NOT_EVALUATED), len(shown.cases) + len(shown.others)
    first = []
    for cause, names in causes.items():
        where = f" in {shown.named(names)}" * (len(names) < count)
        first += wrapped(
            f"{label}{where}: {' '.join(clipped(cause, WIDTH, 2))}".removesuffix(": "),
            WIDTH - GAP,
            True,
        )
    named = "; ".join(_title(_worst(own)[1], titles).rstrip(".") for own in rules)
    lines = [*first, *set_row(["", named], [_OUTCOME, WIDTH - _OUTCOME])]
    return Row(lines, Need.ALWAYS, "finding", stressed=len(first))


def _cell(check: Check | None, figures: Rounded, is_mixed: bool) -> str:
    if check is None:
        return "–"
    value = figures.bare_value(check)
    if value and (check.outcome is Outcome.PASS or not is_mixed):
        return value
    word = outcome_label(check.outcome)
    return f"{value}\n{word if check.outcome is Outcome.FAIL else word.lower()}".lstrip()


def _remarks(own: ByCase, shown: Shown, figures: Rounded) -> Iterator[str]:
    """Where and why. Cases with the same to say share a remark."""
    said: dict[str, list[str]] = {}
    for name, check in own.items():
        if check.outcome is not Outcome.PASS and (name in shown.heads or name == _worst(own)[0]):
            waiver = waiver_sentence(check, _LONGEST_REASON).replace("… (", f" {CUT} (")
            parts = (figures.position(check), check.message, waiver)
            said.setdefault("; ".join(filter(None, parts)), []).append(name)
    for text, names in said.items():
        if text:
            yield f"In {shown.named(names)}: {text}" if len(names) < len(own) else text


def _beyond(own: ByCase, shown: Shown) -> Iterator[str]:
    """Every case that has no column and did not pass."""
    names: dict[Outcome, list[str]] = {}
    for name, check in own.items():
        if name not in shown.heads and check.outcome is not Outcome.PASS:
            names.setdefault(check.outcome, []).append(name)
    for outcome, cases in names.items():
        yield f"{outcome_label(outcome)} in cases with no column here: {', '.join(cases)}"


def _worst(own: ByCase) -> tuple[str, Check]:
    return min(own.items(), key=lambda pair: _urgency(pair[1]))


def _urgency(check: Check) -> tuple[bool, int, float]:
    return check.outcome is not Outcome.FAIL, *check_rank(check)


def _are_only(outcome: Outcome, own: ByCase) -> bool:
    """With no figure to show."""
    return all(check.outcome is outcome and check.value is None for check in own.values())


def _title(check: Check, titles: Mapping[str, str]) -> str:
    return titles.get(check.rule) or check.rule
