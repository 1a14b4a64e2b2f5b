"""The rows of a network's tables, as keys with the text that a spec would hold."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from operator import attrgetter

from checker.problems import Problem
from checker.read.ledger import Omission, in_quotes, to_paste
from checker.read.line_lists.cells import Row, text_of
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import Header
from checker.read.line_lists.headers.vocabulary import PROPERTY_KEYS
from checker.read.line_lists.networks.vocabulary import is_further_unit, kind_of
from checker.read.line_lists.networks.words import STATE_KEYS, characteristic, closed_by, flag
from checker.read.line_lists.rows.fluids import gather_fluid
from checker.read.line_lists.settings import Reading
from checker.read.line_lists.tables.finding import Table
from checker.read.line_lists.trees import metas_of
from checker.read.line_lists.use import NOT_USED, SheetUse
from checker.read.line_lists.values.column_reader import ColumnReader
from checker.read.line_lists.values.markers import Unusable, is_empty
from checker.read.line_lists.values.ranges import Ambient, Span, ambient_value
from checker.read.workbooks.grid import Cell, ErrorValue, UnsavedFormula

Value = str | Unusable | None
_AS_TYPED = ("curve", "value")  # their readers need the cell itself
_NAMES = ("network", "key", "unit")


@dataclass
class Findings:
    """What reading a workbook's networks turns up beside them."""

    reading: Reading
    problems: list[Problem] = field(default_factory=list)  # they leave the networks to be solved
    faults: list[Problem] = field(default_factory=list)  # they stop every network
    ledger: list[Omission] = field(default_factory=list)
    uses: list[SheetUse] = field(default_factory=list)
    cells: dict[tuple[str, int, str], tuple[Cell, Header, Columns]] = field(default_factory=dict)

    def cell_of(self, row: Row, key: str) -> tuple[Cell, Header, Columns]:
        """For a key that is kept as typed."""
        return self.cells[row.source.sheet, row.row, key]

    def note(self, row: Row, text: str) -> None:
        at = max(at for at, use in enumerate(self.uses) if use.sheet == row.source.sheet)
        self.uses[at] = self.uses[at]._replace(notes=(*self.uses[at].notes, text))


class PartColumn(ColumnReader):
    """A column of a key that lines may not have, and that linegate.yaml cannot map."""

    def __init__(self, key: str, header: Header, columns: Columns, reading: Reading) -> None:
        notation = reading.shared.notation
        super().__init__(key, header, columns, notation, set(reading.marks), reading.words)
        self.kind = kind_of(key)

    def _read(self, cell: Cell) -> Value:
        is_broken = isinstance(cell, ErrorValue | UnsavedFormula)
        if self.key in (*_AS_TYPED, *_NAMES) and not is_broken:
            return None if is_empty(cell) and self.key != "value" else text_of(cell) or None
        return super()._read(cell)

    def _surroundings(self, text: str) -> Value:
        is_limit = self.key in ("min_pressure", "set_pressure") or "design" in self.key
        assumed = None if is_limit else ambient_value(text, self.kind)
        return assumed or super()._surroundings(text)

    def _unit_fault(self, text: str) -> Unusable | None:
        return None if is_further_unit(self.key, self.unit) else super()._unit_fault(text)

    def _unit_mend(self, unit: str) -> str:
        name = self.header.text.partition("[")[0].partition("(")[0].strip()
        unit = "m3/h" if unit == "kg/h" and self.key in ("flow", "best_flow") else unit
        return f"put the unit in the header, as in {in_quotes(f'{name} [{unit}]')}"


