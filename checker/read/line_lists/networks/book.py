"""The sheets of a workbook's networks to one tree, and that to a spec."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import PurePath

from checker.frozen import frozen
from checker.problems import Location, Problem
from checker.read.ledger import in_quotes, to_set_aside
from checker.read.line_lists.cells import Row, Rows, SheetSource
from checker.read.line_lists.columns.doubts import blocking_problems
from checker.read.line_lists.joins.matching import open_to_joins
from checker.read.line_lists.networks.assembly import LISTS, RowsByPart, assemble
from checker.read.line_lists.networks.cases import with_keyed_value
from checker.read.line_lists.networks.curves import with_own_points
from checker.read.line_lists.networks.rows import (
    Findings,
    one_for_each_row,
    read_rows,
    settle_fluid,
    settle_words,
)
from checker.read.line_lists.networks.sheets import PartSheet, names_under
from checker.read.line_lists.networks.tables import settle_rows
from checker.read.line_lists.networks.unused import weigh_as_of_links, weigh_column
from checker.read.line_lists.networks.vocabulary import Part, kind_named, kind_of
from checker.read.line_lists.networks.words import device_kind
from checker.read.line_lists.settings import Reading
from checker.read.line_lists.tables.finding import Table
from checker.read.line_lists.tables.omissions import rows_above, table_omissions
from checker.read.line_lists.trees import read_lines, spec_root, use_of
from checker.read.line_lists.values.decimals import decimal_marks
from checker.read.spec import Definitions, Spec, read_spec
from checker.read.workbooks.grid import Sheet

_EXAMPLES = {
    Part.NETWORK: "Network, Fluid, Temperature [degC]",
    Part.NODES: "Node, Elevation [m], Pressure [barg], Demand [m3/h]",
    Part.LINES: "Line No., From, To, Size, Schedule, Length [m]",
    Part.EQUIPMENT: "Tag, Type, From, To",
    Part.CURVES: "Tag, Flow [m3/h], Head [m]",
    Part.CASES: "Case, Item, Closed, Demand [m3/h]",
}
_NEEDED = {
    Part.NODES: ("id",),
    Part.LINES: ("id", "from", "to"),
    Part.EQUIPMENT: ("id", "from", "to"),
    Part.CURVES: ("flow", "head"),
}


@frozen
class NetworkTree:
    tree: Row  # version, defaults and networks, to be read with the project's notation
    is_readable: bool  # False if a sheet or a row that any network may need is not understood

    def spec(self, shared: Definitions, problems: list[Problem]) -> Spec:
        found: list[Problem] = []
        spec = read_spec(self.tree, shared, found)
        faults = [fault for network in self.tree["networks"] for fault in network.faults]
        # The sheet's own word on a cell says more than the model's.
        places = {fault.location for fault in faults}
        problems += faults
        problems += (each for each in found if self.is_readable and each.location not in places)
        networks = (
            network._replace(model=None) if network.node.faults or not self.is_readable else network
            for network in spec.networks
        )
        if not self.is_readable:  # or each line would be said to end at an unknown node
            networks = (network._replace(nodes=()) for network in networks)
        return replace(spec, networks=tuple(networks))


def read_networks(
    sheets: list[PartSheet], file: str, reading: Reading
) -> tuple[NetworkTree | None, Findings]:
    """No tree if there are no rows, and then a fault says so."""
    tables = [table for each in sheets for table in each.tables]
    numeric = ((t, h) for t in tables for key, h in t.columns.feeds if kind_of(key))
    marks = decimal_marks({cell for table, header in numeric for cell in table.cells_of(header)})
    found = Findings(replace(reading, marks=frozenset(marks)))
    rows: RowsByPart = {part: [] for part in Part}
    ends = names_under(("from", "to"), sheets)
    for part, sheet, own in sheets:
        if not own:
            _refuse_sheet(part, sheet, file, found)
        elif part is not Part.NETWORK:
            found.ledger += rows_above(sheet, own[0], reading.given.ignore_rows or ())
        for table in own:
            settle_rows(table, part, sheet, ends)
            if table.rows:
                rows[part] += _read_table(part, sheet, table, found)
    nodes = next(each.sheet for each in sheets if each.part is Part.NODES)
    if not rows[Part.NODES] and not found.faults:
        mend = "fill in a row for each node, and for each line or piece of equipment between them"
        found.faults.append(
            Problem(Location(file, sheet=nodes.tab), "the sheet has no nodes", mend)
        )
    elif not (rows[Part.LINES] or rows[Part.EQUIPMENT] or found.faults):
        message = "the workbook has nodes, but no lines or equipment between them"
        mend = f"fill in a sheet Lines, with headers such as {_EXAMPLES[Part.LINES]}"
        found.faults.append(Problem(Location(file, sheet=nodes.tab), message, mend))
    if not any(rows[part] for part in LISTS):
        return None, found
    source = SheetSource(file, sheet=nodes.tab)
    tree = spec_root(source, 0, reading)
    tree["networks"] = Rows(source, [])
    tree["networks"] += assemble(rows, PurePath(file).stem, found)
    return NetworkTree(tree, not found.faults), found


def _refuse_sheet(part: Part, sheet: Sheet, file: str, found: Findings) -> None:
    message = (
        f"the sheet {in_quotes(sheet.name)} is of a network, but no header is recognised in it"
    )
    mend = f"give it a header row such as {_EXAMPLES[part]}; "
    mend += to_set_aside("ignore_sheets", sheet.name)
    found.faults.append(Problem(Location(file, sheet=sheet.tab), message, mend))


def _read_table(part: Part, sheet: Sheet, table: Table, found: Findings) -> list[Row]:
    columns, reading = table.columns, found.reading
    faults = list(_unreadable(part, sheet, table, reading))
    found.faults += faults
    cells = table.cells_by_column()
    if part is Part.LINES:
        if reading.joins:
            columns.source = open_to_joins(columns.source)
        lines, use = read_lines(table, cells, sheet, replace(reading, is_network=True))
        rows = list(one_for_each_row(lines))
        ledger = table_omissions(table, cells, is_readable=not faults)
        found.ledger += (weigh_as_of_links(entry, columns, cells) for entry in ledger)
    else:
        rows, readers = read_rows(table, found)
        marks = set() if reading.shared.notation.decimal else set(reading.marks)
        use = use_of(table, readers, marks, part.value)
        weigh = partial(weigh_column, part)
        found.ledger += table_omissions(table, cells, not faults, weigh, part.value)
    found.uses.append(use)
    return _settled(part, sheet, rows, found)


def _unreadable(part: Part, sheet: Sheet, table: Table, reading: Reading) -> Iterator[Problem]:
    columns = table.columns
    known = {*columns.by_key, *columns.doubts}
    if lacking := [key for key in _NEEDED.get(part, ()) if key not in known]:
        message = f"no column gives {' or '.join(lacking)}; {columns.seen()}"
        mend = f"head the columns as in {_EXAMPLES[part]}; "
        yield columns.problem(None, message, mend + to_set_aside("ignore_sheets", sheet.name))
    elif part is Part.LINES:
        yield from blocking_problems(columns, reading.supplied)
    for name in columns.absent:
        message = f"linegate.yaml maps the column {in_quotes(name)}, which is not there; "
        mend = "correct it; settings for one file alone go under sheets: files"
        yield columns.problem(None, message + columns.seen(), mend)


def _settled(part: Part, sheet: Sheet, rows: list[Row], found: Findings) -> list[Row]:
    """With what each row takes from the one above, and its words as YAML has them."""
    for row in rows:
        if part is Part.CASES:
            with_keyed_value(row, found)
        if part is Part.EQUIPMENT:
            _settle_kind(row, kind_named(sheet.name))
        if part is not Part.LINES:
            settle_fluid(row, found.reading)
        settle_words(row)
    if part is Part.EQUIPMENT:
        rows = with_own_points(rows)
    for above, row in zip((None, *rows), rows, strict=False):
        if part is Part.CASES and not row.get("case"):
            if above is None:
                found.faults.append(Problem(row.location_of("case"), *_NO_CASE))
            row["case"] = above["case"] if above else "?"
        elif above and part in LISTS and row.get("case") and not row.get("id"):
            row |= {key: above[key] for key in ("id", "network") if above.get(key)}
        if part is Part.EQUIPMENT and (kind := row.get("kind") or kind_named(sheet.name)):
            row["kind"] = kind
            if kind != "control-valve" and row.get("size"):  # no other's law has its size
                row.set_aside("size")
    return rows


_NO_CASE = "the row has no case", "name the case that makes this change"


def _settle_kind(row: Row, of_sheet: str) -> None:
    if not (text := row.get("kind")):
        return
    if kind := device_kind(text):
        row["kind"] = kind
    elif of_sheet and not row.faults:  # such as centrifugal, or globe
        row.set_aside("kind")
