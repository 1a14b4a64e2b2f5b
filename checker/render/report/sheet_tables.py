"""What a calculation sheet holds, as plain tables of text.

The templates, the report's script, the listings and the terminal only lay these out,
so a new key, metric, property or check appears in all of them with no change here.
"""

from collections.abc import Container, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.design.design import BY_DEFAULT, InputValue
from checker.model.metrics import METRICS
from checker.model.outcomes import Outcome, Status
from checker.render.report.figures import Figures
from checker.render.report.labels import input_label, key_beside_label, origin_in_words
from checker.result.calculation import Calculation, Figure
from checker.result.lines import CaseResult, Check, SubjectCase
from checker.result.metrics import as_columns
from checker.units.kinds import Kind

NOTHING = "–"
_PASS, _SOLVED = Outcome.PASS, Status.SOLVED
_FEWEST_IN_A_COLUMN = 40  # for numpy to pay
_NONE_EVALUATED = {Status.NOT_EVALUATED}
_new = tuple.__new__  # makes a named tuple in half the time


class Noted(NamedTuple):
    text: str
    note: str  # small print; may be empty


class Judged(NamedTuple):
    text: str
    note: str
    outcome: Outcome


class Phrases(str):
    """Text that may be broken only between its phrases."""

    __slots__ = ()

    @property
    def parts(self) -> list[str]:
        return self.split(", ")


Cell = str | Noted | Judged


class Table(NamedTuple):
    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    numbers: bool = False  # in every column but the first, whose small print is their unit
    defaults: Container[int] = ()  # the rows whose value nobody chose
    keys: Sequence[str] = ()  # by row: as a spec names it, where the label does not tell


class InputRow(NamedTuple):
    key: str
    typed: str
    used: str
    origin: str


class ValueRow(NamedTuple):
    label: str
    unit: str
    values: list[str]  # by case


def plain(cell: Cell, form: str = "{} {}") -> str:
    """For a layout that has no small print. `form` joins a text and its note."""
    if isinstance(cell, str):
        return cell
    return form.format(cell.text, cell.note) if cell.note else cell.text


def input_row(value: InputValue, figures: Figures) -> InputRow:
    origin = origin_in_words(value.origin)
    return _new(InputRow, (value.key, value.typed or NOTHING, figures.used(value), origin))


def input_table(inputs: Sequence[tuple[InputRow, str]]) -> Table:
    """Each input comes with the cases that have it: "" where they all do."""
    return Table(
        "Inputs",
        ("Input", "As typed", "As used", "Taken from"),
        [(_labelled(row.key, cases), *row[1:]) for row, cases in inputs],
        defaults={at for at, (row, _) in enumerate(inputs) if row.origin == BY_DEFAULT},
        keys=[key_beside_label(row.key) for row, _ in inputs],
    )


@lru_cache(maxsize=1024)
def _labelled(key: str, cases: str) -> Noted:
    return Noted(input_label(key), cases and f"({cases})")


def property_rows(calculations: Sequence[Calculation], figures: Figures) -> list[ValueRow]:
    return _figure_rows([each.properties for each in calculations], figures)


def method_rows(calculations: Sequence[Calculation], figures: Figures) -> list[ValueRow]:
    return _figure_rows([each.by_method for each in calculations], figures)


def _figure_rows(cases: Sequence[Sequence[Figure]], figures: Figures) -> list[ValueRow]:
    by_case = [{(f.label, f.kind): f.value for f in each} for each in cases]
    return [
        ValueRow(
            label,
            figures.unit(kind),
            [figures.number(values.get((label, kind)), kind) for values in by_case],
        )
        for label, kind in dict.fromkeys(key for values in by_case for key in values)
    ]


