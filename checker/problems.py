"""Where something was typed, and what is wrong with it."""

from typing import Literal, NamedTuple

from checker.frozen import frozen


class Location(NamedTuple):
    """A place in an input file. Lines and columns count from 1; `file` has forward slashes."""

    file: str
    line: int = 1
    column: int = 1
    end_line: int | None = None
    end_column: int | None = None
    sheet: str | None = None  # set in a line list, where `line` is the row; empty in a CSV

    @property
    def cell(self) -> str:
        return f"{column_letters(self.column)}{self.line}"

    @property
    def brief(self) -> str:
        """Enough to find a line: without the column, unless it is a cell."""
        return f"{self.file}:{self.line}" if self.sheet is None else str(self)

    def __str__(self) -> str:
        if self.sheet is None:
            return f"{self.file}:{self.line}:{self.column}"
        return f"{self.file}:{self.sheet}!{self.cell}" if self.sheet else f"{self.file}:{self.cell}"


def column_letters(number: int) -> str:
    """As a spreadsheet names a column, counted from 1.

    >>> column_letters(1), column_letters(26), column_letters(28)
    ('A', 'Z', 'AB')
    """
    before, last = divmod(number - 1, 26)
    return (column_letters(before) if before > 0 else "") + chr(ord("A") + last)


@frozen(slots=True)
class Problem:
    """A fault in the input. Any error makes the verdict `incomplete`."""

    location: Location | None
    message: str
    mend: str = ""
    severity: Literal["error", "warning"] = "error"
    others: tuple[Location, ...] = ()  # further cells of a sheet with the same cause


class BadValueError(ValueError):
    """A value that cannot be used. Whoever knows its location turns it into a `Problem`."""

    def __init__(self, cause: str, mend: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.mend = mend
