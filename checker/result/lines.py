"""The result for each subject, case and check. Values are SI; pressures are absolute."""

from collections.abc import Mapping
from typing import Literal

from checker.frozen import frozen
from checker.model.air import AT_OUTLET
from checker.model.gaps import Gaps
from checker.model.outcomes import Outcome, Status
from checker.problems import Location
from checker.result.waivers import WaiverResult
from checker.units.kinds import Kind


@frozen(slots=True)
class Check:
    rule: str
    outcome: Outcome
    kind: Kind | None = None  # of the value and limits
    value: float | None = None
    limit: float | None = None  # the failing limit, or the warning one if the rule has no other
    warn_limit: float | None = None
    bound: Literal["max", "min"] | None = None
    margin: float | None = None  # to `limit`, as a fraction of it; negative beyond it
    position: float | None = None  # of the worst point, for a limit that varies along the line
    message: str = ""  # the cause, where value and limit do not tell it
    mend: str = ""
    # What a gauge reads its pressures against, where heights make that differ from the subject's.
    local_atmosphere: float | None = None
    waiver: WaiverResult | None = None  # the one that holds, or else one that has lapsed


@frozen(slots=True)
class SubjectCase:
    """One case of a subject of any kind."""

    name: str
    location: Location
    status: Status
    outcome: Outcome | None  # the worst of the case; None if it is skipped, or has no check
    metrics: Mapping[str, float]
    checks: tuple[Check, ...]
    governing: Check | None  # the worst outcome, then the least margin
    reason: str = ""  # why it was skipped, infeasible or not evaluated
    # Where heights count: positions from the inlet, each with the atmosphere there. A node has one.
    atmospheres: tuple[tuple[float, float], ...] = ()

    def atmosphere_at(self, metric: str) -> float | None:
        """None where the subject's own holds."""
        return self.atmospheres[-1 if metric in AT_OUTLET else 0][1] if self.atmospheres else None


@frozen(slots=True, kw_only=True)
class CaseResult(SubjectCase):
    """One case of a line."""

    method: str | None
    phase: str | None  # a keyword of `Phase`
    choked: bool
    gaps: Gaps = ()  # what its input leaves open, assumptions too
    flow_pattern: str | None = None  # of a solved two-phase case: a keyword of `FlowPattern`


@frozen(slots=True)
class Advice:
    """What would pass in every case. None where no size, or no flow, would."""

    size: float | None  # the smallest NPS; with segments, for each one that is narrower
    max_flow: float | None  # kg/s, at the present size
    message: str  # both as a sentence, with the flow in the unit that was typed
    schedule: str | None = None  # assumed for `size`, where the line gives only a bore
    whole_network: bool | None = None  # whether nothing in it fails at `size`; None outside one


@frozen(slots=True)
class SubjectResult:
    """Something that is judged, of any kind, in all of its cases."""

    id: str
    location: Location
    description: Mapping[str, str]
    atmosphere: float
    outcome: Outcome | None  # the worst of its cases; None if none has one
    cases: tuple[SubjectCase, ...]
    governing: SubjectCase
    advice: Advice | None = None  # for a line that fails, or that lacks only its flow
    kind: str = "line"  # or "node" or "equipment"
    owner: str | None = None  # the network within which its id is unique; None for a line
    is_idle: bool = False  # equipment that passes only because it is never in service

    @property
    def name(self) -> str:
        """As the outputs print it: a line's id, or network/id."""
        return f"{self.owner}/{self.id}" if self.owner else self.id


@frozen(slots=True)
class LineResult(SubjectResult):
    cases: tuple[CaseResult, ...]
    governing: CaseResult


@frozen(slots=True)
class Finding:
    """A check on a line that did not simply pass."""

    line: LineResult
    case: CaseResult
    check: Check


@frozen(slots=True)
class SubjectFinding:
    """A check that did not simply pass, on a subject of any kind."""

    subject: SubjectResult
    case: SubjectCase
    check: Check
