"""Find the tables of a joined sheet, with their labels down a column or across a row."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

from checker.frozen import frozen
from checker.read.line_lists.cells import SheetSource, text_of
from checker.read.line_lists.headers.header import Header, header_of
from checker.read.line_lists.headers.header_rows import header_at
from checker.read.line_lists.tables.finding import _with_merges_filled
from checker.read.line_lists.tables.turned import turned
from checker.read.models.sheets import JOIN_KEYS, SheetSettings
from checker.read.workbooks.grid import Cell, Sheet

# The columns that `linegate gaps` writes for the reader alone.
WAITING, EXAMPLES, QUESTION = ASIDES = ("Lines waiting", "Seen in", "Question")

_DEEPEST_HEADER = 200
_WIDEST_MARGIN = 6  # columns before the names of a table that runs across
# Headers that name a key only where a table is joined by it.
_KEY_WORDS: dict[str, set[tuple[str, ...]]] = {
    "stream": {("stream",), ("streams",), ("stream", "tag"), ("name",), ("no",)},
    "code": {("code",), ("code", "or", "name"), ("abbreviation",), ("symbol",)},
    "column": {("column",)},
    "word": {("word",)},
    "assumption": {("assumption",)},
}
_STAND_INS = {"code": ("service", "fluid")}


@frozen
class Layout:
    """A table with a row for each label."""

    by: str
    sheet: Sheet
    source: SheetSource
    headers: list[Header]
    key: Header  # of the labels
    header_row: int
    first_row: int  # of its header
    rows: dict[int, list[Cell]]
    ignored: tuple[int, ...] = ()  # the rows that ignore_rows lists

    def text(self, row: int, header: Header | None) -> str:
        cells = self.rows[row]
        return text_of(cells[header.index]) if header and header.index < len(cells) else ""

    def called(self, *names: str) -> Header | None:
        return next((h for h in self.headers if any(map(h.is_called, names))), None)


def layouts_of(sheet: Sheet, file: str, by: str | None, given: SheetSettings) -> list[Layout]:
    """With no `by`: by line id if the sheet has one, or else by what its first header names."""
    # The labels of a sheet of questions may themselves be headers.
    is_asked = any(WAITING in cells for cells in sheet.rows[:10])
    for wanted in (by,) if by or is_asked else ("id", None):
        for at, cells in enumerate(sheet.rows[:_DEEPEST_HEADER]):
            if found := _key_in(cells, wanted, given):
                kind, column = found
                if not is_asked and kind != "column" and _runs_across(sheet, at, column):
                    return list(_across(sheet, file, kind, at, column))
                if len(cells) - cells.count(None) > 1:
                    return list(_down(sheet, file, kind, at, column, given))
    return []


def _key_in(cells: list[Cell], by: str | None, given: SheetSettings) -> tuple[str, int] | None:
    named = ((at, text_of(cell)) for at, cell in enumerate(cells) if isinstance(cell, str))
    headers = [header_of(at, (text,)) for at, text in islice(named, 500 if by else 1)]
    kinds = (by,) if by else JOIN_KEYS
    for kind in kinds:
        ranked = [(_rank(header, kind, given), -header.index) for header in headers]
        rank, column = max(ranked, default=(0, 0))
        if rank > (0 if by else 1):
            return kind, -column
    return None


def _rank(header: Header, by: str, given: SheetSettings) -> int:
    """How surely the header names the labels: 0 if it does not, and 1 if it only may."""
    choice = (given.columns or {}).get(by)
    name = choice if isinstance(choice, str) or choice is None else choice.header
    if name and header.is_called(name):
        return 9
    meaning = header.meaning
    if meaning and meaning.key == by:
        return 3 + meaning.rank - ("name" in header.words)
    if header.words in _KEY_WORDS.get(by, ()):
        return 1 if header.words in (("name",), ("no",)) else 2
    return int(bool(meaning and meaning.key in _STAND_INS.get(by, ())))


def _runs_across(sheet: Sheet, row: int, column: int) -> bool:
    def known(cells: list[Cell]) -> int:
        texts = (text_of(cell) for cell in cells if isinstance(cell, str))
        headers = (header_of(0, (text,)) for text in texts)
        return len({h.meaning.key for h in headers if h.meaning and h.meaning.key != "id"})

    below = [cells[column] for cells in sheet.rows[row + 1 : row + 80] if column < len(cells)]
    beside = [
        cell for cells in sheet.rows[row : row + 2] for cell in cells[column + 1 : column + 80]
    ]
    return column < _WIDEST_MARGIN and known(below) > known(beside)


def _down(
    sheet: Sheet, file: str, by: str, row: int, column: int, given: SheetSettings
) -> Iterator[Layout]:
    """A header that comes again starts another table."""
    filled = _with_merges_filled(sheet)
    heads, floor = [], 0
    for start in _repeats(sheet, row, column):
        # A short row of words, such as "DO, liquid", can read like a further row of headers.
        further = takewhile(
            lambda cells: not any(cells[column : column + 1]), sheet.rows[start + 1 : start + 4]
        )
        top = replace(sheet, rows=sheet.rows[: start + 1 + len(list(further))])
        heads.append((start, *header_at(top, start, floor)))
        floor = heads[-1][3]
    ends = [first for _, _, first, _ in heads[1:]]
    ignored = {text.casefold() for text in given.ignore_rows or ()}
    for (start, headers, first, after), end in zip(heads, (*ends, len(filled)), strict=True):
        firsts = {at: next(filter(None, map(text_of, filled[at])), "") for at in range(after, end)}
        left_out = {at: None for at, text in firsts.items() if text.casefold() in ignored}
        rows = {at: filled[at] for at, text in firsts.items() if text and at not in left_out}
        key = next(header for header in headers if header.index == column)
        source = SheetSource(file, sheet=sheet.tab, width=headers[-1].index + 1, anchor=column)
        yield Layout(by, sheet, source, headers, key, start, first, rows, tuple(left_out))


def _across(sheet: Sheet, file: str, by: str, row: int, column: int) -> Iterator[Layout]:
    """A long balance is often printed in blocks, each with its own row of labels."""
    starts = _repeats(sheet, row, column)
    for start, end in zip(starts, (*starts[1:], len(sheet.rows)), strict=True):
        above: list[list[Cell]] = [[] for _ in range(start)]
        block = turned(replace(sheet, rows=above + sheet.rows[start:end], merged=[]), column)
        rows = {
            at: cells
            for at, cells in enumerate(block.rows)
            if at > column and cells and text_of(cells[start]).strip("-–")
        }
        headers = [
            header_of(at, (text_of(name) or f"row {at + 1}",))
            for at, name in enumerate(block.rows[column])
            if any(cells[at] is not None for cells in rows.values())
        ]
        if rows:
            source = SheetSource(file, sheet=sheet.tab, width=end, anchor=start, is_turned=True)
            yield Layout(by, block, source, headers, headers[0], column, column, rows)


def _repeats(sheet: Sheet, row: int, column: int) -> list[int]:
    """The rows, from this one on, that have its header in that column."""
    name, rows = sheet.rows[row][column], enumerate(sheet.rows[row:], row)
    return [at for at, cells in rows if cells[column : column + 1] == [name]]
