"""Find the tables of one part of a network, and the column that feeds each key."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from checker.read.line_lists.cells import SheetSource, text_of
from checker.read.line_lists.columns.assignment import assign
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import (
    NO_UNIT,
    Header,
    header_of,
    is_number,
    is_unit,
    without_brackets,
)
from checker.read.line_lists.headers.header_rows import header_at
from checker.read.line_lists.networks.vocabulary import Part, as_part, gist
from checker.read.line_lists.networks.words import says_state
from checker.read.line_lists.tables.contents import repeat_dittos, set_deleted_aside, settle
from checker.read.line_lists.tables.finding import TOTAL, Recogniser, Table, tables_below
from checker.read.line_lists.tables.run_together import NOTE
from checker.read.line_lists.tables.turned import turned
from checker.read.models.sheets import SheetSettings
from checker.read.workbooks.grid import Cell, Sheet

# A header has one of these, and its column is filled in the first row below it.
_ANCHORS = {Part.NETWORK: (), Part.CASES: ("case",), Part.CURVES: ("flow", "head")}
_OF_ITEMS = (Part.NODES, Part.LINES, Part.EQUIPMENT)
_LONGEST_VALUE = 60  # characters; more is a note
_DEEPEST_LABEL = 40
_VALUE_HEADERS = frozenset(map(gist, ("value", "values", "setting", "input")))


def part_tables(sheet: Sheet, part: Part, file: str, given: SheetSettings) -> list[Table]:
    if part is Part.NETWORK:
        sheet = _with_keys_across(sheet)
    tables = tables_below(sheet, file, given, Recogniser(partial(_table_at, part), _may_be_row))
    for table in tables:
        _forget_other_status(table, part)
        if part is Part.LINES:
            settle(table, given)
        else:
            repeat_dittos(table)
            set_deleted_aside(table)
        if sheet.is_turned:
            _keep_values(table)
    return tables


def _keys_among(cells: list[Cell], part: Part) -> dict[str, int]:
    """The keys that these cells would give as headers, each with its place."""
    texts = ((at, text_of(cell)) for at, cell in enumerate(cells) if not is_number(cell))
    headers = (as_part(header_of(at, (text,)), part) for at, text in texts if text)
    return {h.meaning.key: h.index for h in reversed(list(headers)) if h.meaning}


def _table_at(
    part: Part, sheet: Sheet, row: int, floor: int, file: str, given: SheetSettings, is_first: bool
) -> tuple[Table, int] | None:
    cells = sheet.rows[row]
    filled = len(cells) - cells.count(None)
    if 3 * sum(map(is_number, cells)) > filled or (not is_first and any(map(is_number, cells))):
        return None
    keys = _keys_among(cells, part)
    is_mapped = part is Part.LINES and is_first and bool(given.columns)
    anchors = [keys[key] for key in _ANCHORS.get(part, ("id", "from")) if key in keys]
    if part is Part.NETWORK:
        anchors = list(keys.values()) if is_first else []
    least = 1 if part is Part.NETWORK else 2 if is_first else max(2, 0.6 * filled)
    if len(keys) < least or not (anchors or is_mapped):
        return None
    # A first row of words, such as "tank, water", must not be joined to the header.
    end = row + 1
    while end < min(row + 4, len(sheet.rows)) and not _has_value(sheet.rows[end], anchors):
        end += 1
    top = row if part is Part.NETWORK else floor
    headers, first, after = header_at(replace(sheet, rows=sheet.rows[:end]), row, top)
    headers = [as_part(header, part) for header in headers]
    source = SheetSource(file, sheet=sheet.tab, is_turned=sheet.is_turned)
    columns = (assign if part is Part.LINES else _assign)(headers, source, row, given)
    if part is Part.LINES and len(columns.by_key) < 3:
        return None
    source.width = headers[-1].index + 1
    source.anchor = columns.by_key["id"][0].index if "id" in columns.by_key else headers[0].index
    return Table(columns, first), after


def _has_value(cells: list[Cell], anchors: list[int]) -> bool:
    texts = [without_brackets(text_of(cells[at])) for at in anchors if at < len(cells)]
    others = [without_brackets(text_of(cell)) for cell in cells]
    are_units = all(text in NO_UNIT or (is_unit(text) and not is_number(text)) for text in others)
    return any(text not in NO_UNIT for text in texts) and not are_units


def _assign(headers: list[Header], source: SheetSource, row: int, given: SheetSettings) -> Columns:
    """The project's `columns` are those of lines, so only `ignore` applies."""
    columns = Columns(headers, source, row)
    columns.ignored_names = {name.casefold() for name in given.ignore or ()}
    columns.ignored = {h.index for h in headers if any(map(h.is_called, given.ignore or ()))}
    for header in headers:
        if header.meaning and header.index not in columns.ignored:
            columns.by_key.setdefault(header.meaning.key, []).append(header)
    if ids := columns.by_key.get("id"):
        ranks = [header.meaning.rank if header.meaning else 0 for header in ids]
        # A case may have a column for nodes, and one for equipment.
        is_of_cases = "case" in columns.by_key and "from" not in columns.by_key
        best = [header for header, rank in zip(ids, ranks, strict=True) if rank == max(ranks)]
        best.sort(key=lambda header: header.words in (("no",), ("item",), ("item", "no")))
        columns.by_key["id"] = best if is_of_cases and max(ranks) else best[:1]
    return columns


