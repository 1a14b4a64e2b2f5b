"""What the sheets of a line and of an item of equipment have in common."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Generic, TypeVar

from checker.render.report import sheet_tables as tables
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import InputRow, Table
from checker.render.wording import waiver_sentence
from checker.result.calculation import Calculation
from checker.result.lines import SubjectCase

Item = TypeVar("Item", bound=Hashable)
Case = TypeVar("Case", bound=SubjectCase)
Callout = tuple[str, str]  # its opening words, which are stressed, and the rest

CASES_PER_VALUE_TABLE = 8
_CASES_PER_CHECK_TABLE = 4


class SubjectSheet(ABC, Generic[Case]):
    calculations: Mapping[str, Calculation]  # by case name; skipped and bad cases have none
    figures: Figures

    @property
    @abstractmethod
    def cases(self) -> Sequence[Case]: ...

    @property
    @abstractmethod
    def governing(self) -> Case: ...

    @property
    def calculated(self) -> list[Case]:
        return [case for case in self.cases if case.name in self.calculations]

    def waivers(self, case: Case) -> list[Callout]:
        return [
            (f"{check.rule} in case {case.name}", f" is {waiver_sentence(check)}")
            for check in case.checks
            if check.waiver
        ]

    def check_tables(self) -> Iterator[Table]:
        governing = self.governing.name if len(self.cases) > 1 else None
        for cases in groups([c for c in self.cases if c.checks], _CASES_PER_CHECK_TABLE):
            yield tables.check_table(cases, governing, self.figures)

    def input_table(self) -> Table:
        return tables.input_table(self.inputs())

    def working_table(self, case: Case) -> Table:
        return tables.working_table(case.name, self.calculations[case.name])

    def inputs(self) -> list[tuple[InputRow, str]]:
        rows = self.with_cases(
            {
                name: [tables.input_row(value, self.figures) for value in calculation.inputs]
                for name, calculation in self.calculations.items()
            }
        )
        order = {key: place for place, key in enumerate(dict.fromkeys(row.key for row, _ in rows))}
        return sorted(rows, key=lambda entry: order[entry[0].key])

    def assumptions(self) -> list[tuple[str, str]]:
        return self.with_cases({name: c.assumptions for name, c in self.calculations.items()})

    def with_cases(self, by_case: Mapping[str, Iterable[Item]]) -> list[tuple[Item, str]]:
        """Each distinct item once, with the cases that have it: "" where they all do."""
        names: dict[Item, list[str]] = {}
        for name, items in by_case.items():
            for item in dict.fromkeys(items):
                names.setdefault(item, []).append(name)
        return [(item, self._naming(cases)) for item, cases in names.items()]

    def _naming(self, cases: Sequence[str]) -> str:
        others = [name for name in self.calculations if name not in cases]
        if not others:
            return ""
        if len(cases) > 2 * len(others):
            return f"all but {', '.join(others)}"
        return ", ".join(cases)


def groups(cases: Sequence[Case], most: int) -> Iterator[Sequence[Case]]:
    for start in range(0, len(cases), most):
        yield cases[start : start + most]
