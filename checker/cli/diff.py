"""`linegate diff`: what changed since a git revision, and whether the gate was weakened."""

from enum import StrEnum
from typing import Annotated

import typer

from checker.cli.options import AsOf, Paths, Rules, Units, Waivers, day_of
from checker.cli.progress_bar import progress_shown
from checker.cli.streams import write_output
from checker.problems import BadValueError
from checker.result.diff import FailOn


class Format(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    JSON = "json"


@progress_shown()
def diff(
    ref: Annotated[str, typer.Argument(metavar="REF", help="A branch, a tag or a commit.")],
    paths: Paths = None,
    rules: Rules = None,
    waivers: Waivers = None,
    output_format: Annotated[
        Format, typer.Option("--format", case_sensitive=False, help="The form of what is printed.")
    ] = Format.TEXT,
    fail_on: Annotated[
        list[str] | None,
        typer.Option(
            metavar="new|weakened",
            help="Block on new or worsened failures, or on a weakened gate. Repeatable.",
        ),
    ] = None,
    units: Units = None,
    as_of: AsOf = None,
    strict: Annotated[bool, typer.Option("--strict", help="Count warnings as failures.")] = False,
) -> int:
    """Compare the working tree with a git revision.

    Exits 1 on what --fail-on names, 2 if the comparison is incomplete, and otherwise 0.
    """
    from checker.cli.outputs.own_reports import is_own_report
    from checker.diff.run import run_diff
    from checker.render.diff import render_diff_markdown, render_diff_text
    from checker.render.diff_record import render_diff_json

    choices = [_choice(word) for words in fail_on or () for word in words.split(",")]
    result = run_diff(
        ref, paths or (), rules or (), waivers or (),
        as_of=day_of(as_of), strict=strict, units=units, fail_on=choices, is_report=is_own_report,
    )  # fmt: skip
    renderers = {
        Format.TEXT: render_diff_text,
        Format.MARKDOWN: render_diff_markdown,
        Format.JSON: render_diff_json,
    }
    encoding = None if output_format is Format.TEXT else "utf-8"
    write_output(renderers[output_format](result), encoding)
    return result.exit_code


def _choice(word: str) -> FailOn:
    try:
        return FailOn(word.strip().lower())
    except ValueError:
        mend = "write new, weakened, or new,weakened"
        raise BadValueError(f'--fail-on does not know "{word}"', mend) from None
