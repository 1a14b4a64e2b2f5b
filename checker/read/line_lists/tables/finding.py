"""Find the tables of a sheet, and tell their lines from titles, sections and notes."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from checker.read.line_lists.cells import SheetSource, text_of
from checker.read.line_lists.columns.assignment import assign
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import Header, is_number
from checker.read.line_lists.headers.header_rows import header_at, named_keys
from checker.read.line_lists.headers.vocabulary import KINDS, PROPERTY_KEYS
from checker.read.line_lists.tables.contents import settle
from checker.read.line_lists.tables.run_together import NOTE, is_run_together
from checker.read.models.keys import DESCRIPTIVE_KEYS, OPERATING_KEYS
from checker.read.models.sheets import SheetSettings
from checker.read.workbooks.grid import Cell, Sheet
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before

_DEEPEST_HEADER = 200  # filled rows
_LINE_NUMBER = re.compile(r"(?=.*\d)(\S+|[\d /.]+[\"”']* ?-.*|\S+( ?- ?\S+){2,})")
TOTAL = re.compile(r" *(sub|grand)?[ -]?totals?:? *", re.I)
_PENDING = re.compile(r"(hold|tb[cd]|nnf)\b.*", re.I)


@dataclass
class Table:
    columns: Columns
    first_row: int  # of its header
    rows: dict[int, list[Cell]] = field(default_factory=dict)  # its lines, by row
    passed_over: dict[int, str] = field(default_factory=dict)  # the text of sections and notes
    ignored: set[int] = field(default_factory=set)  # those of them that ignore_rows lists
    set_aside: dict[int, str] = field(default_factory=dict)  # deleted and reserved ones, with why
    struck: dict[int, set[int]] = field(default_factory=dict)  # by row: columns struck through

    def cells_of(self, header: Header) -> list[Cell]:
        return [
            row[header.index] if header.index < len(row) else None for row in self.rows.values()
        ]

    def cells_by_column(self) -> dict[int, list[Cell]]:
        return {header.index: self.cells_of(header) for header in self.columns.headers}

    @property
    def is_line_list(self) -> bool:
        """As against a list of valves or classes, which may have line numbers and sizes too."""
        keys = {*self.columns.by_key, *self.columns.doubts}
        has_flow = "flow" in keys or bool(self.columns.worded_like("flow"))
        has_state = has_flow or not keys.isdisjoint(("inlet_pressure", "outlet_pressure"))
        has_size = not keys.isdisjoint(("size", "inner_diameter", "outer_diameter"))
        return (has_state and "id" in keys) or (has_flow and has_size)

    @property
    def names_lines(self) -> bool:
        keys = self.columns.by_key.keys()
        return "id" in keys and not keys.isdisjoint((*KINDS, "pipe_class", "schedule", "fluid"))


class Recogniser(NamedTuple):
    """How the header and the rows of one kind of table are told from what stands around them."""

    # The table whose header is at a row, and the row after that header.
    table_at: Callable[[Sheet, int, int, str, SheetSettings, bool], tuple[Table, int] | None]
    may_be_row: Callable[[list[Cell], Columns, list[int]], bool]


def find_tables(sheet: Sheet, file: str, given: SheetSettings) -> list[Table]:
    """Tables may stand below one another, or side by side."""
    lines = Recogniser(_table_at, _may_be_line)
    tables = tables_below(sheet, file, given, lines)
    starts = next(filter(None, (_further_starts(t.columns.headers) for t in tables)), [])
    if starts:
        ends: list[int | None] = [*starts, None]
        bands = (_band(sheet, *edges) for edges in zip((0, *starts), ends, strict=True))
        tables = [table for band in bands for table in tables_below(band, file, given, lines)]
    for table in () if replays_before("0.2.0") else tables:
        for place in sheet.struck:
            row, column = reversed(place) if sheet.is_turned else place
            table.struck.setdefault(row, set()).add(column)
        settle(table, given)
    return tables


def _further_starts(headers: list[Header]) -> list[int]:
    """The columns at which the header begins again, with line numbers and values of its own."""
    keys = [header.meaning.key if header.meaning else "" for header in headers]
    ids = [at for at, key in enumerate(keys) if key == "id"]
    starts: list[int] = []
    for at, end in zip(ids[1:], (*ids[2:], len(keys)), strict=False):
        if len({*keys[ids[0] : at]} & {*keys[at:end]} & KINDS.keys()) >= 2:
            is_alike = headers[at - ids[0]].words == headers[0].words
            starts.append(headers[at - ids[0] if is_alike else at].index)
    return starts


def _band(sheet: Sheet, start: int, end: int | None) -> Sheet:
    """The sheet with only these columns filled, each where it was."""
    margin: list[Cell] = [None] * start
    rows = [margin + cells[start:end] for cells in sheet.rows]
    merged = [
        area._replace(last_column=min(area.last_column, end - 1) if end else area.last_column)
        for area in sheet.merged
        if start <= area.first_column < (end or area.first_column + 1)
    ]
    return replace(sheet, rows=rows, merged=merged)


def tables_below(sheet: Sheet, file: str, given: SheetSettings, kind: Recogniser) -> list[Table]:
    """A header that differs from the one before starts another table."""
    tables: list[Table] = []
    ignored = {text.casefold() for text in given.ignore_rows or ()}
    rows = _with_merges_filled(sheet)
    numeric: list[int] = []
    repeats: list[list[Cell]] = []
    at = floor = looked = 0
    number = ""
    while at < len(rows) and looked < _DEEPEST_HEADER:
        cells, at = rows[at], at + 1
        if cells.count(None) == len(cells):
            continue
        if ignored and tables and not replays_before("0.2.0"):
            number = _number_of(cells, tables[-1].columns, number)
        if ignored and not ignored.isdisjoint((_first_text(cells).casefold(), number.casefold())):
            if tables:
                tables[-1].passed_over[at - 1] = number or _first_text(cells)
                tables[-1].ignored.add(at - 1)
            continue
        numbers = (index for index in numeric if index < len(cells) and is_number(cells[index]))
        if next(islice(numbers, 1, None), None) is not None:
            if isinstance(cells[0], str) and TOTAL.fullmatch(cells[0]):
                tables[-1].passed_over[at - 1] = cells[0]
            elif not _counts_columns(cells):
                tables[-1].rows[at - 1] = cells
            floor = at
            continue
        looked += not tables
        is_line = bool(tables) and _has_line_number(cells, tables[-1].columns)
        if found := not is_line and kind.table_at(sheet, at - 1, floor, file, given, not tables):
            table, after = found
            for row in range(table.first_row, at) if tables else ():
                tables[-1].rows.pop(row, None)
                tables[-1].passed_over.pop(row, None)
            if not tables or table.columns.headers != tables[-1].columns.headers:
                tables.append(table)
                repeats = sheet.rows[table.first_row : after]
                by_key = table.columns.by_key
                numeric = [h.index for key in by_key.keys() & KINDS for h in by_key[key]]
            at = floor = after
        elif tables and sheet.rows[at - 1] not in repeats:
            if kind.may_be_row(cells, tables[-1].columns, numeric):
                tables[-1].rows[at - 1] = cells
            elif is_run_together(cells) or _is_line_named_as_a_note(cells, tables[-1].columns):
                Correction.UNUSED_INPUT.note()
                tables[-1].rows[at - 1] = cells
            else:
                tables[-1].passed_over[at - 1] = _first_text(cells)
    return tables


def _table_at(
    sheet: Sheet, row: int, floor: int, file: str, given: SheetSettings, is_first: bool
) -> tuple[Table, int] | None:
    texts = [text_of(cell) for cell in sheet.rows[row]]
    filled = sum(map(bool, texts))
    if filled < 2 or 3 * sum(map(is_number, texts)) > filled:
        return None
    if not (is_first and given.columns) and named_keys(texts) < 2:
        return None
    headers, first, after = header_at(sheet, row, floor)
    source = SheetSource(file, sheet=sheet.tab, is_turned=sheet.is_turned)
    columns = assign(headers, source, row, given)
    keys = {*columns.by_key, *columns.doubts}
    table = Table(columns, first)
    by_letter = sum(
        not isinstance(c, str) and bool(c.column) for c in (given.columns or {}).values()
    )
    if by_letter and 2 * filled < max(map(len, sheet.rows[row : row + 20])):
        return None
    if not (table.names_lines or (len(keys) >= 3 and not keys.isdisjoint(KINDS))):
        return None
    if not is_first and len(keys) < 3:
        return None
    source.width = headers[-1].index + 1
    source.anchor = columns.by_key["id"][0].index if "id" in columns.by_key else 0
    return table, after


def _has_line_number(cells: list[Cell], columns: Columns) -> bool:
    """A quick test for what cannot be a header."""
    anchor = columns.source.anchor
    text = text_of(cells[anchor])[:100] if anchor < len(cells) and "id" in columns.by_key else ""
    return bool(re.search(r"-\d\d|\d{4}", text) and _LINE_NUMBER.fullmatch(text))


def _number_of(cells: list[Cell], columns: Columns, above: str) -> str:
    """The row's line number. A further case may leave it blank."""

    def text(key: str) -> str:
        found = (h.index for h in columns.by_key.get(key, ()) if h.index < len(cells))
        return next((text_of(cells[index]) for index in found), "")

    return text("id") or (above if text("case") else "")


