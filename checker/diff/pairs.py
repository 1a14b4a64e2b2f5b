"""Which case of the revision each case of today is, under whatever names."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from functools import cached_property
from math import isclose, isnan
from typing import ClassVar, NamedTuple

import numpy as np

from checker.design.design import ResolvedCase, ResolvedLine
from checker.diff.cases import CaseRenames
from checker.diff.renames import Renames
from checker.diff.side import Side
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Floats, Ints
from checker.read.models.keys import SELECTORS
from checker.rules.proofs.formulas import SAME, at_most
from checker.rules.subjects import Subject, SubjectKind
from checker.run.subjects import Member
from checker.units.kinds import Kind

Loss = tuple[str, str, str | None]  # of a weakening: kind, message, rule


class Pair(NamedTuple):
    subject: Subject
    old: ResolvedCase | None
    new: ResolvedCase | None


class Requirement(NamedTuple):
    """A limit that a subject states for itself."""

    key: str
    check: str
    is_minimum: bool


class Pairs(ABC):
    """Of one kind of subject. A subclass adds what only that kind knows."""

    kind: ClassVar[SubjectKind]
    stand_in: ClassVar[str | None] = None  # the metric that is read where a built-in check is gone
    is_listed_as_read: ClassVar[bool] = True  # or else by name

    def __init__(self, before: Side, after: Side, renames: Renames, cases: CaseRenames) -> None:
        self.before, self.after, self.renames, self.cases = before, after, renames, cases
        self.old, self.new = (side.subjects[self.kind].judgement for side in (before, after))
        self.old_members, self.new_members = self._members(before), self._members(after)
        self._changed: dict[str, Bools] = {}

    @abstractmethod
    def load(self, side: Side) -> Floats:
        """By row: the flow that makes a failure without a figure worse."""

    @abstractmethod
    def is_unchecked(self, side: Side, case: ResolvedCase) -> bool: ...

    @abstractmethod
    def is_unchanged(self, subject: Subject, old: ResolvedCase, new: ResolvedCase) -> bool:
        """Of a case that is unchecked on both sides."""

    @property
    def came(self) -> tuple[Subject, ...]:
        return tuple(name for name in self.new_members if name not in self.old_members)

    @property
    def went(self) -> tuple[Subject, ...]:
        return tuple(name for name in self.old_members if name not in self.new_members)

    @cached_property
    def all(self) -> list[Pair]:
        """Of the subjects that exist now."""
        pairs: list[Pair] = []
        for name, member in self.new_members.items():
            earlier = self.old_members.get(self.renames.was(name))
            old = {case.name: case for case in earlier.cases} if earlier else {}
            pairs += (
                Pair(name, old.pop(self.cases.was(name, case.name), None), case)
                for case in member.cases
            )
            pairs += (Pair(name, case, None) for case in old.values())
        return pairs

    @cached_property
    def by_row(self) -> dict[int, tuple[Subject, ResolvedCase | None, ResolvedCase]]:
        """By the row of today's table, in that order."""
        rows = {new.row: (s, old, new) for s, old, new in self.all if new and new.row is not None}
        return dict(sorted(rows.items()))

    @cached_property
    def old_rows(self) -> Ints:
        """For each row of today's table, its row at the revision, or -1."""
        rows = np.full(len(self.new.table), -1, dtype=np.intp)
        for row, (_, old, _) in self.by_row.items():
            if old and old.row is not None:
                rows[row] = old.row
        return rows

    def relabelled(self, label: str) -> Bools:
        """The rows that say another thing of themselves, to be given their rules and limits."""
        if label not in self._changed:
            self._changed[label] = self._differs(label)
        return self._changed[label]

    def hidden_relabelling(self, old: int, new: int) -> Iterator[Loss]:
        """A case without a solution is given no pack rule, so none is seen to fall away."""
        if self.old.table.judged[old] and self.new.table.judged[new]:
            return
        for key in SELECTORS:
            if key in self.kind.selectors and self.relabelled(key)[new]:
                message = (
                    f"{key} has changed, and a side without a solution hides which rules it loses"
                )
                yield "not-comparable", message, None

    def own_limit_losses(self, old: int, new: int) -> Iterator[Loss]:
        for check, before, after in self._own_limits:
            was, now = before[old], after[new]
            if isnan(was):
                continue
            # Under another atmosphere, the same limit is the same either as gauge or as absolute.
            readings = [was]
            if self.kind.values[check.key] is Kind.PRESSURE:
                air_now = self.new.table.atmosphere_at(check.key).item(new)
                readings.append(was + (air_now - self.old.table.atmosphere_at(check.key).item(old)))
            if any(isclose(each, now, rel_tol=SAME) for each in readings) or all(
                at_most(each, now) if check.is_minimum else at_most(now, each) for each in readings
            ):
                continue
            if isnan(now):
                yield "requirement-removed", f"{check.key} is removed", check.check
            else:
                yield (
                    "requirement-loosened",
                    f"{check.key} is {self._loosening(check, old, new)}",
                    check.check,
                )

    @abstractmethod
    def _loosening(self, check: Requirement, old: int, new: int) -> str:
        """How an own limit was loosened between these rows, in words."""

    @abstractmethod
    def _requirements(self) -> Iterator[Requirement]: ...

    @cached_property
    def _own_limits(self) -> list[tuple[Requirement, list[float], list[float]]]:
        old, new = self.old.table, self.new.table
        own = self._requirements()
        return [(c, old.variable(c.key).tolist(), new.variable(c.key).tolist()) for c in own]

    def _members(self, side: Side) -> Mapping[Subject, ResolvedLine | Member]:
        return {member.id: member for member in side.subjects[self.kind].members}

    def _differs(self, label: str) -> Bools:
        old, new = self.old.table, self.new.table
        if label == "atmosphere":
            return self._moved(
                _stated_air(old, self.old_members), _stated_air(new, self.new_members)
            )
        if label in self.kind.variables:
            return self._moved(old.variable(label), new.variable(label))
        (old_sets, was), (new_sets, now) = old.names(label), new.names(label)
        numbers: dict[frozenset[str], int] = {}  # two spellings may give one set
        before, after = (
            np.array([numbers.setdefault(names, len(numbers)) for names in sets], dtype=np.intp)
            for sets in (old_sets, new_sets)
        )
        differs: Bools = before[was[self.old_rows]] != after[now]
        return differs

    def _moved(self, old: Floats | Ints, new: Floats | Ints) -> Bools:
        return ~np.isclose(old[self.old_rows], new, SAME, 0, equal_nan=True)


def _stated_air(table: Table, members: Mapping[Subject, ResolvedLine | Member]) -> Floats:
    """The setting alone, since a node at another elevation is a change of design."""
    stated = table.atmosphere.copy()
    for row in np.flatnonzero(table.has_height).tolist():
        stated[row] = members[table.subject[row]].atmosphere
    return stated
