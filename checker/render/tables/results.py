"""The tables with a row for each case, and a check's cells, in the run's units."""

from collections.abc import Callable, Iterable, Iterator
from itertools import compress

from checker.model.metrics import ALL_METRICS
from checker.model.outcomes import Outcome, Status
from checker.progress import stage, tracked
from checker.read.line_lists.results import FIGURES_HEADERS, RESULTS_HEADERS
from checker.render.failures import leading_check, warns_of_length, worst_check
from checker.render.report.equipment.wording import kind_name, state_word
from checker.render.tables.table import Cell, Column, Table
from checker.render.wording import check_figures, margin_phrase, waiver_sentence
from checker.result.lines import CaseResult, Check, SubjectCase, SubjectResult
from checker.result.run import Result
from checker.result.subjects import all_subjects
from checker.rules.subjects import EQUIPMENT, LINE
from checker.units.display import display_scale, display_unit, to_display
from checker.units.kinds import Kind, UnitSystem

SKIPPED = "skipped"

_MAIN_METRICS = {
    "mass_flow": "#,##0.0#",
    "inner_diameter": "0.0##",
    "inlet_pressure": "0.00#",
    "outlet_pressure": "0.00#",
    "pressure_drop": "#,##0.00#",
    "friction_gradient": "0.0000",
    "velocity": "0.00",
    "mach": "0.000",
    "momentum": "#,##0",
}
_OF_EQUIPMENT = {"head": "0.00", "npsh_available": "0.00", "required_kv": "0.0##", "opening": "0.0"}
_DESCRIPTION = {"service": "Service", "from": "From", "to": "To"}
_LINE, _CASE, _VERDICT, _RULE = RESULTS_HEADERS
FIGURE_COLUMNS = (Column("Value", 10), Column("Limit", 10), Column("Unit", 10))
SHARE_COLUMN = Column("Margin (%)", 10, "0.0#")  # as in the record
_NO_FIGURES = (None,) * (len(FIGURE_COLUMNS) + 1)


def results_table(result: Result) -> Table:
    """Each row has the whole run's verdict too: rows that all pass may be only part of a list."""
    units = result.units
    columns = (
        Column(_LINE, id_width(result)),
        Column(_CASE, 12),
        Column(_VERDICT, 14, is_outcome=True),
        Column(_RULE, 24),
        *FIGURE_COLUMNS,
        SHARE_COLUMN,
        Column("Whole run", 12, is_outcome=True),
        Column("Advice", 48),
        Column("Remarks", 48),
        *(
            Column(with_unit(ALL_METRICS[name].label, ALL_METRICS[name].kind, units), 14, digits)
            for name, digits in _metrics(result).items()
        ),
        *(Column(header, 16) for header in _DESCRIPTION.values()),
        Column("Source", 36),
    )
    return Table("Results", columns, _result_rows(result, len(columns)))


def outcome_word(outcome: Outcome | None, status: Status) -> str:
    if outcome:
        return outcome.value
    return SKIPPED if status is Status.SKIPPED else "no check"


def _metrics(result: Result) -> dict[str, str]:
    of_nodes = {"pressure": "0.00#"} if result.networks else {}
    return _MAIN_METRICS | of_nodes | (_OF_EQUIPMENT if result.counts.equipment else {})


def _result_rows(result: Result, width: int) -> Iterator[list[Cell]]:
    units, verdict = result.units, result.verdict.value
    metrics = metric_cells(_metrics(result), units)
    states = _states(result)
    for subject in _counted(result):
        description = [subject.description.get(key) for key in _DESCRIPTION]
        for case in subject.cases:
            check = worst_check(case)
            yield [
                subject.name,
                case.name,
                outcome_word(case.outcome, case.status),
                check.rule if check else None,
                *(with_share(check, units, subject.atmosphere) if check else _NO_FIGURES),
                verdict,
                _advice(subject, case),
                joined(
                    _remarks(case),
                    _two_phase(case),
                    states.get((subject.kind, subject.name, case.name), ""),
                ),
                *metrics(subject, case),
                *description,
                str(case.location),
            ]
    if not (
        result.lines or result.counts.equipment
    ):  # a header alone would read as "nothing is wrong"
        faults = "; ".join(problem.message for problem in result.problems)
        row: list[Cell] = [None, None, Outcome.NOT_EVALUATED.value, None, *_NO_FIGURES]
        row += (verdict, None, faults)
        yield row + [None] * (width - len(row))


def _counted(result: Result) -> Iterator[SubjectResult]:
    total = result.counts.lines
    with stage("Listing the results", total) as progress:
        for subject in all_subjects(result):
            yield subject
            progress.done = min(progress.done + 1, total)


