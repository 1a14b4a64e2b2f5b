"""Rows that are struck through or say DELETED. In doubt, such a row is checked, with a warning."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from checker.problems import Problem
from checker.read.ledger import in_quotes, to_paste
from checker.read.line_lists.cells import text_of
from checker.read.line_lists.headers.vocabulary import KINDS
from checker.read.models.keys import DESCRIPTIVE_KEYS
from checker.read.workbooks.grid import Cell

if TYPE_CHECKING:
    from checker.read.line_lists.tables.finding import Table

# The whole cell, since "Valve deleted" is said of a live line.
_DELETED = re.compile(
    r"\W*(line )?(deleted|cancell?ed)(\W+((at|in|on|per) )?rev(ision)?\W*\w{1,3})?\W*", re.I
)
_REMARKS = frozenset({"remark", "remarks", "comment", "comments", "note", "notes"})


def plainly_deleted(table: "Table") -> Iterator[tuple[int, str]]:
    """Each row that says so and has a second sign of it, with the cause."""
    columns = table.columns
    sizes = {header.index for header in columns.by_key.get("size", ())}
    amounts = {header.index for key, header in columns.feeds if key in KINDS} - sizes
    amounts |= {header.index for rivals in columns.doubts.values() for header in rivals}
    for number, column in _marks(table).items():
        cells = table.rows[number]
        # Beside a mere remark, a size may be all that a live line states here.
        values = amounts if column in amounts | sizes else amounts | sizes
        if columns.source.anchor in table.struck.get(number, ()):
            yield number, "it is struck through and marked as deleted"
        elif not any(re.search(r"\d", _text(cells, at)) for at in values - {column}):
            yield number, "it is marked as deleted, and has no values"


def doubtful_deletions(table: "Table") -> Iterator[Problem]:
    """A warning for each row that is checked, though it or one of its values may be withdrawn."""
    source, marks = table.columns.source, _marks(table)
    used = {h.index: key for key, h in table.columns.feeds if key not in DESCRIPTIVE_KEYS}
    skips = [header.index for header in table.columns.by_key.get("skip", ())]
    for number in sorted((marks.keys() | table.struck.keys()) & table.rows.keys()):
        cells = table.rows[number]
        if any(_text(cells, at).lower() not in ("", "-", "n", "no", "false") for at in skips):
            continue
        name = in_quotes(_text(cells, source.anchor))
        struck = [at for at in table.struck.get(number, ()) if at in used and _text(cells, at)]
        if number in marks or source.anchor in struck:
            column = marks.get(number, source.anchor)
            sign = "marked as deleted" if number in marks else "struck through"
            message = f"the row of {name} is {sign}, but was checked and counted"
            mend = "if the line is live, remove the mark; if not, delete the row, or "
            mend += to_paste("sheets:", f"  ignore_rows: [{name}]")
            yield Problem(source.at(number, column), message, mend, "warning")
        elif struck:
            column = min(struck)
            message = f"{used[column]} {in_quotes(_text(cells, column))} is struck through"
            mend = "type the value that holds, and remove the strike"
            yield Problem(source.at(number, column), f"{message}, but was read", mend, "warning")


def _marks(table: "Table") -> dict[int, int]:
    """By row, the column that says DELETED."""
    columns = table.columns
    headers = [
        h for h in columns.unused if _REMARKS & {*h.words} and h.index not in columns.ignored
    ]
    headers += (h for key, h in columns.feeds if key in ("notes", "id", "size") or key in KINDS)
    marks: dict[int, int] = {}
    for header in sorted(headers, key=lambda header: header.index):
        cells = table.cells_of(header)
        said = {c for c in set(cells) if isinstance(c, str) and _DELETED.fullmatch(c[:60])}
        for number, cell in zip(table.rows, cells, strict=True) if said else ():
            if cell in said:
                marks.setdefault(number, header.index)
    return marks


def _text(cells: list[Cell], column: int) -> str:
    return text_of(cells[column]) if column < len(cells) else ""
