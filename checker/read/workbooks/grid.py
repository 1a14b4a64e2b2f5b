"""A sheet as a grid of cells, whatever the format that it was saved in."""

from dataclasses import field
from datetime import date
from typing import NamedTuple

from checker.frozen import frozen


@frozen
class UnsavedFormula:
    """A formula whose result is not in the file."""


@frozen
class ErrorValue:
    """What a spreadsheet shows for a formula that failed, such as #N/A."""

    text: str


# Text is never empty: a blank cell is None. A date is never a datetime.
# A number whose display format says something is text: "12.5%", "7 barg", "0010".
Cell = str | float | bool | date | UnsavedFormula | ErrorValue | None


class MergedRange(NamedTuple):
    """Cells shown as one. Counted from zero, both ends included; the first holds the value."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


@frozen
class Sheet:
    """`rows[0][0]` is cell A1. Rows may differ in length, and a blank one may be empty.

    In a text file (`is_text`) every number is still text, and each row has as many cells as were
    written, so that a shifted row can be noticed.
    """

    name: str
    rows: list[list[Cell]]
    merged: list[MergedRange] = field(default_factory=list)
    hidden: bool = False
    is_turned: bool = False  # its rows are the columns of the file
    is_text: bool = False
    delimiter: str = ""  # of a text file
    comments: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    struck: set[tuple[int, int]] = field(default_factory=set)  # likewise, in an xlsx

    @property
    def tab(self) -> str:
        """Its name in a location, where a text file has none."""
        return "" if self.is_text else self.name