def figures_table(result: Result) -> Table:
    """A row for each line and case, without the columns that no line has a figure for."""
    units, states = result.units, _states(result)
    metrics, named = (
        metric_cells(_MAIN_METRICS, units),
        map(ALL_METRICS.__getitem__, _MAIN_METRICS),
    )
    line, case_name, outcome, rule = FIGURES_HEADERS
    columns = (
        Column(line, id_width(result)),
        Column(case_name, 12),
        Column(outcome, 13, is_outcome=True),
        Column(rule, 20),
        Column("Margin", 16),
        *(figure_column(metric.label, metric.kind, units) for metric in named),
        Column("Remarks", 18),
        *(Column(header, 24, is_printed=False) for header in _DESCRIPTION.values()),
        Column("Source", 36, is_printed=False),
    )
    rows: list[list[Cell]] = [
        [
            subject.name,
            case.name,
            outcome_word(case.outcome, case.status),
            check.rule if check else None,
            margin_phrase(check, units) if check else None,
            *metrics(subject, case),
            joined(
                case.reason if case.status is Status.SKIPPED else "",
                "no length" if warns_of_length(case) else "",
                _two_phase(case),
                states.get((subject.kind, subject.name, case.name), ""),
            ),
            *map(subject.description.get, _DESCRIPTION),
            str(case.location),
        ]
        for subject in tracked("Listing the figures", result.lines)
        for case in subject.cases
        for check in [leading_check(case)]
    ]
    kept = [
        at < len(FIGURES_HEADERS) or any(row[at] not in (None, "") for row in rows)
        for at in range(len(columns))
    ]
    return Table("Figures", [*compress(columns, kept)], [[*compress(row, kept)] for row in rows])


def metric_cells(
    names: Iterable[str], units: UnitSystem
) -> Callable[[SubjectResult, SubjectCase], list[Cell]]:
    """Most metrics need only be divided, which is worth knowing for a million cells."""
    kinds = [(name, ALL_METRICS[name].kind) for name in names]
    scales = [(name, kind, display_scale(kind, units)) for name, kind in kinds]

    def cells(subject: SubjectResult, case: SubjectCase) -> list[Cell]:
        metric = case.metrics.get
        return [
            None
            if (value := metric(name)) is None
            else value / scale
            if scale
            else to_display(value, kind, units, case.atmosphere_at(name) or subject.atmosphere)
            for name, kind, scale in scales
        ]

    return cells


def _states(result: Result) -> dict[tuple[str, str, str], str]:
    """Of equipment and closed lines, by kind of subject, name and case."""
    states: dict[tuple[str, str, str], str] = {}
    for network in result.networks:
        for case in network.cases:
            states |= {(LINE.noun, line, case.name): "closed" for line in case.closed_lines}
            for item in case.equipment:
                words = " ".join(filter(None, (state_word(item), kind_name(item.kind))))
                states[EQUIPMENT.noun, f"{network.id}/{item.id}", case.name] = words
    return states


def figures(check: Check, units: UnitSystem, atmosphere: float) -> tuple[Cell, ...]:
    """For `FIGURE_COLUMNS`."""
    kind, atmosphere = check.kind or Kind.NUMBER, check.local_atmosphere or atmosphere
    value, limit = (shown(number, kind, units, atmosphere) for number in (check.value, check.limit))
    return value, limit, display_unit(kind, units)


def warning_limit(check: Check, units: UnitSystem, atmosphere: float) -> str:
    """Why a check warns although it has room to its limit."""
    if check.outcome is not Outcome.WARN or check.warn_limit in (None, check.limit):
        return ""
    side = "below" if check.bound == "min" else "above"
    return f"warns {side} {check_figures(check, units, atmosphere).warn_limit}"


def with_share(check: Check, units: UnitSystem, atmosphere: float) -> tuple[Cell, ...]:
    share = shown(check.margin, Kind.FRACTION, units, atmosphere)
    return (*figures(check, units, atmosphere), share)


def shown(value: float | None, kind: Kind, units: UnitSystem, atmosphere: float) -> float | None:
    return None if value is None else to_display(value, kind, units, atmosphere)


def _advice(subject: SubjectResult, case: SubjectCase) -> str:
    if case.outcome in (None, Outcome.PASS):
        return ""
    if subject.advice and case.outcome in (Outcome.FAIL, subject.outcome):
        return subject.advice.message
    return case.governing.mend if case.governing else ""


def _two_phase(case: SubjectCase) -> str:
    if not (isinstance(case, CaseResult) and case.flow_pattern):
        return ""
    holdup = f", holdup {100 * case.metrics['holdup']:.3g} %" if "holdup" in case.metrics else ""
    return f"two-phase, {case.flow_pattern}{holdup}"


def _remarks(case: SubjectCase) -> str:
    governing = worst_check(case)
    if governing is None or governing.outcome is Outcome.PASS:
        return case.reason
    others = [
        f"{check.rule} ({check.outcome})"
        for check in case.checks
        if check is not governing
        and check.outcome is not Outcome.PASS
        and not (check.outcome is Outcome.NOT_EVALUATED and check.message == case.reason)
    ]
    warned = governing.outcome is Outcome.WARN and governing.warn_limit != governing.limit
    hides_failure = governing.outcome is Outcome.FAIL and case.outcome is not Outcome.FAIL
    return joined(
        f"FAILS {governing.rule}" if hides_failure else "",
        case.reason,
        governing.message,
        "past the warning limit" if warned else "",
        waiver_sentence(governing),
        f"also {', '.join(others)}" if others else "",
    )


def joined(*remarks: str) -> str:
    return "; ".join(dict.fromkeys(filter(None, remarks)))


def with_unit(label: str, kind: Kind, units: UnitSystem) -> str:
    unit = display_unit(kind, units)
    return f"{label} ({unit})" if unit else label


def figure_column(label: str, kind: Kind, units: UnitSystem) -> Column:
    """A gauge pressure near zero has no more decimals than any other."""
    width = max(11, *(len(word) + 3 for word in label.split()))
    digits = "#,##0.000" if kind is Kind.PRESSURE else ""
    return Column(with_unit(label, kind, units), width, digits)


def id_width(result: Result) -> int:
    """A longer name wraps."""
    return 22 if result.networks else min(max([16, *(len(one.id) + 3 for one in result.lines)]), 26)
