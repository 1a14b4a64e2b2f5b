"""A pump's curve: from a sheet of curves, from the rows below the pump, or from one cell."""

import re
from collections.abc import Iterator
from dataclasses import replace

from checker.problems import Problem
from checker.read.line_lists.cells import Row, Rows
from checker.read.line_lists.headers.header import header_of, is_unit
from checker.read.line_lists.networks.rows import Findings, put, read_cell
from checker.read.line_lists.networks.vocabulary import POINT_KEYS, Part, as_part
from checker.read.line_lists.rows.ids import folded
from checker.read.suggest import did_you_mean
from checker.units.kinds import Kind

_IN_BRACKETS = re.compile(r"[({\[]([^(){}\[\]]+)[)}\]]")
_BETWEEN_VALUES = re.compile(r"\s*(?:->|→|[:@=;]|\bat\b|, |/(?=\s*\d))\s*|\s+(?=\d)")
_KEYED = re.compile(r"([a-z][a-z_ ]*?)\s*[:=]\s*(.+?)\s*(?:[,;]\s*(?=[a-z])|$)", re.I)
_FORM = "write each point as flow: head, as in 0 m3/h: 60 m; 40 m3/h: 52 m; 60 m3/h: 40 m"
_KEEP_ONE = "keep one of them"
_NOT_OF_THE_ITEM = frozenset({*POINT_KEYS, "notes", "meta"})


def _point(row: Row) -> Row:
    return row.child({key: row[key] for key in POINT_KEYS if row.get(key)})


def _as_curve(points: list[Row]) -> Rows:
    curve = Rows(points[0].source, [])
    curve += points
    return curve


def with_own_points(rows: list[Row]) -> list[Row]:
    """The items of one table, each with the points on its row and on those that continue it."""
    groups: list[list[Row]] = []
    for row in rows:
        first = groups[-1][0] if groups else None
        own = [key for key, value in row.items() if value and key not in _NOT_OF_THE_ITEM]
        is_point = row.get("head") or (row.get("flow") and not own)
        is_same = first is not None and all(row[key] == first.get(key) for key in own)
        if first is not None and is_point and is_same and not first.get("curve"):
            groups[-1].append(row)
        else:
            groups.append([row])
    for item, *below in groups:
        if not (below or item.get("head")):
            if item.get("efficiency"):  # at one flow, it bears on nothing
                item.set_aside("efficiency")
            continue
        own_point = [item] if item.get("head") else []
        points = [_point(row) for row in (*own_point, *below)]
        # On the pump's own row alone, it holds for the whole curve.
        is_for_all = not any(row.get("npsh_required") for row in below)
        if own_point and is_for_all:
            points[0].pop("npsh_required", None)
        for key in POINT_KEYS if own_point else ():
            if key != "npsh_required" or not is_for_all:
                item.pop(key, None)
        if item.get("curve"):
            item.add_fault("head", "the pump has a curve, and a head beside it", _KEEP_ONE)
        item["curve"] = _as_curve(points)
        item.columns["curve"] = item.columns.get("head", item.source.anchor)
        item.faults += tuple(fault for row in below for fault in row.faults)
        item.last_row = points[-1].row
    return [group[0] for group in groups]


class Curves:
    """Those of the sheets of curves, by the tag of their pump or by a name of their own."""

    def __init__(self, rows: list[Row], found: Findings) -> None:
        self._found, self._used = found, set[tuple[str, str]]()
        self._rows: dict[tuple[str, str], list[Row]] = {}
        tags = network = ""
        for row in rows:
            tags, network = row.get("id") or tags, row.get("network") or network
            if row.get("case"):
                mend = "name each curve, and give the pump that name under Curve in the case"
                row.add_fault("case", "a curve cannot have a case", mend)
            for tag in _each_tag(tags) if _point(row) or row.faults else ():
                self._rows.setdefault((folded(network), folded(tag)), []).append(row)

    def give_to(self, item: Row, network: str, is_only_pump: bool = False) -> None:
        """Replaces what its Curve cell names, or adds the curve that has its tag."""
        typed = item.get("curve")
        if not isinstance(typed, str):
            rows = self._take(network, item.get("id") or "")
            rows = rows or (self._take(network, "") if is_only_pump and not typed else None)
        elif not (rows := self._take(network, typed)):
            self._read_typed(item, typed)
        if not rows:
            return
        if isinstance(typed, Rows) and len(typed) == 1:
            message = "the pump's flow and head are not used, since its curve decides them"
            mend = "compare them with the duty point that is found, or clear the two cells"
            self._found.problems.append(Problem(item.location_of("head"), message, mend, "warning"))
        elif isinstance(typed, Rows):
            item.add_fault("curve", "the pump has a curve here, and one elsewhere", _KEEP_ONE)
        item["curve"] = _as_curve(list(map(_point, rows)))
        item.faults += tuple(fault for row in rows for fault in row.faults)

    def _read_typed(self, item: Row, typed: str) -> None:
        if item.location_of("curve") in {fault.location for fault in item.faults}:
            return
        if re.match(r"\W*(\d|flow)", typed, re.I):
            _read_cell(item, self._found)
        else:
            mend = did_you_mean(typed, self._names(), f"add it to a sheet Curves, or {_FORM}")
            item.add_fault("curve", f'curve "{typed}" is on no sheet of curves', mend)

    def _take(self, network: str, name: str) -> list[Row] | None:
        for key in ((folded(network), folded(name)), ("", folded(name))):
            if key in self._rows:
                self._used.add(key)
                return self._rows[key]
        return None

    def _names(self) -> list[str]:
        return [rows[0]["id"] for rows in self._rows.values() if rows[0].get("id")]

    def unused(self, tags: list[str]) -> Iterator[Problem]:
        for key, (first, *_) in self._rows.items():
            if key not in self._used:
                name = first.get("id") or key[1]
                mend = "give it the tag of its pump, or delete it"
                message = (
                    f'the curve "{name}" belongs to no pump' if name else "the curve has no tag"
                )
                yield Problem(first.location_of("id"), message, did_you_mean(name, tags, mend))


