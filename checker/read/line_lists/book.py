"""A spreadsheet file to trees of lines, and those to specs."""

import hashlib
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from checker.problems import BadValueError, Location, Problem
from checker.read.case_count import count_cases, count_rows
from checker.read.case_limit import MAX_CASES, too_many_cases
from checker.read.document import Input, display_path, read_bytes
from checker.read.ledger import Fate, InputPart, Omission, in_quotes, problems_of, to_set_aside
from checker.read.line_lists.cells import SheetSource, text_of
from checker.read.line_lists.columns.assignment import assign
from checker.read.line_lists.columns.doubts import blocking_problems
from checker.read.line_lists.columns.unit_questions import lacking_units
from checker.read.line_lists.headers.header import is_number
from checker.read.line_lists.headers.header_rows import header_at
from checker.read.line_lists.joins.answers import is_instructions
from checker.read.line_lists.joins.matching import open_to_joins
from checker.read.line_lists.joins.unjoined import unjoined_answers, unjoined_streams
from checker.read.line_lists.results import without_results
from checker.read.line_lists.rows.contradictions import contradictions
from checker.read.line_lists.rows.ids import build_ids, note_on
from checker.read.line_lists.settings import Reading
from checker.read.line_lists.tables.deletions import doubtful_deletions
from checker.read.line_lists.tables.finding import (
    Table,
    find_tables,
    widest_text_row,
)
from checker.read.line_lists.tables.omissions import rows_above
from checker.read.line_lists.tables.remarks import with_remarks
from checker.read.line_lists.tables.run_together import has_line_header, is_run_together
from checker.read.line_lists.tables.turned import upright
from checker.read.line_lists.trees import SheetTree, build_tree, spec_of
from checker.read.line_lists.unitless import UnitlessColumn
from checker.read.line_lists.use import SheetUse
from checker.read.spec import Definitions, Spec
from checker.read.suggest import did_you_mean
from checker.read.workbooks.grid import Sheet
from checker.read.workbooks.limits import within_limits
from checker.read.workbooks.load import load_sheets
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before

if TYPE_CHECKING:
    from checker.read.line_lists.networks.book import NetworkTree
    from checker.read.line_lists.networks.sheets import PartSheet

_OF_NODES = re.compile(r"no[de]|junction|knoten", re.I)


@dataclass
class Book:
    path: str  # for display
    input: Input | None = None  # None if it cannot be read, or has no bearing on the run
    trees: list[SheetTree] = field(default_factory=list)
    uses: list[SheetUse] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # other than the ledger's
    ledger: list[Omission] = field(default_factory=list)
    unitless: list[tuple[str, UnitlessColumn]] = field(default_factory=list)  # each with its file
    networks: "NetworkTree | None" = None
    sheets: list[Sheet] = field(default_factory=list)

    @property
    def has_lines(self) -> bool:
        return bool(self.trees or self.networks)

    def line_ids(self) -> set[str]:
        owners = [each.tree for each in self.trees]
        owners += self.networks.tree["networks"] if self.networks else ()
        return {line["id"] for owner in owners for line in owner.get("lines", ()) if "id" in line}

    def case_count(self) -> int:
        return sum(count_cases(each.tree) for each in (*self.trees, self.networks) if each)

    def specs(self, shared: Definitions, problems: list[Problem]) -> list[Spec]:
        specs = [spec_of(sheet, shared, problems) for sheet in self.trees]
        return [*specs, self.networks.spec(shared, problems)] if self.networks else specs

    def add(self, message: str, mend: str) -> None:
        self.problems.append(Problem(Location(self.path), message, mend))

    def omit(self, part: InputPart, sheet: Sheet, fate: Fate, message: str, mend: str = "") -> None:
        name = sheet.name if part is InputPart.SHEET else ""
        place = Location(self.path, sheet=sheet.tab)
        self.ledger.append(Omission(part, name, place, fate, message, mend))


