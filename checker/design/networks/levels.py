"""The keys of a network's nodes, lines and equipment in one case, merged from their levels."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from checker.design.conditions import DRIVING_KEYS
from checker.design.layers import CASE, LINE, NETWORK, Keys, Layer, Scope, layer_of, merged
from checker.design.two_phase_scope import IN_A_NETWORK
from checker.problems import Problem
from checker.read.entries import Entry
from checker.read.models.fields import Use
from checker.read.models.keys import keys_with
from checker.read.models.line import SPLIT_KEYS, TEMPERATURE_KEYS
from checker.read.networks import CaseEntry, NetworkEntry
from checker.read.tree import Mapping
from checker.solver.methods import METHODS

NODE, EQUIPMENT = "node", "equipment"
FLUID_KEYS = ("fluid", "phase", *TEMPERATURE_KEYS)
NOT_ISOTHERMAL = tuple(method.keyword for method in METHODS if not method.in_networks)
REPLACED_METHODS = (*NOT_ISOTHERMAL, *(method.keyword for method in METHODS if method.choose))
_NOT_IN_NETWORK = keys_with(Use.NOT_IN_NETWORK)


def only(layers: Iterable[Layer], keys: Collection[str]) -> tuple[Layer, ...]:
    """These levels with nothing but these keys, less those that then have none."""
    return tuple(
        layer._replace(values=values)
        for layer in layers
        if (values := {key: layer.values[key] for key in keys if key in layer.values})
    )


def over(keys: Keys, *layers: Layer) -> Keys:
    return Keys(keys.values | merged(layers).values, layers + keys.layers)


def implied(origin: str, like: Layer, **values: Any) -> Layer:
    """Values that nobody typed. A fault in one is shown where `like` starts."""
    return Layer(origin, values, Mapping(like.node.source, like.node.spans[:4]), like.notation)


class Levels:
    """Those of one case. Every model in it has been read without fault."""

    def __init__(self, network: NetworkEntry, case: CaseEntry, scope: Scope) -> None:
        self.scope = scope
        (self.network,) = self._layer(NETWORK, Entry(network.node, network.model))
        whole = self._layer(CASE, case.keys)
        # A case's fluid and temperature stand in for the network's, not for a node's or a line's.
        self._for_lines = only(whole, whole[0].values.keys() - FLUID_KEYS) if whole else ()
        self._shared = (*only(whole, FLUID_KEYS), self.network)
        self.common = scope.merge(*whole, self.network)
        self._defaults = tuple(at for at in scope.merge().layers if not at.is_pipe_class)
        self.nodes = [
            merged(
                self._layer(CASE, case.nodes.get(node.id or ""))
                + self._layer(f"{NODE} {node.id}", Entry(node.node, node.model))
            )
            for node in network.nodes
        ]
        self.atmospheres = [scope.atmosphere] * len(self.nodes)  # until heights are known
        # By line: its keys in this case, if it has any, and its own.
        self.lines = [
            self._layer(CASE, case.lines.get(line.id or ""))
            + self._layer(LINE, Entry(line.node, line.model))
            for line in network.lines
        ]
        self.equipment = [
            merged(
                self._layer(CASE, case.equipment.get(item.id or ""))
                + self._layer(EQUIPMENT, Entry(item.node, item.model))
            )
            for item in network.equipment
        ]

    def _layer(self, origin: str, entry: Entry[Any] | None) -> tuple[Layer, ...]:
        if entry is None or entry.model is None:
            return ()
        return (layer_of(origin, entry.model, entry.node, self.scope.notation),)

    def line_keys(self, own: Sequence[Layer], fluid: Sequence[Layer] = ()) -> Keys:
        """A pipe class ranks just below the level that names it."""
        narrow = (*own[:-1], *self._for_lines, own[-1], *fluid)
        for layer in narrow:
            if "pipe_class" in layer.values:
                of_class = self.scope.class_layers(layer.values["pipe_class"])
                return merged((*narrow, *of_class, *self._shared, *self._defaults))
        return self.scope.merge(*narrow, *self._shared)

    def misplaced(self) -> list[Problem]:
        """Keys that were typed for this network, and that it could only ignore."""
        found: list[Problem] = []
        for layer in (self.network, *self._for_lines, *(at for own in self.lines for at in own)):
            for key, message, mend in _misplaced(layer, self.common):
                found += layer.error(key, message, mend).problems
        return found


def _misplaced(layer: Layer, common: Keys) -> Iterable[tuple[str, str, str]]:
    values = layer.values
    for key in DRIVING_KEYS:
        if values.get(key):
            mend = "give a node a supply or a demand" if key == "flow" else "give a node a pressure"
            yield key, f"{key} is solved in a network, so it cannot be given", f"remove it; {mend}"
    if values.get("method") in NOT_ISOTHERMAL:
        message = (
            f'method "{values["method"]}" cannot be used in a network, where gas is isothermal'
        )
        yield "method", message, "remove it, or check this line on its own under lines"
    for key in filter(values.get, SPLIT_KEYS):
        yield key, *IN_A_NETWORK
    for key in _NOT_IN_NETWORK:
        if values.get(key) is not None:
            yield key, f"{key} cannot be used in a network", "remove it"
    if layer.origin != LINE:
        for key, typed in (("from_", "from"), ("to", "to")):
            if key in values:
                yield typed, f"{typed} can be given only on the line itself", "remove it"
    own, shared = values.get("tolerances"), common.values.get("tolerances")
    is_shared = "tolerances" in common.values and common.source("tolerances").node is layer.node
    if own and own.flow and not is_shared and not (shared and shared.flow == own.flow):
        message = "a line in a network cannot have a tolerance of its own on flow"
        yield "tolerances", message, "give it on the network, where it scales supplies and demands"
