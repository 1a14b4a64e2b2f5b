"""The table that the judge reads, whatever its kind of subject: a row per subject and case."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from itertools import compress
from typing import TypeVar

import numpy as np

from checker.judge.columns import Note, RuleColumns
from checker.model.batch import Bools, Floats, Ints, Phase
from checker.model.gaps import Gap, Gaps
from checker.rules.rule import Rule, RuleSet, plain_name
from checker.rules.subjects import Subject, SubjectKind
from checker.solver.solution import Failure

_Value = TypeVar("_Value", bound=Hashable)
Names = tuple[frozenset[str], ...]
Label = str | Sequence[str] | None


@dataclass(eq=False)
class Table:
    kind: SubjectKind
    subject: Sequence[Subject]
    case: Sequence[str]  # the base name
    atmosphere: Floats  # at a node, or at a line's inlet
    failure: Ints  # the solver's
    values: Mapping[str, Floats]  # by the names of the kind's variables
    labels: Mapping[str, Sequence[Label]]  # by the names of its selectors
    unsolved: Mapping[int, Note] = field(default_factory=dict)  # by row: why its network failed
    absent: Mapping[str, Bools] = field(default_factory=dict)  # by metric: where it means nothing
    # By temperature metric: how far below it a gas may be, whose cooling is not worked out.
    cooling: Mapping[str, Floats] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.solved: Bools = self.failure == Failure.NONE
        self.partial: Bools = self.failure == Failure.INCOMPLETE  # judged on what it states
        self.lacking: Bools = self.partial  # it has a gap that no assumption fills
        self.skipped: Bools = np.zeros(len(self), dtype=bool)  # but for what holds with no flow
        self.has_length: Bools = np.ones(len(self), dtype=bool)  # or needs none
        self.has_height: Bools = np.zeros(len(self), dtype=bool)  # so its atmosphere is its own
        self._names: dict[str, tuple[Names, Ints]] = {}

    def __len__(self) -> int:
        return len(self.failure)

    @property
    def judged(self) -> Bools:
        """The rows that rules are held against."""
        return self.solved | self.partial

    def at_its_coldest(self) -> "Table | None":
        """A view with all of `cooling` taken off its temperatures; None if there is none."""
        if not any(by.any() for by in self.cooling.values()):
            return None
        view = copy(self)
        colder = {name: cooled(self.values[name], by) for name, by in self.cooling.items()}
        view.values = {**self.values, **colder}
        return view

    def in_doubt(self, name: str) -> Bools:
        """The rows whose gaps hide this key or selector."""
        return np.zeros(len(self), dtype=bool)

    def with_gap(self, counts: Callable[[Gap], bool]) -> Bools:
        return np.zeros(len(self), dtype=bool)

    def gaps(self, row: int) -> Gaps:
        return ()

    def metric(self, name: str) -> Floats:
        return self.values[self.kind.aliases.get(name, name)]

    def variable(self, name: str) -> Floats:
        """What a condition or a limit reads."""
        return self.metric(name)

    def atmosphere_at(self, name: str) -> Floats:
        """What a gauge reads against, where this variable stands."""
        return self.atmosphere

    def local_atmosphere(self, row: int, name: str = "") -> float | None:
        """None where the stated atmosphere holds."""
        return self.atmosphere_at(name).item(row) if self.has_height.item(row) else None

    def has_metric(self, name: str) -> Bools:
        """Where a metric exists at all, as opposed to having come out as NaN."""
        return ~self.is_without(name) & ~self.lacks_length(name)

    def is_without(self, name: str) -> Bools:
        """The rows whose phase, kind or state has no such variable."""
        without = self.wrong_phase(name) | self.absent.get(name, False)
        kinds = self.kind.only_of.get(name)
        return without | (self.having("kind") & ~self.having("kind", *kinds)) if kinds else without

    def having(self, key: str, *names: str) -> Bools:
        """The rows with any of these names under a selector; given none, with any name at all."""
        (sets, index), wanted = self.names(key), plain(names)
        found: Bools = np.array([bool(own & (wanted or own)) for own in sets], dtype=bool)[index]
        return found

    def wrong_phase(self, name: str) -> Bools:
        metric = self.kind.metrics.get(name)
        if metric is None or len(metric.phases) == len(Phase):
            return np.zeros(len(self), dtype=bool)
        having = plain(phase.keyword for phase in metric.phases)
        sets, index = self.names("phase")
        is_other: Bools = np.array([bool(names - having) for names in sets], dtype=bool)[index]
        return is_other & ~self.in_doubt("phase")

    def lacks_length(self, name: str) -> Bools:
        metric = self.kind.metrics.get(name)
        needs_length = metric is not None and metric.needs_length
        return ~self.has_length & ~self.in_doubt("route") & needs_length

    def names(self, key: str) -> tuple[Names, Ints]:
        """The distinct sets of plain names under a selector, and each row's index among them."""
        if key not in self._names:
            self._names[key] = self._gather_names(key)
        return self._names[key]

    def relabelled(
        self, key: str, rows: Bools, change: Callable[[frozenset[str]], frozenset[str]]
    ) -> "Table":
        """A view for `select`, in which these rows have other names under a selector."""
        (sets, index), view = self.names(key), copy(self)
        view._names = self._names | {key: ((*sets, *map(change, sets)), index + len(sets) * rows)}
        return view

    def unknown_note(self, variable: str, dependant: str) -> Note:
        noun = self.kind.noun
        mend = f"give the {noun} its {variable}, or narrow the rule's `when` to those that have it"
        return Note(f"{dependant} depends on {variable}, which this {noun} does not have", mend)

    def less_spared(self, rule: Rule, columns: RuleColumns, rules: RuleSet) -> RuleColumns:
        """A rule's checks, without those that mean nothing for their rows."""
        return columns

    def reports_unsolved(self, row: int) -> bool:
        """That a network has no solution is a finding once, on one of its lines."""
        return False

    def tie_order(self, rules: Iterable[str]) -> list[str]:
        """The order of one row's findings, where they are equally bad."""
        return list(rules)

    def _is_given(self, name: str) -> Bools:
        return self.variable(name) > 0

    def _gather_names(self, key: str) -> tuple[Names, Ints]:
        if key == "given" and key not in self.labels:
            has = np.column_stack([self._is_given(name) for name in self.kind.given])
            sets, index = distinct(map(tuple, has.tolist()))
            return tuple(plain(compress(self.kind.given, given)) for given in sets), index
        labels, index = distinct(self.labels[key] or [None] * len(self))
        return tuple(plain([v] if isinstance(v, str) else v or ()) for v in labels), index


def cooled(temperature: Floats, by: Floats) -> Floats:
    return np.maximum(temperature - by, temperature / 10)


def distinct(values: Iterable[_Value]) -> tuple[list[_Value], Ints]:
    """The distinct values in order of appearance, and each value's index among them."""
    seen: dict[_Value, int] = {}
    index = np.array([seen.setdefault(value, len(seen)) for value in values], dtype=np.intp)
    return list(seen), index


def plain(names: Iterable[str]) -> frozenset[str]:
    return frozenset(map(plain_name, names))
