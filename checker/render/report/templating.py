"""Fills the reports' templates."""

from collections.abc import Callable, MutableMapping
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from checker.record.paths import path_of
from checker.render import failures, held_back, not_checked, wording
from checker.render.report import findings, font, overview
from checker.render.report.chart_drawing import open_chart
from checker.render.report.facts import facts_of
from checker.render.report.labels import key_in_words
from checker.render.report.lettering import lacking_characters, printable, spelt
from checker.render.report.listing import set_table
from checker.render.report.network.listed import listed_heads, listed_rows
from checker.render.report.template_cache import TemplateCache
from checker.units.kinds import Kind

_SYNTAX: dict[str, Any] = {
    "autoescape": True,
    "optimized": False,  # folding constants costs more than it saves
    "trim_blocks": True,
    "lstrip_blocks": True,
    "keep_trailing_newline": True,
}


def fill_template(name: str, **values: object) -> str:
    return spelt(printable(_environment().get_template(name).render(values)))


def macro(template: str, name: str) -> Callable[..., str]:
    """Its text is not yet made printable."""
    found: Callable[..., str] = getattr(_environment().get_template(template).module, name)
    return found


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Every include copies these, and Jinja's own chain of mappings is slow to copy."""
        return {**self.globals, **(d or {})}


@cache
def _environment() -> Environment:
    environment = _Environment(
        loader=PackageLoader("checker.render.report"),
        auto_reload=False,
        undefined=StrictUndefined,
        bytecode_cache=TemplateCache(repr(_SYNTAX)),
        **_SYNTAX,
    )
    environment.globals.update(
        overview=overview,
        font=font,
        wording=wording,
        failures=failures,
        held_back=held_back,
        by_heading=not_checked.by_heading,
        listed_heads=listed_heads,
        listed_rows=listed_rows,
        path_of=path_of,
        closest_to_limit=findings.closest_to_limit,
        lacking_characters=lacking_characters,
        open_chart=open_chart,
        facts_of=facts_of,
        key_in_words=key_in_words,
        set_table=set_table,
        Kind=Kind,
    )
    return environment
