"""What workbooks call the parts of a network, and the columns of each."""

import re
from dataclasses import replace
from enum import StrEnum
from functools import lru_cache

from checker.read.line_lists.headers.header import (
    NO_UNIT,
    WIDE_BRACKETS,
    Header,
    is_unit,
    joined_levels,
    names_and_units,
)
from checker.read.line_lists.headers.vocabulary import KINDS, PROPERTY_KEYS, Meaning, words_of
from checker.units.kinds import Kind


class Part(StrEnum):
    """Its value is what one row of its table is."""

    NETWORK = "a network"
    NODES = "a node"
    LINES = "a line"
    EQUIPMENT = "equipment"
    CURVES = "a point of a curve"
    CASES = "a case"


Gist = frozenset[str]
_FILLERS = frozenset({"of", "the", "at", "operating", "normal", "rate", "data", "list", "table"})


def gist(text: str) -> Gist:
    return frozenset(words_of(text)) - _FILLERS


def spelt(text: str) -> list[tuple[str, str]]:
    """From `key: name, name; ...`, each name with its key, which is a name too."""
    entries = (entry.partition(":") for entry in text.split(";"))
    return [
        (name.strip(), key.strip())
        for key, _, others in entries
        for name in (key, *others.split(","))
        if name.strip()
    ]


def names(text: str) -> dict[Gist, str]:
    return {gist(name): key for name, key in spelt(text)}


_SHARED = """network: network id, network name, network no, circuit;
    case: case name, scenario, operating case, case id, case no; notes"""
_CLOSED = """closed: shut, is closed, tripped, isolated, closed y n, normally closed;
    status: open closed, open shut, position, valve position, on off, initial status;
    open: running, in service, is open"""
_ENDS = """from: from node, from node id, from node no, start, start node, upstream, upstream node,
    inlet, inlet node, node in, node 1, node1, suction, suction node, from junction, source node,
    fromnode, origin;
    to: to node, to node id, to node no, end, end node, downstream, downstream node, outlet,
    outlet node, node out, node 2, node2, discharge, discharge node, to junction, target node,
    tonode, destination, destination node"""
_JUNCTIONS = "junctions: junction model"
_NODE = """pressure: fixed pressure, boundary pressure, node pressure, known pressure, p,
    specified pressure, supply pressure, source pressure;
    supply: inflow, flow in, supply flow, inlet flow, feed, relief load, relief flow;
    demand: outflow, flow out, demand flow, base demand, consumption, offtake, off take, draw off;
    elevation: height, node elevation, altitude, ground level, ground elevation;
    vessel: is vessel, tank, vessel y n;
    min_pressure: required pressure, min required pressure, min allowable pressure, pmin, p min,
    min delivery pressure;
    set_pressure: psv set pressure, relief set pressure; valve: valve type, psv type;
    fluid: medium, fluid name; phase; temperature: t; service; tags"""
_POINT = """flow: q, capacity, volume flow, mass flow;
    head: h, total head, differential head, diff head, tdh, pump head, total dynamic head;
    npsh_required: npshr, npsh r, npsh req, npsh3, npsh 3, npshreq, npsh reqd;
    efficiency: eff, eta, η, pump efficiency"""
_DEVICE = """flow: q, capacity, volume flow, mass flow, duty flow, duty, set flow, flow setpoint,
    flow set point, held flow, controlled flow, required flow;
    curve: pump curve, curve points, curve id, curve name, head curve, q h, q h curve,
    curve flow head, flow head, curve q h, pump curve flow head, performance curve;
    best_flow: bep, bep flow, best efficiency flow, best efficiency point, qbep, q bep;
    speed: relative speed, speed ratio, pump speed;
    rated_speed: curve speed, nominal speed;
    ratio: pressure ratio, compression ratio;
    outlet_pressure: set pressure, setting, set point, setpoint, pressure setting,
    discharge pressure, downstream pressure, pressure setpoint, pressure set point, pressure out;
    outlet_temperature: discharge temperature, temperature out;
    kv: kvs, rated kv, kv100, kv 100, valve kv, kv value, kv wide open, max kv;
    cv: rated cv, cv100, cv 100, valve cv, cv value, cv wide open, max cv;
    fl: f l, recovery factor, pressure recovery factor, pressure recovery factor fl;
    xt: x t, pressure drop ratio factor; characteristic: valve characteristic, trim characteristic;
    drop: allowed drop, allowed pressure drop, allowed dp, valve drop, valve dp, sizing drop;
    opening: travel, valve opening, lift; size: valve size, body size, nominal size, dn, nps;
    bore: orifice bore, orifice diameter, bore diameter, hole diameter, orifice size"""
