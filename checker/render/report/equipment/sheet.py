"""The sheet of one item of equipment: its data for a vendor, its checks and its working."""

from collections.abc import Container, Iterator, Mapping, Sequence

from checker.frozen import frozen
from checker.model.equipment import DeviceKind
from checker.render.report.equipment.pump_chart import PumpChart, pump_chart
from checker.render.report.equipment.wording import kind_name
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import Cell, Noted, Table
from checker.render.report.subject_sheet import CASES_PER_VALUE_TABLE, SubjectSheet, groups
from checker.result.calculation import Datum, EquipmentCalculation
from checker.result.lines import SubjectCase, SubjectResult
from checker.result.ranking import case_rank


@frozen
class EquipmentSheet(SubjectSheet[SubjectCase]):
    item: SubjectResult
    calculations: Mapping[str, EquipmentCalculation]  # by case; skipped and bad cases have none
    figures: Figures
    with_system: Container[str] = ()  # the cases whose system curve is worked out

    @property
    def cases(self) -> Sequence[SubjectCase]:
        return self.item.cases

    @property
    def governing(self) -> SubjectCase:
        return self.item.governing

    @property
    def kind(self) -> str:
        return kind_name(DeviceKind(self.item.description["kind"]))

    def worked_cases(self) -> list[SubjectCase]:
        """Those that have equations, the worst first."""
        return sorted((c for c in self.cases if self._has_steps(c)), key=case_rank)

    def rating_table(self) -> Table:
        """What it is, where it stands, and what is stated of it."""
        rows = self.with_cases(
            {
                name: [(datum.label, self._text(datum)) for datum in calculation.ratings]
                for name, calculation in self.calculations.items()
            }
        )
        order = list(dict.fromkeys(label for (label, _), _ in rows))
        rows.sort(key=lambda row: order.index(row[0][0]))
        cells = [(Noted(label, cases and f"({cases})"), text) for (label, text), cases in rows]
        return Table("Data", ("Tag", self.item.id), cells)

    def duty_tables(self, most: int = CASES_PER_VALUE_TABLE) -> Iterator[Table]:
        """The fluid and every result, with the cases side by side."""
        for cases in groups(self.calculated, most):
            by_case = [{d.label: d for d in self.calculations[c.name].duty} for c in cases]
            rows: list[Sequence[Cell]] = [
                (
                    Noted(label, self.figures.unit(first.kind)),
                    *(self._number(data[label]) if label in data else "–" for data in by_case),
                )
                for label, first in in_order(by_case).items()
            ]
            if rows:
                yield Table("Duty", ("Case", *(case.name for case in cases)), rows, numbers=True)

    def chart(self) -> PumpChart | None:
        curves = {name: each.pump for name, each in self.calculations.items() if each.pump}
        return pump_chart(curves, self.with_system, self.figures) if curves else None

    def _has_steps(self, case: SubjectCase) -> bool:
        return case.name in self.calculations and bool(self.calculations[case.name].steps)

    def _number(self, datum: Datum) -> str:
        if isinstance(datum.value, str):
            return datum.value
        return self.figures.at(datum.atmosphere).brief(datum.value, datum.kind)

    def _text(self, datum: Datum) -> str:
        assumed = "(assumed)" if datum.is_assumed else ""
        return " ".join(filter(None, (self._number(datum), self.figures.unit(datum.kind), assumed)))


def in_order(by_case: Sequence[Mapping[str, Datum]]) -> dict[str, Datum]:
    """Each label once. The fullest case sets the order, since a closed item has few."""
    fullest_first = sorted(by_case, key=len, reverse=True)
    return {label: datum for data in fullest_first for label, datum in data.items()}
