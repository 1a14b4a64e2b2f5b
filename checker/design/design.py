"""A design package with defaults, cases, units and fluids resolved."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from typing import Any, NamedTuple

import numpy as np

from checker.design.case import Case
from checker.design.layers import Keys
from checker.design.strength.case import Strength
from checker.frozen import frozen
from checker.model.batch import Batch, Floats, Ints
from checker.model.gaps import Gaps
from checker.problems import Location, Problem
from checker.read.models.keys import SELECTORS
from checker.units.kinds import Kind, Notation

BY_DEFAULT = "linegate default"
NOT_USED = "not used"

_new = tuple.__new__  # makes a named tuple in half the time


class InputValue(NamedTuple):
    """One input of a case, for its calculation sheet."""

    key: str  # "flow", "fluid.gamma", "segments.2.length"
    typed: str  # empty if it was not typed
    origin: str  # "case", "line", "pipe class A1A", "file defaults", "linegate default", ...
    used: float | str  # SI, or a word
    kind: Kind | None = None
    atmosphere: float | None = None  # at its own height, where that is not the line's


def input_row(keys: Keys, key: str, used: float | str, kind: Kind | None = None) -> InputValue:
    if keys.values.get(key) is None:
        return _new(InputValue, (key, "", BY_DEFAULT, used, kind, None))
    layer = keys.source(key)
    return _new(InputValue, (key, layer.typed(key), layer.origin_of(key), used, kind, None))


class ResolvedCase(NamedTuple):
    name: str
    location: Location
    row: int | None  # in the batch; None if nothing about it can be judged
    skip: str | None = None


class ResolvedLine(NamedTuple):
    id: str
    location: Location
    cases: tuple[ResolvedCase, ...]
    description: Mapping[str, str]  # service, fluid, size, from, to, drawing, notes, tags, meta.*
    atmosphere: float
    notation: Notation
    network: str | None = None  # the id of the one that it belongs to
    air_density: float = 0.0


class Heights(NamedTuple):
    """Of a gas line whose atmosphere changes with height."""

    outlet_atmosphere: float
    thinning: float  # as `Air.thinning`
    has_absolute_design: bool  # its design pressure is no gauge one
    is_still: bool  # as in `Case`


class NetworkRow(NamedTuple):
    """What its network's solution means for one case of a line."""

    backward: bool = False  # the flow runs from `to` to `from`
    idle: bool = False
    has_valves: bool = False  # the network's nodes have set pressures
    has_exits: bool = False  # one of its lines has an `exit`
    cooling: float = 0.0  # the most by which let-downs may have cooled it, beyond what is solved
    failure: int = 0  # the solver's code, if the network has no solution
    message: str = ""
    mend: str = ""
    repeats: bool = False  # another line of the network reports the same failure


@frozen(eq=False)
class Facts:
    """What rules select by and what lines require of themselves: an entry per row of the batch."""

    line: Sequence[str]
    case: Sequence[str]
    location: Sequence[Location]
    service: Sequence[str | None]
    fluid: Sequence[tuple[str, ...]]  # every name that it goes by: as typed, common name, formula
    material: Sequence[tuple[str, ...]]  # of every segment
    pipe_class: Sequence[tuple[str, ...]]
    tags: Sequence[tuple[str, ...]]
    size: Floats  # NPS of the narrowest segment; NaN where only a bore is given
    atmosphere: Floats  # at the inlet
    values: Mapping[str, Floats]  # by the names in `LINE_VALUES`
    cautions: Mapping[int, tuple[str, ...]]  # by row: what `plausible-input` warns of
    # These three have an entry per row of `Batch.segments`.
    valve_k: Floats  # the highest K of one valve or piece of equipment given by Cv, Kv or a drop
    chokes_at: Floats  # the share of a liquid's margin over vapour pressure that those may take
    laminar_k: Floats  # what laminar flow would add to the K of the fittings, times Re
    # These two may be left empty where no case has one.
    valve: Sequence[str | None] = ()
    relief_part: Sequence[str | None] = ()
    network: Mapping[int, NetworkRow] = field(default_factory=dict)  # by row
    labels: Mapping[str, Sequence[str | None]] = field(default_factory=dict)  # `PLAIN_LABELS`
    strength: Mapping[int, Strength] = field(default_factory=dict)  # by row, where one is stated
    heights: Mapping[int, Heights] = field(default_factory=dict)  # by row, where they count
    bare_entrances: Mapping[int, bool] = field(default_factory=dict)  # with no vessel or exit
    codes: Mapping[int, str] = field(default_factory=dict)  # by row: its service or fluid code
    # These three are by row, for the rows that have any.
    gaps: Mapping[int, Gaps] = field(default_factory=dict)
    unknown: Mapping[int, frozenset[str]] = field(default_factory=dict)  # as `Case.unknown`
    skips: Mapping[int, str] = field(default_factory=dict)  # why it is not solved

    def take(self, rows: Ints, segment_rows: Ints) -> "Facts":
        """The facts of `Batch.take(rows)`."""
        listed = rows.tolist()

        def taken(name: str, column: Any) -> Any:
            if name in BY_KEY:
                return {key: taken("", values) for key, values in column.items()}
            if isinstance(column, Mapping):
                return {new: column[row] for new, row in enumerate(listed) if row in column}
            if isinstance(column, np.ndarray):
                return column[segment_rows if name in _BY_SEGMENT else rows]
            return [column[row] for row in listed] if column else column

        return Facts(**{name: taken(name, column) for name, column in vars(self).items()})


_BY_SEGMENT = ("valve_k", "chokes_at", "laminar_k")
BY_KEY = ("values", "labels")
# The keys that rules select by, and that are used as they were typed.
PLAIN_LABELS = tuple(name for name in SELECTORS if name not in Facts.__annotations__)


@frozen(eq=False)
class Design:
    lines: tuple[ResolvedLine, ...]  # in the order read, those with bad input too
    batch: Batch
    facts: Facts
    cases: Sequence[Case]  # by row
    problems: tuple[Problem, ...]
    # By row, and on demand, since only calculation sheets need them.
    inputs: Callable[[int], tuple[InputValue, ...]]
    assumptions: Callable[[int], tuple[str, ...]]
    # By row: errors, if a check needs what the case lacks.
    if_needed: Mapping[int, Sequence[Problem]] = field(default_factory=dict)
