"""The checks on lines, nodes and equipment that the report singles out."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from checker.problems import Location
from checker.render.held_back import own_findings
from checker.result.lines import Check, LineResult, SubjectCase, SubjectResult
from checker.result.ranking import check_rank
from checker.result.run import Result
from checker.result.subjects import equipment_subjects, node_subjects


class Entry(NamedTuple):
    name: str
    network: str | None  # for a node or equipment
    case: str
    location: Location
    atmosphere: float
    check: Check
    advice: str = ""
    kind: str = "line"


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
