"""The state of each waiver after a run, and a problem for each that needs attention."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from checker.design.design import ResolvedCase, ResolvedLine
from checker.judge.columns import Severity
from checker.model.outcomes import WaiverState
from checker.problems import Problem
from checker.read.elsewhere import line_ids_elsewhere, network_ids_elsewhere
from checker.read.package import Package
from checker.read.suggest import did_you_mean
from checker.result.waivers import WaiverResult
from checker.rules.subjects import NODE, Subject, kind_of, name_parts
from checker.rules.waivers import Waiver
from checker.run.columns import waiver_result
from checker.run.gate import Gate
from checker.run.subjects import Judged, Member

REMOVE = "remove the waiver"
MOST_SUGGESTED = 20  # unknown names; each search reads every id

State = tuple[WaiverState, str, str]  # with a remark, and a mend if it needs one


_Member = ResolvedLine | Member
_IDS_ELSEWHERE = {"line": line_ids_elsewhere, "network": network_ids_elsewhere}


def review_waivers(
    package: Package, gate: Gate, kinds: Iterable[Judged], networks: Sequence[str]
) -> tuple[tuple[WaiverResult, ...], list[Problem]]:
    """In the order read. `networks` are the ids of those in the run."""
    reviews = {judged.table.kind: _Review(package, gate, judged, networks) for judged in kinds}
    problems: list[Problem] = []
    results = tuple(reviews[kind_of(w.subject)].review(w, problems) for w in gate.waivers)
    return results, problems


class _Review:
    """Of the waivers on one kind of subject."""

    def __init__(
        self, package: Package, gate: Gate, judged: Judged, networks: Sequence[str]
    ) -> None:
        self.package, self.gate, self.judged, self.networks = package, gate, judged, networks
        self.judgement, self.kind, self._suggested = judged.judgement, judged.table.kind, 0
        self.noun = self.kind.noun

    def review(self, waiver: Waiver, problems: list[Problem]) -> WaiverResult:
        found = self._members.get(waiver.subject)
        state, remark, mend = self._state(waiver, found) if found else self._missing(waiver)
        subject = f"the waiver of {waiver.rule} on {waiver.subject}"
        if state is WaiverState.UNDATED:
            problems.append(Problem(waiver.location, f"{subject} needs a date: {remark}", mend))
        elif mend:
            verb = "has" if state is WaiverState.EXPIRED else "is"
            message = f"{subject} {verb} {state}: {remark}"
            problems.append(Problem(waiver.location, message, mend, "warning"))
        for cause, hint in self._unknown_cases(waiver, found) if found else ():
            if cause != remark:
                message = f"{subject} is partly unused: {cause}"
                problems.append(Problem(waiver.location, message, hint, "warning"))
        return waiver_result(
            waiver, state, self._atmosphere(waiver, found) if found else None, remark
        )

    def _atmosphere(self, waiver: Waiver, member: _Member) -> float:
        """At the height of what it waives, in the first case that it covers."""
        table = self.judgement.table
        for row in (case.row for case in member.cases if case.row is not None):
            if table.has_height[row] and waiver.covers(table.case[row]):
                for check in self.judgement.checks(row):
                    if check.rule == waiver.rule and check.local_atmosphere:
                        return check.local_atmosphere
        return member.atmosphere

    @cached_property
    def _members(self) -> dict[Subject, _Member]:
        return {member.id: member for member in reversed(self.judged.members)}

    @cached_property
    def _elsewhere(self) -> set[str]:
        return _IDS_ELSEWHERE[self.kind.name_fields[0]](self.package)

    @cached_property
    def _ids_within(self) -> dict[str, list[str]]:
        """Those of this kind's subjects, by the network that they belong to."""
        ids: dict[str, list[str]] = {network: [] for network in self.networks}
        for name in reversed(self._members):
            network, own = name_parts(name).values()
            ids[network].append(own)
        return ids

    def _missing(self, waiver: Waiver) -> State:
        """For a waiver whose subject is not in the run."""
        (noun, name), *inner = name_parts(waiver.subject).items()
        known: Iterable[str]
        if inner and name in self._ids_within:
            # Every network has nodes, but it may well have no equipment.
            if not (known := self._ids_within[name]) and self.kind is NODE:
                return WaiverState.NOT_CHECKED, f"its {noun} has errors", ""
            remark, name = f'{noun} "{name}" has no {self.noun} "{inner[0][1]}"', inner[0][1]
        elif name in self._elsewhere:
            return WaiverState.NOT_CHECKED, f"its {noun} is outside this run", ""
        else:
            here = self._ids_within if inner else map(str, self._members)
            remark, known = f'there is no {noun} "{name}"', chain(here, sorted(self._elsewhere))
        mend = f"correct the id, or {REMOVE}" if inner else f"correct the {noun}'s id, or {REMOVE}"
        self._suggested += 1
        if self._suggested <= MOST_SUGGESTED:
            mend = did_you_mean(name, list(known), mend)
        return WaiverState.UNUSED, remark, mend

    def _state(self, waiver: Waiver, found: _Member) -> State:
        as_of = self.gate.as_of
        if as_of is not None and waiver.has_expired(as_of):
            mend = f"have it approved again with a new date, or mend the {self.noun} and remove it"
            return WaiverState.EXPIRED, f"its last day was {waiver.expires}", mend
        covered = [case for case in found.cases if waiver.covers(self._base_name(case))]
        met: dict[WaiverState, list[str]] = {}
        for case in covered:
            if case.row is None:
                continue
            matches = self.judgement.waivers.get((waiver.rule, case.row), ())
            for match in matches:
                # A waiver that falls short is no news where another holds.
                if match.waiver is waiver and match.state is matches[0].state:
                    met.setdefault(match.state, []).append(case.name)
        if WaiverState.UNDATED in met:
            return WaiverState.UNDATED, "without one its expiry cannot be checked", "give as_of"
        if names := met.get(WaiverState.EXCEEDED):
            remark = (
                f"the value {_in_cases(names)} is worse than the {waiver.accepted_text} accepted"
            )
            mend = f"mend the {self.noun}, or have the new value approved"
            return WaiverState.EXCEEDED, remark, mend
        if names := met.get(WaiverState.APPLIED):
            return WaiverState.APPLIED, f"it holds {_in_cases(names)}", ""
        return self._idle(waiver, found, covered)

    def _idle(self, waiver: Waiver, found: _Member, covered: list[ResolvedCase]) -> State:
        """Why a waiver in date met no finding."""
        unused, rules = WaiverState.UNUSED, self.gate.rules
        if waiver.rule not in self.judgement.rules:
            ids = [rule.id for rule in rules.rules]
            if waiver.rule in ids:
                return unused, "the rule is switched off", REMOVE
            if rules.is_broken:
                return WaiverState.NOT_CHECKED, "a rule pack has errors", ""
            mend = did_you_mean(waiver.rule, ids, f"load the rule's pack, or {REMOVE}")
            return unused, f'no loaded pack has a rule "{waiver.rule}"', mend
        if not covered:
            return unused, *next(self._unknown_cases(waiver, found))
        rows = [case.row for case in covered if case.skip is None]
        if not rows:
            return unused, "what it covers is skipped", REMOVE
        if any(row is None or self._is_unjudged(row) for row in rows):
            remark = "a case was not solved or not evaluated, which no waiver covers"
            return WaiverState.NOT_CHECKED, remark, ""
        if any((waiver.rule, row) in self.judgement.waivers for row in rows):
            return unused, "another waiver covers the finding", REMOVE
        return unused, "the rule finds nothing to waive in the cases that it covers", REMOVE

    def _is_unjudged(self, row: int) -> bool:
        judgement = self.judgement
        return bool(judgement.failure[row] or judgement.severity[row] == Severity.NOT_EVALUATED)

    def _unknown_cases(self, waiver: Waiver, found: _Member) -> Iterator[tuple[str, str]]:
        """The cause and the mend for each."""
        bases = {case.name: self._base_name(case) for case in found.cases}
        known = list(dict.fromkeys(bases.values()))
        for name in waiver.cases:
            if name in known:
                continue
            if name in bases:
                cause = f'"{name}" is waived through its base case'
                yield cause, f'write "{bases[name]}", which covers both'
            else:
                cause = f'the {self.noun} has no case "{name}"'
                yield cause, did_you_mean(name, known, REMOVE)

    def _base_name(self, case: ResolvedCase) -> str:
        """A tolerance case goes by the name of the case that it varies."""
        return case.name if case.row is None else self.judged.table.case[case.row]


def _in_cases(names: list[str]) -> str:
    return f"in {'case' if len(names) == 1 else 'cases'} {', '.join(names)}"
