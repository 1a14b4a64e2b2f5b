"""The result of a whole run: all that a renderer may read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from datetime import date

from checker.frozen import frozen
from checker.model.gaps import Gap
from checker.model.outcomes import Verdict
from checker.problems import Location, Problem
from checker.read.ledger import Omission
from checker.read.line_lists.use import SheetUse
from checker.result.calculation import Calculation, EquipmentCalculation
from checker.result.lines import Finding, LineResult, SubjectFinding
from checker.result.networks import NetworkResult, NodeFinding
from checker.result.provenance import Provenance
from checker.result.waivers import WaiverResult
from checker.units.kinds import UnitSystem

CaseKey = tuple[str, str]  # line id, case name


@frozen
class NodeCounts:
    """The nodes of all networks, each under its worst outcome."""

    networks: int
    nodes: int
    passed: int
    warned: int
    failed: int
    waived: int
    not_evaluated: int
    without_checks: int


@frozen
class EquipmentCounts:
    """The equipment of all networks, each item under its worst outcome."""

    items: int
    passed: int
    warned: int
    failed: int
    waived: int
    not_evaluated: int
    without_checks: int  # all its cases are skipped
    not_in_service: int = 0  # closed or cut off in every case, and so not among those that passed


@frozen
class Counts:
    """Lines, each under its worst outcome."""

    lines: int
    cases: int
    passed: int
    warned: int
    failed: int
    waived: int
    not_evaluated: int
    skipped: int
    nodes: NodeCounts | None = None  # None without a network
    equipment: EquipmentCounts | None = None  # None without any

    @property
    def tallies(self) -> tuple["Tally", ...]:
        """One for each kind of subject that the run has."""
        return tuple(tally for tally in (self, self.nodes, self.equipment) if tally)

    @property
    def has_failures(self) -> bool:
        return any(tally.failed for tally in self.tallies)

    @property
    def is_empty(self) -> bool:
        """Whether no line and no equipment was there to be checked."""
        items = self.equipment
        return self.skipped == self.lines and (not items or items.without_checks == items.items)


Tally = Counts | NodeCounts | EquipmentCounts


@frozen
class RuleSummary:
    """A rule as it was resolved, or a built-in check."""

    id: str
    title: str
    sentence: str  # what it requires of which lines, with limits as typed
    source: str
    origin: str  # the packs that define and override it, or "built in"
    metric: str | None
    enabled: bool
    reason: str  # why it is switched off
    cases_matched: int
    terms: Mapping[str, object] = field(default_factory=dict)  # its condition and limits, in SI
    cases_judged: int = 0  # those that it matched, less those that it could not evaluate


@frozen
class InputFile:
    path: str  # relative, with forward slashes
    role: str  # project, spec, pack or waivers
    sha256: str
    raw: bytes = field(default=b"", repr=False)  # the bytes that were hashed
    built_in: bool = False
    edition: int | None = None  # of a built-in pack


@frozen
class Request:
    """What a run was asked to check, with paths from the working folder."""

    paths: tuple[str, ...] | None = None  # a folder ends in "/"; None for the whole project
    rules: tuple[str, ...] = ()
    waivers: tuple[str, ...] = ()


@frozen
class OpenGap:
    """One gap, with all the lines that have it."""

    gap: Gap
    lines: tuple[str, ...]  # their ids
    held_back: int  # how many of them have a case with this gap that was not evaluated
    location: Location  # of the first such case


@frozen
class Result:
    verdict: Verdict
    strict: bool
    as_of: date | None
    units: UnitSystem
    project: Mapping[str, str]  # name, number, revision, prepared, checked, approved
    counts: Counts
    lines: Sequence[LineResult]  # each is built when first read
    findings: Sequence[Finding]  # on lines, worst first
    all_findings: Sequence[SubjectFinding]  # on every kind of subject, worst first
    problems: tuple[Problem, ...]
    rules: tuple[RuleSummary, ...]
    reference_conditions: tuple[str, ...]  # atmosphere, standard volumes, gravity and assumptions
    inputs: tuple[InputFile, ...]
    versions: Mapping[str, str]
    # Works out the sheets of these lines together. Skipped and bad cases have none.
    # A second argument names the only cases that need their drop against flow, which is slow.
    calculations: Callable[..., Mapping[CaseKey, Calculation]] = field(repr=False, compare=False)
    # The inputs and assumptions alone, which cost far less: by case, for `lines[index]`.
    givens: Callable[[int], Mapping[str, Calculation]] = field(repr=False, compare=False)
    excluded: tuple[str, ...] = ()  # files that the project's `exclude` left out
    waivers: tuple[WaiverResult, ...] = ()  # as read
    sheets: tuple[SheetUse, ...] = ()  # which column of each line list fed which key
    networks: tuple[NetworkResult, ...] = ()
    node_findings: tuple[NodeFinding, ...] = ()  # worst first
    request: Request = Request()
    consulted: tuple[InputFile, ...] = ()  # read but not checked, such as a pack that is not loaded
    provenance: Provenance = field(default_factory=Provenance, repr=False, compare=False)
    not_checked: tuple[Omission, ...] = ()  # each file, sheet, row, column or key that went unused
    gaps: tuple[OpenGap, ...] = ()  # each once; those that hold back the most lines first
    suggests_us_units: bool = field(default=False, compare=False)  # by its input; none were chosen

    # By case, for a network's id and an item's. Skipped and bad cases have none.
    equipment_calculations: Callable[[str, str], Mapping[str, EquipmentCalculation]] = field(
        default=lambda _network, _item: {}, repr=False, compare=False
    )

    @property
    def exit_code(self) -> int:
        return self.verdict.exit_code
