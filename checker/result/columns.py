"""Lines and findings for outputs too large to build an object for each check."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from numpy.typing import NDArray

from checker.model.outcomes import Outcome
from checker.problems import Location
from checker.result.lazy import LazySequence
from checker.result.lines import Advice, LineResult, SubjectFinding
from checker.rules.subjects import Subject

BLOCK = 500  # lines worked on together: enough for columns to pay, few enough to hold

Columns = Mapping[str, NDArray[Any]]  # by field; NaN, None or "" for what is absent


class LineHead(NamedTuple):
    """A `LineResult` without its cases."""

    id: str
    location: Location
    description: Mapping[str, str]
    atmosphere: float
    outcome: Outcome | None
    advice: Advice | None


class LineBlock(NamedTuple):
    """Consecutive lines. One with a waiver, or a case that was never solved, comes whole."""

    lines: Sequence[LineResult | tuple[LineHead, int]]  # a head takes this many of the cases
    cases: Columns
    metrics: Columns
    checks: Sequence[tuple[list[int], Columns]]  # for each rule, with the cases that it matched


class Lines(LazySequence[LineResult]):
    def __init__(
        self,
        length: int,
        build: Callable[[int], LineResult],
        prepare: Callable[[range], None],
        block: Callable[[range], LineBlock],
    ) -> None:
        """`prepare` is told of the lines that are about to be built."""
        super().__init__(length, build)
        self._prepare, self._block = prepare, block
        self._spans = [self._indices[start : start + BLOCK] for start in range(0, length, BLOCK)]
        self._unprepared = set(self._spans)

    def __iter__(self) -> Iterator[LineResult]:
        for span in self._spans:
            if span in self._unprepared:
                self._unprepared.discard(span)
                self._prepare(span)
            yield from map(self._build, span)

    def blocks(self) -> Iterator[LineBlock]:
        return map(self._block, self._spans)


class FindingHead(NamedTuple):
    subject: Subject
    case: str
    rule: str
    outcome: Outcome


class Findings(LazySequence[SubjectFinding]):
    def __init__(
        self,
        length: int,
        build: Callable[[int], SubjectFinding],
        head: Callable[[int], FindingHead],
    ) -> None:
        super().__init__(length, build)
        self._head = head

    def heads(self) -> Iterator[FindingHead]:
        """What each finding is about, without building its subject."""
        return map(self._head, self._indices)
