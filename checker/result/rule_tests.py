"""What came of judging the examples in a set of rules."""

from checker.frozen import frozen
from checker.model.outcomes import Verdict
from checker.problems import Problem
from checker.result.lines import Check
from checker.rules.rule import Example


@frozen
class ExampleResult:
    rule: str
    example: Example
    outcome: str  # as `Example.expected`
    check: Check | None  # None where the rule does not apply

    @property
    def is_wrong(self) -> bool:
        return self.outcome != self.example.expected


@frozen
class RuleTests:
    packs: tuple[str, ...]
    examples: tuple[ExampleResult, ...]
    without_examples: tuple[str, ...]  # rule ids
    problems: tuple[Problem, ...]

    @property
    def verdict(self) -> Verdict:
        if not self.examples or any(problem.severity == "error" for problem in self.problems):
            return Verdict.INCOMPLETE
        return Verdict.FAIL if any(example.is_wrong for example in self.examples) else Verdict.PASS
