"""Which lines, networks, nodes and equipment of today had another name at the revision."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any

from checker.diff.likeness import Traits, match
from checker.diff.side import Line, Side
from checker.read.models.fields import Model
from checker.read.models.keys import SELECTORS, gate_keys
from checker.read.networks import NetworkEntry
from checker.result.diff import Rename
from checker.rules.subjects import EquipmentName, NodeName, Subject, kind_of, name_parts
from checker.units.kinds import Quantity

# Neighbouring lines share a fluid and a pressure, but seldom these.
_TELLING = frozenset(
    {"flow", "length", "segments", "size", "inner_diameter", "outer_diameter", "demand", "supply"}
)
# A weakening changes these, so they must not decide that a line is another line.
_ONLY_HINTS = frozenset(
    {
        *gate_keys(),
        *SELECTORS,
        "skip",
        "notes",
        "meta",
        "drawing",
        "friction",
        "hazen_williams",
        "min_pressure",
        "npsh_required",
        "closed",
    }
)
_SERIAL = re.compile(r"\d{3,}")
_TIE = 0.01
_PartTraits = Callable[[Side, Mapping[Subject, Subject]], Iterator[tuple[Subject, Traits]]]


class Renames:
    """A network is a `NodeName` without a node."""

    def __init__(self, before: Side, after: Side) -> None:
        self._before, self._after = before, after
        self._earlier: dict[Subject, Subject] = {}
        self._match_lines()
        self._match_networks()
        self._match_parts(_equipment_traits)
        self._match_parts(_node_traits)

    def was(self, subject: Subject) -> Subject:
        """Its name at the revision."""
        return self._earlier.get(subject, subject)

    def line_was(self, line: str) -> Line | None:
        return self._before.lines.get(str(self.was(line)))

    def network_was(self, network: str) -> str:
        return str(self.was(NodeName(network)))

    def listed(self) -> Iterator[Rename]:
        for now, was in self._earlier.items():
            if isinstance(now, str):
                yield Rename("line", now, was)
            elif now == NodeName(now.network):
                yield Rename("network", now, was)
            elif self._in_old_network(now) != was:
                yield Rename(kind_of(now).noun, now, was)

    def _in_old_network(self, name: Subject) -> Subject:
        network, own = name_parts(name).values()
        return kind_of(name).named(self.network_was(network), own)

    def _match_lines(self) -> None:
        before, after = self._before, self._after
        went = [name for name in before.lines if name not in after.lines]
        came = [name for name in after.lines if name not in before.lines]
        # A skipped row is read no further, so only its cells can tell what it was.
        for traits_of in (_line_traits, _row_traits):
            if went and came:
                found = match(dict(traits_of(before, went)), dict(traits_of(after, came)))
                self._earlier.update(found.items())
                taken = set(found.values())
                went = [name for name in went if name not in taken]
                came = [n for n in came if n not in found and after.lines[n].is_skipped]

    def _match_networks(self) -> None:
        old, new = self._before.network_entries, self._after.network_entries
        went = {n: _network_traits(entry, {}) for n, entry in old.items() if n and n not in new}
        came = {n: _network_traits(e, self._earlier) for n, e in new.items() if n and n not in old}
        self._earlier.update((NodeName(n), NodeName(was)) for n, was in match(went, came).items())

    def _match_parts(self, traits_of: _PartTraits) -> None:
        went, came = dict(traits_of(self._before, {})), {}
        for name, traits in traits_of(self._after, self._earlier):
            same = self._in_old_network(name)
            if went.pop(same, None) is None:
                came[name] = traits
            elif same != name:
                self._earlier[name] = same
        self._earlier.update(match(went, came).items())


def _plain(value: Any) -> Hashable:
    """The same for one value in any units."""
    if isinstance(value, Quantity):
        return f"{value.value:.5g}", value.basis
    if isinstance(value, Model):
        value = vars(value)
    if isinstance(value, Mapping):
        return frozenset((key, _plain(each)) for key, each in value.items() if each is not None)
    if isinstance(value, list | tuple):
        return tuple(map(_plain, value))
    return str(value).casefold()


def _traits(levels: Iterable[Mapping[str, Any]]) -> Traits:
    values: dict[str, set[Hashable]] = defaultdict(set)
    for level in levels:
        for key, value in level.items():
            if value is not None and key not in ("id", "cases"):
                values[key].add(_plain(value))
    traits = Traits({}, {})
    for key, own in values.items():
        if key in _ONLY_HINTS:
            traits.hints.update(((key, value), _TIE) for value in own)
        else:
            weight = (2 if key in _TELLING else 1) / len(own)
            traits.content.update(((key, value), weight) for value in own)
    return traits


def _stated(model: Model | None, node: Mapping[str, Any]) -> Mapping[str, Any]:
    return vars(model) if model else node


def _line_traits(side: Side, names: Iterable[str]) -> Iterator[tuple[str, Traits]]:
    waived: dict[Subject, list[str]] = defaultdict(list)
    for waiver in side.gate.waivers:
        waived[waiver.subject].append(waiver.rule)
    for name in names:
        line = side.lines[name]
        own = _stated(line.entry.model, line.entry.node)
        rows = [case.row for case in line.resolved.cases if case.row is not None]
        if rows and not line.network:
            traits = _traits(side.design.cases[row].keys.values for row in rows)
        else:
            owners = () if line.network else (side.package.shared, line.spec)
            defaults = (_stated(o.defaults.model, o.defaults.node) for o in owners if o.defaults)
            cases = own.get("cases") if line.entry.model else None
            traits = _traits((*defaults, own, *map(vars, (cases or {}).values())))
        traits.hints.update((("serial", number), 2) for number in _SERIAL.findall(name)[-1:])
        traits.hints.update((("waived", rule), _TIE) for rule in waived.get(name, ()))
        if line.network:
            traits.hints["network", line.network.id] = 1
        yield name, traits


def _row_traits(side: Side, names: Iterable[str]) -> Iterator[tuple[str, Traits]]:
    for name in names:
        cells = enumerate(side.cells_at(side.lines[name].entry.location))
        yield name, Traits({cell: 1 for cell in cells if cell[1] not in ("", name)}, {})


def _network_traits(network: NetworkEntry, earlier: Mapping[Subject, Subject]) -> Traits:
    lines = (earlier.get(line.id, line.id) for line in network.lines if line.id)
    nodes: dict[Hashable, float] = {("node", node.id): 1 for node in network.nodes}
    items = (("equipment", item.id) for item in network.equipment)
    return Traits(dict.fromkeys((*lines, *items), 1), nodes)


def _equipment_traits(
    side: Side, earlier: Mapping[Subject, Subject]
) -> Iterator[tuple[Subject, Traits]]:
    """Its kind and its place count for more than all that it states."""
    for name, network in side.network_entries.items():
        for item in network.equipment:
            if name and item.id:
                traits = _traits([item.node])
                weight = sum(traits.content.values())
                ends = ((item.kind, end, str(item.node.get(end))) for end in ("from", "to"))
                traits.content.update((place, weight) for place in ends)
                traits.hints["id", item.id] = 2
                yield EquipmentName(name, item.id), traits


def _node_traits(
    side: Side, earlier: Mapping[Subject, Subject]
) -> Iterator[tuple[Subject, Traits]]:
    for name, network in side.network_entries.items():
        ends: dict[str, list[Subject]] = defaultdict(list)
        for line in network.lines:
            for end in ("from", "to") if line.id else ():
                ends[str(line.node.get(end)).strip()].append(
                    earlier.get(line.id or "", line.id or "")
                )
        for item in network.equipment:
            own = EquipmentName(name or "", item.id or "")
            for end in ("from", "to"):
                ends[str(item.node.get(end)).strip()].append(earlier.get(own, own))
        for node in network.nodes:
            if name and node.id:
                traits = _traits([_stated(node.model, node.node)])
                # Its place counts for more than all that it states.
                weight = (2 * sum(traits.content.values()) + 2) / max(len(ends[node.id]), 1)
                traits.content.update((("line", line), weight) for line in ends[node.id])
                traits.hints["id", node.id] = 2
                yield NodeName(name, node.id), traits
