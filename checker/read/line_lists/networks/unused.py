"""Whether a column or a sheet that no network uses could change a verdict."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from difflib import get_close_matches

from checker.read.ledger import Fate, InputPart, Omission, in_quotes, to_set_aside
from checker.read.line_lists.cells import text_of
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import Header, is_number, is_unit, names_and_units
from checker.read.line_lists.networks.vocabulary import HEADERS, Part, gist
from checker.read.line_lists.networks.words import closed_by, device_kind
from checker.read.line_lists.suspects import Suspicion, is_administrative, suspicion_of
from checker.read.workbooks.grid import Cell, Sheet
from checker.units.kinds import Kind

# Words that leave a column of numbers no other meaning than one that the network needs.
_TELLING = {
    Part.NODES: gist("elevation level head height depth pressure demand supply flow load"),
    Part.EQUIPMENT: gist("npsh npshr head kv kvs cv bore opening pressure dp drop setting ratio"),
}
_OF_NO_BEARING = gist("x y easting northing latitude longitude power motor impeller npsha year kw")
_ADVICE = {
    Part.NODES: "a node has Elevation, Pressure, Supply, Demand and Min Pressure",
    Part.CASES: "head it with the key that the case changes",
}


def weigh_column(part: Part, header: Header, values: Sequence[Cell], columns: Columns) -> Omission:
    def entry(fate: Fate, message: str, mend: str = "") -> Omission:
        place = columns.source.at(columns.row, header.index)
        return Omission(InputPart.COLUMN, header.text, place, fate, message, mend)

    if header.index in columns.ignored:
        return entry(Fate.SET_ASIDE, "it is listed under ignore")
    if not (found := _suspicion(part, header, values, columns)):
        return entry(Fate.NO_BEARING, "it has no bearing on the checks")
    message = f"the column {in_quotes(header.text)} is not used, but looks like {found.what}"
    advice = _ADVICE.get(part, "give it a header that docs/reference/columns.md lists")
    advice = f"if it is, head it {found.key}" if found.key else advice
    return entry(found.fate, message, f"{advice}; {to_set_aside('ignore', header.text)}")


def weigh_as_of_links(entry: Omission, columns: Columns, cells: dict[int, list[Cell]]) -> Omission:
    """A column that has no bearing on loose lines may say that one is shut, or is a pump."""
    header = next((each for each in columns.unused if each.text == entry.name), None)
    if header is None or entry.fate is not Fate.NO_BEARING:
        return entry
    values = list(dict.fromkeys(cells[header.index]))
    if _says_shut(header, values):
        return weigh_column(Part.LINES, header, values, columns)
    is_of_kinds = not gist(header.text).isdisjoint(("type", "kind", "element"))
    if kind := next(filter(None, (device_kind(text_of(c)) for c in values if is_of_kinds)), None):
        message = f"the column {in_quotes(header.text)} is not used, but calls a line a {kind}"
        mend = f"move that row to a sheet Equipment; {to_set_aside('ignore', header.text)}"
        return replace(entry, fate=Fate.BLOCKING, message=message, mend=mend)
    return entry


def weigh_sheet(entry: Omission, sheet: Sheet, names: Collection[str]) -> Omission:
    """One that was not read, but has numbers beside the name of a part of the network."""
    if entry.fate is not Fate.NO_BEARING:
        return entry
    for cells in sheet.rows[:200]:
        name = next((text for text in map(text_of, cells) if text in names), "")
        if name and not name.isdigit() and any(is_number(c) and text_of(c) != name for c in cells):
            message = f"the sheet was not checked, but gives numbers for {in_quotes(name)}"
            mend = "move them to the network's sheets; " + to_set_aside("ignore_sheets", sheet.name)
            return replace(entry, fate=Fate.DOUBTFUL, message=message, mend=mend)
    return entry


def _says_shut(header: Header, values: Sequence[Cell]) -> bool:
    texts = (text_of(cell) for cell in values[:200] if isinstance(cell, str))
    is_of_failure = not gist(header.text).isdisjoint(("fail", "failure", "description", "service"))
    return not is_of_failure and any(closed_by("status", text) == "true" for text in texts)


def _suspicion(
    part: Part, header: Header, values: Sequence[Cell], columns: Columns
) -> Suspicion | None:
    if header.meaning and header.meaning.key == "id":
        return None
    amount = next((text_of(cell) for cell in values if is_number(cell) and cell != 0), None)
    words = gist(header.text)
    if _says_shut(header, values):
        return Suspicion("whether something is shut", "closed" if part is not Part.NODES else None)
    if key := _misspelt_key(part, header, columns):
        return Suspicion(key, key)
    is_told = words & _TELLING.get(part, _TELLING[Part.EQUIPMENT])
    is_level = part is Part.NODES and "level" in words
    if (is_administrative(header) and not is_level) or words & {"date", "description", "by"}:
        return None
    if part is Part.CASES:
        return Suspicion("a change that a case makes")
    if not amount or words & _OF_NO_BEARING:
        return None
    if words & {"speed", "rpm"}:
        # One speed beside a curve only says where the curve holds.
        return None if part is Part.CURVES and len(values) == 1 else Suspicion("a speed", "speed")
    if found := suspicion_of(header, amount, (), columns.by_key):
        is_rated = part is Part.EQUIPMENT and "rated" in words
        what = "a limit" if found.key and words & {"max", "min"} else found.what
        return Suspicion(what, fate=Fate.DOUBTFUL if is_rated else found.fate)
    units = [unit for _, unit in names_and_units(header.text)][-1:] + amount.split()[1:2]
    has_unit = any(is_unit(unit, kind) for unit in units for kind in (Kind.LENGTH, Kind.PRESSURE))
    if is_told or has_unit:
        is_sure = is_told and "rated" not in words
        return Suspicion("a value of the network", fate=Fate.BLOCKING if is_sure else Fate.DOUBTFUL)
    return None


def _misspelt_key(part: Part, header: Header, columns: Columns) -> str | None:
    known = {" ".join(sorted(name)): key for name, key in HEADERS[part].items()}
    names = (header.text.partition("[")[0].partition("(")[0], *header.levels[-1:])
    for name in (" ".join(sorted(gist(name))) for name in names):
        for close in get_close_matches(name, known, 1, 0.82) if len(name) > 3 else ():
            if known[close] not in (*columns.by_key, "notes", "id", "status", "tags"):
                return known[close]
    return None