def read_rows(table: Table, found: Findings) -> tuple[list[Row], list[PartColumn]]:
    """A dash is None, which in a case drops a value."""
    columns, cells = table.columns, table.cells_by_column()
    readers = [PartColumn(*feed, columns, found.reading) for feed in columns.feeds]
    values = zip(*(reader.read_all(cells[reader.header.index]) for reader in readers), strict=True)
    metas = metas_of(columns.unused, cells, len(table.rows))
    places = {key: header.index for key, header in reversed(columns.feeds)}
    rows = []
    for index, (number, own, meta) in enumerate(zip(table.rows, values, metas, strict=True)):
        row = Row(columns.source, number, dict(places))
        for reader, value in zip(readers, own, strict=True):
            put(row, reader.key, value, reader.header.index, found)
            if value and reader.key in _AS_TYPED:
                typed = cells[reader.header.index][index], reader.header, columns
                found.cells[columns.source.sheet, number, reader.key] = typed
        if meta:
            row["meta"] = row.child(meta)
        rows.append(row)
    return rows, readers


def put(row: Row, key: str, value: Value, column: int, found: Findings) -> None:
    if value is None or (not value and row.get(key)):
        return
    text = value.text if isinstance(value, Unusable) else str(value)
    if row.get(key) and row[key] != text and key != "notes":
        message = f'{key} is both "{row[key]}" and "{text}" in the row'
        row.add_fault(key, message, "keep one, or list its column under sheets: ignore")
        return
    row[key], row.columns[key] = text or None, column
    if isinstance(value, Unusable):
        row.add_fault(key, value.message, value.mend)
    elif isinstance(value, Span):
        row.add_fault(key, f'{key} "{text}" is more than one value', _AS_CASES)
    elif isinstance(value, Ambient) and "ambient" not in found.reading.shared.assume:
        message = f"{key} is given as ambient, and {text} is assumed"
        mend = "write the value, or to accept this " + to_paste("assume: [ambient]")
        found.problems.append(Problem(row.location_of(key), message, mend))


_AS_CASES = "in a network, give each value in a row of its own under Case"


def one_for_each_row(lines: list[Row]) -> Iterator[Row]:
    """A range or a further flow would make cases, which only a network as a whole can have."""
    for _, (first, *others) in groupby(lines, attrgetter("row")):
        if others:
            key = next((k for k in first if k != "case" and first[k] != others[0].get(k)), "id")
            first.pop("case", None)
            first.add_fault(key, f"{key} has more than one value in the row", _AS_CASES)
        yield first


def settle_words(row: Row) -> None:
    """Writes states and flags as YAML has them."""
    spoilt = {fault.location for fault in row.faults}
    said = {key: text for key in STATE_KEYS if (text := row.pop(key, None))}
    for key, text in said.items():
        closed = closed_by(key, text)
        if row.location_of(key) in spoilt:
            continue
        if closed is None or row.get("closed", closed) != closed:
            cause = "does not fit the row's other cell" if closed else "is neither open nor closed"
            row.add_fault(key, f'{key} "{text}" {cause}', "write open or closed")
        else:
            row["closed"] = closed
            row.columns = row.columns | {"closed": row.columns[key]}
    if row.get("vessel"):
        row["vessel"] = flag(row["vessel"])
    if row.get("characteristic"):
        row["characteristic"] = characteristic(row["characteristic"])


def settle_fluid(row: Row, reading: Reading) -> None:
    """Moves a node's, a case's or a network's properties under `fluid`."""
    if not any(row.get(key) for key in PROPERTY_KEYS):
        return
    for key in [key for key in PROPERTY_KEYS if key in row and not row[key]]:
        del row[key]
    row.columns.setdefault("fluid", next(row.columns[key] for key in PROPERTY_KEYS if key in row))
    gather_fluid(row, reading.properties, reading.defaults.get("phase"), reading.shared)
    for name in [name for name in row.get("meta", ()) if name.endswith(NOT_USED)]:
        key = name.removesuffix(NOT_USED)
        mend = "give density and viscosity too, or molar mass, gamma and viscosity; or remove it"
        row.add_fault(key, f"{key} cannot be used beside a named fluid's own properties", mend)


def read_cell(
    key: str, cell: Cell, like: Header, unit: str, columns: Columns, to: Reading
) -> Value:
    """As if it stood under a header of this key and unit."""
    return PartColumn(key, replace(like, unit=unit), columns, to).read_all([cell])[0]
