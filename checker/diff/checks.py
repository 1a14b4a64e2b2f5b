"""Each check of today against the same subject, case and rule at the revision, on whole columns."""

from collections.abc import Container, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.diff.pairs import Pairs
from checker.judge.columns import LOWER, NO_BOUND, RuleColumns, Severity
from checker.judge.judgement import Judgement
from checker.model.batch import Bools, Floats, Ints
from checker.result.diff import NOTICED, CheckChange, Trend, Weakening
from checker.result.lines import Check
from checker.rules.proofs.formulas import SAME
from checker.rules.rule import Rule, keys_in
from checker.rules.subjects import PATTERNS, Subject

_ABSENT = -1


class _Aligned(NamedTuple):
    """One rule's checks, with an entry per row of today's table."""

    columns: RuleColumns | None
    entry: Ints  # in `columns`
    severity: Ints
    bound: Ints
    value: Floats
    limit: Floats
    warn_limit: Floats
    margin: Floats

    def check(self, row: int) -> Check | None:
        entry = self.entry.item(row)
        return Check(*self.columns.check(entry)) if self.columns and entry != _ABSENT else None


def _aligned(side: Judgement, rule: str, rows: Ints) -> _Aligned:
    columns = side.rules.get(rule)
    entries = np.full(len(side.table) + 1, _ABSENT, dtype=np.intp)  # the last is for row -1
    if columns:
        entries[columns.rows] = np.arange(len(columns.rows))
    entry = entries[rows]
    absent = {"severity": _ABSENT, "bound": NO_BOUND}
    taken = (
        np.array([*(getattr(columns, name).tolist() if columns else ()), absent.get(name, np.nan)])
        for name in _Aligned._fields[2:]
    )
    return _Aligned(columns, entry, *(column[entry] for column in taken))


def _exceeds(value: Floats, other: Floats, bound: Ints) -> Bools:
    """Whether the value is further than the other in the direction that the bound limits."""
    excess = np.where(bound == LOWER, other - value, value - other)
    return excess > SAME * np.abs(other)


