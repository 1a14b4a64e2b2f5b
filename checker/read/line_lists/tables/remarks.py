"""What a workbook says beside its lines: titles, footnotes, comments and other sheets."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.problems import Location
from checker.read.ledger import Fate, InputPart, Omission, Remark, Remarked, to_set_aside
from checker.read.line_lists.cells import text_of
from checker.read.line_lists.headers.header import header_of, is_number
from checker.read.line_lists.tables.finding import Table
from checker.read.models.keys import own_limits
from checker.read.prose import claims_in, is_elsewhere, key_meant, kind_of
from checker.read.workbooks.grid import Cell, Sheet
from checker.releases.earlier import replays_before

# In every workbook that `init` has written. Its flow is no line's.
UNITS_NOTE = "A number takes the unit in its header. A cell may name another, as in 500 Nm3/h."

_DEEPEST = 200  # rows of a sheet that is no line list
_LONGEST_NAME = 80
_OF_THE_PLANT = re.compile(r"plant|capacity|total|project|facility|train|production", re.I)
_OF_LIMITS = re.compile(r"criteri|rating|limit|class", re.I)
_NO_BEARING = "it has no bearing on the checks"


def with_remarks(
    ledger: list[Omission],
    found: Sequence[tuple[Sheet, list[Table]]],
    file: str,
    ignore_rows: Sequence[str],
) -> list[Omission]:
    """The ledger, with what words state attached, to be weighed once the lines are solved."""
    if replays_before("0.2.0"):
        return ledger
    ignored = {name.casefold() for name in ignore_rows}
    idle = {e.name: e for e in ledger if (e.part, e.fate) == (InputPart.SHEET, Fate.NO_BEARING)}
    unread = {entry.name for entry in ledger if entry.part is InputPart.SHEET}
    entries = {(entry.part, entry.location, entry.name): entry for entry in ledger}
    for sheet, tables in found:
        added: Iterator[Omission] = iter(())
        if sheet.name in idle:
            added = _of_other_sheet(sheet, idle[sheet.name], file)
        elif tables and sheet.name not in unread:
            added = _of_list(sheet, tables, file, ignored)
        for entry in added:
            key = entry.part, entry.location, entry.name
            if key not in entries or entries[key].fate is Fate.NO_BEARING:
                entries[key] = entry
    return list(entries.values())


def _sentence(cells: list[Cell]) -> str:
    return " ".join(filter(None, map(text_of, cells)))


def _general(text: str, heading: str = "", sheet: str | None = None) -> Remark | None:
    """Of words on no one line. A flow may be the plant's, and a pressure anything's."""
    skipped = {"inlet_pressure", "temperature", "loss", "length", "size", "phase", "relief"}
    if _OF_THE_PLANT.search(text):
        skipped.add("flow")
    claims = tuple(claim for claim in claims_in(text, heading) if claim.key not in skipped)
    return Remark(text, claims, sheet) if claims else None


def _of_list(sheet: Sheet, tables: list[Table], file: str, ignored: set[str]) -> Iterator[Omission]:
    others = {*range(tables[0].first_row), *(at for table in tables for at in table.passed_over)}
    for at in sorted(others):
        name = next(filter(None, map(text_of, sheet.rows[at])), "")
        remark = _general(_sentence(sheet.rows[at]), sheet=sheet.tab)
        if remark and name.casefold() not in ignored:
            place, mend = tables[0].columns.source.at(at, 0), to_set_aside("ignore_rows", name)
            yield Remarked(
                InputPart.ROW, name[:_LONGEST_NAME], place, Fate.NO_BEARING,
                "the row is not a line", mend, remark=remark,
            )  # fmt: skip
    for (row, column), text in sheet.comments.items():
        table = next((each for each in tables if row in each.rows), tables[0])
        if column in table.columns.ignored or row in table.ignored:
            continue
        heading = next((h.text for h in table.columns.headers if h.index == column), "")
        if row not in table.rows:
            remark = _general(text, heading, sheet.tab)
        else:
            remark = Remark(text, claims_in(text, heading), sheet.tab, row + 1)
        if remark and remark.claims:
            place = Location(file, row + 1, column + 1, sheet=sheet.tab)
            name, mend = f"comment: {text_of(text)}"[:_LONGEST_NAME], "or delete the comment"
            yield Remarked(
                InputPart.ROW, name, place, Fate.NO_BEARING, _NO_BEARING, mend, remark=remark
            )


def _of_other_sheet(sheet: Sheet, entry: Omission, file: str) -> Iterator[Omission]:
    rows = sheet.rows[:_DEEPEST]
    set_aside = to_set_aside("ignore_sheets", sheet.name)
    if header := _column_of_limits(rows, bool(_OF_LIMITS.search(sheet.name))):
        message = f'the sheet was not checked, but its column "{header}" looks like a limit'
        mend = f"give the limits to the lines, their pipe classes or a rule pack; {set_aside}"
        yield replace(entry, fate=Fate.DOUBTFUL, message=message, mend=mend)
        return
    for at, cells in enumerate(rows):
        if (text := _sentence(cells)) != UNITS_NOTE and (remark := _general(text)):
            place = Location(file, at + 1, 1, sheet=sheet.tab)
            yield Remarked(
                InputPart.ROW, text[:_LONGEST_NAME], place, Fate.NO_BEARING, _NO_BEARING,
                set_aside, remark=remark,
            )  # fmt: skip


def _column_of_limits(rows: list[list[Cell]], is_named_so: bool) -> str | None:
    for at, cells in enumerate(rows[:30]):
        if len(cells) - cells.count(None) < 2 or any(map(is_number, cells)):
            continue
        for index, cell in enumerate(cells[:100]):
            below = (text_of(row[index]) for row in rows[at + 1 : at + 4] if index < len(row))
            if isinstance(cell, str) and any(_heads_a_limit(cell, b, is_named_so) for b in below):
                return text_of(cell)
    return None


def _heads_a_limit(text: str, below: str, is_named_so: bool) -> bool:
    if len(text) > _LONGEST_NAME or is_elsewhere(text):
        return False
    if "rating" in text.lower() and re.match(r"(?i)(pn|cl\w*|ansi)? ?\d+", below):
        return True
    if not is_number(below):
        return False
    header = header_of(0, (text,))
    if header.meaning and header.meaning.key in own_limits():
        return True
    kind = kind_of(header.unit or below.partition(" ")[2])
    words = text.lower() + " limit" * is_named_so
    return kind is not None and key_meant(kind, words) in (*own_limits(), "momentum")


def titles_of_joined(
    sheet: Sheet, first_row: int, file: str, ignore_rows: Sequence[str]
) -> Iterator[Omission]:
    ignored = {name.casefold() for name in ignore_rows}
    for at, cells in enumerate(sheet.rows[:first_row]):
        name = next(filter(None, map(text_of, cells)), "")
        if (remark := _general(_sentence(cells))) and name.casefold() not in ignored:
            yield Remarked(
                InputPart.ROW, name[:_LONGEST_NAME], Location(file, at + 1, 1, sheet=sheet.tab),
                Fate.NO_BEARING, "the row is not joined", to_set_aside("ignore_rows", name),
                remark=remark._replace(is_joined=True),
            )  # fmt: skip
