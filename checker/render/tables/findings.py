"""The sheets on the run as a whole: its findings, its problems and its summary."""

from checker.render.held_back import Cause, accepted_sentence, causes, own_findings
from checker.render.tables.results import (
    FIGURE_COLUMNS,
    SHARE_COLUMN,
    id_width,
    joined,
    warning_limit,
    with_share,
)
from checker.render.tables.table import Column, Table
from checker.render.terminal.check import verdict_line
from checker.render.wording import counted, margin_phrase, waiver_sentence
from checker.result.run import Result


def findings_table(result: Result) -> Table:
    columns = (
        Column("Line", id_width(result)),
        Column("Case", 12),
        Column("Outcome", 14, is_outcome=True),
        Column("Rule", 20),
        *FIGURE_COLUMNS,
        SHARE_COLUMN._replace(is_hidden=True),
        Column("Margin", 16),
        Column("Mend", 40),
        Column("Remarks", 40),
    )
    rows = (
        (
            finding.subject.name,
            finding.case.name,
            check.outcome.value,
            check.rule,
            *with_share(check, result.units, atmosphere),
            margin_phrase(check, result.units),
            check.mend,
            joined(
                check.message,
                warning_limit(check, result.units, atmosphere),
                waiver_sentence(check),
            ),
        )
        for finding in map(result.all_findings.__getitem__, own_findings(result))
        for check, atmosphere in [(finding.check, finding.subject.atmosphere)]
    )
    return Table("Findings", columns, rows)


def problems_table(result: Result) -> Table:
    columns = (
        Column("Severity", 16, is_outcome=True),
        Column("Place", 30),
        Column("Problem", 70),
        Column("Mend", 60),
    )
    rows = (
        (problem.severity, str(problem.location or ""), problem.message, problem.mend)
        for problem in result.problems
    )
    return Table("Problems", columns, rows)


def summary_table(result: Result) -> Table:
    rows = [
        ("Verdict", result.verdict.value),
        ("Counts", verdict_line(result).partition("  ")[2]),
        *(("Held back", _cause_text(cause)) for cause in causes(result)),
        *(("Assumptions", text) for text in filter(None, [accepted_sentence(result)])),
        *((f"Project {key}", text) for key, text in result.project.items()),
        *([("As of", result.as_of.isoformat())] if result.as_of else []),
        ("Warnings fail the run", "yes" if result.strict else "no"),
        *(("Reference conditions", sentence) for sentence in result.reference_conditions),
        *(("Switched off", f"{r.id}: {r.reason}") for r in result.rules if not r.enabled),
        *(("Excluded", path) for path in result.excluded),
        *((f"Input: {f.role}", f"{f.path}, SHA-256 {f.sha256}") for f in result.inputs),
        ("linegate", result.versions["linegate"]),
    ]
    return Table("Summary", (Column("Item", 24), Column("This run", 120, is_outcome=True)), rows)


def _cause_text(cause: Cause) -> str:
    return joined(f"{counted(cause.lines, 'line')}: {cause.message}", cause.mend)
