"""The results as a workbook: Results, Summary, Findings, Problems and those on networks."""

import io
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time
from typing import Any

from xlsxwriter import Workbook

from checker.model.outcomes import Outcome, Verdict
from checker.read.yaml.parse import gc_paused
from checker.render.tables.bulk_rows import Styles, with_rows
from checker.render.tables.equipment import equipment_table
from checker.render.tables.networks import networks_table, nodes_table
from checker.render.tables.results import (
    SKIPPED,
    findings_table,
    problems_table,
    results_table,
    summary_table,
)
from checker.render.tables.table import Table
from checker.result.run import Result

MOST_ROWS = 1_048_575  # that Excel holds under a header
HEADER_LOOK = {"bold": True, "text_wrap": True, "valign": "top", "font_color": "#FFFFFF"}
_UNDATED = date(2000, 1, 1)  # left alone, XlsxWriter would read the clock

# Ink, then fill.
_GREEN, _AMBER, _RED = ("#14532D", "#D1F0D9"), ("#713F12", "#FDEBB0"), ("#8B1414", "#FAD0D0")
_PURPLE, _BLUE, _GREY = ("#581C87", "#E9D8FA"), ("#1E3A8A", "#D8E6FB"), ("#404040", "#E8E8E8")
_COLOURS: dict[str, tuple[str, str]] = {
    Outcome.PASS: _GREEN,
    Outcome.WARN: _AMBER,
    Outcome.FAIL: _RED,
    Outcome.WAIVED: _BLUE,
    Outcome.NOT_EVALUATED: _PURPLE,
    Verdict.INCOMPLETE: _PURPLE,
    SKIPPED: _GREY,
    "warning": _AMBER,
    "error": _RED,
}


def new_workbook(target: io.BytesIO, day: date | None = None) -> Any:
    """One whose bytes depend only on its content."""
    book = Workbook(target, {"in_memory": True})
    book.set_properties({"created": datetime.combine(day or _UNDATED, time())})
    return book


@gc_paused()
def render_workbook(result: Result) -> bytes:
    """Headers and tabs take the colour of the run's verdict."""
    whole = [results_table, summary_table, findings_table, problems_table]
    whole += [networks_table, nodes_table] if result.networks else []
    whole += [equipment_table] if result.counts.equipment else []
    tables = [part for table in whole for part in _sheet_by_sheet(table(result))]
    layout = io.BytesIO()
    with new_workbook(layout, result.as_of) as book:
        digits = dict.fromkeys(column.number_format for t in tables for column in t.columns)
        numbers = {code: book.add_format({"num_format": code}) for code in digits}
        looks = {
            (ink, fill): book.add_format({"font_color": ink, "bg_color": fill})
            for ink, fill in _COLOURS.values()
        }
        outcomes = {word: looks[colours] for word, colours in _COLOURS.items()}
        stays_text = book.add_format({"quote_prefix": True})
        for table in tables:
            sheet = _add_sheet(book, table, _COLOURS[result.verdict][0])
        # A format is saved, and given its index, only if a cell uses it.
        for column, look in enumerate((*numbers.values(), *outcomes.values(), stays_text)):
            sheet.write_blank(1, column, None, look)
    styles = Styles(_indices(numbers), _indices(outcomes), stays_text.xf_index)
    return with_rows(layout.getvalue(), tables, styles)


def _sheet_by_sheet(table: Table) -> Iterator[Table]:
    """What one sheet cannot hold goes on in another."""
    rows = list(table.rows)
    for number, start in enumerate(range(0, len(rows) or 1, MOST_ROWS), 1):
        name = f"{table.name} {number}" if start else table.name
        yield Table(name, table.columns, rows[start : start + MOST_ROWS])


def _add_sheet(book: Any, table: Table, colour: str) -> Any:
    sheet = book.add_worksheet(table.name)
    sheet.set_tab_color(colour)
    sheet.set_landscape()
    sheet.repeat_rows(0)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(list(table.rows)), len(table.columns) - 1)
    sheet.set_row(0, 48 if any(len(c.header) > 2 * c.width for c in table.columns) else 32)
    header = book.add_format({**HEADER_LOOK, "bg_color": colour})
    for index, column in enumerate(table.columns):
        sheet.set_column(index, index, column.width)
        sheet.write_string(0, index, column.header, header)
    return sheet


def _indices(formats: Mapping[str, Any]) -> dict[str, int]:
    """The default format has none of its own."""
    return {name: look.xf_index or 0 for name, look in formats.items()}
