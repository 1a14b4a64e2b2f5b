"""A table to a tree in the shape of a YAML spec's, and on to a spec."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from typing import Any

from checker.frozen import frozen
from checker.problems import Problem, column_letters
from checker.read.ledger import Omission, to_set_aside
from checker.read.line_lists.cells import Row, Rows, SheetSource, join_cases, text_of
from checker.read.line_lists.columns.doubts import blocking_problems
from checker.read.line_lists.headers.header import Header
from checker.read.line_lists.headers.vocabulary import KINDS
from checker.read.line_lists.no_flow import says_no_flow
from checker.read.line_lists.rows.bad_cells import without_bad_cells
from checker.read.line_lists.rows.described_codes import settle_fluids
from checker.read.line_lists.rows.flow_cases import FlowCases
from checker.read.line_lists.rows.shared_limits import share_limits
from checker.read.line_lists.settings import Reading
from checker.read.line_lists.tables.finding import Table, continue_cases
from checker.read.line_lists.tables.omissions import table_omissions
from checker.read.line_lists.tables.run_together import is_run_together
from checker.read.line_lists.use import WATER_DENSITY, ColumnUse, SheetUse
from checker.read.line_lists.values.asides import add_asides
from checker.read.line_lists.values.column_reader import ColumnReader
from checker.read.line_lists.values.decimals import decimal_marks
from checker.read.line_lists.values.limit_cells import is_pair
from checker.read.models.fields import FORMAT_VERSION
from checker.read.spec import Definitions, Spec, read_spec
from checker.read.workbooks.grid import Cell, Sheet
from checker.releases.earlier import replays_before


@frozen
class SheetTree:
    tree: Row  # version, defaults and lines, to be read with the project's notation
    problems: tuple[Problem, ...]  # of the table; those of cells are their rows' `faults`
    is_readable: bool  # False if a needed column is missing or in doubt
    use: SheetUse
    ledger: tuple[Omission, ...] = ()


def build_tree(table: Table, sheet: Sheet, reading: Reading) -> SheetTree:
    columns = table.columns
    if "case" in columns.by_key and "id" in columns.by_key:
        continue_cases(table)
    cells = table.cells_by_column()
    rows, use = read_lines(table, cells, sheet, reading)
    if "case" in columns.by_key and not replays_before("0.2.0"):
        share_limits(rows, reading.defaults)
    lines = Rows(columns.source, [])
    lines += _lines(rows, "case" in columns.by_key or bool(columns.flow_cases))
    tree = spec_root(columns.source, columns.row, reading)
    tree["lines"] = lines
    blocking = list(blocking_problems(columns, reading.supplied))
    ledger = tuple(table_omissions(table, cells, is_readable=not blocking))
    return SheetTree(tree, tuple(blocking), not blocking, use, ledger)


def spec_root(source: SheetSource, row: int, reading: Reading) -> Row:
    tree = Row(source, row, {})
    tree["version"] = str(FORMAT_VERSION)
    if reading.own_defaults:
        tree["defaults"] = reading.own_defaults
    return tree


def read_lines(
    table: Table, cells: dict[int, list[Cell]], sheet: Sheet, reading: Reading
) -> tuple[list[Row], SheetUse]:
    """A row of line keys for each row of the table, and for each further case that it gives."""
    columns = table.columns
    feeds = [(key, header) for key, headers in columns.by_key.items() for header in headers]
    feeds.sort(key=lambda feed: (feed[0] != "id", columns.by_key[feed[0]][0].index))
    feeds += [(f"fittings.{name}", header) for name, header in columns.fittings.items()]
    feeds += [
        ("min_design_temperature", header)
        for header in columns.by_key.get("design_temperature", ())
        if any(isinstance(cell, str) and is_pair(text_of(cell)) for cell in {*cells[header.index]})
    ]
    fed = feeds + [("flow", h) for headers in columns.flow_cases.values() for h in headers]
    numeric = [h for key, h in fed if key in KINDS] + [h for h in columns.unused if h.unit]
    marks = decimal_marks({cell for header in numeric for cell in cells[header.index]})
    marks |= reading.marks
    notation, words = reading.shared.notation, reading.words
    readers = [ColumnReader(*f, columns, notation, marks, words, sheet.delimiter) for f in fed]
    values = zip(*(reader.read_all(cells[reader.header.index]) for reader in readers), strict=True)
    build = FlowCases(columns, reading, feeds)
    metas = list(metas_of(columns.unused, cells, len(table.rows)))
    is_today = not replays_before("0.2.0")
    for header, key in {h: key for key, h in fed if key in KINDS and is_today}.items():
        add_asides(metas, key, header, cells[header.index])
    rows = [row for one in zip(table.rows, values, metas, strict=True) for row in build.read(*one)]
    fluid_notes = settle_fluids(rows, columns, reading)
    _refuse_run_together(rows, table)
    if sheet.is_text:
        _refuse_shifted(rows, sheet, table)
    use = use_of(table, readers, marks if not notation.decimal else set())
    return rows, use._replace(notes=(*use.notes, *fluid_notes))


def _lines(rows: list[Row], has_cases: bool) -> list[Row]:
    """Without a column of cases, only those that one row gave belong together."""
    if has_cases:
        return join_cases(rows)
    by_row = groupby(rows, attrgetter("row"))
    return [line for _, own in by_row for line in join_cases(list(own))]


def _refuse_run_together(rows: list[Row], table: Table) -> None:
    for row in rows:
        if len(row) < 3 and is_run_together(cells := table.rows[row.row]):
            mend = "put each value in its own cell, with the separator of the other rows; "
            mend += to_set_aside("ignore_rows", next(filter(None, map(text_of, cells))))
            row.add_fault("id", "the row looks like a line, but its values are in one cell", mend)


def metas_of(
    headers: list[Header], cells: dict[int, list[Cell]], count: int
) -> Iterator[dict[str, str]]:
    texts = [header.text for header in headers]
    names = [
        h.text if texts.count(h.text) == 1 else f"{h.text} ({column_letters(h.index + 1)})"
        for h in headers
    ]
    columns = []
    for header in headers:
        shown = {cell: text_of(cell) for cell in set(cells[header.index])}
        columns.append([shown[cell] for cell in cells[header.index]])
    for row in zip(*columns, strict=True) if columns else [()] * count:
        yield {name: text for name, text in zip(names, row, strict=True) if text}


def _refuse_shifted(rows: list[Row], sheet: Sheet, table: Table) -> None:
    """An unquoted comma in a cell moves all that follows it under the wrong header."""
    header_rows = sheet.rows[table.first_row : table.columns.row + 1]
    width = max(table.columns.source.width, *map(len, header_rows))
    for row in rows:
        if any(cell is not None for cell in sheet.rows[row.row][width:]):
            mend = "put quotes around a cell that holds the delimiter, or add the missing header"
            row.add_fault("id", "the row has more cells than the header", mend)


def use_of(
    table: Table, readers: Sequence[ColumnReader], marks: set[str], noun: str = "a line"
) -> SheetUse:
    columns = table.columns
    first_readers = {reader.header: reader for reader in reversed(readers)}.values()
    fed = [(reader.header, reader.key, reader.unit) for reader in first_readers]
    fed += [(header, "meta", "") for header in columns.unused]
    notes = [f"Row {at + 1} is not {noun}: {text[:200]}" for at, text in table.passed_over.items()]
    if len(marks) == 1:
        notes.append(f"The cells show a decimal {'comma' if ',' in marks else 'point'}.")
    if "specific_gravity" in columns.by_key:
        notes.append(f"A liquid's specific gravity is relative to {WATER_DENSITY:g} kg/m3.")
    if len(columns.by_key.get("flow", ())) > 1:
        notes.append("Of a row's flows, mass comes first, then standard volume, then actual.")
    notes += [
        f"{header.text} gives the case {name}."
        for name, headers in columns.flow_cases.items()
        for header in headers
    ]
    uses = (
        ColumnUse(columns.source.column_name(header.index), header.text, key, unit)
        for header, key, unit in sorted(fed, key=lambda use: use[0].index)
    )
    source = columns.source
    return SheetUse(source.file, source.sheet, columns.row + 1, tuple(uses), tuple(notes))


def spec_of(sheet: SheetTree, shared: Definitions, problems: list[Problem]) -> Spec:
    found: list[Problem] = []
    spec = read_spec(sheet.tree, shared, found)
    if not sheet.is_readable:
        return replace(spec, lines=tuple(line._replace(model=None) for line in spec.lines))
    faults = [fault for line in spec.lines for row in _rows(line.node) for fault in row.faults]
    # The sheet's own word on a cell says more than the model's.
    places = {fault.location for fault in faults}
    found = [problem for problem in found if problem.location not in places]
    if not faults and not found:
        return spec
    rows = (row for line in spec.lines for row in _rows(line.node))
    source = sheet.tree.source
    place_of = source.place_of
    resting = {
        (source.file, source.sheet, row.row) for row in rows if says_no_flow(row.get("skip"))
    }
    problems += faults
    problems += (
        problem
        for problem in found
        if not (at := problem.location) or (at.file, at.sheet, place_of(at)[0]) not in resting
    )
    by_row: dict[int, list[Problem]] = {}
    for problem in (*faults, *found):
        if problem.location and problem.location.sheet is not None:
            by_row.setdefault(place_of(problem.location)[0], []).append(problem)
    return replace(spec, lines=tuple(without_bad_cells(line, by_row, spec) for line in spec.lines))


def _rows(line: Any) -> list[Row]:
    return list(line["cases"].values()) if "cases" in line else [line]