def read_book(path: Path, reading: Reading, is_named: bool = True) -> Book:
    """A file that was only found in a folder may be something other than a line list."""
    book = Book(display_path(path))
    try:
        raw = read_bytes(path)
        book.input = Input(book.path, "spec", hashlib.sha256(raw).hexdigest(), raw)
        loaded = list(map(within_limits, load_sheets(raw, path.name)))
    except BadValueError as error:
        book.add(f"the file {error.cause}", error.mend)
        return book
    if path.suffix.lower() == ".xlsb":
        Correction.UNUSED_INPUT.note()
    if any(map(is_instructions, loaded)):
        if not (unjoined := unjoined_answers(loaded, path)):
            return Book(book.path)
        return Book(book.path, replace(book.input, role="consulted"), ledger=[unjoined])
    sheets = [sheet for sheet in without_results(loaded) if sheet.name not in reading.joined_sheets]
    if loaded and not sheets:
        return Book(book.path)
    book.sheets = list(map(upright, sheets))
    found = [(each, find_tables(each, book.path, reading.given)) for each in book.sheets]
    sizes = (count_rows(len(t.rows), t.columns.by_key) for _, tables in found for t in tables)
    if sum(sizes) > MAX_CASES:
        book.problems.append(too_many_cases(Location(book.path)))
        return book
    ignored = {name.casefold() for name in reading.given.ignore_sheets or ()}
    for sheet in (sheet for sheet in sheets if sheet.tab.strip().casefold() in ignored):
        book.omit(InputPart.SHEET, sheet, Fate.SET_ASIDE, "it is listed under ignore_sheets")
        found = [pair for pair in found if pair[0] is not sheet]
    if sheets and not found:
        return book
    sheets = [sheet for sheet, _ in found]
    if parts := _network_sheets(found, book.path, reading):
        _read_networks(book, parts, found, reading)
        return book
    chosen = _choose(found, reading, book)
    if not replays_before("0.2.0"):
        read = [t for sheet, tables in found if any(sheet is s for s in chosen) for t in tables]
        reading = replace(reading, numbers=build_ids(read, reading.shared.notation))
    for sheet, tables in found:
        if any(sheet is each for each in chosen):
            _read_sheet(book, sheet, tables, reading)
        elif chosen:
            _pass_over(book, sheet, tables, reading)
    book.ledger = with_remarks(book.ledger, found, book.path, reading.given.ignore_rows or ())
    absent = [set(t.columns.absent) for s, tables in found for t in tables if t.rows]
    for name in sorted(set.intersection(*absent)) if absent and book.trees else ():
        table = next(tables[0] for _, tables in found if tables)
        message = f"linegate.yaml maps the column {in_quotes(name)}, which is not there; "
        mend = "correct it; settings for one file alone go under sheets: files"
        book.problems.append(table.columns.problem(None, message + table.columns.seen(), mend))
        book.trees = [replace(tree, is_readable=False) for tree in book.trees]
    if not book.trees and not book.problems and not problems_of(book.ledger):
        if blank := [tables[0] for sheet, tables in found if tables and sheet in chosen]:
            mend = "fill in a row for each line, or delete the file"
            book.problems.append(blank[0].columns.problem(None, "the sheet has no lines", mend))
        else:
            _explain_no_lines(book, sheets, reading, is_named or bool(chosen))
    return book


def _network_sheets(
    found: list[tuple[Sheet, list[Table]]], file: str, reading: Reading
) -> "list[PartSheet]":
    """An ordinary list is told at a glance, and loads nothing of networks."""
    tables = [table for _, own in found for table in own if table.rows]
    has_links = any(not t.is_line_list and {"from", "to"} <= {*t.columns.by_key} for t in tables)
    is_list = any(table.is_line_list for table in tables) and not has_links
    may_have_nodes = any(_OF_NODES.search(sheet.name) for sheet, _ in found)
    if replays_before("0.2.0") or not (may_have_nodes or (found[1:] and not is_list)):
        return []
    from checker.read.line_lists.networks.sheets import network_sheets

    return network_sheets(found, file, reading.given, is_list)


def _read_networks(
    book: Book, parts: "list[PartSheet]", found: list[tuple[Sheet, list[Table]]], reading: Reading
) -> None:
    """Of the other sheets, only a list whose lines have their own flows is read."""
    from checker.read.line_lists.networks.book import read_networks
    from checker.read.line_lists.networks.sheets import names_under
    from checker.read.line_lists.networks.unused import weigh_sheet

    book.networks, findings = read_networks(parts, book.path, reading)
    book.problems += (*findings.faults, *findings.problems)
    book.ledger += findings.ledger
    book.uses += findings.uses
    others = [pair for pair in found if not any(pair[0].name == e.sheet.name for e in parts)]
    for sheet, tables in others:
        if not sheet.hidden and any(t.rows and t.is_line_list for t in tables):
            _read_sheet(book, sheet, tables, reading)
        else:
            _pass_over(book, sheet, tables, reading)
    names, unread = names_under(("id",), parts), {sheet.name: sheet for sheet, _ in others}
    book.ledger = [
        weigh_sheet(entry, unread[entry.name], names)
        if entry.part is InputPart.SHEET and entry.name in unread
        else entry
        for entry in book.ledger
    ]
    read = [(each.sheet, each.tables) for each in parts]
    ignore_rows = reading.given.ignore_rows or ()
    book.ledger = with_remarks(book.ledger, [*read, *others], book.path, ignore_rows)


def _choose(found: list[tuple[Sheet, list[Table]]], reading: Reading, book: Book) -> list[Sheet]:
    if reading.given.names and found and not found[0][0].is_text:
        by_name = {sheet.name.strip().casefold(): sheet for sheet, _ in found}
        wanted = dict.fromkeys(name.casefold() for name in reading.given.names)
        has_lines = any(wanted.keys() & by_name.keys() or tables for _, tables in found)
        for name in reading.given.names if has_lines else ():
            if name.casefold() not in by_name:
                mend = did_you_mean(name, (sheet.name for sheet, _ in found))
                book.add(f"the workbook has no sheet {in_quotes(name)}", mend)
        return [by_name[name] for name in wanted if name in by_name]
    lists = [sheet for sheet, tables in found if any(t.is_line_list and t.rows for t in tables)]
    likely = lists or [sheet for sheet, tables in found if any(t.names_lines for t in tables)]
    return [sheet for sheet in likely if not sheet.hidden] or likely


