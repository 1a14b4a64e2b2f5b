"""What a network's node, line or equipment states, and its cases hide or loosen."""

from collections.abc import Iterator, Mapping, Sequence
from math import nan
from typing import Any

from checker.constants import GRAVITY
from checker.design.fluid.source import FluidProperties
from checker.problems import Location
from checker.read.entries import Entry
from checker.read.equipment import EquipmentEntry
from checker.read.ledger import Fate, InputPart, Omission, in_quotes
from checker.read.models.equipment import KEYS_OF_KIND, EquipmentKeys, Head
from checker.read.models.keys import own_limits
from checker.read.models.network import DELIVERY_LIMITS
from checker.read.networks import CaseEntry, NetworkEntry
from checker.read.suggest import nearest
from checker.read.tree import Mapping as Node
from checker.read.tree import locate
from checker.run.unheeded.line import SolvedLine
from checker.units.kinds import Basis, Quantity

_ROUNDING = 0.999
_FOOT = 0.3048
_USUAL_LEVEL = 0.15  # m: the velocity head at 1.7 m/s, which is fast for a boiling liquid
_NPSH = "npsh_required"


def hidden_by_cases(network: NetworkEntry, lines: Sequence[SolvedLine]) -> Iterator[Omission]:
    """`lines` are the network's own."""
    cases = [case for case in network.cases if not _is_skipped(case)]
    if not cases or not all(case.ok for case in cases):
        return
    fluid = lines[0].cases[0].fluid if lines else None
    for line in lines:
        yield from _never_delivering(line)
        yield from _needing_a_level(line)
        if all(case.keys.values.get("closed") for case in line.cases):
            yield _always_closed(line.line.id, line.line.location)
    if not network.lines:
        for keys in (network.node, *(case.keys.node for case in cases if case.keys)):
            yield from _without_lines(keys)
    for node in network.nodes:
        if node.model and all(node.id in case.nodes for case in cases):
            changes = [case.nodes[node.id or ""] for case in cases]
            for key in ("demand", "supply"):
                yield from _never_run(node, f"node {node.id}", key, changes, fluid)
    for item in network.equipment:
        if item.model is None:
            continue
        name = item.model.id
        own = {case.name: case.equipment[name] for case in cases if name in case.equipment}
        if len(own) == len(cases):
            yield from _never_run(item, name, "flow", list(own.values()), fluid)
        yield from _looser_npsh(item, own, fluid)
        yield from _in_meta(item)
        deciding = (own.get(case.name) for case in cases)
        models = (at.model if at and "closed" in at.node else item.model for at in deciding)
        if all(model and model.closed for model in models):
            yield _always_closed(name, item.location)


def _is_skipped(case: CaseEntry) -> bool:
    return bool(case.keys and case.keys.model and case.keys.model.skip)


def _doubt(node: Node, steps: tuple[str, ...], message: str, mend: str) -> Omission:
    return Omission(InputPart.KEY, steps[-1], locate(node, steps), Fate.DOUBTFUL, message, mend)


def _always_closed(name: str, place: Location) -> Omission:
    message, mend = "it is closed in every case", "to have its duty checked, open it in a case"
    return Omission(InputPart.CHECK, f"duty of {name}", place, Fate.AT_REST, message, mend)


def _never_delivering(line: SolvedLine) -> Iterator[Omission]:
    keys = line.cases[0].keys
    for key in filter(keys.values.get, DELIVERY_LIMITS):
        if not keys.source(key).is_defaults and not any(key in at.stated for at in line.cases):
            message = f"{keys.quoted(key)} is never checked: no case lets {line.line.id} flow"
            yield _doubt(keys.source(key).node, (key,), message, "add a case in which it is open")


