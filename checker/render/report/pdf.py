"""The report as a PDF: its HTML, printed as pages, with the record and inputs attached."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

from checker.problems import BadValueError, Problem
from checker.progress import stage
from checker.read.yaml.parse import gc_paused
from checker.record.attachments import (
    RECORD_NAME,
    Attached,
    attachment_names,
    read_attachments,
    with_attachments,
)
from checker.record.paths import path_of
from checker.record.writer import render_json
from checker.render.report.html import render_document
from checker.render.report.lacking import lacking_problems
from checker.render.report.lettering import drawn_legibly
from checker.render.report.printing import weasy
from checker.result.run import Result
from checker.units.kinds import UnitSystem

Warn = Callable[[Sequence[Problem]], None]


@stage("Writing the PDF")
def render_pdf(
    result: Result,
    units: UnitSystem,
    sheets: str | None = None,
    warn: Warn | None = None,
    long_sheets: bool = False,
) -> bytes:
    """The same Result gives the same bytes."""
    page = partial(render_document, result, units, sheets, long_sheets)
    return print_pdf(page, result.as_of, warn, result)


def print_pdf(
    page: Callable[[], str], as_of: date | None, warn: Warn | None, result: Result | None = None
) -> bytes:
    """`page` gives the HTML. Raises `BadValueError` with neither Pango nor a browser that prints.

    `warn` is told if the file is not PDF/A, and where characters that the fonts lack were typed.
    """
    if obstacle := weasy.obstacle():
        from checker.render.report.printing.browser import BrowserPrinter

        browser = BrowserPrinter(*obstacle)
        pages, lacking = drawn_legibly(lambda: browser.lay_out(page(), as_of))
        problems = [browser.warning()]
    else:
        pages, lacking = drawn_legibly(lambda: weasy.lay_out(page(), as_of))
        problems = []
    attached = _attached(result) if result else []
    with stage("Finishing the PDF"), gc_paused():
        pdf = with_attachments(pages, attached, as_of)
        _require_attached(pdf, attached)
    if warn and (problems := [*problems, *lacking_problems(lacking, result)]):
        warn(problems)
    return pdf


def _attached(result: Result) -> list[Attached]:
    files = (*result.inputs, *result.consulted)
    paths = [path_of(file, result) for file in files]
    sources = zip(attachment_names(paths), paths, files, strict=True)
    return [
        *(Attached(name, path, "Source", file.raw) for name, path, file in sources),
        Attached(RECORD_NAME, "The record of this check", "Data", render_json(result).encode()),
    ]


def _require_attached(pdf: bytes, attached: Sequence[Attached]) -> None:
    """Read back as `verify` will, which has limits of its own."""
    try:
        found = read_attachments(pdf)
    except BadValueError as error:
        raise BadValueError(f"the PDF {error.cause}", "write the report as .json") from error
    if lost := [file.name for file in attached if found.get(file.name) != file.content]:
        cause = f"the PDF did not keep its attachments: {', '.join(lost)}"
        raise BadValueError(cause, "write the report as .json")
