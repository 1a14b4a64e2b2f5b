"""What only a table's cells can settle: ditto marks, rows that are no lines, shared columns."""

import re
from typing import TYPE_CHECKING

from checker.read.line_lists.cells import text_of
from checker.read.line_lists.columns.rivals import settle_rivals
from checker.read.line_lists.headers.header import is_number
from checker.read.line_lists.headers.shorthand import CONDITIONS, TEMPERATURE_OF
from checker.read.line_lists.headers.vocabulary import OTHER_SUBJECTS, PROPERTY_KEYS, english_words
from checker.read.line_lists.rows.line_number import split_line_number
from checker.read.line_lists.tables.deletions import plainly_deleted
from checker.read.line_lists.tables.run_together import is_run_together
from checker.read.line_lists.values.limit_cells import is_pair
from checker.read.line_lists.values.markers import is_empty
from checker.read.line_lists.values.pipe_cells import is_schedule
from checker.read.line_lists.values.ranges import condition
from checker.read.models.sheets import SheetSettings
from checker.read.workbooks.grid import Cell, ErrorValue
from checker.units.kinds import Kind

if TYPE_CHECKING:
    from checker.read.line_lists.tables.finding import Table

_DITTO = re.compile(r"[\"”“″〃]|''|’’|,,|- ?(do|\") ?-|dit?to\.?|idem|(same )?as above", re.I)
_DELETED_WORDS = frozenset({"deleted", "delete", "void", "voided", "cancelled", "canceled"})
_YES = frozenset({"y", "yes", "x", "true", "1", "j", "ja", "oui", "si", "sí", "sim"})
_RESERVED = re.compile(r"spare|reserved?|not used|unused|vacant", re.I)
_MOST_STRAY_CELLS = 2  # in a reserved row, such as an item number and an area
# Without one of these a row has another way to its fluid or bore.
_DISPENSABLE = (*PROPERTY_KEYS, "wall", "inner_diameter", "outer_diameter", "code", "stream")


def settle(table: "Table", given: SheetSettings) -> None:
    repeat_dittos(table)
    set_deleted_aside(table)
    settle_rivals(table)
    for number, cause in sorted(plainly_deleted(table)):
        _set_aside(table, number, cause)
    _set_reserved_aside(table, given)
    _drop_failed_lookups(table)
    _share_columns(table)


def repeat_dittos(table: "Table") -> None:
    columns = table.columns
    doubtful = [(key, header) for key, rivals in columns.doubts.items() for header in rivals]
    for key, header in (*columns.feeds, *doubtful):
        cells, at = table.cells_of(header), header.index
        marks = {c for c in set(cells) if isinstance(c, str) and _DITTO.fullmatch(c.strip())}
        above: Cell = None
        for number, cell in zip(table.rows, cells, strict=True) if marks and key != "id" else ():
            if cell not in marks:
                above = cell
            elif above is not None:
                row = table.rows[number]
                table.rows[number] = [*row[:at], above, *row[at + 1 :]]


def _set_aside(table: "Table", number: int, cause: str) -> None:
    cells, anchor = table.rows.pop(number), table.columns.source.anchor
    texts = map(text_of, (*cells[anchor : anchor + 1], *cells))
    table.passed_over[number] = next(filter(None, texts), "")
    table.set_aside[number] = cause
    # Or its further cases would become those of the line above.
    below = table.rows.get(number + 1, [])
    if "case" in table.columns.by_key and below[anchor : anchor + 1] == [None]:
        table.rows[number + 1] = [
            *below[:anchor],
            *(cells[anchor:][:1] or [None]),
            *below[anchor + 1 :],
        ]


def set_deleted_aside(table: "Table") -> None:
    for header in table.columns.unused:
        # Under a heading such as Insulation, it is not the line that is deleted.
        if not OTHER_SUBJECTS.isdisjoint(header.words):
            continue
        words = {*english_words(header.levels[-1])} - {"line", "is", "y", "n", "no", "yes", "flag"}
        if words == {"status"} and header.levels[1:]:
            continue
        if header.index in table.columns.ignored or len(words) != 1:
            continue
        if words <= _DELETED_WORDS | {"status"}:
            cells = table.cells_of(header)
            marks = {cell for cell in set(cells) if _says_deleted(text_of(cell), "status" in words)}
            for number, cell in zip(list(table.rows), cells, strict=True):
                if cell in marks:
                    _set_aside(table, number, "it is marked as deleted")


def _says_deleted(text: str, is_status: bool) -> bool:
    words = english_words(text)
    is_said = len(words) == 1 and words[0] in _DELETED_WORDS
    return is_said or (not is_status and text.casefold() in _YES)


def _set_reserved_aside(table: "Table", given: SheetSettings) -> None:
    columns = table.columns
    fed = [h.index for key, h in columns.feeds if key not in ("id", "notes")]
    fed += [h.index for rivals in columns.doubts.values() for h in rivals]
    anchor, reserved = columns.source.anchor, []

    def is_blank(cell: Cell) -> bool:
        return is_empty(cell) or bool(_RESERVED.fullmatch(text_of(cell)))

    for number, cells in table.rows.items() if "id" in columns.by_key else ():
        if anchor >= len(cells) or not all(is_blank(cells[at]) for at in fed if at < len(cells)):
            continue
        name = text_of(cells[anchor])
        strays = sum(not is_blank(cell) for cell in cells) - 1
        # A line number that gives the size and the service is a line by itself.
        is_line = given.line_number and split_line_number(name, given.line_number) is not None
        if name and strays <= _MOST_STRAY_CELLS and not is_line and not is_run_together(cells):
            reserved.append(number)
    # A table of nothing else is a list that is still to be filled in.
    for number in reserved if len(reserved) < len(table.rows) else ():
        _set_aside(table, number, "it is reserved: it has a number and no values")


def _drop_failed_lookups(table: "Table") -> None:
    by_key = table.columns.by_key
    for key in by_key.keys() & set(_DISPENSABLE) - table.columns.mapped:
        cells = {cell for header in by_key[key] for cell in table.cells_of(header)} - {None}
        if cells and all(isinstance(cell, ErrorValue) for cell in cells):
            del by_key[key]


def _share_columns(table: "Table") -> None:
    """A column of schedules or walls, or of pressures with temperatures, feeds both keys."""
    by_key = table.columns.by_key
    for key, header in table.columns.feeds:
        if header.meaning and header.meaning.part == CONDITIONS:
            texts = set(map(text_of, set(table.cells_of(header))))
            if any(re.search(r"\d", text) for text in texts):
                by_key.setdefault(TEMPERATURE_OF[key], []).append(header)
                ends = (condition(text, header.unit, Kind.TEMPERATURE) or "" for text in texts)
                if key == "design_pressure" and any(map(is_pair, ends)):
                    by_key.setdefault("min_design_temperature", []).append(header)
            else:
                by_key[key].remove(header)
                if not by_key[key]:
                    del by_key[key]
        elif key in ("schedule", "wall") and not {"schedule", "wall"} <= by_key.keys():
            texts = set(map(text_of, set(table.cells_of(header))))
            if key == "wall" and any(is_schedule(text) and not is_number(text) for text in texts):
                by_key["schedule"] = [header]
            is_for_both = key == "schedule" and {"thickness", "wall", "weight"} & {*header.words}
            if is_for_both and any(is_number(text) and not is_schedule(text) for text in texts):
                by_key["wall"] = [header]
