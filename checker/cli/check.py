"""`linegate check`: the verdict on a design package, and its reports."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli.formats import (
    PIPELINE_FORMATS,
    PIPELINE_REPORTS,
    PLAIN_FORMATS,
    Format,
    Sheets,
    is_record,
    records,
    terminal_text,
)
from checker.cli.options import AsOf, Paths, Rules, Strict, Units, Waivers, day_of
from checker.cli.outputs.writer import Writer
from checker.cli.progress_bar import progress_shown
from checker.cli.reports import (
    Force,
    Renderers,
    distinct_reports,
    earlier_reports_named,
    report_writer,
    write_reports,
)
from checker.cli.streams import write_output
from checker.model.outcomes import Verdict
from checker.problems import Problem

if TYPE_CHECKING:
    from checker.result.run import Result

_EXTENSIONS = list({**records(), **PIPELINE_REPORTS})
_REPORT_HELP = f"Write a report ({', '.join(_EXTENSIONS)}, .codequality.json). Repeatable."
_SHEETS_HELP = "The lines with a calculation sheet in a report. Default: findings, or all if few."
_LONG_HELP = "Give each sheet of a PDF in full, over as many pages as it takes, and not on one."


@progress_shown()
def check(
    paths: Paths = None,
    rules: Rules = None,
    waivers: Waivers = None,
    report: Annotated[list[Path] | None, typer.Option(metavar="FILE", help=_REPORT_HELP)] = None,
    sheets: Annotated[Sheets | None, typer.Option(case_sensitive=False, help=_SHEETS_HELP)] = None,
    long_sheets: Annotated[bool, typer.Option("--long-sheets", help=_LONG_HELP)] = False,
    output_format: Annotated[
        Format, typer.Option("--format", case_sensitive=False, help="The form of what is printed.")
    ] = Format.TEXT,
    units: Units = None,
    as_of: AsOf = None,
    strict: Strict = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Show every finding and problem, not only the worst.")
    ] = False,
    force: Force = False,
) -> int:
    """Check lines against rules.

    Exits 0 on a pass, 1 on a failure, and 2 if something could not be checked.
    """
    from checker.read.yaml.parse import gc_paused
    from checker.run.check import run_check

    with earlier_reports_named(report or []):
        reports = distinct_reports(report or [], _EXTENSIONS, is_record)
        result = run_check(
            paths or None, rules, waivers=waivers, strict=strict, as_of=day_of(as_of), units=units
        )
    # A run that fails early has not read all that it was given.
    inputs = [*(file.path for file in result.inputs), *(paths or ()), *(rules or ())]
    writer = report_writer(force, [Path(name) for name in (*inputs, *(waivers or ()))])
    of_records = records(sheets, everything=everything, long_sheets=long_sheets)
    result = _write_reports(result, reports, of_records, writer)
    if output_format is Format.TEXT:
        write_output(terminal_text(result, everything=everything))
    elif output_format in PLAIN_FORMATS:
        write_output(PLAIN_FORMATS[output_format](result))
    else:
        with gc_paused():
            write_output(PIPELINE_FORMATS[output_format](result), encoding="utf-8")
    return result.exit_code


def _write_reports(
    result: "Result", reports: Sequence[Path], of_records: Renderers["Result"], writer: Writer
) -> "Result":
    """The result as the terminal and a pipeline must see it: incomplete, if a report is lacking."""
    unwritten = write_reports(result, list(filter(is_record, reports)), of_records, writer)
    result = _lacking(result, unwritten)
    others = [path for path in reports if not is_record(path)]
    while unwritten := write_reports(result, others, PIPELINE_REPORTS, writer):
        result = _lacking(result, unwritten)
        others = [path for path in others if path not in unwritten]
    return result


def _lacking(result: "Result", reports: Sequence[Path]) -> "Result":
    if not reports:
        return result
    problems = (
        Problem(None, f"the report {path} could not be written", "standard error has the cause")
        for path in reports
    )
    return replace(result, verdict=Verdict.INCOMPLETE, problems=(*result.problems, *problems))
