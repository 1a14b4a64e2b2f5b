"""The forms that a check's result can take. Each renderer is imported when it is used."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from checker.cli.reports import Renderers, lazily, warn_of

if TYPE_CHECKING:  # it brings the whole engine, which the help does without
    from checker.result.run import Result


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    SARIF = "sarif"
    JUNIT = "junit"
    GITLAB = "gitlab"
    GITHUB = "github"
    MARKDOWN = "markdown"


class Sheets(StrEnum):
    ALL = "all"
    FINDINGS = "findings"
    NONE = "none"


_pdf = lazily("checker.render.report.pdf", "render_pdf")
_html = lazily("checker.render.report.html", "render_html")
_text = lazily("checker.render.terminal.check", "render_text")

PLAIN_FORMATS: Mapping[Format, Callable[[Result], Iterable[str]]] = {
    Format.JSON: lazily("checker.record.writer", "json_pieces"),
}
PIPELINE_FORMATS: Mapping[Format, Callable[[Result], str]] = {
    Format.SARIF: lazily("checker.render.ci.sarif", "render_sarif"),
    Format.JUNIT: lazily("checker.render.ci.junit", "render_junit"),
    Format.GITLAB: lazily("checker.render.ci.gitlab", "render_gitlab"),
    Format.GITHUB: lazily("checker.render.ci.github", "render_github"),
    Format.MARKDOWN: lazily("checker.render.ci.markdown", "render_markdown"),
}
# Unlike a record, these show the run as incomplete if another report could not be written.
PIPELINE_REPORTS: Renderers[Result] = {
    ".xlsx": lazily("checker.render.tables.workbook", "render_workbook"),
    ".csv": lazily("checker.render.tables.csv", "render_csv"),
    ".sarif": PIPELINE_FORMATS[Format.SARIF],
    ".xml": PIPELINE_FORMATS[Format.JUNIT],
    ".md": PIPELINE_FORMATS[Format.MARKDOWN],
    ".json": PIPELINE_FORMATS[Format.GITLAB],
}


def records(
    sheets: Sheets | None = None, *, everything: bool = False, long_sheets: bool = False
) -> Renderers[Result]:
    warn = partial(warn_of, everything=everything)
    return {
        ".pdf": lambda result: _pdf(result, result.units, sheets, warn, long_sheets),
        ".html": lambda result: _html(result, result.units, sheets),
        ".json": PLAIN_FORMATS[Format.JSON],
    }


def terminal_text(result: Result, *, everything: bool = False) -> str:
    text: str = _text(result, result.units, everything=everything)
    return text


def is_record(report: Path) -> bool:
    """GitLab takes Code Quality only as .json, so that file goes by its name."""
    is_gitlab = report.name.lower().endswith(("codequality.json", "gl-code-quality-report.json"))
    return report.suffix.lower() in records() and not is_gitlab
