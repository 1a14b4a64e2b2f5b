"""Count the subjects by outcome, and decide the verdict."""

from collections.abc import Mapping, Sequence
from typing import Any

from checker.judge.columns import Severity
from checker.judge.subjects.equipment import Items
from checker.model.outcomes import Outcome, Verdict
from checker.problems import Problem
from checker.result.run import Counts, EquipmentCounts, NodeCounts
from checker.rules.subjects import EQUIPMENT, LINE, NODE, SubjectKind
from checker.run.subjects import Judged

_FIELDS = {
    Outcome.PASS: "passed",
    Outcome.WARN: "warned",
    Outcome.FAIL: "failed",
    Outcome.WAIVED: "waived",
    Outcome.NOT_EVALUATED: "not_evaluated",
}


def count_subjects(subjects: Mapping[SubjectKind, Judged], networks: int) -> Counts:
    def counted(kind: SubjectKind, total: str, unchecked: str) -> dict[str, Any]:
        tally = subjects[kind].tally()
        by_outcome = {name: tally[outcome] for outcome, name in _FIELDS.items()}
        return {total: tally.total(), unchecked: tally[None], **by_outcome}

    def of_equipment() -> EquipmentCounts:
        tally, idle = counted(EQUIPMENT, "items", "without_checks"), _idle(subjects[EQUIPMENT])
        return EquipmentCounts(**tally | {"passed": tally["passed"] - idle}, not_in_service=idle)

    return Counts(
        cases=sum(len(line.cases) for line in subjects[LINE].members),
        nodes=NodeCounts(networks, **counted(NODE, "nodes", "without_checks"))
        if networks
        else None,
        equipment=of_equipment() if subjects[EQUIPMENT].members else None,
        **counted(LINE, "lines", "skipped"),
    )


def _idle(equipment: Judged) -> int:
    """How many items pass only because they are never in service."""
    items, judgement = equipment.table, equipment.judgement
    assert isinstance(items, Items)
    counts = items.in_service | (judgement.severity != Severity.PASS)
    rows = ([at.row for at in one.cases if at.row is not None] for one in equipment.members)
    return sum(bool(judgement.has_checks[own].any() and not counts[own].any()) for own in rows)


def explain_empty_run(
    counts: Counts, problems: Sequence[Problem], equipment: Judged
) -> list[Problem]:
    """Why nothing was checked, where no error says so already."""
    is_idle = counts.skipped == counts.lines and not counts.has_failures and _is_idle(equipment)
    if not (counts.is_empty or is_idle) or _has_errors(problems):
        return []
    if not counts.is_empty:
        cause = "every item of equipment is closed or cut off, and no line is judged"
        mend = "add a case in which it is in service"
    elif counts.lines:
        cause, mend = "every line is skipped", "remove `skip` from the lines that carry flow"
    elif counts.equipment:
        cause, mend = "every case is skipped", "remove `skip` from the cases that carry flow"
    else:
        cause, mend = "there are no lines", "give the path of a spec file that has `lines`"
    return [Problem(None, f"nothing was checked: {cause}", mend)]


def decide(counts: Counts, problems: Sequence[Problem], *, strict: bool) -> Verdict:
    tallies = counts.tallies
    unjudged, warned = any(t.not_evaluated for t in tallies), any(t.warned for t in tallies)
    if _has_errors(problems) or unjudged or counts.is_empty:
        return Verdict.INCOMPLETE
    if counts.has_failures or (strict and (warned or problems)):
        return Verdict.FAIL
    return Verdict.PASS


def _is_idle(equipment: Judged) -> bool:
    items = equipment.table
    return isinstance(items, Items) and bool(items.solved.all() and not items.in_service.any())


def _has_errors(problems: Sequence[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)