def _may_be_row(cells: list[Cell], columns: Columns, _numeric: list[int]) -> bool:
    """In doubt, it is one. A name alone may be a section's, which `settle_rows` decides."""
    fed = [text_of(cells[h.index]) for _, h in columns.feeds if h.index < len(cells)]
    values = [text for text in fed if text]
    if len(values) > 1 and NOTE.fullmatch(values[0]):
        return any(map(is_number, values[1:])) or len(values) > 2
    if len(values) == 1:
        return not NOTE.fullmatch(values[0]) and len(values[0]) <= _LONGEST_VALUE
    return bool(values)


def settle_rows(table: Table, part: Part, sheet: Sheet, ends: Collection[str]) -> None:
    """Headings and totals are no rows, and a node that something ends at is one, by any name."""
    for at, text in list(table.passed_over.items()) if part is Part.NODES else ():
        if text in ends and at not in table.ignored and at not in table.set_aside:
            del table.passed_over[at]
            table.rows = dict(sorted({**table.rows, at: sheet.rows[at]}.items()))
    for at, cells in list(table.rows.items()):
        text = next(filter(None, map(text_of, cells)), "")
        is_name = " " not in text and any(map(str.isdigit, text))
        is_heading = part in _OF_ITEMS and len(cells) - cells.count(None) == 1 and not is_name
        is_end = part is not Part.LINES and part is not Part.EQUIPMENT and text in ends
        if (is_heading or TOTAL.fullmatch(text)) and not is_end:
            table.passed_over[at] = text
            del table.rows[at]


def _forget_other_status(table: Table, part: Part) -> None:
    """A status of New or Deleted is not about whether anything flows."""
    by_key = table.columns.by_key
    if "status" in by_key and part is not Part.CASES:
        texts = {text_of(cell) for header in by_key["status"] for cell in table.cells_of(header)}
        if not any(map(says_state, texts)):
            del by_key["status"]


def _with_keys_across(sheet: Sheet) -> Sheet:
    """A network's own keys often run down a column, with their values in the next."""
    rows = sheet.rows[:_DEEPEST_LABEL]
    down = [[row[at] for row in rows if at < len(row) - 1 and row[at + 1]] for at in range(3)]
    counts = [len(_keys_among(cells, Part.NETWORK)) for cells in down]
    across = max((len(_keys_among(row, Part.NETWORK)) for row in rows), default=0)
    if max(counts) < max(across, 1):
        return sheet
    labels = counts.index(max(counts))
    sheet = turned(sheet, labels)
    return replace(sheet, rows=[[] for _ in range(labels)] + sheet.rows[labels:])


def _keep_values(table: Table) -> None:
    """Beside a column headed Value, the others are remarks and no further networks."""
    for header in table.columns.unused:
        heads = dict(zip(table.rows, map(text_of, table.cells_of(header)), strict=True))
        if any(gist(text) in _VALUE_HEADERS for text in heads.values()):
            for at in [at for at, text in heads.items() if gist(text) not in _VALUE_HEADERS]:
                table.passed_over[at] = heads[at]
                del table.rows[at]