def _first_text(cells: list[Cell]) -> str:
    return next(filter(None, map(text_of, cells)), "")


def _counts_columns(cells: list[Cell]) -> bool:
    """Whether this is a row that numbers the columns 1, 2, 3."""
    if cells[1] not in (2.0, "2", None, 1.0, "1"):
        return False
    texts = [text_of(cell) for cell in cells if cell is not None]
    return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]


def _may_be_line(cells: list[Cell], columns: Columns, numeric: list[int]) -> bool:
    """For a row with fewer than two numbers. In doubt, it is a line."""
    filled = {index for index, cell in enumerate(cells) if cell is not None and cell != " "}
    anchor = columns.source.anchor
    line_id = text_of(cells[anchor]) if anchor in filled else ""
    fed = filled.intersection(h.index for headers in columns.by_key.values() for h in headers)
    first = _first_text(cells)
    # NNF or HOLD starts a legend in the first column, but is a value under Flow.
    is_value = min(filled, default=0) in numeric and min(filled) > anchor and len(first) <= 30
    if not is_value and NOTE.fullmatch(first) and len(filled.intersection(numeric)) < 3:
        return bool(_LINE_NUMBER.fullmatch(line_id)) and not NOTE.fullmatch(line_id)
    if _LINE_NUMBER.fullmatch(line_id[:100]):
        is_numbered_note = line_id.isdigit() and any(len(text_of(cells[i])) > 30 for i in filled)
        return not is_numbered_note or len(fed) > 2
    short = [index for index in fed if len(text_of(cells[index])) <= 30]
    has_number = any(not isinstance(cells[i], str) or is_number(cells[i]) for i in fed & {*numeric})
    # A further case of the line above may have little but its name.
    is_case = any(h.index in short and h.index > 0 for h in columns.by_key.get("case", ()))
    is_flow = any(h.index in short for h in columns.by_key.get("flow", ()))
    return has_number or is_case or is_flow or len(short) >= (2 if line_id else 3)


