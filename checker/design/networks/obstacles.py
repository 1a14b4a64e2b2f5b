"""In words, why equipment or a closed link leaves a network with no solution."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.design.networks.resolved import NetworkCase, ResolvedEquipment
from checker.model.equipment import DeviceKind
from checker.solver.networks.solution import Cause, Obstacle

_MOST_NAMED = 4
# Each is the cause and the mend.
_WORDS = {
    Cause.SAME_FLOW: (
        "{items} fix the same flow, so nothing sets the pressure between them",
        "keep one flow: to size both, give the valve a drop (such as 1 bar) in place of its flow; "
        "or give a pump its curve, or a valve its kv and opening",
    ),
    Cause.SAME_PRESSURE: (
        "{items} set the same pressure, at {nodes}",
        "give one closed: true, or give each its own outlet node and line",
    ),
    Cause.BORE_TOO_LARGE: (
        "the bore of {items} is no smaller than that of its line",
        "check the bore and its unit",
    ),
    Cause.CUT_OFF: (
        "{nodes} cannot be served: the way is barred by {links}",
        "open the way, or swap from and to of what faces the wrong way; if it is meant, drop the "
        "node's demand, supply and min_pressure in this case with null",
    ),
    Cause.FLOW_NOT_TAKEN: (
        "the flow held by {items} is not what can be taken or given beyond it{at_nodes}",
        "make the flows agree, open the way, or give a node there a pressure in place of its flow",
    ),
    Cause.STARVED: (
        "the pressure runs out{at_nodes}, before the flow of {items} is reached",
        "enlarge or shorten the lines to it, raise the pressure at the source, or lower the flow",
    ),
    Cause.OVERFED: (
        "more is forced through {items} than can leave at its setting",
        "lower the supply, raise the setting, or give the supply another way out",
    ),
    Cause.NO_PRESSURE: (
        "nothing sets the pressure{at_nodes}, beside {items}",
        "give a node there a pressure in place of its flow, such as that of the user or of an "
        "expansion tank",
    ),
    Cause.NO_RESISTANCE: (
        "nothing limits the flow through {items}",
        "put a line in series with it, or give a valve its kv and no drop",
    ),
    Cause.NO_COMPRESSION: (
        "the outlet_pressure of {items} is below the pressure at its inlet",
        "raise it, or write kind: regulator if it lets the gas down",
    ),
    Cause.FLASHES: (
        "the liquid flashes after {items}, and two-phase flow in a network is not evaluated",
        "raise the pressure downstream or cool the liquid; or end the network at the valve, and "
        "check the line after it under lines, with phase: two-phase",
    ),
    Cause.CONDENSES: (
        "the gas condenses after {items}, and two-phase flow in a network is not evaluated",
        "heat the gas, or change the pressure that it is brought to",
    ),
    Cause.UNSETTLED: (
        "no steady state was found for {items}",
        "check its curve or its setting, and that no other item works against it",
    ),
}
_ON_A_FIXED_NODE = (
    "{items} sets the pressure at {nodes}, which has a fixed pressure of its own",
    "give the node a demand in place of its pressure, or put a line between them",
)


class Wording(NamedTuple):
    message: str
    mend: str


def word_obstacle(obstacle: Obstacle, case: NetworkCase, lines: Sequence[str]) -> Wording:
    """`lines` are the ids of the network's."""
    items = [named(case.equipment[at]) for at in obstacle.equipment]
    nodes = [f'node "{case.nodes[at].id}"' for at in obstacle.nodes]
    barring = [_as_a_bar(case.equipment[at]) for at in obstacle.equipment]
    barring += (f'closed line "{lines[at]}"' for at in obstacle.lines)
    is_on_fixed = obstacle.cause is Cause.SAME_PRESSURE and len(items) == 1
    message, mend = _ON_A_FIXED_NODE if is_on_fixed else _WORDS[obstacle.cause]
    message = message.format(
        items=listed(items) or "the equipment",
        nodes=listed(nodes) or "a node",
        at_nodes=f" at {listed(nodes)}" if nodes else "",
        links=listed(barring) or "what is closed",
    )
    return Wording(message, mend)


def named(item: ResolvedEquipment) -> str:
    return f'{(item.kind or "equipment").replace("-", " ")} "{item.id}"'


def _as_a_bar(item: ResolvedEquipment) -> str:
    if item.given and item.given.is_shut:
        is_machine = item.kind in (DeviceKind.PUMP, DeviceKind.COMPRESSOR)
        return f"{'stopped' if is_machine else 'closed'} {named(item)}"
    return f"one-way {named(item)}"


def listed(names: Sequence[str]) -> str:
    """In words, and with the many counted.

    >>> listed(["a", "b"]), listed("abcdef")
    ('a and b', 'a, b, c and 3 more')
    """
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
