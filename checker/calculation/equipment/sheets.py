"""The calculation sheet of one item of equipment in one case."""

from collections.abc import Callable, Iterator, Sequence

from checker.calculation.equipment.compressor import compressor_steps
from checker.calculation.equipment.data import duty_data, rating_data
from checker.calculation.equipment.item import Item
from checker.calculation.equipment.orifice import orifice_steps
from checker.calculation.equipment.pump import pump_curves, pump_steps
from checker.calculation.equipment.valve import valve_steps
from checker.design.design import Design
from checker.design.networks.resolved import NetworkCase, ResolvedNetwork
from checker.model.equipment import DeviceKind
from checker.result.calculation import Datum, EquipmentCalculation, Step
from checker.solver.networks.solution import NetworkSolution, Remark

_STEPS: dict[DeviceKind, Callable[[Item], Iterator[Step]]] = {
    DeviceKind.PUMP: pump_steps,
    DeviceKind.COMPRESSOR: compressor_steps,
    DeviceKind.CONTROL_VALVE: valve_steps,
    DeviceKind.REGULATOR: valve_steps,
    DeviceKind.CHECK_VALVE: valve_steps,
    DeviceKind.ORIFICE: orifice_steps,
}
_MOST_NAMED = 3
_KEEPS_TEMPERATURE = (
    "The gas is taken to leave as warm as it enters. Its cooling in the let-down is not worked "
    "out, since it has constant properties, is a blend, or is in a recycle with no cooler."
)


def calculation_of(
    design: Design,
    network: ResolvedNetwork,
    case: NetworkCase,
    solution: NetworkSolution | None,
    atmospheres: Sequence[float],
    place: int,
) -> EquipmentCalculation:
    """`place` is among the case's equipment, and its input must be sound."""
    resolved, model = case.equipment[place], case.network
    given = resolved.given
    assert given is not None
    item, solved = None, None
    if model and solution and solution.equipment:
        item, solved = Item(given, solution.equipment[place]), (model, solution, place)
    ends = {node.id: at for at, node in enumerate(case.nodes)}
    start, end = ends[resolved.start], ends[resolved.end]
    air = (atmospheres[start], atmospheres[end]) if atmospheres else (None, None)
    words = {
        "Service": resolved.service,
        "Fluid": ", ".join(case.nodes[start].fluid[:1]),
        "From": _with_lines(design, network, resolved.start),
        "To": _with_lines(design, network, resolved.end),
    }
    keeps_temperature = bool(item and Remark.COOLING_UNKNOWN in item.duty.remarks)
    return EquipmentCalculation(
        inputs=resolved.inputs,
        assumptions=resolved.assumptions + (_KEEPS_TEMPERATURE,) * keeps_temperature,
        steps=tuple(_STEPS[given.kind](item)) if item and item.has("density") else (),
        ratings=(
            *(Datum(label, text) for label, text in words.items() if text),
            *rating_data(given, model.phase if model else None, air),
        ),
        duty=tuple(duty_data(item, air)) if item else (),
        pump=pump_curves(given, item, solved) if given.kind is DeviceKind.PUMP else None,
    )


def _with_lines(design: Design, network: ResolvedNetwork, node: str) -> str:
    """Such as "suction; line L-1, NPS 4"."""
    ids = [link.line for link in network.links if node in (link.start, link.end)]
    named = set(ids[:_MOST_NAMED])
    sizes = {line.id: line.description.get("size") for line in design.lines if line.id in named}
    lines = [", ".join(filter(None, (f"line {name}", size))) for name, size in sizes.items()]
    more = [f"and {len(ids) - _MOST_NAMED} more"] if len(ids) > _MOST_NAMED else []
    return "; ".join((node, *lines, *more))
