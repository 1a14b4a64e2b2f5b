"""How a sheet was read, for the report and the record."""

from typing import NamedTuple

FOOTNOTES = "footnotes"  # the key under meta for the notes that a row cites
WATER_DENSITY = 999.0  # kg/m3 at 60 °F, to which a liquid's specific gravity refers
NOT_USED = " (not used)"  # ends the name under meta of a property that a named fluid overrides
BUILT_IDS = "their ids are built from size, code, number and class"  # in a sheet's note
NO_PROPERTY = "is missing from the fluid"  # ends the message on a property that a row lacks
NOT_YET = "is not yet a value"  # in the message on a cell that says HOLD or the like


class ColumnUse(NamedTuple):
    column: str  # its letter
    header: str
    key: str  # meta, if it feeds none
    unit: str


class SheetUse(NamedTuple):
    file: str
    sheet: str  # empty for a text file
    header_row: int | None  # None if the sheet was not read
    columns: tuple[ColumnUse, ...] = ()
    notes: tuple[str, ...] = ()  # rows passed over, and what was assumed