class CheckComparison:
    """Of one kind of subject. `explained` are the rules, and `weakened` the subjects' cases, whose
    weakening is already reported.
    """

    def __init__(
        self,
        pairs: Pairs,
        renamed: Mapping[str, str],
        explained: Container[str],
        weakened: Container[tuple[Subject | None, str | None]],
        strict: bool,
    ) -> None:
        self.still_failing = 0
        self._pairs, self._renamed = pairs, renamed
        self._failing = (Severity.FAIL, Severity.WARN) if strict else (Severity.FAIL,)
        self._rows = np.array(list(pairs.by_row), dtype=np.intp)
        old_rules = {rule.id: rule for rule in pairs.before.gate.rules.rules if rule.metric}
        dropped = (name for name in pairs.old.rules if name not in renamed.values())
        changes: list[tuple[int, CheckChange]] = []
        escapes: list[tuple[int, Weakening]] = []
        for name in dict.fromkeys((*pairs.new.rules, *dropped)):
            old_name = renamed.get(name, name)
            old, new = self._old(name), self._new(name)
            rule = old_rules.get(old_name) if old.columns else None
            unmended = self._is_unmended(rule, old, new)
            changes += self._changes(name, old, new, unmended)
            if rule and old_name not in explained and len(pairs.old.table):
                escapes += self._escapes(name, rule, old, new, unmended)
        if pairs.is_listed_as_read:
            changes.sort(key=lambda one: (one[0], one[1].after is None))
            escapes.sort(key=lambda one: one[0])
        else:
            changes.sort(key=lambda one: (str(one[1].line), one[1].case, one[1].rule))
        self.changes = [change for _, change in changes]
        self.weakenings = [one for _, one in escapes if (one.line, one.case) not in weakened]

    def _old(self, name: str) -> _Aligned:
        return _aligned(self._pairs.old, self._renamed.get(name, name), self._pairs.old_rows)

    def _new(self, name: str) -> _Aligned:
        return _aligned(self._pairs.new, name, np.arange(len(self._pairs.new.table)))

    def _is_unmended(self, rule: Rule | None, old: _Aligned, new: _Aligned) -> Bools:
        """Whether today's value would still break the old limit."""
        value, own = new.value, rule.metric if rule else None
        if metric := own or self._pairs.stand_in:
            is_same = new.columns is not None and new.columns.metric == own
            judged = (new.entry != _ABSENT) & is_same
            value = np.where(judged, value, self._pairs.new.table.metric(metric))
        limit = np.where(old.severity == Severity.WARN, old.warn_limit, old.limit)
        unknown = np.isnan(value) & (new.entry == _ABSENT)
        unmended: Bools = _exceeds(value, limit, old.bound) | unknown
        return unmended

    def _changes(
        self, rule: str, old: _Aligned, new: _Aligned, unmended: Bools
    ) -> Iterator[tuple[int, CheckChange]]:
        table = self._pairs.new.table
        failed, fails = np.isin(old.severity, self._failing), np.isin(new.severity, self._failing)
        is_worse = failed & fails & self._is_worse(old, new)
        self.still_failing += int((failed & fails & ~is_worse)[self._rows].sum())
        cleared = failed & ~fails & (new.severity != Severity.NOT_EVALUATED) & table.judged
        in_both = (old.entry != _ABSENT) & (new.entry != _ABSENT)
        in_both &= ~(table.lacking & (new.severity == Severity.NOT_EVALUATED))  # listed as such
        has_moved = (np.abs(new.margin - old.margin) >= NOTICED) | (old.severity != new.severity)
        trends = {
            Trend.NEWLY_FAILING: fails & ~failed,
            Trend.WORSENED: is_worse,
            Trend.EXCUSED: cleared & (unmended | (new.severity == Severity.WAIVED)),
            Trend.MENDED: cleared,
            Trend.MOVED: in_both & has_moved,
        }
        listed = list(trends)
        chosen = np.select(list(trends.values()), list(range(len(listed))), _ABSENT)
        for row in self._rows[chosen[self._rows] != _ABSENT].tolist():
            subject, _, case = self._pairs.by_row[row]
            names, checks = (subject, case.name, rule), (old.check(row), new.check(row))
            air = self._pairs.new_members[subject].atmosphere
            yield row, CheckChange(listed[chosen.item(row)], *names, *checks, case.location, air)

    def _is_worse(self, old: _Aligned, new: _Aligned) -> Bools:
        is_worse: Bools = (new.severity > old.severity) | (new.bound != old.bound)
        is_worse |= new.margin < old.margin - SAME * (1 + np.abs(old.margin))
        # A limit that was loosened meanwhile must not hide a value that got worse.
        is_worse |= _exceeds(new.value, old.value, new.bound)
        return is_worse | (np.isnan(new.value) & self._is_harder)

    @cached_property
    def _is_harder(self) -> Bools:
        """A failure without a figure, such as choking, is worse with more flow or another cause."""
        pairs = self._pairs
        old_load = np.append(pairs.load(pairs.before), np.nan)[pairs.old_rows]
        other_cause: Bools = np.append(pairs.old.failure, 0)[pairs.old_rows] != pairs.new.failure
        return other_cause | (pairs.load(pairs.after) > old_load * (1 + SAME))

    def _escapes(
        self, name: str, rule: Rule, old: _Aligned, new: _Aligned, unmended: Bools
    ) -> Iterator[tuple[int, Weakening]]:
        """Cases that are let off a rule which is itself no weaker."""
        table, kind = self._pairs.new.table, self._pairs.kind
        applied = old.entry != _ABSENT
        lost_length = table.lacks_length(rule.metric or "")  # is reported as such
        # A case that cannot be solved shows no rules, but it fails or is incomplete for that.
        lost = applied & (new.entry == _ABSENT) & table.judged & ~table.skipped & ~lost_length
        if lost.any():
            lost &= ~self._has_heir(rule, old)
        looser = _exceeds(new.limit, old.limit, old.bound)
        looser |= _exceeds(new.warn_limit, old.warn_limit, old.bound)
        looser &= applied & (new.bound == old.bound)
        read = keys_in(rule.when) | rule.limit_variables | {"phase", "atmosphere"}
        results = {*kind.metrics, *kind.aliases, *kind.local, *PATTERNS, "state"}
        labels = {label: self._pairs.relabelled(label) for label in sorted(read - results)}
        # A check shows only the nearer of two sides, so the other may have moved unseen.
        for label in rule.limit_variables & labels.keys() if len(rule.sides) > 1 else ():
            looser |= applied & (new.entry != _ABSENT) & labels[label]
        relabelled = np.logical_or.reduce(list(labels.values()))
        passes = ~np.isin(new.severity, (*self._failing, Severity.NOT_EVALUATED, Severity.WAIVED))
        excused = np.isin(old.severity, self._failing) & passes & unmended
        for row in self._rows[((lost | looser) & (relabelled | excused))[self._rows]].tolist():
            subject, _, case = self._pairs.by_row[row]
            changed = " and ".join(label for label, rows in labels.items() if rows[row])
            what, effect = ("limit-loosened", "its limit is looser, or may be")
            if lost[row]:
                what, effect = "rule-escaped", "the rule no longer applies"
            cause = f"since its {changed} changed" if changed else "but the old limit is not met"
            yield (
                row,
                Weakening(what, f"{effect}, {cause}", name, subject, case.name, case.location),
            )

    def _has_heir(self, lost: Rule, old: _Aligned) -> Bools:
        """Where a rule that is new to the case fails all that the lost one objected to."""
        found, local = np.zeros(len(old.entry), dtype=bool), self._pairs.kind.local
        # A check shows one side of a rule, at one point, which says nothing of the others.
        if len(lost.sides) > 1 or not lost.limit_variables.isdisjoint(local):
            return found
        edge = np.where(np.isnan(old.warn_limit), old.limit, old.warn_limit)
        for rule in self._pairs.after.gate.rules.rules:
            if rule.metric == lost.metric and rule.limit_variables.isdisjoint(local):
                heir = self._new(rule.id)
                is_new = (self._old(rule.id).entry == _ABSENT) & (heir.bound == old.bound)
                can_fail = np.isfinite(heir.limit + edge) & (heir.limit != heir.warn_limit)
                can_fail &= heir.severity != Severity.WAIVED
                found |= is_new & can_fail & ~_exceeds(heir.limit, edge, old.bound)
        return found
