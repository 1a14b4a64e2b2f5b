"""A page's table of checks: a row for each rule, with the worst of all cases first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from checker.model.outcomes import Outcome, Status
from checker.render.report.listing import GAP, WIDTH, set_row, width_of
from checker.render.report.paper.cases import Shown
from checker.render.report.paper.digits import Rounded
from checker.render.report.paper.parts import Need, Part, Row, table_row
from checker.render.report.sheet_tables import by_rule
from checker.render.wording import outcome_label, waiver_sentence
from checker.result.lines import Check
from checker.result.ranking import check_rank
from checker.units.kinds import Kind

ByCase = dict[str, Check]

_OUTCOME, _LEAST_LIMIT, _WIDEST_VALUE, _MARGIN = 34.0, 60.0, 52.0, (54.0, 82.0)
_LIMITS_SHARE = 0.42


def checks_part(shown: Shown, titles: Mapping[str, str], figures: Rounded) -> Part:
    """Checks that pass in every case, with no figure to show, share the last row."""
    cases = [*shown.cases, *shown.others]
    rules: dict[tuple[str, int], ByCase] = {}
    for case in cases:
        for key, check in by_rule(case.checks).items():
            rules.setdefault(key, {})[case.name] = check
    bare = [own for own in rules.values() if all(map(_is_bare, own.values()))]
    told = [own for own in rules.values() if not all(map(_is_bare, own.values()))]
    told.sort(key=lambda own: _urgency(_worst(own)[1]))
    table = [_cells(own, shown, titles, figures) for own in told]
    widths = _widths(table, shown)
    rows = [_rule_row(*each, widths, shown, figures) for each in zip(told, table, strict=True)]
    # Where nothing could be solved, a row of passes on the input alone would mislead.
    if bare and any(case.status is not Status.NOT_EVALUATED for case in cases):
        names = "; ".join(_title(_worst(own)[1], titles).rstrip(".") for own in bare)
        lines = set_row([outcome_label(Outcome.PASS), names], widths)
        rows.append(Row(lines, Need.MAIN, items=len(bare)))
    margin = "Least margin" if len(cases) > 1 else "Margin"
    heads = ["Checks", "", "Limit", *shown.heads.values(), margin]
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
    unit = figures.unit(worst.kind or Kind.NUMBER)
    phrases = (figures.without_unit(each, worst) for each in figures.limits(worst))
    limits = ", ".join(phrase.replace(" ", "\xa0") for phrase in phrases)
    varies = len({_limit(check, figures) for check in own.values() if check.limit is not None}) > 1
    is_mixed = len({check.outcome for check in own.values()}) > 1
    where = f" in {shown.named([name])}"
    margin = figures.margin(worst)
    return [
        outcome_label(worst.outcome),
        _title(worst, titles) + (f" ({unit})" if unit else ""),
        limits + where * (varies and bool(limits)),
        *(_cell(own.get(case.name), figures, varies, is_mixed) for case in shown.cases),
        margin + where * (bool(margin) and name not in shown.heads),
    ]


def _rule_row(
    own: ByCase, cells: Sequence[str], widths: Sequence[float], shown: Shown, figures: Rounded
) -> Row:
    outcome = _worst(own)[1].outcome
    if outcome is Outcome.PASS:
        return table_row(cells, widths, Need.VITAL)
    first = table_row(cells, widths, Need.ALWAYS, "stressed").lines
    lines = [*first]
    for text in _remarks(own, shown, figures):
        lines += table_row(["", text], widths, Need.ALWAYS).lines
    for text in _beyond(own, shown):
        lines += set_row(["", text], widths)
    return Row(lines, Need.ALWAYS, f"finding is-{outcome}", stressed=len(first))


def _cell(check: Check | None, figures: Rounded, varies: bool, is_mixed: bool) -> str:
    if check is None:
        return "–"
    lines = [figures.bare_value(check)]
    if varies and check.limit is not None:
        lines.append(f"{check.bound or 'limit'} {_limit(check, figures)}")
    if not lines[0] or (is_mixed and check.outcome is not Outcome.PASS):
        word = outcome_label(check.outcome)
        lines.append(word if check.outcome is Outcome.FAIL else word.lower())
    return "\n".join(filter(None, lines))


def _limit(check: Check, figures: Rounded) -> str:
    return figures.at(check.local_atmosphere).number(check.limit, check.kind or Kind.NUMBER)


def _remarks(own: ByCase, shown: Shown, figures: Rounded) -> Iterator[str]:
    """Where and why. Cases with the same to say share a remark."""
    said: dict[str, list[str]] = {}
    for name, check in own.items():
        if check.outcome is not Outcome.PASS and (name in shown.heads or name == _worst(own)[0]):
            parts = (figures.position(check), check.message, waiver_sentence(check, 200))
            said.setdefault("; ".join(filter(None, parts)), []).append(name)
    for text, names in said.items():
        cases = f" in {shown.named(names)}" if len(own) > 1 else ""
        yield f"Rule {own[names[0]].rule}{cases}" + (f": {text}" if text else "")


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


def _is_bare(check: Check) -> bool:
    return check.outcome is Outcome.PASS and check.value is None


def _title(check: Check, titles: Mapping[str, str]) -> str:
    return titles.get(check.rule) or check.rule
