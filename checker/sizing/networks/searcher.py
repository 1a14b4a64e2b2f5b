"""Find the least of a ladder of changes that mends something, within a budget of trials."""

from collections.abc import Callable, Hashable, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.judge.columns import Severity
from checker.model.outcomes import Status
from checker.rules.subjects import Subject
from checker.run.evaluation import Evaluation
from checker.run.networks.solved import SolvedCase
from checker.sizing.networks.changes import Change, Ladder
from checker.sizing.networks.trials import try_network

_PROBES = 6  # for the far end of a ladder whose last change goes too far


class Fault(NamedTuple):
    """A check that does not pass, in some case."""

    rule: str
    metric: str | None
    bound: int  # so that too much is another fault than too little
    severity: int


@frozen
class Trial:
    """One network as judged: as it stands, or after a change."""

    run: Evaluation
    network: str
    blocking: Severity

    @cached_property
    def failing(self) -> frozenset[Subject]:
        return self.run.failing(self.blocking)

    @property
    def not_evaluated(self) -> frozenset[Subject]:
        return self.run.failing(Severity.NOT_EVALUATED)

    @cached_property
    def cases(self) -> Sequence[SolvedCase]:
        return next(own for at, own in self.run.solved_networks if at.id == self.network)

    @property
    def is_solved(self) -> bool:
        return all(case.status in (Status.SOLVED, Status.SKIPPED) for case in self.cases)

    def solves_as_much(self, other: "Trial") -> bool:
        """Whether it has a solution in each case in which the other has."""
        solved = {at.case.name for at in self.cases if at.status is Status.SOLVED}
        return all(at.case.name in solved for at in other.cases if at.status is Status.SOLVED)

    @cached_property
    def unjudged(self) -> set[tuple[Subject, str]]:
        return {
            (subject, fault.rule)
            for subject, faults in self._faults.items()
            for fault in faults
            if fault.severity == Severity.NOT_EVALUATED
        }

    def faults(self, subject: Subject, least: Severity) -> frozenset[Fault]:
        return frozenset(at for at in self._faults.get(subject, ()) if at.severity >= least)

    @cached_property
    def _faults(self) -> dict[Subject, set[Fault]]:
        found: dict[Subject, set[Fault]] = {}
        for judged in self.run.subjects.values():
            for rule, own in judged.judgement.rules.items():
                for at in np.flatnonzero(own.severity >= Severity.WARN).tolist():
                    fault = Fault(rule, own.metric, own.bound.item(at), own.severity.item(at))
                    found.setdefault(judged.table.subject[own.rows.item(at)], set()).add(fault)
        return found


def mended(before: Set[Fault], after: Set[Fault]) -> frozenset[Fault]:
    """The faults that are gone, or less grave."""
    return frozenset(
        one
        for one in before
        if not any(one[:3] == other[:3] and other.severity >= one.severity for other in after)
    )


def is_no_worse(faults: Set[Fault], than: Set[Fault]) -> bool:
    return not mended(faults, than)


class Found(NamedTuple):
    change: Change
    rung: int
    trial: Trial


Faults = Callable[[Trial], frozenset[Fault]]