def _each_tag(text: str) -> list[str]:
    """
    >>> _each_tag("P-1A/B"), _each_tag("P-1, P-2")
    (['P-1A', 'P-1B'], ['P-1', 'P-2'])
    """
    if twins := re.fullmatch(r"(.*\d[ -]?)([A-Z](?:/[A-Z])+)", text):
        return [twins[1] + letter for letter in twins[2].split("/")]
    return [tag.strip() for tag in re.split(r"[,;&]| and ", text)]


def _read_cell(item: Row, found: Findings) -> None:
    cell, header, columns = found.cell_of(item, "curve")
    typed = points_in(str(cell))
    if not typed:
        item.add_fault("curve", f'curve "{item["curve"][:80]}" is not a list of points', _FORM)
        return
    units = _units_in(header.unit)
    example = replace(header, levels=("Curve",))
    points = []
    for texts in typed:
        point = Row(item.source, item.row, dict.fromkeys(POINT_KEYS, header.index))
        for key, text in texts.items():
            value = read_cell(key, text, example, units.get(key, ""), columns, found.reading)
            put(point, key, value, header.index, found)
        mend = f'{_FORM}; or head the column "Curve [m3/h, m]"'
        item.faults += tuple(
            replace(fault, mend=mend) if fault.message.endswith("no unit") else fault
            for fault in point.faults[:1]
        )
        points.append(point)
    item["curve"] = _as_curve(points)


def _units_in(text: str) -> dict[str, str]:
    parts = [part.strip() for part in re.split(r"[,;:]| vs\.? | / |/(?=m$|ft$)", text)]
    flows = [part for part in parts if part and is_unit(part, Kind.FLOW)]
    lengths = [part for part in parts if part and is_unit(part, Kind.LENGTH)]
    # Where the head comes first, no number may be taken for a flow by its place.
    if not flows or not lengths or parts[0] != flows[0]:
        return {}
    units = {"flow": flows[0], "head": lengths[0], "npsh_required": lengths[-1]}
    return units | ({"efficiency": "%"} if "%" in parts else {})


def points_in(text: str) -> list[dict[str, str]]:
    """Empty unless every point is clear.

    >>> points_in("0: 60; 40: 52,5")
    [{'flow': '0', 'head': '60'}, {'flow': '40', 'head': '52,5'}]
    >>> points_in("[{flow: 0 m3/h, head: 60 m}]")
    [{'flow': '0 m3/h', 'head': '60 m'}]
    """
    pieces = _IN_BRACKETS.findall(text)
    if pieces and re.search(r"\w", _IN_BRACKETS.sub("", text)):
        return []
    if not pieces or (len(pieces) == 1 and ";" in pieces[0]):
        whole = pieces[0] if pieces else text
        pieces = re.split(r"[;|\n]" if re.search(r"[;|\n]", whole) else ", ", whole)
    points = [_values_in(piece.strip(" ,\r")) for piece in pieces if piece.strip(" ,\r")]
    is_keyed = "flow" in text.lower()
    is_clear = all(points) and (is_keyed or len(set(map(len, points))) == 1)
    return points if is_clear else []


def _values_in(piece: str) -> dict[str, str]:
    if piece[:1].isalpha():
        pairs = _KEYED.findall(piece)
        meanings = [as_part(header_of(0, (name,)), Part.CURVES).meaning for name, _ in pairs]
        keyed = {m.key: text for m, (_, text) in zip(meanings, pairs, strict=True) if m}
        return keyed if len(keyed) == len(pairs) and keyed.keys() <= {*POINT_KEYS} else {}
    texts = [text for text in _BETWEEN_VALUES.split(piece) if text]
    texts = piece.split(",") if len(texts) == 1 and piece.count(",") == 1 else texts
    is_grouped = any(re.match(r"0\d\d", text) for text in texts)  # as in 1 000
    is_point = 2 <= len(texts) <= len(POINT_KEYS) and not is_grouped
    return dict(zip(POINT_KEYS, texts, strict=False)) if is_point else {}
