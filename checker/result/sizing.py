"""Chosen lines, each at a range of standard sizes."""

from checker.frozen import frozen
from checker.model.outcomes import Outcome
from checker.problems import Problem
from checker.result.lines import Check, LineResult
from checker.units.kinds import UnitSystem


@frozen
class NetworkCheck:
    """The governing check of a whole network."""

    kind: str  # of subject
    id: str
    case: str
    outcome: Outcome | None
    check: Check | None
    reason: str


@frozen
class Candidate:
    size: float  # NPS
    schedule: str | None  # None where a wall thickness gives the bore
    inner_diameter: float
    result: LineResult
    passes: bool  # in a network, only if all of it does
    line_passes: bool
    # These three are the highest of the solved cases; None if there is none, or no length.
    velocity: float | None
    pressure_drop: float | None
    friction_power: float | None
    in_network: NetworkCheck | None = None


@frozen
class SizedLine:
    id: str
    present_size: float | None
    has_segments: bool
    schedule_is_assumed: bool
    candidates: tuple[Candidate, ...]  # every size that can be had, smallest first
    network: str | None = None

    @property
    def smallest_passing(self) -> Candidate | None:
        return next((candidate for candidate in self.candidates if candidate.passes), None)


@frozen
class Sizing:
    lines: tuple[SizedLine, ...]
    problems: tuple[Problem, ...]
    units: UnitSystem

    @property
    def exit_code(self) -> int:
        if any(problem.severity == "error" for problem in self.problems):
            return 2
        return 0 if all(line.smallest_passing for line in self.lines) else 1
