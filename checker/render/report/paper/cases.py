"""Which of a subject's cases stand side by side on its page, and what heads their columns."""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase
from typing import NamedTuple, TypeVar

from checker.model.outcomes import Outcome
from checker.render.failures import leading
from checker.render.report.listing import GAP, WIDTH, width_of, wrapped
from checker.result.lines import SubjectCase, SubjectResult
from checker.result.ranking import case_rank

Value = TypeVar("Value")

MOST_CASES = 4
_LEAST_VALUE_WIDTH = 37.0
_WIDEST_VALUES = (0.0, 90.0, 62.0, 47.0, 41.0)  # by the number of cases
_FOR_LABELS, _LEAST_RIGHT, _BETWEEN_COLUMNS = 112.0, 235.0, 9.0


class Shown(NamedTuple):
    cases: Sequence[SubjectCase]
    heads: Mapping[str, str]  # by name: that name, or one such as "Case A" where it is too long
    others: Sequence[SubjectCase]  # that were checked, and have no column

    @property
    def value_width(self) -> float:
        """Of each case's column, with its gap."""
        heads = (width_of(head, bold=True) + GAP + 1 for head in self.heads.values())
        return min(max([_LEAST_VALUE_WIDTH, *heads]), _WIDEST_VALUES[len(self.cases)])

    @property
    def widths(self) -> tuple[float, float]:
        """Of the page's two columns."""
        right = max(_FOR_LABELS + self.value_width * len(self.cases), _LEAST_RIGHT)
        return WIDTH - _BETWEEN_COLUMNS - right, right

    def by_head(self, by_name: Mapping[str, Value]) -> dict[str, Value]:
        return {self.heads[name]: value for name, value in by_name.items()}

    def named(self, names: Sequence[str]) -> str:
        return ", ".join(self.heads.get(name, name) for name in names)


def shown_cases(subject: SubjectResult, calculated: Sequence[SubjectCase]) -> Shown:
    """In the order written or, where there are too many, the governing ones first."""
    names = {case.name for case in calculated}
    cases = [case for case in subject.cases if case.checks or case.name in names]
    if len(cases) > MOST_CASES:
        first = leading(subject)[0].name
        cases.sort(key=lambda case: (case.name != first, not _fails(case), case_rank(case)))
    cases, others = cases[:MOST_CASES], cases[MOST_CASES:]
    letters = (head for letter in ascii_uppercase if (head := f"Case {letter}") not in names)
    room = _WIDEST_VALUES[len(cases)] - GAP
    heads = {case.name: case.name if _fits(case.name, room) else next(letters) for case in cases}
    return Shown(cases, heads, others)


def _fails(case: SubjectCase) -> bool:
    return any(check.outcome is Outcome.FAIL for check in case.checks)


def _fits(name: str, room: float) -> bool:
    """In two lines, with no word broken."""
    words = name.replace("-", "- ").split()
    is_whole = all(width_of(word, bold=True) <= room for word in words)
    return is_whole and len(wrapped(name, room, bold=True)) <= 2
