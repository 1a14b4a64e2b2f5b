"""A spec's networks to models, node by node and line by line."""

from collections import abc
from collections.abc import Collection
from types import MappingProxyType
from typing import NamedTuple

from checker.model.equipment import DeviceKind
from checker.problems import Location, Problem
from checker.read.entries import Entry, LineEntry, identify, items_of, read_entry
from checker.read.equipment import EquipmentEntry, read_changes, read_equipment
from checker.read.models.equipment import EquipmentKeys
from checker.read.models.keys import LINE_KEYS
from checker.read.models.line import DEFAULT_CASE, LineKeys
from checker.read.models.network import (
    NetworkKeys,
    NetworkLine,
    NetworkLineKeys,
    NetworkNode,
    NodeKeys,
)
from checker.read.suggest import did_you_mean
from checker.read.tree import Mapping, Sequence
from checker.units.kinds import Notation

NETWORK_PARTS = ("nodes", "lines", "equipment", "cases")


class NodeEntry(NamedTuple):
    id: str | None
    node: Mapping
    model: NetworkNode | None
    location: Location


class CaseEntry(NamedTuple):
    name: str
    location: Location
    keys: Entry[LineKeys] | None  # those for the whole network
    nodes: dict[str, Entry[NodeKeys]]  # by id
    lines: dict[str, Entry[NetworkLineKeys]]
    ok: bool = True
    equipment: abc.Mapping[str, Entry[EquipmentKeys]] = MappingProxyType({})


class NetworkEntry(NamedTuple):
    id: str | None
    node: Mapping
    model: NetworkKeys | None  # None if it is bad, or what it rests on is; without its parts
    location: Location
    nodes: tuple[NodeEntry, ...]
    lines: tuple[LineEntry, ...]
    cases: tuple[CaseEntry, ...]  # never empty
    equipment: tuple[EquipmentEntry, ...] = ()


class _Ids(NamedTuple):
    """What a case may name."""

    nodes: Collection[str]
    lines: Collection[str]
    equipment: abc.Mapping[str, DeviceKind | None]

    def meanings(self, name: str) -> list[str]:
        words = "a node", "a line", "equipment"
        return [word for word, ids in zip(words, self, strict=True) if name in ids]


def read_networks(
    tree: Mapping, notation: Notation, ok: bool, problems: list[Problem]
) -> tuple[NetworkEntry, ...]:
    items = items_of(tree, "networks", "the file", problems)
    networks = (_read_network(items, index, notation, problems) for index in range(len(items)))
    return tuple(network if ok else network._replace(model=None) for network in networks)


def _read_network(
    items: Sequence, index: int, notation: Notation, problems: list[Problem]
) -> NetworkEntry:
    tree, model = read_entry(
        NetworkKeys, items, index, "a network", notation, problems, NETWORK_PARTS
    )
    identifier, location = identify(tree, model)
    faults = problems if tree is items[index] else []  # one message is enough for a stray item
    nodes, lines = [], []
    listed = items_of(tree, "nodes", "the network", faults)
    for at in range(len(listed)):
        node, node_model = read_entry(NetworkNode, listed, at, "a node", notation, problems)
        node_id, place = identify(node, node_model)
        nodes.append(NodeEntry(node_id, node, node_model, place))
    has_equipment = tree.get("equipment", []) != []
    equipment = read_equipment(tree, notation, problems) if has_equipment else ()
    needs_lines = not has_equipment or tree.get("lines", []) != []
    listed = items_of(tree, "lines", "the network", faults if needs_lines else [])
    for at in range(len(listed)):
        node, line = read_entry(NetworkLine, listed, at, "a line", notation, problems, ("cases",))
        if "cases" in node:
            message = "a line in a network has no cases of its own"
            mend = "name the line in the network's cases, as in aged: {L-1: {roughness: 0.3 mm}}"
            problems.append(Problem(node.location_of("cases", key=True), message, mend))
            line = None
        line_id, place = identify(node, line)
        lines.append(LineEntry(line_id, node, line, (DEFAULT_CASE,), place))
    node_ids, line_ids = ({part.id for part in parts if part.id} for parts in (nodes, lines))
    ids = _Ids(node_ids, line_ids, {item.id: item.kind for item in equipment if item.id})
    cases = _read_cases(tree, ids, notation, problems)
    is_whole = nodes and (lines or not needs_lines) and (equipment or not has_equipment)
    if cases is None or not is_whole:
        model = None
    cases = cases or (CaseEntry(DEFAULT_CASE, location, None, {}, {}),)
    names = tuple(case.name for case in cases)
    named = tuple(line._replace(case_names=names) for line in lines)
    return NetworkEntry(identifier, tree, model, location, tuple(nodes), named, cases, equipment)


def _read_cases(
    tree: Mapping,
    ids: _Ids,
    notation: Notation,
    problems: list[Problem],
) -> tuple[CaseEntry, ...] | None:
    """None if they are bad as a whole."""
    cases = tree.get("cases")
    if cases is None:
        return ()
    if not isinstance(cases, Mapping):
        mend = "under it, write each one as name: {node or line: {key: value}}"
        problems.append(Problem(tree.location_of("cases"), "cases must be a mapping", mend))
        return None
    faults = list(cases.faults)
    names = [name.strip() for name in cases]
    if len(set(names)) < len(names) or not all(name and name.isprintable() for name in names):
        message = "each case needs a name of its own, on one line"
        faults.append(Problem(tree.location_of("cases", key=True), message, "rename one"))
    problems += faults
    read = tuple(_read_case(cases, name, ids, notation, problems) for name in cases)
    return None if faults else read


def _read_case(
    cases: Mapping,
    name: str,
    ids: _Ids,
    notation: Notation,
    problems: list[Problem],
) -> CaseEntry:
    case = CaseEntry(name.strip(), cases.location_of(name, key=True), None, {}, {})
    body, before = cases[name], len(problems)
    if body is None:
        return case
    parts = {
        key: key.strip()
        for key in (body if isinstance(body, Mapping) else ())
        if key not in LINE_KEYS or ids.meanings(key)
    }
    keys = read_entry(LineKeys, cases, name, f'case "{name}"', notation, problems, parts)
    equipment = {}
    for key, part in parts.items():
        what = f'"{part}" in case "{name}"'
        if len(meanings := ids.meanings(part)) > 1:
            message = f"{what} is both {meanings[0]} and {meanings[1]}"
            problems.append(Problem(body.location_of(key, key=True), message, "rename one"))
        elif part in ids.nodes:
            case.nodes[part] = read_entry(NodeKeys, body, key, what, notation, problems)
        elif part in ids.lines:
            case.lines[part] = read_entry(NetworkLineKeys, body, key, what, notation, problems)
        elif part in ids.equipment:
            equipment[part] = read_changes(body, key, what, ids.equipment[part], notation, problems)
        elif part in EquipmentKeys.model_fields:
            mend = f"put it under the id of what it changes, as in {name}: {{P-1: {{{part}: ...}}}}"
            message = f"{what} does not say what it is for"
            problems.append(Problem(body.location_of(key, key=True), message, mend))
        else:
            known = sorted({*ids.nodes, *ids.lines, *ids.equipment, *LINE_KEYS})
            parts_are = "node, line or equipment" if ids.equipment else "node or line"
            mend = did_you_mean(part, known, "write the id of a node or a line, or a line key")
            message = f"{what} is no {parts_are} of this network"
            problems.append(Problem(body.location_of(key, key=True), message, mend))
    return case._replace(keys=keys, ok=len(problems) == before, equipment=equipment)