def result_rows(cases: Sequence[CaseResult], figures: Figures) -> list[ValueRow]:
    metrics = [case.metrics for case in cases]
    columns = as_columns(metrics) if len(cases) >= _FEWEST_IN_A_COLUMN else None
    known = set().union(*metrics) if columns is None else columns
    at_heights = [(place, case) for place, case in enumerate(cases) if case.atmospheres]
    rows = []
    for name, metric in METRICS.items():
        if name not in known:
            continue
        if name.endswith("vapor_head") and not any("vapor_pressure_margin" in m for m in metrics):
            continue  # it is over a vapour pressure of zero, and would read as a margin
        if columns is None:
            values = [figures.number(each.get(name), metric.kind) for each in metrics]
        else:
            values = figures.column(columns[name], metric.kind)
        for place, case in at_heights if metric.kind is Kind.PRESSURE else ():
            values[place] = figures.metric(case, name)
        rows.append(ValueRow(metric.label, figures.unit(metric.kind), values))
    if any(case.flow_pattern for case in cases):
        rows.append(ValueRow("Flow pattern", "", [case.flow_pattern or NOTHING for case in cases]))
    return rows


def value_table(title: str, cases: Sequence[CaseResult], values: Iterable[ValueRow]) -> Table:
    """The cases side by side."""
    rows: list[Sequence[Cell]] = [(Noted(label, unit), *numbers) for label, unit, numbers in values]
    return Table(title, ("Case", *(case.name for case in cases)), rows, numbers=True)


def check_table(cases: Sequence[SubjectCase], governing: str | None, figures: Figures) -> Table:
    """Checks that pass in every case, with no figure to show, share the last row."""
    rows, bare = [], []
    for rule, checks in _side_by_side(cases):
        for check in checks:
            if check is None or check.value is not None or check.outcome is not _PASS:
                rows.append(_check_row(rule, cases, checks, figures))
                break
        else:
            bare.append((rule, checks))
    # Where nothing could be solved, a row of passes on the input alone would mislead.
    if bare and {case.status for case in cases} != _NONE_EVALUATED:
        rows.append(_check_row(", ".join([rule for rule, _ in bare]), cases, bare[0][1], figures))
    names = [f"{case.name} (governs)" if case.name == governing else case.name for case in cases]
    return Table("Checks", ("Rule", "Limit", *names), rows)


def _check_row(
    rule: str, cases: Sequence[SubjectCase], checks: Sequence[Check | None], figures: Figures
) -> Sequence[Cell]:
    limits = set(map(figures.limits, filter(None, checks)))
    differ = len(limits) > 1
    cells: list[Cell] = [rule, "by case" if differ else Phrases(", ".join(limits.pop()))]
    before = None
    for case, check in zip(cases, checks, strict=True):
        if check is None:
            cells.append(Noted("", "does not apply" if case.status is _SOLVED else "not checked"))
        elif check is before:
            cells.append(cells[-1])
        else:
            details = figures.details(check, with_limits=differ)
            cells.append(_new(Judged, (figures.value(check), details, check.outcome)))
        before = check
    return cells


def working_table(case: str, calculation: Calculation) -> Table:
    """Under each equation stands the same with its numbers."""
    title = f"Working for case {case}, in SI units with absolute pressures"
    rows = [(s.title, Noted(s.equation, s.numbers), s.result) for s in calculation.steps]
    return Table(title, ("Step", title, "Result"), rows)


def _side_by_side(cases: Sequence[SubjectCase]) -> Iterable[tuple[str, Sequence[Check | None]]]:
    """Each rule, with its check in each case."""
    rules = [[check.rule for check in case.checks] for case in cases]
    if rules and rules.count(rules[0]) == len(rules):
        return zip(rules[0], zip(*[case.checks for case in cases], strict=True), strict=True)
    by_case = [by_rule(case.checks) for case in cases]
    keys = dict.fromkeys(key for checks in by_case for key in checks)
    return ((key[0], [checks.get(key) for checks in by_case]) for key in keys)


def by_rule(checks: Iterable[Check]) -> dict[tuple[str, int], Check]:
    """Keyed by rule and occurrence, since one rule may check a case more than once."""
    keyed: dict[tuple[str, int], Check] = {}
    for check in checks:
        occurrence = 0
        while (check.rule, occurrence) in keyed:
            occurrence += 1
        keyed[check.rule, occurrence] = check
    return keyed
