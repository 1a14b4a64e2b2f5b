"""What the sheets of a line and of an item of equipment have in common."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Generic, TypeVar

from checker.design.design import InputValue
from checker.render.report import sheet_tables as tables
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import InputRow, Table
from checker.render.wording import waiver_sentence
from checker.result.calculation import Calculation
from checker.result.lines import SubjectCase

Item = TypeVar("Item", bound=Hashable)
Keyed = TypeVar("Keyed", InputRow, InputValue)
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
        return self.by_key(
            {
                name: [tables.input_row(value, self.figures) for value in calculation.inputs]
                for name, calculation in self.calculations.items()
            }
        )

    def by_key(self, by_case: Mapping[str, Sequence[Keyed]]) -> list[tuple[Keyed, str]]:
        """As `with_cases`, with the rows of one key together."""
        if (entries := self._row_by_row(by_case)) is not None:
            return entries
        together: dict[str, list[tuple[Keyed, str]]] = {}
        for entry in self.with_cases(by_case):
            together.setdefault(entry[0].key, []).append(entry)
        return list(chain.from_iterable(together.values()))

    def _row_by_row(self, by_case: Mapping[str, Sequence[Keyed]]) -> list[tuple[Keyed, str]] | None:
        """The quick way, for cases that have the same keys, as most do."""
        if len(set(map(len, by_case.values()))) != 1:
            return None
        entries, count = [], len(by_case)
        for rows in zip(*by_case.values(), strict=True):
            if rows.count(first := rows[0]) == count:
                entries.append((first, ""))
            elif len(set(rows)) == count and len({row.key for row in rows}) == 1:
                entries += zip(rows, by_case, strict=True)
            else:
                return None
        return entries

    def assumptions(self) -> list[tuple[str, str]]:
        by_case = {name: each.assumptions for name, each in self.calculations.items()}
        if len(alike := set(by_case.values())) == 1:
            return [(text, "") for text in dict.fromkeys(*alike)]
        return self.with_cases(by_case)

    def with_cases(self, by_case: Mapping[str, Iterable[Item]]) -> list[tuple[Item, str]]:
        """Each distinct item once, with the cases that have it: "" where they all do."""
        owned = {name: dict.fromkeys(items, "") for name, items in by_case.items()}
        named: dict[Item, str] = {}
        for items in owned.values():
            named |= items
        for item in set(named).difference(set(named).intersection(*map(set, owned.values()))):
            named[item] = self._naming([name for name in owned if item in owned[name]])
        return list(named.items())

    def _naming(self, cases: Sequence[str]) -> str:
        if len(cases) > 2 * (len(self.calculations) - len(cases)):
            return f"all but {', '.join(name for name in self.calculations if name not in cases)}"
        return ", ".join(cases)


def groups(cases: Sequence[Case], most: int) -> Iterator[Sequence[Case]]:
    for start in range(0, len(cases), most):
        yield cases[start : start + most]