def _needing_a_level(line: SolvedLine) -> Iterator[Omission]:
    """The solver lets a boiling liquid into a pump's circuit, as from a nozzle below its level."""
    metrics, depth = line.metrics, 0.0
    for row, case in zip(line.rows, line.cases, strict=True):
        short = case.fluid.vapor_pressure - metrics["inlet_pressure"][row]
        if short > 0 and metrics["source_pressure"][row] > metrics["inlet_pressure"][row]:
            depth = max(depth, short / (metrics["inlet_density"][row] * GRAVITY))
    if depth:
        message = (
            f"flashing at the inlet of {line.line.id} is not checked: the liquid needs "
            f"{depth:.2g} m ({depth / _FOOT:.2g} ft) of level above the nozzle to speed up, and "
            "more for the entrance's loss"
        )
        fate, mend = Fate.TO_CONFIRM, "confirm that the lowest level is well above that"
        if depth > _USUAL_LEVEL:
            fate, mend = Fate.DOUBTFUL, "give the line, or its first segment, a larger size"
        name = f"level above the inlet of {line.line.id}"
        yield Omission(InputPart.CHECK, name, line.line.location, fate, message, mend)


def _without_lines(keys: Node) -> Iterator[Omission]:
    for key in own_limits():
        if key in keys:
            message = f"{key} is never checked: it is a limit on lines, and the network has none"
            yield _doubt(keys, (key,), message, "add the lines that it is for, or remove it")


def _never_run(
    owner: Any, name: str, key: str, changes: Sequence[Entry[Any]], fluid: FluidProperties | None
) -> Iterator[Omission]:
    """Its own flow is no case, so where every case has less it is never solved."""
    stated: Quantity | None = getattr(owner.model, key)
    if not (stated and stated.value):
        return
    for change in changes:
        is_replaced = key == "flow" and any(map(change.node.get, ("opening", "drop", "curve")))
        if key not in change.node and not is_replaced:
            return
        if (flow := getattr(change.model, key)) and _share(flow, stated, fluid) >= _ROUNDING:
            return
    message = f"the {key} {in_quotes(stated.text)} of {name} is never checked: no case keeps it"
    yield _doubt(owner.node, (key,), message, "add a case that leaves it as it is, or remove it")


def _share(flow: Quantity, of: Quantity, fluid: FluidProperties | None) -> float:
    """NaN if they cannot be compared."""

    def kilograms_in(basis: Basis) -> float:
        if basis is Basis.PLAIN:
            return 1.0
        if fluid is None:
            return nan
        return fluid.density if basis is Basis.ACTUAL_VOLUME else fluid.molar_mass

    share = flow.value / of.value
    if flow.basis is of.basis:
        return share
    return share * kilograms_in(flow.basis) / kilograms_in(of.basis)


def _looser_npsh(
    item: EquipmentEntry, changes: Mapping[str, Entry[EquipmentKeys]], fluid: FluidProperties | None
) -> Iterator[Omission]:
    def metres(head: Head) -> float:
        return head.value / ((fluid.density if fluid else nan) * GRAVITY if head.is_pressure else 1)

    def on_curve(model: EquipmentKeys) -> bool:
        return any(point.npsh_required for point in model.curve or ())

    pump = item.model
    for name, (node, case) in changes.items():
        if pump is None or case is None or case.closed:
            continue
        key, stated, own = _NPSH, pump.npsh_required, case.npsh_required
        if own:
            # At another flow or speed a pump does need another NPSH.
            is_other_duty = case.flow or case.speed or case.curve
            if is_other_duty or not stated or metres(own) >= _ROUNDING * metres(stated):
                continue
        elif on_curve(case):
            continue
        elif not (stated and _NPSH in node):
            if stated or not on_curve(pump) or not (case.curve or case.flow):
                continue
            key = "curve" if case.curve else "flow"
        typed = f" {in_quotes(stated.text)}" if stated else ""
        verb = "lowers" if own else "drops"
        message = f"case {in_quotes(name)} {verb} the {_NPSH}{typed} of {item.id}"
        mend = f"correct it; if it is meant, give the {_NPSH} in each case, not on the pump"
        yield _doubt(node, (key,), message, mend)


def _in_meta(item: EquipmentEntry) -> Iterator[Omission]:
    keys = (*KEYS_OF_KIND[item.kind], "closed") if item.kind else ()
    for name in (item.model.meta if item.model else None) or ():
        meant = _NPSH if "npshr" in name.casefold() else nearest(name, keys)
        if meant in keys and meant not in item.node:
            message = f"{in_quotes(name)} under meta is not checked, but looks like {meant}"
            yield _doubt(item.node, ("meta", name), message, "move it out of meta, or rename it")