def _read_sheet(book: Book, sheet: Sheet, tables: list[Table], reading: Reading) -> None:
    if not tables:
        book.problems += _unrecognised(book, sheet, reading)
        return
    if reading.given.names and not any(table.rows for table in tables):
        mend = "fill in a row for each line"
        book.omit(InputPart.SHEET, sheet, Fate.DOUBTFUL, "the sheet has no lines", mend)
    book.ledger += rows_above(sheet, tables[0], reading.given.ignore_rows or ())
    for table in tables:
        if table.rows:
            tree = _tree_of(book, table, sheet, reading)
            book.trees.append(tree)
            book.uses.append(tree.use)
            book.problems += tree.problems
            book.ledger += tree.ledger


def _tree_of(book: Book, table: Table, sheet: Sheet, reading: Reading) -> SheetTree:
    columns, notation = table.columns, reading.shared.notation
    if reading.joins:
        columns.source = open_to_joins(columns.source)
        book.problems += reading.joins.answers.give_units(columns, notation)
    book.unitless += lacking_units(table, notation)
    tree = build_tree(table, sheet, reading)
    lines = tree.tree["lines"]
    built = [line["id"] for line in lines if line.get("id") in reading.numbers]
    if not replays_before("0.2.0"):
        typed = [line for line in lines if line.get("id") not in reading.numbers]
        book.problems += contradictions(typed, reading.given.line_number, notation)
        book.problems += doubtful_deletions(table)
    notes = (*tree.use.notes, note_on(built)) if built else tree.use.notes
    return replace(tree, use=tree.use._replace(notes=notes))


def _pass_over(book: Book, sheet: Sheet, tables: list[Table], reading: Reading) -> None:
    is_today = not replays_before("0.2.0")
    is_list = any(table.rows and table.is_line_list for table in tables)
    if reading.given.names:
        cause = "it is not among the names under sheets"
        fate = Fate.DOUBTFUL if is_list and is_today else Fate.SET_ASIDE
        advice = "add it to names"
    else:
        cause = "it is hidden" if sheet.hidden else "no line list is recognised in it"
        has_lines = any(table.rows and table.names_lines for table in tables)
        has_lines |= not tables and _has_wide_table(sheet)
        has_lines |= is_today and (is_list or any(map(is_run_together, sheet.rows[:200])))
        fate = Fate.DOUBTFUL if has_lines else Fate.NO_BEARING
        advice = "show it" if sheet.hidden else "give it the headers of a line list"
    if any(sheet.rows):
        mend = f"to check it, {advice}; {to_set_aside('ignore_sheets', sheet.name)}"
        book.omit(InputPart.SHEET, sheet, fate, f"the sheet was not checked, since {cause}", mend)
    book.uses.append(SheetUse(book.path, sheet.name, None, notes=(f"Not read, since {cause}.",)))


def _has_wide_table(sheet: Sheet) -> bool:
    return any(sum(map(is_number, cells)) >= 4 for cells in sheet.rows[:200])


def _unrecognised(book: Book, sheet: Sheet, reading: Reading) -> list[Problem]:
    if stream_table := unjoined_streams(sheet, book.path, reading.given):
        return [stream_table]
    row = widest_text_row(sheet)
    source = SheetSource(book.path, sheet=sheet.tab, is_turned=sheet.is_turned)
    if row is not None and (headers := header_at(sheet, row)[0]):
        columns = assign(headers, source, row, reading.given)
        if problems := list(blocking_problems(columns, reading.supplied)):
            return problems
    mend = "a line list has a header row, such as Line No., Size, Flow, and a row for each line"
    return [Problem(source.at(0, 0), "no lines were found", mend)]


def _may_hold_lines(sheet: Sheet) -> bool:
    rows = sheet.rows[:200]
    texts = [",".join(map(text_of, cells)) for cells in rows]
    return any(map(is_run_together, rows)) or has_line_header(texts)


def _explain_no_lines(book: Book, sheets: list[Sheet], reading: Reading, is_meant: bool) -> None:
    tabular = [sheet for sheet in sheets if widest_text_row(sheet) is not None]
    if not tabular and not replays_before("0.2.0"):
        tabular = [sheet for sheet in sheets if _may_hold_lines(sheet)]
    if is_meant and sheets:
        book.problems += _unrecognised(book, (tabular or sheets)[0], reading)
    elif is_meant:
        book.add("the file has no sheets", "name a line list")
    elif tabular and book.input:
        book.input = replace(book.input, role="consulted")
        mend = "check it by name to see what it lacks, or list it under exclude in linegate.yaml"
        message = "the file was not checked, since no line list is recognised in it"
        book.omit(InputPart.FILE, tabular[0], Fate.DOUBTFUL, message, mend)
    else:
        book.input = None
