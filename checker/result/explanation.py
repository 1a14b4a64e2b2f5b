"""The calculation of one item of equipment, or of one line beside every other method."""

from collections.abc import Mapping

from checker.frozen import frozen
from checker.problems import Problem
from checker.result.calculation import Calculation, EquipmentCalculation
from checker.result.lines import CaseResult, LineResult, SubjectCase, SubjectFinding, SubjectResult
from checker.units.kinds import UnitSystem


@frozen
class MethodResult:
    """Errors are (this − default) / |default|, of the phase's default method; None if unsolved."""

    method: str
    result: CaseResult | None  # None if the line lacks what the method needs
    remark: str  # why it has no solution, or that it is outside its range
    error: float | None  # in the solved quantity
    drop_error: float | None


@frozen
class CaseExplanation:
    case: CaseResult
    calculation: Calculation | None  # None if the case is skipped, or its input is bad
    solved_for: str | None  # a metric; None without a length
    methods: tuple[MethodResult, ...]  # empty where there is no choice


@frozen
class Explanation:
    line: LineResult | None  # None if errors in the input may be hiding it
    cases: tuple[CaseExplanation, ...]
    problems: tuple[Problem, ...]  # those that bear on this line
    units: UnitSystem
    network_findings: tuple[SubjectFinding, ...] = ()  # on its nodes and equipment, worst first

    @property
    def has_errors(self) -> bool:
        return any(problem.severity == "error" for problem in self.problems)


@frozen
class EquipmentExplanation:
    item: SubjectResult
    cases: tuple[SubjectCase, ...]  # those asked for
    calculations: Mapping[str, EquipmentCalculation]  # of those; skipped and bad cases have none
    problems: tuple[Problem, ...]  # those that bear on its network
    units: UnitSystem

    @property
    def has_errors(self) -> bool:
        return any(problem.severity == "error" for problem in self.problems)
