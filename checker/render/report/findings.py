"""The checks on lines, nodes and equipment that the report singles out."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from checker.model.outcomes import Outcome
from checker.problems import Location
from checker.render.held_back import own_findings
from checker.render.report.figures import Figures
from checker.render.wording import counted, waiver_sentence
from checker.result.lines import Check, LineResult, SubjectCase, SubjectResult
from checker.result.ranking import check_rank
from checker.result.run import Result
from checker.result.subjects import equipment_subjects, node_subjects
from checker.units.kinds import UnitSystem

_NOUNS = {"line": "line", "node": "node", "equipment": "item"}


class Entry(NamedTuple):
    name: str
    network: str | None  # for a node or equipment
    case: str
    location: Location
    atmosphere: float
    check: Check
    advice: str = ""
    kind: str = "line"
    alike: tuple["Entry", ...] = ()  # the later findings that this one stands for too

    def cases(self) -> dict[str, list[str]]:
        """Of each subject that it stands for."""
        cases: dict[str, list[str]] = {}
        for entry in (self, *self.alike):
            name = f"{entry.network}/{entry.name}" if entry.network else entry.name
            cases.setdefault(name, []).append(entry.case)
        return cases

    def extent(self) -> str:
        """Such as "12 lines"; empty if it stands for one subject."""
        return counted(count, _NOUNS[self.kind]) if (count := len(self.cases())) > 1 else ""

    def roll(self) -> str:
        """Every subject, with its cases unless all have the same."""
        cases = {name: ", ".join(own) for name, own in self.cases().items()}
        if len(same := set(cases.values())) == 1:
            return f"{', '.join(cases)}; each in {same.pop()}"
        return ", ".join(f"{name} ({own})" for name, own in cases.items())


def worst_first(result: Result) -> list[Entry]:
    """A line's advice stands once, with its worst finding."""
    entries, advised = [], set()
    for found in map(result.all_findings.__getitem__, own_findings(result)):
        subject = found.subject
        key = subject.kind, subject.name
        advice = subject.advice.message if subject.advice and key not in advised else ""
        advised.add(key)
        entries.append(_entry(subject, found.case, found.check)._replace(advice=advice))
    return entries


def grouped(entries: Sequence[Entry], units: UnitSystem) -> list[Entry]:
    """Those that read the same stand once. A failure or a waiver stands for one subject alone."""
    groups: dict[object, list[Entry]] = {}
    advised = {(entry.network, entry.name) for entry in entries if entry.advice}
    for entry in entries:
        check, subject = entry.check, (entry.network, entry.name)
        is_own = check.outcome is Outcome.FAIL or check.waiver or subject in advised
        text = Figures(units, entry.atmosphere).finding(check), check.mend, waiver_sentence(check)
        key = entry.kind, subject if is_own else None, check.rule, check.outcome, text
        groups.setdefault(key, []).append(entry)
    return [first._replace(alike=tuple(rest)) for first, *rest in groups.values()]


def closest_to_limit(result: Result, lines: Sequence[LineResult], count: int) -> list[Entry]:
    """Each subject once, by its governing check."""
    entries = (
        _entry(subject, subject.governing, check)._replace(location=subject.location)
        for kind in (lines, node_subjects(result.networks), equipment_subjects(result.networks))
        for subject in kind
        if (check := subject.governing.governing) and check.margin is not None
    )
    return heapq.nsmallest(count, entries, key=lambda entry: check_rank(entry.check))


def _entry(subject: SubjectResult, case: SubjectCase, check: Check) -> Entry:
    place = subject.id, subject.owner, case.name, case.location
    return Entry(*place, subject.atmosphere, check, kind=subject.kind)
