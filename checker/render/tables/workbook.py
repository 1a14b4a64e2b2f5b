"""The results as a workbook to read and to print, with the CSV's table hidden for scripts."""

import io
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time
from typing import Any

from xlsxwriter import Workbook

from checker.model.outcomes import Verdict
from checker.read.yaml.parse import gc_paused
from checker.render.tables import layout
from checker.render.tables.bulk_rows import Styles, with_rows
from checker.render.tables.equipment import equipment_table
from checker.render.tables.findings import findings_table, problems_table, summary_table
from checker.render.tables.networks import networks_table, nodes_table
from checker.render.tables.overview import document_number, not_checked_table, overview_table
from checker.render.tables.results import figures_table, results_table
from checker.render.tables.table import Table, cell_text
from checker.result.run import Result
from checker.units.kinds import UnitSystem

MOST_ROWS = 1_048_570  # that Excel holds under a banner and a header
_UNDATED = date(2000, 1, 1)  # left alone, XlsxWriter would read the clock
_VERDICT_HEIGHT, _BANNER_SPACE = 28, 3  # points


def new_workbook(target: io.BytesIO, day: date | None = None) -> Any:
    """One whose bytes depend only on its content."""
    book = Workbook(target, {"in_memory": True})
    book.set_properties({"created": datetime.combine(day or _UNDATED, time())})
    return book


@gc_paused()
def render_workbook(result: Result) -> bytes:
    """Every sheet has the run's verdict, in words and in the colour of its header."""
    tables = [part for table in _tables(result) for part in _sheet_by_sheet(table)]
    frame = io.BytesIO()
    with new_workbook(frame, result.as_of) as book:
        formats: dict[str, Any] = {}

        def format_of(look: Mapping[str, Any]) -> Any:
            """One for each look, since XlsxWriter gives no index to a second that is alike."""
            key = repr(look)
            return formats.get(key) or formats.setdefault(key, book.add_format(look))

        own = (column.number_format for table in tables for column in table.columns)
        codes = (*layout.DIGIT_FORMATS, *filter(None, own))
        numbers = {code: format_of(layout.number_look(code)) for code in codes}
        words = layout.OUTCOME_LOOKS.items()
        outcomes = {word: format_of(layout.TEXT_LOOK | look) for word, look in words}
        text = format_of(layout.TEXT_LOOK)
        stays_text = format_of(layout.TEXT_LOOK | {"quote_prefix": True})
        sheets = [_add_sheet(book, table, result) for table in tables]
        first = next(sheet for sheet, table in zip(sheets, tables, strict=True) if table.banner)
        first.activate()
        # A format is saved, and given its index, only if a cell uses it.
        for column, look in enumerate(formats.values()):
            sheets[0].write_blank(1, column, None, look)
    styles = Styles(_indices(numbers), _indices(outcomes), text.xf_index, stays_text.xf_index)
    return with_rows(frame.getvalue(), tables, styles)


def _tables(result: Result) -> Iterator[Table]:
    """Results stays first, and an empty sheet stays, for the scripts that read them."""
    yield results_table(result)._replace(is_hidden=True)
    yield overview_table(result)
    middle = [findings_table, not_checked_table, problems_table, figures_table]
    middle += [networks_table, nodes_table] if result.networks else []
    middle += [equipment_table] if result.counts.equipment else []
    for table in (make(result) for make in middle):
        rows = list(table.rows)
        yield table._replace(rows=rows, is_hidden=not rows)
    yield summary_table(result)


def _sheet_by_sheet(table: Table) -> Iterator[Table]:
    """What one sheet cannot hold goes on in another."""
    rows = list(table.rows)
    for number, start in enumerate(range(0, len(rows) or 1, MOST_ROWS), 1):
        name = f"{table.name} {number}" if start else table.name
        yield table._replace(name=name, rows=rows[start : start + MOST_ROWS])


def _add_sheet(book: Any, table: Table, result: Result) -> Any:
    sheet, top = book.add_worksheet(table.name), len(table.banner)
    colour, verdict = layout.VERDICT_COLOURS[result.verdict], result.verdict.upper()
    last_row = top + len(list(table.rows))
    sheet.set_tab_color(colour)
    if table.is_hidden:
        sheet.hide()
    _write_banner(book, sheet, table, colour)
    # Shown after the first header, whose text a script must find as it was.
    aside = "" if top or result.verdict is Verdict.PASS else f" (this run: {verdict})"
    _write_header(book, sheet, table, colour, aside)
    sheet.freeze_panes(top + 1, 0 if top else 1)
    sheet.autofilter(top, 0, last_row, len(table.columns) - 1)
    printed = [column for column in table.columns if column.is_printed]
    if len(printed) < len(table.columns):
        sheet.print_area(0, 0, last_row, len(printed) - 1)
    width = sum(column.width for column in printed if not column.is_hidden)
    layout.set_up_page(sheet, width, top, is_us=result.units is UnitSystem.US)
    title, document = cell_text(result.project.get("name", "")), cell_text(document_number(result))
    layout.label_pages(sheet, title, f"This run: {verdict}", document)
    return sheet


def _write_banner(book: Any, sheet: Any, table: Table, colour: str) -> None:
    """Its first line is the verdict. No program fits the height of a merged cell by itself."""
    width = sum(column.width for column in table.columns)
    for row, text in enumerate(map(cell_text, table.banner)):
        look = layout.TEXT_LOOK | {"valign": "vcenter"}
        height = layout.row_height(layout.lines_needed(text, width)) + _BANNER_SPACE
        if row == 0:
            look = layout.HEADER_LOOK | {"bg_color": colour, "font_size": 16, "valign": "vcenter"}
            height = _VERDICT_HEIGHT
        sheet.merge_range(row, 0, row, len(table.columns) - 1, text, book.add_format(look))
        sheet.set_row(row, height)


def _write_header(book: Any, sheet: Any, table: Table, colour: str, aside: str) -> None:
    look = layout.HEADER_LOOK | {"bg_color": colour, "font_size": layout.FONT_SIZE}
    row, lines, rows = len(table.banner), 1, list(table.rows)
    for index, column in enumerate(table.columns):
        sheet.set_column(index, index, column.width, None, {"hidden": column.is_hidden})
        filled = (cells[index] for cells in rows if cells[index] is not None)
        own = {"align": "right", "indent": 1} if isinstance(next(filled, ""), float) else {}
        if aside and not index:
            own = {"num_format": f'@"{aside}"'}
        sheet.write_string(row, index, column.header, book.add_format(look | own))
        shown = column.header if index else column.header + aside
        lines = max(lines, layout.lines_needed(shown, column.width - 1))
    sheet.set_row(row, layout.row_height(lines + 1))  # the last line is for the filter buttons


def _indices(formats: Mapping[str, Any]) -> dict[str, int]:
    return {name: look.xf_index for name, look in formats.items()}
