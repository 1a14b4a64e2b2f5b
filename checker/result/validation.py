"""The result of `linegate selftest`: known answers beside what this installation computes."""

from collections.abc import Mapping
from datetime import date

from checker.frozen import frozen


@frozen
class Comparison:
    quantity: str
    unit: str
    published: str  # as printed
    computed: float | str  # in `unit`; or a word, or why there is no number
    deviation: float | None  # in the example's `tolerance_unit`; None without two numbers
    agrees: bool


@frozen
class ExampleResult:
    id: str
    reference: str
    subject: str
    provenance: str
    note: str
    tolerance: float
    tolerance_unit: str  # "%" of the published value, or "points" of a percentage
    comparisons: tuple[Comparison, ...]

    @property
    def misses(self) -> tuple[Comparison, ...]:
        return tuple(comparison for comparison in self.comparisons if not comparison.agrees)

    @property
    def largest_deviation(self) -> float | None:
        deviations = (comparison.deviation for comparison in self.comparisons)
        return max((value for value in deviations if value is not None), key=abs, default=None)


@frozen
class Validation:
    examples: tuple[ExampleResult, ...]
    tables: tuple[ExampleResult, ...]  # the article's, of hundreds of cells each
    as_of: date
    versions: Mapping[str, str]

    @property
    def everything(self) -> tuple[ExampleResult, ...]:
        return (*self.examples, *self.tables)

    @property
    def compared(self) -> int:
        return sum(len(example.comparisons) for example in self.everything)

    @property
    def missed(self) -> int:
        return sum(len(example.misses) for example in self.everything)

    @property
    def passed(self) -> bool:
        """An emptied data file is no pass."""
        parts = (self.examples, self.tables, *(example.comparisons for example in self.everything))
        return all(parts) and not self.missed
