"""The ledger's entries for one table: its rows that are no lines, and columns that feed no key."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from checker.problems import column_letters
from checker.read.ledger import Fate, InputPart, Omission, in_quotes, to_paste, to_set_aside
from checker.read.line_lists.cells import text_of
from checker.read.line_lists.columns.assignment import sort_of
from checker.read.line_lists.columns.table_columns import BEAR_ON_RESULT, Columns
from checker.read.line_lists.headers.header import Header, is_number
from checker.read.line_lists.headers.vocabulary import KINDS, LATER_KEYS
from checker.read.line_lists.suspects import (
    OTHER_FLOW,
    Suspicion,
    is_administrative,
    resembled_key,
    suspicion_of,
)
from checker.read.line_lists.tables.finding import Table
from checker.read.line_lists.tables.run_together import is_run_together
from checker.read.prose import NARROWING
from checker.read.workbooks.grid import Cell, Sheet
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before

_LONGEST_NAME = 80
_NO_BEARING = "it has no bearing on the checks"


def table_omissions(
    table: Table,
    cells: dict[int, list[Cell]],
    is_readable: bool,
    weigh: Callable[[Header, Sequence[Cell], Columns], Omission] | None = None,
    noun: str = "a line",
) -> Iterator[Omission]:
    """Where a needed column is missing, that is the one message about the columns.

    `weigh` and `noun` are for a table whose rows are not lines.
    """
    columns = table.columns
    for at, text in table.passed_over.items():
        fate, message = Fate.NO_BEARING, f"the row is not {noun}"
        if at in table.ignored:
            fate, message = Fate.SET_ASIDE, "it is listed under ignore_rows"
        elif at in table.set_aside:
            fate, message = Fate.SET_ASIDE, table.set_aside[at]
        yield Omission(InputPart.ROW, text[:_LONGEST_NAME], columns.source.at(at, 0), fate, message)
    if is_readable:
        hinted = {} if weigh else _hinted(columns)
        for header in columns.unused:
            if values := [cell for cell in dict.fromkeys(cells[header.index]) if cell is not None]:
                yield (weigh or partial(_of_column, hint=hinted.get(header)))(
                    header, values, columns
                )
        if not replays_before("0.2.0"):
            yield from _without_header(table)


def rows_above(sheet: Sheet, first: Table, ignore_rows: Sequence[str]) -> Iterator[Omission]:
    for at, cells in enumerate(sheet.rows[: first.first_row]):
        filled = len(cells) - cells.count(None)
        name = next(filter(None, map(text_of, cells)), "")
        if name.casefold() in map(str.casefold, ignore_rows):
            fate, message = Fate.SET_ASIDE, "it is listed under ignore_rows"
        elif _lies_above(cells, filled, first):
            fate, message = Fate.BLOCKING, "the row looks like a line, but lies above the header"
        else:
            continue
        place, mend = first.columns.source.at(at, 0), "move it below the header, or delete it"
        yield Omission(InputPart.ROW, name, place, fate, message, mend)


def _lies_above(cells: list[Cell], filled: int, table: Table) -> bool:
    if sum(map(is_number, cells)) >= 4 and filled > 0.7 * len(table.columns.headers):
        return True
    fed = [headers[0].index for key, headers in table.columns.by_key.items() if key in KINDS]
    amounts = sum(index < len(cells) and is_number(cells[index]) for index in fed)
    if found := is_run_together(cells) or amounts >= max(4, 0.7 * len(fed)):
        Correction.UNUSED_INPUT.note()
    return found


def _is_amount(cell: Cell) -> bool:
    return is_number(cell) and cell not in (0, "0")


def _hinted(columns: Columns) -> dict[Header, str]:
    hinted: dict[Header, str] = {}
    for key in BEAR_ON_RESULT:
        if key not in columns.by_key or key in ("fittings", "phase"):
            for header in columns.hinting_at(key):
                if key != "inner_diameter" or header.unit:
                    hinted.setdefault(header, key)
    return hinted


def _of_column(
    header: Header, values: Sequence[Cell], columns: Columns, hint: str | None
) -> Omission:
    def entry(fate: Fate, message: str, mend: str = "") -> Omission:
        place = columns.source.at(columns.row, header.index)
        later = columns.read_later.get(header.index)
        correction = later.name if later else ""
        return Omission(InputPart.COLUMN, header.text, place, fate, message, mend, correction)

    if header.index in columns.ignored:
        return entry(Fate.SET_ASIDE, "it is listed under ignore")
    amount = next((text_of(cell) for cell in values if _is_amount(cell)), None)
    key = (hint or resembled_key(header, columns.by_key)) if amount else None
    found = None
    if header.index not in columns.read_later and not _repeats_the_flow(header, columns):
        texts = [cell for cell in values[:200] if isinstance(cell, str)]
        found = suspicion_of(header, amount, texts, columns.by_key)
    if not replays_before("0.2.0"):
        is_allowance = key == "max_pressure_drop" and "pressure" not in header.words
        # A valve's Cv is no count of fittings. It is weighed once the line is solved.
        is_coefficient = key == "fittings" and {"cv", "kv", "kvs"} & {*header.words}
        is_size = key == "fittings" and NARROWING.search(header.text.lower())
        if key and not (is_administrative(header) or is_allowance or is_coefficient or is_size):
            found = Suspicion(key, key)
    elif key and key not in LATER_KEYS:
        found = Suspicion(key, key)
    elif amount and {*header.words} & {"velocity", "mach"} and _names_a_limit(header):
        found = Suspicion("a limit, which was not enforced", fate=Fate.DOUBTFUL)
    elif found and found.fate is Fate.BLOCKING:
        Correction.UNUSED_INPUT.note()
    else:
        found = None
    if found is None:
        return entry(Fate.NO_BEARING, _NO_BEARING)
    message = f"the column {in_quotes(header.text)} is not used, but looks like {found.what}"
    return entry(found.fate, message, _mend(found, header, columns))


def _names_a_limit(header: Header) -> bool:
    return not {"allowable", "limit"}.isdisjoint(header.words)


def _repeats_the_flow(header: Header, columns: Columns) -> bool:
    """As a volume flow does beside the mass flow that the user has chosen."""
    meaning = header.meaning
    if not meaning or meaning.key != "flow" or meaning.qualified or meaning.phase:
        return False
    return all(
        sort_of("flow", header) != sort_of("flow", h) for h in columns.by_key.get("flow", ())
    )


def _mend(found: Suspicion, header: Header, columns: Columns) -> str:
    if found.key:
        is_count = found.key == "fittings"
        section, entry = ("fittings", "elbow-90") if is_count else ("columns", found.key)
        is_guess = is_count and not any(w.startswith(("elbow", "bend")) for w in header.words)
        return (
            to_paste("sheets:", f"  {section}:", f"    {entry}: {columns.choice(header)}")
            + ("  # an example: name the fitting that it counts" if is_guess else "")
            + f"\n  # or, if it has no bearing: ignore: [{in_quotes(header.text)}]"
        )
    advice = "give it a header that is read, as docs/reference/columns.md lists them"
    if found is OTHER_FLOW:
        advice = "to check it, head it Max Flow, Min Flow or Peak Flow, or give it rows under Case"
    return f"{advice}; {to_set_aside('ignore', header.text)}"


def _without_header(table: Table) -> Iterator[Omission]:
    """Numbers under no header, other than those that count the rows."""
    columns = table.columns
    headed = {header.index for header in columns.headers}
    rows = list(table.rows.values())
    unheaded = []
    for index in sorted(set(range(max(map(len, rows), default=0))) - headed):
        amounts = [text_of(r[index]) for r in rows if index < len(r) and _is_amount(r[index])]
        if amounts and not (index < columns.headers[0].index and all(map(str.isdigit, amounts))):
            unheaded.append(index)
    for index in unheaded:
        name = f"column {column_letters(index + 1)}"
        place = columns.source.at(columns.row, index)
        if name.casefold() in columns.ignored_names:
            yield Omission(InputPart.COLUMN, name, place, Fate.SET_ASIDE, "it is under ignore")
        else:
            # Several such columns are most likely another table.
            fate = Fate.BLOCKING if len(unheaded) > 2 else Fate.DOUBTFUL
            message = f"{name} is not used: it has numbers, but no header"
            mend = f"give it a header; {to_set_aside('ignore', name)}"
            yield Omission(InputPart.COLUMN, name, place, fate, message, mend)
