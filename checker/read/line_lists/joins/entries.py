"""The rows of a joined table, read as those of a line list are."""

from dataclasses import dataclass, field, replace
from math import inf

from checker.problems import BadValueError, Location, Problem
from checker.read.ledger import Fate, InputPart, Omission, in_quotes, to_set_aside
from checker.read.line_lists.cells import Row, text_of
from checker.read.line_lists.columns.assignment import assign
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.columns.unit_questions import lacking_units
from checker.read.line_lists.headers.header import Header, is_number
from checker.read.line_lists.joins.answers import ColumnAnswers
from checker.read.line_lists.joins.layout import ASIDES, Layout
from checker.read.line_lists.joins.ratings import with_ratings
from checker.read.line_lists.joins.restated import restated_flows
from checker.read.line_lists.joins.sizes import Range, read_range, size_role
from checker.read.line_lists.rows.ids import folded
from checker.read.line_lists.settings import Reading
from checker.read.line_lists.tables.finding import Table
from checker.read.line_lists.trees import build_tree
from checker.read.line_lists.unitless import UnitlessColumn
from checker.read.line_lists.use import ColumnUse, SheetUse
from checker.read.models.keys import OPERATING_KEYS
from checker.read.models.sheets import SheetSettings
from checker.read.workbooks.grid import Cell

ANY_SIZE: Range = (0, inf)


@dataclass(eq=False)
class Entry:
    """What one row of a joined table says of the lines that have its label."""

    label: str
    place: Location  # of the label
    keys: Row
    case: str | None = None  # None for every case
    sizes: Range = ANY_SIZE
    is_working_pressure: bool = False  # its design_pressure is an MAWP
    has_line: bool = False  # a line has its label
    is_used: bool = False


@dataclass
class Joined:
    """One table."""

    by: str
    entries: list[Entry] = field(default_factory=list)
    uses: list[SheetUse] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    ledger: list[Omission] = field(default_factory=list)
    unitless: list[tuple[str, UnitlessColumn]] = field(default_factory=list)  # each with its file

    @property
    def keys(self) -> set[str]:
        return {key for entry in self.entries for key in entry.keys} - {"meta"}

    @property
    def labels(self) -> set[str]:
        return {folded(entry.label) for entry in self.entries}


def read_entries(layout: Layout, reading: Reading, answers: ColumnAnswers) -> Joined:
    joined, by = Joined(layout.by), layout.by
    for at in layout.ignored:
        texts = list(map(text_of, layout.sheet.rows[at]))
        label = next(filter(None, (*texts[layout.key.index :][:1], *texts)), "")
        place, message = layout.source.at(at, 0), "it is listed under ignore_rows"
        joined.ledger.append(Omission(InputPart.ROW, label[:80], place, Fate.SET_ASIDE, message))
    if by == "pipe_class":
        layout = with_ratings(layout, reading.given.ignore or ())
    case = next((h for h in layout.headers if h.meaning and h.meaning.key == "case"), None)
    sizes = [h for h in layout.headers if by == "pipe_class" and size_role(h)]
    own = {layout.key: by, **dict.fromkeys(sizes, "size"), **({case: "case"} if case else {})}
    apart = {h.index for h in layout.headers if h in own or h.text in ASIDES}
    for header in restated_flows(layout.headers) if by == "stream" else ():
        apart.add(header.index)
        place, message = layout.source.at(layout.header_row, header.index), "the mass flow is used"
        joined.ledger.append(
            Omission(InputPart.COLUMN, header.text, place, Fate.NO_BEARING, message)
        )
    headers = [_without_id(header) for header in layout.headers if header.index not in apart]
    rows = {
        at: [None if index in apart else cell for index, cell in enumerate(cells)]
        for at, cells in layout.rows.items()
    }
    labels = _labels(layout, rows, [h for h in own if h != layout.key], joined)
    if not labels or not headers:
        return joined
    columns = _assign(layout, headers, reading.given)
    joined.problems += answers.give_units(columns, reading.shared.notation)
    refusals = _refuse_conditions(columns) if by == "pipe_class" else []
    joined.problems += refusals
    columns.headers = sorted((*columns.headers, layout.key), key=lambda header: header.index)
    columns.by_key["id"] = [layout.key]  # left blank, so that each row stays apart
    table = Table(columns, layout.first_row, {at: rows[at] for at in labels})
    joined.unitless += lacking_units(table, reading.shared.notation)
    tree = build_tree(table, layout.sheet, replace(reading, own_defaults=None, is_joined=True))
    joined.problems += tree.problems
    # As unused columns, they would be offered for the keys that they were refused as.
    refused = {problem.location for problem in refusals}
    joined.ledger += (entry for entry in tree.ledger if entry.location not in refused)
    joined.uses.append(_use(tree.use, layout, own))
    working = {
        header.index
        for header in columns.by_key.get("design_pressure", ())
        if header.meaning and header.meaning.is_later
    }
    for line in tree.tree["lines"] if tree.is_readable else ():
        at = line.row
        span = _sizes(layout, at, sizes, reading, joined)
        for name, keys in _by_case(line, layout.text(at, case)):
            is_working = keys.columns.get("design_pressure") in working
            place = layout.source.at(at, layout.key.index)
            joined.entries.append(Entry(labels[at], place, keys, name or None, span, is_working))
    return joined