_TAGS = "tag, tag no, name, no, item, item no, label, identifier, ref"
_DEVICE_TAGS = ", ".join(
    f"{owner} {word}"
    for owner in ("equipment", "pump", "valve", "compressor", "regulator", "device")
    for word in ("", "id", "tag", "no", "name", "tag no")
)
_NODE_TAGS = ", ".join(
    f"{owner} {word}"
    for owner in ("node", "junction", "point")
    for word in ("", "id", "tag", "no", "name", "label")
)
_KIND = "kind: type, equipment type, equipment kind, device type, valve type, pump type, item type"

HEADER_NAMES = {
    Part.NETWORK: f"{_SHARED}; {_JUNCTIONS}; network: id, name; skip",
    Part.NODES: f"{_SHARED}; {_JUNCTIONS}; {_NODE}; id: {_TAGS}, {_NODE_TAGS}",
    Part.LINES: f"{_SHARED}; {_JUNCTIONS}; {_ENDS}; {_CLOSED}; id: pipe, link, link id",
    Part.EQUIPMENT: (
        f"{_SHARED}; {_ENDS}; {_CLOSED}; {_POINT}; {_DEVICE}; {_KIND}; service; tags;"
        f"id: {_TAGS}, {_DEVICE_TAGS}"
    ),
    Part.CURVES: (f"{_SHARED}; {_POINT}; id: {_TAGS}, {_DEVICE_TAGS}, curve, curve id, curve name"),
    Part.CASES: (
        f"""{_SHARED}; {_CLOSED}; {_POINT}; {_DEVICE}; {_NODE}; skip; status: action, change, state;
        id: {_TAGS}, {_DEVICE_TAGS}, {_NODE_TAGS}, line, line no, pipe, element, object, part,
        applies to, node or line, item id, item tag;
        key: parameter, property, variable, field, attribute, quantity; value: new value;
        unit: units; notes: description"""
    ),
}
HEADERS = {part: names(text) for part, text in HEADER_NAMES.items()}
# With any other header for its id beside it, one of these is only a name or a row's number.
WEAK_IDS = frozenset(map(gist, ("name", "no", "item", "item no", "label", "ref", "equipment")))
_TAKES_LINE_KEYS = (Part.NETWORK, Part.CASES)
POINT_KEYS = ("flow", "head", "npsh_required", "efficiency")

_KINDS = {
    **dict.fromkeys(("pressure", "min_pressure"), Kind.PRESSURE),
    **dict.fromkeys(("supply", "demand", "best_flow"), Kind.FLOW),
    **dict.fromkeys(("elevation", "head", "npsh_required"), Kind.LENGTH),
    **dict.fromkeys(("speed", "opening"), Kind.FRACTION),
    **dict.fromkeys(("ratio", "kv", "cv", "fl", "xt"), Kind.NUMBER),
    "drop": Kind.PRESSURE_DIFFERENCE,
    "bore": Kind.DIAMETER,
    "rated_speed": Kind.NUMBER,
}
# A flow coefficient is a plain number, in the unit that its name implies.
_IMPLIED_UNITS = {"kv": r"m\^?[3³] ?/ ?hr?\b.*", "cv": r"(us ?)?(gpm|gal/min)\b.*"}
_RPM = re.compile(r"rpm|(r|rev|1)/min", re.I)
_OF_LIQUID = re.compile(r"(m|ft) ?(l\.?c\.?|head|(of )?liquid)", re.I)
_ASIDE = re.compile(r"y ?/ ?n|yes ?/ ?no|true ?/ ?false|optional", re.I)
_ABOUT_SOMETHING_ELSE = frozenset({"design", "test", "max", "min", "motor", "driver", "rated"})

