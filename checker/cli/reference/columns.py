"""What line lists and network workbooks call each key."""

from collections import defaultdict
from collections.abc import Iterator

from checker.read.line_lists.headers.vocabulary import COLUMNS, KEYS
from checker.read.line_lists.networks.vocabulary import HEADER_NAMES, HEADERS, Part, gist, spelt
from checker.render.manual_text import codes, page, plain, table

_INTRODUCTION = """\
A column may be headed by its [key](keys.md), as `inlet_pressure` or Inlet Pressure, or by one of
the names below. Letter case, punctuation and the order of the words do not matter, and usual
abbreviations such as Press, Temp, Dia and Sch are understood. Words such as Line, Pipe and
Operating may be added, so Operating Pressure is read as pressure."""
_OF_A_LIST = """\
A name in brackets is used only if no other column gives that key. [Line
lists](../line-lists.md#columns) has the columns that hold limits, further flows and two phases."""
_REMARKS = {
    Part.NETWORK: "It also takes any column of a line list, as a default for the lines.",
    Part.LINES: "It also takes the columns of a line list, but for flows and operating pressures.",
    Part.CASES: "It also takes the columns of the other sheets, for the value that a case changes.",
}
_OF_OTHER_SHEETS = (Part.NODES, Part.EQUIPMENT)


def columns_page() -> str:
    blocks = ["## Line lists", _OF_A_LIST, *_listed({key: _of_a_list(key) for key in KEYS})]
    for part in HEADER_NAMES:
        blocks += [f"## Network workbook: {part.name.title()}", _REMARKS.get(part, "")]
        blocks += _listed(_of_sheet(part))
    return page("Columns", _INTRODUCTION, *blocks)


def _listed(headers: dict[str, list[str]]) -> Iterator[str]:
    rows = [(f"`{key}`", plain(", ".join(names))) for key, names in headers.items() if names]
    yield table(("key", "other headers"), rows)
    if rest := [key for key, names in headers.items() if not names]:
        yield f"Also {codes(rest)}."


def _of_a_list(key: str) -> list[str]:
    names = [COLUMNS[key].label, *map(str.strip, COLUMNS[key].headers.split(","))]
    own = (name for name in names if name and name.lower() != key.replace("_", " "))
    return [f"({name[1:]})" if name[0] == "?" else name.lstrip("!") for name in own]


def _of_sheet(part: Part) -> dict[str, list[str]]:
    shown = _OF_OTHER_SHEETS if part is Part.CASES else ()
    found: dict[str, list[str]] = defaultdict(list)
    for name, key in dict.fromkeys(spelt(HEADER_NAMES[part])):
        is_shown = any(HEADERS[other].get(gist(name)) == key for other in shown)
        if HEADERS[part][gist(name)] == key and not is_shown:  # a later entry may take a name
            found[key] += [name] * (name != key)
    return found
