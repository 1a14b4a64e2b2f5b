"""One line's calculation sheet: which of its cases stand in which table, chart and remark."""

from collections.abc import Container, Iterator, Mapping, Sequence

from checker.frozen import frozen
from checker.model.outcomes import Outcome, Status
from checker.render.report import charts
from checker.render.report import sheet_tables as tables
from checker.render.report.figures import Figures
from checker.render.report.pattern_map import PatternMap, pattern_map
from checker.render.report.sheet_tables import Table, ValueRow
from checker.render.report.subject_sheet import CASES_PER_VALUE_TABLE, Callout, SubjectSheet, groups
from checker.result.calculation import Calculation
from checker.result.lines import CaseResult, LineResult
from checker.result.run import Result
from checker.units.kinds import UnitSystem


@frozen
class Sheet(SubjectSheet[CaseResult]):
    line: LineResult
    calculations: Mapping[str, Calculation]
    figures: Figures

    @property
    def cases(self) -> Sequence[CaseResult]:
        return self.line.cases

    @property
    def governing(self) -> CaseResult:
        return self.line.governing

    @property
    def leading(self) -> CaseResult:
        """The governing case, or the first that has a calculation where it has none."""
        governing = self.line.governing
        return governing if governing.name in self.calculations else self.calculated[0]

    def worked_cases(self) -> tuple[list[CaseResult], list[CaseResult]]:
        """The cases whose equations a reviewer must see, and those that only repeat them."""
        shown = [self.leading]
        repeats: list[CaseResult] = []
        for case in sorted(self.calculated, key=lambda case: case.outcome is Outcome.PASS):
            if case.name == self.leading.name:
                continue
            is_new = case.outcome is not Outcome.PASS or all(
                self._equations(case) != self._equations(other) for other in shown
            )
            (shown if is_new else repeats).append(case)
        return shown, repeats

    def state(self, case: CaseResult) -> list[Callout]:
        """Nothing for a case that is simply solved."""
        if case.status is Status.SOLVED and not case.choked:
            return []
        state = "choked" if case.status is Status.SOLVED else case.status.replace("-", " ")
        reason = case.reason or ("the exit stands above the back pressure" if case.choked else "")
        return [(f"Case {case.name} is {state}", reason and f": {reason}")]

    def result_tables(self) -> list[Table]:
        title = "Properties and results"
        return [tables.value_table(title, *group) for group in self.value_tables() if group[1]]

    def value_tables(self) -> Iterator[tuple[Sequence[CaseResult], list[ValueRow]]]:
        """The fluid's properties and then every metric, for as many cases as fit side by side."""
        for cases in groups(self.calculated, CASES_PER_VALUE_TABLE):
            worked = [self.calculations[case.name] for case in cases]
            properties = tables.property_rows(worked, self.figures)
            results = tables.result_rows(cases, self.figures)
            yield cases, properties + results + tables.method_rows(worked, self.figures)

    def method_reasons(self) -> list[tuple[str, str]]:
        reasons = {name: filter(None, [c.method_reason]) for name, c in self.calculations.items()}
        return self.with_cases(reasons)

    def chart_keys(self) -> list[charts.Key]:
        return charts.case_keys(self.calculations, self.leading.name)

    def profile_charts(self, *, by_velocity: bool = False) -> list[charts.Chart]:
        air = {case.name: case.atmospheres for case in self.line.cases}
        keys = self.chart_keys()
        return charts.profile_charts(self.calculations, keys, self.figures, air, by_velocity)

    def capacity_chart(self) -> charts.Chart | None:
        return charts.capacity_chart(self.calculations[self.leading.name], self.figures)

    def pattern_map(self) -> PatternMap | None:
        return pattern_map(self.calculations, self.leading.name, self.figures)

    def _equations(self, case: CaseResult) -> list[str]:
        return [step.equation for step in self.calculations[case.name].steps]


def build_sheets(
    result: Result,
    lines: Sequence[LineResult],
    units: UnitSystem,
    curved: Container[tuple[str, str]] | None = None,
) -> list[Sheet]:
    calculations = result.calculations([line.id for line in lines], curved)
    return [
        Sheet(
            line,
            {
                case.name: calculations[line.id, case.name]
                for case in line.cases
                if (line.id, case.name) in calculations
            },
            Figures(units, line.atmosphere),
        )
        for line in lines
    ]