def _is_line_named_as_a_note(cells: list[Cell], columns: Columns) -> bool:
    """Such as HOLD in the place of the number, with a fluid and a size beside it."""
    values = {
        key: text
        for key, headers in columns.by_key.items()
        for header in headers
        if header.index < len(cells) and header.index != columns.source.anchor
        if key not in DESCRIPTIVE_KEYS and 0 < len(text := text_of(cells[header.index])) <= 30
    }
    first = _first_text(cells)
    if _PENDING.fullmatch(first):
        is_amount = any(key in KINDS and is_number(text) for key, text in values.items())
        return is_amount or len(values) > 2
    has_size = bool(re.fullmatch(r"(DN ?)?\d{1,4}[\d/. -]{0,4}\"?", values.get("size", "")))
    is_revision = first.lower().startswith(("rev", "page", "issued", "date"))
    return has_size and "fluid" in values and not is_revision


def _with_merges_filled(sheet: Sheet) -> list[list[Cell]]:
    """A cell merged down holds for each of its rows."""
    rows = list(sheet.rows)
    for area in sheet.merged:
        top, column = area.first_row, area.first_column
        if top >= len(rows) or column >= len(rows[top]):
            continue
        for at in range(top + 1, min(area.last_row + 1, len(rows))):
            if sheet.rows[at].count(None) < len(sheet.rows[at]):
                rows[at] = rows[at] + [None] * (column + 1 - len(rows[at]))
                rows[at][column] = rows[top][column]
    return rows


def continue_cases(table: Table) -> None:
    """A line's further rows leave its pipe blank; those without a number, all but the flow."""
    by_key, width = table.columns.by_key, table.columns.source.width
    anchor, case = table.columns.source.anchor, by_key["case"][0].index
    own = ("flow", "case", "skip", "notes")
    varying = (*own, *OPERATING_KEYS, *PROPERTY_KEYS, "phase")
    counts = [header.index for header in table.columns.fittings.values()]
    of_pipe = [h.index for key in by_key if key not in varying for h in by_key[key]] + counts
    of_line = [h.index for key in by_key if key not in own for h in by_key[key]] + counts
    firsts: dict[Cell, list[Cell]] = {}
    above: list[Cell] | None = None
    for at, typed in table.rows.items():
        cells = table.rows[at] = typed + [None] * (width - len(typed))
        is_continued = cells[anchor] is None
        if not is_continued:
            model = firsts.setdefault(cells[anchor], cells)
        elif above and cells[case] is not None:
            model = above
        else:
            continue
        for index in of_line if is_continued else of_pipe:
            if cells[index] is None:
                cells[index] = model[index]
        above = cells


def widest_text_row(sheet: Sheet) -> int | None:
    """The likeliest header of a sheet in which none is recognised, if it has a table at all."""
    rows = sheet.rows[:_DEEPEST_HEADER]
    if not any(sum(map(is_number, cells)) >= 2 and len(cells) >= 4 for cells in rows):
        return None
    counts = [sum(isinstance(c, str) and not is_number(c) for c in cells) for cells in rows]
    return counts.index(max(counts))
