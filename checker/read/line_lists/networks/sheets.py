"""Whether a workbook holds networks, and which of its sheets holds which part."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.read.line_lists.cells import text_of
from checker.read.line_lists.headers.vocabulary import words_of
from checker.read.line_lists.networks.tables import part_tables
from checker.read.line_lists.networks.vocabulary import Part, part_named
from checker.read.line_lists.tables.finding import Table
from checker.read.models.sheets import SheetSettings
from checker.read.workbooks.grid import Sheet

Found = Sequence[tuple[Sheet, list[Table]]]  # each sheet, with its tables as a line list has them
_OF_NODES = frozenset({"pressure", "supply", "demand", "elevation"})
_OF_DEVICES = frozenset({"kind", "curve", "head", "kv", "cv", "bore", "ratio", "npsh_required"})
_OF_PIPES = frozenset({"length", "size", "inner_diameter", "outer_diameter"})
_MAY_HOLD_SETTINGS = frozenset({"settings", "general", "fluid", "basis", "setup", "options"})


class PartSheet(NamedTuple):
    part: Part
    sheet: Sheet
    tables: list[Table]  # empty if it cannot be understood


def keys_of(tables: list[Table]) -> set[str]:
    return {key for table in tables for key in (*table.columns.by_key, *table.columns.doubts)}


def network_sheets(found: Found, file: str, given: SheetSettings, is_list: bool) -> list[PartSheet]:
    """Empty for an ordinary line list. `is_list` if its lines could be checked with no nodes."""
    named = [sheet for sheet, _ in found if part_named(sheet.name) is Part.NODES]
    if is_list and not any(any(sheet.rows) for sheet in named):
        return []
    parts = [part for sheet, _ in found if (part := _part_of(sheet, file, given))]
    nodes = [each for each in parts if each.part is Part.NODES]
    links = [each for each in parts if each.part in (Part.LINES, Part.EQUIPMENT)]
    are_joined = any(keys_of(each.tables) >= {"from", "to"} for each in links)
    are_known = any(keys_of(each.tables) & _OF_NODES for each in nodes)
    if not nodes or not (are_joined or are_known or (links and not is_list)):
        return []
    shown = {each.part for each in parts if not each.sheet.hidden}
    parts = [each for each in parts if not each.sheet.hidden or each.part not in shown]
    # Beside the network's own lines, a list whose lines have flows is a list of loose lines.
    loose = [sheet for sheet, tables in found if any("flow" in t.columns.by_key for t in tables)]
    lists = [e for e in parts if e.part is Part.LINES and any(e.sheet is s for s in loose)]
    if len(lists) < sum(each.part is Part.LINES for each in parts):
        known = names_under(("id",), nodes)
        apart = [e for e in lists if known and known.isdisjoint(names_under(("from", "to"), [e]))]
        parts = [each for each in parts if not any(each is other for other in apart)]
    return parts


def names_under(keys: tuple[str, ...], sheets: Sequence[PartSheet]) -> set[str]:
    tables = (table for each in sheets for table in each.tables)
    fed = ((t, header) for t in tables for key, header in t.columns.feeds if key in keys)
    return {text_of(cell) for table, header in fed for cell in table.cells_of(header)} - {""}


def _part_of(sheet: Sheet, file: str, given: SheetSettings) -> PartSheet | None:
    """By its name, or else by its headers."""
    named = part_named(sheet.name)
    if not any(sheet.rows):
        return PartSheet(named, sheet, []) if named is Part.NODES else None
    tables = part_tables(sheet, named, file, given) if named else []
    is_curves = named is Part.EQUIPMENT and not keys_of(tables) & {"from", "to"}
    if named and tables and not is_curves:
        return PartSheet(named, sheet, tables)
    if named is None or named is Part.NETWORK or is_curves:
        for part in (Part.CURVES,) if is_curves else _BY_HEADERS:
            found = part_tables(sheet, part, file, given)
            if found and _is_evidently(part, found, sheet):
                return PartSheet(part, sheet, found)
    return PartSheet(named, sheet, tables) if named else None


_BY_HEADERS = (Part.EQUIPMENT, Part.LINES, Part.CURVES, Part.NODES, Part.CASES, Part.NETWORK)


def _is_evidently(part: Part, tables: list[Table], sheet: Sheet) -> bool:
    keys = keys_of(tables)
    ids = {word for t in tables for h in t.columns.by_key.get("id", ()) for word in h.words}
    others = {word for t in tables for h in t.columns.unused for word in h.words}
    match part:
        case Part.EQUIPMENT:
            return keys >= {"from", "to"} and bool(keys & _OF_DEVICES) and "length" not in others
        case Part.LINES:
            return keys >= {"from", "to"} and bool(keys & _OF_PIPES)
        case Part.CURVES:
            return keys >= {"flow", "head"} and ("id" not in keys or _repeats_ids(tables[0]))
        case Part.NODES:
            is_said = bool(ids & {"node", "junction"} or keys & {"supply", "demand"})
            return is_said and bool(keys & _OF_NODES) and not others & {"from", "to", "size"}
        case Part.CASES:
            return "id" in keys and bool(keys & {"value", "closed", "status"})
        case Part.NETWORK:
            is_named = not _MAY_HOLD_SETTINGS.isdisjoint(words_of(sheet.name))
            return is_named and bool(keys & {"fluid", "temperature", "junctions", "density"})


def _repeats_ids(table: Table) -> bool:
    """As the points of a curve do, and a list of pumps with their rated points does not."""
    ids = table.cells_of(table.columns.by_key["id"][0]) if "id" in table.columns.by_key else []
    return len(set(ids) - {None}) < len(ids)
