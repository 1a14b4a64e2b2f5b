"""Put many rows into a workbook that XlsxWriter has laid out.

XlsxWriter makes a dozen calls for each cell, and 90,000 cases have two million cells.
"""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from html import escape
from math import isfinite
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter.utility import xl_col_to_name

from checker.progress import tracked
from checker.render.tables.layout import digits_for, lines_needed, row_height
from checker.render.tables.table import FORMULA_STARTS, Cell, Table, cell_text

_CHARACTER_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as A
_EXTENT = re.compile(r'<dimension ref="[^"]*"/>')
_PART = "xl/worksheets/sheet{}.xml"


class Styles(NamedTuple):
    """Indices into the workbook's cell formats."""

    numbers: Mapping[str, int]  # by number format
    outcomes: Mapping[str, int]  # by the word in the cell
    text: int
    stays_text: int  # even once the cell is edited


def with_rows(layout: bytes, tables: Sequence[Table], styles: Styles) -> bytes:
    """The workbook, with each sheet's table in place of whatever stood under its header."""
    by_part = {_PART.format(number): table for number, table in enumerate(tables, 1)}
    content = io.BytesIO()
    with (
        ZipFile(io.BytesIO(layout)) as source,
        ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            text, table = source.read(name).decode(), by_part.get(name)
            with target.open(name, "w") as part:  # dated 1980, whatever the clock says
                for piece in _sheet(text, table, styles) if table else [text]:
                    part.write(piece.encode())
    return content.getvalue()


def _sheet(layout: str, table: Table, styles: Styles) -> Iterator[str]:
    rows, top = list(table.rows), len(table.banner) + 1
    extent = f'<dimension ref="A1:{xl_col_to_name(len(table.columns) - 1)}{len(rows) + top}"/>'
    yield "</row>".join([*_EXTENT.sub(extent, layout).split("</row>")[:top], ""])
    columns = [
        (xl_col_to_name(at), styles.numbers.get(column.number_format), column.is_outcome)
        for at, column in enumerate(table.columns)
    ]
    # Text of up to half a column's width takes one line, whatever its letters.
    widths = [(at, column.width, column.width // 2) for at, column in enumerate(table.columns)]

    @lru_cache(maxsize=4096)
    def text_cell(text: str, is_outcome: bool) -> str:
        text = cell_text(text)
        style = styles.outcomes.get(text, styles.text) if is_outcome else styles.text
        if text.startswith(FORMULA_STARTS):
            style = styles.stays_text
        text = _CHARACTER_CODE.sub("_x005F_", escape(text, quote=False))
        return f's="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'

    def cells(row: Sequence[Cell], number: str) -> list[str]:
        return [
            f'<c r="{letter}{number}" {text_cell(cell, is_outcome)}'
            if isinstance(cell, str)
            else f'<c r="{letter}{number}" s="{style or styles.numbers[digits_for(cell)]}">'
            f"<v>{cell + 0.0:.14g}</v></c>"
            for (letter, style, is_outcome), cell in zip(columns, row, strict=True)
            if cell is not None and (cell if isinstance(cell, str) else isfinite(cell))
        ]

    def height(row: Sequence[Cell]) -> str:
        """Not marked as the user's own, so that a program may fit it to its fonts."""
        lines = [
            lines_needed(text, width)
            for at, width, short in widths
            if isinstance(text := row[at], str) and len(text) > short
        ]
        return f' ht="{row_height(max(lines, default=1))}"'

    for number, row in enumerate(tracked(f"Writing the sheet {table.name}", rows), top + 1):
        size = "" if table.is_hidden else height(row)
        yield f'<row r="{number}"{size}>{"".join(cells(row, str(number)))}</row>'
    yield layout[layout.index("</sheetData>") :]
