"""The validation report as HTML and as a PDF."""

from functools import partial

from checker.render import validation as words
from checker.render.report.pdf import Warn, print_pdf
from checker.render.report.templating import fill_template
from checker.result.validation import Validation


def render_validation_html(validation: Validation, *, paged: bool = False) -> str:
    return fill_template("validation.html", validation=validation, words=words, paged=paged)


def render_validation_pdf(validation: Validation, warn: Warn | None = None) -> bytes:
    page = partial(render_validation_html, validation, paged=True)
    return print_pdf(page, validation.as_of, warn)
