"""`linegate selftest`: known answers, run on this installation."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.options import AsOf, day_of
from checker.cli.reports import (
    Force,
    Renderers,
    distinct_reports,
    earlier_reports_named,
    lazily,
    report_writer,
    warn_of,
    write_reports,
)
from checker.cli.streams import INCOMPLETE, write_output
from checker.model.outcomes import Verdict
from checker.result.validation import Validation

_PAGES, _TEXTS = "checker.render.report.validation", "checker.render.validation"
_REPORTS: Renderers[Validation] = {
    ".pdf": partial(lazily(_PAGES, "render_validation_pdf"), warn=warn_of),
    ".html": lazily(_PAGES, "render_validation_html"),
    ".json": lazily(_TEXTS, "render_validation_json"),
    ".md": lazily(_TEXTS, "render_validation_markdown"),
}


def selftest(
    report: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE", help=f"Write a validation report ({', '.join(_REPORTS)}). Repeatable."
        ),
    ] = None,
    as_of: AsOf = None,
    force: Force = False,
) -> int:
    """Run published examples on this installation.

    Exits 0 if every value agrees within its tolerance, and 1 on a miss.
    """
    from checker.render.validation import render_validation_text
    from checker.validation.run import run_validation

    with earlier_reports_named(report or []):
        reports = distinct_reports(report or [], _REPORTS)
        validation = run_validation(day_of(as_of))
    unwritten = write_reports(validation, reports, _REPORTS, report_writer(force))
    write_output(render_validation_text(validation, unwritten=len(unwritten)))
    verdict = Verdict.PASS if validation.passed else Verdict.FAIL
    return INCOMPLETE if unwritten else verdict.exit_code