def _without_id(header: Header) -> Header:
    """Beside the labels, a Name or a Tag is only a remark."""
    is_id = header.meaning and header.meaning.key == "id"
    return replace(header, meaning=None) if is_id else header


def _labels(
    layout: Layout, rows: dict[int, list[Cell]], qualifiers: list[Header], joined: Joined
) -> dict[int, str]:
    """Of the rows that say something. A further case or size may leave its label blank."""
    labels, above = {}, ""
    for at, cells in rows.items():
        is_further = any(layout.text(at, header) for header in qualifiers)
        label = above = layout.text(at, layout.key) or (above if is_further else "")
        first = next(filter(None, map(text_of, cells)), "")
        if first and label:
            labels[at] = label
        elif first:
            fate = Fate.BLOCKING if any(map(is_number, cells)) else Fate.DOUBTFUL
            message = f"the row is not joined, since it has no {in_quotes(layout.key.text)}"
            mend = f"fill that in; {to_set_aside('ignore_rows', first)}"
            place = layout.source.at(at, layout.key.index)
            joined.ledger.append(Omission(InputPart.ROW, first[:80], place, fate, message, mend))
    return labels


def _assign(layout: Layout, headers: list[Header], given: SheetSettings) -> Columns:
    """A choice of column that was made for another file says nothing of this one."""
    absent = assign(list(headers), layout.source, layout.header_row, given).absent
    choices = {
        key: choice
        for key, choice in (given.columns or {}).items()
        if key not in ("id", "case", layout.by)
        and (choice if isinstance(choice, str) else choice.header) not in absent
    }
    given = given.model_copy(update={"columns": choices})
    return assign(headers, layout.source, layout.header_row, given)


def _refuse_conditions(columns: Columns) -> list[Problem]:
    """A class's table of ratings must not become its lines' operating conditions."""
    refused = {
        header: key
        for key in OPERATING_KEYS
        for header in (*columns.by_key.pop(key, ()), *columns.doubts.pop(key, ()))
    }
    return [
        columns.problem(
            header,
            f"the column {in_quotes(header.text)} reads as {key}, which a class cannot have",
            f"if it is a limit, put Design in its header; a table of ratings has both a "
            f"Temperature and a Pressure; {to_set_aside('ignore', header.text)}",
        )
        for header, key in refused.items()
    ]


def _sizes(
    layout: Layout, at: int, headers: list[Header], reading: Reading, joined: Joined
) -> Range:
    low, high = ANY_SIZE
    for header in headers:
        try:
            own = read_range(layout.text(at, header), header, reading.shared.notation)
        except BadValueError as error:
            place = layout.source.at(at, header.index)
            joined.problems.append(Problem(place, f"size {error.cause}", error.mend))
            return inf, 0
        low, high = max(low, own[0]), min(high, own[1])
    return low, high


def _by_case(line: Row, case: str) -> list[tuple[str, Row]]:
    """A row that has a maximum flow beside its normal one holds two cases."""
    if "cases" not in line:
        return [(f"{case} {line.pop('case', '')}".strip(), line)]
    shared = {key: value for key, value in line.items() if key != "cases"}
    for row in line["cases"].values():
        row.update(shared | row)
    return [(f"{case} {name}".strip(), row) for name, row in line["cases"].items()]


def _use(use: SheetUse, layout: Layout, own: dict[Header, str]) -> SheetUse:
    added = (
        ColumnUse(layout.source.column_name(h.index), h.text, key, "") for h, key in own.items()
    )
    columns = sorted(
        (*(c for c in use.columns if c.key != "id"), *added),
        key=lambda each: (len(each.column), each.column),
    )
    source, notes = layout.source, [f"Joined by {layout.by}.", *use.notes]
    header_row = source.at(layout.header_row, layout.key.index).line
    return use._replace(header_row=header_row, columns=tuple(columns), notes=tuple(notes))
