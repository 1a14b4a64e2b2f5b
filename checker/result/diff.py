"""How the working tree differs from a git revision. Values are SI; pressures are absolute."""

from __future__ import annotations

from datetime import date
from enum import StrEnum
from typing import TYPE_CHECKING

from checker.frozen import frozen
from checker.model.outcomes import Verdict
from checker.problems import Location, Problem
from checker.units.kinds import UnitSystem

if TYPE_CHECKING:  # the help reads `FailOn`, and does without the engine
    from checker.result.lines import Check
    from checker.rules.subjects import Subject

NOTICED = 0.0005  # the least move of a margin that counts


class FailOn(StrEnum):
    NEW = "new"
    WEAKENED = "weakened"


class Trend(StrEnum):
    NEWLY_FAILING = "newly-failing"
    WORSENED = "worsened"
    EXCUSED = "excused"  # it fails no longer, though the design was not mended
    MENDED = "mended"
    MOVED = "moved"


@frozen(slots=True)
class Weakening:
    kind: str
    message: str
    rule: str | None = None
    line: Subject | None = None  # or a node, equipment or a network
    case: str | None = None
    location: Location | None = None  # in the working tree


@frozen(slots=True)
class Rename:
    kind: str  # line, node, equipment, network or case
    subject: Subject
    was: Subject
    case: str | None = None
    case_was: str | None = None


@frozen(slots=True)
class CheckChange:
    trend: Trend
    line: Subject
    case: str
    rule: str
    before: Check | None  # None where the rule was not applied
    after: Check | None
    location: Location
    atmosphere: float


@frozen(slots=True)
class Unchecked:
    """A case that cannot be checked now."""

    line: Subject
    case: str
    reason: str
    location: Location
    is_old: bool  # nor could it be at the revision, and its input is unchanged


@frozen
class Diff:
    ref: str
    commit: str
    as_of: date
    units: UnitSystem
    fail_on: tuple[FailOn, ...]
    verdict: Verdict  # of the comparison, not of the design
    blocked_by: tuple[str, ...]
    weakenings: tuple[Weakening, ...]
    new_lines: tuple[str, ...]
    gone_lines: tuple[str, ...]
    changes: tuple[CheckChange, ...]  # in the order of `Trend`
    unchecked: tuple[Unchecked, ...]
    still_failing: int  # checks that failed at the revision, and are no worse
    problems: tuple[Problem, ...]
    problems_before: tuple[Problem, ...]  # the errors at the revision
    notes: tuple[str, ...]
    new_nodes: tuple[Subject, ...] = ()
    gone_nodes: tuple[Subject, ...] = ()
    renames: tuple[Rename, ...] = ()  # these are also among the new and the gone
    new_equipment: tuple[Subject, ...] = ()
    gone_equipment: tuple[Subject, ...] = ()

    @property
    def exit_code(self) -> int:
        return self.verdict.exit_code
