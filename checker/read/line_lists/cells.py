"""Rows of a sheet as nodes that know their cells, and rows that share a number as one line."""

import re
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from checker.problems import Location, Problem, column_letters
from checker.read.models.keys import DESCRIPTIVE_KEYS, OPERATING_KEYS
from checker.read.tree import SPAN, Mapping, Sequence, Source, Step
from checker.read.workbooks.grid import Cell, ErrorValue
from checker.units.numbers import quoted

_BARE = re.compile(r"[-+−–]? ?[\d.,][\d.,' ]*([eE][-+]?\d+)?|[\d -]*(\d/\d+|[¼½¾])|\d\.\d/\d")


@dataclass(slots=True)
class SheetSource(Source):
    sheet: str = ""  # empty for a text file
    width: int = 1
    anchor: int = 0  # the column that stands for a row: that of its line number
    is_turned: bool = field(default=False, kw_only=True)  # its rows are the file's columns

    def at(self, row: int, column: int) -> Location:
        if self.is_turned:
            row, column = column, row
        return Location(self.file, row + 1, column + 1, sheet=self.sheet)

    def location(self, spans: list[int], index: int) -> Location:
        row, column = spans[index * SPAN : index * SPAN + 2] or (0, 0)
        return Location(self.file, row + 1, column + 1, sheet=self.sheet)

    def place_of(self, location: Location) -> tuple[int, int]:
        """The table's row and column of a cell."""
        row, column = location.line - 1, location.column - 1
        return (column, row) if self.is_turned else (row, column)

    def column_name(self, column: int) -> str:
        return f"row {column + 1}" if self.is_turned else column_letters(column + 1)


class Row(Mapping):
    """Keys from one row. Its `faults` are cells that can give no value."""

    __slots__ = ("columns", "last_row", "row")
    source: SheetSource

    def __init__(self, source: SheetSource, row: int, columns: dict[str, int]) -> None:
        self.source, self.row, self.last_row, self.columns = source, row, row, columns
        self.blanks = self.faults = ()

    def location(self) -> Location:
        source = self.source
        if source.is_turned:
            end = source.width, self.last_row + 2
            return Location(source.file, source.anchor + 1, self.row + 1, *end, sheet=source.sheet)
        end = self.last_row + 1, source.width + 1
        return Location(source.file, self.row + 1, 1, *end, sheet=source.sheet)

    def location_of(self, step: Step, key: bool = False) -> Location:
        return self.source.at(self.row, self.columns.get(str(step), self.source.anchor))

    @property
    def spans(self) -> list[int]:  # type: ignore[override]
        """As a YAML mapping has them, for whatever takes a part of one."""
        places = (self.location(), *(self.location_of(key) for key in self for _ in range(2)))
        return [number for at in places for number in (at.line - 1, at.column - 1) * 2]

    def child(self, values: dict[str, Any], column: int | None = None) -> "Row":
        """A mapping in the same row; with `column`, all in one cell."""
        columns = self.columns if column is None else dict.fromkeys(values, column)
        child = Row(self.source, self.row, columns)
        child.update(values)
        return child

    def set_aside(self, *keys: str) -> None:
        self["meta"] = self.child(self.get("meta", {}) | {key: self.pop(key) for key in keys})

    def add_fault(self, key: str, message: str, mend: str) -> None:
        self.faults += (Problem(self.location_of(key), message, mend),)


class Cases(Row):
    """Rows by the name of their case."""

    __slots__ = ()

    def location_of(self, step: Step, key: bool = False) -> Location:
        row: Row = self[str(step)]
        return row.location_of("case")


class Rows(Sequence):
    __slots__ = ()

    def location_of(self, step: Step, key: bool = False) -> Location:
        row: Row = self[int(step)]
        return row.location()


def text_of(cell: Cell) -> str:
    """A cell on one line, much as a spreadsheet shows it."""
    if isinstance(cell, str):
        return " ".join(cell.split())
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float | int):
        return f"{cell:.15g}"
    if isinstance(cell, date):
        return cell.isoformat()
    return cell.text if isinstance(cell, ErrorValue) else ""


def is_bare(text: str) -> bool:
    """Whether this is a number with no unit."""
    return bool(_BARE.fullmatch(text))


def join_cases(rows: list[Row]) -> list[Row]:
    """One line of the rows that share an id. What all its cases share is the line's."""
    groups: dict[Any, list[Row]] = {}
    for row in rows:
        groups.setdefault(row.get("id", row.row), []).append(row)
    return [
        group[0] if len(group) == 1 and "case" not in group[0] else _joined(group)
        for group in groups.values()
    ]


def _joined(rows: list[Row]) -> Row:
    first, *others = [row for row in rows if "skip" not in row] or rows
    line = first.child(
        {
            key: value
            for key, value in first.items()
            if key in ("id", "meta", *DESCRIPTIVE_KEYS)
            or (key not in ("case", *OPERATING_KEYS) and all(r.get(key) == value for r in others))
        }
    )
    line.last_row = rows[-1].row
    cases = line["cases"] = Cases(first.source, first.row, first.columns)
    for row in rows:
        name = row.pop("case", None)
        if name is None or name in cases:
            cause = f"has the case {quoted(name)} twice" if name else "has a row with no case"
            row.add_fault("case", f"the line {cause}", "give each of its rows its own case")
            name = f"row {row.row + 1}"
        for key in [key for key in row if key in line and row[key] == line[key]]:
            del row[key]
        cases[name] = row
    return line
