"""A page's table of inputs."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby

from checker.design.design import BY_DEFAULT
from checker.render.report.labels import input_label, segment_of
from checker.render.report.listing import set_row
from checker.render.report.paper.parts import Need, Part, Row, table_row
from checker.render.report.sheet_tables import NOTHING, InputRow

Entry = tuple[InputRow, str]  # with the cases that have it

_SHARES = (0.345, 0.375, 0.28)
_SHORT_LABEL = 48.0
_MOST_LINES = 40  # above this, each segment has one row
_MAIN_SEGMENTS = 6
_MOST_FITTINGS, _FITTINGS_TO_A_ROW = 10, 6  # with more, several share a row
_OF_PIPE = ("pipe_class", "size", "schedule", "inner_diameter", "material", "roughness")
_IN_BRIEF = {
    "size": "{}",
    "inner_diameter": "bore {}",
    "roughness": "roughness {}",
    "length": "length {}",
    "equivalent_length": "equivalent length {}",
    "rise": "rise {}",
    "total_k": "total K {}",
    "k": "K {}",
    "reducer": "{}",
}


def inputs_part(entries: Sequence[Entry], width: float) -> Part:
    widths = [share * width for share in _SHARES]
    heads = set_row(["Inputs", "As typed → as used", "From"], widths, bold=True)
    rows = list(_rows(entries, widths, in_brief=False))
    has_segments = any(segment_of(row.key)[0] for row, _ in entries)
    if has_segments and sum(len(row.lines) for row in rows) > _MOST_LINES:
        rows = list(_rows(entries, widths, in_brief=True))
    return Part("input", rows, heads)


def _rows(entries: Sequence[Entry], widths: Sequence[float], *, in_brief: bool) -> Iterator[Row]:
    pipe_before: Sequence[tuple[str, ...]] = []
    for segment, group in groupby(entries, lambda entry: segment_of(entry[0].key)[0]):
        own = [(row._replace(key=segment_of(row.key)[1]), cases) for row, cases in group]
        if segment and in_brief:
            yield from _in_brief(segment, own, widths)
            continue
        if segment:
            pipe = [(*row, cases) for row, cases in own if row.key in _OF_PIPE]
            same = ", in the same pipe" if pipe == pipe_before else ""
            own, pipe_before = [e for e in own if not same or e[0].key not in _OF_PIPE], pipe
            heading = table_row([f"Segment {segment}{same}"], widths, Need.VITAL, "stressed")
            yield heading._replace(items=0)
        elif pipe_before:
            yield table_row(["The whole line"], widths, Need.VITAL, "stressed")._replace(items=0)
        for are_fittings, alike in groupby(own, lambda entry: entry[0].key.startswith("fittings.")):
            if len(rows := list(alike)) > _MOST_FITTINGS and are_fittings:
                yield from _many_fittings(rows, widths)
            else:
                yield from (_row(row, cases, widths) for row, cases in rows)


def _row(row: InputRow, cases: str, widths: Sequence[float]) -> Row:
    label = input_label(row.key) + (f" ({cases})" if cases else "")
    if row.key == "curve":
        return _wide_row(label, row.typed, widths, Need.MAIN, most_lines=8)
    return table_row([label, _value(row), row.origin.removeprefix("from ")], widths, _need(row))


def _many_fittings(fittings: Sequence[Entry], widths: Sequence[float]) -> Iterator[Row]:
    told = [
        f"{input_label(row.key)}{f' ({cases})' * bool(cases)} {row.used.partition(' =')[0]}"
        for row, cases in fittings
    ]
    for start in range(0, len(told), _FITTINGS_TO_A_ROW):
        some = told[start : start + _FITTINGS_TO_A_ROW]
        yield _wide_row("Fittings", "; ".join(some), widths, Need.DETAIL)._replace(items=len(some))


def _wide_row(
    label: str, text: str, widths: Sequence[float], need: Need, most_lines: int = 4
) -> Row:
    widths = [_SHORT_LABEL, sum(widths) - _SHORT_LABEL]
    return table_row([label, text], widths, need, most_lines=most_lines)


def _in_brief(segment: int, own: Sequence[Entry], widths: Sequence[float]) -> Iterator[Row]:
    has_total = any(row.key == "total_k" for row, _ in own)
    told = [
        words.format(row.used) + (f" ({cases})" if cases else "")
        for key, words in _IN_BRIEF.items()
        for row, cases in own
        if row.key == key and not (key == "k" and has_total) and not _is_nil(row)
    ]
    need = Need.USEFUL if segment > _MAIN_SEGMENTS else Need.MAIN
    yield _wide_row(f"Segment {segment}", ", ".join(told), widths, need)._replace(items=len(told))
    yield Row((), Need.NONE, items=len(own) - len(told))


def _value(row: InputRow) -> str:
    if row.typed == NOTHING or row.used == f"NPS {row.typed}":
        return row.used
    if row.used.startswith((f"{row.typed} ×", f"{row.typed} mol %")):
        return row.used
    return row.used if _plain(row.typed) == _plain(row.used) else f"{row.typed} → {row.used}"


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("deg", "°").replace(" ", "")


def _need(row: InputRow) -> Need:
    if _is_nil(row) or row.key in ("phase", "kind"):
        return Need.MINOR
    if row.key.startswith(("fittings.", "meta.")):
        return Need.DETAIL
    is_component = row.key.startswith("fluid.") and row.used.endswith("%")
    return Need.USEFUL if is_component else Need.MAIN


def _is_nil(row: InputRow) -> bool:
    return row.origin == BY_DEFAULT and row.used.partition(" ")[0] == "0"