@dataclass
class Searcher:
    """For one network. All that fails in it shares the trials, so that one mend serves many."""

    present: Trial
    empty: Evaluation
    budget: int
    # By ladder and rung; None if the change cannot be made.
    tried: dict[Hashable, dict[int, Trial | None]] = field(default_factory=dict)
    is_cut_short: bool = False

    @property
    def is_idle(self) -> bool:
        """Whether it has nothing to go on: no trial made, and none left."""
        return not (self.budget or self.tried)

    def least(self, ladder: Ladder, subject: Subject) -> Found | None:
        """For a change of which more never harms: the one that mends, and leaves least failing."""

        def mends(trial: Trial) -> bool:
            return trial.is_solved and subject not in trial.failing

        if not self._known(ladder, mends):
            self.first(ladder, range(len(ladder.changes)), mends)
        known = self._known(ladder, mends)
        return min(known, key=lambda at: (len(at.trial.failing), at.rung), default=None)

    def edge(
        self, ladder: Ladder, rungs: range, faults: Faults, start: Trial | None = None
    ) -> Found | None:
        """For a change that can go too far: the first rung to mend all that the last can.

        None if it mends none of the `faults` that there are at the `start`.
        """
        now = faults(start or self.present)
        far = self._farthest(ladder, rungs, faults, now)
        if far is None or not mended(now, left := faults(far.trial)):
            return None
        nearer = rungs[: rungs.index(far.rung)]

        def is_enough(trial: Trial) -> bool:
            # A check may go unjudged midway, which says nothing of which way the edge lies.
            judged = {at for at in faults(trial) if at.severity < Severity.NOT_EVALUATED}
            return trial.solves_as_much(self.present) and is_no_worse(judged, left)

        def beyond(found: Found, passes: Callable[[Trial], bool]) -> Found:
            return self.first(ladder, nearer[rungs.index(found.rung) + 1 :], passes) or far

        found = self.first(ladder, nearer, is_enough) or far
        if not self.is_sound(found.trial):
            found = beyond(found, lambda at: self.holds(at, faults, left))
        if not self._mends_all(found.trial) and self._mends_all(far.trial):
            more = beyond(found, lambda at: self._mends_all(at) and is_enough(at))
            if self.is_sound(more.trial) and more.trial.failing < found.trial.failing:
                return more
        return found

    def _mends_all(self, trial: Trial) -> bool:
        """Whether all that fails at present in the network is gone, though more may have come."""
        present, least = self.present, self.present.blocking
        if not present.is_solved:  # its faults are not yet known
            return not trial.failing & present.failing
        return not any(
            present.faults(subject, least) & trial.faults(subject, least)
            for subject in trial.failing & present.failing
        )

    def last(self, ladder: Ladder, rungs: range, start: Found, faults: Faults) -> Found | None:
        """The last rung that is as good as `start`, which is the first; None if all are."""

        def is_as_good(trial: Trial) -> bool:
            is_harmless = trial.failing <= start.trial.failing
            return is_harmless and self.holds(trial, faults, faults(start.trial))

        end = self._at(ladder, rungs[-1])
        if end and is_as_good(end.trial):
            return None
        return self.first(ladder, rungs[1:-1][::-1], is_as_good) or start

    def first(self, ladder: Ladder, rungs: range, passes: Callable[[Trial], bool]) -> Found | None:
        """By bisection. It is the best that was proved, if the trials run out."""
        low, high, best = 0, len(rungs), None
        while low < high:
            middle = (low + high) // 2
            if not self._can_try(ladder, rungs[middle]):
                break
            if (found := self._at(ladder, rungs[middle])) and passes(found.trial):
                high, best = middle, found
            else:
                low = middle + 1
        return best

    def is_sound(self, trial: Trial) -> bool:
        """As well solved and judged as before: a pump has not run off its curve."""
        return trial.solves_as_much(self.present) and trial.unjudged <= self.present.unjudged

    def holds(self, trial: Trial, faults: Faults, allowed: Set[Fault]) -> bool:
        return self.is_sound(trial) and is_no_worse(faults(trial), allowed)

    def _farthest(
        self, ladder: Ladder, rungs: range, faults: Faults, now: Set[Fault]
    ) -> Found | None:
        low, high, best = 0, len(rungs), None
        for probe in range(_PROBES):
            middle = (low + high) // 2 if probe else high - 1
            if low >= high or not self._can_try(ladder, rungs[middle]):
                break
            found = self._at(ladder, rungs[middle])
            if found and self.is_sound(found.trial):
                low, best = middle + 1, found
                if mended(now, faults(found.trial)) == now:
                    break
            else:
                high = middle
        return best

    def _known(self, ladder: Ladder, passes: Callable[[Trial], bool]) -> list[Found]:
        tried = self.tried.get(ladder.key, {}).items()
        return [Found(ladder.changes[at], at, one) for at, one in tried if one and passes(one)]

    def _can_try(self, ladder: Ladder, rung: int) -> bool:
        can = self.budget > 0 or rung in self.tried.get(ladder.key, ())
        self.is_cut_short |= not can
        return can

    def _at(self, ladder: Ladder, rung: int) -> Found | None:
        if not self._can_try(ladder, rung):
            return None
        tried, change = self.tried.setdefault(ladder.key, {}), ladder.changes[rung]
        if rung not in tried:
            self.budget -= 1
            planned, present = change.planned(), self.present
            tried[rung] = planned and Trial(
                try_network(planned, self.empty), present.network, present.blocking
            )
        trial = tried[rung]
        return Found(change, rung, trial) if trial else None