_SHEETS = {
    Part.NETWORK: "network, networks, network settings, network keys",
    Part.NODES: "nodes, node, junctions, network nodes, knoten, nodos, noeuds",
    Part.LINES: "lines, line, pipes, pipe, links, network lines, pipelines",
    Part.CURVES: "curves, curve, pump curves, pump curve",
    Part.CASES: "cases, case, scenarios, scenario",
}
_KINDS_OF_SHEETS = names(
    """pump: pumps; compressor: compressors; control-valve: control valves; orifice: orifices;
    regulator: regulators; check-valve: check valves;
    : equipment, equipments, valves, valve, devices, pumps and valves, pumps valves"""
)
_PARTS_OF_SHEETS = {
    gist(name): part for part, own in _SHEETS.items() for name in own.split(",")
} | dict.fromkeys(_KINDS_OF_SHEETS, Part.EQUIPMENT)


def _sheet_gist(name: str) -> Gist:
    return frozenset(word for word in gist(name) if not word.isdigit())


def part_named(sheet_name: str) -> Part | None:
    return _PARTS_OF_SHEETS.get(_sheet_gist(sheet_name))


def kind_named(sheet_name: str) -> str:
    """The kind of all the equipment on a sheet of this name; empty if it does not say."""
    return _KINDS_OF_SHEETS.get(_sheet_gist(sheet_name), "")


def kind_of(key: str) -> Kind | None:
    return _KINDS.get(key) or KINDS.get(key)


def is_further_unit(key: str, unit: str) -> bool:
    """Whether the key takes this unit, though its kind does not: a head in bar, a speed in rpm."""
    if key in ("head", "npsh_required"):
        return bool(_OF_LIQUID.fullmatch(unit)) or is_unit(unit, Kind.PRESSURE_DIFFERENCE)
    return key in ("speed", "rated_speed") and bool(_RPM.fullmatch(unit))


def as_part(header: Header, part: Part) -> Header:
    """A header that was read as a line list's, with what it means in this part's table."""
    levels = tuple(level.translate(WIDE_BRACKETS) for level in header.levels)
    above = " ".join(levels[:-1])
    if f"[{levels[-1]}]" in above or f"({levels[-1]})" in above:  # a row of units repeats it
        levels = levels[:-1]
    for first in range(len(levels)):
        if found := _reading(joined_levels(levels[first:])[0], part):
            name, unit, key = found
            rank = 0 if key == "id" and (part is Part.LINES or gist(name) in WEAK_IDS) else 1
            return replace(header, words=words_of(name), unit=unit, meaning=Meaning(key, rank))
        if part is Part.LINES or not _ABOUT_SOMETHING_ELSE.isdisjoint(gist(levels[first])):
            break
    meaning = header.meaning
    if part is Part.LINES or meaning is None:
        return header
    is_plain = not (meaning.qualified or meaning.part or meaning.key in ("id", "code"))
    is_of_fluid = part is Part.NODES and meaning.key in PROPERTY_KEYS
    is_kept = is_plain and (part in _TAKES_LINE_KEYS or is_of_fluid)
    return header if is_kept else replace(header, meaning=None)


@lru_cache(maxsize=4096)
def _reading(text: str, part: Part) -> tuple[str, str, str] | None:
    """The name, the unit and the key."""
    known = HEADERS[part]
    if len(text) > 120:
        return None
    parted = [(name, unit, known.get(gist(name), "")) for name, unit in names_and_units(text)]
    # "[m] m" would be read as millimetres.
    parted = [found for found in parted if found[2] and not found[1].startswith(("[", "("))]
    for name, unit, key in parted:
        kind = kind_of(key)
        is_implied = re.fullmatch(_IMPLIED_UNITS.get(key, ""), unit, re.I)
        if unit in NO_UNIT or is_implied or _ASIDE.fullmatch(unit):
            return name, "", key
        is_of_curve = key == "curve" and re.search(r"[/\d]|gpm", unit)
        if (kind and is_unit(unit, kind)) or is_further_unit(key, unit) or is_of_curve:
            return name, unit, key
    if key := known.get(gist(text), ""):
        return text, "%" if "%" in text else "", key
    # A unit that is unknown or wrong is refused later, by name.
    for name, unit, key in parted:
        is_bracketed = f"[{unit}]" in text or (f"({unit})" in text and is_unit(unit))
        if is_bracketed and kind_of(key):
            return name, unit, key
    return None
