"""A network's equipment to models, with only the keys that its kind can use."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from checker.model.equipment import DeviceKind
from checker.problems import BadValueError, Location, Problem
from checker.read.entries import Entry, ModelT, identify, items_of, read_entry
from checker.read.models.equipment import KEYS_OF_KIND, EquipmentKeys, NetworkEquipment, read_kind
from checker.read.tree import Mapping, Node, Step
from checker.units.kinds import Notation

_OF_SOME_KIND = frozenset(key for keys in KEYS_OF_KIND.values() for key in keys)
_SHUT = "write closed: true to shut it, or closed: false"
_SETTING = "the pressure that it holds is outlet_pressure"
# What people write for equipment, where the nearest key would mislead.
_MENDS = {
    "skip": "the whole network rests on it: shut it with closed: true, or waive its finding",
    "cases": "name it in the network's cases, as in trip: {P-1: {closed: true}}",
    "type": 'did you mean "kind"?',
    "head": "give a curve of flow and head; or give a duty flow, and its head is worked out",
    "efficiency": "give it on the points of the curve",
    "elevation": "give it on the nodes at its two ends",
    **dict.fromkeys(("npsh", "npshr"), 'did you mean "npsh_required"?'),
    **dict.fromkeys(("status", "state", "open", "running"), _SHUT),
    **dict.fromkeys(("set_pressure", "setting", "setpoint", "set_point", "pressure"), _SETTING),
}
_FIXED = ("id", "kind", "from", "to")


class EquipmentEntry(NamedTuple):
    id: str | None
    node: Mapping
    model: NetworkEquipment | None  # None if it is bad; its problems are already listed
    location: Location
    kind: DeviceKind | None  # even of one that is bad, if that much can be read


def read_equipment(
    network: Mapping, notation: Notation, problems: list[Problem]
) -> tuple[EquipmentEntry, ...]:
    items, entries = items_of(network, "equipment", "the network", problems), []
    for at, item in enumerate(items):
        kind = None
        if isinstance(item, Mapping) and isinstance(item.get("kind"), str):
            with suppress(BadValueError):  # the model reports it
                kind = read_kind(item["kind"].strip(), notation)
        node, model = _read(NetworkEquipment, items, at, "equipment", kind, notation, problems)
        identifier, location = identify(node, model)
        entries.append(EquipmentEntry(identifier, node, model, location, kind))
    return tuple(entries)


def read_changes(
    case: Mapping,
    key: str,
    name: str,
    kind: DeviceKind | None,
    notation: Notation,
    problems: list[Problem],
) -> Entry[EquipmentKeys]:
    """What a case sets for one item."""
    return _read(EquipmentKeys, case, key, name, kind, notation, problems)


def _read(
    model: type[ModelT],
    parent: Node,
    step: Step,
    name: str,
    kind: DeviceKind | None,
    notation: Notation,
    problems: list[Problem],
) -> Entry[ModelT]:
    typed = parent[step]  # type: ignore[index]
    in_case = model is EquipmentKeys
    strays = list(_strays(typed, kind, in_case)) if isinstance(typed, Mapping) else []
    problems += (Problem(typed.location_of(key, key=True), *why) for key, why in strays)
    omit = [key for key, _ in strays]
    entry = read_entry(model, parent, step, name, notation, problems, omit)
    return entry._replace(model=None) if strays else entry


def _strays(
    node: Mapping, kind: DeviceKind | None, in_case: bool
) -> Iterator[tuple[str, tuple[str, str]]]:
    """Each key that could only be ignored, with the cause and the mend."""
    for key, value in node.items():
        if key in _MENDS:
            yield key, (f'equipment has no key "{key}"', _MENDS[key])
        elif in_case and key in _FIXED:
            mend = "list both items under equipment, and let each case close one"
            yield key, (f"a case cannot change the {key} of equipment", mend)
        elif kind and value is not None and key in _OF_SOME_KIND - set(KEYS_OF_KIND[kind]):
            owners = " or ".join(other for other, keys in KEYS_OF_KIND.items() if key in keys)
            mend = f"remove it, or correct the kind; this one takes {', '.join(KEYS_OF_KIND[kind])}"
            yield key, (f"{key} is for kind {owners}, but this is of kind {kind}", mend)
