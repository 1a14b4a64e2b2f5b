"""What one rule or built-in check finds, in columns, from which one check is built on demand."""

from dataclasses import replace
from enum import IntEnum
from math import isfinite
from typing import Any, Literal, NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Bools, Floats, Ints
from checker.model.outcomes import Outcome
from checker.units.kinds import Kind


class Severity(IntEnum):
    """An `Outcome` in a column. The larger is the worse, as `incomplete` wins over `fail`."""

    PASS = 0
    WAIVED = 1
    WARN = 2
    FAIL = 3
    NOT_EVALUATED = 4


OUTCOMES = tuple(Outcome[severity.name] for severity in Severity)  # by Severity
BOUNDS: tuple[Literal["max", "min"] | None, ...] = (None, "max", "min")
NO_BOUND, UPPER, LOWER = range(len(BOUNDS))


class Note(NamedTuple):
    """What value and limit do not tell. It holds no figure with a unit."""

    message: str = ""
    mend: str = ""
    kind: Kind | None = None  # where a check's kind of value differs from case to case
    for_want: bool = False  # a gap in the case's input, if it has one, is the cause


# Only the worse side is reported, so a waiver's one accepted value would hide the other.
BOTH_BROKEN = Note(
    "both its upper and its lower limit are broken, so no waiver can hold",
    "check that the rule's limits leave room between them",
)


class CheckFields(NamedTuple):
    """The fields of the result's `Check`, in its order."""

    rule: str
    outcome: Outcome
    kind: Kind | None
    value: float | None
    limit: float | None
    warn_limit: float | None
    bound: Literal["max", "min"] | None
    margin: float | None
    position: float | None
    message: str
    mend: str
    local_atmosphere: float | None


@frozen(eq=False)
class RuleColumns:
    """One rule or built-in check: an entry per case that it matched, NaN for what is absent."""

    rule: str
    kind: Kind | None
    rows: Ints  # of the table, ascending
    severity: Ints
    value: Floats
    limit: Floats  # the failing limit, or the warning one if that side has no other
    warn_limit: Floats
    bound: Ints  # index in BOUNDS
    margin: Floats
    position: Floats
    note: Ints  # index in `notes`
    notes: tuple[Note, ...]
    metric: str | None = None  # of a pack rule
    local_atmosphere: Floats | None = None  # of pressures, where heights count

    def check(self, entry: int) -> CheckFields:
        """The check of the case `rows[entry]`."""
        note = self.notes[self.note.item(entry)]
        return CheckFields(
            self.rule,
            OUTCOMES[self.severity.item(entry)],
            note.kind or self.kind,
            _number(self.value, entry),
            _number(self.limit, entry),
            _number(self.warn_limit, entry),
            BOUNDS[self.bound.item(entry)],
            _number(self.margin, entry),
            _number(self.position, entry),
            note.message,
            note.mend,
            self.atmosphere(entry),
        )

    def atmosphere(self, entry: int) -> float | None:
        """What a gauge reads its value against, unless that is the stated atmosphere."""
        return None if self.local_atmosphere is None else _number(self.local_atmosphere, entry)

    @property
    def held(self) -> Bools:
        """The entries that were not evaluated for want of an input."""
        for_want = np.array([note.for_want for note in self.notes], dtype=bool)
        held: Bools = for_want[self.note] & (self.severity == Severity.NOT_EVALUATED)
        return held

    def only(self, kept: Bools) -> "RuleColumns":
        arrays: dict[str, Any] = {
            name: column[kept]
            for name, column in vars(self).items()
            if isinstance(column, np.ndarray)
        }
        return replace(self, **arrays)


class Notes:
    """Numbers the notes of one rule, so that a column can hold them. 0 is the empty note."""

    def __init__(self) -> None:
        self._numbers = {Note(): 0}

    def number(self, note: Note) -> int:
        return self._numbers.setdefault(note, len(self._numbers))

    def all(self) -> tuple[Note, ...]:
        return tuple(self._numbers)


def rule_columns(
    rule: str, kind: Kind | None, rows: Ints, notes: Notes, metric: str | None = None, **given: Any
) -> RuleColumns:
    """Columns from whichever of them a check has, each an array or one value for all rows."""
    absent = dict.fromkeys(("value", "limit", "warn_limit", "margin", "position"), np.nan)
    columns = absent | {"severity": Severity.PASS, "bound": NO_BOUND, "note": 0} | given
    filled: dict[str, Any] = {
        name: np.full(len(rows), column, dtype=np.float64 if name in absent else np.intp)
        for name, column in columns.items()
    }
    return RuleColumns(rule=rule, kind=kind, rows=rows, notes=notes.all(), metric=metric, **filled)


def _number(column: Floats, entry: int) -> float | None:
    number = column.item(entry)
    return number if isfinite(number) else None
